package org.oatmill.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oatmill.testing.TestData;

/** Finds what sample-data/README.md says is planted. The simulator's noise and rounding stay below the tolerance. */
class SampleArchiveTest {
    private static final double TOLERANCE_DB = 0.15;

    @TempDir
    static Path folder;

    private static Output output;

    @BeforeAll
    static void run() {
        Cli run = Cli.run("run", TestData.project("sample-data/archive"), "--out", folder, "--as-of", "2026-12-01");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out()).contains("The data of every site is simulated");
        output = new Output(folder);
    }

    private static void assertNear(double expected, String sql) {
        assertThat(output.column(sql))
                .as(sql)
                .isNotEmpty()
                .allSatisfy(
                        value -> assertThat(((Number) value).doubleValue()).isCloseTo(expected, within(TOLERANCE_DB)));
    }

    @ParameterizedTest
    @CsvSource({
        "hall, fail, pass incomplete fail, guard_band",
        "meadow, restricted, pass pass pass pass pass pass, simple_acceptance",
        "quarry, incomplete, pass pass pass, simple_acceptance",
        "vault, pass, pass pass pass pass pass pass, four_way"
    })
    void eachSiteHasItsVerdictForYears(String site, String verdict, String campaigns, String rule) {
        JsonNode summary = output.summary(site);

        assertThat(summary.get("verdict").asText()).isEqualTo(verdict);
        assertThat(summary.get("simulated").asBoolean()).isTrue();
        assertThat(summary.get("valid_until").asText()).startsWith("2029");
        assertThat(summary.get("nsa").findValuesAsText("verdict")).containsExactly(campaigns.split(" "));
        assertThat(summary.get("nsa").findValuesAsText("decision_rule")).containsOnly(rule);
    }

    @Test
    void meadowDriftsInOneBandAndShowsNoStepAtItsRecalibration() {
        String slope =
                "select 5 * regr_slope(deviation_db, year(campaign::date)) from {nsa} where site = 'meadow' and ";
        String drifting = "(measurement = 'bicon' and polarization = 'V')";

        assertNear(5 * 0.4, slope + drifting);
        assertNear(0, slope + "not " + drifting + " group by measurement, polarization");
    }

    @Test
    void theTrendTablesNameMeadowsDriftAndVaultsStepAndNothingElse() {
        assertThat(output.column(
                        "select concat_ws(' ', type, site, date, certificates, len(affected)) from {anomalies}"))
                .containsExactly("drift meadow [] 2", "step vault 2024-03-12 [vault/cal/lpda-6_2024.csv] 4");
        assertNear(5 * 0.4, "select 5 * slope_db_per_year from {drift} where status = 'drift'");
        assertNear(1.2, "select step_db from {drift} where status = 'step'");
        // 3.6 dB in June 2026 needs a good year to reach 4 dB.
        assertThat(output.column("select year(min(projected_date)) from {drift}"))
                .containsExactly(2027L);
        assertThat(output.column("select site || ' ' || campaign from {campaigns} c where margin_db < (select"
                        + " min(margin_db) from {bands} b"
                        + " where (b.site, b.kind, b.campaign) = (c.site, c.kind, c.campaign))"))
                .isEmpty();
        assertNear(4 - 5.2, "select min(margin_db) from {bands} where site = 'hall'");
    }

    @Test
    void meadowsExclusionShowsItsReasonAndWhatItHides() {
        assertNear(-6, "select min(deviation_db) from {nsa} where status = 'excluded' group by campaign");
        assertThat(output.summary("meadow").at("/nsa/5/reasons").toString())
                .contains("88–108 MHz in H is excluded", "FM broadcasts");
    }

    @Test
    void hallFailsOutrightAndByItsGuardBand() {
        JsonNode worst = output.summary("hall").at("/nsa/2/worst");
        assertThat(output.summary("hall").at("/reasons/0").asText()).contains("at 45 MHz exceeds");
        String guarded = " from {nsa} where site = 'hall' and status = 'fail' and polarization = 'H'";

        assertThat(worst.get("deviation_db").asDouble()).isCloseTo(5.2, within(TOLERANCE_DB));
        assertThat(worst.get("frequency_hz").asDouble()).isEqualTo(45e6);
        assertThat(worst.get("position").asText()).isEqualTo("rear");
        assertThat(worst.get("tx_height_m").asDouble()).isEqualTo(1.5);
        assertNear(-3.4, "select min(deviation_db)" + guarded);
        assertThat(output.column("select distinct position" + guarded)).containsExactly("left");
    }

    @Test
    void vaultsFailedComparisonIsToldBesideItsPass() {
        String told = "The comparison lpda-6 fails";

        assertThat(output.folder().resolve("fleet.json")).content().contains(told);
        assertThat(output.folder().resolve("sites/vault/index.html"))
                .content()
                .containsSubsequence("uses vault/cal/lpda-6_2024.csv", told, "on which the verdict rests")
                .doesNotContainPattern("do not bear on the verdict.*lpda-6");
    }

    @Test
    void hallsCombIsReadAtItsTonesAtEveryPlace() {
        assertThat(output.column("select count(*) from {nsa} where site = 'hall' group by campaign"))
                .containsExactly(35L * 20, 35L * 20, 35L * 20);
    }

    @Test
    void hallsCarelessCampaignNamesBothFaults() {
        assertThat(output.summary("hall").at("/nsa/1/reasons").toString())
                .contains("differ by up to 0.9 dB", "within 20 dB of the noise");
    }

    @ParameterizedTest
    @CsvSource({"50e6, 0.5", "150e6, 0.4"})
    void theBudgetTakesTheCertificatesUncertaintyAtEachFrequency(double frequencyHz, double antennaDb) {
        double expandedDb = 2 * Math.sqrt(2 * antennaDb * antennaDb + 0.04 / 3 + 0.04 / 2 + 0.01);

        assertThat(output.column(
                        "select expanded_db from {uncertainty} where site = 'hall' and frequency_hz = " + frequencyHz))
                .isNotEmpty()
                .allSatisfy(value -> assertThat((Double) value).isCloseTo(expandedDb, within(1e-3)));
    }

    @Test
    void vaultsEchoIsLocatedAndGatedOut() {
        String vertical =
                " from {nsa} where site = 'vault' and polarization = 'V' and campaign < '2024' group by campaign";

        assertThat(output.column("select polarization from {echoes}"))
                .hasSize(6)
                .containsOnly("V");
        assertNear(8.1, "select extra_path_m from {echoes}");
        assertNear(-14, "select level_db from {echoes}");
        assertNear(-20 * Math.log10(0.8), "select max(deviation_db)" + vertical);
        assertNear(-20 * Math.log10(1.2), "select min(deviation_db)" + vertical);
        assertNear(0, "select max(abs(gated_deviation_db))" + vertical);
    }

    @Test
    void vaultStepsAtItsNewCertificate() {
        String mean = "select avg(deviation_db) from {nsa} where site = 'vault' and campaign ";

        assertNear(0, mean + "< '2024' group by campaign");
        assertNear(1.2, mean + "> '2024' group by campaign");
        assertThat(output.summary("vault").get("nsa").findValuesAsText("statement"))
                .containsExactly("pass", "pass", "pass", "conditional_pass", "conditional_pass", "conditional_pass");
    }

    @Test
    void vaultsStandingWaveIsThatOfItsWall() {
        JsonNode campaign = output.summary("vault").at("/svswr/0");

        assertNear(20 * Math.log10(1.1 / 0.9), "select max(svswr_db) from {svswr} where polarization = 'H'");
        // Six points need not meet the standing wave's very crest and trough.
        assertThat(campaign.at("/worst/svswr_db").asDouble()).isBetween(4.0, 20 * Math.log10(1.25 / 0.75));
        assertThat(campaign.at("/worst/frequency_hz").asDouble()).isCloseTo(3e9, within(0.2e9));
        assertThat(campaign.get("uncertainty").asText()).isEqualTo("not evaluated");
    }

    @ParameterizedTest
    @CsvSource({"nsa, dipoles", "nsa, bicon", "nsa, scan", "reference_site, reference"})
    void quarryShowsTheSameDeviationsByEveryMethod(String table, String measurement) {
        assertNear(
                0,
                "select deviation_db - if(polarization = 'H', 1.5 * exp(-(((frequency_hz - 120e6) / 40e6) ** 2)),"
                        + " -2 * exp(-(((frequency_hz - 60e6) / 25e6) ** 2))) from {" + table + "}"
                        + " where site = 'quarry' and measurement = '" + measurement + "'");
    }

    @Test
    void quarrysTruncatedFileIsTheOnlyOneRejected() {
        assertThat(output.query("select path, line from {files} where state = 'rejected'"))
                .containsExactly(Map.of("path", "quarry/rsm/2026-01-21/V.s2p", "line", 19L));
        assertThat(output.summary("quarry").get("reference_site").findValuesAsText("verdict"))
                .containsExactly("pass", "incomplete");
    }

    @Test
    void ambientSweepsAreReadFromZipFilesAndTheLog() {
        assertThat(output.column("select count(*) from {sweeps} where path like 'meadow/ambient/%'"))
                .containsExactly(30L + 31 + 7);
        assertThat(output.column("select count(*) from {sweeps} where path like 'quarry/sdr/%'"))
                .containsExactly(3L * 48);
    }

    @Test
    void meadowsBroadcastsBlockTheirChannelsAndNoOthers() {
        JsonNode blocked = output.summary("meadow").at("/ambient/0/blocked");

        assertThat(blocked.findValues("start_hz")).map(JsonNode::asDouble).containsExactly(80e6, 200e6, 440e6, 540e6);
        assertThat(blocked.findValues("stop_hz")).map(JsonNode::asDouble).containsExactly(110e6, 210e6, 450e6, 560e6);
        assertThat(output.column("select status from {ambient} where site = 'meadow' and status != 'blocked'"))
                .hasSize(97 - 7)
                .containsOnly("clear");
    }

    @Test
    void quarrysUncalibratedLogShowsItsRadioAndGetsNoVerdict() {
        String channels = " from {ambient} where site = 'quarry'";

        assertThat(output.column("select start_hz" + channels + " and max_level > -20"))
                .containsExactly(145e6);
        assertThat(output.column("select status" + channels)).hasSize(10).containsOnly("unjudged");
    }
}
