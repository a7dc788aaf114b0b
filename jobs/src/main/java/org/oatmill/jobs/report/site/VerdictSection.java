package org.oatmill.jobs.report.site;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.oatmill.campaign.CampaignMethod;
import org.oatmill.compliance.Standing;
import org.oatmill.compliance.Verdict;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Placement;
import org.oatmill.finding.Scope;
import org.oatmill.finding.Showing;
import org.oatmill.jobs.kind.Kinds;
import org.oatmill.jobs.report.page.Block;
import org.oatmill.jobs.report.page.Cell;
import org.oatmill.jobs.report.page.Figures;
import org.oatmill.jobs.report.page.Page;
import org.oatmill.jobs.report.page.PageTable;
import org.oatmill.jobs.report.section.CampaignSection;
import org.oatmill.jobs.report.section.CampaignState;
import org.oatmill.jobs.report.section.FindingBlocks;
import org.oatmill.jobs.report.section.Judgements;
import org.oatmill.jobs.report.section.SitePage;
import org.oatmill.jobs.report.section.SiteResults;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/** The verdict, its reasons, and the campaigns on which it rests. */
@Internal
public final class VerdictSection {

    private VerdictSection() {}

    static void add(SitePage page) {
        SiteResults results = page.results;
        Row site = results.site();
        String verdict = site.text("verdict");
        Page.Section section = page.page.section("verdict", "Verdict");
        boolean conditional = isValid(site) && isConditional(results.rows("campaigns"));
        List<Row> bands = results.rows("bands");
        boolean excluding = hasExclusions(results.rows("campaigns"), bands);

        section.add(Block.box(
                "verdict " + (conditional ? "conditional_pass" : verdict),
                List.of(
                        new Block.Text("word", Words.capitalized(verdict) + (conditional ? " (conditional)" : "")),
                        new Block.Text("meaning", meaning(site, conditional, excluding)),
                        FindingBlocks.of(flaws(page.judgements), site.texts("reasons")))));
        Block.Facts tiles = new Block.Facts()
                .add("Smallest margin", margin(site, " dB"))
                .add("Last validation", Cell.date(site.text("last_validation")))
                .add("Next due", due(site));
        Kinds.keyFigures()
                .forEach(figure -> tiles.add(figure.heading(), figure.cell().apply(results)));
        section.add(Block.box("tiles", List.of(tiles.add("Rejected files", Cell.count(site.count("files_rejected"))))));
        section.add("Campaigns on which the verdict rests", basis(page));
        section.add("What site.yaml lets pass, and why", accepted(page.judgements));
        List<String> notes = new ArrayList<>(site.texts("notes"));
        Kinds.concerns(results).forEach(concern -> notes.addAll(concern.sentences()));
        results.rows("anomalies").forEach(anomaly -> notes.add(anomaly.text("text")));
        notes.removeIf(note -> site.texts("reasons").stream().anyMatch(reason -> reason.contains(note)));
        section.add(
                "Notes that do not bear on the verdict", new Block.Bullets(notes, "the tables sites and anomalies"));
    }

    private static String meaning(Row site, boolean conditional, boolean excluding) {
        if (!site.texts("configuration_errors").isEmpty()) {
            return "The site was not analysed, because its configuration has mistakes.";
        }
        String meets = "The site meets its validation criteria"
                + (excluding && site.text("verdict").equals("pass")
                        ? " outside the frequencies that the laboratory excluded"
                        : "")
                + (conditional ? ", though some points lie within the guard band" : "");
        return switch (Verdict.of(site.text("verdict"))) {
            case PASS -> meets + ".";
            case RESTRICTED -> meets + ", but it cannot be used at every frequency.";
            case INCOMPLETE ->
                "The site cannot be declared valid: something required is missing, in doubt or has lapsed.";
            case FAIL -> "The site does not meet its validation criteria.";
        };
    }

    public static boolean isConditional(List<Row> campaigns) {
        return campaigns.stream()
                .anyMatch(row -> row.flag("current") && row.text("statement").equals("conditional_pass"));
    }

    public static boolean hasExclusions(List<Row> campaigns, List<Row> bands) {
        return bands.stream()
                .filter(band -> band.number("excluded_points") > 0)
                .anyMatch(
                        band -> campaigns.stream().anyMatch(row -> row.flag("current") && SiteResults.isOf(row, band)));
    }

