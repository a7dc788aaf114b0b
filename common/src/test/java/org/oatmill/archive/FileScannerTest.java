package org.oatmill.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.oatmill.testing.Packed.gzip;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.function.Uncheck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oatmill.format.ReadLimits;
import org.oatmill.testing.Judged;
import org.oatmill.testing.Lab;
import org.oatmill.testing.Packed;

/** Listing, and reading packed files in place. */
class FileScannerTest {
    private static final byte[] TABLE = "Frequency (MHz),Level (dBuV)\n30,41.5\n40,42.5\n".getBytes(UTF_8);

    @TempDir
    private Path folder;

    private final Map<String, ArchiveFile> files = new TreeMap<>();
    private final Map<String, List<Double>> firstLevels = new TreeMap<>();

    private void scan(ReadLimits limits) throws IOException {
        FileTree tree = FileTree.local(folder);
        for (FileTree.Entry entry : tree.list()) {
            FileScanner.scan(
                            tree,
                            entry,
                            limits,
                            (path, index, sweep) -> firstLevels
                                    .computeIfAbsent(path, key -> new ArrayList<>())
                                    .add(sweep.level()[0]))
                    .forEach(file -> assertThat(files.put(file.path(), file)).isNull());
        }
    }

    private String outcome(String path) {
        return files.get(path).result().state() + " " + files.get(path).result().message();
    }

    private static byte[] zip(Map<String, byte[]> members) {
        return Packed.zip(members.entrySet().stream()
                .map(member -> Packed.file(member.getKey(), member.getValue()))
                .toArray(Packed.Item[]::new));
    }

    private static byte[] tar(String... names) {
        return Packed.tar(
                Arrays.stream(names).map(name -> Packed.file(name, TABLE)).toArray(Packed.Item[]::new));
    }

    @Test
    void anyNameIsReadAndLoopsEnd() throws IOException {
        List<String> names =
                List.of("_a", ".b", "12:30.csv", "#c", "50%.csv", "%41", "[d] (e){f}", "g h", "측정.csv", "a\nb");
        for (String name : names) {
            Files.write(folder.resolve(name), TABLE);
        }
        Files.createDirectory(folder.resolve("sub"));
        Files.createSymbolicLink(folder.resolve("sub/up"), Path.of(".."));
        Files.createSymbolicLink(folder.resolve("above"), Path.of(".."));
        Files.createSymbolicLink(folder.resolve("self"), Path.of("self"));
        Files.createDirectories(folder.resolve("out/" + FileTree.OUTPUT_MARKER + "/staging"));
        Files.write(folder.resolve("out/fleet.csv"), TABLE);
        scan(ReadLimits.DEFAULT);

        assertThat(firstLevels).containsOnlyKeys(names);
        assertThat(files).hasSize(names.size() + 3);
        assertThat(List.of("sub/up", "above")).allMatch(link -> outcome(link).startsWith("SKIPPED a link"));
        assertThat(outcome("self")).startsWith("REJECTED found a link that leads nowhere");
        // From sha256sum.
        assertThat(files.get("_a").sha256())
                .isEqualTo("aca5ef744e21395dc894b516186f2f0b81e9928febbd262b477803c88b4f8c69");
    }

    @Test
    void packedFilesGiveTheSameSweepsAndContentHash() throws IOException {
        Files.write(folder.resolve("plain.csv"), TABLE);
        Files.write(folder.resolve("one.csv.gz"), gzip(TABLE));
        Files.write(
                folder.resolve("z.zip"),
                zip(Map.of("in/측정.csv", TABLE, "b.csv.gz", gzip(TABLE), "../../up.csv", TABLE)));
        Files.write(folder.resolve("t.tar.gz"), gzip(tar("./측정.csv", "twice", "twice")));
        scan(ReadLimits.DEFAULT);

        assertThat(firstLevels)
                .containsOnlyKeys(
                        "plain.csv",
                        "one.csv.gz",
                        "z.zip/in/측정.csv",
                        "z.zip/b.csv.gz",
                        "z.zip/%2E%2E/%2E%2E/up.csv",
                        "t.tar.gz/측정.csv",
                        "t.tar.gz/twice");
        assertThat(outcome("t.tar.gz/twice~1")).startsWith("SKIPPED replaced by a later member");
        firstLevels.forEach((path, levels) -> {
            assertThat(levels).containsExactly(41.5);
            assertThat(files.get(path).contentSha256())
                    .isEqualTo(files.get("plain.csv").sha256());
        });
        assertThat(List.of("z.zip", "t.tar.gz"))
                .allMatch(
                        path -> files.get(path).isIngested() && files.get(path).sha256() != null);
    }

