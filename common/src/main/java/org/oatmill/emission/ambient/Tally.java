package org.oatmill.emission.ambient;

/**
 * One channel's levels within one hour of one block. Gathering them here first keeps the inner loop within the
 * processor's cache. Levels are summed as whole millionths of a decibel, so no sum depends on the order of its terms.
 */
class Tally {
    static final double STEPS_PER_DB = 1e6;
    /** No instrument reads beyond this, and the square of a larger level would overflow. */
    static final double WILDEST_DB = 1000;

    private static final long LOW_BITS = 0xFFFFFFFFL;

    long points;
    long steps;
    /** The sum of the squared steps is squaresHigh · 2³² + squaresLow. */
    long squaresHigh;

    long squaresLow;
    long sweeps;
    long occupied;
    double highest = Double.NEGATIVE_INFINITY;
    /** See {@link BlockRecord#seenBits}. */
    int seenBits;

    static long steps(double level) {
        return (long) Math.rint(level * STEPS_PER_DB);
    }

    final void addPoint(double level) {
        long whole = steps(level);
        points++;
        steps += whole;
        squaresLow += whole * whole;
        squaresHigh += squaresLow >>> Integer.SIZE;
        squaresLow &= LOW_BITS;
    }

    final void addSweep(double level, boolean isOccupied, int seen) {
        sweeps++;
        occupied += isOccupied ? 1 : 0;
        highest = Math.max(highest, level);
        seenBits |= seen;
    }

    final void clear() {
        points = 0;
        steps = 0;
        squaresHigh = 0;
        squaresLow = 0;
        sweeps = 0;
        occupied = 0;
        highest = Double.NEGATIVE_INFINITY;
        seenBits = 0;
    }
}
