package org.oatmill.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oatmill.testing.Lab;

/** One site takes a shared rule for tables of deviations, and another has sweeps and settings of its own. */
class SharedArchiveTest {
    private static final String SHARED = """
            defaults:
              validation: {band_mhz: [30, 100]}
            rules:
              - {name: sheets, kind: nsa, files: "{date}_{polarization}.csv", computed: deviation,
                 distance_m: 10, tx_height_m: 1, rx_scan_m: [1, 4]}
            """;

    @TempDir
    private Path folder;

    private void run(String expected) {
        Cli run = Cli.run("run", folder.resolve("archive"), "--out", folder.resolve("out"), "--as-of", "2026-01-01");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out() + run.err()).contains(expected);
    }

    private String read(String path) throws IOException {
        return Files.readString(folder.resolve("out").resolve(path));
    }

    @Test
    void ownerTagsAndTheMarkOfATableReachEveryOutput() throws IOException {
        Lab root = new Lab(folder.resolve("archive")).write("oatmill.yaml", SHARED);
        Lab.named("own", root.folder()).campaign(Lab.DAY, 1);
        new Lab(root.folder().resolve("old"))
                .write("site.yaml", "site: old\nowner: R&D\ntags: [asia, chamber]\nmeasurements: [{use: sheets}]\n")
                .table(Lab.DAY + "_H.csv", "Deviation (dB)", mhz -> mhz / 50, Lab.MHZ)
                .table(Lab.DAY + "_V.csv", "Deviation (dB)", mhz -> -mhz / 40, Lab.MHZ);
        Output out = new Output(folder.resolve("out"));
        run("2 to analyse");

        assertThat(out.column("select owner from {sites} where list_contains(tags, 'asia')"))
                .containsExactly("R&D");
        assertThat(out.summary("old").get("tags")).hasToString("[\"asia\",\"chamber\"]");
        assertThat(out.summary("old").at("/nsa/0/recomputed")).hasToString("false");
        assertThat(out.summary("own").at("/nsa/0/recomputed")).hasToString("true");
        assertThat(read("sites/old/index.html")).contains("Not recomputed from sweeps", "R&amp;D");
        assertThat(read("index.html")).contains("R&amp;D", "asia, chamber");
        assertThat(read("fleet.json")).contains("R&D", "\"chamber\"");
        assertThat(read("fleet.csv")).contains(",owner,tags", "R&D");

        root.write("oatmill.yaml", SHARED.replace("distance_m: 10", "distance_m: 3"));
        run("1 to analyse");
    }
}
