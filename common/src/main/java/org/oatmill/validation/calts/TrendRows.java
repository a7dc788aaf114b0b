package org.oatmill.validation.calts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.oatmill.archive.Sha256;
import org.oatmill.campaign.TrendBand;
import org.oatmill.table.Row;
import org.oatmill.text.Words;

/** Condenses the points into the table {@code bands}. Unlike in other validations, each has a limit of its own. */
final class TrendRows {
    private static final double TOP_HZ = 1000e6;
    private static final int COVERAGE_DIGITS = 12;

    private TrendRows() {}

    /** The points are by frequency. */
    static void add(CaltsEvaluation evaluation, List<AttenuationPoint> points) {
        points.stream()
                .collect(Collectors.groupingBy(
                        point -> TrendBand.of(nominalHz(point), nominalHz(point) == TOP_HZ),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .forEach((band, own) -> evaluation.result.add(row(evaluation, band, own)));
    }

    private static double nominalHz(AttenuationPoint point) {
        return Standard.nominal(point.frequencyHz()).frequencyHz();
    }

    private static Row row(CaltsEvaluation evaluation, TrendBand band, List<AttenuationPoint> points) {
        AttenuationPoint worst = AttenuationPoint.worst(points);
        List<AttenuationPoint> sound =
                points.stream().filter(point -> !point.doubtful()).toList();
        SortedMap<String, Row> baluns = new TreeMap<>();
        evaluation.result.inputs().rows().stream()
                .filter(input -> input.text("role").endsWith("_balun"))
                .filter(input ->
                        points.stream().anyMatch(point -> point.rule().name().equals(input.text("measurement"))))
                .forEach(input -> baluns.put(input.text("role") + " " + input.text("path"), input));
        // A drift fails the site when it takes the outermost point to that point's own limit.
        List<AttenuationPoint> ascending = new ArrayList<>(sound.isEmpty() ? points : sound);
        ascending.sort(Comparator.comparingDouble(AttenuationPoint::deviationDb));
        AttenuationPoint least = ascending.get(0);
        AttenuationPoint greatest = ascending.get(ascending.size() - 1);
        Row row = band.row(evaluation.campaign, evaluation.result)
                .set("polarization", "H")
                .set("distance_m", Standard.DISTANCE_M)
                .set("status", AttenuationPoint.worstDecision(points))
                .set("margin_db", worst.marginDb())
                .set("worst_db", worst.deviationDb())
                .set("worst_frequency_hz", worst.frequencyHz())
                .set("lower_limit_db", -least.limitDb())
                .set("upper_limit_db", greatest.limitDb())
                .set("points", sound.size())
                .set("doubtful_points", points.size() - sound.size())
                .set("excluded_points", 0)
                .set("antennas", List.of())
                .set("shared_antennas", List.of())
                .set("certificates", column(baluns, "path"))
                .set("certificate_of", column(baluns, "role"))
                .set("certificate_from", column(baluns, "valid_from"));
        if (sound.isEmpty()) {
            return row;
        }
        String geometry = worst.rule().position() + " " + Words.number(Standard.TX_HEIGHT_M) + " m";
        String covered = CaltsEvaluation.list(
                sound.stream().map(TrendRows::nominalHz).distinct().toList());
        return row.set("mean_db", sound.stream().collect(Collectors.averagingDouble(AttenuationPoint::deviationDb)))
                .set("least_db", least.deviationDb())
                .set("greatest_db", greatest.deviationDb())
                .set("first_hz", sound.get(0).frequencyHz())
                .set("last_hz", sound.get(sound.size() - 1).frequencyHz())
                .set("geometry", geometry)
                .set("coverage", Sha256.of(List.of(geometry, covered)).substring(0, COVERAGE_DIGITS));
    }

    private static List<String> column(SortedMap<String, Row> inputs, String name) {
        return inputs.values().stream().map(input -> input.text(name)).toList();
    }
}
