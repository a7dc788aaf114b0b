package org.oatmill.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oatmill.testing.TestData;

class TheoryCommandTest {
    @Test
    void nsaGivesTheReferenceTable() {
        Map<String, List<Map<String, String>>> geometries =
                TestData.rows(TestData.project("jobs/src/test/resources/reference/nsa-theory.csv"), ",").stream()
                        .collect(Collectors.groupingBy(row -> "--polarization " + row.get("polarization")
                                + " --distance " + row.get("distance_m") + " --tx-height " + row.get("tx_height_m")
                                + " --rx-scan " + row.get("rx_min_m") + "," + row.get("rx_max_m")));

        assertThat(geometries).hasSize(33);
        geometries.forEach((options, rows) -> {
            String frequencies =
                    rows.stream().map(row -> row.get("frequency_mhz")).collect(Collectors.joining(","));
            List<String> lines = nsa("--frequencies " + frequencies + " " + options)
                    .out()
                    .lines()
                    .toList();
            assertThat(lines).hasSize(rows.size() + 1).startsWith("frequency_mhz,nsa_db");
            for (int i = 0; i < rows.size(); i++) {
                String[] cells = lines.get(i + 1).split(",");
                assertThat(cells[0]).isEqualTo(rows.get(i).get("frequency_mhz"));
                assertThat(Double.parseDouble(cells[1]))
                        .as("%s", rows.get(i))
                        .isCloseTo(Double.parseDouble(rows.get(i).get("nsa_db")), within(0.02));
            }
        });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--distance 3 --ground none | 30,12.98",
                "--distance 10 --polarization vertical --tx-height 2.75 --tuned-dipoles | 30,18.837",
                "--distance 10 --polarization H --tx-height 1 --ground"
                        + " real --permittivity 15 --conductivity 0.01 | 30,28.765"
            })
    void nsaTakesOtherGroundsAndAntennas(String options, String line) {
        assertThat(nsa("--frequencies 30 " + options).out()).contains(line);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--frequencies 30,0 --distance 3 --ground none | expected a positive frequency",
                "--frequencies 30 --distance 10 | expected --polarization and --tx-height",
                "--frequencies 30 --distance 10 --polarization X --tx-height 1 | expected H or V",
                "--frequencies 30 --distance 10 --polarization H --tx-height 1 --rx-scan 4,1 | the lower height first",
                "--frequencies 30 --distance 10 --polarization H"
                        + " --tx-height 1 --permittivity 4 | together or not at all"
            })
    void nsaRefusesWrongInputAndPrintsNoResult(String options, String message) {
        Cli call = nsa(options);

        assertThat(call.status()).isEqualTo(2);
        assertThat(call.out()).isEmpty();
        assertThat(call.err()).contains(message);
    }

    /** The expected values are from nec2c 1.3. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "30 --distance 10 --tx-height 2 --rx-height 4 --length"
                        + " 4.803 --radius 0.005 | site_attenuation_db | 21.05",
                "100 --distance 3 --tx-height 2 --rx-height 2 --length 1.441"
                        + " --radius 0.0015 --ground none | site_attenuation_db | 18.44",
                "100 --distance 3 --tx-height 1 --rx-height 1.7 --length"
                        + " 1.441 --radius 0.0015 --ground 4x2 | change_db | 0.63",
                "80 --distance 3 --tx-height 2 --rx-scan 1,4 --radius 0.003 --balun 50 | coupling_db | -1.26"
            })
    void dipolesAgreeWithNec2(String options, String column, double expectedDb) {
        assertThat(column(run("theory dipoles --polarization H --frequencies " + options), column))
                .singleElement()
                .satisfies(cell -> assertThat(Double.parseDouble(cell)).isCloseTo(expectedDb, within(0.1)));
    }

    @Test
    void nsaOverAPlateIsTheIdealPlusTheChangeAndSaysWhereItIsNotValid() {
        String options = "--frequencies 30:500:235 --distance 10 --polarization V --tx-height 1";
        Cli finite = nsa(options + " --ground 8x4");

        assertThat(column(finite, "frequency_mhz")).containsExactly("30", "265", "500");
        assertThat(column(finite, "valid")).containsExactly("true", "false", "false");
        assertThat(finite.err()).contains("not valid at 265–500 MHz: an antenna stands at or beyond");
        double changeDb = Double.parseDouble(column(finite, "change_db").get(0));
        assertThat(changeDb).isGreaterThan(1);
        assertThat(Double.parseDouble(column(finite, "nsa_db").get(0)) - changeDb)
                .isCloseTo(16.71, within(0.01));
    }

    @Test
    void planGivesTheAreasAndTheWorstThatTheoryFinds() throws IOException {
        String geometry = " --distance 10 --tx-height 2 --rx-scan 4";
        JsonNode plan = new ObjectMapper()
                .readTree(
                        run("plan --band 30,36 --planes 14x8,60x60" + geometry).out());

        assertThat(plan.at("/fresnel/0/major_axis_m").asDouble()).isCloseTo(14.71, within(0.01));
        assertThat(plan.at("/obstruction_free/minor_axis_m").asDouble()).isCloseTo(17.32, within(0.01));
        double worstDb =
                column(nsa("--frequencies 30:36:0.5 --polarization V --ground 14x8" + geometry), "change_db").stream()
                        .mapToDouble(cell -> Math.abs(Double.parseDouble(cell)))
                        .max()
                        .orElseThrow();
        assertThat(Math.abs(plan.at("/planes/0/V/worst_db").asDouble())).isCloseTo(worstDb, within(0.05));
        assertThat(Math.abs(plan.at("/planes/1/V/worst_db").asDouble())).isLessThan(worstDb / 2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "theory nsa --frequencies 30 --polarization H --ground 6by4 | expected perfect, none, real or a length",
                "theory nsa --frequencies 30 --polarization H --ground 6x0 | expected sides of",
                "theory nsa --frequencies 30 --polarization H --ground-offset 1 | expected a size",
                "theory nsa --frequencies 50:30:5 --polarization H | a rising range",
                "theory dipoles --frequencies 30 --polarization H --radius 0.005 | either --rx-height or --rx-scan",
                "theory dipoles --frequencies 300,30 --polarization V --radius 0.005 --rx-height 4 | clear the ground",
                "theory dipoles --frequencies 30 --polarization H --radius"
                        + " 0.005 --rx-height 4 --balun 0 | positive resistance",
                "plan --band 1000,30 | the lower first",
                "plan --planes 20 | such as 6x4"
            })
    void theModelsRefuseWrongInputAndPrintNoResult(String command, String message) {
        Cli call = run(command + " --distance 10 --tx-height 1");

        assertThat(call.status()).isEqualTo(2);
        assertThat(call.out()).isEmpty();
        assertThat(call.err()).contains(message);
    }

    private static List<String> column(Cli call, String name) {
        List<List<String>> rows =
                call.out().lines().map(line -> List.of(line.split(",", -1))).toList();
        assertThat(rows).as(call.err()).isNotEmpty();
        return rows.stream()
                .skip(1)
                .map(row -> row.get(rows.get(0).indexOf(name)))
                .toList();
    }

    private static Cli run(String command) {
        return Cli.run((Object[]) command.split(" "));
    }

    private static Cli nsa(String options) {
        return run("theory nsa " + options);
    }
}
