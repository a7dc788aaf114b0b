package org.oatmill.jobs.report.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oatmill.compliance.Result;
import org.oatmill.compliance.SiteVerdict;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Placement;
import org.oatmill.finding.Scope;
import org.oatmill.finding.Showing;
import org.oatmill.jobs.report.page.Block;
import org.oatmill.jobs.report.page.Cell;
import org.oatmill.jobs.report.page.Chart;
import org.oatmill.jobs.report.page.Page;
import org.oatmill.jobs.report.page.PageTable;
import org.oatmill.jobs.report.page.Rows;
import org.oatmill.jobs.report.section.SiteResults;
import org.oatmill.jobs.report.section.TroubledFiles;
import org.oatmill.jobs.store.Folder;
import org.oatmill.jobs.store.Store;
import org.oatmill.sweep.Band;
import org.oatmill.table.Row;
import org.oatmill.table.Table;

class SitePageTest {
    @TempDir
    Path folder;

    private final Row site = Rows.site("lab", "pass");
    private final Row campaign = Rows.campaign("lab", "2026-03-04");
    private final List<Row> rows = new ArrayList<>();
    private final TroubledFiles files = new TroubledFiles();

    private Page page() throws IOException {
        try (Store store = Store.open(Folder.local(folder))) {
            return SiteReport.page(new SiteResults(site, rows, files, List.of(), store.workspace())).page;
        }
    }

    private List<Row> measure(Row which, int count) {
        List<Row> points = Rows.points(which, "centre", count, i -> 1);
        rows.add(which);
        rows.addAll(points);
        return points;
    }

    @Test
    void aSiteWithoutResultsSaysSoAndShowsNoZero() throws IOException {
        site.set("verdict", "incomplete");

        assertThat(Rows.text(page()))
                .contains("Incomplete The site cannot be declared valid", "the reason")
                .contains("Smallest margin no result", "Next due now", "Usable band not monitored")
                .doesNotContain("NaN", "0.00");

        site.set("configuration_errors", List.of("the reason"));
        assertThat(Rows.text(page())).contains("was not analysed", "Usable band no result");
    }

    @Test
    void aLapsedOrSupersededPassNeverLooksCurrent() throws IOException {
        measure(Rows.campaign("lab", "2019-01-01").set("current", false), 5);
        Row lapsed = Rows.campaign("lab", "2023-11-30");
        measure(lapsed, 5);
        site.set("verdict", "incomplete")
                .set("valid_until", lapsed.get("valid_until"))
                .set("margin_db", 3);

        assertThat(Rows.text(page()))
                .contains("This campaign lapsed on 2026-11-30", "2019-01-01 superseded Was: pass", "+3.00 dB lapsed")
                .doesNotContain("current");
        assertThat(Rows.html(page())).doesNotContain("\"badge pass\"");
        assertThat(Rows.blocks(page(), "nsa", Chart.class)).allMatch(chart -> chart.title.endsWith("(lapsed)"));
    }

    @Test
    void theToleranceIsTheCampaignsOwnAndNoUncertaintyIsNoBand() throws IOException {
        measure(campaign.set("tolerance_db", 2.5), 5);

        JsonNode chart = Rows.chart(page(), "nsa", 0);

        assertThat(chart.get("limits").findValuesAsText("y")).containsExactly("2.5", "-2.5");
        assertThat(chart.at("/series/0").has("spread")).isFalse();
        assertThat(Rows.text(page())).contains("Probability of conformity not evaluated", "no band is drawn");
    }

    @Test
    void undecidedAndExcludedPointsAreNotShownAsPasses() throws IOException {
        List<Row> points = measure(campaign, 4);
        points.get(0).set("expanded_db", 1.5);
        points.get(1).set("status", "undecided").set("deviation_db", 0.2);
        points.get(2).set("status", "excluded").set("deviation_db", 9);

        JsonNode chart = Rows.chart(page(), "nsa", 0);

        assertThat(chart.at("/series/0/status").asText()).isEqualTo("puxp");
        assertThat(chart.at("/series/0/spread")).hasToString("[1.5,null,null,null]");
        assertThat(chart.at("/ranges/0/from").asDouble()).isEqualTo(30.2);
        assertThat(Rows.text(page())).contains("30 +1.00 +3.00 1.50 Undecided");
    }

