package org.oatmill.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oatmill.testing.Lab.DAY;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oatmill.finding.Code;
import org.oatmill.testing.Judged;
import org.oatmill.testing.Lab;

/** Height scans, repeats, drift, noise and combs: what makes a result doubtful, and what a doubtful one may claim. */
class SanityChecksTest {
    private Lab lab;

    @BeforeEach
    void passingSite(@TempDir Path folder) {
        lab = Lab.in(folder).campaign(DAY, 1);
    }

    /** Every height but 2.5 m reads 6 dB lower. */
    private void heightScan(double stepM, double deviationDb) {
        lab.withEqualSweeps().edit("{polarization}.csv", "{polarization}/{rx_height_m}.csv");
        for (String polarization : List.of("H", "V")) {
            for (double heightM = 1; heightM <= 4; heightM += stepM) {
                double lossDb = heightM == 2.5 ? 0 : 6;
                lab.sweep(DAY + "/" + polarization + "/" + heightM + ".csv", polarization, mhz -> deviationDb + lossDb);
            }
        }
    }

    @Test
    void aHeightScanTakesTheLargestReadingInItsRange() {
        heightScan(0.5, 1);
        lab.sweep(DAY + "/H/4.5.csv", "H", mhz -> -9);

        Judged.of(lab).is("pass").has("nsa", "deviation_db", 1).has("nsa", "rx_height_m", 2.5);
    }

    @ParameterizedTest
    @CsvSource({"1.0, below 1.5 m", "2.5, between 2 and 3 m", "4.0, above 3.5 m"})
    void aScanThatMissesAHeightNeitherPassesNorFailsForIt(String height, String gap) {
        heightScan(0.5, 1);

        assertThat(Judged.of(lab.delete(DAY + "/V/" + height + ".csv"))
                        .is("incomplete")
                        .flaw(Code.SET_UP)
                        .text())
                .contains(gap);
    }

    @Test
    void aReadingThatIsTooHighFailsEvenInAPartialScan() {
        heightScan(0.5, -5);

        Judged.of(lab.delete(DAY + "/V/4.0.csv").delete(DAY + "/H/4.0.csv")).is("fail", Code.OUT_OF_TOLERANCE);
    }

    @Test
    void stepsThatWouldMissTheMaximumAreRefused() {
        // At 1 GHz and 10 m the horizontal lobes lie near 0.75, 2.3 and 4.1 m.
        lab.edit("{polarization}.csv", "{polarization}/{rx_height_m}.csv")
                .edit("[30, 100]", "[1000, 1000]")
                .edit("[1, 4]", "[1.5, 3]")
                .table(DAY + "/direct.csv", "Level (dBuV)", mhz -> 100, 900, 1000)
                .table("cal/tx.csv", "AF (dB/m)", mhz -> 10, 900, 1000)
                .table("cal/rx.csv", "AF (dB/m)", mhz -> 12, 900, 1000)
                .table(DAY + "/H/1.5.csv", "Level (dBuV)", mhz -> 80, 900, 1000)
                .table(DAY + "/H/3.csv", "Level (dBuV)", mhz -> 81, 900, 1000);

        Judged.of(lab).is("incomplete", Code.SET_UP);
    }

    @ParameterizedTest
    @CsvSource({"scan, pass, 1", "mean, pass, 3", "worst, fail, 5"})
    void repeatsAreCombinedAsStated(String repeats, String verdict, double deviationDb) {
        lab.edit("{polarization}.csv", "{polarization}*.csv")
                .sweep(DAY + "/H-2.csv", "H", mhz -> 5)
                .sweep(DAY + "/V-2.csv", "V", mhz -> 5);
        Judged.of(lab).is("incomplete", Code.INPUT_UNCLEAR);

        Judged.of(lab.rule("repeats: " + repeats)).is(verdict).has("nsa", "deviation_db", deviationDb);
    }

