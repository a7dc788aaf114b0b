package org.oatmill.jobs.report.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.oatmill.text.Internal;

/** A table on a page. It keeps its first rows and counts the others. */
@Internal
public final class PageTable implements Block {
    private static final int USUAL_ROWS = 60;

    final String caption;
    final List<String> columns;
    public final List<List<Cell>> rows = new ArrayList<>();

    private final String rest;
    private String style = "";
    private int mostRows = USUAL_ROWS;
    private long total;

    /** The rest is the place that holds the rows for which the page has no room. */
    public PageTable(String caption, String rest, String... columns) {
        this.caption = caption;
        this.rest = rest;
        this.columns = List.of(columns);
    }

    public PageTable styled(String styleClasses) {
        style = styleClasses;
        return this;
    }

    public PageTable atMost(int count) {
        mostRows = count;
        return this;
    }

    /** Adds a row of cells and plain texts. */
    public void add(Object... values) {
        if (values.length != columns.size()) {
            throw new IllegalArgumentException("found " + values.length + " cells, expected " + columns);
        }
        if (total++ < mostRows) {
            rows.add(Arrays.stream(values)
                    .map(value -> value instanceof Cell cell ? cell : Cell.of(value.toString()))
                    .toList());
        }
    }

    /** States how many rows there are, where only the first were added. */
    public void outOf(long count) {
        total = count;
    }

    public boolean isEmpty() {
        return total == 0;
    }

    public String style() {
        return style;
    }

    boolean isNumeric(int column) {
        return rows.stream().anyMatch(row -> row.get(column).has("number"));
    }

    /** What to say under the table when it shows so many rows. */
    public String cutNote(int shown) {
        return Room.cutNote(shown, total, rest);
    }
}
