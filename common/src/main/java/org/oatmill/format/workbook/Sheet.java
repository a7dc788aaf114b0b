package org.oatmill.format.workbook;

import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.Numbers;
import org.oatmill.format.text.ReadFailure;

/** One sheet of a workbook as tab-separated text with a line for each row, so that every reader can take it. */
final class Sheet {
    static final int LAST_ROW = 1 << 20;
    static final int LAST_COLUMN = 1 << 14;
    private static final double LAST_DAY = 200_000;
    private static final int SECONDS_A_DAY = 86_400;
    private static final Pattern BREAKS = Pattern.compile("[\\t\\r\\n]++");

    final String name;
    final boolean hidden;

    private final SizeAllowance room;
    private final List<String> lines = new ArrayList<>();
    private final StringBuilder line = new StringBuilder();
    private int row = 1;
    private int column;
    private int tabs;
    private int numbersInRow;
    private boolean hasRows;
    private boolean severalColumns;
    private @Nullable ReadFailure uncalculated;

    Sheet(String name, boolean hidden, SizeAllowance room) {
        this.name = name;
        this.hidden = hidden;
        this.room = room;
    }

    /** Adds a cell after those before it. Rows and columns count from 1. */
    void text(int atRow, int atColumn, String value) {
        if (atRow < row
                || (atRow == row && atColumn <= column)
                || atRow > LAST_ROW
                || atColumn < 1
                || atColumn > LAST_COLUMN) {
            throw failure(
                    row, "found a cell in row " + atRow + " and column " + atColumn + ", expected cells in order");
        }
        endRowsBefore(atRow);
        column = atColumn;
        if (!value.isEmpty()) {
            room.take(column - tabs + (long) value.length());
            severalColumns |= column > 1;
            line.append("\t".repeat(column - 1 - tabs))
                    .append(BREAKS.matcher(value).replaceAll(" "));
            tabs = column - 1;
        }
    }

    void number(int atRow, int atColumn, String digits) {
        text(atRow, atColumn, digits);
        hasRows |= !digits.isEmpty() && ++numbersInRow > 1;
    }

    /** Adds a formula whose result the file does not hold. */
    void uncalculated(int atRow, int atColumn) {
        number(atRow, atColumn, "#N/A");
        if (uncalculated == null) {
            uncalculated = failure(
                    atRow,
                    "found a formula in column " + letters(atColumn)
                            + " that was never calculated, expected its result; open the"
                            + " workbook in a spreadsheet program, recalculate"
                            + " it in full and save it, or write values");
        }
    }

    private static String letters(int number) {
        return number == 0 ? "" : letters((number - 1) / 26) + (char) ('A' + (number - 1) % 26);
    }

    /** A count of days as a date, a time of day or both; null if it is none of these. */
    static @Nullable String date(double days, boolean from1904) {
        if (!(days >= 0 && days < LAST_DAY)) {
            return null;
        }
        LocalDate dayZero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
        LocalDateTime time = dayZero.atStartOfDay().plusSeconds(Math.round(days * SECONDS_A_DAY));
        String clock = DateTimeFormatter.ISO_LOCAL_TIME.format(time);
        return days < 1 ? clock : time.toLocalDate() + (days == Math.rint(days) ? "" : " " + clock);
    }

    private void endRowsBefore(int next) {
        if (next > row) {
            room.take(next - row);
            lines.add(line.toString());
            lines.addAll(Collections.nCopies(next - row - 1, ""));
            line.setLength(0);
            row = next;
            column = 0;
            tabs = 0;
            numbersInRow = 0;
        }
    }

    /**
     * Merges cells, once all were added. Only the first is shown, so the others are emptied; but one that spans rows of
     * numbers, such as a polarization, holds for each of them.
     */
    void merge(int firstRow, int firstColumn, int lastRow, int lastColumn) {
        if (column > 0) {
            endRowsBefore(row + 1);
        }
        String value = "";
        for (int at = Math.max(firstRow, 1); at <= Math.min(lastRow, lines.size()) && firstColumn > 0; at++) {
            List<String> cells = new ArrayList<>(Arrays.asList(lines.get(at - 1).split("\t", -1)));
            cells.addAll(Collections.nCopies(Math.max(Math.min(firstColumn, LAST_COLUMN) - cells.size(), 0), ""));
            room.take(lines.get(at - 1).length() + cells.size() + (long) value.length());
            value = at == firstRow ? Cells.at(cells, firstColumn - 1) : value;
            for (int i = firstColumn - 1; i < Math.min(lastColumn, cells.size()); i++) {
                cells.set(i, "");
            }
            if (firstColumn <= cells.size()
                    && (at == firstRow || cells.stream().anyMatch(cell -> !Double.isNaN(Numbers.orNaN(cell))))) {
                cells.set(firstColumn - 1, value);
            }
            lines.set(at - 1, String.join("\t", cells));
        }
    }

    /** Whether it has cells beyond the first column. A CSV file that was opened wrongly has all in that one. */
    boolean hasSeveralColumns() {
        return severalColumns;
    }

    /** Whether any row has several numbers. */
    boolean hasRows() {
        return hasRows;
    }

    /** The text. Every row ends in a tab, which shows that its last cells are empty and not cut off. */
    byte[] utf8() {
        if (uncalculated != null && hasRows) {
            throw uncalculated;
        }
        String end = severalColumns ? "\t\n" : "\n";
        return (String.join(end, lines) + (lines.isEmpty() ? "" : end) + line + end).getBytes(StandardCharsets.UTF_8);
    }

    ReadFailure failure(long atRow, String reason) {
        return named(ReadFailure.at(atRow, reason));
    }

    ReadFailure named(ReadFailure failure) {
        return failure.prefixed("sheet " + ReadFailure.quote(name) + ": ");
    }
}
