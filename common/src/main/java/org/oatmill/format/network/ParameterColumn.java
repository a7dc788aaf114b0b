package org.oatmill.format.network;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.Units;
import org.oatmill.format.trace.HeaderSettings;
import org.oatmill.format.trace.RowBlock;
import org.oatmill.format.trace.TraceCollector;

/**
 * A column of a network analyser's CSV file.
 *
 * @param name the measured parameter
 * @param part {@link #REAL}, {@link #IMAGINARY}, {@link #LINEAR}, or a unit such as "dB" or "deg"
 */
record ParameterColumn(String name, String part) {
    static final String REAL = "real";
    static final String IMAGINARY = "imaginary";
    static final String LINEAR = "magnitude";

    /** The column for a maker's word for a part, such as "re", "IMAG" or "ang", or for a unit. */
    static ParameterColumn of(String name, String written) {
        String part =
                switch (Cells.key(written)) {
                    case "re", "real" -> REAL;
                    case "im", "imag" -> IMAGINARY;
                    case "mag", "lin" -> LINEAR;
                    case "ang" -> "deg";
                    default -> Units.stated(written);
                };
        return new ParameterColumn(name, part);
    }

    /** Adds a trace in decibels with its phase for each pair of columns that makes one, and the others as they are. */
    static void addTraces(List<ParameterColumn> columns, RowBlock rows, HeaderSettings settings, TraceCollector out) {
        double[] frequencyHz = rows.frequencyHz();
        int i = 0;
        while (i < columns.size()) {
            ParameterColumn column = columns.get(i);
            ComplexForm form = i + 1 < columns.size() ? column.formWith(columns.get(i + 1)) : null;
            if (form != null) {
                form.addTrace(out, column.name, settings, frequencyHz, rows.column(i), rows.column(i + 1));
            } else if (List.of(REAL, IMAGINARY, LINEAR).contains(column.part)) {
                out.addLevels(column.name + " " + column.part, "U", settings, frequencyHz, rows.column(i));
            } else {
                String name = column.part.equals("deg") ? column.name + " phase" : column.name;
                out.addLevels(name, column.part, settings, frequencyHz, rows.column(i));
            }
            i += form == null ? 1 : 2;
        }
    }

    private @Nullable ComplexForm formWith(ParameterColumn next) {
        if (!name.equals(next.name)) {
            return null;
        }
        return switch (part + " " + next.part) {
            case REAL + " " + IMAGINARY -> ComplexForm.REAL_IMAGINARY;
            case LINEAR + " deg" -> ComplexForm.MAGNITUDE_ANGLE;
            case "dB deg" -> ComplexForm.DECIBEL_ANGLE;
            default -> null;
        };
    }
}
