package org.oatmill.emission.product;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.oatmill.compliance.Result;
import org.oatmill.emission.LimitLine;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Placement;
import org.oatmill.finding.Scope;
import org.oatmill.finding.Showing;
import org.oatmill.sweep.Band;
import org.oatmill.text.Words;

/** Judges the files of one test that share a limit. */
final class LimitAssessment {
    private static final int DEFAULT_PEAKS = 10;
    private static final double DEFAULT_EXCURSION_DB = 6;

    private final List<EmissionRule> rules;
    private final FieldTraces fields;
    private final Result result;
    private final LimitLine whole;
    private final List<LimitLine> lines;
    private final ScanCoverage coverage;
    private final double distanceM;

    /** What a rule requires holds even if the test has none of its files. */
    LimitAssessment(List<EmissionRule> requiring, FieldTraces fields, Result result) {
        this.rules = requiring.stream().filter(fields::hasFiles).toList();
        this.fields = fields;
        this.result = result;
        this.whole = fields.limit(rules.get(0));
        this.lines = whole.byDetector();
        this.coverage = new ScanCoverage(requiring, whole, result);
        this.distanceM = EmissionRule.stated(rules, rule -> rule.limitDistanceM)
                .findFirst()
                .orElse(whole.distanceM());
    }

    void judge(SiteRecord record, Audit audit) {
        List<Trace> traces = prepare(record);
        coverage.checkRequirements();
        for (Trace trace : traces) {
            checkCorrections(trace);
            if (linesOf(trace).stream()
                    .anyMatch(line -> trace.acquisition.bearing(line).canPass())) {
                audit.add(trace, traces, whole);
            } else {
                result.add(Code.NOTE.flaw("the " + trace.acquisition.words() + " readings of " + trace.rule.name
                        + " cannot show that " + whole.name() + " is met"));
            }
        }
        boolean judged = false;
        for (LimitLine line : lines) {
            List<Trace> own = traces.stream()
                    .filter(trace -> linesOf(trace).contains(line))
                    .toList();
            coverage.check(line, own, traces);
            Envelope envelope = new Envelope(own, line, coverage, result);
            if (!envelope.points().isEmpty()) {
                conclude(line, envelope);
                store(line, envelope, own);
                judged = true;
            }
        }
        if (!judged) {
            result.add(Code.NOTHING_JUDGED.flaw("no reading could be judged against " + whole.name()));
        }
    }

    /** The lines into whose range a trace reaches. A sweep that only touches a line's end is not held against it. */
    private List<LimitLine> linesOf(Trace trace) {
        Scope range = trace.range();
        List<LimitLine> reached = lines.stream()
                .filter(line -> line.bands().stream()
                        .anyMatch(band -> !range.inside(band).isEmpty()))
                .toList();
        return reached.isEmpty() ? lines.subList(0, 1) : reached;
    }

    private List<Trace> prepare(SiteRecord record) {
        List<Trace> all = fields.readings(rules, whole.unit());
        List<Trace> minHolds =
                all.stream().filter(trace -> trace.acquisition.minHold()).toList();
        List<Trace> traces =
                all.stream().filter(trace -> !trace.acquisition.minHold()).toList();
        AmbientSweeps ambient = new AmbientSweeps(fields.ambient(rules, whole.unit()), result);
        for (Trace trace : traces) {
            if (!trace.rule.substitution.isPresent()) {
                ambient.addTo(trace, record);
            }
            minHolds.forEach(trace::addMinHold);
        }
        traces = LoopAxes.combine(traces, result);
        Distance.convert(traces, distanceM, whole.distanceExponent(), result);
        ambient.checkSwaps(traces, whole);
        fields.addUncertainty(traces);
        return traces;
    }

    /** A reading that has a limit but cannot be corrected might be the highest, even if others cover its place. */
    private void checkCorrections(Trace trace) {
        List<Band> lost = Band.where(
                trace.frequencyHz, i -> trace.uncorrectable.get(i) && !Double.isNaN(whole.at(trace.frequencyHz[i])));
        if (!lost.isEmpty()) {
            result.add(Code.NO_VALUE
                    .flaw("the readings of " + trace.rule.name + " at " + Band.list(lost)
                            + " lie outside a calibration or cannot be converted;"
                            + " if they are not needed, narrow band_mhz")
                    .in(trace.match.path())
                    .at(lost));
        }
    }

