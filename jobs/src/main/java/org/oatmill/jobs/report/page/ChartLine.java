package org.oatmill.jobs.report.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.oatmill.text.Internal;

/**
 * The points of one line of a chart, by ascending x. A y that is NaN breaks the line.
 *
 * @param spread the expanded uncertainty of each point; NaN where it is not evaluated
 * @param status the decision on each point; empty where there is none
 */
@Internal
public record ChartLine(double[] x, double[] y, double[] spread, List<String> status) {
    public static final ChartLine NONE = of(new double[0], new double[0]);

    /** A step this many times as wide as those beside it is a gap in the measurement. */
    private static final int GAP = 5;

    /** A point with a decision and an expanded uncertainty. */
    public interface Point {
        double frequencyHz();

        double expandedDb();

        String status();
    }

    public static ChartLine of(double[] x, double[] y) {
        return of(x, y, Collections.nCopies(x.length, ""));
    }

    public static ChartLine of(double[] x, double[] y, List<String> status) {
        double[] spread = new double[x.length];
        Arrays.fill(spread, Double.NaN);
        return new ChartLine(x, y, spread, status);
    }

    public static <T> ChartLine of(List<T> points, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
        return of(
                points.stream().mapToDouble(x).toArray(),
                points.stream().mapToDouble(y).toArray());
    }

    /** One value of judged points against MHz, with their decisions and uncertainties. */
    public static <T extends Point> ChartLine judged(List<T> points, ToDoubleFunction<T> y) {
        ChartLine plain = of(points, point -> point.frequencyHz() / 1e6, y);
        return new ChartLine(
                        plain.x,
                        plain.y,
                        points.stream().mapToDouble(Point::expandedDb).toArray(),
                        points.stream().map(Point::status).toList())
                .brokenAtGaps();
    }

    public boolean hasValues() {
        return Arrays.stream(y).anyMatch(Double::isFinite);
    }

    public boolean hasSpread() {
        return Arrays.stream(spread).anyMatch(Double::isFinite);
    }

    public ChartLine plain() {
        return of(x, y);
    }

    /** The same values as background to a result: no uncertainty, and marks only on points that were not judged. */
    public ChartLine unjudged() {
        List<String> open = status.stream()
                .map(word -> word.equals("excluded") || word.equals("undecided") ? word : "")
                .toList();
        return of(x, y, open);
    }

    /** No line is drawn across frequencies that were not measured. */
    public ChartLine brokenAtGaps() {
        List<Integer> indexes = new ArrayList<>();
        for (int i = 0; i < x.length; i++) {
            double beside = Math.max(i > 1 ? x[i - 1] - x[i - 2] : 0, i > 0 && i + 1 < x.length ? x[i + 1] - x[i] : 0);
            if (beside > 0 && x[i] - x[i - 1] > GAP * beside) {
                indexes.add(~i);
            }
            indexes.add(i);
        }
        return pick(indexes.stream().mapToInt(Integer::intValue).toArray());
    }

    /**
     * Keeps the ends and, in each of so many buckets along the axis, the least and the greatest point of each status.
     * So no peak, no failure and no gap is lost.
     */
    public ChartLine thinned(int buckets) {
        if (x.length <= 2 * buckets) {
            return this;
        }
        IntUnaryOperator bucketOf = buckets(x, buckets);
        Map<List<Object>, int[]> extremes = new HashMap<>();
        for (int i = 0; i < x.length; i++) {
            int index = i;
            int[] ends =
                    extremes.computeIfAbsent(List.of(bucketOf.applyAsInt(i), status.get(i), Double.isNaN(y[i])), key ->
                            new int[] {index, index});
            ends[0] = y[i] < y[ends[0]] ? i : ends[0];
            ends[1] = y[i] > y[ends[1]] ? i : ends[1];
        }
        BitSet kept = new BitSet();
        kept.set(0);
        kept.set(x.length - 1);
        extremes.values().stream().flatMapToInt(Arrays::stream).forEach(kept::set);
        return pick(kept.stream().toArray());
    }

    /** The bucket of each index. All buckets are equally wide on the axis that a chart gives these values. */
    public static IntUnaryOperator buckets(double[] x, int buckets) {
        IntToDoubleFunction place = suitsLogAxis(x[0], x[x.length - 1]) ? i -> Math.log(x[i]) : i -> x[i];
        double first = place.applyAsDouble(0);
        double width = (place.applyAsDouble(x.length - 1) - first) / buckets;
        return i -> Math.min(buckets - 1, (int) ((place.applyAsDouble(i) - first) / width));
    }

    static boolean suitsLogAxis(double least, double greatest) {
        return least > 0 && greatest >= 4 * least;
    }

    /** The points with these indexes; the complement of an index stands for a break before that point. */
    private ChartLine pick(int[] indexes) {
        return new ChartLine(
                IntStream.of(indexes).mapToDouble(i -> x[i < 0 ? ~i : i]).toArray(),
                IntStream.of(indexes)
                        .mapToDouble(i -> i < 0 ? Double.NaN : y[i])
                        .toArray(),
                IntStream.of(indexes)
                        .mapToDouble(i -> i < 0 ? Double.NaN : spread[i])
                        .toArray(),
                IntStream.of(indexes).mapToObj(i -> i < 0 ? "" : status.get(i)).toList());
    }

    /** One letter for each point, as the scripts read them. */
    String letters() {
        return status.stream()
                .map(word -> switch (word) {
                    case "" -> "-";
                    case "pass" -> "p";
                    case "conditional_pass" -> "c";
                    case "conditional_fail" -> "d";
                    case "fail" -> "f";
                    case "excluded" -> "x";
                    default -> "u";
                })
                .collect(Collectors.joining());
    }
}
