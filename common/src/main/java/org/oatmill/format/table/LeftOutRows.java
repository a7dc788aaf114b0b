package org.oatmill.format.table;

import java.util.ArrayList;
import java.util.List;
import org.oatmill.format.text.Numbers;
import org.oatmill.text.Words;

/** Rows of numbers that stand beside the tables over frequency: settings, or a table over something else. */
final class LeftOutRows {
    private long firstLine = Long.MAX_VALUE;
    private long count;
    private long footnoteLine;
    private long firstStruckOut;
    private long lastStruckOut;
    private long struckOut;

    /**
     * Refuses a line of text that is a row of the table beside it all the same: a comment that holds such a row, or a
     * row that is written in another way.
     *
     * @param neighbour a row that the table has taken
     * @param isAbove whether the line stands above the table's first row
     */
    void examine(TableRow line, TableHeader header, TableRow neighbour, boolean isAbove) {
        boolean isRow = line.comment
                ? Numbers.startsLikeRow(line.text, line.separator)
                        || (!line.blankSeparated && line.numbers() > 1 && header.fits(line))
                        || line.isShapedLike(neighbour)
                : (isAbove || neighbour.shape().startsWith("a")) && line.isShapedLike(neighbour);
        if (isRow) {
            stray(line);
        }
    }

    /** The same for the lines between the headings, if there are any, and a row. */
    void examineAbove(List<TableRow> above, TableHeader header, TableRow row) {
        int from = above.size();
        while (from > 0
                && (above.get(from - 1).numbers() > 0
                        || above.get(from - 1).shape().contains("9"))) {
            from--;
        }
        above.subList(from, above.size()).forEach(line -> examine(line, header, row, true));
    }

    /** A row that no table has taken rejects the file, unless it was left out on purpose. */
    void stray(TableRow row) {
        if (!row.struckOut) {
            throw row.unexpected("a frequency and its values, written like the other rows"
                    + (row.comment ? " and without the mark before them" : "")
                    + "; to leave a row out, start it with #");
        }
        if (row.line > lastStruckOut) {
            firstStruckOut = struckOut == 0 ? row.line : firstStruckOut;
            lastStruckOut = row.line;
            struckOut++;
        }
    }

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
        if (struckOut > 0) {
            remarks.add("left out: " + Words.count(struckOut, "row") + " marked with #, from line " + firstStruckOut
                    + " on");
        }
        if (footnoteLine > 0) {
            remarks.add("line " + footnoteLine + " has words in place of a frequency, and was taken for a footnote");
        }
        return remarks;
    }
}
