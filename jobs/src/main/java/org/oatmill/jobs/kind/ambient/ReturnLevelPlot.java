package org.oatmill.jobs.kind.ambient;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.oatmill.extremes.Parameters;
import org.oatmill.jobs.kind.ambient.AmbientRows.Channel;
import org.oatmill.jobs.kind.ambient.AmbientRows.Summary;
import org.oatmill.jobs.report.page.Chart;
import org.oatmill.jobs.report.page.ChartLine;
import org.oatmill.text.Words;

/** One channel's block maxima against their return periods, with the fit and the return level that was judged. */
final class ReturnLevelPlot {
    private static final int CURVE_POINTS = 60;
    private static final double SHORTEST_PERIOD = 1.02;

    private ReturnLevelPlot() {}

    static String model(String word) {
        return switch (word) {
            case "gev", "gpd" -> word.toUpperCase(Locale.ROOT);
            default -> Words.capitalized(word);
        };
    }

    static Chart of(Summary summary, Channel channel, ChartLine observed, Chart.Axis level) {
        String block = summary.block();
        double returnBlocks = summary.returnBlocks();
        boolean peaks = summary.method().equals("peaks_over_threshold");
        Chart chart = new Chart(
                        "Return levels, " + Words.mhz(channel.startHz(), channel.stopHz()) + ": " + channel.status(),
                        new Chart.Axis("Return period", block + "s", Chart.Scale.WIDE),
                        level)
                .add(peaks ? "Peaks" : "Block maxima", Chart.Look.DOTS, observed)
                .limit(channel.allowedLevel(), AmbientSeries.allowed(summary));
        chart.add("Return level", Chart.Look.DOTS, dot(returnBlocks, channel.returnLevel()))
                .add("Upper bound", Chart.Look.DOTS, dot(returnBlocks, channel.supportedBound()));
        String model = channel.model();
        if (!model.equals(channel.fittedModel())) {
            return chart.captioned("No fit is drawn: the return level was read from the data themselves.");
        }
        return chart.add(
                model(model) + " fit",
                Chart.Look.REFERENCE,
                fit(channel, Arrays.stream(observed.x()).reduce(returnBlocks, Math::max)));
    }

    private static ChartLine fit(Channel channel, double longestPeriod) {
        Parameters fit = new Parameters(
                channel.location(), channel.scale(), Double.isNaN(channel.shape()) ? 0 : channel.shape());
        double[] periods = IntStream.rangeClosed(0, CURVE_POINTS)
                .mapToDouble(
                        i -> SHORTEST_PERIOD * Math.pow(longestPeriod / SHORTEST_PERIOD, (double) i / CURVE_POINTS))
                .filter(period -> period > 1)
                .toArray();
        boolean peaks = channel.model().equals("gpd");
        return ChartLine.of(
                periods,
                Arrays.stream(periods)
                        .map(period -> peaks ? fit.peakLevel(period, channel.peaksPerBlock()) : fit.blockLevel(period))
                        .toArray());
    }

    private static ChartLine dot(double x, double y) {
        return ChartLine.of(new double[] {x}, new double[] {y});
    }
}
