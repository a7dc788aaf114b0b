package org.oatmill.jobs.cli;

import java.io.Console;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.commons.lang3.StringUtils;
import org.oatmill.archive.Archive;
import org.oatmill.archive.FileTree;
import org.oatmill.jobs.print.Terminal;
import org.oatmill.jobs.survey.Draft;
import org.oatmill.jobs.survey.draft.Questions;
import org.oatmill.jobs.survey.draft.Questions.Question;
import org.oatmill.text.InputException;
import org.oatmill.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code oatmill init}: the only command that writes into an archive, and then one new file. */
@Command(
        name = "init",
        description = {
            "Draft a site.yaml for a site's folder from the files in it.",
            "What the files cannot tell is asked at a terminal, unless an option gives it."
        },
        sortOptions = false)
final class InitCommand implements Callable<Integer> {
    private static final int LONGEST_ID = 60;

    private final Map<Question, String> flags = new EnumMap<>(Question.class);

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "FOLDER", description = "The folder of one site, on this machine.")
    private Path folder = Path.of("");

    @Mixin
    private LimitOptions limits = new LimitOptions();

    @Option(
            names = "--distance",
            paramLabel = "M",
            description = "The distance between the antennas, or to the product.")
    void distance(String metres) {
        flags.put(Question.DISTANCE, metres);
    }

    @Option(names = "--tx-height", paramLabel = "M", description = "The transmit height, if the names give none.")
    void txHeight(String metres) {
        flags.put(Question.TX_HEIGHT, metres);
    }

    @Option(
            names = "--scan",
            paramLabel = "M,M",
            description = "The receive heights (default: 1,4), or none in a fully anechoic room.")
    void scan(String metres) {
        flags.put(Question.SCAN, metres);
    }

    @Option(names = "--pad", paramLabel = "DB", description = "An attenuator that was only in the direct connection.")
    void pad(String decibels) {
        flags.put(Question.PAD, decibels);
    }

    @Option(
            names = "--antennas",
            paramLabel = "NAME,NAME",
            description = "The antennas that were used, if more certificates fit.")
    void antennas(String names) {
        flags.put(Question.ANTENNAS, names);
    }

    @Option(names = "--limit", paramLabel = "NAME", description = "The limit line for products and ambient noise.")
    void limit(String name) {
        flags.put(Question.LIMIT, name);
    }

    @Option(names = "--date", paramLabel = "DATE", description = "The day of a campaign whose files give none.")
    void date(String day) {
        flags.put(Question.DATE, day);
    }

    @Option(names = "--date-order", paramLabel = "ORDER", description = "dmy, mdy or ymd, if the dates do not show it.")
    void dateOrder(String order) {
        flags.put(Question.DATE_ORDER, order);
    }

    @Option(names = "--unit", paramLabel = "UNIT", description = "The level unit of files that name none.")
    void unit(String unit) {
        flags.put(Question.UNIT, unit);
    }

    @Override
    public Integer call() throws IOException {
        Questions questions = new Questions(flags, InitCommand::typed);
        FileTree tree = Locations.archive(folder.toString());
        List<FileTree.Entry> entries = tree.list();
        List<String> existing = entries.stream()
                .map(FileTree.Entry::path)
                .filter(Archive::isSiteFile)
                .toList();
        if (!existing.isEmpty()) {
            throw new InputException(folder + ": found " + Words.list(existing)
                    + ", expected a folder without a site.yaml; nothing was written");
        }
        String id = StringUtils.left(Objects.toString(folder.toRealPath().getFileName(), "site"), LONGEST_ID);
        Path file = folder.resolve("site.yaml");
        String text = Draft.of(id, tree, entries, limits.limits(), questions);
        Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
        long marks = text.lines().filter(line -> line.contains("# CHECK")).count();
        PrintWriter out = spec.commandLine().getOut();
        out.println(Terminal.plain("Wrote " + file + ": "
                + Words.count(
                        text.lines()
                                .filter(line -> line.startsWith("  - name:"))
                                .count(),
                        "rule") + (marks == 0 ? "." : ", " + Words.count(marks, "line") + " marked CHECK.")));
        questions.open().forEach(question -> out.println(Terminal.plain("Not answered: " + question)));
        out.println("Read it, try it with oatmill check, then delete its line \"draft: true\".");
        return ExitStatus.DONE;
    }

    /** Without a terminal nobody is asked. Java 22 to 24 have a console even then, which says so itself. */
    @SuppressWarnings("SystemConsoleNull")
    private static String typed(String prompt) {
        Console console = System.console();
        return console == null || !isTerminal(console)
                ? ""
                : Objects.toString(console.readLine("%s", Terminal.plain(prompt)), "");
    }

    private static boolean isTerminal(Console console) {
        try {
            return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException beforeJava22) {
            return true;
        }
    }
}
