package org.oatmill.format.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.CutNumberCheck;
import org.oatmill.format.text.Heading;
import org.oatmill.format.text.Numbers;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.format.text.Tokenizer;
import org.oatmill.format.text.Units;
import org.oatmill.format.trace.HeaderSettings;
import org.oatmill.format.trace.PolarizationWords;
import org.oatmill.format.trace.TraceCollector;
import org.oatmill.sweep.Polarization;
import org.oatmill.text.Internal;

/** A text file while its tables are picked out from among titles, settings, headings and footnotes. */
@Internal
public final class TableFinder {
    private static final int LINES_KEPT_ABOVE = 8;
    private static final int MOST_TEXT_LINES = 5000;
    static final int MOST_TABLES = 2000;
    private static final int MOST_LINES_IN_A_CELL = 4;
    /** Typed tables vary in their decimals, so it takes many rows to show that the last one is cut. */
    private static final int ROWS_OF_EVIDENCE = 8;

    static final Pattern PAGE = Pattern.compile("(?i)(?:page|seite|continued)\\b.*");
    private static final Pattern OPEN_QUOTE = Pattern.compile("(?:^|[,;\\t])\"[^\"]*+$");
    private static final Pattern TWO_NUMBERS =
            Pattern.compile("\"?[-+]?\\d[\\d.eE+-]*+(?:,\\d++)?\"?\\s*[,;\\t]\\s*+\"?[-+]?[\\d.]");

    private final Tokenizer in;
    private final HeaderSettings settings;
    private final DecimalMark mark = new DecimalMark();
    private final List<TableRow> above = new ArrayList<>();
    private final List<TextTable> tables = new ArrayList<>();
    private List<TextTable> open = List.of();
    private @Nullable TableHeader header;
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
    /** What the lines above the present row name. A setting holds until the next, a title for its table. */
    private @Nullable Polarization polarization;

    private boolean polarizationIsSetting;

    public TableFinder(Tokenizer in, HeaderSettings settings) {
        this.in = in;
        this.settings = settings;
    }

    /** Whether the file says that it holds frequencies, so that a fault in it is damage. */
    boolean isOverFrequency() {
        return sawFrequencyHeading || hasUnitLines() || tables.stream().anyMatch(TextTable::isOverFrequency);
    }

    /** Whether FUNIT and UNIT lines stand in place of headings. */
    boolean hasUnitLines() {
        return settings.has("funit");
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
        while (textLines < MOST_TEXT_LINES + rows && in.nextLine()) {
            long line = in.line();
            TableRow row = new TableRow(wholeRow(), in.separator(), line);
            if (row.comment || row.numbers() == 0 || !takeRow(row)) {
                takeText(row);
            }
        }
        boolean anyHeaded = tables.stream().anyMatch(table -> table.isHeaded() && table.isOverFrequency());
        refuseRowsWithoutHeadings();
        tables.removeIf(table -> table.size() == 0 || (anyHeaded && !table.isHeaded()));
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
        return new TableSeries(in, settings).join(tables, hasUnitLines());
    }

