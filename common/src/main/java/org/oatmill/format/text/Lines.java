package org.oatmill.format.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.input.BrokenInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;
import org.oatmill.text.Internal;

/**
 * Cuts a stream of bytes into lines that end in LF, CR LF or CR, without copying them. The byte after a line is always
 * a line end, so a parser may look at it.
 */
@Internal
public final class Lines {
    public static final int HEAD_BYTES = 64 << 10;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final Pattern BLOCK_PREFIX =
            Pattern.compile("(?:\357\273\277)?#([1-9])(\\d++)(?=[A-Za-z!#\"<\\[ ])");
    private static final long EACH_BYTE = 0x0101010101010101L;
    private static final int LARGEST_BUFFER = Integer.MAX_VALUE - 64;
    /** Instruments end fields with a zero byte. So many in one line are a disk block that was never written. */
    private static final int ZEROS_OF_A_HOLE = 256;

    private final InputStream in;
    private final int maxLineBytes;
    private byte[] buffer = new byte[HEAD_BYTES + Long.BYTES];
    private long bufferOffset;
    private int filled;
    private boolean ended;
    private @Nullable IOException failure;
    private int next;
    private int start;
    private int end;
    private long number;
    private int zeros;
    private boolean discarding;

    /** Reads the head of the stream. A failure of the stream is thrown only after the lines before it were given. */
    public Lines(InputStream in, Limits limits, long firstLine) {
        this.in = in;
        this.maxLineBytes = Math.min(limits.maxLineBytes(), LARGEST_BUFFER / 2);
        this.number = firstLine - 1;
        while (!ended && filled < HEAD_BYTES) {
            readMore();
        }
        next = blockPrefixLength();
    }

    /**
     * A file that was fetched over a bus may start like "#3236": the count of digits, then that of bytes (IEEE 488.2).
     */
    private int blockPrefixLength() {
        String start = new String(buffer, 0, Math.min(filled, 16), StandardCharsets.ISO_8859_1);
        Matcher prefix = BLOCK_PREFIX.matcher(start);
        return prefix.lookingAt()
                        && prefix.group(1).charAt(0) - '0' == prefix.group(2).length()
                ? prefix.end()
                : 0;
    }

    /** The first bytes. Valid until the first line is read. */
    public byte[] head() {
        return Arrays.copyOfRange(buffer, next, filled);
    }

    /** Throws if the stream has failed already. */
    public void checkStream() throws IOException {
        if (failure != null) {
            throw failure;
        }
    }

    /** The whole stream again, in place of reading lines. */
    public InputStream unread() {
        return new SequenceInputStream(
                new ByteArrayInputStream(buffer, 0, filled),
                failure == null ? CloseShieldInputStream.wrap(in) : new BrokenInputStream((Throwable) failure));
    }

    /** The lines of the same stream, turned from the given encoding into UTF-8. */
    public Lines transcoded(Charset encoding, Limits limits) throws IOException {
        InputStream utf8 = ReaderInputStream.builder()
                .setReader(new InputStreamReader(unread(), encoding))
                .setCharset(StandardCharsets.UTF_8)
                .get();
        return new Lines(utf8, limits, 1);
    }

    /** Moves to the next line. After a {@link ReadFailure} it can go on with the line that follows. */
    public boolean next() throws IOException {
        while (discarding) {
            next = lineEnd(next);
            discarding = next == filled && !ended;
            if (discarding) {
                makeRoomAndRead();
            }
        }
        zeros = 0;
        int p = lineEnd(next);
        while (!ended && p - next <= maxLineBytes && (p == filled || (p + 1 == filled && buffer[p] == '\r'))) {
            int scanned = p - next;
            makeRoomAndRead();
            p = lineEnd(next + scanned);
        }
        if (p - next > maxLineBytes) {
            discarding = true;
            next = p;
            throw ReadFailure.overLimit(
                    number + 1, "a line of more than " + maxLineBytes + " bytes", maxLineBytes, "--max-line-bytes");
        }
        if (p == filled) {
            checkStream();
            buffer[p] = '\n';
            if (p - next == zeros) {
                return false;
            }
        }
        start = p - next >= 3 && startsWithByteOrderMark(next) ? next + 3 : next;
        end = p;
        next = Math.min(filled, p + (buffer[p] == '\r' && p + 1 < filled && buffer[p + 1] == '\n' ? 2 : 1));
        number++;
        if (zeros >= ZEROS_OF_A_HOLE) {
            throw ReadFailure.at(number, "found " + zeros + " zero bytes, as a crash leaves them, expected text");
        }
        return true;
    }

    private boolean startsWithByteOrderMark(int p) {
        return buffer[p] == (byte) 0xEF && buffer[p + 1] == (byte) 0xBB && buffer[p + 2] == (byte) 0xBF;
    }

    /** Looks at eight bytes at a time for one that is at most CR. */
    private int lineEnd(int from) {
        int p = from;
        while (p < filled) {
            long word = word(buffer, p);
            long low = (word - EACH_BYTE * ('\r' + 1)) & ~word & (EACH_BYTE << 7);
            if (low == 0) {
                p += Long.BYTES;
                continue;
            }
            p += Long.numberOfTrailingZeros(low) >>> 3;
            if (p >= filled || buffer[p] == '\n' || buffer[p] == '\r') {
                break;
            }
            zeros += buffer[p++] == 0 ? 1 : 0;
        }
        return Math.min(p, filled);
    }

    /** How often a byte occurs between two places of the current line. */
    int count(int from, int to, char wanted) {
        long sevenBits = EACH_BYTE * 0x7F;
        int count = 0;
        for (int p = from; p < to; p += Long.BYTES) {
            long difference = word(buffer, p) ^ (EACH_BYTE * wanted);
            long found = ~(((difference & sevenBits) + sevenBits) | difference | sevenBits);
            count += Long.bitCount(found << (8 * Math.max(0, p + Long.BYTES - to)));
        }
        return count;
    }

    /** Eight bytes, the first in the lowest place. The buffer has room for this up to the byte after any line. */
    static long word(byte[] bytes, int index) {
        return (long) WORDS.get(bytes, index);
    }

    private void makeRoomAndRead() {
        if (next > 0) {
            System.arraycopy(buffer, next, buffer, 0, filled - next);
            bufferOffset += next;
            filled -= next;
            next = 0;
        }
        if (filled == buffer.length - Long.BYTES) {
            buffer = Arrays.copyOf(buffer, (int) Math.min(2L * filled, maxLineBytes + 2L) + Long.BYTES);
        }
        readMore();
    }

    private void readMore() {
        try {
            int count = in.read(buffer, filled, buffer.length - Long.BYTES - filled);
            ended = count < 0;
            filled += Math.max(count, 0);
        } catch (IOException | UncheckedIOException e) {
            failure = e instanceof IOException checked ? checked : new IOException(e.getMessage(), e);
            ended = true;
        }
    }

    byte[] buffer() {
        return buffer;
    }

    int start() {
        return start;
    }

    int end() {
        return end;
    }

    long number() {
        return number;
    }

    /** Where in the stream the current line starts. */
    public long offset() {
        return bufferOffset + start;
    }

    public long bytesRead() {
        return bufferOffset + filled;
    }

    /** False for a last line that has no line end. */
    public boolean terminated() {
        return end < filled;
    }
}
