package org.oatmill.jobs.kind.ambient;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.oatmill.jobs.kind.ambient.AmbientRows.Summary;
import org.oatmill.jobs.report.page.Block;
import org.oatmill.jobs.report.page.Cell;
import org.oatmill.jobs.report.page.Chart;
import org.oatmill.jobs.report.page.ChartLine;
import org.oatmill.jobs.report.page.Figures;
import org.oatmill.jobs.report.page.Page;
import org.oatmill.jobs.report.page.PageTable;
import org.oatmill.jobs.report.page.Room;
import org.oatmill.jobs.report.section.SitePage;
import org.oatmill.table.Row;
import org.oatmill.text.Words;

/** Ambient noise: for each measurement, how much of the band is usable, and what blocks the rest. */
final class AmbientSection {

    private static final int MOST_MEASUREMENTS = 10;
    private static final int MOST_SERIES = 4;
    private static final int RANGES = 30;
    private static final int HOURS = 24;

    private AmbientSection() {}

    private static Optional<Summary> leastUsable(List<Summary> summaries) {
        return summaries.stream()
                .filter(AmbientSection::judgesAny)
                .min(Comparator.comparingDouble(row -> row.usableShare()));
    }

    private static boolean judgesAny(Summary summary) {
        return summary.usableShare() + summary.marginalShare() + summary.blockedShare() > 0;
    }

    static Cell usable(Row site, List<Summary> summaries) {
        String none = site.texts("configuration_errors").isEmpty() ? "not monitored" : "no result";
        return leastUsable(summaries)
                .map(row -> Cell.number(row.usableShare(), Figures.percent(row.usableShare()))
                        .detailed("of " + Words.mhz(row.bandStartHz(), row.bandStopHz())))
                .orElse(Cell.absent(summaries.isEmpty() ? none : "not judged").styled("number"));
    }

    static void add(SitePage page) {
        List<Summary> summaries = page.results.rows(Summary.ROWS).stream()
                .sorted(Comparator.comparing(row -> !(row.blockedShare() > 0)))
                .toList();
        if (summaries.isEmpty()) {
            return;
        }
        List<Summary> shown = summaries.subList(0, Math.min(summaries.size(), MOST_MEASUREMENTS));
        List<AmbientSeries> drawn = AmbientSeries.read(page.results, shown, MOST_SERIES);
        Page.Section section = page.page.section("ambient", "Ambient noise");
        for (Summary summary : shown) {
            section.add(new Block.Heading("Measurement “" + summary.measurement() + "”"));
            Block.Facts facts = facts(summary);
            addRanges(summary, facts);
            facts.add("Backtest", backtest(summary));
            section.add(Block.box("single", List.of(facts)))
                    .add(shares(summary))
                    .add(new AmbientOutages(page.results, summary).table());
            List<AmbientSeries> own =
                    drawn.stream().filter(series -> series.isOf(summary)).toList();
            own.forEach(series -> series.describe(section));
            int others = summary.series().size() - own.size();
            if (others > 0) {
                section.add(Block.hint("Not drawn: " + others + " more series. All are in ambient.csv."));
            }
            section.add(hours(summary));
        }
        if (summaries.size() > shown.size()) {
            section.add(Block.hint(Room.cutNote(shown.size(), summaries.size(), "summary.json")));
        }
    }

    private static Block.Facts facts(Summary summary) {
        Block.Facts facts = new Block.Facts()
                .add(
                        "Observed",
                        !summary.firstDate().isEmpty()
                                ? Cell.of(Figures.period(summary.firstDate(), summary.lastDate()) + ": "
                                        + Words.count((long) summary.sweeps(), "sweep") + " in "
                                        + Words.count((long) summary.files(), "file"))
                                : Cell.absent("no sweep was used"))
                .add(
                        "Allowed level",
                        !summary.limitName().isEmpty()
                                ? Cell.of(summary.limitName() + ", less " + Words.number(summary.headroomDb()) + " dB")
                                        .detailed(summary.limitOrigin())
                                : Cell.absent("none"))
                .add(
                        "Return level",
                        "the level exceeded once in " + Words.number(summary.returnBlocks()) + " " + summary.block()
                                + "s, from " + Figures.words(summary.method()));
        if (!Double.isNaN(summary.bandStartHz())) {
            facts.add(
                    "Band",
                    Words.mhz(summary.bandStartHz(), summary.bandStopHz()) + ", in channels of "
                            + Words.mhz(summary.channelHz()));
        }
        List<String> quiet = Arrays.stream(summary.quietestHours())
                .mapToObj(hour -> String.format(Locale.ROOT, "%02.0f:00", hour))
                .toList();
        return quiet.isEmpty() ? facts : facts.add("Quietest hours, from", Words.list(quiet));
    }

