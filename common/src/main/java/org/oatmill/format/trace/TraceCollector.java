package org.oatmill.format.trace;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.FileHead;
import org.oatmill.format.text.Heading;
import org.oatmill.format.text.Limits;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.format.text.Tokenizer;
import org.oatmill.format.text.Units;
import org.oatmill.sweep.RepeatedTraces;
import org.oatmill.sweep.Sweep;
import org.oatmill.sweep.SweepSettings;
import org.oatmill.text.Internal;

/**
 * Takes what a reader finds. Added traces are held until the whole file has proved readable. Streamed sweeps go
 * straight to the sink, and from the first of them on, damage is a loss and no longer a rejection.
 *
 * <p>No reader gets past three checks here: its rows against the count and range that the header announces, its axis
 * against what the header calls it, and the file for lines that look like rows and were not read.
 */
@Internal
public final class TraceCollector {
    /** Unused traces hold -1000 dBm in the trace's unit, such as -893.01 dBuV, or the least 32-bit integer. */
    public static final double FILLER_BELOW_DB = -800;
    /** SCPI writes infinity as 9.9E37 and not-a-number as 9.91E37. */
    public static final double SCPI_INFINITY = 9.8e37;

    private static final int MOST_NOTES = 10;

    private final Limits limits;
    private final Consumer<Sweep> sink;
    private final List<Sweep> held = new ArrayList<>();
    private final List<Sweep.Builder> builders = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Map<String, Integer> names = new HashMap<>();
    private final Map<String, String> firstUnits = new HashMap<>();
    private final RepeatFinder siblings = new RepeatFinder();
    private final Losses losses = new Losses();
    private String prefix = "";
    private ReadFailure nothingToRead = ReadFailure.skip("its traces are all blank or hold only filler values");
    private long heldPoints;
    private @Nullable String format;
    private @Nullable ReadFailure firstLoss;
    private @Nullable Tokenizer text;
    private boolean committed;
    private boolean inSink;

    public TraceCollector(Limits limits, Consumer<Sweep> sink) {
        this.limits = limits;
        this.sink = sink;
    }

    /** Lets a reader read a text, of which it must leave no row unread. */
    public void read(FormatReader reader, FileHead head, Tokenizer in) throws IOException {
        format = reader.formats().get(0);
        text = in;
        reader.read(head, in, this);
        in.expectEveryRowRead();
    }

    public void format(String id) {
        format = id;
    }

    @Nullable
    public String format() {
        return format;
    }

    /** Starts a trace. A name that the file has used before gets a number, and in the same unit is a repeat. */
    private Sweep.Builder builder(String name, String unit) {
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

    /** Sets the cause for a file that turns out to have no trace. */
    public void skipIfEmpty(ReadFailure cause) {
        nothingToRead = cause;
    }

    /** Names a trace that is left out, because it is no sweep over frequency. */
    public void passOver(ReadFailure cause) {
        skipIfEmpty(cause);
        note("left out: " + cause.reason());
    }

    /** Adds a remark for the user to the settings of the file's traces. */
    public void note(String remark) {
        if (notes.size() < MOST_NOTES) {
            notes.add(prefix + remark);
        }
    }

    /** Checks an ascending axis against the count and the range in its header. */
    public void check(Announcement announced, double[] axis, boolean inHertz) {
        announced.check(axis, inHertz, text == null ? 0 : text.line()).ifPresent(this::note);
    }

    /** Whether the header lets the axis be frequency. Samples over time pass once they have their tuned frequency. */
    private boolean admits(HeaderSettings header, double[] axis) {
        Optional<ReadFailure> other = Announcement.otherAxis(header);
        if (other.isPresent() && !(axis[0] > 0 && axis[0] == axis[axis.length - 1])) {
            passOver(other.get());
            return false;
        }
        check(Announcement.of(header), axis, true);
        return true;
    }

    private void hold(Sweep.Builder trace, Sweep sweep) {
        heldPoints += sweep.points();
        limits.checkHeld(heldPoints, 0);
        if (held.size() == Limits.MAX_TRACES) {
            throw ReadFailure.at(0, "found more traces, expected at most " + Limits.MAX_TRACES + " in one file");
        }
        builders.add(trace);
        held.add(sweep);
    }

    /** Adds a column of a table, which may turn out to repeat another one of its heading. */
    public void addColumn(
            String heading,
            String name,
            String unit,
            HeaderSettings header,
            double[] frequencies,
            double[] values,
            Consumer<Sweep.Builder> details) {
        int index = held.size();
        addLevels(name, unit, header, frequencies, values, details);
        if (held.size() > index) {
            siblings.add(heading, index, builders.get(index), held.get(index));
        }
    }

    /** Adds a network parameter in decibels, even one that was not measured. The trace keeps the arrays. */
    public void addParameter(String name, HeaderSettings header, double[] frequencyHz, double[] db, double[] phaseDeg) {
        // The parameters of one block share their header and their frequencies, and may be thousands.
        boolean checked = !held.isEmpty() && held.get(held.size() - 1).borrowFrequencyHz() == frequencyHz;
        if (checked || admits(header, frequencyHz)) {
            Sweep.Builder trace = header.describe(builder(name, "dB")).phaseDeg(phaseDeg);
            hold(trace, trace.adopt(frequencyHz, db));
        }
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
    public void addLevels(String name, String unit, HeaderSettings header, double[] frequencyHz, double[] levels) {
        addLevels(name, unit, header, frequencyHz, levels, trace -> {});
    }

    /** The same, with details that the header does not hold. */
    public void addLevels(
            String name,
            String unit,
            HeaderSettings header,
            double[] frequencyHz,
            double[] levels,
            Consumer<Sweep.Builder> details) {
        if (admits(header, frequencyHz) && keepReadings(levels, unit)) {
            Sweep.Builder trace = header.describe(builder(name, unit));
            details.accept(trace);
            hold(trace, trace.build(frequencyHz, levels));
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

    public boolean hasTraces() {
        return committed || !held.isEmpty();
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
        if (!hasTraces()) {
            throw firstLoss != null ? firstLoss : nothingToRead;
        }
        siblings.mark(held);
        for (int i = 0; i < held.size(); i++) {
            Sweep sweep = held.get(i);
            stream(
                    notes.isEmpty()
                            ? sweep
                            : builders.get(i)
                                    .setting(SweepSettings.NOTE, String.join(SweepSettings.NOTE_SEPARATOR, notes))
                                    .adopt(sweep.borrowFrequencyHz(), sweep.borrowLevel()));
        }
        held.clear();
        builders.clear();
    }

    public List<String> losses() {
        return losses.toList();
    }
}
