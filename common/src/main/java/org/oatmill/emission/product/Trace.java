package org.oatmill.emission.product;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.oatmill.archive.Match;
import org.oatmill.archive.Reading;
import org.oatmill.compliance.Result;
import org.oatmill.emission.LimitLine;
import org.oatmill.evidence.Term;
import org.oatmill.evidence.Traced;
import org.oatmill.finding.Scope;
import org.oatmill.sweep.Band;
import org.oatmill.sweep.Decibels;
import org.oatmill.sweep.Likeness;
import org.oatmill.table.Row;

/** One trace of a test on its way from the antenna to the limit. All its lists have a value for each frequency. */
final class Trace {
    /** An analyser's sweep has at least so many points; a table with fewer is a list of single frequencies. */
    private static final int FEWEST_BINS = 200;

    final Match match;
    final EmissionRule rule;
    final LocalDate day;
    final Position position;
    final Acquisition acquisition;
    final double[] frequencyHz;
    final String unit;

    /** The level as the instrument gave it. */
    private final double[] read;
    /** What sums to the total at each point. */
    final Map<Term, IntToDoubleFunction> terms = new LinkedHashMap<>();
    /** The level at the antenna, of product and ambient together. NaN where missing or outside the rule's band. */
    final double[] total;
    /** The ambient that can be taken off the total; NaN unless it was measured in the same way. */
    final double[] ambientLow;

    /** The most that the ambient may have been; NaN if nothing is known. */
    final double[] ambientHigh;
    /** What brings a level at the antenna to the limit's distance. */
    final double[] conversionDb;

    /** What the U_cispr rule adds. */
    final double[] excessDb;
    /** Max hold less min hold. */
    final double[] swingDb;

    /** Where the ambient is known from the site's statistics alone. */
    final BitSet fromStatistics = new BitSet();
    /** Where there is a reading that no calibration or conversion reaches. */
    final BitSet uncorrectable = new BitSet();

    /** Whether it sweeps some range, rather than listing single frequencies. */
    final boolean scan;
    /** The sweep whose ambient is taken off; empty if there is none. */
    String ambientPath = "";

    private final double widestBinHz;

    Trace(Match match, EmissionRule rule, LocalDate day, Acquisition acquisition, Reading reading, String unit) {
        this.match = match;
        this.rule = rule;
        this.day = day;
        this.position = Position.of(match);
        this.acquisition = acquisition;
        // Against a limit line a zero-span trace is one reading: its samples do not pair with another trace's.
        DoubleBinaryOperator extreme = acquisition.minHold() ? Decibels::lower : Decibels::higher;
        this.read = reading.sweep().isZeroSpan() && !rule.apd.isPresent()
                ? new double[] {Arrays.stream(reading.level()).reduce(Double.NaN, extreme)}
                : reading.level();
        this.frequencyHz = new double[read.length];
        this.total = new double[read.length];
        Band band = match.measurement().band().orElse(Band.ALL);
        Arrays.setAll(frequencyHz, i -> LimitLine.rounded(reading.frequencyHz()[i]));
        Arrays.setAll(total, i -> band.contains(frequencyHz[i]) ? read[i] : Double.NaN);
        terms.put(Term.of(match, reading, ""), i -> read[i]);
        this.unit = unit;
        this.ambientLow = Decibels.unknown(total.length);
        this.ambientHigh = Decibels.unknown(total.length);
        this.swingDb = Decibels.unknown(total.length);
        this.conversionDb = new double[total.length];
        this.excessDb = new double[total.length];
        double spanHz = frequencyHz[frequencyHz.length - 1] - frequencyHz[0];
        double bridgedHz = rule.maxStepHz > 0 ? rule.maxStepHz : spanHz / FEWEST_BINS;
        this.widestBinHz = acquisition.holdsPeaks() ? bridgedHz * (1 + 1e-9) : 0;
        this.scan =
                IntStream.range(0, total.length - 1).anyMatch(i -> frequencyHz[i + 1] > frequencyHz[i] && isJoined(i));
    }

    /** Adds a term, by frequency, to the total. */
    void add(Term term, DoubleUnaryOperator addDb) {
        IntToDoubleFunction before = terms.getOrDefault(term, i -> 0);
        terms.put(term, i -> before.applyAsDouble(i) + addDb.applyAsDouble(frequencyHz[i]));
        for (int i = 0; i < total.length; i++) {
            double sum = total[i] + addDb.applyAsDouble(frequencyHz[i]);
            uncorrectable.set(i, uncorrectable.get(i) || Double.isNaN(sum) != Double.isNaN(total[i]));
            total[i] = sum;
        }
    }

    /** Takes the swing of a peak trace from a min hold of the same position and frequencies. */
    void addMinHold(Trace least) {
        if (acquisition.holdsPeaks()
                && rule.name.equals(least.rule.name)
                && pairsWith(least, "time", "trace")
                && Arrays.equals(frequencyHz, least.frequencyHz)) {
            Arrays.setAll(swingDb, i -> Decibels.higher(swingDb[i], total[i] - least.total[i]));
        }
    }

