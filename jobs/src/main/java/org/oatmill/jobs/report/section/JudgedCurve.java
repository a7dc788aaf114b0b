package org.oatmill.jobs.report.section;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.oatmill.jobs.report.page.Chart;
import org.oatmill.jobs.report.page.ChartLine;
import org.oatmill.jobs.report.page.Figures;
import org.oatmill.sweep.Band;
import org.oatmill.table.Row;
import org.oatmill.table.Table;
import org.oatmill.text.Internal;

/** What a page keeps of the judged points of one campaign, measurement and geometry. */
@Internal
public final class JudgedCurve {
    /** The table of thinned curves, from which the index draws sites over each other. */
    public static final String DIGESTS = "overlays";

    private static final int DIGEST_BUCKETS = 40;
    private static final int CURVES_OF_A_SITE = 48;
    private static final List<String> IDENTITY =
            List.of("campaign", "measurement", "polarization", "position", "tx_height_m", "distance_m");
    private static final List<String> WORST_FIRST =
            List.of("fail", "conditional_fail", "undecided", "conditional_pass", "pass", "excluded");

    /** Orders the decisions on points, the worst first. */
    public static final Comparator<String> DECISIONS = Comparator.comparingInt(WORST_FIRST::indexOf);

    public static final Set<String> FAILING = Set.of("fail", "conditional_fail");

    public final String campaign;
    public final String measurement;
    public final Geometry geometry;
    final Band band;
    public final List<Band> excluded;
    public final SortedMap<String, Long> pointsByStatus = new TreeMap<>(DECISIONS);

    /** The point nearest to failing or furthest beyond; an excluded one only if all are. */
    public final Row worst;

    private final Tolerance tolerance;
    private final Map<String, ChartLine> traces = new HashMap<>();

    /**
     * The limits of a campaign on one column.
     *
     * @param lowerDb minus infinity for an upper limit alone
     */
    public record Tolerance(String column, double lowerDb, double upperDb) {
        /** Only a deviation has a limit below as well. */
        public static Tolerance of(String column, double toleranceDb) {
            return new Tolerance(
                    column, column.equals("deviation_db") ? -toleranceDb : Double.NEGATIVE_INFINITY, toleranceDb);
        }

        public double marginDb(double valueDb) {
            return Math.min(upperDb - valueDb, valueDb - lowerDb);
        }

        /** As in the verdict, a failing point comes before a doubtful one with a larger value. */
        public Comparator<Row> worstFirst() {
            return Comparator.comparing((Row point) -> point.text("status").equals("excluded"))
                    .thenComparing(point -> !FAILING.contains(point.text("status")))
                    .thenComparingDouble(point -> marginDb(point.number(column)));
        }

        public Chart draw(Chart chart) {
            return chart.limit(upperDb, Figures.limit(upperDb, Double.isFinite(lowerDb)))
                    .limit(lowerDb, Figures.limit(lowerDb, true))
                    .including(0);
        }
    }

    public JudgedCurve(List<Row> points, Tolerance tolerance, List<String> otherColumns, int buckets) {
        this.tolerance = tolerance;
        worst = points.stream().min(tolerance.worstFirst()).orElseThrow();
        campaign = worst.text("campaign");
        measurement = worst.text("measurement");
        geometry = Geometry.of(worst);
        double[] frequencyHz = points.stream()
                .mapToDouble(point -> point.number("frequency_hz"))
                .toArray();
        band = new Band(frequencyHz[0], frequencyHz[frequencyHz.length - 1]);
        excluded = Band.where(frequencyHz, i -> points.get(i).text("status").equals("excluded"));
        points.forEach(point -> pointsByStatus.merge(point.text("status"), 1L, Long::sum));
        traces.put(tolerance.column(), line(points, tolerance.column()).thinned(buckets));
        otherColumns.forEach(
                column -> traces.put(column, line(points, column).unjudged().thinned(buckets)));
    }

    /** Hands over the wanted points of a table, one measurement and geometry at a time. */
    public static void split(SiteResults results, String table, Predicate<Row> wanted, Consumer<List<Row>> action) {
        List<Row> points = new ArrayList<>();
        Runnable flush = () -> {
            if (!points.isEmpty()) {
                action.accept(points);
                points.clear();
            }
        };
        results.stream(table, point -> {
            if (wanted.test(point)) {
                if (!points.isEmpty() && !follows(point, points.get(points.size() - 1))) {
                    flush.run();
                }
                points.add(point);
            }
        });
        flush.run();
    }

    private record Value(double frequencyHz, double expandedDb, String status, double y) implements ChartLine.Point {}

    private static ChartLine line(List<Row> points, String column) {
        return ChartLine.judged(
                points.stream()
                        .map(point -> new Value(
                                point.number("frequency_hz"),
                                point.number("expanded_db"),
                                point.text("status"),
                                point.number(column)))
                        .toList(),
                Value::y);
    }

    private static boolean follows(Row point, Row previous) {
        return point.number("frequency_hz") >= previous.number("frequency_hz")
                && IDENTITY.stream().allMatch(column -> Objects.equals(point.get(column), previous.get(column)));
    }

    /** The worst decision on any point, which need not be that on the worst point. */
    public String decision() {
        return pointsByStatus.firstKey();
    }

    public ChartLine judged() {
        return trace(tolerance.column());
    }

    public ChartLine trace(String column) {
        return traces.getOrDefault(column, ChartLine.NONE);
    }

    public double marginDb() {
        return tolerance.marginDb(worst.number(tolerance.column()));
    }

    public boolean overlaps(JudgedCurve other) {
        return band.startHz() < other.band.stopHz() && other.band.startHz() < band.stopHz();
    }

    public static List<Row> digest(Row campaign, List<JudgedCurve> curves) {
        List<Row> rows = new ArrayList<>();
        for (JudgedCurve curve : curves.subList(0, Math.min(curves.size(), CURVES_OF_A_SITE))) {
            ChartLine trace = curve.judged().thinned(DIGEST_BUCKETS);
            Row row = Table.named(DIGESTS).row().set("kind", campaign.text("kind"));
            for (String column : List.of(
                    "site", "campaign", "measurement", "polarization", "position", "tx_height_m", "distance_m")) {
                row.set(column, curve.worst.get(column));
            }
            rows.add(row.set(
                            "frequency_hz",
                            Arrays.stream(trace.x()).map(mhz -> mhz * 1e6).toArray())
                    .set("value_db", trace.y())
                    .set("status", trace.status()));
        }
        return rows;
    }
}
