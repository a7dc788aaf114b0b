package org.oatmill.jobs.kind.validation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.oatmill.jobs.report.page.Block;
import org.oatmill.jobs.report.page.Cell;
import org.oatmill.jobs.report.page.Chart;
import org.oatmill.jobs.report.page.ChartLine;
import org.oatmill.jobs.report.page.Figures;
import org.oatmill.jobs.report.page.PageTable;
import org.oatmill.jobs.report.section.Placement;
import org.oatmill.jobs.report.section.SiteResults;
import org.oatmill.sweep.Band;
import org.oatmill.table.Row;
import org.oatmill.text.Words;

/** The ripple that the ground plane's edges should cause, drawn over a campaign's deviation. */
final class GroundPlaneDetail {
    private static final int MOST_CHARTS = 4;
    private static final int MOST_DOUBTS = 3;

    private GroundPlaneDetail() {}

    static Block of(SiteResults results, Row campaign) {
        List<Row> summaries = results.rows("ground_plane_summary").stream()
                .filter(row -> campaign.text("kind").equals("nsa") && isOf(campaign, row))
                .toList();
        if (summaries.isEmpty()) {
            return Block.box("", List.of());
        }
        Map<Placement, List<Row>> drawn = new LinkedHashMap<>();
        summaries.stream()
                .sorted(Comparator.comparingDouble(row -> -Math.abs(row.number("worst_db"))))
                .map(Placement::of)
                .distinct()
                .limit(MOST_CHARTS)
                .sorted(Comparator.comparing(geometry -> geometry.sentence("")))
                .forEach(geometry -> drawn.put(geometry, new ArrayList<>()));
        results.stream("ground_plane", point -> {
            List<Row> points = isOf(campaign, point) ? drawn.get(Placement.of(point)) : null;
            if (points != null) {
                points.add(point);
            }
        });
        List<Block> blocks = new ArrayList<>(List.of(shares(summaries)));
        drawn.forEach((geometry, points) -> blocks.add(chart(geometry, points)));
        boolean more = summaries.stream().anyMatch(row -> !drawn.containsKey(Placement.of(row)));
        blocks.add(Block.hint("The prediction has no part in the verdict, and nothing in it is fitted to the readings."
                + " It is for dipoles on the centre line of a metal plate in free space; soil around the plane and"
                + " directive antennas weaken the ripple, and other positions shift it."
                + (more ? " The other geometries are in the table ground_plane." : "")));
        return Block.box("", blocks);
    }

    private static boolean isOf(Row campaign, Row row) {
        return row.text("campaign").equals(campaign.text("campaign"));
    }

    private static PageTable shares(List<Row> summaries) {
        PageTable grid = new PageTable(
                "Ripple is the standard deviation over frequency. Explained is the share of its square that goes when"
                        + " the prediction is subtracted. All figures, the worst too, are of compared points.",
                "the table ground_plane_summary",
                "Geometry",
                "Points compared",
                "Ripple, dB",
                "Predicted, dB",
                "Left, dB",
                "Explained",
                "Worst, dB",
                "Worst left, dB");
        for (Row row : summaries) {
            grid.add(
                    Cell.of(Placement.of(row).sentence(row.text("measurement"))).detailed(plane(row)),
                    Cell.number(
                            (double) row.count("compared_points"),
                            Figures.count(row.count("compared_points")) + " of " + Figures.count(row.count("points"))),
                    Cell.fixed(row.number("ripple_db"), 2),
                    Cell.fixed(row.number("predicted_ripple_db"), 2),
                    Cell.fixed(row.number("residual_ripple_db"), 2),
                    Cell.share(row.number("explained_share")),
                    Cell.signed(row.number("worst_db")),
                    Cell.signed(row.number("worst_residual_db")));
        }
        return grid;
    }

    private static String plane(Row row) {
        return "plane of " + Words.number(row.number("length_m")) + " × " + Words.number(row.number("width_m")) + " m"
                + (row.number("offset_m") == 0 ? "" : Figures.metres(", offset ", row, "offset_m"));
    }

    private static Chart chart(Placement geometry, List<Row> all) {
        Chart chart = new Chart(
                        Words.capitalized(geometry.sentence("")), Chart.FREQUENCY, new Chart.Axis("Deviation", "dB"))
                .including(0);
        Map<String, List<Row>> byMeasurement = all.stream()
                .collect(
                        Collectors.groupingBy(row -> row.text("measurement"), LinkedHashMap::new, Collectors.toList()));
        byMeasurement.forEach((measurement, points) -> {
            ChartLine predicted = ChartLine.of(points, point -> point.number("frequency_hz") / 1e6, "predicted_db");
            List<String> status =
                    points.stream().map(point -> point.text("status")).toList();
            // Excluded values would only flatten the scale.
            double[] measuredDb = points.stream()
                    .mapToDouble(point ->
                            point.text("status").equals("excluded") ? Double.NaN : point.number("deviation_db"))
                    .toArray();
            List<String> drawn = status.stream()
                    .map(word -> word.equals("excluded") ? "" : word)
                    .toList();
            chart.add(
                            "Measured",
                            measurement,
                            Chart.Look.LINE,
                            ChartLine.of(predicted.x(), measuredDb, drawn)
                                    .unjudged()
                                    .brokenAtGaps())
                    .add(
                            "Predicted from the plane's size",
                            measurement,
                            Chart.Look.REFERENCE,
                            predicted.brokenAtGaps());
            double[] frequencyHz = points.stream()
                    .mapToDouble(point -> point.number("frequency_hz"))
                    .toArray();
            Band.where(frequencyHz, i -> status.get(i).equals("excluded"))
                    .forEach(band -> chart.range(band.startHz() / 1e6, band.stopHz() / 1e6, "excluded"));
            Band.where(frequencyHz, i -> !points.get(i).flag("valid"))
                    .forEach(band -> chart.range(band.startHz() / 1e6, band.stopHz() / 1e6, "invalid"));
        });
        return chart.captioned(all.stream()
                .filter(point -> !point.flag("valid"))
                .map(point -> "Not valid where " + point.text("doubt") + ".")
                .distinct()
                .limit(MOST_DOUBTS)
                .collect(Collectors.joining(" ")));
    }
}
