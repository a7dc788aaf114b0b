package org.oatmill.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.WrittenTime;

/** What must hold for every format, tried on each of the {@link Samples}. */
class EveryFormatTest {
    /** Nothing in these tells how many rows there should be. */
    static final Set<Samples> OPEN_ENDED = EnumSet.of(
            Samples.TOUCHSTONE_1, Samples.ENA, Samples.RS_NETWORK, Samples.RIGOL, Samples.TABLE, Samples.CERTIFICATE);

    private static final Set<Samples> LOGS = EnumSet.of(
            Samples.RS_LOG, Samples.RTL_POWER, Samples.SOAPY_POWER, Samples.HACKRF_SWEEP, Samples.RTL_POWER_FFTW);

    @ParameterizedTest
    @EnumSource
    void givesItsTraceAndSettings(Samples sample) {
        Sweep sweep = sample.read().whole(sample.format).trace(sample.trace);
        if (sample != Samples.HACKRF_SWEEP) {
            assertThat(sweep.frequencyHz()).containsExactly(Samples.FREQUENCIES_HZ);
            assertThat(sweep.level()).containsExactly(Samples.LEVELS);
        }
        WrittenTime time = sweep.time();
        assertThat(time == null ? null : time.date() + (time.timeOfDay() == null ? "" : "T" + time.timeOfDay()))
                .isEqualTo(sample.time);
        assertThat(sweep.unit()).isEqualTo(sample.unit);
        assertThat(sweep.frequencyUnitStated()).isTrue();
        assertThat(sweep.detector()).isEqualTo(sample.detector);
        assertThat(sweep.bandwidthHz()).isEqualTo(sample.bandwidthHz);
        assertThat(sweep.instrument()).isEqualTo(sample.instrument);
        assertThat(sweep.transducer()).isNull();
    }

    @ParameterizedTest
    @EnumSource
    void isRecognisedUnderAnyName(Samples sample) {
        for (String name : List.of("", "x.csv", "x.DAT", "x.txt")) {
            assertThat(Read.of(name, sample.text())).satisfies(read -> assertSame(sample, read, name));
        }
    }

    @ParameterizedTest
    @EnumSource
    void survivesEveryEncoding(Samples sample) {
        String text = sample.text();
        for (String name : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE")) {
            assertSame(sample, Read.of(sample.file, ("\uFEFF" + text).getBytes(Charset.forName(name))), name);
        }
        for (String name : List.of("UTF-16LE", "UTF-16BE", "windows-1252", "x-windows-874", "US-ASCII")) {
            assertSame(sample, Read.of(sample.file, text.getBytes(Charset.forName(name))), name);
        }
        for (String name : List.of("UTF-8", "x-windows-949", "GBK", "Shift_JIS")) {
            assertSame(sample, Read.of(sample.file, text.replace('µ', 'μ').getBytes(Charset.forName(name))), name);
        }
    }

    @ParameterizedTest
    @EnumSource
    void survivesEditorsAndSpreadsheets(Samples sample) {
        Map<String, UnaryOperator<String>> changes = new LinkedHashMap<>();
        changes.put("CR LF", text -> text.replace("\n", "\r\n"));
        changes.put("CR", text -> text.replace('\n', '\r'));
        changes.put("no last line end", text -> text.substring(0, text.length() - 1));
        changes.put("end-of-file mark", text -> text + "\32");
        changes.put("empty rows", text -> "\n" + text.replace("\n", "\n \n"));
        changes.put("upper case", text -> text.toUpperCase(Locale.ROOT));
        changes.put("lower case", text -> text.toLowerCase(Locale.ROOT));
        changes.put("title", text -> "Site survey, north mast\n\n" + text);
        changes.put("typographic minus", text -> text.replace("-41.25", "−41.25"));
        char own = sample.text().contains(";")
                ? ';'
                : sample.text().contains("0,")
                                || sample.text().contains(",-")
                                || sample.text().contains("\0,")
                        ? ','
                        : 0;
        if (own != 0 && sample != Samples.ANRITSU_SPECTRUM) {
            changes.put("padding", text -> text.replace("\n", own + "" + own + "\n") + own + own + "\n");
            changes.put("sep= line", text -> "sep=" + own + "\n" + text);
            changes.put("quotes", text -> resave(text, own, own, cell -> '"' + cell + '"'));
            changes.put("tabs", text -> resave(text, own, '\t', cell -> cell));
            changes.put("semicolons", text -> resave(text, own, ';', EveryFormatTest::withDecimalComma));
            changes.put("pipes", text -> resave(text, own, '|', cell -> cell));
            changes.put("commas", text -> resave(text, own, ',', cell -> cell.contains(",") ? '"' + cell + '"' : cell));
        } else {
            changes.put("decimal commas", text -> text.replaceAll("(?<=[-= ]\\d{1,2})\\.(?=\\d\\d)", ","));
        }
        changes.forEach((name, change) -> assertSame(sample, Read.of(sample.file, change.apply(sample.text())), name));
    }

    static String withDecimalComma(String cell) {
        return cell.matches("\\s*-?\\d+\\.\\d+(e.*|dBm|\0)?") ? cell.replace('.', ',') : cell;
    }

