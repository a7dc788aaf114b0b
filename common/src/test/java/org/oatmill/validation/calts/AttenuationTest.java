package org.oatmill.validation.calts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.oatmill.validation.calts.CalibrationLab.DAY;
import static org.oatmill.validation.calts.CalibrationLab.mhzOf;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Showing;
import org.oatmill.sweep.Band;
import org.oatmill.table.Row;
import org.oatmill.testing.Judged;
import org.oatmill.testing.Lab;

class AttenuationTest {
    private static final String COLUMNS =
            "columns: {rx_height_m: Height, dipole_length_m: Length, wire_radius_m: Radius}";

    private CalibrationLab site;
    private Lab lab;

    @BeforeEach
    void write(@TempDir Path folder) {
        site = CalibrationLab.in(folder);
        lab = site.lab();
    }

    private static Row at(Judged judged, double mhz) {
        return judged.table("calts").stream()
                .filter(row -> row.number("frequency_hz") == mhz * 1e6)
                .findFirst()
                .orElseThrow();
    }

    private static void assertDeviations(Judged judged, double plantedDb) {
        assertThat(Arrays.stream(judged.column("calts", "deviation_db")).boxed())
                .hasSize(24)
                .allSatisfy(db -> assertThat(db).isCloseTo(plantedDb, within(0.02)));
    }

    @Test
    void aTableOfReadingsGivesItsPlantedDeviation() {
        site.readings(mhz -> -0.4, mhz -> 0.2);
        site.withGeometry().lab().rule(COLUMNS);

        Judged judged = site.judge().is("pass");
        assertThat(judged.flaw(Code.CAVEAT).text()).endsWith("certificate 17");

        assertDeviations(judged, -0.4);
        assertThat(at(judged, 80).number("expanded_db")).isCloseTo(Math.hypot(0.2, 0.19), within(0.005));
        assertThat(judged.column("bands", "points")).containsExactly(9, 5, 4, 6);
        assertThat(judged.table("uncertainty"))
                .hasSize(24)
                .allSatisfy(row ->
                        assertThat(Arrays.stream(row.numbers("share")).sum()).isCloseTo(1, within(1e-9)));
    }

    @Test
    void narrowSweepsAreReadAtTheirFrequencyAndWithoutThePad() {
        Judged judged = site.aFileForEachPair().judge().is("pass");

        assertDeviations(judged, 0.3);
        assertThat(judged.table("inputs")).hasSize(3 * 24 + 3 + 1);
    }

    /** At 300 MHz U is hypot(0.2, 0.13) = 0.24 dB if computed, and 0.283 dB if fixed. */
    @ParameterizedTest
    @CsvSource({
        "0.74, tolerance_uncertainty: computed, pass",
        "0.78, tolerance_uncertainty: computed, fail",
        "-0.78, tolerance_uncertainty: computed, fail",
        "0.70, tolerance_uncertainty: fixed, pass",
        "0.74, tolerance_uncertainty: fixed, fail",
        "0.50, receiver_uncertainty_db: 0.5, fail",
        "0.00, receiver_uncertainty_db: 1, incomplete"
    })
    void theUncertaintyNarrowsTheTolerance(double deviationDb, String key, String verdict) {
        site.readings(mhz -> mhz == 300 ? deviationDb : 0, mhz -> 0);
        lab.rule(key);

        site.judge().is(verdict);
    }

    /** The printed tolerance terms give limits of 0.724 dB at 80 MHz and 0.772 dB at 60 MHz. */
    @Test
    void marginsAndTrendsAreMeasuredToTheToleranceLessU() {
        Judged judged = site.readings(mhz -> mhz == 80 ? 0.76 : mhz == 60 ? -0.1 : 0, mhz -> 0)
                .judge()
                .is("fail");
        Row band = judged.table("bands").get(0);

        assertThat(judged.campaign().number("margin_db")).isCloseTo(0.724 - 0.76, within(0.015));
        assertThat(judged.campaign().number("decision_margin_db")).isCloseTo(0.724 - 0.76, within(0.015));
        assertThat(band.number("margin_db")).isEqualTo(judged.campaign().number("margin_db"));
        assertThat(band.number("upper_limit_db")).isCloseTo(0.724, within(0.005));
        assertThat(band.number("lower_limit_db")).isCloseTo(-0.772, within(0.005));
    }

