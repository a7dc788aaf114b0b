package org.oatmill.jobs.report.section;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.oatmill.jobs.report.files.RowType;
import org.oatmill.jobs.store.Part;
import org.oatmill.jobs.store.PartReader;
import org.oatmill.jobs.store.Workspace;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;

/**
 * Everything that one site's report is made from.
 *
 * @param site its row of the sites table
 * @param sharedRows its rows of the small tables that all sites share, such as campaigns
 * @param troubledFiles the first of its rows of the files table that have a reason
 * @param parts its parts of all other tables
 */
@Internal
public record SiteResults(
        Row site, List<Row> sharedRows, TroubledFiles troubledFiles, List<Part> parts, Workspace workspace)
        implements Serializable {

    public String id() {
        return site.text("site");
    }

    public LocalDate asOf() {
        return site.date("as_of").orElseThrow();
    }

    /** Oldest first. */
    public List<Row> campaigns(String kind) {
        return rows("campaigns").stream()
                .filter(row -> row.text("kind").equals(kind))
                .toList();
    }

    public List<Part> parts(String table) {
        return parts.stream().filter(part -> table.equals(part.table())).toList();
    }

    /** All its rows of a small table. */
    public List<Row> rows(String table) {
        List<Row> rows = new ArrayList<>();
        stream(table, rows::add);
        return rows;
    }

    /** Its rows of a table of any size, one at a time. */
    public void stream(String table, Consumer<Row> action) {
        sharedRows.stream().filter(row -> row.table().name().equals(table)).forEach(action);
        for (Part part : parts(table)) {
            try (PartReader rows = workspace.read(part)) {
                rows.forEachRemaining(action);
            }
        }
    }

    /** Whether a row of any table belongs to a campaign. */
    public static boolean isOf(Row campaign, Row row) {
        return row.text("campaign").equals(campaign.text("campaign"))
                && row.text("kind").equals(campaign.text("kind"));
    }

    public <R extends Record> List<R> rows(RowType<R> type) {
        return rows(type, row -> true);
    }

    public <R extends Record> List<R> rows(RowType<R> type, Predicate<R> wanted) {
        List<R> rows = new ArrayList<>();
        stream(type, row -> {
            if (wanted.test(row)) {
                rows.add(row);
            }
        });
        return rows;
    }

    public <R extends Record> void stream(RowType<R> type, Consumer<R> action) {
        stream(type.table(), row -> action.accept(type.read(row)));
    }

    /** Hands over each run of a table's rows that have the same key. */
    public <R extends Record> void runs(RowType<R> type, Function<R, List<String>> key, Consumer<List<R>> action) {
        List<R> run = new ArrayList<>();
        stream(type, row -> {
            if (!run.isEmpty() && !key.apply(row).equals(key.apply(run.get(0)))) {
                action.accept(List.copyOf(run));
                run.clear();
            }
            run.add(row);
        });
        if (!run.isEmpty()) {
            action.accept(run);
        }
    }
}
