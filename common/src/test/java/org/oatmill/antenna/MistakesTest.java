package org.oatmill.antenna;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.math3.util.Precision;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oatmill.finding.Code;
import org.oatmill.testing.Lab;

/** Ordinary mistakes with each role of file. None earns a pass, and honest work does. */
class MistakesTest {
    private static final String LEVEL = "Level (dBuV)";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "three_antenna, copied, a_b, b_c, COPY",
        "three_antenna, saved again, a_b, b_c, COPY",
        "three_antenna, copied, before, after, COPY",
        "three_antenna, copied, before, a_b, COPY",
        "substitution, saved again, before, after, COPY",
        "substitution, saved again, before, a, COPY",
        "three_antenna, swapped, before, a_b, DRIFT",
        "c_rtm, swapped, after, a, PASSIVE_GAIN",
        "substitution, swapped, before, a, DRIFT",
        "three_antenna, dead, a_b, a_b, NO_SIGNAL",
        "c_rtm, dead, before, before, NO_SIGNAL",
        "substitution, dead, after, after, NO_SIGNAL",
        "three_antenna, dBm, a_b, a_b, IMPOSSIBLE_LEVEL",
        "c_rtm, dBm, a, a, IMPOSSIBLE_LEVEL",
        "substitution, dBm, a, a, IMPOSSIBLE_LEVEL",
        "c_rtm, dBm, before, before, PASSIVE_GAIN",
        "three_antenna, through, before, a_b, PASSIVE_GAIN",
        "substitution, field, a, a, WRONG_QUANTITY",
        "c_rtm, field, before, before, WRONG_QUANTITY"
    })
    void aSpoiltSweepVoids(String method, String mistake, String from, String to, Code code) {
        Range range = Range.of(folder, method);
        Lab lab = range.lab();
        String source = Range.PAIRS + from + ".csv";
        String target = Range.PAIRS + to + ".csv";
        String text = lab.read(source);
        Random random = new Random(1);
        switch (mistake) {
            case "copied" -> lab.write(target, text);
            case "saved again" -> lab.write(target, changed(text, level -> Precision.round(level, 2)));
            case "swapped" -> lab.write(source, lab.read(target)).write(target, text);
            case "through" -> lab.write(target, changed(text, level -> level - 1 + 0.1 * random.nextGaussian()));
            case "dead" -> lab.write(target, changed(text, level -> random.nextGaussian()));
            case "dBm" ->
                lab.write(target, changed(text, level -> level - 107))
                        .edit("equipment:", "accept: [{code: no_signal, reason: to reach the next check}]\nequipment:");
            default -> lab.write(target, text.replace("dBuV", "dBuV/m"));
        }
        assertThat(range.is("incomplete", code).table(Range.TABLE))
                .filteredOn(row -> row.number("frequency_hz") == 30e6)
                .noneMatch(row -> row.text("status").equals("pass"));
    }

    private static String changed(String table, DoubleUnaryOperator change) {
        return Pattern.compile("(?m),([\\d.]+)$")
                .matcher(table)
                .replaceAll(level -> "," + change.applyAsDouble(Double.parseDouble(level.group(1))));
    }

    @Test
    void sweepsOfAnotherDayVoid() {
        Range range = Range.of(folder, "c_rtm");
        Lab lab = range.lab();
        Stream.of("a", "before", "after")
                .forEach(name ->
                        lab.write("antennas/2025-10-10/" + name + ".csv", lab.read(Range.PAIRS + name + ".csv")));
        range.is("incomplete", Code.COPY);
        lab.delete("antennas/2025-10-10")
                .edit("antennas/{date}/before.csv", "2021-01-01/through.csv")
                .table("2021-01-01/through.csv", LEVEL, mhz -> 100, Lab.MHZ);
        range.is("incomplete", Code.OTHER_DAY);
    }

    @Test
    void aNoiseSweepMustBeThereAndItsOwn() {
        Range range = Range.of(folder, "c_rtm");
        range.lab().rule("noise: \"antennas/{date}/noise.csv\"");
        range.is("incomplete", Code.FILE_MISSING);
        range.lab().write(Range.PAIRS + "noise.csv", range.lab().read(Range.PAIRS + "a.csv"));
        range.is("incomplete", Code.COPY);
        range.lab().table(Range.PAIRS + "noise.csv", LEVEL, mhz -> -107, Lab.MHZ);
        range.is("incomplete", Code.IMPOSSIBLE_LEVEL);
    }

    @ParameterizedTest
    @CsvSource({"S11, -55, NO_SIGNAL", "S11, -0.3, NO_SIGNAL", "S21, -20, WRONG_QUANTITY", "S11, 0.2, WRONG_QUANTITY"})
    void onlyAnAntennasReflectionHasAVswr(String trace, double levelDb, Code code) {
        Range range = new Range(Lab.in(folder).campaign(Lab.DAY, 0));
        range.lab()
                .write("site.yaml", range.lab().read("site.yaml") + "  - name: match\n")
                .rule("kind: antenna_vswr", "files: \"s11/{date}_{antenna}.csv\"")
                .table("s11/2025-01-01_a.csv", trace + " (dB)", mhz -> levelDb + mhz / 1000, Lab.MHZ);
        range.is("incomplete", code);
    }

    @ParameterizedTest
    @CsvSource({"-20, 0, incomplete", "-36, 0.01, pass"})
    void aConstantReflectionVoidsAndAFaintOneLimits(double levelDb, double dbPerMhz, String verdict) {
        Range range = new Range(Lab.in(folder).campaign(Lab.DAY, 0));
        range.lab()
                .write("site.yaml", range.lab().read("site.yaml") + "  - name: match\n")
                .rule("kind: antenna_vswr", "files: \"s11/{date}_{antenna}.csv\"")
                .table(
                        "s11/2025-03-01_a.csv",
                        "S11 (dB)",
                        mhz -> levelDb + mhz * dbPerMhz,
                        30,
                        40,
                        50,
                        60,
                        70,
                        80,
                        90,
                        100,
                        110,
                        120);
        range.is(verdict, Code.NO_SIGNAL);
    }

    @ParameterizedTest
    @ValueSource(strings = {"three_antenna", "standard_site", "substitution", "c_rtm"})
    void honestCampaignsPassQuietOrNoisy(String method) {
        Random random = new Random(2);
        for (double noiseDb : new double[] {0.001, 0.02}) {
            Range range = Range.of(folder.resolve("noise " + noiseDb), method);
            Lab lab = range.lab().write(Range.PAIRS + "after.csv", range.lab().read(Range.PAIRS + "before.csv"));
            Stream.of("before", "after", "a", "a_b", "b_c", "c_a")
                    .map(name -> Range.PAIRS + name + ".csv")
                    .filter(path -> Files.exists(lab.folder().resolve(path)))
                    .forEach(path ->
                            lab.write(path, changed(lab.read(path), level -> level + noiseDb * random.nextGaussian())));
            range.is("pass");
        }
    }
}
