package org.oatmill.jobs.ingest;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oatmill.jobs.store.Part;
import org.oatmill.jobs.store.PartWriter;
import org.oatmill.jobs.store.SweepRows;
import org.oatmill.jobs.store.Workspace;
import org.oatmill.table.Row;

/** Writes one task's rows of the sweeps table, in parts small enough for later tasks to share evenly. */
final class SweepWriter implements AutoCloseable {
    private static final long POINTS_PER_PART = 20_000_000;

    private final Workspace workspace;
    private final List<Part> finished = new ArrayList<>();
    private final Map<String, List<String>> partsByFile = new HashMap<>();
    private @Nullable PartWriter current;
    private long points;

    SweepWriter(Workspace workspace) {
        this.workspace = workspace;
    }

    void add(Row sweep) {
        PartWriter writer = current != null ? current : workspace.write(SweepRows.TABLE, null);
        current = writer;
        writer.add(sweep);
        List<String> parts = partsByFile.computeIfAbsent(sweep.text("path"), path -> new ArrayList<>(1));
        if (!parts.contains(writer.path())) {
            parts.add(writer.path());
        }
        points += sweep.numbers("level").length;
        if (points >= POINTS_PER_PART) {
            finish();
        }
    }

    /** The parts that hold each file's sweeps. */
    Map<String, List<String>> partsByFile() {
        return partsByFile;
    }

    /** The parts that hold sweeps of any of these files. */
    List<String> partsOf(Set<String> paths) {
        return paths.stream()
                .flatMap(path -> partsByFile.getOrDefault(path, List.of()).stream())
                .distinct()
                .toList();
    }

    /** Completes the part under way, and returns all parts so far. */
    List<Part> finish() {
        if (current != null) {
            finished.add(current.finish());
            current = null;
            points = 0;
        }
        return finished;
    }

    @Override
    public void close() {
        if (current != null) {
            current.close();
        }
    }
}
