package org.oatmill.archive;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oatmill.finding.Code;
import org.oatmill.testing.Judged;
import org.oatmill.testing.Lab;
import org.oatmill.validation.ValidationMethods;

/** Rules and antennas with from and until, and repeats on the next day. */
class PeriodsTest {
    private static final String NEXT_DAY = "2025-03-05";

    private Lab lab;

    /** The spare antenna's factor is 2 dB higher than that of rx, so the same reading gives 2 dB less. */
    @BeforeEach
    void site(@TempDir Path folder) {
        lab = Lab.in(folder)
                .equipment("spare: {kind: antenna, calibrations: {file: cal/spare.csv, from: 2020-01-01}}")
                .table("cal/spare.csv", "AF (dB/m)", mhz -> 14, 20, 200)
                .campaign("2024-03-04", 1)
                .campaign(Lab.DAY, 0.5);
    }

    private void twoRules(String until, String from) {
        lab.edit("  - name: bicon", "  - &old\n    name: bicon").rule("until: " + until);
        lab.write(
                "site.yaml",
                lab.read("site.yaml") + "  - {<<: *old, name: later, rx_antenna: spare, from: " + from
                        + ", until: 2099-01-01}\n");
    }

    private void assertSwapped() {
        assertThat(Judged.of(lab).is("pass").table("campaigns"))
                .extracting(row -> Math.round(10 * row.number("worst_db")))
                .containsExactly(10L, -15L);
    }

    @Test
    void anAntennaIsSwappedFromADay() {
        lab.edit("rx_antenna: rx", "rx_antenna: [{id: rx}, {id: spare, from: " + Lab.DAY + "}]");
        assertSwapped();
    }

    @Test
    void eachRuleTakesTheFilesOfItsDays() {
        twoRules("2024-03-04", Lab.DAY);
        assertSwapped();
    }

    @Test
    void aFileBetweenTwoPeriodsVoidsItsCampaign() {
        twoRules("2025-03-03", NEXT_DAY);
        Judged.of(lab).is("incomplete", Code.FILE_UNPLACED).is("incomplete", "bicon holds until 2025-03-03");
    }

    @ParameterizedTest
    @ValueSource(strings = {"rx\n    until: 2024-12-31", "{id: rx, until: 2024-12-31}"})
    void anEndedPeriodCannotHideALaterFailure(String antenna) {
        lab.campaign(Lab.DAY, 9).edit("rx_antenna: rx", "rx_antenna: " + antenna);
        assertThat(Judged.of(lab).is("incomplete").flaw(Code.FILE_UNPLACED).text())
                .contains("found the date " + Lab.DAY);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[{id: rx}, {id: spare}] | rx_antenna[1]: found a second antenna from the same day",
                "[{id: rx}, {id: spar, from: 2025-01-01}] | rx_antenna[1].id: found \"spar\"",
                "[{id: rx, from: soon}] | rx_antenna[0].from: found \"soon\""
            })
    void aMistakeInTheListIsLocated(String list, String message) {
        lab.edit("rx_antenna: rx", "rx_antenna: " + list);
        assertThat(lab.archive(ValidationMethods.all()).problems())
                .singleElement()
                .asString()
                .contains("site.yaml:24: measurements[0]." + message);
    }

    private void repeat(String day, double deviationDb) {
        lab.direct(day + "/direct.csv", 100).sweep(day + "/V.csv", "V", mhz -> deviationDb);
    }

    @Test
    void aRepeatOnTheNextDayJoinsItsCampaign() {
        repeat(NEXT_DAY, 2);
        repeat("2025-03-06", 1.5);
        Judged judged = Judged.of(lab).is("pass");
        assertThat(judged.campaign().text("campaign")).isEqualTo(Lab.DAY);
        assertThat(judged.campaign().text("last_date")).isEqualTo("2025-03-06");
        assertThat(judged.campaign().count("points")).isEqualTo(4 * Lab.MHZ.length);

        repeat(NEXT_DAY, 5);
        Judged.of(lab).is("fail");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "repeats: mean", "repeats: scan"})
    void aFailureOutlastsItsRepeatUntilAReasonIsGiven(String key) {
        lab.rule(key).sweep(Lab.DAY + "/V.csv", "V", mhz -> 5);
        repeat(NEXT_DAY, 0);
        Judged.of(lab).is("fail", Code.OUT_OF_TOLERANCE);

        lab.edit("site: lab", "site: lab\nignore: [{files: " + Lab.DAY + "/V.csv, reason: loose connector}]");
        Judged.of(lab).is("pass", "loose connector", "it would fail");
    }

    @Test
    void aLaterOrWholeRepeatIsACampaignOfItsOwn() {
        repeat("2025-03-06", 2);
        Judged.of(lab).is("incomplete", Code.NOT_COVERED);

        lab.delete("2025-03-06").campaign(Lab.DAY, 5).campaign(NEXT_DAY, 2);
        assertThat(Judged.of(lab).is("pass").campaign().text("campaign")).isEqualTo(NEXT_DAY);
    }
}
