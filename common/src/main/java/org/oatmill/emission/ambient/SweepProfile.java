package org.oatmill.emission.ambient;

import java.io.Serializable;
import java.util.Arrays;

/**
 * A sweep in outline: the mean and the highest corrected level in each of a few segments of its span.
 *
 * @param id the same for copies of a sweep, and otherwise as good as random
 */
record SweepProfile(long id, SweepTime time, float[] mean, float[] peak) implements Serializable {
    /** With fewer points, a change of the whole sweep says nothing about the receiving chain. */
    static final int FEWEST_POINTS = 4;

    private static final int SEGMENTS = 16;

    /** Of the points with the given indexes. A segment without a level is NaN. */
    static SweepProfile of(SweepTime time, double[] level, double[] addDb, int[] points) {
        int segments = Math.min(SEGMENTS, points.length);
        float[] mean = new float[segments];
        float[] peak = new float[segments];
        for (int segment = 0; segment < segments; segment++) {
            double sum = 0;
            double highest = Double.NEGATIVE_INFINITY;
            int found = 0;
            int end = (int) ((segment + 1L) * points.length / segments);
            for (int i = (int) ((long) segment * points.length / segments); i < end; i++) {
                double corrected = level[points[i]] + addDb[points[i]];
                if (Math.abs(corrected) <= Tally.WILDEST_DB) {
                    sum += corrected;
                    highest = corrected > highest ? corrected : highest;
                    found++;
                }
            }
            mean[segment] = (float) (sum / found);
            peak[segment] = found > 0 ? (float) highest : Float.NaN;
        }
        return new SweepProfile(
                Fingerprints.mix(Fingerprints.mix(1, time.timeMs()), Arrays.hashCode(mean)), time, mean, peak);
    }

    /** The mean of its segments; 0 without any level. */
    double level() {
        double sum = 0;
        int found = 0;
        for (float level : mean) {
            sum += Float.isNaN(level) ? 0 : level;
            found += Float.isNaN(level) ? 0 : 1;
        }
        return sum / Math.max(1, found);
    }
}
