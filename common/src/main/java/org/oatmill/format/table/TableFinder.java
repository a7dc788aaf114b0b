package org.oatmill.format.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.CutNumberCheck;
import org.oatmill.format.text.Heading;
import org.oatmill.format.text.Numbers;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.format.text.Tokenizer;
import org.oatmill.format.trace.HeaderSettings;
import org.oatmill.format.trace.TraceCollector;
import org.oatmill.sweep.Polarization;
import org.oatmill.text.Internal;

/** A text file while its tables are picked out from among titles, settings, headings and footnotes. */
@Internal
public final class TableFinder {
    static final int MOST_TABLES = 2000;
    static final Pattern PAGE = Pattern.compile("(?i)(?:page|seite|continued)\\b.*");
    private static final int LINES_KEPT_ABOVE = 8;
    private static final int MOST_TEXT_LINES = 5000;
    /** Typed tables vary in their decimals, so it takes many rows to show that the last one is cut. */
    private static final int ROWS_OF_EVIDENCE = 8;

    private final Tokenizer in;
    private final TraceCollector out;
    private final TableContext context;
    private final TableLines lines;
    private final DecimalMark mark = new DecimalMark();
    private final List<TableRow> above = new ArrayList<>();
    private final List<TextTable> tables = new ArrayList<>();
    private final LeftOutRows leftOut = new LeftOutRows();
    private List<TextTable> open = List.of();
    private @Nullable TableHeader header;
    /** The heading of the present rows, while they are over something else than frequency. */
    private @Nullable String otherAxis;

    private int rowsOfEvidence = ROWS_OF_EVIDENCE;
    private CutNumberCheck endings = new CutNumberCheck(rowsOfEvidence);
    private boolean alignedByTabs;
    private int width;
    private int previousWidth;
    private long textLines;
    private long rows;
    private long held;
    private boolean sawFrequencyHeading;
    /** The last line that starts like a row and that no table took, and how many of its width there were. */
    private @Nullable TableRow passedOver;

    private int passedOverRows;
    private @Nullable TableRow firstRow;
    private @Nullable TableRow lastRow;

    public TableFinder(Tokenizer in, HeaderSettings settings, TraceCollector out) {
        this.in = in;
        this.out = out;
        this.context = new TableContext(settings);
        this.lines = new TableLines(
                in,
                context,
                leftOut,
                out::note,
                row -> header != null && header.fits(row) && row.cells.size() == width);
    }

    /** Whether the file says that it holds frequencies, so that a fault in it is damage. */
    boolean isOverFrequency() {
        return sawFrequencyHeading
                || lines.sawFrequencies()
                || hasUnitLines()
                || hasTableOverFrequency()
                || ((rows > 0 || passedOver != null) && context.announcesFrequencies());
    }

    private boolean hasTableOverFrequency() {
        return tables.stream().anyMatch(TextTable::isOverFrequency);
    }

    boolean hasUnitLines() {
        return context.hasUnitLines();
    }

    /** Reads the table that an instrument's header has announced, whose frequencies must have a unit. */
    public List<Series> readAnnounced() throws IOException {
        sawFrequencyHeading = true;
        rowsOfEvidence = Tokenizer.ROWS_OF_EVIDENCE;
        List<Series> series = read();
        if (series.isEmpty() || !series.stream().allMatch(Series::inHertz)) {
            throw in.failure("found no frequencies with a unit and a level, expected them in the rows up to here");
        }
        return series;
    }

    List<Series> read() throws IOException {

        for (TableRow row = lines.next(); row != null; row = textLines < MOST_TEXT_LINES + rows ? lines.next() : null) {
            if (row.comment || row.numbers() == 0 || !takeRow(row)) {
                takeText(row);
            }
        }
        dropRowsWithoutHeadings();
        if (tables.isEmpty() && otherAxis != null) {
            throw ReadFailure.otherAxis(otherAxis);
        }
        if (tables.isEmpty() && isOverFrequency()) {
            throw in.endsBefore("rows of a frequency and its values");
        }
        if (tables.isEmpty() || (!isOverFrequency() && (rows < 2 || textLines > rows + 10))) {
            throw ReadFailure.skip(
                    "no known format, and no table with a column headed as frequency and a column of values");
        }
        if (textLines >= MOST_TEXT_LINES + rows) {
            throw in.failure("found more than " + MOST_TEXT_LINES + " lines of text, expected a table");
        }
        in.expectEveryRowRead();
        if (firstRow != null && !tables.get(0).isHeaded()) {
            doubtFirstRow(firstRow);
        }
        leftOut.remarks().forEach(out::note);
        if (tables.size() == 1 && !hasTableOverFrequency()) {
            // Bare rows may have their settings below them.
            tables.get(0).settings(context.snapshot());
        }
        return new TableSeries(in, out).join(tables, hasUnitLines());
    }

