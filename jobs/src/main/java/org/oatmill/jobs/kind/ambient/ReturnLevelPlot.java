package org.oatmill.jobs.kind.ambient;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.oatmill.extremes.Parameters;
import org.oatmill.jobs.report.page.Chart;
import org.oatmill.jobs.report.page.ChartLine;
import org.oatmill.table.Row;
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

    static Chart of(Row summary, Row channel, ChartLine observed, Chart.Axis level) {
        String block = summary.text("block");
        double returnBlocks = summary.number("return_blocks");
        boolean peaks = summary.text("method").equals("peaks_over_threshold");
        Chart chart = new Chart(
                        "Return levels, " + Words.mhz(channel.number("start_hz"), channel.number("stop_hz")) + ": "
                                + channel.text("status"),
                        new Chart.Axis("Return period", block + "s", Chart.Scale.WIDE),
                        level)
                .add(peaks ? "Peaks" : "Block maxima", Chart.Look.DOTS, observed)
                .limit(channel.number("allowed_level"), AmbientSeries.allowed(summary));
        for (String column : new String[] {"return_level", "supported_bound"}) {
            chart.add(
                    column.equals("return_level") ? "Return level" : "Upper bound",
                    Chart.Look.DOTS,
                    ChartLine.of(new double[] {returnBlocks}, new double[] {channel.number(column)}));
        }
        String model = channel.text("model");
        if (!model.equals(channel.text("fitted_model"))) {
            return chart.captioned("No fit is drawn: the return level was read from the data themselves.");
        }
        return chart.add(
                model(model) + " fit",
                Chart.Look.REFERENCE,
                fit(channel, Arrays.stream(observed.x()).reduce(returnBlocks, Math::max)));
    }

    private static ChartLine fit(Row channel, double longestPeriod) {
        Parameters fit = new Parameters(
                channel.number("location"),
                channel.number("scale"),
                channel.has("shape") ? channel.number("shape") : 0);
        double[] periods = IntStream.rangeClosed(0, CURVE_POINTS)
                .mapToDouble(
                        i -> SHORTEST_PERIOD * Math.pow(longestPeriod / SHORTEST_PERIOD, (double) i / CURVE_POINTS))
                .filter(period -> period > 1)
                .toArray();
        boolean peaks = channel.text("model").equals("gpd");
        return ChartLine.of(
                periods,
                Arrays.stream(periods)
                        .map(period -> peaks
                                ? fit.peakLevel(period, channel.number("peaks_per_block"))
                                : fit.blockLevel(period))
                        .toArray());
    }
}
