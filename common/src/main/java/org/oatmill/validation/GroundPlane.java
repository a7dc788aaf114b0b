package org.oatmill.validation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;
import org.oatmill.archive.Match;
import org.oatmill.campaign.Campaign;
import org.oatmill.compliance.Result;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.judging.Place;
import org.oatmill.propagation.EdgeEffect;
import org.oatmill.propagation.Geometry;
import org.oatmill.propagation.Plate;
import org.oatmill.sweep.Polarization;
import org.oatmill.table.Row;
import org.oatmill.yaml.Setting;

/**
 * How much of a campaign's NSA deviation the size of its ground plane explains. This reads points that are already
 * judged, and adds only rows of its own tables, so it cannot change a verdict.
 */
final class GroundPlane {
    static final String POINTS = "ground_plane";
    static final String SUMMARY = "ground_plane_summary";

    private static final int LEAST_POINTS = 8;
    /** A deviation that varies by less than readings are rounded to has no ripple to explain. */
    private static final double LEAST_RIPPLE_DB = 0.01;

    private final Result result;
    private final Place place;
    private final EdgeEffect effect;

    private GroundPlane(Result result, Place place, EdgeEffect effect) {
        this.result = result;
        this.place = place;
        this.effect = effect;
    }

    static void explain(Campaign campaign, Result result) {
        try {
            explainEachPlace(campaign, result);
        } catch (RuntimeException fault) {
            // Any other fault of an evaluation leaves its campaign incomplete.
            result.add(Code.SOFTWARE_FAULT
                    .flaw("The ground plane's ripple could not be predicted; please report it: " + fault)
                    .as(Effect.REMARK));
        }
    }

    private static void explainEachPlace(Campaign campaign, Result result) {
        Map<String, Match> rules = new LinkedHashMap<>();
        campaign.readings().stream()
                .filter(match -> plane(campaign, match).isPresent()
                        && match.measurement()
                                .settings()
                                .get("ground")
                                .text("perfect")
                                .equals("perfect"))
                .forEach(match -> rules.putIfAbsent(match.measurement().name(), match));
        Map<Place, List<Row>> places = result.added("nsa")
                .filter(point -> rules.containsKey(point.text("measurement")))
                .collect(Collectors.groupingBy(GroundPlane::placeOf, LinkedHashMap::new, Collectors.toList()));
        rules.forEach((name, match) -> places.forEach((place, points) -> {
            if (place.measurement().equals(name)) {
                new GroundPlane(result, place, effect(plane(campaign, match), match, place)).explain(points);
            }
        }));
    }

    private static Setting plane(Campaign campaign, Match match) {
        Setting own = match.measurement().settings().get("ground_plane");
        return own.isPresent() ? own : campaign.site().settings().get("ground_plane");
    }

    private static Place placeOf(Row point) {
        return new Place(
                point.text("measurement"),
                Polarization.valueOf(point.text("polarization")),
                point.text("position"),
                point.number("tx_height_m"),
                point.number("distance_m"));
    }

    private static EdgeEffect effect(Setting plane, Match match, Place place) {
        double[] scanM = IdealSite.scanM(match);
        return new EdgeEffect(
                new Plate(
                        plane.get("length_m").number(),
                        plane.get("width_m").number(),
                        plane.get("offset_m").number(0)),
                new Geometry(place.polarization(), place.distanceM(), place.txHeightM(), scanM[0], scanM[1]),
                match.measurement().settings().get("tuned_dipoles").flag(false));
    }

    private void explain(List<Row> judged) {
        List<Row> points = judged.stream()
                .sorted(Comparator.comparingDouble(point -> point.number("frequency_hz")))
                .toList();
        double[] frequencyHz = column(points, "frequency_hz");
        PredictedRipple ripple =
                new PredictedRipple(effect, frequencyHz[frequencyHz.length - 1] - frequencyHz[0], frequencyHz.length);
        List<Row> compared = new ArrayList<>();
        for (Row point : points) {
            Row row = predicted(point, ripple);
            result.add(row);
            if (row.flag("compared")) {
                compared.add(row);
            }
        }
        Row summary = place.describe(result.row(SUMMARY))
                .set("length_m", effect.plate().lengthM())
                .set("width_m", effect.plate().widthM())
                .set("offset_m", effect.plate().offsetM())
                .set("points", points.size())
                .set("compared_points", compared.size());
        if (compared.size() >= LEAST_POINTS) {
            compare(compared, summary);
        }
        result.add(summary);
    }

    private Row predicted(Row point, PredictedRipple ripple) {
        double frequencyHz = point.number("frequency_hz");
        // A gate removes the very echoes that are predicted.
        double deviationDb = point.number(point.has("ungated_deviation_db") ? "ungated_deviation_db" : "deviation_db");
        double predictedDb = Double.NaN;
        String doubt;
        try {
            predictedDb = ripple.changeDb(frequencyHz);
            doubt = effect.doubt(frequencyHz).orElse(null);
        } catch (IllegalArgumentException e) {
            doubt = "the model does not apply: " + e.getMessage();
        }
        return place.describe(result.row(POINTS))
                .set("frequency_hz", frequencyHz)
                .set("deviation_db", deviationDb)
                .set("status", point.text("status"))
                .set("predicted_db", predictedDb)
                .set("residual_db", deviationDb - predictedDb)
                .set("valid", doubt == null)
                .set("doubt", doubt)
                .set(
                        "compared",
                        doubt == null
                                && Double.isFinite(deviationDb - predictedDb)
                                && !List.of("excluded", "undecided").contains(point.text("status")));
    }

    /** Nothing is fitted. A constant offset, as from an antenna factor, is no ripple and counts on neither side. */
    private void compare(List<Row> compared, Row summary) {
        double measuredDb = rippleDb(compared, "deviation_db");
        double residualDb = rippleDb(compared, "residual_db");
        summary.set("ripple_db", measuredDb)
                .set("predicted_ripple_db", rippleDb(compared, "predicted_db"))
                .set("residual_ripple_db", residualDb)
                .set("worst_db", worstDb(compared, "deviation_db"))
                .set("worst_residual_db", worstDb(compared, "residual_db"));
        if (measuredDb >= LEAST_RIPPLE_DB) {
            double share = Math.max(0, 1 - Math.pow(residualDb / measuredDb, 2));
            summary.set("explained_share", share);
        }
    }

    private static double rippleDb(List<Row> rows, String name) {
        return Math.sqrt(StatUtils.populationVariance(column(rows, name)));
    }

    private static double worstDb(List<Row> rows, String name) {
        double highest = StatUtils.max(column(rows, name));
        double lowest = StatUtils.min(column(rows, name));
        return highest >= -lowest ? highest : lowest;
    }

    private static double[] column(List<Row> rows, String name) {
        return rows.stream().mapToDouble(row -> row.number(name)).toArray();
    }
}