    /** The first row of a table without headings may give its size, or number its columns. */
    private void doubtFirstRow(TableRow first) {
        if (rows > 3 && first.cells.equals(List.of(Long.toString(rows - 1), Integer.toString(width)))) {
            throw ReadFailure.at(
                    first.line,
                    "found what may be the counts of rows and columns, expected headings"
                            + " such as \"Frequency (MHz),Level (dBuV)\" in their place or above them");
        }
        if (first.countsFrom(1)) {
            out.note("line " + first.line + " was read as a row, but may be the numbers of the columns");
        }
    }

    /** Above a table with headings, other numbers count as settings, unless they have the shape of its rows. */
    private void dropRowsWithoutHeadings() {
        tables.removeIf(table -> table.size() == 0);
        Set<Integer> widths = tables.stream()
                .filter(table -> table.isHeaded() && table.isOverFrequency())
                .map(TextTable::width)
                .collect(Collectors.toSet());
        boolean belowRows = false;
        for (TextTable table : widths.isEmpty() ? List.<TextTable>of() : List.copyOf(tables)) {
            belowRows |= table.isHeaded() && table.isOverFrequency();
            if (!table.isHeaded()) {
                if (belowRows || ((table.size() > 1 || table.isOverFrequency()) && widths.contains(table.width()))) {
                    throw ReadFailure.at(
                            table.firstLine(), "found rows without headings, expected headings as over the other rows");
                }
                leftOut.add(table.firstLine(), table.size());
                tables.remove(table);
            }
        }
    }

    private void takeText(TableRow row) {
        if (header != null && isSpoiltRow(row, header.frequencyColumns().get(0))) {
            throw row.unexpected("a frequency and its values");
        }
        if (header != null && lastRow != null && hasRows()) {
            leftOut.examine(row, header, lastRow, false);
        }
        if (row.startsLikeRow()) {
            passedOverRows = passedOver != null && isAsWide(passedOver, row) ? passedOverRows + 1 : 1;
            passedOver = row;
        }
        if (!row.comment && (otherAxis != null || !hasRows()) && Numbers.startsLikeRow(row.text, row.separator)) {
            in.accountFor(row.line);
            leftOut.add(
                    row.line,
                    (Numbers.isBareRow(row.text, row.separator) && row.firstFilled() == 0) || otherAxis != null
                            ? 1
                            : 0);
        }
        if (above.isEmpty()
                && header != null
                && hasRows()
                && !row.comment
                && row.numbers() == width - 1
                && row.textCells() == 1) {
            leftOut.footnote(row.line);
        }
        context.take(row, above.isEmpty());
        textLines++;
        if (above.size() == LINES_KEPT_ABOVE) {
            above.remove(0);
        }
        above.add(row);
        if (row.numbers() == 0 && !row.blankSeparated && row.cells.size() > 1 && textLines < 100) {
            Heading first = Heading.parse(row.cells.get(0));
            sawFrequencyHeading |= first.namesFrequency() && first.hasFrequencyUnit();
        }
    }

    /** Whether a line that the open table cannot take is one of its rows all the same. */
    private boolean isSpoiltRow(TableRow row, int frequencyColumn) {
        if (above.isEmpty()) {
            return hasShape(row)
                    && (row.isDamagedRow(frequencyColumn)
                            || (row.isRowOfWords(frequencyColumn) && open.get(0).isContinuedBy(row)));
        }
        return open.get(0).isOverFrequency()
                && row.cells.size() == width
                && row.isDamagedRow(frequencyColumn)
                && above.stream()
                        .allMatch(text -> text.comment
                                || text.cells.size() == 1
                                || PAGE.matcher(text.text).matches());
    }

