package org.oatmill.archive;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import org.oatmill.archive.unpack.RetryingChannel;
import org.oatmill.format.ReadResult;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/**
 * A failure of the disk, share or object store. It says nothing about the file, so it is recorded apart from damage,
 * and the next run reads the file again.
 */
@Internal
public final class StorageFault {
    /** The files table is searched for this, so it must not change. */
    private static final String REASON = "storage fault: ";

    private StorageFault() {}

    /** The result for a file or folder that the storage did not give. A plain refusal is no fault of the storage. */
    public static ReadResult resultOf(IOException failure) {
        boolean refusal = failure instanceof AccessDeniedException || failure instanceof NoSuchFileException;
        return ReadResult.rejected(
                null,
                null,
                refusal
                        ? "cannot be read: " + Words.cause(failure)
                        : REASON + Words.cause(failure) + "; the next run reads it again");
    }

    public static boolean isIn(ReadResult result) {
        return result.reason() != null && result.reason().startsWith(REASON);
    }

    /** A file of the archive, read with retries. */
    public static RetryingChannel retrying(FileTree tree, FileTree.Entry entry) {
        return new RetryingChannel(() -> tree.open(entry), entry.sizeBytes());
    }
}
