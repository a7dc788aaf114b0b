package org.oatmill.emission.product;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.oatmill.emission.LimitLine;
import org.oatmill.sweep.Band;
import org.oatmill.sweep.LevelUnit;
import org.oatmill.text.Words;
import org.oatmill.yaml.Setting;

/** Whether the traces that can show a pass leave out a frequency, a polarization, an azimuth or a height. */
final class ScanCoverage {
    private static final double DEFAULT_AZIMUTH_STEP_DEG = 45;
    private static final double DEFAULT_HEIGHT_STEP_M = 1;
    private static final double[] DEFAULT_SCAN_M = {1, 4};
    private static final double SLACK = 1e-6;

    final double azimuthStepDeg;
    final double heightStepM;

    private final List<Setting> rules;
    private final LimitLine limit;
    private final double[] scanM;
    private final List<Band> required;
    private final boolean onlyLine;

    /** For one detector's line of a whole limit. Where the rules of one limit differ, the stricter holds. */
    ScanCoverage(List<Setting> rules, LimitLine whole, LimitLine limit) {
        this.rules = rules;
        this.limit = limit;
        this.azimuthStepDeg = stated("max_azimuth_step_deg")
                .mapToDouble(Setting::number)
                .min()
                .orElse(DEFAULT_AZIMUTH_STEP_DEG);
        this.heightStepM =
                stated("max_height_step_m").mapToDouble(Setting::number).min().orElse(DEFAULT_HEIGHT_STEP_M);
        this.scanM = stated("rx_scan_m")
                .map(Setting::numbers)
                .reduce((one, other) -> new double[] {Math.min(one[0], other[0]), Math.max(one[1], other[1])})
                .orElse(DEFAULT_SCAN_M);
        List<Band> bands = stated("required_band_mhz")
                .map(band -> Band.ofMhz(band.numbers()))
                .toList();
        List<Band> wanted = merged(bands.isEmpty() ? limit.bands() : bands);
        this.onlyLine = limit.bands().equals(whole.bands());
        this.required = onlyLine ? wanted : shared(wanted, merged(limit.bands()));
    }

    /** What two lists of bands have in common, but for mere ends. */
    private static List<Band> shared(List<Band> wanted, List<Band> own) {
        return wanted.stream()
                .flatMap(band -> own.stream()
                        .filter(other -> band.startHz() < other.stopHz() && band.stopHz() > other.startHz())
                        .map(other -> new Band(
                                Math.max(band.startHz(), other.startHz()), Math.min(band.stopHz(), other.stopHz()))))
                .toList();
    }

    /** Whether the test has to show that this line is met: in the required band, else wherever it has readings. */
    boolean isRequired(List<Trace> traces) {
        return requires("band")
                ? !required.isEmpty()
                : onlyLine || traces.stream().anyMatch(this::reaches);
    }

    private boolean reaches(Trace trace) {
        return onlyLine
                || IntStream.range(0, trace.total.length)
                        .anyMatch(i -> trace.has(i)
                                && limit.bands().stream()
                                        .anyMatch(band -> trace.frequencyHz[i] > band.startHz()
                                                && trace.frequencyHz[i] <= band.stopHz()));
    }

    private Stream<Setting> stated(String key) {
        return rules.stream().map(rule -> rule.get(key)).filter(Setting::isPresent);
    }

    /** Whether a rule leaves a requirement in force. */
    static boolean requires(Setting rule, String what) {
        Setting stated = rule.get("required_coverage");
        return !stated.isPresent() || stated.texts().contains(what);
    }

    private boolean requires(String what) {
        return rules.stream().anyMatch(rule -> requires(rule, what));
    }

    /** Bands in order, with those that touch joined. */
    static List<Band> merged(List<Band> bands) {
        List<Band> merged = new ArrayList<>();
        for (Band band :
                bands.stream().sorted(Comparator.comparingDouble(Band::startHz)).toList()) {
            int last = merged.size() - 1;
            if (last >= 0 && merged.get(last).contains(band.startHz())) {
                merged.set(
                        last,
                        new Band(
                                merged.get(last).startHz(),
                                Math.max(merged.get(last).stopHz(), band.stopHz())));
            } else {
                merged.add(band);
            }
        }
        return merged;
    }

