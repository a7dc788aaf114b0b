package org.oatmill.jobs.report.fleet;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.collections4.ListUtils;
import org.oatmill.compliance.Verdict;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Flaw;
import org.oatmill.jobs.engine.Software;
import org.oatmill.jobs.kind.KindView;
import org.oatmill.jobs.kind.Kinds;
import org.oatmill.jobs.report.files.SiteFolder;
import org.oatmill.jobs.report.page.Cell;
import org.oatmill.jobs.report.page.Figures;
import org.oatmill.jobs.report.section.Judgements;
import org.oatmill.jobs.report.section.SitePage;
import org.oatmill.jobs.report.section.SiteResults;
import org.oatmill.jobs.report.site.VerdictSection;
import org.oatmill.jobs.store.Part;
import org.oatmill.jobs.store.Store;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;

/** The small tables of all sites, from which the index, fleet.json and fleet.csv are made. */
@Internal
public final class Fleet {
    /** The worst verdict first, and within it the smallest margin. */
    final List<Member> members = new ArrayList<>();

    final List<Row> anomalies;
    final FileCensus files;

    /**
     * One site, with its rows of the small tables.
     *
     * @param latest the campaigns on which its verdict rests
     * @param bands those of these campaigns
     * @param figures its key figures, by their columns
     * @param flaws the findings behind its verdict
     */
    record Member(
            Row site,
            List<Row> latest,
            List<Row> bands,
            List<Row> drift,
            Map<String, Cell> figures,
            List<KindView.Concern> concerns,
            List<Flaw> flaws,
            String reportId) {
        String id() {
            return site.text("site");
        }

        String name() {
            return SitePage.name(site);
        }

        Verdict verdict() {
            return Verdict.of(site.text("verdict"));
        }

        LocalDate asOf() {
            return site.date("as_of").orElseThrow();
        }

        /** The campaign that a row of another table belongs to, if it is among the latest. */
        Optional<Row> campaignOf(Row row) {
            return latest.stream()
                    .filter(campaign -> SiteResults.isOf(campaign, row))
                    .findFirst();
        }

        Cell link() {
            boolean unsaid = site.flag("simulated") && !name().contains("simulated");
            return Cell.of(name()).linked(SiteFolder.link(id())).styled("site").detailed(unsaid ? "simulated" : "");
        }

        boolean isConditional() {
            return VerdictSection.isValid(site) && VerdictSection.isConditional(latest);
        }

        Cell badge() {
            Cell badge = Cell.badge(site.text("verdict"));
            List<String> provisos = new ArrayList<>();
            if (isConditional()) {
                provisos.add("conditional");
            }
            if (VerdictSection.isValid(site) && VerdictSection.hasExclusions(latest, bands)) {
                provisos.add("with exclusions");
            }
            if (VerdictSection.isValid(site)
                    && flaws.stream()
                            .anyMatch(flaw -> flaw.effect() == Effect.LIMITS
                                    && !flaw.accepted().isEmpty())) {
                provisos.add("with accepted findings");
            }
            return badge.styled(isConditional() ? "conditional_pass" : "").detailed(String.join(", ", provisos));
        }
    }

    public Fleet(Store store, FileCensus files) {
        this.files = files;
        anomalies = store.read("anomalies");
        Map<String, List<Row>> campaigns = bySite(store, "campaigns");
        Map<String, List<Row>> findings = bySite(store, "findings");
        Map<String, List<Row>> bands = bySite(store, "bands");

        Map<String, List<Row>> drift = bySite(store, "drift");
        Map<String, List<Part>> parts = store.parts(part -> part.table() != null && part.site() != null).stream()
                .collect(Collectors.groupingBy(Part::site));
        for (Row site : store.read("sites")) {
            String id = site.text("site");
            List<Row> latest = campaigns.getOrDefault(id, List.of()).stream()
                    .filter(row -> row.flag("current"))
                    .toList();
            SiteResults results = new SiteResults(
                    site,
                    ListUtils.union(latest, findings.getOrDefault(id, List.of())),
                    files.of(site),
                    parts.getOrDefault(id, List.of()),
                    store.workspace());
            Map<String, Cell> figures = new LinkedHashMap<>();
            Kinds.keyFigures()
                    .forEach(
                            figure -> figures.put(figure.column(), figure.cell().apply(results)));
            members.add(new Member(
                    site,
                    latest,
                    bands.getOrDefault(id, List.of()).stream()
                            .filter(band -> latest.stream().anyMatch(campaign -> SiteResults.isOf(campaign, band)))
                            .toList(),
                    drift.getOrDefault(id, List.of()),
                    figures,
                    Kinds.concerns(results),
                    VerdictSection.flaws(new Judgements(results)),
                    SitePage.reportId(
                            site,
                            anomalies.stream()
                                    .filter(row -> row.texts("sites").contains(id))
                                    .toList())));
        }
        members.sort(Comparator.comparing(Member::verdict)
                .reversed()
                .thenComparingDouble(member -> Figures.marginDb(member.site()))
                .thenComparing(Member::id));
    }

    private static Map<String, List<Row>> bySite(Store store, String table) {
        return store.read(table).stream().collect(Collectors.groupingBy(row -> row.text("site")));
    }

    /** The latest as-of date. A site that a run left out keeps an earlier one. */
    Optional<LocalDate> asOf() {
        return members.stream().map(Member::asOf).max(Comparator.naturalOrder());
    }

    public long count(Verdict verdict) {
        return members.stream().filter(member -> member.verdict() == verdict).count();
    }

    String reportId() {
        List<String> facts = new ArrayList<>(List.of(Software.version(), files.sha256()));
        members.forEach(member -> facts.add(member.reportId()));
        return SitePage.id(facts);
    }
}
