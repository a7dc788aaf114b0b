package org.oatmill.jobs.store;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import org.oatmill.archive.ArchiveFile;
import org.oatmill.archive.Fingerprint;
import org.oatmill.format.FileState;
import org.oatmill.format.ReadResult;
import org.oatmill.table.Row;
import org.oatmill.table.Table;
import org.oatmill.text.Internal;

/**
 * A row of the files table: a file of the archive, how it was read, and where its sweeps are.
 *
 * @param source the path of the file on disk, which for a member is its container's
 * @param parts the paths of the parts of the sweeps table that hold its traces
 * @param points those of all its traces together
 */
public record StoredFile(
        ArchiveFile file, String source, String stamp, String readerVersion, List<String> parts, long points)
        implements Serializable {
    public static final String TABLE = "files";

    /** A point takes about this much of a file, for rows that do not give their points. */
    private static final long BYTES_PER_POINT = 10;

    /** A file whose points have not been counted. */
    public StoredFile(ArchiveFile file, String source, String stamp, String readerVersion, List<String> parts) {
        this(file, source, stamp, readerVersion, parts, file.traces() == 0 ? 0 : file.sizeBytes() / BYTES_PER_POINT);
    }

    public static List<StoredFile> readAll(Store store) {
        return store.read(TABLE).stream().map(StoredFile::of).toList();
    }

    private static StoredFile of(Row row) {
        FileState state = FileState.valueOf(row.text("state").toUpperCase(Locale.ROOT));
        Long line = (Long) row.get("line");
        String reason = state == FileState.INGESTED
                ? null
                : row.text("reason").substring(line == null ? 0 : ("line " + line + ": ").length());
        ArchiveFile file = new ArchiveFile(
                row.text("path"),
                row.count("size_bytes"),
                (String) row.get("sha256"),
                (String) row.get("content_sha256"),
                new ReadResult(state, (String) row.get("format"), line, reason, row.texts("losses")),
                row.count("traces"),
                SweepRows.time(row),
                row.has("fingerprint") ? new Fingerprint(row.numbers("fingerprint")) : null);
        StoredFile stored = new StoredFile(
                file, row.text("source"), row.text("source_stamp"), row.text("reader_version"), row.texts("parts"));
        return row.has("points") ? stored.withPoints(row.count("points")) : stored;
    }

    public Row row() {
        ReadResult result = file.result();
        Row row = Table.named(TABLE)
                .row()
                .set("path", file.path())
                .set("sha256", file.sha256())
                .set("format", result.format())
                .set("state", result.state())
                .set("reason", result.message())
                .set("line", result.line())
                .set("losses", result.losses())
                .set("size_bytes", file.sizeBytes())
                .set("content_sha256", file.contentSha256())
                .set("traces", file.traces())
                .set("source", source)
                .set("source_stamp", stamp)
                .set("reader_version", readerVersion)
                .set("parts", parts)
                .set("points", points)
                .set(
                        "fingerprint",
                        file.fingerprint() == null ? null : file.fingerprint().numbers());
        return SweepRows.setTime(row, file.time());
    }

    public StoredFile withParts(List<String> moved) {
        return new StoredFile(file, source, stamp, readerVersion, moved, points);
    }

    public StoredFile withStamp(String changed) {
        return new StoredFile(file, source, changed, readerVersion, parts, points);
    }

    @Internal
    public StoredFile withPoints(long counted) {
        return new StoredFile(file, source, stamp, readerVersion, parts, counted);
    }
}
