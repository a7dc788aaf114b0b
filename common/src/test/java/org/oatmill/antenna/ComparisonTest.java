package org.oatmill.antenna;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.math3.util.Precision;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oatmill.archive.Site;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.table.Row;
import org.oatmill.testing.Judged;
import org.oatmill.testing.Lab;

class ComparisonTest {
    @TempDir
    Path folder;

    private Lab host(String reference, String... participants) {
        return new Lab(folder)
                .write("site.yaml", "site: host\nmeasurements:\n  - name: round\n")
                .rule(
                        "kind: comparison",
                        "reference: " + reference,
                        "participants: [" + String.join(", ", participants) + "]");
    }

    private static String table(String name, double expandedDb) {
        return "{name: " + name + ", file: " + name + ".csv, uncertainty_db: " + expandedDb + "}";
    }

    private static Judged is(Lab lab, String verdict, Code... codes) {
        Judged judged = Range.studied(lab);
        Row summary = judged.table("comparison_summary").get(0);
        assertThat(summary.text("verdict")).as("%s", summary).isEqualTo(verdict);
        assertThat(Range.flaws(judged).map(Flaw::code).toList())
                .as("%s", summary)
                .containsAll(List.of(codes))
                .doesNotContain(Code.SOFTWARE_FAULT);
        if (!judged.table("comparison").isEmpty()) {
            Range.assertTraced(judged, "comparison", "participant", "difference_db");
        }
        return judged;
    }

