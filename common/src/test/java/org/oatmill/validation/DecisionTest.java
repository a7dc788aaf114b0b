package org.oatmill.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.oatmill.testing.Lab.DAY;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oatmill.finding.Code;
import org.oatmill.table.Row;
import org.oatmill.testing.Judged;
import org.oatmill.testing.Lab;

/** Budgets attached in site.yaml, and the decision rules that use them. */
class DecisionTest {
    private Lab lab;

    @BeforeEach
    void site(@TempDir Path folder) {
        lab = Lab.in(folder).campaign(DAY, 3.5);
    }

    private void budget(String coverage, String... terms) {
        lab.write("budgets/nsa.yaml", "coverage: " + coverage + "\ncontributions:\n  - " + String.join("\n  - ", terms))
                .rule("budget: budgets/nsa.yaml");
    }

    @ParameterizedTest
    @CsvSource({
        "3.5, simple_acceptance, pass, pass", "3.5, guard_band, fail, fail", "3.5, four_way, pass, conditional_pass",
        "2.5, guard_band, pass, pass", "-4.5, four_way, fail, conditional_fail", "5.5, four_way, fail, fail"
    })
    void theRuleDecidesAndIsNamed(double deviationDb, String rule, String verdict, String statement) {
        budget("{k: 2}", "{name: all, value: 1, distribution: normal, k: 2}");

        Row campaign = Judged.of(lab.campaign(DAY, deviationDb).validation("decision_rule: " + rule))
                .is(verdict)
                .has("nsa", "expanded_db", 1)
                .campaign();
        assertThat(campaign.text("decision_rule")).isEqualTo(rule);
        assertThat(campaign.text("statement")).isEqualTo(statement);
    }

    @Test
    void theWorstPointHasItsProbabilityAndMonteCarloCheck() {
        budget("{k: 2}", "{name: all, value: 1, distribution: normal, k: 2}");

        Row campaign = Judged.of(lab).campaign();
        // One standard uncertainty inside the limit: Φ(1).
        assertThat(campaign.number("probability_of_conformity")).isCloseTo(0.8413, within(0.004));
        assertThat(campaign.text("monte_carlo")).isEqualTo("adequate");
    }

    @Test
    void aGuardBandWithoutAnUncertaintyCannotPass() {
        lab.campaign(DAY, 0).validation("decision_rule: guard_band");

        Judged.of(lab).is("incomplete", Code.UNCERTAINTY_MISSING);
        Judged.of(lab.campaign(DAY, 4.5)).is("fail");
    }

    @Test
    void oneAntennaFactorAtBothEndsIsFullyCorrelated() {
        budget("{probability: 0.95}", "{name: tx, certificate: tx_antenna}", "{name: rx, certificate: rx_antenna}");
        lab.edit("from: 2020-01-01", "from: 2020-01-01, uncertainty_db: 1, dof: 4");
        Judged.of(lab).has("uncertainty", "combined_db", Math.sqrt(0.5)).has("uncertainty", "dof", 8);

        Judged same = Judged.of(lab.edit("rx_antenna: rx", "rx_antenna: tx"));
        same.has("uncertainty", "combined_db", 1)
                .has("uncertainty", "dof", 4)
                .has("uncertainty", "coverage_factor", 2.776);
        assertThat(same.table("uncertainty").get(0).numbers("share"))
                .containsExactly(new double[] {0.5, 0.5}, within(1e-9));
    }

    @Test
    void aCertificatesUncertaintyComesFromItsColumnOrIsNotEvaluated() {
        budget("{k: 2}", "{name: tx, certificate: tx_antenna}");
        lab.write("cal/tx.csv", "Frequency (MHz),AF (dB/m),U (dB)\n30,10,1.4\n100,10,0.7\n");
        Judged unstated = Judged.of(lab).is("pass", Code.UNCERTAINTY_MISSING);
        assertThat(unstated.campaign().has("expanded_db")).isFalse();

        double[] expandedDb = Judged.of(lab.edit("cal/tx.csv,", "cal/tx.csv, uncertainty_column: U,"))
                .column("nsa", "expanded_db");
        assertThat(new double[] {expandedDb[0], expandedDb[4], expandedDb[9]})
                .containsExactly(new double[] {1.4, 1.2, 0.7}, within(1e-9));
    }

    @Test
    void repeatedSweepsGiveTheirMeanAndItsTypeAUncertainty() {
        budget("{k: 2}", "{name: repeatability, repeated_sweeps: true}");
        lab.edit("{polarization}.csv", "{polarization}*.csv").campaign(DAY, 1);
        for (int deviationDb = 2; deviationDb <= 3; deviationDb++) {
            double planted = deviationDb;
            lab.sweep(DAY + "/H" + deviationDb + ".csv", "H", mhz -> planted)
                    .sweep(DAY + "/V" + deviationDb + ".csv", "V", mhz -> planted);
        }

        // 1, 2 and 3 have s = 1.
        Judged.of(lab)
                .has("nsa", "deviation_db", 2)
                .has("uncertainty", "combined_db", 1 / Math.sqrt(3))
                .has("uncertainty", "dof", 2);
    }

    @Test
    void mismatchComesFromMeasuredReflections() {
        budget("{k: 2}", "{name: mismatch, mismatch: {source: {file: ../cal/antenna.s1p}, load: {reflection: 0.044}}}");
        lab.write("cal/antenna.s1p", "# MHz S MA R 50\n30 0.198 0\n100 0.198 90\n");

        Judged judged = Judged.of(lab);
        assertThat(judged.column("uncertainty", "combined_db")[0] * Math.sqrt(2))
                .isCloseTo(0.076, within(0.0005));
        assertThat(judged.table("inputs"))
                .anyMatch(row -> row.text("path").equals("cal/antenna.s1p") && row.has("sha256"));
    }
}
