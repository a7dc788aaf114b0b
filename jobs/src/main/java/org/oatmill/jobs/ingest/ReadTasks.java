package org.oatmill.jobs.ingest;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.security.DigestInputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.oatmill.archive.ArchiveFile;
import org.oatmill.archive.FileScanner;
import org.oatmill.archive.FileTree;
import org.oatmill.archive.Sha256;
import org.oatmill.archive.StorageFault;
import org.oatmill.archive.unpack.RetryingChannel;
import org.oatmill.format.FileState;
import org.oatmill.format.Formats;
import org.oatmill.format.LogPart;
import org.oatmill.format.ReadLimits;
import org.oatmill.format.ReadResult;
import org.oatmill.jobs.store.Part;
import org.oatmill.jobs.store.StoredFile;
import org.oatmill.jobs.store.SweepRows;
import org.oatmill.jobs.store.Workspace;
import org.oatmill.text.WrittenTime;

/**
 * The work of ingest that runs on executors.
 *
 * @param logPartBytes a log of more than twice this size is cut into parts of this size
 */
record ReadTasks(FileTree tree, ReadLimits limits, Workspace workspace, long logPartBytes) implements Serializable {
    /** Goes up whenever a change to unpacking, or to what a failed read leaves, gives other rows for some file. */
    private static final int UNPACKING_REVISION = 2;

    /** A file to read. If its bytes have {@code knownSha256} it was only touched, and is not parsed. */
    record Order(FileTree.Entry entry, @Nullable String knownSha256) implements Serializable {}

    /** A large log, hashed and cut but not yet parsed. */
    record Log(FileTree.Entry entry, String sha256, List<LogPart> parts) implements Serializable {}

    record Batch(List<StoredFile> files, List<Part> parts, List<FileTree.Entry> touched, List<Log> logs)
            implements Serializable {}

    record Piece(FileTree.Entry entry, LogPart part) implements Serializable {}

    record PieceResult(
            ReadResult result,
            long traces,
            long points,
            @Nullable WrittenTime time,
            List<Part> parts) implements Serializable {}

    /** What a file's row must say for it to be current. Limits can turn any file's result. */
    String readerVersion(@Nullable String format, boolean container) {
        return Formats.version(container ? null : format) + " unpack." + UNPACKING_REVISION
                + (limits.equals(ReadLimits.DEFAULT) ? "" : " " + limits);
    }

    String readerVersion(ArchiveFile file) {
        return readerVersion(file.result().format(), file.traces() == 0);
    }

    Batch read(List<Order> orders) {
        List<StoredFile> files = new ArrayList<>();
        List<FileTree.Entry> touched = new ArrayList<>();
        List<Log> logs = new ArrayList<>();
        try (SweepWriter writer = new SweepWriter(workspace)) {
            for (Order order : orders) {
                FileTree.Entry entry = order.entry();
                if (order.knownSha256() != null && isUnchanged(order)) {
                    touched.add(entry);
                    continue;
                }
                split(entry).ifPresentOrElse(logs::add, () -> files.addAll(scan(entry, writer)));
            }
            return new Batch(files, writer.finish(), touched, logs);
        }
    }

    /** The file's rows. That of a file whose reading broke off names the parts that got any of its sweeps. */
    private List<StoredFile> scan(FileTree.Entry entry, SweepWriter writer) {
        Map<String, Long> points = new HashMap<>();
        List<ArchiveFile> files = FileScanner.scan(tree, entry, limits, (path, index, sweep) -> {
            points.merge(path, (long) sweep.points(), Long::sum);
            writer.add(SweepRows.row(path, index, sweep));
        });
        return files.stream()
                .map(file -> {
                    List<String> parts = writer.partsOf(files.size() == 1 ? points.keySet() : Set.of(file.path()));
                    return stored(entry, file, parts, points.getOrDefault(file.path(), 0L));
                })
                .toList();
    }

    StoredFile stored(FileTree.Entry entry, ArchiveFile file, List<String> parts, long points) {
        return new StoredFile(
                file, entry.path(), entry.stamp(), readerVersion(file).intern(), parts, file.isIngested() ? points : 0);
    }

    private boolean isUnchanged(Order order) {
        try (DigestInputStream in = open(order.entry())) {
            return sha256(in).equals(order.knownSha256());
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** Empty for anything but a large plain log; the ordinary reading then reports whatever is wrong. */
    private Optional<Log> split(FileTree.Entry entry) {
        if (entry.sizeBytes() <= 2 * logPartBytes) {
            return Optional.empty();
        }
        try (DigestInputStream in = open(entry)) {
            List<LogPart> parts = Formats.splitLog(in, logPartBytes, limits);
            return parts.isEmpty() ? Optional.empty() : Optional.of(new Log(entry, sha256(in), parts));
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    private DigestInputStream open(FileTree.Entry entry) {
        return new DigestInputStream(StorageFault.retrying(tree, entry).from(0), Sha256.digest());
    }

    private static String sha256(DigestInputStream in) throws IOException {
        in.transferTo(OutputStream.nullOutputStream());
        return HexFormat.of().formatHex(in.getMessageDigest().digest());
    }

    PieceResult read(Piece piece) {
        AtomicLong traces = new AtomicLong();
        AtomicLong points = new AtomicLong();
        AtomicReference<@Nullable WrittenTime> first = new AtomicReference<>();
        try (SweepWriter writer = new SweepWriter(workspace);
                RetryingChannel channel = StorageFault.retrying(tree, piece.entry())) {
            InputStream in = channel.from(piece.part().startByte());
            ReadResult result = Formats.readLogPart(in, piece.part(), limits, sweep -> {
                long index = traces.getAndIncrement();
                points.addAndGet(sweep.points());
                if (index == 0) {
                    first.set(sweep.time());
                }
                writer.add(SweepRows.row(piece.entry().path(), piece.part().firstSweep() - 1 + index, sweep));
            });
            IOException failure = channel.failure();
            return new PieceResult(
                    failure == null ? result : StorageFault.resultOf(failure),
                    traces.get(),
                    points.get(),
                    first.get(),
                    writer.finish());
        }
    }

    /** A log's row, from the results of its pieces in order. */
    StoredFile join(Log log, List<PieceResult> pieces) {
        ReadResult result =
                Formats.joinLogParts(pieces.stream().map(PieceResult::result).toList());
        // Each part was seen to hold sweeps when the log was cut, so one that is not ingested could not be read.
        ArchiveFile file = result.state() != FileState.INGESTED
                ? ArchiveFile.unread(log.entry().path(), log.entry().sizeBytes(), result)
                : new ArchiveFile(
                        log.entry().path(),
                        log.entry().sizeBytes(),
                        log.sha256(),
                        log.sha256(),
                        result,
                        pieces.stream().mapToLong(PieceResult::traces).sum(),
                        pieces.stream()
                                .map(PieceResult::time)
                                .filter(Objects::nonNull)
                                .findFirst()
                                .orElse(null));
        return stored(
                log.entry(),
                file,
                pieces.stream()
                        .flatMap(piece -> piece.parts().stream())
                        .map(Part::path)
                        .toList(),
                pieces.stream().mapToLong(PieceResult::points).sum());
    }
}