    @Test
    void damageInAPackedFileIsNeverReadAsData() throws IOException {
        byte[] zip = zip(Map.of("a.csv", TABLE));
        byte[] flipped = zip.clone();
        flipped[new String(zip, StandardCharsets.ISO_8859_1).indexOf("41.5")] = '9';
        byte[] gzip = gzip(TABLE);
        Files.write(folder.resolve("flipped.zip"), flipped);
        Files.write(folder.resolve("cut.zip"), Arrays.copyOf(zip, zip.length - 30));
        Files.write(folder.resolve("cut.gz"), Arrays.copyOf(gzip, gzip.length - 6));
        Files.write(folder.resolve("cut.tar"), Arrays.copyOf(tar("a", "b"), 1024 + 512 + 38));
        byte[] wrongCrc = gzip(tar("a"));
        wrongCrc[wrongCrc.length - 6] ^= 1;
        Files.write(folder.resolve("wrong.tgz"), wrongCrc);
        scan(ReadLimits.DEFAULT);

        assertThat(firstLevels).containsExactly(entry("cut.tar/a", List.of(41.5)));
        assertThat(outcome("flipped.zip/a.csv")).startsWith("REJECTED").contains("checksum");
        assertThat(List.of("cut.zip", "cut.gz", "cut.tar", "cut.tar/b", "wrong.tgz"))
                .allMatch(path -> outcome(path).startsWith("REJECTED"));
    }

    /** Tar keeps no checksum of its members' data, and zip none of their names, so only levels are compared. */
    @Test
    void aCutOrChangedPackedFileGivesTheSameLevelsOrANamedLoss() throws IOException {
        byte[] inner = Packed.zip(Packed.file("a", TABLE), Packed.file("b", gzip(TABLE)));
        byte[] tar = Packed.tar(Packed.file("ü", TABLE), Packed.hardLink("b", "ü"));
        Random random = new Random(1);
        for (byte[] sound : List.of(inner, zip(Map.of("z", inner)), gzip(tar), Packed.xz(tar), Packed.bzip2(tar))) {
            for (int trial = 0; trial < Integer.getInteger("oatmill.fuzz.rounds", 200); trial++) {
                int place = random.nextInt(sound.length);
                byte[] spoilt = Arrays.copyOf(sound, trial % 4 == 0 ? place : sound.length);
                if (place < spoilt.length) {
                    spoilt[place] ^= (byte) (1 << random.nextInt(8));
                }
                Files.write(folder.resolve("a.zip"), spoilt);
                files.clear();
                firstLevels.clear();
                scan(ReadLimits.DEFAULT);

                boolean named = files.values().stream().anyMatch(file -> !file.isIngested());
                assertThat(firstLevels.values())
                        .as("byte %d of %d in trial %d: %s", place, sound.length, trial, files)
                        .allMatch(List.of(41.5)::equals)
                        .hasSizeGreaterThanOrEqualTo(named ? 0 : 2);
            }
        }
    }

    @Test
    void aPackedLogThatEndsEarlyKeepsItsWholeSweeps() throws IOException {
        byte[] packed = gzip(Packed.log(3600));
        Files.write(folder.resolve("log.gz"), Arrays.copyOf(packed, packed.length * 3 / 4));
        scan(ReadLimits.DEFAULT);

        assertThat(firstLevels.get("log.gz").size()).isBetween(2500, 2800);
        assertThat(files.get("log.gz").result().losses()).isNotEmpty();
    }

    @Test
    void tooMuchUnpackedIsRefusedByName() throws IOException {
        byte[] large = "30,41.5\n".repeat(1000).getBytes(UTF_8);
        Files.write(folder.resolve("a.gz"), gzip(large));
        Files.write(folder.resolve("a.zip"), zip(Map.of("a", large)));
        Files.write(folder.resolve("a.tgz"), gzip(tar("a", "b", "c", "d")));
        scan(new ReadLimits(1000, 10_000, 2000));

        assertThat(List.of("a.gz", "a.zip", "a.tgz"))
                .allSatisfy(
                        path -> assertThat(outcome(path)).startsWith("REJECTED").contains("--max-unpacked-bytes"));
    }

