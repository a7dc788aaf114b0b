package org.oatmill.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oatmill.testing.TestData;

/** Simulated sites from outside, each with one mistake that laboratories make, run as one archive. */
class MistakesTest {
    @TempDir
    static Path folder;

    private static Output output;

    /** Runs on first use and not before all tests, so that without the data each test shows as skipped. */
    private static JsonNode summary(String site) throws IOException {
        List<Path> sources = List.of(TestData.outside("mistakes"), TestData.outside("field-reports"));
        if (output == null) {
            for (Path source : sources) {
                PathUtils.copyDirectory(source, folder.resolve("archive"), StandardCopyOption.REPLACE_EXISTING);
            }
            Cli run =
                    Cli.run("run", folder.resolve("archive"), "--out", folder.resolve("out"), "--as-of", "2026-12-01");
            assertThat(run.status()).as(run.err()).isZero();
            output = new Output(folder.resolve("out"));
        }
        return output.summary(site);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            ambient-loud,         '',          restricted, noise_too_high
            band-excluded,        '',          incomplete, excluded
            dead-preamp,          '',          incomplete, outage
            direct-swapped,       '',          incomplete, passive_gain
            factor-for-10m,       '',          incomplete, other_distance
            failure-forgotten,    '',          fail,       failure_stands
            guard-margin,         '',          fail,       out_of_tolerance
            h-is-v,               '',          incomplete, copy
            method-superseded,    '',          pass,
            mixed-impedance,      '',          incomplete, unlike_sweeps
            old-campaign-copied,  '',          incomplete, lapsed
            own-reference,        '',          incomplete, circular
            pair-factor,          '',          pass,
            redo-position,        '',          fail,       failure_stands
            s21-is-s11,           '',          incomplete, copy
            svswr-copies,         '',          incomplete, copy
            svswr-s11,            '',          incomplete, wrong_quantity
            svswr-source-off,     '',          incomplete, no_signal
            two-days-message,     '',          incomplete, split_campaign
            10m-against-3m,       /emission/0, fail,       out_of_tolerance
            dbm-as-dbuv,          /emission/0, incomplete, impossible_level
            fcc-peak,             /emission/0, fail,       out_of_tolerance
            final-product-off,    /emission/0, incomplete,
            gain-as-factor,       /emission/0, incomplete, certificate_unusable
            gain-table,           /emission/0, fail,       out_of_tolerance
            loop-dbs-m,           /emission/0, pass,
            loop-two-columns,     /emission/0, pass,
            on-off-swapped,       /emission/0, incomplete, swapped
            u-lab-k1,             /emission/0, incomplete, final_needed
            unit-in-words,        /emission/0, fail,       out_of_tolerance
            zero-af,              /emission/0, incomplete, certificate_unusable
            """)
    void eachHasItsVerdictAndCode(String site, String result, String verdict, String code) throws IOException {
        JsonNode entry = summary(site).at(result);

        assertThat(entry.get("verdict").asText()).as("%s", entry.get("reasons")).isEqualTo(verdict);
        assertThat(entry.get("findings").findValuesAsText("code"))
                .containsAll(Stream.ofNullable(code).toList());
    }

    @ParameterizedTest
    @CsvSource({
        "link-calts, none",
        "link-captured-distance, incomplete",
        "link-excluded, incomplete",
        "link-failed-distance, fail"
    })
    void aProductTestIsValidatedOnlyWithinTheSitesScope(String site, String validation) throws IOException {
        assertThat(summary(site).at("/emission/0/validation").asText()).isEqualTo(validation);
    }

    @Test
    void aGuardBandHasItsOwnMargin() throws IOException {
        JsonNode campaign = summary("guard-margin").at("/nsa/0");

        assertThat(campaign.get("margin_db").asDouble()).isCloseTo(0.5, Offset.offset(0.01));
        assertThat(campaign.get("decision_margin_db").asDouble()).isCloseTo(-0.5, Offset.offset(0.01));
    }
}
