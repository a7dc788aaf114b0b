package org.oatmill.archive.unpack;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.channels.CloseShieldChannel;
import org.apache.commons.io.function.Uncheck;

/**
 * Bytes from within a packed file that must be read more than once: in memory if they are few, else in the temporary
 * folder. A failure of that folder is no fault of the file, so it is thrown unchecked and ends the command.
 */
final class TemporaryCopy implements AutoCloseable {
    private static final int MEMORY_BYTES = 8 << 20;

    private final SeekableByteChannel copy;
    private final RetryingChannel channel;

    private TemporaryCopy(SeekableByteChannel copy) {
        this.copy = copy;
        this.channel = new RetryingChannel(() -> CloseShieldChannel.wrap(copy).position(0), 0);
    }

    /** Copies a stream. The checked failures are those of the stream and of the limit. */
    static TemporaryCopy of(InputStream in, Allowance allowance) throws IOException {
        byte[] block = in.readNBytes(MEMORY_BYTES);
        if (block.length < MEMORY_BYTES) {
            return new TemporaryCopy(new SeekableInMemoryByteChannel(block));
        }
        SeekableByteChannel file = Uncheck.get(() -> Files.newByteChannel(
                Files.createTempFile("oatmill-", ".tmp"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE));
        try {
            long copiedBytes = 0;
            for (int length = block.length; length > 0; length = in.readNBytes(block, 0, block.length)) {
                copiedBytes += length;
                allowance.requireCopy(copiedBytes);
                ByteBuffer bytes = ByteBuffer.wrap(block, 0, length);
                while (bytes.hasRemaining()) {
                    Uncheck.get(() -> file.write(bytes));
                }
            }
            return new TemporaryCopy(file);
        } catch (IOException | RuntimeException e) {
            IOUtils.closeQuietly(file);
            throw e;
        }
    }

    RetryingChannel channel() {
        return channel;
    }

    @Override
    public void close() {
        IOUtils.closeQuietly(copy);
        IOException failure = channel.failure();
        if (failure != null) {
            throw new UncheckedIOException(failure);
        }
    }
}
