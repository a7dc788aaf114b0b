package org.oatmill.jobs.diff;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.oatmill.jobs.diff.entry.DiffSide;
import org.oatmill.jobs.kind.KindDiff;
import org.oatmill.jobs.kind.KindView;
import org.oatmill.jobs.kind.Kinds;
import org.oatmill.jobs.print.JsonOutput;
import org.oatmill.table.Row;

/** Finds the results that differ between two output folders, as the JSON that docs/diff.md describes. */
record DiffChanges(DiffFolder older, DiffFolder newer, double minChangeDb) {
    private static final int SCHEMA_VERSION = 1;

    /** The columns of the sites table that change with a site's files, its rules or the software. */
    private static final List<String> GROUNDS = List.of("inputs_sha256", "configuration_sha256", "software_version");

    /** One thing in both folders, or in one. */
    private record Pair(@Nullable Row before, @Nullable Row after) {
        Row either() {
            return Objects.requireNonNull(after == null ? before : after);
        }

        boolean agrees(BiPredicate<Row, Row> differ) {
            return before != null && after != null && !differ.test(before, after);
        }

        ObjectNode describe(Function<Row, ObjectNode> side, String... keys) {
            return describe(side, side, keys);
        }

        ObjectNode describe(Function<Row, ObjectNode> oldSide, Function<Row, ObjectNode> newSide, String... keys) {
            ObjectNode json = JsonOutput.object();
            Arrays.stream(keys).forEach(key -> json.put(key, either().text(key)));
            json.put("change", before == null ? "added" : after == null ? "removed" : "changed");
            json.set("old", before == null ? null : oldSide.apply(before));
            json.set("new", after == null ? null : newSide.apply(after));
            return json;
        }
    }

    ObjectNode find() {
        ObjectNode json = JsonOutput.object()
                .put("schema_version", SCHEMA_VERSION)
                .put("old", older.location)
                .put("new", newer.location);
        ArrayNode changed = json.putArray("sites");
        ArrayNode unchanged = json.putArray("unchanged_sites");
        ArrayNode despite = json.putArray("unchanged_despite");
        for (Pair site : pairs(List.copyOf(older.sites.values()), List.copyOf(newer.sites.values()), "site")) {
            Row before = site.before();
            Row after = site.after();
            ObjectNode entry = site.describe(row -> siteSide(older, row), row -> siteSide(newer, row), "site");
            if (before == null || after == null || addDetails(before, after, entry)) {
                changed.add(entry);
                continue;
            }
            unchanged.add(after.text("site"));
            if (GROUNDS.stream().anyMatch(column -> !before.text(column).equals(after.text(column)))) {
                entry.put("change", "unchanged");
                despite.add(entry.set("changed_with", new DiffCauses(older, newer, before, after).ofSite()));
            }
        }
        return json;
    }

    /** Adds what differs within a site, and says whether anything does. */
    private boolean addDetails(Row before, Row after, ObjectNode entry) {
        String site = after.text("site");
        List<Pair> campaigns =
                pairs(older.results("campaigns", site), newer.results("campaigns", site), "kind", "campaign");
        campaigns.removeIf(
                pair -> pair.agrees(this::campaignsDiffer) && changedBands(pair).isEmpty());
        Map<KindView, List<Pair>> others = new LinkedHashMap<>();
        boolean same = !differ(before, after)
                && older.isConditional(before) == newer.isConditional(after)
                && campaigns.isEmpty();
        for (KindView view : Kinds.views()) {
            KindDiff kind = view.diff().orElse(null);
            if (kind != null) {
                List<Pair> results = pairs(older.rows(kind.table(), site), newer.rows(kind.table(), site), kind.key());
                others.put(view, results);
                same &= results.stream().allMatch(pair -> agrees(kind, pair));
            }
        }
        if (same) {
            return false;
        }
        DiffCauses causes = new DiffCauses(older, newer, before, after);
        entry.set("changed_with", causes.ofSite());
        ArrayNode campaignEntries = entry.putArray("campaigns");
        for (Pair pair : campaigns) {
            ObjectNode campaign = pair.describe(DiffChanges::campaignSide, "kind", "campaign");
            campaign.putArray("bands").addAll(changedBands(pair));
            campaignEntries.add(campaign.set(
                    "changed_with",
                    causes.of(
                            pair.either().text("kind"),
                            "campaign",
                            pair.either().text("campaign"))));
        }
        others.forEach((view, results) ->
                addResults(view, results, causes, entry.putArray(view.kind().name())));
        return true;
    }

