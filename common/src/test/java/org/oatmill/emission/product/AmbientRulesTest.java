package org.oatmill.emission.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oatmill.emission.product.Bench.AVERAGE;
import static org.oatmill.emission.product.Bench.PEAK;
import static org.oatmill.emission.product.Bench.QUASI_PEAK;
import static org.oatmill.finding.Code.MASKED;
import static org.oatmill.finding.Code.NOTE;
import static org.oatmill.finding.Code.OUT_OF_TOLERANCE;
import static org.oatmill.finding.Code.SET_UP;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oatmill.table.Row;
import org.oatmill.table.Table;

/** The ambient in a product test, at 100 MHz, where the limit is 30 dBuV/m. */
class AmbientRulesTest {
    private Bench bench;

    @BeforeEach
    void setUp(@TempDir Path folder) {
        bench = Bench.in(folder);
    }

    @Test
    void aPeakTotalSixDecibelsAboveTheAmbientIsLoweredBy604() {
        bench.sweep("H", PEAK, 100, 35).sweep("off_H", PEAK, 100, 29);
        bench.judge().is("pass", NOTE).has("ambient_correction_db", -6.04);
    }

    @Test
    void anAverageTotalIsLoweredBy126() {
        bench.limit("detector: average, steps: [{band_mhz: [30, 1000], level: 30}]");
        bench.spot("H-final", AVERAGE, 100, 31).spot("off_H", AVERAGE, 100, 25);
        bench.judge().is("pass").has("ambient_correction_db", -1.256);
        bench.spot("H-final", AVERAGE, 100, 32)
                .spot("off_H", AVERAGE, 100, 26)
                .judge()
                .is("fail");
    }

    @Test
    void beyondTwentyDecibelsNothingIsTakenOff() {
        bench.sweep("H", PEAK, 100, 29).sweep("off_H", PEAK, 100, 9).judge().has("level", 28.085);
        bench.sweep("off_H", PEAK, 100, 8.9).judge().has("level", 29);
    }

    @ParameterizedTest
    @CsvSource({"50, 50", "50, 55", "50.1, 50", "35, 29.1"})
    void aTotalNearOrUnderTheAmbientIsMasked(double total, double ambient) {
        Bench.Result result = bench.sweep("H", PEAK, 100, total)
                .sweep("off_H", PEAK, 100, ambient)
                .judge();
        result.is("incomplete").at(MASKED, "100 MHz").has("level", 15);
        assertThat(result.test().numbers("masked_start_hz")).containsExactly(100e6);
        assertThat(result.table(EmissionKind.SPECTRA).get(0).numbers("level")).doesNotContain(Double.NaN);
    }

    /** 3 dB above the ambient, −20 lg(1 − 10^−0.15) is 10.69 dB. */
    @Test
    void theLeastDistanceFromTheAmbientCanBeStated() {
        bench.sweep("H", PEAK, 100, 40)
                .sweep("off_H", PEAK, 100, 37)
                .judge()
                .is("incomplete")
                .at(MASKED, "100 MHz");
        bench.rule("min_above_ambient_db: 3").judge().is("pass").has("level", 29.31);
    }

    @Test
    void aHigherNoiseFloorIsNotTakenOff() {
        bench.sweep("H", PEAK, 100, 35).file("off_H", PEAK, Bench.MHZ, mhz -> 29);
        bench.judge().is("incomplete").at(MASKED, "100 MHz");
    }

    @Test
    void aNarrowerFilterDoesNotShowTheAmbient() {
        bench.sweep("off_H", PEAK + "RBW;9000;Hz\n").sweep("off_V", PEAK);
        assertThat(bench.judge().audit("ambient").text("status")).isEqualTo("unknown");
    }

    /** Sample by sample, the burst would be lowered by 6.04 dB and the ambient's own would go unnoticed. */
    @Test
    void theSamplesOfZeroSpanTracesDoNotPair() {
        String header = "Center Freq;101000000;Hz\nSpan;0;Hz\nx-Unit;s;\n" + PEAK;
        bench.text("H-zero", header, List.of(Bench.row(0, 35), Bench.row(1, 15)))
                .text("off_H", header, List.of(Bench.row(0, 29), Bench.row(1, 15), Bench.row(2, 15)));
        bench.judge().is("pass").has("level", 28.96);
        bench.text("off_H", header, List.of(Bench.row(0, 29), Bench.row(1, 33)));
        bench.judge().is("incomplete").at(MASKED, "101 MHz");
    }

    @Test
    void aTotalUnderTheLimitPassesWhateverTheAmbient() {
        Bench.Result result =
                bench.sweep("H", PEAK, 100, 28).sweep("off_H", PEAK, 100, 40).judge();
        assertThat(result.is("pass").has("level", 28).audit("ambient").text("status"))
                .isEqualTo("not_met");
    }

    @Test
    void theSixDecibelCheckNeedsARecordInEachPolarization() {
        assertThat(bench.sweep("off_H", PEAK, 100, 24).judge().audit("ambient").text("status"))
                .isEqualTo("unknown");
        assertThat(bench.sweep("off_V", PEAK).judge().audit("ambient").text("status"))
                .isEqualTo("met");
        assertThat(bench.sweep("off_V", PEAK, 100, 24.1)
                        .judge()
                        .audit("ambient")
                        .text("found"))
                .contains("100 MHz");
    }

    @Test
    void onlyAnAmbientThatWasMeasuredAlikeIsTakenOff() {
        bench.sweep("H", PEAK, 100, 35)
                .sweep("off_V", PEAK, 100, 29)
                .judge()
                .is("incomplete")
                .has("level", 35);
        bench.sweep("off_H", PEAK + "RBW;1000000;Hz\n", 100, 29)
                .judge()
                .is("incomplete")
                .at(MASKED, "100 MHz");
        bench.sweep("off_H", PEAK + "Trace Mode;MAX HOLD;\n", 100, 29)
                .judge()
                .is("incomplete")
                .at(MASKED, "100 MHz");
        // Of two ambient sweeps the lower is taken off: 35 − 2.51 is over the limit, and 35 − 6.04 under it.
        bench.sweep("off_H", PEAK, 100, 29)
                .sweep("off_H2", PEAK, 100, 23)
                .judge()
                .is("incomplete")
                .at(MASKED, "100 MHz");
    }

    @Test
    void aQuasiPeakReadingIsNeverLoweredButFailsOnlyBeyondDoubt() {
        bench.sweep("off_H", PEAK, 100, 25);
        bench.spot("H-final", QUASI_PEAK, 100, 32).judge().is("incomplete").at(MASKED, "100 MHz");
        bench.spot("H-final", QUASI_PEAK, 100, 35).judge().is("fail").has("level", 35);
    }

    @Test
    void withoutASweepTheSitesStatisticsMaskButNeverCorrect() {
        Row channel = Table.named("ambient")
                .row()
                .set("start_hz", 90e6)
                .set("stop_hz", 110e6)
                .set("unit", "dBuV/m")
                .set("status", "blocked")
                .set("return_level", 27.0)
                .set("supported_bound", 29.0);
        bench.spot("H-final", QUASI_PEAK, 100, 35).judge().is("fail", OUT_OF_TOLERANCE);
        bench.judge(List.of(), List.of(channel)).is("incomplete", SET_UP).at(MASKED, "100 MHz");
        bench.judge(List.of(), List.of(channel.copy().set("polarization", "V"))).is("fail");
        bench.judge(List.of(), List.of(channel.copy().set("status", "insufficient")))
                .is("fail");
        bench.sweep("off_H", PEAK).judge(List.of(), List.of(channel)).is("fail");
    }
}
