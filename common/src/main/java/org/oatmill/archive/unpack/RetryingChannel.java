package org.oatmill.archive.unpack;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;
import org.oatmill.text.Internal;

/**
 * A stored file that is opened anew, at the same place, when a read fails. A failure that lasts is remembered here,
 * below all unpackers and readers, which cannot tell it from damage to the file.
 */
@Internal
public final class RetryingChannel implements SeekableByteChannel {
    private static final int ATTEMPTS = 3;

    private final IOSupplier<SeekableByteChannel> opener;
    private final long listedBytes;
    private @Nullable SeekableByteChannel file;
    private @Nullable IOException failure;
    private long filePosition;
    private long position;
    private boolean open = true;

    /** The file is opened on first use. If it ends before its listed size, that is a failure too. */
    public RetryingChannel(IOSupplier<SeekableByteChannel> opener, long listedBytes) {
        this.opener = opener;
        this.listedBytes = listedBytes;
    }

    /** The failure that outlasted all attempts. If there is one, nothing that was read can be taken for the file. */
    public @Nullable IOException failure() {
        return failure;
    }

    /** The bytes from a position on. Closing the stream closes the channel. */
    public InputStream from(long startByte) {
        position = startByte;
        return Channels.newInputStream(this);
    }

    @Override
    public int read(ByteBuffer target) throws IOException {
        int start = target.position();
        int read = attempt(channel -> readAtPosition(channel, target.position(start)));
        position += Math.max(0, read);
        return read;
    }

    private int readAtPosition(SeekableByteChannel channel, ByteBuffer target) throws IOException {
        if (filePosition != position) {
            // A damaged zip file can point anywhere, and the system refuses some places beyond the end.
            if (position >= Math.max(listedBytes, channel.size())) {
                return -1;
            }
            channel.position(position);
        }
        int read = channel.read(target);
        filePosition = position + Math.max(0, read);
        if (read < 0 && position < listedBytes) {
            throw new IOException("found the end after " + position + " bytes, expected " + listedBytes);
        }
        return read;
    }

    private <T> T attempt(IOFunction<SeekableByteChannel, T> step) throws IOException {
        for (int attempt = 1; failure == null; attempt++) {
            try {
                file = file != null ? file : opener.get();
                return step.apply(file);
            } catch (IOException | RuntimeException e) { // object stores' clients throw either kind
                release();
                if (attempt == ATTEMPTS) {
                    failure = e instanceof IOException checked ? checked : new IOException(e);
                }
            }
        }
        throw failure;
    }

    private void release() {
        IOUtils.closeQuietly(file);
        file = null;
        filePosition = 0;
    }

    @Override
    public long position() {
        return position;
    }

    @Override
    public RetryingChannel position(long newPosition) throws IOException {
        if (newPosition < 0) {
            throw new IOException("found an offset before the start of the file");
        }
        position = newPosition;
        return this;
    }

    @Override
    public long size() throws IOException {
        return attempt(SeekableByteChannel::size);
    }

    @Override
    public int write(ByteBuffer source) {
        throw new NonWritableChannelException();
    }

    @Override
    public SeekableByteChannel truncate(long size) {
        throw new NonWritableChannelException();
    }

    @Override
    public boolean isOpen() {
        return open;
    }

    @Override
    public void close() {
        open = false;
        release();
    }
}
