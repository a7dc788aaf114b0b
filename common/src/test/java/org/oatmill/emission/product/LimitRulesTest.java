package org.oatmill.emission.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.oatmill.emission.product.Bench.AVERAGE;
import static org.oatmill.emission.product.Bench.PEAK;
import static org.oatmill.emission.product.Bench.QUASI_PEAK;
import static org.oatmill.finding.Code.FINAL_NEEDED;
import static org.oatmill.finding.Code.INPUT_UNCLEAR;
import static org.oatmill.finding.Code.NOTE;
import static org.oatmill.finding.Code.NOT_COVERED;
import static org.oatmill.finding.Code.OUT_OF_TOLERANCE;
import static org.oatmill.finding.Code.SET_UP;
import static org.oatmill.finding.Code.UNCERTAINTY_MISSING;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oatmill.table.Row;

/** Maximising, detectors, peaks and U_cispr. The limit is 30 dBuV/m to 230 MHz and 37 above. */
class LimitRulesTest {
    private Bench bench;

    @BeforeEach
    void setUp(@TempDir Path folder) {
        bench = Bench.in(folder);
    }

    @Test
    void theHighestOfAllPositionsCounts() {
        bench.named("{polarization}_{azimuth_deg}_{rx_height_m}m")
                .edit("maximized_over: [azimuth, height]", "max_azimuth_step_deg: 180")
                .rule("rx_scan_m: [1, 2]");
        for (String name : List.of("H_0_1m", "H_180_1m", "H_0_2m", "H_180_2m", "V_0_1m", "V_180_1m", "V_0_2m")) {
            bench.sweep(name, PEAK, 100, 25);
        }
        bench.judge().is("incomplete").at(NOT_COVERED, "30–1000 MHz");

        Bench.Result result = bench.sweep("V_180_2m", PEAK, 100, 28.5).judge().is("pass");
        result.has("margin_db", 1.5).has("azimuth_deg", 180).has("rx_height_m", 2);
        assertThat(result.peak().text("polarization")).isEqualTo("V");

        bench.sweep("V_180_2m", PEAK, 100, 33).spot("V_10_2m", QUASI_PEAK, 100, 20);
        bench.judge().is("incomplete", FINAL_NEEDED);
        bench.spot("V_172_1.8m", QUASI_PEAK, 100, 29).judge().is("pass").has("margin_db", 1);
    }

    @Test
    void atAStepTheLowerLimitHolds() {
        bench.spot("H-final", QUASI_PEAK, 230, 33).judge().is("fail").has("limit", 30);
        bench.spot("H-final", QUASI_PEAK, 230.001, 33).judge().is("pass").has("limit", 37);
    }

    @Test
    void aBinThatStraddlesAStepTakesTheLowerLimit() {
        bench.file("H", PEAK, Bench.grid(28.5, 1000.5, 2), Bench.signals(230.5, 33));
        bench.judge().is("incomplete").has("limit", 30);
    }

    @Test
    void aPeakOverAQuasiPeakLimitCallsForAFinalMeasurement() {
        bench.sweep("H", PEAK, 100, 30).judge().is("pass").has("margin_db", 0);
        bench.sweep("H", PEAK, 100, 34).judge().is("incomplete").at(FINAL_NEEDED, "100 MHz");
        bench.spot("V-final", QUASI_PEAK, 100, 20).judge().is("incomplete").at(FINAL_NEEDED, "100 MHz");
        bench.spot("H-final", AVERAGE, 100, 20).judge().is("incomplete").at(FINAL_NEEDED, "100 MHz");
        bench.spot("H-final", QUASI_PEAK, 102, 20).judge().is("incomplete").at(FINAL_NEEDED, "100 MHz");
        bench.spot("H-final", QUASI_PEAK, 100.4, 29).judge().is("pass").has("margin_db", 1);
        bench.spot("H-final", QUASI_PEAK, 100.4, 31).judge().is("fail").has("margin_db", -1);
    }

    @Test
    void aWholeScanAtOneAzimuthIsNoFinalMeasurement() {
        bench.sweep("H", PEAK, 100, 34).lab().write("site.yaml", bench.lab().read("site.yaml") + """
                  - {name: final, kind: emission, files: "products/{date}_{test}/final_{polarization}.DAT",
                     azimuth_deg: 0, limit: cispr32-b-10m, distance_m: 10, antenna: hybrid, path: [cable]}
                """);
        bench.file("final_H", QUASI_PEAK, Bench.grid(99, 101, 0.05), mhz -> 20)
                .judge()
                .is("incomplete");
        bench.spot("final_H", QUASI_PEAK, 100, 20).judge().is("pass");

        // What the rule of the final readings waives, the prescan's still requires.
        bench.edit("azimuth_deg: 0", "required_coverage: []").lab().delete(Bench.FOLDER + "V.DAT");
        bench.judge().is("incomplete", NOT_COVERED).lacks("V");
    }

