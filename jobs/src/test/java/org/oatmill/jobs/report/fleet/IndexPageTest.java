package org.oatmill.jobs.report.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oatmill.compliance.SiteVerdict;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.jobs.report.page.Page;
import org.oatmill.jobs.report.page.Rows;
import org.oatmill.jobs.report.section.JudgedCurve;
import org.oatmill.jobs.report.site.VerdictSection;
import org.oatmill.jobs.store.Folder;
import org.oatmill.jobs.store.Store;
import org.oatmill.table.Row;
import org.oatmill.table.Table;

class IndexPageTest {
    @TempDir
    Path folder;

    private final List<Row> rows = new ArrayList<>();

    private Fleet fleet() throws IOException {
        try (Store store = Store.open(Folder.local(folder))) {
            rows.stream()
                    .collect(Collectors.groupingBy(row -> row.table().name()))
                    .forEach(store::replace);
            return new Fleet(store, new FileCensus(store, store.read("sites")));
        }
    }

    /** Adds a site with one campaign and one band, and returns the campaign. */
    private Row add(String id, String verdict, String day, String status, double marginDb) {
        Row campaign = Rows.campaign(id, day);
        rows.add(Rows.site(id, verdict).set("margin_db", marginDb).set("valid_until", campaign.get("valid_until")));
        rows.add(campaign);
        rows.add(Rows.band(id, day, status, marginDb));
        return campaign;
    }

    private void addFile(String path, String format, String state) {
        rows.add(Table.named("files")
                .row()
                .set("path", path)
                .set("format", format)
                .set("state", state)
                .set("reason", state.equals("ingested") ? null : "the cause"));
    }

    @Test
    void withoutSitesItIsAnInventory() throws IOException {
        addFile("a.s2p", "touchstone", "ingested");
        addFile("b.s2p", "touchstone", "ingested");
        addFile("c.s2p", "touchstone", "rejected");
        addFile("photo.jpg", null, "skipped");

        assertThat(Rows.text(IndexPage.of(fleet(), List.of())))
                .contains("no site.yaml", "touchstone 2 1 0", "none recognised 0 0 1", "All files 2 1 1")
                .contains("Rejected files File Format Cause c.s2p touchstone the cause");
    }

    @Test
    void attentionGoesByUrgency() throws IOException {
        add("fine", "pass", "2024-03-02", "pass", 3);
        add("soon", "pass", "2024-03-01", "pass", 3);
        add("guard", "fail", "2026-01-01", "fail", 0.5);
        add("beyond", "fail", "2026-01-01", "fail", -1);
        add("old", "incomplete", "2020-01-01", "pass", 3);
        rows.add(Table.named("anomalies")
                .row()
                .set("type", "antenna")
                .set("text", "it follows")
                .set("sites", List.of("fine")));
        addFile("fine/own.s2p", "touchstone", "rejected");
        addFile("stray.s2p", "touchstone", "rejected");

        JsonNode attention = FleetFiles.json(fleet()).get("attention");

        assertThat(attention
                        .valueStream()
                        .map(item -> item.get("topic").asText() + " "
                                + item.path("site").asText()))
                .containsExactly(
                        "fail beyond", "fail guard", "incomplete old", "due soon", "antenna ", "rejected_files ");
        assertThat(Rows.text(IndexPage.of(fleet(), List.of())))
                .contains("stray.s2p")
                .doesNotContain("own.s2p");
    }

