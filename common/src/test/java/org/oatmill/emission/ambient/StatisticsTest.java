package org.oatmill.emission.ambient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.oatmill.emission.ambient.Assessed.assertValues;
import static org.oatmill.testing.Monitor.PEAK;

import java.time.Duration;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oatmill.compliance.Verdict;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Flaw;
import org.oatmill.sweep.Band;
import org.oatmill.table.Row;
import org.oatmill.testing.Monitor;

/** The fitted values come from SciPy: gumbel_r.fit, genpareto.fit, and a profile likelihood by its root finder. */
class StatisticsTest extends MonitoredSite {
    private static final double RETURN_LEVEL = 4.4982;
    private static final double UPPER_BOUND = 6.2514;

    @Test
    void manySweepsInAnHourAreAllCounted() {
        // One sweep in 50 has no level, and 7 has the highest of the others.
        IntToDoubleFunction level = i -> i % 50 == 9 ? Double.NaN : i == 7 ? 30.5 : i * 7 % 23 - 5.25;
        monitor.usingLogs().log("logs/a.csv", 0, 2880, Duration.ofMinutes(1), level);
        double[] fields = IntStream.range(0, 2880)
                .mapToDouble(level)
                .filter(Double::isFinite)
                .map(x -> x + 12)
                .toArray();
        SummaryStatistics points = new SummaryStatistics();
        DoubleStream.concat(DoubleStream.of(fields), DoubleStream.of(fields)).forEach(points::addValue);
        Assessed inOrder = Assessed.of(monitor);

        assertValues(
                inOrder.channel(30),
                "sweeps",
                fields.length,
                "max_level",
                42.5,
                "mean_level",
                points.getMean(),
                "spread_db",
                points.getStandardDeviation(),
                "occupancy",
                DoubleStream.of(fields).filter(x -> x > 24).count() / (double) fields.length);
        assertThat(inOrder.channel(30))
                .hasToString(Assessed.of(monitor, "2026-01-01", 1).channel(30).toString());
    }

    @Test
    void aQuietChannelHasItsFigures() {
        monitor.noise(PEAK, 0).lab().rule("model: gumbel", "occupancy_level: 14");
        Assessed found = Assessed.of(monitor).leaves(Verdict.PASS);

        assertValues(
                found.channel(30),
                "status",
                "clear",
                "flags",
                "[]",
                "model",
                "gumbel",
                "blocks",
                30,
                "limit",
                30,
                "allowed_level",
                24);
        assertValues(
                found.channel(30),
                "return_level",
                12 + RETURN_LEVEL,
                "upper_bound",
                12 + UPPER_BOUND,
                "margin_db",
                12 - RETURN_LEVEL);
        // Four of the quantiles exceed 2. Fa = 12.5677 - 20 lg 32.5 - 10 lg 120000 + 96.8.
        assertValues(
                found.channel(30),
                "max_level",
                16.086,
                "mean_level",
                12.5677,
                "spread_db",
                1.2430,
                "occupancy",
                4 / 30.0,
                "noise_figure_db",
                28.338);
        assertValues(
                found.summary(), "usable_share", 1, "files", 30, "first_date", "2025-03-01", "last_date", "2025-03-30");
        assertThat(found.table("ambient_plots").get(0).numbers("period_blocks"))
                .hasSize(30)
                .endsWith(31);
        assertThat(found.table("inputs"))
                .hasSize(31)
                .allMatch(row -> row.text("sha256").length() == 64);
    }

    @Test
    void theReturnLevelBlocksAndItsBoundMakesMarginal() {
        monitor.days(30, PEAK, (day, mhz) -> Monitor.gumbel((int) day) + (mhz < 40 ? 7.6 : mhz < 50 ? 7.4 : 5.7))
                .lab()
                .rule("model: gumbel", "band_mhz: [30, 70]");
        Assessed found = Assessed.of(monitor)
                .leaves(
                        Verdict.RESTRICTED,
                        "blocks 30–40 MHz",
                        "is 24.1 dBuV/m",
                        "marginal at 40–50 MHz",
                        "25 % of 30–70 MHz");

        assertThat(found.column("status")).containsExactly("blocked", "marginal", "clear");
        assertValues(
                found.summary(),
                "usable_share",
                0.25,
                "blocked_share",
                0.25,
                "marginal_share",
                0.25,
                "unmeasured_share",
                0.25);
        monitor.lab().rule("headroom_db: 4");
        assertThat(Assessed.of(monitor).column("status")).containsOnly("clear");
    }

