package org.oatmill.compliance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Placement;
import org.oatmill.finding.Scope;
import org.oatmill.sweep.Band;
import org.oatmill.testing.Chamber;
import org.oatmill.testing.Judged;
import org.oatmill.testing.Lab;

/** What a site's campaigns prove together, on 2026-01-01. All data is simulated. */
class StandingTest {
    private static final String FIRST = "2025-03-10";
    private static final String SECOND = "2025-06-17";
    private static final String CENTRE = "10m_centre";
    private static final String LEFT = "10m_left";

    private Chamber chamber;

    @BeforeEach
    void site(@TempDir Path folder) {
        chamber = new Chamber(folder);
    }

    @Test
    void aFailureStandsUntilItsPositionIsMeasuredAgain() {
        chamber.campaign(FIRST, CENTRE, LEFT).failing(FIRST, LEFT + "_V").campaign(SECOND, CENTRE);
        assertThat(chamber.judged().is("fail").flaw(Code.FAILURE_STANDS).bands())
                .containsExactly(Band.ofMhz(62, 64));
        Judged.of(chamber.lab, "2040-01-01").is("fail", Code.FAILURE_STANDS);
        chamber.campaign(SECOND, LEFT).judged().is("pass");
    }

    @Test
    void anIncompleteCampaignLiftsNoFailure() {
        chamber.campaign(FIRST, CENTRE).failing(FIRST, CENTRE + "_H").campaign(SECOND, CENTRE);
        chamber.judged().is("pass");
        chamber.lab.delete(Chamber.path(SECOND, CENTRE + "_V"));
        chamber.judged().is("fail", Code.FAILURE_STANDS, Code.NOT_COVERED);
    }

    @Test
    void stepsThatJumpOverAFailureDoNotLiftIt() {
        chamber.campaign(FIRST, CENTRE).failing(FIRST, CENTRE + "_H").campaign(SECOND, CENTRE);
        chamber.sweep(SECOND, CENTRE + "_H", mhz -> 0, Lab.MHZ).judged().is("fail", Code.FAILURE_STANDS);
        double[] everyOther =
                IntStream.rangeClosed(15, 50).mapToDouble(n -> 2 * n).toArray();
        chamber.sweep(SECOND, CENTRE + "_H", mhz -> 0, everyOther).judged().is("pass");
    }

    @Test
    void excludingAFailureFromTheNextCampaignDoesNotLiftIt() {
        chamber.campaign(FIRST, CENTRE).failing(FIRST, CENTRE + "_H").campaign(SECOND, CENTRE);
        chamber.lab.validation("exclude: [{band_mhz: [60, 66], campaign: " + SECOND + ", reason: radio}]");
        chamber.judged().is("fail", Code.FAILURE_STANDS);
    }

    @Test
    void aFailureAtAnotherDistanceStandsUnlessTheSiteIsNotUsedThere() {
        chamber.campaign(FIRST, "3m_centre").failing(FIRST, "3m_centre_H").campaign(SECOND, CENTRE);
        chamber.judged().is("fail", Code.FAILURE_STANDS);
        chamber.lab.validation("distances_m: [10]");
        assertThat(chamber.judged().is("pass").flaw(Code.FAILURE_STANDS).effect())
                .isEqualTo(Effect.LIMITS);
    }

    @Test
    void aValidDistanceIsNotDroppedWithoutAWord() {
        chamber.campaign(FIRST, "3m_centre").campaign(SECOND, CENTRE).judged().is("incomplete", Code.SCOPE_DROPPED);
        Judged.of(chamber.lab, "2028-03-11").is("pass");
    }

    @Test
    void whatCouldNotBeReadStandsUntilItIsMeasuredOrHasLapsed() {
        chamber.campaign(FIRST, CENTRE, LEFT).campaign(SECOND, CENTRE).judged().is("pass");
        chamber.lab.write(Chamber.path(FIRST, LEFT + "_V"), "\0\1\2");
        chamber.judged().is("incomplete", Code.DOUBT_STANDS);
        Judged.of(chamber.lab, "2028-03-11").is("pass");
        chamber.campaign(SECOND, LEFT).judged().is("pass");
    }

