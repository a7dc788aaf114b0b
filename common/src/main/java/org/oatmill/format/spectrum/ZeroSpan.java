package org.oatmill.format.spectrum;

import java.util.Arrays;
import org.oatmill.format.text.Tokenizer;
import org.oatmill.format.trace.HeaderSettings;
import org.oatmill.format.trace.RowBlock;

/** A trace over time at one tuned frequency. It is kept as a sweep whose points all have that frequency. */
final class ZeroSpan {
    private final double tunedHz;
    private final boolean unclear;

    /** A trace counts only if its header gives a span of zero and the tuned frequency. */
    ZeroSpan(HeaderSettings header, String axisUnit) {
        double spanHz = header.hertz("span");
        double centreHz = header.hertz("centerfreq", "centerfrequency");
        if (Double.isNaN(spanHz)) {
            centreHz = header.hertz("startfrequency");
            spanHz = header.hertz("stopfrequency") - centreHz;
        }
        tunedHz = spanHz == 0 && axisUnit.equalsIgnoreCase("s") && Double.isFinite(centreHz) ? centreHz : 0;
        unclear = spanHz == 0 && axisUnit.isEmpty();
    }

    boolean applies() {
        return tunedHz > 0;
    }

    /** Whether the span is zero, and the first column could be times or frequencies. */
    boolean isUnclear() {
        return unclear;
    }

    /** Starts the rows of the trace, whether or not it is one over time. */
    RowBlock rows(Tokenizer in, int columns, double hertzPerUnit) {
        RowBlock rows = new RowBlock(in, columns, hertzPerUnit);
        return applies() ? rows.overTime() : rows;
    }

    /** The rows' frequencies. */
    double[] frequencyHz(RowBlock rows) {
        double[] axis = rows.frequencyHz();
        if (applies()) {
            Arrays.fill(axis, tunedHz);
        }
        return axis;
    }
}
