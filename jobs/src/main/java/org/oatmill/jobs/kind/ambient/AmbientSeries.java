package org.oatmill.jobs.kind.ambient;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.oatmill.jobs.kind.ambient.AmbientRows.Channel;
import org.oatmill.jobs.kind.ambient.AmbientRows.Maxima;
import org.oatmill.jobs.kind.ambient.AmbientRows.Plot;
import org.oatmill.jobs.kind.ambient.AmbientRows.Summary;
import org.oatmill.jobs.report.page.Block;
import org.oatmill.jobs.report.page.Cell;
import org.oatmill.jobs.report.page.Chart;
import org.oatmill.jobs.report.page.ChartLine;
import org.oatmill.jobs.report.page.Figures;
import org.oatmill.jobs.report.page.Page;
import org.oatmill.jobs.report.page.PageTable;
import org.oatmill.jobs.report.section.SiteResults;
import org.oatmill.text.Words;

/** The charts of one series of ambient sweeps: spectrum, time and frequency, and the worst channels. */
final class AmbientSeries {
    private static final List<String> WORST_FIRST = List.of("blocked", "marginal", "unjudged", "insufficient", "clear");
    private static final int LISTED_CHANNELS = 10;
    private static final int PLOTTED_CHANNELS = 4;
    private static final int STRETCHES = 300;

    private final Summary summary;
    private final List<Channel> channels;
    private final List<Channel> worst;
    private final Map<Channel, ChartLine> plots = new LinkedHashMap<>();
    private final Waterfall waterfall;
    private final Chart.Axis level;

    private AmbientSeries(Summary summary, List<Channel> channels) {
        this.summary = summary;
        this.channels = channels;
        channels.sort(Comparator.comparingDouble(channel -> channel.startHz()));
        level = new Chart.Axis("Level", Figures.unit(channels.get(0).unit()));
        waterfall = new Waterfall(channels, summary.block());
        worst = worstOfEachRange(channels).stream().sorted(worstFirst()).toList();
        worst.stream()
                .filter(channel -> !Double.isNaN(channel.returnLevel()))
                .limit(PLOTTED_CHANNELS)
                .forEach(channel -> plots.put(channel, ChartLine.NONE));
    }

    /** The first few series: that of each measurement, then the second of each, and so on. */
    static List<AmbientSeries> read(SiteResults results, List<Summary> summaries, int most) {
        Map<List<String>, Summary> wanted = new LinkedHashMap<>();
        for (int place = 0; place < most; place++) {
            for (Summary summary : summaries) {
                if (wanted.size() < most && place < summary.series().size()) {
                    wanted.put(List.of(summary.measurement(), summary.series().get(place)), summary);
                }
            }
        }
        Map<List<String>, List<Channel>> channels = new LinkedHashMap<>();
        results.stream(Channel.ROWS, channel -> {
            List<String> name = List.of(channel.measurement(), channel.series());
            if (wanted.containsKey(name)) {
                channels.computeIfAbsent(name, key -> new ArrayList<>()).add(channel);
            }
        });
        Map<List<String>, AmbientSeries> series = new LinkedHashMap<>();
        wanted.forEach((key, summary) -> {
            List<Channel> own = channels.get(key);
            if (own != null) {
                series.put(key, new AmbientSeries(summary, own));
            }
        });
        results.stream(
                Maxima.ROWS,
                row -> Optional.ofNullable(series.get(List.of(row.measurement(), row.series())))
                        .ifPresent(own -> own.waterfall.add(row)));
        results.stream(
                Plot.ROWS,
                row -> Optional.ofNullable(series.get(List.of(row.measurement(), row.series())))
                        .ifPresent(own -> own.addPlot(row)));
        return List.copyOf(series.values());
    }

    private static Comparator<Channel> worstFirst() {
        return Comparator.comparing((Channel channel) -> WORST_FIRST.indexOf(channel.status()))
                .thenComparingDouble(channel -> channel.marginDb())
                .thenComparingDouble(channel -> -channel.maxLevel());
    }

    /** One transmitter often fills many channels, which would otherwise crowd out all the rest. */
    private static List<Channel> worstOfEachRange(List<Channel> channels) {
        List<Channel> worst = new ArrayList<>();
        int first = 0;
        for (int end = 1; end <= channels.size(); end++) {
            if (end == channels.size()
                    || !touch(channels.get(end - 1), channels.get(end))
                    || !channels.get(end).status().equals(channels.get(first).status())) {
                worst.add(Collections.min(channels.subList(first, end), worstFirst()));
                first = end;
            }
        }
        return worst;
    }