    /** Beside a table with headings, other numbers count as settings, unless they have the shape of its rows. */
    private void refuseRowsWithoutHeadings() {
        Set<Integer> widths = tables.stream()
                .filter(table -> table.isHeaded() && table.isOverFrequency())
                .map(TextTable::width)
                .collect(Collectors.toSet());
        for (TextTable table : tables) {
            if (!table.isHeaded() && (table.size() > 1 || table.isOverFrequency()) && widths.contains(table.width())) {
                throw ReadFailure.at(
                        table.firstLine(), "found rows without headings, expected headings as over the other rows");
            }
        }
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

    private void takeText(TableRow row) {
        if (header != null && isSpoiltRow(row, header.frequencyColumns().get(0))) {
            throw row.unexpected("a frequency and its values");
        }
        if (row.startsLikeRow()) {
            passedOverRows = passedOver != null && isAsWide(passedOver, row) ? passedOverRows + 1 : 1;
            passedOver = row;
        }
        notePolarization(row);
        textLines++;
        if (above.size() == LINES_KEPT_ABOVE) {
            above.remove(0);
        }
        above.add(row);
        if (row.numbers() == 0 && !row.blankSeparated && row.cells.size() > 1 && textLines < 100) {
            Heading first = Heading.parse(row.cells.get(0));
            sawFrequencyHeading |= first.namesFrequency() && first.hasFrequencyUnit();
        }
        if (open.isEmpty() || !isOverFrequency()) {
            List<String> setting = new ArrayList<>(
                    row.blankSeparated
                            ? List.of(row.text)
                            : row.cells.stream().dropWhile(String::isEmpty).toList());
            String line = Cells.at(setting, 0);
            int colon = StringUtils.indexOfAny(line, ":=");
            if (colon > 0) {
                setting.set(0, Cells.trim(line.substring(colon + 1)));
                setting.add(0, line.substring(0, colon));
            }
            settings.put(setting);
        }
    }

    /** Whether a line that the open table cannot take is one of its rows all the same. */
    private boolean isSpoiltRow(TableRow row, int frequencyColumn) {
        if (row.starred && row.cells.size() == width && row.textCells() == 0 && row.numbers() > 1) {
            return row.hasFrequency(frequencyColumn);
        }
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

    private void notePolarization(TableRow row) {
        if (above.isEmpty() && !polarizationIsSetting) {
            polarization = null;
        }
        boolean setting = PolarizationWords.isSetting(row.text);
        if (setting || row.blankSeparated || row.cells.size() == 1) {
            PolarizationWords.ofLine(row.text).ifPresent(named -> {
                polarization = named;
                polarizationIsSetting = setting;
            });
        }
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
        if (hasUnitLines()) {
            throw passedOver.unexpected("a frequency and its values");
        }
        return true;
    }

    /** Numbers among the settings above a table open a table of their own, whose end says nothing. */
    private boolean hasShape(TableRow row) {
        return open.get(0).isOverFrequency() || open.get(0).size() > 1 || row.width() == width;
    }

    private boolean takeRow(TableRow row) {
        boolean fits = header != null && header.fits(row);
        if (row.blankSeparated && row.numbers() == 1 && row.textCells() > 1) {
            return false;
        }
        if (header == null || !above.isEmpty()) {
            TableHeader found = TableHeader.find(above, row);
            if (found == null
                    && fits
                    && header != null
                    && (open.get(0).isOverFrequency() || open.get(0).size() > 1)) {
                if (!open.get(0).isContinuedBy(row)
                        && TableHeader.isOverOtherAxis(
                                above, row, header.frequencyColumns().get(0))) {
                    header = null;
                    return false;
                }
                found = afterInterruption(header, row);
            } else if (found == null) {
                found = TableHeader.unnamed(above, row);
                if (found != null && found.headings().isEmpty() && followsRowsPassedOver(row)) {
                    return false;
                }
            }
            if (found == null) {
                return false;
            }
            if (!found.equals(header) || !open.get(0).isContinuedBy(row)) {
                open(found, row);
            }
        } else if (!fits) {
            return false;
        }
        add(alignedByTabs && header != null ? header.realign(row) : row);
        return true;
    }

    /** After text without headings, a table goes on, or starts again under a new title. */
    private TableHeader afterInterruption(TableHeader current, TableRow row) {
        if (!open.get(0).isContinuedBy(row)) {
            return new TableHeader(
                    current.headings(), current.frequencyColumns(), TableHeader.title(above, above.size() - 1));
        }
        for (TableRow text : above) {
            boolean note = (text.blankSeparated || text.cells.size() == 1)
                    && text.text.chars().noneMatch(Character::isDigit)
                    && !changesMeaning(text.text);
            if (!text.comment && !note && !PAGE.matcher(text.text).matches()) {
                throw text.unexpected("a frequency and its values");
            }
        }
        return current;
    }

    /** Whether a line among the rows gives those below it another unit or polarization. */
    private static boolean changesMeaning(String note) {
        return Cells.words(note.replaceAll("[()\\[\\]:]", " ")).stream()
                .anyMatch(word -> Units.isDecibels(word)
                        || !Double.isNaN(Units.hertzPer(word))
                        || Polarization.parse(word).isPresent());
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
        alignedByTabs = in.separator() == '\t' && found.isAlignedByEyeWith(row);
        width = row.blankSeparated || found.headings().isEmpty()
                ? row.width()
                : found.headings().size();
        // The last columns may lack a heading, but only where no comma can be splitting a number.
        width = in.separator() == ',' || alignedByTabs ? width : Math.max(width, row.width());
        previousWidth = 0;
        endings = new CutNumberCheck(rowsOfEvidence);
        List<Integer> starts = found.frequencyColumns();
        List<TextTable> panels = new ArrayList<>();
        for (int i = 0; i < starts.size(); i++) {
            int to = i + 1 < starts.size() ? starts.get(i + 1) : Math.max(width, starts.get(i) + 1);
            panels.add(new TextTable(found, starts.get(i), i == 0 ? 0 : starts.get(i), to, mark));
        }
        open = panels;
        tables.addAll(panels);
        refuseLooseSign(found, row);
        if (tables.size() > MOST_TABLES) {
            throw in.failure("found more tables, expected at most " + MOST_TABLES + " in one file");
        }
    }

    private void add(TableRow row) {
        boolean cutOff = !in.lines().terminated() && !in.isPadded();
        for (int column = width; column < row.width(); column++) {
            if (row.hasNumber(column)) {
                throw row.unexpected("at most " + width + " cells"
                        + (in.separator() == ',' ? "; between commas, a decimal comma needs quotes" : ""));
            }
        }
        boolean narrow = row.blankSeparated
                ? row.width() < Math.max(width, 2)
                : (row.width() == 1 && !in.isPadded()) || (!in.lines().terminated() && row.width() < previousWidth);
        if (narrow) {
            throw row.unexpected(
                    "a row of " + Math.max(width, 2) + " cells" + (in.lines().terminated() ? "" : ": it is cut short"));
        }
        int last = row.cells.size() - 1;
        int tail = row.hasNumber(last) ? Numbers.tailLength(row.cells.get(last)) : -1;
        if (cutOff && (tail >= 0 ? endings.isCut(tail) : row.cells.get(last).equals("-"))) {
            throw in.failure(CutNumberCheck.CUT_SHORT);
        }
        endings.add(tail);
        previousWidth = row.width();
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
        rows++;
        above.clear();
    }

    /** Adds the series as traces, with what the file's settings say of them. */
    void addTo(TraceCollector out, List<Series> series) {
        new TableSeries(in, settings).addTo(out, series, polarizationIsSetting ? polarization : null);
    }
}
