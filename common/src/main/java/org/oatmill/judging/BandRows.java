package org.oatmill.judging;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.oatmill.campaign.BandRow;
import org.oatmill.campaign.TrendBand;
import org.oatmill.judging.JudgedSeries.Status;
import org.oatmill.table.Row;
import org.oatmill.text.Words;

/** Condenses the points of a campaign into the table {@code bands}, from which campaigns and sites are compared. */
final class BandRows {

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
                    inputs.forEach(cell.row::use);
                    previous = band;
                }
            }
        }
    }

    void finish() {
        cells.values().forEach(cell -> evaluation.result().add(cell.finish()));
    }

    /** A rule that captures the antenna from the file name has several, of which a series has used one. */
    private static boolean wasUsedFor(Row input, PlaceSeries series) {
        return input.text("measurement").equals(series.place.measurement())
                && (!input.text("equipment_kind").equals("antenna")
                        || series.source
                                .value(input.text("role"))
                                .map(input.text("equipment")::equals)
                                .orElse(true));
    }

    /** The points of one polarization, distance and band. */
    private final class Cell {
        private final BandRow row;
        private final Map<Place, List<Long>> kilohertz = new LinkedHashMap<>();

        private Status worstStatus = Status.EXCLUDED;
        private double worstDb = Double.NaN;
        private double worstHz = Double.NaN;
        private double decisionMarginDb = Double.POSITIVE_INFINITY;

        private long excluded;

        Cell(Place first, TrendBand band) {
            row = new BandRow(
                    evaluation.campaign(), evaluation.result(), band, first.polarization(), first.distanceM());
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
            boolean sound = status != Status.UNDECIDED && series.doubts.stream().noneMatch(doubt -> doubt.at(index));
            row.add(series.frequencyHz[index], valueDb, sound);
            if (sound) {
                kilohertz
                        .computeIfAbsent(series.place, place -> new ArrayList<>())
                        .add((Math.round(series.frequencyHz[index]) + 500) / 1000);
            }
        }

        /** The coverage leaves the rule's name out, so that a renamed rule or another instrument ends no history. */
        Row finish() {
            SortedMap<String, SortedSet<Long>> covered = new TreeMap<>();
            kilohertz.forEach((place, frequencies) -> {
                String height = Double.isNaN(place.txHeightM()) ? "" : " " + Words.number(place.txHeightM()) + " m";
                covered.computeIfAbsent(place.position() + height, name -> new TreeSet<>())
                        .addAll(frequencies);
            });
            return row.finish(excluded, String.join(", ", covered.keySet()), List.of(covered.toString()))
                    .set("status", worstStatus)
                    .set("margin_db", criterion.marginDb(worstDb))
                    .set("worst_db", worstDb)
                    .set("worst_frequency_hz", worstHz)
                    .set("lower_limit_db", criterion.lowerDb())
                    .set("upper_limit_db", criterion.upperDb());
        }
    }
}
