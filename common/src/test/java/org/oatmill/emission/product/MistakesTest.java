package org.oatmill.emission.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.oatmill.emission.product.Bench.AVERAGE;
import static org.oatmill.emission.product.Bench.FOLDER;
import static org.oatmill.emission.product.Bench.PEAK;
import static org.oatmill.emission.product.Bench.QUASI_PEAK;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oatmill.finding.Code;
import org.oatmill.table.Row;

/** Ordinary mistakes with the files of a product test, and honest tests that come near them. The limit is 30 dBuV/m. */
class MistakesTest {
    private Bench bench;

    @BeforeEach
    void setUp(@TempDir Path folder) {
        bench = Bench.in(folder);
    }

    private void copy(String from, String to) {
        bench.lab().write(to, bench.lab().read(FOLDER + from));
    }

    /** Thermal noise in 120 kHz is −16 dBuV, and the files hold 12 dB less than the level that is given. */
    @ParameterizedTest
    @CsvSource({"dBuV, -92, incomplete", "dBuV, -10, pass", "dBuV/m, -92, incomplete", "dBm, 15, incomplete"})
    void levelsInTheWrongUnitAreImpossible(String unit, double level, String verdict) {
        bench.rule("transducer_includes: antenna")
                .file("H", PEAK + "y-Unit;" + unit + ";\n", Bench.MHZ, mhz -> level + (unit.equals("dBm") ? 40 : 0));
        Bench.Result result = bench.judge().is(verdict);
        assertThat(result.flaws().stream().anyMatch(flaw -> flaw.code() == Code.IMPOSSIBLE_LEVEL))
                .isEqualTo(!verdict.equals("pass"));
    }

    /** A floor of 3 dBuV is −17 dBuV before 20 dB of gain, and −37 dBuV before 40 dB. */
    @Test
    void anAmplifierThatWasOffLeavesTooLittleNoise() {
        bench.edit("cable, loss_db: 2", "amplifier, gain_db: 20").judge().is("pass");
        bench.edit("gain_db: 20", "gain_db: 40").judge().is("incomplete", Code.IMPOSSIBLE_LEVEL);
    }

    @Test
    void aMinHoldMayDipUnderTheNoise() {
        bench.file("H-min", PEAK + "Trace Mode;MIN HOLD;\n", Bench.MHZ, mhz -> -30)
                .judge()
                .is("pass");
    }

    @Test
    void noSignalHasAPeakFarAboveItsQuasiPeak() {
        bench.sweep("H", PEAK, 100, 60)
                .spot("H-final", QUASI_PEAK, 100, 17)
                .judge()
                .is("pass");
        bench.spot("H-final", QUASI_PEAK, 100, 2)
                .judge()
                .is("incomplete", Code.FINAL_NEEDED)
                .at(Code.NO_SIGNAL, "100 MHz");
        bench.sweep("H", PEAK + "RBW;1000000;Hz\n", 100, 60).judge().is("pass");
        bench.sweep("H", PEAK, 100, 60).accept("no_signal").judge().is("pass", Code.NO_SIGNAL);
    }

    @Test
    void anAverageCanLieAnyWayUnderItsPeak() {
        bench.limit("detector: average, steps: [{band_mhz: [30, 1000], level: 30}]");
        bench.sweep("H", PEAK, 100, 70).spot("H-final", AVERAGE, 100, 2).judge().is("pass", Code.NO_SIGNAL);
    }

    @Test
    void aSignalThatIsThereOnlyWithTheProductOffShowsASwap() {
        bench.sweep("off_H", PEAK, 100, 45, 200, 45).judge().is("incomplete").at(Code.SWAPPED, "100 MHz, 200 MHz");
        // An ambient signal that came and went does not hide it.
        bench.sweep("H", PEAK, 300, 28).judge().is("incomplete", Code.SWAPPED);
        // As many signals of the product's own do, and so does a signal that stays under the limit.
        bench.sweep("H", PEAK, 300, 28, 400, 28).judge().is("pass");
        bench.sweep("H", PEAK).sweep("off_H", PEAK, 100, 29).judge().is("pass");
        bench.sweep("off_H", PEAK, 100, 45).accept("swapped").judge().is("pass", Code.SWAPPED);
    }

    @Test
    void aFinalReadingAndItsAmbientCanBeSwappedToo() {
        bench.sweep("H", PEAK, 100, 40).spot("H-final", QUASI_PEAK, 100, 10).spot("off_H", QUASI_PEAK, 100, 38);
        bench.judge().is("incomplete", Code.SWAPPED);
    }