    /** What a pass holds for, in words. */
    String scope() {
        return requires("band") && !required.isEmpty()
                ? "over " + Band.list(required)
                : "at the measured frequencies only";
    }

    /** The stretches in which a trace leaves no frequency unheard. Each point reaches half its width to both sides. */
    static List<Band> heard(Trace trace) {
        List<Band> bands = new ArrayList<>();
        int start = -1;
        for (int i = 0; i < trace.total.length; i++) {
            if (!trace.has(i)) {
                continue;
            }
            start = start < 0 ? i : start;
            if (i + 1 == trace.total.length || !trace.has(i + 1) || !trace.isJoined(i)) {
                bands.add(new Band(
                        Math.max(0, trace.frequencyHz[start] - trace.reachHz(start)),
                        trace.frequencyHz[i] + trace.reachHz(i)));
                start = -1;
            }
        }
        return merged(bands);
    }

    /** Records what site.yaml waives, and where it requires a band without a limit. */
    void checkRequirements(Outcome outcome) {
        List<String> waived = Stream.of("band", Position.POLARIZATION, Position.AZIMUTH, Position.HEIGHT)
                .filter(what -> !requires(what))
                .toList();
        if (!waived.isEmpty()) {
            outcome.note("site.yaml does not require coverage of " + Words.list(waived) + " for " + limit.name());
        }
        required.stream()
                .filter(band -> requires("band")
                        && !limit.covers(LimitLine.rounded(band.startHz()), LimitLine.rounded(band.stopHz())))
                .forEach(
                        band -> outcome.missing(limit.name() + " gives no limit in part of the required band " + band));
    }

    /** Records what is missing for each variant. */
    void check(List<Trace> all, Outcome outcome) {
        List<Map<String, String>> variants =
                all.stream().map(trace -> trace.position.variant()).distinct().toList();
        for (Map<String, String> variant : variants) {
            if (variants.stream()
                    .noneMatch(other ->
                            other.size() > variant.size() && other.entrySet().containsAll(variant.entrySet()))) {
                List<Trace> own = all.stream()
                        .filter(trace -> trace.position.isOf(variant))
                        .toList();
                check(own, variant.isEmpty() ? "" : "with " + variant + ", ", outcome);
            }
        }
    }

    private void check(List<Trace> traces, String prefix, Outcome outcome) {
        Map<Trace, List<Band>> heard = new LinkedHashMap<>();
        traces.stream()
                .filter(trace -> trace.acquisition.role(limit).canPass() && reaches(trace))
                .forEach(trace -> heard.put(trace, heard(trace)));
        Map<String, List<Band>> gaps = new LinkedHashMap<>();
        if (requires("band")) {
            for (Band cell : cells(heard.values())) {
                double middleHz = (cell.startHz() + cell.stopHz()) / 2;
                List<Trace> there = heard.keySet().stream()
                        .filter(trace -> covers(heard.getOrDefault(trace, List.of()), middleHz))
                        .toList();
                lacks(there, middleHz)
                        .forEach(lack -> gaps.computeIfAbsent(lack, key -> new ArrayList<>())
                                .add(cell));
            }
        } else {
            double lowestHz = traces.stream()
                    .mapToDouble(trace -> trace.frequencyHz[0])
                    .min()
                    .orElse(0);
            lacks(List.copyOf(heard.keySet()), lowestHz).forEach(lack -> gaps.put(lack, List.of()));
        }
        gaps.forEach((lack, cells) -> outcome.missing(
                prefix + (cells.isEmpty() ? "" : "at " + Band.list(merged(cells)) + " ") + "there is " + lack));
    }

    /** Whether one of some bands, which are in order and apart, holds a frequency. */
    static boolean covers(List<Band> bands, double frequencyHz) {
        int found = Collections.binarySearch(
                bands, new Band(frequencyHz, frequencyHz), Comparator.comparingDouble(Band::startHz));
        return found >= 0 || (found < -1 && bands.get(-found - 2).contains(frequencyHz));
    }