    @Test
    void fewQuietBlocksClearNothingAndSaySo() {
        Assessed found = Assessed.of(monitor.days(19, PEAK, (day, mhz) -> 0)).leaves(Verdict.PASS, Code.TOO_FEW_BLOCKS);
        assertThat(found.flaws()).map(Flaw::effect).containsExactly(Effect.LIMITS);
        assertValues(found.channel(40), "status", "insufficient", "max_level", 12, "return_level", "");
        assertValues(found.summary(), "usable_share", 0, "insufficient_share", 1);
    }

    /** Of 15 blocks, one, two and three exceed a 100-block level with probability 0.14, 0.0096 and 0.0004. */
    @ParameterizedTest
    @CsvSource({
        "1, insufficient, NOISE_SEEN",
        "2, insufficient, NOISE_SEEN",
        "3, blocked, NOISE_TOO_HIGH",
        "15, blocked, NOISE_TOO_HIGH"
    })
    void fewBlocksHideNoExceedance(int loud, String status, Code code) {
        Assessed found = Assessed.of(monitor.days(15, PEAK, (day, mhz) -> mhz == 45 && day < loud ? 50 : 0))
                .leaves(Verdict.RESTRICTED, code);
        assertValues(found.channel(40), "status", status, "max_level", 62, "return_level", "");
        assertThat(found.flaws().get(0).bands()).containsExactly(new Band(40e6, 50e6));
    }

    /** The earlier half is the record of the other tests. The later one repeats it, at 40 MHz 10 dB higher. */
    @Test
    void theBoundFromTheEarlierHalfIsTriedOnTheLater() {
        monitor.days(60, PEAK, (day, mhz) -> Monitor.gumbel((int) day) + (mhz == 45 && day >= 30 ? 10 : 0))
                .lab()
                .rule("model: gumbel", "limit: none");
        Assessed found = Assessed.of(monitor).leaves(Verdict.PASS, Code.BOUND_EXCEEDED);
        assertValues(
                found.channel(30),
                "backtest_bound",
                12 + UPPER_BOUND,
                "backtest_exceeded",
                0,
                "backtest_failed",
                "false");
        assertValues(
                found.channel(40),
                "backtest_bound",
                12 + UPPER_BOUND,
                "backtest_exceeded",
                30,
                "backtest_failed",
                "true");
        assertThat(found.table("ambient"))
                .map(row -> row.number("short_record_db"))
                .containsExactly(0.0, 11.0, 0.0);
        assertValues(
                found.summary(),
                "backtest_channels",
                3,
                "backtest_blocks",
                90,
                "backtest_exceeded",
                30,
                "backtest_failed_channels",
                1);
    }

    @Test
    void theBacktestOfPeaksKnowsNothingOfTheLaterOnes() {
        monitor.usingLogs()
                .log("logs/a.csv", 0, 80 * 24, Duration.ofHours(1), Monitor::events)
                .lab()
                .rule("model: gpd", "threshold: 22");
        double bound = Assessed.of(monitor).channel(30).number("supported_bound");
        monitor.log("logs/b.csv", 80 * 24, 160 * 24, Duration.ofHours(1), hour -> 5 * Monitor.events(hour));
        assertValues(Assessed.of(monitor).channel(30), "backtest_bound", bound);
    }

