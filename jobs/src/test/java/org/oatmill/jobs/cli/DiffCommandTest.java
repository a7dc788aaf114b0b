package org.oatmill.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.oatmill.testing.Lab.DAY;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oatmill.jobs.store.Folder;
import org.oatmill.jobs.store.Store;
import org.oatmill.table.Row;
import org.oatmill.table.Table;
import org.oatmill.testing.Lab;

/** Two runs of an archive in which each site has one thing done to it. */
class DiffCommandTest {
    @TempDir
    static Path folder;

    private static Path older;
    private static Path newer;
    private static JsonNode changes;
    private static String text;

    private static Lab site(String id) {
        return Lab.named(id, folder.resolve("archive")).campaign(DAY, 1);
    }

    @BeforeAll
    static void runTwice() throws IOException {
        Lab resweep = site("resweep").campaign("2024-01-10", 0).campaign("2023-06-01", 0.5);
        Lab recalibrated = site("교정");
        Lab stricter = site("stricter");
        Lab gone = site("gone");
        Lab spoilt = site("spoilt");
        site("lapsing").validation("valid_months: 12");
        site("later").campaign("2026-05-05", 2);
        site("same");
        Lab oneBand = site("one band");
        Lab longer = site("longer");
        Lab vaguer = site("vaguer").validation("decision_rule: four_way").rule("budget: budget.yaml");
        String budget = "name: b\ncoverage: {k: 2}\ncontributions: [{name: all, value: 0.5, distribution: normal}]\n";
        vaguer.write("budget.yaml", budget);
        Lab products = site("products").table("cal/lpda.csv", "AF (dB/m)", mhz -> 10, 20, 200);
        products.equipment("lpda: {kind: antenna, calibrations: [{file: cal/lpda.csv, from: 2020-01-01}]}")
                .write("site.yaml", products.read("site.yaml") + """
                  - {name: product, kind: emission, files: "tests/{test}_{antenna}.csv", date: 2025-06-01,
                     limit: cispr32-b-10m, distance_m: 10, bandwidth_hz: 120000, required_coverage: []}
                """)
                .table("tests/kettle_lpda.csv", "QP (dBuV)", mhz -> 19, 150, 180)
                .table("tests/lamp_lpda.csv", "QP (dBuV)", mhz -> mhz == 50 ? 18 : 5, 50, 150)
                .table("tests/radio_rx.csv", "QP (dBuV)", mhz -> 5, 50, 150);
        stricter.write("site.yaml", stricter.read("site.yaml") + """
                  - {name: product, kind: emission, files: "{test}.csv", date: 2025-06-01, antenna: rx,
                     limit: cispr32-b-10m, distance_m: 10, bandwidth_hz: 120000, required_coverage: []}
                """).table("fan.csv", "QP (dBuV)", mhz -> 5, 50, 60);
        older = run("old", "2026-01-01");

        resweep.sweep(DAY + "/V.csv", "V", mhz -> 5).delete("2024-01-10");
        Files.move(
                resweep.folder().resolve(DAY + "/direct.csv"), resweep.folder().resolve(DAY + "/direct1.csv"));
        recalibrated.table("cal/tx.csv", "AF (dB/m)", mhz -> 9.5, 20, 200);
        stricter.validation("tolerance_db: 0.5");
        PathUtils.delete(gone.folder());
        Files.createSymbolicLink(spoilt.folder().resolve("2025-09-09"), folder.resolve("unmounted"));
        site("fresh");
        products.table("cal/lpda.csv", "AF (dB/m)", mhz -> mhz > 100 ? 11.5 : 10, 20, 100, 120, 200)
                .table("tests/drill_rx.csv", "QP (dBuV)", mhz -> 6, 50, 150);
        oneBand.sweep(DAY + "/H.csv", "H", mhz -> 0.25);
        longer.validation("valid_months: 48");
        vaguer.write("budget.yaml", budget.replace("0.5", "1.75"));
        newer = run("new", "2026-06-01");

        changes = Cli.run("diff", older, newer, "--json").json();
        text = Cli.run("diff", older, newer).out();
    }

    private static Path run(String name, String asOf) {
        Cli run = Cli.run("ingest", folder.resolve("archive"), "--out", folder.resolve(name));
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(Cli.run("diff", folder.resolve(name), folder.resolve(name)).err())
                .contains("expected oatmill analyze to run first");
        assertThat(Cli.run("analyze", "--out", folder.resolve(name), "--as-of", asOf)
                        .status())
                .isZero();
        return folder.resolve(name);
    }

