package org.oatmill.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oatmill.testing.Lab.DAY;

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

/** Archives in which every point that is judged passes, and yet the pass is not earned, or needs a word beside it. */
class EarnedPassTest {
    private static final List<String> POLARIZATIONS = List.of("H", "V");
    private static final String REFERENCE_RULE = """
      - name: pair
        kind: reference_site
        files: "{date}/{polarization}_{rx_height_m}.csv"
        direct: "{date}/direct.csv"
        rx_scan_m: [1, 4]
        reference: [{file: pair.csv, polarization: H}, {file: pair.csv, polarization: V}]
    """;

    private Lab lab;

    @BeforeEach
    void passingSite(@TempDir Path folder) {
        lab = Lab.in(folder).campaign(DAY, 1);
    }

    /** A sweep for each polarization, whose name ends in the suffix. */
    private void sweeps(String suffix, double deviationDb) {
        POLARIZATIONS.forEach(polarization ->
                lab.sweep(DAY + "/" + polarization + suffix + ".csv", polarization, mhz -> deviationDb));
    }

    private String mistakes() {
        return lab.archive(ValidationMethods.all()).problems().toString();
    }

    @Test
    void aPolarizationCannotBeExcludedWhole() {
        lab.validation("exclude: [{band_mhz: [30, 100], polarization: V, reason: mast}]");

        Judged.of(lab).is("incomplete", Code.EXCLUDED);
    }

    @Test
    void aNoiseSweepThatTheRuleNamesMustCoverTheReadings() {
        Judged.of(lab.rule("noise: \"{date}/noise.csv\"")).is("incomplete", Code.FILE_MISSING);
        Judged.of(lab.table(DAY + "/noise.csv", "Level (dBuV)", mhz -> 0, 30, 80))
                .is("incomplete", Code.NO_VALUE);
        Judged.of(lab.table(DAY + "/noise.csv", "Level (dBuV)", mhz -> 0, 30, 100))
                .is("pass");
    }

    @Test
    void oneSweepIsNotBothBeforeAndAfter() {
        lab.rule("direct_after: \"{date}/direct-after.csv\"").direct(DAY + "/direct-after.csv", 100.2);
        Judged.of(lab).is("pass").has("nsa", "deviation_db", 1.1);

        Judged.of(lab.delete(DAY + "/direct.csv")).is("incomplete", Code.COPY);
    }

    @Test
    void aDirectSweepFromOutsideTheCampaignIsAmongTheReasons() {
        lab.edit("{date}/direct*.csv", "through.csv")
                .delete(DAY + "/direct.csv")
                .direct("through.csv", 100);
        Judged.of(lab).is("pass", Code.OTHER_DAY);

        lab.write(
                "through.csv",
                "Type;ESR;\nMode;ANALYZER;\nDate;17.Jun 19;\nx-Unit;Hz;\ny-Unit;dBuV;\n"
                        + "TRACE 1:\nValues;2;\n30000000;100;\n100000000;100;\n");
        Judged.of(lab).is("incomplete", Code.OTHER_DAY);
    }

    @Test
    void aCampaignThatOverlapsAFailedOneDoesNotReplaceIt() {
        lab.delete(DAY)
                .edit("{date}/{polarization}", "{campaign}/{date}_{polarization}")
                .edit("{date}/direct*", "{campaign}/direct")
                .direct("long/direct.csv", 100)
                .sweep("long/2024-01-01_H.csv", "H", mhz -> 1)
                .sweep("long/2025-12-01_V.csv", "V", mhz -> 1);
        Judged.of(lab).is("pass");

        lab.direct("short/direct.csv", 100).sweep("short/" + DAY + "_H.csv", "H", mhz -> 9);
        Judged.of(lab).is("fail", Code.OUT_OF_TOLERANCE);
    }

    @Test
    void aKindWithRequirementsNeedsACampaign() {
        Judged.of(lab.validation("svswr: {band_mhz: [1000, 6000]}")).is("incomplete", Code.NOT_VALIDATED);
    }

    @Test
    void aKindsCoverageComesBeforeGeneralSteps() {
        Judged.of(lab.validation("max_steps: [{step_mhz: 50}]", "nsa: {coverage: swept}"))
                .is("incomplete", Code.NOT_COVERED);
    }

    @Test
    void aTransmitHeightThatIsMeasuredIsNeededEverywhere() {
        lab.withEqualSweeps()
                .edit("    tx_height_m: 1\n", "")
                .edit("{polarization}.csv", "{polarization}_{position}_{tx_height_m}.csv")
                .validation("positions: [front, rear]");
        List.of("_front_1", "_front_1.1", "_rear_1", "_rear_1.1").forEach(place -> sweeps(place, 1));
        Judged.of(lab).is("pass");

        lab.sweep(DAY + "/V_rear_1.1.csv", "V", mhz -> 1, 30, 35, 40);
        Judged.of(lab).is("incomplete", "not covered at 40–100 MHz", "position rear, transmit height 1.1 m");
        Judged.of(lab.delete(DAY + "/V_rear_1.1.csv"))
                .is("incomplete", "no result for polarization V, position rear, transmit height 1.1 m");
        Judged.of(lab.validation("tx_heights_m: {H: [1], V: [1]}")).is("pass");
    }

