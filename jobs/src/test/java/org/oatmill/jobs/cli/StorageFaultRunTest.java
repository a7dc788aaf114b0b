package org.oatmill.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oatmill.archive.ArchiveFile;
import org.oatmill.archive.FileTree;
import org.oatmill.format.Formats;
import org.oatmill.format.ReadResult;
import org.oatmill.jobs.store.Folder;
import org.oatmill.jobs.store.Store;
import org.oatmill.jobs.store.StoredFile;
import org.oatmill.testing.Lab;
import org.oatmill.testing.Packed;

/** A run on storage that fails, and the runs after it. */
class StorageFaultRunTest {
    private static final Map<String, String> SETTINGS =
            Map.of("spark.hadoop.fs.failing.impl", FailingStorage.class.getName(), "oatmill.logPartBytes", "20000");

    /** Whether to fail, by the name of a file and the place that was last sought in it. */
    private static volatile BiPredicate<String, Long> fails = (name, startByte) -> false;

    @TempDir
    private Path folder;

    /** The local files, as Hadoop reaches an object store. */
    public static final class FailingStorage extends RawLocalFileSystem {
        @Override
        public URI getUri() {
            return URI.create("failing:///");
        }

        @Override
        public FSDataInputStream open(org.apache.hadoop.fs.Path path, int bufferSize) throws IOException {
            byte[] bytes = Files.readAllBytes(pathToFile(path).toPath());
            return new FSDataInputStream(new FSInputStream() {
                private long startByte;
                private int position;

                @Override
                public int read() throws IOException {
                    if (fails.test(path.getName(), startByte)) {
                        throw new IOException("503 Slow Down");
                    }
                    return position < bytes.length ? bytes[position++] & 0xFF : -1;
                }

                @Override
                public void seek(long to) {
                    startByte = to;
                    position = (int) to;
                }

                @Override
                public long getPos() {
                    return position;
                }

                @Override
                public boolean seekToNewSource(long to) {
                    return false;
                }
            });
        }
    }

    @AfterEach
    void restore() {
        SETTINGS.keySet().forEach(System::clearProperty);
        fails = (name, startByte) -> false;
    }

    private Cli run(Object archive, Output output) {
        return Cli.run("run", archive, "--out", output.folder(), "--as-of", "2026-01-01");
    }

    @Test
    void aFaultLeavesItsSiteIncompleteAndTheNextRunMendsIt() throws IOException {
        SETTINGS.forEach(System::setProperty);
        List<String> sites = List.of("one", "two", "three");
        for (String site : sites) {
            Lab.in(folder.resolve("archive/" + site))
                    .edit("site: lab", "site: " + site)
                    .campaign(Lab.DAY, 0.5 * sites.indexOf(site));
        }
        Files.write(folder.resolve("archive/one/split.log"), Packed.log(1000));
        byte[] zip = Packed.zip(Packed.file("a.log", Packed.log(10)), Packed.file("b.log", Packed.log(10)));
        long secondMember = new String(zip, StandardCharsets.ISO_8859_1).indexOf("b.log") + "b.log".length();
        Files.write(folder.resolve("archive/two/logs.zip"), zip);
        Files.createDirectory(folder.resolve("archive/three/" + Lab.DAY + "/.oatmill"));
        String archive = "failing://" + folder.resolve("archive");
        Output output = new Output(folder.resolve("out"));
        // Within the log's last parts, and within the zip's second member, after the first has been written.
        fails = (name, startByte) ->
                name.equals("split.log") ? startByte > 30_000 : name.equals("logs.zip") && startByte == secondMember;

        Cli faulty = run(archive, output);

        assertThat(faulty.status()).as(faulty.err()).isEqualTo(4);
        assertThat(faulty.err()).contains("the storage failed on 2 files", "one/split.log", "503 Slow Down");
        assertThat(faulty.out())
                .containsPattern("one +incomplete")
                .containsPattern("two +incomplete")
                .containsPattern("three +pass");
        assertThat(output.column("select path from {sweeps} where path like '%.log'"))
                .isEmpty();

        fails = (name, startByte) -> false;
        Cli mended = run(archive, output);

        assertThat(mended.status()).as(mended.err()).isZero();
        assertThat(mended.err()).contains("2 to read");
        assertThat(mended.out()).containsPattern("one +pass").containsPattern("two +pass");
        assertThat(output.column("select count(*) from {sweeps} where path like '%.log'"))
                .containsExactly(1020L);
    }

    @Test
    void whatTheFirstReleaseStoredOfAFaultIsReadAgain() throws IOException {
        Path archive = Files.createDirectory(folder.resolve("archive"));
        Files.write(archive.resolve("logs.zip"), Packed.zip(Packed.file("a.log", Packed.log(10))));
        Output output = new Output(folder.resolve("out"));
        FileTree.Entry zip = FileTree.local(archive).list().get(0);
        ReadResult damage = ReadResult.rejected("zip", null, "cannot be unpacked: 503 Slow Down");
        ArchiveFile file = new ArchiveFile(zip.path(), zip.sizeBytes(), "a hash", "a hash", damage, 0, null);
        try (Store store = Store.open(Folder.local(output.folder()))) {
            store.replace(
                    "files",
                    List.of(new StoredFile(file, zip.path(), zip.stamp(), Formats.version(null), List.of()).row()));
            store.publish();
        }

        assertThat(Cli.run("ingest", archive, "--out", output.folder()).status())
                .isZero();

        assertThat(output.column("select count(*) from {sweeps}")).containsExactly(10L);
    }
}
