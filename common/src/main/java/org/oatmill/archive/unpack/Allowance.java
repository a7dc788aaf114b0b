package org.oatmill.archive.unpack;

import java.io.IOException;

/** How much more one file on disk may unpack to, all its layers and members together. */
final class Allowance {
    /** A member's row is held several times over on its way to the driver, so each gets 16 KiB of the heap. */
    private static final long MOST_MEMBERS =
            Math.max(100_000, Runtime.getRuntime().maxMemory() >> 14);

    /** The share of the limit on unpacked bytes that one temporary copy may take. */
    private static final int COPY_DIVISOR = 16;

    private final long limitBytes;
    private long usedBytes;
    private int members;

    Allowance(long limitBytes) {
        this.limitBytes = limitBytes;
    }

    /** Fails if this many bytes are not left. */
    void require(long bytes) throws IOException {
        if (bytes > limitBytes - usedBytes) {
            throw new IOException("found more than " + limitBytes
                    + " unpacked bytes, expected at most that; --max-unpacked-bytes raises the limit");
        }
    }

    void take(long bytes) throws IOException {
        require(bytes);
        usedBytes += bytes;
    }

    /** Fails if a temporary copy of this size is too large. */
    void requireCopy(long bytes) throws IOException {
        if (bytes > limitBytes / COPY_DIVISOR) {
            throw new IOException("found more than " + limitBytes / COPY_DIVISOR + " bytes that need a temporary copy,"
                    + " expected at most that; unpack the outer file, or raise --max-unpacked-bytes");
        }
    }

    /** Fails if this many members are not left. */
    void requireMembers(int count) throws IOException {
        if (count > MOST_MEMBERS - members) {
            throw new IOException("found more than " + MOST_MEMBERS
                    + " members, expected at most that; pack them into several files, or use more heap and --full");
        }
    }

    void takeMember() throws IOException {
        requireMembers(1);
        members++;
    }
}
