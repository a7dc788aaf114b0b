package org.oatmill.jobs.survey;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.oatmill.archive.ArchiveFile;
import org.oatmill.archive.FileScanner;
import org.oatmill.archive.FileTree;
import org.oatmill.archive.unpack.PackedNames;
import org.oatmill.format.ReadLimits;
import org.oatmill.format.ReadResult;
import org.oatmill.sweep.Sweep;

/** An archive's files, of which only some have been read. The others are taken for readable measurements. */
final class Survey {
    /** Enough for any network analyser's traces, and to tell a log by. */
    private static final int KEPT_SWEEPS = 256;

    private final List<ArchiveFile> files;
    private final Map<String, List<Sweep>> sweeps = new ConcurrentHashMap<>();

    /**
     * Reads the chosen files, and every packed folder, whose members cannot be named otherwise.
     *
     * @param keep the paths whose sweeps are wanted
     */
    Survey(
            FileTree tree,
            List<FileTree.Entry> entries,
            ReadLimits limits,
            Predicate<FileTree.Entry> read,
            Predicate<String> keep) {
        files = entries.parallelStream()
                .flatMap(entry -> entry.obstacle() != null || PackedNames.isFolder(entry.path()) || read.test(entry)
                        ? scan(tree, entry, limits, keep).stream()
                        : Stream.of(unread(entry.path())))
                .toList();
    }

    private List<ArchiveFile> scan(FileTree tree, FileTree.Entry entry, ReadLimits limits, Predicate<String> keep) {
        return FileScanner.scan(tree, entry, limits, (path, index, sweep) -> {
            if (index == 0 && keep.test(path)) {
                sweeps.put(path, new ArrayList<>());
            }
            List<Sweep> kept = sweeps.get(path);
            if (kept != null && index < KEPT_SWEEPS) {
                kept.add(sweep);
            }
        });
    }

    static ArchiveFile unread(String path) {
        return new ArchiveFile(path, 0, null, null, ReadResult.ingested("not read", List.of()), 1, null);
    }

    List<ArchiveFile> files() {
        return files;
    }

    List<Sweep> sweeps(String path) {
        return sweeps.getOrDefault(path, List.of());
    }
}
