package org.oatmill.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.oatmill.testing.Lab.DAY;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oatmill.finding.Code;
import org.oatmill.table.Row;
import org.oatmill.testing.Judged;
import org.oatmill.testing.Lab;

/** The reference site method, site VSWR, and gated NSA in free space, on simulated readings. */
class OtherMethodsTest {
    private Lab lab;

    @BeforeEach
    void site(@TempDir Path folder) {
        lab = Lab.in(folder);
    }

    private void rules(String band, String rule) {
        lab.write(
                        "site.yaml",
                        "site: lab\nvalidation: {band_mhz: " + band + "}\n"
                                + "equipment: {isotropic: {kind: antenna, gain_db: 0}}\nmeasurements:\n  - name: m\n")
                .rule(rule);
    }

    @ParameterizedTest
    @CsvSource({"57, pass, 3", "55, fail, 5"})
    void referenceSite(double siteDbuv, String verdict, double deviationDb) {
        rules("[30, 100]", """
                kind: reference_site
                files: "{date}/{polarization}.csv"
                direct: "{date}/direct.csv"
                reference:
                  - {file: pair.csv, column: H, polarization: H}
                  - {file: pair.csv, column: V, polarization: V}""");
        lab.direct(DAY + "/direct.csv", 100)
                .write("pair.csv", "Frequency (MHz),H (dB),V (dB)\n30,40,30\n100,40,30\n")
                .table(DAY + "/H.csv", "Level (dBuV)", mhz -> siteDbuv, Lab.MHZ)
                .table(DAY + "/V.csv", "Level (dBuV)", mhz -> siteDbuv + 10, Lab.MHZ);

        Judged.of(lab).is(verdict).has("reference_site", "deviation_db", deviationDb);
    }