    @Test
    void aRefusedFileIsNotUnpackedToItsEnd() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(gzip("# MHz S DB R 50\n30 oops 0\n".getBytes(UTF_8)));
        byte[] mebibyte = gzip("31 -1 0\n".repeat(1 << 17).getBytes(UTF_8));
        for (int i = 0; i < 100; i++) {
            bytes.write(mebibyte);
        }
        Files.write(folder.resolve("a.s1p.gz"), bytes.toByteArray());
        // Whoever reads on meets this limit, and names it instead of the line.
        scan(new ReadLimits(1000, 10_000, 32 << 20));

        assertThat(outcome("a.s1p.gz")).startsWith("REJECTED line 2");
        assertThat(files.get("a.s1p.gz").sha256()).isNotNull();
        assertThat(files.get("a.s1p.gz").contentSha256()).isNull();
    }

    @Test
    void aLargeInnerFolderGoesThroughATemporaryCopyOfLimitedSize() throws IOException {
        byte[] inner = Packed.zip(Packed.file("filler", new byte[9 << 20]), Packed.file("a.csv", TABLE));
        Files.write(folder.resolve("a.tgz"), gzip(Packed.tar(Packed.file("inner.zip", inner))));
        scan(ReadLimits.DEFAULT);
        assertThat(firstLevels).containsExactly(entry("a.tgz/inner.zip/a.csv", List.of(41.5)));

        files.clear();
        scan(new ReadLimits(1000, 10_000, 100 << 20));
        assertThat(outcome("a.tgz/inner.zip")).startsWith("REJECTED").contains("--max-unpacked-bytes");
    }

    @Test
    void aLargeFileWaitsForItsShareOfTheHeap() throws Exception {
        String padding = "!" + "-".repeat(100) + "\n";
        Files.writeString(
                folder.resolve("a.s1p"),
                "# MHz S DB R 50\n"
                        + IntStream.range(1, 170_000)
                                .mapToObj(hz -> hz + " -1 0 " + padding)
                                .collect(Collectors.joining()));
        Thread reader = new Thread(() -> Uncheck.run(() -> scan(ReadLimits.DEFAULT)));
        try (HeapShare all = new HeapShare()) {
            all.take(Long.MAX_VALUE);
            reader.start();
            while (reader.isAlive() && reader.getState() != Thread.State.WAITING) {
                reader.join(10);
            }
            assertThat(firstLevels).isEmpty();
        }
        reader.join();

        assertThat(firstLevels).containsOnlyKeys("a.s1p");
    }

    @Test
    void aHardLinkKeepsItsBytesWhenItsTargetIsReplaced() throws IOException {
        byte[] later = "Frequency (MHz),Level (dBuV)\n30,7\n40,8\n".getBytes(UTF_8);
        Files.write(
                folder.resolve("t.tar"),
                Packed.tar(
                        Packed.file("a", TABLE),
                        Packed.hardLink("b", "./a"),
                        Packed.file("a", later),
                        Packed.hardLink("a", "a"),
                        Packed.symbolicLink("c", "a"),
                        Packed.symbolicLink("d/up", "..")));
        scan(ReadLimits.DEFAULT);

        assertThat(firstLevels)
                .containsExactly(
                        entry("t.tar/a", List.of(7.0)),
                        entry("t.tar/b", List.of(41.5)),
                        entry("t.tar/c", List.of(7.0)));
        assertThat(outcome("t.tar/d/up")).startsWith("SKIPPED a link back");
    }

    @Test
    void packingNeedsNoChangeToTheRules() throws IOException {
        Lab lab = Lab.in(folder).campaign(Lab.DAY, 1);
        Map<String, byte[]> members = new TreeMap<>();
        for (String name : List.of("H.csv", "V.csv", "direct.csv")) {
            members.put(name, Files.readAllBytes(folder.resolve(Lab.DAY + "/" + name)));
        }
        Files.write(folder.resolve(Lab.DAY + ".zip"), zip(members));
        Files.write(folder.resolve("cal/TX.csv.gz"), gzip(Files.readAllBytes(folder.resolve("cal/tx.csv"))));

        Judged.of(lab.delete(Lab.DAY).delete("cal/tx.csv")).is("pass").has("nsa", "deviation_db", 1);
    }
}