    @Test
    void aCopyVoidsAPassButHidesNoFailure() {
        bench.sweep("H", PEAK, 100, 34).sweep("V", PEAK, 100, 34).spot("H-final", QUASI_PEAK, 100, 25);
        copy("H-final.DAT", FOLDER + "V-final.DAT");
        bench.judge().is("incomplete", Code.COPY);
        bench.spot("H-final", QUASI_PEAK, 100, 33);
        copy("H-final.DAT", FOLDER + "V-final.DAT");
        bench.judge().is("fail", Code.COPY);
    }

    @Test
    void aScanMayBeNeitherItsAmbientNorAnotherProductsScan() {
        copy("H.DAT", FOLDER + "off_H.DAT");
        bench.judge().is("incomplete", Code.COPY);
        bench.lab().delete(FOLDER + "off_H.DAT");
        copy("H.DAT", "products/2025-03-11_toaster/H.DAT");
        bench.lab()
                .write(
                        "products/2025-03-11_toaster/V.DAT",
                        bench.lab().read(FOLDER + "V.DAT").replace("Simulated", "Saved again"));
        bench.judge().is("pass").last().is("incomplete", Code.COPY);
    }

    @Test
    void aFinalReadingOfAnotherProductIsKnownByItsBytes() {
        bench.spot("H-final", QUASI_PEAK + "Date;03.Mar 2025;\nTime;10:15:07;\n", 100, 25);
        copy("H-final.DAT", "products/2025-03-03_toaster/H-final.DAT");
        bench.sweep("H", PEAK, 100, 34).judge().last().is("incomplete", Code.COPY, Code.FINAL_NEEDED);
    }

    /** Taken off, an ambient of 29 would lower 35 by 6.04 dB. */
    @Test
    void anAmbientOfAnotherPolarizationOrYearIsNotTakenOff() {
        bench.sweep("H", PEAK + "Date;04.Mar 2025;\n", 100, 35)
                .sweep("off_H", PEAK + "Date;04.Mar 2025;\n", 100, 29)
                .judge()
                .is("pass");
        copy("off_H.DAT", FOLDER + "off_V.DAT");
        bench.judge().is("incomplete", Code.MASKED);
        bench.lab().delete(FOLDER + "off_V.DAT");
        bench.sweep("off_H", PEAK + "Date;04.Mar 2023;\n", 100, 29)
                .judge()
                .is("incomplete", Code.OTHER_DAY, Code.FINAL_NEEDED);
    }

    @Test
    void anOldScanInANewFolderIsOfAnotherDay() {
        bench.sweep("V", PEAK + "Date;04.Mar 2023;\n").judge().is("incomplete", Code.OTHER_DAY);
    }

    @Test
    void anIgnoredReadingShowsInTheVerdictAndHidesNoFailureWithoutAReason() {
        bench.spot("H-final", QUASI_PEAK, 100, 35).edit("site: lab\n", "site: lab\nignore: ['**/H-final.DAT']\n");
        bench.judge().is("incomplete", Code.IGNORED_FILE);
        Row test = bench.edit("'**/H-final.DAT'", "{files: '**/H-final.DAT', reason: door open}")
                .judge()
                .is("pass", Code.IGNORED_FILE)
                .test();
        assertThat(test.texts("reasons").toString()).contains("door open");
        bench.edit(", reason: door open}", "")
                .edit("{files: ", "")
                .spot("H-final", PEAK, 100, 35)
                .judge()
                .is("incomplete", Code.IGNORED_FILE);
        bench.spot("H-final", QUASI_PEAK, 100, 25).judge().is("pass", Code.IGNORED_FILE);
    }

    private Bench mode(String mode, String run, double level) {
        return bench.sweep(mode + "_H" + run, PEAK)
                .sweep(mode + "_V" + run, PEAK)
                .spot(mode + "_H-final", QUASI_PEAK, 100, level);
    }

    @Test
    void aFailureStandsUntilTheSameModeIsTestedAgain() throws IOException {
        bench.named("{mode}_{polarization}*");
        mode("idle", "1", 20);
        mode("boil", "1", 35).moveTo("2025-03-01_kettle");
        mode("idle", "3", 21).judge().is("fail").last().is("incomplete").at(Code.SCOPE_DROPPED, "100 MHz");
        bench.moveTo("2025-03-09_kettle");
        mode("boil", "2", 25).judge().last().is("pass");
    }

    @Test
    void aSpotCheckElsewhereLiftsNoFailure() throws IOException {
        bench.named("H")
                .rule("required_coverage: []")
                .spot("H", QUASI_PEAK, 100, 35)
                .moveTo("2025-03-01_kettle");
        bench.spot("H", QUASI_PEAK, 200, 20).judge().last().is("incomplete", Code.SCOPE_DROPPED);
        bench.spot("H", QUASI_PEAK, 100.02, 20).judge().last().is("pass");
    }

