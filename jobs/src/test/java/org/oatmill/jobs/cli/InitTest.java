package org.oatmill.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oatmill.archive.FileTree;
import org.oatmill.finding.Code;
import org.oatmill.format.ReadLimits;
import org.oatmill.jobs.survey.Draft;
import org.oatmill.jobs.survey.draft.Questions;
import org.oatmill.table.Row;
import org.oatmill.testing.Judged;
import org.oatmill.testing.Lab;
import org.oatmill.testing.Monitor;
import org.oatmill.testing.TestData;
import org.oatmill.text.Words;

/**
 * The command init on the tutorial's simulated chamber, stored again in the habits of other laboratories. The chamber
 * deviates by 1.2 dB at most, but for 4.8 dB at 60 MHz in 2025 at the left, vertical, 1.5 m high.
 */
class InitTest {
    private static final Pattern NAME =
            Pattern.compile("Validation (\\d+)/(\\w+)/(?:(\\w+)_([HV])_(\\d+)cm|Through)\\.s2p");
    private static final Map<String, String> GERMAN =
            Map.of("Centre", "Mitte", "Front", "Vorne", "Back", "Hinten", "Left", "Links", "Right", "Rechts");

    @TempDir
    private static Path chamber;

    @TempDir
    private Path folder;

    private int daysBetweenBands;

    @BeforeAll
    static void simulate() {
        assertThat(Cli.run("simulate", chamber, "--tutorial").status()).isZero();
    }

    /** Stores the chamber's sweeps under other names. A sweep that does not end in s2p becomes a receiver's trace. */
    private Lab store(String reading, String direct) throws IOException {
        Lab lab = new Lab(folder);
        for (FileTree.Entry entry : FileTree.local(chamber).list()) {
            String text = Files.readString(chamber.resolve(entry.path()));
            Matcher name = NAME.matcher(entry.path());
            if (!name.matches()) {
                lab.write(entry.path(), text);
                continue;
            }
            boolean old = name.group(1).equals("2022");
            boolean bicon = name.group(2).equals("Bicon");
            LocalDate day =
                    (old ? LocalDate.of(2022, 4, 5) : LocalDate.of(2025, 4, 15)).plusDays(bicon ? 0 : daysBetweenBands);
            String path = Pattern.compile("\\[(.*?)]")
                    .matcher(name.group(3) == null ? direct : reading)
                    .replaceAll(found -> DateTimeFormatter.ofPattern(found.group(1), Locale.US)
                            .format(day));
            path = choose(choose(choose(path, "year", old), "band", bicon), "pol", "H".equals(name.group(4)));
            if (name.group(3) != null) {
                String metres = Words.number(Integer.parseInt(name.group(5)) / 100.0);
                path = path.replace("<place>", name.group(3))
                        .replace("<ort>", GERMAN.get(name.group(3)))
                        .replace("<letter>", name.group(3).substring(0, 1))
                        .replace(
                                "<number>",
                                String.valueOf("CFBLR".indexOf(name.group(3).charAt(0)) + 1))
                        .replace("<cm>", name.group(5))
                        .replace("<m>", metres)
                        .replace("<m,>", metres.replace('.', ','))
                        .replace("<m_>", metres.replace('.', '_'));
            }
            lab.write(path, path.endsWith("s2p") ? text : trace(text, day, path.endsWith("DAT"), old ? 100 : 90));
        }
        return lab;
    }

    private static String choose(String path, String what, boolean first) {
        return path.replaceAll("<" + what + ":(.*?)/(.*?)>", first ? "$1" : "$2");
    }

    /** Each year has its own source level, so that the other year's direct sweep would show as 10 dB. */
    private static String trace(String touchstone, LocalDate day, boolean header, double sourceDbuv) {
        List<String> rows = touchstone
                .lines()
                .filter(line -> line.matches("\\d.*"))
                .map(line -> line.split(" ", -1))
                .map(cells ->
                        String.format(Locale.ROOT, "%s;%.3f", cells[0], sourceDbuv + Double.parseDouble(cells[3])))
                .toList();
        String head = header
                ? "Type;simulated;\nDate;"
                        + DateTimeFormatter.ofPattern("dd.MMM yy", Locale.US).format(day)
                        + ";\nTRACE 1:\nx-Unit;Hz;\ny-Unit;dBuV;\nValues;" + rows.size() + ";\n"
                : "Frequenz (Hz);Pegel (dBuV)\n";
        return head + String.join("\n", rows) + "\n";
    }

