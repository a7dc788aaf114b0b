package org.oatmill.jobs.analyze.task;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.jobs.store.StoredFile;
import org.oatmill.text.Words;

/**
 * The heap that it takes to judge some files together, reckoned before any sweep is loaded. The figures are upper
 * bounds, measured on NSA campaigns with a budget.
 *
 * @param points those of all traces, which are all loaded
 * @param usedPoints those of the traces that a rule can take
 * @param resultRows the most rows of results that they can give
 */
record HeapNeed(long points, long usedPoints, long resultRows) {
    /** Frequency, level and phase, and the buffers through which they come. */
    private static final long BYTES_PER_POINT = 32;

    private static final long BYTES_PER_USED_POINT = 150;
    private static final long BYTES_PER_ROW = 900;
    /** Smaller work shares its task with other work, and need not wait for its turn. */
    private static final long LARGE_BYTES = 64 << 20;
    /** The collector keeps up to a ninth of -Xmx for itself. */
    private static final double XMX_PER_USABLE = 9.0 / 8;

    /** Files that are the steps of one scan share their rows; the map gives the number of steps by path. */
    static HeapNeed of(Collection<StoredFile> files, Map<String, Integer> scanSteps) {
        return new HeapNeed(
                files.stream().mapToLong(StoredFile::points).sum(),
                files.stream().mapToLong(HeapNeed::usedPoints).sum(),
                files.stream()
                        .mapToLong(file -> usedPoints(file)
                                / scanSteps.getOrDefault(file.file().path(), 1))
                        .sum());
    }

    /** Of a network analyser's parameters, a rule takes one. */
    private static long usedPoints(StoredFile file) {
        return "touchstone".equals(file.file().result().format())
                ? file.points() / Math.max(1, file.file().traces())
                : file.points();
    }

    long sweepBytes() {
        return BYTES_PER_POINT * points;
    }

    long bytes() {
        return sweepBytes() + BYTES_PER_USED_POINT * usedPoints + BYTES_PER_ROW * resultRows;
    }

    boolean isLarge() {
        return bytes() > LARGE_BYTES;
    }

    /** The finding for files that need more than their share of the heap. */
    static Flaw tooLarge(List<String> paths, long points, long neededBytes, long allowedBytes, long heapBytes) {
        long gibibytes = (long) Math.ceil(XMX_PER_USABLE * heapBytes * neededBytes / allowedBytes / (1 << 30));
        return Code.TOO_LARGE
                .flaw(String.format(
                        Locale.ROOT,
                        "found %,d points in %s, too many for Java's heap; run again with"
                                + " OATMILL_JAVA_OPTS=-Xmx%dg, or as much executor memory",
                        points,
                        Words.list(paths),
                        gibibytes))
                .in(paths);
    }
}
