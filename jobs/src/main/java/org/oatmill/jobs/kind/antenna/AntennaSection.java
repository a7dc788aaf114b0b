package org.oatmill.jobs.kind.antenna;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
import org.oatmill.jobs.report.section.WorstPointBudget;
import org.oatmill.table.Row;
import org.oatmill.text.Words;

/** Antennas on a site's page: a campaign's factors or VSWR, and each antenna's history. */
final class AntennaSection {
    static final int PENS = 6;

    private static final int MOST_CHARTS = 12;
    private static final Chart.Axis FACTOR = new Chart.Axis("Antenna factor", "dB/m");

    private AntennaSection() {}

    static ChartLine trace(List<Row> points, String column) {
        return ChartLine.judged(points, column).unjudged();
    }

    static void addCalibration(SitePage page, Row campaign, Page.Section section) {
        Map<String, List<AntennaFiles.Factors>> bySetUp = new LinkedHashMap<>();
        List<List<Object>> newestFirst = new ArrayList<>();
        AntennaFiles.factors(page.results, factors -> {
            Row first = factors.first();
            if (first.text("campaign").equals(campaign.text("campaign"))) {
                bySetUp.computeIfAbsent(first.text("measurement") + geometry(first), key -> new ArrayList<>())
                        .add(factors);
            }
            newestFirst.add(
                    0,
                    List.of(
                            Cell.of(first.text("antenna")).styled("name"),
                            Cell.of(first.text("campaign")).styled("unbroken"),
                            Cell.of(method(first)).detailed(first.text("measurement") + geometry(first)),
                            Cell.of(Words.mhz(
                                            first.number("frequency_hz"),
                                            factors.last().number("frequency_hz")))
                                    .styled("unbroken"),
                            expanded(factors.largestExpandedDb()),
                            factors.table().isEmpty()
                                    ? Cell.absent("none: the campaign is incomplete")
                                    : Cell.code(factors.table()).linked(factors.table())));
        });
        List<Chart> charts = new ArrayList<>();
        bySetUp.forEach((title, all) -> ListUtils.partition(all, PENS).forEach(some -> {
            charts.add(chart(title + ": antenna factor", FACTOR, some, AntennaFiles.FACTOR));
            charts.add(chart(title + ": gain", new Chart.Axis("Gain", "dBi"), some, "gain_dbi"));
        }));
        addCharts(section, "Antenna factor and gain", charts, "antenna_calibration.csv");
        section.add("Uncertainty budget where it is largest", budget(page.results, campaign));
        PageTable grid = new PageTable(
                "Of all campaigns. To use a table as a certificate, copy it into the archive and list it under the"
                        + " antenna's calibrations, with uncertainty_column: U.",
                "summary.json",
                "Antenna",
                "Campaign",
                "Method",
                "Band",
                "Largest U, dB",
                "Correction table");
        newestFirst.forEach(cells -> grid.add(cells.toArray()));
        section.add("Correction tables", grid);
    }

    private static Chart chart(String title, Chart.Axis axis, List<AntennaFiles.Factors> antennas, String column) {
        Chart chart = new Chart(title, Chart.FREQUENCY, axis);
        for (AntennaFiles.Factors factors : antennas) {
            ChartLine plain = trace(factors.points(), column);
            double[] spread = ChartLine.judged(factors.points(), column).spread();
            chart.add(
                    factors.first().text("antenna"),
                    Chart.Look.LINE,
                    new ChartLine(plain.x(), plain.y(), spread, plain.status()));
        }
        return chart;
    }

    static void addCharts(Page.Section section, String heading, List<Chart> charts, String rest) {
        section.add(heading, Block.pairs(charts.stream().limit(MOST_CHARTS).toList()));
        if (charts.size() > MOST_CHARTS) {
            section.add(Block.hint(
                    "Of " + charts.size() + " charts, " + MOST_CHARTS + " are shown. All points are in " + rest + "."));
        }
    }

    private static Block budget(SiteResults results, Row campaign) {
        Row largest = campaign.copy();
        results.stream("uncertainty", row -> {
            if (SiteResults.isOf(campaign, row) && !(row.number("expanded_db") <= largest.number("expanded_db"))) {
                largest.set("expanded_db", row.get("expanded_db"));
                Stream.of("frequency_hz", "measurement", "polarization", "tx_height_m")
                        .forEach(column -> largest.set("worst_" + column, row.get(column)));
            }
        });
        return WorstPointBudget.of(results, largest);
    }

