package org.oatmill.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Flaw;
import org.oatmill.testing.Chamber;
import org.oatmill.testing.Judged;
import org.oatmill.testing.Lab;
import org.oatmill.validation.ValidationMethods;

/** What makes a sweep unbelievable, and what does not. All data is simulated. */
class EvidenceTest {
    private static final String DAY = "2025-03-04";
    private static final String H = Chamber.path(DAY, "10m_centre_H");
    private static final String V = Chamber.path(DAY, "10m_centre_V");
    private static final String DIRECT = Chamber.path(DAY, "direct");

    private Chamber chamber;
    private Lab lab;

    @BeforeEach
    void passingSite(@TempDir Path folder) {
        chamber = new Chamber(folder, 1, 0.3).campaign(DAY, "10m_centre");
        lab = chamber.lab;
    }

    /** A file's rows again, under another heading and in another format of level. */
    private String resaved(String path, String heading, String format, DoubleUnaryOperator change) {
        return lab.read(path)
                .lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(cells -> String.format(
                        Locale.ROOT,
                        "%s\t" + format + "%n",
                        cells[0],
                        change.applyAsDouble(Double.parseDouble(cells[1]))))
                .collect(Collectors.joining("", "Frequency (MHz)\t" + heading + "\n", ""));
    }

    @ParameterizedTest
    @CsvSource({
        "Level (dBuV), %.4f, 0, 0",
        "Level (dBuV), %.1f, 0, 0",
        "Level (dBm), %.2f, -107, 0",
        "Level (dBm), %.1f, -107, 0",
        "Level (dBuV), %.4f, 0, 0.003"
    })
    void aCopyIsKnownAfterResavingInItsCampaignAndInTheNext(
            String heading, String format, double offsetDb, double jitterDb) {
        Random random = new Random(2);
        String copy = resaved(H, heading, format, level -> level + offsetDb + jitterDb * random.nextGaussian());
        String later = Chamber.path("2025-09-09", "10m_centre_H");
        chamber.campaign("2025-09-09", "10m_centre").lab.write(later, copy);
        Judged judged = chamber.judged().is("incomplete");
        assertThat(judged.flaw(Code.COPY).files()).containsExactly(later, H);
        assertThat(judged.table("campaigns").get(0).text("verdict")).isEqualTo("pass");

        lab.delete("rsm/2025-09-09").write(V, copy);
        assertThat(chamber.judged().is("incomplete").flaw(Code.COPY).files()).containsExactly(H, V);
    }

    @Test
    void aCopyFromAnotherSiteIsKnownAndABackupIsNone() {
        lab.write("backup/2020-01-01/H.csv", lab.read(H));
        chamber.judged().is("pass");
        Chamber other = new Chamber(lab.folder().resolve("other"), 2, 0.3).campaign("2024-01-01", "10m_centre");
        other.lab.edit("site: chamber", "site: other");
        chamber.judged().is("pass");
        other.lab.write(Chamber.path("2024-01-01", "10m_centre_V"), lab.read(H));
        assertThat(chamber.judged().is("incomplete").flaw(Code.COPY).files())
                .containsExactly(H, "other/rsm/2024-01-01/10m_centre_V.csv");
    }

    @Test
    void oneTraceIsNotTwoPolarizations() {
        String rule = StringUtils.substringAfter(lab.read("site.yaml"), "measurements:\n")
                .replace("{polarization}.csv\"", "H.csv\"\n    polarization: H");
        lab.write(
                "site.yaml",
                StringUtils.substringBefore(lab.read("site.yaml"), "  - name")
                        + rule
                        + rule.replace("name: pair", "name: again")
                                .replace("    polarization: H", "    polarization: V"));
        chamber.judged().is("incomplete", Code.COPY);
    }

    @ParameterizedTest
    @CsvSource({"%.4f, 0, incomplete", "%.2f, 0, incomplete", "%.4f, 0.002, pass"})
    void aDirectSweepIsNotItsOwnRepeat(String format, double noiseDb, String verdict) {
        Random random = new Random(3);
        lab.table(DIRECT, "Level (dBuV)", mhz -> 100 - Math.sqrt(mhz) / 10, Chamber.MHZ)
                .rule("direct_after: \"rsm/{date}/after.csv\"");
        lab.write(
                "rsm/" + DAY + "/after.csv",
                resaved(DIRECT, "Level (dBuV)", format, level -> level + noiseDb * random.nextGaussian()));
        assertThat(chamber.judged().is(verdict).flaws().stream().anyMatch(flaw -> flaw.code() == Code.COPY))
                .isEqualTo(noiseDb == 0);
    }