    private static JsonNode entry(String site) {
        return changes.get("sites")
                .valueStream()
                .filter(entry -> entry.get("site").asText().equals(site))
                .findFirst()
                .orElseThrow();
    }

    private static List<String> files(JsonNode entry, String list) {
        return entry.get("changed_with")
                .get(list)
                .valueStream()
                .map(file ->
                        file.get("change").asText() + " " + file.get("path").asText())
                .toList();
    }

    @Test
    void sitesAndCampaignsThatCameOrWent() {
        assertThat(entry("fresh").get("old").isNull()).isTrue();
        assertThat(entry("gone").get("change").asText()).isEqualTo("removed");
        assertThat(changes.get("unchanged_sites")).extracting(JsonNode::asText).containsExactly("longer", "same");
        assertThat(entry("resweep").get("campaigns"))
                .extracting(campaign -> campaign.get("campaign").asText() + " "
                        + campaign.get("change").asText())
                .containsExactly("2024-01-10 removed", DAY + " changed");
        assertThat(text)
                .contains(
                        "fresh: added; pass",
                        "gone: removed; pass",
                        "9 changed (5 in verdict), 1 added, 1 removed, 2 unchanged");
    }

    @Test
    void aChangedSweepIsNamedAndARenamedOneIsToldFromIt() {
        JsonNode campaign = entry("resweep").get("campaigns").get(1);

        assertThat(campaign.at("/new/margin_db").asDouble()).isCloseTo(-1, within(0.01));
        assertThat(files(campaign, "sweeps"))
                .containsExactly("changed resweep/" + DAY + "/V.csv", "renamed resweep/" + DAY + "/direct1.csv");
        assertThat(files(campaign, "certificates")).isEmpty();
        assertThat(campaign.at("/changed_with/rules").asBoolean()).isFalse();
        assertThat(text)
                .contains(
                        "resweep: pass → fail, margin 3.00 dB → −1.00 dB", "Sweeps changed: resweep/" + DAY + "/V.csv");
    }

    @Test
    void aChangedCertificateMovesAMarginWithoutTheVerdict() throws IOException {
        assertThat(files(entry("교정"), "certificates")).containsExactly("changed 교정/cal/tx.csv");
        assertThat(files(entry("교정"), "sweeps")).isEmpty();
        assertThat(text).contains("교정: pass, margin 3.00 dB → 2.50 dB");
        assertThat(Cli.run("diff", older, newer, "--min-change-db", 0.6).out()).doesNotContain("교정:");
    }

    /** 19 dBuV and 10 dB/m, then 11.5, against 30 dBuV/m. The lamp's worst point lies where the factor held. */
    @Test
    void aCorrectedCertificateNamesTheProductTestsThatRestOnIt() {
        assertThat(entry("products").get("emission"))
                .extracting(test ->
                        test.get("test").asText() + " " + test.get("change").asText())
                .containsExactly("drill added", "kettle changed", "lamp unchanged");
        assertThat(text)
                .contains(
                        "  Product test kettle: pass → fail, margin 1.00 dB → −0.50 dB\n    Why: exceeds",
                        """
                    Certificates changed: products/cal/lpda.csv
                  Product tests added: drill (pass)
                  Product tests unchanged despite a change in their files: lamp (pass)
                """,
                        "  Product test fan: pass, margin 13.00 dB\n    Site on that day: pass → fail\n",
                        "Product tests: 2 changed (1 in verdict), 1 added, 0 removed.");
    }

    @Test
    void aBandThatMovesBesideTheWorstPointIsAChange() {
        assertThat(entry("one band").at("/campaigns/0/bands")).hasSize(1);
        assertThat(text).contains("""
                  Campaign 2025-03-04 (nsa): pass, margin 3.00 dB
                    H 30–100 MHz at 10 m: pass, margin 3.00 dB → 3.75 dB
                    Sweeps changed: one band/2025-03-04/H.csv
                """);
    }

    @Test
    void aWiderBudgetMakesAPassConditionalAtTheSameMargin() {
        assertThat(text).contains("""
                vaguer: pass → pass (conditional), margin 3.00 dB
                  Why: NSA campaign 2025-03-04: the pass is conditional""", "U 1.00 dB → 3.50 dB");
    }