    @Test
    void theVerdictSaysWhatItCoversAndWhatIsExcluded() throws IOException {
        rows.add(campaign);
        show("2026-03-04", Showing.JUDGED, "centre", 30, 95);
        show("2026-03-04", Showing.JUDGED, "front", 30, 95);
        show("2020-01-01", Showing.EXCLUDED, "centre", 30, 1000);
        assertThat(Rows.text(page()))
                .contains(
                        "meets its validation criteria.",
                        "30–95 MHz at 10 m, centre, front Pass",
                        "Judged 30–95 MHz vertical, 10 m: centre, front")
                .doesNotContain("Excluded");

        show("2026-03-04", Showing.EXCLUDED, "front", 96, 100);
        rows.add(Rows.band("lab", "2026-03-04", "pass", 3).set("excluded_points", 2));
        assertThat(Rows.text(page()))
                .contains(
                        "criteria outside the frequencies that the laboratory excluded.",
                        "front, with exclusions",
                        "Excluded 96–100 MHz vertical, 10 m: front");
    }

    private void show(String name, Showing showing, String position, double... bandMhz) {
        Scope scope = Scope.of(new Placement("V", position, Double.NaN, 10), Band.ofMhz(bandMhz));
        showing.rows(scope, Rows.of(Showing.TABLE, "lab").set("kind", "nsa").set("campaign", name))
                .forEach(rows::add);
    }

    private void find(Row which, Flaw flaw) {
        rows.add(flaw.describe(
                Rows.of(Result.FINDINGS, "lab").set("kind", "nsa").set("campaign", which.text("campaign"))));
    }

    @Test
    void findingsGoByEffectAndNoneIsHiddenOrOutnumberedByPasses() throws IOException {
        Row other = Rows.campaign("lab", "2026-03-04").set("campaign", "other");
        rows.addAll(List.of(campaign.set("verdict", "fail"), other));
        site.set("verdict", "fail").set("reasons", List.of("NSA campaign other: every point passes"));
        rows.add(SiteVerdict.finding("lab", Code.UNUSED_RULE.flaw("a rule is idle")));
        find(campaign, Code.COPY.flaw("two are alike").in("H.csv", "V.csv"));
        IntStream.range(0, 150).forEach(i -> find(campaign, Code.OUT_OF_TOLERANCE.flaw("place " + i + " fails")));

        String text = Rows.text(page());

        assertThat(text.substring(text.indexOf("does not meet"), text.indexOf("Smallest margin")))
                .containsSubsequence(
                        "Fails · out_of_tolerance",
                        "place 149 fails",
                        "What to do: Find and remove",
                        "Prevents a pass · copy",
                        "NSA campaign 2026-03-04: two are alike H.csv, V.csv",
                        "What to do: Replace the copy",
                        "Limits the result · unused_rule")
                .doesNotContain("every point passes", "more reason", "are shown");
    }

    @Test
    void everyReasonThatTheLaboratoryGivesIsShownEvenForAnEarlierCampaign() throws IOException {
        Row earlier = Rows.campaign("lab", "2020-01-01").set("current", false);
        rows.addAll(List.of(earlier, campaign));
        find(earlier, Code.OTHER_DAY.flaw("it is a day old").in("direct.csv").acceptedFor("kept warm overnight"));
        rows.add(SiteVerdict.finding(
                "lab", Code.IGNORED_FILE.flaw("one is ignored").in("x.csv").acceptedFor("a loose cable")));

        assertThat(Rows.text(page()))
                .contains(
                        "other_day kept warm overnight 2020-01-01 direct.csv",
                        "ignored_file a loose cable the site x.csv");
    }

    /** With U = 1 dB as the guard band, +3.5 dB lies 0.5 dB inside ±4 dB and 0.5 dB beyond what passes. */
    @Test
    void aFailureByTheGuardBandHasANegativeMarginAndDoesNotLapse() throws IOException {
        Row old = Rows.campaign("lab", "2020-01-01").set("worst_db", 3.5);
        rows.add(old);
        List.of(site, old)
                .forEach(row -> row.set("verdict", "fail").set("margin_db", 0.5).set("decision_margin_db", -0.5));

        assertThat(Rows.text(page()))
                .contains("Smallest margin −0.50 dB", "Fail −0.50", "Margin −0.50 dB +0.50 dB without the guard band")
                .doesNotContain("Was: fail");
    }

