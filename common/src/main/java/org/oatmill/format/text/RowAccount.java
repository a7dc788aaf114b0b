package org.oatmill.format.text;

import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Holds every reader to two rules: a line that looks like a row of numbers is taken or accounted for, and a file does
 * not run on without rows.
 */
final class RowAccount {
    private static final int MOST_LINES_WITHOUT_A_ROW = 100_000;
    /** Leaves room for the million empty rows with which a spreadsheet can end a file. */
    private static final int MOST_BYTES_WITHOUT_A_ROW = 64 << 20;

    private static final int MOST_OPEN_LINES = 1000;

    private final NavigableMap<Long, String> open = new TreeMap<>();
    private long settledLine;
    private boolean sawRow;
    private long idleLines;
    private long idleBytes;

    void takeRow(long line) {
        accountFor(line);
        sawRow = true;
        idleLines = 0;
        idleBytes = 0;
    }

    void accountFor(long line) {
        settledLine = Math.max(settledLine, line);
        if (!open.isEmpty()) {
            open.remove(line);
        }
    }

    boolean isSettled(long line) {
        return line == settledLine;
    }

    /** Notes a line that no reader took. In a header, numbers with words beside them are settings. */
    void leave(long line, String text, char separator) {
        if (open.size() < MOST_OPEN_LINES
                && (sawRow ? Numbers.startsLikeRow(text, separator) : Numbers.isBareRow(text, separator))) {
            open.put(line, text);
        }
    }

    /** Counts a line that is no row, and tells whether there have been too many since the last row. */
    boolean runsOn(int bytes, boolean empty) {
        idleLines += empty ? 0 : 1;
        idleBytes += bytes + 1L;
        return idleLines > MOST_LINES_WITHOUT_A_ROW || idleBytes > MOST_BYTES_WITHOUT_A_ROW;
    }

    static ReadFailure runningOn(long line) {
        return ReadFailure.overLimit(
                line,
                "found more than " + MOST_LINES_WITHOUT_A_ROW + " lines of text or " + (MOST_BYTES_WITHOUT_A_ROW >> 20)
                        + " MiB without a row of numbers, expected rows; the rest of the file was not read");
    }

    void close() {
        if (!open.isEmpty()) {
            throw ReadFailure.at(
                    open.firstKey(),
                    "found " + ReadFailure.quote(open.firstEntry().getValue()) + ", which looks like a row but belongs"
                            + " to no trace; expected it among the other rows and written like them");
        }
    }
}
