package org.oatmill.jobs.cli;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.oatmill.jobs.engine.Software;
import org.oatmill.jobs.simulate.SimulateCommand;
import org.oatmill.text.InputException;
import org.oatmill.text.Words;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code oatmill} command. */
@Command(
        name = "oatmill",
        description = "From an archive of EMC test-site measurements to Parquet tables and a verdict for each site.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        subcommands = {
            StageCommand.Run.class,
            StageCommand.IngestOnly.class,
            StageCommand.AnalyzeOnly.class,
            StageCommand.ReportOnly.class,
            QueryCommand.class,
            InitCommand.class,
            CheckCommand.class,
            DiffCommand.class,
            TheoryCommand.class,
            PlanCommand.class,
            InspectCommand.class,
            BudgetCommand.class,
            SimulateCommand.class,
            FitCommand.class,
            CommandLine.HelpCommand.class,
        })
public final class Main {
    /** How Spark tells of an executor that ended for lack of memory. */
    private static final Pattern EXECUTOR_OUT_OF_MEMORY =
            Pattern.compile("OutOfMemoryError|(?i:exit(ed with)? (code|status):? 52\\b)");

    private Main() {}

    public static void main(String[] args) {
        Logging.start(args);
        System.exit(run(
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true),
                args));
    }

    static int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine oatmill = new CommandLine(new Main())
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, command, parsed) -> explain(failure, err))
                .setParameterExceptionHandler(Main::explainUsage);
        int status;
        try {
            status = oatmill.execute(args);
        } catch (OutOfMemoryError | LinkageError e) { // picocli hands over exceptions only
            status = explain(e, err);
        }
        out.flush();
        err.flush();
        return status;
    }

    private static int explain(Throwable failure, PrintWriter err) {
        List<Throwable> causes = ExceptionUtils.getThrowableList(failure);
        String cause = Words.cause(failure);
        if (causes.stream().anyMatch(InputException.class::isInstance)) {
            err.println("oatmill: " + (failure instanceof InputException ? failure.getMessage() : cause));
            return ExitStatus.WRONG_INPUT;
        }
        if (causes.stream().anyMatch(OutOfMemoryError.class::isInstance)
                || EXECUTOR_OUT_OF_MEMORY.matcher(cause).find()) {
            cause = "out of memory; give Java more, as with OATMILL_JAVA_OPTS=-Xmx8g or more executor memory";
        }
        // A plain refusal, such as that of a second writer, must not touch the first writer's log.
        err.println("oatmill: " + cause + (failure.getClass() == IOException.class ? "" : Logging.record(failure)));
        return ExitStatus.FAILED;
    }

    private static int explainUsage(CommandLine.ParameterException mistake, String[] args) {
        CommandLine command = mistake.getCommandLine();
        command.getErr().println("oatmill: " + mistake.getMessage());
        CommandLine.UnmatchedArgumentException.printSuggestions(mistake, command.getErr());
        if (args.length == 0) {
            command.usage(command.getErr());
        } else {
            command.getErr().println("See " + command.getCommandSpec().qualifiedName() + " --help");
        }
        return ExitStatus.WRONG_INPUT;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"oatmill " + Software.version()};
        }
    }
}
