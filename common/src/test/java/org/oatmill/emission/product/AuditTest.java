package org.oatmill.emission.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oatmill.emission.product.Bench.PEAK;
import static org.oatmill.finding.Code.SET_UP;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oatmill.table.Row;

/** The audit of recorded settings. Both polarizations get the same header, since the worse file counts. */
class AuditTest {
    private Bench bench;

    @BeforeEach
    void setUp(@TempDir Path folder) {
        bench = Bench.in(folder);
    }

    private Bench.Result judge(String header, double[] mhz) {
        return bench.file("H", header, mhz, f -> 15)
                .file("V", header, mhz, f -> 15)
                .judge();
    }

    @Test
    void whatIsNotRecordedIsUnknown() {
        Bench.Result result = bench.judge().is("pass");
        assertThat(result.test().texts("settings_unknown")).containsExactly("ambient", "scan_time", "step_size");
        judge("Detector;MAXPEAK;\n", Bench.MHZ).is("incomplete", SET_UP);
        assertThat(bench.rule("bandwidth_hz: 120000")
                        .judge()
                        .is("pass")
                        .audit("bandwidth")
                        .text("status"))
                .isEqualTo("unknown");
    }

    /** Half of band C/D takes half of its time: 0.485 s in peak, and 9700 s in quasi-peak. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "RBW;120000;Hz | 1 | bandwidth | met | pass",
                "RBW;100000;Hz | 1 | bandwidth | not_met | pass",
                "RBW;1000000;Hz | 1 | bandwidth | not_met | pass",
                "RBW;9000;Hz | 1 | bandwidth | not_met | incomplete",
                "SWT;0.485;s | 1 | scan_time | met | pass",
                "SWT;480;ms | 1 | scan_time | not_met | incomplete",
                "SWT;0.485;s | 1 | step_size | not_applicable | pass",
                "Step;50000;Hz | 0.05 | step_size | met | pass",
                "Step;100000;Hz | 0.1 | step_size | not_met | incomplete",
                "Meas Time;0.01;s | 1 | step_size | not_met | incomplete",
                "Detector;QUASIPEAK;/Meas Time;1;s | 0.05 | scan_time | met | pass",
                "Detector;QUASIPEAK;/Meas Time;0.99;s | 0.05 | scan_time | not_met | incomplete"
            })
    void recordedSettingsAreHeldAgainstTheStandard(
            String lines, double stepMhz, String setting, String status, String verdict) {
        bench.rule("required_band_mhz: [30, 515]");
        Bench.Result result = judge(PEAK + lines.replace('/', '\n') + "\n", Bench.grid(30, 515, stepMhz));
        assertThat(result.is(verdict).audit(setting).text("status")).isEqualTo(status);
    }

    @ParameterizedTest
    @CsvSource({"0.009, 0.15, 200, 14.1 s", "0.15, 30, 9000, 2.985 s"})
    void theLowerBandsHaveTheirOwnSettings(double startMhz, double stopMhz, int bandwidthHz, String least) {
        bench.limit("steps: [{band_mhz: [" + startMhz + ", " + stopMhz + "], level: 60}]");
        Bench.Result result =
                judge(PEAK + "RBW;" + bandwidthHz + ";Hz\n", Bench.grid(startMhz, stopMhz, (stopMhz - startMhz) / 300));
        assertThat(result.is("pass").audit("bandwidth").text("status")).isEqualTo("met");
        assertThat(result.audit("scan_time").text("required")).isEqualTo("at least " + least);
    }

    @Test
    void aScanWhoseRangesDifferInStepIsStillStepped() {
        String ranges = "Scan 1:\nStart;30000000;Hz\nStop;100000000;Hz\nStep;1000000;Hz\nRBW;120000;Hz\n"
                + "Scan 2:\nStart;100000000;Hz\nStop;1000000000;Hz\nStep;2000000;Hz\nRBW;120000;Hz\n";
        judge(PEAK + ranges, Bench.MHZ).is("incomplete", SET_UP);
    }

    @Test
    void aSixtyDegreeBeamAtThreeMetresCovers346() {
        bench.limit("detector: peak, steps: [{band_mhz: [1000, 6000], level: 70}]")
                .edit("    distance_m: 10", "    distance_m: 3")
                .edit("[azimuth, height]", "[azimuth]");
        Row beam = judge(PEAK + "RBW;1000000;Hz\n", Bench.grid(1000, 6000, 10)).audit("beam_coverage");
        assertThat(beam.text("status")).isEqualTo("unknown");
        beam = bench.rule("beamwidth_deg: 60", "eut_height_m: 3.4")
                .judge()
                .is("pass")
                .audit("beam_coverage");
        assertThat(beam.text("status") + " " + beam.text("found")).isEqualTo("met 3.46 m");
        bench.edit("eut_height_m: 3.4", "eut_height_m: 3.5").judge().is("incomplete", SET_UP);
        bench.edit("[azimuth]", "[azimuth, height]").judge().is("pass");
    }
}
