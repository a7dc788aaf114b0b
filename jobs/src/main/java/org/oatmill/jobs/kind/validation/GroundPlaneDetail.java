package org.oatmill.jobs.kind.validation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.oatmill.jobs.kind.validation.ValidationRows.Prediction;
import org.oatmill.jobs.kind.validation.ValidationRows.Ripple;
import org.oatmill.jobs.report.page.Block;
import org.oatmill.jobs.report.page.Cell;
import org.oatmill.jobs.report.page.Chart;
import org.oatmill.jobs.report.page.ChartLine;
import org.oatmill.jobs.report.page.Figures;
import org.oatmill.jobs.report.page.PageTable;
import org.oatmill.jobs.report.section.Geometry;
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
        String name = campaign.text("campaign");
        List<Ripple> summaries = results.rows(
                Ripple.ROWS,
                row -> campaign.text("kind").equals("nsa") && row.campaign().equals(name));
        if (summaries.isEmpty()) {
            return Block.box("", List.of());
        }
        Map<Geometry, List<Prediction>> drawn = new LinkedHashMap<>();
        summaries.stream()
                .sorted(Comparator.comparingDouble(row -> -Math.abs(row.worstDb())))
                .map(row -> Geometry.of(row.row()))
                .distinct()
                .limit(MOST_CHARTS)
                .sorted(Comparator.comparing(geometry -> geometry.sentence("")))
                .forEach(geometry -> drawn.put(geometry, new ArrayList<>()));
        results.stream(Prediction.ROWS, point -> {
            List<Prediction> points = point.campaign().equals(name) ? drawn.get(Geometry.of(point.row())) : null;
            if (points != null) {
                points.add(point);
            }
        });
        List<Block> blocks = new ArrayList<>(List.of(shares(summaries)));
        drawn.forEach((geometry, points) -> blocks.add(chart(geometry, points)));
        boolean more = summaries.stream().anyMatch(row -> !drawn.containsKey(Geometry.of(row.row())));
        blocks.add(Block.hint("The prediction has no part in the verdict, and nothing in it is fitted to the readings."
                + " It is for dipoles on the centre line of a metal plate in free space; soil around the plane and"
                + " directive antennas weaken the ripple, and other positions shift it."
                + (more ? " The other geometries are in the table ground_plane." : "")));
        return Block.box("", blocks);
    }

    private static PageTable shares(List<Ripple> summaries) {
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
        for (Ripple row : summaries) {
            grid.add(
                    Cell.of(Geometry.of(row.row()).sentence(row.measurement())).detailed(plane(row)),
                    Cell.number(
                            (double) row.comparedPoints(),
                            Figures.count(row.comparedPoints()) + " of " + Figures.count(row.points())),
                    Cell.fixed(row.rippleDb(), 2),
                    Cell.fixed(row.predictedRippleDb(), 2),
                    Cell.fixed(row.residualRippleDb(), 2),
                    Cell.share(row.explainedShare()),
                    Cell.signed(row.worstDb()),
                    Cell.signed(row.worstResidualDb()));
        }
        return grid;
    }

    private static String plane(Ripple row) {
        return "plane of " + Words.number(row.lengthM()) + " × " + Words.number(row.widthM()) + " m"
                + (row.offsetM() == 0 ? "" : Figures.metres(", offset ", row.offsetM()));
    }

    private static Chart chart(Geometry geometry, List<Prediction> all) {
        Chart chart = new Chart(
                        Words.capitalized(geometry.sentence("")), Chart.FREQUENCY, new Chart.Axis("Deviation", "dB"))
                .including(0);
        Map<String, List<Prediction>> byMeasurement = all.stream()
                .collect(Collectors.groupingBy(row -> row.measurement(), LinkedHashMap::new, Collectors.toList()));
        byMeasurement.forEach((measurement, points) -> {
            ChartLine predicted = ChartLine.of(points, point -> point.frequencyHz() / 1e6, Prediction::predictedDb);
            List<String> status = points.stream().map(point -> point.status()).toList();
            // Excluded values would only flatten the scale.
            double[] measuredDb = points.stream()
                    .mapToDouble(point -> point.status().equals("excluded") ? Double.NaN : point.deviationDb())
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
            double[] frequencyHz =
                    points.stream().mapToDouble(point -> point.frequencyHz()).toArray();
            Band.where(frequencyHz, i -> status.get(i).equals("excluded"))
                    .forEach(band -> chart.range(band.startHz() / 1e6, band.stopHz() / 1e6, "excluded"));
            Band.where(frequencyHz, i -> !points.get(i).valid())
                    .forEach(band -> chart.range(band.startHz() / 1e6, band.stopHz() / 1e6, "invalid"));
        });
        return chart.captioned(all.stream()
                .filter(point -> !point.valid())
                .map(point -> "Not valid where " + point.doubt() + ".")
                .distinct()
                .limit(MOST_DOUBTS)
                .collect(Collectors.joining(" ")));
    }
}
