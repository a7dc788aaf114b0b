package org.oatmill.emission.product;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.oatmill.compliance.Result;
import org.oatmill.emission.LimitLine;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Scope;
import org.oatmill.sweep.Band;
import org.oatmill.sweep.Decibels;
import org.oatmill.sweep.Detector;
import org.oatmill.text.Words;

/** The worst point at each frequency, over all azimuths, heights, polarizations and variants. */
final class Envelope {
    /** An isolated pulse reads this much lower in quasi-peak than in peak (CISPR 16-1-1, bands C and D). */
    private static final double MOST_PEAK_OVER_QUASI_PEAK_DB = 44;

    private final LimitLine limit;
    private final List<Point> points;
    private final ScanCoverage coverage;
    private final Result result;
    private final TreeMap<Double, Band> heard = new TreeMap<>();

    Envelope(List<Trace> traces, LimitLine limit, ScanCoverage coverage, Result result) {
        this.limit = limit;
        this.coverage = coverage;
        this.result = result;
        Scope.union(traces.stream().map(Trace::heard)).bands().forEach(band -> heard.put(band.startHz(), band));
        List<Trace> finals = traces.stream()
                .filter(trace -> trace.acquisition.bearing(limit) == Acquisition.Bearing.FINAL)
                .toList();
        Map<List<Object>, Map<Double, Point>> prescans = new LinkedHashMap<>();
        Map<Double, Point> worst = new HashMap<>();
        for (Trace trace : traces) {
            Acquisition.Bearing bearing = trace.acquisition.bearing(limit);
            List<Object> side = List.of(trace.position.polarization(), trace.position.variant());
            Map<Double, Point> kept =
                    bearing.canFail() ? worst : prescans.computeIfAbsent(side, key -> new HashMap<>());
            trace.judgedPoints()
                    .filter(i -> !Double.isNaN(limit.at(trace.frequencyHz[i])))
                    .forEach(i -> keep(kept, Point.of(trace, i, trace.limitAt(i, limit), bearing)));
        }
        // A final measurement at the place of a polarization's highest prescan reading stands for all its others.
        prescans.values().stream()
                .flatMap(prescan -> prescan.values().stream())
                .filter(point -> finals.stream().noneMatch(trace -> replaces(trace, point)))
                .forEach(point -> keep(worst, point));
        this.points = worst.values().stream()
                .filter(point -> point.status() != Point.Status.UNJUDGED)
                .sorted(Comparator.comparingDouble(Point::frequencyHz))
                .toList();
    }

    private static void keep(Map<Double, Point> worst, Point point) {
        worst.merge(point.frequencyHz(), point, BinaryOperator.minBy(Point.WORST_FIRST));
    }

    /** A final reading across a step of the limit is of another signal, unless it lies in the prescan's own bin. */
    private boolean replaces(Trace last, Point prescan) {
        double atHz = prescan.frequencyHz();
        double halfBinHz = prescan.trace().binHz(prescan.index()) / 2;
        double level = last.near(atHz, prescan.windowHz())
                .filter(i -> Math.abs(limit.at(last.frequencyHz[i]) - limit.at(atHz))
                        < (Math.abs(last.frequencyHz[i] - atHz) <= halfBinHz ? Double.MAX_VALUE : 1))
                .mapToDouble(i -> last.judged(i, last.total[i]))
                .reduce(Double.NaN, Decibels::higher);
        return !Double.isNaN(level)
                && last.position.speaksFor(prescan.trace().position, !last.scan, coverage)
                && isOfOneSignal(last, level, prescan);
    }

