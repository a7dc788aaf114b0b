package org.oatmill.archive.unpack;

import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.zip.CRC32;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;

/** Counts the bytes that pass, hashes and checks them as asked, and remembers a failure. Closing it does nothing. */
final class CheckedStream extends InputStream {
    /** An unpacker that meets damage drops what it has unpacked in the same call, so calls are kept short. */
    private static final int UNPACK_STEP_BYTES = 2048;

    private final InputStream in;
    private final CRC32 crc = new CRC32();
    private long expectedCrc = -1;
    private @Nullable MessageDigest digest;
    private @Nullable Allowance allowance;
    private @Nullable IOException failure;
    private @Nullable String sha256;
    private boolean ended;
    private long count;

    CheckedStream(InputStream in) {
        this.in = in;
    }

    CheckedStream hashed() {
        digest = DigestUtils.getSha256Digest();
        return this;
    }

    CheckedStream limitedBy(Allowance shared) {
        allowance = shared;
        return this;
    }

    CheckedStream withCrc(long expected) {
        expectedCrc = expected;
        return this;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return readNBytes(one, 0, 1) < 1 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        if (failure != null) {
            throw failure;
        }
        if (ended) {
            return -1;
        }
        try {
            int read = in.read(buffer, offset, allowance == null ? length : Math.min(length, UNPACK_STEP_BYTES));
            if (read >= 0) {
                pass(buffer, offset, read);
            } else {
                end();
            }
            return read;
        } catch (IOException | RuntimeException e) { // unpackers throw either kind at damaged data
            failure = e instanceof IOException checked ? checked : new IOException(e);
            throw failure;
        }
    }

    private void pass(byte[] buffer, int offset, int length) throws IOException {
        if (allowance != null) {
            allowance.take(length);
        }
        if (expectedCrc >= 0) {
            crc.update(buffer, offset, length);
        }
        if (digest != null) {
            digest.update(buffer, offset, length);
        }
        count += length;
    }

    private void end() throws IOException {
        if (expectedCrc >= 0 && crc.getValue() != expectedCrc) {
            throw new IOException("found a wrong checksum: the packed data is damaged");
        }
        ended = true;
        sha256 = digest == null ? null : HexFormat.of().formatHex(digest.digest());
    }

    /** Reads on to the end, but no further than this many bytes. */
    void drain(long mostBytes) {
        try {
            skip(mostBytes);
        } catch (IOException e) {
            failure = e;
        }
    }

    /** The hash of everything; null unless the end was reached. */
    @Nullable
    String sha256() {
        return sha256;
    }

    long count() {
        return count;
    }

    @Nullable
    IOException failure() {
        return failure;
    }
}
