package org.oatmill.format.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.Heading;
import org.oatmill.format.text.Numbers;
import org.oatmill.format.text.Units;
import org.oatmill.sweep.Polarization;

/**
 * The headings of a table, found in the lines above its first row.
 *
 * @param headings empty for a table that has none
 * @param frequencyColumns several where tables stand side by side
 * @param title the line above the headings, if it stands alone
 */
record TableHeader(List<Heading> headings, List<Integer> frequencyColumns, String title) {
    private static final Pattern WIDE_GAP = Pattern.compile("\\s{2,}|\\t");
    private static final Pattern BEFORE_A_WORD =
            Pattern.compile("(?i)(?<!\\bin|/)\\s+(?![\\s(\\[/]|in\\s|db|[kmg]?hz)");
    private static final Pattern AFTER_A_BRACKET = Pattern.compile("(?<=[)\\]])\\s+(?![\\s(\\[])");
    private static final Pattern BAND_END =
            Pattern.compile("(?i)(?:.*[\\s_.]|f(?:req)?)?(?:stop|stopp|end|to|bis|upper|high|max)(?:[\\s_.]?freq.*)?");
    /** Words without digits, words with at most a whole number or a band, or a band alone. */
    private static final Pattern SUBTITLE = Pattern.compile(
            "(?i)\\D*+|\\p{L}\\D*+(?:\\d{1,2}\\b\\D*+)?" + "|(?:\\p{L}\\D*+(?:\\d{1,2}[:,(\\s]++(?=\\d))?)?[\\d.,]++"
                    + " ?(?:[kmg]hz)? ?(?:-|to|bis|\\.\\.\\.) ?[\\d.,]++ ?[kmg]hz\\)?");

    private static final int LONGEST_LINE = 2000;

    /** The header that names a column in which the row has a frequency, or null. */
    static @Nullable TableHeader find(List<TableRow> above, TableRow row) {
        for (int i = above.size() - 1; i >= 0; i--) {
            TableRow line = above.get(i);
            List<Heading> lower = headings(line, row);
            if (lower.size() < 2 && !(lower.size() == 1 && lower.get(0).name().isEmpty())) {
                continue;
            }
            List<Heading> upper = i > 0 ? headings(above.get(i - 1), row) : List.of();
            boolean named = lower.stream().anyMatch(Heading::namesFrequency);
            boolean twoRows = upper.size() >= 2
                    && (named
                            ? hasTwins(lower)
                                    && lower.stream()
                                                    .filter(Heading::namesFrequency)
                                                    .count()
                                            == 1
                            : (line.numbers() == 0 || (line.firstFilled() > 0 && upper.size() < lower.size()))
                                    && upper.stream().anyMatch(Heading::namesFrequency));
            List<Heading> headings = twoRows ? stack(upper, lower) : lower;
            List<Integer> columns = frequencyColumns(headings);
            if (!columns.isEmpty()
                    && columns.stream().anyMatch(row::hasFrequency)
                    && (named || twoRows || line.numbers() == 0)) {
                for (TableRow between : above.subList(i + 1, above.size())) {
                    if (between.isDamagedRow(columns.get(0))
                            || (!between.comment
                                    && Numbers.startsLikeRow(between.text, between.separator)
                                    && between.numbers() < 2)
                            || between.isRowOfWords(columns.get(0))) {
                        throw between.unexpected("a frequency and its values");
                    }
                }
                return new TableHeader(headings, columns, title(above, i - (twoRows ? 2 : 1)));
            }
            if (line.numbers() == 0 && !line.comment && !line.blankSeparated) {
                return null;
            }
        }
        return null;
    }

