package org.oatmill.jobs.analyze;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.oatmill.archive.Inventory;
import org.oatmill.archive.Sha256;
import org.oatmill.archive.Site;
import org.oatmill.archive.SiteFiles;
import org.oatmill.campaign.CampaignMethod;
import org.oatmill.compliance.Result;
import org.oatmill.compliance.SiteVerdict;
import org.oatmill.compliance.SuspectCertificates;
import org.oatmill.compliance.Vanished;
import org.oatmill.evidence.Traced;
import org.oatmill.format.FileState;
import org.oatmill.jobs.analyze.task.Analysis;
import org.oatmill.jobs.analyze.task.AnalysisInput;
import org.oatmill.jobs.analyze.task.Results;
import org.oatmill.jobs.analyze.task.SiteTables;
import org.oatmill.jobs.engine.Engine;
import org.oatmill.jobs.engine.Software;
import org.oatmill.jobs.ingest.Ingest;
import org.oatmill.jobs.kind.Kinds;
import org.oatmill.jobs.store.Store;
import org.oatmill.jobs.store.StoredFile;
import org.oatmill.table.Row;
import org.oatmill.table.Table;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;
import org.oatmill.trend.FleetTrends;
import org.oatmill.yaml.Problem;

/**
 * Brings the result tables into line with the sweeps and the rules. A site is analysed again only if its files, its
 * settings or the software have changed, or if another as-of date takes in other data. Verdicts are always formed anew.
 */
public final class Analyze {
    /** The key, in the store's state, of the listing with which all sites were last found current. */
    private static final String CURRENT_LISTING = "analysed_listing";

    /** The key of the heap with which something was refused as too large; absent if nothing is. */
    private static final String REFUSING_HEAP = "refusing_heap_bytes";

    private static final String SITES = "sites";

    private final Store store;
    private final Engine engine;
    private final LocalDate asOf;
    private final LastRun lastRun;
    private final List<Analysis> analyses = Stream.concat(
                    Stream.of(new CampaignAnalysis(Kinds.campaignMethods())),
                    Kinds.views().stream().flatMap(view -> view.analysis().stream()))
            .toList();
    private final Map<String, Row> siteRows = new TreeMap<>();
    private final Map<String, List<Row>> summaries = new HashMap<>();

    public Analyze(Store store, Engine engine, LocalDate asOf) {
        this(store, engine, asOf, LastRun.of(store));
    }

    @Internal
    public Analyze(Store store, Engine engine, LocalDate asOf, LastRun lastRun) {
        this.lastRun = lastRun;
        this.store = store;
        this.engine = engine;
        this.asOf = asOf;
    }

    /**
     * Runs the stage and fills in its columns of the run's record.
     *
     * @param selected the sites to bring up to date; the others keep their last results
     */
    public void run(List<Site> sites, Predicate<Site> selected, boolean full, Row run) {
        List<Site> chosen = sites.stream().filter(selected).toList();
        String refusingHeap = store.state().get(REFUSING_HEAP);
        boolean anew = full || (refusingHeap != null && Long.parseLong(refusingHeap) < engine.taskHeapBytes());
        if (anew && chosen.size() == sites.size()) {
            store.state().remove(REFUSING_HEAP);
        }
        if (!anew || chosen.size() < sites.size()) {
            loadPrevious();
        }
        Set<String> existing = new HashSet<>(sites.stream().map(Site::id).toList());
        siteRows.keySet().retainAll(existing);
        store.remove(part -> part.table() != null && part.site() != null && !existing.contains(part.site()));
        String listing = store.state().getOrDefault(Ingest.LISTING, "") + " "
                + Sha256.of(sites.stream().map(Site::folder).toList());
        boolean unchanged = !anew
                && listing.equals(store.state().get(CURRENT_LISTING))
                && sites.stream().allMatch(this::rulesAreCurrent);
        List<SiteFiles> stale = new ArrayList<>();
        List<StoredFile> files = unchanged ? List.of() : StoredFile.readAll(store);
        Inventory inventory = new Inventory(files.stream().map(StoredFile::file).toList(), sites);
        if (!unchanged) {
            Function<Site, String> inputsSha256 = inputsSha256(inventory);
            for (Site site : chosen) {
                String inputs = inputsSha256.apply(site);
                if (anew || !rulesAreCurrent(site) || !inputs.equals(rowOf(site).text("inputs_sha256"))) {
                    stale.add(SiteFiles.of(site, inventory));
                    siteRows.put(
                            site.id(), describe(stale.get(stale.size() - 1)).set("inputs_sha256", inputs));
                }
            }
            store.state().put(CURRENT_LISTING, chosen.size() == sites.size() ? listing : "some sites");
        }
        engine.say("Analyze: " + Words.count(chosen.size(), "site") + ", "
                + (stale.isEmpty() ? "none changed" : stale.size() + " to analyse"));
        analyse(stale, files, inventory);

        FleetTrends trends = FleetTrends.of(ofAllSites("bands").toList());
        List<Row> suspicions = Stream.concat(
                        ofAllSites("findings").filter(SuspectCertificates::isSuspicion), trends.anomalies().stream())
                .toList();
        chosen.forEach(site -> judge(site, suspicions));
        save(trends);
        run.set("sites", chosen.size()).set("sites_analyzed", stale.size());
    }

    /** For each site, a hash of all that its results take from files, and from other sites. */
    private Function<Site, String> inputsSha256(Inventory inventory) {
        List<Function<Site, List<String>>> outside = analyses.stream()
                .map(analysis -> analysis.outsideInputs(inventory))
                .toList();
        return site -> {
            List<String> parts = new ArrayList<>(List.of(inventory.sha256(site)));
            outside.forEach(hashes -> parts.addAll(hashes.apply(site)));
            return parts.size() == 1 ? parts.get(0) : Sha256.of(parts);
        };
    }

