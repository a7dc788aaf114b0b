package org.oatmill.jobs.ingest;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.oatmill.archive.ArchiveFile;
import org.oatmill.archive.FileTree;
import org.oatmill.archive.Sha256;
import org.oatmill.archive.StorageFault;
import org.oatmill.format.FileState;
import org.oatmill.format.ReadLimits;
import org.oatmill.jobs.engine.Engine;
import org.oatmill.jobs.store.Part;
import org.oatmill.jobs.store.Store;
import org.oatmill.jobs.store.StoredFile;
import org.oatmill.jobs.store.SweepRows;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/** Brings the files and sweeps tables into line with the archive, parsing only what is new or changed. */
public final class Ingest {
    /** The key, in the store's state, of a hash that changes whenever the files table may have. */
    public static final String LISTING = "listing";

    /** The key of the number of files that are under a storage fault. */
    private static final String STORAGE_FAULTS = "storage_faults";

    private static final long MOST_TASK_BYTES = 128 << 20;
    private static final long LEAST_TASK_BYTES = 2 << 20;
    /** Opening a file costs about as much as parsing this many bytes. */
    private static final long OPENING_BYTES = 16 << 10;

    private static final long LOG_PART_BYTES = 96 << 20;

    private final FileTree tree;
    private final Store store;
    private final Engine engine;
    private final ReadTasks tasks;

    public Ingest(FileTree tree, ReadLimits limits, Store store, Engine engine) {
        this.tree = tree;
        this.store = store;
        this.engine = engine;
        this.tasks =
                new ReadTasks(tree, limits, store.workspace(), Long.getLong("oatmill.logPartBytes", LOG_PART_BYTES));
    }

    /**
     * Runs the stage and fills in its columns of the run's record.
     *
     * @param full whether to parse every file again
     * @param guarded whether to stop when much of the archive has vanished
     */
    public void run(List<FileTree.Entry> entries, boolean full, boolean guarded, Row run) throws IOException {
        String listing = listingSha256(entries);
        run.set("files_parsed", 0).set("files_removed", 0);
        if (!full && listing.equals(store.state().get(LISTING))) {
            engine.say("Ingest: " + Words.count(entries.size(), "file") + ", none changed");
            return;
        }
        Map<String, List<StoredFile>> previous = previous(full);
        if (guarded) {
            LossGuard.checkListing(tree, entries, previous.keySet());
        }
        Set<String> readableBefore = previous.values().stream()
                .flatMap(List::stream)
                .filter(file -> file.file().sha256() != null
                        && file.source().equals(file.file().path()))
                .map(StoredFile::source)
                .collect(Collectors.toSet());
        List<Part> oldParts = store.parts(SweepRows.TABLE);
        List<StoredFile> kept = new ArrayList<>();
        List<ReadTasks.Order> orders = new ArrayList<>();
        int removed = previous.size();
        for (FileTree.Entry entry : entries) {
            List<StoredFile> rows = previous.getOrDefault(entry.path(), List.of());
            removed -= rows.isEmpty() ? 0 : 1;
            ArchiveFile known = full ? null : reusable(entry, rows);
            if (known != null && rows.get(0).stamp().equals(entry.stamp())) {
                kept.addAll(previous.remove(entry.path()));
            } else {
                orders.add(new ReadTasks.Order(entry, known == null ? null : known.sha256()));
            }
        }
        engine.say("Ingest: " + Words.count(entries.size(), "file") + ", " + orders.size() + " to read"
                + (removed > 0 ? ", " + removed + " gone" : ""));
        List<StoredFile> files = read(
                orders, entry -> previous.remove(entry.path()).forEach(row -> kept.add(row.withStamp(entry.stamp()))));
        if (guarded) {
            LossGuard.checkReading(tree, files, readableBefore);
        }
        run.set(
                        "files_parsed",
                        files.stream().map(StoredFile::source).distinct().count())
                .set("files_removed", removed);
        List<StoredFile> dropped =
                previous.values().stream().flatMap(List::stream).toList();
        List<StoredFile> all = new ArrayList<>(withoutBrokenOff(files));
        all.addAll(Compaction.run(oldParts, kept, dropped, store, engine));
        finish(all, listing);
    }

    /** Takes out the sweeps that were written before the reading of their file broke off. */
    private List<StoredFile> withoutBrokenOff(List<StoredFile> read) {
        List<StoredFile> brokenOff = read.stream()
                .filter(file -> !file.file().isIngested() && !file.parts().isEmpty())
                .toList();
        if (brokenOff.isEmpty()) {
            return read;
        }
        Set<String> spoilt = new HashSet<>();
        brokenOff.forEach(file -> spoilt.addAll(file.parts()));
        List<StoredFile> kept = read.stream()
                .map(file -> file.file().isIngested() ? file : file.withParts(List.of()))
                .toList();
        return Compaction.run(store.parts(part -> spoilt.contains(part.path())), kept, brokenOff, store, engine);
    }

