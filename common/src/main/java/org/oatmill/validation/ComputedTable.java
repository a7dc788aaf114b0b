package org.oatmill.validation;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.oatmill.archive.Match;
import org.oatmill.archive.RuleCheck;
import org.oatmill.evidence.Traced;
import org.oatmill.finding.Code;
import org.oatmill.judging.Evaluation;
import org.oatmill.judging.Place;
import org.oatmill.judging.PlaceSeries;
import org.oatmill.judging.SiteSweep;
import org.oatmill.text.Words;
import org.oatmill.yaml.Setting;

/** Results that a laboratory has already worked out, which a rule with the key {@code computed} takes for sweeps. */
final class ComputedTable {
    private static final String KEY = "computed";
    private static final String DEVIATION = "deviation";
    private static final String SITE_ATTENUATION = "site_attenuation";

    /** Printed tables of theory are rounded to 0.1 dB. No measurement agrees so well at every frequency. */
    private static final double THEORY_DB = 0.1;

    private static final int LEAST_POINTS = 5;

    /** No site is so far off over half of its band. */
    private static final double OTHER_QUANTITY_DB = 20;

    private ComputedTable() {}

    static void check(RuleCheck rule) {
        rule.needs("columns", KEY);
        rule.excludes(
                KEY, "direct", "direct_after", "direct_path", "site_path", "noise", "noise_trace", "gate", "tones");
        String quantity = rule.settings().get(KEY).text("");
        if (quantity.isEmpty()) {
            return;
        }
        if (rule.settings().get("repeats").text("").equals("scan")
                || (rule.has("rx_height_m")
                        && !rule.settings().get("rx_height_m").isWritten())) {
            rule.report(KEY, "found the steps of a height scan, expected the scan's result");
        }
        List<String> applied =
                switch (quantity) {
                    case SITE_ATTENUATION -> List.of();
                    case DEVIATION -> List.of("correction", "coupling", "theory", "reference");
                    default -> List.of("correction", "coupling");
                };
        applied.stream()
                .filter(rule::has)
                .forEach(key -> rule.report(
                        key,
                        "found this key with \"computed: " + quantity
                                + "\", expected none, since the table already includes it"));
    }

    /** Whether a rule's values are yet to be freed of the antenna factors, as those of sweeps are. */
    static boolean needsAntennas(Setting rule) {
        return !rule.get(KEY).isWritten() || rule.get(KEY).text("").equals(SITE_ATTENUATION);
    }

    static boolean holdsDeviations(Match file) {
        return file.value(KEY).orElse("").equals(DEVIATION);
    }

    /** The table's values in the place of an attenuation, with no drift, noise or gate to check. */
    static Attenuation read(Evaluation evaluation, SiteSweep site) {
        Match file = site.match();
        evaluation
                .result()
                .add(Code.NOT_RECOMPUTED
                        .flaw(file.measurement().name() + " is judged from the laboratory's own table, " + file.path()
                                + ", and is not recomputed from sweeps")
                        .in(file.path()));
        double[] noneDb = new double[site.frequencyHz().length];
        return new Attenuation(
                site,
                site.path().level(),
                noneDb,
                noneDb,
                Arrays.stream(noneDb).map(any -> Double.NaN).toArray(),
                List.of());
    }

    /** Deviations as they stand. What was measured, and against what, is not known. */
    static PlaceSeries deviations(Evaluation evaluation, Place place, Scan scan) {
        PlaceSeries series = scan.deviation(place, Traced.zero(scan.frequencyHz.length), any -> 0, Double.MAX_VALUE);
        series.columns.remove("measured_db");
        evaluation.result().method(place.measurement() + ": deviations as the laboratory's table gives them");
        return believed(evaluation, series);
    }

    /** Refuses a table whose deviations show that it is the theory itself, or another quantity than the rule says. */
    static PlaceSeries believed(Evaluation evaluation, PlaceSeries series) {
        double[] sizeDb = Arrays.stream(series.valueDb)
                .filter(Double::isFinite)
                .map(Math::abs)
                .toArray();
        if (!series.source.isComputed()) {
            return series;
        }
        String path = series.source.path();
        if (sizeDb.length >= LEAST_POINTS && Arrays.stream(sizeDb).allMatch(db -> db <= THEORY_DB)) {
            evaluation
                    .result()
                    .refuse(Code.COPY.found(
                            path,
                            "no deviation above " + THEORY_DB + " dB for " + series.place
                                    + ", as of the theory itself or a placeholder; expected measured values"));
        }
        double medianDb = new Median().evaluate(sizeDb);
        if (medianDb > OTHER_QUANTITY_DB) {
            evaluation
                    .result()
                    .refuse(Code.WRONG_QUANTITY.found(
                            path,
                            "values that lie about " + Words.number(medianDb, 0) + " dB off for " + series.place
                                    + ", expected what \"computed: " + series.source.text(KEY) + "\" says"));
        }
        return series;
    }
}