    private static Cell backtest(Summary summary) {
        AmbientRows.Backtest found = summary.backtest();
        if (!(found.channels() > 0)) {
            return Cell.absent("none; half of the record is too short for a bound");
        }
        return Cell.of("the bounds from the earlier half of the record were exceeded by "
                        + Figures.count((long) found.exceeded()) + " of "
                        + Figures.count((long) found.blocks()) + " later maxima: "
                        + Words.number(100 * found.exceeded() / found.blocks(), 2) + " %, where "
                        + Words.number(100 / summary.returnBlocks(), 2) + " % is allowed")
                .detailed("too often in " + (long) found.failedChannels() + " of "
                        + Words.count((long) found.channels(), "channel"));
    }

    private static PageTable shares(Summary summary) {
        PageTable grid = new PageTable("", "summary.json", "Status", "Meaning", "Share of the band");
        addShare(
                grid,
                "clear",
                summary.usableShare(),
                "The upper bound of the return level lies under the allowed level: usable.");
        addShare(
                grid,
                "marginal",
                summary.marginalShare(),
                "The return level is allowed, but its upper bound, or a level in a left-out block, is not.");
        addShare(
                grid,
                "blocked",
                summary.blockedShare(),
                "The return level exceeds the allowed level, or the blocks do too often.");
        addShare(grid, "insufficient", summary.insufficientShare(), "There are too few blocks for a return level.");
        addShare(grid, "unjudged", summary.unjudgedShare(), "These readings cannot clear a channel.");
        addShare(grid, "unmeasured", summary.unmeasuredShare(), "No sweep covers these frequencies.");
        return grid;
    }

    private static void addShare(PageTable grid, String status, double share, String meaning) {
        if (share > 0) {
            grid.add(Cell.badge(status), meaning, Cell.share(share));
        }
    }

    private static void addRanges(Summary summary, Block.Facts facts) {
        List<String> statuses = summary.rangeStatus();
        double[] startHz = summary.rangeStartHz();
        double[] stopHz = summary.rangeStopHz();
        for (String status : List.of("blocked", "marginal")) {
            List<String> ranges = IntStream.range(0, statuses.size())
                    .filter(i -> statuses.get(i).equals(status))
                    .mapToObj(i -> Words.mhz(startHz[i], stopHz[i]).replace(' ', '\u00a0'))
                    .toList();
            if (!ranges.isEmpty()) {
                facts.add(
                        Words.capitalized(status) + " ranges",
                        Cell.of(String.join(", ", ranges.subList(0, Math.min(ranges.size(), RANGES))))
                                .detailed(Room.cutNote(RANGES, ranges.size(), "ambient.csv")));
            }
        }
    }

    private static Chart hours(Summary summary) {
        double[] levelsDb = summary.hourLevelDb();
        Chart chart = new Chart(
                        "Mean level by hour of the site's clock, against that of the whole day",
                        new Chart.Axis("Hour", ""),
                        new Chart.Axis("Difference", "dB"))
                .including(-2, 2);
        return Arrays.stream(levelsDb).filter(Double::isFinite).count() < HOURS / 4
                ? chart
                : chart.add(
                        "Mean level",
                        Chart.Look.LINE,
                        ChartLine.of(
                                IntStream.range(0, levelsDb.length)
                                        .asDoubleStream()
                                        .toArray(),
                                levelsDb));
    }
}
