package org.oatmill.emission.product;

import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.oatmill.compliance.Result;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Placement;
import org.oatmill.finding.Showing;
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
        Distance.convert(traces, rule.limitDistanceM, Double.NaN, result);
        for (Trace trace : traces) {
            result.attempt(() -> {
                check(trace, result);
                fields.addUncertainty(List.of(trace));
                audit.addBandwidth(trace);
                List<Point> ascending = trace.judgedPoints()
                        .mapToObj(i ->
                                new Point(trace, i, trace.judged(i, trace.total[i]), Double.NaN, Point.Status.UNJUDGED))
                        .sorted(Comparator.comparingDouble(Point::level))
                        .toList();
                rule.apd.get("limits").items().forEach(limit -> judge(trace, ascending, limit, result));
            });
        }
    }

    private static void check(Trace trace, Result result) {
        Acquisition acquisition = trace.acquisition;
        Consumer<String> refuse = found -> result.refuse(
                Code.SET_UP.flaw(trace.match.path() + ": found " + found).in(trace.match.path()));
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

    private static void judge(Trace trace, List<Point> ascending, Setting limit, Result result) {
        int samples = ascending.size();
        double limitLevel = limit.get("level").number();
        double probability = limit.get("probability").number();
        int allowed = Math.min(samples - 1, (int) Math.floor(probability * samples + 1e-9));
        Point point = ascending.get(samples - 1 - allowed);
        long above = ascending.stream()
                .filter(sample -> Decibels.exceeds(sample.level(), limitLevel))
                .count();
        double needed = Math.ceil(trace.rule.apd.get("min_expected").number(DEFAULT_MIN_EXPECTED) / probability - 1e-6);
        String status = samples < needed ? "insufficient" : above > allowed ? "fail" : "pass";
        String polarization = trace.position.polarization();
        Row row = result.row(EmissionKind.APD)
                .set("measurement", trace.rule.name)
                .set("frequency_hz", trace.frequencyHz[0])
                .set("samples", samples)
                .set("limit", limitLevel)
                .set("limit_probability", probability)
                .set("status", status)
                .set("unit", trace.unit)
                .set("detector", trace.acquisition.detector())
                .set("polarization", polarization.isEmpty() ? null : polarization)
                .set("path", trace.match.path());
        result.add(row);
        if (samples < needed) {
            result.add(Code.SET_UP
                    .flaw(trace.match.path() + ": found " + Words.count(samples, "sample") + ", expected at least "
                            + Words.number(needed) + " for a probability of " + Words.number(probability, 12))
                    .in(trace.match.path()));
            return;
        }
        double marginDb = Math.abs(limitLevel - point.level()) <= Decibels.ROUNDING_DB ? 0 : limitLevel - point.level();
        row.set("level", point.level()).set("margin_db", marginDb).set("probability", (double) above / samples);
        trace.explain(List.of(point), "probability " + Words.number(probability, 12), result);
        UnaryOperator<Placement> asDistribution =
                place -> new Placement(place.polarization(), "amplitude probability", Double.NaN, place.distanceM());
        result.show(Showing.JUDGED, trace.position.scope(trace.heard()).moved(asDistribution));
        String text = "at " + Words.mhz(trace.frequencyHz[0]) + ", " + above + " of " + samples + " samples exceed "
                + Words.number(limitLevel) + " " + trace.unit + ", where a probability of "
                + Words.number(probability, 12) + " allows " + allowed;
        if (above > allowed) {
            Flaw flaw = Code.OUT_OF_TOLERANCE
                    .flaw(text)
                    .in(trace.match.path())
                    .toDo("Mend the product, then test it again.");
            result.fail(
                    flaw, marginDb, trace.position.scope(List.of(point.band())).moved(asDistribution));
        } else {
            result.met(text);
        }
    }
}
