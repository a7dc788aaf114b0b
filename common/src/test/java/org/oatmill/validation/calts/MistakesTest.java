package org.oatmill.validation.calts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.oatmill.validation.calts.CalibrationLab.DAY;
import static org.oatmill.validation.calts.CalibrationLab.PRINTED;
import static org.oatmill.validation.calts.CalibrationLab.READINGS;
import static org.oatmill.validation.calts.CalibrationLab.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oatmill.finding.Code;
import org.oatmill.testing.Judged;
import org.oatmill.testing.Lab;

/** What a laboratory can get wrong with each file and column earns no pass, and honest work does. */
class MistakesTest {
    private static final String EARLIER = "2024-03-04/";
    private static final double[] MHZ =
            PRINTED.stream().mapToDouble(row -> row[0]).toArray();

    private CalibrationLab site;
    private Lab lab;

    @BeforeEach
    void write(@TempDir Path folder) {
        site = CalibrationLab.in(folder);
        lab = site.lab();
    }

    /** Readings behind cables that lose up to 4 dB, with noise on each, and the floor in a last column. */
    private void table(Random random, double noiseDb, int decimals) {
        StringBuilder text = new StringBuilder("Frequency (MHz),Before (dBuV),Site (dBuV),After (dBuV),Quiet (dBuV)\n");
        for (double[] row : PRINTED) {
            double joinedDb = 110 - 4 * Math.sqrt(row[0] / 1000);
            text.append(format("%.0f", row[0]));
            for (double db : new double[] {joinedDb, joinedDb - row[4], joinedDb, 5}) {
                text.append(format(",%." + decimals + "f", db + noiseDb * random.nextGaussian()));
            }
            text.append('\n');
        }
        lab.write(READINGS, text.toString());
    }

    /** Moves the campaign's files a year back. */
    private void makeEarlier() throws IOException {
        Files.move(lab.folder().resolve(DAY), lab.folder().resolve(EARLIER));
    }

    private void frequencyScans(double shiftMhz) {
        Arrays.stream(CalibrationLab.MAXIMA)
                .forEach(maximum -> site.frequencyScan(maximum[0], maximum[2] + shiftMhz, 0.002));
    }

    /** The cells of a row are $2 before, $3 site, $4 after and $5 noise. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "$2,$3,$2,$5 | COPY",
                "$2,$2,$4,$5 | COPY",
                "$2,$3,$4,$3 | COPY",
                "$3,$2,$4,$5 | PASSIVE_GAIN",
                "$2,$4,$3,$5 | PASSIVE_GAIN",
                "$2,$5,$4,$3 | NEAR_NOISE",
                "$5,$3,$4,$2 | PASSIVE_GAIN",
                "$2,5.0,$4,$5 | NEAR_NOISE",
                "$2,$3,5.0,$5 | PASSIVE_GAIN",
                "$2,$3,$4,-102 | IMPOSSIBLE_LEVEL"
            })
    void aColumnThatIsCopiedSwappedOrDeadIsNoEvidence(String cells, Code code) {
        table(new Random(1), 0.02, 2);
        lab.rule("noise_trace: Quiet");
        site.judge().is("pass");
        site.change("^(\\d+),(.*),(.*),(.*),(.*)$", "$1," + cells).is("incomplete", code);
    }

    @Test
    void aColumnIsStillACopyWithFewerDecimals() {
        table(new Random(1), 0.02, 6);
        lab.write(
                READINGS,
                Pattern.compile("(?m)^(\\d+),(.*),(.*),(.*),(.*)$")
                        .matcher(lab.read(READINGS))
                        .replaceAll(row -> format("$1,$2,$3,%.2f,$5", Double.parseDouble(row.group(2)))));
        site.is("incomplete", Code.COPY);
    }

    @Test
    void readingsWithTheSourceOffAreKnownWithoutANoiseColumn() {
        table(new Random(1), 1, 2);
        site.change("^(\\d+),(.*),(.*),(.*),(.*)$", "$1,$2,$5,$4,0").is("incomplete", Code.NO_SIGNAL);
    }

    @ParameterizedTest
    @CsvSource({
        "Site, dBuV/m, WRONG_QUANTITY",
        "Before, dB, WRONG_QUANTITY",
        "Quiet, dB, WRONG_QUANTITY",
        "Site, dBm, IMPOSSIBLE_LEVEL",
        "After, dBm, IMPOSSIBLE_LEVEL",
        "Quiet, dBm, NEAR_NOISE"
    })
    void aColumnInTheWrongUnitIsNoEvidence(String column, String unit, Code code) {
        table(new Random(1), 0.02, 2);
        lab.rule("noise_trace: Quiet");
        site.change(column + " .dBuV.", column + " (" + unit + ")").is("incomplete", code);
    }

    /** With no noise and one decimal, the references before and after agree in every row. */
    @ParameterizedTest
    @CsvSource({"0, 1", "0.005, 1", "0.004, 2", "0.001, 3", "0.03, 2"})
    void honestTablesPassYearAfterYear(double noiseDb, int decimals) throws IOException {
        Random random = new Random(2);
        table(random, 0.03, decimals);
        makeEarlier();
        frequencyScans(0.3);
        for (int trial = 0; trial < 4; trial++) {
            table(random, noiseDb, decimals);
            site.judge().is("pass");
        }
    }