    @ParameterizedTest
    @CsvSource({"scan, pass, 1", "mean, pass, 3", "worst, fail, 5"})
    void repeatsOfAHeightScanAreCombinedAsStated(String repeats, String verdict, double deviationDb) {
        lab.withEqualSweeps().edit("{polarization}.csv", "{polarization}_{rx_height_m}_{run}.csv");
        for (double heightM = 1; heightM <= 4; heightM += 0.5) {
            sweeps("_" + heightM + "_a", heightM == 2 ? 1 : 7);
            sweeps("_" + heightM + "_b", heightM == 2 ? 5 : 11);
        }
        Judged.of(lab).is("incomplete", Code.INPUT_UNCLEAR);

        Judged.of(lab.rule("repeats: " + repeats))
                .is(verdict)
                .has("nsa", "deviation_db", deviationDb)
                .has("nsa", "rx_height_m", 2);
    }

    @Test
    void aMeanThatHidesAFailingSweepSaysSo() {
        lab.edit("{polarization}.csv", "{polarization}*.csv").rule("repeats: mean");
        sweeps("2", 5);

        Judged judged = Judged.of(lab).is("pass", Code.CAVEAT);
        assertThat(judged.campaign().texts("method")).anyMatch(sentence -> sentence.endsWith("their mean counts"));
    }

    @Test
    void repeatsAreUsedEvenIfTheBudgetCanDoWithout() {
        lab.edit("{polarization}.csv", "{polarization}*.csv")
                .rule("budget: b.yaml")
                .write("b.yaml", "contributions: [{name: scatter, repeated_sweeps: true, otherwise: 0.05}]");
        Judged.of(lab).has("uncertainty", "combined_db", 0.05);

        // 1 and 3 have s = √2.
        sweeps("2", 3);
        Judged.of(lab).has("nsa", "deviation_db", 2).has("uncertainty", "combined_db", 1);

        lab.rule("repeats: worst");
        assertThat(mistakes()).contains("result: single");
        lab.write("b.yaml", lab.read("b.yaml").replace("otherwise", "result: single, otherwise"));
        Judged.of(lab).has("nsa", "deviation_db", 3).has("uncertainty", "combined_db", Math.sqrt(2));
    }

    @ParameterizedTest
    @CsvSource({"100, IMPOSSIBLE_GEOMETRY", "-1, IMPOSSIBLE_GEOMETRY", "7, INPUT_UNCLEAR"})
    void heightsOutsideTheScanAreNamed(String height, Code code) {
        lab.edit("{polarization}.csv", "{polarization}_{rx_height_m}.csv");
        sweeps("_" + height, 1);

        Judged.of(lab).is("incomplete", code);
    }

    @Test
    void theReferenceSiteMethodNeedsStepsThatFindTheMaximum() {
        lab.write("site.yaml", Lab.SITE_YAML.replaceFirst("(?s)  - name: bicon.*", "") + REFERENCE_RULE);
        assertThat(mistakes()).contains("distance_m", "tx_height_m");

        // At 3 m and 100 MHz, with the transmitter at 2 m, the horizontal maximum lies near 1.3 m.
        lab.withEqualSweeps()
                .rule("distance_m: 3", "tx_height_m: 2")
                .table("pair.csv", "Attenuation (dB)", mhz -> 40, 30, 100);
        for (String name : List.of("H_1", "H_4", "V_1", "V_4")) {
            lab.table(DAY + "/" + name + ".csv", "Level (dBuV)", mhz -> 61, Lab.MHZ);
        }
        Judged.of(lab).is("incomplete", Code.SET_UP);
        Judged.of(lab.rule("max_scan_loss_db: 20")).is("pass");
    }

    @Test
    void aPadInAFileNameIsNoAntenna() {
        lab.equipment("pad: {kind: attenuator, loss_db: 10}")
                .rule("site_path: [pad]", "direct_path: [pad]")
                .edit("    tx_antenna: tx\n", "")
                .edit("{polarization}.csv", "{polarization}_{tx_antenna}.csv");
        sweeps("_pad", 1);

        Judged.of(lab).is("incomplete", Code.INPUT_UNCLEAR);
    }

    @Test
    void anUncertaintyInPercentIsNotReadAsDecibels() {
        lab.write("cal/tx.csv", "Frequency (MHz),AF (dB/m),U (%)\n20,10,2\n200,10,2\n")
                .edit("cal/tx.csv,", "cal/tx.csv, uncertainty_column: U,")
                .write("b.yaml", "contributions: [{name: factor, certificate: tx_antenna}]")
                .rule("budget: b.yaml");

        Judged.of(lab.validation("decision_rule: guard_band")).is("incomplete", Code.UNCERTAINTY_MISSING);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "tx_height_m: 1 | tx_height_m: 1; rx_height_m: 2 | a fixed height or a scan",
                "tx_height_m: 1 | tx_height_m: 1; theory: [{file: t.csv}] | found no polarization",
                "tx_height_m: 1 | tx_height_m: 1; tones: {step_mhz: 1, list_mhz: [30]} | a list or a spacing",
                "kind: antenna | kind: antenna; coverage_factor: 1 | in each calibration",
                "tx.csv, | tx.csv, uncertainty_db: 1, uncertainty_column: U, | uncertainty_db and uncertainty_column"
            })
    void aKeyThatWouldBeOverruledIsAMistake(String old, String replacement, String message) {
        lab.edit(old, replacement.replace("; ", "\n    "));

        assertThat(mistakes()).contains(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "guard_band_factor: 1 | without decision_rule",
                "svswr: {distances_m: [3, 5]} | site VSWR does not have",
                "svswr: {coverage: swept} | site VSWR does not have"
            })
    void aRequirementThatWouldHaveNoEffectIsAMistake(String requirement, String message) {
        lab.write(
                "site.yaml",
                Lab.SITE_YAML + "  - {name: horn, kind: svswr, files: \"{polarization}{offset_cm}\", distance_m: 3}\n");
        assertThat(mistakes()).isEqualTo("[]");

        lab.validation(requirement);
        assertThat(mistakes()).contains(message);
    }
}
