package org.oatmill.jobs.report.section;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import org.oatmill.campaign.CampaignMethod;
import org.oatmill.compliance.SiteVerdict;
import org.oatmill.compliance.Verdict;
import org.oatmill.jobs.report.page.Block;
import org.oatmill.jobs.report.page.Cell;
import org.oatmill.jobs.report.page.Figures;
import org.oatmill.jobs.report.page.Page;
import org.oatmill.jobs.report.page.PageTable;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/** The section of one kind that is judged by campaign: the latest campaign in full, then the list of all. */
@Internal
public final class CampaignSection {
    /** Several campaigns count if they share a day or have no date, or if an earlier failure stands. */
    private static final int IN_FULL = 3;

    private CampaignSection() {}

    /** The detail adds what the kind shows of one campaign's results, between its verdict and its method. */
    public static void add(SitePage page, CampaignMethod method, BiConsumer<Row, Page.Section> detail) {
        List<Row> campaigns = new ArrayList<>(page.results.campaigns(method.name()));
        if (campaigns.isEmpty()) {
            return;
        }
        Collections.reverse(campaigns);
        Page.Section section = page.page.section(
                method.name(), Words.capitalized(method.title()) + (method.validatesSite() ? " validation" : ""));
        List<Row> deciding =
                campaigns.stream().filter(row -> row.flag("current")).toList();
        List<Row> latest = (deciding.isEmpty() ? SiteVerdict.latest(campaigns) : deciding)
                .stream()
                        .sorted(Comparator.comparing((Row row) -> Verdict.of(row.text("verdict")))
                                .reversed()
                                .thenComparingDouble(row -> Figures.marginDb(row)))
                        .toList();
        for (Row campaign : latest.stream().limit(IN_FULL).toList()) {
            introduce(campaign, CampaignState.of(campaign, page.results.asOf()), page.judgements, section);
            detail.accept(campaign, section);
            section.add(
                    "Method, geometry and decision rule", new Block.Bullets(campaign.texts("method"), "summary.json"));
        }
        if (latest.size() > IN_FULL) {
            section.add(Block.warning("Of the " + latest.size() + " campaigns that count, the " + IN_FULL
                    + " worst are shown in full. All are in summary.json."));
        }
        if (campaigns.size() > 1) {
            section.add("All campaigns", history(page, campaigns));
        }
    }

    private static void introduce(Row campaign, CampaignState standing, Judgements judgements, Page.Section section) {
        section.add(new Block.Heading("Campaign " + campaign.text("campaign") + standing.suffix()));
        if (standing == CampaignState.LAPSED) {
            section.add(Block.warning("This campaign lapsed on " + campaign.text("valid_until")
                    + ". Its results no longer validate the site."));
        }
        Block.Facts facts = new Block.Facts()
                .add("Result", standing.verdict(campaign))
                .add(
                        "Measured",
                        campaign.has("first_date") ? Cell.of(Figures.period(campaign)) : Cell.absent("no date"));
        if (Boolean.FALSE.equals(campaign.get("recomputed"))) {
            facts.add("Source", Cell.of("Not recomputed from sweeps").detailed("the laboratory's own table"));
        }
        if (campaign.has("points")) {
            facts.add("Points judged", Figures.count(campaign.count("points")));
        }
        if (campaign.has("decision_rule")) {
            facts.add("Decision rule", rule(campaign)).add("Statement of conformity", statement(campaign));
        }
        if (campaign.has("worst_db")) {
            addWorst(campaign, facts);
        }
        section.add(facts)
                .add(FindingBlocks.of(judgements.flaws(campaign), campaign.texts("reasons")))
                .add(FindingBlocks.scope(judgements, campaign.text("kind"), campaign.text("campaign")));
        if (!campaign.texts("notes").isEmpty()) {
            section.add(Block.box("notes", List.of(new Block.Bullets(campaign.texts("notes"), "summary.json"))));
        }
    }

    private static void addWorst(Row campaign, Block.Facts facts) {
        String place = Geometry.ofWorst(campaign).sentence(campaign.text("worst_measurement"));
        facts.add("Worst point", Cell.of(worst(campaign)).detailed(place));
        double marginDb = Figures.marginDb(campaign);
        facts.add(
                "Margin",
                Cell.of(Figures.margin(marginDb) + " dB")
                        .detailed(
                                marginDb == campaign.number("margin_db")
                                        ? ""
                                        : Figures.margin(campaign.number("margin_db")) + " dB without the guard band"));
        facts.add("Uncertainty there", uncertainty(campaign));
        facts.add(
                "Probability of conformity",
                campaign.has("probability_of_conformity")
                        ? Cell.of(Figures.probability(campaign.number("probability_of_conformity")))
                                .detailed("of the worst point alone")
                        : Cell.absent("not evaluated"));
        if (campaign.has("monte_carlo")) {
            facts.add("Monte Carlo check", monteCarlo(campaign.text("monte_carlo")));
        }
    }

    private static Cell monteCarlo(String finding) {
        return switch (finding) {
            case "adequate" -> Cell.of("the linear result is adequate");
            case "too_wide" -> Cell.of("the linear result is too wide, and so on the safe side");
            case "too_narrow" ->
                Cell.of("the linear result understates the uncertainty").styled("alarm");
            default -> Cell.absent("not checked: " + Figures.words(finding));
        };
    }

    private static String worst(Row campaign) {
        return Figures.judged(campaign.number("worst_db"), campaign.number("margin_db")) + " dB"
                + (campaign.has("worst_frequency_hz") ? " at " + Words.mhz(campaign.number("worst_frequency_hz")) : "");
    }

    private static Cell statement(Row campaign) {
        return campaign.has("statement")
                ? Cell.of(Figures.words(campaign.text("statement")))
                : Cell.absent("none can be made");
    }

    public static String rule(Row campaign) {
        String rule = campaign.text("decision_rule");
        return rule.equals("four_way") ? "four-way statement" : Figures.words(rule);
    }

    public static Cell uncertainty(Row campaign) {
        return campaign.has("expanded_db")
                ? Cell.of("U = " + Figures.fixed(campaign.number("expanded_db"), 2) + " dB, k = "
                        + Words.number(campaign.number("coverage_factor"), 2))
                : Cell.absent("not evaluated");
    }

    private static PageTable history(SitePage page, List<Row> campaigns) {
        PageTable grid = new PageTable("", "summary.json", "Campaign", "Standing", "Result", "Margin, dB", "Why");
        for (Row campaign : campaigns) {
            CampaignState standing = CampaignState.of(campaign, page.results.asOf());

            grid.add(
                    Cell.of(campaign.text("campaign"))
                            .styled("name")
                            .detailed(
                                    campaign.text("campaign").equals(Figures.period(campaign))
                                            ? ""
                                            : Figures.period(campaign)),
                    Cell.of(Words.of(standing))
                            .styled(standing == CampaignState.CURRENT ? "strong" : "absent")
                            .styled("unbroken"),
                    standing.verdict(campaign),
                    Cell.margin(Figures.marginDb(campaign)),
                    FindingBlocks.brief(page.judgements.flaws(campaign))
                            .map(cell -> cell.detailed(""))
                            .orElseGet(() -> Cell.lines(campaign.texts("reasons"))));
        }
        return grid;
    }
}