    private Lab init(Object... flags) {
        Cli init = Cli.run(
                Stream.concat(Stream.of("init", folder), Stream.of(flags)).toArray());
        assertThat(init.status()).as(init.err()).isZero();
        return new Lab(folder);
    }

    private static Lab confirm(Lab lab) {
        return lab.write("site.yaml", lab.read("site.yaml").replaceFirst("(?m)^draft:.*\n", ""));
    }

    private static void assertFindsTheDamage(Lab lab) {
        String yaml = lab.read("site.yaml");
        Judged judged = Judged.of(confirm(lab));
        assertThat(judged.table("campaigns"))
                .as(yaml + judged.flaws())
                .extracting(row -> row.text("verdict"))
                .containsExactly("pass", "fail");
        assertThat(judged.campaign().texts("missing")).as(yaml).isEmpty();
        assertThat(judged.campaign().number("worst_db")).as(yaml).isCloseTo(4.8, within(0.1));
        assertThat(judged.campaign().number("worst_tx_height_m")).isEqualTo(1.5);
        assertThat(judged.table("nsa")).as(yaml).hasSize(2 * 20 * (35 + 41));
        assertThat(judged.table("nsa").stream()
                        .filter(row -> Math.abs(row.number("deviation_db")) > 1.35)
                        .count())
                .as(yaml)
                .isLessThan(10);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [yyyyMMdd]_<band:bicon/lpda>_<place>_<pol:H/V>_<cm>.s2p | [yyyyMMdd]_<band:bicon/lpda>_thru.s2p
            NSA_[yyyy]_<band:30-200MHz/200-1000MHz>_<pol:H/V><cm>_<place>.s2p \
            | NSA_[yyyy]_<band:30-200MHz/200-1000MHz>_direct.s2p
            Messung [dd.MM.yyyy]/<band:Bikon/LogPer>/<ort> <pol:waagerecht/senkrecht> <m,>m.csv \
            | Messung [dd.MM.yyyy]/<band:Bikon/LogPer>/Durchgang.csv
            [yyyy] <year:Abnahme/Wiederholung nach Umbau>/<band:tief/hoch>_Pos<number>_<pol:hor/vert>_h<m>.DAT \
            | [yyyy] <year:Abnahme/Wiederholung nach Umbau>/<band:tief/hoch>_Referenz.DAT
            [yyyy-MM-dd] <year:Kim/Lee>/3m/<pol:Hpol/Vpol>/<band:BC/LP>-<letter>-tx<m>.DAT \
            | [yyyy-MM-dd] <year:Kim/Lee>/<band:BC/LP>-cables.DAT
            <year:first/second>/<band:low/high>/<place><pol:Hor/Ver><cm>cm.s2p \
            | <year:first/second>/<band:low/high>/Direct.s2p
            [yyMMdd] <band:Bicon/LPDA> <place> <pol:h/v> <m>m.s2p | [yyMMdd] <band:Bicon/LPDA> direkt.s2p
            """)
    void otherHabitsNeedNoEditAndNameNoCampaign(String reading, String direct) throws IOException {
        store(reading, direct);
        Lab lab = init("--distance", 3);
        assertThat(lab.read("site.yaml").lines().filter(line -> line.matches(" +(files|direct): .*")))
                .as(lab.read("site.yaml"))
                .hasSize(4)
                .noneMatch(line -> line.matches(".*(2022|2025|first|Kim|Abnahme).*"));
        assertFindsTheDamage(lab);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [yyyy]/<band:Bicon/LPDA>/<place>_<pol:H/V>_<cm>cm.DAT \
      | [yyyy]/<band:Bicon/LPDA>/<year:Thru/Direct>.DAT
            [yyyy]/<band:Bicon/LPDA>/<place>_<pol:H/V>_<m_>m.DAT | [yyyy]/<band:Bicon/LPDA>/Thru.DAT
            """)
    void namesThatNoOnePatternReadsGetSeveralRules(String reading, String direct) throws IOException {
        store(reading, direct);
        assertFindsTheDamage(init("--distance", 3));
    }