    /** The required bands, cut wherever a trace starts or ends and where the requirements change. */
    private List<Band> cells(Collection<List<Band>> heard) {
        TreeSet<Double> cuts = new TreeSet<>(List.of(30e6, 1e9));
        Stream.concat(required.stream(), heard.stream().flatMap(List::stream))
                .forEach(band -> cuts.addAll(List.of(band.startHz(), band.stopHz())));
        List<Band> cells = new ArrayList<>();
        for (Band band : required) {
            List<Double> inside = List.copyOf(cuts.subSet(band.startHz(), true, band.stopHz(), true));
            IntStream.range(Math.min(1, inside.size() - 1), inside.size())
                    .forEach(i -> cells.add(new Band(inside.get(Math.max(0, i - 1)), inside.get(i))));
        }
        return cells;
    }

    private List<String> lacks(List<Trace> traces, double frequencyHz) {
        if (traces.isEmpty()) {
            return List.of("no reading that can show a " + Acquisition.words(limit.detector()) + " limit to be met");
        }
        if (limit.unit().equals(LevelUnit.Quantity.VOLTAGE.unit())) {
            return List.of();
        }
        boolean loop =
                traces.stream().anyMatch(trace -> trace.match.value("axis").isPresent());
        if (loop || !requires(Position.POLARIZATION)) {
            return positionLacks(traces, !loop, frequencyHz).stream().toList();
        }
        List<String> lacks = new ArrayList<>();
        for (String polarization : List.of("H", "V")) {
            List<Trace> own = traces.stream()
                    .filter(trace -> trace.position.includes(polarization))
                    .toList();
            if (own.isEmpty()) {
                lacks.add("no reading in polarization " + polarization);
            } else {
                positionLacks(own, true, frequencyHz).ifPresent(lack -> lacks.add("in " + polarization + " " + lack));
            }
        }
        return lacks;
    }

    /** Above 1 GHz, the audit of the beam decides whether heights have to be scanned. */
    private Optional<String> positionLacks(List<Trace> traces, boolean onMast, double frequencyHz) {
        Map<Double, List<Position>> byHeight = traces.stream()
                .map(trace -> trace.position)
                .collect(Collectors.groupingBy(
                        position -> position.scansHeight() ? Double.POSITIVE_INFINITY : position.heightM()));
        double[] heightsM = byHeight.entrySet().stream()
                .filter(level -> !requires(Position.AZIMUTH) || goesRound(level.getValue()))
                .mapToDouble(Map.Entry::getKey)
                .toArray();
        if (heightsM.length == 0) {
            return Optional.of("no full turn in steps of at most " + Words.number(azimuthStepDeg)
                    + "° (capture {azimuth_deg}, or state maximized_over)");
        }
        boolean scan = onMast && requires(Position.HEIGHT) && frequencyHz >= 30e6 && frequencyHz <= 1e9;
        return !scan || spans(heightsM, scanM[0], scanM[1], heightStepM)
                ? Optional.empty()
                : Optional.of("no full turn at heights from " + Words.number(scanM[0]) + " to " + Words.number(scanM[1])
                        + " m in steps of at most " + Words.number(heightStepM)
                        + " m (capture {rx_height_m}, or state maximized_over)");
    }

    private boolean goesRound(List<Position> positions) {
        double[] degrees = positions.stream()
                .mapToDouble(Position::azimuthDeg)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return positions.stream().anyMatch(Position::scansAzimuth)
                || (degrees.length > 0
                        && spans(
                                ArrayUtils.add(degrees, degrees[0] + 360),
                                degrees[0],
                                degrees[0] + 360,
                                azimuthStepDeg));
    }

    /** Whether values reach from one end to the other with no wider gap between them. Infinity stands for all. */
    static boolean spans(double[] values, double from, double to, double step) {
        double reached = Double.NaN;
        for (double value :
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray()) {
            reached = value <= from + SLACK || value - reached <= step + SLACK ? value : reached;
        }
        return reached >= to - SLACK || ArrayUtils.contains(values, Double.POSITIVE_INFINITY);
    }
}