    static String resave(String text, char from, char to, UnaryOperator<String> change) {
        return text.replace("\"", "")
                .lines()
                .map(line -> Arrays.stream(line.split(from == ',' ? "(?<!S\\[2)," : ";", -1))
                        .map(change)
                        .collect(Collectors.joining("" + to, "", "\n")))
                .collect(Collectors.joining());
    }

    private static void assertSame(Samples sample, Read changed, String change) {
        assertThat(changed.result()).as(change).isEqualTo(sample.read().result());
        assertThat(changed.contents().toString())
                .as(change)
                .isEqualToIgnoringCase(sample.read().contents().toString());
        assertThat(changed.sweeps()).as(change).allMatch(sweep -> sweep.unit().equals(sample.unit));
    }

    @ParameterizedTest
    @EnumSource
    void isReadFromAStreamThatGivesOneByteAtATime(Samples sample) {
        byte[] bytes = sample.text().replace("\n", "\r\n").getBytes(StandardCharsets.UTF_8);
        InputStream slow = new FilterInputStream(new ByteArrayInputStream(bytes)) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                return super.read(buffer, offset, Math.min(length, 1));
            }
        };
        List<Sweep> sweeps = new ArrayList<>();
        assertSame(sample, new Read(Formats.read(sample.file, slow, ReadLimits.DEFAULT, sweeps::add), sweeps), "slow");
    }

    @ParameterizedTest
    @EnumSource
    void missingLevelsAreNeverNumbers(Samples sample) {
        for (String missing : List.of("-1.#J", "nan", "-nan(ind)", "-inf", "-1.#INF00", "1.#QNAN", "#NAME?")) {
            String written =
                    sample == Samples.HACKRF_SWEEP ? "-20.75" : sample == Samples.RS_HANDHELD ? "-42,50" : "-42.50";
            Read read = sample.with(sample == Samples.N9320 ? written + "dBm" : written, missing)
                    .whole(sample.format);
            double[] levels = read.trace(sample.trace).level();
            assertThat(levels[1]).as(missing).isNaN();
            assertThat(Arrays.stream(levels).filter(Double::isNaN)).hasSize(1);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aSpoiltNumberIsReportedAtItsLine(Samples sample) {
        String text = sample.text();
        for (String level : sample == Samples.HACKRF_SWEEP ? List.of("-20") : List.of("-41", "-43", "-46")) {
            int at = text.indexOf(level);
            long line = text.substring(0, at).chars().filter(c -> c == '\n').count() + 1;
            Read read = Read.of(sample.file, text.substring(0, at) + "-4x" + text.substring(at + 3));
            assertThat(read.result().message())
                    .as(level)
                    .startsWith("line " + line + ": ")
                    .contains("-4x");
            assertThat(read.result().state())
                    .isEqualTo(LOGS.contains(sample) ? FileState.INGESTED : FileState.REJECTED);
            assertThat(read.result().format()).endsWith(sample == Samples.CERTIFICATE ? "table" : sample.format);
        }
    }

    /** Wherever a file is cut, what is still given is right; and a format that can tell gives whole traces only. */
    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"TABLE", "CERTIFICATE", "N9343"})
    void aCutFileNeverGivesAWrongLevel(Samples sample) {
        String text = sample.text();
        Read whole = sample.read();
        int firstLevel = text.indexOf(sample == Samples.HACKRF_SWEEP ? "-20" : "-41");
        // Before the fourth row, too few numbers show how many decimals the last one should have.
        int from = LOGS.contains(sample) && sample != Samples.RS_LOG
                ? text.indexOf("14:06") + 30
                : OPEN_ENDED.contains(sample) ? text.indexOf("-44") : firstLevel;
        for (int length = from; length < text.length(); length++) {
            Read cut = Read.of(sample.file, text.substring(0, length));
            assertThat(cut.result().format())
                    .as("cut at %d: %s", length, cut.result())
                    .isEqualTo(sample.format);
            for (Sweep sweep : cut.sweeps()) {
                Sweep original = whole.trace(sweep.trace());
                int points = OPEN_ENDED.contains(sample) ? sweep.points() : original.points();
                assertThat(sweep.level())
                        .as("cut at %d", length)
                        .containsExactly(Arrays.copyOf(original.level(), points));
                assertThat(sweep.frequencyHz())
                        .as("cut at %d", length)
                        .containsExactly(Arrays.copyOf(original.frequencyHz(), points));
                assertThat(sweep.unit()).isEqualTo(sample.unit);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void limitsAreRefusedByTheirFlag(Samples sample) {
        byte[] bytes = sample.text().getBytes(StandardCharsets.UTF_8);
        int points = sample.read().sweeps().get(0).points();
        assertSame(sample, Read.of(sample.file, bytes, new ReadLimits(200, points, 1)), "at the limit");
        Map.of("--max-points", new ReadLimits(200, points - 1, 1), "--max-line-bytes", new ReadLimits(12, 100, 1))
                .forEach((flag, limits) -> {
                    Read read = Read.of(sample.file, bytes, limits);
                    assertThat(read.result().state()).as("%s", read.result()).isEqualTo(FileState.REJECTED);
                    assertThat(read.result().message()).startsWith("line ").contains(flag);
                });
    }
}
