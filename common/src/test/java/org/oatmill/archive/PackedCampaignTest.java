package org.oatmill.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oatmill.testing.Packed.bzip2;
import static org.oatmill.testing.Packed.file;
import static org.oatmill.testing.Packed.gzip;
import static org.oatmill.testing.Packed.hardLink;
import static org.oatmill.testing.Packed.symbolicLink;
import static org.oatmill.testing.Packed.tar;
import static org.oatmill.testing.Packed.xz;
import static org.oatmill.testing.Packed.zip;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.oatmill.testing.Judged;
import org.oatmill.testing.Lab;
import org.oatmill.testing.Packed;
import org.oatmill.testing.Packed.Item;

/** A simulated site whose older campaign passes and whose later one fails never passes, however that one is kept. */
class PackedCampaignTest {
    private static final String LATER = "2025-09-09";
    private static final List<String> NAMES = List.of("H.csv", "V.csv", "direct.csv");

    @TempDir
    private Path folder;

    private Lab lab;
    private final Map<String, byte[]> failing = new TreeMap<>();

    private interface Keeping extends IOConsumer<PackedCampaignTest> {}

    @BeforeEach
    void olderCampaignPasses() throws IOException {
        lab = Lab.in(folder).campaign(Lab.DAY, 1).campaign(LATER, 6);
        for (String name : NAMES) {
            failing.put(name, Files.readAllBytes(folder.resolve(LATER + "/" + name)));
        }
        Judged.of(lab.delete(LATER)).is("pass");
    }

    private Item[] later(String prefix) {
        return NAMES.stream()
                .map(name -> file(prefix + name, failing.get(name)))
                .toArray(Item[]::new);
    }

    /** The later campaign, after sweeps of the same names that would pass. */
    private Item[] updated() throws IOException {
        return ArrayUtils.insert(
                0,
                later("./"),
                file("H.csv", Files.readAllBytes(folder.resolve(Lab.DAY + "/H.csv"))),
                file("V.csv", Files.readAllBytes(folder.resolve(Lab.DAY + "/V.csv"))));
    }

    private Item[] linked(BiFunction<String, String, Item> link) {
        return ArrayUtils.addAll(
                later("raw/"),
                NAMES.stream().map(name -> link.apply(name, "raw/" + name)).toArray(Item[]::new));
    }

    private void put(String path, byte[] bytes) throws IOException {
        Files.createDirectories(folder.resolve(path).getParent());
        Files.write(folder.resolve(path), bytes);
    }

    private void putEach(String ending, UnaryOperator<byte[]> compression) throws IOException {
        for (String name : NAMES) {
            put(LATER + "/" + name + ending, compression.apply(failing.get(name)));
        }
    }

    private byte[] nested(int depth) {
        return depth == 1 ? zip(later(LATER + "/")) : zip(file("inner.zip", nested(depth - 1)));
    }

    private static Named<Keeping> way(String name, Keeping keeping) {
        return Named.of(name, keeping);
    }

    private static Named<Keeping> as(String path, String how, IOFunction<PackedCampaignTest, byte[]> bytes) {
        return way(path + " " + how, site -> site.put(path, bytes.apply(site)));
    }

    private static byte[] padded(byte[] bytes) {
        return Arrays.copyOf(bytes, 10240);
    }

    private static byte[] cut(byte[] bytes, int lost) {
        return Arrays.copyOf(bytes, bytes.length - lost);
    }

    /** The bytes with one of them changed, counted from the last place of a text. */
    private static byte[] changed(byte[] bytes, String near, int offset, int value) {
        bytes[new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf(near) + offset] = (byte) value;
        return bytes;
    }