    @ParameterizedTest
    @CsvSource({"71, 11, marginal", "72, 0, clear"})
    void aRecordOfUnderThreeDaysAllowsForWhatItMissed(int hours, double allowanceDb, String status) {
        monitor.usingLogs()
                .log("logs/a.csv", 0, hours, Duration.ofHours(1), Monitor::gumbel)
                .lab()
                .rule("model: gumbel", "block: hour");
        Row channel = Assessed.of(monitor).channel(30);
        assertValues(
                channel,
                "status",
                status,
                "flags",
                "[]",
                "supported_bound",
                channel.number("upper_bound") + allowanceDb);
    }

    @Test
    void aRecordOfNightsNamesTheHoursThatItSaw() {
        monitor.usingLogs().lab().rule("model: gumbel", "block: hour");
        for (int night = 0; night < 20; night++) {
            int first = 4 * night;
            monitor.log(
                    "logs/" + night + ".csv",
                    24 * night,
                    24 * night + 4,
                    Duration.ofHours(1),
                    hour -> Monitor.gumbel(first + hour % 24));
        }
        Assessed.of(monitor).leaves(Verdict.PASS, Code.HOURS_UNSEEN, "only 00:00–04:00,");

        monitor.log("logs/days.csv", 24 * 20, 24 * 23, Duration.ofHours(1), Monitor::gumbel);
        Assessed whole = Assessed.of(monitor);
        assertValues(whole.channel(30), "status", "clear");
        assertThat(whole.flaws()).noneMatch(flaw -> flaw.code() == Code.HOURS_UNSEEN);
    }

    @Test
    void constantAndTwoLevelDataAreOrdinary() {
        monitor.days(60, PEAK, (day, mhz) -> mhz == 45 && day % 7 == 3 ? 40 : 1);
        Assessed found = Assessed.of(monitor);

        assertValues(found.channel(30), "status", "clear", "model", "empirical", "return_level", 13, "spread_db", 0);
        assertValues(found.channel(40), "status", "blocked", "return_level", 52, "occupancy", 9 / 60.0);
    }

    @Test
    void aPeakInAThinBlockStaysInSightAndBarsAClear() {
        monitor.usingLogs()
                .log("logs/whole.csv", 0, 30 * 24, Duration.ofHours(1), hour -> Monitor.gumbel(hour / 24))
                .log("logs/short.csv", 35 * 24, 35 * 24 + 11, Duration.ofHours(1), hour -> 20)
                .lab()
                .rule("model: gumbel");
        Assessed found = Assessed.of(monitor);

        assertValues(
                found.channel(30),
                "status",
                "marginal",
                "blocks",
                30,
                "thin_blocks",
                1,
                "missing_blocks",
                5,
                "max_level",
                32,
                "return_level",
                12 + RETURN_LEVEL);
        assertThat(found.channel(30).texts("flags")).contains("thin_block_peak");
        assertThat(found.table("ambient_blocks")).hasSize(31);
        Row last = found.table("ambient_blocks").get(30);
        assertValues(last, "start", "2025-04-05T00:00");
        assertThat(last.numbers("max_level")).containsExactly(32);
        assertThat(last.numbers("thin_start_hz")).containsExactly(30e6);
        monitor.lab().rule("min_coverage: 0.4");
        assertValues(Assessed.of(monitor).channel(30), "blocks", 31, "thin_blocks", 0);
    }

    /** Of 32 and 33 blocks, two and three exceed a 100-block level with probability 0.041 and 0.0044. */
    @Test
    void thinBlocksThatAreLoudTooOftenBlock() {
        monitor.usingLogs()
                .log("logs/whole.csv", 0, 30 * 24, Duration.ofHours(1), hour -> Monitor.gumbel(hour / 24))
                .log("logs/daily.csv", 30, 32, Duration.ofDays(1), day -> day);
        assertValues(
                Assessed.of(monitor).leaves(Verdict.RESTRICTED, Code.NOISE_SEEN).channel(30), "status", "marginal");

        monitor.log("logs/daily.csv", 30, 33, Duration.ofDays(1), day -> day);
        assertValues(
                Assessed.of(monitor).leaves(Verdict.RESTRICTED, "is 44 dBuV/m").channel(30),
                "status",
                "blocked",
                "thin_blocks",
                3,
                "margin_db",
                24 - 44);
    }