    /** A wider filter raises a pulse's peak in proportion. An average can lie any way under the peak. */
    private boolean isOfOneSignal(Trace last, double level, Point prescan) {
        double widening =
                prescan.trace().bandwidthHz(prescan.index()) / last.bandwidthHz(last.nearest(prescan.frequencyHz()));
        double mostDb = MOST_PEAK_OVER_QUASI_PEAK_DB + 20 * Math.log10(Math.max(1, widening));
        if (prescan.level() - level <= mostDb) {
            return true;
        }
        boolean impossible = limit.detector() == Detector.QUASI_PEAK;
        String found = "a final reading " + Words.number(prescan.level() - level, 0)
                + " dB under the prescan's peak at " + prescan.band()
                + (impossible
                        ? ", expected at most " + Words.number(mostDb, 0) + " dB for any signal"
                        : ", as only rare pulses give");
        Flaw flaw = Code.NO_SIGNAL
                .found(last.match.path(), found)
                .at(List.of(prescan.band()))
                .toDo("Repeat the final measurement with the product on and the receiver tuned to the signal.");
        Runnable raise = impossible ? () -> result.refuse(flaw) : () -> result.add(flaw.as(Effect.LIMITS));
        return prescan.status() == Point.Status.FINAL_NEEDED && result.attempt(raise);
    }

    /** By frequency. */
    List<Point> points() {
        return points;
    }

    /** The points of one status, the worst first. */
    List<Point> with(Point.Status status) {
        return points.stream()
                .filter(point -> point.status() == status)
                .sorted(Point.WORST_FIRST)
                .toList();
    }

    double[] each(ToDoubleFunction<Point> value) {
        return points.stream().mapToDouble(value).toArray();
    }

    /** Where the points of one status lie. */
    Scope scope(Point.Status status) {
        return Scope.union(with(status).stream()
                .map(Point::trace)
                .distinct()
                .map(trace -> trace.position.of(Scope.over(
                        where(point -> point.status() == status && point.trace().equals(trace))))));
    }

    /** The runs of neighbouring points that meet a condition. */
    List<Band> where(Predicate<Point> condition) {
        List<Band> bands = new ArrayList<>();
        for (int i = 0; i < points.size(); i++) {
            double atHz = points.get(i).frequencyHz();
            if (condition.test(points.get(i))) {
                boolean goesOn = i > 0 && condition.test(points.get(i - 1)) && areJoined(i - 1, i);
                bands.add(new Band(goesOn ? bands.remove(bands.size() - 1).startHz() : atHz, atHz));
            }
        }
        return bands;
    }

    private boolean areJoined(int one, int next) {
        double middleHz = (points.get(one).frequencyHz() + points.get(next).frequencyHz()) / 2;
        Map.Entry<Double, Band> below = heard.floorEntry(middleHz);
        return below != null && below.getValue().contains(middleHz);
    }

    /**
     * The worst points that are signals of their own: between any two the level dips by the excursion, or nothing was
     * measured. Masked points are not the product's and are left out.
     */
    List<Point> peaks(int most, double excursionDb) {
        BitSet taken = new BitSet();
        List<Point> peaks = new ArrayList<>();
        List<Integer> order = IntStream.range(0, points.size())
                .filter(i -> points.get(i).status() != Point.Status.MASKED)
                .boxed()
                .sorted(Comparator.comparing(points::get, Point.WORST_FIRST))
                .toList();
        for (int top : order) {
            if (peaks.size() < most && !taken.get(top)) {
                peaks.add(points.get(top));
                takeSlope(top, -1, excursionDb, taken);
                takeSlope(top, 1, excursionDb, taken);
            }
        }
        return peaks;
    }

    private void takeSlope(int top, int direction, double excursionDb, BitSet taken) {
        Point peak = points.get(top);
        double windowHz = peak.windowHz();
        double lowest = peak.level();
        for (int i = top + direction; i >= 0 && i < points.size() && areJoined(i - direction, i); i += direction) {
            Point point = points.get(i);
            lowest = Math.min(lowest, point.level());
            if (point.level() - lowest < excursionDb
                    || Math.abs(point.frequencyHz() - peak.frequencyHz()) <= windowHz) {
                taken.set(i);
            }
        }
    }
}
