package org.oatmill.validation.calts;

import java.util.List;
import org.oatmill.compliance.Result;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Scope;
import org.oatmill.finding.Showing;
import org.oatmill.table.Row;
import org.oatmill.text.Words;
import org.oatmill.uncertainty.Decision;
import org.oatmill.uncertainty.DecisionRule;
import org.oatmill.uncertainty.Tolerance;
import org.oatmill.uncertainty.Uncertainty;

/** From the site attenuations of a campaign to its rows, its scope, its reasons and its worst point. */
final class AttenuationCriterion {
    private AttenuationCriterion() {}

    static void judge(CaltsEvaluation evaluation, List<AttenuationPoint> points) {
        Result result = evaluation.result;
        for (AttenuationPoint point : points) {
            result.add(point.describe(evaluation.row(CaltsMethod.NAME, point.rule(), point.setup())));
            if (!Double.isNaN(point.limitDb())) {
                result.add(point.ideal().describe(evaluation.row("uncertainty", point.rule(), point.setup())));
            }
        }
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
            List<Double> failingHz = failing.stream()
                    .map(AttenuationPoint::frequencyHz)
                    .distinct()
                    .toList();
            Flaw flaw = Code.OUT_OF_TOLERANCE
                    .flaw("site attenuation deviates by " + where + ", which is not within " + limit
                            + ", the tolerance of " + Words.number(toleranceDb)
                            + " dB less the uncertainty; it fails at " + CaltsEvaluation.list(failingHz))
                    .in(failing.stream()
                            .flatMap(point -> point.files().stream())
                            .toList());
            result.fail(flaw, worst.marginDb(), scope(evaluation, failing));
        }
        result.met("all " + points.size() + " site attenuations are within " + Words.number(toleranceDb)
                + " dB less their uncertainty; the worst is " + where + ", where the limit is " + limit);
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
