package org.oatmill.validation.calts;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.oatmill.table.Row;
import org.oatmill.uncertainty.Decision;

/**
 * The site attenuation with one pair of dipoles. It passes if |measured − theory| &lt; tolerance − U.
 *
 * @param measuredDb less the droop
 * @param driftDb of the references; NaN without one taken afterwards
 * @param doubtful whether a flaw keeps it from being judged
 * @param files the sweeps and certificates in the measured value
 */
record AttenuationPoint(
        CaltsRule rule,
        Prediction ideal,
        double measuredDb,

        double driftDb,
        double limitDb,
        boolean doubtful,
        List<String> files) {

    /** Failing points come first, so that a doubtful one with a smaller margin does not hide them. */
    static AttenuationPoint worst(List<AttenuationPoint> points) {
        return Collections.min(
                points,
                Comparator.comparing((AttenuationPoint point) -> point.decision() != Decision.FAIL)
                        .thenComparingDouble(AttenuationPoint::marginDb));
    }

    static Decision worstDecision(List<AttenuationPoint> points) {
        Decision worst = worst(points).decision();
        return worst == Decision.PASS && points.stream().anyMatch(AttenuationPoint::doubtful)
                ? Decision.UNDECIDED
                : worst;
    }

    Setup setup() {
        return ideal.stated().setup();
    }

    double frequencyHz() {
        return setup().frequencyHz();
    }

    double nominalHz() {
        return Standard.nominal(frequencyHz()).frequencyHz();
    }

    double deviationDb() {
        return measuredDb - ideal.theoryDb();
    }

    /** How far it lies inside the tolerance less its U; NaN without U. */
    double marginDb() {
        return limitDb - Math.abs(deviationDb());
    }

    Decision decision() {
        return doubtful ? Decision.UNDECIDED : marginDb() > 0 ? Decision.PASS : Decision.FAIL;
    }

    /** Fills in a row of the table calts. */
    Row describe(Row row) {
        return row.set("rx_height_m", setup().rxHeightM())
                .set("measured_db", measuredDb)
                .set("theory_db", ideal.theoryDb())
                .set("deviation_db", deviationDb())
                .set("expanded_db", ideal.expandedDb())
                .set("limit_db", limitDb)
                .set("status", decision())
                .set("tolerance_uncertainty_db", ideal.toleranceTermDb())
                .set("direct_drift_db", driftDb)
                .set("droop_db", ideal.droopDb())
                .set("theory", rule.usesMomentMethod() ? "moment_method" : "analytic")
                .set("dipole_length_m", ideal.stated().lengthM())
                .set("resonant_length_m", ideal.stated().resonantLengthM())
                .set("wire_radius_m", ideal.stated().radiusM())
                .set("path", rule.file().path());
    }
}
