package org.oatmill.validation.calts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The dip in the received level at a maximum of site attenuation.
 *
 * @param at the middle of the readings that a receiver cannot tell from the lowest
 * @param halfWidth how far from there the true minimum may lie: half their span, half a step or a rival's distance
 * @param halfStep half the wider step beside them
 * @param depthDb how far the level rises on the side on which it rises less
 * @param rivalDistance how far away the farthest dip lies that is nearly as low; 0 if there is none
 */
record Dip(double at, double halfWidth, double halfStep, double depthDb, double rivalDistance) {
    static final Dip NONE = new Dip(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    /** A shallower dip may be ripple. */
    static final double LEAST_DEPTH_DB = 3;

    private static final double INDISTINCT_DB = 0.2;

    /** Noise can make either of two dips the lower if their bottoms are this close. */
    private static final double RIVAL_DB = 6;

    /** The deepest dip with its bottom between two bounds, in readings by ascending x. */
    static Optional<Dip> find(double[] x, double[] levelDb, double from, double to) {
        int first = 0;
        int last = x.length - 1;
        // One reading beyond each bound may show the rise; more would reach into the neighbouring dips.
        while (first + 1 < x.length && x[first + 1] < from) {
            first++;
        }
        while (last > 0 && x[last - 1] > to) {
            last--;
        }
        int bottom = -1;
        double deepestDb = 0;
        List<Integer> bottoms = new ArrayList<>();
        for (int i = first + 1; i < last; i++) {
            if (levelDb[i] <= levelDb[i - 1] && levelDb[i] <= levelDb[i + 1]) {
                double depthDb = Math.min(riseDb(levelDb, i, -1, first), riseDb(levelDb, i, 1, last));
                if (depthDb >= LEAST_DEPTH_DB) {
                    bottoms.add(i);
                }
                if (depthDb > deepestDb) {
                    deepestDb = depthDb;
                    bottom = i;
                }
            }
        }
        if (deepestDb < LEAST_DEPTH_DB) {
            return Optional.empty();
        }
        int low = lastIndistinct(levelDb, bottom, -1);
        int high = lastIndistinct(levelDb, bottom, 1);
        double halfStep = Math.max(x[low] - x[low - 1], x[high + 1] - x[high]) / 2;
        double at = (x[low] + x[high]) / 2;
        double rivalDb = levelDb[bottom] + RIVAL_DB;
        double rivalDistance = bottoms.stream()
                .filter(i -> (i < low || i > high) && levelDb[i] < rivalDb)
                .mapToDouble(i -> Math.abs(x[i] - at))
                .max()
                .orElse(0);
        double halfWidth = Math.max((x[high] - x[low]) / 2, Math.max(halfStep, rivalDistance));
        return Optional.of(new Dip(at, halfWidth, halfStep, deepestDb, rivalDistance));
    }

    /** How far the level rises on one side before it falls below the bottom. */
    private static double riseDb(double[] levelDb, int bottom, int step, int end) {
        double highestDb = levelDb[bottom];
        for (int i = bottom; i != end + step && levelDb[i] >= levelDb[bottom]; i += step) {
            highestDb = Math.max(highestDb, levelDb[i]);
        }
        return highestDb - levelDb[bottom];
    }

    private static int lastIndistinct(double[] levelDb, int bottom, int step) {
        int found = bottom;
        for (int i = bottom; levelDb[i] - levelDb[bottom] < LEAST_DEPTH_DB; i += step) {
            found = levelDb[i] - levelDb[bottom] <= INDISTINCT_DB ? i : found;
        }
        return found;
    }
}
