package org.oatmill.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.oatmill.testing.Lab.DAY;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oatmill.finding.Code;
import org.oatmill.testing.Judged;
import org.oatmill.testing.Lab;

/** From readings, certificates and rules to the deviation. */
class NsaTest {
    private Lab lab;

    @BeforeEach
    void passingSite(@TempDir Path folder) {
        lab = Lab.in(folder).campaign(DAY, 1);
    }

    private void hasDeviation(double expectedDb) {
        Judged judged = Judged.of(lab).is("pass").has("nsa", "deviation_db", expectedDb);
        assertThat(judged.table("nsa")).hasSize(20);
    }

    @Test
    void recoversThePlantedDeviation() {
        hasDeviation(1);
        assertThat(Judged.of(lab).campaign().text("uncertainty")).isEqualTo("not evaluated");
        assertThat(Judged.of(lab).column("nsa", "expanded_db")).containsOnly(Double.NaN);
    }

    @ParameterizedTest
    @CsvSource({"3.98, pass", "4.02, fail", "-3.98, pass", "-4.02, fail"})
    void onePointDecides(double deviationDb, String verdict) {
        lab.sweep(DAY + "/V.csv", "V", mhz -> mhz == 60 ? deviationDb : 0);

        Judged judged = Judged.of(lab).is(verdict, "60 MHz", "bicon, V, centre");
        assertThat(judged.campaign().number("worst_db")).isCloseTo(deviationDb, within(0.01));
    }

    @Test
    void aFailureStandsWhateverIsMissing() {
        lab.sweep(DAY + "/V.csv", "V", mhz -> 5).delete(DAY + "/H.csv");

        Judged.of(lab).is("fail", Code.OUT_OF_TOLERANCE, Code.NOT_COVERED);
    }

    @ParameterizedTest
    @CsvSource({"dBm, -6.99", "dBmV, 40", "mV, 100", "V, 0.1"})
    void convertsTheDirectSweepsUnit(String unit, double level) {
        lab.table(DAY + "/direct.csv", "Level (" + unit + ")", mhz -> level, 30, 100);

        hasDeviation(1);
    }

    @Test
    void refusesARatioAgainstAVoltage() {
        lab.table(DAY + "/direct.csv", "Level (dB)", mhz -> 100, 30, 100);

        Judged.of(lab).is("incomplete", Code.WRONG_QUANTITY);
    }

    @Test
    void asksForAUnitThatNobodyStates() {
        lab.table(DAY + "/direct.csv", "Level", mhz -> -6.99, 30, 100);
        Judged.of(lab).is("incomplete", Code.INPUT_UNCLEAR);

        lab.rule("direct_unit: dBm");
        hasDeviation(1);
    }

    @Test
    void takesEachPathsEquipmentOut() {
        lab.equipment("pad: {kind: attenuator, loss_db: 10}", "amp: {kind: amplifier, gain_db: 20}")
                .rule("direct_path: [pad]", "site_path: [amp]")
                .direct(DAY + "/direct.csv", 90)
                .sweep(DAY + "/H.csv", "H", mhz -> 1 - 20)
                .sweep(DAY + "/V.csv", "V", mhz -> 1 - 20);

        hasDeviation(1);
    }

    @ParameterizedTest
    @CsvSource({"2", "-2"})
    void aCablesLossCanHaveEitherSign(double written) {
        lab.equipment("cable: {kind: cable, calibrations: [{file: cable.csv, from: 2020-01-01}]}")
                .rule("direct_path: [cable]")
                .table("cable.csv", "Attenuation (dB)", mhz -> written, 10, 200);

        hasDeviation(3);
    }

    @Test
    void asksForTheSignOfATableThatHasBoth() {
        lab.equipment("cable: {kind: cable, calibrations: [{file: cable.csv, from: 2020-01-01}]}")
                .rule("direct_path: [cable]")
                .table("cable.csv", "Value (dB)", mhz -> mhz < 20 ? 1 : -2, 10, 20, 200);
        Judged.of(lab).is("incomplete", Code.CERTIFICATE_UNUSABLE);

        lab.edit("cable.csv,", "cable.csv, sign: gain,");
        hasDeviation(3);
    }

    @Test
    void usesTheCalibrationOfTheDay() {
        lab.table("cal/new.csv", "AF (dB/m)", mhz -> 10.5, 20, 200)
                .edit("- {file: cal/tx.csv,", "- {file: cal/new.csv, from: 2025-03-05}\n      - {file: cal/tx.csv,");
        hasDeviation(1);

        lab.edit("2025-03-05", "2025-03-04");
        hasDeviation(0.5);
    }

