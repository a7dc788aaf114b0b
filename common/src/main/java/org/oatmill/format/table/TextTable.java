package org.oatmill.format.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.DoubleList;
import org.oatmill.format.text.Heading;
import org.oatmill.format.text.Limits;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.format.text.Units;
import org.oatmill.format.text.WrittenNumber;
import org.oatmill.format.trace.FrequencyAxis;
import org.oatmill.format.trace.HeaderSettings;
import org.oatmill.sweep.Polarization;

/** One column of frequencies with the columns that belong to it. */
final class TextTable {
    private static final int MOST_LABELS = 1000;

    private final TableHeader header;
    private final int frequencyColumn;
    private final List<TableColumn> columns = new ArrayList<>();
    private final DecimalMark mark;
    private HeaderSettings settings = new HeaderSettings();
    private final DoubleList frequencies = new DoubleList();
    private final DoubleList hertzPerUnit = new DoubleList();
    private final DoubleList doubtfulMarks = new DoubleList();
    private final DoubleList lines = new DoubleList();
    private final DoubleList labelIds = new DoubleList();
    private final Map<String, Integer> labels = new LinkedHashMap<>();
    private final Map<Polarization, BitSet> polarizedRows =
            Map.of(Polarization.H, new BitSet(), Polarization.V, new BitSet());

    /** Takes the columns from one index up to another. */
    TextTable(TableHeader header, int frequencyColumn, int from, int to, DecimalMark mark) {
        this.header = header;
        this.frequencyColumn = frequencyColumn;
        this.mark = mark;
        for (int i = from; i < to; i++) {
            if (i != frequencyColumn) {
                columns.add(new TableColumn(i, header.heading(i)));
            }
        }
    }

    HeaderSettings settings() {
        return settings;
    }

    void settings(HeaderSettings value) {
        settings = value;
    }

    int size() {
        return frequencies.size();
    }

    int width() {
        return columns.size();
    }

    boolean isHeaded() {
        return !header.headings().isEmpty();
    }

    /** Whether a heading or a unit says that these are frequencies. */
    boolean isOverFrequency() {
        Heading heading = header.heading(frequencyColumn);
        return heading.namesFrequency()
                || heading.hasFrequencyUnit()
                || (size() > 0 && !Double.isNaN(hertzPerUnit.get(0)));
    }

    long firstLine() {
        return (long) lines.get(0);
    }

    /** Takes a row, with the polarizations that words outside the columns give it. */
    void add(TableRow row, List<Polarization> named) {
        WrittenNumber frequency = row.value(frequencyColumn);
        if (frequency == null || !row.hasFrequency(frequencyColumn)) {
            if (columns.stream().anyMatch(column -> row.hasNumber(column.index))) {
                throw row.unexpected("a frequency in column " + (frequencyColumn + 1));
            }
            return;
        }
        if (!frequency.doubtful()) {
            mark.note(frequency, row.cells.get(frequencyColumn), row.line);
        }
        for (Polarization one : named) {
            Objects.requireNonNull(polarizedRows.get(one)).set(size());
        }
        frequencies.add(frequency.value());
        hertzPerUnit.add(frequency.unit().isEmpty() ? Double.NaN : Units.hertzPer(frequency.unit()));
        doubtfulMarks.add(frequency.doubtful() ? frequency.decimalMark() : 0);
        lines.add((double) row.line);
        StringBuilder label = new StringBuilder();
        for (TableColumn column : columns) {
            column.add(row, mark);
            label.append(column.label(row).isEmpty() ? "" : " " + column.label(row));
        }
        if (labels.size() <= MOST_LABELS) {
            labelIds.add(labels.computeIfAbsent(label.toString(), unseen -> labels.size()));
        }
    }

    /** Whether the row's frequency goes on in the direction of the last two. */
    boolean isContinuedBy(TableRow row) {
        WrittenNumber next = row.value(frequencyColumn);
        if (size() == 0 || next == null) {
            return false;
        }
        double last = comparable(frequencies.get(size() - 1), hertzPerUnit.get(size() - 1));
        double direction = size() < 2 ? 1 : last - comparable(frequencies.get(0), hertzPerUnit.get(0));
        return (comparable(next.value(), Units.hertzPer(next.unit())) - last) * direction >= 0;
    }

