package org.oatmill.format.trace;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import org.apache.commons.lang3.ArrayUtils;
import org.oatmill.format.text.DoubleList;
import org.oatmill.format.text.Limits;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/** The frequencies of a trace, checked as they come. A descending axis is turned round. */
@Internal
public final class FrequencyAxis {
    /** More than the ranges of a scan, or the steps of a limit line, give. */
    private static final int MANY_REPEATS = 20;
    /** What a spreadsheet keeps of a number with an exponent: 1.23E+08. */
    private static final MathContext SHOWN_DIGITS = new MathContext(3);

    private final Limits limits;
    private final int traces;
    private final DoubleList values = new DoubleList(256);
    private double previous;
    private int direction;
    private int repeats;
    private long firstRepeatLine;

    /** Starts the axis that the given number of traces share. */
    public FrequencyAxis(Limits limits, int traces) {
        this.limits = limits;
        this.traces = traces;
    }

    public void add(double frequency, long line) {
        if (!(frequency >= 0 && frequency < Double.POSITIVE_INFINITY)) {
            String found = Double.isNaN(frequency) ? "a missing value" : Words.number(frequency);
            throw ReadFailure.at(line, "found " + found + ", expected a frequency");
        }
        int step = values.size() == 0 || frequency == previous ? 0 : frequency > previous ? 1 : -1;
        if (step * direction < 0) {
            throw ReadFailure.at(
                    line,
                    "found frequency " + Words.number(frequency) + " after " + Words.number(previous)
                            + ", expected the frequencies to keep " + (direction > 0 ? "rising" : "falling"));
        }
        if (step == 0 && values.size() > 0 && repeats++ == 0) {
            firstRepeatLine = line;
        }
        direction = step == 0 ? direction : step;
        previous = frequency;
        values.add(frequency);
        limits.checkPoints(values.size(), traces, line);
    }

    public int size() {
        return values.size();
    }

    /** The ascending frequencies. Skips the file if they are all the same. */
    public double[] frequencies() {
        if (direction == 0 && size() > 1) {
            throw ReadFailure.zeroSpan();
        }
        double[] frequencies = arrange(values.toArray());
        if (repeats >= MANY_REPEATS
                && Arrays.stream(frequencies).allMatch(FrequencyAxis::isRounded)
                && isUneven(frequencies)) {
            throw ReadFailure.at(
                    firstRepeatLine,
                    "found frequencies that repeat and have only three digits, as a spreadsheet"
                            + " saves numbers with an exponent;"
                            + " expected them in full, as in the instrument's own file");
        }
        return frequencies;
    }

    private static boolean isRounded(double frequency) {
        return BigDecimal.valueOf(frequency).round(SHOWN_DIGITS).doubleValue() == frequency;
    }

    /** Rows that come in twos or threes throughout have another cause. */
    private boolean isUneven(double[] frequencies) {
        return frequencies.length % (frequencies.length - repeats) != 0;
    }

    /** Puts values that are in the file's order into the order of {@link #frequencies()}, in place. */
    public double[] arrange(double[] inFileOrder) {
        if (direction < 0) {
            ArrayUtils.reverse(inFileOrder);
        }
        return inFileOrder;
    }
}
