package org.oatmill.archive;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.oatmill.text.DateOrder;
import org.oatmill.text.InputException;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;
import org.oatmill.yaml.Problem;
import org.oatmill.yaml.Setting;

/** The check of one entry of {@code measurements}, through which its kind says what the entry needs. */
public final class RuleCheck {
    /** Keys that a pattern may also use as labels. */
    private static final Set<String> LABELS = Set.of("from", "until");

    private final SiteCheck site;
    private final Setting rule;
    private final Map<String, FilePattern> patterns = new LinkedHashMap<>();
    private final Map<String, Setting> included = new LinkedHashMap<>();
    private final Set<String> capturable =
            new HashSet<>(Set.of("date", "time", "campaign", "trace", "unit", "frequency_unit"));

    private boolean selectsSweepsByDay;

    RuleCheck(SiteCheck site, Setting rule) {
        this.site = site;
        this.rule = rule;
        pattern(Measurement.FILES);
    }

    /** The entry's own settings. */
    public Setting settings() {
        return rule;
    }

    /** The whole site.yaml. */
    public Setting siteSettings() {
        return site.settings();
    }

    public void report(Problem problem) {
        site.report(problem);
    }

    /** Declares that a key, where given, holds a file pattern. */
    public void pattern(String key) {
        Setting written = rule.get(key);
        try {
            if (written.isPresent()) {
                patterns.put(key, new FilePattern(written.text()));
            }
        } catch (InputException e) {
            report(written.problem(String.valueOf(e.getMessage())));
        }
    }

    /** Declares settings that can be given as a key or captured. */
    public void optional(String... keys) {
        capturable.addAll(List.of(keys));
    }

    /** Declares settings that must be given as a key or captured. */
    public void required(String... keys) {
        optional(keys);
        for (String key : keys) {
            if (patterns.containsKey(Measurement.FILES) && !has(key) && !isMisspeltCapture(key)) {
                report(rule.get(key)
                        .problem("found no value, expected this key or the capture {" + key + "} in files"));
            }
        }
    }

    /** Whether a setting is written as a key, captured by the {@code files} pattern, or given for each column. */
    public boolean has(String key) {
        return rule.get(key).isWritten()
                || captured().contains(key)
                || Columns.keys(rule).contains(key);
    }

    /** Declares that a setting, where given, needs some others. */
    public void needs(String key, String... others) {
        for (String other : others) {
            if (has(key) && !has(other)) {
                report(key, "found no " + other + ", expected it with this key");
            }
        }
    }

    /** Declares that a setting, where given, goes with none of some others. */
    public void excludes(String key, String... others) {
        for (String other : others) {
            if (has(key) && has(other)) {
                report(other, "found this key and " + key + ", expected one of them");
            }
        }
    }

    /** Reports a mistake at one of the entry's keys. */
    public void report(String key, String message) {
        report(rule.get(key).problem(message));
    }

    /** Declares that a key, where given, names an antenna. */
    public void antenna(String key) {
        optional(key);
        if (captured().contains(key)) {
            site.useEveryAntenna();
        }
        antennaIds(rule.get(key)).forEach(id -> site.use(id, true));
        Periods periods = new Periods(siteSettings().get("date_order").choice(DateOrder.UNKNOWN));
        Set<LocalDate> starts = new HashSet<>();
        rule.get(key).items().stream()
                .filter(item -> !starts.add(periods.from(item)))
                .forEach(item -> report(item.problem(
                        "found a second antenna from the same day, expected from with the day of the swap")));
    }

    static List<Setting> antennaIds(Setting value) {
        return (value.items().isEmpty()
                        ? Stream.of(value)
                        : value.items().stream().map(item -> item.get(Periods.ID)))
                .filter(Setting::isPresent)
                .toList();
    }

    /** Declares that the kind applies {@code from} and {@code until} itself, because one file can span many days. */
    @Internal
    public void selectsSweepsByDay() {
        selectsSweepsByDay = true;
    }

    /** The same for an antenna that need not be in equipment. */
    public void antennaIfDeclared(String key) {
        if (!rule.get(key).isPresent() || site.useIfDeclared(rule.get(key).text())) {
            antenna(key);
        }
    }

    /** Declares that a key, where given, lists cables, attenuators and amplifiers. */
    public void path(String key) {
        Set<String> listed = new HashSet<>();
        for (Setting id : rule.get(key).items()) {
            site.use(id, false);
            // A nominal loss describes a type of attenuator, of which a path may well have two.
            Setting item = siteSettings().get("equipment").get(id.text());
            boolean nominalPad = item.get("kind").text("").equals("attenuator")
                    && item.get("loss_db").isPresent();
            if (!listed.add(id.text()) && !nominalPad) {
                report(id.problem("found \"" + id.text() + "\" a second time, expected each piece of equipment once;"
                        + " if there are two, give each an id of its own"));
            }
        }
    }

    /**
     * Declares that a budget uses the certificate of a role in this rule, such as "tx_antenna", or of an equipment id.
     */
    public void certificateOf(String role, Setting at) {
        if (!has(role) && !site.useIfDeclared(role)) {
            report(at.problem("found a budget that uses the certificate of \"" + role
                    + "\", expected an antenna key of this measurement or an id from equipment"));
        }
    }

    /** Loads the YAML file that a key names, and checks it against a schema. Empty if it has mistakes. */
    public Optional<Setting> include(String key, String schema) {
        Optional<Setting> content = site.include(rule.get(key), schema);
        content.ifPresent(root -> included.put(key, root));
        return content;
    }

    /** Declares a table that the analysis will read, by a path relative to the YAML file that holds {@code at}. */
    public void reference(Setting at, String path) {
        site.reference(at, path);
    }

    Measurement finish(Set<String> keysOfKind, MeasurementKind kind) {
        Columns.check(rule, captured(), this::report);
        patterns.forEach((role, pattern) -> {
            for (String name : pattern.captureNames()) {
                if (role.equals(Measurement.FILES) && rule.get(name).isPresent() && capturable.contains(name)) {
                    report(rule.get(name).problem("found both this key and the capture {" + name + "}, expected one"));
                } else if (!capturable.contains(name) && keysOfKind.contains(name) && !LABELS.contains(name)) {
                    report(rule.get(role)
                            .problem("found {" + name + "}, which holds for a whole measurement; give it as a key"));
                } else if (!capturable.contains(name)) {
                    Words.nearest(name, capturable)
                            .filter(known -> resembles(name, known))
                            .ifPresent(known -> report(rule.get(role)
                                    .problem("unknown capture {" + name + "}; the nearest valid one is {" + known
                                            + "}")));
                }
            }
        });
        return new Measurement(rule, patterns, included, kind, selectsSweepsByDay);
    }

    private List<String> captured() {
        FilePattern files = patterns.get(Measurement.FILES);
        return files == null ? List.of() : new ArrayList<>(files.captureNames());
    }

    private boolean isMisspeltCapture(String key) {
        return captured().stream().anyMatch(name -> !capturable.contains(name) && resembles(name, key));
    }

    /** Other names are labels, which only pair files. One that is close to a setting's is taken for a slip. */
    private static boolean resembles(String name, String known) {
        String lower = name.toLowerCase(Locale.ROOT);
        return (lower.length() >= 3 && known.contains(lower))
                || LevenshteinDistance.getDefaultInstance().apply(lower, known) <= known.length() / 4;
    }
}