    /** 35 − 6.04 for the ambient + 6.02 for the distance + 1 for U_lab. */
    @Test
    void theTermsOfAPointSumToItsLevel() {
        bench.edit("distance_m: 10", "distance_m: 20").rule("u_cispr_db: 5", "u_lab_db: 6");
        Map<String, Double> terms = new TreeMap<>();
        for (Row row : bench.sweep("H", PEAK, 100, 35)
                .sweep("off_H", PEAK, 100, 29)
                .judge()
                .has("level", 35.98)
                .table("terms")) {
            int index = Arrays.binarySearch(row.numbers("frequency_hz"), 100e6);
            if (index >= 0) {
                terms.put(
                        row.text("role") + " " + row.text("path").replace(FOLDER, ""), row.numbers("value_db")[index]);
            }
        }
        assertThat(terms)
                .containsOnlyKeys(
                        "files H.DAT", "antenna cal/af.csv", "path ", "ambient off_H.DAT", "distance ", "u_cispr_db ");
        assertThat(terms.values().stream().mapToDouble(db -> db).sum()).isCloseTo(35.98, within(0.005));
    }

    /**
     * Harmonics under the limit on a floor of any roughness, beside a broadcast signal that fades by a few decibels.
     */
    @Test
    void honestTestsPassWhetherQuietOrNoisy() {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            double floor = 25 * random.nextDouble() - 5;
            double scatterDb = Math.pow(10, -1.5 + 1.8 * random.nextDouble());
            double harmonic = seed % 3 == 0 ? floor : 29;
            for (String name : List.of("H", "V", "off_H", "off_V")) {
                bench.file(
                        name,
                        PEAK,
                        Bench.MHZ,
                        mhz -> (mhz == 98 ? 26 : mhz % 50 == 0 && name.length() == 1 ? harmonic - 3 : floor)
                                + scatterDb * (2 * random.nextDouble() - 1));
            }
            bench.judge().is("pass");
        }
    }

    /** The scan has steps of 2 MHz, and thermal noise is −4 dBuV/m at the antenna. */
    @ParameterizedTest
    @CsvSource({
        "30, 298, -92, false",
        "600, 1000, -200, false",
        "992, 1000, -200, false",
        "500, 506, -30, true",
        "500, 600, -20, true"
    })
    void aStretchFarUnderThermalNoiseWasNotMeasured(double fromMhz, double toMhz, double level, boolean honest) {
        bench.file("H", PEAK, Bench.MHZ, mhz -> mhz >= fromMhz && mhz <= toMhz ? level : 15);
        if (honest) {
            bench.judge().is("pass");
        } else {
            bench.judge().is("incomplete", Code.IMPOSSIBLE_LEVEL);
        }
    }

    @Test
    void aScanOfZerosIsAnEmptyTrace() {
        bench.file("H", PEAK, Bench.MHZ, mhz -> 12).judge().is("incomplete", Code.IMPOSSIBLE_LEVEL);
        bench.file("H", PEAK, Bench.MHZ, mhz -> mhz == 100 ? 20 : 12).judge().is("pass");
    }

    @Test
    void factorsMayCrossZeroButNotStayThere() {
        bench.lab().table("cal/af.csv", "AF (dB/m)", mhz -> mhz < 90 ? 9 : 0, 30, 60, 90, 200, 1000);
        bench.judge().is("incomplete", Code.NO_VALUE);
        bench.lab().write("cal/af.csv", "Frequency (MHz),AF (dB/m)\n30,-2\n38,0\n41,0\n60,4\n1000,12\n");
        bench.judge().is("pass");
    }

    /** At 1 GHz, 1 dB/m is a gain of 29 dBi. */
    @Test
    void factorsOfOneArePlaceholders() {
        bench.lab().table("cal/af.csv", "AF (dB/m)", mhz -> 1, 30, 1000);
        bench.judge().is("incomplete", Code.CERTIFICATE_UNUSABLE);
    }

    @Test
    void onlyANominalAttenuatorMayStandTwiceInAPath() {
        bench.edit("path: [cable]", "path: [cable, cable]");
        assertThat(bench.load().problems().toString()).contains("\"cable\" a second time");
        bench.edit("kind: cable", "kind: attenuator").judge().is("pass");
    }

    @ParameterizedTest
    @CsvSource({"cal/kettles.csv, pass", "cal/teakettle.csv, pass", "cal/old_Kettle-2.csv, incomplete"})
    void aStrayFileMustHaveTheNameOfTheTestAsAWord(String path, String verdict) {
        bench.lab().table(path, "AF (dB/m)", mhz -> 11, 30, 1000);
        bench.judge().is(verdict);
    }

    @Test
    void aNameThatRunsIntoOtherWordsIsFoundThereToo() {
        bench.edit("{date}_{test}/{pol", "{date}_ket{test}/{pol").edit("{date}_{test}/off", "{date}_ket{test}/off");
        bench.judge().is("pass");
        bench.sweep("rear", PEAK).judge().is("incomplete", Code.FILE_UNPLACED);
    }
}
