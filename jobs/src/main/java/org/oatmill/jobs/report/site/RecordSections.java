package org.oatmill.jobs.report.site;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oatmill.compliance.Standing;
import org.oatmill.jobs.engine.Software;
import org.oatmill.jobs.kind.KindView;
import org.oatmill.jobs.kind.Kinds;
import org.oatmill.jobs.report.page.Block;
import org.oatmill.jobs.report.page.Cell;
import org.oatmill.jobs.report.page.Figures;
import org.oatmill.jobs.report.page.Page;
import org.oatmill.jobs.report.page.PageTable;
import org.oatmill.jobs.report.section.CampaignState;
import org.oatmill.jobs.report.section.SitePage;
import org.oatmill.jobs.report.section.SiteResults;
import org.oatmill.table.Row;
import org.oatmill.text.Words;

/** The sections that make a report traceable: equipment, files, software and hashes. */
final class RecordSections {
    private static final String INPUTS = "the table inputs";
    private static final int HASHES = 100;
    private static final int OTHER_HASHES = 10;

    private final SiteResults results;
    private final Set<List<String>> latest;
    private final List<String> listedElsewhere = Kinds.views().stream()
            .filter(KindView::listsItsInputs)
            .map(view -> view.kind().name())
            .toList();
    private final Map<List<String>, Use> equipment = new LinkedHashMap<>();
    private final Map<String, String> campaignHashes = new LinkedHashMap<>();
    private final Map<String, String> otherHashes = new LinkedHashMap<>();

    /** A piece of equipment with one certificate, or a table, and what it was used for. */
    private static final class Use {
        final Row input;
        final Set<String> latest = new LinkedHashSet<>();
        final Set<String> earlier = new LinkedHashSet<>();

        Use(Row input) {
            this.input = input;
        }
    }

    private RecordSections(SiteResults results) {
        this.results = results;
        this.latest = results.rows("campaigns").stream()
                .filter(row -> CampaignState.of(row, results.asOf()) != CampaignState.SUPERSEDED)
                .map(RecordSections::campaignOf)
                .collect(Collectors.toSet());
        results.stream("inputs", this::add);
    }

    private static List<String> campaignOf(Row row) {
        return List.of(row.text("kind"), row.text("campaign"));
    }

    static void add(SitePage page) {
        RecordSections records = new RecordSections(page.results);
        Row site = page.results.site();
        page.page
                .section("equipment", "Equipment")
                .add(records.equipment(true))
                .add(Block.folded("Used only in superseded campaigns", records.equipment(false)));
        Page.Section files = page.page.section("files", "Files");
        files.add(Block.text("In the site's folder: " + Figures.count(site.count("files_ingested")) + " ingested, "
                + Figures.count(site.count("files_rejected")) + " rejected (recognised but unreadable), "
                + Figures.count(site.count("files_skipped")) + " skipped (no measurement)."));
        page.results.troubledFiles().describe(files, "");
        Block.Facts facts = new Block.Facts()
                .add("Report id", Cell.code(page.page.head.reportId()))
                .add("As of", site.text("as_of"))
                .add("Software", software(site.text("software_version")))
                .add("Folder in the archive", Cell.code(site.text("folder").isEmpty() ? "./" : site.text("folder")))
                .add("Time zone", site.text("timezone"))
                .add("Rules, SHA-256", Cell.code(site.text("configuration_sha256")))
                .add("Inputs, SHA-256", Cell.code(site.text("inputs_sha256")));
        if (site.has("owner")) {
            facts.add("Owner", site.text("owner"));
        }
        if (!site.texts("tags").isEmpty()) {
            facts.add("Tags", String.join(", ", site.texts("tags")));
        }
        page.page
                .section("record", "Record")
                .add(Block.box("single", List.of(facts)))
                .add(Block.folded("Hashes of the files behind the latest results", records.hashes()));
    }

    private static Cell software(String analysis) {
        return Cell.of("Oatmill " + analysis)
                .detailed(analysis.equals(Software.version()) ? "" : "This page was written by " + Software.version());
    }

    private void add(Row input) {
        if (listedElsewhere.contains(input.text("kind"))) {
            return;
        }
        boolean inLatest = !input.has("campaign") || latest.contains(campaignOf(input));
        if (input.has("equipment") || input.has("valid_from") || input.has("valid_until")) {
            Use use = equipment.computeIfAbsent(
                    List.of(input.text("equipment"), input.text("path"), input.text("valid_from")),
                    key -> new Use(input));
            if (inLatest) {
                use.latest.add(input.text("measurement") + " (" + Figures.words(input.text("role")) + ")");
            } else {
                use.earlier.add(input.text("campaign"));
            }
        }
        if (inLatest && input.has("path")) {
            (input.has("campaign") || input.has("equipment") ? campaignHashes : otherHashes)
                    .put(input.text("path"), input.text("sha256"));
        }
    }

    private PageTable equipment(boolean inLatest) {
        PageTable grid = new PageTable(
                inLatest ? "Each sweep is corrected with the calibration that was in force on its day." : "",
                INPUTS,
                "Equipment",
                "Certificate or value",
                "Valid from",
                "Valid until",
                inLatest ? "Used for" : "Campaigns");
        List<Use> uses = new ArrayList<>(equipment.values());
        uses.removeIf(use -> use.latest.isEmpty() == inLatest);
        uses.sort(Comparator.comparing(use -> use.input.text("equipment")));
        for (Use use : uses) {
            Row input = use.input;
            Cell until = input.has("path") && !input.has("valid_until")
                    ? Cell.absent("not stated")
                    : Cell.date(input.text("valid_until"));
            grid.add(
                    input.has("equipment")
                            ? Cell.of(input.text("equipment")).styled("name").detailed(input.text("equipment_kind"))
                            : Cell.of(Figures.words(input.text("role"))).detailed("table"),
                    input.has("path") ? Cell.code(input.text("path")) : Cell.of(constant(input)),
                    Cell.date(input.text("valid_from")),
                    inLatest && Standing.hasLapsed(input, results.asOf()) ? until.detailed("expired since") : until,
                    Words.list(inLatest ? use.latest : use.earlier));
        }
        return grid;
    }

    private static String constant(Row input) {
        String column = input.has("gain_db") ? "gain_db" : "loss_db";
        return input.has(column)
                ? "constant " + column.replace("_db", " of ") + Words.number(input.number(column)) + " dB"
                : "";
    }

    /** Of a monitor's many files, a few stand for all. */
    private PageTable hashes() {
        PageTable grid =
                new PageTable("", INPUTS, "File", "SHA-256").styled("hashes").atMost(HASHES);
        otherHashes.keySet().removeAll(campaignHashes.keySet());
        Stream.concat(
                        campaignHashes.entrySet().stream(),
                        otherHashes.entrySet().stream().limit(OTHER_HASHES))
                .forEach(file -> grid.add(
                        Cell.code(file.getKey()),
                        file.getValue().isEmpty() ? Cell.absent("unreadable") : Cell.code(file.getValue())));
        grid.outOf((long) campaignHashes.size() + otherHashes.size());
        return grid;
    }
}
