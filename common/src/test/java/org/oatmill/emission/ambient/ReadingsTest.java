package org.oatmill.emission.ambient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oatmill.emission.ambient.Assessed.assertValues;
import static org.oatmill.testing.Monitor.PEAK;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oatmill.compliance.Verdict;
import org.oatmill.testing.Monitor;

/** What the readings are, and what they can and cannot show. */
class ReadingsTest extends MonitoredSite {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "MAXPEAK | AVERAGE | low_detector",
                "MAXPEAK | RMS | low_detector",
                "MAXPEAK | SAMPLE | low_detector",
                "MAXPEAK | NORMAL | unknown_detector",
                "Detector | Note | unknown_detector",
                "120000 | 30000 | narrow_bandwidth",
                "RBW | Note | unknown_bandwidth",
                "y-Unit | Trace Mode;AVERAGE;~y-Unit | low_detector",
                "y-Unit | Trace Mode;MIN HOLD;~y-Unit | low_detector",
                "y-Unit | VBW;1000;Hz~y-Unit | low_detector"
            })
    void aLowerReadingCanBlockButNotClear(String old, String replacement, String flag) {
        monitor.days(
                30,
                PEAK.replace(old, replacement.replace('~', '\n')),
                (day, mhz) -> Monitor.gumbel((int) day) + (mhz == 55 ? 30 : -10));
        Assessed found = Assessed.of(monitor).leaves(Verdict.RESTRICTED, "30–50 MHz cannot be cleared");

        assertThat(found.column("status")).containsExactly("unjudged", "unjudged", "blocked");
        assertThat(found.channel(30).texts("flags")).containsExactly(flag);
        assertValues(found.summary(), "usable_share", 0);
    }

    @Test
    void statedSettingsApplyOnlyWhereTheFileHasNone() {
        lab.rule("detector: peak", "bandwidth_hz: 100000");

        assertThat(Assessed.of(monitor.noise("y-Unit;dBuV;\n", -10)).column("status"))
                .containsOnly("clear");
        assertThat(Assessed.of(monitor.noise(PEAK.replace("MAXPEAK", "AVERAGE"), -10))
                        .column("status"))
                .containsOnly("unjudged");
    }

    @ParameterizedTest
    @CsvSource({
        "CISPR RMS, unjudged",
        "Average (Log), unjudged",
        "Neg Pk, unjudged",
        "Sampled, unjudged",
        "Normal, clear"
    })
    void aStatedDetectorCannotOverruleAFileThatShowsALowerOne(String word, String status) {
        lab.rule("detector: peak");

        assertThat(Assessed.of(monitor.noise(PEAK.replace("MAXPEAK", word), -10))
                        .column("status"))
                .containsOnly(status);
    }

    @ParameterizedTest
    @CsvSource({"Average, unjudged", "Minimum, unjudged", "RMS, unjudged", "CAV, unjudged", "Maximum, clear"})
    void aColumnsNameCountsAgainstItsFilesHeader(String name, String status) {
        for (int day = 0; day < 20; day++) {
            lab.write(
                    "ambient/" + Monitor.FIRST_DAY.plusDays(day) + "_120000.csv",
                    "Simulated day " + day + "\nDetector: Peak\nTrace Mode: Max Hold\nRBW: 120 kHz\nFrequency (MHz),"
                            + name + " (dBuV)\n30,1\n35,1\n");
        }

        assertValues(Assessed.of(monitor).channel(30), "status", status);
    }

    @Test
    void aRepeatOfTheNamedTraceIsUsedToo() {
        String block = "Frequency (MHz),Level (dBuV),Other (dBuV)\n30,%d,1\n35,1,1\n";
        lab.rule("trace: Level", "detector: peak", "bandwidth_hz: 120000")
                .write("ambient/2025-04-05_120000.csv", block.formatted(1) + block.formatted(70));

        assertThat(Assessed.of(monitor).table("ambient"))
                .map(row -> row.texts("flags").contains("exceeded"))
                .containsExactlyInAnyOrder(false, true);
    }

    @Test
    void zeroSpanTracesAreNoSweepsOfAChannel() {
        monitor.noise(PEAK, -10);
        lab.write(
                "ambient/2025-04-05_120000.DAT",
                "Type;simulated;\nCenter Freq;35000000;Hz\nSpan;0;Hz\nx-Unit;s;\n" + PEAK
                        + "TRACE 1:\nValues;2;\n0.0;-20.00;\n0.1;-21.00;\n");
        Assessed found = Assessed.of(monitor);

        assertValues(found.channel(30), "sweeps", 30);
        assertThat(found.toString()).contains("found a zero-span trace");
    }

    @Test
    void aScanThatStepsOverSignalsCannotClear() {
        String scan = "Scan 1:\nStart;30000000;Hz\nStop;55000000;Hz\nStep;5000000;Hz\nRBW;120000;Hz\n";
        for (int day = 0; day < 20; day++) {
            lab.write(
                    "ambient/" + Monitor.FIRST_DAY.plusDays(day) + "_120000.DAT",
                    "Type;simulated " + day + ";\nMode;Receiver;\n" + scan
                            + Monitor.trace(1, PEAK, mhz -> 0, 30, 35, 40, 40.06, 40.12));
        }
        Assessed found = Assessed.of(monitor).leaves(Verdict.PASS, "30–40 MHz cannot be cleared", "steps are so wide");

        assertThat(found.column("status")).containsExactly("unjudged", "clear");
        lab.rule("max_step_hz: 5000000");
        assertThat(Assessed.of(monitor).column("status")).containsOnly("clear");
    }

    @Test
    void oneWideSweepDoesNotMakeTheRestOfAChannelUsable() {
        lab.rule("band_mhz: [30, 40]");
        for (int day = 0; day < 30; day++) {
            monitor.sweep(Monitor.FIRST_DAY.plusDays(day) + "_120000", PEAK, mhz -> 0, 30, 31.25);
        }
        monitor.sweep("2025-03-01_121000", PEAK, mhz -> 0, 30, 32.5, 35, 37.5);
        Assessed found = Assessed.of(monitor);

        assertThat(found.channel(30).texts("flags")).contains("partly_measured");
        assertValues(found.summary(), "usable_share", 0.25);
    }

    @Test
    void frequenciesThatNeverHaveALevelAreNotUsable() {
        lab.rule("band_mhz: [30, 40]");

        assertValues(
                Assessed.of(monitor.days(30, PEAK, (day, mhz) -> mhz == 35 ? Double.NaN : 0))
                        .summary(),
                "usable_share",
                0.5);
    }

    @Test
    void aLimitTableMayHaveManySteps() {
        monitor.sweep("2025-03-01_120000", PEAK, mhz -> 0);
        lab.write(
                        "limit.csv",
                        "Frequency (MHz),Limit (dBuV/m)\n20,40\n29,40\n29,43\n41,43\n41,46\n49,46\n49,54\n80,54\n")
                .rule("limit: {file: limit.csv}");

        assertThat(Assessed.of(monitor).table("ambient"))
                .map(row -> row.number("limit"))
                .containsExactly(43.0, 43.0, 54.0);
    }

    @Test
    void tracesSideBySideAreSeriesOfTheirOwn() {
        for (int day = 0; day < 30; day++) {
            double level = Monitor.gumbel(day) - 10;
            lab.write(
                    "ambient/" + Monitor.FIRST_DAY.plusDays(day) + "_120000.DAT",
                    "Type;simulated;\n"
                            + Monitor.trace(1, "Trace Mode;MAX HOLD;\n" + PEAK, mhz -> level)
                            + Monitor.trace(2, "Trace Mode;AVERAGE;\n" + PEAK, mhz -> level - 5));
        }
        Assessed found = Assessed.of(monitor).leaves(Verdict.PASS, "2 series");

        assertThat(found.summary().texts("series"))
                .containsExactly(
                        "peak, 120 kHz, averaged, dBuV/m (TRACE 2)", "peak, 120 kHz, max hold, dBuV/m (TRACE 1)");
        assertValues(found.table("ambient").get(0), "max_level", 1.086, "status", "unjudged");
        assertValues(found.table("ambient").get(3), "max_level", 6.086, "status", "clear");
        assertValues(found.summary(), "usable_share", 1);
        lab.rule("trace: 2");
        assertValues(Assessed.of(monitor).summary(), "usable_share", 0, "sweeps", 30);
        lab.edit("trace: 2", "trace: 3");
        Assessed.of(monitor).leaves(Verdict.INCOMPLETE, "found no trace");
    }

    @Test
    void tracesThatEachHaveTheirOwnNameGiveNoPassUntilTheyArePooled() {
        for (int day = 0; day <= 100; day++) {
            lab.table(
                    "ambient/" + Monitor.FIRST_DAY.plusDays(day) + "_120000.csv",
                    "Run " + day + " (dBuV)",
                    mhz -> 40,
                    30,
                    35);
        }

        Assessed.of(monitor).leaves(Verdict.INCOMPLETE, "more than 100 series");
        lab.rule("pool_traces: true");
        assertValues(Assessed.of(monitor).leaves(Verdict.RESTRICTED).channel(30), "blocks", 101);
    }

    @Test
    void eachPolarizationHasToBeClear() {
        lab.edit("{time}", "{polarization}");
        for (int day = 0; day < 30; day++) {
            double level = Monitor.gumbel(day) - 10;
            monitor.sweep(Monitor.FIRST_DAY.plusDays(day) + "_H", PEAK, mhz -> level)
                    .sweep(
                            Monitor.FIRST_DAY.plusDays(day) + "_V",
                            PEAK,
                            mhz -> level + (mhz == 35 ? 30 : 0),
                            30,
                            35,
                            40,
                            45);
        }
        Assessed found = Assessed.of(monitor);

        assertThat(found.column("polarization")).containsExactly("H", "H", "H", "V", "V");
        assertThat(found.summary().texts("range_status")).containsExactly("blocked", "clear", "insufficient");
        assertThat(found.summary().numbers("quietest_hours")).isEmpty();
    }

    @Test
    void theRangesOfAScanKeepTheirOwnBandwidths() {
        String ranges = "Scan 1:\nStart;30000000;Hz\nStop;39000000;Hz\nRBW;9000;Hz\n"
                + "Scan 2:\nStart;40000000;Hz\nStop;60000000;Hz\nRBW;120000;Hz\n";
        for (int day = 0; day < 20; day++) {
            lab.write(
                    "ambient/" + Monitor.FIRST_DAY.plusDays(day) + "_120000.DAT",
                    "Type;simulated " + day + ";\nMode;Receiver;\n" + ranges
                            + Monitor.trace(1, "Detector;MAXPEAK;\ny-Unit;dBuV;\n", mhz -> 0));
        }
        Assessed found = Assessed.of(monitor);

        assertValues(found.channel(30), "bandwidth_hz", 9000, "status", "unjudged");
        assertValues(found.channel(40), "bandwidth_hz", 120000, "status", "clear");
    }

    /** The reading is 5, the antenna factor 12 and the cable's loss 3. */
    @ParameterizedTest
    @CsvSource({
        "dBuV, '', '', 20, dBuV/m", "dBm, '', '', 126.990, dBuV/m", "dBuV/m, '', '', 5, dBuV/m",
                "dBuV/m, bicon, '', 5, dBuV/m",
        "dBuV/m, bicon, antenna, 8, dBuV/m", "dBuV/m, '', none, 8, dBuV/m", "dBuV, bicon, all, 5, dBuV/m",
                "dBuV, bicon, antenna, 8, dBuV/m",
        "dBuV, cable, path, 17, dBuV/m", "dBuV, '', all, 20, dBuV/m", "dBuV, bicon, '', 5, dBuV"
    })
    void nothingIsCorrectedTwice(String unit, String transducer, String includes, double level, String corrected) {
        lab.equipment("lead: {kind: cable, loss_db: 3}")
                .rule("path: [lead]", includes.isEmpty() ? "" : "transducer_includes: " + includes);
        monitor.sweep("2025-03-01_120000", "Transducer;" + transducer + ";\n" + PEAK.replace("dBuV", unit), mhz -> 5);
        Assessed found = Assessed.of(monitor)
                .leaves(corrected.equals("dBuV") ? Verdict.INCOMPLETE : level > 24 ? Verdict.RESTRICTED : Verdict.PASS);

        assertValues(found.channel(30), "max_level", level, "unit", corrected);
    }

    @Test
    void anUncalibratedReceiverGetsAVerdictOnlyWithAnOffset() {
        monitor.usingLogs().log("logs/a.csv", 0, 30, Duration.ofDays(1), day -> 40 + Monitor.gumbel(day));
        lab.edit("    offset_db: 0\n", "").rule("model: gumbel");
        Assessed found = Assessed.of(monitor).leaves(Verdict.PASS, "uncalibrated (state offset_db)");

        assertValues(
                found.channel(30),
                "status",
                "unjudged",
                "unit",
                "dB",
                "return_level",
                44.4982,
                "limit",
                "",
                "noise_figure_db",
                "",
                "occupancy",
                "");
        lab.rule("offset_db: -150", "offset_unit: dBm");
        assertValues(
                Assessed.of(monitor).channel(30), "status", "clear", "return_level", 44.4982 - 150 + 106.9897 + 12);
    }

    @Test
    void voltagesCannotBeHeldAgainstAFieldLimit() {
        monitor.noise(PEAK, 0).lab().edit("    antenna: rx\n", "");

        // Fa = 0.5677 - 136.9897 + 204 - 10 lg 120000.
        assertValues(
                Assessed.of(monitor).leaves(Verdict.PASS, "name the antenna").channel(30),
                "status",
                "unjudged",
                "unit",
                "dBuV",
                "noise_figure_db",
                16.786);
        lab.rule("limit: fcc15-b-3m");
        Assessed.of(monitor).leaves(Verdict.INCOMPLETE, "name the antenna");
    }

    @Test
    void noChannelIsClearOutsideTheLimitOrTheCalibration() {
        lab.table("cal/rx.csv", "AF (dB/m)", mhz -> 12, 20, 46)
                .rule("limit: {steps: [{band_mhz: [32, 100], level: 60}]}");
        Assessed found = Assessed.of(monitor.noise(PEAK, 0));

        assertValues(found.channel(30), "status", "unjudged", "flags", "[outside_limit]");
        assertValues(found.channel(40), "status", "unjudged", "flags", "[outside_calibration]", "blocks", 30);
        assertValues(
                found.channel(50),
                "status",
                "unjudged",
                "flags",
                "[outside_calibration]",
                "blocks",
                0,
                "max_level",
                "");
    }

    @Test
    void onlyTheMeasuredPartOfAChannelIsUsable() {
        lab.edit("channel_mhz: 10", "channel_mhz: 25")
                .rule("band_mhz: [30, 75]", "limit: {steps: [{band_mhz: [1, 100], level: 60}]}");
        Assessed found = Assessed.of(monitor.noise(PEAK, 0));

        assertValues(found.channel(50), "status", "clear", "flags", "[partly_measured]");
        assertValues(found.summary(), "usable_share", 30 / 45.0, "unmeasured_share", 15 / 45.0);
    }

    @Test
    void aLimitOfOnesOwnHasStepsAndSlopes() {
        monitor.sweep("2025-03-01_120000", PEAK, mhz -> 0);
        lab.write("limit.csv", "Frequency (MHz),Limit (dBuV/m)\n20,50\n40,50\n40,42\n80,32\n")
                .rule("limit: {name: house, file: limit.csv}");
        Assessed found = Assessed.of(monitor);

        assertValues(found.channel(30), "limit", 50);
        // 42 - 10 lg(50/40) / lg 2
        assertValues(found.channel(40), "limit", 38.7807);
        assertValues(found.summary(), "limit_name", "house", "limit_origin", "supplied in limit.csv");
        assertThat(found.table("inputs")).anyMatch(row -> row.text("role").equals("limit"));
        lab.edit("file: limit.csv", "interpolation: linear, steps: [{band_mhz: [40, 80], level: 42, stop_level: 32}]");
        assertValues(Assessed.of(monitor).channel(40), "limit", 39.5);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Frequency (MHz),Limit~30,40~90,40~ | found no unit",
                        "Frequency (MHz),QP (dBuV/m),AV (dBuV/m)~30,40,30~90,40,30~ | with the key column",
                "Frequency,Limit (dBuV/m)~30,40~90,40~ | frequency_unit", "Dear colleague | limit.csv was skipped"
            })
    void aLimitTableThatLeavesADoubtGivesNoPass(String table, String cause) {
        monitor.noise(PEAK, 0)
                .lab()
                .write("limit.csv", table.replace('~', '\n'))
                .rule("limit: {file: limit.csv}");

        assertThat(Assessed.of(monitor).leaves(Verdict.INCOMPLETE, cause).column("status"))
                .containsOnly("unjudged");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "limit: cispr32-b10m | the nearest is \"cispr32-b-10m\"", "limit: {name: house} | either steps or file",
                        "limit: {step: []} | nearest valid key is \"steps\"",
                "model: gev~threshold: 20 | expected auto or gpd", "model: gpd~method: block_maxima | gumbel or gev",
                        "cluster_gap_s: 60 | peaks_over_threshold",
                "offset_unit: dBm | found no offset_db", "from: 01.02.03 | date_order"
            })
    void mistakesInTheRuleAreNamed(String lines, String message) {
        assertThat(Assessed.archive(lab.rule(lines.split("~", -1))).problems())
                .singleElement()
                .asString()
                .contains(message);
    }
}
