package org.oatmill.emission.product;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.util.MathArrays;
import org.oatmill.compliance.Result;
import org.oatmill.emission.LimitLine;
import org.oatmill.finding.Code;
import org.oatmill.sweep.Band;
import org.oatmill.sweep.Decibels;
import org.oatmill.text.Words;

/** A test's sweeps with the product off, and what they say about those with it on. */
final class AmbientSweeps {
    /** More than two sweeps of one noise floor differ by at most of their points. */
    private static final double OTHER_FLOOR_DB = 3;
    /** More than a steady signal fades, or a noise floor scatters. */
    private static final double SIGNAL_DB = 10;
    /** How many points to either side show the floor around a frequency. */
    private static final int FLOOR_POINTS = 10;

    private final List<Trace> sweeps;
    private final Result result;

    AmbientSweeps(List<Trace> sweeps, Result result) {
        this.sweeps = sweeps;
        this.result = result;
    }

    /** From the sweeps of the same day, and where they say nothing, the site's statistics. */
    void addTo(Trace trace, SiteRecord record) {
        for (Trace off : sweeps) {
            if (bounds(off, trace)) {
                boolean alike =
                        trace.matches(off, "time", "repeat") && isOwn(off, trace) && !hasHigherFloor(off, trace);
                for (int i = 0; i < trace.total.length; i++) {
                    double level = alike ? off.total[i] : highestNear(off, trace, i);
                    trace.ambientHigh[i] = Decibels.higher(trace.ambientHigh[i], level);
                    trace.ambientLow[i] = Decibels.lower(trace.ambientLow[i], alike ? level : Double.NaN);
                }
                trace.ambientPath = alike ? off.match.path() : trace.ambientPath;
            }
        }
        double[] bound = record.ambientBound(trace);
        for (int i = 0; i < bound.length; i++) {
            if (Double.isNaN(trace.ambientHigh[i]) && !Double.isNaN(bound[i])) {
                trace.ambientHigh[i] = bound[i];
                trace.fromStatistics.set(i);
            }
        }
    }

    /** An ambient that may be of another place or orientation of the antenna, or a copy of one, is not taken off. */
    private boolean isOwn(Trace off, Trace trace) {
        return pointsAlike(off, trace)
                && sweeps.stream().allMatch(other -> pointsAlike(off, other) || !off.isCopyOf(other));
    }

    private static boolean pointsAlike(Trace one, Trace other) {
        return Stream.of("polarization", "axis", "rx_height_m", "distance_m")
                .allMatch(key -> one.match.value(key).equals(other.match.value(key)));
    }

    /** With more attenuation, a sweep with the product off shows the receiver's noise, which the total never held. */
    private static boolean hasHigherFloor(Trace off, Trace trace) {
        return trace.scan && new Median().evaluate(MathArrays.ebeSubtract(off.total, trace.total)) > OTHER_FLOOR_DB;
    }

    private static boolean bounds(Trace off, Trace trace) {
        String polarization = off.position.polarization();
        return off.day.equals(trace.day)
                && !off.acquisition.minHold()
                && (!off.acquisition.averaged() || trace.acquisition.averaged())
                && LimitLine.readsNoLower(off.acquisition.detector(), trace.acquisition.detector())
                && (polarization.isEmpty() || trace.position.includes(polarization))
                && trace.pairsWith(off, "time", "repeat", "detector");
    }

    /** The highest point of another trace that a trace's point can have heard; NaN if there is none. */
    private static double highestNear(Trace other, Trace trace, int index) {
        double atHz = trace.frequencyHz[index];
        int nearest = other.nearest(atHz);
        double reachHz = Math.max(trace.bandwidthHz(index), Math.max(other.binHz(nearest), trace.binHz(index))) / 2;
        // A narrower filter lets less of a broadband ambient through.
        return other.near(atHz, reachHz)
                .filter(i -> other.bandwidthHz(i) >= Acquisition.BANDWIDTH_TOLERANCE * trace.bandwidthHz(index))
                .mapToDouble(i -> other.total[i])
                .reduce(Double.NaN, Decibels::higher);
    }

    /**
     * A product only adds to the ambient. So a sweep with it off is in doubt if it has signals over the limit that one
     * with it on lacks altogether, unless as many signals appear only with it on.
     */
    void checkSwaps(List<Trace> traces, LimitLine limit) {
        for (Trace off : sweeps) {
            List<Trace> paired = traces.stream()
                    .filter(on -> bounds(off, on) && off.acquisition.detector() == on.acquisition.detector())
                    .toList();
            int appeared = paired.stream()
                    .mapToInt(on -> onlyIn(on, off, i -> true).size())
                    .max()
                    .orElse(0);
            for (Trace on : paired) {
                IntToDoubleFunction level = i -> off.total[i] + on.conversionDb[on.nearest(off.frequencyHz[i])];
                List<Band> vanished = onlyIn(off, on, i -> level.applyAsDouble(i) > limit.at(off.frequencyHz[i]));
                if (vanished.size() > appeared) {
                    double aboveDb = off.judgedPoints()
                            .mapToDouble(i -> off.total[i] - highestNear(on, off, i))
                            .reduce(0, Decibels::higher);
                    String text = on.match.path() + " and " + off.match.path()
                            + " may be swapped: with the product off, the level is up to " + Words.number(aboveDb, 0)
                            + " dB higher, and over the limit";
                    result.addAt(vanished, Code.SWAPPED.flaw(text).in(on.match.path(), off.match.path()));
                }
            }
        }
    }

    /** Where one trace has a signal, and another only its floor. */
    private static List<Band> onlyIn(Trace one, Trace other, IntPredicate counts) {
        return Band.where(one.frequencyHz, i -> {
            double level = highestNear(other, one, i);
            int from = Math.max(0, other.nearest(one.frequencyHz[i]) - FLOOR_POINTS);
            int points = Math.min(other.total.length - from, 2 * FLOOR_POINTS + 1);
            return one.total[i] - level > SIGNAL_DB
                    && counts.test(i)
                    && level - new Median().evaluate(other.total, from, points) < SIGNAL_DB;
        });
    }
}
