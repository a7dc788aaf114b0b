package org.oatmill.archive;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.oatmill.sweep.Band;
import org.oatmill.text.Internal;
import org.oatmill.yaml.Setting;

/** One entry of a site's {@code measurements}: a rule that says which files were measured, and how. */
public final class Measurement implements Serializable {
    /** The key of the pattern that every measurement has. */
    public static final String FILES = "files";

    private static final long serialVersionUID = 1L;

    private final Setting settings;
    private final boolean concernsSite;
    private final boolean validatesSite;
    private final boolean selectsSweepsByDay;
    private final LinkedHashMap<String, FilePattern> patterns;
    private final LinkedHashMap<String, Setting> included;

    Measurement(
            Setting settings,
            Map<String, FilePattern> patterns,
            Map<String, Setting> included,
            MeasurementKind kind,
            boolean selectsSweepsByDay) {
        this.concernsSite = kind.concernsSite();
        this.validatesSite = kind.validatesSite();
        this.settings = settings;
        this.selectsSweepsByDay = selectsSweepsByDay;
        this.patterns = new LinkedHashMap<>(patterns);
        this.included = new LinkedHashMap<>(included);
    }

    public String name() {
        return settings.get("name").text();
    }

    public String kind() {
        return settings.get("kind").text();
    }

    /** As {@link MeasurementKind#concernsSite} says of its kind. */
    public boolean concernsSite() {
        return concernsSite;
    }

    /** As {@link MeasurementKind#validatesSite} says of its kind. */
    public boolean validatesSite() {
        return validatesSite;
    }

    public Setting settings() {
        return settings;
    }

    /** The band that the rule states as {@code band_mhz}. */
    public Optional<Band> band() {
        return Optional.of(settings.get("band_mhz")).filter(Setting::isPresent).map(ends -> Band.ofMhz(ends.numbers()));
    }

    /** The keys of this rule's patterns, {@link #FILES} first. */
    public Set<String> roles() {
        return patterns.keySet();
    }

    /** The content of the YAML file that a key names. */
    public Optional<Setting> included(String key) {
        return Optional.ofNullable(included.get(key));
    }

    /** Whether a pattern can match several files even when the given captures are fixed. */
    public boolean isOpen(String role, Set<String> fixedCaptures) {
        FilePattern pattern = patterns.get(role);
        return pattern != null && (pattern.hasWildcard() || !fixedCaptures.containsAll(pattern.captureNames()));
    }

    /** Whether the {@code files} pattern captures a setting. */
    public boolean captures(String key) {
        FilePattern files = patterns.get(FILES);
        return files != null && files.captureNames().contains(key);
    }

    /** The ids that a key gives: its one antenna, or each of those that it lists with their days. */
    @Internal
    public List<String> antennas(String key) {
        return RuleCheck.antennaIds(settings.get(key)).stream()
                .map(Setting::text)
                .toList();
    }

    boolean selectsSweepsByDay() {
        return selectsSweepsByDay;
    }

    Map<String, FilePattern> patterns() {
        return patterns;
    }
}