    private void conclude(LimitLine line, Envelope envelope) {
        String detector = Acquisition.words(line.detector());
        result.method("Limit: " + line.name() + ", " + detector + " (" + line.origin() + ").");
        envelope.worst(Point.Status.FAIL).ifPresent(point -> {
            Flaw flaw = envelope.flaw(
                    point,
                    Code.OUT_OF_TOLERANCE,
                    at -> "exceeds " + line.name() + " at " + at + "; the worst is " + point.words());
            result.fail(
                    flaw.toDo("Mend the product, then test it again."),
                    point.marginDb(),
                    envelope.scope(Point.Status.FAIL));
            if (Double.isNaN(point.ambient())) {
                result.add(Code.NOTE.flaw("the ambient at " + Words.mhz(point.frequencyHz())
                        + " is not known, so all of the reading was taken to be the product's"));
            }
        });
        envelope.worst(Point.Status.FINAL_NEEDED)
                .ifPresent(point -> result.add(envelope.flaw(
                        point,
                        Code.FINAL_NEEDED,
                        at -> "a final " + detector + " measurement in the standard bandwidth is needed at " + at
                                + "; the worst is " + point.words())));
        envelope.worst(Point.Status.MASKED)
                .ifPresent(point -> result.add(envelope.flaw(
                        point,
                        Code.MASKED,
                        at -> "the ambient masks " + at
                                + ": the total exceeds the limit, and the product's share cannot be told")));
        result.show(Showing.OPEN, envelope.scope(Point.Status.FINAL_NEEDED).and(envelope.scope(Point.Status.MASKED)));
        envelope.worst(Point.Status.PASS)
                .ifPresent(point -> result.met(
                        "meets " + line.name() + " " + coverage.scope(line) + "; the nearest is " + point.words()));
        List<Band> corrected = envelope.where(
                point -> point.status() == Point.Status.PASS && Decibels.exceeds(point.total(), point.limit()));
        if (!corrected.isEmpty()) {
            result.add(Code.NOTE
                    .flaw("at " + Band.list(corrected) + " the limit is met only after the ambient is taken off")
                    .at(corrected));
        }
    }

    private void store(LimitLine line, Envelope envelope, List<Trace> traces) {
        List<Point> peaks = envelope.peaks(
                (int) EmissionRule.stated(rules, rule -> rule.peaks).findFirst().orElse(DEFAULT_PEAKS),
                EmissionRule.stated(rules, rule -> rule.peakExcursionDb)
                        .findFirst()
                        .orElse(DEFAULT_EXCURSION_DB));
        for (int i = 0; i < peaks.size(); i++) {
            result.add(peaks.get(i)
                    .describe(result.row(EmissionKind.PEAKS))
                    .set("limit_name", line.name())
                    .set("rank", i + 1));
        }
        List<Band> intermittent =
                peaks.stream().filter(Point::isIntermittent).map(Point::band).toList();
        if (!intermittent.isEmpty()) {
            result.add(Code.NOTE
                    .flaw("the signal is intermittent at " + Band.list(intermittent)
                            + ", so a short measurement may have missed its highest level")
                    .at(intermittent));
        }
        Scope limited =
                Scope.of(Placement.ANY, Scope.of(Placement.ANY, line.bands()).bands());
        traces.forEach(trace ->
                result.show(Showing.JUDGED, trace.position.scope(trace.heard()).within(limited)));
        List<Point> points = envelope.points();
        points.stream()
                .collect(Collectors.groupingBy(Point::trace, LinkedHashMap::new, Collectors.toList()))
                .forEach((trace, own) -> trace.explain(own, line.name(), result));
        result.add(result.row(EmissionKind.SPECTRA)
                .set("limit_name", line.name())
                .set("limit_detector", line.detector())
                .set("distance_m", distanceM)
                .set("unit", line.unit())
                .set("frequency_hz", envelope.each(Point::frequencyHz))
                .set("level", envelope.each(Point::level))
                .set("limit", envelope.each(Point::limit))
                .set("ambient_level", envelope.each(Point::ambient))
                .set(
                        "status",
                        points.stream().map(point -> Words.of(point.status())).toList()));
    }
}
