package org.oatmill.jobs.kind;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.oatmill.archive.Match;
import org.oatmill.archive.SiteFiles;
import org.oatmill.campaign.CampaignMethod;
import org.oatmill.campaign.CampaignPlan;
import org.oatmill.jobs.analyze.task.Analysis;
import org.oatmill.jobs.report.files.Json;
import org.oatmill.jobs.report.page.Page;
import org.oatmill.jobs.report.section.CampaignSection;
import org.oatmill.jobs.report.section.Judgements;
import org.oatmill.jobs.report.section.ReportFolder;
import org.oatmill.jobs.report.section.SitePage;
import org.oatmill.jobs.report.section.SiteResults;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/**
 * The view of a kind that is judged by campaign. As it stands it gives the kind its analysis, lines in {@code check},
 * campaigns in summary.json and {@code diff}, CSV files, and a section with verdict and method.
 */
@Internal
public abstract class CampaignView implements KindView, KindCheck {
    private final CampaignMethod method;

    protected CampaignView(CampaignMethod method) {
        this.method = method;
    }

    /** For a method that its package hands out in a list. */
    protected CampaignView(String name, List<CampaignMethod> methods) {
        this(methods.stream().filter(one -> one.name().equals(name)).findFirst().orElseThrow());
    }

    /** Adds charts and tables of one campaign, between its verdict and its method. */
    protected void addDetail(SitePage page, Row campaign, Page.Section section) {}

    /** Adds keys of the kind's own to its campaigns' entries in summary.json, which come by name. */
    protected void extend(SiteResults results, Map<String, ObjectNode> campaigns) {}

    @Override
    public CampaignMethod kind() {
        return method;
    }

    @Override
    public List<String> tables() {
        return method.tables();
    }

    @Override
    public Optional<Analysis> analysis() {
        return Optional.empty();
    }

    @Override
    public KindCheck check() {
        return this;
    }

    @Override
    public Stream<Match> needed(SiteFiles site) {
        return site.ofKind(method.name());
    }

    @Override
    public List<String> describe(Trial trial) {
        CampaignPlan plan = CampaignPlan.of(trial.site(), method, LocalDate.MAX);
        return Stream.concat(
                        trial.lines(plan.findings()).stream(),
                        plan.campaigns().parallelStream()
                                .flatMap(campaign -> trial
                                        .lines(
                                                Words.capitalized(method.title()) + " campaign " + campaign.name()
                                                        + ", "
                                                        + Words.count(
                                                                campaign.files().size(), "file"),
                                                campaign.judge(trial.sweepSet(campaign.files())))
                                        .stream()))
                .toList();
    }

    @Override
    public void summarize(SiteResults results, Judgements judgements, ObjectNode summary) {
        Map<String, ObjectNode> entries = new LinkedHashMap<>();
        results.campaigns(method.name())
                .forEach(campaign -> entries.put(
                        campaign.text("campaign"),
                        judgements.describe(method.name(), campaign.text("campaign"), entry(campaign))));
        extend(results, entries);
        summary.putArray(method.name()).addAll(entries.values());
    }

    private ObjectNode entry(Row row) {
        ObjectNode campaign =
                Json.copy(row, Json.object(), "campaign", "verdict", "reasons", "notes", "current", "recomputed");
        Json.copy(
                row,
                campaign,
                "first_date",
                "last_date",
                "valid_until",
                "points",
                "tolerance_db",
                "margin_db",
                "decision_margin_db");
        Json.copy(row, campaign, "decision_rule", "statement", "uncertainty", "method");
        if (row.has("worst_frequency_hz")) {
            ObjectNode worst = campaign.putObject("worst");
            Json.put(worst, method.judgedColumn(), row.get("worst_db"));
            for (String key : new String[] {"frequency_hz", "polarization", "position", "measurement", "tx_height_m"}) {
                Json.put(worst, key, row.get("worst_" + key));
            }
            Json.copy(row, worst, "expanded_db", "coverage_factor", "probability_of_conformity", "monte_carlo");
        }
        return campaign;
    }

    /** Its table of judged points, and its further tables that are named after it. */
    @Override
    public void writeFiles(ReportFolder folder) {
        tables().stream()
                .filter(table -> table.equals(tables().get(0)) || table.startsWith(method.name() + "_"))
                .forEach(folder::csvIfAny);
    }

    @Override
    public void addSection(SitePage page) {
        CampaignSection.add(page, method, (campaign, section) -> addDetail(page, campaign, section));
    }
}
