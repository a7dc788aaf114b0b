package org.oatmill.emission.ambient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.oatmill.emission.ambient.Assessed.assertValues;
import static org.oatmill.testing.Monitor.PEAK;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oatmill.compliance.Verdict;
import org.oatmill.finding.Code;
import org.oatmill.testing.Monitor;

/** Drops and jumps of the receiving chain, planted in simulated noise with and without strong carriers. */
class OutagesTest extends MonitoredSite {
    private static final double[] MHZ =
            IntStream.range(0, 64).mapToDouble(i -> 30 + i * 0.625).toArray();

    /** One sweep an hour, with noise at −10 dBuV. The carriers lie at 32.5, 47.5 and 62.5 MHz. */
    private Monitor hours(int hours, IntToDoubleFunction noiseShiftDb, IntToDoubleFunction carrierDbuv) {
        Random random = new Random(1);
        for (int i = 0; i < hours; i++) {
            int hour = i;
            double[] noise = random.doubles(MHZ.length)
                    .map(u -> 2 * u - 11 + noiseShiftDb.applyAsDouble(hour))
                    .toArray();
            monitor.sweep(
                    Monitor.FIRST_DAY.plusDays(i / 24) + String.format(Locale.ROOT, "_%02d0000", i % 24),
                    PEAK,
                    mhz -> Math.max(
                            noise[Arrays.binarySearch(MHZ, mhz)],
                            mhz % 15 == 2.5 ? carrierDbuv.applyAsDouble(hour) : -99),
                    MHZ);
        }
        return monitor;
    }

    private static List<String> outages(Assessed found) {
        return found.table("ambient_outages").stream()
                .map(row -> row.text("fault") + " " + row.text("first_time"))
                .toList();
    }

    @BeforeEach
    void useHours() {
        lab.rule("block: hour");
    }

    @Test
    void aDropAndAJumpAreListedAndMissing() {
        IntToDoubleFunction gainDb = hour -> hour == 8 ? -22 : hour == 30 ? 10 : 0;
        lab.rule("limit: none");
        Assessed found = Assessed.of(
                        hours(80, hour -> 10 + gainDb.applyAsDouble(hour), hour -> 20 + gainDb.applyAsDouble(hour)))
                .leaves(Verdict.PASS, Code.OUTAGE);
        assertThat(outages(found)).containsExactly("drop 2025-03-01T08:00", "jump 2025-03-02T06:00");
        assertThat(found.table("ambient_outages"))
                .map(row -> row.number("shift_db"))
                .containsExactly(-22.0, 10.0);
        assertValues(found.channel(30), "blocks", 78, "missing_blocks", 2, "max_level", 32);
        assertValues(found.summary(), "sweeps", 78, "outage_sweeps", 2);
        assertThat(found.table("ambient_blocks")).hasSize(78);
        assertThat(Assessed.of(monitor, "2026-01-01", 1).rows())
                .hasToString(found.rows().toString());

        lab.rule("keep_outages: a welder works next door");
        Assessed kept = Assessed.of(monitor).leaves(Verdict.PASS, "a welder works next door");
        assertValues(kept.channel(30), "blocks", 80, "max_level", 42);
    }

    @Test
    void aDeadAmplifierShowsByItsSignalsWhereTheReceiverSetsTheFloor() {
        assertThat(outages(Assessed.of(hours(30, hour -> hour == 5 ? -2 : 0, hour -> hour == 5 ? -99 : 20))))
                .containsExactly("drop 2025-03-01T05:00");
    }

    @Test
    void transmittersThatPauseAndNoiseThatRisesUnderThemAreNoOutage() {
        Assessed found = Assessed.of(hours(30, hour -> hour == 9 ? 15 : 0, hour -> hour == 5 ? -99 : 20));
        assertThat(outages(found)).isEmpty();
        assertValues(found.summary(), "sweeps", 30);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 20, 30})
    void aChainThatDiesForGoodLeavesTheLiveSweeps(int dead) {
        Assessed found = Assessed.of(hours(40, hour -> hour < 40 - dead ? 10 : -12, hour -> -99));
        assertThat(outages(found)).hasSize(dead).allMatch(outage -> outage.startsWith("drop"));
        assertThat(found.channel(50).number("mean_level")).isCloseTo(12, within(0.2));
    }

    @ParameterizedTest
    @ValueSource(ints = {12, -12})
    void theDailyCycleIsNoOutage(int dayDb) {
        assertThat(outages(Assessed.of(hours(96, hour -> hour % 24 >= 8 && hour % 24 < 16 ? dayDb : 0, hour -> -99))))
                .isEmpty();
    }

    @Test
    void aLoudEventThatLooksLikeAJumpStillBlocks() {
        Assessed found = Assessed.of(hours(80, hour -> hour == 30 ? 40 : 0, hour -> -99))
                .leaves(Verdict.RESTRICTED, Code.NOISE_TOO_HIGH, Code.OUTAGE);
        assertThat(found.column("status")).containsOnly("blocked");
        assertThat(found.channel(30).texts("flags")).contains("outage_kept");
        assertThat(Assessed.of(monitor, "2026-01-01", 1).rows())
                .hasToString(found.rows().toString());
    }

    @Test
    void theSweepsOfALogMakeOneOutageHoweverTheyAreCut() {
        StringBuilder log = new StringBuilder();
        Random random = new Random(2);
        for (int i = 0; i < 3000; i++) {
            double gainDb = i >= 1000 && i < 1200 ? -20 : 0;
            log.append(String.format(
                    Locale.ROOT,
                    "%tF, %<tT, 30000000, 40000000, 1250000.00, 16",
                    Monitor.FIRST_DAY.atStartOfDay().plusMinutes(i)));
            random.doubles(8).forEach(u -> log.append(String.format(Locale.ROOT, ", %.2f", u + 10 + gainDb)));
            log.append('\n');
        }
        monitor.usingLogs().lab().write("logs/a.csv", log.toString());
        Assessed found = Assessed.of(monitor, "2026-01-01", 3);
        assertThat(found.table("ambient_outages"))
                .singleElement()
                .satisfies(row -> assertValues(
                        row, "sweeps", 200, "first_time", "2025-03-01T16:40", "last_time", "2025-03-01T19:59"));
        assertThat(Assessed.of(monitor).rows()).hasToString(found.rows().toString());
    }

    @Test
    void noisyButHonestSweepsHaveNoOutage() {
        double[] commonDb =
                new Random(5).doubles(200).map(u -> -2 * Math.log(-Math.log(u))).toArray();
        assertThat(outages(Assessed.of(hours(200, hour -> commonDb[hour], hour -> -99))))
                .isEmpty();
    }
}