    @Test
    void onlyASoundPassIsShadedAsAMargin() throws IOException {
        add("a guard", "fail", "2026-01-01", "fail", 0.5);
        add("b lapsed", "incomplete", "2020-01-01", "pass", 1);
        add("c partial", "incomplete", "2026-01-01", "pass", 2);
        rows.add(Rows.campaign("c partial", "2026-01-01")
                .set("kind", "reference_site")
                .set("verdict", "incomplete"));
        rows.add(Rows.band("c partial", "2026-01-01", "pass", 3.5).set("kind", "reference_site"));
        add("d open", "incomplete", "2026-01-01", "undecided", 3);
        add("e sound", "pass", "2026-01-01", "pass", 1.5);
        rows.add(Rows.band("e sound", "2020-01-01", "fail", -3));

        assertThat(HeatMap.of(fleet()).rows)
                .extracting(row -> row.get(2).text() + " " + row.get(2).detail() + ": "
                        + row.get(2).style())
                .containsExactly(
                        "+0.50 vertical, fail: number beyond",
                        "+1.00 vertical, lapsed: number void",
                        "+2.00 vertical (NSA), incomplete: number void",
                        "+3.00 vertical, undecided: number void",
                        "+1.50 vertical: number margin1");
        assertThat(fleet().members)
                .extracting(member -> VerdictSection.nextDue(member.site()))
                .containsExactly(
                        Rows.AS_OF, LocalDate.of(2023, 1, 1), Rows.AS_OF, Rows.AS_OF, LocalDate.of(2029, 1, 1));
    }

    @Test
    void noFailingSiteIsFoldedAwayAndEachShowsItsWeightyFindingsAndDecisionMargin() throws IOException {
        for (int number = 0; number < 12; number++) {
            add("site " + number, "fail", "2026-01-01", "fail", 0.5);
        }
        rows.forEach(row -> row.set("decision_margin_db", -0.5));
        for (Flaw flaw : List.of(
                Code.CAVEAT.flaw("a caveat"),
                Code.LAPSED.flaw("too old"),
                Code.FAILURE_STANDS.flaw("one"),
                Code.FAILURE_STANDS.flaw("two"))) {
            rows.add(SiteVerdict.finding("site 3", flaw));
        }

        assertThat(Rows.text(IndexPage.of(fleet(), List.of())))
                .contains(
                        "site 3 • one (2 such findings in all) • too old What to do: Measure what failed",
                        "−0.50 vertical")
                .doesNotContain("less urgent", "+0.50", "a caveat");
    }

    @Test
    void aPassShowsItsProvisos() throws IOException {
        add("lab", "pass", "2026-01-01", "conditional_pass", 0.5).set("statement", "conditional_pass");
        rows.get(2).set("excluded_points", 7);
        rows.add(SiteVerdict.finding("lab", Code.COPY.flaw("two are alike").acceptedFor("symmetry")));

        assertThat(Rows.text(IndexPage.of(fleet(), List.of())))
                .contains("Pass 1 1 conditional", "Pass conditional, with exclusions, with accepted findings");
        assertThat(FleetFiles.json(fleet()).at("/sites/0/bands/0").toString())
                .contains("\"excluded_points\":7", "\"campaign_verdict\":\"pass\"");
    }

    @Test
    void twoHundredSitesAreOverlaidWithTheWorstNamed() throws IOException {
        List<Row> digests = new ArrayList<>();
        JudgedCurve.Tolerance tolerance = JudgedCurve.Tolerance.of("deviation_db", 4);
        for (int number = 0; number < 200; number++) {
            double peakDb = number == 150 ? 3.9 : 1;
            Row campaign = add("site " + number, "pass", "2026-01-01", "pass", 4 - peakDb);
            List<Row> points = Rows.points(campaign, "centre", 500, i -> i == 321 ? peakDb : Math.sin(i));
            digests.addAll(JudgedCurve.digest(campaign, List.of(new JudgedCurve(points, tolerance, List.of(), 600))));
        }
        Page page = IndexPage.of(fleet(), digests);

        JsonNode series = Rows.chart(page, "overlay", 0).get("series");

        assertThat(series).hasSize(200);
        assertThat(series.at("/0/label").asText()).isEqualTo("site 150");
        assertThat(series.at("/0/y").toString()).contains("3.9");
        assertThat(page.html().length).isLessThan(1_000_000);
    }
}
