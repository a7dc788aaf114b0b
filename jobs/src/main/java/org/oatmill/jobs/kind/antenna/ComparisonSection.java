package org.oatmill.jobs.kind.antenna;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.collections4.ListUtils;
import org.oatmill.jobs.report.page.Block;
import org.oatmill.jobs.report.page.Cell;
import org.oatmill.jobs.report.page.Chart;
import org.oatmill.jobs.report.page.ChartLine;
import org.oatmill.jobs.report.page.Figures;
import org.oatmill.jobs.report.page.Page;
import org.oatmill.jobs.report.page.PageTable;
import org.oatmill.jobs.report.section.SitePage;
import org.oatmill.jobs.report.section.SiteResults;
import org.oatmill.table.Row;
import org.oatmill.text.Words;

/** A site's comparisons between laboratories or sites: En and the differences behind it. */
final class ComparisonSection {
    private static final int MOST_COMPARISONS = 20;

    private ComparisonSection() {}

    static void add(SitePage page) {
        List<Row> comparisons = page.results.rows("comparison_summary");
        Page.Section section = page.page.section("comparison", "Comparisons");
        comparisons.stream().limit(MOST_COMPARISONS).forEach(comparison -> add(page.results, comparison, section));
        if (comparisons.size() > MOST_COMPARISONS) {
            section.add(Block.hint("The other comparisons are in summary.json."));
        }
    }

    private static void add(SiteResults results, Row comparison, Page.Section section) {
        String reference = comparison.text("reference");
        section.add(new Block.Heading("Comparison " + comparison.text("measurement")))
                .add(new Block.Facts()
                        .add("Result", Cell.badge(comparison.text("verdict")))
                        .add("Quantity", Figures.words(comparison.text("quantity")) + ", " + comparison.text("unit"))
                        .add("Reference", reference.equals("weighted_mean") ? "the weighted mean" : reference))
                .add(new Block.Bullets(comparison.texts("reasons"), "summary.json"))
                .add(participants(results, comparison));
        List<List<Row>> curves = new ArrayList<>();
        results.runs("comparison", row -> List.of(row.text("measurement"), row.text("participant")), points -> {
            if (points.get(0).text("measurement").equals(comparison.text("measurement"))) {
                curves.add(points);
            }
        });
        List<Chart> charts = new ArrayList<>();
        for (List<List<Row>> some : ListUtils.partition(curves, AntennaSection.PENS)) {
            Chart en = new Chart("En", Chart.FREQUENCY, new Chart.Axis("En", ""))
                    .limit(1, "+1")
                    .limit(-1, "−1");
            Chart difference = new Chart(
                            "Difference from the reference", Chart.FREQUENCY, new Chart.Axis("Difference", "dB"))
                    .including(0);
            for (List<Row> points : some) {
                String name = points.get(0).text("participant");
                ChartLine judged = ChartLine.judged(points, "en");
                en.add(name, Chart.Look.LINE, ChartLine.of(judged.x(), judged.y(), judged.status()));
                difference.add(name, Chart.Look.LINE, AntennaSection.trace(points, "difference_db"));
            }
            charts.addAll(List.of(en, difference));
        }
        AntennaSection.addCharts(section, "Against frequency", charts, "comparison.csv");
        section.add(Block.box("notes", List.of(new Block.Bullets(comparison.texts("method"), "summary.json"))));
    }

    private static PageTable participants(SiteResults results, Row comparison) {
        PageTable grid = new PageTable(
                "",
                "summary.json",
                "Participant",
                "Result",
                "Compared at",
                "Points",
                "Beyond ±1",
                "Largest En",
                "At, MHz");
        for (Row row : AntennaFiles.participants(results, comparison)) {
            double en = row.number("worst_en");
            grid.add(
                    Cell.of(row.text("participant")).styled("name").detailed(row.text("source")),
                    row.has("verdict") ? Cell.badge(row.text("verdict")) : Cell.absent("reference"),
                    row.has("start_hz")
                            ? Cell.of(Words.mhz(row.number("start_hz"), row.number("stop_hz")))
                                    .styled("unbroken")
                            : Cell.absent("–"),
                    Cell.fixed(row.number("points"), 0),
                    Cell.fixed(row.number("failed_points"), 0),
                    Cell.number(en, Figures.judged(en, 1 - Math.abs(en))),
                    AntennaSection.mhz(row.number("worst_frequency_hz")));
        }
        return grid;
    }

    /** A sentence for each failed one of these rows of comparison_summary. It may concern a certificate in use. */
    static List<String> failures(List<Row> comparisons) {
        return comparisons.stream()
                .filter(row -> row.text("verdict").equals("fail"))
                .map(row -> "The comparison " + row.text("measurement") + " fails: "
                        + row.texts("reasons").get(0))
                .toList();
    }
}
