package org.oatmill.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oatmill.testing.Lab.DAY;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oatmill.testing.Judged;
import org.oatmill.testing.Lab;
import org.oatmill.testing.Monitor;
import org.oatmill.testing.TestData;

/** The commands init and check. */
class SurveyTest {
    @TempDir
    private Path folder;

    @Test
    void checkShowsMatchesStraysAndLacks() {
        Lab.in(folder)
                .campaign("2024-01-10", 1)
                .campaign(DAY, 0)
                .delete(DAY + "/V.csv")
                .sweep("spare/sweep.csv", "H", mhz -> 2)
                .write("notes.txt", "Mast repaired.");

        Cli check = Cli.run("check", folder);

        assertThat(check.status()).isZero();
        assertThat(check.out())
                .contains(
                        "files: \"{date}/{polarization}.csv\" matches 3 files",
                        "direct: \"{date}/direct*.csv\" matches 2 files",
                        "NSA campaign 2024-01-10, 3 files: lacks nothing",
                        "- no result for polarization V, position centre",
                        "What to do (not_covered): Measure what is lacking",
                        "No rule matches 1 file:\n    spare/sweep.csv")
                .doesNotContain("notes.txt");
    }

    @Test
    void checkTellsWhyAFileIsIgnoredEvenIfNoRuleWouldTakeIt() {
        Lab.in(folder)
                .campaign(DAY, 0)
                .write("trial.csv", "30,1")
                .edit("timezone:", "ignore: [{files: trial.csv, reason: a dry run}]\ntimezone:");

        assertThat(Cli.run("check", folder).out()).contains("trial.csv; accepted in site.yaml: a dry run");
    }

    @Test
    void checkReportsMistakesAndGoesOnWithOtherSites() {
        Lab.in(folder.resolve("a")).edit("distance_m", "distanse_m");
        Lab.in(folder.resolve("b")).edit("site: lab", "site: other").campaign(DAY, 0);

        Cli check = Cli.run("check", folder);

        assertThat(check.status()).isEqualTo(2);
        assertThat(check.err()).contains("a/site.yaml:19", "distance_m");
        assertThat(check.out()).contains("lacks nothing");
        assertThat(Cli.run("check", folder, "--site", "other").status()).isZero();
    }

    @Test
    void aDraftWorksAtOnceButCannotPassUntilItIsConfirmed() {
        Lab lab = Lab.in(folder).campaign(DAY, 1).delete("site.yaml").sweep("a: \"b\"\n#c {d}.csv", "H", mhz -> 0);

        assertThat(Cli.run("init", folder, "--distance", 10).status()).isZero();
        Judged.of(lab).is("incomplete", "draft");
        Judged.of(lab.edit("draft: true", "")).is("pass").has("nsa", "deviation_db", 1);
    }

    @Test
    void checkTriesTheFirstAndLastAmbientFile() {
        Monitor monitor = Monitor.in(folder).noise(Monitor.PEAK, 0);
        assertThat(Cli.run("check", folder).out())
                .contains(
                        "tried ambient/2025-03-01_120000.DAT: lacks nothing",
                        "tried ambient/2025-03-30_120000.DAT: lacks nothing");

        monitor.sweep("2025-03-01_120000", Monitor.PEAK.replace("y-Unit", "Note"), mhz -> 0)
                .sweep("2025-03-30_120000", Monitor.PEAK.replace("RBW", "Note"), mhz -> 0);
        assertThat(Cli.run("check", folder).out())
                .contains("- found no level unit", "30–60 MHz cannot be cleared, because the files name no bandwidth");
    }

    @Test
    void foldersOfYearsAndMonthsGiveOneAmbientRule() {
        Lab lab = Lab.in(folder).delete("site.yaml");
        for (int month = 1; month <= 6; month++) {
            lab.write(
                    "watch/2024/0" + month + "/scan" + month + ".DAT",
                    "Type;simulated;\nDate;25.Mar 24;\n" + Monitor.trace(1, "y-Unit;dBuV;\n", mhz -> 0));
        }

        Cli.run("init", folder);

        assertThat(lab.read("site.yaml"))
                .containsOnlyOnce("kind: ambient")
                .contains("files: \"watch/*/*/scan*.DAT\"", "channel_mhz: 5", "# detector: peak");
    }

    @Test
    void helpListsOnlyACommandsOwnOptionsAndTheOthersStayAccepted() {
        assertThat(Cli.run("ingest", "--help").out()).contains("--max-points").doesNotContain("--as-of", "--site");
        assertThat(Cli.run("report", "--help").out()).contains("--site").doesNotContain("--max-points");
        assertThat(Cli.run("run", "--help").out()).contains("--max-points", "--as-of", "--site");
        assertThat(Cli.run("ingest", "--out", folder, "--as-of", "2026-01-01", "--site", "a")
                        .err())
                .contains("found no ARCHIVE");
    }

    @Test
    void initNeverOverwrites() {
        Lab lab = Lab.in(folder);

        Cli init = Cli.run("init", folder);

        assertThat(init.status()).isEqualTo(2);
        assertThat(lab.read("site.yaml")).isEqualTo(Lab.SITE_YAML);
    }

    @Test
    void anEmptyFolderGivesAValidDraft() {
        assertThat(Cli.run("init", folder).status()).isZero();
        assertThat(Cli.run("check", folder).status()).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "alder, nsa/{date}/lpda_{polarization}.s2p, nsa/{date}/lpda_direct.s2p",
        "birch, {date}/{position} {polarization} {tx_height_m}m.DAT, {date}/_direct.DAT",
        "cedar, {date}/{polarization}/rx{rx_height_m}.s2p, {date}/through.s2p"
    })
    void initFindsThePatternsOfTheAcceptanceSites(String site, String files, String direct) throws IOException {
        Path original = TestData.outside("acceptance/archive/" + site);
        try (Stream<Path> walk = Files.walk(original)) {
            for (Path file : walk.filter(path -> Files.isRegularFile(path) && !path.endsWith("site.yaml"))
                    .toList()) {
                Path copy = folder.resolve(original.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
            }
        }

        Cli.run("init", folder);

        assertThat(Files.readString(folder.resolve("site.yaml")))
                .contains("files: \"" + files + "\"", "direct: \"" + direct + "\"");
        assertThat(Cli.run("check", folder).err()).isEmpty();
    }
}