    /** Whether a table has begun. A single line of bare numbers may be a setting. */
    private boolean hasRows() {
        return tables.stream().anyMatch(table -> table.isOverFrequency() || table.size() > 1);
    }

    private static boolean isAsWide(TableRow one, TableRow other) {
        return one.width() == other.width() || one.cells.size() == other.cells.size();
    }

    /** A table without headings must not start in the middle of rows whose beginning was passed over. */
    private boolean followsRowsPassedOver(TableRow row) {
        if (passedOver == null
                || !isAsWide(passedOver, row)
                || (passedOverRows == 1 && (above.isEmpty() || above.get(above.size() - 1).line != passedOver.line))) {
            return false;
        }
        if (context.announcesFrequencies()) {
            throw passedOver.unexpected("a frequency and its values");
        }
        return true;
    }

    /** Numbers among the settings above a table open a table of their own, whose end says nothing. */
    private boolean hasShape(TableRow row) {
        return open.get(0).isOverFrequency() || open.get(0).size() > 1 || row.width() == width;
    }

    private boolean takeRow(TableRow row) {
        if (row.blankSeparated && row.numbers() == 1 && row.textCells() > 1) {
            return false;
        }
        if (header == null || !above.isEmpty()) {
            TableHeader found = TableHeader.find(above, row);
            found = found != null ? found : withoutOwnHeadings(row);
            if (found == null) {
                return false;
            }
            if (found.headings().isEmpty()
                    && (row.numbersItsColumns() || (row.numbers() > 2 && row.countsFrom(1)))
                    && !hasRows()
                    && !context.announcesFrequencies()) {
                out.note("line " + row.line + " was taken for the numbers of the columns");
                open(found, row);
                in.accountFor(row.line);
                above.clear();
                return true;
            }
            if (!found.equals(header)
                    || !open.get(0).isContinuedBy(row)
                    || context.differsFrom(open.get(0).settings())) {
                open(found, row);
            }
            leftOut.examineAbove(above, found, row);
        } else if (!header.fits(row)) {
            return false;
        }
        add(alignedByTabs && header != null && !row.resplit ? header.realign(row) : row);
        return true;
    }

    /** The header for a row below text that has no heading for frequency; null if the row belongs to no table. */
    private @Nullable TableHeader withoutOwnHeadings(TableRow row) {
        boolean resumes = header != null
                && header.fits(row)
                && (open.get(0).isOverFrequency() || open.get(0).size() > 1);
        boolean glued = IntStream.range(0, row.cells.size()).anyMatch(row::hasFrequencyUnit);
        if (!glued && !(resumes && open.get(0).isContinuedBy(row)) && row.numbers() > 1) {
            int column = resumes && header != null ? header.frequencyColumns().get(0) : row.firstFilled();
            otherAxis = otherAxis != null ? otherAxis : TableHeader.otherAxis(above, row, column);
            otherAxis = otherAxis != null ? otherAxis : context.otherAxis();
        }
        if (otherAxis != null && !glued) {
            header = null;
            return null;
        }
        if (resumes && header != null) {
            return row.resplit
                            || (row.width() < width
                                    && !row.padded
                                    && row.numbers() > 1
                                    && !open.get(0).isContinuedBy(row))
                    ? null
                    : afterInterruption(header, row);
        }
        TableHeader found = TableHeader.unnamed(above, row);
        return found != null && found.headings().isEmpty() && followsRowsPassedOver(row) ? null : found;
    }

    /** After text without headings, a table goes on, or starts again under a new title. */
    private TableHeader afterInterruption(TableHeader current, TableRow row) {
        boolean goesOn = open.get(0).isContinuedBy(row);
        for (TableRow text : above) {
            if (!text.comment
                    && !PAGE.matcher(text.text).matches()
                    && (goesOn ? !current.mayGoOnBelow(text) : current.isContradictedBy(text))) {
                throw text.unexpected(goesOn ? "a frequency and its values" : "new headings for rows in another unit");
            }
        }
        return goesOn
                ? current
                : new TableHeader(
                        current.headings(), current.frequencyColumns(), TableHeader.title(above, above.size() - 1));
    }

