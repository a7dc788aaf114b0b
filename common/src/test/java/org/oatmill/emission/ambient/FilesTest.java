package org.oatmill.emission.ambient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oatmill.emission.ambient.Assessed.assertValues;
import static org.oatmill.testing.Monitor.PEAK;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oatmill.compliance.Verdict;
import org.oatmill.finding.Code;

/** What becomes of files and sweeps that cannot simply be used. */
class FilesTest extends MonitoredSite {
    @Test
    void aLapsedCalibrationGivesNoPass() {
        monitor.noise(PEAK, -10).lab().edit("rx.csv, from: 2020-01-01", "rx.csv, from: 2020-01-01, until: 2025-03-25");

        Assessed found = Assessed.of(monitor)
                .leaves(
                        Verdict.INCOMPLETE,
                        "sweeps in 5 files",
                        Code.CERTIFICATE_UNUSABLE,
                        "no calibration of rx is in force on 2025-03-26");
        assertThat(found.flaws())
                .singleElement()
                .satisfies(flaw -> assertThat(flaw.files()).hasSize(5));
        lab.rule("from: 2025-03-03", "until: 2025-03-25");
        assertValues(
                Assessed.of(monitor).leaves(Verdict.PASS, "7 sweeps left out").channel(30), "blocks", 23);
    }

