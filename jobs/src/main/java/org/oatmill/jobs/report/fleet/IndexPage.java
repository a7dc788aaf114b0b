package org.oatmill.jobs.report.fleet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.oatmill.compliance.Verdict;
import org.oatmill.jobs.engine.Software;
import org.oatmill.jobs.kind.Kinds;
import org.oatmill.jobs.report.page.Block;
import org.oatmill.jobs.report.page.Cell;
import org.oatmill.jobs.report.page.Page;
import org.oatmill.jobs.report.page.PageTable;
import org.oatmill.jobs.report.section.FindingBlocks;
import org.oatmill.jobs.report.site.VerdictSection;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/** The page of all sites. */
@Internal
public final class IndexPage {
    static final int MOST_SITES = 2000;

    private static final int URGENT = 10;
    private static final int SHOWN_REASONS = 3;

    private IndexPage() {}

    public static Page of(Fleet fleet, List<Row> overlays) {
        int count = fleet.members.size();
        long simulated = fleet.members.stream()
                .filter(member -> member.site().flag("simulated"))
                .count();
        Page page = new Page(new Page.Head(
                "Archive report",
                count == 0 ? "Inventory of files" : "Test sites",
                fleet.asOf()
                        .map(day -> Words.count(count, "site") + " · as of " + day)
                        .orElse("The archive has no site.yaml, so nothing is judged. “oatmill init” drafts one."),
                simulated == 0
                        ? ""
                        : simulated == count
                                ? "No real site was measured; this report is no evidence of conformity."
                                : "That holds for " + simulated + " of the " + count
                                        + " sites, each marked “simulated”.",
                fleet.reportId(),
                ""));
        if (count > 0) {
            addAttention(fleet, page.section("attention", "What needs attention first"));
            page.section("sites", "Sites").add(sites(fleet));
            page.section("margins", "Margin by band").add(HeatMap.of(fleet));
            page.section("overlay", "Sites at the same geometry").add(Overlays.charts(fleet, overlays));
        }
        addFiles(fleet, page.section("files", "Files"));
        Block.Facts record = new Block.Facts()
                .add("Report id", Cell.code(page.head.reportId()))
                .add("Software", "Oatmill " + Software.version())
                .add("Archive, SHA-256", Cell.code(fleet.files.sha256()))
                .add("For programs", Cell.of(FleetFiles.JSON).linked(FleetFiles.JSON))
                .add("For spreadsheets", Cell.of(FleetFiles.CSV).linked(FleetFiles.CSV));
        page.section("record", "Record").add(Block.box("single", List.of(record)));
        return page;
    }

    private static void addAttention(Fleet fleet, Page.Section section) {
        Block.Facts counts = new Block.Facts();
        for (Verdict verdict : List.of(Verdict.FAIL, Verdict.INCOMPLETE, Verdict.RESTRICTED, Verdict.PASS)) {
            long count = fleet.count(verdict);
            long conditional = fleet.members.stream()
                    .filter(member -> member.verdict() == verdict && member.isConditional())
                    .count();
            counts.add(
                    Words.capitalized(Words.of(verdict)),
                    Cell.count(count)
                            .styled(count > 0 ? Words.of(verdict) : "absent")
                            .detailed(conditional > 0 ? conditional + " conditional" : ""));
        }
        section.add(Block.box("tiles", List.of(counts)));
        List<Attention> items = Attention.of(fleet);
        if (items.isEmpty()) {
            section.add(Block.text("Nothing: every site passes, none is due soon, and no file was rejected."));
        }
        long invalid = fleet.count(Verdict.FAIL) + fleet.count(Verdict.INCOMPLETE);
        int urgent = (int) Math.min(items.size(), Math.max(URGENT, invalid));
        section.add(attention(fleet, items.subList(0, urgent)));
        section.add(Block.folded(
                items.size() - urgent + " more, less urgent", attention(fleet, items.subList(urgent, items.size()))));
    }

    private static PageTable attention(Fleet fleet, List<Attention> items) {
        Map<String, Cell> links = new HashMap<>();
        fleet.members.forEach(member -> links.put(member.id(), member.link()));
        PageTable grid = new PageTable("", FleetFiles.JSON, "Topic", "Site", "What was found").atMost(MOST_SITES);
        items.forEach(item ->
                grid.add(Cell.badge(item.topic()), links.getOrDefault(item.site(), Cell.absent("–")), found(item)));
        return grid;
    }

    private static Cell found(Attention item) {
        return FindingBlocks.brief(item.flaws())
                .orElseGet(() -> Cell.reasons(item.reasons(), SHOWN_REASONS, "the site's report"));
    }

    private static PageTable sites(Fleet fleet) {
        List<String> columns = new ArrayList<>(List.of("Site", "Verdict", "Margin, dB", "Last validation", "Next due"));
        Kinds.keyFigures().forEach(figure -> columns.add(figure.heading()));
        columns.add("Rejected files");
        boolean owned = fleet.members.stream().anyMatch(member -> member.site().has("owner"));
        boolean tagged = fleet.members.stream()
                .anyMatch(member -> !member.site().texts("tags").isEmpty());
        columns.addAll(owned ? List.of("Owner") : List.of());
        columns.addAll(tagged ? List.of("Tags") : List.of());
        PageTable grid = new PageTable("", FleetFiles.CSV, columns.toArray(String[]::new))
                .styled("sortable filterable")
                .atMost(MOST_SITES);
        for (Fleet.Member member : fleet.members) {
            Row site = member.site();
            List<Cell> cells = new ArrayList<>(List.of(
                    member.link()
                            .detailed(member.id()
                                    + (site.flag("simulated") ? " · simulated" : "")
                                    + (fleet.asOf().orElseThrow().equals(member.asOf())
                                            ? ""
                                            : " · as of " + member.asOf())),
                    member.badge(),
                    VerdictSection.margin(site, ""),
                    Cell.date(site.text("last_validation")),
                    VerdictSection.due(site)));
            cells.addAll(member.figures().values());
            cells.add(Cell.count(site.count("files_rejected")));
            cells.addAll(owned ? List.of(Cell.of(site.text("owner"))) : List.of());
            cells.addAll(tagged ? List.of(Cell.of(String.join(", ", site.texts("tags")))) : List.of());
            grid.add(cells.toArray());
        }
        return grid;
    }

    private static void addFiles(Fleet fleet, Page.Section section) {
        FileCensus files = fleet.files;
        PageTable grid = new PageTable(
                "Rejected files were recognised but are unreadable; skipped ones hold no measurement.",
                "the table files",
                "Format",
                "Ingested",
                "Rejected",
                "Skipped");
        files.byFormat.forEach((format, counts) -> grid.add(
                format.isEmpty() ? Cell.absent("none recognised") : format,
                Cell.count(counts.getOrDefault("ingested", 0L)),
                Cell.count(counts.getOrDefault("rejected", 0L)),
                Cell.count(counts.getOrDefault("skipped", 0L))));
        grid.add(
                Cell.of("All files").styled("strong"),
                Cell.count(files.count("ingested")).styled("strong"),
                Cell.count(files.count("rejected")).styled("strong"),
                Cell.count(files.count("skipped")).styled("strong"));
        section.add(grid);
        files.outsideSites.describe(section, fleet.members.isEmpty() ? "" : " outside any site");
    }
}
