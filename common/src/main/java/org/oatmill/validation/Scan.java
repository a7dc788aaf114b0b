package org.oatmill.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.oatmill.archive.Match;
import org.oatmill.campaign.AttachedBudget;
import org.oatmill.evidence.Term;
import org.oatmill.evidence.Traced;
import org.oatmill.finding.Code;
import org.oatmill.judging.Place;
import org.oatmill.judging.PlaceSeries;
import org.oatmill.sweep.Curve;
import org.oatmill.text.InputException;
import org.oatmill.text.Words;
import org.oatmill.uncertainty.Budget;

/**
 * The files of one place on one frequency grid, reduced to one deviation: a height scan, repeats, or a single sweep.
 */
final class Scan {
    private static final double DEFAULT_MAX_DRIFT_DB = 0.5;
    /** How closely a mast reaches a height that it is sent to. */
    static final double HEIGHT_TOLERANCE_M = 0.05;

    final Match source;
    final double[] frequencyHz;

    private final List<Attenuation> files;
    private final Attenuation finest;

    private Scan(List<Attenuation> files) {
        this.files = files;
        this.finest = files.stream()
                .max(Comparator.comparingInt(file -> file.site().frequencyHz().length))
                .orElseThrow();
        this.source = finest.site().match();
        this.frequencyHz = finest.site().frequencyHz();
    }

    /** Files that sweep different ranges are judged apart, and so are different grids unless they are heights. */
    static List<Scan> of(List<Attenuation> files) {
        Map<Object, List<Attenuation>> groups = new LinkedHashMap<>();
        for (Attenuation file : files) {
            Object grid = Double.isNaN(file.rxHeightM())
                    ? file.site().grid()
                    : file.site().swept().toString();
            groups.computeIfAbsent(grid, key -> new ArrayList<>()).add(file);
        }
        return groups.values().stream().map(Scan::new).toList();
    }

    boolean hasHeights() {
        return !Double.isNaN(finest.rxHeightM());
    }

    /** The receive heights that were measured within a range, ascending. */
    double[] heightsM(double fromM, double toM) {
        return files.stream()
                .mapToDouble(Attenuation::rxHeightM)
                .filter(height -> height >= fromM - HEIGHT_TOLERANCE_M && height <= toM + HEIGHT_TOLERANCE_M)
                .sorted()
                .distinct()
                .toArray();
    }

    /**
     * The deviation from the expected attenuation.
     *
     * @param lowestM the lowest receive height that counts, by frequency
     */
    PlaceSeries deviation(Place place, Traced expected, DoubleUnaryOperator lowestM, double highestM) {
        double[] expectedDb = expected.valueDb();
        requireHeights();
        String repeats = repeats();
        List<int[]> alike = alike(repeats);
        List<double[]> ungated = onGrid(file -> file.value().valueDb());
        List<double[]> gated = onGrid(Attenuation::gatedDb);
        int points = frequencyHz.length;
        Choice[] plain = new Choice[points];
        Choice[] filtered = new Choice[points];
        Choice[] judged = new Choice[points];
        for (int i = 0; i < points; i++) {
            double fromM = lowestM.applyAsDouble(frequencyHz[i]) - HEIGHT_TOLERANCE_M;
            List<int[]> counted = alike.stream()
                    .filter(group -> !hasHeights()
                            || (files.get(group[0]).rxHeightM() >= fromM
                                    && files.get(group[0]).rxHeightM() <= highestM + HEIGHT_TOLERANCE_M))
                    .toList();
            plain[i] = choose(ungated, i, counted, repeats, expectedDb[i]);
            filtered[i] = choose(gated, i, counted, repeats, expectedDb[i]);
            judged[i] = Gate.decides(source) && !Double.isNaN(filtered[i].valueDb()) ? filtered[i] : plain[i];
        }
        PlaceSeries series = new PlaceSeries(
                place,
                source,
                frequencyHz,
                measured(judged, filtered, repeats).minus(expected),
                finest.site().swept());
        series.columns.put("measured_db", series.each(i -> judged[i].valueDb()));
        if (Gate.isAsked(source)) {
            series.columns.put(PlaceSeries.UNGATED, series.each(i -> plain[i].valueDb() - expectedDb[i]));
            series.columns.put("gated_deviation_db", series.each(i -> filtered[i].valueDb() - expectedDb[i]));
        }
        if (hasHeights()) {
            series.columns.put(
                    "rx_height_m",
                    series.each(i -> files.get(judged[i].group()[0]).rxHeightM()));
        }
        series.isMean = repeats.equals("mean");
        Arrays.setAll(series.repeatsDb, i -> judged[i].readingsDb());
        if (repeats.equals("scan") ? !hasHeights() && files.size() > 1 : alike.size() < files.size()) {
            series.combination = switch (repeats) {
                case "scan" -> "the largest reading counts, as over a height scan whose heights cannot be checked";
                case "mean" -> "their mean counts";
                default -> "the largest deviation counts";
            };
        }
        if (files.size() > 1 && repeats.isEmpty()) {
            series.unstatedRepeatsDb = series.each(i -> judged[i].leastDb() - expectedDb[i]);
        }
        addChecks(series, judged);
        return series;
    }

    /** The chosen attenuations, with the terms of the files that they come from. */
    private Traced measured(Choice[] judged, Choice[] gated, String repeats) {
        List<Traced> sources = new ArrayList<>();
        for (Attenuation file : files) {
            sources.add(file.value().onGrid(file.site().frequencyHz(), frequencyHz));
            sources.add(Traced.of(Term.computed("gate"), file.gatingDb())
                    .onGrid(file.site().frequencyHz(), frequencyHz));
        }
        return Traced.mixed(Stream.of(judged).mapToDouble(Choice::valueDb).toArray(), sources, (source, i) -> {
            double share = judged[i].share(source / 2, repeats.equals("mean"));
            return source % 2 == 0 ? share : judged[i].equals(gated[i]) ? -share : 0;
        });
    }

