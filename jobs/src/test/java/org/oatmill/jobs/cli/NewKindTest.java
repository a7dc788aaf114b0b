package org.oatmill.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oatmill.jobs.kind.KindView;
import org.oatmill.testing.Lab;

/** A kind needs its own files, its schemas and one line of the register. {@link CableLossView} has no more. */
class NewKindTest {
    private static final String SITE_YAML = """
            site: lab
            validation:
              cable_loss: {max_db: 2}
            measurements:
              - {name: coax, kind: cable_loss, files: "{date}/coax.csv"}
            """;

    @TempDir
    private Path folder;

    private Lab lab() {
        return Lab.in(folder.resolve("archive"))
                .write("site.yaml", SITE_YAML)
                .write("2026-03-04/coax.csv", "Frequency (MHz),S21 (dB)\n30,-0.5\n300,-1.25\n1000,-2.5\n");
    }

    /** In a JVM of its own, so that no other test sees the kind. */
    private Cli withTheKind(Object... args) throws Exception {
        Lab more = new Lab(folder.resolve("more"))
                .write("META-INF/services/" + KindView.class.getName(), CableLossView.class.getName());
        Cli result = Program.run(
                folder, Map.of("SPARK_LOCAL_IP", "127.0.0.1"), Program.oatmill(folder, List.of(more.folder()), args));
        assertThat(result.status()).as(result.err()).isZero();
        return result;
    }

    @Test
    void oneLineTakesItThroughCheckRunAndEveryReport() throws Exception {
        Path archive = lab().folder();
        Output out = new Output(folder.resolve("out"));
        assertThat(Cli.run("check", archive).err()).contains("found \"cable_loss\", expected one of");

        assertThat(withTheKind("check", archive).out())
                .contains(
                        "Cable loss campaign 2026-03-04, 1 file: lacks nothing",
                        "Fails: the cable loses 2.5 dB (2026-03-04/coax.csv)",
                        "What to do (out_of_tolerance): Find and remove");
        withTheKind("run", archive, "--out", out.folder(), "--as-of", "2026-12-01");

        assertThat(out.summary("lab").at("/cable_loss/0/verdict").asText()).isEqualTo("fail");
        assertThat(out.summary("lab").at("/cable_loss/0/findings/0").toString())
                .contains("\"code\":\"out_of_tolerance\",\"effect\":\"fails\"", "\"files\":[\"2026-03-04/coax.csv\"]");
        assertThat(out.summary("lab").at("/cable_loss/0/scope/judged"))
                .hasToString("[{\"bands\":[{\"start_hz\":30000000,\"stop_hz\":1000000000}]}]");
        assertThat(out.summary("lab").at("/findings/0/kind").asText()).isEqualTo("cable_loss");
        assertThat(out.summary("lab").get("verdict").asText()).isEqualTo("fail");
        assertThat(out.column("select loss_db from {cable_loss}")).containsExactly(0.5, 1.25, 2.5);
        assertThat(out.csv("lab", "cable_loss.csv"))
                .extracting(row -> row.get("loss_db"))
                .containsExactly("0.5", "1.25", "2.5");
        assertThat(Files.readString(out.folder().resolve("sites/lab/index.html")))
                .contains("<h2>Cable loss validation</h2>", "the cable loses 2.5 dB", "Loss of the cable");
    }

    @Test
    void itsKeysAreCheckedByItsOwnSchema() {
        Lab lab = lab().edit("max_db", "max_dB").edit("files:", "filse:");

        assertThat(lab.archive(List.of(new CableLossView().kind())).problems())
                .map(Object::toString)
                .anyMatch(problem -> problem.contains("the nearest valid key is \"max_db\""))
                .anyMatch(problem -> problem.contains("the nearest valid key is \"files\""));
    }
}
