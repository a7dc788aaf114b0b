package org.oatmill.emission.product;

import static org.oatmill.emission.product.Bench.QUASI_PEAK;
import static org.oatmill.finding.Code.CERTIFICATE_UNUSABLE;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oatmill.finding.Code;

/**
 * How certificates are read, seen through one reading of 20 dBuV. A bar stands for a line end, and @ for the heading of
 * the frequencies. Gains convert by AF = 20 lg f(MHz) − G − 29.78, which is 24.199 − G at 500 MHz.
 */
class CertificateTest {
    @TempDir
    Path folder;

    private Bench reading(double mhz, String path, String table) {
        Bench bench = Bench.in(folder)
                .named("H")
                .limit("steps: [{band_mhz: [0.009, 1000], level: 100}]")
                .rule("required_coverage: []")
                .spot("H", QUASI_PEAK, mhz, 32);
        bench.lab().write(path, table.replace("@", "Frequency (MHz),").replace('|', '\n') + "\n");
        return bench;
    }

    private Bench antenna(double mhz, String table, String key) {
        return reading(mhz, "cal/af.csv", table).edit("    path: [cable]\n", "").edit("until: 2029-12-31", key);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            value = {
                "@Gain (dBi)|200,6|1000,6 > dof: 9 > 500 > 38.199",
                "@Gain (dB)|200,3|1000,11 > unit: dBi > 500 > 38.199",
                "@Gain (dBd),VSWR|200,3.85,2|1000,3.85,2 > dof: 9 > 500 > 38.199",
                "@Gain (dBi),AF (dB/m)|200,6,10|1000,6,18 > dof: 9 > 500 > 33",
                "@AF with cable loss (dB)|200,10|1000,18 > dof: 9 > 500 > 33",
                "@AF (dB/m)|30,-2.4|40,0|50,2 > dof: 9 > 45 > 21",
                "@AF (dB/m)|30,0|1030,30 > dof: 9 > 530 > 35",
                "@AF (dB/m)|30,11|40,12|50,0|60,0 > dof: 9 > 35 > 31.5",
                "@AF (dB/m)|200,-20|1000,-12 > active: true > 500 > 3",
                "@AF (dBS/m)|0.1,-40|30,-40 > dof: 9 > 1 > 31.5",
                "Frequency Unit,MHz|Antenna Unit,dBuV/m|Frequency Interpolation,Logarithmic|DATA,|30,10|300,30"
                        + " > dof: 9 > 100 > 40.458",
                "Frequency Unit,MHz|Frequency Interpolation,Logarithmic|DATA,|30,10|300,30"
                        + " > unit: dB/m, interpolation: linear > 100 > 35.185"
            })
    void whatItStatesIsInterpolatedAndThenConverted(String table, String key, double mhz, double expected) {
        antenna(mhz, table, key).judge().is("pass").has("level", expected);
    }

    /** −40 dBS/m is 11.5 dB/m, and either makes 20 dBuV into −20 dBuA/m. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            value = {
                "@AF (dBS/m)|0.1,-40|30,-40 > dof: 9",
                "@AF [dB(S/m)]|0.1,-40|30,-40 > dof: 9",
                "@AF [dB(1/Ωm)]|0.1,-40|30,-40 > dof: 9",
                "@AF (dB/m)|0.1,-40|30,-40 > dof: 9",
                "@Factor|0.1,-40|30,-40 > unit: dBS/m",
                "@Electric AF (dB/m)|0.1,11.5|30,11.5 > dof: 9",
                "@Magnetic AF (dBS/m),Electric AF (dB/m)|0.1,-40,11|30,-40,11 > dof: 9",
                "@A (dBS/m),B (dB/m)|0.1,-39,11.5|30,-39,11.5 > column: B"
            })
    void aLoopsFactorGivesTheMagneticField(String table, String key) {
        Bench bench = antenna(1, table, key).rule("antenna_field: magnetic").edit("limit: {", "limit: {unit: dBuA/m, ");
        bench.judge().is("pass").has("level", -20);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            value = {
                "@Gain (dB)|30,5|1000,5 > unit: dB/m > CERTIFICATE_UNUSABLE",
                "@Realised gain (dB/m)|30,5|1000,5 > dof: 9 > CERTIFICATE_UNUSABLE",
                "@AF (dB)|30,5|1000,5 > unit: dBi > CERTIFICATE_UNUSABLE",
                "@Loss (dB)|30,1|1000,3 > unit: dB/m > CERTIFICATE_UNUSABLE",
                "@VSWR|30,2|1000,1.5 > unit: dB/m > CERTIFICATE_UNUSABLE",
                "@Gain (linear)|30,2|1000,4 > unit: dBi > CERTIFICATE_UNUSABLE",
                "@AF (dB/m)|30,0|1000,0 > dof: 9 > CERTIFICATE_UNUSABLE",
                "@AF (dB/m)|30,10|1000,999 > dof: 9 > CERTIFICATE_UNUSABLE",
                "@AF (dB/m)|30,-18|1000,-22 > dof: 9 > CERTIFICATE_UNUSABLE",
                "@AF (dB/m)|400,16|500,0|600,19 > dof: 9 > NO_VALUE"
            })
    void anAntennasCertificateThatCannotBeBelievedGivesNoPass(String table, String key, Code code) {
        antenna(500, table, key).judge().is("incomplete", code);
    }

    @Test
    void factorsForAnotherDistanceNeedAReason() {
        antenna(500, "@AF 10 m (dB/m)|30,10|1000,10", "dof: 9").judge().is("pass");
        Bench bench = antenna(500, "@AF 3 m (dB/m)|30,10|1000,10", "dof: 9");
        bench.judge().is("incomplete", Code.OTHER_DISTANCE);
        bench.accept("other_distance").judge().is("pass", Code.OTHER_DISTANCE);
    }

    /** The antenna adds 10 dB. NaN stands for a certificate that is refused. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            value = {
                "cable > @Loss (dB)|30,2|1000,2 > dof: 9 > 32",
                "cable > @Gain (dB)|30,-2|1000,-2 > dof: 9 > 32",
                "amplifier > @Gain (dB)|30,20|1000,20 > dof: 9 > 10",
                "cable > @Loss (dB)|30,0|1000,0 > dof: 9 > NaN",
                "cable > @Loss (dB)|30,-2|1000,-2 > sign: loss > NaN",
                "cable > @Gain (dB)|30,20|1000,20 > dof: 9 > NaN",
                "cable > @AF (dB)|30,2|1000,2 > dof: 9 > NaN",
                "amplifier > @Loss (dB)|30,2|1000,2 > dof: 9 > NaN"
            })
    void aPathHasTheLossOrGainThatItsKindCanHave(String kind, String table, String key, Double expected) {
        Bench.Result result = reading(500, "cal/path.csv", table)
                .edit(
                        "cable, loss_db: 2",
                        kind + ", calibrations: [{file: cal/path.csv, from: 2020-01-01, " + key + "}]")
                .judge();
        if (expected.isNaN()) {
            result.is("incomplete", CERTIFICATE_UNUSABLE);
        } else {
            result.is("pass").has("level", expected);
        }
    }
}
