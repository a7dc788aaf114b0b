package org.oatmill.jobs.kind.ambient;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import org.oatmill.jobs.report.page.Block;
import org.oatmill.jobs.report.page.Cell;
import org.oatmill.jobs.report.page.Chart;
import org.oatmill.jobs.report.page.ChartLine;
import org.oatmill.jobs.report.page.Figures;
import org.oatmill.jobs.report.page.Page;
import org.oatmill.jobs.report.page.PageTable;
import org.oatmill.jobs.report.section.SiteResults;
import org.oatmill.table.Row;
import org.oatmill.text.Words;

/** The charts of one series of ambient sweeps: spectrum, time and frequency, and the worst channels. */
final class AmbientSeries {
    private static final List<String> WORST_FIRST = List.of("blocked", "marginal", "unjudged", "insufficient", "clear");
    private static final int LISTED_CHANNELS = 10;
    private static final int PLOTTED_CHANNELS = 4;
    private static final int STRETCHES = 300;

    private final Row summary;
    private final List<Row> channels;
    private final List<Row> worst;
    private final Map<Row, ChartLine> plots = new LinkedHashMap<>();
    private final Waterfall waterfall;
    private final Chart.Axis level;

    private AmbientSeries(Row summary, List<Row> channels) {
        this.summary = summary;
        this.channels = channels;
        channels.sort(Comparator.comparingDouble(channel -> channel.number("start_hz")));
        level = new Chart.Axis("Level", Figures.unit(channels.get(0).text("unit")));
        waterfall = new Waterfall(channels, summary.text("block"));
        worst = worstOfEachRange(channels).stream().sorted(worstFirst()).toList();
        worst.stream()
                .filter(channel -> channel.has("return_level"))
                .limit(PLOTTED_CHANNELS)
                .forEach(channel -> plots.put(channel, ChartLine.NONE));
    }

    /** The first few series: that of each measurement, then the second of each, and so on. */
    static List<AmbientSeries> read(SiteResults results, List<Row> summaries, int most) {
        Map<List<String>, Row> wanted = new LinkedHashMap<>();
        for (int place = 0; place < most; place++) {
            for (Row summary : summaries) {
                if (wanted.size() < most && place < summary.texts("series").size()) {
                    wanted.put(
                            List.of(
                                    summary.text("measurement"),
                                    summary.texts("series").get(place)),
                            summary);
                }
            }
        }
        Map<List<String>, List<Row>> channels = new LinkedHashMap<>();
        results.stream("ambient", channel -> {
            if (wanted.containsKey(key(channel))) {
                channels.computeIfAbsent(key(channel), key -> new ArrayList<>()).add(channel);
            }
        });
        Map<List<String>, AmbientSeries> series = new LinkedHashMap<>();
        wanted.forEach((key, summary) -> {
            List<Row> own = channels.get(key);
            if (own != null) {
                series.put(key, new AmbientSeries(summary, own));
            }
        });
        results.stream(
                "ambient_blocks",
                row -> Optional.ofNullable(series.get(key(row))).ifPresent(own -> own.waterfall.add(row)));
        results.stream(
                "ambient_plots",
                row -> Optional.ofNullable(series.get(key(row))).ifPresent(own -> own.addPlot(row)));
        return List.copyOf(series.values());
    }

    private static List<String> key(Row row) {
        return List.of(row.text("measurement"), row.text("series"));
    }

    private static Comparator<Row> worstFirst() {
        return Comparator.comparing((Row channel) -> WORST_FIRST.indexOf(channel.text("status")))
                .thenComparingDouble(channel -> channel.number("margin_db"))
                .thenComparingDouble(channel -> -channel.number("max_level"));
    }

    /** One transmitter often fills many channels, which would otherwise crowd out all the rest. */
    private static List<Row> worstOfEachRange(List<Row> channels) {
        List<Row> worst = new ArrayList<>();
        int first = 0;
        for (int end = 1; end <= channels.size(); end++) {
            if (end == channels.size()
                    || !touch(channels.get(end - 1), channels.get(end))
                    || !channels.get(end)
                            .text("status")
                            .equals(channels.get(first).text("status"))) {
                worst.add(Collections.min(channels.subList(first, end), worstFirst()));
                first = end;
            }
        }
        return worst;
    }

    private static boolean touch(Row one, Row other) {
        return one.number("start_hz") <= other.number("stop_hz") && other.number("start_hz") <= one.number("stop_hz");
    }

    boolean isOf(Row measurement) {
        return summary.text("measurement").equals(measurement.text("measurement"));
    }

    private void addPlot(Row plot) {
        plots.replaceAll((channel, old) -> channel.number("start_hz") == plot.number("start_hz")
                ? ChartLine.of(plot.numbers("period_blocks"), plot.numbers("level"))
                : old);
    }

