package org.oatmill.sweep;

import java.io.Serializable;
import java.util.Arrays;

/** Values against frequency, interpolated linearly between neighbouring points and never extrapolated. */
public final class Curve implements Serializable {
    private static final long serialVersionUID = 1L;
    /** Frequencies this close, relatively, are one frequency that was written in two units or roundings. */
    private static final double SAME_FREQUENCY = 1e-9;

    private final double[] frequencyHz;
    private final double[] values;
    private final boolean logFrequency;
    /** Times lg(f / 1 MHz), it is added after interpolating. */
    private final double perDecade;

    private Curve(double[] frequencyHz, double[] values, boolean logFrequency, double perDecade) {
        if (frequencyHz.length == 0 || frequencyHz.length != values.length) {
            throw new IllegalArgumentException(
                    "found " + values.length + " values, expected one for each of " + frequencyHz.length + " points");
        }
        for (int i = 0; i < frequencyHz.length; i++) {
            if (!(frequencyHz[i] >= (i == 0 ? 0 : frequencyHz[i - 1]))) {
                throw new IllegalArgumentException("found " + frequencyHz[i] + " Hz, expected ascending frequencies");
            }
        }
        this.frequencyHz = frequencyHz.clone();
        this.values = values.clone();
        this.logFrequency = logFrequency;
        this.perDecade = perDecade;
    }

    /** A curve through points of ascending frequency. A NaN value leaves a hole that reaches to both neighbours. */
    public static Curve of(double[] frequencyHz, double[] values) {
        return new Curve(frequencyHz, values, false, 0);
    }

    /** The same value at every frequency. */
    public static Curve constant(double value) {
        return of(new double[] {0, Double.MAX_VALUE}, new double[] {value, value});
    }

    /** The same points, interpolated against the logarithm of frequency. */
    public Curve againstLogFrequency() {
        return new Curve(frequencyHz, values, true, perDecade);
    }

    public Curve times(double factor) {
        return new Curve(
                frequencyHz,
                Arrays.stream(values).map(value -> value * factor).toArray(),
                logFrequency,
                perDecade * factor);
    }

    public Curve plus(double addend) {
        return new Curve(
                frequencyHz, Arrays.stream(values).map(value -> value + addend).toArray(), logFrequency, perDecade);
    }

    /** This curve plus a slope times lg(f / 1 MHz), which is exact between the points too. */
    public Curve plusPerDecade(double slope) {
        return new Curve(frequencyHz, values, logFrequency, perDecade + slope);
    }

    /** The word for how it is interpolated. */
    public String interpolation() {
        return logFrequency ? "log" : "linear";
    }

    public double firstHz() {
        return frequencyHz[0];
    }

    public double lastHz() {
        return frequencyHz[frequencyHz.length - 1];
    }

    /** The value at a frequency; NaN outside the curve or in a hole. */
    public double at(double atHz) {
        if (perDecade == 0) {
            return interpolated(atHz);
        }
        return atHz > 0 ? interpolated(atHz) + perDecade * Math.log10(atHz / 1e6) : Double.NaN;
    }

    private double interpolated(double atHz) {
        int found = Arrays.binarySearch(frequencyHz, atHz);
        if (found >= 0) {
            return values[found];
        }
        int above = -found - 1;
        int below = above - 1;
        if (above < values.length && same(frequencyHz[above], atHz)) {
            return values[above];
        }
        if (below >= 0 && same(frequencyHz[below], atHz)) {
            return values[below];
        }
        if (below < 0 || above == values.length) {
            return Double.NaN;
        }
        double share = logFrequency && frequencyHz[below] > 0
                ? Math.log(atHz / frequencyHz[below]) / Math.log(frequencyHz[above] / frequencyHz[below])
                : (atHz - frequencyHz[below]) / (frequencyHz[above] - frequencyHz[below]);
        return values[below] + share * (values[above] - values[below]);
    }

    /** The value at each of the frequencies. */
    public double[] at(double[] atHz) {
        double[] result = new double[atHz.length];
        Arrays.setAll(result, i -> at(atHz[i]));
        return result;
    }

    /** The index of the upper of the two points of a grid between which a frequency lies; -1 at a point or outside. */
    public static int pointAbove(double[] gridHz, double atHz) {
        int above = -Arrays.binarySearch(gridHz, atHz) - 1;
        boolean between =
                above > 0 && above < gridHz.length && !same(gridHz[above], atHz) && !same(gridHz[above - 1], atHz);
        return between ? above : -1;
    }

    /** Whether two frequencies differ by rounding only. */
    public static boolean same(double oneHz, double otherHz) {
        return Math.abs(oneHz - otherHz) <= SAME_FREQUENCY * oneHz;
    }
}