    /** The header of a table in which no heading names the frequency; null if the headings name something else. */
    static @Nullable TableHeader unnamed(List<TableRow> above, TableRow row) {
        int column = IntStream.range(0, row.cells.size())
                .filter(row::hasFrequencyUnit)
                .findFirst()
                .orElse(row.firstFilled());
        boolean glued = row.hasFrequencyUnit(column);
        if (!row.hasFrequency(column)
                || row.numbers() < 2
                || ((row.blankSeparated || column > 0) && row.textCells() > 0)) {
            return null;
        }

        List<Heading> headings = List.of();
        if (!above.isEmpty()) {
            TableRow last = above.get(above.size() - 1);
            if (last.cells.size() >= row.cells.size() && last.isDamagedRow(column)) {
                throw last.unexpected("a frequency and its values");
            }
            List<Heading> written = headings(last, row);
            if (written.size() == row.cells.size() && last.numbers() == 0) {
                Heading first = written.get(column);
                // A heading that is empty, or in a script that no list of words covers, may well mean frequency.
                boolean open = glued || first.name().chars().noneMatch(c -> c < 128 && Character.isLetter(c));
                if (open) {
                    headings = written;
                } else if (!last.comment && !last.blankSeparated && !last.isSetting()) {
                    return null;
                }
            }
        }
        return new TableHeader(headings, List.of(column), title(above, above.size() - 1));
    }

    /** The heading, if those that stand nearest above a row call one of its columns a height, a time or the like. */
    static @Nullable String otherAxis(List<TableRow> above, TableRow row, int column) {
        boolean belowTitle = false;
        for (int i = above.size() - 1; i >= 0; i--) {
            TableRow line = above.get(i);
            List<Heading> written = line.isSetting() ? List.of() : headings(line, row);
            if (column < written.size() && isHeadingLine(line, written, row)) {
                Heading own = written.get(column);
                // Above a title, "Date,Operator" is more likely a setting.
                boolean other = own.namesOtherAxis()
                        && (!belowTitle
                                || own.hasLevelUnit()
                                || !Cells.key(own.name()).matches("date|time.*"));
                boolean amongLevels = !line.comment
                        && !line.blankSeparated
                        && line.cells.size() > row.cells.size()
                        && !own.namesFrequency()
                        && own.name().matches("[A-Za-z ]++")
                        && !written.get(1).name().isEmpty()
                        && (written.get(1).hasLevelUnit()
                                || written.get(1).name().matches("(?i)level|amplitude|gain"));
                if (other || amongLevels) {
                    return own.name().isEmpty() ? own.unit() : own.name();
                }
            }
            if (!line.comment && line.numbers() == 0 && !Cells.key(line.text).isEmpty()) {
                if (belowTitle || (line.cells.size() > 1 && !line.blankSeparated)) {
                    return null;
                }
                belowTitle = true;
            }
        }
        return null;
    }

    /** Headings may be more or fewer than a row's cells, and may be numbers, but then must not look like a setting. */
    private static boolean isHeadingLine(TableRow line, List<Heading> written, TableRow row) {
        if (line.numbers() > 0) {
            return written.size() == row.cells.size()
                    && line.numbers() == written.size() - 1
                    && line.numbers() > 1
                    && line.textCells() == 1;
        }
        return written.size() == row.cells.size()
                || (written.size() > 1
                        && (written.stream().anyMatch(Heading::hasLevelUnit) || (!line.blankSeparated && !line.comment))
                        && line.cells.stream().noneMatch(cell -> cell.matches("\\d.*")));
    }

    private static List<Integer> frequencyColumns(List<Heading> headings) {
        List<Integer> named = IntStream.range(0, headings.size())
                .filter(i -> headings.get(i).namesFrequency())
                .boxed()
                .toList();
        List<Integer> inHertz = IntStream.range(0, headings.size())
                .filter(i -> headings.get(i).hasFrequencyUnit())
                .boxed()
                .toList();
        if (!named.isEmpty()) {
            return named;
        }
        boolean onlyUnits = headings.stream().allMatch(heading -> heading.name().isEmpty());
        return onlyUnits ? inHertz : inHertz.contains(0) && !headings.get(0).namesOtherAxis() ? List.of(0) : List.of();
    }

