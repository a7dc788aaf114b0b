package org.oatmill.emission.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oatmill.emission.product.Bench.FOLDER;
import static org.oatmill.emission.product.Bench.PEAK;
import static org.oatmill.finding.Code.CAVEAT;
import static org.oatmill.finding.Code.CERTIFICATE_UNUSABLE;
import static org.oatmill.finding.Code.COPY;
import static org.oatmill.finding.Code.FILE_MISSING;
import static org.oatmill.finding.Code.FILE_UNPLACED;
import static org.oatmill.finding.Code.FILE_UNREADABLE;
import static org.oatmill.finding.Code.FINAL_NEEDED;
import static org.oatmill.finding.Code.INPUT_UNCLEAR;
import static org.oatmill.finding.Code.NOT_COVERED;
import static org.oatmill.finding.Code.NO_VALUE;
import static org.oatmill.finding.Code.OUT_OF_TOLERANCE;
import static org.oatmill.finding.Code.WRONG_QUANTITY;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each change takes the pass from a test that has it. */
class UnearnedPassTest {
    private Bench bench;

    @BeforeEach
    void setUp(@TempDir Path folder) {
        bench = Bench.in(folder);
    }

    @Test
    void theBenchPassesAndTouchesNoTableOfTheSite() {
        Bench.Result result = bench.judge().is("pass").has("level", 15);
        assertThat(result.test().texts("certificates")).containsExactly("cal/af.csv");
        assertThat(result.rows())
                .allMatch(row -> row.table().name().matches("emission_.*|inputs|campaign_findings|scopes|terms"));
    }

    @Test
    void everyFrequencyMustBeHeardInBothPolarizations() {
        bench.file("V", PEAK, Bench.grid(30, 500, 2), mhz -> 15)
                .judge()
                .is("incomplete")
                .at(NOT_COVERED, "501–1000 MHz");
        bench.file("V", PEAK, Bench.grid(30, 1000, 10), mhz -> 15)
                .judge()
                .is("incomplete", NOT_COVERED)
                .lacks("V");
        bench.sweep("V", PEAK, 400, -2000).judge().is("incomplete").at(NOT_COVERED, "399–401 MHz");
        bench.lab().delete(FOLDER + "V.DAT");
        bench.judge().is("incomplete", NOT_COVERED).lacks("V");
        bench.lab().write(FOLDER + "V.DAT", bench.lab().read(FOLDER + "H.DAT"));
        bench.judge().is("incomplete", COPY);
    }

    @Test
    void turntableAndMastMustBeOnRecord() {
        bench.edit("[azimuth, height]", "[azimuth]").judge().is("incomplete", NOT_COVERED);
        bench.edit("[azimuth]", "[height]").judge().is("incomplete", NOT_COVERED);
        bench.rule("required_coverage: [band, polarization]").judge().is("pass", CAVEAT);
    }

    @Test
    void variantsAndRetestsDoNotCompleteEachOther() {
        bench.named("{mode}_{polarization}").sweep("idle_H", PEAK).sweep("boil_V", PEAK);
        bench.judge().is("incomplete", NOT_COVERED).lacks("H", "V");
        bench.lab().write("products/2025-03-05_kettle/idle_V.DAT", bench.lab().read(FOLDER + "boil_V.DAT"));
        assertThat(bench.judge().table(EmissionKind.TESTS))
                .extracting(row -> row.text("verdict"))
                .containsExactly("incomplete", "incomplete");
    }

    @Test
    void aCertificateMustBeInForceAndReachEveryReading() {
        bench.edit("until: 2029-12-31", "until: 2025-03-04").judge().is("pass");
        bench.edit("until: 2025-03-04", "until: 2025-03-03").judge().is("incomplete", CERTIFICATE_UNUSABLE);
        bench.edit("until: 2025-03-03", "until: 2029-12-31").lab().table("cal/af.csv", "AF (dB/m)", mhz -> 10, 30, 900);
        bench.judge().is("incomplete").at(NO_VALUE, "902–1000 MHz");
    }

    @Test
    void anUnreadableOrMisnamedFileMayHoldTheHighestReading() {
        String sweep = bench.lab().read(FOLDER + "H.DAT");
        bench.lab().write(FOLDER + "H2.DAT", sweep.substring(0, 900));
        bench.judge().is("incomplete", FILE_UNREADABLE);
        bench.lab().write(FOLDER + "H2.DAT", "");
        bench.judge().is("incomplete", FILE_UNREADABLE);
        bench.lab().delete(FOLDER + "H2.DAT").write(FOLDER + "more/1.txt", sweep);
        bench.judge().is("incomplete", FILE_UNPLACED);
    }

