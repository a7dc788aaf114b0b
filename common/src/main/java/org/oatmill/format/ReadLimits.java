package org.oatmill.format;

import java.io.Serializable;
import org.oatmill.format.text.Limits;

/**
 * Bounds that keep one damaged or hostile file from exhausting memory or time.
 *
 * @param maxLineBytes the longest line
 * @param maxPoints the most points in one sweep
 * @param maxUnpackedBytes the most that one compressed file may unpack to, all its members together
 */
public record ReadLimits(int maxLineBytes, int maxPoints, long maxUnpackedBytes) implements Serializable {
    public static final ReadLimits DEFAULT = new ReadLimits(32 << 20, Limits.DEFAULT_POINTS, 64L << 30);

    public ReadLimits {
        if (maxLineBytes < 1 || maxPoints < 1 || maxUnpackedBytes < 1) {
            throw new IllegalArgumentException("found a limit of zero or less, expected positive limits");
        }
    }

    Limits forReaders() {
        return new Limits(maxLineBytes, maxPoints, maxUnpackedBytes);
    }
}
