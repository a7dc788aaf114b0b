package org.oatmill.format.text;

/** Turns the digits and the exponent of a written number into the nearest double, in the cases where that is cheap. */
final class DecimalConversion {
    private static final double[] POWERS_OF_TEN = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };
    private static final long LARGEST_EXACT = 1L << 53;
    private static final double SPLITTER = (1 << 27) + 1;
    private static final double DOUBT = 1e-9;

    private DecimalConversion() {}

    /**
     * The correctly rounded value of significand × 10^exponent, or NaN where a full parser is needed. Up to 2^53 and
     * 10^22 both factors are exact, so one operation rounds once.
     *
     * @param significand from 0 to 10^18
     */
    static double scale(long significand, int exponent) {
        if (Math.abs(exponent) >= POWERS_OF_TEN.length) {
            return Double.NaN;
        }
        if (significand > LARGEST_EXACT) {
            return exponent > 0 ? Double.NaN : divide(significand, POWERS_OF_TEN[-exponent]);
        }
        return exponent < 0 ? significand / POWERS_OF_TEN[-exponent] : significand * POWERS_OF_TEN[exponent];
    }

    /** The correctly rounded value of up to 15 digits, of which so many are decimals. */
    static double shift(long digits, int decimals) {
        return digits / POWERS_OF_TEN[decimals];
    }

    /**
     * For the 17 digits that many instruments write: corrects a first quotient by its remainder, which Dekker's product
     * of half-length parts gives exactly, and gives up close to a tie.
     */
    private static double divide(long significand, double power) {
        double rounded = (double) significand;
        double quotient = rounded / power;
        double quotientHigh = upperHalf(quotient);
        double quotientLow = quotient - quotientHigh;
        double powerHigh = upperHalf(power);
        double powerLow = power - powerHigh;
        double product = quotient * power;
        double productError = quotientHigh * powerHigh
                - product
                + quotientHigh * powerLow
                + quotientLow * powerHigh
                + quotientLow * powerLow;
        double correction = (rounded - product - productError + (double) (significand - (long) rounded)) / power;
        double value = quotient + correction * (1 + DOUBT);
        return value == quotient + correction * (1 - DOUBT) ? value : Double.NaN;
    }

    private static double upperHalf(double value) {
        double scaled = SPLITTER * value;
        return scaled - (scaled - value);
    }
}
