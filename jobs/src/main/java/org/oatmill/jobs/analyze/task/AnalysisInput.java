package org.oatmill.jobs.analyze.task;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import org.oatmill.archive.ArchiveFile;
import org.oatmill.archive.HeapShare;
import org.oatmill.archive.Inventory;
import org.oatmill.archive.SiteFiles;
import org.oatmill.archive.SweepSet;
import org.oatmill.finding.Flaw;
import org.oatmill.jobs.engine.Engine;
import org.oatmill.jobs.store.Part;
import org.oatmill.jobs.store.PartReader;
import org.oatmill.jobs.store.Store;
import org.oatmill.jobs.store.StoredFile;
import org.oatmill.jobs.store.SweepRows;
import org.oatmill.jobs.store.Workspace;
import org.oatmill.sweep.Sweep;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;
import scala.Tuple2;

/** What every analysis starts from: the sites to analyse, their files, and the way to the sweeps. */
@Internal
public final class AnalysisInput {
    private static final long BYTES_PER_TASK = 64 << 20;
    /** Certificates are in every process, and in the driver several times over. */
    private static final int HEAP_PER_CERTIFICATE_BYTE = 16;

    private final Engine engine;
    private final Store store;
    private final Inventory inventory;
    private final List<SiteFiles> sites;
    private final LocalDate asOf;
    private final Map<String, StoredFile> storedByPath = new HashMap<>();
    private final List<Results> fromDriver = new ArrayList<>();
    private final Broadcast<SweepSet> references;
    private boolean refusedAny;

    /** A sweep with its file and its place in it. */
    public record Trace(String path, long index, Sweep sweep) implements Serializable {}

    /** Something that is judged as a whole, with its place in its list and the sweeps and tables that it needs. */
    public record Group<T>(int number, T item, SweepSet sweeps) {
        public String order(String noun) {
            return String.format(Locale.ROOT, "%s %09d", noun, number);
        }
    }

    /** The files that something needs, by the paths that ask for them. */
    public interface FilesOf<T> extends Function<T, Map<String, ArchiveFile>>, Serializable {}

    private record Selection(Part part, Set<String> paths) implements Serializable {}

    /** An item that gets a task of its own, or is refused. */
    private record Large<T>(
            int number,
            T item,
            long heapBytes,
            List<Selection> selections,
            @Nullable Flaw refusal) implements Serializable {}

    public AnalysisInput(
            Engine engine,
            Store store,
            List<StoredFile> files,
            Inventory inventory,
            List<SiteFiles> sites,
            LocalDate asOf) {
        this.engine = engine;
        this.store = store;
        this.inventory = inventory;
        this.sites = sites;
        this.asOf = asOf;
        files.forEach(file -> storedByPath.put(file.file().path(), file));
        Map<String, ArchiveFile> wanted = new HashMap<>();
        sites.forEach(site -> wanted.putAll(site.references()));
        this.references = engine.spark().broadcast(certificates(wanted));
    }

    /** Loads them from the smallest on, and refuses those for which that leaves no room. */
    private SweepSet certificates(Map<String, ArchiveFile> wanted) {
        long heapBytes = Math.min(engine.taskHeapBytes(), Runtime.getRuntime().maxMemory());
        long allowedBytes = heapBytes / HEAP_PER_CERTIFICATE_BYTE;
        Map<String, Flaw> refusals = new HashMap<>();
        List<String> loaded = new ArrayList<>();
        long bytes = 0;
        for (StoredFile file : stored(wanted.values())) {
            String path = file.file().path();
            bytes += HeapNeed.of(List.of(file), Map.of()).sweepBytes();
            if (bytes > allowedBytes) {
                refusals.put(path, HeapNeed.tooLarge(List.of(path), file.points(), bytes, allowedBytes, heapBytes));
            } else {
                loaded.add(path);
            }
        }
        SweepSet set = sweepSet(wanted, loaded.isEmpty() ? List.of() : engine.collect(sweeps(loaded)));
        wanted.forEach(
                (name, file) -> Optional.ofNullable(refusals.get(file.path())).ifPresent(why -> set.refuse(name, why)));
        refusedAny |= !refusals.isEmpty();
        return set;
    }

    /** Each once, the smallest first. */
    private List<StoredFile> stored(Collection<ArchiveFile> files) {
        return files.stream()
                .map(ArchiveFile::path)
                .distinct()
                .map(path -> Objects.requireNonNull(storedByPath.get(path)))
                .sorted(Comparator.comparingLong(StoredFile::points)
                        .thenComparing(file -> file.file().path()))
                .toList();
    }

    /** Whether anything was refused for the size of the heap, so that another heap can give other results. */
    public boolean hasRefusedAny() {
        return refusedAny;
    }

    /** The given files, by the paths that ask for them, with their traces in order. */
    static SweepSet sweepSet(Map<String, ArchiveFile> files, Iterable<Trace> traces) {
        Map<String, List<Trace>> byPath = new HashMap<>();
        traces.forEach(trace ->
                byPath.computeIfAbsent(trace.path(), path -> new ArrayList<>()).add(trace));
        SweepSet set = new SweepSet();
        files.forEach((path, file) -> set.add(
                path,
                file,
                byPath.getOrDefault(file.path(), List.of()).stream()
                        .sorted(Comparator.comparingLong(Trace::index))
                        .map(Trace::sweep)
                        .toList()));
        return set;
    }

    public Engine engine() {
        return engine;
    }

    public Inventory inventory() {
        return inventory;
    }

    public List<SiteFiles> sites() {
        return sites;
    }

    public LocalDate asOf() {
        return asOf;
    }

    /** The sites' certificates and other tables, which are small. */
    public Broadcast<SweepSet> references() {
        return references;
    }

