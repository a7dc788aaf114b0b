package org.oatmill.jobs.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.regex.Pattern;
import org.oatmill.archive.Archive;
import org.oatmill.archive.FileTree;
import org.oatmill.archive.Sha256;
import org.oatmill.archive.Site;
import org.oatmill.format.FileState;
import org.oatmill.format.Formats;
import org.oatmill.jobs.analyze.Analyze;
import org.oatmill.jobs.analyze.LastRun;
import org.oatmill.jobs.cli.StageCommand.Stage;
import org.oatmill.jobs.engine.Engine;
import org.oatmill.jobs.engine.Software;
import org.oatmill.jobs.ingest.Ingest;
import org.oatmill.jobs.ingest.LastIngest;
import org.oatmill.jobs.kind.Kinds;
import org.oatmill.jobs.report.Report;
import org.oatmill.jobs.store.Folder;
import org.oatmill.jobs.store.Store;
import org.oatmill.table.Row;
import org.oatmill.table.Table;
import org.oatmill.text.InputException;
import org.oatmill.text.Words;

/** One run: opens the store, takes the chosen stages in turn, publishes once, and tells the outcome. */
final class Pipeline {
    static final String RUNS = "runs";

    private static final String SITES = "sites";
    private static final Pattern NO_ROOM =
            Pattern.compile("(?i)no space left on device|not enough space|quota.* exceeded|file too large");

    // Keys in the store's state.
    private static final String ARCHIVE = "archive";
    private static final String READERS = "readers";
    private static final String ANALYSED_READERS = "analysed_readers";
    private static final String JUDGED_LISTING = "judged_listing";

    private final StageCommand options;
    private final PrintWriter err;
    private final Row record;
    private long stageStartNs = System.nanoTime();
    private boolean full;
    private Archive configuration = new Archive(List.of(), List.of());

    Pipeline(StageCommand options) {
        this.options = options;
        this.err = options.spec.commandLine().getErr();
        this.full = options.full;
        this.record = Table.named(RUNS)
                .row()
                .set("run_id", UUID.randomUUID().toString())
                .set("started_utc", LocalDateTime.now(ZoneOffset.UTC))
                .set("command", options.spec.name());
    }

    int run() throws IOException {
        Folder folder = Locations.output(options.out);
        if (has(Stage.INGEST)) {
            if (options.archive == null) {
                throw new InputException(
                        "found no ARCHIVE, expected: oatmill " + options.spec.name() + " ARCHIVE --out DIR");
            }
            Locations.archive(options.archive);
            Locations.requireApart(options.archive, options.out);
        } else {
            Store.publishedTables(folder);
        }
        Logging.toFile(folder);
        try (Store store = Store.open(folder);
                Engine engine = new Engine(options.master, err)) {
            takeStages(store, engine);
            keepRecord(store);
            store.publish();
            return new RunOutcome(options, store, configuration.problems().size()).tell();
        } catch (IOException | RuntimeException | LinkageError e) { // zstd unpacks its library when first used
            if (!(e instanceof InputException)
                    && NO_ROOM.matcher(Words.cause(e)).find()) {
                throw noRoom(folder, e);
            }
            throw e;
        }
    }

    /** The system's message names no place, and the log may have found no room either. */
    private static IOException noRoom(Folder folder, Throwable failure) {
        IOException told = new IOException(Words.cause(failure) + ", in " + folder.locate("")
                + " or in Spark's temporary folder. The last complete results stand; make room and run again");
        told.addSuppressed(failure);
        return told;
    }

    private boolean has(Stage stage) {
        return options.stages().contains(stage);
    }

    private void takeStages(Store store, Engine engine) throws IOException {
        if (has(Stage.REPORT)) {
            store.requireFree(Report.FLEET_FILES);
        }
        Set<String> sitesBefore = new TreeSet<>();
        store.parts(part -> part.site() != null).forEach(part -> sitesBefore.add(part.site()));
        boolean whole = has(Stage.INGEST) && has(Stage.ANALYZE) && options.sites.isEmpty();
        Repair repair = Repair.of(store, whole, err);
        full |= repair.tables();
        LastRun lastRun = lastRun(store);
        if (full && whole) {
            Repair.forget(store);
        }
        if (has(Stage.INGEST) || has(Stage.ANALYZE)) {
            readArchive(store, engine);
        }
        if (has(Stage.ANALYZE)) {
            analyze(store, engine, lastRun);
            configuration.sites().forEach(site -> sitesBefore.remove(site.id()));
            sitesBefore.forEach(site -> err.println("Site " + site + " is no longer in the archive"));
        } else if (has(Stage.REPORT)) {
            requireResults(store);
        }
        if (has(Stage.REPORT)) {
            new Report(store, engine)
                    .run(site -> (full && (site == null || isChosen(site))) || repair.concerns(site), record);
            endStage("report_s");
        }
    }

    private LastRun lastRun(Store store) {
        try {
            return options.acceptMissing || !has(Stage.ANALYZE) ? LastRun.FORGOTTEN : LastRun.of(store);
        } catch (InputException | UncheckedIOException damaged) {
            // A full run is the remedy for tables that cannot be read.
            if (full) {
                return LastRun.FORGOTTEN;
            }
            throw damaged;
        }
    }