    private static boolean touch(Channel one, Channel other) {
        return one.startHz() <= other.stopHz() && other.startHz() <= one.stopHz();
    }

    boolean isOf(Summary measurement) {
        return summary.measurement().equals(measurement.measurement());
    }

    private void addPlot(Plot plot) {
        plots.replaceAll((channel, old) ->
                channel.startHz() == plot.startHz() ? ChartLine.of(plot.periodBlocks(), plot.level()) : old);
    }

    void describe(Page.Section section) {
        String name = channels.get(0).series();
        section.add(spectrum("Spectrum: " + name));
        section.add(waterfall.chart("Highest level over time and frequency: " + name, level));
        section.add(worstChannels());
        section.add(Block.pairs(plots.entrySet().stream()
                .map(plot -> ReturnLevelPlot.of(summary, plot.getKey(), plot.getValue(), level))
                .toList()));
    }

    private Chart spectrum(String title) {
        Chart chart = new Chart(title, Chart.FREQUENCY, level)
                .add("Return level", Chart.Look.STEPS, trace(Channel::returnLevel))
                .add("Upper bound, as judged", Chart.Look.STEPS, trace(Channel::supportedBound))
                .add("Maximum", Chart.Look.STEPS, trace(Channel::maxLevel))
                .add("Mean", Chart.Look.STEPS, trace(Channel::meanLevel))
                .add(allowed(summary), Chart.Look.LIMIT, trace(Channel::allowedLevel));
        double[] centres =
                channels.stream().mapToDouble(AmbientSeries::centreMhz).toArray();
        IntUnaryOperator bucket = ChartLine.buckets(centres, STRETCHES);
        for (String status : WORST_FIRST.subList(0, WORST_FIRST.indexOf("clear"))) {
            int first = -1;
            int last = -1;
            for (int i = 0; i < channels.size(); i++) {
                if (channels.get(i).status().equals(status)) {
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
            chart.range(channels.get(first).startHz() / 1e6, channels.get(last).stopHz() / 1e6, status);
        }
    }

    static String allowed(Summary summary) {
        return "Limit − " + Words.number(summary.headroomDb()) + " dB";
    }

    private static double centreMhz(Channel channel) {
        return (channel.startHz() + channel.stopHz()) / 2e6;
    }

    /** Channels that are wide enough to see are drawn level, so that no slope crosses the limit in a clear one. */
    private ChartLine trace(ToDoubleFunction<Channel> level) {
        if (channels.size() > STRETCHES) {
            return ChartLine.of(channels, AmbientSeries::centreMhz, level).brokenAtGaps();
        }
        DoubleStream.Builder x = DoubleStream.builder();
        DoubleStream.Builder y = DoubleStream.builder();
        for (int i = 0; i < channels.size(); i++) {
            Channel channel = channels.get(i);
            if (i > 0 && !touch(channels.get(i - 1), channel)) {
                x.add(channel.startHz() / 1e6);
                y.add(Double.NaN);
            }
            x.add(channel.startHz() / 1e6).add(centreMhz(channel)).add(channel.stopHz() / 1e6);
            double value = level.applyAsDouble(channel);
            y.add(value).add(value).add(value);
        }
        return ChartLine.of(x.build().toArray(), y.build().toArray());
    }

    private static Cell bound(Channel channel) {
        double fitted = channel.upperBound();
        double judged = channel.supportedBound();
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
        for (Channel channel : worst) {
            grid.add(
                    Cell.of(Words.mhz(channel.startHz(), channel.stopHz())).styled("unbroken"),
                    Cell.badge(channel.status()),
                    Cell.fixed(channel.maxLevel(), 1),
                    Cell.fixed(channel.returnLevel(), 1),
                    bound(channel),
                    Cell.fixed(channel.allowedLevel(), 1),
                    Cell.margin(channel.marginDb()),
                    Cell.of((!channel.model().isEmpty() ? ReturnLevelPlot.model(channel.model()) + ", " : "")
                                    + Words.count(channel.blocks(), summary.block()))
                            .detailed(Figures.words(String.join(", ", channel.flags()))));
        }
        return grid;
    }
}
