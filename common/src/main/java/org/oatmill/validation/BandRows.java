package org.oatmill.validation;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.oatmill.archive.Sha256;
import org.oatmill.archive.Site;
import org.oatmill.campaign.TrendBand;
import org.oatmill.table.Row;
import org.oatmill.text.Words;
import org.oatmill.validation.JudgedSeries.Status;

/** Condenses the points of a campaign into the table {@code bands}, from which campaigns and sites are compared. */
final class BandRows {
    private static final int COVERAGE_DIGITS = 12;

    private final Evaluation evaluation;
    private final Criterion criterion;
    private final Map<List<Object>, Cell> cells = new LinkedHashMap<>();

    BandRows(Evaluation evaluation, Criterion criterion) {
        this.evaluation = evaluation;
        this.criterion = criterion;
    }

    void add(JudgedSeries judged) {
        PlaceSeries series = judged.series;
        Place place = series.place;
        List<Row> inputs = evaluation.result().inputs().rows().stream()
                .filter(input -> wasUsedFor(input, series))
                .toList();
        TrendBand previous = null;
        for (int i = 0; i < series.frequencyHz.length; i++) {
            if (judged.status[i] != Status.NO_VALUE) {
                TrendBand band = TrendBand.of(series.frequencyHz[i], i > 0 && i == series.frequencyHz.length - 1);
                Cell cell = cells.computeIfAbsent(
                        List.of(place.polarization(), place.distanceM(), band), key -> new Cell(place, band));
                cell.add(judged, i);
                if (!band.equals(previous)) {
                    inputs.forEach(cell::use);
                    previous = band;
                }
            }
        }
    }

    void finish() {
        cells.values().forEach(cell -> evaluation.result().add(cell.row()));
    }

    /** A rule that captures the antenna from the file name has several, of which a series has used one. */
    private static boolean wasUsedFor(Row input, PlaceSeries series) {
        return input.text("measurement").equals(series.place.measurement())
                && (!isAntenna(input)
                        || series.source
                                .value(input.text("role"))
                                .map(input.text("equipment")::equals)
                                .orElse(true));
    }

    private static boolean isAntenna(Row input) {
        return input.text("equipment_kind").equals("antenna");
    }

    /** The points of one polarization, distance and band. */
    private final class Cell {
        private final Place first;
        private final TrendBand band;
        private final DoubleSummaryStatistics soundDb = new DoubleSummaryStatistics();
        private final DoubleSummaryStatistics soundHz = new DoubleSummaryStatistics();
        private final Map<Place, List<Long>> kilohertz = new LinkedHashMap<>();
        private final Set<String> antennas = new TreeSet<>();
        private final SortedMap<String, Row> certificates = new TreeMap<>();
        private Status worstStatus = Status.EXCLUDED;
        private double worstDb = Double.NaN;
        private double worstHz = Double.NaN;
        private double decisionMarginDb = Double.POSITIVE_INFINITY;
        private long doubtful;
        private long excluded;

        Cell(Place first, TrendBand band) {
            this.first = first;
            this.band = band;
        }

        void add(JudgedSeries judged, int index) {
            PlaceSeries series = judged.series;
            Status status = judged.status[index];
            double valueDb = series.valueDb[index];
            if (status == Status.EXCLUDED) {
                excluded++;
                return;
            }
            if (judged.decisionMarginDb(index) < decisionMarginDb) {
                decisionMarginDb = judged.decisionMarginDb(index);
            }
            worstStatus = status.compareTo(worstStatus) > 0 ? status : worstStatus;
            if (Double.isNaN(worstDb) || criterion.marginDb(valueDb) < criterion.marginDb(worstDb)) {
                worstDb = valueDb;
                worstHz = series.frequencyHz[index];
            }
            if (status == Status.UNDECIDED || series.doubts.stream().anyMatch(doubt -> doubt.at(index))) {
                doubtful++;
                return;
            }
            soundDb.accept(valueDb);
            soundHz.accept(series.frequencyHz[index]);
            kilohertz
                    .computeIfAbsent(series.place, place -> new ArrayList<>())
                    .add((Math.round(series.frequencyHz[index]) + 500) / 1000);
        }

        void use(Row input) {
            if (isAntenna(input)) {
                antennas.add(input.text("equipment"));
            }
            boolean calibration = input.has("equipment") || input.has("valid_from") || input.has("valid_until");
            if (input.has("path") && (calibration || input.text("role").matches("reference|correction|theory"))) {
                certificates.put(ownerOf(input) + " " + input.text("path"), input);
            }
        }

        Row row() {
            Site site = evaluation.campaign().site();
            Row row = band.row(evaluation.campaign(), evaluation.result())
                    .set("polarization", first.polarization().name())
                    .set("distance_m", first.distanceM())
                    .set("status", worstStatus)
                    .set("margin_db", criterion.marginDb(worstDb))
                    .set("decision_margin_db", decisionMarginDb)
                    .set("worst_db", worstDb)
                    .set("worst_frequency_hz", worstHz)
                    .set("lower_limit_db", criterion.lowerDb())
                    .set("upper_limit_db", criterion.upperDb())
                    .set("points", soundDb.getCount())
                    .set("doubtful_points", doubtful)
                    .set("excluded_points", excluded)
                    .set("antennas", antennas)
                    .set(
                            "shared_antennas",
                            antennas.stream()
                                    .filter(id -> !site.settings()
                                            .get("equipment")
                                            .get(id)
                                            .isWritten())
                                    .toList())
                    .set(
                            "certificates",
                            certificates.values().stream()
                                    .map(input -> input.text("path"))
                                    .toList())
                    .set(
                            "certificate_of",
                            certificates.values().stream()
                                    .map(BandRows::ownerOf)
                                    .toList())
                    .set(
                            "certificate_from",
                            certificates.values().stream()
                                    .map(input -> input.text("valid_from"))
                                    .toList());
            return soundDb.getCount() == 0 ? row : describeSoundPoints(row);
        }

        /** The coverage leaves the rule's name out, so that a renamed rule or another instrument ends no history. */
        private Row describeSoundPoints(Row row) {
            SortedMap<String, SortedSet<Long>> covered = new TreeMap<>();
            kilohertz.forEach((place, frequencies) -> covered.computeIfAbsent(
                            place.position()
                                    + (Double.isNaN(place.txHeightM())
                                            ? ""
                                            : " " + Words.number(place.txHeightM()) + " m"),
                            name -> new TreeSet<>())
                    .addAll(frequencies));
            return row.set("mean_db", soundDb.getAverage())
                    .set("least_db", soundDb.getMin())
                    .set("greatest_db", soundDb.getMax())
                    .set("first_hz", soundHz.getMin())
                    .set("last_hz", soundHz.getMax())
                    .set("geometry", String.join(", ", covered.keySet()))
                    .set("coverage", Sha256.of(List.of(covered.toString())).substring(0, COVERAGE_DIGITS));
        }
    }

    private static String ownerOf(Row input) {
        return input.text(input.has("equipment") ? "equipment" : "role");
    }
}
