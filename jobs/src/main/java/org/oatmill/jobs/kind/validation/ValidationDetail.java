package org.oatmill.jobs.kind.validation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oatmill.campaign.CampaignMethod;
import org.oatmill.jobs.kind.validation.ValidationRows.Echo;
import org.oatmill.jobs.report.page.Block;
import org.oatmill.jobs.report.page.Cell;
import org.oatmill.jobs.report.page.Chart;
import org.oatmill.jobs.report.page.ChartLine;
import org.oatmill.jobs.report.page.Figures;
import org.oatmill.jobs.report.page.Page;
import org.oatmill.jobs.report.page.PageTable;
import org.oatmill.jobs.report.section.CampaignState;
import org.oatmill.jobs.report.section.Geometry;
import org.oatmill.jobs.report.section.JudgedCurve;
import org.oatmill.jobs.report.section.SitePage;
import org.oatmill.jobs.report.section.SiteResults;
import org.oatmill.jobs.report.section.WorstPointBudget;
import org.oatmill.table.Row;
import org.oatmill.text.Words;

/**
 * The charts and tables of a campaign that validates a site against frequency.
 *
 * @param quantity the name of the value that is judged
 * @param measured the name of what is measured; empty, like the next two, for a kind that compares it with nothing
 * @param idealColumn the column that it is compared with
 * @param ideal that column's name in a legend
 */
record ValidationDetail(String quantity, String measured, String idealColumn, String ideal) {
    private static final String GATED = "gated_deviation_db";
    private static final String UNGATED = "ungated_deviation_db";
    private static final int PENS = 6;
    private static final int ECHOES = 12;
    private static final int MOST_CHARTS = 8;
    private static final int MOST_GATED_PAIRS = 4;
    private static final int BUCKETS = 600;
    private static final int EARLIER_BUCKETS = 200;

    void add(SitePage page, CampaignMethod method, Row campaign, Page.Section section) {
        Drawing drawing = new Drawing(page.results, method, campaign);
        if (drawing.curves.isEmpty()) {
            return;
        }
        section.add(new Block.Heading(quantity + " against frequency" + drawing.suffix));
        drawing.addDeviations(section);
        section.add("Worst point of each geometry", drawing.worstPoints());
        if (!ideal.isEmpty()
                && drawing.curves.stream()
                        .anyMatch(curve -> curve.trace(idealColumn).hasValues())) {
            section.add("Measured against " + ideal.toLowerCase(Locale.ROOT), drawing.comparisons());
            section.add("Without and with time gating", drawing.gating());
        }
        section.add("What the ground plane's size explains", GroundPlaneDetail.of(page.results, campaign));
        section.add("Echoes", echoes(page.results, campaign));
        section.add("Uncertainty budget at the worst point", WorstPointBudget.of(page.results, campaign));
        section.add("Against earlier campaigns", drawing.history());
        page.digest.addAll(JudgedCurve.digest(campaign, drawing.curves));
    }

    /** One campaign's curves, worst first, and those of the campaigns before it. */
    private final class Drawing {
        private final List<JudgedCurve> curves = new ArrayList<>();
        private final List<JudgedCurve> earlier = new ArrayList<>();
        private final List<String> earlierNames;
        private final JudgedCurve.Tolerance tolerance;
        private final String suffix;
        private final String csv;
        private final boolean moreHistory;

        Drawing(SiteResults results, CampaignMethod method, Row campaign) {
            String name = campaign.text("campaign");
            String table = method.tables().get(0);
            csv = table + ".csv";
            suffix = CampaignState.of(campaign, results.asOf()).suffix();
            tolerance = JudgedCurve.Tolerance.of(method.judgedColumn(), campaign.number("tolerance_db"));
            List<String> superseded = results.campaigns(method.name()).stream()
                    .filter(row -> !row.flag("current") && row.has("worst_db"))
                    .map(row -> row.text("campaign"))
                    .toList();
            moreHistory = superseded.size() > PENS - 1;
            earlierNames = superseded.subList(Math.max(0, superseded.size() - (PENS - 1)), superseded.size());
            Set<String> wanted =
                    Stream.concat(earlierNames.stream(), Stream.of(name)).collect(Collectors.toSet());
            List<String> columns = ideal.isEmpty() ? List.of() : List.of("measured_db", idealColumn, GATED, UNGATED);
            JudgedCurve.split(results, table, point -> wanted.contains(point.text("campaign")), points -> {
                if (points.get(0).text("campaign").equals(name)) {
                    curves.add(new JudgedCurve(points, tolerance, columns, BUCKETS));
                } else {
                    earlier.add(new JudgedCurve(points, tolerance, List.of(), EARLIER_BUCKETS));
                }
            });
            curves.sort(Comparator.comparing(curve -> curve.worst, tolerance.worstFirst()));
        }

