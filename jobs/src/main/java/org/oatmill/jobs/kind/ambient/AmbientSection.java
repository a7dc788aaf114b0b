package org.oatmill.jobs.kind.ambient;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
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
    private static final String SUMMARIES = "ambient_summary";
    private static final int MOST_MEASUREMENTS = 10;
    private static final int MOST_SERIES = 4;
    private static final int RANGES = 30;
    private static final int HOURS = 24;

    private AmbientSection() {}

    private static Optional<Row> leastUsable(List<Row> summaries) {
        return summaries.stream()
                .filter(AmbientSection::judgesAny)
                .min(Comparator.comparingDouble(row -> row.number("usable_share")));
    }

    private static boolean judgesAny(Row summary) {
        return summary.number("usable_share") + summary.number("marginal_share") + summary.number("blocked_share") > 0;
    }

    static Cell usable(Row site, List<Row> summaries) {
        String none = site.texts("configuration_errors").isEmpty() ? "not monitored" : "no result";
        return leastUsable(summaries)
                .map(row -> Cell.number(row.number("usable_share"), Figures.percent(row.number("usable_share")))
                        .detailed("of " + Words.mhz(row.number("band_start_hz"), row.number("band_stop_hz"))))
                .orElse(Cell.absent(summaries.isEmpty() ? none : "not judged").styled("number"));
    }

    static void add(SitePage page) {
        List<Row> summaries = page.results.rows(SUMMARIES).stream()
                .sorted(Comparator.comparing(row -> !(row.number("blocked_share") > 0)))
                .toList();
        if (summaries.isEmpty()) {
            return;
        }
        List<Row> shown = summaries.subList(0, Math.min(summaries.size(), MOST_MEASUREMENTS));
        List<AmbientSeries> drawn = AmbientSeries.read(page.results, shown, MOST_SERIES);
        Page.Section section = page.page.section("ambient", "Ambient noise");
        for (Row summary : shown) {
            section.add(new Block.Heading("Measurement “" + summary.text("measurement") + "”"));
            Block.Facts facts = facts(summary);
            addRanges(summary, facts);
            section.add(Block.box("single", List.of(facts))).add(shares(summary));
            List<AmbientSeries> own =
                    drawn.stream().filter(series -> series.isOf(summary)).toList();
            own.forEach(series -> series.describe(section));
            int others = summary.texts("series").size() - own.size();
            if (others > 0) {
                section.add(Block.hint("Not drawn: " + others + " more series. All are in ambient.csv."));
            }
            section.add(hours(summary));
        }
        if (summaries.size() > shown.size()) {
            section.add(Block.hint(Room.cutNote(shown.size(), summaries.size(), "summary.json")));
        }
    }

    private static Block.Facts facts(Row summary) {
        Block.Facts facts = new Block.Facts()
                .add(
                        "Observed",
                        summary.has("first_date")
                                ? Cell.of(Figures.period(summary) + ": " + Words.count(summary.count("sweeps"), "sweep")
                                        + " in " + Words.count(summary.count("files"), "file"))
                                : Cell.absent("no sweep was used"))
                .add(
                        "Allowed level",
                        summary.has("limit_name")
                                ? Cell.of(summary.text("limit_name") + ", less "
                                                + Words.number(summary.number("headroom_db")) + " dB")
                                        .detailed(summary.text("limit_origin"))
                                : Cell.absent("none"))
                .add(
                        "Return level",
                        "the level exceeded once in " + Words.number(summary.number("return_blocks")) + " "
                                + summary.text("block") + "s, from " + Figures.words(summary.text("method")));
        if (summary.has("band_start_hz")) {
            facts.add(
                    "Band",
                    Words.mhz(summary.number("band_start_hz"), summary.number("band_stop_hz")) + ", in channels of "
                            + Words.mhz(summary.number("channel_hz")));
        }
        List<String> quiet = Arrays.stream(summary.numbers("quietest_hours"))
                .mapToObj(hour -> String.format(Locale.ROOT, "%02.0f:00", hour))
                .toList();
        return quiet.isEmpty() ? facts : facts.add("Quietest hours, from", Words.list(quiet));
    }

    private static PageTable shares(Row summary) {
        PageTable grid = new PageTable("", "summary.json", "Status", "Meaning", "Share of the band");
        String[][] meanings = {
            {"clear", "The upper bound of the return level lies under the allowed level: usable."},
            {"marginal", "The return level is allowed, but its upper bound, or a level in a left-out block, is not."},
            {"blocked", "The return level exceeds the allowed level."},
            {"insufficient", "There are too few blocks for a return level."},
            {"unjudged", "These readings cannot clear a channel."},
            {"unmeasured", "No sweep covers these frequencies."}
        };
        for (String[] meaning : meanings) {
            double share = summary.number((meaning[0].equals("clear") ? "usable" : meaning[0]) + "_share");
            if (share > 0) {
                grid.add(Cell.badge(meaning[0]), meaning[1], Cell.share(share));
            }
        }
        return grid;
    }

    private static void addRanges(Row summary, Block.Facts facts) {
        List<String> statuses = summary.texts("range_status");
        double[] startHz = summary.numbers("range_start_hz");
        double[] stopHz = summary.numbers("range_stop_hz");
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

    private static Chart hours(Row summary) {
        double[] levelsDb = summary.numbers("hour_level_db");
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
