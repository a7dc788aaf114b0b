package org.oatmill.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.commons.io.input.BrokenInputStream;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oatmill.format.text.Lines;
import org.oatmill.sweep.Sweep;

class PowerLogTest {
    /** One rtl_power row of two bins, 1 MHz wide. */
    private static String row(int second, int lowMhz) {
        return "2024-03-25, 14:05:%02d, %d, %d, 500000.00, 8, -%d.25, -%4$d.75, -%4$d.75\n"
                .formatted(second % 60, lowMhz * 1_000_000, (lowMhz + 1) * 1_000_000, lowMhz);
    }

    private static String sweeps(int count, int... lowsMhz) {
        StringBuilder log = new StringBuilder();
        for (int sweep = 0; sweep < count; sweep++) {
            for (int lowMhz : lowsMhz) {
                log.append(row(sweep, lowMhz));
            }
        }
        return log.toString();
    }

    private static InputStream stream(String text) {
        return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void hackrfRowsAreSortedAndItsBinsCentred() {
        Sweep sweep = Samples.HACKRF_SWEEP.read().trace("sweep 3");
        assertThat(sweep.frequencyHz())
                .containsExactly(21.25e6, 23.75e6, 26.25e6, 28.75e6, 31.25e6, 33.75e6, 36.25e6, 38.75e6);
        assertThat(sweep.level()).containsExactly(-20.25, -20.75, -25.25, -25.75, -30.25, -30.75, -35.25, -35.75);
        assertThat(sweep.settings()).containsEntry("step_hz", "2500000");
    }

    @Test
    void croppedAndSingleBinsLieAroundTheMiddleOfTheRow() {
        Sweep cropped = Read.of("2024-03-25, 14:05:09, 100000, 103000, 1000.00, 8, 1, 2, 3, 4, 4\n")
                .only();
        assertThat(cropped.frequencyHz()).containsExactly(99_500, 100_500, 101_500, 102_500);
        Sweep single = Read.of("2024-03-25, 14:05:09, 24000000, 25000000, 1000000.00, 1, 7, 7\n")
                .only();
        assertThat(single.frequencyHz()).containsExactly(24.5e6);
    }

    /** 4096 bins across 4000 Hz are 0.9765625 Hz apart. Taken as written, 0.98 Hz would make them 4082. */
    @Test
    void aRoundedStepDoesNotHideTheSurplusValue() {
        for (String band : List.of("104000, 0.98", "104030, 0.98", "103994, 0.98")) {
            String text = "2024-03-25, 14:05:09, 100000, " + band + ", 8" + ", -1.00".repeat(4097) + "\n";
            Sweep sweep = Read.of(text).whole("rtl_power").only();
            assertThat(sweep.points()).isEqualTo(4096);
            assertThat(sweep.frequencyHz()[4095])
                    .isCloseTo(Double.parseDouble(band.substring(0, 6)) - 0.98, within(0.01));
        }
    }

    @Test
    void aLogCutAnywhereInItsLastSweepKeepsTheOthersAndSaysSo() {
        String log = sweeps(3, 10, 11, 12);
        for (int length = sweeps(2, 10, 11, 12).length() + 1; length < log.length() - 1; length++) {
            Read read = Read.of(log.substring(0, length));
            assertThat(read.names()).as("cut at %d", length).containsExactly("sweep 1", "sweep 2");
            assertThat(read.result().losses()).as("cut at %d", length).isNotEmpty();
        }
    }

    @Test
    void readingGoesOnAfterDamage() {
        String whole = sweeps(1, 10, 11, 12);
        Read read = Read.of(sweeps(1, 11, 12) + whole + sweeps(1, 10, 12) + whole + "Error: dropped samples.\n"
                + whole.replace("-11.25", "-11.2x") + "\0".repeat(4096) + "\n" + whole);
        assertThat(read.names()).containsExactly("sweep 2", "sweep 4", "sweep 6");
        assertThat(read.result().losses())
                .hasSize(5)
                .contains(
                        "line 2: sweep 1 is lost: found 2 rows, expected 3",
                        "line 7: sweep 3 is lost: found 2 rows, expected 3")
                .anyMatch(loss -> loss.startsWith("line 11: found \"Error"))
                .anyMatch(loss -> loss.startsWith("line 13: sweep 5 is lost"))
                .anyMatch(loss -> loss.startsWith("line 15: found 4096 zero bytes"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aHackrfLogThatStartsWithinASweepJoinsNoHalves(int missingRows) {
        String log = Samples.HACKRF_SWEEP.text().lines().skip(missingRows).collect(Collectors.joining("\n", "", "\n"));

        Read read = Read.of(log);

        assertThat(read.contents())
                .isEqualTo(Samples.HACKRF_SWEEP.read().contents().subList(1, 3));
        assertThat(read.result().message()).contains("sweep 1 is lost");
    }

    @Test
    void newSettingsAreTakenUpWhenTwoSweepsAgree() {
        Read read = Read.of(sweeps(2, 10, 11) + sweeps(2, 5, 6, 7)).whole("rtl_power");
        assertThat(read.sweeps()).extracting(Sweep::points).containsExactly(4, 4, 6, 6);
    }

    @Test
    void aLogWithoutAWholeSweepIsRejected() {
        Read.of(sweeps(1, 10, 11, 13)).rejected("rtl_power", 3, "rows missing");
        Read.of(row(0, 10) + row(0, 11).substring(0, 66)).rejected("rtl_power", 2, "sweep 1 is lost");
        Read.of(row(0, 10).replace("2024-03-25", "45376")).rejected("rtl_power", 1, "serial number");
    }

    @Test
    void anAmbiguousDateIsKeptAsWritten() {
        Sweep sweep = Read.of(row(9, 10).replace("2024-03-25", "03/04/2024")).only();
        assertThat(sweep.time().ambiguous()).isTrue();
        assertThat(sweep.time().unresolved()).isEqualTo("03/04/2024 14:05:09");
    }

    @Test
    void lossesAreBoundedInNumber() {
        List<String> losses =
                Read.of(sweeps(2, 10) + "noise\n".repeat(1000)).result().losses();
        assertThat(losses).hasSize(21).endsWith("further losses: 980");
    }

    @Test
    void aStreamThatFailsKeepsTheSweepsBeforeIt() {
        List<Sweep> sweeps = new ArrayList<>();
        InputStream in = new SequenceInputStream(
                stream(sweeps(2, 10, 11) + "2024-0"), new BrokenInputStream((Throwable) new IOException("bad block")));
        ReadResult result = Formats.read("x", in, ReadLimits.DEFAULT, sweeps::add);
        assertThat(sweeps).hasSize(2);
        assertThat(result.losses()).containsExactly("line 5: cannot be read to its end: bad block");
    }

    @Test
    void sweepsReachTheSinkWhileTheLogIsStillBeingRead() throws IOException {
        ByteArrayInputStream in = (ByteArrayInputStream) stream(sweeps(4000, 10, 11));
        int size = in.available();
        List<Integer> unread = new ArrayList<>();
        Formats.read("x", in, ReadLimits.DEFAULT, sweep -> unread.add(in.available()));
        assertThat(unread).hasSize(4000);
        assertThat(size - unread.get(0)).isLessThanOrEqualTo(Lines.HEAD_BYTES).isLessThan(size / 4);
    }

    /** Reads a log in parts, and returns how many there were. */
    private static int assertPartsGiveTheWhole(String log, long partBytes, ReadLimits limits) {
        byte[] bytes = log.getBytes(StandardCharsets.UTF_8);
        Read whole = Read.of("", bytes, limits);
        List<LogPart> parts = Formats.splitLog(new ByteArrayInputStream(bytes), partBytes, limits);
        if (parts.isEmpty()) {
            return 0;
        }
        List<Sweep> sweeps = new ArrayList<>();
        List<ReadResult> results = new ArrayList<>();
        long next = 0;
        for (LogPart part : parts) {
            assertThat(part.startByte()).isEqualTo(next);
            InputStream rest = new ByteArrayInputStream(bytes, (int) next, bytes.length);
            results.add(Formats.readLogPart(rest, SerializationUtils.clone(part), limits, sweeps::add));
            next = part.endByte();
        }
        assertThat(next).isEqualTo(bytes.length);
        Read joined = new Read(Formats.joinLogParts(results), sweeps);
        assertThat(joined.result()).as("%s", log).isEqualTo(whole.result());
        assertThat(joined.contents()).as("%s", log).isEqualTo(whole.contents());
        return parts.size();
    }

    @Test
    void aLongLogIsCutNearTheWantedSize() {
        String log = "\uFEFF" + sweeps(1000, 10, 11, 12).replace("\n", "\r\n");
        assertThat(assertPartsGiveTheWhole(log, log.length() / 7, ReadLimits.DEFAULT))
                .isEqualTo(7);
    }

    @ParameterizedTest
    @EnumSource(names = {"RTL_POWER", "SOAPY_POWER", "HACKRF_SWEEP"})
    void partsOfDamagedLogsGiveTheWhole(Samples sample) {
        Random random = new Random(sample.ordinal());
        int split = 0;
        int rounds = FuzzTest.ROUNDS / 5;
        for (int round = 0; round < rounds; round++) {
            String log = sample.text().repeat(6)
                    + sweeps(random.nextInt(4), 10, 11)
                    + sample.text().repeat(6);
            for (int changes = random.nextInt(round % 5 == 0 ? 40 : 6); changes > 0; changes--) {
                String changed = FuzzTest.mutate(log, log, random);
                log = changed.length() > 1500 ? changed : log;
            }
            split += assertPartsGiveTheWhole(log, 1 + random.nextInt(600), new ReadLimits(110, 9, 1)) > 1 ? 1 : 0;
        }
        assertThat(split).isGreaterThan(rounds * 3 / 4);
    }

    @Test
    void otherFilesAreNotSplitAndNotReadBeyondTheirHead() {
        ByteArrayInputStream in =
                (ByteArrayInputStream) stream(Samples.RS_TRACE.text().repeat(1000));
        int size = in.available();
        assertThat(Formats.splitLog(in, 100, ReadLimits.DEFAULT)).isEmpty();
        assertThat(size - in.available()).isEqualTo(Lines.HEAD_BYTES);
        InputStream wide = new ByteArrayInputStream(sweeps(9, 10).getBytes(StandardCharsets.UTF_16));
        assertThat(Formats.splitLog(wide, 100, ReadLimits.DEFAULT)).isEmpty();
    }

    @Test
    void aLogThatShrankAfterItWasSplitSaysSo() {
        LogPart part = Formats.splitLog(stream(sweeps(9, 10)), 1 << 20, ReadLimits.DEFAULT)
                .get(0);
        ReadResult result = Formats.readLogPart(stream(sweeps(5, 10)), part, ReadLimits.DEFAULT, sweep -> {});
        assertThat(result.message()).contains("shrunk");
    }
}
