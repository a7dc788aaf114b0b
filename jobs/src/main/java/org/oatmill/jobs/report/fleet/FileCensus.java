package org.oatmill.jobs.report.fleet;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.oatmill.archive.Inventory;
import org.oatmill.archive.Sha256;
import org.oatmill.jobs.report.section.TroubledFiles;
import org.oatmill.jobs.store.Part;
import org.oatmill.jobs.store.PartReader;
import org.oatmill.jobs.store.Store;
import org.oatmill.jobs.store.StoredFile;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;

/** What one pass over the files table finds: counts by format and state, and each site's troubled files. */
@Internal
public final class FileCensus {
    static final List<String> STATES = List.of("ingested", "rejected", "skipped");

    /** The number of files in each state, by format; the format is empty where none was recognised. */
    final Map<String, Map<String, Long>> byFormat = new TreeMap<>();

    final TroubledFiles outsideSites = new TroubledFiles();

    private final Map<String, TroubledFiles> byFolder = new HashMap<>();
    private final String sha256;

    public FileCensus(Store store, List<Row> sites) {
        sites.forEach(site -> byFolder.put(site.text("folder"), new TroubledFiles()));
        MessageDigest digest = Sha256.digest();
        for (Part part : store.parts(StoredFile.TABLE)) {
            try (PartReader files = store.workspace().read(part)) {
                files.forEachRemaining(file -> {
                    add(file);
                    digest.update((file.text("path") + '\0' + file.text("sha256") + file.text("state") + '\0')
                            .getBytes(StandardCharsets.UTF_8));
                });
            }
        }
        sha256 = HexFormat.of().formatHex(digest.digest());
    }

    /** Of the paths, contents and states of all files. */
    String sha256() {
        return sha256;
    }

    private void add(Row file) {
        byFormat.computeIfAbsent(file.text("format"), format -> new TreeMap<>())
                .merge(file.text("state"), 1L, Long::sum);
        if (file.has("reason")) {
            Inventory.siteFolder(file.text("path"), byFolder.keySet())
                    .map(byFolder::get)
                    .orElse(outsideSites)
                    .add(file);
        }
    }

    public TroubledFiles of(Row site) {
        return byFolder.getOrDefault(site.text("folder"), new TroubledFiles());
    }

    public long count(String state) {
        return byFormat.values().stream()
                .mapToLong(counts -> counts.getOrDefault(state, 0L))
                .sum();
    }
}