    private void addResults(KindView view, List<Pair> results, DiffCauses causes, ArrayNode entries) {
        KindDiff kind = view.diff().orElseThrow();
        for (Pair pair : results) {
            ObjectNode changedWith = causes.of(
                    view.kind().name(), kind.inputsKey(), pair.either().text(kind.key()));
            ObjectNode result = pair.describe(kind::side, kind.key()).set("changed_with", changedWith);
            if (!agrees(kind, pair)) {
                entries.add(result);
            } else if (kind.listsUnchanged() && changedWith.valueStream().anyMatch(files -> !files.isEmpty())) {
                entries.add(result.put("change", "unchanged"));
            }
        }
    }

    private boolean agrees(KindDiff kind, Pair pair) {
        List<String> apart = List.of("reasons", "method", "margin_db");
        return pair.agrees((before, after) -> (kind.side(before).has("margin_db") && moved(before, after, "margin_db"))
                || !kind.side(before).remove(apart).equals(kind.side(after).remove(apart)));
    }

    /** A campaign's margin is that of one point, and stays when other bands move. */
    private List<ObjectNode> changedBands(Pair campaign) {
        if (campaign.before() == null || campaign.after() == null) {
            return List.of();
        }
        List<Pair> bands = pairs(
                older.bands(campaign.before()), newer.bands(campaign.after()), "polarization", "distance_m", "band");
        bands.removeIf(pair -> pair.agrees(
                (one, other) -> !one.text("status").equals(other.text("status")) || moved(one, other, "margin_db")));
        bands.sort(Comparator.comparingDouble(pair -> pair.either().number("start_hz")));
        List<ObjectNode> entries = new ArrayList<>();
        for (Pair pair : bands) {
            ObjectNode entry = pair.describe(DiffChanges::bandSide, "polarization", "band");
            JsonOutput.put(entry, "distance_m", pair.either().number("distance_m"));
            entries.add(entry);
        }
        return entries;
    }

    private static List<Pair> pairs(List<Row> before, List<Row> after, String... keys) {
        Function<Row, String> key =
                row -> String.join("\n", Arrays.stream(keys).map(row::text).toList());
        Map<String, Pair> pairs = new TreeMap<>();
        before.forEach(row -> pairs.put(key.apply(row), new Pair(row, null)));
        after.forEach(
                row -> pairs.merge(key.apply(row), new Pair(null, row), (old, fresh) -> new Pair(old.before(), row)));
        return new ArrayList<>(pairs.values());
    }

    private boolean differ(Row before, Row after) {
        return !before.text("verdict").equals(after.text("verdict")) || moved(before, after, "margin_db");
    }

    private boolean campaignsDiffer(Row before, Row after) {
        return differ(before, after)
                || isConditional(before) != isConditional(after)
                || moved(before, after, "expanded_db");
    }

    private static boolean isConditional(Row campaign) {
        return campaign.text("statement").equals("conditional_" + campaign.text("verdict"));
    }

    /** Values are compared as they are printed in JSON, so that the last bits of a sum make no change. */
    private boolean moved(Row before, Row after, String column) {
        double changeDb = DiffSide.rounded(Math.abs(after.number(column) - before.number(column)));
        return before.has(column) != after.has(column) || (changeDb > 0 && changeDb >= minChangeDb);
    }

    private static ObjectNode siteSide(DiffFolder folder, Row site) {
        return DiffSide.judged(site)
                .put("conditional", folder.isConditional(site))
                .put("as_of", site.text("as_of"))
                .put("software_version", site.text("software_version"));
    }

    private static ObjectNode campaignSide(Row campaign) {
        ObjectNode json = DiffSide.judged(campaign).put("conditional", isConditional(campaign));
        JsonOutput.put(json, "expanded_db", DiffSide.rounded(campaign.number("expanded_db")));
        campaign.texts("method").forEach(json.putArray("method")::add);
        return json;
    }

    private static ObjectNode bandSide(Row band) {
        ObjectNode json = JsonOutput.object().put("status", band.text("status"));
        JsonOutput.put(json, "margin_db", DiffSide.rounded(band.number("margin_db")));
        return json;
    }
}
