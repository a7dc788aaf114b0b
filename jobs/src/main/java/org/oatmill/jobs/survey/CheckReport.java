package org.oatmill.jobs.survey;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.oatmill.archive.ArchiveFile;
import org.oatmill.archive.Measurement;
import org.oatmill.archive.Site;
import org.oatmill.archive.SiteFiles;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Flaw;
import org.oatmill.jobs.report.files.Json;
import org.oatmill.jobs.report.section.Judgements;
import org.oatmill.jobs.report.section.Judgements.Found;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/** What {@code check} found, for people and for programs. */
@Internal
public final class CheckReport {
    private static final int LEADING_SORTS = 5;

    /** These show that a rule reads the names wrongly. */
    private static final Set<Code> MISREADINGS = Set.of(
            Code.CONFIGURATION, Code.IMPOSSIBLE_GEOMETRY, Code.OTHER_DAY, Code.FILE_UNPLACED, Code.UNMATCHED_FILES);

    /** Whatever else is wrong leads to these, so mending them comes last. */
    private static final Set<Code> CONSEQUENCES = Set.of(Code.NOT_COVERED, Code.NOTHING_JUDGED, Code.DRAFT);

    /** A wrong rule can cause a failure, so what voids comes before what fails. */
    private static final Comparator<Found> IMPORTANCE = Comparator.<Found, Boolean>comparing(
                    found -> !isGrave(found.flaw()))
            .thenComparing(found -> CONSEQUENCES.contains(found.flaw().code()))
            .thenComparing(found -> found.flaw().effect() == Effect.FAILS)
            .thenComparing(found -> !MISREADINGS.contains(found.flaw().code()))
            .thenComparing(found -> found.flaw().effect())
            .thenComparing(found -> found.flaw().code())
            .thenComparing(Found::name);

    private final List<String> lines = new ArrayList<>();
    private final ObjectNode json = Json.object();
    private final ArrayNode sites = json.putArray("sites");

    CheckReport() {
        json.putArray("outside");
    }

    public List<String> lines() {
        return List.copyOf(lines);
    }

    public JsonNode json() {
        return json.deepCopy();
    }

    void addSite(SiteFiles files, Collection<Found> findings, List<String> details) {
        Site site = files.site();
        List<Found> sorted = findings.stream().sorted(IMPORTANCE).toList();
        lines.add(site.id() + " (" + site.settings().file() + ")");
        lead(sorted);
        lines.addAll(details);
        lines.add("");
        ObjectNode entry = sites.addObject()
                .put("site", site.id())
                .put("file", site.settings().file());
        entry.putArray("findings").addAll(sorted.stream().map(Judgements::json).toList());
        ArrayNode rules = entry.putArray("rules");
        for (Measurement rule : site.measurements()) {
            ObjectNode matches = rules.addObject()
                    .put("name", rule.name())
                    .put("kind", rule.kind())
                    .putObject("matches");
            rule.roles()
                    .forEach(role -> matches.put(
                            role,
                            files.matches().stream()
                                    .filter(match -> match.measurement().equals(rule)
                                            && match.role().equals(role)
                                            && match.nameProblem().isEmpty())
                                    .count()));
        }
    }

    void addOutside(List<ArchiveFile> files, List<String> text) {
        files.forEach(file -> json.withArrayProperty("outside").add(file.path()));
        lines.addAll(text);
    }

    private static boolean isGrave(Flaw flaw) {
        return flaw.effect().compareTo(Effect.VOIDS) <= 0
                || flaw.code() == Code.UNMATCHED_FILES
                || flaw.code() == Code.UNUSED_RULE;
    }

    /** One example of each of the gravest sorts. The details have them all. */
    private void lead(List<Found> sorted) {
        Map<Code, List<Found>> sorts = sorted.stream()
                .filter(found -> isGrave(found.flaw()))
                .collect(Collectors.groupingBy(found -> found.flaw().code(), LinkedHashMap::new, Collectors.toList()));
        if (!sorts.isEmpty()) {
            lines.add("  Most important first:");
        }
        int number = 0;
        for (List<Found> sort : sorts.values().stream().limit(LEADING_SORTS).toList()) {
            Flaw first = sort.get(0).flaw();
            String where = sort.get(0).name().isEmpty() || first.code() == Code.DRAFT
                    ? ""
                    : " in " + sort.get(0).name();
            boolean more = sort.size() > 1 && first.code() != Code.DRAFT;
            lines.add("    " + ++number + ". " + Words.of(first.code()) + where + ": " + first.text()
                    + (more ? " (and " + (sort.size() - 1) + " more)" : ""));
            lines.add("       " + first.action());
        }
    }
}
