package org.oatmill.jobs.analyze.task;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.TaskCompletionListener;
import org.oatmill.archive.ArchiveFile;
import org.oatmill.archive.Inventory;
import org.oatmill.archive.SiteFiles;
import org.oatmill.archive.SweepSet;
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
    private static final long BYTES_PER_TASK = 32 << 20;

    private final Engine engine;
    private final Store store;
    private final Inventory inventory;
    private final List<SiteFiles> sites;
    private final LocalDate asOf;
    private final Map<String, List<String>> partsByFile = new HashMap<>();
    private final List<Results> fromDriver = new ArrayList<>();
    private final Broadcast<SweepSet> references;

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
        files.forEach(file -> partsByFile.put(file.file().path(), file.parts()));
        Map<String, ArchiveFile> wanted = new HashMap<>();
        sites.forEach(site -> wanted.putAll(site.references()));
        List<Trace> traces = wanted.isEmpty()
                ? List.of()
                : engine.collect(
                        sweeps(wanted.values().stream().map(ArchiveFile::path).toList()));
        this.references = engine.spark().broadcast(sweepSet(wanted, traces));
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
        Map<String, Set<String>> pathsByPart = new TreeMap<>();
        for (String path : paths) {
            partsByFile
                    .getOrDefault(path, List.of())
                    .forEach(part -> pathsByPart
                            .computeIfAbsent(part, key -> new HashSet<>())
                            .add(path));
        }
        List<Selection> selections = store.parts(SweepRows.TABLE).stream()
                .filter(part -> pathsByPart.containsKey(part.path()))
                .map(part -> new Selection(part, pathsByPart.getOrDefault(part.path(), Set.of())))
                .toList();
        Workspace workspace = store.workspace();
        return engine.each(selections).flatMap(selection -> {
            PartReader rows = workspace.read(selection.part(), selection.paths()::contains);
            TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> rows.close());
            return IteratorUtils.transformedIterator(
                    rows, (Row row) -> new Trace(row.text("path"), row.count("trace_index"), SweepRows.sweep(row)));
        });
    }

    /** Brings each item's sweeps to one task, in one shuffle. */
    public <T extends Serializable> JavaRDD<Group<T>> withSweeps(List<T> items, FilesOf<T> files) {
        Map<String, Set<Integer>> users = new HashMap<>();
        List<Tuple2<Integer, T>> numbered = new ArrayList<>();
        long bytes = 0;
        for (int number = 0; number < items.size(); number++) {
            numbered.add(new Tuple2<>(number, items.get(number)));
            for (ArchiveFile file : files.apply(items.get(number)).values()) {
                users.computeIfAbsent(file.path(), path -> new HashSet<>()).add(number);
                bytes += file.sizeBytes();
            }
        }
        Broadcast<Map<String, Set<Integer>>> usersByPath = engine.spark().broadcast(users);
        JavaPairRDD<Integer, Trace> traces = sweeps(users.keySet())
                .flatMapToPair(trace -> usersByPath.value().getOrDefault(trace.path(), Set.of()).stream()
                        .map(number -> new Tuple2<>(number, trace))
                        .iterator());
        int partitions = (int)
                Math.min(items.size(), Math.max(2L * engine.spark().defaultParallelism(), bytes / BYTES_PER_TASK));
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
