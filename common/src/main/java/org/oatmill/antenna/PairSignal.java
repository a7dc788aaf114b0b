package org.oatmill.antenna;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Flaw;
import org.oatmill.text.Words;

/** Whether a pair's result is that of two antennas. docs/findings.md gives each threshold's reason. */
final class PairSignal {
    private static final double LEAST_LOSS_DB = 3;
    private static final double ODD_PAIR_DB = 10;
    private static final int LEAST_POINTS = 10;
    private static final double RAGGED_DB = 0.5;
    private static final double FLOOR_RAGGED_DB = 1.5;
    /** Second differences of independent values are √3 times their first, and those of a resolved curve smaller. */
    private static final double INDEPENDENT_RATIO = 1.2;

    private static final double WEAK_DBI = -10;
    private static final double FAINT_DBI = -20;

    private PairSignal() {}

    /** By Friis, two apertures of diameter D at 2D²/λ pass at most (π/8)², or −8 dB. */
    static Optional<Flaw> ofLoss(double[] lossDb) {
        double medianDb = median(lossDb);
        return medianDb > 0 && medianDb < LEAST_LOSS_DB
                ? Optional.of(Code.PASSIVE_GAIN
                        .flaw("found only " + Words.number(medianDb, 1)
                                + " dB more loss than in the direct sweep, as of joined cables; expected two antennas")
                        .toDo("Check that this is the pair's sweep, and list amplifiers and pads in the paths."))
                : Optional.empty();
    }

    /** Takes L − NSA of one pair and of the two others. */
    static Optional<Flaw> ofThree(double[] sumDb, double[] secondDb, double[] thirdDb) {
        double aboveDb = Math.min(median(secondDb), median(thirdDb)) - median(sumDb);
        return aboveDb > ODD_PAIR_DB
                ? Optional.of(Code.WRONG_QUANTITY
                        .flaw("this pair is " + Words.number(aboveDb, 0) + " dB stronger than both others; unless the"
                                + " third antenna has that much less gain, the sweep may be a reflection")
                        .as(Effect.LIMITS))
                : Optional.empty();
    }

    /** Takes a pair's L − NSA, and the lowest median gain that the calibration gives any antenna. */
    static Optional<Flaw> ofNoise(double[] sumDb, double gainDbi) {
        double[] stepDb =
                differences(Arrays.stream(sumDb).filter(Double::isFinite).toArray());
        double bendDb = medianSize(differences(stepDb));
        boolean ragged = stepDb.length + 1 >= LEAST_POINTS
                && bendDb > RAGGED_DB
                && bendDb > INDEPENDENT_RATIO * medianSize(stepDb);
        if (!ragged && !(gainDbi < FAINT_DBI)) {
            return Optional.empty();
        }
        boolean weak = gainDbi < WEAK_DBI;
        Flaw flaw = Code.NO_SIGNAL.flaw("the result is " + (ragged ? "ragged from point to point" : "weak")
                + (weak ? ", with a gain of about " + Words.number(gainDbi, 0) + " dBi" : "")
                + "; nothing shows a signal above the noise");
        return Optional.of(ragged && weak && bendDb > FLOOR_RAGGED_DB ? flaw : flaw.as(Effect.LIMITS));
    }

    private static double[] differences(double[] values) {
        return IntStream.range(1, values.length)
                .mapToDouble(i -> values[i] - values[i - 1])
                .toArray();
    }

    private static double medianSize(double[] values) {
        return median(Arrays.stream(values).map(Math::abs).toArray());
    }

    /** Of the values that are known; NaN if none is. */
    static double median(double[] values) {
        return new Median()
                .evaluate(Arrays.stream(values).filter(Double::isFinite).toArray());
    }
}