    private void loadPrevious() {
        store.read(SITES).forEach(row -> siteRows.put(row.text("site"), row));
        SiteTables.SUMMARY_TABLES.forEach(table -> store.read(table).forEach(this::addSummary));
    }

    private void addSummary(Row row) {
        summaries.computeIfAbsent(row.text("site"), site -> new ArrayList<>()).add(row);
    }

    private Row rowOf(Site site) {
        return siteRows.getOrDefault(site.id(), Table.named(SITES).row());
    }

    private List<Row> summaries(String site, String table) {
        return summaries.getOrDefault(site, List.of()).stream()
                .filter(row -> row.table().name().equals(table))
                .toList();
    }

    private boolean rulesAreCurrent(Site site) {
        Row row = rowOf(site);
        boolean leftOutLater =
                summaries(site.id(), "findings").stream().anyMatch(finding -> finding.flag("later_data"));
        return row.text("software_version").equals(Software.version())
                && row.text("configuration_sha256").equals(site.configurationSha256())
                && row.text("folder").equals(site.folder())
                && row.texts("configuration_errors").equals(errors(site))
                && row.date("as_of")
                        .filter(last -> last.equals(asOf) || (last.isBefore(asOf) && !leftOutLater))
                        .isPresent();
    }

    private static List<String> errors(Site site) {
        return site.problems().stream().map(Problem::toString).toList();
    }

    private static Row describe(SiteFiles files) {
        Site site = files.site();
        Row row = Table.named(SITES)
                .row()
                .set("site", site.id())
                .set("name", site.name())
                .set("owner", site.owner().orElse(null))
                .set("tags", site.tags())
                .set("folder", site.folder())
                .set("timezone", site.zone().getId())
                .set("simulated", site.settings().get("simulated").flag(false))
                .set("configuration_errors", errors(site))
                .set("software_version", Software.version())
                .set("configuration_sha256", site.configurationSha256());
        for (FileState state : FileState.values()) {
            row.set(
                    "files_" + Words.of(state),
                    files.files().stream()
                            .filter(file -> file.result().state() == state)
                            .count());
        }
        return row;
    }

    private void analyse(List<SiteFiles> stale, List<StoredFile> files, Inventory inventory) {
        Set<String> ids =
                new HashSet<>(stale.stream().map(site -> site.site().id()).toList());
        store.remove(part -> part.table() != null && ids.contains(part.site()));
        summaries.keySet().removeAll(ids);
        List<SiteFiles> sound =
                stale.stream().filter(site -> site.site().problems().isEmpty()).toList();
        if (sound.isEmpty()) {
            rememberVanished(stale);
            return;
        }
        AnalysisInput input = new AnalysisInput(engine, store, files, inventory, sound, asOf);
        sound.forEach(site -> input.add(new Results(site.site().id(), "files", SiteVerdict.fileFindings(site))));
        JavaRDD<Results> results = analyses.stream()
                .map(analysis -> analysis.run(input))
                .reduce(JavaRDD::union)
                .orElseThrow();
        results = results.union(engine.spark().parallelize(input.fromDriver(), 1));
        keep(SiteTables.write(
                results, sound.stream().map(site -> site.site().id()).toList(), store.workspace(), engine));
        rememberVanished(stale);
        analyses.forEach(analysis ->
                keep(analysis.runAfterwards(input, store, site -> summaries.getOrDefault(site, List.of()))));
        if (input.hasRefusedAny()) {
            store.state().merge(REFUSING_HEAP, Long.toString(engine.taskHeapBytes()), Analyze::smaller);
        }
    }

    private static String smaller(String number, String other) {
        return Long.parseLong(number) < Long.parseLong(other) ? number : other;
    }

    private void rememberVanished(List<SiteFiles> stale) {
        stale.forEach(site ->
                lastRun.vanished(site, summaries(site.site().id(), "campaigns")).forEach(this::addSummary));
    }

    private void keep(List<SiteTables> written) {
        for (SiteTables tables : written) {
            tables.parts().forEach(store::add);
            tables.summaries().forEach(this::addSummary);
        }
    }

    private Stream<Row> ofAllSites(String table) {
        return siteRows.keySet().stream().flatMap(site -> summaries(site, table).stream());
    }

    private void judge(Site site, List<Row> suspicions) {
        List<Row> rows = summaries.computeIfAbsent(site.id(), id -> new ArrayList<>());
        rows.removeIf(
                row -> SiteVerdict.isOfOneDay(row) || (lastRun.equals(LastRun.FORGOTTEN) && Vanished.isFinding(row)));
        rows.addAll(SiteVerdict.judge(
                rowOf(site).set("as_of", asOf),
                CampaignMethod.validations(site, Kinds.campaignMethods()),
                Stream.concat(rows.stream(), suspicions.stream()).distinct().toList(),
                site.allowances()::applyTo));
    }

    private void save(FleetTrends trends) {
        store.replace(SITES, siteRows.values());
        for (String table : SiteTables.SUMMARY_TABLES) {
            store.replace(table, ofAllSites(table).toList());
        }
        store.replace("drift", trends.drift());
        store.replace("anomalies", trends.anomalies());
        Stream.concat(
                        Stream.of("inputs", "uncertainty", Result.FINDINGS, Traced.TABLE),
                        Kinds.views().stream().flatMap(view -> view.tables().stream()))
                .distinct()
                .forEach(store::declare);
    }
}
