package org.oatmill.antenna;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oatmill.finding.Code;
import org.oatmill.finding.Showing;
import org.oatmill.sweep.Band;
import org.oatmill.table.Row;
import org.oatmill.testing.Judged;
import org.oatmill.testing.Lab;

class CalibrationTest {
    private static final String ONE_TERM = "contributions: [{name: all, value: 0.4, distribution: normal}]";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"three_antenna, 3", "standard_site, 3", "substitution, 1", "c_rtm, 1"})
    void recoversPlantedFactors(String method, int antennas) {
        Judged judged = Range.of(folder, method).is("pass", Code.UNCERTAINTY_MISSING);
        Range.assertTraced(judged, Range.TABLE, "antenna", "antenna_factor_db_per_m");
        assertThat(Showing.JUDGED
                        .in(judged.table("scopes").stream()
                                .filter(row -> row.text("kind").equals(Range.TABLE))
                                .toList())
                        .bands())
                .containsExactly(Band.ofMhz(30, 100));

        Range.assertPlanted(judged.table(Range.TABLE), antennas);
        assertThat(judged.column(Range.TABLE, "expanded_db")).containsOnly(Double.NaN);
    }

    @Test
    void cRtmWorksOverAPlaneAndTakesThePadOut() {
        Range range = Range.of(folder, "c_rtm");
        range.lab()
                .equipment("pad: {kind: attenuator, loss_db: 6}")
                .rule("ground: perfect", "polarization: V", "tx_height_m: 1", "rx_scan_m: [1, 4]", "site_path: [pad]")
                .table(
                        Range.PAIRS + "a.csv",
                        "Level (dBuV)",
                        mhz -> Lab.levelDbuv("V", mhz, 6) + 22 - Range.factorDb("a", mhz) - Range.factorDb("std", mhz),
                        Lab.MHZ);

        Range.assertPlanted(range.is("pass").table(Range.TABLE), 1);
    }

    @Test
    void aScanOfFewHeightsIsComparedWithTheoryAtThoseHeights() {
        Range range = Range.of(folder, "c_rtm");
        Lab lab = range.lab()
                .delete(Range.PAIRS + "a.csv")
                .edit("{antenna}.csv", "{antenna}_{rx_height_m}m.csv")
                .rule("ground: perfect", "polarization: H", "tx_height_m: 2", "rx_scan_m: [1, 4]");
        for (int heightM : new int[] {1, 4}) {
            double directM = Math.hypot(10, heightM - 2);
            double imageM = Math.hypot(10, heightM + 2);
            DoubleUnaryOperator raysDb = mhz -> 10
                    * Math.log10(100 / (directM * directM)
                            + 100 / (imageM * imageM)
                            - 200 / (directM * imageM) * Math.cos(2 * Math.PI * (imageM - directM) * mhz / 299.792458));
            lab.table(
                    Range.PAIRS + "a_" + heightM + "m.csv",
                    "Level (dBuV)",
                    mhz -> Range.freeDbuv("a", "std", mhz) + raysDb.applyAsDouble(mhz),
                    Lab.MHZ);
        }
        Range.assertPlanted(range.is("pass").table(Range.TABLE), 1);
        Range.assertTraced(range.judged(), Range.TABLE, "antenna", "antenna_factor_db_per_m");
        lab.delete(Range.PAIRS + "a_4m.csv");
        range.is("incomplete", Code.SET_UP);
    }

    @ParameterizedTest
    @CsvSource({"three_antenna, b_c.csv", "standard_site, a_b.csv", "c_rtm, after.csv", "substitution, before.csv"})
    void aMissingSweepLeavesNoPointDecided(String method, String file) {
        Range range = Range.of(folder, method);
        range.lab().delete(Range.PAIRS + file);

        assertThat(range.is("incomplete", Code.FILE_MISSING).table(Range.TABLE))
                .noneMatch(row -> row.text("status").equals("pass"));
    }

    @ParameterizedTest
    @CsvSource({"0.2, pass", "0.21, incomplete"})
    void theReferenceMayDriftByTwoTenths(double driftDb, String verdict) {
        Range range = Range.of(folder, "three_antenna");
        range.lab()
                .table(Range.PAIRS + "after.csv", "Level (dBuV)", mhz -> mhz == 50 ? 100.05 - driftDb : 100, Lab.MHZ);

        assertThat(range.is(verdict).table(Range.TABLE))
                .filteredOn(row -> row.text("status").equals("undecided"))
                .hasSize(verdict.equals("pass") ? 0 : 3);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "three_antenna | actual_distance_m: 10.05 | SET_UP | ''",
                "standard_site | actual_tx_height_m: 0.98 | SET_UP | ''",
                "three_antenna | antenna_size_m: 4.2 | SET_UP | 90–100 MHz",
                "c_rtm | min_distance_wavelengths: 1.2 | SET_UP | 30–35 MHz",
                "c_rtm | antennas: [a, z] | FILE_MISSING | ''",
                "c_rtm | band_mhz: [30, 200] | NOT_COVERED | 100–200 MHz"
            })
    void theRulesDemandsAreChecked(String method, String line, Code code, String bands) {
        Range range = Range.of(folder, method);
        range.lab().rule(line);
        assertThat(range.voided(code)).isEqualTo(bands);
    }

    @Test
    void aDistanceAtItsToleranceAndABandBetweenPointsPass() {
        Range range = Range.of(folder, "three_antenna");
        range.lab().rule("actual_distance_m: 10.04", "band_mhz: [32, 95]");
        range.is("pass");
    }

    @Test
    void oneSweepShowsNoDrift() {
        Range range = Range.of(folder, "three_antenna");
        range.lab().edit("{date}/before.csv", "{date}/after.csv");

        range.is("incomplete", Code.COPY);
    }

    @Test
    void directSweepsThatAreUndatedOrCoarseAreNamed() {
        Range range = Range.of(folder, "three_antenna");
        range.lab()
                .edit("antennas/{date}/before.csv", "through.csv")
                .table("through.csv", "Level (dBuV)", mhz -> 100.05, 30, 100);

        range.is("pass", Code.OTHER_DAY, Code.CAVEAT);
    }

    @Test
    void lossesAreNotTakenForLevels() {
        Range range = Range.of(folder, "three_antenna");
        range.lab().table(Range.PAIRS + "a_b.csv", "Level (dBuV)", mhz -> 200 - Range.freeDbuv("a", "b", mhz), Lab.MHZ);

        range.is("incomplete", Code.PASSIVE_GAIN);
    }

    /** At 10 m, with both antennas 4 m high, the rays differ by 2.81 m and first cancel at 107 MHz. */
    @Test
    void aFixedHeightNearANullIsInDoubt() {
        Range range = Range.of(folder, "standard_site");
        range.lab().edit("tx_height_m: 1.0", "tx_height_m: 4");
        String rules = range.lab().read("site.yaml");
        range.lab().write("site.yaml", rules.substring(0, rules.lastIndexOf("rx_scan_m")) + "rx_height_m: 4\n");
        range.is("pass");

        range.lab().rule("height_tolerance_m: 0.1");
        assertThat(range.voided(Code.SET_UP)).isEqualTo("90–100 MHz");
    }

    @Test
    void aCoarseStandardIsNotInterpolated() {
        Range range = Range.of(folder, "substitution");
        range.lab()
                .table(
                        Range.PAIRS + "before.csv",
                        "Level (dBuV)",
                        mhz -> Range.freeDbuv("c", "std", mhz) + 0.05,
                        30,
                        60,
                        100);

        assertThat(range.is("pass").column(Range.TABLE, "antenna_factor_db_per_m"))
                .containsExactly(new double[] {8 + 30 / 37.0, 8 + 60 / 37.0, 8 + 100 / 37.0}, within(0.01));
    }

    @Test
    void substitutionNeedsASweepOfEachAntennaInEachPlace() {
        Range range = Range.of(folder, "substitution");
        Lab lab = range.lab().write(Range.PAIRS + "b.csv", range.lab().read(Range.PAIRS + "before.csv"));
        range.is("incomplete", Code.COPY);

        lab.delete(Range.PAIRS + "b.csv")
                .edit("{antenna}.csv", "{antenna}_{polarization}.csv")
                .write(Range.PAIRS + "a_H.csv", lab.read(Range.PAIRS + "a.csv"));
        range.is("pass");
        lab.table(Range.PAIRS + "a_V.csv", "Level (dBuV)", mhz -> 60, Lab.MHZ);
        range.is("incomplete", Code.SET_UP);
    }

    @Test
    void anAntennaThatTravelsHasTheCalibrationsOfEverySite() {
        Range.of(folder.resolve("one"), "three_antenna");
        Lab other = Range.of(folder.resolve("two"), "c_rtm").lab();
        other.edit("site: lab", "site: other")
                .edit("{antenna}.csv", "a.csv")
                .rule("antenna: a")
                .table(Range.PAIRS + "a.csv", "Level (dBuV)", mhz -> Range.freeDbuv("std", "a", mhz) - 0.7, Lab.MHZ);
        Lab archive = new Lab(folder);
        assertThat(Range.studied(archive).table("antenna_history")).noneMatch(row -> row.has("previous"));

        archive.write("oatmill.yaml", "equipment: {a: {kind: antenna, gain_db: 0}}\n");

        assertThat(Range.studied(archive).table("antenna_history"))
                .filteredOn(row -> row.has("previous"))
                .singleElement()
                .matches(row -> row.text("site").equals("lab")
                        && row.text("source_site").equals("other"))
                .satisfies(row -> assertThat(row.number("change_db")).isCloseTo(0.7, within(0.01)));
    }

    @Test
    void flawedSweepsEarnNoPass() {
        Range range = Range.of(folder, "three_antenna");
        Lab lab = range.lab();
        lab.rule("noise: \"antennas/{date}/noise.csv\"")
                .table(Range.PAIRS + "noise.csv", "Level (dBuV)", mhz -> mhz == 70 ? 50 : 0, Lab.MHZ)
                .table(
                        Range.PAIRS + "b_a.csv",
                        "Level (dBuV)",
                        mhz -> Range.freeDbuv("a", "b", mhz) + (mhz == 40 ? 0.51 : 0.1),
                        Lab.MHZ)
                .table(Range.PAIRS + "c_a.csv", "Level (dBuV)", mhz -> 60, 30, 35, 40, 45, 50, 60, 70, 80);
        assertThat(range.voided(Code.DRIFT)).isEqualTo("40 MHz");
        assertThat(range.voided(Code.NO_VALUE)).isEqualTo("90–100 MHz");
        assertThat(range.voided(Code.NEAR_NOISE)).isEqualTo("70 MHz");
    }

    @ParameterizedTest
    @CsvSource({"three_antenna, 1, 0.6928", "standard_site, 1.7320508, 1.3856", "c_rtm, 1, 0.8"})
    void threePairsGiveRootThreeHalvesUnlessTheBudgetHasItsOwnScale(String method, String scale, double expandedDb) {
        Range.of(folder, method)
                .budget("scale: " + scale, ONE_TERM)
                .is("pass")
                .has(Range.TABLE, "expanded_db", expandedDb)
                .has("uncertainty", "combined_db", expandedDb / 2);
    }

    @Test
    void theStandardsCertificateEntersTheBudget() {
        Range range = Range.of(folder, "substitution").budget(ONE_TERM);
        range.is("pass", Code.UNCERTAINTY_MISSING);

        range.lab()
                .write(
                        "budget.yaml",
                        range.lab().read("budget.yaml").replace("}]", "}, {name: s, certificate: standard_antenna}]"));
        range.is("pass").has(Range.TABLE, "expanded_db", 2 * Math.hypot(0.4, 0.3));
    }

    @Test
    void sweepsAgainstTwoStandardsAreNotAveraged() {
        Range range = Range.of(folder, "c_rtm");
        range.lab()
                .edit("standard_antenna: std", "")
                .edit("{antenna}.csv", "{antenna}_{standard_antenna}.csv")
                .table(Range.PAIRS + "a_std.csv", "Level (dBuV)", mhz -> 60, Lab.MHZ)
                .table(Range.PAIRS + "a_rx.csv", "Level (dBuV)", mhz -> 60.1, Lab.MHZ);

        range.is("incomplete", Code.SET_UP);
    }

    @Test
    void keysOfAnotherMethodAreRefused() {
        Lab lab = Range.of(folder, "three_antenna").lab().edit("method: three_antenna", "method: substitution");

        assertThat(Range.archive(lab).problems().toString())
                .contains(
                        "standard_antenna",
                        "expected a file pattern for substitution",
                        "which substitution does not use");
    }

    @Test
    void theHistoryRunsThroughCertificatesAndCompleteCalibrations() {
        Range range = Range.of(folder, "three_antenna").budget(ONE_TERM);
        range.lab()
                .equipment("a: {kind: antenna, calibrations: [{file: cal/a.csv, from: 2019-05-06, uncertainty_db: 1}]}")
                .table("cal/a.csv", "AF (dB/m)", mhz -> Range.factorDb("a", mhz) - (mhz == 60 ? 1.5 : 0), 20, 60, 100)
                .write("antennas/2025-09-09/a_b.csv", range.lab().read(Range.PAIRS + "a_b.csv"));

        List<Row> history = Range.studied(range.lab()).table("antenna_history");

        assertThat(history)
                .map(row -> row.text("antenna") + " " + row.text("date") + " " + row.text("previous"))
                .containsExactly("a 2019-05-06 ", "a 2025-02-03 cal/a.csv", "b 2025-02-03 ", "c 2025-02-03 ");
        assertThat(history.get(1).number("change_db")).isCloseTo(1.5, within(0.01));
        assertThat(history.get(1).number("change_frequency_hz")).isEqualTo(60e6);
        assertThat(history.get(1).number("en")).isCloseTo(1.5 / Math.hypot(1, 0.6928), within(0.01));
    }

    @Test
    void vswrFollowsFromS11() {
        Range range = new Range(Lab.in(folder).campaign(Lab.DAY, 0));
        Lab lab = range.lab();
        lab.write("site.yaml", lab.read("site.yaml") + "  - name: match\n")
                .rule("kind: antenna_vswr", "files: \"s11/{date}_{antenna}.s1p\"", "max_vswr: 2")
                .write("s11/2025-01-01_a.s1p", "# MHZ S MA R 50\n30 0.2 10\n40 0.5 -70\n");
        range.budget("contributions: [{name: all, value: 3.0103, distribution: normal}]");

        Judged judged = range.is("fail", Code.OUT_OF_TOLERANCE);
        Range.assertTraced(judged, "antenna_vswr", "antenna", "return_loss_db");
        assertThat(judged.column("antenna_vswr", "vswr")).containsExactly(new double[] {1.5, 3}, within(1e-9));
        // The expanded uncertainty is a factor of two in the reflection.
        assertThat(judged.table("antenna_vswr").get(0).number("vswr_lower")).isCloseTo(1.1 / 0.9, within(1e-4));
        assertThat(judged.table("antenna_vswr").get(0).number("vswr_upper")).isCloseTo(1.4 / 0.6, within(1e-4));
        assertThat(judged.table("antenna_vswr").get(1).has("vswr_upper")).isFalse();

        lab.write("s11/2025-01-01_a.s1p", "# MHZ S MA R 50\n30 0.2 10\n40 1.01 -70\n50 1e-9 0\n");
        assertThat(range.voided(Code.WRONG_QUANTITY)).isEqualTo("40 MHz");
        assertThat(range.voided(Code.IMPOSSIBLE_LEVEL)).isEqualTo("50 MHz");

        lab.write("s11/2025-01-01_a.s1p", "# MHZ S MA R 75\n30 0.2 10\n40 0.1 0\n");
        range.is("pass", Code.CAVEAT);
        lab.write("s11/2025-01-01_b.s1p", lab.read("s11/2025-01-01_a.s1p"));
        range.is("incomplete", Code.COPY);
    }
}