    @Test
    void theUsableShareNamesTheBandThatWasMonitored() throws IOException {
        rows.add(Rows.of("ambient_summary", "lab")
                .set("band_start_hz", 30e6)
                .set("band_stop_hz", 300e6)
                .set("usable_share", 1)
                .set("marginal_share", 0)
                .set("blocked_share", 0));

        assertThat(Rows.text(page())).contains("Usable band 100.0 % of 30–300 MHz");
    }

    @Test
    void ofManyLatestCampaignsTheWorstAreShownInFull() throws IOException {
        rows.add(Rows.campaign("lab", "2026-03-04").set("campaign", "a").set("verdict", "fail"));
        for (String name : List.of("b", "c", "d")) {
            rows.add(Rows.campaign("lab", "2026-03-04").set("campaign", name));
        }

        assertThat(Rows.blocks(page(), "nsa", Block.Heading.class).get(0).text())
                .isEqualTo("Campaign a");
    }

    private static Row drift(double slopeDbPerYear) {
        return Rows.of("drift", "lab")
                .set("kind", "nsa")
                .set("status", "drift")
                .set("quantity", "mean_db")
                .set("slope_db_per_year", slopeDbPerYear);
    }

    @Test
    void aDriftWithoutADateSaysWhyAndLeftOutCampaignsAreCounted() throws IOException {
        rows.add(drift(-0.5).set("worst_db", -4.5).set("limit_db", -4).set("campaigns_left_out", 2));
        rows.add(drift(0.02).set("worst_db", 1).set("limit_db", 4));
        rows.add(drift(-0.5));

        List<List<Cell>> cells = Rows.blocks(page(), "trends", PageTable.class).get(0).rows;

        assertThat(cells)
                .extracting(row -> row.get(5).text())
                .containsExactly("already", "not within a century", "moves away from it");
        assertThat(cells).extracting(row -> row.get(1).detail()).containsExactly("2 left out", "", "");
    }

    @Test
    void theBoundThatIsDrawnIsTheOneThatWasJudged() throws IOException {
        monitor(4, 3);
        rows.subList(1, 5).forEach(channel -> channel.set("upper_bound", 57).set("supported_bound", 61));
        Page page = page();

        for (int chart : List.of(0, 2)) {
            assertThat(Rows.chart(page, "ambient", chart).get("series").valueStream())
                    .filteredOn(line -> line.get("label").asText().startsWith("Upper bound"))
                    .extracting(line -> line.at("/y/0").asInt())
                    .containsExactly(61);
        }
        assertThat(Rows.text(page)).contains("61.0 57.0 by the fit alone");
    }

    @Test
    void roundingNeverHidesAFailure() throws IOException {
        rows.add(campaign.set("worst_db", 4.002).set("margin_db", -0.002).set("probability_of_conformity", 1.0));

        assertThat(Rows.text(page())).contains("+4.0020 dB", "−0.0020 dB", "&gt; 99.9 %");
    }

    @Test
    void theBudgetIsThatOfTheWorstPointWithItsLargestTermFirst() throws IOException {
        measure(campaign, 2);
        campaign.set("worst_frequency_hz", 30e6)
                .set("worst_polarization", "V")
                .set("expanded_db", 1)
                .set("coverage_factor", 2);
        for (String polarization : List.of("H", "V")) {
            rows.add(Rows.of("uncertainty", "lab")
                    .set("kind", "nsa")
                    .set("campaign", "2026-03-04")
                    .set("polarization", polarization)
                    .set("frequency_hz", 30e6)
                    .set("expanded_db", 1)
                    .set("terms", List.of("cable " + polarization, "antenna " + polarization))
                    .set("contribution_db", new double[] {0.3, 0.4})
                    .set("share", new double[] {0.36, 0.64}));
        }

        assertThat(Rows.text(page())).contains("antenna V 0.400 64.0 % cable V 0.300 36.0 %");
    }

    @Test
    void theIdFollowsInputsRulesAndDateAndTheBytesRepeat() throws IOException {
        measure(campaign, 5);
        Page first = page();
        assertThat(page().html()).isEqualTo(first.html());

        List<String> ids = new ArrayList<>(List.of(first.head.reportId()));
        for (String column : List.of("inputs_sha256", "configuration_sha256", "software_version")) {
            site.set(column, "other");
            ids.add(page().head.reportId());
        }
        site.set("as_of", Rows.AS_OF.plusDays(1));
        ids.add(page().head.reportId());
        assertThat(ids).doesNotHaveDuplicates();
    }

