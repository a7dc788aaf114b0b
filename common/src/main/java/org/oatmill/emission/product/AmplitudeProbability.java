package org.oatmill.emission.product;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.oatmill.archive.Match;
import org.oatmill.sweep.Band;
import org.oatmill.sweep.Detector;
import org.oatmill.sweep.LevelUnit;
import org.oatmill.table.Row;
import org.oatmill.text.InputException;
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

    static void judge(List<Match> matches, FieldTraces fields, Outcome outcome) {
        Setting rule = matches.get(0).measurement().settings();
        List<Trace> traces =
                fields.readings(matches, rule.get("apd").get("unit").text(LevelUnit.Quantity.ELECTRIC_FIELD.unit()));
        Distance.convert(traces, rule.get("limit_distance_m").number(Double.NaN), Double.NaN, outcome);
        for (Trace trace : traces) {
            outcome.attempt(() -> {
                check(trace);
                fields.addUncertainty(List.of(trace));
                outcome.audit().addBandwidth(trace);
                outcome.measured(new Band(trace.frequencyHz[0], trace.frequencyHz[0]), List.of(trace));
                double[] levels = IntStream.range(0, trace.total.length)
                        .mapToDouble(i -> trace.judged(i, trace.total[i]))
                        .sorted()
                        .toArray();
                rule.get("apd").get("limits").items().forEach(limit -> judge(trace, levels, limit, outcome));
            });
        }
    }

    private static void check(Trace trace) {
        Acquisition acquisition = trace.acquisition;
        int samples = trace.total.length;
        String name = trace.match.path() + ": found ";
        if (!acquisition.sweep().isZeroSpan()) {
            throw new InputException(name + "a sweep over frequency, expected a zero-span trace");
        }
        if (acquisition.minHold()
                || acquisition.averaged()
                || !List.of(Detector.PEAK, Detector.SAMPLE).contains(acquisition.detector())) {
            throw new InputException(name + (acquisition.minHold() ? "min-hold" : acquisition.words())
                    + " readings, expected plain samples or peaks");
        }
        long lost = IntStream.range(0, samples).filter(i -> !trace.has(i)).count();
        if (lost > 0) {
            throw new InputException(
                    name + Words.count(lost, "sample") + " missing or outside a calibration, expected none");
        }
    }

    private static void judge(Trace trace, double[] ascending, Setting limit, Outcome outcome) {
        int samples = ascending.length;
        double limitLevel = limit.get("level").number();
        double probability = limit.get("probability").number();
        int allowed = Math.min(samples - 1, (int) Math.floor(probability * samples + 1e-9));
        double level = ascending[samples - 1 - allowed];
        long above = Arrays.stream(ascending)
                .filter(sample -> Decibels.exceeds(sample, limitLevel))
                .count();
        double needed = Math.ceil(
                trace.rule().get("apd").get("min_expected").number(DEFAULT_MIN_EXPECTED) / probability - 1e-6);
        String status = samples < needed ? "insufficient" : above > allowed ? "fail" : "pass";
        String polarization = trace.position.polarization();
        Row row = outcome.add(EmissionKind.APD)
                .set("measurement", trace.measurement())
                .set("frequency_hz", trace.frequencyHz[0])
                .set("samples", samples)
                .set("limit", limitLevel)
                .set("limit_probability", probability)
                .set("status", status)
                .set("unit", trace.unit)
                .set("detector", trace.acquisition.detector())
                .set("polarization", polarization.isEmpty() ? null : polarization)
                .set("path", trace.match.path());
        if (samples < needed) {
            outcome.missing(trace.match.path() + ": found " + Words.count(samples, "sample") + ", expected at least "
                    + Words.number(needed) + " for a probability of " + Words.number(probability, 12));
            return;
        }
        outcome.consider(row.set("level", level)
                .set("margin_db", Math.abs(limitLevel - level) <= Decibels.ROUNDING_DB ? 0 : limitLevel - level)
                .set("probability", (double) above / samples));
        String text = "at " + Words.mhz(trace.frequencyHz[0]) + ", " + above + " of " + samples + " samples exceed "
                + Words.number(limitLevel) + " " + trace.unit + ", where a probability of "
                + Words.number(probability, 12) + " allows " + allowed;
        if (above > allowed) {
            outcome.fail(text);
        } else {
            outcome.met(text);
        }
    }
}