        /** The curves of each chart, the chart with the worst point first. */
        private List<List<JudgedCurve>> charts() {
            List<List<JudgedCurve>> charts = new ArrayList<>();
            for (List<JudgedCurve> group : groups(curves, curve -> curve.geometry.anyPosition())) {
                List<List<JudgedCurve>> pens = groups(group, curve -> label(curve, group));
                for (int first = 0; first < pens.size(); first += PENS) {
                    charts.add(pens.subList(first, Math.min(pens.size(), first + PENS)).stream()
                            .flatMap(List::stream)
                            .toList());
                }
            }
            return charts;
        }

        void addDeviations(Page.Section section) {
            List<List<JudgedCurve>> charts = charts();
            inOrder(charts, MOST_CHARTS).forEach(group -> section.add(chart("", group, JudgedCurve::judged)));
            if (charts.size() > MOST_CHARTS) {
                section.add(Block.hint("Of " + charts.size() + " charts, the " + MOST_CHARTS
                        + " with the worst points are shown. All points are in " + csv + "."));
            }
            List<ChartLine> traces = curves.stream().map(JudgedCurve::judged).toList();
            long evaluated = traces.stream().filter(ChartLine::hasSpread).count();
            section.add(Block.hint((evaluated == 0
                            ? "The uncertainty is not evaluated, so no band is drawn."
                            : "The shaded band is the expanded uncertainty; where there is none, it is not evaluated.")
                    + " Long traces are thinned with their peaks kept; all points are in " + csv + "."));
        }

        private Chart chart(String title, List<JudgedCurve> group, Function<JudgedCurve, ChartLine> trace) {
            Chart chart = tolerance.draw(titled(title, group.get(0).geometry.anyPosition(), quantity));
            group.stream()
                    .sorted(Comparator.comparing(curve -> label(curve, group)))
                    .forEach(curve ->
                            chart.add(label(curve, group), curve.measurement, Chart.Look.LINE, trace.apply(curve)));
            group.stream()
                    .flatMap(curve -> curve.excluded.stream())
                    .distinct()
                    .forEach(band -> chart.range(band.startHz() / 1e6, band.stopHz() / 1e6, "excluded"));
            return chart;
        }

        private Chart titled(String first, Geometry geometry, String axis) {
            return new Chart(
                    Words.capitalized(geometry.sentence(first)) + suffix, Chart.FREQUENCY, new Chart.Axis(axis, "dB"));
        }

        PageTable worstPoints() {
            PageTable grid = new PageTable(
                    "",
                    csv,
                    "Geometry",
                    "MHz",
                    quantity + ", dB",
                    "To the tolerance, dB",
                    "U, dB",
                    "Worst decision",
                    "Points");
            for (JudgedCurve curve : curves) {
                Row worst = curve.worst;
                double valueDb = worst.number(tolerance.column());
                grid.add(
                        curve.geometry.sentence(curve.measurement),
                        Cell.number(0, Words.number(worst.number("frequency_hz") / 1e6, 3)),
                        Cell.number(valueDb, Figures.judged(valueDb, curve.marginDb())),
                        Cell.number(curve.marginDb(), Figures.margin(curve.marginDb())),
                        worst.has("expanded_db")
                                ? Cell.fixed(worst.number("expanded_db"), 2)
                                : Cell.absent("not evaluated").styled("number"),
                        Cell.badge(curve.decision()).styled(suffix.isEmpty() ? "" : "past"),
                        curve.pointsByStatus.entrySet().stream()
                                .map(entry ->
                                        Figures.count(entry.getValue()) + "\u00a0" + Figures.words(entry.getKey()))
                                .collect(Collectors.joining(", ")));
            }
            return grid;
        }

        /** For each polarization, the curves at the geometry that has its worst point. */
        private List<List<JudgedCurve>> worstGeometries() {
            return inOrder(groups(curves, curve -> curve.geometry.polarization()), PENS).stream()
                    .map(group -> groups(group, curve -> curve.geometry).get(0))
                    .toList();
        }

        Block comparisons() {
            List<Chart> charts = new ArrayList<>();
            for (List<JudgedCurve> group : worstGeometries()) {
                Chart chart = titled("", group.get(0).geometry, measured);
                group.forEach(
                        curve -> chart.add("Measured", curve.measurement, Chart.Look.LINE, curve.trace("measured_db"))
                                .add(
                                        ideal,
                                        curve.measurement,
                                        Chart.Look.REFERENCE,
                                        curve.trace(idealColumn).plain()));
                charts.add(chart);
            }
            boolean more = groups(curves, curve -> curve.geometry).size() > charts.size();
            return Block.box(
                    "",
                    List.of(
                            Block.pairs(charts),
                            Block.hint(
                                    more
                                            ? "At the worst geometry of each polarization; the others are in " + csv
                                                    + "."
                                            : "")));
        }