    /** The sweeps of some files, streamed from just the Parquet files that hold them, one partition for each. */
    public JavaRDD<Trace> sweeps(Collection<String> paths) {
        Workspace workspace = store.workspace();
        return engine.each(selections(paths)).flatMap(selection -> read(selection, workspace));
    }

    private List<Selection> selections(Collection<String> paths) {
        Map<String, Set<String>> pathsByPart = new TreeMap<>();
        for (String path : paths) {
            Stream.ofNullable(storedByPath.get(path))
                    .flatMap(file -> file.parts().stream())
                    .forEach(part -> pathsByPart
                            .computeIfAbsent(part, key -> new HashSet<>())
                            .add(path));
        }
        return store.parts(SweepRows.TABLE).stream()
                .filter(part -> pathsByPart.containsKey(part.path()))
                .map(part -> new Selection(part, pathsByPart.getOrDefault(part.path(), Set.of())))
                .toList();
    }

    private static Iterator<Trace> read(Selection selection, Workspace workspace) {
        PartReader rows = workspace.read(selection.part(), selection.paths()::contains);
        TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> rows.close());
        return IteratorUtils.transformedIterator(
                rows, (Row row) -> new Trace(row.text("path"), row.count("trace_index"), SweepRows.sweep(row)));
    }

    /** Brings each item's sweeps to one task. An item that does not fit the heap gets a refusal in their place. */
    public <T extends Serializable> JavaRDD<Group<T>> withSweeps(List<T> items, FilesOf<T> files) {
        return withSweeps(items, files, item -> Map.of());
    }

    /** The same for items that can tell, by path, of how many steps the scan is to which a file belongs. */
    public <T extends Serializable> JavaRDD<Group<T>> withSweeps(
            List<T> items, FilesOf<T> files, Function<T, Map<String, Integer>> scanSteps) {
        long heapBytes = engine.taskHeapBytes();
        long allowedBytes = HeapShare.sharedBytes(heapBytes);
        List<Tuple2<Integer, T>> small = new ArrayList<>();
        List<Large<T>> large = new ArrayList<>();
        long smallBytes = 0;
        for (int number = 0; number < items.size(); number++) {
            T item = items.get(number);
            List<StoredFile> own = stored(files.apply(item).values());
            List<String> paths =
                    own.stream().map(file -> file.file().path()).sorted().toList();
            HeapNeed need = HeapNeed.of(own, scanSteps.apply(item));
            if (need.bytes() > allowedBytes) {
                Flaw refusal = HeapNeed.tooLarge(paths, need.points(), need.bytes(), allowedBytes, heapBytes);
                large.add(new Large<>(number, item, 0, List.of(), refusal));
                refusedAny = true;
            } else if (need.isLarge()) {
                large.add(new Large<>(number, item, need.bytes(), selections(paths), null));
            } else {
                small.add(new Tuple2<>(number, item));
                smallBytes += need.sweepBytes();
            }
        }
        if (small.isEmpty() || large.isEmpty()) {
            return small.isEmpty() ? oneByOne(large, files) : shuffled(small, smallBytes, files);
        }
        return oneByOne(large, files).union(shuffled(small, smallBytes, files));
    }

    /** Each task waits for its share of the heap, reads its item's sweeps, and keeps the share until it ends. */
    private <T> JavaRDD<Group<T>> oneByOne(List<Large<T>> items, FilesOf<T> files) {
        Workspace workspace = store.workspace();
        Broadcast<SweepSet> tables = references;
        return engine.each(items).map(large -> {
            HeapShare heap = new HeapShare();
            TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> heap.close());
            heap.take(large.heapBytes());
            List<Trace> traces = new ArrayList<>();
            large.selections().forEach(selection -> read(selection, workspace).forEachRemaining(traces::add));
            Map<String, ArchiveFile> own = files.apply(large.item());
            SweepSet set = sweepSet(own, traces).over(tables.value());
            Optional.ofNullable(large.refusal()).ifPresent(why -> own.keySet().forEach(path -> set.refuse(path, why)));
            return new Group<>(large.number(), large.item(), set);
        });
    }

    /** One shuffle serves all the items. */
    private <T> JavaRDD<Group<T>> shuffled(List<Tuple2<Integer, T>> numbered, long bytes, FilesOf<T> files) {
        Map<String, Set<Integer>> users = new HashMap<>();
        for (Tuple2<Integer, T> item : numbered) {
            for (ArchiveFile file : files.apply(item._2()).values()) {
                users.computeIfAbsent(file.path(), path -> new HashSet<>()).add(item._1());
            }
        }
        Broadcast<Map<String, Set<Integer>>> usersByPath = engine.spark().broadcast(users);
        JavaPairRDD<Integer, Trace> traces = sweeps(users.keySet())
                .flatMapToPair(trace -> usersByPath.value().getOrDefault(trace.path(), Set.of()).stream()
                        .map(number -> new Tuple2<>(number, trace))
                        .iterator());
        int partitions = (int)
                Math.min(numbered.size(), Math.max(2L * engine.spark().defaultParallelism(), bytes / BYTES_PER_TASK));
        Broadcast<SweepSet> tables = references;
        // An item none of whose files could be read has no sweeps, and must be judged all the same.
        return engine.spark()
                .parallelizePairs(numbered)
                .cogroup(traces, partitions)
                .map(group -> {
                    T item = group._2()._1().iterator().next();
                    return new Group<>(
                            group._1(),
                            item,
                            sweepSet(files.apply(item), group._2()._2()).over(tables.value()));
                });
    }

    /** Adds results that the driver has worked out from names and dates alone. */
    public void add(Results results) {
        fromDriver.add(results);
    }

    public List<Results> fromDriver() {
        return fromDriver;
    }
}