    /** The factors of B were printed rounded, and its En from those before rounding. */
    @ParameterizedTest
    @CsvSource({"a, 1.5, 5, 0.015", "b, 1.3, 6, 0.05", "c, 1.2, 7, 0.015"})
    void givesThePublishedEn(String laboratory, double expandedDb, int column, double tolerance) throws IOException {
        String printed = IOUtils.resourceToString("/reference/antenna-comparison.csv", StandardCharsets.UTF_8);
        Lab lab = host(
                        "ref",
                        "{name: ref, file: all.csv, column: af_reference, uncertainty_db: 0.69}",
                        "{name: x, file: all.csv, column: af_lab_" + laboratory + ", uncertainty_db: " + expandedDb
                                + "}")
                .write("all.csv", printed);
        double[] en = printed.lines()
                .filter(line -> Character.isDigit(line.charAt(0)))
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column]))
                .toArray();

        assertThat(is(lab, "pass").column("comparison", "en")).hasSize(57).containsExactly(en, within(tolerance));
    }

    @Test
    void theWeightedMeanAllowsForEachShare() {
        Lab lab = host(
                        "weighted_mean",
                        table("p", 0.6),
                        "{name: q, file: q.csv, uncertainty_db: 1.2, coverage_factor: 3}",
                        table("r", 1).replace("}", ", in_mean: false}"))
                .table("p.csv", "AF (dB/m)", mhz -> 10, 30)
                .table("q.csv", "AF (dB/m)", mhz -> 11.1, 30)
                .table("r.csv", "AF (dB/m)", mhz -> 10, 30);

        Judged judged = is(lab, "fail", Code.OUT_OF_TOLERANCE, Code.CAVEAT);

        // With u = 0.3 and 0.4 the weights are 0.64 and 0.36, u_ref is 0.24, and each of the two has their mutual En.
        assertThat(judged.column("comparison", "weight")).containsExactly(new double[] {0.64, 0.36, 0}, within(1e-9));
        assertThat(judged.column("comparison", "en"))
                .containsExactly(new double[] {-1.1, 1.1, -0.396 / Math.hypot(1, 0.48)}, within(1e-9));
    }

    @Test
    void theFinerGridIsInterpolatedAndNothingIsExtrapolated() {
        Lab lab = host("p", table("p", 0.6), table("q", 0.8), table("r", 0.8))
                .table("p.csv", "AF (dB/m)", mhz -> mhz / 10, 30, 40, 50, 60, 70)
                .table("q.csv", "AF (dB/m)", mhz -> mhz / 10 + 0.5, 15, 35, 55, 75)
                .table("r.csv", "AF (dB/m)", mhz -> mhz / 10 + 0.5, 47, 52, 57, 62);

        Judged judged = is(lab, "pass", Code.CAVEAT).has("comparison", "en", 0.5);

        assertThat(judged.column("comparison", "frequency_hz")).containsExactly(35e6, 55e6, 50e6, 60e6);
        is(lab.rule("band_mhz: [30, 70]"), "incomplete", Code.NOT_COVERED);
        is(lab.edit("band_mhz: [30, 70]", "frequencies_mhz: [50, 72]"), "incomplete", Code.NOT_COVERED);
    }

    @Test
    void aLargerCoverageFactorEarnsNoPass() {
        Lab lab = host("p", table("p", 0.6), table("q", 1.2).replace("}", ", coverage_factor: 3}"))
                .table("p.csv", "AF (dB/m)", mhz -> 10, 30)
                .table("q.csv", "AF (dB/m)", mhz -> 11.1, 30);

        is(lab, "fail").has("comparison", "en", 1.1).has("comparison", "expanded_db", 0.8);
    }

    @Test
    void onlyAColumnOfItsOwnInDecibelsIsAnUncertainty() {
        Lab lab = host(
                        "p",
                        table("p", 0.6),
                        "{name: q, file: q.csv, uncertainty_column: U}",
                        "{name: r, file: r.csv, uncertainty_column: AF}")
                .table("p.csv", "AF (dB/m)", mhz -> 10, 30)
                .write("q.csv", "Frequency (MHz),AF (dB/m),U (%)\n30,13,12\n")
                .table("r.csv", "AF (dB/m)", mhz -> 13, 30);

        assertThat(Range.flaws(is(lab, "incomplete")).filter(flaw -> flaw.code() == Code.CERTIFICATE_UNUSABLE))
                .flatMap(Flaw::files)
                .containsExactly("q.csv", "r.csv");
    }

    @Test
    void aResultIsNotComparedWithItsOwnCorrectionTable() {
        Range range = Range.of(folder.resolve("one"), "c_rtm");
        Lab lab = host("p", table("p", 0.8), "{name: one, site: lab, measurement: own, uncertainty_db: 1}")
                .write("p.csv", FactorTable.text(range.points("a"), false));

        is(lab, "incomplete", Code.COPY);
    }

    @Test
    void anUnreadableLaterCampaignIsNotPassedOver() {
        Range.of(folder.resolve("one"), "c_rtm").lab().write("antennas/2025-11-11.zip", "PK\3\4 cut short");
        Lab lab = host("p", table("p", 0.8), "{name: one, site: lab, measurement: own, uncertainty_db: 1}")
                .table("p.csv", "AF (dB/m)", mhz -> Range.factorDb("a", mhz) - 0.5, 30, 100);

        is(lab, "incomplete", Code.FILE_UNREADABLE);
        is(lab.edit("site: lab,", "site: lab, campaign: " + Range.DAY + ","), "pass");
    }

    @ParameterizedTest
    @CsvSource({"1, 0, incomplete", "3, 0, incomplete", "3, 0.1, pass"})
    void aTableThatWasSavedAgainIsNoResultOfItsOwn(int decimals, double offsetDb, String verdict) {
        double[] atMhz = IntStream.range(30, 60).asDoubleStream().toArray();
        is(
                host("p", table("p", 0.6), table("q", 0.8))
                        .table("p.csv", "AF (dB/m)", mhz -> Range.factorDb("c", mhz), atMhz)
                        .table(
                                "q.csv",
                                "AF (dB/m)",
                                mhz -> Precision.round(Range.factorDb("c", mhz) + offsetDb, decimals),
                                atMhz),
                verdict);
    }

    @Test
    void gainsAndFactorsCanBeMixed() {
        Lab lab = host("p", table("p", 0.6), table("q", 0.8))
                .rule("quantity: gain")
                .table("p.csv", "AF (dB/m)", mhz -> Range.factorDb("a", mhz), 30, 40)
                .table("q.csv", "Gain (dBi)", mhz -> Range.gainDbi("a", mhz) + 0.5, 30, 40);

        is(lab, "pass").has("comparison", "en", 0.5);
    }

    @Test
    void whatCannotBeComparedEarnsNoPass() {
        Lab lab = host(
                        "p",
                        table("p", 1),
                        table("apart", 1),
                        table("lost", 1),
                        table("copy", 1),
                        "{name: bare, file: bare.csv, uncertainty_column: U}",
                        "{name: far, site: nowhere, measurement: x}")
                .table("p.csv", "AF (dB/m)", mhz -> 10, 30, 40)
                .table("copy.csv", "AF (dB/m)", mhz -> 10, 30, 40)
                .table("apart.csv", "AF (dB/m)", mhz -> 10, 50, 60)
                .write("bare.csv", "Frequency (MHz),AF (dB/m),U (dB)\n30,10,1\n40,10,0\n");

        Judged judged = is(
                lab,
                "incomplete",
                Code.NOTHING_JUDGED,
                Code.CERTIFICATE_UNUSABLE,
                Code.COPY,
                Code.UNCERTAINTY_MISSING,
                Code.CONFIGURATION);

        assertThat(judged.table("comparison_participants"))
                .map(row -> row.text("verdict"))
                .doesNotContain("pass");
    }

    @Test
    void sitesAreComparedByTheirDeviations() {
        Lab.in(folder.resolve("one"))
                .campaign("2024-01-01", 3)
                .campaign(Lab.DAY, 1)
                .campaign("2027-01-01", 2);
        Lab.in(folder.resolve("two")).campaign(Lab.DAY, 0.5).edit("site: lab", "site: two");
        Lab lab = host(
                        "two",
                        "{name: one, site: lab, measurement: bicon, polarization: vertical, uncertainty_db: 0.8}",
                        "{name: two, site: two, measurement: bicon, polarization: V, uncertainty_db: 0.6}")
                .rule("quantity: deviation");

        Judged judged = is(lab, "pass", Code.CAVEAT).has("comparison", "en", 0.5);

        assertThat(judged.table("findings")).singleElement().matches(row -> row.flag("later_data"));
        is(lab.edit("site: lab,", "site: lab, campaign: 2024-01-01,"), "fail", Code.OUT_OF_TOLERANCE);
        is(lab.edit("polarization: V, ", ""), "incomplete", Code.INPUT_UNCLEAR);
        is(lab.edit("quantity: deviation", "quantity: gain"), "incomplete", Code.INPUT_UNCLEAR);
    }

    @Test
    void sitesTakePartByTagOrPattern() {
        Lab.named("site-1", folder).campaign(Lab.DAY, 1).edit("timezone", "tags: [Asia]\ntimezone");
        Lab.named("site-2", folder).campaign(Lab.DAY, 0.5).edit("timezone", "tags: asia\ntimezone");
        Lab.named("site-3", folder).campaign(Lab.DAY, 3);
        Lab lab = host("site-2", "{tag: asia, measurement: bicon, polarization: V, uncertainty_db: 1}")
                .rule("quantity: deviation");

        assertThat(is(lab, "pass").has("comparison", "en", 0.5 / Math.sqrt(2)).table("comparison_participants"))
                .map(row -> row.text("participant"))
                .containsExactly("site-1", "site-2");
        is(lab.edit("tag: asia", "sites: site-*"), "fail", Code.OUT_OF_TOLERANCE);
        is(lab.edit("site-*", "hall-*"), "incomplete", Code.CONFIGURATION);
    }

    @Test
    void aSiteWithAMistakeDoesNotDropOutOfItsGroup() {
        Lab.named("site-1", folder).edit("timezone", "tag: [asia]\ntimezone");
        List<Site> sites = Range.archive(host("weighted_mean", "{tag: asia, measurement: bicon}"))
                .sites();

        assertThat(Study.peers(sites.get(0), sites)).containsExactly("site-1");
    }

    @Test
    void anIncompleteCalibrationEarnsNoPass() {
        Range range = Range.of(folder.resolve("one"), "c_rtm").budget("contributions: [{name: u, value: 0.3, k: 1}]");
        Lab lab = host("p", table("p", 0.8), "{name: one, site: lab, measurement: own}")
                .table("p.csv", "AF (dB/m)", mhz -> Range.factorDb("a", mhz) - 0.5, 30, 100);
        is(lab, "pass").has("comparison", "en", 0.5);

        range.lab().table(Range.PAIRS + "after.csv", "Level (dBuV)", mhz -> mhz == 50 ? 99 : 99.95, Lab.MHZ);
        is(lab, "incomplete", Code.DRIFT);
    }

    @Test
    void mistakesInTheRuleAreLocated() {
        Lab lab = host("nobody", "{name: p, file: p.csv, antenna: a}", "{name: p, site: lab}");

        assertThat(Range.archive(lab).problems().toString())
                .contains(
                        "expected one of weighted_mean, p",
                        "expected a name of its own",
                        "expected either uncertainty_db or uncertainty_column",
                        "expected it only with site",
                        "expected either file, or site and measurement");
    }
}