    private static byte[] latin1(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    static Stream<Named<Keeping>> readable() {
        return Stream.of(
                as(LATER + ".tar.xz", "", site -> xz(tar(site.later("")))),
                as(LATER + ".TXZ", "", site -> xz(tar(site.later("")))),
                as(LATER + ".tar.bz2", "padded", site -> padded(bzip2(tar(site.later(""))))),
                as("all.tbz2", "", site -> bzip2(tar(site.later(LATER + "/")))),
                as(LATER + ".tar.gz", "padded", site -> padded(gzip(tar(site.later(""))))),
                as(LATER + ".tar.gz.xz", "", site -> xz(gzip(tar(site.later(""))))),
                as(LATER + ".zip.gz", "", site -> gzip(zip(site.later("")))),
                as(LATER + ".tar", "version 7", site -> Packed.tarV7(site.later(""))),
                as(LATER + ".tar", "updated", site -> tar(site.updated())),
                as(LATER + ".zip", "with names twice", site -> zip(site.updated())),
                as(LATER + ".tgz", "with hard links", site -> gzip(tar(site.linked(Packed::hardLink)))),
                as(LATER + ".zip", "with symbolic links", site -> zip(site.linked(Packed::symbolicLink))),
                as(
                        "all.tar",
                        "with a linked folder",
                        site -> tar(ArrayUtils.add(site.later("a/b/"), symbolicLink(LATER, "a/../a/b/")))),
                as("all.zip", "five deep", site -> site.nested(5)),
                as("all.tar.xz", "around a zip", site -> xz(tar(file(LATER + ".zip", zip(site.later("")))))),
                as("all.zip", "around a tar", site -> zip(file(LATER + ".tgz", gzip(tar(site.updated()))))),
                way("pax names", site -> {
                    site.lab.edit("{date}/", "{date}/Prüfung/");
                    site.put(LATER + ".tar", tar(site.later("Prüfung/")));
                }),
                way("xz", site -> site.putEach(".xz", Packed::xz)),
                way("bz2", site -> site.putEach(".bz2", Packed::bzip2)),
                way("gz.gz", site -> site.putEach(".gz.gz", bytes -> gzip(gzip(bytes)))),
                way(
                        "gz in two streams",
                        site -> site.putEach(
                                ".gz",
                                bytes -> ArrayUtils.addAll(
                                        gzip(Arrays.copyOf(bytes, 50)),
                                        gzip(Arrays.copyOfRange(bytes, 50, bytes.length))))),
                way("beside an empty .oatmill", site -> {
                    site.putEach("", bytes -> bytes);
                    Files.createDirectory(site.folder.resolve(LATER + "/.oatmill"));
                }),
                way("beside real output", site -> {
                    site.putEach("", bytes -> bytes);
                    site.lab.write(LATER + "/.oatmill/manifest.json", "{}");
                }));
    }

    @ParameterizedTest
    @MethodSource("readable")
    void whatCanBeUnpackedIsJudged(Keeping keeping) throws IOException {
        keeping.accept(this);

        Judged judged = Judged.of(lab).is("fail");

        assertThat(judged.campaign().text("campaign")).isEqualTo(LATER);
        assertThat(judged.table("nsa"))
                .filteredOn(row -> row.text("campaign").equals(LATER))
                .hasSize(2 * Lab.MHZ.length)
                .allMatch(row -> Math.abs(row.number("deviation_db") - 6) < 0.01);
    }

    static Stream<Named<Keeping>> unreadable() {
        return Stream.of(
                as(LATER + ".7z", "", site -> latin1("7z\274\257\47\34")),
                as("all.rar", "", site -> latin1("Rar!\32\7\0")),
                as(LATER + "/sweeps.tar.zst", "", site -> latin1("(\265/\375")),
                as(LATER + "/H.csv.zst", "", site -> latin1("(\265/\375")),
                as(LATER, "a 7z without an ending", site -> latin1("7z\274\257\47\34")),
                as("all.zip", "around a 7z", site -> zip(file(LATER + ".7z", latin1("7z\274\257\47\34")))),
                as("all.zip", "cut", site -> cut(zip(site.later(LATER + "/")), 30)),
                as(
                        "all.zip",
                        "cut after a zip inside",
                        site -> cut(
                                zip(file("a.zip", zip(file("a", latin1("a")))), file("b.zip", site.nested(1))), 1200)),
                as(
                        "all.zip",
                        "with a damaged directory",
                        site -> changed(zip(file("a", latin1("a")), file("b.zip", site.nested(1))), "PK\1\2", 3, 0)),
                as(LATER + ".zip", "encrypted", site -> changed(zip(site.later("")), "PK\1\2", 8, 1)),
                as(LATER + ".zip", "empty", site -> new byte[0]),
                as(LATER + ".tar.gz", "blank", site -> new byte[4096]),
                as("all.zip", "six deep", site -> site.nested(6)),
                as(
                        "all.tgz",
                        "five times compressed",
                        site -> gzip(gzip(gzip(gzip(gzip(tar(site.later(LATER + "/")))))))),
                as("all.tar.xz", "cut", site -> Arrays.copyOf(xz(tar(site.later(LATER + "/"))), 40)),
                as(
                        "all.tar",
                        "joined",
                        site -> ArrayUtils.addAll(tar(file("a", latin1("a"))), tar(site.later(LATER + "/")))),
                as("all.tar", "with a damaged name", site -> changed(tar(site.later("x/")), "x/H.csv", 0, 'y')),
                as("all.tar", "with a link out of it", site -> tar(symbolicLink(LATER, "../elsewhere"))),
                as(LATER + ".tar", "with a hard link to nothing", site -> tar(hardLink("H.csv", "gone"))),
                way("a link to nothing", site -> Files.createSymbolicLink(site.folder.resolve(LATER), Path.of("gone"))),
                way("a link to itself", site -> Files.createSymbolicLink(site.folder.resolve(LATER), Path.of(LATER))));
    }

    @ParameterizedTest
    @MethodSource("unreadable")
    void whatCannotBeOpenedLeavesTheSiteIncomplete(Keeping keeping) throws IOException {
        keeping.accept(this);

        Judged.of(lab).is("incomplete");
    }

    @Test
    void whatLiesWhereNoRuleLooksDoesNotBearOnTheVerdict() throws IOException {
        put("photos/2025.7z", latin1("7z\274\257\47\34"));
        put("notes.txt.zst", latin1("(\265/\375"));
        put("._backup.zip", latin1("\0\5\26\7\0\2\0\0"));

        Judged.of(lab).is("pass");
    }

    @Test
    void aReplacedMemberIsNoFileForAWidePattern() throws IOException {
        lab.edit("{polarization}.csv", "{polarization}.*");
        put(LATER + ".tar", tar(updated()));

        Judged.of(lab).is("fail");
    }
}