    /** Stores the terms that sum to the levels of some of its points. Those that add nothing are left out. */
    void explain(List<Point> points, String series, Result result) {
        Map<Term, ToDoubleFunction<Point>> all = new LinkedHashMap<>();
        terms.forEach((term, addDb) -> all.put(term, point -> addDb.applyAsDouble(point.index())));
        all.put(new Term("ambient", ambientPath, "", "", ""), point -> point.level() - point.total());
        all.put(Term.computed("distance"), point -> conversionDb[point.index()]);
        all.put(Term.computed("u_cispr_db"), point -> excessDb[point.index()]);
        Row row = position.placement(position.polarization())
                .describe(result.row(Traced.TABLE))
                .set("measurement", rule.name)
                .set("series", series);
        double[] atHz = points.stream().mapToDouble(Point::frequencyHz).toArray();
        all.forEach((term, addDb) -> {
            double[] valueDb = points.stream().mapToDouble(addDb).toArray();
            if (term.path().equals(match.path()) || Arrays.stream(valueDb).anyMatch(db -> db != 0)) {
                Traced.of(term, valueDb).rows(row, atHz).forEach(result::add);
            }
        });
    }

    /** A level at the antenna as it is held against the limit. */
    double judged(int index, double level) {
        return level + conversionDb[index] + excessDb[index];
    }

    /** Whether there is a level to judge at a point. */
    boolean has(int index) {
        return Double.isFinite(judged(index, total[index]));
    }

    IntStream judgedPoints() {
        return IntStream.range(0, total.length).filter(this::has);
    }

    /** Whether its judged points reach into a line's range. A sweep that only touches the line's end does not. */
    boolean reaches(LimitLine line) {
        double[] atHz = judgedPoints().mapToDouble(i -> frequencyHz[i]).toArray();
        Scope range = atHz.length == 0 ? Scope.NONE : Scope.over(List.of(new Band(atHz[0], atHz[atHz.length - 1])));
        return line.bands().stream().anyMatch(band -> !range.inside(band).isEmpty());
    }

    /** The stretches in which it leaves no frequency unheard. Each point reaches half its width to both sides. */
    Scope heard() {
        List<Band> bands = new ArrayList<>();
        int start = -1;
        for (int i : judgedPoints().toArray()) {
            start = start < 0 ? i : start;
            if (i + 1 == total.length || !has(i + 1) || !isJoined(i)) {
                bands.add(new Band(Math.max(0, frequencyHz[start] - reachHz(start)), frequencyHz[i] + reachHz(i)));
                start = -1;
            }
        }
        return Scope.over(bands);
    }

    /** The distance to the nearer neighbour; zero for a single point. */
    double stepHz(int index) {
        double below = index > 0 ? frequencyHz[index] - frequencyHz[index - 1] : Double.NaN;
        double above = index + 1 < frequencyHz.length ? frequencyHz[index + 1] - frequencyHz[index] : Double.NaN;
        return Decibels.higher(0, Decibels.lower(below, above));
    }

    double bandwidthHz(int index) {
        return acquisition.widthHz(index, frequencyHz[index]);
    }

    /** Whether nothing between a point and the next went unheard. */
    boolean isJoined(int index) {
        double gapHz = frequencyHz[index + 1] - frequencyHz[index];
        return gapHz <= widestBinHz || gapHz <= Math.max(bandwidthHz(index), bandwidthHz(index + 1)) * (1 + 1e-9);
    }

    /** The width of which a point of a peak sweep holds the highest level; zero for a single frequency. */
    double binHz(int index) {
        double stepHz = stepHz(index);
        return stepHz <= widestBinHz ? stepHz : 0;
    }

    /** How far to either side a point hears. */
    private double reachHz(int index) {
        return Math.max(binHz(index), bandwidthHz(index)) / 2;
    }

    /** A bin that is wider than the filter does not tell on which side of a step its signal lies. */
    double limitAt(int index, LimitLine limit) {
        double atHz = frequencyHz[index];
        double own = limit.at(atHz);
        double halfHz = binHz(index) > bandwidthHz(index) ? binHz(index) / 2 : 0;
        return halfHz == 0 || Double.isNaN(own)
                ? own
                : Decibels.lower(own, Decibels.lower(limit.at(atHz - halfHz), limit.at(atHz + halfHz)));
    }

    /** The index of the first point at or above a frequency; the count of points if there is none. */
    private int ceiling(double atHz) {
        int found = Arrays.binarySearch(frequencyHz, Math.nextDown(atHz));
        return found < 0 ? -found - 1 : found + 1;
    }

    /** The same, or else the last. */
    int nearest(double atHz) {
        return Math.min(ceiling(atHz), total.length - 1);
    }

    /** Whether the instrument gave both the same levels. */
    boolean isCopyOf(Trace other) {
        return Likeness.of(frequencyHz, read, other.frequencyHz, other.read, Likeness.stepDb(read))
                != Likeness.DISTINCT;
    }

    /** The indexes of the points that lie no further than a distance from a frequency. */
    IntStream near(double atHz, double reachHz) {
        return IntStream.range(ceiling(atHz - reachHz), total.length).takeWhile(i -> frequencyHz[i] <= atHz + reachHz);
    }

    /** Whether the captures that both files have are the same, but for those that are named. */
    boolean pairsWith(Trace other, String... except) {
        Map<String, String> others = other.match.captures();
        return match.captures().entrySet().stream()
                .filter(capture -> !List.of(except).contains(capture.getKey()))
                .allMatch(capture ->
                        capture.getValue().equalsIgnoreCase(others.getOrDefault(capture.getKey(), capture.getValue())));
    }

    /** Whether two traces differ in nothing that bears on their levels but the captures that are named. */
    boolean matches(Trace other, String... except) {
        return rule.name.equals(other.rule.name)
                && day.equals(other.day)
                && acquisition.isLike(other.acquisition)
                && pairsWith(other, except)
                && Arrays.equals(frequencyHz, other.frequencyHz);
    }
}
