package org.oatmill.jobs.kind.antenna;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.collections4.ListUtils;
import org.oatmill.antenna.AntennaKinds;
import org.oatmill.jobs.kind.antenna.AntennaRows.Comparison;
import org.oatmill.jobs.kind.antenna.AntennaRows.Participant;
import org.oatmill.jobs.kind.antenna.AntennaRows.Score;
import org.oatmill.jobs.report.page.Block;
import org.oatmill.jobs.report.page.Cell;
import org.oatmill.jobs.report.page.Chart;
import org.oatmill.jobs.report.page.ChartLine;
import org.oatmill.jobs.report.page.Figures;
import org.oatmill.jobs.report.page.Page;
import org.oatmill.jobs.report.page.PageTable;
import org.oatmill.jobs.report.section.FindingBlocks;
import org.oatmill.jobs.report.section.SitePage;
import org.oatmill.jobs.report.section.SiteResults;
import org.oatmill.text.Words;

/** A site's comparisons between laboratories or sites: En and the differences behind it. */
final class ComparisonSection {
    private static final int MOST_COMPARISONS = 20;

    private ComparisonSection() {}

    static void add(SitePage page) {
        List<Comparison> comparisons = page.results.rows(Comparison.ROWS);
        Page.Section section = page.page.section("comparison", "Comparisons");
        comparisons.stream().limit(MOST_COMPARISONS).forEach(comparison -> add(page, comparison, section));
        if (comparisons.size() > MOST_COMPARISONS) {
            section.add(Block.hint("The other comparisons are in summary.json."));
        }
    }

    private static void add(SitePage page, Comparison comparison, Page.Section section) {
        SiteResults results = page.results;
        String kind = AntennaKinds.comparison().name();
        String reference = comparison.reference();
        section.add(new Block.Heading("Comparison " + comparison.measurement()))
                .add(new Block.Facts()
                        .add("Result", Cell.badge(comparison.verdict()))
                        .add("Quantity", Figures.words(comparison.quantity()) + ", " + comparison.unit())
                        .add("Reference", reference.equals("weighted_mean") ? "the weighted mean" : reference))
                .add(FindingBlocks.of(page.judgements.flaws(kind, comparison.measurement()), comparison.reasons()))
                .add(participants(results, comparison));
        List<List<Score>> curves = new ArrayList<>();
        results.runs(Score.ROWS, row -> List.of(row.measurement(), row.participant()), points -> {
            if (points.get(0).measurement().equals(comparison.measurement())) {
                curves.add(points);
            }
        });
        List<Chart> charts = new ArrayList<>();
        for (List<List<Score>> some : ListUtils.partition(curves, AntennaSection.PENS)) {
            Chart en = new Chart("En", Chart.FREQUENCY, new Chart.Axis("En", ""))
                    .limit(1, "+1")
                    .limit(-1, "−1");
            Chart difference = new Chart(
                            "Difference from the reference", Chart.FREQUENCY, new Chart.Axis("Difference", "dB"))
                    .including(0);
            for (List<Score> points : some) {
                String name = points.get(0).participant();
                ChartLine judged = ChartLine.judged(points, Score::en);
                en.add(name, Chart.Look.LINE, ChartLine.of(judged.x(), judged.y(), judged.status()));
                difference.add(name, Chart.Look.LINE, AntennaSection.trace(points, Score::differenceDb));
            }
            charts.addAll(List.of(en, difference));
        }
        AntennaSection.addCharts(section, "Against frequency", charts, "comparison.csv");
        section.add(Block.box("notes", List.of(new Block.Bullets(comparison.method(), "summary.json"))));
    }

    private static PageTable participants(SiteResults results, Comparison comparison) {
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
        for (Participant row : AntennaFiles.participants(results, comparison)) {
            double en = row.worstEn();
            grid.add(
                    Cell.of(row.participant()).styled("name").detailed(row.source()),
                    !row.verdict().isEmpty() ? Cell.badge(row.verdict()) : Cell.absent("reference"),
                    !Double.isNaN(row.startHz())
                            ? Cell.of(Words.mhz(row.startHz(), row.stopHz())).styled("unbroken")
                            : Cell.absent("–"),
                    Cell.fixed(row.points(), 0),
                    Cell.fixed(row.failedPoints(), 0),
                    Cell.number(en, Figures.judged(en, 1 - Math.abs(en))),
                    Cell.mhz(row.worstFrequencyHz()));
        }
        return grid;
    }

    /** A sentence for each failed one of these comparisons. It may concern a certificate in use. */
    static List<String> failures(List<Comparison> comparisons) {
        return comparisons.stream()
                .filter(row -> row.verdict().equals("fail"))
                .map(row -> "The comparison " + row.measurement() + " fails: "
                        + row.reasons().get(0))
                .toList();
    }
}