    void describe(Page.Section section) {
        String name = channels.get(0).text("series");
        section.add(spectrum("Spectrum: " + name));
        section.add(waterfall.chart("Highest level over time and frequency: " + name, level));
        section.add(worstChannels());
        section.add(Block.pairs(plots.entrySet().stream()
                .map(plot -> ReturnLevelPlot.of(summary, plot.getKey(), plot.getValue(), level))
                .toList()));
    }

    private Chart spectrum(String title) {
        Chart chart = new Chart(title, Chart.FREQUENCY, level)
                .add("Return level", Chart.Look.STEPS, trace("return_level"))
                .add("Upper bound, as judged", Chart.Look.STEPS, trace("supported_bound"))
                .add("Maximum", Chart.Look.STEPS, trace("max_level"))
                .add("Mean", Chart.Look.STEPS, trace("mean_level"))
                .add(allowed(summary), Chart.Look.LIMIT, trace("allowed_level"));
        double[] centres =
                channels.stream().mapToDouble(AmbientSeries::centreMhz).toArray();
        IntUnaryOperator bucket = ChartLine.buckets(centres, STRETCHES);
        for (String status : WORST_FIRST.subList(0, WORST_FIRST.indexOf("clear"))) {
            int first = -1;
            int last = -1;
            for (int i = 0; i < channels.size(); i++) {
                if (channels.get(i).text("status").equals(status)) {
                    // Ranges that the eye could not tell apart are joined, which bounds their number.
                    boolean joins = last >= 0
                            && (touch(channels.get(last), channels.get(i))
                                    || bucket.applyAsInt(last) == bucket.applyAsInt(i));
                    if (!joins) {
                        hatch(chart, first, last, status);
                        first = i;
                    }
                    last = i;
                }
            }
            hatch(chart, first, last, status);
        }
        return chart;
    }

    private void hatch(Chart chart, int first, int last, String status) {
        if (first >= 0) {
            chart.range(
                    channels.get(first).number("start_hz") / 1e6,
                    channels.get(last).number("stop_hz") / 1e6,
                    status);
        }
    }

    static String allowed(Row summary) {
        return "Limit − " + Words.number(summary.number("headroom_db")) + " dB";
    }

    private static double centreMhz(Row channel) {
        return (channel.number("start_hz") + channel.number("stop_hz")) / 2e6;
    }

    /** Channels that are wide enough to see are drawn level, so that no slope crosses the limit in a clear one. */
    private ChartLine trace(String column) {
        if (channels.size() > STRETCHES) {
            return ChartLine.of(channels, AmbientSeries::centreMhz, column).brokenAtGaps();
        }
        DoubleStream.Builder x = DoubleStream.builder();
        DoubleStream.Builder y = DoubleStream.builder();
        for (int i = 0; i < channels.size(); i++) {
            Row channel = channels.get(i);
            if (i > 0 && !touch(channels.get(i - 1), channel)) {
                x.add(channel.number("start_hz") / 1e6);
                y.add(Double.NaN);
            }
            x.add(channel.number("start_hz") / 1e6).add(centreMhz(channel)).add(channel.number("stop_hz") / 1e6);
            y.add(channel.number(column)).add(channel.number(column)).add(channel.number(column));
        }
        return ChartLine.of(x.build().toArray(), y.build().toArray());
    }

    private static Cell bound(Row channel) {
        double fitted = channel.number("upper_bound");
        double judged = channel.number("supported_bound");
        return Cell.fixed(judged, 1)
                .detailed(
                        Double.isNaN(fitted) || fitted == judged ? "" : Figures.fixed(fitted, 1) + " by the fit alone");
    }

    private PageTable worstChannels() {
        PageTable grid = new PageTable(
                        "The worst channel of each range that has one status. Levels in " + level.unit()
                                + "; the margin is that of the return level.",
                        "ambient.csv",
                        "Channel",
                        "Status",
                        "Maximum",
                        "Return level",
                        "Upper bound",
                        "Allowed",
                        "Margin, dB",
                        "Model")
                .atMost(LISTED_CHANNELS);
        for (Row channel : worst) {
            grid.add(
                    Cell.of(Words.mhz(channel.number("start_hz"), channel.number("stop_hz")))
                            .styled("unbroken"),
                    Cell.badge(channel.text("status")),
                    Cell.fixed(channel.number("max_level"), 1),
                    Cell.fixed(channel.number("return_level"), 1),
                    bound(channel),
                    Cell.fixed(channel.number("allowed_level"), 1),
                    Cell.number(channel.number("margin_db"), Figures.margin(channel.number("margin_db"))),
                    Cell.of((channel.has("model") ? ReturnLevelPlot.model(channel.text("model")) + ", " : "")
                                    + Words.count(channel.count("blocks"), summary.text("block")))
                            .detailed(Figures.words(String.join(", ", channel.texts("flags")))));
        }
        return grid;
    }
}
