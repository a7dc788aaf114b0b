package org.oatmill.format.table;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.Heading;
import org.oatmill.format.text.Tokenizer;

/** The lines of a file of tables as rows, whatever separator each has, with transposed tables turned upright. */
final class TableLines {
    private static final int MOST_LINES_IN_A_CELL = 4;
    private static final Pattern OPEN_QUOTE = Pattern.compile("(?:^|[,;\\t])\"[^\"]*+$");
    private static final Pattern TWO_NUMBERS =
            Pattern.compile("\"?[-+]?\\d[\\d.eE+-]*+(?:,\\d++)?\"?\\s*[,;\\t]\\s*+\"?[-+]?[\\d.]");
    private static final Pattern RULE = Pattern.compile("(?=.*[-=]{3})(?=.*[|+])[-=+|: ]++");
    /** A row as a program prints a tuple or a list. */
    private static final Pattern BRACKETED = Pattern.compile("\\s*+[(\\[{]++\\s*+([-+.\\d][^()\\[\\]{}]*+)[)\\]}]++");
    /** Under FUNIT and UNIT lines, a value may be a pair of magnitude and phase. */
    private static final Pattern WITH_PHASE = Pattern.compile("\\[\\s*+([^\\s,\\]]++)\\s*+,[^,\\]]++\\]");

    private final Tokenizer in;
    private final TableContext context;
    private final LeftOutRows leftOut;
    private final Consumer<String> note;
    private final Predicate<TableRow> fitsOpenTable;
    private final Queue<TableRow> ahead = new ArrayDeque<>();
    private boolean sawNumbers;
    private boolean sawFrequencies;
    private int widestText;

    TableLines(
            Tokenizer in,
            TableContext context,
            LeftOutRows leftOut,
            Consumer<String> note,
            Predicate<TableRow> fitsOpenTable) {
        this.leftOut = leftOut;
        this.note = note;
        this.in = in;
        this.context = context;
        this.fitsOpenTable = fitsOpenTable;
    }

    /** Whether a row was labelled as one of frequencies. */
    boolean sawFrequencies() {
        return sawFrequencies;
    }

    /** The next row, or null at the end of the file. */
    @Nullable
    TableRow next() throws IOException {
        if (!ahead.isEmpty()) {
            return ahead.poll();
        }
        TableRow row = read();
        if (row == null) {
            return null;
        }
        boolean mayLackLabel = !sawNumbers && widestText < row.cells.size();
        TransposedTable transposed = TransposedTable.startedBy(row, mayLackLabel);
        if (transposed == null && mayLackLabel && row.textCells() == 0 && TransposedTable.mayBeAxis(row)) {
            TableRow below = read();
            if (below != null) {
                in.pushBack();
                if (TransposedTable.startsLower(below, row)) {
                    noteReadDownwards(row);
                }
            }
        }
        sawNumbers =
                sawNumbers || (row.numbers() > 1 && row.textCells() == 0 && !row.comment && !row.numbersItsColumns());
        widestText = row.numbers() == 0 && !row.blankSeparated ? Math.max(widestText, row.cells.size()) : widestText;
        if (row.numbers() == 0
                && row.blankSeparated
                && Heading.parse(Cells.at(row.cells, 0)).namesFrequency()) {
            widestText = Integer.MAX_VALUE;
        }
        return transposed == null ? row : turn(transposed, row);
    }

    private void noteReadDownwards(TableRow row) {
        note.accept("the frequencies were read down the first column, but may run across line " + row.line
                + "; if they do, start that line with \"Frequency (MHz)\" and each row below it with a name");
    }

    private @Nullable TableRow turn(TransposedTable table, TableRow first) throws IOException {
        sawFrequencies |= first.textCells() > 0;
        List<TableRow> notes = new ArrayList<>();
        for (TableRow row = read(); row != null; row = read()) {
            if (table.take(row)) {
                in.takeRow();
                in.limits().checkHeld(table.cells(), row.line);
            } else if (table.isEmpty() || table.endsAt(row) || notes.size() == TableFinder.MOST_TABLES) {
                in.pushBack();
                break;
            } else {
                if (table.hasShapeOfRow(row)) {
                    leftOut.stray(row);
                }
                notes.add(row);
            }
        }
        if (table.isEmpty()) {
            if (first.textCells() > 0 && TransposedTable.mayBeAxis(first)) {
                noteReadDownwards(first);
            }
            return first;
        }
        if (first.textCells() == 0 && !first.hasFrequencyUnit(first.firstFilled())) {
            note.accept("line " + first.line + " has no label, and was taken for frequencies that run across;"
                    + " if they run down the first column, add headings");
        }
        ahead.addAll(table.upright());
        ahead.addAll(notes);
        return ahead.poll();
    }

    private @Nullable TableRow read() throws IOException {
        while (in.nextLine()) {
            long line = in.line();
            String text = wholeRow();
            if (text.isEmpty()
                    || Character.isDigit(text.charAt(0))
                    || !RULE.matcher(text).matches()) {
                return parse(text, line);
            }
        }
        return null;
    }

    private TableRow parse(String written, long line) {
        TableRow row = new TableRow(written, in.separator(), line);
        boolean plain = row.comment || (row.numbers() > 1 && row.textCells() == 0);
        if (!plain) {
            Matcher bracketed = BRACKETED.matcher(written);
            if (bracketed.matches()) {
                row = new TableRow(bracketed.group(1), in.separator(), line);
            } else if (context.hasUnitLines() && WITH_PHASE.matcher(written).find()) {
                row = new TableRow(WITH_PHASE.matcher(written).replaceAll("$1"), Cells.BLANKS, line);
            }
        }
        row.terminated = in.lines().terminated();
        row.padded = in.isPadded();
        return plain || row.numbers() > 1 || row.textCells() == 0 ? row : withItsOwnSeparator(row);
    }

    /** A row that somebody has typed or pasted in may have another separator than the rest. */
    private TableRow withItsOwnSeparator(TableRow row) {
        if (row.text.length() <= Heading.LONGEST && row.text.chars().anyMatch(Character::isDigit)) {
            for (TableRow other : row.otherSplits()) {
                // "30 - 200 MHz" is a title.
                if (other.numbers() > 1
                        && !other.hasFrequencyUnit(other.cells.size() - 1)
                        && (other.numbers() == other.cells.size() || fitsOpenTable.test(other))) {
                    return other;
                }
            }
        }
        return row;
    }

    /** A spreadsheet writes a heading that has a line break as a quoted field over several lines. */
    private String wholeRow() throws IOException {
        String text = in.untrimmedText();
        for (int i = 0;
                i < MOST_LINES_IN_A_CELL && text.indexOf('"') >= 0 && StringUtils.countMatches(text, '"') % 2 == 1;
                i++) {
            if (!OPEN_QUOTE.matcher(text).find() || !in.nextLine()) {
                break;
            }
            if ((in.atNumber() && in.text().indexOf('"') < 0)
                    || TWO_NUMBERS.matcher(in.text()).lookingAt()) {
                in.pushBack();
                break;
            }
            text += " " + in.untrimmedText();
        }
        return text;
    }
}
