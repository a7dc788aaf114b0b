package org.oatmill.antenna;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.math3.util.Precision;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oatmill.finding.Code;
import org.oatmill.table.Row;
import org.oatmill.testing.Judged;
import org.oatmill.testing.Lab;
import org.oatmill.text.Words;

/** The written table as a certificate, and the rule that it cannot validate the site on which it was derived. */
class DerivedFactorsTest {
    @TempDir
    Path folder;

    private String table() {
        Range range = Range.of(folder.resolve("origin"), "standard_site")
                .budget(
                        "contributions: [{name: all, bands: [{band_mhz: [30, 55], value: 0.4},",
                        "  {band_mhz: [55, 100], value: 0.2}], distribution: normal}]");
        return FactorTable.text(range.points("a"), true);
    }

    /** A site without a calibration rule, whose transmit antenna is the antenna a. */
    private Lab user(String id, String certificate) {
        return withAntennaA(Lab.in(folder.resolve("user")).campaign(Lab.DAY, 0), 0)
                .edit("site: lab", "site: \"" + id + "\"")
                .write("cal/tx.csv", certificate);
    }

    private static Lab withAntennaA(Lab lab, double deviationDb) {
        for (String polarization : List.of("H", "V")) {
            lab.sweep(
                    Lab.DAY + "/" + polarization + ".csv",
                    polarization,
                    mhz -> Range.factorDb("a", mhz) - 10 + deviationDb);
        }
        return lab;
    }

    @Test
    void anotherSiteReadsFactorsAndUncertaintyBack() {
        Lab lab = user("other", table())
                .edit("cal/tx.csv,", "cal/tx.csv, uncertainty_column: U,")
                .rule("budget: budget.yaml")
                .write("budget.yaml", "coverage: {k: 2}\ncontributions: [{name: tx, certificate: tx_antenna}]\n");

        Judged judged = Judged.of(lab).is("pass").has("nsa", "deviation_db", 0);

        assertThat(judged.table("nsa"))
                .allSatisfy(point -> assertThat(point.number("expanded_db"))
                        .isCloseTo(Math.sqrt(3) * (point.number("frequency_hz") < 55e6 ? 0.4 : 0.2), within(0.001)));
        assertThat(judged.table("inputs"))
                .flatMap(row -> row.texts("derived_on"))
                .containsExactly("lab");
        Judged.of(lab.edit("cal/tx.csv,", "cal/tx.csv, column: Gain,"))
                .is("pass")
                .has("nsa", "deviation_db", 0);
    }

    @Test
    void theOriginOutlastsWhatPeopleDoToAFile() {
        String table = table();
        String bare = table.replaceAll("(?m)^#.*\n", "");
        for (String saved : List.of(
                table,
                "\uFEFF" + table.replaceAll("(?m)^(#.*)", "$1,,,").replace("\n", "\r\n"),
                table.replace(',', ';').replace('.', ','),
                table.replace(',', '\t'),
                table.replaceAll("[^,\n]+", "\"$0\""),
                table.toUpperCase(Locale.ROOT).replace("DB", "dB").replace("HZ", "Hz"),
                table.replace(" derived on @lab", ""),
                bare,
                bare.replace("AF derived on @lab", "Antenna factor"),
                bare.replaceAll("(?m)^([^,]*,[^,]*),.*", "$1"),
                bare.replaceAll("(?m)^([^,]*),[^,]*(,[^,]*),.*", "$1$2"))) {
            Judged.of(user("LAB", saved)).is("incomplete", Code.CIRCULAR);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "upper-s21",
                "10 m, hall (dB)",
                "시험장 1",
                "=1+1",
                "x_dbi",
                "a-very-long-id-that-goes-on-and-on-and-on"
            })
    void anyIdCanBeCarried(String id) {
        Range range = Range.of(folder.resolve("origin"), "three_antenna");
        range.lab().edit("site: lab", "site: \"" + id + "\"");
        String bare = FactorTable.text(range.points("a"), false).replaceAll("(?m)^#.*\n", "");

        Judged.of(user(id, bare)).is("incomplete", Code.CIRCULAR).has("nsa", "deviation_db", 0);
        Judged.of(user(id + "2", bare)).is("pass");
    }

