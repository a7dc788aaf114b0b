package org.oatmill.format.trace;

import java.io.IOException;
import org.oatmill.format.text.DoubleList;
import org.oatmill.format.text.Limits;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.format.text.Tokenizer;
import org.oatmill.format.text.Units;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/** A block of rows that each hold a frequency and the same number of values. */
@Internal
public final class RowBlock {
    private final Tokenizer in;
    private final double hertzPerUnit;
    private final FrequencyAxis axis;
    private final DoubleList[] columns;
    private boolean overTime;

    public RowBlock(Tokenizer in, int columns, double hertzPerUnit) {
        if (columns < 1 || columns > Limits.MAX_TRACES) {
            throw in.unexpected("a frequency and from 1 to " + Limits.MAX_TRACES + " values");
        }
        this.in = in;
        this.hertzPerUnit = hertzPerUnit;
        this.axis = new FrequencyAxis(in.limits(), columns);
        this.columns = new DoubleList[columns];
        for (int i = 0; i < columns; i++) {
            this.columns[i] = new DoubleList();
        }
        in.beginRows();
    }

    /** Takes the first column as times, which are negative before a trigger, and keeps only the rows' order. */
    public RowBlock overTime() {
        overTime = true;
        return this;
    }

    /** Reads the following lines for as long as they start with a number. */
    public RowBlock readBlock() throws IOException {
        while (in.nextRow()) {
            readRow();
        }
        return this;
    }

    /** Reads all the remaining lines, of which there must be at least one. */
    public RowBlock readToEnd() throws IOException {
        while (in.nextLine()) {
            readRow();
        }
        if (size() == 0) {
            throw in.endsBefore("rows of frequency and level");
        }
        return this;
    }

    /** Reads the rest of the current line. */
    public void readRow() {
        double frequency = in.number();
        for (DoubleList column : columns) {
            if (!in.hasField() && !(in.isPadded() && in.lines().terminated())) {
                throw wrongWidth();
            }
            column.add(in.number());
        }
        if (in.hasField()) {
            throw wrongWidth();
        }
        in.endRow();
        axis.add(overTime ? axis.size() : Units.toHertz(frequency, hertzPerUnit), in.line());
    }

    private ReadFailure wrongWidth() {
        return in.unexpected("a frequency and " + Words.count(columns.length, "value"));
    }

    /** Adds a row of a block with one column, which the caller has parsed. */
    public void add(double frequency, double value) {
        in.takeRow();
        columns[0].add(value);
        axis.add(Units.toHertz(frequency, hertzPerUnit), in.line());
    }

    public int size() {
        return axis.size();
    }

    public int width() {
        return columns.length;
    }

    public double[] frequencyHz() {
        if (size() == 0) {
            throw in.failure("found no rows, expected rows of frequency and level");
        }
        return axis.frequencies();
    }

    public double[] column(int index) {
        return axis.arrange(columns[index].toArray());
    }
}
