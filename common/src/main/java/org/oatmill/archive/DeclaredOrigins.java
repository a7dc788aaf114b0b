package org.oatmill.archive;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.oatmill.text.Words;
import org.oatmill.yaml.Problem;
import org.oatmill.yaml.Setting;

/** The key derived_on. A misspelt id would pass for another site's, so a site outside the archive is marked as such. */
final class DeclaredOrigins {
    private static final String OUTSIDE = "outside/";

    private DeclaredOrigins() {}

    /** The tags of the sites that an item of equipment, or one of its calibrations, declares. */
    static Stream<String> tags(Setting entry) {
        return entry.get(DerivedOn.KEY).texts().stream()
                .map(id -> DerivedOn.tag(id.startsWith(OUTSIDE) ? id.substring(OUTSIDE.length()) : id));
    }

    /**
     * Reports each origin of a site's equipment and tables that is neither one of the archive's sites nor marked as
     * outside.
     */
    static void check(SiteCheck site, Collection<String> siteIds) {
        List<Setting> declared = Stream.concat(
                        site.usedEquipment().values().stream(),
                        Stream.of(site.settings().get("measurements")))
                .flatMap(DeclaredOrigins::within)
                .filter(id -> id.isPresent() && !id.text().matches(OUTSIDE + "\\S.*"))
                .toList();
        for (Setting id : declared) {
            if (siteIds.stream().map(DerivedOn::tag).noneMatch(DerivedOn.tag(id.text())::equals)) {
                site.report(unknown(id, siteIds));
            }
        }
    }

    private static Stream<Setting> within(Setting value) {
        return Stream.concat(
                value.get(DerivedOn.KEY).items().stream(),
                Stream.concat(value.items().stream(), value.entries().values().stream())
                        .flatMap(DeclaredOrigins::within));
    }

    private static Problem unknown(Setting id, Collection<String> siteIds) {
        return id.problem("found \"" + id.text() + "\", expected a site of this archive; the nearest is \""
                + Words.nearest(id.text(), siteIds).orElseThrow() + "\". For a site that is not in it, write " + OUTSIDE
                + id.text());
    }
}
