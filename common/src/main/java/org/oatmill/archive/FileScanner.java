package org.oatmill.archive;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.io.input.ProxyInputStream;
import org.jspecify.annotations.Nullable;
import org.oatmill.archive.unpack.Content;
import org.oatmill.archive.unpack.PackedNames;
import org.oatmill.archive.unpack.RetryingChannel;
import org.oatmill.archive.unpack.Unpacker;
import org.oatmill.format.FileState;
import org.oatmill.format.Formats;
import org.oatmill.format.ReadLimits;
import org.oatmill.format.ReadResult;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.Words;
import org.oatmill.text.WrittenTime;

/** Reads one file of an archive in place: unpacks it if it is packed, hashes it, and hands it to the readers. */
public final class FileScanner {
    /**
     * Sweeps are held back until their file's checksum is known to be right, unless there are more points than this.
     */
    private static final long HELD_POINTS = 2_000_000;

    /** A file is large once this much of it has been read without giving a sweep. A log gives them all along. */
    private static final long LARGE_BYTES = 16 << 20;
    /** What reading and storing a file at the limits takes of the heap. */
    private static final long LARGE_HEAP_BYTES = 1200 << 20;

    private final ReadLimits limits;
    private final Sink sink;
    private final RetryingChannel channel;
    private final List<ArchiveFile> files = new ArrayList<>();

    /**
     * Takes the sweeps of the files that end as ingested. Only if the storage fails part of the way does it also get
     * sweeps of a file, or of its members, that ends as rejected; those are to be dropped.
     */
    @FunctionalInterface
    public interface Sink {
        /** The index counts the sweeps of one file from 0. */
        void accept(String path, long index, Sweep sweep);
    }

    private FileScanner(ReadLimits limits, Sink sink, RetryingChannel channel) {
        this.limits = limits;
        this.sink = sink;
        this.channel = channel;
    }

    /** The file itself, after its members if it has any. Whatever is wrong with it is in the results. */
    public static List<ArchiveFile> scan(FileTree tree, FileTree.Entry entry, ReadLimits limits, Sink sink) {
        if (entry.obstacle() != null) {
            return List.of(ArchiveFile.unread(entry.path(), 0, entry.obstacle()));
        }
        try (RetryingChannel channel = StorageFault.retrying(tree, entry)) {
            FileScanner scanner = new FileScanner(limits, sink, channel);
            Unpacker.walk(entry.path(), channel, limits.maxUnpackedBytes(), scanner.new Collector());
            IOException failure = channel.failure();
            return failure == null
                    ? scanner.files
                    : List.of(ArchiveFile.unread(entry.path(), entry.sizeBytes(), StorageFault.resultOf(failure)));
        }
    }

    private ArchiveFile read(Content file, HeapShare heap) {
        Held held = new Held(file.path());
        InputStream in = new ProxyInputStream(file.stream()) {
            @Override
            protected void afterRead(int bytes) {
                held.bytesSinceSweep += bytes;
                if (held.bytesSinceSweep > LARGE_BYTES) {
                    heap.take(LARGE_HEAP_BYTES);
                }
            }
        };
        String name = file.path().substring(file.path().lastIndexOf('/') + 1);
        ReadResult result = Formats.read(PackedNames.uncompressed(name), in, limits, held);
        file.finish(result.state() == FileState.INGESTED);
        IOException failure = file.failure();
        if (failure != null) {
            // A log that only ends early keeps its whole sweeps. After any other failure no byte can be trusted.
            boolean endsEarly =
                    failure instanceof EOFException && !result.losses().isEmpty();
            String cause = "cannot be read to its end: " + Words.cause(failure);
            if (!held.released && !endsEarly) {
                return withoutSweeps(file, ReadResult.rejected(result.format(), null, cause));
            }
            if (result.losses().isEmpty()) {
                result = new ReadResult(result.state(), result.format(), null, null, List.of(cause));
            }
        }
        // A packed folder that a failed copy has left empty or blank may still stand for a whole campaign.
        if (result.state() != FileState.INGESTED && PackedNames.isFolder(name) && !name.startsWith("._")) {
            String reason = "has the name of a packed folder, but is none that can be opened: " + result.message();
            result = ReadResult.rejected(null, null, reason);
        }
        Fingerprint fingerprint = Fingerprint.of(held.sweeps, held.traces).orElse(null);
        held.release();
        return new ArchiveFile(
                file.path(),
                file.sizeBytes(),
                file.sha256(),
                file.contentSha256(),
                result,
                held.traces,
                held.time,
                fingerprint);
    }

    private static ArchiveFile withoutSweeps(Content file, ReadResult result) {
        return new ArchiveFile(file.path(), file.sizeBytes(), file.sha256(), file.contentSha256(), result, 0, null);
    }

    private final class Collector implements Unpacker.Visitor {
        @Override
        public void plain(Content file) {
            try (HeapShare heap = new HeapShare()) {
                files.add(read(file, heap));
            }
        }

        @Override
        public void packed(Content file, ReadResult result) {
            files.add(withoutSweeps(file, result));
        }

        @Override
        public void unread(String path, ReadResult why) {
            files.add(ArchiveFile.unread(path, 0, why));
        }
    }

    private final class Held implements Consumer<Sweep> {
        private final String path;
        private final List<Sweep> sweeps = new ArrayList<>();
        private long points;
        private long traces;
        private long bytesSinceSweep;
        private boolean released;
        private @Nullable WrittenTime time;

        Held(String path) {
            this.path = path;
        }

        @Override
        public void accept(Sweep sweep) {
            bytesSinceSweep = 0;
            if (traces++ == 0) {
                time = sweep.time();
            }
            sweeps.add(sweep);
            points += sweep.points();
            if (points > HELD_POINTS) {
                release();
            }
        }

        void release() {
            for (int i = 0; i < sweeps.size() && channel.failure() == null; i++) {
                sink.accept(path, traces - sweeps.size() + i, sweeps.get(i));
            }
            sweeps.clear();
            released = true;
        }
    }
}
