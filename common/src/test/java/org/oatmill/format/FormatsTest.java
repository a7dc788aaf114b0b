package org.oatmill.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.apache.commons.io.input.BrokenInputStream;
import org.apache.commons.io.input.CircularInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.oatmill.testing.TestData;

class FormatsTest {
    private static InputStream stream(String text) {
        return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
    }

    @ParameterizedTest
    @CsvSource({
        "'',empty",
        "efbbbf0d0a200a,empty",
        "fffe,empty",
        "0000000000000000,zero bytes",
        "255044462d312e37,PDF",
        "89504e470d0a1a0a,image",
        "ffd8ffe000104a46,image",
        "424d3600000000000000,image",
        "d0cf11e0a1b11ae1,save it as xlsx or CSV",
        "1f8b0800,gzip"
    })
    void whatIsNoTextIsSkippedWithItsKind(String hex, String cause) {
        Read.of("x.s2p", HexFormat.of().parseHex(hex)).skipped(cause);
    }

    @Test
    void randomBytesAreBinary() {
        byte[] bytes = new byte[4096];
        new Random(1).nextBytes(bytes);
        Read.of("x.DAT", bytes).skipped("binary");
    }

    @Test
    void aBlockOfZerosIsDamageButPaddingAfterTheLastLineIsNot() {
        String text = Samples.TOUCHSTONE_1.text();
        Read.of("x.s2p", text.replace("\n60 ", "\n" + "\0".repeat(512) + "60 "))
                .rejected("touchstone", 7, "zero bytes");
        Read.of("x.s2p", text + "\0".repeat(512)).whole("touchstone");
    }

    @Test
    void anEndlessLineIsRefusedWithoutBeingReadToItsEnd() {
        InputStream endless = new SequenceInputStream(
                stream("# MHz S DB R 50\n"), new CircularInputStream(new byte[] {'1', ' '}, -1));
        ReadResult result = Formats.read("x.s2p", endless, new ReadLimits(300_000, 10, 1), sweep -> {});
        assertThat(result.message()).startsWith("line 2: ").contains("300000", "--max-line-bytes");
    }

    @Test
    void endlessRowsAreRefusedWithoutBeingReadToTheirEnd() {
        for (String header : new String[] {"# MHz S DB R 50\n", "Frequency A B\n"}) {
            InputStream rows = new CircularInputStream("1 2 3\n".getBytes(StandardCharsets.UTF_8), -1);
            ReadResult result = Formats.read(
                    "", new SequenceInputStream(stream(header), rows), new ReadLimits(100, 1000, 1), sweep -> {});
            assertThat(result.message()).contains("--max-points");
        }
    }

    @ParameterizedTest
    @EnumSource
    void endlessLinesWithoutARowAreGivenUp(Samples sample) {
        String text = sample.text();
        String header = text.substring(0, text.lastIndexOf('\n', text.length() / 2) + 1);
        for (String line : List.of(" ".repeat(4000) + "\n", "! note\n")) {
            InputStream endless = new CircularInputStream(line.getBytes(StandardCharsets.UTF_8), -1);

            ReadResult result = Formats.read(
                    sample.file, new SequenceInputStream(stream(header), endless), ReadLimits.DEFAULT, sweep -> {});

            assertThat(result.message()).as(line).isNotNull().doesNotContain(Formats.INTERNAL_ERROR);
        }
    }

    @Test
    void theEmptyRowsOfAWholeSpreadsheetAreNotTooMany() {
        assertThat(Read.of(Samples.TABLE.text() + ",,,\r\n".repeat(1 << 20))
                        .only()
                        .points())
                .isEqualTo(6);
    }

    @Test
    void aStreamThatFailsGivesNoSweeps() {
        for (String start : new String[] {"", Samples.TOUCHSTONE_1.text()}) {
            InputStream in = new SequenceInputStream(
                    stream(start), new BrokenInputStream((Throwable) new IOException("bad block")));
            ReadResult result = Formats.read("x", in, ReadLimits.DEFAULT, sweep -> {
                throw new AssertionError("no sweep was expected");
            });
            assertThat(result.state()).isEqualTo(FileState.REJECTED);
            assertThat(result.reason()).contains("bad block");
        }
    }

    @Test
    void anUnforeseenFaultRejectsTheFileAsAnInternalError() {
        InputStream faulty = new BrokenInputStream((Throwable) new IllegalStateException("unforeseen"));
        ReadResult result = Formats.read("x", faulty, ReadLimits.DEFAULT, sweep -> {});
        assertThat(result.state()).isEqualTo(FileState.REJECTED);
        assertThat(result.reason()).startsWith(Formats.INTERNAL_ERROR).contains("unforeseen");
    }

    @ParameterizedTest
    @EnumSource(names = {"RS_TRACE", "RS_LOG", "RTL_POWER"})
    void whatTheSinkThrowsPassesThrough(Samples sample) {
        RuntimeException full = new IllegalStateException("disk full");
        assertThatThrownBy(() -> Formats.read("x", stream(sample.text()), ReadLimits.DEFAULT, sweep -> {
                    throw full;
                }))
                .isSameAs(full);
    }

    @Test
    void aVersionCoversItsOwnReaderAndThatOfNoFormatCoversAll() {
        assertThat(Formats.version("touchstone")).contains("touchstone").doesNotContain("rs_dat");
        assertThat(Formats.version("hackrf_sweep")).isEqualTo(Formats.version("rtl_power"));
        assertThat(Formats.version(null)).contains("touchstone", "rs_dat").isEqualTo(Formats.version("table"));
    }

    @Test
    void onlyRadioLogsAreUncalibrated() {
        assertThat(Arrays.stream(Samples.values()).filter(sample -> Formats.isUncalibrated(sample.format)))
                .containsExactly(Samples.RTL_POWER, Samples.SOAPY_POWER, Samples.HACKRF_SWEEP, Samples.RTL_POWER_FFTW);
    }

    @Test
    void theManualListsEveryFormat() throws IOException {
        String manual = Files.readString(TestData.project("docs/formats.md"));
        assertThat(Samples.values()).allMatch(sample -> manual.contains("| `" + sample.format + "`"));
    }
}
