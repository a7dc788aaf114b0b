package org.oatmill.jobs.diff;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.oatmill.archive.Inventory;
import org.oatmill.jobs.store.Folder;
import org.oatmill.jobs.store.Part;
import org.oatmill.jobs.store.Store;
import org.oatmill.table.Row;
import org.oatmill.text.InputException;

/** One side of a comparison. The large tables are read only if a change calls for them. */
public final class DiffFolder {
    final String location;
    final Map<String, Row> sites = new TreeMap<>();

    private final Folder folder;
    private final List<Part> parts;
    private final Map<String, List<Row>> results = new HashMap<>();
    private final Map<String, List<String>> siteFiles = new HashMap<>();
    private @Nullable Map<String, String> hashes;

    public DiffFolder(String location, Folder folder) throws IOException {
        this.location = location;
        this.folder = folder;
        parts = Store.publishedTables(folder);
        if (parts.stream().noneMatch(part -> "sites".equals(part.table()))) {
            throw new InputException(location + ": found no result tables, expected oatmill analyze to run first");
        }
        read("sites", part -> true).forEach(site -> sites.put(site.text("site"), site));
        for (String table : List.of("campaigns", "bands")) {
            read(table, part -> true)
                    .forEach(row -> results.computeIfAbsent(table + " " + row.text("site"), key -> new ArrayList<>())
                            .add(row));
        }
    }

    private List<Row> read(String table, Predicate<Part> wanted) {
        return Store.read(
                folder,
                parts.stream()
                        .filter(part -> table.equals(part.table()))
                        .filter(wanted)
                        .toList());
    }

    /** A site's rows of campaigns or bands. */
    List<Row> results(String table, String site) {
        return results.getOrDefault(table + " " + site, List.of());
    }

    /** A site's rows of any other table. */
    List<Row> rows(String table, String site) {
        return read(table, part -> part.site() == null || site.equals(part.site())).stream()
                .filter(row -> row.text("site").equals(site))
                .toList();
    }

    List<Row> bands(Row campaign) {
        return results("bands", campaign.text("site")).stream()
                .filter(band -> band.text("kind").equals(campaign.text("kind"))
                        && band.text("campaign").equals(campaign.text("campaign")))
                .toList();
    }

    /** Whether a site is valid only by a conditional pass. */
    boolean isConditional(Row site) {
        return List.of("pass", "restricted").contains(site.text("verdict"))
                && results("campaigns", site.text("site")).stream()
                        .anyMatch(row ->
                                row.flag("current") && row.text("statement").equals("conditional_pass"));
    }

    /** The hash of a file of the archive, or an empty text if it could not be read; empty if it was not there. */
    Optional<String> hash(String path) {
        return Optional.ofNullable(inventory().get(path));
    }

    /** The files in a site's folder, whether or not a result rests on them. YAML files count as rules instead. */
    List<String> siteFiles(String site) {
        inventory();
        return siteFiles.getOrDefault(site, List.of());
    }

    private Map<String, String> inventory() {
        if (hashes == null) {
            Map<String, String> siteByFolder = new HashMap<>();
            sites.forEach((id, site) -> siteByFolder.put(site.text("folder"), id));
            hashes = new HashMap<>();
            for (Row file : read("files", part -> true)) {
                String path = file.text("path");
                hashes.put(path, file.text("sha256"));
                Inventory.siteFolder(path, siteByFolder.keySet())
                        .filter(found -> !path.matches("(?is).*\\.ya?ml"))
                        .map(siteByFolder::get)
                        .ifPresent(site -> siteFiles
                                .computeIfAbsent(site, key -> new ArrayList<>())
                                .add(path));
            }
        }
        return hashes;
    }
}
