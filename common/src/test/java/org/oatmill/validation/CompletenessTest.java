package org.oatmill.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oatmill.testing.Lab.DAY;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.testing.Judged;
import org.oatmill.testing.Lab;

/** Each way of taking something from a passing site, none of which may leave it a pass. */
class CompletenessTest {
    private Lab lab;

    @BeforeEach
    void passingSite(@TempDir Path folder) {
        lab = Lab.in(folder).campaign("2024-01-10", 0).campaign(DAY, 1);
    }

    @ParameterizedTest
    @CsvSource({
        "2025-03-04/direct.csv, FILE_MISSING",
        "2025-03-04/V.csv, NOT_COVERED",
        "cal/rx.csv, CERTIFICATE_UNUSABLE"
    })
    void aMissingFile(String path, Code reason) {
        Judged.of(lab).is("pass");

        Judged.of(lab.delete(path)).is("incomplete", reason);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\0\1\2\3\0\0\0\7", "# MHz S DB R 50\n30 -1 0 -4"})
    void anUnreadableFile(String content) {
        Judged.of(lab.write(DAY + "/H.csv", content)).is("incomplete", Code.FILE_UNREADABLE);
    }

    @Test
    void aLatestCampaignOfWhichOnlyTheDirectSweepIsLeft() {
        Judged.of(lab.delete(DAY + "/H.csv").delete(DAY + "/V.csv")).is("incomplete", Code.FILE_MISSING);
    }

    @Test
    void anotherCampaignsDirectSweep() {
        lab.edit("{date}/direct*.csv", "*/direct.csv");
        Judged.of(lab).is("pass");

        Judged.of(lab.delete(DAY + "/direct.csv")).is("incomplete", Code.FILE_MISSING);
    }

    @Test
    void aDirectSweepOrCertificateThatEndsEarlyIsNotExtrapolated() {
        lab.table(DAY + "/direct.csv", "Level (dBuV)", mhz -> 100, 30, 99)
                .table("cal/tx.csv", "AF (dB/m)", mhz -> 10, 31, 200);

        Judged judged = Judged.of(lab).is("incomplete", Code.NO_VALUE);
        assertThat(judged.table("nsa"))
                .filteredOn(row -> row.text("campaign").equals(DAY))
                .hasSize(16);
    }

    @ParameterizedTest
    @CsvSource({"30, 30–35 MHz", "45, 40–50 MHz", "70, 60–80 MHz", "100, 90–100 MHz"})
    void anUncoveredFrequency(double lostMhz, String gap) {
        lab.sweep(
                DAY + "/V.csv",
                "V",
                mhz -> 0,
                Arrays.stream(Lab.MHZ).filter(mhz -> mhz != lostMhz).toArray());

        assertThat(Judged.of(lab).is("incomplete").flaw(Code.NOT_COVERED).bands())
                .hasToString("[" + gap + "]");
    }

    @Test
    void aSweepAcrossTheBandsEndCoversIt() {
        Judged.of(lab.edit("[30, 100]", "[32, 95]")).is("pass");
    }

    @Test
    void aMissingLevel() {
        lab.sweep(DAY + "/V.csv", "V", mhz -> mhz == 40 ? Double.NaN : 0);

        Judged.of(lab).is("incomplete", Code.NO_VALUE);
    }

    @Test
    void stepsTooWideForASweptValidation() {
        Judged.of(lab.validation("coverage: swept")).is("incomplete", Code.NOT_COVERED);
        Judged.of(lab.validation("max_steps: [{below_mhz: 50, step_mhz: 5}, {step_mhz: 10}]"))
                .is("pass");
    }

    @Test
    void aRequiredPositionOrHeightOrDistance() {
        lab.rule("position: Center");
        Judged.of(lab.validation("positions: [centre]")).is("pass");

        Judged.of(lab.edit("[centre]", "[centre, rear]")).is("incomplete", "position rear");
        Judged.of(lab.edit("positions: [centre, rear]", "tx_heights_m: {H: [1, 2], V: [1]}"))
                .is("incomplete", "polarization H, position centre, transmit height 2 m");
        Judged.of(lab.edit("tx_heights_m: {H: [1, 2], V: [1]}", "distances_m: [3, 10]"))
                .is("incomplete", "at 3 m distance");
    }

    @ParameterizedTest
    @CsvSource({"2025-13-01/H.csv, expected a date", "01.02.2025/H.csv, date_order", "2025-03-04/X.csv, expected H or V"
    })
    void aNameThatCannotBeRead(String path, String reason) {
        lab.sweep(path, "H", mhz -> 9);
        Flaw flaw = Judged.of(lab).is("incomplete").flaw(Code.FILE_UNPLACED);
        assertThat(flaw.files()).containsExactly(path);
        assertThat(flaw.text()).contains(reason);

        Judged.of(lab.edit("validation:", "ignore: [\"" + path + "\"]\nvalidation:"))
                .is("pass");
    }

    @Test
    void aLaterCampaignThatCannotBeReached() throws IOException {
        Files.createSymbolicLink(lab.folder().resolve("notes"), Path.of("/nowhere"));
        Judged.of(lab).is("pass");

        Files.createSymbolicLink(lab.folder().resolve("2025-09-09"), Path.of("/nowhere"));
        Judged.of(lab).is("incomplete", Code.FILE_UNREADABLE);
    }

    @Test
    void readingsWithoutADate() {
        Judged.of(lab.edit("{date}/{polarization}", "*/{polarization}")).is("incomplete", Code.FILE_UNPLACED);
    }

    @ParameterizedTest
    @CsvSource({
        "2028-03-04, pass, 2025-03-04",
        "2028-03-05, incomplete, lapsed on 2028-03-04",
        "2025-03-03, pass, 2024-01-10",
        "2024-01-09, incomplete, no NSA campaign"
    })
    void theAsOfDateChoosesTheCampaign(String asOf, String verdict, String reason) {
        Judged.of(lab, asOf).is(verdict, reason);
    }

    @Test
    void aFailureDoesNotImproveByLapsing() {
        Judged.of(lab.campaign(DAY, 6), "2030-01-01").is("fail", Code.OUT_OF_TOLERANCE, Code.LAPSED);
    }

    @Test
    void aSecondKindWithoutACampaign() {
        lab.write(
                "site.yaml",
                lab.read("site.yaml")
                        + "  - {name: horn, kind: svswr, files: \"s/{polarization}{offset_cm}.csv\", distance_m: 3}\n");

        Judged.of(lab).is("incomplete", Code.NOT_VALIDATED);
    }

    @Test
    void aDraft() {
        Judged.of(lab.edit("site: lab", "site: lab\ndraft: true")).is("incomplete", Code.DRAFT);
    }

    @Test
    void anExclusionIsPrintedWithItsReasonAndCannotBeEverything() {
        lab.sweep(DAY + "/V.csv", "V", mhz -> mhz == 90 ? -7 : 0)
                .validation("exclude: [{band_mhz: [88, 108], reason: FM broadcast}]");

        Judged judged = Judged.of(lab).is("restricted", Code.SCOPE_RESTRICTED);
        assertThat(judged.flaw(Code.EXCLUDED).text()).contains("88–108 MHz", "−7.00 dB", "FM broadcast");
        assertThat(judged.table("nsa"))
                .filteredOn(row -> row.number("frequency_hz") >= 88e6)
                .allMatch(row -> row.text("status").equals("excluded"));
        Judged.of(lab.edit("reason:", "polarization: H, reason:")).is("fail", "90 MHz");
        Judged.of(lab.edit("[88, 108], polarization: H", "[1, 108]")).is("incomplete");
    }
}