    @Test
    void aCalibrationHoldsThroughItsLastDayAndNoLonger() {
        lab.edit("tx.csv, from: 2020-01-01", "tx.csv, from: 2020-01-01, until: 2025-03-04");
        hasDeviation(1);

        lab.edit("2025-03-04", "2025-03-03");
        assertThat(Judged.of(lab).is("incomplete", Code.CERTIFICATE_UNUSABLE).table("nsa"))
                .isEmpty();
    }

    @Test
    void aSupersededCalibrationDoesNotComeBack() {
        lab.edit(
                "- {file: cal/tx.csv,",
                "- {file: cal/rx.csv, from: 2022-01-01, until: 2023-12-31}\n      - {file: cal/tx.csv,");

        Judged.of(lab).is("incomplete", Code.CERTIFICATE_UNUSABLE);
    }

    @Test
    void choosesTheFactorAmongACertificatesColumns() {
        lab.write("cal/tx.csv", "Frequency (MHz),Gain (dBi),AF (dB/m),Uncertainty (dB/m)\n20,-3,10,1\n200,6,10,1\n");
        hasDeviation(1);

        lab.write("cal/tx.csv", "Frequency (MHz),AF 3 m (dB/m),AF 10 m (dB/m)\n20,9,10\n200,9,10\n");
        Judged.of(lab).is("incomplete", Code.CERTIFICATE_UNUSABLE);
        lab.edit("cal/tx.csv,", "cal/tx.csv, column: AF 10 m,");
        hasDeviation(1);
    }

    @Test
    void turnsGainIntoAnAntennaFactor() {
        lab.table("cal/tx.csv", "Gain (dBi)", mhz -> 20 * Math.log10(mhz) - 29.78 - 10, Lab.MHZ);

        hasDeviation(1);
    }

    @Test
    void interpolatesAgainstLogFrequencyOnRequest() {
        // A decade from 20 to 200 MHz: 10 dB/m more at its end, so 10 lg(f/20) more at f.
        lab.table("cal/tx.csv", "AF (dB/m)", mhz -> mhz == 20 ? 10 : 20, 20, 200)
                .edit("cal/tx.csv,", "cal/tx.csv, interpolation: log,")
                .sweep(DAY + "/H.csv", "H", mhz -> 10 * Math.log10(mhz / 20))
                .sweep(DAY + "/V.csv", "V", mhz -> 10 * Math.log10(mhz / 20));

        hasDeviation(0);
    }

    @Test
    void subtractsTheCorrectionForEachPolarization() {
        lab.sweep(DAY + "/V.csv", "V", mhz -> 3)
                .write("cal/coupling.csv", "Frequency (MHz),H (dB),V (dB)\n30,0.5,2.5\n100,0.5,2.5\n")
                .rule(
                        "correction:",
                        "  - {file: cal/coupling.csv, column: H, polarization: H}",
                        "  - {file: cal/coupling.csv, column: V, polarization: vertical}");

        hasDeviation(0.5);
    }

    @Test
    void takesALaboratorysOwnTheory() {
        lab.table("h.csv", "NSA (dB)", mhz -> 78 - Lab.levelDbuv("H", mhz, 3), Lab.MHZ)
                .table("v.csv", "NSA (dB)", mhz -> 78 - Lab.levelDbuv("V", mhz, 3), Lab.MHZ)
                .rule("theory: [{file: h.csv, polarization: H}, {file: v.csv, polarization: V}]");

        hasDeviation(-2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ground: real, ground_permittivity: 15, ground_conductivity_s_per_m:"
                        + " 0.01, tx_height_m: 1, rx_scan_m: [1, 4], distance_m: 10 | 21.757",
                "tuned_dipoles: true, tx_height_m: 2.75, rx_scan_m: [1, 4], distance_m: 10 | 18.837",
                "ground: none, distance_m: 3 | 12.98"
            })
    void theRuleChoosesTheIdealSite(String keys, double verticalAt30Db) {
        lab.edit("    distance_m: 10\n    tx_height_m: 1\n    rx_scan_m: [1, 4]\n", "")
                .rule("<<: {" + keys + "}")
                .delete(DAY + "/H.csv");

        assertThat(Judged.of(lab).column("nsa", "theory_db")[0]).isCloseTo(verticalAt30Db, within(0.005));
    }

    @Test
    void transducerFactorsInOnlyOneSweepAreRefused() {
        lab.write(
                DAY + "/direct.csv",
                "Type;ESR;\nMode;ANALYZER;\nTransducer;\"bicon.tdf\";\nx-Unit;Hz;\ny-Unit;dBuV;\n"
                        + "TRACE 1:\nValues;2;\n30000000;100;\n100000000;100;\n");

        Judged.of(lab).is("incomplete", Code.UNLIKE_SWEEPS);
    }
}
