package org.oatmill.validation.calts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.oatmill.validation.calts.CalibrationLab.DAY;

import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oatmill.finding.Code;
import org.oatmill.testing.Judged;

class ScansTest {
    private static final String MAST_FILES = "mast_{frequency_mhz}_{rx_height_m}.csv\"";

    private CalibrationLab site;

    @BeforeEach
    void write(@TempDir Path folder) {
        site = CalibrationLab.in(folder);
    }

    private void twoHeightScans() {
        site.withoutFrequencyScans();
        site.heightScan(600, 1.284, 122, 135, 1);
        site.heightScan(900, 1.723, 166, 179, 1);
    }

    @Test
    void frequencyScansFindThePlantedDips() {
        Judged judged = site.judge().is("pass");

        assertThat(judged.column("calts_scans", "measured"))
                .containsExactly(new double[] {297.4, 592.6, 912.1}, within(0.9));
    }

    /** The limit is 3 % − hypot(1.5 %, 0.1 %) = 1.5 % of 592.6 MHz. */
    @ParameterizedTest
    @CsvSource({"600, 0.002, pass", "603, 0.002, fail", "582, 0.002, fail", "603, 0.02, incomplete", "650, 0.02, fail"})
    void aFrequencyScanIsJudgedByItsLimit(double dipMhz, double step, String verdict) {
        site.frequencyScan(600, dipMhz, step);

        site.judge().is(verdict);
    }

    /** The limit is 0.05 − hypot(0.025, 0.005) = 0.0245 m around 2.630 m. */
    @ParameterizedTest
    @CsvSource({
        "2.65, 255, 275, 1, pass,",
        "2.66, 255, 275, 1, fail, OUT_OF_TOLERANCE",
        "2.60, 250, 275, 1, fail, OUT_OF_TOLERANCE",
        "2.63, 250, 263, 1, incomplete, SET_UP",
        "2.70, 255, 268, 1, incomplete, SET_UP",
        "2.70, 250, 254, 1, incomplete, SET_UP",
        "2.63, 243, 283, 10, incomplete, UNCERTAINTY_TOO_LARGE",
        "2.63, 240, 285, 5, incomplete, UNCERTAINTY_TOO_LARGE"
    })
    void aHeightScanIsJudgedByItsLimit(double dipM, int fromCm, int toCm, int stepCm, String verdict, Code code) {
        twoHeightScans();
        site.heightScan(300, dipM, fromCm, toCm, stepCm);

        site.is(verdict, code);
    }

    /** Real dipoles roll off away from their resonance, so the ends of a wide scan can lie below its dip. */
    @ParameterizedTest
    @CsvSource({"300, 0.476, 2.65", "600, 0.236, 1.3", "900, 0.156, 1.7"})
    void realDipolesOnAnIdealSitePassTheFrequencyScan(int tunedMhz, double lengthM, double heightM) {
        MomentTheory wires = new MomentTheory(lengthM, 0.0015);
        site.lab()
                .table(
                        DAY + "swept_" + tunedMhz + ".csv",
                        "Level (dBuV)",
                        mhz -> 100 - wires.attenuationDb(Setup.of(mhz * 1e6, 10, 2, heightM)),
                        IntStream.rangeClosed(-50, 50)
                                .mapToDouble(step -> tunedMhz + 2 * step)
                                .toArray());

        site.judge().is("pass");
    }

    @Test
    void oneSetOfScansMustBeComplete() {
        twoHeightScans();
        site.frequencyScan(300, 297.4, 0.002);

        site.judge().is("incomplete", Code.NOT_COVERED).is("incomplete", "height scan at 300 MHz and");
    }

    @Test
    void aFailedScanIsNotOutweighedByTheOtherSet() {
        site.heightScan(300, 2.70, 260, 280, 1);

        Judged judged = site.judge().is("fail");
        assertThat(judged.flaw(Code.OUT_OF_TOLERANCE).files()).hasSize(21).allMatch(path -> path.contains("mast_300"));
        assertThat(judged.campaign().text("statement")).isEqualTo("fail");
        assertThat(judged.campaign().has("decision_margin_db")).isFalse();
    }