    @Test
    void theWorstPointIsTheOneNearestToItsLimit() {
        Judged judged = site.readings(mhz -> mhz == 80 ? 0.68 : mhz == 200 ? 0.70 : 0, mhz -> 0)
                .judge()
                .is("pass");

        assertThat(judged.campaign().number("worst_frequency_hz")).isEqualTo(80e6);
    }

    @Test
    void aFrequencyBeyondTheStandardsHasItsBand() {
        site.withGeometry().lab().rule(COLUMNS);
        site.change("^(1000,.*)$", "$1\n1200,1.0,116,1.5,100,20,100");

        assertThat(site.judge().is("fail").table("bands")).last().satisfies(band -> {
            assertThat(band.text("band")).isEqualTo("1–3 GHz");
            assertThat(band.text("status")).isEqualTo("fail");
        });
    }

    @Test
    void aRecordedGeometryDoesNotGiveWayToAnAssumedOne() {
        site.withGeometry().change("^140,2.00", "140,2.30");

        assertThat(site.is("incomplete", Code.INPUT_UNCLEAR)
                        .flaw(Code.INPUT_UNCLEAR)
                        .text())
                .contains("\"Height\"");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                ",Remark | , | 30,100,75,100,again | incomplete | INPUT_UNCLEAR",
                "'' | '' | '\nFrequency (MHz),Before (dBuV),Site (dBuV),After"
                        + " (dBuV)\n30,100,75,100' | incomplete | INPUT_UNCLEAR",
                ",Site 2 (dBuV) | ,75 | '' | incomplete | INPUT_UNCLEAR",
                ",Pol | ,V | '' | incomplete | SET_UP",
                ",Site last year (dBuV) | ,75 | '' | pass |"
            })
    void noRepeatInTheTableGoesUnjudged(String heading, String cell, String end, String verdict, Code code) {
        site.change("^(Freq.*)$", "$1" + heading).change("^(\\d.*)$", "$1" + cell);
        lab.write(CalibrationLab.READINGS, lab.read(CalibrationLab.READINGS) + end);

        site.is(verdict, code);
    }

    @Test
    void aRepeatWithARuleOfItsOwnIsJudged() {
        site.change("^(Freq.*)$", "$1,Site 2 (dBuV)").change("^(\\d.*)$", "$1,75");
        lab.write(
                "site.yaml",
                lab.read("site.yaml") + "  - name: again\n    kind: calts\n    distance_m: 10\n    tx_height_m: 2\n"
                        + CalibrationLab.TABLE_RULE.replace("Site", "Site 2"));

        assertThat(site.judge().is("fail").campaign().texts("missing")).isEmpty();
    }

    @Test
    void theNoiseMayBeAColumn() {
        lab.rule("noise_trace: Quiet");
        site.change("^(Freq.*)$", "$1,Quiet (dBuV)").change("^(\\d.*)$", "$1,18");

        site.leavesOpen(Code.NEAR_NOISE, 1000);
    }

    @Test
    void somethingMustShowThatBothBalunsConform() {
        lab.edit("  calts:\n    balun_evidence: certificate 17\n", "");
        site.judge().is("incomplete", Code.CERTIFICATE_UNUSABLE);

        site.balun("tx_balun", new Complex(100), 50, 0, 0).judge().is("incomplete", Code.CERTIFICATE_UNUSABLE);

        lab.rule("rx_balun: [{file: tx_balun.s3p}]");
        site.is("incomplete", Code.COPY);
        site.balun("other", new Complex(101), 50, 0, 0);
        lab.edit("rx_balun: [{file: tx_balun", "rx_balun: [{file: other");
        assertThat(site.judge().is("pass").flaws()).extracting(Flaw::code).containsExactly(Code.UNUSED_RULE);
    }

    @Test
    void aBudgetRaisesTheReceiversTermAndNeverLowersIt() {
        String budget =
                "name: analyser\ncontributions:\n  - {name: linearity, distribution: normal, value: %s, k: 2}\n";
        lab.rule("budget: budget.yaml").write("budget.yaml", budget.replace("%s", "0.4"));
        assertThat(at(site.judge(), 80).number("expanded_db")).isCloseTo(Math.hypot(0.4, 0.19), within(0.005));

        lab.write("budget.yaml", budget.replace("%s", "0.02"));
        assertThat(at(site.judge(), 80).number("expanded_db")).isCloseTo(Math.hypot(0.2, 0.19), within(0.005));
    }

    @Test
    void theEmissionSitesToleranceAndBandDoNotApply() {
        lab.validation("tolerance_db: 4", "band_mhz: [30, 200]");

        site.readings(mhz -> mhz == 700 ? 2 : 0, mhz -> 0).judge().is("fail", "+2.00 dB at 700 MHz");
    }

    @Test
    void demandingLessStandsAmongTheReasons() {
        site.demand("frequencies_mhz: [30, 35]", "tolerance_db: 1.5");
        site.withoutFrequencyScans().readings(mhz -> 1, mhz -> 0).change("^([4-9]\\d|\\d{3,}),.*\n", "");

        site.judge().is("pass", "required at 40, 45,", "1.5 dB instead of 1 dB");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "'^(45|700),.*\\n' | '' | NOT_COVERED | 45 700",
                "^100, | 100.2, | NOT_COVERED | 100",
                "^(60,.*),100.000$ | $1,100.210 | DRIFT | 60",
                "^(60,.*),100.000$ | $1, | NO_VALUE | 60",
                "^(60,.*),77.870, | $1,, | NO_VALUE | 60",
                "^140,2.00 | 140,2.02 | SET_UP | 140",
                "^140,2.00 | 140, | NO_VALUE | 140",
                "^30,4.00,4803 | 30,4.00,4770 | SET_UP | 30"
            })
    void aFaultInTheTableLeavesTheCampaignIncomplete(String old, String replacement, Code code, String mhz) {
        site.withGeometry().lab().rule(COLUMNS);
        site.change(old, replacement)
                .leavesOpen(
                        code,
                        Arrays.stream(mhz.split(" ", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "distance_m: 10 | distance_m: 10.04 | pass |",
                "distance_m: 10 | distance_m: 10.05 | incomplete | SET_UP",
                "distance_m: 10 | distance_m: 3 | incomplete | SET_UP",
                "tx_height_m: 2 | tx_height_m: 1.98 | incomplete | SET_UP",
                "direct_after_trace: After | direct_after_trace: before | incomplete | COPY",
                "direct_trace: Before | direct_trace: Site | incomplete | COPY",
                "trace: Site | 'trace: Site\n    polarization: V' | incomplete | SET_UP",
                "trace: Site | 'trace: Site\n    band_mhz: [30, 900]' | incomplete | NOT_COVERED",
                "trace: Site | 'trace: Site\n    position: left' | incomplete | SET_UP"
            })
    void theRuleIsHeldToTheStandard(String old, String replacement, String verdict, Code code) {
        lab.edit(" " + old + "\n", " " + replacement + "\n");

        site.is(verdict, code);
    }

    @Test
    void aRepeatedReadingCannotHideAFailedOne() {
        site.aFileForEachPair().narrow("site", 30, -3 - 21.03 - 2, "09:10:00");
        lab.edit("site_{frequency_mhz}", "site*_{frequency_mhz}");
        site.narrow("site-again", 30, -3 - 21.03, "09:12:00");

        Judged judged = site.judge().is("fail");
        assertThat(judged.table("calts")).hasSize(25);
        assertThat(judged.flaw(Code.OUT_OF_TOLERANCE).files())
                .contains(DAY + "site_30MHz.s2p")
                .hasSize(3);
    }

    @Test
    void eachPairNeedsItsOwnReferencesAroundIt() {
        site.aFileForEachPair();
        lab.delete(DAY + "before_35MHz.s2p").delete(DAY + "after_40MHz.s2p");
        lab.write(DAY + "after_45MHz.s2p", lab.read(DAY + "before_45MHz.s2p").replace("09:00", "09:10"));
        lab.write(DAY + "before_45MHz.s2p", lab.read(DAY + "after_45MHz.s2p"));
        site.narrow("after", 50, -23, "09:05:00");
        lab.write(DAY + "site_60MHz.s2p", lab.read(DAY + "site_70MHz.s2p"));
        lab.write(DAY + "site_80MHz.s2p", "# MHZ S DB R 50\n80 -20 0 -24");

        Judged judged = site.leavesOpen(Code.FILE_MISSING, 35, 40);
        assertThat(mhzOf(judged, Code.COPY)).containsExactly(45);
        assertThat(mhzOf(judged, Code.OTHER_DAY)).containsExactly(50);
        assertThat(judged.flaw(Code.FILE_UNREADABLE).files()).containsExactly(DAY + "site_80MHz.s2p");
        assertThat(mhzOf(judged, Code.NOT_COVERED)).containsExactly(35, 60, 70, 80);
        assertThat(Showing.OPEN.in(judged.table("scopes")).bands())
                .extracting(Band::startHz)
                .containsExactly(35e6, 40e6, 45e6, 50e6, 60e6, 70e6, 80e6);
    }

    @Test
    void aReferenceThatWouldServeEveryCampaignServesNone() {
        double[] mhz =
                CalibrationLab.PRINTED.stream().mapToDouble(row -> row[0]).toArray();
        lab.rule("direct_after: after.csv").table("after.csv", "After (dBuV)", f -> 100.1, mhz);

        site.judge().is("incomplete", Code.OTHER_DAY);
    }

    @Test
    void aGeneratorsToneIsReadAtItsPeakIfThatIsInTolerance() {
        site.aFileForEachPair();
        double[] mhz = {99.7, 99.8, 99.9, 99.95, 100, 100.05, 100.1, 100.2, 100.3};
        lab.table(DAY + "before_100MHz.s2p", "Level (dBuV)", f -> f == 100.05 ? 80 : 10, mhz);
        lab.table(DAY + "after_100MHz.s2p", "Level (dBuV)", f -> f == 100.05 ? 80 : 11, mhz);
        lab.table(DAY + "site_100MHz.s2p", "Level (dBuV)", f -> f == 100.05 ? 77 : 10, mhz);
        List.of("before", "after", "site").forEach(name -> rename(name + "_100MHz"));
        lab.edit("site_{frequency_mhz}MHz.s2p", "site_{frequency_mhz}MHz.*")
                .edit("before_{frequency_mhz}MHz.s2p", "before_{frequency_mhz}MHz.*")
                .edit("after_{frequency_mhz}MHz.s2p", "after_{frequency_mhz}MHz.*");
        assertThat(at(site.judge().is("pass"), 100).number("measured_db")).isCloseTo(23, within(1e-9));

        lab.table(DAY + "site_100MHz.csv", "Level (dBuV)", f -> f == 100.2 ? 77 : 10, mhz);
        site.leavesOpen(Code.SET_UP, 100);
    }

    private void rename(String name) {
        lab.write(DAY + name + ".csv", lab.read(DAY + name + ".s2p")).delete(DAY + name + ".s2p");
    }

    @Test
    void oneSweepCannotStandForAllPairs() {
        site.aFileForEachPair();
        lab.edit("site_{frequency_mhz}MHz", "site_30MHz");

        site.judge().is("incomplete", Code.INPUT_UNCLEAR);
    }

    @Test
    void readingsMustStandClearOfTheNoise() {
        lab.rule("noise: \"{date}/noise.csv\"", "noise_trace: Level");
        site.judge().is("incomplete", Code.FILE_MISSING);

        double[] mhz =
                CalibrationLab.PRINTED.stream().mapToDouble(row -> row[0]).toArray();
        lab.table(DAY + "noise.csv", "Level (dBuV)", f -> f == 90 ? 39 : 17, mhz);
        site.leavesOpen(Code.NEAR_NOISE, 90);
    }

    /** For two wires that sag as cantilevers nec2c 1.3 gives 0.20 dB. */
    @Test
    void droopIsTakenOutAt30MhzAlone() {
        site.readings(mhz -> mhz == 30 ? 0.13 + 0.08 : 0, mhz -> 0);
        lab.rule("droop_cm: 16");

        assertDeviations(site.judge(), 0);
    }

    /** The attenuations are from a separate implementation of the standard's formulas on SciPy. */
    @ParameterizedTest
    @CsvSource({"50", "75"})
    void measuredBalunsEnterTheTheory(double referenceOhm) {
        site.balun("tx_balun", new Complex(105, -6), referenceOhm, 0.3, 1.5)
                .balun("rx_balun", new Complex(96, 4), referenceOhm, -0.1, -1);

        Judged judged = site.judge().is("pass");
        Row balun = judged.table("calts_baluns").get(0);

        assertThat(balun.number("resistance_ohm")).isCloseTo(105, within(1e-4));
        assertThat(balun.number("reactance_ohm")).isCloseTo(-6, within(1e-4));
        assertThat(balun.number("vswr")).isCloseTo(1.07918, within(1e-4));
        assertThat(balun.number("amplitude_imbalance_db")).isCloseTo(0.3, within(1e-4));
        assertThat(balun.number("phase_imbalance_deg")).isCloseTo(1.5, within(1e-4));
        assertThat(at(judged, 30).number("theory_db")).isCloseTo(20.99051, within(1e-4));
        assertThat(at(judged, 45).number("theory_db")).isCloseTo(20.64836, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({
        "111, 0, 0, a VSWR above 1.10",
        "100, -0.45, 0, an amplitude imbalance",
        "100, 0, -2.1, a phase imbalance"
    })
    void aBalunThatDoesNotConformLeavesTheSiteUnjudged(double ohm, double amplitudeDb, double phaseDeg, String fault) {
        site.balun("rx_balun", new Complex(ohm), 50, amplitudeDb, phaseDeg);

        site.judge().is("incomplete", Code.SET_UP).is("incomplete", fault);
    }

    @Test
    void aBalunsFileMustBeInForceAndCoverTheFrequency() {
        site.balun("tx_balun", new Complex(100), 50, 0, 0);
        List<String> lines = lab.read("tx_balun.s3p").lines().toList();
        lab.write("tx_balun.s3p", String.join("\n", lines.subList(0, lines.size() - 3)) + "\n");
        site.leavesOpen(Code.CERTIFICATE_UNUSABLE, 1000);

        lab.edit("from: 2025-01-01", "from: 2020-01-01, until: 2024-12-31");
        site.judge().is("incomplete", Code.CERTIFICATE_UNUSABLE).is("incomplete", "2024-12-31");

        site.narrow("two", 30, 0, "09:00:00");
        lab.edit("tx_balun.s3p, from: 2020-01-01, until: 2024-12-31", DAY + "two_30MHz.s2p");
        site.judge().is("incomplete", Code.CERTIFICATE_UNUSABLE);
    }

    /** nec2c 1.3, with 31 segments, gives 56.89 dB for these dipoles; its gap model makes it differ by some tenths. */
    @Test
    void shortenedDipolesAreJudgedByTheMomentMethod() {
        site.demand("frequencies_mhz: [30]").lab().rule("dipole_length_m: 2.388", "wire_radius_m: 0.005");
        site.change("^(?!30,|Freq).*\n", "").change("78.970", "43.11");
        site.leavesOpen(Code.SET_UP, 30);

        lab.rule("theory: moment_method");
        Judged judged = site.judge();
        Row point = at(judged, 30);

        assertThat(judged.flaws())
                .anyMatch(flaw -> flaw.code() == Code.CAVEAT && flaw.text().contains("feed gap"));
        assertThat(point.number("deviation_db")).isCloseTo(0, within(1.0));
        assertThat(point.text("theory")).isEqualTo("moment_method");
        assertThat(point.number("tolerance_uncertainty_db")).isGreaterThan(0.3);
    }

    @Test
    void theMomentMethodAgreesWithThePrintedTableForResonantDipoles() {
        site.withGeometry().lab().rule(COLUMNS, "theory: moment_method");

        assertThat(Arrays.stream(site.judge().is("pass").column("calts", "deviation_db"))
                        .boxed())
                .hasSize(24)
                .allSatisfy(db -> assertThat(db).isCloseTo(0, within(0.2)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "direct_after_trace: After | unit: dB | or direct_after_trace to name their column",
                "trace: Site | theory: moment_method | {dipole_length_m}",
                "trace: Site | dipole_length_m: 4.8 | {wire_radius_m}",
                "trace: Site | 'columns: {distance_m: d}' | both as a column and as a key",
                "trace: Site | test: height_scan | expected it only with attenuation",
                "trace: Site | receiver_uncertainty_db: 0 | 0.2",
                "trace: Site | direct_unit: dBm | without the pattern direct",
                "trace: Site | noise_margin_db: 60 | no noise readings",
                "balun_evidence: certificate 17 | tolerance: 1 | tolerance_db"
            })
    void mistakesInTheRuleAreNamed(String old, String replacement, String message) {
        lab.edit(" " + old + "\n", " " + replacement + "\n");

        assertThat(lab.archive(List.of(new CaltsMethod())).problems().toString())
                .contains(message);
    }
}
