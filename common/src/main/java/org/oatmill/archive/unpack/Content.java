package org.oatmill.archive.unpack;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;
import org.oatmill.text.Internal;

/** One file on disk or in a packed folder, with its compressions undone. */
@Internal
public final class Content implements AutoCloseable {
    static final int MOST_COMPRESSIONS = 4;

    /** How much further an unwanted file is unpacked, so that one of ordinary size gets its hashes and checksums. */
    private static final long UNWANTED_BYTES = 16 << 20;

    private final String path;
    private final CheckedStream stored;
    private final long statedBytes;
    private final boolean onDisk;
    private final List<DecompressedStream> compressions = new ArrayList<>();
    private CheckedStream plain;
    private InputStream stream;
    private @Nullable Packing packing;

    private Content(String path, CheckedStream stored, long statedBytes, boolean onDisk) {
        this.path = path;
        this.stored = stored;
        this.statedBytes = statedBytes;
        this.onDisk = onDisk;
        this.plain = stored;
        this.stream = stored;
    }

    static Content onDisk(String path, InputStream stored, Allowance allowance) {
        return new Content(path, new CheckedStream(stored).hashed(), 0, true).open(allowance, true);
    }

    static Content member(String path, CheckedStream stored, long sizeBytes, Allowance allowance) {
        return new Content(path, stored.hashed(), sizeBytes, false).open(allowance, true);
    }

    /** A second pass over bytes that have been hashed and counted. */
    static Content again(InputStream stored) {
        return new Content("", new CheckedStream(stored), 0, false).open(new Allowance(Long.MAX_VALUE), false);
    }

    private Content open(Allowance allowance, boolean hashed) {
        packing = peek();
        while (packing != null && packing.isCompression() && compressions.size() < MOST_COMPRESSIONS) {
            DecompressedStream decompressed = new DecompressedStream(packing, stream);
            compressions.add(decompressed);
            plain = new CheckedStream(decompressed).limitedBy(allowance);
            plain = hashed ? plain.hashed() : plain;
            packing = peek();
        }
        return this;
    }

    private @Nullable Packing peek() {
        stream = new BufferedInputStream(plain, Packing.HEAD_BYTES);
        stream.mark(Packing.HEAD_BYTES);
        try {
            byte[] head = stream.readNBytes(Packing.HEAD_BYTES);
            stream.reset();
            return Packing.of(head);
        } catch (IOException remembered) {
            stream = plain;
            return null;
        }
    }

    /** How what is left is packed; null for a plain file, and for one whose first bytes cannot be had. */
    @Nullable
    Packing packing() {
        return packing;
    }

    boolean isCompressed() {
        return !compressions.isEmpty();
    }

    /** Lets the bytes be read once more, from another stream, after they have been hashed. */
    Content rewound(InputStream sameBytes) {
        stream = sameBytes;
        return this;
    }

    public String path() {
        return path;
    }

    /** The plain bytes. */
    public InputStream stream() {
        return stream;
    }

    /**
     * Reads what is left, for the hashes and checksums.
     *
     * @param wanted false if nothing of the file is kept, which is then not unpacked to its end if that is far off
     */
    public void finish(boolean wanted) {
        long mostBytes = wanted ? Long.MAX_VALUE : UNWANTED_BYTES;
        if (isCompressed()) {
            plain.drain(mostBytes);
        }
        stored.drain(onDisk ? Long.MAX_VALUE : mostBytes);
    }

    /** What kept the plain bytes from being read, if anything has. */
    public @Nullable IOException failure() {
        return plain.failure();
    }

    public long sizeBytes() {
        return Math.max(statedBytes, stored.count());
    }

    /** Of the bytes as stored; null unless all were read. */
    public @Nullable String sha256() {
        return stored.sha256();
    }

    /** Of the plain bytes; null unless all were read. */
    public @Nullable String contentSha256() {
        return plain.sha256();
    }

    @Override
    public void close() {
        compressions.forEach(IOUtils::closeQuietly);
    }
}