    private static double comparable(double frequency, double perUnit) {
        return Double.isNaN(perUnit) ? frequency : frequency * perUnit;
    }

    /**
     * The traces. Rows that repeat frequencies under different labels, such as H and V, give a trace for each label.
     */
    List<Series> series(Limits limits) {
        ResultList list = ResultList.of(columns);
        List<TableColumn> kept = valueColumns(list);
        Heading heading = header.heading(frequencyColumn);
        double perUnit = heading.hasFrequencyUnit() ? heading.hertzPerUnit() : statedHertzPerUnit();
        boolean inHertz = !Double.isNaN(perUnit) || !Double.isNaN(hertzPerUnit.get(0));
        double[] hertz = IntStream.range(0, size())
                .mapToDouble(row -> frequency(row, perUnit, inHertz))
                .toArray();
        if (!inHertz && !isOverFrequency()) {
            refuseRowNumbers(hertz, kept);
        }
        Map<String, int[]> groups = list != null ? list.groups(hertz) : groupsByLabel(hertz);
        kept.removeIf(column -> list == null && groups.size() > 1 && column.isCondition());
        polarizedRows.forEach((named, rows) -> columns.forEach(column -> rows.or(column.rowsNaming(named))));
        Series.Origin origin = new Series.Origin(header.title(), settings, inHertz, isOverFrequency(), list != null);
        List<Series> series = new ArrayList<>();
        groups.forEach((label, rows) -> {
            FrequencyAxis axis = new FrequencyAxis(limits, 1);
            IntStream.of(rows).forEach(row -> axis.add(hertz[row], (long) lines.get(row)));
            double[] ascending = list != null
                    ? IntStream.of(rows).mapToDouble(row -> hertz[row]).toArray()
                    : singleRun(axis, hertz, rows);
            Set<Polarization> named = polarizedRows.entrySet().stream()
                    .filter(entry -> IntStream.of(rows).anyMatch(entry.getValue()::get))
                    .map(Map.Entry::getKey)
                    .collect(Collectors.toSet());
            for (TableColumn column : kept) {
                String name = !column.heading.name().isEmpty()
                        ? column.heading.name()
                        : kept.size() == 1 ? "value" : "column " + (column.index + 1);
                double[] values = axis.arrange(
                        IntStream.of(rows).mapToDouble(column.values::get).toArray());
                series.add(new Series(origin, name, name + label, column.unit(), ascending, values, named, trace -> {
                    if (list != null) {
                        list.describe(trace, name, rows);
                    }
                }));
            }
        });
        return series;
    }

    /** What the settings say. Instruments that are known by their headings write hertz. */
    private double statedHertzPerUnit() {
        double stated = TableContext.hertzPerUnit(settings);
        Set<String> names =
                columns.stream().map(column -> Cells.key(column.heading.name())).collect(Collectors.toSet());
        return Double.isNaN(stated) && (names.contains("formatteddata") || names.containsAll(Set.of("sig", "trc")))
                ? 1
                : stated;
    }

    private List<TableColumn> valueColumns(@Nullable ResultList list) {
        List<TableColumn> kept = new ArrayList<>(columns.stream()
                .filter(column -> column.index > frequencyColumn || column.role != ColumnRole.TIME)
                .filter(column -> (list == null || list.isTrace(column)) && column.holdsValues())
                .toList());
        // Programs write the row numbers first, without a heading.
        if (kept.size() > 1
                && kept.get(0).index == 0
                && kept.get(0).heading.isEmpty()
                && kept.get(0).holdsCounts()) {
            kept.remove(0);
        }
        if (kept.isEmpty()) {
            columns.stream()
                    .map(TableColumn::firstText)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .ifPresent(text -> {
                        throw text;
                    });
        } else {
            refuseBands();
        }
        return kept;
    }

