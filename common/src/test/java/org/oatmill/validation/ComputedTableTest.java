package org.oatmill.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oatmill.finding.Code;
import org.oatmill.testing.Judged;
import org.oatmill.testing.Lab;

/** Campaigns from simulated tables of results, which are worked back from the fixture's table of theory. */
class ComputedTableTest {
    private static final DoubleUnaryOperator PLANTED_H = mhz -> mhz / 50;
    private static final DoubleUnaryOperator PLANTED_V = mhz -> -mhz / 40;

    private Lab lab;

    @BeforeEach
    void site(@TempDir Path folder) {
        lab = Lab.in(folder);
    }

    private void rule(String quantity, String headingH, String headingV) {
        lab.write("site.yaml", lab.read("site.yaml") + """
                  - name: sheets
                    kind: nsa
                    files: "old/{date}.csv"
                    computed: %s
                    columns:
                      - {trace: "%s", polarization: horizontal}
                      - {trace: "%s", polarization: V}
                    distance_m: 10
                    tx_height_m: 1
                    rx_scan_m: [1, 4]
                """.formatted(quantity, headingH, headingV));
        if (quantity.equals("site_attenuation")) {
            lab.rule("tx_antenna: tx", "rx_antenna: rx");
        }
    }

    private static double value(String quantity, String polarization, double mhz, DoubleUnaryOperator planted) {
        double attenuationDb = 100 - Lab.levelDbuv(polarization, mhz, planted.applyAsDouble(mhz));
        return switch (quantity) {
            case "site_attenuation" -> attenuationDb;
            case "nsa" -> attenuationDb - 10 - 12;
            default -> planted.applyAsDouble(mhz);
        };
    }

    private void sheet(String day, String quantity, String headings, DoubleUnaryOperator h, DoubleUnaryOperator v) {
        StringBuilder text = new StringBuilder("Frequency (MHz)," + headings + "\n");
        for (double mhz : Lab.MHZ) {
            text.append(String.format(
                    Locale.ROOT, "%.0f,%.3f,%.3f%n", mhz, value(quantity, "H", mhz, h), value(quantity, "V", mhz, v)));
        }
        lab.write("old/" + day + ".csv", text.toString());
    }

    @ParameterizedTest
    @CsvSource({"nsa, NSA, ' (dB/m2)'", "site_attenuation, SA, ' (dB)'", "deviation, Deviation, ''"})
    void aTableIsJudgedAndMarked(String quantity, String name, String unit) {
        rule(quantity, name + " H", name + " V");
        sheet(Lab.DAY, quantity, name + " H" + unit + "," + name + " V" + unit, PLANTED_H, PLANTED_V);

        Judged judged = Judged.of(lab).is("pass", Code.NOT_RECOMPUTED);
        assertThat(judged.table("nsa")).hasSize(2 * Lab.MHZ.length).allSatisfy(point -> {
            DoubleUnaryOperator planted = point.text("polarization").equals("H") ? PLANTED_H : PLANTED_V;
            assertThat(point.number("deviation_db"))
                    .isCloseTo(planted.applyAsDouble(point.number("frequency_hz") / 1e6), within(0.01));
            assertThat(point.get("recomputed")).isEqualTo(false);
        });
        assertThat(judged.campaign().get("recomputed")).isEqualTo(false);
        assertThat(judged.table("bands")).isNotEmpty();
        assertThat(judged.table("terms")).extracting(term -> term.text("trace")).contains(name + " H", name + " V");
    }

    @Test
    void aFailureInATableStandsUntilSweepsHaveMeasuredItAgain() {
        rule("deviation", "H", "V");
        sheet("2024-01-10", "deviation", "H,V", PLANTED_H, mhz -> -mhz / 20);
        Judged.of(lab).is("fail", Code.OUT_OF_TOLERANCE);

        lab.campaign(Lab.DAY, 1);
        assertThat(Judged.of(lab).is("pass").campaign().get("recomputed")).isEqualTo(true);
    }