    @Test
    void aChangeWithoutEffectIsStillTold() {
        assertThat(changes.get("unchanged_despite").findValuesAsText("site")).containsExactly("longer");
        assertThat(text).endsWith("Unchanged despite a change in rules: longer\n");
    }

    @Test
    void aChangedRuleShowsInTheMethod() {
        assertThat(entry("stricter").at("/changed_with/rules").asBoolean()).isTrue();
        assertThat(text).contains("Method was: Tolerance ±4 dB", "Method now: Tolerance ±0.5 dB");
    }

    @Test
    void theDateAloneCanLapseACampaignOrTakeOneIn() {
        assertThat(text).contains("""
                lapsing: pass → incomplete, margin 3.00 dB
                  Why: NSA campaign 2025-03-04 lapsed on 2026-03-04; validate the site again
                  Changed with it: as-of date (2026-01-01 → 2026-06-01)
                  The same: sweeps, certificates, rules, software
                """);
        assertThat(files(entry("later"), "sweeps"))
                .hasSize(3)
                .allMatch(file -> file.startsWith("now_used later/2026-05-05"));
        assertThat(text).contains("""
                later: pass, margin 3.00 dB → 2.00 dB
                  Changed with it: as-of date""");
    }

    @Test
    void aFileOnWhichNoResultRestsIsNamedToo() {
        assertThat(files(entry("spoilt"), "other_files")).containsExactly("added spoilt/2025-09-09");
        assertThat(text).contains("spoilt: pass → incomplete", "Changed with it: other files");
    }

    private static Path withAmbient(String name, String software, double... startAndStopHz) throws IOException {
        Path copy = folder.resolve(name);
        PathUtils.copyDirectory(older, copy);
        try (Store store = Store.open(Folder.local(copy))) {
            Row summary = Table.named("ambient_summary")
                    .row()
                    .set("site", "same")
                    .set("measurement", "mon\u001bitor")
                    .set("usable_share", 1 - (startAndStopHz[1] - startAndStopHz[0] + 10e6) / 100e6)
                    .set("blocked_start_hz", new double[] {30e6, startAndStopHz[0]})
                    .set("blocked_stop_hz", new double[] {40e6, startAndStopHz[1]});
            store.replace("ambient_summary", List.of(summary));
            store.replace(
                    "sites",
                    store.read("sites").stream()
                            .map(site -> site.set("software_version", software))
                            .toList());
            store.publish();
        }
        return copy;
    }

    @Test
    void blockedRangesAndTheSoftware() throws IOException {
        Cli diff = Cli.run("diff", withAmbient("one", "1.0", 90e6, 100e6), withAmbient("two", "1.1", 90e6, 110e6));

        assertThat(diff.out())
                .contains(
                        "software (1.0 → 1.1)",
                        "Was blocked: 90–100 MHz\n",
                        "Now blocked: 90–110 MHz\n",
                        "11 unchanged")
                .contains("Usable band: 80 % → 70 %", "Unchanged despite a change in software (1.0 → 1.1): gone, ")
                .doesNotContain("\u001b");
    }

    @Test
    void itNeedsNoLockAndChangesNothing() throws IOException {
        try (Store writer = Store.open(Folder.local(newer))) {
            List<String> before = listing();

            assertThat(Cli.run("diff", newer, writer.locate("")).out())
                    .startsWith("No verdict, margin or blocked range changed (12 sites)");
            assertThat(listing()).isEqualTo(before);
        }
    }

    private static List<String> listing() throws IOException {
        try (Stream<Path> files = Files.walk(newer)) {
            return files.map(file -> file + " " + file.toFile().lastModified())
                    .sorted()
                    .toList();
        }
    }

    @Test
    void whatIsNoOutputIsRefusedByName() {
        new Lab(folder.resolve("future")).write(".oatmill/manifest.json", "{\"format_version\": 99}");

        for (List<String> refused : List.of(
                List.of("archive", "found no results"),
                List.of("nowhere", "found no results"),
                List.of("archive/same/site.yaml", "found a file"),
                List.of("future", "a newer Oatmill"))) {
            Cli diff = Cli.run("diff", older, folder.resolve(refused.get(0)));
            assertThat(diff.status()).isEqualTo(2);
            assertThat(diff.err()).contains(refused).doesNotContain("Exception");
        }
        assertThat(folder.resolve("nowhere")).doesNotExist();
        assertThat(Cli.run("diff", older, newer, "--min-change-db", "NaN").status())
                .isEqualTo(2);
    }
}
