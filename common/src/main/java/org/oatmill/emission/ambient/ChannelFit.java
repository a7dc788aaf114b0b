package org.oatmill.emission.ambient;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oatmill.extremes.BlockMaxima;
import org.oatmill.extremes.Model;
import org.oatmill.extremes.Parameters;
import org.oatmill.extremes.Peaks;
import org.oatmill.extremes.PlotPoint;
import org.oatmill.extremes.TailEstimate;
import org.oatmill.table.Row;

/**
 * The return level of one channel, from its blocks up to some time.
 *
 * @param peaks null for block maxima
 * @param shortRecordDb what the bound allows for the part of the daily cycle that the record may have missed
 */
record ChannelFit(
        TailEstimate tail, BlockMaxima maxima, @Nullable Peaks peaks, double shortRecordDb) {
    /** A fit takes its blocks for a fair sample of all times. That needs the daily cycle, seen three times over. */
    static final int WHOLE_RECORD_HOURS = 72;

    /** The upper decile of the variation of man-made noise with time in a city (ITU-R P.372, table 2). */
    static final double SHORT_RECORD_DB = 11;

    private static final int PLOT_POINTS = 50;

    /** From the first so many of the blocks that are not thin, whose indexes in the ordered record are given. */
    static ChannelFit of(AmbientRule rule, ChannelHistory history, BlockRecord blocks, int[] kept, int count) {
        long[] numbers = Arrays.stream(kept, 0, count).mapToLong(blocks::block).toArray();
        BlockMaxima maxima = BlockMaxima.of(
                numbers,
                Arrays.stream(kept, 0, count).mapToDouble(blocks::maximum).toArray());
        double shortRecordDb = rule.blockLength.hoursOf(numbers) < WHOLE_RECORD_HOURS ? SHORT_RECORD_DB : 0;
        if (!rule.usesPeaks) {
            return new ChannelFit(rule.tail.estimate(maxima), maxima, null, shortRecordDb);
        }
        int end = count < kept.length ? kept[count] : blocks.size();
        long endMs = end < blocks.size()
                ? rule.blockLength
                        .start(blocks.block(end), rule.site.zone())
                        .toInstant()
                        .toEpochMilli()
                : Long.MAX_VALUE;
        Peaks peaks = Peaks.of(
                history.threshold,
                history.peaksBefore(endMs),
                Arrays.stream(blocks.coverage(), 0, end).sum());
        return new ChannelFit(rule.tail.estimate(peaks, maxima), maxima, peaks, shortRecordDb);
    }

    /** The same fit, of a record that is known to be no fair sample of what follows it. */
    ChannelFit withAllowance() {
        return new ChannelFit(tail, maxima, peaks, SHORT_RECORD_DB);
    }

    /** The return level; the empirical one if a named model has none. */
    double level() {
        return Double.isNaN(tail.returnLevel()) ? tail.data().level() : tail.returnLevel();
    }

    /** The level that has to lie under the allowed one. */
    double bound() {
        return tail.supportedBound() + shortRecordDb;
    }

    /** Fills in a row of the table ambient. */
    void describe(Row channel) {
        Parameters parameters = tail.fit().parameters();
        channel.set("model", tail.model())
                .set("return_level", tail.returnLevel())
                .set("lower_bound", tail.lowerBound())
                .set("upper_bound", tail.upperBound())
                .set("supported_bound", bound())
                .set("short_record_db", shortRecordDb)
                .set("fitted_model", tail.fit().model())
                .set("location", parameters.location())
                .set("scale", parameters.scale())
                .set("shape", parameters.shape())
                .set("trend_db_per_block", tail.diagnostics().trend().slopePerBlock());
        if (peaks != null) {
            channel.set("threshold", peaks.threshold())
                    .set("peaks", peaks.size())
                    .set("peaks_per_block", peaks.peaksPerBlock());
        }
    }

    /** Fills in a row of the table ambient_plots. */
    Row plot(Row plot) {
        List<PlotPoint> points = peaks == null || tail.model() == Model.EMPIRICAL
                ? maxima.plotPoints(PLOT_POINTS)
                : peaks.plotPoints(PLOT_POINTS);
        return plot.set(
                        "period_blocks",
                        points.stream().mapToDouble(PlotPoint::returnPeriod).toArray())
                .set("level", points.stream().mapToDouble(PlotPoint::level).toArray());
    }
}
