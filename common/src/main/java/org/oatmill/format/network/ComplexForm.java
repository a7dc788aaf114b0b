package org.oatmill.format.network;

import java.util.Locale;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.oatmill.format.trace.HeaderSettings;
import org.oatmill.format.trace.TraceCollector;

/** The ways in which network analysers write a complex number as a pair. Angles are in degrees. */
enum ComplexForm {
    REAL_IMAGINARY,
    MAGNITUDE_ANGLE,
    DECIBEL_ANGLE;

    /** The form that Touchstone or CITIfile gives this name, or null. */
    static @Nullable ComplexForm named(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "ri" -> REAL_IMAGINARY;
            case "ma", "magangle" -> MAGNITUDE_ANGLE;
            case "db", "dbangle" -> DECIBEL_ANGLE;
            default -> null;
        };
    }

    /**
     * Adds a trace of 20 log10 of the magnitude, and of the phase. An exact zero, which stands for a parameter that
     * was not measured, has neither. The two arrays are overwritten, and the trace keeps them.
     */
    void addTrace(
            TraceCollector out,
            String name,
            HeaderSettings header,
            double[] frequencyHz,
            double[] first,
            double[] second) {
        for (int i = 0; i < first.length; i++) {
            double a = first[i];
            double b = second[i];
            if (this == REAL_IMAGINARY) {
                first[i] = 10 * Math.log10(a * a + b * b);
                second[i] = Math.toDegrees(FastMath.atan2(b, a));
            } else if (this == MAGNITUDE_ANGLE) {
                first[i] = 20 * Math.log10(Math.abs(a));
                second[i] = a < 0 ? Math.IEEEremainder(b + 180, 360) : b;
            }
            boolean filler = this == DECIBEL_ANGLE && a < TraceCollector.FILLER_BELOW_DB;
            if (filler || !(Math.abs(a) < TraceCollector.SCPI_INFINITY && Double.isFinite(first[i]))) {
                first[i] = Double.NaN;
                second[i] = Double.NaN;
            }
        }
        out.addParameter(name, header, frequencyHz, first, second);
    }

    double real(double first, double second) {
        return this == REAL_IMAGINARY ? first : magnitude(first) * Math.cos(Math.toRadians(second));
    }

    double imaginary(double first, double second) {
        return this == REAL_IMAGINARY ? second : magnitude(first) * Math.sin(Math.toRadians(second));
    }

    private double magnitude(double first) {
        return this == DECIBEL_ANGLE ? Math.pow(10, first / 20) : first;
    }

    /** "S21" for ports counted from 1, and "S2,11" where digits alone would not tell the ports apart. */
    static String parameterName(String letters, int row, int column) {
        return letters + row + (row > 9 || column > 9 ? "," : "") + column;
    }
}
