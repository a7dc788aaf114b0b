package org.oatmill.emission.product;

import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.oatmill.compliance.Result;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Placement;
import org.oatmill.finding.Scope;
import org.oatmill.finding.Showing;
import org.oatmill.sweep.Decibels;
import org.oatmill.sweep.Detector;
import org.oatmill.sweep.LevelUnit;
import org.oatmill.table.Row;
import org.oatmill.text.Words;
import org.oatmill.yaml.Setting;

/**
 * The amplitude probability distribution of zero-span traces (CISPR 16-2-3:2006). Method 1 holds the level that is
 * exceeded with a probability against a limit; method 2 the probability of exceeding a level. Both are counted from the
 * samples without interpolation, so for one pair of level and probability they agree.
 */
final class AmplitudeProbability {
    private static final double DEFAULT_MIN_EXPECTED = 10;

    private AmplitudeProbability() {}

    static void judge(EmissionRule rule, FieldTraces fields, Audit audit, Result result) {
        List<Trace> traces =
                fields.readings(List.of(rule), rule.apd.get("unit").text(LevelUnit.Quantity.ELECTRIC_FIELD.unit()));
        new Distance(rule.limitDistanceM, Double.NaN, result).convert(traces);
        for (Trace trace : traces) {
            result.attempt(() -> {
                check(trace, result);
                fields.addUncertainty(List.of(trace));
                audit.addBandwidth(trace);
                List<Integer> ascending = trace.judgedPoints()
                        .boxed()
                        .sorted(Comparator.comparingDouble(i -> trace.judged(i, trace.total[i])))
                        .toList();
                rule.apd.get("limits").items().forEach(limit -> judge(trace, ascending, limit, result));
            });
        }
    }

    private static void check(Trace trace, Result result) {
        Acquisition acquisition = trace.acquisition;
        Consumer<String> refuse = found -> result.refuse(Code.SET_UP.found(trace.match.path(), found));
        if (!acquisition.sweep().isZeroSpan()) {
            refuse.accept("a sweep over frequency, expected a zero-span trace");
        }
        if (acquisition.minHold()
                || acquisition.averaged()
                || !List.of(Detector.PEAK, Detector.SAMPLE).contains(acquisition.detector())) {
            refuse.accept((acquisition.minHold() ? "min-hold" : acquisition.words())
                    + " readings, expected plain samples or peaks");
        }
        long lost = trace.total.length - trace.judgedPoints().count();
        if (lost > 0) {
            refuse.accept(Words.count(lost, "sample") + " missing or outside a calibration, expected none");
        }
    }

    private static void judge(Trace trace, List<Integer> ascending, Setting limit, Result result) {
        int samples = ascending.size();
        double limitLevel = limit.get("level").number();
        double probability = limit.get("probability").number();
        int allowed = Math.min(samples - 1, (int) Math.floor(probability * samples + 1e-9));
        int index = ascending.get(samples - 1 - allowed);
        long above = trace.judgedPoints()
                .filter(i -> Decibels.exceeds(trace.judged(i, trace.total[i]), limitLevel))
                .count();
        Point point = new Point(
                trace,
                index,
                trace.judged(index, trace.total[index]),
                limitLevel,
                above > allowed ? Point.Status.FAIL : Point.Status.PASS);
        double needed = Math.ceil(trace.rule.apd.get("min_expected").number(DEFAULT_MIN_EXPECTED) / probability - 1e-6);
        Row row = point.describeLevel(result.row(EmissionKind.APD));
        result.add(row.set("samples", samples).set("limit_probability", probability));
        if (samples < needed) {
            row.set("status", "insufficient").set("level", null).set("margin_db", null);
            String least = Words.number(needed) + " for a probability of " + Words.number(probability, 12);
            result.add(Code.SET_UP.found(
                    trace.match.path(), Words.count(samples, "sample") + ", expected at least " + least));
            return;
        }
        row.set("probability", (double) above / samples);
        trace.explain(List.of(point), "probability " + Words.number(probability, 12), result);
        Scope scope = trace.position
                .of(trace.heard())
                .moved(place ->
                        new Placement(place.polarization(), "amplitude probability", Double.NaN, place.distanceM()));
        result.show(Showing.JUDGED, scope);
        String text = "at " + Words.mhz(trace.frequencyHz[0]) + ", " + above + " of " + samples + " samples exceed "
                + Words.number(limitLevel) + " " + trace.unit + ", where a probability of "
                + Words.number(probability, 12) + " allows " + allowed;
        if (above > allowed) {
            Flaw flaw = Code.OUT_OF_TOLERANCE.flaw(text).in(trace.match.path()).toDo(EmissionKind.MEND);
            result.fail(flaw, point.marginDb(), scope.within(Scope.of(Placement.ANY, point.band())));
        } else {
            result.met(text);
        }
    }
}