    /** A quiet network analyser's narrow sweeps, which differ from last year's by 0.01 dB. */
    @Test
    void honestNarrowSweepsPassYearAfterYearAndTheirCopiesDoNot() throws IOException {
        site.aFileForEachPair();
        for (double offsetDb : new double[] {0, 0.01}) {
            for (double[] row : PRINTED) {
                double[] mhz = IntStream.rangeClosed(-5, 5)
                        .mapToDouble(i -> row[0] * (1 + i * 0.001))
                        .toArray();
                lab.table(
                        format("%ssite_%.0fMHz.s2p", DAY, row[0]),
                        "S21 (dB)",
                        f -> offsetDb - 3 - row[4] + 20 * (f / row[0] - 1),
                        mhz);
            }
            if (offsetDb == 0) {
                makeEarlier();
                Arrays.stream(MHZ).forEach(mhz -> site.narrow("before", mhz, -23, "09:00:00"));
                Arrays.stream(MHZ).forEach(mhz -> site.narrow("after", mhz, -23, "09:20:00"));
            }
        }
        frequencyScans(0.3);
        site.judge().is("pass");
        lab.write(DAY + "site_90MHz.s2p", lab.read(EARLIER + "site_90MHz.s2p"));
        site.is("incomplete", Code.COPY);
    }

    @ParameterizedTest
    @ValueSource(strings = {"readings.csv", "swept_600.csv", "mast.csv"})
    void lastYearsFileRenewsNothingEvenIfSavedAgain(String name) throws IOException {
        lab.edit("mast_{frequency_mhz}_{rx_height_m}", "mast");
        mast(0);
        makeEarlier();
        site.readings(mhz -> 0.1, mhz -> 0.1);
        frequencyScans(0.3);
        mast(0.004);
        site.judge().is("pass");
        lab.write(DAY + name, lab.read(EARLIER + name).replace(',', ';').replace('.', ','));
        assertThat(site.is("incomplete", Code.COPY).flaw(Code.COPY).files())
                .containsExactly(DAY + name, EARLIER + name);
    }

    private void mast(double shiftM) {
        StringBuilder text = new StringBuilder("Frequency (MHz),Height (m),Level (dBuV)\n");
        for (double[] maximum : CalibrationLab.MAXIMA) {
            for (int cm = -15; cm <= 15; cm++) {
                double levelDb = 70 + 20 * Math.log10(Math.hypot(0.03, 5 * (cm / 100.0 - shiftM)));
                text.append(format("%.0f,%.2f,%.2f\n", maximum[0], maximum[1] + cm / 100.0, levelDb));
            }
        }
        lab.write(DAY + "mast.csv", text.toString());
    }

    @Test
    void anotherSitesTableIsNoEvidence() {
        lab.write("other/site.yaml", lab.read("site.yaml").replace("site: lab", "site: other"));
        lab.write("other/" + EARLIER + "readings.csv", lab.read(READINGS));
        site.is("incomplete", Code.COPY);
    }

    @ParameterizedTest
    @CsvSource({"site, before, PASSIVE_GAIN", "before, after, OTHER_DAY"})
    void swappedFilesAreNoEvidence(String one, String other, Code code) {
        site.aFileForEachPair();
        lab.edit("direct_path: [pad]", "");
        Arrays.stream(MHZ).forEach(mhz -> site.narrow("before", mhz, -2.95, "09:00:00"));
        Arrays.stream(MHZ).forEach(mhz -> site.narrow("after", mhz, -3.05, "09:20:00"));
        swap(DAY + one + "_90MHz.s2p", DAY + other + "_90MHz.s2p");
        site.leavesOpen(code, 90);
    }

