package org.oatmill.antenna;

/** The quantities that can be compared. */
enum ComparedQuantity {
    ANTENNA_FACTOR(CalibrationKind.FACTOR, "dB/m"),
    GAIN(CalibrationKind.FACTOR, "dBi"),
    DEVIATION("deviation_db", "dB");

    /** The column of a site's results from which it is taken. */
    final String column;

    final String unit;

    ComparedQuantity(String column, String unit) {
        this.column = column;
        this.unit = unit;
    }
}
