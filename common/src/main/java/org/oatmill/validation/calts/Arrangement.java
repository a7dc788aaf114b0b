package org.oatmill.validation.calts;

import java.util.function.ToDoubleFunction;
import org.oatmill.compliance.Result;
import org.oatmill.finding.Code;
import org.oatmill.text.InputException;
import org.oatmill.text.Words;

/**
 * The setup that a laboratory states for one reading or scan.
 *
 * @param lengthM of the dipoles; NaN where it is not stated
 * @param resonantLengthM NaN under the moment method, which needs no resonance
 */
record Arrangement(Setup setup, double lengthM, double radiusM, double resonantLengthM) {

    /**
     * Reads the setup, and raises a flaw where it departs from the prescribed one.
     *
     * @param nominal the frequency to which the dipoles are tuned, and its receive height; NaN if none is prescribed
     * @param stated the value of a key, from wherever the rule takes it; NaN if there is none
     */
    static Arrangement of(
            CaltsEvaluation evaluation,
            CaltsRule rule,
            double frequencyHz,
            Standard.Point nominal,
            ToDoubleFunction<String> stated) {
        double rxHeightM = or(stated.applyAsDouble("rx_height_m"), nominal.rxHeightM());
        if (Double.isNaN(rxHeightM)) {
            throw new InputException("the standard gives no receive height there; state rx_height_m");
        }
        Setup setup = Setup.of(
                frequencyHz, stated.applyAsDouble("distance_m"), stated.applyAsDouble("tx_height_m"), rxHeightM);
        Result result = evaluation.result;
        check("distance", setup.distanceM(), Standard.DISTANCE_M, Standard.DISTANCE_TOLERANCE_M, result);
        check("transmit height", setup.txHeightM(), Standard.TX_HEIGHT_M, Standard.HEIGHT_TOLERANCE_M, result);
        check("receive height", rxHeightM, nominal.rxHeightM(), Standard.HEIGHT_TOLERANCE_M, result);
        double tunedHz = nominal.frequencyHz();
        double lengthM = stated.applyAsDouble("dipole_length_m");
        double radiusM = or(stated.applyAsDouble("wire_radius_m"), Standard.radiusM(tunedHz));
        double resonantM = rule.usesMomentMethod()
                ? Double.NaN
                : SinusoidalDipole.resonant(tunedHz, radiusM).lengthM();
        check("dipole length", lengthM, resonantM, evaluation.requirements.lengthToleranceM(resonantM), result);
        return new Arrangement(evaluation.baluns.fit(setup, rule, tunedHz), lengthM, radiusM, resonantM);
    }

    private static double or(double value, double fallback) {
        return Double.isNaN(value) ? fallback : value;
    }

    private static void check(String what, double foundM, double nominalM, double toleranceM, Result result) {
        if (Math.abs(foundM - nominalM) > toleranceM + Standard.ROUNDING) {
            result.add(Code.SET_UP.flaw("the " + what + " of " + Words.number(foundM) + " m is outside its tolerance, "
                    + Words.number(nominalM, 4) + " ± " + Words.number(toleranceM, 4) + " m"));
        }
    }
}
