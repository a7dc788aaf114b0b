package org.oatmill.trend;

import org.oatmill.text.Words;

/** What is followed in a band. A growing ripple or resonance moves the extremes and leaves the mean alone. */
enum Quantity {
    MEAN,
    GREATEST,
    LEAST;

    private final String column = Words.of(this) + "_db";

    /** Its column in the table of bands. */
    String column() {
        return column;
    }

    /** For a sentence, such as "mean NSA deviation". */
    String phrase(BandHistory history) {
        return Words.of(this) + " " + history.judgedQuantity();
    }
}
