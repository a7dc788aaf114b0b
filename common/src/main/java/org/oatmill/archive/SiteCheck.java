package org.oatmill.archive;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import org.oatmill.text.DateOrder;
import org.oatmill.text.InputException;
import org.oatmill.text.Words;
import org.oatmill.yaml.Problem;
import org.oatmill.yaml.Schemas;
import org.oatmill.yaml.Setting;
import org.oatmill.yaml.YamlFile;

/** The checks of one site.yaml that go beyond its schema, and what they gather on the way. */
final class SiteCheck {
    private final Setting root;
    private final SharedSettings shared;
    private final BiFunction<String, String, YamlFile> loader;
    private final List<Problem> problems = new ArrayList<>();
    private final Map<String, Setting> declared = new TreeMap<>();
    private final Map<String, Setting> used = new TreeMap<>();
    private final Set<String> references = new TreeSet<>();
    private final List<String> includedTexts = new ArrayList<>();
    private final List<Measurement> measurements = new ArrayList<>();
    private ZoneId zone = ZoneOffset.UTC;

    /** The loader takes a path in the archive and a schema's name. */
    SiteCheck(YamlFile site, SharedSettings shared, BiFunction<String, String, YamlFile> loader) {
        this.root = site.root();
        this.shared = shared;
        this.loader = loader;
        problems.addAll(site.problems());
    }

    void run(List<? extends MeasurementKind> kinds) {
        checkZone(root.get("timezone"));
        problems.addAll(ValueChecks.of(root, root.get("date_order").choice(DateOrder.UNKNOWN)));
        declared.putAll(shared.equipment());
        root.get("equipment").entries().forEach((id, item) -> {
            if (declared.put(id, item) != null) {
                report(item.problem("found this id in " + shared.file() + " too, expected it in one place"));
            }
        });
        Allowances.check(root, this::report);
        Map<String, MeasurementKind> byName = new HashMap<>();
        kinds.forEach(kind -> byName.put(kind.name(), kind));
        Set<String> names = new HashSet<>();
        for (Setting rule : root.get("measurements").items()) {
            Setting name = rule.get("name");
            if (name.isPresent() && !names.add(name.text())) {
                report(name.problem("found \"" + name.text() + "\" twice, expected a name of its own for each"));
            }
            MeasurementKind kind = byName.get(rule.get("kind").text(""));
            if (kind != null) {
                RuleCheck check = new RuleCheck(this, rule);
                kind.check(check);
                measurements.add(check.finish(Schemas.keysOf("kinds/" + kind.name() + ".schema.json"), kind));
                collectReferences(rule);
            }
        }
    }

    private void checkZone(Setting timezone) {
        try {
            String written = timezone.text("UTC").strip();
            zone = ZoneId.of(ZoneId.getAvailableZoneIds().stream()
                    .filter(written::equalsIgnoreCase)
                    .findFirst()
                    .orElse(written.toUpperCase(Locale.ROOT)));
        } catch (DateTimeException e) {
            String nearest =
                    Words.nearest(timezone.text(), ZoneId.getAvailableZoneIds()).orElse("UTC");
            report(timezone.problem("found \"" + timezone.text() + "\", expected an IANA time zone; the nearest is \""
                    + nearest + "\""));
        }
    }

    private void collectReferences(Setting value) {
        value.entries().forEach((key, entry) -> {
            if (key.equals("file")) {
                reference(entry, entry.text());
            }
            collectReferences(entry);
        });
        value.items().forEach(this::collectReferences);
    }

    void reference(Setting at, String path) {
        try {
            references.add(TableFile.resolve(at, path));
        } catch (InputException e) {
            report(at.problem(String.valueOf(e.getMessage())));
        }
    }

    void use(Setting id, boolean antenna) {
        if (!id.isPresent()) {
            return;
        }
        Setting item = declared.get(id.text());
        boolean local = root.get("equipment").get(id.text()).isWritten();
        if (!local && !shared.equipmentProblems().isEmpty()) {
            problems.addAll(shared.equipmentProblems());
        } else if (item == null
                && !local
                && root.get("equipment").isPresent() == root.get("equipment").isWritten()) {
            String nearest = Words.nearest(id.text(), declared.keySet())
                    .map(other -> "; the nearest is \"" + other + "\"")
                    .orElse("");
            report(id.problem("found \"" + id.text() + "\", expected an id from equipment"
                    + (id.file().equals(root.file()) ? "" : " here or in " + root.file()) + nearest));
        } else if (item != null && item.get("kind").isPresent()) {
            String kind = item.get("kind").text();
            if (antenna != kind.equals("antenna")) {
                report(id.problem("found \"" + id.text() + "\" of kind " + kind + ", expected "
                        + (antenna ? "an antenna" : "a cable, attenuator or amplifier")));
            }
            useIfDeclared(id.text());
        }
    }

    boolean useIfDeclared(String id) {
        Setting item = declared.get(id);
        if (item != null) {
            used.put(id, item);
            collectReferences(item);
            if (!item.file().equals(root.file())) {
                problems.addAll(shared.equipmentProblems());
            }
        }
        return item != null;
    }

    void useEveryAntenna() {
        declared.forEach((id, item) -> {
            if (item.get("kind").text("").equals("antenna")) {
                useIfDeclared(id);
            }
        });
    }

    Optional<Setting> include(Setting path, String schema) {
        if (!path.isPresent()) {
            return Optional.empty();
        }
        try {
            YamlFile file = loader.apply(TableFile.resolve(path, path.text()), schema);
            problems.addAll(file.problems());
            includedTexts.add(file.root().toString());
            return file.problems().isEmpty() ? Optional.of(file.root()) : Optional.empty();
        } catch (InputException e) {
            report(path.problem(String.valueOf(e.getMessage())));
            return Optional.empty();
        }
    }

    void report(Problem problem) {
        problems.add(problem);
    }

    Setting settings() {
        return root;
    }

    ZoneId zone() {
        return zone;
    }

    List<Problem> problems() {
        return problems.stream()
                .distinct()
                .sorted(Comparator.comparing(Problem::file).thenComparingInt(Problem::line))
                .toList();
    }

    Map<String, Setting> usedEquipment() {
        return used;
    }

    List<Measurement> measurements() {
        return measurements;
    }

    Set<String> references() {
        return references;
    }

    String configurationSha256() {
        List<String> parts = new ArrayList<>(List.of(root.toString(), used.toString()));
        parts.addAll(includedTexts);
        return Sha256.of(parts);
    }
}
