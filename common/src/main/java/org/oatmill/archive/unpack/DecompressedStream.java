package org.oatmill.archive.unpack;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.XZInputStream;

/**
 * The content of a gzip, xz or bzip2 file. Such a file may hold several streams one after another, and may end in the
 * zero bytes with which tape and pipe tools fill their last block.
 */
final class DecompressedStream extends InputStream {
    private static final int BUFFER_BYTES = 1 << 16;
    /** The strongest preset of xz needs 65 MiB to unpack. */
    private static final int XZ_MEMORY_KIB = 128 << 10;

    private final Packing compression;
    private final InputStream packed;
    private @Nullable InputStream current;

    DecompressedStream(Packing compression, InputStream packed) {
        this.compression = compression;
        this.packed = new BufferedInputStream(packed, BUFFER_BYTES);
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return readNBytes(one, 0, 1) < 1 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        while (current != null || hasAnotherStream()) {
            current = current != null ? current : start(CloseShieldInputStream.wrap(packed));
            int read = current.read(buffer, offset, length);
            if (read >= 0) {
                return read;
            }
            close();
        }
        return -1;
    }

    private InputStream start(InputStream in) throws IOException {
        return switch (compression) {
            case GZIP -> new GzipCompressorInputStream(in);
            case BZIP2 -> new BZip2CompressorInputStream(in);
            default -> new XZInputStream(in, XZ_MEMORY_KIB);
        };
    }

    private boolean hasAnotherStream() throws IOException {
        packed.mark(1);
        int next = packed.read();
        if (next > 0) {
            packed.reset();
            return true;
        }
        while (next == 0) {
            next = packed.read();
        }
        if (next > 0) {
            throw new IOException("found data after a run of zero bytes, expected the end: the file is damaged");
        }
        return false;
    }

    @Override
    public void close() throws IOException {
        if (current != null) {
            current.close();
            current = null;
        }
    }
}
