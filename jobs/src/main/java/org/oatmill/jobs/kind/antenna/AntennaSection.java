package org.oatmill.jobs.kind.antenna;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.collections4.ListUtils;
import org.oatmill.jobs.kind.antenna.AntennaRows.Factor;
import org.oatmill.jobs.kind.antenna.AntennaRows.HistoryEntry;
import org.oatmill.jobs.kind.antenna.AntennaRows.SetUp;
import org.oatmill.jobs.kind.antenna.AntennaRows.Vswr;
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

    static <T extends ChartLine.Point> ChartLine trace(List<T> points, ToDoubleFunction<T> value) {
        return ChartLine.judged(points, value).unjudged();
    }

    static void addCalibration(SitePage page, Row campaign, Page.Section section) {
        Map<String, List<AntennaFiles.Factors>> bySetUp = new LinkedHashMap<>();
        List<List<Object>> newestFirst = new ArrayList<>();
        AntennaFiles.factors(page.results, factors -> {
            Factor first = factors.first();
            if (first.campaign().equals(campaign.text("campaign"))) {
                bySetUp.computeIfAbsent(first.measurement() + geometry(first), key -> new ArrayList<>())
                        .add(factors);
            }
            newestFirst.add(
                    0,
                    List.of(
                            Cell.of(first.antenna()).styled("name"),
                            Cell.of(first.campaign()).styled("unbroken"),
                            Cell.of(method(first)).detailed(first.measurement() + geometry(first)),
                            Cell.of(Words.mhz(
                                            first.frequencyHz(), factors.last().frequencyHz()))
                                    .styled("unbroken"),
                            expanded(factors.largestExpandedDb()),
                            factors.table().isEmpty()
                                    ? Cell.absent("none: the campaign is incomplete")
                                    : Cell.code(factors.table()).linked(factors.table())));
        });
        List<Chart> charts = new ArrayList<>();
        bySetUp.forEach((title, all) -> ListUtils.partition(all, PENS).forEach(some -> {
            charts.add(chart(title + ": antenna factor", FACTOR, some, Factor::antennaFactorDbPerM));
            charts.add(chart(title + ": gain", new Chart.Axis("Gain", "dBi"), some, Factor::gainDbi));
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

    private static Chart chart(
            String title, Chart.Axis axis, List<AntennaFiles.Factors> antennas, ToDoubleFunction<Factor> value) {
        Chart chart = new Chart(title, Chart.FREQUENCY, axis);
        for (AntennaFiles.Factors factors : antennas) {
            ChartLine plain = trace(factors.points(), value);
            double[] spread = ChartLine.judged(factors.points(), value).spread();
            chart.add(
                    factors.first().antenna(),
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
            if (!worst.campaign().equals(campaign.text("campaign"))) {
                return;
            }
            double limit = worst.maxVswr();
            ChartLine judged = ChartLine.judged(points, Vswr::vswr);
            charts.add(new Chart(worst.antenna(), Chart.FREQUENCY, new Chart.Axis("VSWR", ""))
                    .add("VSWR", Chart.Look.LINE, ChartLine.of(judged.x(), judged.y(), judged.status()))
                    .add("Expanded uncertainty", "upper", Chart.Look.FAINT, trace(points, Vswr::vswrUpper))
                    .add("Expanded uncertainty", "lower", Chart.Look.FAINT, trace(points, Vswr::vswrLower))
                    .limit(limit, "Limit " + Words.number(limit))
                    .including(1));
            grid.add(
                    Cell.of(worst.antenna()).styled("name").detailed(worst.path()),
                    Cell.fixed(worst.vswr(), 3),
                    Cell.mhz(worst.frequencyHz()),
                    !Double.isNaN(worst.vswrLower())
                            ? Cell.of(Figures.fixed(worst.vswrLower(), 2)
                                    + (!Double.isNaN(worst.vswrUpper())
                                            ? " to " + Figures.fixed(worst.vswrUpper(), 2)
                                            : " or more"))
                            : Cell.absent("not evaluated"),
                    Cell.number(limit, Words.number(limit)));
        });
        addCharts(section, "VSWR against frequency", charts, "antenna_vswr.csv");
        section.add(grid);
    }

    static void addHistory(SitePage page) {
        Map<String, List<HistoryEntry>> byAntenna = AntennaFiles.history(page.results).stream()
                .collect(Collectors.groupingBy(HistoryEntry::antenna, TreeMap::new, Collectors.toList()));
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
                    Cell.date(entry.date()),
                    Cell.of(method(entry) + geometry(entry)).detailed(source(entry)),
                    Cell.signed(entry.changeDb()),
                    Cell.mhz(entry.changeFrequencyHz()),
                    Cell.signed(entry.en()).styled(Math.abs(entry.en()) > 1 ? "alarm" : "")));
            Chart chart = new Chart(antenna, Chart.FREQUENCY, FACTOR)
                    .captioned(entries.size() > PENS ? "The latest " + PENS + " of " + entries.size() + "." : "");
            Chart changes = new Chart(
                            antenna + ": change from the entry before", Chart.FREQUENCY, new Chart.Axis("Change", "dB"))
                    .including(0);
            // Newest first, so that the oldest, which has no change, does not shift the pens of the second chart.
            for (int n = entries.size() - 1; n >= Math.max(0, entries.size() - PENS); n--) {
                HistoryEntry entry = entries.get(n);
                String label = entry.date() + ", " + method(entry) + geometry(entry);
                chart.add(
                        label, entry.source(), Chart.Look.LINE, line(entry.frequencyHz(), entry.antennaFactorDbPerM()));
                changes.add(label, entry.source(), Chart.Look.LINE, line(entry.comparedHz(), entry.differenceDb()));
            }
            charts.addAll(List.of(chart, changes));
        });
        Page.Section section =
                page.page.section("antenna_history", "Antenna history").add(grid);
        addCharts(section, "Antenna factors across calibrations", charts, "the table antenna_history");
    }

    private static String source(HistoryEntry entry) {
        return (!entry.sourceSite().isEmpty() ? "site " + entry.sourceSite() + ", campaign " : "") + entry.source();
    }

    private static ChartLine line(double[] frequencyHz, double[] values) {
        return ChartLine.of(Arrays.stream(frequencyHz).map(f -> f / 1e6).toArray(), values);
    }

    private static Cell expanded(double expandedDb) {
        return Double.isNaN(expandedDb) ? Cell.absent("not evaluated").styled("number") : Cell.fixed(expandedDb, 2);
    }

    private static String method(SetUp row) {
        return row.method().equals("c_rtm") ? "C-RTM" : Figures.words(row.method());
    }

    private static String geometry(SetUp row) {
        return (!row.polarization().isEmpty() ? ", " + row.polarization() : "")
                + Figures.metres(", ", row.distanceM())
                + Figures.metres(", transmit height ", row.txHeightM());
    }
}