    private String listingSha256(List<FileTree.Entry> entries) {
        List<String> parts = new ArrayList<>(List.of(tasks.readerVersion(null, true)));
        entries.forEach(entry -> {
            parts.add(entry.path());
            parts.add(
                    entry.obstacle() == null ? entry.stamp() : entry.obstacle().toString());
        });
        return Sha256.of(parts);
    }

    /**
     * The rows of the last run by their file on disk. A full run needs them only for the guard, so they may be lost.
     */
    private Map<String, List<StoredFile>> previous(boolean full) {
        try {
            return StoredFile.readAll(store).stream()
                    .collect(Collectors.groupingBy(StoredFile::source, HashMap::new, Collectors.toList()));
        } catch (UncheckedIOException e) {
            if (!full) {
                throw e;
            }
            return new HashMap<>();
        }
    }

    /** The file as last read, if reading the same bytes again would give the same rows. */
    private @Nullable ArchiveFile reusable(FileTree.Entry entry, List<StoredFile> rows) {
        if (entry.obstacle() != null
                || !rows.stream().allMatch(row -> row.readerVersion().equals(tasks.readerVersion(row.file())))) {
            return null;
        }
        return rows.stream()
                .map(StoredFile::file)
                .filter(file -> file.path().equals(entry.path())
                        && file.sha256() != null
                        && file.sizeBytes() == entry.sizeBytes())
                .findFirst()
                .orElse(null);
    }

    private List<StoredFile> read(List<ReadTasks.Order> orders, Consumer<FileTree.Entry> touched) {
        List<StoredFile> files = new ArrayList<>();
        // What the listing has already judged needs no task, and so no Spark.
        orders.stream().map(ReadTasks.Order::entry).forEach(entry -> {
            if (entry.obstacle() != null) {
                files.add(tasks.stored(entry, ArchiveFile.unread(entry.path(), 0, entry.obstacle()), List.of(), 0));
            }
        });
        List<ReadTasks.Order> readable = orders.stream()
                .filter(order -> order.entry().obstacle() == null)
                .toList();
        if (readable.isEmpty()) {
            return files;
        }
        long totalBytes = readable.stream().mapToLong(Ingest::cost).sum();
        long taskBytes = Math.max(
                LEAST_TASK_BYTES,
                Math.min(MOST_TASK_BYTES, totalBytes / (3L * engine.spark().defaultParallelism())));
        ReadTasks work = tasks;
        List<ReadTasks.Log> logs = new ArrayList<>();
        for (ReadTasks.Batch batch : engine.map(Batches.of(readable, Ingest::cost, taskBytes), work::read)) {
            files.addAll(batch.files());
            batch.parts().forEach(store::add);
            batch.touched().forEach(touched);
            logs.addAll(batch.logs());
        }
        List<ReadTasks.Piece> pieces = logs.stream()
                .flatMap(log -> log.parts().stream().map(part -> new ReadTasks.Piece(log.entry(), part)))
                .toList();
        List<ReadTasks.PieceResult> results = engine.map(pieces, work::read);
        results.forEach(result -> result.parts().forEach(store::add));
        int start = 0;
        for (ReadTasks.Log log : logs) {
            files.add(tasks.join(log, results.subList(start, start + log.parts().size())));
            start += log.parts().size();
        }
        return files;
    }

    private static long cost(ReadTasks.Order order) {
        return order.entry().sizeBytes() + OPENING_BYTES;
    }

    private void finish(List<StoredFile> files, String listing) {
        files.sort(Comparator.comparing(file -> file.file().path()));
        store.replace(StoredFile.TABLE, files.stream().map(StoredFile::row).toList());
        store.declare(SweepRows.TABLE);
        // A file that could not be read may be readable next time without having changed.
        boolean settled = files.stream()
                .noneMatch(file -> file.file().sha256() == null
                        && !file.stamp().isEmpty()
                        && file.source().equals(file.file().path()));
        store.state().put(LISTING, settled ? listing : UUID.randomUUID().toString());
        long faults = files.stream()
                .filter(file -> StorageFault.isIn(file.file().result()))
                .count();
        store.state().put(STORAGE_FAULTS, Long.toString(faults));
        for (FileState state : FileState.values()) {
            long count = files.stream()
                    .filter(file -> file.file().result().state() == state)
                    .count();
            store.state().put(countKey(state), Long.toString(count));
        }
    }

    /** How many files of the archive are in a state. */
    public static long count(Store store, FileState state) {
        return Long.parseLong(store.state().getOrDefault(countKey(state), "0"));
    }

    /** The files that the last ingest could not read because the storage failed. */
    @Internal
    public static List<ArchiveFile> storageFaults(Store store) {
        return store.state().getOrDefault(STORAGE_FAULTS, "0").equals("0")
                ? List.of()
                : StoredFile.readAll(store).stream()
                        .map(StoredFile::file)
                        .filter(file -> StorageFault.isIn(file.result()))
                        .toList();
    }

    private static String countKey(FileState state) {
        return "files_" + Words.of(state);
    }
}
