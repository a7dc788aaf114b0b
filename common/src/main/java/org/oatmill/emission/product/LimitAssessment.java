package org.oatmill.emission.product;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oatmill.archive.Match;
import org.oatmill.archive.Measurement;
import org.oatmill.emission.LimitLine;
import org.oatmill.emission.LimitLines;
import org.oatmill.sweep.Band;
import org.oatmill.sweep.LevelUnit;
import org.oatmill.text.InputException;
import org.oatmill.text.Words;
import org.oatmill.yaml.Setting;

/** Judges the files of one test that share a limit line. */
final class LimitAssessment {
    private static final int DEFAULT_PEAKS = 10;
    private static final double DEFAULT_EXCURSION_DB = 6;

    private final List<Match> matches;
    private final List<Setting> rules;
    private final FieldTraces fields;
    private final SiteRecord record;
    private final Outcome outcome;
    private final List<Setting> requiring;
    private final LimitLine whole;
    private final double distanceM;

    /** The absent rules are those of this limit of which the test has no file. What they require still holds. */
    LimitAssessment(List<Match> matches, List<Setting> absent, FieldTraces fields, SiteRecord record, Outcome outcome) {
        this.matches = matches;
        this.rules = matches.stream()
                .map(Match::measurement)
                .distinct()
                .map(Measurement::settings)
                .toList();
        this.fields = fields;
        this.record = record;
        this.outcome = outcome;
        Setting line = rules.get(0).get("limit");
        this.whole = LimitLines.of(line, fields.tables()).orElseThrow();
        this.requiring = Stream.concat(rules.stream(), absent.stream()).toList();
        this.distanceM = rules.get(0).get("limit_distance_m").number(whole.distanceM());
        if (Math.abs(distanceM - whole.distanceM()) > 0) {
            throw new InputException(whole.name() + " is headed as holding at " + Words.number(whole.distanceM())
                    + " m, which contradicts limit_distance_m: " + Words.number(distanceM));
        }
        LimitLines.tableOf(line)
                .ifPresent(path -> outcome.inputs.add(
                        matches.get(0), "limit", fields.tables().file(path)));
    }

    void judge() {
        List<Trace> traces = prepare();
        if (traces.isEmpty()) {
            outcome.missing("there is no trace to hold against " + whole.name());
            return;
        }
        new ScanCoverage(requiring, whole, whole).checkRequirements(outcome);
        List<LimitLine> lines = whole.byDetector();
        for (Trace trace : traces) {
            checkCorrections(trace);
            List<LimitLine> own = linesOf(trace, lines);
            if (own.stream().anyMatch(line -> trace.acquisition.role(line).canPass())) {
                outcome.audit().add(trace, traces);
                outcome.audit().addAmbient(trace, whole);
            } else {
                outcome.note("the " + trace.acquisition.words() + " readings of " + trace.measurement()
                        + " cannot show that a " + Acquisition.words(own.get(0).detector()) + " limit is met");
            }
        }
        boolean judged = false;
        for (LimitLine line : lines) {
            judged |= judge(
                    line,
                    traces.stream()
                            .filter(trace -> linesOf(trace, lines).contains(line))
                            .toList(),
                    traces);
        }
        if (!judged) {
            outcome.missing("no reading could be judged against " + whole.name());
        }
    }

    /** The lines into whose range a trace reaches. A sweep that only touches a line's end is not held against it. */
    private static List<LimitLine> linesOf(Trace trace, List<LimitLine> lines) {
        List<LimitLine> reached = lines.stream()
                .filter(line -> line.bands().stream()
                        .anyMatch(band -> trace.frequencyHz[0] < band.stopHz()
                                && trace.frequencyHz[trace.frequencyHz.length - 1] > band.startHz()))
                .toList();
        return reached.isEmpty() || !trace.scan ? lines : reached;
    }

    /** Whether any of a line's own traces could be held against it. */
    private boolean judge(LimitLine line, List<Trace> traces, List<Trace> all) {
        ScanCoverage coverage = new ScanCoverage(requiring, whole, line);
        Envelope envelope = new Envelope(traces, line, coverage);
        if (coverage.isRequired(all)) {
            coverage.check(all, outcome);
        } else if (envelope.points().isEmpty()) {
            return false;
        }
        outcome.method(
                "Limit: " + line.name() + ", " + Acquisition.words(line.detector()) + " (" + line.origin() + ").");
        if (envelope.points().isEmpty()) {
            return false;
        }
        conclude(line, coverage, envelope);
        store(line, envelope, traces);
        return true;
    }

