package org.oatmill.jobs.kind.antenna;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.List;
import org.oatmill.jobs.report.files.RowType;
import org.oatmill.jobs.report.page.ChartLine;
import org.oatmill.table.Row;

/** The rows of the tables of antennas and comparisons. */
final class AntennaRows {
    private AntennaRows() {}

    /** How factors were found. */
    interface SetUp {
        String method();

        String polarization();

        double distanceM();

        double txHeightM();
    }

    /** One antenna's factor at one frequency. */
    record Factor(
            @JsonIgnore String campaign,
            String antenna,
            String measurement,
            String method,
            String polarization,
            double distanceM,
            double txHeightM,
            List<String> derivedOn,
            @JsonIgnore double frequencyHz,
            @JsonIgnore double antennaFactorDbPerM,
            @JsonIgnore double gainDbi,
            @JsonIgnore double expandedDb,
            @JsonIgnore String status,
            Row row)
            implements ChartLine.Point, SetUp {
        static final RowType<Factor> ROWS = new RowType<>("antenna_calibration", Factor.class);
    }

    /** One antenna's VSWR at one frequency. */
    record Vswr(
            @JsonIgnore String campaign,
            String antenna,
            String measurement,
            double frequencyHz,
            double vswr,
            double vswrLower,
            double vswrUpper,
            double maxVswr,
            @JsonIgnore String path,
            @JsonIgnore double expandedDb,
            @JsonIgnore String status)
            implements ChartLine.Point {
        static final RowType<Vswr> ROWS = new RowType<>("antenna_vswr", Vswr.class);
    }

    /** One certificate or calibration of an antenna. */
    record HistoryEntry(
            String antenna,
            String date,
            String method,
            String source,
            String polarization,
            double distanceM,
            double txHeightM,
            List<String> derivedOn,
            String sourceSite,
            String previous,
            double changeDb,
            double changeFrequencyHz,
            double en,
            double[] frequencyHz,
            double[] antennaFactorDbPerM,
            double[] comparedHz,
            double[] differenceDb)
            implements SetUp {
        static final RowType<HistoryEntry> ROWS = new RowType<>("antenna_history", HistoryEntry.class);
    }

    /** One comparison. */
    record Comparison(
            String measurement,
            String verdict,
            List<String> reasons,
            String quantity,
            String unit,
            String reference,
            List<String> method) {
        static final RowType<Comparison> ROWS = new RowType<>("comparison_summary", Comparison.class);
    }

    /** One participant in a comparison. */
    record Participant(
            @JsonIgnore String measurement,
            String participant,
            String source,
            String verdict,
            double points,
            double failedPoints,
            double startHz,
            double stopHz,
            double worstEn,
            double worstFrequencyHz) {
        static final RowType<Participant> ROWS = new RowType<>("comparison_participants", Participant.class);
    }

    /** One participant at one frequency. */
    record Score(
            String measurement,
            String participant,
            double frequencyHz,
            double en,
            double differenceDb,
            double expandedDb,
            String status)
            implements ChartLine.Point {
        static final RowType<Score> ROWS = new RowType<>("comparison", Score.class);
    }
}
