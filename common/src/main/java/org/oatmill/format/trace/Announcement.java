package org.oatmill.format.trace;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.Numbers;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.format.text.Units;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/**
 * What a header says about the axis of a trace, and the check of the rows against it.
 *
 * @param points the count, or -1
 * @param startHz NaN if not given, like the stop and the span
 * @param inHertz false if the range is written without a unit, so that it may be in that of the rows
 * @param nominal whether the range may be that of an antenna or a whole test, as in "Frequency range: 30 - 1000 MHz"
 * @param likelyPoints a count in words that may mean something else, such as "Samples", or -1
 */
@Internal
public record Announcement(
        int points, double startHz, double stopHz, double spanHz, boolean inHertz, boolean nominal, int likelyPoints) {
    /** The key under which a reader files a count that its format names in a way of its own. */
    public static final String POINTS = "numberofpoints";

    static final String LIKELY_POINTS = "likelypoints";
    static final String RANGE_KEY = "frequencyrange";

    private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}(?:[,' ]\\d{3}|\\.(?!000)\\d{3}){1,2}");
    private static final List<String> COUNT_KEYS = List.of(
            POINTS,
            "numpoints",
            "numberpoints",
            "points",
            "sweeppoints",
            "noofpoints",
            "datapoints",
            "tracepoints",
            "pointcount",
            "numberofdatapoints",
            "numberoffrequencies",
            "npoints",
            "npts",
            "nrofpoints",
            "numofpoints",
            "totalpoints",
            "scanpoints",
            "frequencypoints",
            "numberofsweeppoints",
            "anzahlpunkte",
            "anzahlderpunkte",
            "anzahlmesspunkte",
            "nombredepoints");
    private static final List<String> START_KEYS =
            List.of("startfrequency", "startfreq", "frequencystart", "freqstart", "fstart", "startfrequenz", "start");
    private static final List<String> STOP_KEYS = List.of(
            "stopfrequency",
            "stopfreq",
            "frequencystop",
            "freqstop",
            "fstop",
            "endfrequency",
            "endfreq",
            "frequencyend",
            "stoppfrequenz",
            "endfrequenz",
            "stop");
    private static final List<String> SPAN_KEYS = List.of("span", "spanfreq", "spanfrequency", "frequencyspan");
    private static final Pattern RANGE =
            Pattern.compile("(?i)([\\d.]++) ?([kmg]?hz)? ?(?:-|to|\\.\\.\\.) ?([\\d.]++) ?([kmg]?hz)");
    private static final Pattern OTHER_SWEEP = Pattern.compile("(?:cw)?(?:time|power|distance|angle)(?:sweep|domain)?");
    private static final double[] SCALES = {1, 1e3, 1e6, 1e9, 1e-3, 1e-6, 1e-9};
    /** Fewer evenly spaced rows may be the harmonics of a clock. */
    private static final int FEWEST_OF_A_SWEEP = 30;

    private static final double ROUNDING = 1e-6;

    /** What the header announces. A bare "Start" counts only with a unit, since it may be a height or an angle. */
    public static Announcement of(HeaderSettings header) {
        String[] start = keys(header, START_KEYS);
        String[] stop = keys(header, STOP_KEYS);
        int points = count(header.text(COUNT_KEYS.toArray(String[]::new)));
        int likelyPoints = count(header.text(LIKELY_POINTS));
        Matcher range = RANGE.matcher(Cells.plain(header.text(RANGE_KEY)));
        if (header.text(stop).isEmpty() && range.matches()) {
            double stopPerUnit = Units.hertzPer(range.group(4));
            double startPerUnit = range.group(2) == null ? stopPerUnit : Units.hertzPer(range.group(2));
            return new Announcement(
                    points,
                    Numbers.orNaN(range.group(1)) * startPerUnit,
                    Numbers.orNaN(range.group(3)) * stopPerUnit,
                    Double.NaN,
                    true,
                    true,
                    likelyPoints);
        }
        return new Announcement(
                points,
                header.hertz(start),
                header.hertz(stop),
                header.hertz(SPAN_KEYS.toArray(String[]::new)),
                hasUnit(header.values(stop)),
                false,
                likelyPoints);
    }

    private static int count(String written) {
        double count = Numbers.orNaN(GROUPED.matcher(written).matches() ? written.replaceAll("\\D", "") : written);
        return count > 0 && count == (int) count ? (int) count : -1;
    }

    public static boolean isCount(String name) {
        return COUNT_KEYS.contains(Cells.key(name));
    }

    private static String[] keys(HeaderSettings header, List<String> all) {
        int last = all.size() - 1;
        return all.subList(0, hasUnit(header.values(all.get(last))) ? last + 1 : last)
                .toArray(String[]::new);
    }

    private static boolean hasUnit(List<String> values) {
        return values.stream().limit(2).anyMatch(cell -> Cells.key(cell).endsWith("hz"));
    }

    /** The header without its count and range, for rows that are not the sweep which it describes. */
    public static HeaderSettings withdrawn(HeaderSettings header) {
        HeaderSettings rest = header.copy();
        Stream.of(COUNT_KEYS, START_KEYS, STOP_KEYS, SPAN_KEYS, List.of(RANGE_KEY, LIKELY_POINTS))
                .forEach(keys -> keys.forEach(rest::remove));
        return rest;
    }

    /** Skips the file at once, for a format whose rows over another axis could not even be parsed. */
    public static void requireFrequencyAxis(HeaderSettings header) {
        otherAxis(header).ifPresent(cause -> {
            throw cause;
        });
    }

    /** Why the first column is no frequency, if the header says that it is none. */
    static Optional<ReadFailure> otherAxis(HeaderSettings header) {
        String unit = header.text("xunit", "xunits", "xaxisunit", "xaxisunits");
        if (!unit.isEmpty() && (Units.level(unit) != null || Cells.key(unit).matches("m?sec(?:onds?)?"))) {
            return Optional.of(ReadFailure.otherAxis(unit));
        }
        for (String key : List.of("sweeptype", "domain", "xaxis")) {
            if (OTHER_SWEEP.matcher(Cells.key(header.text(key))).matches()) {
                return Optional.of(ReadFailure.otherAxis(header.text(key).replaceFirst("(?i)cw\\W*", "")));
            }
        }
        return of(header).isZeroSpan() ? Optional.of(ReadFailure.zeroSpan()) : Optional.empty();
    }

    public boolean isZeroSpan() {
        return !(stopHz > startHz) && (spanHz == 0 || startHz == stopHz);
    }

    /**
     * Fails if rows are missing or too many. The count decides where there is one, because some instruments announce
     * the range of the display.
     *
     * @param axis ascending
     * @return a remark on a range that the rows do not meet, where that is no proof of damage
     */
    Optional<String> check(double[] axis, boolean axisInHertz, long line) {
        if (points >= 0 && axis.length != points) {
            throw ReadFailure.at(
                    line,
                    "found " + Words.count(axis.length, "row") + ", expected the " + points + " announced"
                            + (axis.length < points ? ": the trace is cut short" : ""));
        }
        return checkRange(axis, axisInHertz, line)
                .or(() -> points < 0 && likelyPoints >= 0 && likelyPoints != axis.length
                        ? Optional.of("found " + Words.count(axis.length, "row") + ", but the header gives a count of "
                                + likelyPoints + "; check that the trace is whole")
                        : Optional.empty());
    }

    private Optional<String> checkRange(double[] axis, boolean axisInHertz, long line) {
        double first = axis[0];
        double last = axis[axis.length - 1];
        if (!(stopHz > startHz)) {
            boolean narrower = axisInHertz && spanHz - (last - first) > slack(axis, axis.length - 1);
            return narrower ? shortOf("span of " + Words.mhz(spanHz), axis, 1, isEven(axis), line) : Optional.empty();
        }
        double[] scales = inHertz && axisInHertz ? new double[] {1} : SCALES;
        if (Arrays.stream(scales).anyMatch(scale -> endsMet(axis, scale) == 2)) {
            return Optional.empty();
        }
        for (double scale : scales) {
            if (first >= startHz * scale - slack(axis, 0)
                    && last <= stopHz * scale + slack(axis, axis.length - 1)
                    && (scale == 1 || endsMet(axis, scale) == 1)) {
                double toHertz = axisInHertz ? 1 : 1 / scale;
                String range = Words.mhz(startHz * scale * toHertz) + " to " + Words.mhz(stopHz * scale * toHertz);
                return shortOf("range of " + range, axis, toHertz, startsOrStopsThere(axis, scale), line);
            }
        }
        return axisInHertz && inHertz
                ? shortOf("range of " + Words.mhz(startHz) + " to " + Words.mhz(stopHz), axis, 1, false, line)
                : Optional.empty();
    }

    private Optional<String> shortOf(String announced, double[] axis, double toHertz, boolean isSweep, long line) {
        String found = "found rows from " + Words.mhz(axis[0] * toHertz) + " to "
                + Words.mhz(axis[axis.length - 1] * toHertz) + ", expected the announced " + announced;
        if (points < 0 && isSweep && !nominal) {
            throw ReadFailure.at(line, found + ": the trace is cut short");
        }
        return Optional.of(found + "; the rows count");
    }

    /** Whether the rows are the sweep itself, and not peaks that were found in it. */
    private boolean startsOrStopsThere(double[] axis, double scale) {
        double nearest =
                Math.min(Math.abs(axis[0] - startHz * scale), Math.abs(axis[axis.length - 1] - stopHz * scale));
        return (endsMet(axis, scale) == 1 && nearest <= 0.01 * (stopHz - startHz) * scale)
                || (isEven(axis) && axis.length >= FEWEST_OF_A_SWEEP);
    }

    private int endsMet(double[] axis, double scale) {
        int last = axis.length - 1;
        return (Math.abs(axis[0] - startHz * scale) <= slack(axis, 0) ? 1 : 0)
                + (Math.abs(axis[last] - stopHz * scale) <= slack(axis, last) ? 1 : 0);
    }

    /** Less than the step at one end: rows may hold the centres of bins, and a receiver's last step is short. */
    private static double slack(double[] axis, int end) {
        double step = axis.length < 2 ? 0 : Math.abs(axis[end] - axis[end == 0 ? 1 : end - 1]);
        return Math.max(0.95 * step, ROUNDING * axis[end]);
    }

    /** Whether each step is like the one before, as in a linear or logarithmic sweep and not in a list of peaks. */
    private static boolean isEven(double[] axis) {
        return IntStream.range(2, axis.length)
                .allMatch(i -> Math.abs(axis[i] - 2 * axis[i - 1] + axis[i - 2]) <= 0.1 * (axis[i] - axis[i - 1]));
    }
}