    private Map<String, int[]> groupsByLabel(double[] hertz) {
        if (isOneRun(hertz) || labels.size() == 1 || labels.size() > MOST_LABELS) {
            return Map.of("", IntStream.range(0, size()).toArray());
        }
        Map<String, int[]> groups = new LinkedHashMap<>();
        labels.forEach((label, id) -> groups.put(
                label,
                IntStream.range(0, size())
                        .filter(row -> labelIds.get(row) == id)
                        .toArray()));
        return groups;
    }

    /**
     * A first column that counts from 0 or 1 is no frequency if the next could be one, or if only it lacks a heading.
     */
    private void refuseRowNumbers(double[] first, List<TableColumn> kept) {
        boolean counts = first.length > 2
                && first[0] <= 1
                && !kept.isEmpty()
                && IntStream.range(0, first.length).allMatch(row -> first[row] == (int) first[0] + row);
        if (counts) {
            DoubleList next = kept.get(0).values;
            double step = next.get(1) - next.get(0);
            boolean nextIsAxis = kept.size() > 1
                    && next.get(0) > 0
                    && IntStream.range(1, first.length)
                            .allMatch(row -> next.get(row) > next.get(row - 1)
                                    && (first[0] == 0
                                            || Math.abs(next.get(row) - next.get(row - 1) - step) < 1e-3 * step));
            if (nextIsAxis || (isHeaded() && header.heading(frequencyColumn).isEmpty())) {
                throw ReadFailure.skip("its first column counts the rows, and no column is headed as"
                        + " frequency; add headings such as \"No.,Frequency (MHz),Level (dBuV)\"");
            }
        }
    }

    private double frequency(int row, double perUnit, boolean inHertz) {
        long line = (long) lines.get(row);
        double scale = Double.isNaN(hertzPerUnit.get(row)) ? perUnit : hertzPerUnit.get(row);
        if (Double.isNaN(scale) == inHertz) {
            throw ReadFailure.at(
                    line, "found frequencies with and without a unit, expected a unit on all or in the heading");
        }
        char doubtful = (char) doubtfulMarks.get(row);
        return Units.toHertz(
                frequencies.get(row), (inHertz ? scale : 1) * (doubtful == 0 ? 1 : mark.factor(doubtful, line)));
    }

    /** Whether frequencies keep their direction and are seldom repeated, as they are where two bands meet. */
    private static boolean isOneRun(double[] hertz) {
        int[] steps = new int[3];
        for (int i = 1; i < hertz.length; i++) {
            steps[1 + (int) Math.signum(hertz[i] - hertz[i - 1])]++;
        }
        return (steps[0] == 0 || steps[2] == 0) && 4L * steps[1] <= hertz.length;
    }

    /** The corners of a limit line: a frequency stands twice where there is a step, and so never at an end. */
    private static boolean isStaircase(double[] hertz) {
        int last = hertz.length - 1;
        return hertz[0] != hertz[1]
                && hertz[last] != hertz[last - 1]
                && IntStream.rangeClosed(2, last).noneMatch(i -> hertz[i] == hertz[i - 2]);
    }

    /** Taken as points, the values of bands would be joined by slopes that the table does not have. */
    private void refuseBands() {
        if (size() > 1 && header.hasBandEnd()) {
            throw ReadFailure.at(
                    (long) lines.get(0),
                    "found a band in each row, expected one frequency;"
                            + " give each band two rows, one for its start and one for its stop");
        }
    }

    private double[] singleRun(FrequencyAxis axis, double[] hertz, int[] rows) {
        double[] ascending = axis.frequencies();
        if (!isOneRun(ascending) && !isStaircase(ascending)) {
            int repeat = IntStream.range(1, rows.length)
                    .filter(i -> hertz[rows[i]] == hertz[rows[i - 1]])
                    .findFirst()
                    .orElse(0);
            throw ReadFailure.at(
                    (long) lines.get(rows[repeat]),
                    "found several rows for each frequency, expected one; give each set of values its own column");
        }
        return ascending;
    }
}
