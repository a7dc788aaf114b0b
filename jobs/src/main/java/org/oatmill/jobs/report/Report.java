package org.oatmill.jobs.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oatmill.archive.HeapShare;
import org.oatmill.archive.Sha256;
import org.oatmill.jobs.analyze.task.SiteTables;
import org.oatmill.jobs.engine.Engine;
import org.oatmill.jobs.engine.Software;
import org.oatmill.jobs.ingest.Ingest;
import org.oatmill.jobs.report.files.Json;
import org.oatmill.jobs.report.files.SiteFolder;
import org.oatmill.jobs.report.fleet.FileCensus;
import org.oatmill.jobs.report.fleet.Fleet;
import org.oatmill.jobs.report.fleet.FleetFiles;
import org.oatmill.jobs.report.fleet.IndexPage;
import org.oatmill.jobs.report.section.JudgedCurve;
import org.oatmill.jobs.report.section.SiteResults;
import org.oatmill.jobs.report.site.SiteReport;
import org.oatmill.jobs.store.Part;
import org.oatmill.jobs.store.Store;
import org.oatmill.jobs.store.Workspace;
import org.oatmill.table.Row;
import org.oatmill.text.Words;

/** Writes the reports from the result tables alone. A page is written again only if what it shows has changed. */
public final class Report {
    public static final String INDEX = SiteFolder.INDEX;

    /** The files that are written at the top of the output folder. */
    public static final List<String> FLEET_FILES = List.of(INDEX, FleetFiles.JSON, FleetFiles.CSV);

    private static final long HEAP_BYTES_PER_POINT = 600;

    private static final String SITE_KEY = "report of ";
    private static final String INDEX_KEY = "index";
    /** What these say of a site can change when another site does. All else follows from the site's own row. */
    private static final List<String> COMPARISONS = List.of("drift", "anomalies");

    private final Store store;
    private final Engine engine;
    private final Map<String, List<Row>> sharedRows = new HashMap<>();
    private final Map<String, List<Part>> parts = new HashMap<>();

    public Report(Store store, Engine engine) {
        this.store = store;
        this.engine = engine;
    }

    /**
     * Runs the stage and fills in its columns of the run's record.
     *
     * @param forced whether a site's files must be written in any case; it is asked with null about the index
     */
    public void run(Predicate<@Nullable String> forced, Row run) {
        List<Row> sites = store.read("sites");
        COMPARISONS.forEach(this::gather);
        store.parts(part -> part.table() != null && part.site() != null)
                .forEach(part -> parts.computeIfAbsent(String.valueOf(part.site()), site -> new ArrayList<>())
                        .add(part));
        Map<String, String> keys = new TreeMap<>();
        sites.forEach(site -> keys.put(SITE_KEY + site.text("site"), key(site)));
        List<Row> stale = sites.stream()
                .filter(site -> forced.test(site.text("site")) || hasChanged(SITE_KEY + site.text("site"), keys))
                .toList();
        keys.put(INDEX_KEY, indexKey(keys));
        engine.say("Report: " + Words.count(sites.size(), "site") + ", "
                + (stale.isEmpty() ? "none changed" : stale.size() + " to write"));
        run.set("sites_reported", stale.size());
        if (!stale.isEmpty() || forced.test(null) || hasChanged(INDEX_KEY, keys)) {
            write(sites, stale);
            store.state().keySet().removeIf(key -> key.startsWith(SITE_KEY));
            store.state().putAll(keys);
        }
    }

    private void gather(String table) {
        for (Row row : store.read(table)) {
            for (String site : table.equals("anomalies") ? row.texts("sites") : List.of(row.text("site"))) {
                sharedRows.computeIfAbsent(site, id -> new ArrayList<>()).add(row);
            }
        }
    }

    private boolean hasChanged(String name, Map<String, String> keys) {
        return !keys.getOrDefault(name, "").equals(store.state().get(name));
    }

    private String key(Row site) {
        String id = site.text("site");
        return Sha256.of(Stream.of(
                        Stream.of(Software.version(), site.toString()),
                        sharedRows.getOrDefault(id, List.of()).stream()
                                .map(Report::shown)
                                .sorted(),
                        parts.getOrDefault(id, List.of()).stream()
                                .map(Part::path)
                                .sorted())
                .flatMap(texts -> texts)
                .toList());
    }

    /** A p-value changes with the size of the fleet, and no site's page shows it. */
    private static String shown(Row row) {
        return row.copy().set("p_value", null).toString();
    }

    private String indexKey(Map<String, String> siteKeys) {
        return Sha256.of(List.of(
                Software.version(),
                siteKeys.toString(),
                store.state().getOrDefault(Ingest.LISTING, ""),
                store.read("anomalies").toString()));
    }

    private void write(List<Row> sites, List<Row> stale) {
        Set<String> kept = sites.stream().map(site -> site.text("site")).collect(Collectors.toSet());
        stale.forEach(site -> kept.remove(site.text("site")));
        store.remove(part -> part.table() == null && !kept.contains(part.site()));
        SiteTables.SUMMARY_TABLES.forEach(this::gather);
        FileCensus census = new FileCensus(store, sites);
        Workspace workspace = store.workspace();
        List<SiteResults> work = stale.stream()
                .map(site -> new SiteResults(
                        site,
                        sharedRows.getOrDefault(site.text("site"), List.of()),
                        census.of(site),
                        parts.getOrDefault(site.text("site"), List.of()),
                        workspace))
                .toList();
        List<Row> overlays = new ArrayList<>(store.read(JudgedCurve.DIGESTS));
        overlays.removeIf(row -> !kept.contains(row.text("site")));
        for (SiteReport.Written written : engine.map(work, Report::writeInTurn)) {
            written.files().forEach(store::add);
            overlays.addAll(written.digest());
        }
        overlays.sort(Comparator.comparing(row -> row.text("site")));
        store.replace(JudgedCurve.DIGESTS, overlays);
        Fleet fleet = new Fleet(store, census);
        store.add(workspace.write(
                INDEX, null, out -> out.write(IndexPage.of(fleet, overlays).html())));
        store.add(workspace.write(FleetFiles.JSON, null, out -> Json.write(out, FleetFiles.json(fleet))));
        store.add(workspace.write(FleetFiles.CSV, null, out -> FleetFiles.csv(fleet, out)));
    }

    /** Drawing a curve holds its rows, so sites with very large campaigns take turns in the heap. */
    private static SiteReport.Written writeInTurn(SiteResults site) {
        long points = site.rows("campaigns").stream()
                .mapToLong(campaign -> campaign.find("points", Long.class).orElse(0L))
                .max()
                .orElse(0);
        try (HeapShare heap = new HeapShare()) {
            heap.take(points * HEAP_BYTES_PER_POINT);
            return SiteReport.write(site);
        }
    }
}
