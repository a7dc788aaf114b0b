package org.oatmill.jobs.report.section;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.oatmill.compliance.Result;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Scope;
import org.oatmill.finding.Showing;
import org.oatmill.jobs.report.files.Json;
import org.oatmill.sweep.Band;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/** What judging found at one site, as data: the flaws and the scope of each campaign, product test and comparison. */
@Internal
public final class Judgements {
    private final SiteResults results;
    private final Map<List<String>, List<Flaw>> flaws = new LinkedHashMap<>();
    private final Map<List<String>, List<Row>> scopes = new HashMap<>();

    /** A flaw with the result that has it. Kind and name are empty for one of the site as a whole. */
    public record Found(String kind, String name, Flaw flaw) {}

    public Judgements(SiteResults results) {
        this.results = results;
        // A folder that an earlier release analysed has sentences alone.
        results.rows("findings").stream().filter(row -> row.has("code")).forEach(row -> add(List.of("", ""), row));
        results.stream(Result.FINDINGS, row -> add(key(row), row));
        results.stream(
                Showing.TABLE,
                row -> scopes.computeIfAbsent(key(row), key -> new ArrayList<>())
                        .add(row));
    }

    private static List<String> key(Row row) {
        return List.of(row.text("kind"), row.text("campaign"));
    }

    private void add(List<String> key, Row finding) {
        flaws.computeIfAbsent(key, absent -> new ArrayList<>()).add(Flaw.of(finding));
    }

    /** The weightiest first. */
    public List<Flaw> flaws(String kind, String name) {
        return flaws.getOrDefault(List.of(kind, name), List.of());
    }

    public List<Flaw> flaws(Row campaign) {
        return flaws.getOrDefault(key(campaign), List.of());
    }

    public Scope scope(String kind, String name, Showing showing) {
        return showing.in(scopes.getOrDefault(List.of(kind, name), List.of()));
    }

    public Scope scope(Row campaign, Showing showing) {
        return showing.in(scopes.getOrDefault(key(campaign), List.of()));
    }

    /** Those of the site as a whole and of the campaigns on which its verdict rests, the weightiest first. */
    public List<Found> ofVerdict() {
        Stream<List<String>> deciding = results.rows("campaigns").stream()
                .filter(row -> row.flag("current"))
                .map(Judgements::key);
        return Stream.concat(Stream.of(List.of("", "")), deciding)
                .flatMap(this::found)
                .sorted(Comparator.comparing(found -> found.flaw().effect()))
                .toList();
    }

    /** Those of any result for which site.yaml gives a reason. */
    public List<Found> accepted() {
        return flaws.keySet().stream()
                .flatMap(this::found)
                .filter(found -> !found.flaw().accepted().isEmpty())
                .toList();
    }

    private Stream<Found> found(List<String> key) {
        return flaws.getOrDefault(key, List.of()).stream().map(flaw -> new Found(key.get(0), key.get(1), flaw));
    }

    /** Adds the site's findings to summary.json. */
    public void describeSite(ObjectNode summary) {
        summary.putArray("findings")
                .addAll(ofVerdict().stream().map(Judgements::json).toList());
    }

    /** A finding with the result that has it. */
    public static ObjectNode json(Found found) {
        ObjectNode finding = json(found.flaw());
        return found.kind().isEmpty()
                ? finding
                : finding.put("kind", found.kind()).put("campaign", found.name());
    }

    /** Adds one result's findings and scope to its entry in summary.json. */
    public ObjectNode describe(String kind, String name, ObjectNode entry) {
        entry.putArray("findings")
                .addAll(flaws(kind, name).stream().map(Judgements::json).toList());
        ObjectNode scope = entry.putObject("scope");
        for (Showing showing : Showing.values()) {
            ArrayNode places = scope.putArray(Words.of(showing));
            Scope shown = scope(kind, name, showing);
            shown.placements()
                    .forEach(placement -> places.add(Json.of(placement)
                            .set("bands", json(shown.at(placement).bands()))));
        }
        return entry;
    }

    private static ObjectNode json(Flaw flaw) {
        ObjectNode json = Json.object()
                .put("code", Words.of(flaw.code()))
                .put("effect", Words.of(flaw.effect()))
                .put("text", flaw.text());
        Json.put(json, "files", flaw.files());
        json.set("bands", json(flaw.bands()));
        json.put("action", flaw.action());
        return flaw.accepted().isEmpty() ? json : json.put("accepted", flaw.accepted());
    }

    /** A band without an upper end has no stop_hz. */
    private static ArrayNode json(List<Band> bands) {
        return Json.ranges(
                bands.stream().mapToDouble(Band::startHz).toArray(),
                bands.stream()
                        .mapToDouble(band -> band.stopHz() < Band.ALL.stopHz() ? band.stopHz() : Double.NaN)
                        .toArray());
    }
}