    private static List<Heading> headings(TableRow line, TableRow row) {
        if (line.cells.stream().allMatch(cell -> Cells.key(cell).isEmpty())) {
            return List.of();
        }
        boolean betweenBlanks = line.blankSeparated || (line.comment && line.cells.size() == 1);
        List<String> cells = betweenBlanks ? splitAtBlanks(line, row) : line.cells;
        if (cells.size() > 2
                && cells.size() == row.cells.size() + 1
                && (cells.get(0).endsWith("=") || cells.get(0).endsWith(":"))) {
            // A key such as "Name=" stands before the headings, and has no column.
            cells = cells.subList(1, cells.size());
        }
        if ((cells.size() < 2 || (line.blankSeparated && StringUtils.containsAny(line.text, ";|,")))
                && line.numbers() == 0
                && line.text.length() <= LONGEST_LINE) {
            cells = withOtherSeparator(line, row).orElse(cells);
        }
        return cells.stream().map(Heading::parse).toList();
    }

    /** Headings that have another separator than their rows. They must name an axis, as a title does not. */
    private static Optional<List<String>> withOtherSeparator(TableRow line, TableRow row) {
        return line.otherSplits().stream()
                .map(other -> other.blankSeparated ? splitAtBlanks(line, row) : other.cells)
                .filter(cells -> cells.size() == row.cells.size() && cells.size() > 1)
                .filter(cells -> {
                    Heading first = Heading.parse(cells.get(0));
                    boolean apart = !line.text.contains(cells.get(0) + " " + cells.get(1))
                            && !line.text.contains(cells.get(0) + ", ");
                    return (first.namesFrequency() || first.namesOtherAxis())
                            && (apart || first.hasFrequencyUnit() || first.hasLevelUnit());
                })
                .findFirst();
    }

    /** Words that end a row are remarks, unless they have a heading such as "Detector". */
    private static List<String> splitAtBlanks(TableRow line, TableRow row) {
        String text = Cells.trim(Cells.plain(line.text));
        List<String> all = row.cells.size() > row.width() ? splitAtBlanks(text, row.cells.size()) : List.of();
        return !all.isEmpty() && ColumnRole.of(Heading.parse(all.get(all.size() - 1))) != ColumnRole.VALUE
                ? all
                : splitAtBlanks(text, row.width());
    }

    /** How many columns a table has whose first row has this width. */
    int columnsOf(TableRow row, int width) {
        return row.blankSeparated && row.cells.size() == headings.size() ? headings.size() : width;
    }

    /** Headings hold blanks themselves, so several ways of cutting are tried until one gives the table's width. */
    private static List<String> splitAtBlanks(String text, int width) {
        if (text.length() > LONGEST_LINE) {
            return Cells.split(text, Cells.BLANKS);
        }
        List<String> words = Cells.split(text, Cells.BLANKS);
        List<String> phrases = List.of(BEFORE_A_WORD.split(text, -1));
        List<List<String>> ways = new ArrayList<>();
        ways.add(List.of(WIDE_GAP.split(text, -1)));
        ways.add(List.of(AFTER_A_BRACKET.split(text, -1)));
        ways.add(phrases);
        ways.add(words);
        for (List<String> way : ways) {
            if (way.size() == width) {
                return way;
            }
        }
        if (ways.get(0).size() > width) {
            return ways.get(0);
        }
        Heading first = Heading.parse(phrases.get(0));
        if (!first.namesFrequency() || !first.hasFrequencyUnit() || width < 2) {
            return List.of();
        }
        List<String> known = new ArrayList<>(List.of(phrases.get(0)));
        while (known.size() < width) {
            known.add(width == 2 ? text.substring(phrases.get(0).length()) : "");
        }
        return known;
    }

    private static boolean hasTwins(List<Heading> headings) {
        List<String> names = headings.stream()
                .map(Heading::name)
                .filter(name -> !name.isEmpty())
                .toList();
        return names.stream().distinct().count() < names.size();
    }

    /** Joins two rows of headings. An empty cell in the upper one continues its left neighbour, as merged cells do. */
    private static List<Heading> stack(List<Heading> upper, List<Heading> lower) {
        List<Heading> joined = new ArrayList<>();
        Heading group = Heading.NONE;
        for (int i = 0; i < Math.max(upper.size(), lower.size()); i++) {
            Heading own = i < lower.size() ? lower.get(i) : Heading.NONE;
            Heading top = i < upper.size() ? upper.get(i) : Heading.NONE;
            group = top.isEmpty() && !group.namesFrequency() && !own.isEmpty() ? group : top;
            Heading withUnit = own.hasFrequencyUnit() || own.hasLevelUnit() ? own : group;
            joined.add(own.namesFrequency() ? own : withUnit.named(Cells.trim(group.name() + " " + own.name())));
        }
        return joined;
    }

