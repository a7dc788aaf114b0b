package org.oatmill.format.table;

import java.util.BitSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.DoubleList;
import org.oatmill.format.text.Heading;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.format.text.Units;
import org.oatmill.format.text.WrittenNumber;
import org.oatmill.format.trace.PolarizationWords;
import org.oatmill.sweep.Polarization;
import org.oatmill.sweep.Sweep;

/** A column of a table other than its frequencies. It may turn out to hold values, or only remarks. */
final class TableColumn {
    private static final Pattern COUNTER = Pattern.compile("no|nr|n|index|idx|point|pointno|row|step|id|번호");
    private static final Pattern CONDITION = Pattern.compile("distance|height|pol(?:ari[sz]ation)?");

    final int index;
    final Heading heading;
    final DoubleList values = new DoubleList();

    private final boolean counter;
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
        this.counter = (!heading.hasLevelUnit() && COUNTER.matcher(key).matches())
                || heading.name().equals("#");
        this.condition = !Units.isDecibels(unit) && CONDITION.matcher(key).matches();
    }

    void add(TableRow row, DecimalMark mark) {
        WrittenNumber value = row.value(index);
        values.add(value == null ? Double.NaN : value.value());
        if (value == null) {
            texts++;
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
        return key.matches(PolarizationWords.KEY_WORDS) || (mostly && !key.matches(".*units?|einheit"))
                ? rows(named)
                : new BitSet();
    }

    String unit() {
        return unit;
    }

    /** Whether it is a trace. Text in a column of values is an error. */
    boolean holdsValues() {
        if (counter || heading.hasFrequencyUnit() || unit.equals("Hz")) {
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