    private void swap(String one, String other) {
        String text = lab.read(one);
        lab.write(one, lab.read(other)).write(other, text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"site", "before", "after", "noise"})
    void aFileOfAnotherYearIsNoEvidence(String role) {
        site.aFileForEachPair();
        lab.rule("noise: \"{date}/noise_{frequency_mhz}MHz.s2p\"");
        Arrays.stream(MHZ).forEach(mhz -> site.narrow("noise", mhz, -110, "09:15:00"));
        site.judge().is("pass");
        String path = DAY + role + "_90MHz.s2p";
        lab.write(path, lab.read(path).replace("2025-", "2023-"));
        assertThat(site.is("incomplete", Code.OTHER_DAY).flaw(Code.OTHER_DAY).files())
                .containsExactly(path);
    }

    @Test
    void bothReferencesMayStandInATableOfTheirOwn() {
        table(new Random(1), 0.02, 2);
        lab.rule("direct: \"{date}/joined.csv\"", "direct_after: \"{date}/joined.csv\"");
        String rows = "(?m)^([^,]*),(.*),(.*),(.*),(.*)$";
        lab.write(DAY + "joined.csv", lab.read(READINGS).replaceAll(rows, "$1,$2,$4"));
        site.change(rows, "$1,$3").judge().is("pass");
        lab.write(DAY + "joined.csv", lab.read(DAY + "joined.csv").replaceAll("(?m)^(\\d+),(.*),.*$", "$1,$2,$2"));
        site.is("incomplete", Code.COPY);
    }

    @Test
    void theRowsOfATableMayEachHaveReferenceFilesAndARepeat() {
        lab.rule("direct_after: \"{date}/after_{frequency_mhz}.csv\"");
        Arrays.stream(MHZ)
                .forEach(mhz -> lab.table(format("%safter_%.0f.csv", DAY, mhz), "After (dBuV)", f -> 100.1, mhz));
        site.judge().is("pass");
        site.change("^90,.*$", "$0\n90,100,76,100");
        assertThat(CalibrationLab.mhzOf(site.judge().is("fail"), Code.OUT_OF_TOLERANCE))
                .containsExactly(90);
    }

    @Test
    void aScanThatIsCopiedSwappedOrDeadIsNoEvidence() {
        swap(DAY + "swept_300.csv", DAY + "swept_600.csv");
        site.leavesOpen(Code.SET_UP, 300, 600);
        lab.write(DAY + "swept_300.csv", lab.read(DAY + "swept_600.csv"));
        site.is("incomplete", Code.COPY);
        Random random = new Random(3);
        frequencyScans(0);
        lab.table(
                DAY + "swept_600.csv",
                "Level (dBuV)",
                f -> 10 + 2 * random.nextGaussian(),
                IntStream.range(550, 650).asDoubleStream().toArray());
        site.is("incomplete", Code.NO_SIGNAL);
    }

    @Test
    void aHeightScanThatIsDeadOrInMixedUnitsIsNoEvidence() {
        site.heightScan(300, 2.63, 255, 275, 1);
        lab.table(DAY + "mast_300_2.60.csv", "Level (dB)", f -> -50, 300);
        site.is("incomplete", Code.WRONG_QUANTITY);
        Random random = new Random(3);
        IntStream.rangeClosed(255, 275)
                .forEach(cm -> lab.table(
                        format("%smast_300_%.2f.csv", DAY, cm / 100.0),
                        "Level (dBuV)",
                        f -> 10 + 4 * random.nextGaussian(),
                        300));
        site.leavesOpen(Code.NEAR_NOISE, 300);
    }

