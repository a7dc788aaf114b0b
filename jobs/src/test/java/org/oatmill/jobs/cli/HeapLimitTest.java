package org.oatmill.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oatmill.jobs.store.Folder;
import org.oatmill.jobs.store.Store;
import org.oatmill.table.Row;
import org.oatmill.testing.Lab;

/** Large campaigns. Analysis goes by the stored count of points, so small files are given the counts of large ones. */
class HeapLimitTest {
    private static final String LATER = "2025-09-09";

    @TempDir
    private Path folder;

    private Output output;

    private Cli analyze(Object... options) {
        List<Object> args = new ArrayList<>(List.of("analyze", "--out", output.folder(), "--as-of", "2026-01-01"));
        args.addAll(List.of(options));
        Cli run = Cli.run(args.toArray());
        assertThat(run.status()).as(run.err()).isZero();
        return run;
    }

    private void inStore(Consumer<Store> change) throws IOException {
        try (Store store = Store.open(Folder.local(output.folder()))) {
            change.accept(store);
            store.publish();
        }
    }

    private static void count(Store store, Map<String, Long> pointsByPath) {
        List<Row> files = store.read("files");
        files.forEach(file -> file.set("points", pointsByPath.getOrDefault(file.text("path"), file.count("points"))));
        store.replace("files", files);
    }

    @Test
    void whatDoesNotFitIsRefusedByNameUntilTheHeapGrows() throws IOException {
        List<String> sites = List.of("huge", "large", "table");
        for (int i = 0; i < sites.size(); i++) {
            Lab.in(folder.resolve("archive/" + sites.get(i)))
                    .edit("site: lab", "site: " + sites.get(i))
                    .campaign(Lab.DAY, 0.5 + i)
                    .campaign(LATER, 5 + i);
        }
        output = new Output(folder.resolve("out"));
        Cli.run("ingest", folder.resolve("archive"), "--out", output.folder());
        assertThat(output.column("select points from {files} where path like '%/H.csv'"))
                .hasSize(6)
                .containsOnly((long) Lab.MHZ.length);
        String huge = "huge/" + LATER + "/H.csv";
        inStore(store -> count(
                store,
                Map.of(
                        huge,
                        9_000_000_000L,
                        "large/" + LATER + "/H.csv",
                        200_000L,
                        "table/cal/tx.csv",
                        9_000_000_000L)));

        assertThat(analyze().out())
                .containsPattern("huge +incomplete +NSA campaign " + LATER)
                .containsPattern("large +fail")
                .containsPattern("table +incomplete");
        assertThat(output.column(
                        "select distinct site || ' ' || campaign from {campaign_findings} where code = 'too_large'"))
                .contains("huge " + LATER)
                .doesNotContain("huge " + Lab.DAY);
        assertThat(output.column("select reasons from {sites} where site = 'table'")
                        .toString())
                .contains("9,000,000,000 points in table/cal/tx.csv", "-Xmx");
        assertThat(output.column("select count(*) from {nsa} where site = 'large' and abs(deviation_db - 6) < 0.01"))
                .containsExactly(2L * Lab.MHZ.length);

        // The same heap gives the same refusals, and a larger one is tried without --full.
        assertThat(analyze().err()).contains("none changed");
        inStore(store -> {
            count(store, Map.of(huge, 10L, "table/cal/tx.csv", 2L));
            store.state().replace("refusing_heap_bytes", "1");
        });
        assertThat(analyze().out()).containsPattern("huge +fail").containsPattern("table +fail");
    }
}