    @Test
    void aCopyCountsOnceAndVoidsInAnotherPlace() {
        lab.edit("{polarization}.csv", "{polarization}*.csv")
                .rule("repeats: mean")
                .sweep(DAY + "/H-2.csv", "H", mhz -> 3)
                .sweep(DAY + "/V-2.csv", "V", mhz -> 3)
                .write(DAY + "/H-3.csv", lab.read(DAY + "/H.csv"));
        Judged.of(lab).is("pass").has("nsa", "deviation_db", 2);

        Judged.of(lab.write(DAY + "/V-3.csv", lab.read(DAY + "/H.csv"))).is("incomplete", Code.COPY);
    }

    @Test
    void directSweepsBeforeAndAfterAreAveragedIfTheyAgree() {
        lab.rule("direct_after: \"{date}/after.csv\"");
        Judged.of(lab).is("incomplete", Code.FILE_MISSING);

        Judged.of(lab.direct(DAY + "/after.csv", 100.4)).is("pass").has("nsa", "deviation_db", 1.2);
        Judged.of(lab.direct(DAY + "/after.csv", 100.6)).is("incomplete", Code.DRIFT);
        // With the first alone the site would pass; with 100 and 107 the mean is 4.5 dB off.
        Judged.of(lab.direct(DAY + "/after.csv", 107)).is("incomplete");
        Judged.of(lab.campaign(DAY, 4.5)).is("fail");
    }

    @ParameterizedTest
    @CsvSource({"20.1, 1, pass", "19.9, 1, incomplete", "6, -5, incomplete", "19, -6, fail", "6, 5, fail"})
    void aReadingNearTheNoiseMayBeTooHigh(double marginDb, double deviationDb, String verdict) {
        lab.campaign(DAY, deviationDb).rule("noise: \"{date}/noise-{polarization}.csv\"");
        for (String polarization : List.of("H", "V")) {
            lab.sweep(DAY + "/noise-" + polarization + ".csv", polarization, mhz -> deviationDb + marginDb);
        }

        assertThat(Judged.of(lab).is(verdict).flaws().stream().anyMatch(flaw -> flaw.code() == Code.NEAR_NOISE))
                .isEqualTo(verdict.equals("incomplete"));
    }

    /** A sweep in steps of 0.1 MHz over a floor of 5 dBuV, whose tones lie one step above their nominal frequency. */
    private void comb(String name, DoubleUnaryOperator toneDbuv) {
        lab.table(
                DAY + "/" + name,
                "Level (dBuV)",
                mhz -> Arrays.stream(Lab.MHZ)
                        .filter(tone -> Math.abs(tone + 0.1 - mhz) < 0.01)
                        .map(toneDbuv)
                        .findFirst()
                        .orElse(5),
                IntStream.rangeClosed(290, 1010).mapToDouble(n -> n / 10.0).toArray());
    }

    @Test
    void combReadingsAgainstASmoothDirectSweepArePointedOut() {
        comb("H.csv", mhz -> Lab.levelDbuv("H", mhz, 2));

        assertThat(Judged.of(lab).campaign().texts("notes"))
                .singleElement()
                .asString()
                .contains("key tones");
    }

    @Test
    void aCombIsReadAtItsTones() {
        comb("direct.csv", mhz -> 100);
        comb("H.csv", mhz -> Lab.levelDbuv("H", mhz, 2));
        comb("V.csv", mhz -> Lab.levelDbuv("V", mhz, 2));
        Judged.of(lab).is("incomplete", Code.INPUT_UNCLEAR);

        lab.rule("tones: {list_mhz: [30, 35, 40, 45, 50, 60, 70, 80, 90, 100]}");
        assertThat(Judged.of(lab).is("pass").has("nsa", "deviation_db", 2).table("nsa"))
                .hasSize(20);

        lab.edit("{list_mhz: [30, 35, 40, 45, 50, 60, 70, 80, 90, 100]}", "{step_mhz: 5}");
        Judged.of(lab).is("incomplete", Code.NO_VALUE).has("nsa", "deviation_db", 2);
    }
}