    @Test
    void aBalunsFileThatIsACopyOrDeadIsNoEvidence() {
        lab.edit("  calts:\n    balun_evidence: certificate 17\n", "");
        site.balun("tx_balun", new Complex(101), 50, 0.1, 1)
                .balun("rx_balun", new Complex(100), 50, 0.1, 1)
                .judge()
                .is("pass");
        String own = lab.read("rx_balun.s3p");
        lab.write("rx_balun.s3p", lab.read("tx_balun.s3p").replaceAll("(\\.\\d{4})\\d+", "$1"));
        assertThat(site.is("incomplete", Code.COPY).flaw(Code.COPY).files())
                .containsExactly("rx_balun.s3p", "tx_balun.s3p");
        lab.write("rx_balun.s3p", own.replaceAll("0\\.(39|40)\\d+|0\\.00[34]\\d+", "0.0000001"));
        site.is("incomplete", Code.CERTIFICATE_UNUSABLE);
        lab.write("rx_balun.s3p", own.replace(" RI ", " DB "));
        site.judge().is("incomplete");
    }

    @ParameterizedTest
    @CsvSource({
        "Loss (dB), 1000, 2030, pass,",
        "Loss (dB), 950, 2030, incomplete, NO_VALUE",
        "Loss (dB), 1000, 2024, incomplete, CERTIFICATE_UNUSABLE",
        "AF (dB/m), 1000, 2030, incomplete, CERTIFICATE_UNUSABLE"
    })
    void aCablesCertificateMustBeOneAndHold(String heading, double topMhz, int lastYear, String verdict, Code code) {
        lab.equipment("lead: {kind: cable, calibrations: [{file: lead.csv, from: 2020-01-01, until: " + lastYear
                        + "-12-31}]}")
                .rule("site_path: [lead]")
                .table("lead.csv", heading, f -> 2, 30, topMhz);
        site.readings(mhz -> 2, mhz -> 0).is(verdict, code);
    }

    @Test
    void theTermsOfEachPointSumToItsDeviation() {
        lab.rule("droop_cm: 16", "direct_path: [pad]", "site_path: [pad]");
        Judged judged = site.readings(mhz -> mhz / 2000, mhz -> 0.1).judge().is("pass");
        assertThat(judged.table("terms"))
                .filteredOn(term -> term.has("path"))
                .extracting(term -> term.text("role") + " " + term.text("trace"))
                .containsExactly("direct Before", "direct_after After", "files Site");
        for (int i = 0; i < MHZ.length; i++) {
            int point = i;
            double sumDb = judged.table("terms").stream()
                    .mapToDouble(term -> term.numbers("value_db")[point])
                    .sum();
            assertThat(sumDb)
                    .isCloseTo(judged.column("calts", "deviation_db")[i], within(1e-9))
                    .isCloseTo(MHZ[i] / 2000 - (i == 0 ? 0.21 : 0), within(0.02));
        }
    }

    @Test
    void aFailedFrequencyStandsUntilItIsMeasuredAgain() throws IOException {
        site.readings(mhz -> mhz == 1000 ? 2 : 0, mhz -> 0);
        makeEarlier();
        frequencyScans(0.3);
        site.readings(mhz -> 0.1, mhz -> 0).judge().is("pass");
        site.demand("frequencies_mhz: [30, 900]").change("^1000,.*\n", "");
        assertThat(CalibrationLab.mhzOf(site.judge().is("fail"), Code.FAILURE_STANDS))
                .containsExactly(1000);
    }

    @ParameterizedTest
    @EnumSource(ScanKind.class)
    void aFailedScanStandsUntilThatScanIsMadeAgain(ScanKind kind) throws IOException {
        lab.edit("mast_{frequency_mhz}_{rx_height_m}", "mast");
        DoubleConsumer failing = kind == ScanKind.HEIGHT_SCAN ? this::mast : shift -> frequencyScans(400 * shift);
        DoubleConsumer other = kind == ScanKind.HEIGHT_SCAN ? this::frequencyScans : this::mast;
        site.withoutFrequencyScans();
        failing.accept(0.05);
        makeEarlier();
        other.accept(0);
        site.readings(mhz -> 0.1, mhz -> 0).is("fail", Code.FAILURE_STANDS);
        failing.accept(0);
        site.judge().is("pass");
    }

    @Test
    void aScanThatWasNeverMadeLeavesNoDoubtButOneThatWasUnreadableDoes() throws IOException {
        lab.edit("mast_{frequency_mhz}_{rx_height_m}", "mast");
        site.withoutFrequencyScans();
        makeEarlier();
        frequencyScans(0);
        site.readings(mhz -> 0.1, mhz -> 0).judge().is("pass");
        lab.write(EARLIER + "mast.csv", "");
        site.is("incomplete", Code.DOUBT_STANDS);
    }
}
