package org.oatmill.emission.ambient;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.oatmill.table.Row;

/**
 * How the hours of the day compare. Each channel is compared with its own mean, so an hour does not look quiet for
 * having been measured in quiet channels only.
 */
final class QuietHours {
    private QuietHours() {}

    /** Fills in a row of the table ambient_summary. The results are in a fixed order, which the sums depend on. */
    static void describe(List<ChannelResult> results, Row summary) {
        List<LevelSums> all = results.stream().map(result -> result.sums).toList();
        List<LevelSums> rated = results.stream()
                .filter(result -> result.hasOccupancy)
                .map(result -> result.sums)
                .toList();
        double usualOccupancy = mean(rated, LevelSums::occupancy);
        double[] levelDb = new double[LevelSums.HOURS];
        double[] occupancy = new double[LevelSums.HOURS];
        long[] sweeps = new long[LevelSums.HOURS];
        Arrays.setAll(levelDb, hour -> mean(all, sums -> sums.mean(hour) - sums.mean()));
        Arrays.setAll(occupancy, hour -> usualOccupancy + mean(rated, sums -> sums.occupancy(hour) - sums.occupancy()));
        Arrays.setAll(occupancy, hour -> Math.max(0, Math.min(1, Math.rint(1e9 * occupancy[hour]) / 1e9)));
        Arrays.setAll(
                sweeps,
                hour -> all.stream().mapToLong(sums -> sums.sweeps(hour)).sum());
        long[] counts =
                Arrays.stream(sweeps).filter(count -> count > 0).sorted().toArray();
        // An hour with a few stray sweeps has had little chance to show its noise.
        List<Integer> observed = IntStream.range(0, LevelSums.HOURS)
                .filter(hour -> sweeps[hour] > 0 && 2 * sweeps[hour] >= counts[counts.length / 2])
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(hour -> occupancy[hour])
                        .thenComparingDouble(hour -> levelDb[hour]))
                .toList();
        int listed = observed.size() < 2 ? 0 : (observed.size() + 3) / 4;
        summary.set("hour_level_db", levelDb)
                .set("hour_occupancy", occupancy)
                .set(
                        "quietest_hours",
                        observed.stream()
                                .limit(listed)
                                .mapToDouble(hour -> hour)
                                .toArray());
    }

    private static double mean(List<LevelSums> channels, ToDoubleFunction<LevelSums> value) {
        return channels.stream()
                .mapToDouble(value)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }
}
