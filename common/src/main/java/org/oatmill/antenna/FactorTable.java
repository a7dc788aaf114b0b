package org.oatmill.antenna;

import java.util.List;
import java.util.stream.Stream;
import org.oatmill.archive.DerivedOn;
import org.oatmill.table.Row;
import org.oatmill.text.Words;

/** Derived factors as a correction table that site.yaml can name as a certificate. */
public final class FactorTable {
    /** The step to which values are rounded. */
    static final double STEP_DB = 0.001;

    private static final int DECIMALS = 3;

    private FactorTable() {}

    /** Rows of the table antenna_calibration with equal keys are one antenna's factors from one calibration. */
    public static List<String> key(Row point) {
        return Stream.of("antenna", "campaign", "measurement", "polarization", "distance_m", "tx_height_m")
                .map(point::text)
                .toList();
    }

    /**
     * The CSV text of such rows. The sites on which they were derived stand in a comment and in two headings. U is for
     * the coverage factor that a certificate has by default, 2, unless the budget needs a larger one. An undecided
     * point has no factor.
     */
    public static String text(List<Row> points, boolean simulated) {
        Row first = points.get(0);
        String sites = DerivedOn.written(first.texts(DerivedOn.KEY));
        boolean uncertain = points.stream().anyMatch(point -> point.has("expanded_db"));
        StringBuilder text = new StringBuilder(simulated ? "# Simulated and no measurement\n" : "")
                .append("# Antenna factors of " + inert(first, "antenna") + " by " + first.text("method")
                        + " in the campaign " + inert(first, "campaign") + " of " + inert(first, "measurement") + "\n")
                .append(geometry(first))
                .append("# Derived on: " + sites + "\n")
                .append("# They cannot give a site named there a pass. Keep that line and the headings.\n")
                .append("Frequency (MHz),AF derived on " + sites + " (dB/m),Gain derived on " + sites + " (dBi)")
                .append(uncertain ? ",U (dB)\n" : "\n");
        for (Row point : points) {
            double known = point.text("status").equals("undecided") ? Double.NaN : 1;
            double expandedDb = point.number("expanded_db") * Math.max(1, 2 / point.number("coverage_factor"));
            text.append(Words.number(point.number("frequency_hz") / 1e6, 9))
                    .append(cell(known * point.number(CalibrationKind.FACTOR)))
                    .append(cell(known * point.number("gain_dbi")))
                    .append(uncertain ? cell(expandedDb) : "")
                    .append('\n');
        }
        return text.toString();
    }

    private static String geometry(Row point) {
        String text = (point.has("polarization") ? " in polarization " + point.text("polarization") : "")
                + (point.has("distance_m") ? " at " + Words.number(point.number("distance_m")) + " m" : "")
                + (point.has("tx_height_m")
                        ? " with a transmit height of " + Words.number(point.number("tx_height_m")) + " m"
                        : "");
        return text.isEmpty() ? "" : "# Measured" + text + "\n";
    }

    private static String cell(double value) {
        return "," + (Double.isNaN(value) ? "" : Words.number(value, DECIMALS));
    }

    /** Users' text can start no cell, line or setting of its own. */
    private static String inert(Row row, String column) {
        return row.text(column).replaceAll("[^\\p{L}\\p{M}\\p{N}_.-]", "_");
    }
}
