package org.oatmill.jobs.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.oatmill.archive.ArchiveFile;
import org.oatmill.format.FileState;
import org.oatmill.jobs.cli.StageCommand.Condition;
import org.oatmill.jobs.cli.StageCommand.Stage;
import org.oatmill.jobs.ingest.Ingest;
import org.oatmill.jobs.print.Terminal;
import org.oatmill.jobs.report.Report;
import org.oatmill.jobs.store.Store;
import org.oatmill.table.Row;
import org.oatmill.text.Words;

/** The end of a run: the table of verdicts, where the results are, and the exit status. */
record RunOutcome(StageCommand options, Store store, int configurationErrors) {
    private static final int REASON_COLUMNS = 100;

    int tell() {
        PrintWriter out = options.spec.commandLine().getOut();
        PrintWriter err = options.spec.commandLine().getErr();
        boolean judged =
                options.stages().contains(Stage.ANALYZE) || options.stages().contains(Stage.REPORT);
        List<Row> sites = (judged ? store.read("sites") : List.<Row>of())
                .stream()
                        .filter(site -> options.sites.isEmpty() || options.sites.contains(site.text("site")))
                        .toList();
        if (!sites.isEmpty()) {
            printTable(out, sites);
            tellConditionalPasses(out, sites);
        } else if (judged) {
            out.println("No site.yaml, so no verdicts. oatmill init ARCHIVE drafts one.");
        }
        long rejected = Ingest.count(store, FileState.REJECTED);
        out.println("Files:  " + Ingest.count(store, FileState.INGESTED) + " ingested, " + rejected + " rejected, "
                + Ingest.count(store, FileState.SKIPPED) + " skipped");
        out.println(
                options.stages().contains(Stage.REPORT)
                        ? "Report: " + store.locate(Report.INDEX)
                        : "Tables: " + store.locate("tables"));
        List<ArchiveFile> faults = Ingest.storageFaults(store);
        if (!faults.isEmpty()) {
            err.println("oatmill: the storage failed on " + Words.count(faults.size(), "file") + ", which the results"
                    + " lack, such as " + faults.get(0).path() + " ("
                    + faults.get(0).result().message() + ")");
        }
        if (configurationErrors > 0) {
            err.println("oatmill: " + Words.count(configurationErrors, "mistake")
                    + " in the configuration, listed above;" + " the sites concerned were not analysed");
            return ExitStatus.WRONG_INPUT;
        }
        List<String> met = new ArrayList<>();
        for (Condition condition : options.failOn) {
            String word = Words.of(condition);
            // An archive that has lost its sites, as on a failed mount, must not look like one that passes.
            boolean noVerdict = condition == Condition.INCOMPLETE && judged && sites.isEmpty();
            if (noVerdict) {
                met.add(word + " (there is no site)");
            } else if (condition == Condition.REJECTED
                    ? rejected > 0
                    : sites.stream().anyMatch(site -> site.text("verdict").equals(word))) {
                met.add(word);
            }
        }
        if (!met.isEmpty()) {
            err.println("oatmill: --fail-on is met: " + String.join(", ", met));
            return ExitStatus.CONDITION_MET;
        }
        return faults.isEmpty() ? ExitStatus.DONE : ExitStatus.STORAGE_FAULT;
    }

    /** The table has room for one reason, which does not show this. */
    private void tellConditionalPasses(PrintWriter out, List<Row> sites) {
        Set<String> conditional = store.read("campaigns").stream()
                .filter(campaign ->
                        campaign.flag("current") && campaign.text("statement").equals("conditional_pass"))
                .map(campaign -> campaign.text("site"))
                .collect(Collectors.toSet());
        List<String> names = sites.stream()
                .filter(site -> site.text("verdict").matches("pass|restricted"))
                .map(site -> site.text("site"))
                .filter(conditional::contains)
                .toList();
        if (!names.isEmpty()) {
            out.println("Conditional pass: " + Words.list(names));
        }
    }

    private static void printTable(PrintWriter out, List<Row> sites) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Site", "Verdict", "Why")));
        for (Row site : sites) {
            String reason = site.texts("reasons").get(0);
            rows.add(List.of(
                    site.text("site"), site.text("verdict"), StringUtils.abbreviate(reason, "…", REASON_COLUMNS)));
        }
        Terminal.printTable(out, rows);
        out.println();
        long simulated = sites.stream().filter(site -> site.flag("simulated")).count();
        if (simulated > 0) {
            out.println("The data of " + (simulated == sites.size() ? "every site" : Words.count(simulated, "site"))
                    + " is simulated.");
        }
    }
}
