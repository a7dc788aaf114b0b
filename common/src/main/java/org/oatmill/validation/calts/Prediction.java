package org.oatmill.validation.calts;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.oatmill.campaign.AttachedBudget;
import org.oatmill.finding.Code;
import org.oatmill.table.Row;
import org.oatmill.uncertainty.Uncertainty;

/**
 * The site attenuation of an ideal site for one arrangement, and how closely a measurement can be held to it:
 * U = hypot(receiver, tolerance term).
 *
 * @param droopDb what the dipoles' droop adds to the measured value
 * @param expandedDb U; NaN if the rule's budget is not evaluated
 * @param standardDb the standard uncertainty from each cause
 */
record Prediction(
        Arrangement stated,
        double droopDb,
        double theoryDb,
        double toleranceTermDb,
        double expandedDb,
        Map<String, Double> standardDb) {
    /** The standard's value where the tolerances are not computed. */
    private static final double FIXED_TOLERANCE_TERM_DB = 0.2;

    /** No resonant dipole is shorter than this many wavelengths. */
    private static final double SHORTENED_BELOW = 0.44;

    static Prediction of(CaltsEvaluation evaluation, CaltsRule rule, Arrangement stated, double foundDb) {
        Setup setup = stated.setup();
        double droopDb = Droop.increaseDb(rule.droopCm(), setup);
        double theoryDb;
        ToleranceTerm tolerances;
        if (rule.usesMomentMethod()) {
            if (stated.lengthM() < SHORTENED_BELOW * SinusoidalDipole.wavelengthM(setup.frequencyHz())) {
                evaluation.result.add(Code.CAVEAT.flaw(rule.name() + ": the theory of shortened dipoles depends by"
                        + " some tenths of a dB on their feed gap, which is not modelled;"
                        + " U includes that only if a budget does"));
            }
            MomentTheory model = new MomentTheory(stated.lengthM(), stated.radiusM());
            theoryDb = model.attenuationDb(setup);
            tolerances = model.toleranceTerm(setup, evaluation.requirements.lengthToleranceM(stated.lengthM()));
        } else {
            CaltsTheory model =
                    new CaltsTheory(Standard.nominal(setup.frequencyHz()).frequencyHz(), setup);
            theoryDb = model.siteAttenuationDb();
            tolerances = model.toleranceTerm();
        }
        double receiverDb = rule.receiverUncertaintyDb();
        AttachedBudget budget = new AttachedBudget(evaluation.evidence, rule.file());
        if (budget.name().isPresent()) {
            Uncertainty own = budget.at(setup.frequencyHz(), foundDb - droopDb);
            if (!own.isEvaluated()) {
                evaluation.result.add(Code.UNCERTAINTY_MISSING.flaw("the budget is not evaluated: " + own.cause()));
                return new Prediction(stated, droopDb, theoryDb, Double.NaN, Double.NaN, Map.of());
            }
            receiverDb = Math.max(receiverDb, Math.max(own.expanded(), Standard.COVERAGE_FACTOR * own.combined()));
        }
        Map<String, Double> standardDb = new LinkedHashMap<>();
        standardDb.put(budget.name().orElse("Receiver"), receiverDb / Standard.COVERAGE_FACTOR);
        double termDb = tolerances.expandedDb();
        if (rule.fixesToleranceTerm() && termDb < FIXED_TOLERANCE_TERM_DB) {
            termDb = FIXED_TOLERANCE_TERM_DB;
            standardDb.merge("Tolerances of the setup", termDb / Standard.COVERAGE_FACTOR, Math::hypot);
        } else {
            tolerances.changesDb().forEach((name, db) -> standardDb.merge(name, db / Math.sqrt(3), Math::hypot));
        }
        double expandedDb = Math.hypot(receiverDb, termDb);
        if (expandedDb >= evaluation.requirements.toleranceDb()) {
            evaluation.result.add(Code.UNCERTAINTY_TOO_LARGE.flaw("the uncertainty is as large as the tolerance"));
        }
        return new Prediction(stated, droopDb, theoryDb, termDb, expandedDb, standardDb);
    }

    /** Fills in a row of the uncertainty table. */
    Row describe(Row row) {
        double combinedDb = expandedDb / Standard.COVERAGE_FACTOR;
        double[] eachDb = standardDb.values().stream().mapToDouble(db -> db).toArray();
        return row.set("budget", "CISPR 16-1-5 site attenuation")
                .set("combined_db", combinedDb)
                .set("coverage_factor", Standard.COVERAGE_FACTOR)
                .set("expanded_db", expandedDb)
                .set("terms", standardDb.keySet())
                .set("contribution_db", eachDb)
                .set(
                        "share",
                        Arrays.stream(eachDb)
                                .map(db -> Math.pow(db / combinedDb, 2))
                                .toArray());
    }
}
