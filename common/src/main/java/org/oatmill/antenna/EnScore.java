package org.oatmill.antenna;

import java.util.List;
import org.apache.commons.math3.special.Gamma;
import org.oatmill.table.Row;

/**
 * One result against a reference value at one frequency.
 *
 * @param weight the result's share in a weighted mean; NaN against a named reference
 * @param expandedDb the expanded uncertainty of the difference
 */
record EnScore(
        double frequencyHz,
        double referenceDb,
        double referenceExpandedDb,
        double weight,
        double differenceDb,
        double expandedDb) {
    static final double COVERAGE_FACTOR = 2;

    private static final double SIGNIFICANCE = 0.05;

    /** En = (x − x_ref)/√(U² + U_ref²), for independent results and k = 2. */
    static EnScore against(ResultCurve reference, ResultCurve own, double f) {
        double referenceDb = reference.valueDb().at(f);
        double expandedDb = reference.comparableExpandedDb(f);
        double differenceDb = own.valueDb().at(f) - referenceDb;
        return new EnScore(
                f,
                referenceDb,
                expandedDb,
                Double.NaN,
                differenceDb,
                Math.hypot(own.comparableExpandedDb(f), expandedDb));
    }

    /**
     * Against the mean with the weights 1/u², whose variance is u_ref² = 1/Σ(1/u²). A result that is part of the mean
     * has the covariance u_ref² with it, so that En = (x − x_ref)/(2 √(u² − u_ref²)). Any other has a plus there.
     */
    static EnScore againstMean(List<ResultCurve> members, ResultCurve own, boolean member, double f) {
        double meanVariance =
                1 / members.stream().mapToDouble(one -> 1 / variance(one, f)).sum();
        double meanDb = meanVariance
                * members.stream()
                        .mapToDouble(one -> one.valueDb().at(f) / variance(one, f))
                        .sum();
        return new EnScore(
                f,
                meanDb,
                COVERAGE_FACTOR * Math.sqrt(meanVariance),
                member ? meanVariance / variance(own, f) : 0,
                own.valueDb().at(f) - meanDb,
                COVERAGE_FACTOR * Math.sqrt(variance(own, f) + (member ? -meanVariance : meanVariance)));
    }

    /** Whether χ² = Σ (x − x_ref)²/u² is too large, at the 5 % level, for the members to have one value in common. */
    static boolean isInconsistent(List<ResultCurve> members, double f) {
        if (members.size() < 2) {
            return false;
        }
        double meanDb = againstMean(members, members.get(0), true, f).referenceDb;
        double chiSquared = members.stream()
                .mapToDouble(one -> Math.pow(one.valueDb().at(f) - meanDb, 2) / variance(one, f))
                .sum();
        return Gamma.regularizedGammaQ((members.size() - 1) / 2.0, chiSquared / 2) < SIGNIFICANCE;
    }

    /** The share of a result in the weighted mean of some members; 0 if it is not among them. */
    static double weight(List<ResultCurve> members, ResultCurve one, double f) {
        return members.contains(one) ? againstMean(members, one, true, f).weight : 0;
    }

    /** Fills in a row of the table comparison. */
    Row describe(ResultCurve own, Row row) {
        return row.set("frequency_hz", frequencyHz)
                .set("value_db", own.valueDb().at(frequencyHz))
                .set("expanded_db", own.comparableExpandedDb(frequencyHz))
                .set("reference_db", referenceDb)
                .set("reference_expanded_db", referenceExpandedDb)
                .set("weight", weight)
                .set("difference_db", differenceDb)
                .set("difference_expanded_db", expandedDb)
                .set("en", en())
                .set("status", fails() ? "fail" : "pass")
                .set("interpolated", Grids.spanHz(own.frequencyHz(), frequencyHz) > 0);
    }

    private static double variance(ResultCurve values, double f) {
        return Math.pow(values.standardDb().at(f), 2);
    }

    double en() {
        return differenceDb / expandedDb;
    }

    boolean fails() {
        return !(Math.abs(en()) <= 1 + 1e-9);
    }
}
