package org.oatmill.antenna;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.oatmill.archive.Measurement;
import org.oatmill.archive.MeasurementKind;
import org.oatmill.archive.RuleCheck;
import org.oatmill.archive.Site;
import org.oatmill.sweep.Band;
import org.oatmill.text.Words;
import org.oatmill.yaml.Setting;

/** A comparison between laboratories or sites. Its rule has no file pattern: it lists its participants. */
final class ComparisonKind implements MeasurementKind {
    static final String NAME = "comparison";
    static final String WEIGHTED_MEAN = "weighted_mean";

    private static final long serialVersionUID = 1L;
    private static final List<String> TABLE_KEYS =
            List.of("column", "frequency_unit", "unit", "interpolation", "uncertainty_column");

    static Stream<Measurement> rules(Site site) {
        return site.measurements().stream().filter(rule -> rule.kind().equals(NAME));
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void check(RuleCheck rule) {
        Setting participants = rule.settings().get("participants");
        if (!participants.isPresent() || !participants.isSound()) {
            return;
        }
        Setting reference = rule.settings().get("reference");
        boolean mean = reference.text(WEIGHTED_MEAN).equals(WEIGHTED_MEAN);
        Set<String> names = new LinkedHashSet<>(List.of(WEIGHTED_MEAN));
        boolean grouped = participants.items().stream().anyMatch(SiteGroups::isGroup);
        if (!grouped && participants.items().size() < 2) {
            rule.report(participants.problem("found one participant, expected at least 2 items"));
            return;
        }
        for (Setting entry : participants.items()) {
            if (!SiteGroups.isGroup(entry) && !names.add(entry.get("name").text())) {
                rule.report(entry.get("name").problem("found " + entry.get("name") + ", expected a name of its own"));
            }
            if (!mean && entry.get("in_mean").isWritten()) {
                rule.report(entry.get("in_mean").problem("found this key, expected it only with " + WEIGHTED_MEAN));
            }
            check(rule, entry);
        }
        if (!grouped && !names.contains(reference.text(WEIGHTED_MEAN))) {
            rule.report(reference.problem("found " + reference + ", expected one of " + Words.list(names)));
        }
        if (participants.items().stream()
                                .filter(entry -> entry.get("in_mean").flag(true))
                                .count()
                        < 2
                && mean
                && !grouped) {
            rule.report(participants.problem("found fewer than two in the mean, expected at least two"));
        }
        Band band = Optional.of(rule.settings().get("band_mhz").numbers())
                .filter(ends -> ends.length == 2 && ends[0] <= ends[1])
                .map(Band::ofMhz)
                .orElse(Band.ALL);
        rule.settings().get("frequencies_mhz").items().stream()
                .filter(mhz -> !band.contains(mhz.number() * 1e6))
                .forEach(mhz -> rule.report(mhz.problem("found " + mhz + ", expected a frequency in " + band)));
    }

    private static void check(RuleCheck rule, Setting entry) {
        boolean table = entry.get("file").isWritten();
        boolean group = SiteGroups.isGroup(entry);
        if (group && (entry.get("name").isWritten() || entry.get("site").isWritten())) {
            rule.report(
                    entry.problem("found name or site beside sites or tag, expected none: each site goes by its id"));
        }
        if (table == (group || entry.get("site").isWritten())
                || !(table || entry.get("measurement").isWritten())) {
            rule.report(entry.problem("expected either file, or site and measurement"));
            return;
        }
        (table
                        ? Stream.concat(Stream.of("measurement", "campaign"), SiteParticipant.SELECTORS.stream())
                        : TABLE_KEYS.stream())
                .filter(key -> entry.get(key).isWritten())
                .forEach(key -> rule.report(
                        entry.get(key).problem("found this key, expected it only with " + (table ? "site" : "file"))));
        if (table
                && entry.get("uncertainty_db").isWritten()
                        == entry.get("uncertainty_column").isWritten()) {
            rule.report(entry.problem("expected either uncertainty_db or uncertainty_column, as En needs one"));
        }
    }
}
