package org.oatmill.archive;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oatmill.testing.Judged;
import org.oatmill.testing.Lab;
import org.oatmill.validation.ValidationMethods;

/** Mistakes in site.yaml and oatmill.yaml. */
class ArchiveTest {
    private Lab root;
    private Lab lab;

    @BeforeEach
    void archive(@TempDir Path folder) {
        root = new Lab(folder);
        lab = Lab.in(folder.resolve("a"));
    }

    private Archive load() {
        return root.archive(ValidationMethods.all());
    }

    private List<String> problems() {
        return load().problems().stream().map(Object::toString).toList();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "distance_m | distance | 19: measurements[0].distance:"
                        + " unknown key; the nearest valid key is \"distance_m\"",
                "distance_m: 10 | distance_m: ten | 19: measurements[0].distance_m: found \"ten\", expected a number",
                "distance_m: 10 | distance_m: -3 | 19: measurements[0].distance_m: found -3, expected more than 0",
                "distance_m: 10 | distance_m: 1e400 | expected a number within range",
                "distance_m: 10 | distance_m: 10\\n    data: x | data: unknown key",
                "kind: nsa | kind: nas | the nearest is \"nsa\"",
                "Berlin | Berln | 2: timezone: found \"Europe/Berln\","
                        + " expected an IANA time zone; the nearest is \"Europe/Berlin\"",
                "[30, 100] | [100, 30] | 4: validation.band_mhz: found [100,30], expected the lower value first",
                "rx_antenna: rx | rx_antenna: rxx | 23: measurements[0].rx_antenna:"
                        + " found \"rxx\", expected an id from equipment; the nearest is \"rx\"",
                "rx_antenna: rx | rx_antenna: rx\\n    site_path: [tx] | expected a cable, attenuator or amplifier",
                "{polarization} | {polarisation} | 17: measurements[0].files: unknown"
                        + " capture {polarisation}; the nearest valid one is {polarization}",
                "{polarization} | H | expected this key or the capture {polarization}",
                "{polarization} | {polarization}{distance_m} | found both this key and the capture {distance_m}",
                "{polarization} | {polarization}{budget} | give it as a key",
                "{polarization} | {polarization | expected a capture such as",
                "\"{date}/direct*.csv\" | {date}/direct.csv | needs quotes",
                "tx.csv, from: 2020-01-01 | tx.csv, from: 01.02.2020 | date_order",
                "tx.csv, from: 2020-01-01 | tx.csv, from: 2020-01-01, until: 2019-01-01 | a day before",
                "cal/tx.csv | ../../tx.csv | stays in the archive",
                "equipment: | equipment:\\n  pad: {kind: attenuator, gain_db: 3} | expected loss_db or calibrations",
                "rx_scan_m: [1, 4] | budget: none.yaml\\n    rx_scan_m: [1, 4] | found no file a/none.yaml",
                "validation: | validation:\\n  exclude: [{band_mhz: [88, 108]}] | exclude[0].reason: found no such key",
                "site: lab | site: lab\\nsite: other | 2: site: found this key again"
            })
    void aMistakeIsLocatedAndReportedOnce(String old, String replacement, String message) {
        assertThat(problems()).isEmpty();
        lab.edit(old, replacement.replace("\\n", "\n"));

        assertThat(problems())
                .singleElement()
                .asString()
                .startsWith("a/site.yaml:")
                .contains(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Europe/Berlin | utc",
                "Europe/Berlin | asia/seoul",
                "tx.csv, from: 2020-01-01 | tx.csv, from: 1900-01-01, until: 9999-12-31",
                "tx.csv, from: 2020-01-01 | tx.csv, from: 2020-01-01, until: 31.12.2999"
            })
    void whatHasOneMeaningIsNoMistake(String old, String replacement) {
        lab.edit(old, replacement);

        assertThat(problems()).isEmpty();
    }

    @Test
    void allMistakesComeAtOnceAndSpareTheOtherSites() {
        Lab.in(root.folder().resolve("b")).edit("site: lab", "site: sound");
        lab.edit("timezone", "timezon")
                .edit("tx_antenna: tx", "tx_antenna: horn")
                .edit("[1, 4]", "[1]");

        assertThat(load().problems()).extracting(problem -> problem.line()).containsExactly(2, 21, 22);
        assertThat(load().sites())
                .extracting(site -> site.id() + site.measurements().size())
                .containsExactly("lab0", "sound1");
    }

    @Test
    void twoSitesCannotShareAnId() {
        Lab.in(root.folder().resolve("b")).edit("site: lab", "site: LAB");

        assertThat(load().sites())
                .hasSize(2)
                .allMatch(site -> !site.problems().isEmpty())
                .extracting(Site::id)
                .doesNotHaveDuplicates();
    }

    @Test
    void travellingEquipmentIsDeclaredOnceAndItsMistakesHitOnlyItsUsers() {
        Lab.in(root.folder().resolve("b")).edit("site: lab", "site: own");
        root.write(
                        "oatmill.yaml",
                        "equipment:\n  van: {kind: antenna, calibrations: [{file: van.csv, from: 2020-01-01}]}\n")
                .table("van.csv", "AF (dB/m)", mhz -> 13, 20, 200);
        lab.campaign(Lab.DAY, 0).edit("rx_antenna: rx", "rx_antenna: van");
        Judged.of(root).has("nsa", "deviation_db", -1);

        root.write("oatmill.yaml", root.read("oatmill.yaml").replace("from:", "form:"));
        assertThat(load().sites()).extracting(site -> site.problems().size()).containsExactly(1, 0);
    }

    @Test
    void theConfigurationHashFollowsSettingsAndNotComments() {
        String before = load().sites().get(0).configurationSha256();

        lab.edit("distance_m: 10", "distance_m:   10.0  # tape measure");
        assertThat(load().sites().get(0).configurationSha256()).isEqualTo(before);
        lab.edit("10.0", "3");
        assertThat(load().sites().get(0).configurationSha256()).isNotEqualTo(before);
    }
}
