package org.oatmill.jobs.report.section;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.oatmill.jobs.report.page.Block;
import org.oatmill.jobs.report.page.Cell;
import org.oatmill.jobs.report.page.Figures;
import org.oatmill.jobs.report.page.Page;
import org.oatmill.jobs.report.page.PageTable;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;

/** The first of the files that were rejected, read in part or skipped, and how many there are. */
@Internal
public final class TroubledFiles implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int LISTED = 100;

    @SuppressWarnings("serial") // a TreeMap of ArrayLists
    private final Map<String, List<Row>> first = new TreeMap<>();

    private final TreeMap<String, Long> counts = new TreeMap<>();

    /** Takes a row of the files table that has a reason. */
    public void add(Row file) {
        if (counts.merge(file.text("state"), 1L, Long::sum) <= LISTED) {
            first.computeIfAbsent(file.text("state"), state -> new ArrayList<>())
                    .add(file);
        }
    }

    public long count(String state) {
        return counts.getOrDefault(state, 0L);
    }

    public void describe(Page.Section section, String where) {
        section.add("Rejected files" + where, grid("rejected", "Cause"));
        section.add("Partly read files" + where, grid("ingested", "What was lost"));
        section.add(
                Block.folded("Skipped files" + where + ": " + Figures.count(count("skipped")), grid("skipped", "Why")));
    }

    private PageTable grid(String state, String reason) {
        PageTable grid = new PageTable("", "the table files", "File", "Format", reason).atMost(LISTED);
        for (Row file : first.getOrDefault(state, List.of())) {
            grid.add(
                    Cell.code(file.text("path")),
                    file.has("format") ? file.text("format") : Cell.absent("none"),
                    file.text("reason"));
        }
        grid.outOf(count(state));
        return grid;
    }
}
