package org.oatmill.jobs.kind.ambient;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import org.oatmill.jobs.kind.ambient.AmbientRows.Channel;
import org.oatmill.jobs.kind.ambient.AmbientRows.Maxima;
import org.oatmill.jobs.report.files.Json;
import org.oatmill.jobs.report.page.Chart;
import org.oatmill.jobs.report.page.ChartLine;
import org.oatmill.text.Words;

/**
 * Block maxima over time and frequency, gathered into a picture of bounded size. Each cell has the highest level of
 * its blocks and channels, and one without any stays empty.
 */
final class Waterfall {
    private static final int MOST_COLUMNS = 300;
    private static final int MOST_ROWS = 128;

    private final String block;
    private final ChronoUnit duration;
    private final double[] channelStartHz;
    private final int[] columnOfChannel;
    private final List<double[]> columnsMhz = new ArrayList<>();
    private NavigableMap<Long, Line> lines = new TreeMap<>();
    private long blocksPerLine = 1;

    /** The levels from one time to another, in seconds on the site's clock. */
    private record Line(long fromS, long toS, double[] levels) {
        Line merged(Line other) {
            Arrays.setAll(levels, i -> higher(levels[i], other.levels[i]));
            return new Line(Math.min(fromS, other.fromS), Math.max(toS, other.toS), levels);
        }
    }

    /** The channels ascend. */
    Waterfall(List<Channel> channels, String block) {
        this.block = block;
        duration = ChronoUnit.valueOf(block.toUpperCase(Locale.ROOT) + "S");
        channelStartHz = channels.stream().mapToDouble(row -> row.startHz()).toArray();
        columnOfChannel = new int[channels.size()];
        IntUnaryOperator bucket =
                channels.size() > MOST_COLUMNS ? ChartLine.buckets(channelStartHz, MOST_COLUMNS) : i -> i;
        for (int i = 0; i < channels.size(); i++) {
            if (i == 0 || bucket.applyAsInt(i) != bucket.applyAsInt(i - 1)) {
                columnsMhz.add(new double[] {channelStartHz[i] / 1e6, 0});
            }
            columnOfChannel[i] = columnsMhz.size() - 1;
            columnsMhz.get(columnOfChannel[i])[1] = channels.get(i).stopHz() / 1e6;
        }
    }

    private static double higher(double one, double other) {
        return Double.isNaN(one) || other > one ? other : one;
    }

    void add(Maxima row) {
        double[] levels = new double[columnsMhz.size()];
        Arrays.fill(levels, Double.NaN);
        double[] startHz = row.startHz();
        double[] maxima = row.maxLevel();
        for (int i = 0; i < startHz.length; i++) {
            int channel = Arrays.binarySearch(channelStartHz, startHz[i]);
            if (channel >= 0) {
                levels[columnOfChannel[channel]] = higher(levels[columnOfChannel[channel]], maxima[i]);
            }
        }
        LocalDateTime start = row.start();
        Line line = new Line(
                start.toEpochSecond(ZoneOffset.UTC), start.plus(1, duration).toEpochSecond(ZoneOffset.UTC), levels);
        lines.merge(Math.floorDiv(row.block(), blocksPerLine), line, Line::merged);
        while (lines.lastKey() - lines.firstKey() >= MOST_ROWS) {
            NavigableMap<Long, Line> halved = new TreeMap<>();
            lines.forEach((number, old) -> halved.merge(Math.floorDiv(number, 2), old, Line::merged));
            lines = halved;
            blocksPerLine *= 2;
        }
    }

    Chart chart(String title, Chart.Axis level) {
        Chart chart = new Chart(title, Chart.FREQUENCY, Chart.DATE);
        if (lines.isEmpty()) {
            return chart;
        }
        ObjectNode raster = Json.object().put("unit", level.unit());
        ArrayNode columns = raster.putArray("columns");
        columnsMhz.forEach(edges -> columns.add(Chart.numbers(edges, 6)));
        ArrayNode rows = raster.putArray("rows");
        ArrayNode values = raster.putArray("values");
        for (Line line : lines.values()) {
            rows.addArray().add(line.fromS()).add(line.toS());
            values.add(Chart.numbers(line.levels(), 1));
        }
        return chart.raster(raster)
                .captioned("Each row spans " + Words.count(blocksPerLine, block)
                        + "; each cell shows its highest level. Hatched cells have no data.");
    }
}