    @Test
    void aLowerDetectorCanFailButNotPass() {
        bench.sweep("H", AVERAGE).judge().is("incomplete", NOT_COVERED).lacks("H");
        bench.sweep("H", PEAK + "Trace Mode;AVERAGE;\n")
                .judge()
                .is("incomplete", NOT_COVERED)
                .lacks("H");
        bench.sweep("H", PEAK + "VBW;1000;Hz\n")
                .judge()
                .is("incomplete", NOT_COVERED)
                .lacks("H");
        bench.sweep("H", PEAK + "Trace Mode;MIN HOLD;\n").judge().is("incomplete");
        bench.sweep("H", "Detector;SAMPLE;\nRBW;120000;Hz\n").judge().is("incomplete");
        bench.sweep("H", "RBW;120000;Hz\n").judge().is("incomplete", INPUT_UNCLEAR);
        bench.sweep("H", AVERAGE, 100, 31).judge().is("fail");
    }

    @Test
    void aPeakOverAPeakLimitFailsAndUnderAnAverageLimitPasses() {
        bench.limit("detector: peak, steps: [{band_mhz: [30, 1000], level: 30}]");
        bench.sweep("H", PEAK, 100, 31).judge().is("fail", OUT_OF_TOLERANCE);
        bench.edit("detector: peak", "detector: average").judge().is("incomplete", FINAL_NEEDED);
        bench.sweep("H", PEAK, 100, 29).judge().is("pass");
    }

    @Test
    void peaksAreDistinctAndRankedByMargin() {
        bench.rule("peaks: 3").sweep("H", PEAK, 98, 26, 100, 29, 102, 24, 104, 28, 150, 22, 400, 33);
        // 104 MHz rises only 4 dB from the dip at 102 MHz, and so is a shoulder of 100 MHz.
        assertThat(bench.judge().table(EmissionKind.PEAKS))
                .extracting(row -> row.number("frequency_hz") / 1e6, row -> row.number("margin_db"))
                .containsExactly(tuple(100.0, 1.0), tuple(400.0, 4.0), tuple(150.0, 8.0));
    }

    @Test
    void moreThanTwoDecibelsBetweenMaxAndMinHoldIsIntermittent() {
        bench.sweep("H", PEAK, 100, 28, 150, 27).sweep("V", PEAK, 200, 26);
        bench.sweep("H-min", PEAK + "Trace Mode;MIN HOLD;\n", 100, 25.9, 150, 25);
        assertThat(bench.judge().is("pass", NOTE).table(EmissionKind.PEAKS))
                .extracting(row -> row.get("intermittent"))
                .startsWith(true, false, null);
    }

    @Test
    void onlyTheExcessOverUcisprIsAdded() {
        bench.sweep("H", PEAK, 100, 29.5).rule("u_cispr_db: 5.2", "u_lab_db: 4");
        bench.judge().is("pass").has("level", 29.5);
        bench.edit("u_lab_db: 4", "u_lab_db: 6").judge().is("incomplete").has("level", 30.3);

        // 2 × √(3² + (2/2)²) = 6.32 dB.
        bench.edit("u_lab_db: 6", "budget: u.yaml").lab().write("u.yaml", """
                name: u
                coverage: {k: 2}
                contributions:
                  - {name: rest, value: 3, distribution: normal}
                  - {name: antenna, certificate: antenna}
                """);
        bench.sweep("H", PEAK, 100, 20).judge().is("incomplete", UNCERTAINTY_MISSING);
        bench.edit("until: 2029-12-31", "uncertainty_db: 2").judge().is("pass").has("level", 21.125);
    }

