package org.oatmill.format.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.Heading;
import org.oatmill.format.text.WrittenNumber;

/** A table that has its frequencies across one row, and below it a row for each trace. */
final class TransposedTable {
    private static final int FEWEST_LABELLED = 3;
    /**
     * Without a label, it takes so many rising numbers to tell frequencies from a row of levels; fewer if evenly
     * spaced.
     */
    private static final int FEWEST_RISING = 8;

    private static final int FEWEST_EVEN = 5;
    /** No footnote has so many numbers in a row. */
    private static final int ENOUGH_FOR_A_ROW = 5;

    private final TableRow axis;
    private final int first;
    private final List<String> labels = new ArrayList<>();
    private final List<List<String>> rows = new ArrayList<>();
    private boolean terminated = true;

    private TransposedTable(TableRow axis, int first) {
        this.axis = axis;
        this.first = first;
    }

    /**
     * The table that a row of frequencies may start, or null.
     *
     * @param mayLackLabel whether the row is the file's first of numbers, and has no headings above it
     */
    static @Nullable TransposedTable startedBy(TableRow row, boolean mayLackLabel) {
        if (row.comment || row.numbers() < FEWEST_LABELLED || (row.textCells() == 0 && !mayLackLabel)) {
            return null;
        }
        int first = firstNumber(row);
        String label = label(row, first);
        boolean isAxis = label.isEmpty()
                ? mayLackLabel && !row.numbersItsColumns() && rises(row, first)
                : Heading.parse(label).namesFrequency() && row.textCells() <= first;
        return isAxis ? new TransposedTable(row, first) : null;
    }

    private static String label(TableRow row, int end) {
        return Cells.trim(String.join(" ", row.cells.subList(0, Math.min(end, row.cells.size()))));
    }

    private static int firstNumber(TableRow row) {
        return IntStream.range(0, row.cells.size())
                .filter(row::hasNumber)
                .findFirst()
                .orElseThrow();
    }

    /** Whether the numbers of a row rise as frequencies do, although that may not be enough to turn the table. */
    static boolean mayBeAxis(TableRow row) {
        return !row.comment && row.numbers() >= FEWEST_LABELLED && isRising(frequencies(row, firstNumber(row)));
    }

    /** Whether a row starts with a lower number than the one above it, as few tables over frequency do. */
    static boolean startsLower(TableRow row, TableRow above) {
        return row.numbers() > 1 && frequencies(row, firstNumber(row))[0] < frequencies(above, firstNumber(above))[0];
    }

    private static boolean isRising(double[] values) {
        return IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1]);
    }

    private static double[] frequencies(TableRow row, int first) {
        return IntStream.range(first, row.cells.size())
                .mapToDouble(i -> row.hasFrequency(i)
                        ? Objects.requireNonNull(row.value(i)).value()
                        : Double.NaN)
                .toArray();
    }

    private static boolean rises(TableRow row, int first) {
        double[] values = frequencies(row, first);
        boolean withUnits = IntStream.range(first, row.cells.size()).allMatch(row::hasFrequencyUnit);
        boolean even = IntStream.range(2, values.length)
                .allMatch(
                        i -> Math.abs(values[i] - 2 * values[i - 1] + values[i - 2]) < 1e-3 * (values[1] - values[0]));
        return values.length >= (withUnits ? FEWEST_LABELLED : even ? FEWEST_EVEN : FEWEST_RISING) && isRising(values);
    }

    /** Takes a row if it holds a value for each frequency. One that has only some rejects the file. */
    boolean take(TableRow row) {
        int points = axis.cells.size() - first;
        // Between blanks a label has any number of words.
        int start = row.blankSeparated && first > 0 ? Math.max(row.cells.size() - points, 0) : first;
        boolean labelled = !label(axis, first).isEmpty();
        if (row.comment || endsAt(row) || (isEmpty() && labelled && mayBeFrequency(row))) {
            return false;
        }
        boolean whole = row.cells.size() == start + points
                || (row.padded && row.cells.size() < start + points && row.numbers() > 1);
        boolean words = row.numbers() == 0 && !row.blankSeparated && row.cells.size() == axis.cells.size();
        if (!words && row.numbers() < (row.terminated || isEmpty() ? 2 : 1)) {
            return false;
        }
        if (!whole || (row.blankSeparated && first > 0 && (start == 0 || row.hasNumber(start - 1)))) {
            throw row.unexpected("a value for each of the " + points + " frequencies in line " + axis.line);
        }
        labels.add(label(row, start));
        rows.add(IntStream.range(start, start + points)
                .mapToObj(i -> cell(row, i))
                .toList());
        terminated = row.terminated || row.padded;
        return true;
    }

    /** Below "Frequency,3,10" the frequencies may run down. Not if they would start at zero, as angles do. */
    private boolean mayBeFrequency(TableRow row) {
        WrittenNumber label = row.value(row.firstFilled());
        return label != null
                && (label.value() > 0
                        || Objects.requireNonNull(axis.value(first)).value() <= 0);
    }

    /** Between blanks, a unit that follows a number is no longer among the cells. */
    private static String cell(TableRow row, int column) {
        WrittenNumber value = row.value(column);
        String text = Cells.at(row.cells, column);
        return value == null || text.endsWith(value.unit()) ? text : text + " " + value.unit();
    }

    /** Whether a line that was not taken has a number for each frequency, whatever its separator or mark. */
    boolean hasShapeOfRow(TableRow line) {
        return line.shape().contains("9".repeat(Math.min(axis.numbers(), ENOUGH_FOR_A_ROW)));
    }

    /** Whether a row starts another table. */
    boolean endsAt(TableRow row) {
        return row.textCells() > 0
                && Heading.parse(Cells.at(row.cells, row.firstFilled())).namesFrequency();
    }

    boolean isEmpty() {
        return rows.isEmpty();
    }

    long cells() {
        return (long) rows.size() * axis.cells.size();
    }

    /** The headings, and a row for each frequency. All have the line of the frequencies. */
    List<TableRow> upright() {
        List<TableRow> upright = new ArrayList<>();
        String label = label(axis, first);
        if (!label.isEmpty() || labels.stream().anyMatch(name -> !name.isEmpty())) {
            upright.add(row(label.isEmpty() ? "Frequency" : label, labels.stream()));
        }
        for (int column = first; column < axis.cells.size(); column++) {
            int point = column - first;
            upright.add(row(cell(axis, column), rows.stream().map(values -> values.get(point))));
        }
        upright.get(upright.size() - 1).terminated = terminated;
        upright.get(upright.size() - 1).padded = terminated;
        return upright;
    }

    private TableRow row(String start, Stream<String> rest) {
        return TableRow.of(Stream.concat(Stream.of(start), rest).toList(), axis.line);
    }
}
