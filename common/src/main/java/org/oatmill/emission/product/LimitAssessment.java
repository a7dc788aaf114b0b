package org.oatmill.emission.product;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.oatmill.compliance.Result;
import org.oatmill.emission.LimitLine;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Scope;
import org.oatmill.finding.Showing;
import org.oatmill.sweep.Band;
import org.oatmill.sweep.Decibels;
import org.oatmill.table.Row;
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
        long spectra = result.added(EmissionKind.SPECTRA).count();
        for (LimitLine line : lines) {
            List<Trace> own = traces.stream()
                    .filter(trace -> linesOf(trace).contains(line))
                    .toList();
            coverage.check(line, own, traces);
            Envelope envelope = new Envelope(own, line, coverage, result);
            if (!envelope.points().isEmpty()) {
                conclude(line, envelope);
                store(line, envelope, own);
            }
        }
        if (result.added(EmissionKind.SPECTRA).count() == spectra) {
            result.add(Code.NOTHING_JUDGED.flaw("no reading could be judged against " + whole.name()));
        }
    }

    private List<LimitLine> linesOf(Trace trace) {
        List<LimitLine> reached = lines.stream().filter(trace::reaches).toList();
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
        new Distance(distanceM, whole.distanceExponent(), result).convert(traces);
        ambient.checkSwaps(traces, whole);
        fields.addUncertainty(traces);
        return traces;
    }

    /** A reading that has a limit but cannot be corrected might be the highest, even if others cover its place. */
    private void checkCorrections(Trace trace) {
        List<Band> lost = Band.where(
                trace.frequencyHz, i -> trace.uncorrectable.get(i) && !Double.isNaN(whole.at(trace.frequencyHz[i])));
        Flaw flaw = Code.NO_VALUE.flaw(
                "the readings of " + trace.rule.name + " lie outside a calibration or cannot be converted");
        result.addAt(
                lost, flaw.in(trace.match.path()).toDo("Supply a certificate that reaches them, or narrow band_mhz."));
    }

    private void conclude(LimitLine line, Envelope envelope) {
        String detector = Acquisition.words(line.detector());
        result.method("Limit: " + line.name() + ", " + detector + " (" + line.origin() + ").");
        for (Point.Status status : Point.Status.values()) {
            List<Point> points = envelope.with(status);
            if (points.isEmpty()) {
                continue;
            }
            List<Band> bands = envelope.where(point -> point.status() == status);
            String at = Band.list(bands);
            String worst = points.get(0).words();
            Flaw flaw =
                    switch (status) {
                        case FAIL ->
                            Code.OUT_OF_TOLERANCE.flaw(
                                    "exceeds " + line.name() + " at " + at + "; the worst is " + worst);
                        case FINAL_NEEDED ->
                            Code.FINAL_NEEDED.flaw(
                                    "a final " + detector + " measurement in the standard bandwidth is needed at " + at
                                            + "; the worst is " + worst);
                        case MASKED ->
                            Code.MASKED.flaw("the ambient masks " + at
                                    + ": the total exceeds the limit, and the product's share cannot be told");
                        case PASS, UNJUDGED -> null;
                    };
            List<String> files =
                    points.stream().map(point -> point.trace().match.path()).toList();
            if (flaw == null) {
                result.met("meets " + line.name() + " " + coverage.scope(line) + "; the nearest is " + worst);
            } else if (status == Point.Status.FAIL) {
                result.fail(
                        flaw.in(files).toDo(EmissionKind.MEND), points.get(0).marginDb(), envelope.scope(status));
            } else {
                result.add(flaw.in(files).at(bands));
                result.show(Showing.OPEN, envelope.scope(status));
            }
        }
        result.addAt(
                envelope.where(point -> point.status() == Point.Status.FAIL && Double.isNaN(point.ambient())),
                Code.NOTE.flaw("the ambient is not known, so all of the reading was taken to be the product's"));
        result.addAt(
                envelope.where(
                        point -> point.status() == Point.Status.PASS && Decibels.exceeds(point.total(), point.limit())),
                Code.NOTE.flaw("the limit is met only after the ambient is taken off"));
    }

    private void store(LimitLine line, Envelope envelope, List<Trace> traces) {
        List<Point> peaks = envelope.peaks(
                (int) EmissionRule.stated(rules, rule -> rule.peaks).findFirst().orElse(DEFAULT_PEAKS),
                EmissionRule.stated(rules, rule -> rule.peakExcursionDb)
                        .findFirst()
                        .orElse(DEFAULT_EXCURSION_DB));
        for (int i = 0; i < peaks.size(); i++) {
            Row row = peaks.get(i).describe(result.row(EmissionKind.PEAKS));
            result.add(row.set("limit_name", line.name()).set("rank", i + 1));
        }
        result.addAt(
                peaks.stream().filter(Point::isIntermittent).map(Point::band).toList(),
                Code.NOTE.flaw("a short measurement may have missed the highest level, as the signal is intermittent"));
        Scope limited = Scope.over(line.bands());
        traces.forEach(trace ->
                result.show(Showing.JUDGED, trace.position.of(trace.heard().within(limited))));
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
