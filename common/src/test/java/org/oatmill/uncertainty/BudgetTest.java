package org.oatmill.uncertainty;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.oatmill.uncertainty.Budgets.problems;
import static org.oatmill.uncertainty.Budgets.terms;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oatmill.yaml.Problem;
import org.oatmill.yaml.YamlFile;

class BudgetTest {
    @Test
    void saysWhatItRefersToAndNeeds() {
        Budget budget = Budgets.parse(terms(
                "file: ../cal/u.csv, k: 2",
                "mismatch: {source: {file: a.s1p}, load: {vswr: 2}, through: {file: cable.s2p}}",
                "certificate: cable-7",
                "repeated_sweeps: true, otherwise: 0.1"));

        assertThat(budget.name()).isEqualTo("b.yaml");
        assertThat(budget.unit()).isEqualTo("dB");
        assertThat(budget.terms()).containsExactly("t0", "t1", "t2", "t3");
        assertThat(budget.files()).containsExactly("../cal/u.csv", "a.s1p", "cable.s2p");
        assertThat(budget.roles()).containsExactly("cable-7");
        assertThat(Budget.Need.values()).filteredOn(budget::needs).containsExactly(Budget.Need.FREQUENCY);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "k: 2|found none, expected one of the keys value, bands",
                "value: 1, percent: 1, k: 2|found value and percent, expected one of",
                "value: -1, k: 2|value: found -1, expected at least 0",
                "value: 1|distribution: found no such key, expected normal",
                "value: 1, distribution: rectangular, k: 2|k: found a coverage factor for a rectangular term",
                "value: 1, distribution: rectangle|the nearest is \"rectangular\"",
                "value: 1, k: 2, dof: 0|dof: found 0, expected at least 1",
                "value: 1, k: 2, dof: many|dof: found \"many\", expected a number",
                "value: 1, k: 2, sensitivity: x|sensitivity: found \"x\"",
                "value: 1, k: 2, column: U|column: found this key with \"value\"",
                "certificate: antenna, k: 2|k: found this key with \"certificate\"",
                "readings: [1, 2], dof: 5|dof: found this key with \"readings\"",
                "readings: [1]|expected at least 2 items",
                "readings: [1, x, 3]|readings[1]: found \"x\"",
                "readings: [24,1, 24,3]|which may be one number or two",
                "readings: [1, 2], distribution: rectangular|expected normal or no such key",
                "repeated_sweeps: false|found false, expected true",
                "repeated_sweeps: true, dof: 3|without \"otherwise\"",
                "k: 1, bands: [{band_mhz: [200, 30], value: 1}]|expected a start below the stop",
                "k: 1, bands: [{band_mhz: [30, 200], value: 1}, {band_mhz: [100, 300], value: 1}]|do not overlap",
                "k: 1, table: [[30, 1], [30, 2]]|table[1]: found 30 MHz after 30 MHz",
                "k: 1, table: [[30, 1], [40]]|table[1]: found [40], expected at least 2 items",
                "mismatch: {source: {vswr: 2}}|mismatch.load: found no such key",
                "mismatch: {source: {vswr: 0.5}, load: {vswr: 2}}|expected at least 1",
                "mismatch: {source: {reflection: 1.5}, load: {vswr: 2}}|expected at most 1",
                "mismatch: {source: {vswr: 2, reflection: 0.3}, load: {vswr: 2}}|found reflection and vswr",
                "mismatch: {source: {vswr: 2, trace: S11}, load: {vswr: 2}}|without \"file\"",
                "mismatch: {source: {vswr: 2}, load: {vswr: 2}, through: {s21: -6}}|expected at least 0"
            })
    void refusesATermThatIsWrongOrAmbiguous(String keys, String message) {
        assertThat(problems(terms(keys)))
                .singleElement()
                .asString()
                .startsWith("b.yaml:2: contributions[0]")
                .contains(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "coverage: {k: 2, probability: 0.95}|together with k",
                "coverage: {probability: 95}|expected at most 0.9999",
                "scale: 0|expected more than 0",
                "correlations: {between: [t0, tt1], r: 1}|expected the name of a term; the nearest is \"t1\"",
                "correlations: {between: [t0, t0], r: 1}|expected each item once",
                "correlations: {between: [t0, t1], r: 1.1}|expected at most 1",
                "correlations: {between: [t0, t1]}|found neither",
                "correlations: {between: [t0, t1], simultaneous: true}|found \"t0\", expected a term with readings",
                "correlations: {between: [t1, t2], simultaneous: true}|found 2, 3 readings, expected the same number",
                "correlations: [{between: [t0, t1], r: 1}, {between: [t1, t0], r: 0}]|a second correlation",
                "correlations: {between: [t0, t1, t2], r: -0.6}|no quantities can have (an eigenvalue of -0.2)",
                "correlations: [{between: [t0, t1], r: 0.9}, {between: [t1, t2], r: 0.9}]|no quantities can have"
            })
    void refusesWhatCannotHoldForTheWhole(String line, String message) {
        assertThat(problems(terms("value: 1, k: 1", "readings: [1, 2]", "readings: [1, 2, 4]") + line))
                .singleElement()
                .asString()
                .startsWith("b.yaml:5: ")
                .contains(message);
    }

    @Test
    void acceptsASingularMatrix() {
        String three = terms("value: 1, k: 1", "value: 1, k: 1", "value: 1, k: 1");

        assertThat(Budgets.evaluate(three + "correlations: {between: [t0, t1, t2], r: -0.5}")
                        .combined())
                .isZero();
        assertThat(Budgets.evaluate(three + "correlations: {between: [t0, t1, t2], r: 1}")
                        .combined())
                .isEqualTo(3);
    }

    @Test
    void reportsAllMistakesAtOnceInLineOrder() {
        assertThat(problems("""
                        contributions:
                          - {name: a, value: 1}
                          - {name: b, valeu: 1, k: 2}
                          - {name: a, value: 1, k: 2}
                        coverage: {k: two}
                        correlations: {between: [b, c], r: 1}
                        """))
                .extracting(problem -> problem.substring(0, problem.indexOf(": ", 10)))
                .containsExactly(
                        "b.yaml:2: contributions[0].distribution",
                        "b.yaml:3: contributions[1].valeu",
                        "b.yaml:4: contributions[2].name",
                        "b.yaml:5: coverage.k",
                        "b.yaml:6: correlations[0].between[1]");
        assertThat(problems("")).containsExactly("b.yaml:1: found an empty file, expected settings");
    }

    @Test
    void aBudgetWithinAnotherFileStandsOrFallsByItsOwnMistakes() {
        String good = "budget: {contributions: [{name: a, value: 1, k: 2}]}\n";

        assertThat(embedded("site: a\ncount: many\n" + good)).isPresent();
        assertThat(embedded("site: a\n" + good.replace("k: 2", "k: 2, sensitivity: two")))
                .isEmpty();
        assertThat(embedded("site: a\n" + good.replace("k: 2", "k: 2, k: 1"))).isEmpty();
        assertThat(embedded("site: a\n" + good.replace("}]", "}, 5]"))).isEmpty();
        assertThat(embedded("site: a\n")).isEmpty();
    }

    private static Optional<Budget> embedded(String text) {
        YamlFile file = YamlFile.load("site.yaml", text.getBytes(UTF_8), "test.schema.json");
        List<Problem> problems = new ArrayList<>(file.problems());
        Optional<Budget> budget = Budget.parse(file.root().get("budget"), problems);
        assertThat(problems).hasSize(1);
        return budget;
    }

    @Test
    void uniformMeansRectangularAndAMisspeltKeyIsOneMistake() {
        String text = "contributions:\n  - {name: a, value: 1, distribution: uniform, k: 2}\n";

        assertThat(problems(text)).singleElement().asString().contains("for a rectangular term");
        assertThat(problems("contributions:\n  - {name: a, value: 1, distributon: normal}\n"))
                .hasSize(1);
        assertThat(problems("contributions:\n  - {name: a, valeu: 1, k: 2}\n")).hasSize(1);
    }
}
