package org.oatmill.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oatmill.emission.ambient.AmbientKind;
import org.oatmill.testing.Lab;
import org.oatmill.testing.Monitor;

/** Logs with copies, judged by peaks with a stated and an automatic threshold, on Spark. */
class AmbientRunTest {
    private static final Duration HOUR = Duration.ofHours(1);

    @Test
    void runsInStepsAndAtOnceGiveTheSameTables(@TempDir Path folder) {
        Monitor monitor = Monitor.in(folder.resolve("archive")).usingLogs();
        Lab lab = monitor.lab().rule("model: gpd", "threshold: 22");
        lab.write("site.yaml", lab.read("site.yaml") + """
                  - {name: automatic, kind: ambient, files: "logs/*", channel_mhz: 10, method: peaks_over_threshold}
                  - {name: planned, kind: ambient, files: "none/*"}
                  - {name: hourly, kind: ambient, files: "ambient/{date}_{time}.DAT", limit: none, block: hour}
                """);
        for (int hour = 10; hour < 20; hour++) {
            double level = hour == 13 ? -2 : 20;
            monitor.sweep("2025-03-01_" + hour + "0000", Monitor.PEAK, mhz -> level);
        }
        // The cut falls inside an event, whose halves then come from different parts of the sweeps table.
        monitor.log("logs/first.csv", 0, 20 * 48 + 24, HOUR, Monitor::events);
        run(lab, folder.resolve("steps"), "local[1]");
        monitor.log("logs/second.csv", 20 * 48 + 24, 40 * 48, HOUR, Monitor::events).log(
                "logs/z-backup.csv", 900, 1100, HOUR, Monitor::events);
        lab.write("logs/first copy.csv", lab.read("logs/first.csv"));
        Output steps = run(lab, folder.resolve("steps"), "local[1]");
        Output once = run(lab, folder.resolve("once"), "local[3]");

        for (String table : AmbientKind.TABLES) {
            assertThat(steps.query("select * from {" + table + "}"))
                    .isNotEmpty()
                    .isEqualTo(once.query("select * from {" + table + "}"));
        }
        assertThat(once.query("select sweeps, peaks, round(return_level, 2) as level, status"
                        + " from {ambient} where measurement = 'monitor'"))
                .containsExactly(Map.of("sweeps", 1920L, "peaks", 40L, "level", 31.06, "status", "blocked"));
        assertThat(once.query("select peaks, status from {ambient} where measurement = 'automatic'"))
                .containsExactly(Map.of("peaks", 40L, "status", "unjudged"));
        JsonNode summary = once.summary("lab");
        assertThat(summary.get("verdict").asText()).isEqualTo("restricted");
        assertThat(summary.get("ambient").findValuesAsText("sweeps")).containsExactly("1920", "1920", "0", "9", "1");
        assertThat(summary.at("/ambient/0/backtest/blocks").asInt()).isEqualTo(40);
        assertThat(summary.at("/ambient/3/outages/0/first_time").asText()).isEqualTo("2025-03-01T13:00");
        assertThat(folder.resolve("once/sites/lab/index.html"))
                .content()
                .contains("Backtest", "Outages", "2025-03-01 13:00");
        assertThat(summary.get("reasons").toString()).contains("planned has no files", "not assessed");
        assertThat(summary).isEqualTo(steps.summary("lab"));
    }

    private static Output run(Lab lab, Path out, String master) {
        Cli run = Cli.run("run", lab.folder(), "--out", out, "--as-of", "2026-01-01", "--master", master);
        assertThat(run.status()).as(run.err()).isZero();
        return new Output(out);
    }
}