    @Test
    void oneCampaignOverTwoDaysIsToldHowToJoin() {
        chamber.campaign("2025-03-10")
                .sweep("2025-03-10", CENTRE + "_H", mhz -> 0)
                .campaign("2025-03-11")
                .sweep("2025-03-11", CENTRE + "_V", mhz -> 0);
        assertThat(chamber.judged().is("incomplete").flaw(Code.SPLIT_CAMPAIGN).text())
                .contains("polarization H", "2025-03-10", "{campaign}");
    }

    @ParameterizedTest
    @CsvSource({
        "2021-03-04, 1, 10, pass",
        "2025-03-04, 9, 10, pass",
        "2025-03-04, 9, 3, fail",
        "2025-09-09, 9, 10, fail",
        "2021-03-04, 1, 3, incomplete"
    })
    void methodsForTheSameScopeAreAlternatives(
            String nsaDay, double deviationDb, int referenceDistanceM, String verdict, @TempDir Path folder) {
        Lab nsa = Lab.in(folder).campaign(nsaDay, deviationDb);
        chamber.campaign(SECOND, referenceDistanceM + "m_centre").lab.rule("tx_height_m: 1");
        Stream.of("cal/tx.csv", "cal/rx.csv", nsaDay + "/direct.csv", nsaDay + "/H.csv", nsaDay + "/V.csv")
                .forEach(path -> chamber.lab.write(path, nsa.read(path)));
        chamber.lab.write(
                "site.yaml",
                Lab.SITE_YAML + StringUtils.substringAfter(chamber.lab.read("site.yaml"), "measurements:\n"));
        chamber.judged().is(verdict);
    }

