package org.oatmill.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oatmill.testing.TestData;

/** The tutorial's commands work, and they write what it and the README show. */
class TutorialTest {
    private static final String COMMAND = "    scripts/oatmill ";
    private static final Pattern DELETION = Pattern.compile(" {4}sed \\S+ '/(.*)/d' (\\S+)");
    private static final Pattern SHOWN = Pattern.compile("(?s)```(?:yaml|text)\n(.*?)```");

    @Test
    void itsCommandsGiveWhatItShows(@TempDir Path folder) throws IOException {
        String tutorial = Files.readString(TestData.project("docs/tutorial.md"));
        StringBuilder written = new StringBuilder();
        for (String line : tutorial.lines().toList()) {
            Matcher deletion = DELETION.matcher(line);
            if (line.startsWith(COMMAND)) {
                Cli step =
                        Cli.run(Arrays.stream(line.substring(COMMAND.length()).split(" ", -1))
                                .map(word -> word.matches("chamber|results") ? folder.resolve(word) : word)
                                .toArray());
                assertThat(step.status()).as(line + step.err()).isZero();
                written.append(step.out());
            } else if (deletion.matches()) {
                Path file = folder.resolve(deletion.group(2));
                written.append(Files.readString(file));
                Files.write(
                        file,
                        Files.readAllLines(file).stream()
                                .filter(Pattern.compile(deletion.group(1))
                                        .asPredicate()
                                        .negate())
                                .toList());
            }
        }
        assertThat(SHOWN.matcher(tutorial + Files.readString(TestData.project("README.md")))
                        .results())
                .hasSize(4)
                .allSatisfy(shown -> assertThat(written).contains(shown.group(1)));
        assertThat(Pattern.compile("(?m)(?<=`)results/[\\w/.]+|(?<=^ {4})chamber/.*")
                        .matcher(tutorial)
                        .results())
                .isNotEmpty()
                .allSatisfy(path -> assertThat(folder.resolve(path.group())).exists());
    }
}
