package org.oatmill.jobs.report.site;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.oatmill.jobs.kind.Kinds;
import org.oatmill.jobs.report.page.Block;
import org.oatmill.jobs.report.page.Cell;
import org.oatmill.jobs.report.page.Chart;
import org.oatmill.jobs.report.page.ChartLine;
import org.oatmill.jobs.report.page.Figures;
import org.oatmill.jobs.report.page.Page;
import org.oatmill.jobs.report.page.PageTable;
import org.oatmill.jobs.report.section.SitePage;
import org.oatmill.table.Row;
import org.oatmill.text.Words;

/** How a site has changed from campaign to campaign, and how it compares with others. */
final class TrendSection {
    private static final int MOST_CHARTS = 4;
    private static final List<String> URGENT_FIRST = List.of("drift", "step", "none", "insufficient");

    private TrendSection() {}

    static void add(SitePage page) {
        List<Row> trends = new ArrayList<>(page.results.rows("drift"));
        List<String> findings = page.results.rows("anomalies").stream()
                .map(row -> row.text("text"))
                .toList();
        Page.Section section = page.page.section("trends", "Trends");
        section.add(new Block.Bullets(findings, "the table anomalies"));
        int bands = trends.size();
        trends.removeIf(row -> row.text("status").equals("insufficient"));
        trends.sort(Comparator.comparing((Row row) -> URGENT_FIRST.indexOf(row.text("status")))
                .thenComparing(row -> row.date("projected_date").orElse(LocalDate.MAX)));
        section.add(Block.pairs(trends.stream()
                .filter(row -> !row.text("status").equals("none"))
                .limit(MOST_CHARTS)
                .map(TrendSection::chart)
                .toList()));
        section.add(grid(trends));
        if (bands > trends.size()) {
            section.add(Block.text("Too few comparable campaigns for a trend"
                    + (trends.isEmpty() ? "." : " in " + Words.count(bands - trends.size(), "other band") + ".")
                    + " It takes three or more with sound points at the same positions, heights and frequencies."));
        }
        if (!trends.isEmpty() || !findings.isEmpty()) {
            section.add(Block.hint("None of this bears on the verdict. Each interval (95 %) holds for its row alone; a"
                    + " finding also allows for the number of comparisons in the fleet. “None shown” does not prove the"
                    + " site stable."));
        }
    }

    private static String band(Row trend) {
        return Kinds.title(trend.text("kind")) + ", " + Figures.polarization(trend.text("polarization"))
                + Figures.metres(", ", trend, "distance_m") + ", " + trend.text("band");
    }

    private static String quantity(Row trend) {
        return Words.capitalized(trend.text("quantity").replace("_db", "")) + " in the band";
    }

    private static double seconds(String date) {
        return (double) LocalDate.parse(date).atStartOfDay().toEpochSecond(ZoneOffset.UTC);
    }

    private static Chart chart(Row trend) {
        double[] days =
                trend.texts("dates").stream().mapToDouble(TrendSection::seconds).toArray();
        Chart chart = new Chart(band(trend), Chart.DATE, Kinds.axis(trend.text("kind")))
                .add(quantity(trend), Chart.Look.DOTS, ChartLine.of(days, trend.numbers("values_db")))
                .add("Fit", Chart.Look.REFERENCE, ChartLine.of(days, trend.numbers("fitted_db")))
                .limit(trend.number("limit_db"), Figures.limit(trend.number("limit_db"), true));
        if (trend.has("projected_date") && trend.has("worst_date")) {
            double[] x = {seconds(trend.text("worst_date")), seconds(trend.text("projected_date"))};
            double[] y = {trend.number("worst_db"), trend.number("limit_db")};
            chart.add("Worst point, projected", Chart.Look.LINE, ChartLine.of(x, y));
        }
        return chart;
    }

    private static String step(Row trend) {
        return !trend.has("step_date")
                ? ""
                : "Step of " + Words.signedDb(trend.number("step_db")) + " by " + trend.text("step_date") + ", with "
                        + (trend.has("step_cause")
                                ? trend.text("step_cause")
                                : "no new antenna or certificate on record")
                        + ".";
    }

    private static PageTable grid(List<Row> trends) {
        PageTable grid = new PageTable(
                "",
                "the table drift",
                "Band",
                "Campaigns",
                "Trend, dB a year",
                "Interval",
                "Finding",
                "Tolerance reached");
        for (Row trend : trends) {
            String status = trend.text("status");
            grid.add(
                    Cell.of(band(trend)).detailed(trend.text("quantity").equals("mean_db") ? "" : quantity(trend)),
                    Cell.count(trend.texts("campaigns").size())
                            .detailed(
                                    trend.number("campaigns_left_out") > 0
                                            ? trend.count("campaigns_left_out") + " left out"
                                            : ""),
                    Cell.signed(trend.number("slope_db_per_year"))
                            .detailed(
                                    trend.texts("odd_campaigns").isEmpty()
                                            ? ""
                                            : "without the odd campaign " + Words.list(trend.texts("odd_campaigns"))),
                    Cell.number(
                            trend.number("slope_lower_db_per_year"),
                            Figures.signed(trend.number("slope_lower_db_per_year")) + " to "
                                    + Figures.signed(trend.number("slope_upper_db_per_year"))),
                    status.equals("none")
                            ? Cell.absent("none shown")
                            : Cell.badge(status).detailed(step(trend)),
                    reached(trend));
        }
        return grid;
    }

    /** A drift without a date may be the most urgent of all, or harmless. */
    private static Cell reached(Row trend) {
        if (trend.has("projected_date")) {
            return Cell.date(trend.text("projected_date"))
                    .detailed(trend.text("projected_earliest")
                            + (trend.has("projected_latest")
                                    ? " to\n" + trend.text("projected_latest")
                                    : "\nat the earliest"));
        }
        if (!trend.has("limit_db")) {
            return Cell.absent(trend.text("status").equals("drift") ? "moves away from it" : "–");
        }
        return (trend.number("worst_db") - trend.number("limit_db")) * trend.number("slope_db_per_year") > 0
                ? Cell.of("already").styled("alarm").detailed("by " + trend.text("worst_date"))
                : Cell.absent("not within a century");
    }
}
