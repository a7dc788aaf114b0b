package org.oatmill.emission.ambient;

/** One minute, hour, day, week, month or year, from its first instant up to that of the next. */
record TimeBlock(long number, long startMs, long endMs) {
    /** Coverage is counted in so many equal parts of a block, so that it does not depend on the rate of sweeps. */
    static final int SLOTS = 24;

    boolean contains(long timeMs) {
        return timeMs >= startMs && timeMs < endMs;
    }

    int slotOf(long timeMs) {
        return (int) Math.max(0, Math.min(SLOTS - 1, (timeMs - startMs) * SLOTS / Math.max(1, endMs - startMs)));
    }
}