    @Test
    void sweepsOnEverChangingAxesAllCount() {
        for (int day = 0; day < 30; day++) {
            double level = Monitor.gumbel(day);
            monitor.sweep(Monitor.FIRST_DAY.plusDays(day) + "_120000", PEAK, mhz -> level, 31 + day / 10.0, 39);
        }

        assertValues(Assessed.of(monitor).channel(30), "blocks", 30, "mean_level", 12.5677, "spread_db", 1.2430);
    }

    @Test
    void aFasterLoggerDoesNotMakeTheEarlierDaysThin() {
        monitor.usingLogs()
                .log("logs/slow.csv", 0, 2 * 24, Duration.ofHours(1), i -> 0)
                .log("logs/fast.csv", 2 * 144, 7 * 144, Duration.ofMinutes(10), i -> 0);

        assertValues(Assessed.of(monitor).channel(30), "blocks", 7, "thin_blocks", 0);
    }

    @Test
    void missingLevelsAreMissingChannelByChannel() {
        monitor.days(30, PEAK, (day, mhz) -> (mhz >= 50 && day >= 10 && day < 25) || mhz == 45 ? Double.NaN : 1);
        Assessed found = Assessed.of(monitor);

        assertValues(found.channel(40), "blocks", 30, "mean_level", 13);
        assertThat(found.channel(40).texts("flags")).contains("missing_levels");
        assertValues(found.channel(50), "blocks", 15, "missing_blocks", 15, "status", "insufficient");
    }

    @Test
    void peaksAreDeclusteredAndTheirRateEntersTheReturnLevel() {
        monitor.usingLogs()
                .log("logs/a.csv", 0, 80 * 24, Duration.ofHours(1), Monitor::events)
                .lab()
                .rule("model: gpd", "threshold: 22");

        assertValues(
                Assessed.of(monitor).channel(30),
                "model",
                "gpd",
                "peaks",
                40,
                "peaks_per_block",
                0.5,
                "scale",
                2.0662,
                "shape",
                0.0573,
                "return_level",
                12 + 19.0601,
                "status",
                "blocked");
        monitor.lab().rule("cluster_gap_s: 3599");
        assertValues(Assessed.of(monitor).channel(30), "peaks", 120);
    }

    @ParameterizedTest
    @ValueSource(strings = {"block: hour", "method: peaks_over_threshold"})
    void noResultDependsOnOrderOrParts(String setting) {
        double[] levels = new Random(4).doubles(40 * 48).map(u -> -Math.log(u)).toArray();
        monitor.usingLogs()
                .log("logs/a.csv", 0, levels.length, Duration.ofMinutes(30), i -> levels[i])
                .lab()
                .rule(setting);
        Assessed whole = Assessed.of(monitor);

        assertThat(whole.channel(30).has("return_level")).isTrue();
        assertThat(Assessed.of(monitor, "2026-01-01", 1).rows())
                .hasToString(whole.rows().toString());
        if (setting.startsWith("method")) {
            // A tenth of exponential readings exceed ln 10.
            assertThat(whole.channel(30).number("threshold")).isCloseTo(12 + Math.log(10), within(0.2));
        }
    }

    @Test
    void theQuietestHoursAreTheLeastOccupiedAndThenTheLowest() {
        monitor.usingLogs()
                .log(
                        "logs/a.csv",
                        0,
                        10 * 24,
                        Duration.ofHours(1),
                        i -> i == 0 ? 13 : i % 24 * 0.5 - (i % 24 == 0 ? 9 : 0));
        Row summary = Assessed.of(monitor).summary();

        assertThat(summary.numbers("quietest_hours")).containsExactly(1, 2, 3, 4, 5, 6);
        assertThat(summary.numbers("hour_occupancy")).startsWith(0.1, 0);
        assertThat(summary.numbers("hour_level_db")[5] - summary.numbers("hour_level_db")[1])
                .isCloseTo(2, within(1e-9));
    }
}
