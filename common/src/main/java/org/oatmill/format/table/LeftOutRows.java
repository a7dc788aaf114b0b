package org.oatmill.format.table;

import java.util.ArrayList;
import java.util.List;
import org.oatmill.text.Words;

/** Rows of numbers that stand beside the tables over frequency: settings, or a table over something else. */
final class LeftOutRows {
    private long firstLine = Long.MAX_VALUE;
    private long count;
    private long footnoteLine;

    void add(long line, int rows) {
        firstLine = rows > 0 ? Math.min(firstLine, line) : firstLine;
        count += rows;
    }

    /** Notes a line right below the rows that has values but words in place of a frequency; 0 if a table follows it. */
    void footnote(long line) {
        footnoteLine = line;
    }

    List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        if (count > 0) {
            remarks.add("left out: " + Words.count(count, "row") + " of numbers from line " + firstLine
                    + " on, without a heading for frequency");
        }
        if (footnoteLine > 0) {
            remarks.add("line " + footnoteLine + " has words in place of a frequency, and was taken for a footnote");
        }
        return remarks;
    }
}
