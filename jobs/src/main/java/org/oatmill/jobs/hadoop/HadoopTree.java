package org.oatmill.jobs.hadoop;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.EtagSource;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.hdfs.protocol.HdfsFileStatus;
import org.apache.hadoop.security.AccessControlException;
import org.oatmill.archive.FileTree;
import org.oatmill.archive.OwnOutput;
import org.oatmill.format.ReadResult;
import org.oatmill.text.Words;

/** Lists with one request a folder. Hadoop's recursive listFiles also looks up every file's blocks. */
record HadoopTree(HadoopRoot root) implements FileTree {
    @Override
    public List<Entry> list() throws IOException {
        List<Entry> entries = new ArrayList<>();
        walk("", root.fileSystem().listStatus(root.resolve("")), entries);
        entries.sort(Comparator.comparing(Entry::path));
        return entries;
    }

    private void walk(String prefix, FileStatus[] children, List<Entry> entries) throws IOException {
        Set<String> own = ownOutput(children);
        for (FileStatus child : children) {
            if (own.contains(child.getPath().getName())) {
                continue;
            }
            String path = prefix + child.getPath().getName();
            if (!child.isDirectory()) {
                entries.add(new Entry(path, "", child.getLen(), stamp(child), null));
            } else if (VERSION_CONTROL.contains(child.getPath().getName())) {
                entries.add(new Entry(path, "", 0, "", ReadResult.skipped("a version-control folder")));
            } else {
                visit(path, entries);
            }
        }
    }

    /** A failure that is not the folder's own, such as a lost connection, stops the listing. */
    private void visit(String folder, List<Entry> entries) throws IOException {
        try {
            walk(folder + "/", root.fileSystem().listStatus(root.resolve(folder)), entries);
        } catch (AccessControlException | AccessDeniedException | FileNotFoundException e) {
            ReadResult why = ReadResult.rejected(null, null, "cannot be read: " + Words.cause(e));
            entries.add(new Entry(folder, "", 0, "", why));
        }
    }

    private Set<String> ownOutput(FileStatus[] children) throws IOException {
        for (FileStatus child : children) {
            if (child.isDirectory() && child.getPath().getName().equals(OUTPUT_MARKER)) {
                return OwnOutput.namesBeside(Arrays.stream(root.fileSystem().listStatus(child.getPath()))
                        .map(inMarker -> inMarker.getPath().getName()));
            }
        }
        return Set.of();
    }

    /** Copying tools can restore a replaced file's time, but not its inode or its entity tag. */
    private static String stamp(FileStatus file) {
        String identity = file instanceof HdfsFileStatus hdfs
                ? Long.toString(hdfs.getFileId())
                : file instanceof EtagSource object ? object.getEtag() : "";
        return file.getLen() + "/" + file.getModificationTime() + "/" + identity;
    }

    @Override
    public boolean isEmptyFolder(String path) throws IOException {
        return root.isFolder(path) && root.children(path).isEmpty();
    }

    @Override
    public SeekableByteChannel open(Entry entry) throws IOException {
        // Hadoop's refusals become NIO's, by which they are told from a fault of the storage.
        try {
            return new ReadChannel(root.fileSystem().open(root.resolve(entry.path())), entry.sizeBytes());
        } catch (AccessControlException e) {
            throw (IOException) new AccessDeniedException(entry.path()).initCause(e);
        } catch (FileNotFoundException e) {
            throw (IOException) new NoSuchFileException(entry.path()).initCause(e);
        }
    }

    @Override
    public String toString() {
        return root.toString();
    }
}