    @Test
    void aFailureStaysAFailure() {
        Judged.of(withAntennaA(user("lab", table()), 5)).is("fail", Code.CIRCULAR);
    }

    @Test
    void aCertificateCanDeclareItsOrigin() {
        Lab lab = Lab.in(folder).campaign(Lab.DAY, 0).edit("cal/rx.csv,", "cal/rx.csv, derived_on: [outside/far],");

        assertThat(Judged.of(lab).is("pass").campaign().texts("notes").toString())
                .contains("rx was derived on far");
        Judged.of(lab.edit("far]", "far, LAB]")).is("incomplete", Code.CIRCULAR);
    }

    @Test
    void aMisspeltOriginIsAMistake() {
        Lab lab = Lab.in(folder).campaign(Lab.DAY, 0).edit("cal/rx.csv,", "cal/rx.csv, derived_on: [lba],");

        assertThat(Range.archive(lab).problems())
                .singleElement()
                .asString()
                .contains("site.yaml:", "found \"lba\", expected a site of this archive; the nearest is \"lab\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"substitution", "c_rtm"})
    void factorsInheritTheOriginOfTheirStandard(String method) {
        Range second = Range.of(folder.resolve("second"), method);
        second.lab()
                .edit("site: lab", "site: second")
                .edit("cal/std.csv,", "cal/std.csv, derived_on: [outside/First site],")
                .write("cal/std.csv", second.lab().read("cal/std.csv").replace("AF", "AF derived on @lab"));
        String inherited = FactorTable.text(second.points("a"), false);

        for (String id : List.of("lab", "First site", "second")) {
            Judged.of(user(id, inherited)).is("incomplete", Code.CIRCULAR);
        }
        Judged.of(user("third", inherited)).is("pass");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void bareNumbersAreRecognisedWhereTheSiteHasTheCalibration(int decimals) {
        Range range = Range.of(folder, "standard_site");
        StringBuilder pasted = new StringBuilder("Frequency (MHz),AF (dB/m)\n");
        range.points("a")
                .forEach(point -> pasted.append(point.number("frequency_hz") / 1e6 + ","
                        + Words.number(point.number("antenna_factor_db_per_m"), decimals) + "\n"));
        Lab lab = withAntennaA(range.lab(), 0).write("cal/tx.csv", pasted.toString());

        range.judged().is("incomplete", Code.CIRCULAR);
        lab.edit("cal/tx.csv,", "cal/tx.csv, derived_on: [],");
        assertThat(range.judged().is("pass").site().texts("notes").toString()).contains("declares it independent");
        lab.edit(" derived_on: [],", "")
                .table("cal/tx.csv", "AF (dB/m)", mhz -> Range.factorDb("a", mhz) + 0.02, Lab.MHZ);
        range.judged().is("pass");
    }

    @Test
    void bareNumbersAreRecognisedInTheCertificateOfAPair() {
        Range range = Range.of(folder, "standard_site");
        Lab lab = range.lab().edit("    tx_antenna: tx\n    rx_antenna: rx\n", "    antenna_pair: tx\n");
        List<Row> a = range.points("a");
        List<Row> b = range.points("b");
        lab.table(
                "cal/tx.csv",
                "AF (dB/m)",
                mhz -> Stream.of(a, b)
                        .mapToDouble(own -> Precision.round(
                                own.get(Arrays.binarySearch(Lab.MHZ, mhz)).number("antenna_factor_db_per_m"), 2))
                        .sum(),
                Lab.MHZ);
        range.judged().is("incomplete", Code.CIRCULAR);
    }
}
