package org.oatmill.archive;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.oatmill.sweep.Curve;
import org.oatmill.sweep.RepeatedTraces;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.InputException;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;
import org.oatmill.yaml.Setting;

/**
 * The column of a certificate, limit or other table that an entry of site.yaml means. The entry settles what the file
 * leaves open; an {@link InputException} refuses what neither settles, and what the two disagree on.
 */
@Internal
public final class StatedColumn {
    private static final String COLUMN = "column";
    private static final String NO_VALUES = "(?i)u|u\\W.*|.*(uncert|\\bunc\\b|bound|lower|upper|S\\d\\d).*";

    private final TableFile table;
    private final Sweep sweep;

    private StatedColumn(TableFile table, Sweep sweep, List<Sweep> columns) {
        Optional.ofNullable(TableFile.conditions(table.settings()).get("polarization"))
                .ifPresent(expected -> StatedTraces.requirePolarization(table.path(), sweep, expected, "its entry"));
        this.table = table;
        this.sweep = RepeatedTraces.unrepeated(table.path(), sweep.overFrequency(table.path()), columns);
    }

    /**
     * The stated column, else the only one, else the only one that suits and is no uncertainty or bound.
     *
     * @param preferences what suits, the best first; a later one counts only if no column meets an earlier one
     */
    public static StatedColumn of(TableFile table, SweepSet sweeps, List<Predicate<Sweep>> preferences) {
        if (table.settings().get(COLUMN).isPresent()) {
            return named(table, sweeps, COLUMN);
        }
        List<Sweep> columns = columns(table, sweeps);
        String uncertainty = table.settings().get("uncertainty_column").text("");
        List<Sweep> values = columns.stream()
                .filter(column ->
                        !DerivedOn.name(column).matches(NO_VALUES) && !StatedTraces.isNamed(column, uncertainty))
                .toList();
        Sweep chosen = StatedTraces.obvious(columns)
                .or(() -> preferences.stream()
                        .map(suits -> values.stream().filter(suits).toList())
                        .filter(suitable -> !suitable.isEmpty())
                        .findFirst()
                        .filter(suitable -> suitable.size() == 1)
                        .map(suitable -> suitable.get(0)))
                .orElseThrow(() -> StatedTraces.unclear(table.path(), columns, COLUMN));
        return new StatedColumn(table, chosen, columns);
    }

    /** The column that a key names. It is also known by its name without the sites on which it was derived. */
    static StatedColumn named(TableFile table, SweepSet sweeps, String key) {
        String name = table.settings().get(key).text();
        List<Sweep> columns = columns(table, sweeps);
        List<Sweep> found = columns.stream()
                .filter(column -> DerivedOn.name(column).equalsIgnoreCase(name))
                .toList();
        return new StatedColumn(
                table,
                found.size() == 1 ? found.get(0) : StatedTraces.named(table.path(), columns, name, key),
                columns);
    }

    private static List<Sweep> columns(TableFile table, SweepSet sweeps) {
        ArchiveFile file = sweeps.file(table.path());
        if (!file.result().losses().isEmpty()) {
            throw new InputException(
                    table.path() + " is damaged: " + file.result().message());
        }
        return sweeps.sweeps(table.path());
    }

    public Sweep sweep() {
        return sweep;
    }

    ColumnHeading heading() {
        return ColumnHeading.of(sweep);
    }

    /** The measuring distance that the heading states; NaN if it states none. */
    public double distanceM() {
        return heading().distanceM();
    }

    /** Whether a column leaves its unit open. A bare "dB" says too little to contradict a stated unit. */
    static boolean hasOpenUnit(Sweep column) {
        // An antenna factor is often headed with the unit of the field that it gives.
        boolean factor =
                column.unit().equals("dBuV/m") && column.trace().matches("(?i)(?:af|antenna.?factor)(?:[\\W_].*)?");
        return factor || column.unit().equals(Sweep.UNSTATED) || column.unit().equals("dB");
    }

    /** The file's unit, else the entry's. */
    public String unit() {
        String unit = hasOpenUnit(sweep) ? table.settings().get("unit").text(sweep.unit()) : sweep.unit();
        if (unit.startsWith("dB")
                ? sweep.unit().equals(Sweep.UNSTATED) && heading().namesLinearUnit()
                : sweep.unit().equals("dB")) {
            throw contradiction(unit);
        }
        return unit;
    }

    /** A refusal that names the file and the column, and goes on with what is wrong. */
    public InputException refusal(String rest) {
        return new InputException(table.path() + ": found \"" + sweep.trace() + "\" " + rest);
    }

    InputException contradiction(String unit) {
        return refusal("as the heading, which contradicts the unit " + unit
                + "; correct the key unit or the heading, or name the right column with the key column");
    }

    public InputException wrongUnit(String expected) {
        return new InputException(table.path() + ": found " + (unit().equals(Sweep.UNSTATED) ? "no unit" : unit())
                + " for \"" + sweep.trace() + "\", expected " + expected
                + (hasOpenUnit(sweep)
                        ? "; state it with the key unit"
                        : "; name the right column with the key column"));
    }

    public double[] frequencyHz() {
        Setting unit = table.settings().get("frequency_unit");
        return StatedTraces.frequencyHz(
                table.path(),
                sweep,
                Optional.of(unit).filter(Setting::isPresent).map(Setting::text));
    }

    /** Its values, in its {@link #unit}. */
    public double[] values() {
        return sweep().level();
    }

    /** Whether it is interpolated against the logarithm of frequency: as the entry says, else as the file does. */
    public boolean isLogarithmic(boolean usually) {
        String own = sweep.settings().getOrDefault("interpolation", usually ? "log" : "linear");
        return table.settings().get("interpolation").text(own).equals("log");
    }

    /** Values at this column's frequencies, interpolated as it states. */
    Curve curve(double[] values) {
        double[] frequencyHz = frequencyHz();
        for (int i = 1; i < values.length; i++) {
            if (frequencyHz[i] == frequencyHz[i - 1] && Double.compare(values[i], values[i - 1]) != 0) {
                throw new InputException(
                        table.path() + ": found two values at " + Words.mhz(frequencyHz[i]) + ", expected one");
            }
        }
        Curve curve = Curve.of(frequencyHz, values);
        return isLogarithmic(false) ? curve.againstLogFrequency() : curve;
    }
}