    /** The values of one of the rule's tables at this scan's frequencies. */
    Traced table(String key) {
        return finest.site().path().table(key);
    }

    private void requireHeights() {
        double[] scanM = IdealSite.scanM(source);
        if (hasHeights() && heightsM(scanM[0], scanM[1]).length == 0) {
            throw new InputException(source.path() + ": found a receive height of " + Words.number(finest.rxHeightM())
                    + " m and no sweep like it within rx_scan_m, expected heights from " + Words.number(scanM[0])
                    + " to " + Words.number(scanM[1]) + " m");
        }
    }

    /** The indexes of the files, in groups that repeat one another. The groups are the steps of a scan. */
    private List<int[]> alike(String repeats) {
        Map<Object, IntStream.Builder> groups = new LinkedHashMap<>();
        for (int n = 0; n < files.size(); n++) {
            Object step = repeats.equals("scan") ? n : files.get(n).rxHeightM();
            groups.computeIfAbsent(step, key -> IntStream.builder()).add(n);
        }
        return groups.values().stream().map(group -> group.build().toArray()).toList();
    }

    /**
     * The attenuation that stands for several files at one point.
     *
     * @param group the repeats that it is from, whose attenuations are {@code readingsDb}
     * @param leastDb the least attenuation of all files
     */
    private record Choice(double valueDb, int[] group, double[] readingsDb, double leastDb) {
        double share(int file, boolean mean) {
            int place = ArrayUtils.indexOf(group, file);
            return place < 0 || readingsDb.length == 0
                    ? 0
                    : mean ? 1.0 / group.length : place == ArrayUtils.indexOf(readingsDb, valueDb) ? 1 : 0;
        }
    }

    private static Choice choose(
            List<double[]> values, int point, List<int[]> counted, String repeats, double expectedDb) {
        if (counted.size() == 1 && counted.get(0).length == 1) {
            double onlyDb = values.get(counted.get(0)[0])[point];
            return new Choice(onlyDb, counted.get(0), new double[] {onlyDb}, onlyDb);
        }
        List<double[]> readings = counted.stream()
                .map(group -> Arrays.stream(group)
                        .mapToDouble(file -> values.get(file)[point])
                        .toArray())
                .toList();
        // A missing reading might have been the strongest, or the worst.
        if (readings.isEmpty()
                || readings.stream().flatMapToDouble(Arrays::stream).anyMatch(Double::isNaN)) {
            return new Choice(Double.NaN, new int[1], new double[0], Double.NaN);
        }
        double leastDb = readings.stream().mapToDouble(StatUtils::min).min().orElseThrow();
        Function<ToDoubleFunction<double[]>, Choice> strongest = ofRepeats -> IntStream.range(0, counted.size())
                .mapToObj(n ->
                        new Choice(ofRepeats.applyAsDouble(readings.get(n)), counted.get(n), readings.get(n), leastDb))
                .min(Comparator.comparingDouble(Choice::valueDb))
                .orElseThrow();
        if (repeats.equals("mean")) {
            return strongest.apply(StatUtils::mean);
        }
        Choice low = strongest.apply(StatUtils::min);
        Choice high = strongest.apply(StatUtils::max);
        return Math.abs(high.valueDb() - expectedDb) > Math.abs(low.valueDb() - expectedDb) ? high : low;
    }

    /** A budget that takes its Type A term from the repeats is the uncertainty of their mean. */
    private String repeats() {
        boolean typeA = files.size() > 1
                && AttachedBudget.of(source.measurement())
                        .filter(Budget::usesRepeats)
                        .isPresent();
        return source.value("repeats").orElse(typeA ? "mean" : "");
    }

    private void addChecks(PlaceSeries series, Choice[] judged) {
        List<double[]> noise = onGrid(Attenuation::noiseShareDb);
        series.doubt(
                finest.site().path().nearNoise(),
                i -> 0,
                i -> Arrays.stream(judged[i].group())
                        .mapToDouble(file -> noise.get(file)[i])
                        .max()
                        .orElseThrow());
        List<double[]> drifts = onGrid(Attenuation::driftDb);
        double limitDb = source.number("max_direct_drift_db", DEFAULT_MAX_DRIFT_DB);
        double[] driftDb = series.each(i -> largest(drifts, i) > limitDb + 1e-9 ? largest(drifts, i) : 0);
        series.doubt(
                Code.DRIFT.flaw("the direct sweeps "
                        + Words.list(finest.directs().stream().map(Match::path).toList())
                        + " differ by up to "
                        + Words.number(DoubleStream.of(driftDb).max().orElse(0), 2)
                        + " dB, more than the " + Words.number(limitDb) + " dB of max_direct_drift_db"),
                i -> driftDb[i] / 2,
                i -> driftDb[i] / 2);
    }

    private static double largest(List<double[]> values, int index) {
        double largest = 0;
        for (double[] value : values) {
            largest = value[index] > largest ? value[index] : largest;
        }
        return largest;
    }

    /** A quantity of every file, at this scan's frequencies. */
    private List<double[]> onGrid(Function<Attenuation, double[]> quantity) {
        return files.stream()
                .map(file -> Arrays.equals(file.site().frequencyHz(), frequencyHz)
                        ? quantity.apply(file)
                        : Curve.of(file.site().frequencyHz(), quantity.apply(file))
                                .at(frequencyHz))
                .toList();
    }
}