    @Test
    void aLogChangesCertificatesAtMidnight() {
        lab.table("cal/new.csv", "AF (dB/m)", mhz -> 15, 20, 200)
                .edit(
                        "rx.csv, from: 2020-01-01}",
                        "rx.csv, from: 2020-01-01}\n      - {file: cal/new.csv, from: 2025-03-02}");
        Assessed found = Assessed.of(monitor.usingLogs().log("logs/a.csv", 0, 48, Duration.ofHours(1), i -> 0));

        assertThat(found.table("ambient_blocks"))
                .map(row -> row.numbers("max_level")[0])
                .containsExactly(12.0, 15.0);
        assertThat(found.table("inputs"))
                .map(row -> row.text("path"))
                .containsExactlyInAnyOrder("cal/rx.csv", "cal/new.csv", "logs/a.csv");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2025-04-01_120000 | y-Unit | 30 | found no level unit", "01.02.03_120000 | none | 30 | date_order",
                "2025-04-01_120000 | none | 300 | none of the frequencies",
                        "2025-04-01_120000 | none | 1e200 | expected a radio frequency"
            })
    void oneSweepThatCannotBeUsedGivesNoPass(String name, String dropped, double mhz, String cause) {
        monitor.noise(PEAK, -10).sweep(name, PEAK.replace(dropped, "Note"), at -> 0, mhz, 2 * mhz);

        assertValues(
                Assessed.of(monitor).leaves(Verdict.INCOMPLETE, name, cause).channel(30), "blocks", 30);
    }

    @Test
    void sweepsNeedADateAndShortBlocksATime() {
        monitor.sweep("2025-03-01", PEAK, mhz -> 0).lab().edit("{date}_{time}", "*");
        Assessed.of(monitor).leaves(Verdict.INCOMPLETE, "found no date");
        lab.edit("ambient/*", "ambient/{date}");
        assertValues(Assessed.of(monitor).leaves(Verdict.PASS).channel(30), "blocks", 1);
        lab.rule("block: hour");
        Assessed.of(monitor).leaves(Verdict.INCOMPLETE, "no time of day");
    }

    @Test
    void anUnreadableFileMightBeTheLoudOneUnlessTheRuleAllowsForIt() {
        String cutOff =
                "Type;simulated;\nMode;ANALYZER;\nTRACE 1:\nx-Unit;Hz;\ny-Unit;dBuV;\nValues;6;\n30000000;1.0;\n";
        lab.write("ambient/2025-02-01_120000.DAT", cutOff);
        Assessed.of(monitor.noise(PEAK, -10))
                .leaves(Verdict.INCOMPLETE, Code.FILE_UNREADABLE, "2025-02-01_120000.DAT was rejected");
        lab.rule("max_unreadable_share: 0.04");
        assertThat(Assessed.of(monitor).flaws())
                .map(flaw -> flaw.code() + " " + flaw.effect())
                .containsExactly("FILE_UNREADABLE LIMITS");
        lab.edit("0.04", "0.03");
        Assessed.of(monitor).leaves(Verdict.INCOMPLETE, "1 of 31 files");
    }

    @Test
    void aLogMayEndInTheMiddleOfASweepButLoseNoMore() {
        String log = monitor.usingLogs()
                .log("logs/a.csv", 0, 48, Duration.ofHours(1), i -> 1)
                .lab()
                .read("logs/a.csv");
        lab.write("logs/a.csv", log.substring(0, log.length() - 12));
        Assessed.of(monitor).leaves(Verdict.PASS, Code.FILE_UNREADABLE);
        lab.write("logs/a.csv", log.replaceAll("(?m)(1\\d:00:00.*), .*$", "$1, ?"));
        Assessed.of(monitor).leaves(Verdict.INCOMPLETE, Code.FILE_UNREADABLE);
    }

    @ParameterizedTest
    @CsvSource({"DAT, INCOMPLETE", "txt, PASS"})
    void skippedFilesCountAsLostIfTheyAreNamedLikeTheSweeps(String extension, Verdict verdict) {
        monitor.noise(PEAK, -10);
        for (int day = 10; day < 20; day++) {
            lab.write("ambient/2025-04-" + day + "_120000." + extension, "An export of no known make");
        }

        Assessed.of(monitor).leaves(verdict, "10 of 40 files");
    }

    @Test
    void laterSweepsAreLeftOutAndSaidToBe() {
        monitor.usingLogs().log("logs/a.csv", 0, 72, Duration.ofHours(1), i -> i < 48 ? 0 : 90);
        Assessed found = Assessed.of(monitor, "2025-03-02", 0).leaves(Verdict.PASS, "after 2025-03-02: 24 sweeps");

        assertValues(found.channel(30), "max_level", 12, "blocks", 2);
        assertThat(found.table("findings")).anyMatch(row -> row.flag("later_data"));
        assertThat(Assessed.of(monitor, "2025-03-03", 0).table("findings")).noneMatch(row -> row.flag("later_data"));
        assertValues(
                Assessed.of(monitor, "2025-02-28", 0)
                        .leaves(Verdict.PASS, "no sweep to judge")
                        .summary(),
                "sweeps",
                0,
                "usable_share",
                "");
    }

    @Test
    void theSameBytesCountOnce() {
        monitor.noise(PEAK, 0).lab().write("ambient/2025-04-09_120000.DAT", lab.read("ambient/2025-03-01_120000.DAT"));

        assertValues(
                Assessed.of(monitor)
                        .leaves(Verdict.PASS, Code.DUPLICATE, "ambient/2025-04-09")
                        .channel(30),
                "blocks",
                30);
    }

    @Test
    void overlappingCopiesOfALogCountOnceButAnotherReceiverCounts() {
        monitor.usingLogs()
                .log("logs/a.csv", 0, 60, Duration.ofHours(1), i -> i)
                .log("logs/b.csv", 40, 100, Duration.ofHours(1), i -> i)
                .log("logs/c.csv", 45, 50, Duration.ofHours(1), i -> i);

        assertValues(
                Assessed.of(monitor)
                        .leaves(Verdict.RESTRICTED, Code.DUPLICATE, "25 sweeps left out")
                        .channel(30),
                "sweeps",
                100,
                "mean_level",
                12 + 49.5);
        monitor.log("logs/d.csv", 45, 50, Duration.ofHours(1), i -> 120);
        assertValues(Assessed.of(monitor).channel(30), "sweeps", 105, "max_level", 132);
    }

    @Test
    void stampsInAClockChangeAreKeptAndCounted() {
        lab.rule("block: hour");
        List.of("2025-03-30_013000", "2025-03-30_023000", "2025-10-26_023000")
                .forEach(name -> monitor.sweep(name, PEAK, mhz -> 0));
        Assessed found = Assessed.of(monitor).leaves(Verdict.PASS, "2 sweeps fell in an hour");

        assertThat(found.table("ambient_blocks"))
                .map(row -> row.text("start") + " " + row.text("utc_offset_s"))
                .containsExactly("2025-03-30T01:00 3600", "2025-03-30T03:00 7200", "2025-10-26T02:00 7200");
    }
}
