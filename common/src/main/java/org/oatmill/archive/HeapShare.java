package org.oatmill.archive;

import java.util.concurrent.Semaphore;
import org.oatmill.text.Internal;

/**
 * A share of this process's heap for one large piece of work, such as a file or campaign of millions of points. Large
 * pieces that would not fit side by side take turns, however many cores there are. A thread holds one share at most.
 */
@Internal
public final class HeapShare implements AutoCloseable {
    private static final int SHARED_MIB =
            mebibytes(sharedBytes(Runtime.getRuntime().maxMemory()));
    private static final Semaphore FREE_MIB = new Semaphore(SHARED_MIB, true);

    private int heldMib;

    /** How much of a heap large work may take. The rest is for Spark, for small work and for the collector. */
    public static long sharedBytes(long heapBytes) {
        return heapBytes / 5 * 3;
    }

    private static int mebibytes(long bytes) {
        return (int) Math.min(Integer.MAX_VALUE, bytes >> 20);
    }

    /** Waits until this much is free, or all that there is. Does nothing if the share is already taken. */
    public void take(long bytes) {
        if (heldMib == 0 && mebibytes(bytes) > 0) {
            heldMib = Math.min(SHARED_MIB, mebibytes(bytes));
            FREE_MIB.acquireUninterruptibly(heldMib);
        }
    }

    @Override
    public void close() {
        FREE_MIB.release(heldMib);
        heldMib = 0;
    }
}
