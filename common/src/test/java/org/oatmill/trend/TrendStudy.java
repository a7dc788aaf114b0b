package org.oatmill.trend;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.oatmill.table.Row;
import org.oatmill.trend.SimulatedFleet.Cell;

/** Prints the figures in docs/trends.md. It takes minutes, so it runs only when named: {@code -Dtest=TrendStudy}. */
class TrendStudy {
    private static final long FIRST_SEED = Long.getLong("oatmill.seed", 1_000_000);
    private static final int FLEETS = Integer.getInteger("oatmill.fleets", 240);

    @Test
    void falseAlarms() {
        Map<String, Consumer<SimulatedFleet>> cases = new LinkedHashMap<>();
        cases.put("as described", fleet -> {});
        cases.put("noise 0.5 dB", fleet -> fleet.noiseDb = 0.5);
        cases.put("noise 0.5 dB, no campaign offset", fleet -> noisy(fleet).offsetShare = 0);
        cases.put("noise 0.5 dB, 95 % of it campaign offset", fleet -> noisy(fleet).offsetShare = 0.95);
        cases.put("noise 0.5 dB, sites and bands twice as unequal", fleet -> {
            noisy(fleet).siteSpread = 0.6;
            fleet.bandSpread = 0.4;
        });
        cases.put("one site in 20 three times as noisy", fleet -> fleet.noisySites = 0.05);
        cases.put("3 or 4 campaigns, noise 0.5 dB", fleet -> {
            noisy(fleet).leastCampaigns = 3;
            fleet.mostCampaigns = 4;
        });
        cases.put("each certificate off by 0.1 dB", fleet -> fleet.certificateErrorDb = 0.1);
        cases.put("one campaign in 20 three times as noisy", fleet -> fleet.oddCampaigns = 0.05);
        cases.put(
                "the same, noise 0.5 dB, 95 % of it campaign offset",
                fleet -> {
                    noisy(fleet).offsetShare = 0.95;
                    fleet.oddCampaigns = 0.05;
                });
        cases.forEach(TrendStudy::falseAlarms);
    }

    private static void falseAlarms(String name, Consumer<SimulatedFleet> change) {
        StringBuilder line = new StringBuilder("| " + name + " |");
        for (int sites : List.of(1, 6, 30, 200)) {
            SimulatedFleet fleet = new SimulatedFleet(sites, 4, 8).with(change);
            line.append(percent(share(fleet, sites < 200 ? FLEETS : FLEETS / 4, row -> true), 1));
        }
        System.out.println(line);
    }

    private static SimulatedFleet noisy(SimulatedFleet fleet) {
        fleet.noiseDb = 0.5;
        return fleet;
    }

    @Test
    void power() {
        power("drift", "dB a year", List.of(0.2, 0.4), size -> cell -> inOneBand(cell) ? size * cell.years() : 0);
        power("step", "dB", List.of(1.0, 2.0), size -> cell -> inOneBand(cell) && cell.campaign() >= 2 ? size : 0);
        power(
                "antenna",
                "dB",
                List.of(0.75, 1.5),
                size -> cell -> cell.uses("pair0-a") && cell.band() % 4 < 2 ? size : 0);
        power("peer", "dB", List.of(2.0, 3.0), size -> cell -> inOneBand(cell) ? size : 0);
    }

    /** In both polarizations, at a site that no shared antenna visits at the time of the step. */
    private static boolean inOneBand(Cell cell) {
        return cell.site() == 0 && cell.band() % 4 == 0;
    }

    private static void power(
            String type, String unit, List<Double> sizes, DoubleFunction<ToDoubleFunction<Cell>> effect) {
        for (double size : sizes) {
            StringBuilder line = new StringBuilder("| " + type + ", " + size + " " + unit + " |");
            for (int[] shape : new int[][] {{1, 4}, {1, 6}, {1, 8}, {12, 4}, {12, 6}, {12, 8}, {200, 6}}) {
                SimulatedFleet fleet = new SimulatedFleet(shape[0], shape[1], shape[1]).planting(effect.apply(size));
                line.append(percent(
                        share(
                                fleet,
                                shape[0] < 200 ? FLEETS / 2 : FLEETS / 10,
                                row -> row.text("type").equals(type)
                                        && (row.text("site").equals("s0")
                                                || (!row.has("site")
                                                        && row.texts("equipment")
                                                                .contains("pair0-a")))),
                        0));
            }
            System.out.println(line);
        }
    }

    @Test
    void time() {
        List<Row> bands = new SimulatedFleet(200, 20, 20).bands(FIRST_SEED);
        for (int run = 1; run <= 3; run++) {
            long startNs = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            assertThat(FleetTrends.of(bands).drift()).hasSize(200 * 8);
            System.out.println("200 sites of 20 campaigns, run " + run + ": "
                    + (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - startNs) / 1_000_000
                    + " ms of CPU");
        }
    }

    /** The share of fleets that have a finding of some sort. */
    static double share(SimulatedFleet fleet, int fleets, Predicate<Row> sort) {
        return LongStream.range(FIRST_SEED, FIRST_SEED + fleets)
                        .filter(seed -> fleet.trends(seed).anomalies().stream().anyMatch(sort))
                        .count()
                / (double) fleets;
    }

    private static String percent(double share, int decimals) {
        return String.format(Locale.ROOT, " %." + decimals + "f |", 100 * share);
    }
}