    /** Between blanks, "- 0.5" is a missing value and a number only where the headings have room for both. */
    private static void refuseLooseSign(TableHeader found, TableRow row) {
        for (int column = 1; row.blankSeparated && column < row.cells.size(); column++) {
            if (Cells.plain(row.cells.get(column - 1)).equals("-")
                    && row.hasNumber(column)
                    && found.heading(row.width() - 1).isEmpty()) {
                throw row.unexpected("no blank after a minus sign, or a heading for each column");
            }
        }
    }

    private void open(TableHeader found, TableRow row) {
        header = found;
        otherAxis = null;
        alignedByTabs = row.separator == '\t' && found.isAlignedByEyeWith(row);
        width = row.blankSeparated || found.headings().isEmpty()
                ? row.width()
                : found.headings().size();
        // The last columns may lack a heading, but only where no comma can be splitting a number.
        width = row.separator == ',' || alignedByTabs ? width : Math.max(width, row.width());
        previousWidth = 0;
        endings = new CutNumberCheck(
                context.announcesFrequencies() && !hasUnitLines() ? Tokenizer.ROWS_OF_EVIDENCE : rowsOfEvidence);
        leftOut.footnote(0);
        List<Integer> starts = found.frequencyColumns();
        List<TextTable> panels = new ArrayList<>();
        for (int i = 0; i < starts.size(); i++) {
            int to = i + 1 < starts.size()
                    ? starts.get(i + 1)
                    : Math.max(found.columnsOf(row, width), starts.get(i) + 1);
            panels.add(new TextTable(found, starts.get(i), i == 0 ? 0 : starts.get(i), to, mark));
            panels.get(i).settings(context.snapshot());
        }
        open = panels;
        tables.addAll(panels);
        refuseLooseSign(found, row);
        if (tables.size() > MOST_TABLES) {
            throw in.failure("found more tables, expected at most " + MOST_TABLES + " in one file");
        }
    }

    private void add(TableRow row) {
        boolean cutOff = !row.terminated && !row.padded;
        for (int column = width; column < row.width(); column++) {
            if (row.hasNumber(column)) {
                throw row.unexpected("at most " + width + " cells"
                        + (row.separator == ',' ? "; between commas, a decimal comma needs quotes" : ""));
            }
        }
        boolean narrow = (row.blankSeparated || row.resplit)
                ? row.width() < Math.max(width, 2)
                : (row.width() == 1 && !row.padded)
                        || (!row.terminated && row.width() < (previousWidth == 0 ? 2 : previousWidth));
        if (narrow) {
            throw row.unexpected(
                    "a row of " + Math.max(width, 2) + " cells" + (row.terminated ? "" : ": it is cut short"));
        }
        int last = row.cells.size() - 1;
        int tail = row.hasNumber(last) ? Numbers.tailLength(row.cells.get(last)) : -1;
        if (cutOff && (tail >= 0 ? endings.isCut(tail) : row.cells.get(last).equals("-"))) {
            throw ReadFailure.at(Math.max(row.line, in.line()), CutNumberCheck.CUT_SHORT);
        }
        endings.add(tail);
        previousWidth = row.width();
        Polarization polarization = context.polarization();
        List<Polarization> named = new ArrayList<>(polarization == null ? List.of() : List.of(polarization));
        if (row.cells.size() > width) {
            Polarization.parse(row.cells.get(width)).ifPresent(named::add);
        }
        for (TextTable table : open) {
            table.add(row, named);
            held += table.width() + 1;
            in.limits().checkPoints(table.size(), 1, row.line);
        }
        in.limits().checkHeld(held, row.line);
        in.takeRow(row.line);
        rows++;
        firstRow = firstRow == null ? row : firstRow;
        lastRow = row;
        above.clear();
    }

    /** Adds the series as traces, with what the file's settings say of them. */
    void addTraces(List<Series> series) {
        new TableSeries(in, out).addTraces(series, context.lastPolarizationSetting());
    }
}