    @Test
    void oneFileForEachPolarizationServesTheReferenceSiteMethod() {
        lab.edit("kind: nsa", "kind: reference_site")
                .edit("direct: \"{date}/direct*.csv\"", "computed: deviation")
                .edit("    tx_antenna: tx\n    rx_antenna: rx\n", "")
                .table(Lab.DAY + "/H.csv", "Deviation (dB)", PLANTED_H, Lab.MHZ);
        Judged.of(lab).is("incomplete", Code.NOT_COVERED);
        lab.table(Lab.DAY + "/V.csv", "Deviation (dB)", PLANTED_V, Lab.MHZ);
        assertThat(Judged.of(lab).is("pass").campaign().number("worst_db")).isEqualTo(-2.5);
        lab.table(Lab.DAY + "/V.csv", "Level (dBuV)", PLANTED_V, Lab.MHZ);
        Judged.of(lab).is("incomplete", Code.WRONG_QUANTITY);
    }

    @Test
    void aThirdColumnIsNamedAndCannotStandInAsAResult() {
        rule("nsa", "H", "V");
        sheet(Lab.DAY, "nsa", "H,V", PLANTED_H, PLANTED_V);
        String path = "old/" + Lab.DAY + ".csv";
        lab.write(path, lab.read(path).replaceAll("(?m)(,[^,\\n]+)$", "$1$1").replace("V,V", "V,Left"));
        assertThat(Judged.of(lab).is("pass").flaw(Code.CAVEAT).text()).contains("\"Left\", which no rule names");

        lab.write(path, lab.read(path).replace("Left", "Theory"));
        Judged.of(lab).is("incomplete", Code.COPY);
    }

    @Test
    void aCopiedColumnOrSheetAndTheTheoryItselfAreRefused() {
        rule("nsa", "H", "V");
        sheet(Lab.DAY, "nsa", "H,V", PLANTED_H, mhz -> 0);
        Judged.of(lab).is("incomplete", Code.COPY);

        lab.edit("computed: nsa", "computed: deviation");
        sheet(Lab.DAY, "deviation", "H,V", PLANTED_H, PLANTED_H);
        Judged.of(lab).is("incomplete", Code.COPY);

        sheet(Lab.DAY, "deviation", "H,V", PLANTED_H, PLANTED_V);
        Judged.of(lab).is("pass");
        sheet("2021-03-04", "deviation", "H,V", PLANTED_H, PLANTED_V);
        Judged.of(lab).is("incomplete", Code.COPY);
    }

    @ParameterizedTest
    @CsvSource({
        "nsa, nsa, Theoretical NSA",
        "nsa, deviation, Deviation",
        "deviation, deviation, Margin",
        "deviation, deviation, Uncertainty",
        "deviation, nsa, NSA",
        "nsa, site_attenuation, Result"
    })
    void anotherQuantityIsRefused(String stated, String held, String name) {
        rule(stated, name + " H", name + " V");
        sheet(Lab.DAY, held, name + " H," + name + " V", PLANTED_H, PLANTED_V);
        Judged.of(lab).is("incomplete", Code.WRONG_QUANTITY);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "computed: nsa | computed: nsa\\n    noise: off.csv |"
                        + " 28: measurements[1].noise: found this key and computed",
                "computed: nsa | computed: nsa\\n    correction: {file:"
                        + " c.csv} | 28: measurements[1].correction: found this key with",
                "polarization: V} | polarization: V, position: left} | 29:"
                        + " measurements[1].columns[0].position: found no such key",
                "computed: nsa | computed: site_attenuation | 24: measurements[1].tx_antenna: found no value"
            })
    void aMistakeIsLocated(String old, String replacement, String message) {
        rule("nsa", "H", "V");
        lab.edit(old, replacement.replace("\\n", "\n"));
        assertThat(lab.archive(ValidationMethods.all()).problems()).asString().contains("site.yaml:" + message);
    }
}
