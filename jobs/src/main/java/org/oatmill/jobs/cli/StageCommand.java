package org.oatmill.jobs.cli;

import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** The commands that write to an output folder: run, and its three stages singly. They share their options. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields
abstract class StageCommand implements Callable<Integer> {
    enum Stage {
        INGEST,
        ANALYZE,
        REPORT
    }

    enum Condition {
        FAIL,
        INCOMPLETE,
        RESTRICTED,
        REJECTED
    }

    @Spec
    CommandSpec spec;

    @Parameters(
            arity = "0..1",
            paramLabel = "ARCHIVE",
            description = "The archive's folder. Needed by run and ingest; otherwise that of the last run.")
    @Nullable
    String archive;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for tables and reports.")
    String out;

    @Option(
            names = "--as-of",
            paramLabel = "DATE",
            converter = DateConverter.class,
            description =
                    "The day for which verdicts hold, as 2026-12-01. Later measurements are left out. Default: today.")
    LocalDate asOf = LocalDate.now(ZoneId.systemDefault());

    @Option(
            names = "--site",
            paramLabel = "ID",
            description = "Analyse only this site; can be repeated. The others keep their last results.")
    List<String> sites = new ArrayList<>();

    @Option(names = "--full", description = "Do everything again, changed or not.")
    boolean full;

    @Option(
            names = "--fail-on",
            split = ",",
            paramLabel = "CONDITION",
            description = "Exit with status 3 if a site is fail, incomplete or restricted, or a file is rejected.")
    Set<Condition> failOn = EnumSet.noneOf(Condition.class);

    @Option(names = "--master", paramLabel = "URL", description = "The Spark master. Default: embedded, on all cores.")
    @Nullable
    String master;

    @Option(
            names = "--accept-missing",
            description = "Go on although a campaign, or much of the archive, has vanished since the last run.")
    boolean acceptMissing;

    @Mixin
    LimitOptions limits;

    abstract Set<Stage> stages();

    /** Every stage accepts all options, so that one set serves a script, but its help lists those that act on it. */
    static final class OwnOptions implements IModelTransformer {
        private static final Map<String, String> FOREIGN = Map.of(
                "ingest", "--as-of|--site",
                "analyze", "--max-.*",
                "report", "--max-.*|--accept-missing|--as-of");

        @Override
        public CommandSpec transform(CommandSpec command) {
            for (OptionSpec option : List.copyOf(command.options())) {
                if (option.longestName().matches(FOREIGN.getOrDefault(command.name(), ""))) {
                    command.remove(option)
                            .addOption(option.toBuilder().hidden(true).build());
                }
            }
            return command;
        }
    }

    @Override
    public Integer call() throws IOException {
        return new Pipeline(this).run();
    }

    static final class DateConverter implements ITypeConverter<LocalDate> {
        @Override
        public LocalDate convert(String text) {
            try {
                return LocalDate.parse(text);
            } catch (DateTimeParseException e) {
                throw new TypeConversionException("found \"" + text + "\", expected a date such as 2026-12-01");
            }
        }
    }

    @Command(name = "run", description = "Ingest, analyze and report: from an archive to a verdict for each site.")
    static final class Run extends StageCommand {
        @Override
        Set<Stage> stages() {
            return EnumSet.allOf(Stage.class);
        }
    }

    @Command(
            name = "ingest",
            modelTransformer = OwnOptions.class,
            description = "Read an archive into the files and sweeps tables.")
    static final class IngestOnly extends StageCommand {
        @Override
        Set<Stage> stages() {
            return EnumSet.of(Stage.INGEST);
        }
    }

    @Command(
            name = "analyze",
            modelTransformer = OwnOptions.class,
            description = "Apply site.yaml to the ingested sweeps and write the result tables.")
    static final class AnalyzeOnly extends StageCommand {
        @Override
        Set<Stage> stages() {
            return EnumSet.of(Stage.ANALYZE);
        }
    }

    @Command(
            name = "report",
            modelTransformer = OwnOptions.class,
            description = "Write summaries, CSV and HTML from the result tables.")
    static final class ReportOnly extends StageCommand {
        @Override
        Set<Stage> stages() {
            return EnumSet.of(Stage.REPORT);
        }
    }
}
