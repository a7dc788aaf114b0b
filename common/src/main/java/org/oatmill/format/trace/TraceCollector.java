package org.oatmill.format.trace;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.Heading;
import org.oatmill.format.text.Limits;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.format.text.Units;
import org.oatmill.sweep.RepeatedTraces;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.Internal;

/**
 * Takes what a reader finds. Added traces are held until the whole file has proved readable. Streamed sweeps go
 * straight to the sink, and from the first of them on, damage is a loss and no longer a rejection.
 */
@Internal
public final class TraceCollector {
    /** Unused traces hold -1000 dBm in the trace's unit, such as -893.01 dBuV, or the least 32-bit integer. */
    public static final double FILLER_BELOW_DB = -800;
    /** SCPI writes infinity as 9.9E37 and not-a-number as 9.91E37. */
    public static final double SCPI_INFINITY = 9.8e37;

    private final Limits limits;
    private final Consumer<Sweep> sink;
    private final List<Sweep> held = new ArrayList<>();
    private final Map<String, Integer> names = new HashMap<>();
    private final Map<String, String> firstUnits = new HashMap<>();
    private final RepeatFinder siblings = new RepeatFinder();
    private final Losses losses = new Losses();
    private String prefix = "";
    private ReadFailure nothingToRead = ReadFailure.skip("its traces are all blank or hold only filler values");
    private long heldPoints;
    private @Nullable String format;
    private @Nullable ReadFailure firstLoss;
    private boolean committed;
    private boolean inSink;

    public TraceCollector(Limits limits, Consumer<Sweep> sink) {
        this.limits = limits;
        this.sink = sink;
    }

    public void format(String id) {
        format = id;
    }

    @Nullable
    public String format() {
        return format;
    }

    /** Starts a trace. A name that the file has used before gets a number, and in the same unit is a repeat. */
    public Sweep.Builder builder(String name, String unit) {
        String full = prefix + StringUtils.truncate(name.isEmpty() ? "value" : name, Heading.LONGEST);
        String unique = full;
        while (names.putIfAbsent(unique.toLowerCase(Locale.ROOT), 1) != null) {
            unique = full + " (" + names.merge(full.toLowerCase(Locale.ROOT), 1, Integer::sum) + ")";
        }
        Sweep.Builder trace = Sweep.builder(unique, unit);
        boolean repeat = unit.equals(firstUnits.putIfAbsent(full.toLowerCase(Locale.ROOT), unit));
        return repeat ? trace.setting(RepeatedTraces.KEY, full) : trace;
    }

    /** "Trace 1" for "1", "Trace1" or "TRACE 1"; any other name as it is. */
    public static String numbered(String name) {
        String key = Cells.key(name);
        return key.matches("(?:trace)?\\d++") ? "Trace " + key.replace("trace", "") : name;
    }

    /** Sets what goes before the names of the following traces. */
    public void prefix(String value) {
        prefix = value;
    }

    public String prefix() {
        return prefix;
    }

    /** Notes a trace that is not over frequency, which is the cause if the file turns out to have no other. */
    public void passOver(ReadFailure cause) {
        nothingToRead = cause;
    }

    public void add(Sweep sweep) {
        heldPoints += sweep.points();
        limits.checkHeld(heldPoints, 0);
        if (held.size() == Limits.MAX_TRACES) {
            throw ReadFailure.at(0, "found more traces, expected at most " + Limits.MAX_TRACES + " in one file");
        }
        held.add(sweep);
    }

    /** Adds a column of a table, which may turn out to repeat another one of its heading. */
    public void addColumn(String heading, Sweep.Builder trace, double[] frequencies, double[] values) {
        Sweep sweep = trace.build(frequencies, values);
        siblings.add(heading, held.size(), trace, sweep);
        add(sweep);
    }

    /** Turns filler values into missing ones, in place, and tells whether any reading is left. */
    public static boolean keepReadings(double[] levels, String unit) {
        boolean decibels = Units.isDecibels(unit);
        boolean any = false;
        for (int i = 0; i < levels.length; i++) {
            double level = levels[i];
            boolean filler = level < FILLER_BELOW_DB
                    && (decibels || Math.abs(level + 2147.48) < 0.01 || Math.abs(level + 893) < 0.02);
            if (filler || !(Math.abs(level) < SCPI_INFINITY)) {
                levels[i] = Double.NaN;
            } else {
                any = true;
            }
        }
        return any;
    }

    /** Adds a trace of levels with its settings, unless it holds only fillers. */
    public void addLevels(String name, String unit, HeaderSettings settings, double[] frequencyHz, double[] levels) {
        if (keepReadings(levels, unit)) {
            add(settings.describe(builder(name, unit)).build(frequencyHz, levels));
        }
    }

    public void stream(Sweep sweep) {
        committed = true;
        inSink = true;
        sink.accept(sweep);
        inSink = false;
    }

    /** Declares that an earlier part of the same log has given a sweep. */
    public void commit() {
        committed = true;
    }

    public boolean isCommitted() {
        return committed;
    }

    /** Whether an exception now under way came from the sink. */
    public boolean isInSink() {
        return inSink;
    }

    /** Records damage in a log. A limit that is passed before the first sweep refuses the file at once. */
    public void lose(ReadFailure damage) {
        if (!committed && damage.isOverLimit()) {
            throw damage;
        }
        firstLoss = firstLoss == null ? damage : firstLoss;
        losses.add(damage.located());
    }

    /** Hands the held traces to the sink after the reader has finished. */
    public void finish() {
        if (held.isEmpty() && !committed) {
            throw firstLoss != null ? firstLoss : nothingToRead;
        }
        siblings.mark(held);
        held.forEach(this::stream);
        held.clear();
    }

    public List<String> losses() {
        return losses.toList();
    }
}
