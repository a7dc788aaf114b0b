package org.oatmill.sweep;

import java.util.Arrays;
import org.oatmill.text.Internal;

/** Arithmetic on levels in decibels, of which some may be missing. */
@Internal
public final class Decibels {
    /** Levels this close are equal but for rounding. */
    public static final double ROUNDING_DB = 1e-9;

    private Decibels() {}

    public static double[] unknown(int points) {
        double[] levels = new double[points];
        Arrays.fill(levels, Double.NaN);
        return levels;
    }

    /** The higher of those that are known. */
    public static double higher(double one, double other) {
        return Double.isNaN(one) || other > one ? other : one;
    }

    public static double lower(double one, double other) {
        return -higher(-one, -other);
    }

    /** The root sum of squares of two amplitudes; NaN if either is. */
    public static double rootSumOfSquares(double oneDb, double otherDb) {
        return 10 * Math.log10(Math.pow(10, oneDb / 10) + Math.pow(10, otherDb / 10));
    }

    public static boolean exceeds(double level, double limit) {
        return level > limit + ROUNDING_DB;
    }
}
