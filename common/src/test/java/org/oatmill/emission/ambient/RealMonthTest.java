package org.oatmill.emission.ambient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oatmill.table.Row;
import org.oatmill.testing.TestData;

/** A real month of monitoring. It prints the figures of the backtest in docs/ambient-checks.md. */
class RealMonthTest {
    private static final Map<String, Double> CHANNEL_MHZ = new TreeMap<>(Map.of("", 10.0, "_1", 0.1, "_2", 0.005));

    private static AmbientPlan plan;
    private static Collection<Partial> partials;
    private static Assessed month;

    /** Of one band. The last two are of its unflagged channels; a failing one has four exceedances or more. */
    private record Figures(int channels, int unflagged, double exceededShare, long failing) {
        boolean meetsTheAims() {
            return exceededShare <= 0.01 && failing <= 0.01 * unflagged;
        }

        @Override
        public String toString() {
            return String.format(
                    Locale.ROOT,
                    "%.2f / %.1f / %.0f",
                    100 * exceededShare,
                    100.0 * failing / unflagged,
                    100.0 * unflagged / channels);
        }
    }

    /** Each polarization, azimuth and band is a measurement, and each sweep a block. */
    @BeforeAll
    static void assess(@TempDir Path folder) throws IOException {
        Files.copy(TestData.outside("real-monitoring/sweeps.tar.gz"), folder.resolve("sweeps.tar.gz"));
        StringBuilder site = new StringBuilder("site: month\ntimezone: Indian/Mauritius\nmeasurements:\n");
        CHANNEL_MHZ.forEach((band, mhz) -> Stream.of("H000", "H120", "H240", "V000", "V120", "V240")
                .forEach(aim -> site.append("- {name: %s, kind: ambient, files: '**/MRT_{date}_{time}%<s.CSV',"
                        .concat(" limit: none, block: minute, channel_mhz: %s}\n")
                        .formatted(aim + band, mhz))));
        Files.writeString(folder.resolve("site.yaml"), site);
        Assessed.Reduced reduced = Assessed.reduce(folder, "2026-01-01", 0);
        plan = reduced.plan();
        partials = reduced.partials();
        month = reduced.assess();
    }

    /** The record's authors name the three of H000_1. The others show as plainly in a plot of its levels. */
    @Test
    void theSweepsOfTheDeadAmplifierAreLeftOut() {
        List<Row> outages = month.table("ambient_outages");
        assertThat(outages)
                .filteredOn(row -> row.text("measurement").equals("H000_1"))
                .allSatisfy(row -> assertThat(row.number("shift_db")).isCloseTo(-22, within(3.0)))
                .map(row -> row.text("first_time"))
                .containsExactly("2019-04-24T08:18", "2019-04-24T08:33", "2019-04-24T11:33");
        assertThat(outages.stream()
                        .collect(Collectors.groupingBy(
                                row -> row.text("fault") + " " + row.text("measurement"), Collectors.counting())))
                .isEqualTo(Map.of("drop H000_1", 3L, "drop V000_1", 3L, "drop H120_2", 1L, "drop H240", 11L));
    }

    @Test
    void theBoundsFromTheFirstHalfHoldOnTheSecond() {
        List<Figures> bands = figures("As measured", month.table("ambient"));
        assertThat(bands.get(0).channels()).isEqualTo(505);
        assertThat(bands.get(0).unflagged()).isGreaterThan(505 / 2);
        assertThat(bands).allMatch(Figures::meetsTheAims);
    }

    /** Sources that run only by day cannot be known from a night. They fail three channels of the narrowest band. */
    @Test
    void theyHoldTheOtherWayRound() {
        List<Figures> bands = figures("Backwards", reordered(Collections::reverse, 0));
        assertThat(bands.subList(0, 2)).allMatch(Figures::meetsTheAims);
        assertThat(bands.get(2).exceededShare()).isLessThan(0.01);
        assertThat(bands.get(2).failing()).isLessThanOrEqualTo(3);
    }

    /** The cause: the fits are sound, and fail only because half a day is no fair sample of the other half. */
    @Test
    void withoutTheAllowanceTheyHoldOnlyInRandomOrder() {
        Random random = new Random(1);
        double noAllowance = ChannelFit.SHORT_RECORD_DB;
        assertThat(figures("As measured, no allowance", reordered(order -> {}, noAllowance)))
                .noneMatch(Figures::meetsTheAims);
        assertThat(figures("Backwards, no allowance", reordered(Collections::reverse, noAllowance)))
                .noneMatch(Figures::meetsTheAims);
        assertThat(figures(
                        "Shuffled, no allowance", reordered(order -> Collections.shuffle(order, random), noAllowance)))
                .allMatch(Figures::meetsTheAims);
    }

    /** The backtests of the channels with their maxima in another order, and those of the later half raised. */
    private static List<Row> reordered(Consumer<List<Integer>> reorder, double raisedDb) {
        return partials.stream()
                .filter(ChannelHistory.class::isInstance)
                .map(ChannelHistory.class::cast)
                .sorted(Comparator.comparing(
                                (ChannelHistory history) -> history.key().rule())
                        .thenComparing(history -> history.key().channel()))
                .map(history -> {
                    BlockRecord blocks = history.blocks.ordered();
                    List<Integer> from = new ArrayList<>(
                            IntStream.range(0, blocks.size()).boxed().toList());
                    reorder.accept(from);
                    BlockRecord moved = new BlockRecord();
                    for (int i = 0; i < blocks.size(); i++) {
                        moved.add(
                                blocks.block(i),
                                blocks.maximum(from.get(i)) + (i < blocks.size() / 2 ? 0 : raisedDb),
                                -1);
                    }
                    AmbientRule rule = plan.rule(history.key().rule());
                    Row row = rule.row("ambient");
                    Backtest.of(
                                    rule,
                                    history,
                                    moved.ordered(),
                                    IntStream.range(0, blocks.size()).toArray())
                            .ifPresent(backtest -> backtest.describe(row));
                    return row;
                })
                .toList();
    }

    private static List<Figures> figures(String title, List<Row> channels) {
        List<Figures> bands = new ArrayList<>();
        for (String band : CHANNEL_MHZ.keySet()) {
            List<Row> tried = channels.stream()
                    .filter(row -> row.text("measurement").substring(4).equals(band) && row.has("backtest_blocks"))
                    .toList();
            List<Row> sound =
                    tried.stream().filter(row -> !row.flag("backtest_flagged")).toList();
            bands.add(new Figures(
                    tried.size(),
                    sound.size(),
                    sound.stream()
                                    .mapToDouble(row -> row.number("backtest_exceeded"))
                                    .sum()
                            / sound.stream()
                                    .mapToDouble(row -> row.number("backtest_blocks"))
                                    .sum(),
                    sound.stream()
                            .filter(row -> row.count("backtest_exceeded") >= 4)
                            .count()));
        }
        System.out.println(title + ": " + bands);
        return bands;
    }
}
