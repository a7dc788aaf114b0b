package org.oatmill.archive;

import java.io.IOException;
import java.io.Serializable;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oatmill.format.ReadResult;

/** The files of an archive, wherever they are kept. Nothing here writes. */
public interface FileTree extends Serializable {
    /** The name of the folder in which a run keeps its manifest and its lock, beside its output. */
    String OUTPUT_MARKER = ".oatmill";

    /** The names of folders that are listed as skipped and not entered. */
    Set<String> VERSION_CONTROL = Set.of(".git", ".svn", ".hg");

    /**
     * A file, or something in a file's place that cannot be read.
     *
     * @param path relative to the archive, with / between segments
     * @param location how the tree finds the file again
     * @param stamp changes whenever the file does, as far as the file system can tell without reading it
     * @param obstacle why there is nothing to read: rejected for what could hide measurements, else skipped
     */
    record Entry(
            String path,
            String location,
            long sizeBytes,
            String stamp,
            @Nullable ReadResult obstacle) implements Serializable {}

    /** An archive in a folder of this machine. */
    static FileTree local(Path root) {
        return new LocalTree(root);
    }

    /** Every file, sorted by path. */
    List<Entry> list() throws IOException;

    /** Whether a path is that of a folder with nothing in it. */
    boolean isEmptyFolder(String path) throws IOException;

    SeekableByteChannel open(Entry entry) throws IOException;
}