    /** Levels that fall with distance, and a dip at 10 cm. */
    private void line(double dipDb, double... mhz) {
        rules("[1000, 1100]", "kind: svswr\nfiles: \"{date}/{polarization}{offset_cm}.csv\"\ndistance_m: 3");
        for (String polarization : List.of("H", "V")) {
            for (int cm : new int[] {0, 2, 10, 18, 30, 40}) {
                double levelDbuv =
                        (polarization.equals("H") ? 60 : 61) - 20 * Math.log10(3 + cm / 100.0) - (cm == 10 ? dipDb : 0);
                lab.table(DAY + "/" + polarization + cm + ".csv", "Level (dBuV)", f -> levelDbuv, mhz);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0, pass", "5.9, pass", "6.1, fail"})
    void siteVswrIsCorrectedForDistance(double dipDb, String verdict) {
        line(dipDb, 1000, 1050, 1100);

        Judged.of(lab).is(verdict).has("svswr", "svswr_db", dipDb);
    }

    @ParameterizedTest
    @CsvSource({"0.1, incomplete, pass", "9, fail, fail"})
    void siteVswrWithoutAFallIsVoidUnlessAccepted(double spikeDb, String verdict, String accepted) {
        rules("[1000, 3000]", "kind: svswr\nfiles: \"{date}/{polarization}{offset_cm}.csv\"\ndistance_m: 3");
        Random random = new Random(1);
        double[] mhz = IntStream.rangeClosed(20, 60).mapToDouble(n -> 50 * n).toArray();
        for (String name : "H0 H2 H10 H18 H30 H40 V0 V2 V10 V18 V30 V40".split(" ", -1)) {
            lab.table(
                    DAY + "/" + name + ".csv",
                    "Level (dBuV)",
                    f -> 60 + 0.2 * random.nextGaussian() + (name.equals("H10") && f == 2000 ? spikeDb : 0),
                    mhz);
        }
        Judged.of(lab).is(verdict, Code.NO_SIGNAL);

        lab.write(
                "site.yaml", lab.read("site.yaml") + "\naccept: [{code: no_signal, reason: corrected for distance}]\n");
        Judged.of(lab).is(accepted, Code.NO_SIGNAL);
    }

    @Test
    void siteVswrNeedsEveryPointAndNarrowSteps() {
        line(7, 1000, 1050, 1100);
        Judged.of(lab.delete(DAY + "/H10.csv").delete(DAY + "/V10.csv")).is("incomplete", Code.NOT_COVERED);

        line(1, 1000, 1100);
        Judged.of(lab).is("incomplete", Code.NOT_COVERED);
    }

    /** Isotropic antennas 3 m apart, whose loss is Friis's, and an echo that is 40 ns late. */
    private void chamber(double echoDb, int stopMhz) {
        rules("[200, " + stopMhz + "]", """
                kind: nsa
                files: "{date}/{polarization}.s2p"
                direct: "{date}/direct.s2p"
                ground: none
                distance_m: 3
                tx_antenna: isotropic
                rx_antenna: isotropic
                gate: {}""");
        lab.withEqualSweeps();
        touchstone("direct", stopMhz, mhz -> Complex.ONE);
        for (String polarization : List.of("H", "V")) {
            touchstone(
                    polarization,
                    stopMhz,
                    mhz -> ComplexUtils.polar2Complex(299.792458 / mhz / (4 * Math.PI * 3), -2 * Math.PI * mhz * 0.060)
                            .multiply(Complex.ONE.add(ComplexUtils.polar2Complex(
                                    Math.pow(10, echoDb / 20), -2 * Math.PI * mhz * 0.040))));
        }
    }

    private void touchstone(String name, int stopMhz, DoubleFunction<Complex> s21) {
        StringBuilder text = new StringBuilder("! simulated " + name + "\n# MHz S RI R 50\n");
        for (int mhz = 200; mhz <= stopMhz; mhz++) {
            text.append(String.format(
                    Locale.ROOT,
                    "%d 0 0 %e %e 0 0 0 0%n",
                    mhz,
                    s21.apply(mhz).getReal(),
                    s21.apply(mhz).getImaginary()));
        }
        lab.write(DAY + "/" + name + ".s2p", text.toString());
    }

    @Test
    void gatingStandsBesideTheUngatedResultAndLocatesTheEcho() {
        chamber(-10, 1000);

        Judged judged = Judged.of(lab).is("pass");
        List<Row> inner = judged.table("nsa").stream()
                .filter(row -> Math.abs(row.number("frequency_hz") - 600e6) <= 320e6)
                .toList();
        assertThat(inner).hasSize(2 * 641).allSatisfy(row -> {
            assertThat(row.number("gated_deviation_db")).isCloseTo(0, within(0.2));
            assertThat(row.number("deviation_db")).isEqualTo(row.number("ungated_deviation_db"));
        });
        // −20 lg(1 − 10^(−10/20))
        assertThat(judged.campaign().number("worst_db")).isCloseTo(3.30, within(0.1));
        assertThat(judged.table("echoes")).hasSize(2).allSatisfy(echo -> {
            assertThat(echo.number("delay_ns")).isCloseTo(40, within(1.25));
            assertThat(echo.number("extra_path_m")).isCloseTo(11.99, within(0.4));
        });
    }

    @Test
    void theVerdictRestsOnTheGatedResultOnlyIfTheUserSaysSo() {
        chamber(-6, 1000);
        lab.edit("band_mhz: [200, 1000]", "band_mhz: [300, 900]");
        Judged.of(lab).is("fail");

        Judged.of(lab.edit("gate: {}", "gate: {verdict: gated}")).is("restricted", Code.GATED, Code.SCOPE_RESTRICTED);
    }

    @Test
    void aBandTooNarrowToGateIsRefusedWithTheReason() {
        chamber(-10, 240);
        assertThat(Judged.of(lab).is("pass").campaign().texts("notes"))
                .singleElement()
                .asString()
                .contains("cannot be gated", "MHz");

        Judged.of(lab.edit("gate: {}", "gate: {verdict: gated}")).is("incomplete", Code.SET_UP);
    }
}
