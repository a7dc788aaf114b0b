package org.oatmill.emission;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.oatmill.archive.Match;
import org.oatmill.sweep.Detector;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.InputException;

/**
 * How a trace was detected, by its file's header, its own name and the rule's key {@code detector}. Where header and
 * name disagree, the one that reads lower holds. The key applies only where neither names a detector.
 *
 * @param detector null if nothing names one; OTHER if only a word that is not known does
 * @param mayReadHigher whether header or name leave it open that the detector was a higher one
 */
public record Detection(@Nullable Detector detector, Mode mode, boolean mayReadHigher) {
    /** From the lowest reading to the highest. "Sample 2" is a specimen, and "10 min" a time. */
    private static final List<Map.Entry<Detector, Pattern>> WORDS = List.of(
            Map.entry(Detector.SAMPLE, word("sample(?![\\s#]*\\d)")),
            Map.entry(Detector.AVERAGE, word("c?average|avg?|cav|[ce]avg")),
            Map.entry(Detector.RMS, word("rms")),
            Map.entry(Detector.QUASI_PEAK, word("quasi.?peak|q.?peak|qp[kd]?")),
            Map.entry(Detector.PEAK, word("(?<!quasi.|\\bq.)(?:max|pos)?(?:peak|pk)")));

    private static final Pattern MIN_IN_NAME =
            word("(?<!\\d ?)min|min(?:imum|.?hold|.?peak)|neg(?:ative)?.?(?:peak|pk)");
    private static final Pattern MEAN_IN_NAME = word("mean|averaged");

    /** What the instrument did after its detector. */
    public enum Mode {
        PLAIN,
        MAX_HOLD,
        MIN_HOLD,
        /** Over several sweeps, or by a video filter of less than half the resolution bandwidth. */
        AVERAGED
    }

    private static Pattern word(String spellings) {
        return Pattern.compile("(?i)(?<![a-z])(?:" + spellings + ")(?![a-z])");
    }

    /** For one of a file's sweeps, whose resolution bandwidth is NaN if it is not known. */
    public static Detection of(Match match, Sweep sweep, double bandwidthHz) {
        Mode mode = mode(sweep, bandwidthHz);
        Detector header = ofHeader(sweep);
        List<Detector> named = named(sweep.trace());
        if (header == null || header == Detector.OTHER) {
            Optional<Detector> stated = match.value("detector").map(word -> stated(match, word));
            // A column named "Peak" may be the peak hold of a sample detector.
            return named.isEmpty() || stated.equals(Optional.of(Detector.SAMPLE))
                    ? new Detection(stated.orElse(header), mode, false)
                    : new Detection(named.get(0), mode, named.size() > 1);
        }
        Detector lowest = named.isEmpty() || LimitLine.readsNoLower(named.get(0), header) ? header : named.get(0);
        // Under a header with another detector, "Average" may be the mean of several sweeps.
        return new Detection(
                lowest,
                mode,
                named.stream().anyMatch(other -> other != lowest) || (lowest == Detector.AVERAGE && header != lowest));
    }

    /** A word of the file that shows a low reading holds, even where it names no detector exactly. */
    private static @Nullable Detector ofHeader(Sweep sweep) {
        if (sweep.detector() != Detector.OTHER) {
            return sweep.detector();
        }
        String word = sweep.settings().getOrDefault("detector", "").toLowerCase(Locale.ROOT);
        if (word.contains("av") || word.contains("rms")) {
            return Detector.AVERAGE;
        }
        if (word.contains("min") || word.contains("neg")) {
            return Detector.MIN_PEAK;
        }
        return word.contains("samp") ? Detector.SAMPLE : Detector.OTHER;
    }

    static List<Detector> named(String text) {
        return WORDS.stream()
                .filter(word -> word.getValue().matcher(text).find())
                .map(Map.Entry::getKey)
                .toList();
    }

    private static Detector stated(Match match, String text) {
        return WORDS.stream()
                .filter(word -> word.getValue().matcher(text).matches())
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseThrow(() -> new InputException(match.path() + ": found the detector \"" + text
                        + "\", expected peak, quasi_peak, rms, average or sample"));
    }

    private static Mode mode(Sweep sweep, double bandwidthHz) {
        String mode = sweep.settings().getOrDefault("trace_mode", "").toLowerCase(Locale.ROOT);
        if (mode.contains("min") || MIN_IN_NAME.matcher(sweep.trace()).find()) {
            return Mode.MIN_HOLD;
        }
        double videoHz = Double.parseDouble(sweep.settings().getOrDefault("video_bandwidth_hz", "NaN"));
        if (mode.contains("av")
                || mode.contains("mean")
                || MEAN_IN_NAME.matcher(sweep.trace()).find()
                || (videoHz > 0 && videoHz < bandwidthHz / 2)) {
            return Mode.AVERAGED;
        }
        return mode.contains("max") ? Mode.MAX_HOLD : Mode.PLAIN;
    }
}