    static String title(List<TableRow> above, int index) {
        if (index < 0 || (above.get(index).cells.size() > 1 && !above.get(index).blankSeparated)) {
            return "";
        }
        return Heading.parse(above.get(index).text.replaceAll("[\\[\\]:\"]", ""))
                .name();
    }

    /**
     * Whether a line among the rows is a subtitle: no spoilt row, and none that gives those below it another meaning.
     */
    boolean mayGoOnBelow(TableRow line) {
        return (line.blankSeparated || line.cells.size() == 1)
                && SUBTITLE.matcher(Cells.plain(line.text).strip()).matches()
                && wordsOf(line)
                        .noneMatch(word -> Polarization.parse(word).isPresent()
                                || Units.isDecibels(word)
                                || isOtherFrequencyUnit(word, line));
    }

    /** Whether a title names another unit of level than the headings do. */
    boolean isContradictedBy(TableRow line) {
        List<String> units =
                headings.stream().map(Heading::unit).filter(Units::isDecibels).toList();
        return !units.isEmpty()
                && wordsOf(line)
                        .filter(Units::isDecibels)
                        .map(Units::stated)
                        .anyMatch(unit -> !unit.equals("dB") && !units.contains(unit));
    }

    /** A unit that belongs to a number, as in "Band 2: 200 MHz to 1 GHz", says nothing of the rows. */
    private static boolean isOtherFrequencyUnit(String word, TableRow line) {
        return !Double.isNaN(Units.hertzPer(word)) && !line.text.matches("(?i).*\\d ?" + word + ".*");
    }

    private static Stream<String> wordsOf(TableRow line) {
        return Cells.words(line.text.replaceAll("[()\\[\\]:]", " ")).stream();
    }

    /** Whether the row has a cell for each heading but not beneath it, as where tabs were typed to line columns up. */
    boolean isAlignedByEyeWith(TableRow row) {
        List<Integer> filled = filledColumns(row);
        return filled.size() == headedColumns().size() && !filled.equals(headedColumns());
    }

    /** The row with its cells moved beneath the headings. */
    TableRow realign(TableRow row) {
        List<Integer> filled = filledColumns(row);
        List<Integer> headed = headedColumns();
        if (filled.size() != headed.size()) {
            throw row.unexpected("a cell for each of the " + headed.size() + " headings");
        }
        List<String> cells = new ArrayList<>(Collections.nCopies(headings.size(), ""));
        for (int i = 0; i < filled.size(); i++) {
            cells.set(headed.get(i), row.cells.get(filled.get(i)));
        }
        TableRow aligned = new TableRow(String.join("\t", cells), '\t', row.line);
        aligned.terminated = row.terminated;
        aligned.padded = row.padded;
        return aligned;
    }

    private List<Integer> headedColumns() {
        return IntStream.range(0, headings.size())
                .filter(i -> !headings.get(i).isEmpty())
                .boxed()
                .toList();
    }

    private static List<Integer> filledColumns(TableRow row) {
        return IntStream.range(0, row.cells.size())
                .filter(i -> !row.cells.get(i).isEmpty())
                .boxed()
                .toList();
    }

    /** Whether a column of frequencies is followed by one that is headed like "Stop (MHz)". */
    boolean hasBandEnd() {
        return IntStream.range(1, headings.size())
                .anyMatch(i -> isOfFrequencies(i - 1)
                        && isOfFrequencies(i)
                        && BAND_END.matcher(headings.get(i).name()).matches());
    }

    private boolean isOfFrequencies(int column) {
        return headings.get(column).hasFrequencyUnit() || headings.get(column).namesFrequency();
    }

    /** Whether the row has a frequency where this table has them. */
    boolean fits(TableRow row) {
        for (int column : frequencyColumns) {
            if (row.hasFrequency(column)) {
                return true;
            }
        }
        return false;
    }

    Heading heading(int column) {
        return column < headings.size() ? headings.get(column) : Heading.NONE;
    }
}
