package org.oatmill.emission.product;

import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Pattern;
import org.oatmill.archive.Match;
import org.oatmill.emission.Detection;
import org.oatmill.emission.LimitLine;
import org.oatmill.sweep.Decibels;
import org.oatmill.sweep.Detector;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.Words;

/**
 * How the instrument took a trace.
 *
 * @param bandwidthHz at each point, as recorded or else as stated in the rule; NaN if neither
 */
record Acquisition(Sweep sweep, Detection detection, double[] bandwidthHz) {
    /** An analyser's 100 kHz filter is customary in place of 120 kHz; one further off reads broadband noise wrongly. */
    static final double BANDWIDTH_TOLERANCE = 0.8;

    private static final Pattern NO_READING =
            Pattern.compile("(?i)(?<![a-z])(?:limits?|margin)(?![a-z])|^corr(?:ection)?\\.?$");
    private static final Pattern NO_LEVEL = Pattern.compile("(?i)[cm]?m|deg|m?s|[km]?hz|db/m");

    /** What a reading shows about the level with the limit's own detector. */
    enum Bearing {
        /** It is that level. */
        FINAL,
        /** It is no lower: it can pass, but not fail. */
        UPPER_BOUND,
        /** It is no higher: it can fail, but not pass. */
        LOWER_BOUND,
        /** It can only call for a final measurement. */
        HINT;

        boolean canPass() {
            return this == FINAL || this == UPPER_BOUND;
        }

        boolean canFail() {
            return this == FINAL || this == LOWER_BOUND;
        }
    }

    static Acquisition of(Match match, Sweep sweep) {
        double common =
                Objects.requireNonNullElseGet(sweep.bandwidthHz(), () -> match.number("bandwidth_hz", Double.NaN));
        double[] bandwidthHz =
                Objects.requireNonNullElseGet(sweep.pointBandwidthHz(), () -> Decibels.unknown(sweep.points()));
        Arrays.setAll(bandwidthHz, i -> bandwidthHz[i] > 0 ? bandwidthHz[i] : common);
        return new Acquisition(sweep, Detection.of(match, sweep, bandwidthHz[0]), bandwidthHz);
    }

    /** OTHER if it is not known. */
    Detector detector() {
        return Objects.requireNonNullElse(detection.detector(), Detector.OTHER);
    }

    /** Whether detector, trace mode and bandwidth are the same. A frozen trace may have been held, so words count. */
    boolean isLike(Acquisition other) {
        return detection.equals(other.detection)
                && traceMode().equalsIgnoreCase(other.traceMode())
                && ((sweep.isZeroSpan() && other.sweep.isZeroSpan())
                        ? Double.compare(bandwidthHz[0], other.bandwidthHz[0]) == 0
                        : Arrays.equals(bandwidthHz, other.bandwidthHz));
    }

    private String traceMode() {
        return sweep.settings().getOrDefault("trace_mode", "");
    }

    boolean minHold() {
        return detection.mode() == Detection.Mode.MIN_HOLD;
    }

    boolean averaged() {
        return detection.mode() == Detection.Mode.AVERAGED;
    }

    /** Tables of results carry limit, margin, correction, position and settings beside the readings. */
    static boolean isReading(Sweep sweep) {
        return !NO_READING.matcher(sweep.trace()).find()
                && !NO_LEVEL.matcher(sweep.unit()).matches();
    }

    /** A recorded number; NaN if the file has none. */
    double setting(String name) {
        return Double.parseDouble(sweep.settings().getOrDefault(name, "NaN"));
    }

    boolean recordsBandwidth() {
        return sweep.bandwidthHz() != null || sweep.pointBandwidthHz() != null;
    }

    /** The bandwidth at a point, or the standard one where it is not known. */
    double widthHz(int index, double frequencyHz) {
        return bandwidthHz[index] > 0 ? bandwidthHz[index] : LimitLine.standardBandwidthHz(frequencyHz);
    }

    /** Whether each point holds the highest level between its neighbours, as in an analyser's peak trace. */
    boolean holdsPeaks() {
        return detector() == Detector.PEAK && !averaged();
    }

    Bearing bearing(LimitLine limit) {
        Detector detector = detector();
        // A word that only suggests an average may stand for a logarithmic one, which reads lower.
        boolean unclear = sweep.detector() == Detector.OTHER && detector == Detector.AVERAGE;
        if (unclear
                || detector == Detector.SAMPLE
                || detector == Detector.OTHER
                || (averaged() && limit.detector() != Detector.AVERAGE)) {
            return Bearing.HINT;
        }
        if (!limit.isShownBy(detector)) {
            return detection.mayReadHigher() ? Bearing.HINT : Bearing.LOWER_BOUND;
        }
        return detector == limit.detector() && !detection.mayReadHigher() ? Bearing.FINAL : Bearing.UPPER_BOUND;
    }

    /** Such as "quasi-peak" or "averaged peak". */
    String words() {
        return (averaged() ? "averaged " : "") + words(detector()) + (detection.mayReadHigher() ? " or higher" : "");
    }

    static String words(Detector detector) {
        return Words.of(detector).replace('_', '-');
    }
}
