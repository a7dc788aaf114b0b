package org.oatmill.jobs.simulate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.LongAdder;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;
import org.oatmill.text.InputException;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code oatmill simulate}. */
@Command(
        name = "simulate",
        description =
                "Write a simulated archive: the sample, or one of any size. The same options give the same bytes.",
        sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields
public final class SimulateCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "A new or empty folder.")
    private Path folder;

    @Option(names = "--tutorial", description = "Write the tutorial's chamber instead: one site, without a site.yaml.")
    private boolean tutorial;

    @ArgGroup(exclusive = false, heading = "Any of these gives an archive for benchmarks instead of the sample:%n")
    private @Nullable Scale scale;

    SimulateCommand() {}

    @Override
    public Integer call() throws IOException {
        if (Files.exists(folder) && !(Files.isDirectory(folder) && PathUtils.isEmptyDirectory(folder))) {
            throw new InputException(folder + ": found " + (Files.isDirectory(folder) ? "files in it" : "a file")
                    + ", expected a new or empty folder; nothing is overwritten");
        }
        if (tutorial && scale != null) {
            throw new InputException(
                    "--tutorial: found options for a benchmark archive too, expected one or the other");
        }
        LongAdder files = new LongAdder();
        Destination counted = (path, content) -> {
            Destination.folder(folder).write(path, content);
            files.increment();
        };
        if (tutorial) {
            Chamber.write(counted);
        } else if (scale == null) {
            SampleArchive.write(counted);
        } else {
            new ScaledArchive(scale).write(counted);
        }
        spec.commandLine().getOut().println("Wrote " + files + " simulated files to " + folder);
        return 0;
    }
}
