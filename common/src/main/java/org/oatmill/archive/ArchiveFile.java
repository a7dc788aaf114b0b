package org.oatmill.archive;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.oatmill.archive.unpack.PackedNames;
import org.oatmill.format.FileState;
import org.oatmill.format.ReadResult;
import org.oatmill.text.DateOrder;
import org.oatmill.text.Internal;
import org.oatmill.text.WrittenTime;

/**
 * A file of the archive, or a member of a packed one, with what came of reading it.
 *
 * @param path relative to the archive; a member's path is its container's, a slash, and its name
 * @param sha256 of the bytes as stored; null unless all were read
 * @param contentSha256 of the bytes after unpacking, which tells copies of one measurement
 * @param time the time of the first sweep
 * @param fingerprint null for a log, and for a file whose levels are too few or too plain to be recognised
 */
public record ArchiveFile(
        String path,
        long sizeBytes,
        @Nullable String sha256,
        @Nullable String contentSha256,
        ReadResult result,
        long traces,
        @Nullable WrittenTime time,
        @Nullable Fingerprint fingerprint)
        implements Serializable {
    /** A file without a fingerprint. */
    public ArchiveFile(
            String path,
            long sizeBytes,
            @Nullable String sha256,
            @Nullable String contentSha256,
            ReadResult result,
            long traces,
            @Nullable WrittenTime time) {
        this(path, sizeBytes, sha256, contentSha256, result, traces, time, null);
    }

    /** A file of which nothing was read. */
    public static ArchiveFile unread(String path, long sizeBytes, ReadResult why) {
        return new ArchiveFile(path, sizeBytes, null, null, why, 0, null);
    }

    /** Whether two files hold the same bytes once they are unpacked. */
    public boolean hasContentOf(ArchiveFile other) {
        return contentSha256 != null && contentSha256.equals(other.contentSha256);
    }

    public boolean isIngested() {
        return result.state() == FileState.INGESTED;
    }

    /** Whether this is a folder, link or packed file that could not be opened in full, and so may hide other files. */
    boolean mayHideFiles() {
        String format = result.format();
        return result.state() == FileState.REJECTED
                && (PackedNames.isFolder(path) || (format == null ? sizeBytes == 0 : PackedNames.isPacking(format)));
    }

    /** The day that the file itself gives, on the instrument's clock. */
    @Internal
    public Optional<LocalDate> writtenDay(DateOrder order) {
        return Optional.ofNullable(time).map(written -> written.resolve(order).date());
    }

    /** Its name but for letter case and numbers, which files of one sort share. */
    @Internal
    public String nameShape() {
        return path.substring(path.lastIndexOf('/') + 1)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\d+", "0");
    }
}
