package org.oatmill.format.text;

import org.oatmill.text.Internal;

/** The limits of one reading, applied to a sweep and to all that is held in memory for one file. */
@Internal
public record Limits(int maxLineBytes, int maxPoints, long maxUnpackedBytes) {
    public static final int DEFAULT_POINTS = 5_000_000;

    /** The most columns of a table, and the most traces of a file that is not a log. */
    public static final int MAX_TRACES = 65_536;

    private static final int SWEEPS_HELD = 4;

    /** The most points in all the traces of one file. Lowering the limit on a sweep does not lower this. */
    public long heldPoints() {
        return Math.min((long) SWEEPS_HELD * Math.max(maxPoints, DEFAULT_POINTS), Integer.MAX_VALUE / 4);
    }

    public void checkPoints(long points, long traces, long line) {
        if (points > maxPoints) {
            throw ReadFailure.overLimit(line, "a sweep of " + points + " or more points", maxPoints, "--max-points");
        }
        checkHeld(points * traces, line);
    }

    public void checkHeld(long points, long line) {
        if (points > heldPoints()) {
            throw ReadFailure.overLimit(
                    line, points + " or more points in all traces together", heldPoints(), "--max-points");
        }
    }
}
