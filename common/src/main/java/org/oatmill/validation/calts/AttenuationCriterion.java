package org.oatmill.validation.calts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.oatmill.campaign.BandRow;
import org.oatmill.campaign.TrendBand;
import org.oatmill.compliance.Result;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Scope;
import org.oatmill.finding.Showing;
import org.oatmill.sweep.Polarization;
import org.oatmill.table.Row;
import org.oatmill.text.Words;
import org.oatmill.uncertainty.Decision;
import org.oatmill.uncertainty.DecisionRule;
import org.oatmill.uncertainty.Tolerance;
import org.oatmill.uncertainty.Uncertainty;

/** From the site attenuations of a campaign to its rows, its scope, its reasons and its worst point. */
final class AttenuationCriterion {
    private static final double TOP_HZ = 1000e6;

    private AttenuationCriterion() {}

    /** The points are by frequency. */
    static void judge(CaltsEvaluation evaluation, List<AttenuationPoint> points) {
        Result result = evaluation.result;
        for (AttenuationPoint point : points) {
            result.add(point.describe(evaluation.row(CaltsMethod.NAME, point.rule(), point.setup())));
            if (!Double.isNaN(point.limitDb())) {
                result.add(point.ideal().describe(evaluation.row("uncertainty", point.rule(), point.setup())));
            }
        }
        Map<TrendBand, List<AttenuationPoint>> bands = points.stream()
                .collect(Collectors.groupingBy(
                        point -> TrendBand.of(point.nominalHz(), point.nominalHz() == TOP_HZ),
                        LinkedHashMap::new,
                        Collectors.toList()));
        bands.forEach((band, own) -> result.add(bandRow(evaluation, band, own)));
        result.show(Showing.JUDGED, scope(evaluation, points));
        double toleranceDb = evaluation.requirements.toleranceDb();
        result.summary()
                .set("points", points.size())
                .set("tolerance_db", toleranceDb)
                .set("decision_rule", DecisionRule.Kind.GUARD_BAND)
                .set("uncertainty", "not evaluated");
        result.method("A frequency passes if its deviation is less than " + Words.number(toleranceDb) + " dB − U,"
                + " where U (k = 2) combines the receiver's uncertainty with the tolerance term (CISPR 16-1-5:2003)");
        if (points.isEmpty()) {
            return;
        }
        AttenuationPoint worst = AttenuationPoint.worst(points);
        summarize(result.summary(), points, worst, toleranceDb);
        String where = Words.signedDb(worst.deviationDb()) + " at " + Words.mhz(worst.frequencyHz());
        String limit = "±" + Words.number(worst.limitDb(), 2) + " dB";
        List<AttenuationPoint> failing = points.stream()
                .filter(point -> point.decision() == Decision.FAIL)
                .toList();
        if (!failing.isEmpty()) {
            List<Double> failingHz =
                    failing.stream().map(AttenuationPoint::frequencyHz).toList();
            Flaw flaw = Code.OUT_OF_TOLERANCE
                    .flaw("site attenuation deviates by " + where + ", which is not within " + limit
                            + ", the tolerance of " + Words.number(toleranceDb)
                            + " dB less the uncertainty; it fails at " + Words.mhz(failingHz))
                    .in(failing.stream()
                            .flatMap(point -> point.files().stream())
                            .toList());
            result.fail(flaw, worst.marginDb(), scope(evaluation, failing));
        }
        result.met("all " + points.size() + " site attenuations are within " + Words.number(toleranceDb)
                + " dB less their uncertainty; the worst is " + where + ", where the limit is " + limit);
    }

    private static Row bandRow(CaltsEvaluation evaluation, TrendBand band, List<AttenuationPoint> points) {
        BandRow row = new BandRow(evaluation.campaign, evaluation.result, band, Polarization.H, Standard.DISTANCE_M);
        points.forEach(point -> row.add(point.frequencyHz(), point.deviationDb(), !point.doubtful()));
        List<String> rules = points.stream().map(point -> point.rule().name()).toList();
        evaluation.result.inputs().rows().stream()
                .filter(input -> rules.contains(input.text("measurement")))
                .forEach(row::use);
        AttenuationPoint worst = AttenuationPoint.worst(points);
        List<AttenuationPoint> sound =
                points.stream().filter(point -> !point.doubtful()).toList();
        String geometry = worst.rule().position() + " " + Words.number(Standard.TX_HEIGHT_M) + " m";
        String covered =
                Words.mhz(sound.stream().map(AttenuationPoint::nominalHz).toList());
        // A drift fails the site when it takes the outermost point to that point's own limit.
        List<AttenuationPoint> ascending = new ArrayList<>(sound.isEmpty() ? points : sound);
        ascending.sort(Comparator.comparingDouble(AttenuationPoint::deviationDb));
        return row.finish(0, geometry, List.of(geometry, covered))
                .set("status", AttenuationPoint.worstDecision(points))
                .set("margin_db", worst.marginDb())
                .set("worst_db", worst.deviationDb())
                .set("worst_frequency_hz", worst.frequencyHz())
                .set("lower_limit_db", -ascending.get(0).limitDb())
                .set("upper_limit_db", ascending.get(ascending.size() - 1).limitDb());
    }

    private static Scope scope(CaltsEvaluation evaluation, List<AttenuationPoint> points) {
        return Scope.union(points.stream().map(point -> evaluation.scope(point.rule(), point.frequencyHz())));
    }

    private static void summarize(
            Row summary, List<AttenuationPoint> points, AttenuationPoint worst, double toleranceDb) {
        Decision statement = AttenuationPoint.worstDecision(points);
        double leastDb = points.stream()
                .mapToDouble(AttenuationPoint::marginDb)
                .filter(Double::isFinite)
                .min()
                .orElse(Double.NaN);
        summary.set("worst_db", worst.deviationDb())
                .set("worst_frequency_hz", worst.frequencyHz())
                .set("worst_measurement", worst.rule().name())
                .set("worst_polarization", "H")
                .set("worst_position", worst.rule().position())
                .set("worst_tx_height_m", worst.setup().txHeightM())
                .set("margin_db", worst.marginDb())
                .set("decision_margin_db", leastDb)
                .set("statement", statement == Decision.UNDECIDED ? null : statement);
        double expandedDb = worst.ideal().expandedDb();
        if (!Double.isNaN(expandedDb)) {
            double k = Standard.COVERAGE_FACTOR;
            Uncertainty uncertainty = Uncertainty.of(expandedDb / k, Double.POSITIVE_INFINITY, k);
            summary.set("uncertainty", "evaluated")
                    .set("expanded_db", expandedDb)
                    .set("coverage_factor", k)
                    .set(
                            "probability_of_conformity",
                            Tolerance.within(toleranceDb).probabilityOfConformity(worst.deviationDb(), uncertainty));
        }
    }
}
