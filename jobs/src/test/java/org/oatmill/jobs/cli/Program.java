package org.oatmill.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** Another process, with its output in files so that it never blocks. Closing it kills it if it still runs. */
record Program(Process process, Path out, Path err) implements AutoCloseable {
    /** Long enough for a busy machine; only a hang reaches it. */
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    /** Starts a command in a folder, with no more environment than cron gives, and the variables that are stated. */
    static Program start(Path folder, Map<String, String> variables, Object... command) throws IOException {
        Path out = Files.createTempFile(folder, "out", ".txt");
        Path err = Files.createTempFile(folder, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(
                        Arrays.stream(command).map(String::valueOf).toList())
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().clear();
        builder.environment().putAll(Map.of("PATH", "/usr/bin:/bin", "JAVA_HOME", System.getProperty("java.home")));
        builder.environment().putAll(variables);
        return new Program(builder.start(), out, err);
    }

    static Cli run(Path folder, Map<String, String> variables, Object... command) throws Exception {
        try (Program program = start(folder, variables, command)) {
            return program.finish();
        }
    }

    /** Unpacks the distribution archive into a folder, and gives its root. */
    static Path unpackDistribution(Path folder) throws Exception {
        Path tar = Path.of(System.getProperty("oatmill.distribution"));
        Cli unpacked = run(folder, Map.of(), "tar", "-xf", tar);
        assertThat(unpacked.status()).as(unpacked.err()).isZero();
        return folder.resolve(tar.getFileName().toString().replace(".tar", ""));
    }

    /** Waits until something holds, which must be before the process ends. */
    void await(Callable<Boolean> condition) throws Exception {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (!condition.call()) {
            if (process.waitFor(20, TimeUnit.MILLISECONDS) || Instant.now().isAfter(deadline)) {
                throw new AssertionError("waited in vain; the process said:\n" + Files.readString(err));
            }
        }
    }

    Cli finish() throws Exception {
        assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .as(Files.readString(err))
                .isTrue();
        return new Cli(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    /** The command that runs Oatmill from the tests' classes in a JVM of its own, with more on its class path. */
    static Object[] oatmill(Path temporary, List<Path> more, Object... args) {
        List<Object> command = new ArrayList<>(List.of(Path.of(System.getProperty("java.home"), "bin", "java")));
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> option.startsWith("--add-opens="))
                .forEach(command::add);
        StringBuilder classPath = new StringBuilder(System.getProperty("java.class.path"));
        more.forEach(path -> classPath.append(File.pathSeparator).append(path));
        // A killed Spark leaves its temporary files.
        command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Djava.io.tmpdir=" + temporary));
        command.addAll(List.of("-cp", classPath, Main.class.getName()));
        command.addAll(List.of(args));
        return command.toArray();
    }
}