    @Test
    void aSwappedDirectSweepVoidsEveryReadingThatSharesIt() {
        String direct = lab.read(DIRECT);
        chamber.sweep(DAY, "10m_centre_V", mhz -> 3)
                .lab
                .write(DIRECT, lab.read(H))
                .write(H, direct);
        assertThat(chamber.judged().is("incomplete", Code.PASSIVE_GAIN).table("reference_site"))
                .isEmpty();
    }

    @Test
    void aLegitimateSetUpIsAcceptedForItsReason() {
        lab.write(DIRECT, resaved(DIRECT, "Level (dBuV)", "%.4f", level -> level - 45))
                .table("pair.csv", "Attenuation (dB)", mhz -> -5, 30, 100);
        chamber.judged().is("incomplete", Code.PASSIVE_GAIN);
        chamber.stating("accept: [{code: passive_gain, files: elsewhere/*, reason: active antenna}]")
                .judged()
                .is("incomplete");
        lab.edit("elsewhere/*", "\"rsm/**\"");
        Judged judged = chamber.judged().is("pass", "active antenna");
        assertThat(judged.flaw(Code.PASSIVE_GAIN).effect()).isEqualTo(Effect.LIMITS);

        lab.edit("passive_gain", "out_of_tolerance");
        assertThat(lab.archive(ValidationMethods.all()).problems())
                .singleElement()
                .asString()
                .contains("can be accepted");
    }

    @ParameterizedTest
    @CsvSource({
        "Level (dBuV), -140, IMPOSSIBLE_LEVEL",
        "Level (dBm), 0, IMPOSSIBLE_LEVEL",
        "Level (dBuV), -50, NO_SIGNAL",
        "S11 (dB), -70, WRONG_QUANTITY",
        "Level (dBuV/m), 0, WRONG_QUANTITY"
    })
    void aReadingMustBePossibleAndOfTheRightQuantity(String heading, double offsetDb, Code code) {
        lab.write(H, resaved(H, heading, "%.4f", level -> level + offsetDb));
        assertThat(chamber.judged().is("incomplete").flaw(code).files()).contains(H);
    }

    @Test
    void aWeakSignalIsBelievedIfItIsSmoothOrStandsAboveAMeasuredNoise() {
        lab.table("pair.csv", "Attenuation (dB)", mhz -> 80, 30, 100)
                .table(H, "Level (dBuV)", mhz -> 20 - mhz / 50, Chamber.MHZ)
                .table(V, "Level (dBuV)", mhz -> 21 - mhz / 50, Chamber.MHZ);
        chamber.judged().is("pass");
        chamber.sweep(DAY, "10m_centre_H", mhz -> 40).judged().is("incomplete", Code.NO_SIGNAL);
        lab.rule("noise: \"rsm/{date}/noise.csv\"")
                .table("rsm/" + DAY + "/noise.csv", "Level (dBuV)", mhz -> -5, 30, 100);
        chamber.judged().is("pass");
    }

    private void touchstone(String path, String date, int ohm, DoubleUnaryOperator s11Db, DoubleUnaryOperator s21Db) {
        lab.write(
                path,
                Arrays.stream(Chamber.MHZ)
                        .mapToObj(mhz -> String.format(
                                Locale.ROOT,
                                "%.0f %.4f 0 %3$.4f 0 %3$.4f 0 -20 0%n",
                                mhz,
                                s11Db.applyAsDouble(mhz),
                                s21Db.applyAsDouble(mhz)))
                        .collect(Collectors.joining(
                                "", "! Date: " + date + " 10:00:00\n# MHz S DB R " + ohm + "\n", "")));
    }

    private void touchstones(String readingDay, String directDay, int ohm) {
        lab.delete("rsm").edit(".csv\"", ".s2p\"");
        touchstone(DIRECT.replace("csv", "s2p"), directDay, 50, mhz -> -30, mhz -> -mhz / 100);
        touchstone(H.replace("csv", "s2p"), readingDay, ohm, mhz -> -mhz / 10, mhz -> -40 - mhz / 50);
        touchstone(V.replace("csv", "s2p"), readingDay, ohm, mhz -> -mhz / 10, mhz -> -41 - mhz / 50);
    }

    @ParameterizedTest
    @CsvSource({
        "2025-03-04, 2025-03-04, 50, pass,",
        "2025-03-04, 2025-02-28, 50, pass, OTHER_DAY",
        "2025-03-04, 2022-03-04, 50, incomplete, OTHER_DAY",
        "2021-05-05, 2021-05-05, 50, incomplete, OTHER_DAY",
        "2000-01-01, 2000-01-01, 50, pass,",
        "2025-03-04, 2025-03-04, 75, incomplete, UNLIKE_SWEEPS"
    })
    void headersMustAgreeOnDayAndImpedance(String readingDay, String directDay, int ohm, String verdict, Code code) {
        touchstones(readingDay, directDay, ohm);
        assertThat(chamber.judged().is(verdict).flaws().stream()
                        .map(Flaw::code)
                        .filter(found -> found != Code.NOT_COVERED)
                        .distinct())
                .containsExactlyElementsOf(Stream.ofNullable(code).toList());
    }

