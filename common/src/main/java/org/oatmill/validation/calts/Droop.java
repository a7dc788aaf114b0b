package org.oatmill.validation.calts;

import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.oatmill.text.InputException;
import org.oatmill.text.Words;

/**
 * What the sagging tips of the 30 MHz dipoles add to the measured site attenuation. CISPR 16-1-5:2003 prints 0.27, 0.13
 * and 0.08 dB for 16 cm of droop at heights of 1, 2 and 4 m. Each dipole adds the value for its own height, in
 * proportion to its droop.
 */
final class Droop {
    private static final double FREQUENCY_HZ = 30e6;
    private static final double PRINTED_CM = 16;
    private static final double GREATEST_CM = 20;
    private static final double[] HEIGHTS_M = {1, 2, 4};
    private static final double[] INCREASES_DB = {0.27, 0.13, 0.08};

    private Droop() {}

    static double increaseDb(double droopCm, Setup setup) {
        if (!Standard.isAt(setup.frequencyHz(), FREQUENCY_HZ)) {
            return 0;
        }
        if (!(droopCm >= 0 && droopCm <= GREATEST_CM)) {
            throw new InputException("found a droop of " + Words.number(droopCm)
                    + " cm, expected 0 to 20 cm, for which a correction is known; support the tips");
        }
        return droopCm / PRINTED_CM * (printedDb(setup.txHeightM()) + printedDb(setup.rxHeightM()));
    }

    private static double printedDb(double heightM) {
        return new LinearInterpolator().interpolate(HEIGHTS_M, INCREASES_DB).value(Math.max(1, Math.min(4, heightM)));
    }
}
