package org.oatmill.archive;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.oatmill.text.DateOrder;
import org.oatmill.text.Words;
import org.oatmill.yaml.Inheritance;
import org.oatmill.yaml.Problem;
import org.oatmill.yaml.Setting;
import org.oatmill.yaml.YamlFile;

/** What oatmill.yaml offers the sites: defaults, rules and equipment. A mistake concerns those that take its part. */
final class SharedSettings {
    private static final String DEFAULTS = "defaults";
    private static final String RULES = "rules";
    private static final String EQUIPMENT = "equipment";
    private static final String VALIDATION = "validation";
    private static final String USE = "use";

    private final Setting root;
    private final boolean onlyEquipment;
    private final List<Problem> problems = new ArrayList<>();
    private final Map<String, Setting> rules = new LinkedHashMap<>();

    /** The text tells whether a file that cannot be parsed may hold defaults. */
    SharedSettings(YamlFile file, String text) {
        this.root = file.root();
        this.onlyEquipment = !text.isEmpty()
                && text.lines().allMatch(line -> line.matches("(?s)|[\\s#].*|---.*|" + EQUIPMENT + ":.*"));
        problems.addAll(file.problems());
        problems.addAll(ValueChecks.of(root, DateOrder.UNKNOWN));
        problems.addAll(ValueChecks.of(root.get(DEFAULTS), DateOrder.UNKNOWN));
        for (Setting rule : root.get(RULES).items()) {
            Setting name = rule.get("name");
            if (name.isPresent() && rules.putIfAbsent(name.text(), rule) != null) {
                problems.add(name.problem("found \"" + name.text() + "\" twice, expected a name of its own for each"));
            }
        }
    }

    String file() {
        return root.file();
    }

    Map<String, Setting> equipment() {
        return root.get(EQUIPMENT).entries();
    }

    List<Problem> problems() {
        return problems;
    }

    /** The mistakes that concern a site which uses shared equipment. */
    List<Problem> equipmentProblems() {
        return problems.stream()
                .filter(problem -> !isIn(problem, RULES) && !isIn(problem, DEFAULTS))
                .toList();
    }

    private static boolean isIn(Problem problem, String key) {
        return problem.key().equals(key)
                || problem.key().startsWith(key + ".")
                || problem.key().startsWith(key + "[");
    }

    /** Completes a site.yaml, and reports the mistakes that concern it. */
    void complete(Inheritance site, List<String> kinds, Consumer<Problem> report) {
        // What cannot be read might be a stricter default.
        problems.stream()
                .filter(problem -> !onlyEquipment && !isIn(problem, RULES) && !isIn(problem, EQUIPMENT))
                .forEach(report);
        Setting listed = site.root().get("measurements");
        Set<String> ownKinds = new HashSet<>();
        for (Setting rule : listed.entries().isEmpty() ? listed.items() : List.of(listed)) {
            if (rule.get(USE).isPresent()) {
                use(site, rule, report);
            }
            kinds.stream()
                    .filter(rule.get("kind").text("").replaceAll("[- ]", "_")::equalsIgnoreCase)
                    .forEach(ownKinds::add);
        }
        root.get(DEFAULTS).entries().forEach((key, value) -> {
            if (!key.equals(VALIDATION)) {
                site.fill(site.root(), key, value);
            }
        });
        // Requirements for a kind demand a campaign of it, so they go only to sites that have the kind.
        site.merge(
                site.root(),
                VALIDATION,
                root.get(DEFAULTS).get(VALIDATION),
                key -> !kinds.contains(key)
                        || ownKinds.contains(key)
                        || site.root().get(VALIDATION).get(key).isWritten());
    }

    private void use(Inheritance site, Setting rule, Consumer<Problem> report) {
        String name = rule.get(USE).text();
        Setting shared = rules.get(name);
        if (shared == null) {
            problems.stream().filter(problem -> !isIn(problem, EQUIPMENT)).forEach(report);
            report.accept(rule.get(USE)
                    .problem("found \"" + name + "\", expected the name of one of the rules in " + file()
                            + Words.nearest(name, rules.keySet())
                                    .map(nearest -> "; the nearest is \"" + nearest + "\"")
                                    .orElse("")));
            return;
        }
        root.get(RULES).items().stream()
                .filter(other -> other.get("name").text("").equals(name))
                .forEach(other -> problems.stream()
                        .filter(problem -> isIn(problem, other.problem("").key()))
                        .forEach(report));
        site.remove(rule, USE);
        shared.entries().forEach((key, value) -> site.fill(rule, key, value));
    }
}