    @Test
    void aStatedDateDoesNotHideADirectSweepOfAnotherYear() {
        lab.edit("rsm/{date}/{distance", "rsm/" + DAY + "/{distance")
                .edit("rsm/{date}/direct", "NSA 2021/direct")
                .rule("date: " + DAY)
                .write("NSA 2021/direct.csv", lab.read(DIRECT))
                .delete(DIRECT);
        assertThat(chamber.judged().is("incomplete").flaw(Code.OTHER_DAY).files())
                .containsExactly("NSA 2021/direct.csv");
    }

    @Test
    void aReflectionInTheColumnsOfS21IsACopy() {
        touchstones(DAY, DAY, 50);
        touchstone(V.replace("csv", "s2p"), DAY, 50, mhz -> -mhz / 10, mhz -> -mhz / 10);
        chamber.judged().is("incomplete", Code.COPY);
    }

    @Test
    void aSiteIsNotItsOwnReference() {
        lab.edit(
                        "{file: pair.csv, distance_m: 10, polarization: H}",
                        "{file: own.csv, distance_m: 10, polarization: H}")
                .table(DIRECT, "Level (dBuV)", mhz -> 99, 30, 100)
                .write("own.csv", resaved(H, "Attenuation (dB)", "%.1f", level -> 99 - level));
        assertThat(chamber.judged().is("incomplete").flaw(Code.CIRCULAR).files())
                .containsExactly("own.csv");
        chamber.campaign("2025-09-09", "10m_centre").judged().is("incomplete", Code.CIRCULAR);

        lab.edit("own.csv,", "pair.csv, derived_on: [outside/national],");
        chamber.judged().is("pass");
        lab.edit("outside/national", "chamber");
        chamber.judged().is("incomplete", Code.CIRCULAR);
    }

    @Test
    void theFactorOfAPairIsSubtractedOnce(@TempDir Path folder) {
        Lab nsa = Lab.in(folder)
                .campaign(Lab.DAY, 1)
                .edit("    tx_antenna: tx\n    rx_antenna: rx\n", "    antenna_pair: tx\n")
                .table("cal/tx.csv", "Dual antenna factor of the pair (dB)", mhz -> 22, 20, 200);
        Judged.of(nsa).is("pass").has("nsa", "deviation_db", 1);
        assertThat(nsa.rule("rx_antenna: rx").archive(ValidationMethods.all()).problems())
                .singleElement()
                .asString()
                .contains("antenna_pair");
    }

    @Test
    void aPointsTermsNameTheirFilesAndSumToItsDeviation(@TempDir Path folder) {
        Lab nsa = Lab.in(folder)
                .campaign(Lab.DAY, 1)
                .equipment("pad: {kind: attenuator, loss_db: 10}")
                .rule("direct_path: [pad]")
                .direct(Lab.DAY + "/direct.csv", 90);
        Map<String, Double> at30Mhz = Judged.of(nsa).table(Traced.TABLE).stream()
                .filter(term -> term.text("polarization").equals("H"))
                .collect(Collectors.toMap(
                        term -> String.join(" ", term.text("role"), term.text("path"), term.text("interpolation"))
                                .strip(),
                        term -> term.numbers("value_db")[0]));
        Map<String, Double> planted = Map.of(
                "direct 2025-03-04/direct.csv linear",
                90.0,
                "direct_path",
                10.0,
                "files 2025-03-04/H.csv",
                -47.24,
                "tx_antenna cal/tx.csv linear",
                -10.0,
                "rx_antenna cal/rx.csv linear",
                -12.0,
                "theory",
                -29.76);

        assertThat(at30Mhz).containsOnlyKeys(planted.keySet());
        planted.forEach(
                (term, valueDb) -> assertThat(at30Mhz.get(term)).as(term).isCloseTo(valueDb, within(0.01)));
    }

    @Test
    void aCopyWithoutItsLastRowIsKnownInTheNextCampaign() {
        chamber.campaign("2025-09-09", "10m_centre")
                .lab
                .write(Chamber.path("2025-09-09", "10m_centre_H"), lab.read(H).replaceFirst("100.0000,.*\\n", ""));
        chamber.judged().is("incomplete", Code.COPY);
    }

    @Test
    void anOldDirectSweepInANewFolderIsKnownByItsHeader() {
        lab.write(DIRECT, "# Measured on 2022-03-04\n" + lab.read(DIRECT));
        assertThat(chamber.judged().is("incomplete").flaw(Code.OTHER_DAY).files())
                .containsExactly(DIRECT);
    }
}