    static void addVswr(SitePage page, Row campaign, Page.Section section) {
        List<Chart> charts = new ArrayList<>();
        PageTable grid = new PageTable(
                "", "antenna_vswr.csv", "Antenna", "Largest VSWR", "At, MHz", "With its uncertainty", "Limit");
        AntennaFiles.matches(page.results, (worst, points) -> {
            if (!worst.text("campaign").equals(campaign.text("campaign"))) {
                return;
            }
            double limit = worst.number("max_vswr");
            ChartLine judged = ChartLine.judged(points, "vswr");
            charts.add(new Chart(worst.text("antenna"), Chart.FREQUENCY, new Chart.Axis("VSWR", ""))
                    .add("VSWR", Chart.Look.LINE, ChartLine.of(judged.x(), judged.y(), judged.status()))
                    .add("Expanded uncertainty", "upper", Chart.Look.FAINT, trace(points, "vswr_upper"))
                    .add("Expanded uncertainty", "lower", Chart.Look.FAINT, trace(points, "vswr_lower"))
                    .limit(limit, "Limit " + Words.number(limit))
                    .including(1));
            grid.add(
                    Cell.of(worst.text("antenna")).styled("name").detailed(worst.text("path")),
                    Cell.fixed(worst.number("vswr"), 3),
                    mhz(worst.number("frequency_hz")),
                    worst.has("vswr_lower")
                            ? Cell.of(Figures.fixed(worst.number("vswr_lower"), 2)
                                    + (worst.has("vswr_upper")
                                            ? " to " + Figures.fixed(worst.number("vswr_upper"), 2)
                                            : " or more"))
                            : Cell.absent("not evaluated"),
                    Cell.number(limit, Words.number(limit)));
        });
        addCharts(section, "VSWR against frequency", charts, "antenna_vswr.csv");
        section.add(grid);
    }

    static void addHistory(SitePage page) {
        Map<String, List<Row>> byAntenna = AntennaFiles.history(page.results).stream()
                .collect(Collectors.groupingBy(row -> row.text("antenna"), TreeMap::new, Collectors.toList()));
        byAntenna.values().removeIf(entries -> entries.size() < 2);
        PageTable grid = new PageTable(
                "A change is from the last earlier entry that shares frequencies and states no other geometry. En"
                        + " takes the two as independent.",
                "the table antenna_history",
                "Antenna",
                "Date",
                "Source",
                "Largest change, dB",
                "At, MHz",
                "Largest En");
        List<Chart> charts = new ArrayList<>();
        byAntenna.forEach((antenna, entries) -> {
            entries.forEach(entry -> grid.add(
                    Cell.of(antenna).styled("name"),
                    Cell.date(entry.text("date")),
                    Cell.of(method(entry) + geometry(entry)).detailed(source(entry)),
                    Cell.signed(entry.number("change_db")),
                    mhz(entry.number("change_frequency_hz")),
                    Cell.signed(entry.number("en")).styled(Math.abs(entry.number("en")) > 1 ? "alarm" : "")));
            Chart chart = new Chart(antenna, Chart.FREQUENCY, FACTOR)
                    .captioned(entries.size() > PENS ? "The latest " + PENS + " of " + entries.size() + "." : "");
            Chart changes = new Chart(
                            antenna + ": change from the entry before", Chart.FREQUENCY, new Chart.Axis("Change", "dB"))
                    .including(0);
            // Newest first, so that the oldest, which has no change, does not shift the pens of the second chart.
            for (int n = entries.size() - 1; n >= Math.max(0, entries.size() - PENS); n--) {
                Row entry = entries.get(n);
                String label = entry.text("date") + ", " + method(entry) + geometry(entry);
                chart.add(
                        label,
                        entry.text("source"),
                        Chart.Look.LINE,
                        lists(entry, "frequency_hz", AntennaFiles.FACTOR));
                changes.add(label, entry.text("source"), Chart.Look.LINE, lists(entry, "compared_hz", "difference_db"));
            }
            charts.addAll(List.of(chart, changes));
        });
        Page.Section section =
                page.page.section("antenna_history", "Antenna history").add(grid);
        addCharts(section, "Antenna factors across calibrations", charts, "the table antenna_history");
    }

    private static String source(Row entry) {
        return (entry.has("source_site") ? "site " + entry.text("source_site") + ", campaign " : "")
                + entry.text("source");
    }

    private static ChartLine lists(Row entry, String frequencies, String values) {
        return ChartLine.of(
                Arrays.stream(entry.numbers(frequencies)).map(f -> f / 1e6).toArray(), entry.numbers(values));
    }

    static Cell mhz(double frequencyHz) {
        return Cell.number(frequencyHz, Words.number(frequencyHz / 1e6, 3));
    }

    private static Cell expanded(double expandedDb) {
        return Double.isNaN(expandedDb) ? Cell.absent("not evaluated").styled("number") : Cell.fixed(expandedDb, 2);
    }

    private static String method(Row row) {
        return row.text("method").equals("c_rtm") ? "C-RTM" : Figures.words(row.text("method"));
    }

    private static String geometry(Row row) {
        return (row.has("polarization") ? ", " + row.text("polarization") : "")
                + Figures.metres(", ", row, "distance_m")
                + Figures.metres(", transmit height ", row, "tx_height_m");
    }
}
