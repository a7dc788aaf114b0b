package org.oatmill.archive;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oatmill.finding.Code;
import org.oatmill.testing.Judged;
import org.oatmill.testing.Lab;
import org.oatmill.validation.ValidationMethods;

/** The site a takes its settings from oatmill.yaml, and the site b states all of its own. */
class SharedSettingsTest {
    private static final String SHARED = """
            defaults:
              timezone: Asia/Seoul
              validation:
                band_mhz: [30, 100]
                svswr: {band_mhz: [1000, 6000]}
            rules:
              - name: bicon
                kind: nsa
                files: "{date}/{polarization}.csv"
                direct: "{date}/direct.csv"
                distance_m: 3
                tx_height_m: 1
                rx_scan_m: [1, 4]
                tx_antenna: tx
                rx_antenna: rx
            """;

    private Lab root;
    private Lab lab;

    @BeforeEach
    void archive(@TempDir Path folder) {
        root = new Lab(folder).write("oatmill.yaml", SHARED);
        Lab.named("b", folder);
        lab = Lab.named("a", folder).campaign(Lab.DAY, 3);
        lab.write("site.yaml", """
                site: a
                measurements:
                  - {use: bicon, distance_m: 10}
                equipment:
                  tx: {kind: antenna, calibrations: {file: cal/tx.csv, from: 2020-01-01}}
                  rx: {kind: antenna, calibrations: {file: cal/rx.csv, from: 2020-01-01}}
                """);
    }

    private void share(String old, String replacement) {
        assertThat(SHARED).contains(old);
        root.write("oatmill.yaml", SHARED.replace(old, replacement));
    }

    private List<Site> sites() {
        return root.archive(ValidationMethods.all()).sites();
    }

    private List<String> problems() {
        return root.archive(ValidationMethods.all()).problems().stream()
                .map(Object::toString)
                .toList();
    }

    @Test
    void aSiteOverridesWhatItInherits() {
        Judged.of(root).is("pass").has("nsa", "deviation_db", 3);
        assertThat(sites()).extracting(site -> site.zone().getId()).containsExactly("Asia/Seoul", "Europe/Berlin");

        share("svswr:", "tolerance_db: 2\n    svswr:");
        Judged.of(root).is("fail");
        lab.edit("site: a", "site: a\nvalidation: {tolerance_db: 3.5}");
        Judged.of(root).is("pass");
    }

    @Test
    void aSiteThatNamesAKindNeedsItsCampaign() {
        lab.edit("site: a", "site: a\nvalidation: {svswr: {}}");
        Judged.of(root).is("incomplete", Code.NOT_VALIDATED);
    }

    @Test
    void aDefaultForAKindCannotOverruleTheSiteUnnoticed() {
        share("svswr: {band_mhz: [1000, 6000]}", "nsa: {tolerance_db: 6}");
        lab.edit("site: a", "site: a\nvalidation: {tolerance_db: 2}");
        assertThat(problems())
                .singleElement()
                .asString()
                .startsWith("a/site.yaml:2: validation.tolerance_db:")
                .contains("defaults.validation.nsa.tolerance_db in oatmill.yaml");
    }

    @Test
    void aChangeAltersTheHashOfTheSitesConcernedOnly() {
        List<String> before = sites().stream().map(Site::configurationSha256).toList();
        share("distance_m: 3", "distance_m: 5 # overridden");
        assertThat(sites()).extracting(Site::configurationSha256).isEqualTo(before);
        share("tx_height_m: 1", "tx_height_m: 2");
        assertThat(sites().get(0).configurationSha256()).isNotEqualTo(before.get(0));
        root.delete("oatmill.yaml");
        assertThat(sites().get(1).configurationSha256()).isEqualTo(before.get(1));
    }

    @Test
    void aTableIsRelativeToTheFileThatNamesIt() {
        share("tx_height_m: 1", "tx_height_m: 1\n    correction: {file: common.csv}");
        root.table("common.csv", "Correction (dB)", mhz -> 1, 20, 200);
        lab.edit("  - {use", "  {use");
        Judged.of(root).has("nsa", "deviation_db", 2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "tx_height_m: 1 | tx_height_m: low | 1 | oatmill.yaml:12: rules[0].tx_height_m: found",
                "[1, 4] | [4, 1] | 1 | oatmill.yaml:13: rules[0].rx_scan_m: found [4,1]",
                "[1, 4] | [1, x] | 1 | oatmill.yaml:13: rules[0].rx_scan_m[1]: found",
                "/direct.csv | /{direct.csv | 1 | oatmill.yaml:10: rules[0].direct: ",
                "rx_antenna: rx | rx_antenna: ry | 1 | oatmill.yaml:15: rules[0].rx_antenna: found",
                "name: bicon | name: bikon | 1 | a/site.yaml:3: measurements[0].use: found",
                "Seoul | Soul | 1 | oatmill.yaml:2: defaults.timezone: found",
                "svswr: | tolerance: 2 # | 2 | oatmill.yaml:5: defaults.validation.tolerance: unknown key",
                "defaults: | default: | 2 | oatmill.yaml:1: default: unknown key",
                "[30, 100] | [30, 100 | 2 | oatmill.yaml:5: not valid YAML"
            })
    void aMistakeIsReportedWhereItStands(String old, String replacement, int concerned, String message) {
        share(old, replacement);

        assertThat(problems())
                .filteredOn(problem -> problem.startsWith(message))
                .as("%s", problems())
                .hasSize(1);
        assertThat(sites()).filteredOn(site -> !site.problems().isEmpty()).hasSize(concerned);
    }
}