        Block gating() {
            List<Block> blocks = new ArrayList<>();
            List<List<JudgedCurve>> gated = charts().stream()
                    .map(group -> group.stream()
                            .filter(curve -> curve.trace(GATED).hasValues())
                            .toList())
                    .filter(group -> !group.isEmpty())
                    .toList();
            for (List<JudgedCurve> group : inOrder(gated, MOST_GATED_PAIRS)) {
                List<Chart> pair = List.of(
                        chart("Ungated", group, curve -> curve.trace(UNGATED)),
                        chart("Gated", group, curve -> curve.trace(GATED)));
                DoubleSummaryStatistics both = pair.get(0).values();
                both.combine(pair.get(1).values());
                pair.forEach(chart -> chart.including(both.getMin(), both.getMax()));
                blocks.add(Block.pairs(pair));
            }
            if (!blocks.isEmpty()) {
                blocks.add(Block.hint("Gated values are drawn only where gating is reliable. The method below says on"
                        + " which of the two the verdict rests."
                        + (gated.size() > MOST_GATED_PAIRS ? " The other gated geometries are in " + csv + "." : "")));
            }
            return Block.box("", blocks);
        }

        Block history() {
            List<Chart> charts = new ArrayList<>();
            for (List<JudgedCurve> group : worstGeometries()) {
                Geometry geometry = group.get(0).geometry;
                List<JudgedCurve> before = earlier.stream()
                        .filter(curve -> curve.geometry.equals(geometry))
                        .sorted(Comparator.comparing(curve -> -earlierNames.indexOf(curve.campaign)))
                        .toList();
                Chart chart = tolerance.draw(titled("", geometry, quantity));
                group.forEach(curve -> chart.add(
                        curve.campaign + (suffix.isEmpty() ? " (current)" : suffix),
                        curve.measurement,
                        Chart.Look.LINE,
                        curve.judged().unjudged()));
                before.forEach(curve -> chart.add(
                        curve.campaign + CampaignState.SUPERSEDED.suffix(),
                        curve.measurement,
                        Chart.Look.LINE,
                        curve.judged().unjudged()));
                if (!before.isEmpty()) {
                    charts.add(chart.captioned(moreHistory ? "Still earlier campaigns are in " + csv + "." : ""));
                }
            }
            return Block.pairs(charts);
        }
    }

    /** Measurements that share a band between them share a pen; those that overlap are told apart. */
    private static String label(JudgedCurve curve, List<JudgedCurve> group) {
        boolean overlap = group.stream()
                .anyMatch(other -> !other.measurement.equals(curve.measurement)
                        && other.geometry.equals(curve.geometry)
                        && other.overlaps(curve));
        return curve.geometry.position() + (overlap ? ", " + curve.measurement : "");
    }

    private static List<List<JudgedCurve>> groups(List<JudgedCurve> curves, Function<JudgedCurve, Object> key) {
        Map<Object, List<JudgedCurve>> groups =
                curves.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
        return List.copyOf(groups.values());
    }

    /** The first few groups, rearranged by geometry. */
    private static List<List<JudgedCurve>> inOrder(List<List<JudgedCurve>> worstFirst, int most) {
        return worstFirst.stream()
                .limit(most)
                .sorted(Comparator.comparing(
                        group -> group.get(0).geometry.anyPosition().sentence("")))
                .toList();
    }

    /** The strongest first. */
    private static PageTable echoes(SiteResults results, Row campaign) {
        List<Echo> echoes = results.rows(Echo.ROWS, echo -> SiteResults.isOf(campaign, echo.row()));
        echoes.sort(Comparator.comparingDouble(echo -> -echo.levelDb()));
        PageTable grid = new PageTable(
                        "The strongest first. Level, delay and gate are relative to the direct ray.",
                        "the table echoes",
                        "Geometry",
                        "Level, dB",
                        "Delay, ns",
                        "Extra path, m",
                        "Gate, ns",
                        "Resolution, ns")
                .atMost(ECHOES);
        for (Echo echo : echoes) {
            grid.add(
                    Cell.of(Geometry.of(echo.row()).sentence(echo.measurement())
                                    + Figures.metres(", receive height ", echo.rxHeightM()))
                            .detailed(echo.path()),
                    Cell.fixed(echo.levelDb(), 1),
                    Cell.fixed(echo.delayNs(), 1),
                    Cell.fixed(echo.extraPathM(), 1),
                    Cell.number(0, Figures.fixed(echo.gateStartNs(), 1) + " to " + Figures.fixed(echo.gateStopNs(), 1)),
                    Cell.fixed(echo.resolutionNs(), 1));
        }
        return grid;
    }
}