    /** A verdict says nothing of other frequencies or distances. */
    private static Cell scope(Row campaign, Judgements judgements) {
        Scope judged = judgements.scope(campaign, Showing.JUDGED);
        if (judged.isEmpty()) {
            return Cell.absent("–");
        }
        List<String> details = new ArrayList<>(judged.placements().stream()
                .map(placement -> Figures.metres("at ", placement.distanceM()))
                .filter(distance -> !distance.isEmpty())
                .distinct()
                .toList());
        judged.placements().stream()
                .map(Placement::position)
                .filter(position -> !position.isEmpty())
                .distinct()
                .forEach(details::add);
        if (!judgements.scope(campaign, Showing.OPEN).isEmpty()) {
            details.add("in part");
        }
        if (!judgements.scope(campaign, Showing.EXCLUDED).isEmpty()) {
            details.add("with exclusions");
        }
        return Cell.of(FindingBlocks.frequencies(judged.bands())).styled("name").detailed(String.join(", ", details));
    }

    /** The findings behind a site's verdict, worded as its reasons are. */
    public static List<Flaw> flaws(Judgements judgements) {
        return judgements.ofVerdict().stream()
                .map(found -> found.kind().isEmpty()
                        ? found.flaw()
                        : found.flaw()
                                .saying(Kinds.title(found.kind()) + " campaign " + found.name() + ": "
                                        + found.flaw().text()))
                .toList();
    }

    private static PageTable accepted(Judgements judgements) {
        Map<List<String>, List<Judgements.Found>> byReason = judgements.accepted().stream()
                .collect(Collectors.groupingBy(
                        found -> List.of(
                                Words.of(found.flaw().code()), found.flaw().accepted()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        PageTable grid = new PageTable("", "summary.json", "Finding", "The laboratory's reason", "In", "Files")
                .atMost(byReason.size());
        byReason.forEach((key, all) -> grid.add(
                Cell.code(key.get(0)).styled("unbroken"),
                key.get(1),
                Words.list(all.stream()
                        .map(found -> found.kind().isEmpty() ? "the site" : found.name())
                        .distinct()
                        .toList()),
                Cell.code(Words.list(all.stream()
                        .flatMap(found -> found.flaw().files().stream())
                        .distinct()
                        .toList()))));
        return grid;
    }

    /** A site's margin, with whatever keeps it from meaning that the site is within its tolerance. */
    public static Cell margin(Row site, String unit) {
        double marginDb = Figures.marginDb(site);
        if (Double.isNaN(marginDb)) {
            return Cell.absent("no result").styled("number");
        }
        Cell cell = Cell.number(marginDb, Figures.margin(marginDb) + unit);
        if (Standing.hasLapsed(site, site.date("as_of").orElseThrow())) {
            return cell.styled("absent").detailed("lapsed");
        }
        return marginDb < 0
                ? cell.styled("alarm")
                : switch (Verdict.of(site.text("verdict"))) {
                    case FAIL -> cell.styled("alarm").detailed("yet a criterion fails");
                    case INCOMPLETE -> cell.styled("absent").detailed("of what was judged");
                    case PASS, RESTRICTED -> cell;
                };
    }

    /** A site that fails or is incomplete is due at once, however recent its last campaign. */
    public static LocalDate nextDue(Row site) {
        LocalDate asOf = site.date("as_of").orElseThrow();
        return site.date("valid_until")
                .filter(day -> isValid(site) || day.isBefore(asOf))
                .orElse(asOf);
    }

    public static Cell due(Row site) {
        String day = nextDue(site).toString();
        if (isValid(site)) {
            return Cell.date(day);
        }
        return day.equals(site.text("as_of"))
                ? Cell.of("now").styled("alarm").ordered(day)
                : Cell.date(day).styled("alarm").detailed("overdue");
    }

    public static boolean isValid(Row site) {
        return Verdict.of(site.text("verdict")).compareTo(Verdict.RESTRICTED) <= 0;
    }

    private static PageTable basis(SitePage page) {
        SiteResults results = page.results;
        PageTable grid = new PageTable(
                "",
                "summary.json",
                "Method",
                "Campaign",
                "Covers",
                "Result",
                "Margin, dB",
                "Decision rule",
                "Uncertainty");
        for (CampaignMethod method : Kinds.campaignMethods()) {
            for (Row campaign : results.campaigns(method.name())) {
                CampaignState standing = CampaignState.of(campaign, results.asOf());
                if (standing.isLatest()) {
                    grid.add(
                            Cell.of(Words.capitalized(method.title())).linked("#" + method.name()),
                            Cell.of(campaign.text("campaign"))
                                    .styled("name")
                                    .detailed(standing.suffix().strip()),
                            scope(campaign, page.judgements),
                            standing.verdict(campaign),
                            Cell.margin(Figures.marginDb(campaign)),
                            CampaignSection.rule(campaign),
                            CampaignSection.uncertainty(campaign));
                }
            }
        }
        return grid;
    }
}