    @Test
    void aPackedFileThatIsCutShortMayHaveHeldMore() throws IOException {
        bench.sweep("V2", PEAK, 100, 50);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        int cut = 0;
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
            for (String name : List.of("H.DAT", "V.DAT", "V2.DAT")) {
                Path file = bench.lab().folder().resolve(FOLDER + name);
                cut = bytes.size() + 100;
                tar.putArchiveEntry(new TarArchiveEntry(file, "2025-03-04_kettle/" + name));
                Files.copy(file, tar);
                tar.closeArchiveEntry();
            }
        }
        Files.write(
                bench.lab().delete("products").folder().resolve("products.tar"),
                Arrays.copyOf(bytes.toByteArray(), cut));
        bench.judge().is("incomplete", FILE_UNREADABLE);
    }

    @Test
    void aTablesLimitColumnIsNoReading() {
        bench.sweep("H", PEAK, 100, 34).rule("bandwidth_hz: 120000", "transducer_includes: all");
        String headings = "Frequency (MHz),QP (dBuV/m),QP limit (dBuV/m),Margin (dB)\n";
        bench.lab().write(FOLDER + "H-final.DAT", headings + "100,,30,\n150,20,30,10\n");
        bench.judge().is("incomplete").at(FINAL_NEEDED, "100 MHz");
        bench.lab().write(FOLDER + "H-final.DAT", headings + "100,27,30,3\n150,20,30,10\n");
        bench.judge().is("pass").has("margin_db", 3);
        headings = "Frequency (MHz),QP (dBuV/m),Meas. Time (ms),Bandwidth (kHz),Height (cm),Azimuth (deg),Corr. (dB)\n";
        bench.lab().write(FOLDER + "H-final.DAT", headings + "100,28,1000,120,150,90,12\n150,20,1000,120,100,45,13\n");
        bench.judge().is("pass").has("margin_db", 2);
    }

    @Test
    void aTransducerIsAppliedExactlyOnce() {
        bench.sweep("H", PEAK + "y-Unit;dBuV/m;\n", 100, 32).judge().is("incomplete", INPUT_UNCLEAR);
        bench.sweep("H", PEAK + "Transducer;hybrid;\n", 100, 32).judge().is("incomplete", INPUT_UNCLEAR);
        bench.sweep("H", PEAK + "Level Offset;2;dB\n", 100, 32).judge().is("incomplete", INPUT_UNCLEAR);
        bench.sweep("H", PEAK + "Apply Corrections;ON;\n").judge().is("incomplete", INPUT_UNCLEAR);
        bench.sweep("H", PEAK + "Apply Corrections;ON;\nCorrection1;On;\n")
                .judge()
                .is("incomplete", INPUT_UNCLEAR);
        bench.sweep("H", PEAK + "Apply Corrections;ON;\nCorrection1;Off;\n")
                .judge()
                .is("pass");
        bench.sweep("H", PEAK + "Apply Corrections;OFF;\nCorrection1;On;\n")
                .judge()
                .is("pass");
        // The file holds 20 at 100 MHz.
        bench.sweep("H", PEAK + "y-Unit;dBuV/m;\n", 100, 32).rule("transducer_includes: antenna");
        bench.judge().is("pass").has("level", 22);
        bench.edit("includes: antenna", "includes: all").judge().is("pass").has("level", 20);
        bench.sweep("V", PEAK + "y-Unit;dBuV/m;\n").edit("until: 2029-12-31", "until: 2024-12-31");
        bench.judge().is("incomplete", CERTIFICATE_UNUSABLE);
        bench.sweep("V", PEAK).edit("    antenna: hybrid\n", "").judge().is("incomplete", WRONG_QUANTITY);
    }

    @Test
    void aSecondLimitMustHaveItsFiles() {
        bench.lab().write("site.yaml", bench.lab().read("site.yaml") + """
                  - name: horn
                    kind: emission
                    files: "products/{date}_{test}/horn_{polarization}.DAT"
                    limit: {detector: peak, steps: [{band_mhz: [1000, 6000], level: 70}]}
                """);
        bench.judge().is("incomplete", FILE_MISSING);
        bench.rule("optional: true").judge().is("pass");
    }

    private void addRule(String name, String keys) {
        bench.lab()
                .write(
                        "site.yaml",
                        bench.lab().read("site.yaml") + "  - {name: " + name + ", kind: emission, limit: cispr32-b-10m,"
                                + " files: 'products/{date}_{test}/" + name + "_{polarization}.DAT',"
                                + " distance_m: 10, antenna: hybrid, path: [cable], " + keys + "}\n");
    }

    @Test
    void aRuleWithoutFilesStillRequiresItsBand() {
        bench.rule("required_band_mhz: [30, 500]");
        bench.file("H", PEAK, Bench.grid(30, 500, 2), mhz -> 15).file("V", PEAK, Bench.grid(30, 500, 2), mhz -> 15);
        addRule("upper", "required_band_mhz: [500, 1000]");
        bench.judge().is("incomplete").at(NOT_COVERED, "501–1000 MHz");
        bench.edit("{name: upper,", "{name: upper, optional: true,").judge().is("pass");
    }

    @Test
    void finalReadingsAloneDoNotEscapeThePrescansRequirements() {
        addRule("final", "required_coverage: []");
        bench.lab().delete(FOLDER);
        bench.spot("final_H", Bench.QUASI_PEAK, 100, 20)
                .judge()
                .is("incomplete", NOT_COVERED)
                .lacks("H", "V");
    }

    @Test
    void aFinalReadingWithoutAnUncertaintyTakesThePrescansExcess() {
        bench.rule("u_cispr_db: 5.2", "u_lab_db: 6.2").sweep("H", PEAK, 100, 34);
        addRule("final", "peaks: 3");
        bench.spot("final_H", Bench.QUASI_PEAK, 100, 29.5)
                .judge()
                .is("fail", OUT_OF_TOLERANCE)
                .has("level", 30.5);
    }

    /** The column holds 25 dBuV/m against a limit of 30, and then 35. */
    @ParameterizedTest
    @CsvSource({
        "peak, Peak, Level, pass, fail",
        "peak, Peak, Sample 2, pass, fail",
        "peak, Peak, After 10 min, pass, fail",
        "peak, Peak, QP, incomplete, fail",
        "peak, Peak, RMS, incomplete, fail",
        "peak, Peak, Average, incomplete, incomplete",
        "peak, Peak, Minimum, incomplete, incomplete",
        "peak, Sample, Peak, incomplete, incomplete",
        "peak, Normal, Level, pass, fail",
        "peak, Normal, RMS, incomplete, fail",
        "peak, Neg Pk, Level, incomplete, fail",
        "quasi_peak, Peak, QP, pass, fail",
        "quasi_peak, QP, Peak, pass, incomplete",
        "average, Peak, Average, pass, incomplete",
        "average, Average, Average, pass, fail",
        "average, Average (Log), Level, incomplete, incomplete"
    })
    void neitherHeaderNorRuleOverrulesALowerDetector(
            String limit, String header, String column, String under, String over) {
        bench.named("{polarization}")
                .limit("detector: " + limit + ", steps: [{band_mhz: [30, 1000], level: 30}]")
                .rule("required_coverage: []", "detector: peak");
        String table = "Detector: " + header + "\nRBW: 120 kHz\nFrequency (MHz)," + column + " (dBuV)\n100,1\n200,";
        bench.lab().write(FOLDER + "H.DAT", table + "13\n");
        bench.judge().is(under);
        bench.lab().write(FOLDER + "H.DAT", table + "23\n");
        bench.judge().is(over);
    }

    @Test
    void aRequiredBandNeedsALimit() {
        bench.file("H", PEAK, Bench.grid(20, 1000, 2), mhz -> 15).file("V", PEAK, Bench.grid(20, 1000, 2), mhz -> 15);
        bench.rule("required_band_mhz: [20, 1000]").judge().is("incomplete").at(NO_VALUE, "20–30 MHz");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "limit: cispr32-b-10m | limit: none | expected either a limit line or apd",
                "limit: cispr32-b-10m | peaks: 3 | expected either a limit line or apd",
                "limit: cispr32-b-10m | limit: {steps: [{band_mhz: [1, 2], level: 3}]} | distance at which your limit",
                "distance_m: 10 | peaks: 3 | {distance_m}",
                "path: [cable] | u_cispr_db: 5.2 | expected budget or u_lab_db",
                "path: [cable] | u_lab_db: 5.2 | found no u_cispr_db",
                "path: [cable] | limit_distance_m: 3 | has its own distance",
                "path: [cable] | phase_centre: {reference_m: 0, frequency_mhz: [2, 1], from_tip_m: [1, 1]} | rising",
                "path: [cable] | phase_centre: {reference_m: x, frequency_mhz: 3} | from_tip_m",
                "limit: cispr32-b-10m | limit: [1] | limit",
                "limit: cispr32-b-10m | apd: 3 | apd",
                "{date}_{test}/{p | {date}/{p | {test}"
            })
    void aRuleThatCannotBeFollowedIsRefused(String old, String replacement, String complaint) {
        assertThat(bench.edit(old, replacement).load().problems().toString()).contains(complaint);
    }
}
