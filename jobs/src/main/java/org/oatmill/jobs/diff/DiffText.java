package org.oatmill.jobs.diff;

import static org.oatmill.jobs.diff.entry.DiffLines.counts;
import static org.oatmill.jobs.diff.entry.DiffLines.differs;
import static org.oatmill.jobs.diff.entry.DiffLines.isInBoth;
import static org.oatmill.jobs.diff.entry.DiffLines.outcome;
import static org.oatmill.jobs.diff.entry.DiffLines.text;
import static org.oatmill.jobs.diff.entry.DiffLines.transition;
import static org.oatmill.jobs.diff.entry.DiffLines.verdictDiffers;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.oatmill.jobs.diff.entry.DiffLines;
import org.oatmill.jobs.kind.KindView;
import org.oatmill.jobs.kind.Kinds;
import org.oatmill.text.Words;

/** The result of a comparison, for people. */
record DiffText(DiffLines out) {

    private static final int BANDS = 4;

    void print(JsonNode changes) {
        JsonNode sites = changes.path("sites");
        sites.forEach(this::printSite);
        int unchanged = changes.path("unchanged_sites").size();
        if (sites.isEmpty()) {
            out.line(0, "No verdict, margin or blocked range changed (" + Words.count(unchanged, "site") + ").");
        } else {
            printCounts(sites, unchanged);
        }
        Map<String, List<String>> byCause = new TreeMap<>();
        for (JsonNode site : changes.path("unchanged_despite")) {
            causes(site, new ArrayList<>())
                    .forEach(cause -> byCause.computeIfAbsent(cause, key -> new ArrayList<>())
                            .add(text(site, "site")));
        }
        byCause.forEach((cause, ids) -> out.line(0, "Unchanged despite a change in " + cause + ": " + Words.list(ids)));
    }

    private void printCounts(JsonNode sites, int unchanged) {
        out.line(0, "Sites: " + counts(sites.valueStream().toList()) + ", " + unchanged + " unchanged.");
        Kinds.views()
                .forEach(view -> view.diff()
                        .ifPresent(kind -> kind.printTotal(
                                sites.valueStream()
                                        .flatMap(site -> entries(site, view).stream())
                                        .toList(),
                                out)));
    }

    private void printSite(JsonNode site) {
        out.line(0, text(site, "site") + ": " + outcome(site));
        if (isInBoth(site)) {
            out.printReason(1, site);
            JsonNode causes = site.path("changed_with");
            List<String> same = new ArrayList<>();
            List<String> changed = causes(site, same);
            sort(site, "as_of", "as-of date", changed, same);
            if (!changed.isEmpty()) {
                out.line(1, "Changed with it: " + String.join(", ", changed));
            }
            if (!same.isEmpty()) {
                out.line(1, "The same: " + String.join(", ", same));
            }
            out.printFiles(1, causes, List.of("other_files"));
            site.path("campaigns").forEach(this::printCampaign);
            Kinds.views().forEach(view -> view.diff().ifPresent(kind -> kind.print(entries(site, view), out)));
            if (site.path("campaigns").isEmpty()
                    && Kinds.views().stream()
                            .allMatch(view -> entries(site, view).isEmpty())) {
                out.printFiles(1, causes, List.of("sweeps", "certificates"));
            }
        }
        out.line(0, "");
    }

    /** What changed with a site, but for the date. What did not is added to the list. */
    private static List<String> causes(JsonNode site, List<String> same) {
        JsonNode causes = site.path("changed_with");
        List<String> changed = new ArrayList<>();
        for (String cause : List.of("sweeps", "certificates", "rules")) {
            // A file that merely came into use, or fell out of it, has not changed.
            boolean differs = causes.path(cause).asBoolean()
                    || causes.path(cause)
                            .valueStream()
                            .anyMatch(file -> !text(file, "change").endsWith("_used"));
            (differs ? changed : same).add(cause);
        }
        if (!causes.path("other_files").isEmpty()) {
            changed.add("other files");
        }
        sort(site, "software_version", "software", changed, same);
        return changed;
    }

    private static void sort(JsonNode site, String key, String name, List<String> changed, List<String> same) {
        if (differs(site, key)) {
            changed.add(name + " (" + transition(site, side -> text(side, key)) + ")");
        } else {
            same.add(name);
        }
    }

    private void printCampaign(JsonNode campaign) {
        out.line(
                1,
                "Campaign " + text(campaign, "campaign") + " (" + text(campaign, "kind") + "): " + outcome(campaign));
        if (isInBoth(campaign)) {
            out.printReason(2, campaign);
            out.printMethods(campaign);
            printBands(campaign.path("bands"));
        }
        out.printFiles(campaign);
    }

    /** Those whose status changed come first, then those that moved most. */
    private void printBands(JsonNode bands) {
        bands.valueStream()
                .sorted(Comparator.comparing((JsonNode band) -> !verdictDiffers(band))
                        .thenComparingDouble(
                                band -> -Math.abs(band.at("/new/margin_db").asDouble()
                                        - band.at("/old/margin_db").asDouble())))
                .limit(BANDS)
                .forEach(band -> out.line(
                        2,
                        text(band, "polarization") + " " + text(band, "band")
                                + (band.hasNonNull("distance_m")
                                        ? " at "
                                                + Words.number(
                                                        band.get("distance_m").asDouble()) + " m"
                                        : "")
                                + ": " + outcome(band)));
        if (bands.size() > BANDS) {
            out.line(2, "And " + Words.count(bands.size() - BANDS, "more band") + ", which --json lists");
        }
    }

    private static List<JsonNode> entries(JsonNode site, KindView view) {
        return site.path(view.kind().name()).valueStream().toList();
    }
}
