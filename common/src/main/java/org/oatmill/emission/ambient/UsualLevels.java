package org.oatmill.emission.ambient;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the sweeps of one series and axis usually look like, and which of them show a fault of the receiving chain.
 * A change of gain moves the noise and the strong signals together, which no change of the ambient does.
 */
final class UsualLevels implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int FEWEST_SWEEPS = 5;

    /** The share of the segments that have to move. The rest leaves room for transmitters that come and go. */
    private static final double BROADBAND = 0.75;

    /** A segment whose peak usually stands so far above the noise holds a strong signal. */
    private static final double STRONG_DB = 15;

    /** So many separate signals do not vanish together by themselves, least of all with some of the noise. */
    private static final int FEWEST_SIGNALS = 3;

    private static final double SIGNAL_LOST_DB = 10;
    private static final double NOISE_LOST_DB = 1;

    /** A higher level that holds for this share of the sweeps is the true one, and the rest were taken without gain. */
    private static final double LASTING_SHARE = 0.2;

    /** A shift that comes at one hour in this share of the sweeps, and on so many days, is part of the daily cycle. */
    private static final double DAILY_SHARE = 2 / 3.0;

    private static final int FEWEST_DAYS = 3;

    /** The shortest range that holds a third of a normal distribution, in standard deviations. */
    private static final double SHORTEST_THIRD = 0.861;

    private final double[] mean;
    private final double[] peak;
    private final double[] scatterDb;
    private final BitSet strong = new BitSet();
    private final EnumMap<Shift, BitSet> dailyHours = new EnumMap<>(Shift.class);

    /** A way in which a whole sweep moves. Noise has a long upper tail, so a jump needs more than a drop. */
    enum Shift {
        DROP(-1, 6, 4),
        JUMP(1, 9, 8);

        private final int sign;
        private final int leastDb;
        private final int leastScatters;

        Shift(int sign, int leastDb, int leastScatters) {
            this.sign = sign;
            this.leastDb = leastDb;
            this.leastScatters = leastScatters;
        }
    }

    private UsualLevels(List<SweepProfile> sweeps) {
        int segments = sweeps.get(0).mean().length;
        mean = new double[segments];
        peak = new double[segments];
        scatterDb = new double[segments];
        for (int i = 0; i < segments; i++) {
            int segment = i;
            double[] means = sorted(sweeps.stream().mapToDouble(sweep -> sweep.mean()[segment]));
            int third = Math.max(2, means.length / 3);
            mean[i] = median(Arrays.stream(means));
            peak[i] = median(sweeps.stream().mapToDouble(sweep -> sweep.peak()[segment]));
            scatterDb[i] = IntStream.range(third, means.length)
                    .mapToDouble(last -> (means[last] - means[last - third]) / SHORTEST_THIRD)
                    .min()
                    .orElse(Double.NaN);
        }
        double noise = median(Arrays.stream(mean));
        IntStream.range(0, segments).filter(i -> peak[i] > noise + STRONG_DB).forEach(strong::set);
    }

    /** Empty with too few sweeps. */
    static Optional<UsualLevels> of(List<SweepProfile> sweeps) {
        if (sweeps.size() < FEWEST_SWEEPS) {
            return Optional.empty();
        }
        UsualLevels usual = new UsualLevels(sweeps).withDailyCycle(sweeps);
        List<SweepProfile> higher = sweeps.stream()
                .filter(sweep -> usual.shiftOf(sweep) == Shift.JUMP)
                .toList();
        boolean lasting = higher.size() >= Math.max(FEWEST_SWEEPS, LASTING_SHARE * sweeps.size());
        return Optional.of(lasting ? new UsualLevels(higher).withDailyCycle(sweeps) : usual);
    }

    /** The hours beside a daily one count too, since a machine may be switched in the middle of an hour. */
    private UsualLevels withDailyCycle(List<SweepProfile> sweeps) {
        for (Shift shift : Shift.values()) {
            BitSet hours = new BitSet();
            for (int hour = 0; hour < LevelSums.HOURS; hour++) {
                int wanted = hour;
                List<SweepProfile> all = sweeps.stream()
                        .filter(sweep -> sweep.time().hour() == wanted)
                        .toList();
                List<Long> days = all.stream()
                        .filter(sweep -> shows(sweep, shift))
                        .map(sweep -> sweep.time().epochDay())
                        .toList();
                if (days.size() >= DAILY_SHARE * all.size() && Set.copyOf(days).size() >= FEWEST_DAYS) {
                    IntStream.of(-1, 0, 1).forEach(by -> hours.set(Math.floorMod(wanted + by, LevelSums.HOURS)));
                }
            }
            // What holds at every hour that was observed is no cycle.
            if (sweeps.stream().anyMatch(sweep -> !hours.get(sweep.time().hour()))) {
                dailyHours.put(shift, hours);
            }
        }
        return this;
    }

    /** The fault that a sweep shows; null for none. */
    @Nullable
    Shift shiftOf(SweepProfile sweep) {
        for (Shift shift : Shift.values()) {
            BitSet daily = dailyHours.get(shift);
            if ((daily == null || !daily.get(sweep.time().hour())) && shows(sweep, shift)) {
                return shift;
            }
        }
        return null;
    }

    private boolean shows(SweepProfile sweep, Shift shift) {
        long moved = IntStream.range(0, mean.length)
                .filter(i -> shift.sign * (sweep.mean()[i] - mean[i])
                        >= Math.max(shift.leastDb, shift.leastScatters * scatterDb[i]))
                .count();
        if (moved >= BROADBAND * mean.length) {
            return strong.isEmpty() || shift.sign * signalShiftDb(sweep) >= shift.leastDb;
        }
        // Where the receiver's own noise sets the floor, a dead amplifier takes little but the signals.
        return shift == Shift.DROP
                && noiseShiftDb(sweep) <= -NOISE_LOST_DB
                && strong.stream().filter(i -> !strong.get(i + 1)).count() >= FEWEST_SIGNALS
                && strong.stream().allMatch(i -> sweep.peak()[i] <= peak[i] - SIGNAL_LOST_DB);
    }

    /** How far a sweep lies from the usual level: by its strong signals, or else by its noise. */
    double shiftDb(SweepProfile sweep) {
        return strong.isEmpty() ? noiseShiftDb(sweep) : signalShiftDb(sweep);
    }

    private double noiseShiftDb(SweepProfile sweep) {
        return median(IntStream.range(0, mean.length).mapToDouble(i -> sweep.mean()[i] - mean[i]));
    }

    private double signalShiftDb(SweepProfile sweep) {
        return median(strong.stream().mapToDouble(i -> sweep.peak()[i] - peak[i]));
    }

    private static double[] sorted(DoubleStream values) {
        return values.filter(Double::isFinite).sorted().toArray();
    }

    /** The upper one of two, so that it is never a level between a dead and a live chain. */
    private static double median(DoubleStream values) {
        double[] sorted = sorted(values);
        return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
    }
}