    private void readArchive(Store store, Engine engine) throws IOException {
        String last = store.state().get(ARCHIVE);
        FileTree tree = Locations.archive(options.archive != null ? options.archive : String.valueOf(last));
        record.set("archive", tree.toString());
        List<FileTree.Entry> entries = tree.list();
        if (has(Stage.ANALYZE)) {
            configure(tree, entries);
        }
        boolean moved = last != null && !last.equals(tree.toString());
        if (moved) {
            err.println("The archive of the last run was " + last);
        }
        // Another archive is not this one vanished.
        boolean guarded =
                !options.acceptMissing && (!moved || entries.isEmpty() || new LastIngest(store).resembles(entries));
        if (has(Stage.INGEST)) {
            new Ingest(tree, options.limits.limits(), store, engine).run(entries, full, guarded, record);
            store.state().put(ARCHIVE, tree.toString());
            store.state().put(READERS, Formats.version(null));
            endStage("ingest_s");
        } else {
            compareWithIngested(store, tree, entries, guarded);
        }
    }

    /** Analysis alone takes its rules from the archive as it is, and its sweeps and certificates as they were. */
    private void compareWithIngested(Store store, FileTree tree, List<FileTree.Entry> entries, boolean guarded)
            throws IOException {
        if (configuration.sites().isEmpty()
                && !options.acceptMissing
                && store.parts(SITES).stream().anyMatch(part -> part.rows() > 0)) {
            throw new IOException(tree + ": found no site.yaml where there were sites, so the results are left as they"
                    + " were. If it is meant, run again with --accept-missing");
        }
        LastIngest ingested = new LastIngest(store);
        if (guarded) {
            ingested.guard(tree, entries);
        }
        Set<String> changed = ingested.differences(entries);
        if (!changed.isEmpty()) {
            err.println("oatmill: these verdicts miss changes to " + Words.count(changed.size(), "file")
                    + " since the last ingest (" + Words.list(changed) + "); oatmill run takes them in");
        }
    }

    private void configure(FileTree tree, List<FileTree.Entry> entries) {
        Archive all = Archive.load(tree, entries, Kinds.all());
        configuration = new Archive(all.sites(), all.only(options.sites).problems());
        configuration.problems().forEach(err::println);
        record.set(
                        "configuration_sha256",
                        Sha256.of(all.sites().stream()
                                .map(Site::configurationSha256)
                                .toList()))
                .set("configuration_errors", configuration.problems().size());
    }

    private void analyze(Store store, Engine engine, LastRun lastRun) {
        Map<String, String> state = store.state();
        // Other readers can make other sweeps of the same bytes, after this software has analysed the earlier ones.
        String readers = state.getOrDefault(READERS, "");
        boolean reread = !readers.equals(state.getOrDefault(ANALYSED_READERS, ""));
        record.set("as_of", options.asOf);
        new Analyze(store, engine, options.asOf, lastRun)
                .run(configuration.sites(), site -> isChosen(site.id()), full || reread, record);
        if (options.sites.isEmpty()) {
            state.put(ANALYSED_READERS, readers);
        }
        state.put(JUDGED_LISTING, state.getOrDefault(Ingest.LISTING, ""));
        endStage("analyze_s");
    }

    private boolean isChosen(String site) {
        return options.sites.isEmpty() || options.sites.contains(site);
    }

    /** Reporting alone forms no verdict, so it must not seem to answer for other files, days or sites. */
    private void requireResults(Store store) {
        String listing = store.state().getOrDefault(Ingest.LISTING, "");
        String remedy = ", expected oatmill analyze to run first";
        if (store.parts(SITES).isEmpty()) {
            throw new InputException(store.locate("") + ": found no result tables" + remedy);
        }
        if (!store.state().getOrDefault(JUDGED_LISTING, listing).equals(listing)) {
            throw new InputException(store.locate("") + ": found results older than the last ingest" + remedy);
        }
        Set<String> unknown = new TreeSet<>(options.sites);
        boolean dated = options.spec.commandLine().getParseResult().hasMatchedOption("--as-of");
        for (Row site : store.read(SITES)) {
            unknown.remove(site.text("site"));
            LocalDate day = site.date("as_of").orElseThrow();
            if (dated && isChosen(site.text("site")) && !day.equals(options.asOf)) {
                throw new InputException("--as-of " + options.asOf + ": found the verdict of " + site.text("site")
                        + " as of " + day + remedy);
            }
        }
        if (!unknown.isEmpty()) {
            throw new InputException("--site: found no results of " + Words.list(unknown) + remedy);
        }
    }

    private void endStage(String column) {
        long now = System.nanoTime();
        record.set(column, Math.round((now - stageStartNs) / 1e6) / 1e3);
        stageStartNs = now;
    }

    private void keepRecord(Store store) {
        for (FileState state : FileState.values()) {
            record.set("files_" + Words.of(state), Ingest.count(store, state));
        }
        List<Row> runs = new ArrayList<>();
        try {
            runs.addAll(store.read(RUNS));
        } catch (UncheckedIOException e) {
            if (!full) {
                throw e;
            }
            err.println("The record of runs cannot be read, so it starts anew");
        }
        runs.add(record.set("software_version", Software.version()).set("full", full));
        store.replace(RUNS, runs);
    }
}
