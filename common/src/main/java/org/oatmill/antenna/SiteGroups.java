package org.oatmill.antenna;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.IOCase;
import org.oatmill.archive.Measurement;
import org.oatmill.archive.Site;
import org.oatmill.yaml.Setting;

/** The entries of a comparison's participants that stand for several sites, by a pattern of ids or by a tag. */
final class SiteGroups {
    private static final String SITES = "sites";
    private static final String TAG = "tag";

    private SiteGroups() {}

    static boolean isGroup(Setting entry) {
        return entry.get(SITES).isWritten() || entry.get(TAG).isWritten();
    }

    /** A rule's entries, with one for each site in the place of a group. A group that has no site stays. */
    static List<Setting> entries(Measurement rule, List<Site> archive) {
        List<Setting> written = rule.settings().get("participants").items();
        Set<String> names = new HashSet<>(Set.of(ComparisonKind.WEIGHTED_MEAN));
        written.forEach(entry -> names.add(entry.get("name").text("")));
        List<Setting> entries = new ArrayList<>();
        for (Setting entry : written) {
            List<Site> members = archive.stream()
                    .filter(site -> isGroup(entry) && isMember(site, entry))
                    .toList();
            if (members.isEmpty()) {
                entries.add(isGroup(entry) ? entry.with("name", describe(entry)).with("site", describe(entry)) : entry);
            }
            for (Site site : members) {
                if (written.stream()
                        .noneMatch(other -> other.get("site").text("").equals(site.id())
                                && other.get("measurement")
                                        .text()
                                        .equals(entry.get("measurement").text()))) {
                    entries.add(entry.with("name", unused(site.id(), names)).with("site", site.id()));
                }
            }
        }
        return entries;
    }

    /** A site whose mistake may hide its id or tags takes part, so that it cannot drop out unnoticed. */
    private static boolean isMember(Site site, Setting group) {
        boolean mistaken = !site.problems().isEmpty();
        boolean named = FilenameUtils.wildcardMatch(site.id(), group.get(SITES).text("*"), IOCase.INSENSITIVE)
                || (mistaken && !site.settings().get("site").isPresent());
        boolean tagged = !group.get(TAG).isPresent()
                || site.tags().stream().anyMatch(group.get(TAG).text()::equalsIgnoreCase)
                || (mistaken
                        && (site.tags().isEmpty()
                                || !site.settings().get("tags").isSound()));
        return named && tagged;
    }

    private static String describe(Setting group) {
        return group.get(SITES).text("*")
                + (group.get(TAG).isPresent()
                        ? " with the tag " + group.get(TAG).text()
                        : "");
    }

    private static String unused(String id, Set<String> names) {
        String name = id;
        for (int n = 2; !names.add(name); n++) {
            name = id + " (" + n + ")";
        }
        return name;
    }
}
