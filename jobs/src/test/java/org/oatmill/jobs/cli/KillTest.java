package org.oatmill.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oatmill.testing.Lab.DAY;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.oatmill.jobs.store.Folder;
import org.oatmill.jobs.store.Part;
import org.oatmill.jobs.store.Store;
import org.oatmill.table.Row;
import org.oatmill.testing.Lab;

/** Real processes, ended by SIGKILL. Each starts on what the one before has left. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs Unix signals")
class KillTest {
    private static final int KILLED = 128 + 9;
    private static final String AS_OF = "--as-of=2026-01-01";

    @TempDir
    private Path folder;

    private Path archive;
    private Path out;

    @Test
    void whereverARunIsKilledWholeResultsStayAndTheNextRunEqualsAFreshOne() throws Exception {
        archive = folder.resolve("archive");
        out = folder.resolve("out");
        Lab lab = Lab.in(archive).campaign(DAY, 1);
        assertThat(runHere(out).status()).isZero();
        Output before = new Output(folder.resolve("before"));
        PathUtils.copyDirectory(out, before.folder());
        lab.campaign(DAY, 5);

        try (Program first = fork()) {
            first.await(() -> hasSaid(first, "Ingest:"));
            Program.run(
                    folder,
                    Map.of(),
                    "sh",
                    "-c",
                    "kill -STOP " + first.process().pid());
            Cli second = runHere(out);
            assertThat(second.status()).isEqualTo(1);
            assertThat(second.err()).contains("another run is writing to " + out);
            assertThat(kill(first)).isEqualTo(KILLED);
        }
        new Output(out).assertSameAs(before);

        try (Program analysing = fork()) {
            analysing.await(() -> hasSaid(analysing, "Analyze:"));
            assertThat(kill(analysing)).isEqualTo(KILLED);
        }
        assertThat(out.resolve(".oatmill/staging")).isNotEmptyDirectory();
        new Output(out).assertSameAs(before);

        // The renames after the commit take milliseconds, so this kill comes among them or just after.
        Path manifest = out.resolve(".oatmill/manifest.json");
        FileTime published = Files.getLastModifiedTime(manifest);
        try (Program publishing = fork()) {
            publishing.await(() -> hasSaid(publishing, "Report:"));
            while (publishing.process().isAlive()
                    && !Files.exists(out.resolve(".oatmill/pending.json"))
                    && Files.getLastModifiedTime(manifest).equals(published)) {
                LockSupport.parkNanos(100_000);
            }
            kill(publishing);
        }
        assertThat(publishedState()).isIn("pass 20 [1]", "fail 20 [5]");
        assertThat(new Output(out).summary("lab").get("verdict").asText()).isIn("pass", "fail");

        Cli next = runHere(out);
        assertThat(next.status()).as(next.err()).isZero();
        assertThat(next.err()).contains("Ingest: 6 files, none changed");
        assertThat(publishedState()).isEqualTo("fail 20 [5]");
        assertThat(out.resolve(".oatmill/staging")).isEmptyDirectory();
        runHere(folder.resolve("fresh"));
        new Output(out).assertSameAs(new Output(folder.resolve("fresh")));
    }

    private Cli runHere(Path output) {
        return Cli.run("run", archive, "--out", output, AS_OF);
    }

    private Program fork() throws IOException {
        return Program.start(
                folder,
                Map.of("SPARK_LOCAL_IP", "127.0.0.1"),
                Program.oatmill(folder, List.of(), "run", archive, "--out", out, AS_OF));
    }

    private static boolean hasSaid(Program program, String text) throws IOException {
        return Files.readString(program.err()).contains(text);
    }

    private static int kill(Program program) throws InterruptedException {
        return program.process().destroyForcibly().waitFor();
    }

    /** The verdict, the number of points and their deviations in whole dB, as query and diff would read them. */
    private String publishedState() throws IOException {
        List<Row> points = published("nsa");
        return published("sites").get(0).text("verdict") + " " + points.size() + " "
                + points.stream()
                        .map(point -> Math.round(point.number("deviation_db")))
                        .distinct()
                        .toList();
    }

    private List<Row> published(String table) throws IOException {
        List<Part> parts = Store.publishedTables(Folder.local(out));
        return Store.read(
                Folder.local(out),
                parts.stream().filter(part -> table.equals(part.table())).toList());
    }
}
