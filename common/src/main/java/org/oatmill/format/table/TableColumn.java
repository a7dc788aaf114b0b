package org.oatmill.format.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.DoubleList;
import org.oatmill.format.text.Heading;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.format.text.Units;
import org.oatmill.format.text.WrittenNumber;
import org.oatmill.sweep.Polarization;
import org.oatmill.sweep.Sweep;

/** A column of a table other than its frequencies. It may turn out to hold values, or only remarks. */
final class TableColumn {
    private static final int MOST_WORDS = 1000;
    private static final Pattern CONDITION = Pattern.compile("distance|height|pol(?:ari[sz]ation)?");

    final int index;
    final Heading heading;
    final DoubleList values = new DoubleList();

    final ColumnRole role;
    /** The cells that are words, by row; only while few of them differ. */
    private final List<String> words = new ArrayList<>();

    private final Map<String, String> distinctWords = new HashMap<>();
    private final boolean condition;
    private final BitSet horizontalRows = new BitSet();
    private final BitSet verticalRows = new BitSet();
    private String unit;
    private String lastWrittenUnit = "";
    private int numbers;
    private int texts;
    private @Nullable ReadFailure firstText;

    TableColumn(int index, Heading heading) {
        this.index = index;
        this.heading = heading;
        this.unit = heading.unit();
        String key = Cells.key(heading.name());
        this.role = ColumnRole.of(heading);
        this.condition = !Units.isDecibels(unit) && CONDITION.matcher(key).matches();
    }

    void add(TableRow row, DecimalMark mark) {
        WrittenNumber value = row.value(index);
        values.add(value == null ? Double.NaN : role == ColumnRole.BANDWIDTH ? hertz(value) : value.value());
        if (value == null) {
            texts++;
            keepWord(row.cells.get(index));
            Polarization.parse(row.cells.get(index))
                    .ifPresent(named -> rows(named).set(values.size() - 1));
            if (firstText == null) {
                firstText = ReadFailure.at(
                        row.line, "found " + ReadFailure.quote(row.cells.get(index)) + ", expected a number");
            }
        } else if (!value.isMissing()) {
            numbers++;
            mark.note(value, row.cells.get(index), row.line);
            if (!value.unit().isEmpty() && !value.unit().equals(lastWrittenUnit)) {
                takeUnit(value.unit(), row.line);
            }
        }
    }

    private double hertz(WrittenNumber value) {
        double perUnit = value.unit().isEmpty() ? heading.hertzPerUnit() : Units.hertzPer(value.unit());
        return Double.isNaN(perUnit) ? value.value() : value.value() * perUnit;
    }

    private void keepWord(String word) {
        if (distinctWords.size() < MOST_WORDS) {
            words.addAll(Collections.nCopies(values.size() - 1 - words.size(), ""));
            words.add(distinctWords.computeIfAbsent(word, same -> same));
        }
    }

    /** The cell of a row if it is a word, else the empty string. */
    String word(int row) {
        return Cells.at(words, row);
    }

    Set<String> distinctWords() {
        return distinctWords.keySet();
    }

    /** Whether it holds only whole numbers that are not negative, as a row number does after rows were filtered. */
    boolean holdsCounts() {
        return IntStream.range(0, values.size())
                .mapToDouble(values::get)
                .allMatch(value -> value >= 0 && value == Math.rint(value));
    }

    private void takeUnit(String written, long line) {
        String found = Double.isNaN(Units.hertzPer(written)) ? Units.stated(written) : "Hz";
        if (!unit.equals(Sweep.UNSTATED) && !unit.equals(found)) {
            throw ReadFailure.at(line, "found a value in " + found + ", expected the whole column in " + unit);
        }
        unit = found;
        lastWrittenUnit = written;
    }

    /** What the cell says about the conditions of its row, such as a polarization or a distance; often nothing. */
    String label(TableRow row) {
        return condition || row.value(index) == null ? Cells.at(row.cells, index) : "";
    }

    private BitSet rows(Polarization named) {
        return named == Polarization.H ? horizontalRows : verticalRows;
    }

    /** The rows that name a polarization, if the heading or most of the words say that this column is for that. */
    BitSet rowsNaming(Polarization named) {
        String key = Cells.key(heading.name());
        boolean mostly = 2 * (horizontalRows.cardinality() + verticalRows.cardinality()) > texts;
        return role == ColumnRole.POLARIZATION || (mostly && !key.matches(".*units?|einheit"))
                ? rows(named)
                : new BitSet();
    }

    String unit() {
        return unit;
    }

    /** Whether it is a trace. Text in a column of values is an error. */
    boolean holdsValues() {
        if (role == ColumnRole.ROW_NUMBER || heading.hasFrequencyUnit() || unit.equals("Hz")) {
            return false;
        }
        if (firstText != null && (numbers >= texts || Units.isDecibels(unit))) {
            throw firstText;
        }
        return numbers > texts;
    }

    boolean isCondition() {
        return condition;
    }

    @Nullable
    ReadFailure firstText() {
        return firstText;
    }
}