    @Test
    void aNewerFolderThatNoRuleMatchesIsNotPassedOver() {
        chamber.campaign(FIRST, CENTRE).lab.table("RSM 2024/10m_centre_H.csv", "Level (dBuV)", mhz -> mhz, Lab.MHZ);
        chamber.judged().is("pass");
        chamber.lab
                .table("later/2025-11-03 horizontal.csv", "Level (dBuV)", mhz -> mhz, Chamber.MHZ)
                .table("cables/2025-11-03.csv", "Level (dBuV)", mhz -> 100 - mhz / 50, Chamber.MHZ)
                .write("Backup 2025-11-03/10m_centre_H.csv", chamber.lab.read(Chamber.path(FIRST, CENTRE + "_H")));
        assertThat(chamber.judged().is("incomplete").flaws())
                .filteredOn(flaw -> flaw.effect() == Effect.VOIDS)
                .singleElement()
                .returns(Code.UNMATCHED_FILES, Flaw::code)
                .returns(List.of("later/2025-11-03 horizontal.csv"), Flaw::files);
        chamber.stating("ignore: [{files: later/*, reason: another chamber}]")
                .judged()
                .is("pass");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "'\"**/*left*\"' | incomplete | ''",
                "'{files: \"**/*left*\", reason: loose connector}' | pass | loose connector"
            })
    void onlyAReasonLetsIgnoreHideAFailure(String entry, String verdict, String reason) {
        chamber.campaign(FIRST, CENTRE, LEFT)
                .stating("ignore: [" + entry + "]")
                .judged()
                .is("pass", Code.IGNORED_FILE);
        Judged judged = chamber.failing(FIRST, LEFT + "_H").judged().is(verdict);
        assertThat(judged.table(Result.FINDINGS))
                .map(Flaw::of)
                .singleElement()
                .returns(Code.IGNORED_FILE, Flaw::code)
                .returns(reason, Flaw::accepted)
                .returns(List.of(Band.ofMhz(62, 64)), Flaw::bands);
    }

    @Test
    void onlyAReasonLetsIgnoreHideALaterCampaign() {
        chamber.campaign(FIRST, CENTRE).campaign(SECOND, CENTRE).failing(SECOND, CENTRE + "_H");
        chamber.stating("ignore: [\"rsm/" + SECOND + "/*\"]").judged().is("incomplete", Code.IGNORED_FILE);
        chamber.lab.edit("[\"rsm/" + SECOND + "/*\"]", "[{files: \"rsm/" + SECOND + "/*\", reason: trial}]");
        assertThat(chamber.judged().is("pass").flaw(Code.IGNORED_FILE).accepted())
                .isEqualTo("trial");
    }

    @ParameterizedTest
    @CsvSource({"30, 100, 10, PASS", "30, 200, 10, INCOMPLETE", "30, 100, 3, FAIL", "30, 100, 5, INCOMPLETE"})
    void aNeedIsAnsweredByTheCampaignsThatConcernIt(
            double startMhz, double stopMhz, double distanceM, Verdict verdict) {
        chamber.campaign(FIRST, "3m_centre").failing(FIRST, "3m_centre_H").campaign(SECOND, CENTRE);
        Scope needed = Scope.of(new Placement("V", "", Double.NaN, distanceM), Band.ofMhz(startMhz, stopMhz));
        Standing standing = Standing.of(chamber.judged().rows(), Standing.EMISSIONS_TO_1_GHZ);

        assertThat(standing.proves(needed, LocalDate.parse(SECOND)).verdict()).isEqualTo(verdict);
        assertThat(standing.proves(needed, LocalDate.parse("2020-01-01")).has(Code.NOT_VALIDATED))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "rsm/2025-09-09/10m_centre_H.txt, false, UNMATCHED_FILES",
        "RSM 2025-09-09/10m_centre_H.csv, true, UNMATCHED_FILES",
        "rsm/2025-09-09.7z, false, FILE_UNREADABLE",
        "rsm/2025-09-09.7z, true, IGNORED_FILE"
    })
    void whatMayBeALaterCampaignLeavesSiteAndProductTestsInDoubtFromItsDay(String path, boolean ignored, Code code) {
        chamber.campaign(FIRST, CENTRE).lab.table(path, "Level (dBuV)", mhz -> 51, Lab.MHZ);
        if (path.endsWith("7z")) {
            chamber.lab.write(path, "\0\1\2");
        }
        chamber.stating("ignore: [\"" + (ignored ? path : "nothing") + "\"]");
        Standing standing = Standing.of(chamber.judged().is("incomplete", code).rows(), Standing.EMISSIONS_TO_1_GHZ);

        assertThat(standing.proves(Scope.NONE, LocalDate.parse(SECOND)).verdict())
                .isEqualTo(Verdict.PASS);
        assertThat(standing.proves(Scope.NONE, LocalDate.parse("2025-10-01")).has(code))
                .isTrue();
    }

    @Test
    void anEarlierCampaignAtOtherPositionsIsNotIgnoredWithoutAReason() {
        chamber.campaign(FIRST, CENTRE, LEFT).campaign(SECOND, CENTRE).stating("ignore: [\"rsm/" + FIRST + "/*\"]");
        chamber.judged().is("incomplete", Code.IGNORED_FILE);
        chamber.campaign(SECOND, LEFT).judged().is("pass");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2024-11-11", "2052-11-11"})
    void aMistypedYearDoesNotHideTheNewestCampaign(String folder) {
        String path = Chamber.path(folder, CENTRE + "_H");
        chamber.campaign(FIRST, CENTRE)
                .campaign(folder, CENTRE)
                .failing(folder, CENTRE + "_H")
                .judged()
                .is("pass");
        chamber.lab.write(path, "# Measured on 2025-11-11\n" + chamber.lab.read(path));
        chamber.judged().is("incomplete", Code.OTHER_DAY);
    }
}
