package org.oatmill.jobs.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.oatmill.archive.ArchiveFile;
import org.oatmill.archive.FileScanner;
import org.oatmill.archive.FileTree;
import org.oatmill.format.FileState;
import org.oatmill.format.Formats;
import org.oatmill.format.ReadResult;
import org.oatmill.jobs.print.JsonOutput;
import org.oatmill.sweep.Detector;
import org.oatmill.sweep.Sweep;
import org.oatmill.sweep.SweepSettings;
import org.oatmill.text.InputException;
import org.oatmill.text.Words;
import org.oatmill.text.WrittenTime;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code oatmill inspect}: what one file holds. */
@Command(name = "inspect", description = "Show the format and the traces of one instrument file, as JSON.")
final class InspectCommand implements Callable<Integer> {
    private static final int LISTED_TRACES = 100;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "FILE", description = "A trace, a log or a correction table.")
    private Path file = Path.of("");

    @Mixin
    private LimitOptions limits = new LimitOptions();

    private final ArrayNode traces = JsonOutput.object().arrayNode();
    private final Set<String> notes = new LinkedHashSet<>();
    private final List<String> names = new ArrayList<>();
    private long traceCount;
    private boolean negative;

    @Override
    public Integer call() throws IOException {
        List<ArchiveFile> files = read();
        ReadResult result = files.get(files.size() - 1).result();
        if (result.state() != FileState.INGESTED) {
            String format = result.format() == null ? "" : " as " + result.format();
            throw new InputException(file + ": " + result.message() + " (" + Words.of(result.state()) + format + ")");
        }
        String format = Objects.requireNonNull(result.format());
        addFileNotes(format);
        files.stream()
                .filter(member -> member.result().message() != null && files.size() > 1)
                .limit(LISTED_TRACES)
                .forEach(member ->
                        notes.add(member.path() + ": " + member.result().message() + " ("
                                + Words.of(member.result().state()) + ")"));
        ObjectNode json = JsonOutput.object().put("format", format).put("trace_count", traceCount);
        json.set("traces", traces);
        notes.forEach(json.putArray("notes")::add);
        result.losses().forEach(json.putArray("losses")::add);
        JsonOutput.print(spec.commandLine().getOut(), json);
        result.losses().forEach(loss -> spec.commandLine().getErr().println("oatmill: " + file + ": " + loss));
        return 0;
    }

    /** The members, if the file is a packed folder, and then the file itself. */
    private List<ArchiveFile> read() {
        if (Files.isDirectory(file)) {
            throw new InputException(file + ": found a folder, expected a file");
        }
        if (!Files.exists(file)) {
            throw new InputException(file + ": no such file");
        }
        String name = String.valueOf(file.getFileName());
        FileTree.Entry entry = new FileTree.Entry(name, file.toUri().toString(), 0, "", null);
        return FileScanner.scan(FileTree.local(file), entry, limits.limits(), (path, index, sweep) -> {
            take(sweep);
            if (!path.equals(name) && traceCount <= LISTED_TRACES) {
                ((ObjectNode) traces.get(traces.size() - 1)).put("member", path.substring(name.length() + 1));
            }
        });
    }

    private void take(Sweep sweep) {
        WrittenTime time = sweep.time();
        SweepSettings.notes(sweep).forEach(remark -> notes.add(StringUtils.capitalize(remark) + "."));
        if (traceCount < LISTED_TRACES
                && sweep.points() > 1
                && Arrays.stream(sweep.borrowLevel()).allMatch(level -> level == 0)) {
            notes.add("All values of \"" + sweep.trace() + "\" are zero, as in a column that was never filled in.");
        }
        if (sweep.unit().equals(Sweep.UNSTATED)) {
            notes.add("The file names no level unit: state it with `unit` in site.yaml.");
        }
        if (!sweep.frequencyUnitStated()) {
            notes.add("The file names no frequency unit: state it with `frequency_unit` in site.yaml.");
        }
        if (time != null
                && time.date() == null
                && traceCount < LISTED_TRACES
                && traces.findValues("time_as_written").isEmpty()) {
            notes.add("The date \"" + time.unresolved() + "\" "
                    + (time.ambiguous()
                            ? "does not show the order of day and month: state it with `date_order` in site.yaml."
                            : "cannot be read: give it with `date` or a {date} capture in site.yaml."));
        }
        if (traceCount++ < LISTED_TRACES) {
            names.add(sweep.trace());
            negative |= List.of("dB", Sweep.UNSTATED).contains(sweep.unit())
                    && Arrays.stream(sweep.level()).anyMatch(level -> level < 0);
            describe(sweep, traces.addObject());
        }
    }

    private void addFileNotes(String format) {
        if (Formats.isUncalibrated(format)) {
            notes.add("The levels of this log are uncalibrated: they are in dB relative to no known power.");
        } else if (!traces.findValues(SweepSettings.LIST_COLUMN).isEmpty()) {
            notes.add("The table is a list of results: a product test takes each row at its own position.");
        } else if (traceCount > 1 && format.endsWith("table")) {
            notes.add("The table has several value columns (" + Words.list(names) + "): choose one in site.yaml with"
                    + " `column` for a certificate, or `trace` for a measurement.");
        }
        if (negative && format.endsWith("table")) {
            notes.add("Values are kept as written, and some are negative: if they are a loss or a gain, state their"
                    + " meaning with `sign` in site.yaml.");
        }
    }

    private static void describe(Sweep sweep, ObjectNode trace) {
        double[] frequencyHz = sweep.frequencyHz();
        double[] level = sweep.level();
        int last = level.length - 1;
        trace.put("name", sweep.trace()).put("unit", sweep.unit()).put("points", level.length);
        JsonOutput.put(trace, "first_hz", sweep.frequencyUnitStated() ? frequencyHz[0] : Double.NaN);
        JsonOutput.put(trace, "last_hz", sweep.frequencyUnitStated() ? frequencyHz[last] : Double.NaN);
        JsonOutput.put(trace, "first", level[0]);
        JsonOutput.put(trace, "last", level[last]);
        JsonOutput.put(
                trace,
                "max",
                Arrays.stream(level).filter(Double::isFinite).max().orElse(Double.NaN));
        trace.put("missing", Arrays.stream(level).filter(Double::isNaN).count());
        describeTime(sweep.time(), trace);
        Detector detector = sweep.detector();
        putIfKnown(trace, "detector", detector == null ? null : Words.of(detector));
        Double bandwidthHz = sweep.bandwidthHz();
        if (bandwidthHz != null) {
            JsonOutput.put(trace, "bandwidth_hz", bandwidthHz);
        }
        putIfKnown(trace, "instrument", sweep.instrument());
        putIfKnown(trace, "transducer", sweep.transducer());
        Map<String, String> settings = new TreeMap<>(sweep.settings());
        settings.remove(SweepSettings.NOTE);
        if (!settings.isEmpty()) {
            settings.forEach(trace.putObject("settings")::put);
        }
    }

    private static void describeTime(@Nullable WrittenTime time, ObjectNode trace) {
        if (time == null) {
            return;
        }
        putIfKnown(trace, "time_as_written", time.unresolved());
        if (time.date() != null) {
            String clock =
                    time.timeOfDay() == null ? "" : "T" + DateTimeFormatter.ISO_LOCAL_TIME.format(time.timeOfDay());
            trace.put("time", time.date() + clock + (time.offset() == null || clock.isEmpty() ? "" : time.offset()));
        }
    }

    private static void putIfKnown(ObjectNode object, String name, @Nullable String value) {
        if (value != null) {
            object.put(name, value);
        }
    }
}
