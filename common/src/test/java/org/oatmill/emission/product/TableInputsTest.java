package org.oatmill.emission.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oatmill.finding.Code.CERTIFICATE_UNUSABLE;
import static org.oatmill.finding.Code.INPUT_UNCLEAR;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables as the readings and the limit of a product test. */
class TableInputsTest {
    private static final String LIMIT = "Frequency (MHz),Limit (dBuV/m)\n30,40\n1000,40\n";

    @TempDir
    Path folder;

    private Bench withTables(String endOfH) {
        Bench bench = Bench.in(folder).rule("trace: Level");
        String table = Arrays.stream(Bench.MHZ)
                .mapToObj(mhz -> mhz + ",3,\n")
                .collect(Collectors.joining(
                        "", "Detector: Peak\nRBW: 120 kHz\nFrequency (MHz),Level (dBuV),Remark\n", ""));
        bench.lab()
                .write(Bench.FOLDER + "H.DAT", table + endOfH)
                .write(Bench.FOLDER + "V.DAT", "Vertical\n" + table.replace(",3,", ",2,"));
        return bench;
    }

    @Test
    void aRepeatOfTheNamedTraceIsJudged() {
        withTables("100,4,again\n").judge().is("pass");
        assertThat(withTables("100,60,again\n").judge().is("incomplete").peak().number("level"))
                .isEqualTo(60 + 10 + 2);
    }

    @Test
    void anAntennaFactorMayBeHeadedWithTheUnitOfItsField() {
        Bench bench = Bench.in(folder).sweep("H", Bench.PEAK, 48, 25);
        bench.lab().write("cal/af.csv", "\"F, MHz\",\"AF, dBuV/m\"\n30,10\n1000,10\n");

        bench.judge().is("pass").has("level", 25);
        bench.edit("cal/af.csv,", "cal/af.csv, unit: dB/m, column: AF,")
                .judge()
                .is("pass")
                .has("level", 25);
    }

    @Test
    void aTableOfTheOtherPolarizationIsRefused() {
        withTables("Polarization: V\n").judge().is("incomplete", INPUT_UNCLEAR);
    }

    private Bench.Result judgeAgainst(String limitTable, String keys) {
        Bench bench = Bench.in(folder).limit("file: limit.csv, detector: quasi_peak" + keys);
        bench.lab().write("limit.csv", limitTable);
        return bench.judge();
    }

    @Test
    void aLimitWithTwoSetsOfValuesIsRefused() {
        judgeAgainst(LIMIT, ", column: Limit").is("pass");
        judgeAgainst(LIMIT + LIMIT.replace("40", "10"), ", column: Limit").is("incomplete", CERTIFICATE_UNUSABLE);
    }

    /** 100 uV/m is 40 dBuV/m. A limit of NaN stands for a table that is refused. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Field strength (microvolts/meter) | 100 | unit: dBuV/m | 40 | quasi_peak",
                "Limit microvolts per metre | 100 | name: a | 40 | quasi_peak",
                "Limit [millivolt/m] | 0.1 | name: a | 40 | quasi_peak",
                "Limit (dB microvolts/meter) | 40 | name: a | 40 | quasi_peak",
                "Limit | 100 | unit: uV/m | 40 | quasi_peak",
                "Peak limit at 10 m (dBuV/m) | 40 | name: a | 40 | peak",
                "AV (dBuV/m) | 40 | name: a | 40 | average",
                "Limit (uV/m at 10 m) | 100 | unit: uV/m | 40 | quasi_peak",
                "Limit (uV/m at 10 m) | 100 | unit: dBuV/m | NaN | ''",
                "Limit (dB) | 40 | unit: uV/m | NaN | ''",
                "Limit | 500 | unit: dBuV/m | NaN | ''",
                "Peak limit (dBuV/m) | 40 | detector: quasi_peak | NaN | ''",
                "Limit 3 m (dBuV/m) | 40 | name: a | NaN | ''"
            })
    void aLimitsHeadingIsUnderstoodOrItsEntryRefused(
            String heading, String level, String key, Double limit, String detector) {
        Bench bench = Bench.in(folder).limit("file: limit.csv, " + key);
        bench.lab().write("limit.csv", "Frequency (MHz)," + heading + "\n30," + level + "\n1000," + level + "\n");
        Bench.Result result = bench.judge().is(limit.isNaN() ? "incomplete" : "pass");
        if (!limit.isNaN()) {
            assertThat(result.has("limit", limit)
                            .table(EmissionKind.SPECTRA)
                            .get(0)
                            .text("limit_detector"))
                    .isEqualTo(detector);
        }
    }

    @Test
    void aZeroSpanTraceIsNoLimit() {
        String trace = "Type;simulated;\nCenter Freq;50000000;Hz\nSpan;0;Hz\nx-Unit;s;\ny-Unit;dBuV/m;\n"
                + "TRACE 1:\nValues;2;\n0.0;50.00;\n0.1;50.00;\n";

        judgeAgainst(trace, "").is("incomplete", CERTIFICATE_UNUSABLE);
    }
}