    @Test
    void aScanInTheWrongGeometryIsNotJudged() {
        site.lab().edit("test: frequency_scan\n", "test: frequency_scan\n    rx_height_m: 2.65\n");

        site.leavesOpen(Code.SET_UP, 600, 900);
    }

    @Test
    void aTableOfHeightsMayHoldSeveralMaxima() {
        StringBuilder table = new StringBuilder("Frequency (MHz);Height (m);Level (dBuV)\n");
        for (int mhz = 300; mhz <= 900; mhz += 300) {
            for (int cm = 100; cm <= 400; cm++) {
                double direct = Math.hypot(10, 2 - cm / 100.0);
                double reflected = Math.hypot(10, 2 + cm / 100.0);
                double cosine = Math.cos(2 * Math.PI * mhz / 300 * (reflected - direct));
                double power = Math.pow(direct, -2) + Math.pow(reflected, -2) - 2 * cosine / (direct * reflected);
                table.append(CalibrationLab.format("%d;%.2f;%.2f\n", mhz, cm / 100.0, 80 + 10 * Math.log10(power)));
            }
        }
        site.withoutFrequencyScans().lab().edit(MAST_FILES, "mast.csv\"");
        site.lab().write(DAY + "mast.csv", table.toString().replace('.', ','));

        assertThat(site.judge().is("pass").column("calts_scans", "measured"))
                .containsExactly(new double[] {2.630, 1.284, 1.723}, within(0.0051));
    }

    @Test
    void theLaboratoryMayNoteTheHeightsOfTheMaximaAlone() {
        site.withoutFrequencyScans()
                .lab()
                .edit(MAST_FILES, "maxima.csv\"\n    columns: {maximum_height_m: Dip}")
                .write(DAY + "maxima.csv", "Frequency (MHz),Dip (cm)\n300,264\n600,128\n900,175\n");

        assertThat(CalibrationLab.mhzOf(site.judge().is("fail", "at 1.75 m"), Code.OUT_OF_TOLERANCE))
                .containsExactly(900);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"'900,2.63,' | SET_UP", "'900,172,' | SET_UP", "'900,1.72,\n300,2.8,again' | INPUT_UNCLEAR"})
    void aNotedMaximumMustBeTheRightOneAndTheOnlyOne(String rows, Code code) {
        site.withoutFrequencyScans()
                .lab()
                .edit(MAST_FILES, "maxima.csv\"\n    columns: {maximum_height_m: Dip}")
                .write(DAY + "maxima.csv", "Frequency (MHz),Dip,Remark\n300,2.63,\n600,1.28,\n" + rows + "\n");

        site.judge().is("incomplete", code);
    }

    @Test
    void noiseNeitherPassesNorFailsAScan() {
        Random random = new Random(1);
        double[] mhz =
                IntStream.rangeClosed(-20, 20).mapToDouble(i -> 592.6 + 0.5 * i).toArray();
        for (int trial = 0; trial < 10; trial++) {
            site.lab().table(DAY + "swept_600.csv", "Level (dBuV)", f -> 40 + 3 * random.nextGaussian(), mhz);

            site.judge().is("incomplete", Code.NEAR_NOISE);
        }
    }

    @Test
    void anAmbientSignalOnTheSlopeMakesNoRivalDip() {
        double[] x = {1, 2, 3, 4, 5, 6, 7, 8};

        assertThat(Dip.find(x, new double[] {30, 25, 45, 20, 15, 5, 15, 25}, 0, 9))
                .contains(new Dip(6, 0.5, 0.5, 20, 0));
    }

    @Test
    void rippleIsNoDip() {
        assertThat(Dip.find(new double[] {1, 2, 3, 4, 5}, new double[] {20, 12, 10, 12.9, 11}, 0, 9))
                .isEmpty();
    }

    @Test
    void aDipThatEndsInTheNoiseIsAsWideAsItsBottom() {
        double[] x = {1, 2, 3, 4, 5, 6, 7, 8};
        Dip dip = Dip.find(x, new double[] {20, 10.1, 10.5, 10, 10.4, 10.1, 14, 20}, 0, 9)
                .orElseThrow();

        assertThat(dip.at()).isEqualTo(4);
        assertThat(dip.halfWidth()).isEqualTo(2);
    }
}
