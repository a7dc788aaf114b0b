package org.oatmill.emission.product;

import org.oatmill.sweep.Decibels;
import org.oatmill.sweep.Detector;

/** What a total of product and ambient says of the product alone (CISPR 16-2-3:2006). */
final class Superposition {
    private static final double NEGLIGIBLE_DB = 20;

    private Superposition() {}

    /** −20 lg(1 − 1/D) with D = 10^(d/20): amplitudes add, as in a peak detector. */
    private static double amplitudesDb(double ratioDb) {
        return Decibels.exceeds(ratioDb, NEGLIGIBLE_DB) ? 0 : -20 * Math.log10(1 - Math.pow(10, -ratioDb / 20));
    }

    /** −10 lg(1 − 1/D²): powers add, as in an average detector. */
    private static double powersDb(double ratioDb) {
        return Decibels.exceeds(ratioDb, NEGLIGIBLE_DB) ? 0 : -10 * Math.log10(1 - Math.pow(10, -ratioDb / 10));
    }

    private static boolean addsPowers(Trace trace) {
        Detector detector = trace.acquisition.detector();
        return !trace.acquisition.averaged() && (detector == Detector.AVERAGE || detector == Detector.RMS);
    }

    /**
     * Whether the total lies far enough above any known ambient. Nearer to it the correction grows without bound, and
     * a small change of the ambient between the two sweeps would decide the result.
     */
    static boolean standsOut(Trace trace, int index) {
        return !Decibels.exceeds(trace.rule.minAboveAmbientDb, trace.total[index] - trace.ambientHigh[index]);
    }

    /** The level that is judged: the total, less the correction where the ambient was measured in the same way. */
    static double atMost(Trace trace, int index) {
        double total = trace.total[index];
        double ratioDb = total - trace.ambientLow[index];
        if (Double.isNaN(ratioDb) || !standsOut(trace, index)) {
            return total;
        }
        return total
                - (trace.acquisition.holdsPeaks() ? amplitudesDb(ratioDb) : addsPowers(trace) ? powersDb(ratioDb) : 0);
    }

    /** What is left of the total if the ambient had the greatest share that it can have had. */
    static double atLeast(Trace trace, int index) {
        double total = trace.total[index];
        double ratioDb = total - trace.ambientHigh[index];
        if (Double.isNaN(ratioDb)) {
            return total;
        }
        return standsOut(trace, index)
                ? total - (addsPowers(trace) ? powersDb(ratioDb) : amplitudesDb(ratioDb))
                : Double.NEGATIVE_INFINITY;
    }
}
