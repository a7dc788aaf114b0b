package org.oatmill.archive;

import java.io.IOException;
import java.net.URI;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;
import org.oatmill.format.ReadResult;
import org.oatmill.text.Words;

/** Lists a local folder with NIO, which is many times faster than Hadoop and takes any file name. Follows links. */
final class LocalTree implements FileTree {
    private static final long serialVersionUID = 1L;

    private final URI root;

    LocalTree(Path root) {
        this.root = root.toAbsolutePath().toUri();
    }

    @Override
    public List<Entry> list() throws IOException {
        Path folder = Path.of(root);
        // Copying tools restore a file's modification time, but none can restore its time of change.
        // Files copied together can share even that, and renaming their folders keeps it; the inode tells them apart.
        String attributes =
                (folder.getFileSystem().supportedFileAttributeViews().contains("unix") ? "unix:ctime,ino," : "basic:")
                        + "size,lastModifiedTime,isDirectory,isRegularFile";
        List<Entry> entries = new ArrayList<>();
        walk(folder, "", List.of(folder.toRealPath()), attributes, entries);
        entries.sort(Comparator.comparing(Entry::path));
        return entries;
    }

    private static void walk(Path folder, String prefix, List<Path> above, String attributes, List<Entry> entries)
            throws IOException {
        Set<String> own = ownOutput(folder.resolve(OUTPUT_MARKER));
        try (DirectoryStream<Path> children = Files.newDirectoryStream(folder, child -> !own.contains(name(child)))) {
            for (Path child : children) {
                String path = prefix + name(child);
                try {
                    visit(child, path, above, attributes, entries);
                } catch (IOException e) {
                    entries.add(obstacle(path, whyUnreadable(child, e)));
                }
            }
        } catch (DirectoryIteratorException e) {
            throw new IOException(Words.cause(e), e);
        }
    }

    private static Set<String> ownOutput(Path marker) throws IOException {
        if (!Files.isDirectory(marker)) {
            return Set.of();
        }
        try (Stream<Path> inMarker = Files.list(marker)) {
            return OwnOutput.namesBeside(inMarker.map(LocalTree::name));
        }
    }

    private static ReadResult whyUnreadable(Path file, IOException failure) {
        boolean leadsNowhere = failure instanceof NoSuchFileException
                || String.valueOf(failure.getMessage()).matches("(?s).*(levels of symbolic links|Not a directory).*");
        return leadsNowhere && Files.isSymbolicLink(file)
                ? ReadResult.rejected(null, null, "found a link that leads nowhere, expected a file or folder")
                : StorageFault.resultOf(failure);
    }

    private static void visit(Path child, String path, List<Path> above, String attributes, List<Entry> entries)
            throws IOException {
        Map<String, Object> found = Files.readAttributes(child, attributes);
        if (Boolean.TRUE.equals(found.get("isRegularFile"))) {
            long size = (Long) found.getOrDefault("size", 0L);
            String stamp = size + "/" + micros(found.get("lastModifiedTime")) + "/" + micros(found.get("ctime")) + "/"
                    + found.getOrDefault("ino", "");
            String location = path.contains("%") ? child.toUri().toString() : "";
            entries.add(new Entry(path, location, size, stamp, null));
        } else if (!Boolean.TRUE.equals(found.get("isDirectory"))) {
            entries.add(obstacle(path, ReadResult.skipped("a device, pipe or socket, not a file")));
        } else if (VERSION_CONTROL.contains(name(child))) {
            entries.add(obstacle(path, ReadResult.skipped("a version-control folder")));
        } else {
            Path real = child.toRealPath();
            if (above.stream().anyMatch(ancestor -> ancestor.startsWith(real))) {
                entries.add(obstacle(path, ReadResult.skipped("a link back to a folder above it")));
            } else {
                List<Path> ancestors = new ArrayList<>(above);
                ancestors.add(real);
                walk(child, path + "/", ancestors, attributes, entries);
            }
        }
    }

    /** A name whose bytes are not valid in the system's encoding is spelt with % escapes, which keeps it unique. */
    private static String name(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.contains("\uFFFD")
                ? file.toUri().getRawPath().replaceAll("/$", "").replaceAll(".*/", "")
                : name;
    }

    private static long micros(@Nullable Object time) {
        return time instanceof FileTime known ? known.to(TimeUnit.MICROSECONDS) : 0;
    }

    private static Entry obstacle(String path, ReadResult why) {
        return new Entry(path, "", 0, "", why);
    }

    @Override
    public boolean isEmptyFolder(String path) throws IOException {
        Path folder = Path.of(root).resolve(path);
        return Files.isDirectory(folder) && PathUtils.isEmptyDirectory(folder);
    }

    @Override
    public SeekableByteChannel open(Entry entry) throws IOException {
        return Files.newByteChannel(
                entry.location().isEmpty()
                        ? Path.of(root).resolve(entry.path())
                        : Path.of(URI.create(entry.location())));
    }

    @Override
    public String toString() {
        return Path.of(root).normalize().toString();
    }
}
