package org.oatmill.validation.calts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.oatmill.evidence.Network;
import org.oatmill.sweep.Curve;
import org.oatmill.text.InputException;
import org.oatmill.text.Words;

/**
 * A balun at one frequency, from its three-port S-parameters with port 1 unbalanced (CISPR 16-1-5:2003).
 *
 * @param ohm the impedance between the two feed points, with port 1 terminated
 * @param vswr of that impedance against 100 ohm
 * @param amplitudeDb the size of the difference between S21 and S31
 * @param phaseDeg how far they are from opposite
 */
record Balun(Complex ohm, double vswr, double amplitudeDb, double phaseDeg) {
    private static final double VSWR_LIMIT = 1.10;
    private static final double AMPLITUDE_LIMIT_DB = 0.4;
    private static final double PHASE_LIMIT_DEG = 2;

    /** Points farther away than this share of the frequency say too little about a balun. */
    private static final double REACH = 0.2;

    /** −60 dB, which is less than any balun passes with its pads. */
    private static final double LEAST_TRANSMISSION = 1e-3;

    /** Between two points of the file the impedance is interpolated, and the worse of their other values counts. */
    static Balun at(double frequencyHz, Network network) {
        double[] gridHz = network.frequencyHz();
        int above = IntStream.range(0, gridHz.length)
                .filter(i -> gridHz[i] > frequencyHz || Curve.same(gridHz[i], frequencyHz))
                .findFirst()
                .orElse(-1);
        if (above >= 0 && Curve.same(gridHz[above], frequencyHz)) {
            return ofPoint(network, above);
        }
        if (above < 1 || Math.max(gridHz[above] - frequencyHz, frequencyHz - gridHz[above - 1]) > REACH * frequencyHz) {
            throw new InputException(network.path() + ": found " + Words.count(gridHz.length, "point") + " over "
                    + Words.mhz(gridHz[0], gridHz[gridHz.length - 1]) + ", expected one at " + Words.mhz(frequencyHz)
                    + " or within 20 % on either side");
        }
        Balun low = ofPoint(network, above - 1);
        Balun high = ofPoint(network, above);
        double share = (frequencyHz - gridHz[above - 1]) / (gridHz[above] - gridHz[above - 1]);
        return new Balun(
                low.ohm.multiply(1 - share).add(high.ohm.multiply(share)),
                Math.max(low.vswr, high.vswr),
                Math.max(low.amplitudeDb, high.amplitudeDb),
                Math.max(low.phaseDeg, high.phaseDeg));
    }

    /** What keeps the balun from conforming. */
    Optional<String> faults() {
        List<String> faults = new ArrayList<>();
        if (vswr > VSWR_LIMIT + Standard.ROUNDING) {
            faults.add("a VSWR above 1.10");
        }
        if (amplitudeDb > AMPLITUDE_LIMIT_DB + Standard.ROUNDING) {
            faults.add("an amplitude imbalance above 0.4 dB");
        }
        if (phaseDeg > PHASE_LIMIT_DEG + Standard.ROUNDING) {
            faults.add("a phase imbalance above 2°");
        }
        return faults.isEmpty() ? Optional.empty() : Optional.of(String.join(" and ", faults));
    }

    /** Z_AB = 2R (1 − S22 S33 + S23 S32 − S23 − S32) / ((1 − S22)(1 − S33) − S23 S32), with R at every port. */
    private static Balun ofPoint(Network network, int index) {
        if (!network.referenceOhm().matches("\\d+(\\.\\d+)?")) {
            throw new InputException(network.path() + ": found the reference impedance \"" + network.referenceOhm()
                    + "\", expected one resistance for all three ports");
        }
        Complex s21 = parameter(network, "S21", index);
        Complex s31 = parameter(network, "S31", index);
        Complex s22 = parameter(network, "S22", index);
        Complex s33 = parameter(network, "S33", index);
        Complex s23 = parameter(network, "S23", index);
        Complex s32 = parameter(network, "S32", index);
        Complex across = s23.multiply(s32);
        Complex ohm = Complex.ONE
                .subtract(s22.multiply(s33))
                .add(across)
                .subtract(s23.add(s32))
                .divide(s22.subtract(1).multiply(s33.subtract(1)).subtract(across))
                .multiply(2 * Double.parseDouble(network.referenceOhm()));
        if (!(ohm.getReal() > 0) || ohm.isInfinite() || Math.min(s21.abs(), s31.abs()) < LEAST_TRANSMISSION) {
            throw new InputException(
                    network.path() + ": found S-parameters at " + Words.mhz(network.frequencyHz()[index])
                            + " that give no signal or no positive resistance at ports 2 and 3, expected a balun's");
        }
        double reflection = ohm.subtract(Setup.IDEAL_BALUN_OHM).abs()
                / ohm.add(Setup.IDEAL_BALUN_OHM).abs();
        Complex balance = s21.divide(s31).negate();
        return new Balun(
                ohm,
                (1 + reflection) / (1 - reflection),
                Math.abs(20 * Math.log10(balance.abs())),
                Math.abs(Math.toDegrees(balance.getArgument())));
    }

    private static Complex parameter(Network network, String name, int index) {
        Complex[] values = network.parameters().get(name);
        if (values == null || values[index].isNaN()) {
            throw new InputException(
                    network.path() + ": found no " + name + " at " + Words.mhz(network.frequencyHz()[index])
                            + ", expected a three-port Touchstone file whose port 1 is unbalanced");
        }
        return values[index];
    }
}
