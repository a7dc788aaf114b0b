package org.oatmill.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oatmill.testing.Chamber;

/** An older pass must not take the place of a failure whose files are deleted. The data is simulated. */
class VanishedCampaignTest {
    @TempDir
    private Path folder;

    private String run(Object... more) {
        Output out = new Output(folder.resolve("out"));
        Cli run = Cli.run(ArrayUtils.addAll(
                new Object[] {"run", folder.resolve("archive"), "--out", out.folder(), "--as-of", "2026-01-01"}, more));
        assertThat(run.status()).as(run.err()).isZero();
        return out.summary("chamber").get("verdict").asText()
                + out.column("select code from {findings} where effect = 'voids'");
    }

    @Test
    void aVanishedCampaignIsRememberedUntilItIsAccountedFor() {
        Chamber chamber = new Chamber(folder.resolve("archive"))
                .campaign("2024-03-04", "10m_centre")
                .campaign("2025-03-04", "10m_centre", "10m_left")
                .failing("2025-03-04", "10m_left_H");
        assertThat(run()).isEqualTo("fail[]");

        chamber.lab.delete(Chamber.path("2025-03-04", "10m_left_H"));
        assertThat(run()).isEqualTo("incomplete[vanished]");
        assertThat(run("--accept-missing")).isEqualTo("pass[]");

        chamber.lab.delete("rsm/2025-03-04");
        assertThat(run("--full")).isEqualTo("incomplete[vanished]");
        chamber.lab.write("notes.txt", "something else has changed");
        assertThat(run()).isEqualTo("incomplete[vanished]");
        chamber.campaign("2025-09-09", "10m_centre", "10m_rear")
                .failing("2025-09-09", "10m_rear_V")
                .campaign("2025-10-10", "10m_centre");
        assertThat(run()).isEqualTo("fail[]");
        chamber.lab.delete("rsm/2025-09-09");
        assertThat(run()).isEqualTo("incomplete[vanished]");
    }
}
