package org.oatmill.emission.product;

import java.util.Comparator;
import org.oatmill.emission.LimitLine;
import org.oatmill.sweep.Band;
import org.oatmill.sweep.Decibels;
import org.oatmill.table.Row;
import org.oatmill.text.Words;

/**
 * One point of a trace, held against the limit.
 *
 * @param level the product's level at the limit's distance, with what the U_cispr rule adds
 */
record Point(Trace trace, int index, double level, double limit, Status status) {
    /** Max hold more than this above min hold marks an intermittent signal (CISPR 16-2-3:2006). */
    private static final double STEADY_DB = 2;

    /** The weightier first, and among equals the smaller margin. */
    static final Comparator<Point> WORST_FIRST =
            Comparator.comparing(Point::status).reversed().thenComparingDouble(Point::marginDb);

    /** From best to worst. */
    enum Status {
        /** Under the limit with a detector that does not show it to be met. */
        UNJUDGED,
        PASS,
        /** Over the limit, but perhaps only because of the ambient. */
        MASKED,
        /** Over the limit with a detector that can read higher than the limit's. */
        FINAL_NEEDED,
        FAIL
    }

    static Point of(Trace trace, int index, double limit, Acquisition.Bearing bearing) {
        double level = trace.judged(index, Superposition.atMost(trace, index));
        Status status;
        if (!Decibels.exceeds(level, limit)) {
            status = bearing.canPass() ? Status.PASS : Status.UNJUDGED;
        } else if (!Decibels.exceeds(trace.judged(index, Superposition.atLeast(trace, index)), limit)) {
            status = Status.MASKED;
        } else {
            boolean wide = trace.bandwidthHz(index) * Acquisition.BANDWIDTH_TOLERANCE
                    > LimitLine.standardBandwidthHz(Math.nextUp(trace.frequencyHz[index]));
            status = bearing.canFail() && !wide ? Status.FAIL : Status.FINAL_NEEDED;
        }
        return new Point(trace, index, level, limit, status);
    }

    double frequencyHz() {
        return trace.frequencyHz[index];
    }

    Band band() {
        return new Band(frequencyHz(), frequencyHz());
    }

    double marginDb() {
        return Math.abs(limit - level) <= Decibels.ROUNDING_DB ? 0 : limit - level;
    }

    /** The level before the ambient was taken off. */
    double total() {
        return trace.judged(index, trace.total[index]);
    }

    double ambient() {
        return trace.ambientHigh[index] + trace.conversionDb[index];
    }

    boolean isIntermittent() {
        return Decibels.exceeds(trace.swingDb[index], STEADY_DB);
    }

    /** How far from this point a final measurement can lie and still be of the same signal. */
    double windowHz() {
        double bandwidthHz = trace.bandwidthHz(index);
        double usualHz = Math.max(bandwidthHz, (trace.binHz(index) + bandwidthHz) / 2);
        return trace.rule.finalWindowHz > 0 ? trace.rule.finalWindowHz : usualHz;
    }

    /** Fills in the columns that emission_peaks and emission_apd share. */
    Row describeLevel(Row row) {
        String polarization = trace.position.polarization();
        return row.set("measurement", trace.rule.name)
                .set("frequency_hz", frequencyHz())
                .set("level", level)
                .set("limit", limit)
                .set("margin_db", marginDb())
                .set("status", status)
                .set("unit", trace.unit)
                .set("detector", trace.acquisition.detector())
                .set("polarization", polarization.isEmpty() ? null : polarization)
                .set("path", trace.match.path());
    }

    /** Fills in the columns of a row of emission_peaks. */
    Row describe(Row row) {
        boolean known = !Double.isNaN(ambient());
        return describeLevel(row)
                .set("azimuth_deg", trace.position.azimuthDeg())
                .set("rx_height_m", trace.position.heightM())
                .set("intermittent", Double.isNaN(trace.swingDb[index]) ? null : isIntermittent())
                .set("antenna_level", trace.total[index])
                .set("ambient_correction_db", level - total())
                .set("conversion_db", trace.conversionDb[index])
                .set("uncertainty_excess_db", trace.excessDb[index])
                .set("ambient_level", ambient())
                .set("ambient_source", !known ? null : trace.fromStatistics.get(index) ? "statistics" : "sweep");
    }

    /** Such as "42.1 dBuV/m at 125 MHz (peak, H), where the limit is 40". */
    String words() {
        String polarization = trace.position.polarization();
        return Words.number(level, Math.abs(marginDb()) < 0.005 ? 4 : 2) + " " + trace.unit + " at "
                + Words.mhz(frequencyHz()) + " (" + trace.acquisition.words()
                + (polarization.isEmpty() ? "" : ", " + polarization) + "), where the limit is "
                + Words.number(limit, 2);
    }
}
