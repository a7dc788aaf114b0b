package org.oatmill.jobs.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.oatmill.archive.Archive;
import org.oatmill.archive.FileTree;
import org.oatmill.jobs.kind.Kinds;
import org.oatmill.jobs.print.JsonOutput;
import org.oatmill.jobs.print.Terminal;
import org.oatmill.jobs.survey.Check;
import org.oatmill.jobs.survey.CheckReport;
import org.oatmill.text.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code oatmill check}. */
@Command(name = "check", description = "Show what each rule matches, what none matches, and what each campaign lacks.")
final class CheckCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "ARCHIVE", description = "The archive's folder.")
    private String archive = "";

    @Option(names = "--site", paramLabel = "ID", description = "Check only this site; can be repeated.")
    private List<String> sites = new ArrayList<>();

    @Option(names = "--json", description = "Print the findings with their codes, and what each rule matches, as JSON.")
    private boolean json;

    @Mixin
    private LimitOptions limits = new LimitOptions();

    @Override
    public Integer call() throws IOException {
        FileTree tree = Locations.archive(archive);
        List<FileTree.Entry> entries = tree.list();
        Archive all = Archive.load(tree, entries, Kinds.all());
        if (all.sites().isEmpty()) {
            throw new InputException(archive + ": found no site.yaml; oatmill init drafts one");
        }
        Archive chosen = all.only(sites);
        chosen.problems().forEach(problem -> spec.commandLine().getErr().println(Terminal.plain(problem)));
        CheckReport report = Check.report(tree, entries, all.sites(), chosen.sites(), limits.limits());
        if (json) {
            JsonOutput.print(spec.commandLine().getOut(), report.json());
        } else {
            report.lines().forEach(line -> spec.commandLine().getOut().println(Terminal.plain(line)));
        }
        return chosen.problems().isEmpty() ? ExitStatus.DONE : ExitStatus.WRONG_INPUT;
    }
}