    @ParameterizedTest
    @CsvSource({
        "[yyyy-MM-dd]_<band:Bicon/LPDA>_<place>_<pol:H/V>_<cm>cm.csv, [yyyy-MM-dd]_<band:Bicon/LPDA>_Thru.csv",
        "[MM-dd-yyyy]/ANT<band:1/2>/<pol:H/V>/<place>-<m>.DAT, [MM-dd-yyyy]/ANT<band:1/2>/cal.DAT",
        "NSA[yy]_<band:Bicon/LPDA>_<letter>_<pol:H/V>_<cm>0mm.DAT, NSA[yy]_<band:Bicon/LPDA>_Ref.DAT"
    })
    void bandsThatWereMeasuredOnTwoDaysAreOneCampaign(String reading, String direct) throws IOException {
        daysBetweenBands = 2;
        store(reading, direct);
        assertFindsTheDamage(init("--distance", 3));
    }

    private void storePlainly() throws IOException {
        store("NSA [yyyy]/<band:Bicon/LPDA>/<place>_<pol:H/V>_<cm>cm.DAT", "NSA [yyyy]/<band:Bicon/LPDA>/Thru.DAT");
    }

    @Test
    void aLaterCampaignNeedsNoEdit(@TempDir Path aside) throws IOException {
        storePlainly();
        Files.move(folder.resolve("NSA 2025"), aside.resolve("later"));
        Lab lab = init("--distance", 3);
        Judged.of(lab, "2023-01-01").is("incomplete", Code.DRAFT);
        Files.move(aside.resolve("later"), folder.resolve("NSA 2025"));
        assertFindsTheDamage(lab);
    }

    @Test
    void eachQuestionIsAskedOnceAndAgainAfterAWrongAnswer() throws IOException {
        storePlainly();
        Files.copy(folder.resolve("Certificates/Bicon 311.csv"), folder.resolve("Certificates/Bicon 100.csv"));
        List<String> prompts = new ArrayList<>();
        List<String> answers = List.of("three", "3", "311, 312");
        FileTree tree = FileTree.local(folder);
        String yaml = Draft.of("lab", tree, tree.list(), ReadLimits.DEFAULT, new Questions(Map.of(), prompt -> {
            prompts.add(prompt);
            return answers.get(prompts.size() - 1);
        }));
        assertThat(prompts).hasSize(3).element(1).asString().contains("\"three\"");
        assertThat(yaml).doesNotContain("CHECK", "_antenna: Bicon 100");
        assertFindsTheDamage(new Lab(folder).write("site.yaml", yaml));
    }

    @Test
    void whatIsNotAnsweredIsMarked() throws IOException {
        storePlainly();
        Files.delete(folder.resolve("Certificates/Bicon 311.csv"));
        assertThat(Cli.run("init", folder, "--distance", "far").err()).contains("--distance: found \"far\"");
        assertThat(Cli.run("init", folder).out()).containsOnlyOnce("--distance").containsOnlyOnce("--antennas");
        assertThat(new Lab(folder).read("site.yaml"))
                .containsPattern("distance_m: 10 +# CHECK")
                .containsPattern("Bicon 312 +# CHECK");
    }