    /** Blocks of one hour and channels of 100 kHz from 30 MHz, at 10 to 20 dB but for one cell of 77. */
    private void monitor(int channels, int blocks) {
        Random random = new Random(3);
        double[] startHz =
                IntStream.range(0, channels).mapToDouble(i -> 30e6 + 1e5 * i).toArray();
        rows.add(Rows.of("ambient_summary", "lab")
                .set("measurement", "monitor")
                .set("series", List.of("peak"))
                .set("block", "hour")
                .set("return_blocks", 100));
        for (int i = 0; i < channels; i++) {
            rows.add(Rows.of("ambient", "lab")
                    .set("measurement", "monitor")
                    .set("series", "peak")
                    .set("start_hz", startHz[i])
                    .set("stop_hz", startHz[i] + 1e5)
                    .set("blocks", blocks)
                    .set("status", i % 2 == 0 ? "blocked" : "marginal")
                    .set("model", "gev")
                    .set("fitted_model", "gev")
                    .set("location", 40)
                    .set("scale", 2)
                    .set("shape", 0.2)
                    .set("return_level", 55.094)
                    .set("max_level", random.nextDouble(10, 20)));
        }
        for (int block = 0; block < blocks; block++) {
            double[] levels = random.doubles(channels, 10, 20).toArray();
            levels[channels - 2] = block == blocks / 3 ? 77 : 15;
            rows.add(Rows.of("ambient_blocks", "lab")
                    .set("measurement", "monitor")
                    .set("series", "peak")
                    .set("block", block)
                    .set("start", LocalDateTime.of(2026, 1, 1, 0, 0).plusHours(block))
                    .set("start_hz", startHz)
                    .set("max_level", levels));
        }
    }

    /** Location 40, scale 2 and shape 0.2 have a 100-block level of 40 + 10 (0.01005^−0.2 − 1) = 55.094. */
    @Test
    void theFittedCurveEndsAtTheReturnLevel() throws IOException {
        monitor(4, 3);

        JsonNode fit = Rows.chart(page(), "ambient", 2).at("/series/1");

        assertThat(fit.get("label").asText()).isEqualTo("GEV fit");
        assertThat(fit.at("/x/60").asDouble()).isEqualTo(100);
        assertThat(fit.at("/y/60").asDouble()).isCloseTo(55.094, within(0.006));
    }

    @Test
    void eachBlockedRangeIsListedOnceByItsWorstChannel() throws IOException {
        monitor(6, 3);
        double[] marginsDb = {-30, -31, -29, 5, -2, 4};
        for (int i = 0; i < marginsDb.length; i++) {
            rows.get(1 + i).set("margin_db", marginsDb[i]).set("status", marginsDb[i] < 0 ? "blocked" : "clear");
        }

        assertThat(Rows.blocks(page(), "ambient", PageTable.class).get(0).rows)
                .extracting(row -> row.get(6).text())
                .containsExactly("−31.00", "−2.00", "+4.00", "+5.00");
    }

    @Test
    void aBulkySiteStaysSmallKeepsItsPeaksAndSaysWhatIsCut() throws IOException {
        Random random = new Random(5);
        rows.add(campaign);
        for (int place = 0; place < 20; place++) {
            int spike = place == 13 ? 8765 : -1;
            rows.addAll(
                    Rows.points(campaign, "place " + place, 10_000, i -> i == spike ? 4.37 : random.nextDouble(-2, 2)));
        }
        monitor(10_000, 300);
        for (int i = 0; i < 5000; i++) {
            files.add(Table.named("files")
                    .row()
                    .set("path", "file " + i)
                    .set("state", "rejected")
                    .set("reason", "cut"));
        }
        Page page = page();

        assertThat(page.html().length).isLessThan(1_500_000);
        assertThat(Rows.chart(page, "nsa", 0).findValues("y").toString()).contains("4.37");
        assertThat(Rows.chart(page, "ambient", 1).at("/raster/values").toString())
                .containsOnlyOnce("77");
        assertThat(Rows.text(page)).contains("The first 100 of 5,000 are shown. All are in the table files.");
    }

    @Test
    void longTextsCannotTakeAPageOverItsLimit() throws IOException {
        List<String> texts = Collections.nCopies(300, "가<".repeat(5000));
        site.set("reasons", texts).set("notes", texts);
        rows.add(campaign.set("reasons", texts).set("notes", texts).set("method", texts));
        Page page = page();

        assertThat(page.html().length).isLessThan(5_000_000);
        assertThat(Rows.text(page)).contains("(cut; the tables hold the whole text)", "of 300 are shown");
    }
}