    private List<Trace> prepare() {
        Map<Boolean, List<Trace>> byHold = fields.readings(matches, whole.unit()).stream()
                .collect(Collectors.partitioningBy(trace -> trace.acquisition.minHold()));
        List<Trace> ambient = fields.ambient(
                rules.stream().map(rule -> rule.get("name").text()).collect(Collectors.toSet()), whole.unit());
        List<Trace> traces = byHold.getOrDefault(false, List.of());
        for (Trace trace : traces) {
            if (!trace.rule().get("substitution").isPresent()) {
                Companions.addAmbient(trace, ambient, record);
            }
            if (trace.acquisition.holdsPeaks()) {
                Companions.addMinHold(trace, byHold.getOrDefault(true, List.of()));
            }
        }
        traces = Companions.combineAxes(traces, outcome);
        Distance.convert(traces, distanceM, whole.distanceExponent(), outcome);
        fields.addUncertainty(traces);
        return traces;
    }

    /** A reading that has a limit but cannot be corrected might be the highest, even if others cover its place. */
    private void checkCorrections(Trace trace) {
        List<Band> lost = Band.where(
                trace.frequencyHz, i -> trace.uncorrectable.get(i) && !Double.isNaN(whole.at(trace.frequencyHz[i])));
        if (!lost.isEmpty()) {
            outcome.missing("the readings of " + trace.measurement() + " at " + Band.list(lost)
                    + " lie outside a calibration or cannot be converted; if they are not needed, narrow band_mhz");
        }
    }

    private void conclude(LimitLine limit, ScanCoverage coverage, Envelope envelope) {
        envelope.worst(Point.Status.FAIL).ifPresent(point -> {
            outcome.fail("exceeds " + limit.name() + " at " + Band.list(where(envelope, Point.Status.FAIL))
                    + "; the worst is " + point.words());
            if (Double.isNaN(point.ambient())) {
                outcome.note("the ambient at " + Words.mhz(point.frequencyHz())
                        + " is not known, so all of the reading was taken to be the product's");
            }
        });
        envelope.worst(Point.Status.FINAL_NEEDED)
                .ifPresent(point -> outcome.missing("a final " + Acquisition.words(limit.detector())
                        + " measurement in the standard bandwidth is needed at "
                        + Band.list(where(envelope, Point.Status.FINAL_NEEDED)) + "; the worst is " + point.words()));
        List<Band> masked = where(envelope, Point.Status.MASKED);
        if (!masked.isEmpty()) {
            outcome.masked(masked);
            outcome.missing("the ambient masks " + Band.list(masked)
                    + ": the total exceeds the limit, and the product's share cannot be told");
        }
        envelope.worst(Point.Status.PASS)
                .ifPresent(point -> outcome.met(
                        "meets " + limit.name() + " " + coverage.scope() + "; the nearest is " + point.words()));
        List<Band> corrected = envelope.where(
                point -> point.status() == Point.Status.PASS && Decibels.exceeds(point.total(), point.limit()));
        if (!corrected.isEmpty()) {
            outcome.note("at " + Band.list(corrected) + " the limit is met only after the ambient is taken off");
        }
    }

    private static List<Band> where(Envelope envelope, Point.Status status) {
        return envelope.where(point -> point.status() == status);
    }

    private double stated(String key, double fallback) {
        return rules.stream()
                .map(rule -> rule.get(key))
                .filter(Setting::isPresent)
                .findFirst()
                .map(Setting::number)
                .orElse(fallback);
    }

    private void store(LimitLine limit, Envelope envelope, List<Trace> traces) {
        List<Point> peaks =
                envelope.peaks((int) stated("peaks", DEFAULT_PEAKS), stated("peak_excursion_db", DEFAULT_EXCURSION_DB));
        for (int i = 0; i < peaks.size(); i++) {
            outcome.consider(peaks.get(i)
                    .describe(outcome.add(EmissionKind.PEAKS))
                    .set("limit_name", limit.name())
                    .set("rank", i + 1));
        }
        List<String> intermittent = peaks.stream()
                .filter(Point::isIntermittent)
                .map(point -> Words.mhz(point.frequencyHz()))
                .toList();
        if (!intermittent.isEmpty()) {
            outcome.note("the signal is intermittent at " + Words.list(intermittent)
                    + ", so a short measurement may have missed its highest level");
        }
        List<Point> points = envelope.points();
        if (!limit.unit().equals(LevelUnit.Quantity.VOLTAGE.unit())) {
            outcome.measured(
                    new Band(
                            points.get(0).frequencyHz(),
                            points.get(points.size() - 1).frequencyHz()),
                    traces);
        }
        outcome.add(EmissionKind.SPECTRA)
                .set("limit_name", limit.name())
                .set("limit_detector", limit.detector())
                .set("distance_m", distanceM)
                .set("unit", limit.unit())
                .set(
                        "frequency_hz",
                        points.stream().mapToDouble(Point::frequencyHz).toArray())
                .set("level", points.stream().mapToDouble(Point::level).toArray())
                .set("limit", points.stream().mapToDouble(Point::limit).toArray())
                .set(
                        "ambient_level",
                        points.stream().mapToDouble(Point::ambient).toArray())
                .set(
                        "status",
                        points.stream().map(point -> Words.of(point.status())).toList());
    }
}
