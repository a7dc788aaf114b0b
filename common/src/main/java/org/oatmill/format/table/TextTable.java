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
import org.oatmill.format.text.DoubleList;
import org.oatmill.format.text.Heading;
import org.oatmill.format.text.Limits;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.format.text.Units;
import org.oatmill.format.text.WrittenNumber;
import org.oatmill.format.trace.FrequencyAxis;
import org.oatmill.sweep.Polarization;

/** One column of frequencies with the columns that belong to it. */
final class TextTable {
    private static final int MOST_LABELS = 1000;

    private final TableHeader header;
    private final int frequencyColumn;
    private final List<TableColumn> columns = new ArrayList<>();
    private final DecimalMark mark;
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
     *
     * @param statedHertzPerUnit what the lines above the table say, or NaN
     */
    List<Series> series(Limits limits, double statedHertzPerUnit) {
        List<TableColumn> kept = new ArrayList<>(
                columns.stream().filter(TableColumn::holdsValues).toList());
        if (kept.isEmpty()) {
            columns.stream()
                    .map(TableColumn::firstText)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .ifPresent(text -> {
                        throw text;
                    });
        }
        if (!kept.isEmpty()) {
            refuseBands();
        }
        Heading heading = header.heading(frequencyColumn);
        double perUnit = heading.hasFrequencyUnit() ? heading.hertzPerUnit() : statedHertzPerUnit;
        boolean inHertz = !Double.isNaN(perUnit) || !Double.isNaN(hertzPerUnit.get(0));
        double[] hertz = IntStream.range(0, size())
                .mapToDouble(row -> frequency(row, perUnit, inHertz))
                .toArray();
        boolean byLabel = !isOneRun(hertz) && labels.size() > 1 && labels.size() <= MOST_LABELS;
        kept.removeIf(column -> byLabel && column.isCondition());
        Map<String, Integer> groups = byLabel ? labels : Map.of("", 0);
        polarizedRows.forEach((named, rows) -> columns.forEach(column -> rows.or(column.rowsNaming(named))));
        List<Series> series = new ArrayList<>();
        groups.forEach((label, id) -> {
            int[] rows = IntStream.range(0, size())
                    .filter(row -> !byLabel || labelIds.get(row) == id)
                    .toArray();
            FrequencyAxis axis = axis(limits, hertz, rows);
            double[] ascending = axis.frequencies();
            Set<Polarization> named = polarizedRows.entrySet().stream()
                    .filter(entry -> IntStream.of(rows).anyMatch(entry.getValue()::get))
                    .map(Map.Entry::getKey)
                    .collect(Collectors.toSet());
            for (TableColumn column : kept) {
                String name = !column.heading.name().isEmpty()
                        ? column.heading.name()
                        : kept.size() == 1 ? "value" : "column " + (column.index + 1);
                double[] values =
                        IntStream.of(rows).mapToDouble(column.values::get).toArray();
                boolean correction = column.heading.namesCorrection();
                series.add(new Series(
                        header.title(),
                        name,
                        name + label,
                        column.unit(),
                        ascending,
                        inHertz,
                        axis.arrange(values),
                        correction,
                        named));
            }
        });
        return series;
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

    private FrequencyAxis axis(Limits limits, double[] hertz, int[] rows) {
        FrequencyAxis axis = new FrequencyAxis(limits, 1);
        for (int row : rows) {
            axis.add(hertz[row], (long) lines.get(row));
        }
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
        return axis;
    }
}
