package org.oatmill.sweep;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.oatmill.text.Internal;

/** How alike two series of levels are, for telling a copy from a measurement of its own. */
@Internal
public enum Likeness {
    /** One is the other, perhaps saved with fewer decimals. */
    SAME,
    /** They differ by less than a sweep repeats once an antenna or a cable has been moved. */
    CLOSE,
    DISTINCT;

    /** Fewer values can agree by chance. */
    public static final int LEAST_POINTS = 5;
    /** The coarsest rounding of a saved level that still leaves it recognisable. */
    public static final double COARSEST_STEP_DB = 0.1;
    /** The standard deviation of a difference; a network analyser's trace noise alone is about as large. */
    private static final double REPEATABILITY_DB = 0.005;
    /** Programs convert dBm with 107 or 106.99. */
    private static final double OFFSET_DB = 0.02;

    /** An honest reading can repeat to within a coarser rounding. */
    public static final double FINEST_HONEST_STEP_DB = 0.01;

    private static final double NARROW = 0.05;
    private static final double FLAT_DB = 3;
    private static final double SLACK_DB = 1e-6;

    private static final int NOISE_TURNS = 8;
    private static final int NOISE_VALUES = 12;
    private static final int NOISE_POINTS = 256;

    /** Whether the first levels turn up and down so often, among so many values, that no two sweeps share them. */
    public static boolean isNoise(double[] levelDb) {
        Set<Double> values = new HashSet<>();
        int turns = 0;
        for (int i = 2; i < Math.min(levelDb.length, NOISE_POINTS); i++) {
            turns += (levelDb[i] - levelDb[i - 1]) * (levelDb[i - 1] - levelDb[i - 2]) < 0 ? 1 : 0;
            values.add(levelDb[i]);
            if (turns >= NOISE_TURNS && values.size() >= NOISE_VALUES) {
                return true;
            }
        }
        return false;
    }

    /**
     * Compares at the frequencies that both have, which must be most of those of the shorter.
     *
     * @param stepDb the rounding of the coarser of the two
     */
    public static Likeness of(double[] oneHz, double[] oneDb, double[] otherHz, double[] otherDb, double stepDb) {
        int points = 0;
        double sum = 0;
        double squares = 0;
        double widest = 0;
        for (int i = 0, j = 0; i < oneHz.length && j < otherHz.length; ) {
            if (Math.abs(oneHz[i] - otherHz[j]) <= 1e-5 * oneHz[i]) {
                double apartDb = oneDb[i++] - otherDb[j++];
                if (Math.abs(apartDb) > COARSEST_STEP_DB) {
                    return DISTINCT;
                } else if (!Double.isNaN(apartDb)) {
                    points++;
                    sum += apartDb;
                    squares += apartDb * apartDb;
                    widest = Math.max(widest, Math.abs(apartDb));
                }
            } else if (oneHz[i] < otherHz[j]) {
                i++;
            } else {
                j++;
            }
        }
        if (points < LEAST_POINTS || 2 * points < Math.min(oneHz.length, otherHz.length)) {
            return DISTINCT;
        }
        double meanDb = sum / points;
        double scatterDb = Math.sqrt(Math.max(0, squares / points - meanDb * meanDb));
        if (widest <= stepDb / 2 + SLACK_DB) {
            return SAME;
        }
        // The two constants for dBm can push a level that is rounded to a tenth a little further.
        boolean close = (Math.abs(meanDb) <= OFFSET_DB && scatterDb <= REPEATABILITY_DB) || widest <= 0.625 * stepDb;
        return close ? CLOSE : DISTINCT;
    }

    /**
     * Whether two sweeps that are this alike are one measurement. A narrow and flat sweep is in effect one number,
     * which honest work can repeat; only its last digits give a copy away.
     */
    public boolean showsCopy(double firstHz, double lastHz, double[] levelDb, double stepDb) {
        boolean oneNumber = this != DISTINCT
                && lastHz < (1 + NARROW) * firstHz
                && StatUtils.max(levelDb) - StatUtils.min(levelDb) < FLAT_DB;
        return oneNumber ? this == SAME && stepDb <= FINEST_HONEST_STEP_DB : this != DISTINCT;
    }

    /** The step to which levels were rounded when they were saved, whatever constant has been added since. */
    public static double stepDb(double[] levelDb) {
        double firstDb =
                Arrays.stream(levelDb).filter(Double::isFinite).findFirst().orElse(0);
        if (Arrays.stream(levelDb).noneMatch(level -> Math.abs(level - firstDb) > SLACK_DB)) {
            return 0;
        }
        return DoubleStream.of(COARSEST_STEP_DB, 0.01, 0.001, 0.0001)
                .filter(step -> Arrays.stream(levelDb)
                        .noneMatch(level -> Math.abs(Math.IEEEremainder(level - firstDb, step)) > SLACK_DB))
                .findFirst()
                .orElse(0);
    }
}
