package org.oatmill.format.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.Numbers;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.format.text.Units;
import org.oatmill.format.text.WrittenNumber;

/** One line of a table of no known make, with each cell read as a quantity where it is one. */
final class TableRow {
    private static final Pattern COMMENT_MARK = Pattern.compile("^(?:#(?![A-Z/0]+[!?]|N/A|[,;\t])|[!%*]|//)++");
    /** Test software marks the worst readings of a list in a column of its own. */
    private static final Pattern MARK_IN_A_CELL = Pattern.compile("[*!]++ *+[,;|\\t]");

    private static final Pattern SEVERAL_WORDS = Pattern.compile("\\p{L}\\P{L}++\\p{L}");

    final long line;
    /** Without the mark of a comment. */
    final String text;

    final boolean comment;
    /** Whether it is a comment behind "#", the one mark that never points out a reading. */
    final boolean struckOut;

    final char separator;
    final boolean blankSeparated;
    /** Whether a line end follows. */
    boolean terminated = true;
    /** Whether separators follow the last cell. */
    boolean padded;
    /** Whether it has another separator than the file. */
    boolean resplit;

    final List<String> cells = new ArrayList<>();

    private final List<@Nullable WrittenNumber> values = new ArrayList<>();
    private int numbers;

    TableRow(String written, char separator, long line) {
        this.line = line;
        this.separator = separator;
        this.blankSeparated = separator == Cells.BLANKS;
        this.text = written.isEmpty() || Character.isDigit(written.charAt(0))
                ? written
                : COMMENT_MARK.matcher(written).replaceFirst("");
        for (String cell : Cells.split(text, separator)) {
            WrittenNumber value = WrittenNumber.parse(cell);
            if (value == null && attachAsUnit(cell)) {
                if (blankSeparated) {
                    continue;
                }
                value = WrittenNumber.MISSING;
            }
            cells.add(cell);
            values.add(value);
            numbers += value != null && !value.isMissing() ? 1 : 0;
        }
        this.comment = text.length() < written.length()
                && !(numbers > 1
                        && !blankSeparated
                        && MARK_IN_A_CELL.matcher(written).lookingAt());
        this.struckOut = comment && written.startsWith("#");
    }

    /** A cell that holds a unit belongs to the number before it. Not so "V", which may be a polarization. */
    private boolean attachAsUnit(String cell) {
        WrittenNumber last = values.isEmpty() ? null : values.get(values.size() - 1);
        if (last == null || last.isMissing() || !last.unit().isEmpty()) {
            return false;
        }
        String unit = Units.level(cell);
        if (Double.isNaN(Units.hertzPer(cell)) && (unit == null || !Units.isDecibels(unit))) {
            return false;
        }
        values.set(values.size() - 1, new WrittenNumber(last.value(), cell, last.decimalMark(), last.doubtful()));
        return true;
    }

    /** A row made of cells. */
    static TableRow of(List<String> cells, long line) {
        TableRow row = new TableRow(
                cells.stream()
                        .map(cell -> '"' + cell.replace("\"", "\"\"") + '"')
                        .collect(Collectors.joining("\t")),
                '\t',
                line);
        row.padded = true;
        return row;
    }

    /** The same line cut at each of the other separators. */
    List<TableRow> otherSplits() {
        List<TableRow> splits = new ArrayList<>();
        for (char other : ";|\t, ".toCharArray()) {
            if (other != separator && (text.indexOf(other) >= 0 || other == Cells.BLANKS)) {
                TableRow row = new TableRow(text, other, line);
                row.terminated = terminated;
                row.resplit = true;
                splits.add(row);
            }
        }
        return splits;
    }

    /** The column of the first cell that is not empty. */
    int firstFilled() {
        int column = 0;
        while (column < cells.size() && cells.get(column).isEmpty()) {
            column++;
        }
        return column;
    }

    /** Whether it is 0, 1, 2 and so on, as pandas heads columns that have no names. */
    boolean numbersItsColumns() {
        return countsFrom(0);
    }

    /** Whether its cells are whole numbers that count up from the given one. */
    boolean countsFrom(int start) {
        int first = firstFilled();
        return first <= 1
                && cells.size() > first + 1
                && IntStream.range(first, cells.size())
                        .allMatch(i -> cells.get(i).equals(Integer.toString(start + i - first)));
    }

    /** Null for text; missing past the last cell. */
    @Nullable
    WrittenNumber value(int column) {
        return column < values.size() ? values.get(column) : WrittenNumber.MISSING;
    }

    boolean hasNumber(int column) {
        WrittenNumber value = value(column);
        return value != null && !value.isMissing();
    }

    /** Whether the cell is a number that is bare or has a frequency unit. */
    boolean hasFrequency(int column) {
        WrittenNumber value = value(column);
        return value != null
                && !value.isMissing()
                && (value.unit().isEmpty() || !Double.isNaN(Units.hertzPer(value.unit())));
    }

    boolean hasFrequencyUnit(int column) {
        WrittenNumber value = value(column);
        return value != null && !Double.isNaN(Units.hertzPer(value.unit()));
    }

    int numbers() {
        return numbers;
    }

    int textCells() {
        return Collections.frequency(values, null);
    }

    /** The count of cells. Between blanks, the words of a remark at the end of the row do not count. */
    int width() {
        int width = cells.size();
        while (blankSeparated && width > 0 && values.get(width - 1) == null) {
            width--;
        }
        return width;
    }

    /** Whether this is a row of numbers whose frequency is missing or spoilt, rather than a title or a footnote. */
    boolean isDamagedRow(int frequencyColumn) {
        if (comment || numbers == 0 || hasFrequency(frequencyColumn)) {
            return false;
        }
        if (blankSeparated) {
            return textCells() <= 1 && (numbers > 1 || value(frequencyColumn) != null || hasDigit(frequencyColumn));
        }
        return value(frequencyColumn) != null
                || (hasDigit(frequencyColumn)
                        && !SEVERAL_WORDS.matcher(cells.get(frequencyColumn)).find());
    }

    /** Whether this is a frequency with a few words in place of its values, as in "50 not measured". */
    boolean isRowOfWords(int frequencyColumn) {
        return !comment && hasFrequency(frequencyColumn) && numbers == 1 && textCells() > 0 && textCells() <= 2;
    }

    /** Whether it starts like a row of a table without headings. */
    boolean startsLikeRow() {
        int first = firstFilled();
        return !comment && cells.size() > first + 1 && hasFrequency(first);
    }

    /** Whether it is like "Date,2024-03-25", "Antenna: bicon" or "Level unit,dBuV", and so no row of headings. */
    boolean isSetting() {
        String name = Cells.at(cells, 0);
        return name.endsWith(":")
                || (cells.size() == 2
                        && (Cells.key(name).matches(".*units?") || cells.get(1).matches("\\d[\\d\\s:./T-]*+")));
    }

    /** See {@link Numbers#shape}. */
    String shape() {
        return Numbers.shape(text, separator);
    }

    /** Whether it has numbers where another row has them, whatever its separator and the words at its end. */
    boolean isShapedLike(TableRow other) {
        String own = StringUtils.stripEnd(shape(), "a");
        return StringUtils.countMatches(own, '9') > 1 && own.equals(StringUtils.stripEnd(other.shape(), "a"));
    }

    private boolean hasDigit(int column) {
        return Cells.at(cells, column).chars().anyMatch(Character::isDigit);
    }

    ReadFailure unexpected(String expected) {
        return ReadFailure.at(line, "found " + ReadFailure.quote(text.replace("\"", "")) + ", expected " + expected);
    }
}