    @Test
    void theSchemaLineNamesAFileThatIsThere() {
        String line = init().read("site.yaml").lines().findFirst().orElseThrow();
        assertThat(Path.of(URI.create(line.replace("# yaml-language-server: $schema=", ""))))
                .content()
                .contains("\"measurements\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            EUT/%s/2025-06-02/scan_%s.DAT | EUT/{test}/{date}/scan_{polarization}.DAT
            Prüflinge/2025-06-02_%s/%s.DAT | Prüflinge/{date}_{test}/{polarization}.DAT
            %s_%s.DAT | {test}_{polarization}.DAT
            """)
    void productTestsAreToldFromValidations(String name, String pattern) throws IOException {
        storePlainly();
        Lab lab = new Lab(folder);
        for (String product : List.of("Router X200", "Lamp")) {
            for (String polarization : List.of("H", "V")) {
                lab.write(
                        name.formatted(product, polarization),
                        "Type;simulated;\nDate;02.Jun 25;\n" + Monitor.trace(1, Monitor.PEAK, mhz -> 5));
            }
        }
        assertThat(init("--distance", 3, "--limit", "cispr32-a-3m").read("site.yaml"))
                .containsOnlyOnce("kind: emission")
                .contains('"' + pattern + '"', "limit: cispr32-a-3m");
        assertThat(Cli.run("check", folder).out())
                .containsPattern("Product test .*Router X200")
                .containsPattern("Product test .*Lamp");
        assertFindsTheDamage(lab.write(
                "site.yaml", lab.read("site.yaml").replaceFirst("(?s)  - name: \\S+\n    kind: emission.*", "")));
    }

    @Test
    void checkPutsTheCausesOfAWrongDraftFirst() throws IOException {
        storePlainly();
        Lab lab = init("--distance", 3);
        String right = lab.read("site.yaml");
        assertThat(codes()).containsOnly("draft");
        Judged.of(confirm(lab.edit("{tx_height_cm}", "{tx_height_m}"))).is("incomplete", Code.IMPOSSIBLE_GEOMETRY);
        assertThat(codes()).startsWith("impossible_geometry").contains("not_covered");
        assertThat(Cli.run("check", folder).out().lines().skip(2).findFirst().orElseThrow())
                .contains("1. impossible_geometry", " m, expected");
        lab.write("site.yaml", right.replace("NSA {campaign}/Bicon/Thru", "NSA 2022/Bicon/Thru"));
        assertThat(codes()).startsWith("other_day").contains("unmatched_files");
        lab.write("site.yaml", right.replace("{campaign}/LPDA/{position}", "{campaign}/LP/{position}"));
        assertThat(codes()).startsWith("unmatched_files");
        lab.write("site.yaml", right.replace("distance_m", "distanse_m"));
        assertThat(codes()).startsWith("configuration");
    }

    private List<String> codes() throws IOException {
        return Cli.run("check", folder, "--json")
                .json()
                .at("/sites/0/findings")
                .valueStream()
                .filter(finding -> !finding.get("code").asText().matches("note|caveat|uncertainty_missing"))
                .map(finding -> finding.get("code").asText())
                .toList();
    }

    @Test
    void theLabFolderNeedsOnlyItsDraftLineDeleted() throws IOException {
        Path original = TestData.outside("lab-folder");
        PathUtils.copyDirectory(original.resolve("Chamber 2"), folder);
        Lab lab = init("--distance", 3);
        assertThat(lab.read("site.yaml").lines()).hasSizeLessThan(40).noneMatch(line -> line.contains("CHECK"));
        Map<String, Double> found = new HashMap<>();
        for (Row row : Judged.of(confirm(lab)).table("nsa")) {
            String position =
                    Map.of("centre", "center", "rear", "back").getOrDefault(row.text("position"), row.text("position"));
            found.put(
                    String.format(
                            Locale.ROOT,
                            "nsa %s/%s/%s_%s_%.0fcm.s2p,%.0f",
                            row.text("campaign"),
                            row.text("measurement"),
                            position,
                            row.text("polarization").equals("H") ? "hor" : "ver",
                            100 * row.number("tx_height_m"),
                            row.number("frequency_hz")),
                    row.number("deviation_db"));
        }
        List<String> planted = Files.readAllLines(original.resolve("planted.csv")).stream()
                .skip(1)
                .toList();
        assertThat(found).hasSameSizeAs(planted);
        for (String line : planted) {
            int comma = line.lastIndexOf(',');
            assertThat(found.get(line.substring(0, comma).toLowerCase(Locale.ROOT)))
                    .as(line)
                    .isCloseTo(Double.parseDouble(line.substring(comma + 1)), within(0.02));
        }
    }
}
