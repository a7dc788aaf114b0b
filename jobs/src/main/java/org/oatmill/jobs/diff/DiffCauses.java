package org.oatmill.jobs.diff;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oatmill.jobs.print.JsonOutput;
import org.oatmill.table.Row;

/** What changed along with the results of a site that is in both folders. */
final class DiffCauses {
    /** The keys of site.yaml that name a table, which counts as a certificate. */
    private static final Set<String> TABLE_ROLES = Set.of("reference", "correction", "theory", "limit", "budget");

    private final DiffFolder older;
    private final DiffFolder newer;
    private final Row before;
    private final Row after;
    private final List<Row> oldInputs;
    private final List<Row> newInputs;
    private final Map<List<String>, List<Row>> oldByResult;
    private final Map<List<String>, List<Row>> newByResult;

    DiffCauses(DiffFolder older, DiffFolder newer, Row before, Row after) {
        this.older = older;
        this.newer = newer;
        this.before = before;
        this.after = after;
        oldInputs = older.rows("inputs", before.text("site"));
        newInputs = newer.rows("inputs", after.text("site"));
        oldByResult = byResult(oldInputs);
        newByResult = byResult(newInputs);
    }

    private static Map<List<String>, List<Row>> byResult(List<Row> inputs) {
        Map<List<String>, List<Row>> groups = new HashMap<>();
        for (String column : List.of("campaign", "measurement")) {
            groups.putAll(inputs.stream()
                    .collect(Collectors.groupingBy(input -> List.of(input.text("kind"), column, input.text(column)))));
        }
        return groups;
    }

    /** With the files on which no result rests: an unreadable one can cost a site its pass. */
    ObjectNode ofSite() {
        ObjectNode causes = of(oldInputs, newInputs);
        Set<String> others = new TreeSet<>();
        if (differs("inputs_sha256")) {
            others.addAll(older.siteFiles(before.text("site")));
            others.addAll(newer.siteFiles(after.text("site")));
            Stream.concat(oldInputs.stream(), newInputs.stream()).forEach(input -> others.remove(input.text("path")));
        }
        addFiles(causes.putArray("other_files"), others, Map.of(), Map.of());
        return causes;
    }

    /** Of one result, whose inputs have its name in the column campaign or measurement. */
    ObjectNode of(String kind, String column, String name) {
        List<String> key = List.of(kind, column, name);
        return of(oldByResult.getOrDefault(key, List.of()), newByResult.getOrDefault(key, List.of()));
    }

    private ObjectNode of(List<Row> was, List<Row> is) {
        Predicate<Row> certificate = input -> input.has("equipment") || TABLE_ROLES.contains(input.text("role"));
        ObjectNode causes = JsonOutput.object();
        addInputs(causes.putArray("sweeps"), hashes(was, certificate.negate()), hashes(is, certificate.negate()));
        addInputs(causes.putArray("certificates"), hashes(was, certificate), hashes(is, certificate));
        return causes.put(
                        "rules",
                        differs("configuration_sha256")
                                || !before.texts("configuration_errors").equals(after.texts("configuration_errors")))
                .put("software", differs("software_version"))
                .put("as_of", differs("as_of"));
    }

    private boolean differs(String column) {
        return !before.text(column).equals(after.text(column));
    }

    private void addInputs(ArrayNode list, Map<String, String> oldUsed, Map<String, String> newUsed) {
        Set<String> paths = new TreeSet<>(oldUsed.keySet());
        paths.addAll(newUsed.keySet());
        addFiles(list, paths, oldUsed, newUsed);
    }

    private static Map<String, String> hashes(List<Row> inputs, Predicate<Row> wanted) {
        Map<String, String> hashes = new HashMap<>();
        inputs.stream()
                .filter(wanted.and(input -> input.has("path")))
                .forEach(input -> hashes.put(input.text("path"), input.text("sha256")));
        return hashes;
    }

    /** A result's own record of a file comes first, since the archive may have been ingested again since. */
    private void addFiles(ArrayNode list, Set<String> paths, Map<String, String> oldUsed, Map<String, String> newUsed) {
        Map<String, ObjectNode> changes = new TreeMap<>();
        Map<String, Deque<String>> removedByHash = new HashMap<>();
        Map<String, String> added = new TreeMap<>();
        for (String path : paths) {
            Optional<String> was = Optional.ofNullable(oldUsed.get(path)).or(() -> older.hash(path));
            Optional<String> is = Optional.ofNullable(newUsed.get(path)).or(() -> newer.hash(path));
            if (was.equals(is)) {
                if (oldUsed.containsKey(path) != newUsed.containsKey(path)) {
                    changes.put(path, file(path, newUsed.containsKey(path) ? "now_used" : "no_longer_used"));
                }
            } else if (was.isEmpty()) {
                added.put(path, is.orElseThrow());
            } else if (is.isEmpty()) {
                changes.put(path, file(path, "removed"));
                removedByHash
                        .computeIfAbsent(was.orElseThrow(), hash -> new ArrayDeque<>())
                        .add(path);
            } else {
                changes.put(path, file(path, "changed"));
            }
        }
        added.forEach((path, hash) -> {
            String from = hash.isEmpty()
                    ? null
                    : removedByHash.getOrDefault(hash, new ArrayDeque<>()).poll();
            if (from == null) {
                changes.put(path, file(path, "added"));
            } else {
                changes.remove(from);
                changes.put(path, file(path, "renamed").put("old_path", from));
            }
        });
        list.addAll(changes.values());
    }

    private static ObjectNode file(String path, String change) {
        return JsonOutput.object().put("path", path).put("change", change);
    }
}