    /** u = 4 dB, so U_lab is 8 dB and the excess 2.8 dB. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void uLabIsTwiceTheStandardUncertaintyWhateverTheBudgetsCoverageFactor(int k) {
        bench.sweep("H", PEAK, 100, 29).rule("u_cispr_db: 5.2", "budget: u.yaml");
        bench.lab().write("u.yaml", "coverage: {k: " + k + "}\ncontributions: [{name: all, value: 8, k: 2}]");
        bench.judge().is("incomplete").has("level", 31.8);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fcc15-b-3m | 2400 | 54 | 74",
                "cispr32-b-3m-above-1ghz | 2400 | 50 | 70",
                "cispr32-b-3m-above-1ghz | 4000 | 54 | 74",
                "cispr32-a-3m-above-1ghz | 3000 | 56 | 76",
                "cispr32-a-3m-above-1ghz | 4000 | 60 | 80",
                "{steps: [{band_mhz: [1000, 6000], level: 40, detector: average},"
                        + " {band_mhz: [1000, 6000], level: 65, detector: peak}]} | 2400 | 40 | 65"
            })
    void aboveOneGigahertzBothTheAverageAndThePeakLimitHold(String limit, double mhz, double average, double peak) {
        String wide = "RBW;1000000;Hz\n";
        double[] grid = Bench.grid(1000, 6000, 10);
        bench.edit("distance_m: 10", "distance_m: 3").edit("cispr32-b-10m", limit);
        bench.rule("required_band_mhz: [1000, 6000]", limit.startsWith("{") ? "limit_distance_m: 3" : "");
        bench.file("V", PEAK + wide, grid, Bench.signals());
        bench.file("H", PEAK + wide, grid, Bench.signals(mhz, average));
        assertThat(bench.judge().is("pass").test().number("margin_db")).isZero();
        bench.file("H", PEAK + wide, grid, Bench.signals(mhz, peak)).judge().is("incomplete");
        bench.spot("H-final", QUASI_PEAK + wide, mhz, average - 1).judge().is("incomplete");
        bench.spot("H-final", AVERAGE + wide, mhz, average + 1).judge().is("fail");
        bench.spot("H-final", AVERAGE + wide, mhz, average - 1).judge().is("pass");
        Row test = bench.file("H", PEAK + wide, grid, Bench.signals(mhz, peak + 1))
                .judge()
                .is("fail")
                .test();
        assertThat(test.number("worst_limit")).isEqualTo(peak);
    }

    @Test
    void anFccTestUpToOneGigahertzNeedsNoAverageReading() {
        bench.edit("distance_m: 10", "distance_m: 3").edit("cispr32-b-10m", "fcc15-b-3m");
        bench.judge().is("incomplete");
        bench.rule("required_band_mhz: [30, 1000]").sweep("H", PEAK, 1000, 58);
        bench.spot("H-final", QUASI_PEAK, 999.9, 53).judge().is("pass").has("margin_db", 1);
    }

    @Test
    void aZeroSpanTraceServesAsAFinalMeasurement() {
        bench.sweep("H", PEAK, 100, 34).lab().write(Bench.FOLDER + "H-final.DAT", """
                Trace
                Swept SA
                A.19.55,N9020B
                Number of Points,3
                Start Frequency,100000000
                Stop Frequency,100000000
                RBW,120000
                Detector,Quasi Peak
                X Axis Units,s
                Y Axis Units,dBuV
                DATA
                0.0,14.00
                0.5,16.50
                1.0,15.00
                """);
        bench.judge().is("pass").has("level", 28.5).has("frequency_hz", 100e6);
    }

    @Test
    void bothAmplitudeProbabilityMethodsCountTheSamples() {
        bench.named("{polarization}").edit("limit: cispr32-b-10m", "apd: {limits: [{level: 69, probability: 0.01}]}");
        bench.rule("limit_distance_m: 10");
        // 1000 samples from 20.05 to 70 dBuV/m in steps of 0.05: the eleventh highest is 69.5, and 20 exceed 69.
        List<String> rows = IntStream.range(0, 1000)
                .mapToObj(i -> Bench.row(i / 1e3, 70 - 0.05 * (i * 7 % 1000)))
                .toList();
        String header = "Center Freq;2450000000;Hz\nSpan;0;Hz\nx-Unit;s;\nDetector;SAMPLE;\nRBW;1000000;Hz\n";
        Row row = bench.text("H", header, rows)
                .judge()
                .is("fail")
                .table(EmissionKind.APD)
                .get(0);
        assertThat(row.number("frequency_hz")).isEqualTo(2450e6);
        assertThat(row.number("level")).isCloseTo(69.5, within(1e-9));
        assertThat(row.number("probability")).isEqualTo(0.02);

        bench.edit("level: 69", "level: 69.5").judge().is("incomplete", NOT_COVERED);
        bench.rule("required_coverage: []").judge().is("pass");
        bench.text("H", header, rows.subList(1, 1000)).judge().is("incomplete", SET_UP);
        bench.text("H", header + "Detector;AVERAGE;\n", rows).judge().is("incomplete", SET_UP);
        bench.sweep("H", PEAK).judge().is("incomplete", SET_UP);
    }
}
