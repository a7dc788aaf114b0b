package org.oatmill.emission.ambient;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.oatmill.archive.Reading;
import org.oatmill.emission.Transducers;
import org.oatmill.sweep.Band;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.InputException;

/** A frequency axis under one set of calibrations: the correction at each point, and the points of each channel. */
final class CorrectedAxis {
    /** The least share of a part that a point has to reach into. */
    private static final double TOUCH = 1e-6;

    final String series;

    /** Of the sample of its sweeps. It does not change with the calibrations. */
    final Partial.Key key;

    private final double[] addDb;

    /** The indexes of the points that lie within the band and the calibrations. */
    private final int[] points;
    /** For each point, a bit for each part of its channel that lies within a step of it. */
    private final byte[] parts;

    private final List<Run> runs = new ArrayList<>();
    private final boolean peaks;
    private final boolean stepped;

    /** A time of the hour and block that the runs are tallying. */
    private SweepTime open = new SweepTime(0, 0, 0, 0, 0);

    /** Neighbouring points of one channel and bandwidth. */
    private static final class Run extends Tally {
        final ChannelHistory history;
        final int from;
        final int to;
        final double occupancyLevel;
        final Band ends;
        final Band measured;
        final int correctable;
        final boolean outsideCalibration;
        int parts;
        double widestStepHz;
        boolean announced;

        Run(ChannelHistory history, int from, int to, double[] frequencyHz, int correctable, boolean edgesCalibrated) {
            this.history = history;
            this.from = from;
            this.to = to;
            this.occupancyLevel = history.occupancyLevel;
            this.ends = new Band(frequencyHz[from], frequencyHz[to - 1]);
            this.measured = new Band(
                    Math.max(0, ends.startHz() - stepHz(frequencyHz, from)),
                    ends.stopHz() + stepHz(frequencyHz, to - 1));
            this.correctable = correctable;
            this.outsideCalibration = !edgesCalibrated || correctable < to - from;
        }
    }

    /** Finds or starts the history of a channel. */
    interface Histories {
        ChannelHistory of(Series series, long channel);
    }

    CorrectedAxis(AmbientRule rule, Series series, Transducers transducers, Reading reading, Histories histories) {
        double[] frequencyHz = reading.frequencyHz();
        double[] bandwidthHz =
                Objects.requireNonNullElseGet(reading.sweep().pointBandwidthHz(), () -> new double[frequencyHz.length]);
        addDb = Arrays.stream(frequencyHz).map(transducers::addDb).toArray();
        parts = new byte[frequencyHz.length];
        peaks = rule.usesPeaks;
        stepped = isStepped(reading.sweep());
        Band band = rule.measurement.band().orElse(Band.ALL);
        Channels channels = rule.channels;
        int to = 0;
        while (to < frequencyHz.length) {
            int from = to++;
            if (!band.contains(frequencyHz[from])) {
                continue;
            }
            long channel = channels.numberOf(frequencyHz[from]);
            while (to < frequencyHz.length
                    && band.contains(frequencyHz[to])
                    && channels.numberOf(frequencyHz[to]) == channel
                    && Double.compare(bandwidthHz[to], bandwidthHz[from]) == 0) {
                to++;
            }
            int correctable = (int)
                    Arrays.stream(addDb, from, to).filter(Double::isFinite).count();
            double atEdges = transducers.addDb(Math.max(1, channels.startHz(channel)))
                    + transducers.addDb(channels.startHz(channel + 1));
            Run run = new Run(
                    histories.of(series.withBandwidth(bandwidthHz[from]), channel),
                    from,
                    to,
                    frequencyHz,
                    correctable,
                    !Double.isNaN(atEdges));
            findParts(run, frequencyHz, channels.startHz(channel), channels.widthHz());
            runs.add(run);
        }
        points = runs.stream()
                .flatMapToInt(run -> IntStream.range(run.from, run.to))
                .filter(i -> Double.isFinite(addDb[i]))
                .toArray();
        if (points.length == 0) {
            throw new InputException("none of the frequencies lies within the calibrations of antenna and path");
        }
        this.series = series.name();
        key = new Partial.Key(
                rule.number,
                this.series + " " + Math.round(frequencyHz[points[0]]) + " "
                        + Math.round(frequencyHz[points[points.length - 1]]),
                -points.length);
    }

    /** Whether a receiver measured at the points alone. An analyser's detector also sees what lies between them. */
    static boolean isStepped(Sweep sweep) {
        return "stepped".equals(sweep.settings().get("scan_type"));
    }

    private void findParts(Run run, double[] frequencyHz, double startHz, double widthHz) {
        double partHz = widthHz / BlockRecord.PARTS;
        for (int i = run.from; i < run.to; i++) {
            double stepHz = stepHz(frequencyHz, i);
            int first = part((frequencyHz[i] - stepHz - startHz) / partHz + TOUCH);
            int last = Math.max(first, part((frequencyHz[i] + stepHz - startHz) / partHz - TOUCH));
            int bits = (2 << last) - (1 << first);
            parts[i] = (byte) bits;
            run.parts |= bits;
            run.widestStepHz = Math.max(run.widestStepHz, stepHz);
        }
    }

    private static int part(double position) {
        return (int) Math.max(0, Math.min(BlockRecord.PARTS - 1, position));
    }

    private int partsWithLevels(Run run, double[] level) {
        int bits = 0;
        for (int i = run.from; i < run.to; i++) {
            bits |= Math.abs(level[i]) <= Tally.WILDEST_DB ? Byte.toUnsignedInt(parts[i]) : 0;
        }
        return bits;
    }

    /** The distance to the nearer neighbour, so that the gap between two ranges of a scan does not count as a step. */
    private static double stepHz(double[] frequencyHz, int index) {
        double stepHz = Double.POSITIVE_INFINITY;
        for (int direction = -1; direction <= 1; direction += 2) {
            int other = index;
            while (other >= 0 && other < frequencyHz.length && frequencyHz[other] == frequencyHz[index]) {
                other += direction;
            }
            if (other >= 0 && other < frequencyHz.length) {
                stepHz = Math.min(stepHz, Math.abs(frequencyHz[other] - frequencyHz[index]));
            }
        }
        return Double.isFinite(stepHz) ? stepHz : 0;
    }

    /** Null if there are too few points. */
    @Nullable
    SweepProfile profile(double[] level, SweepTime time) {
        return points.length < SweepProfile.FEWEST_POINTS ? null : SweepProfile.of(time, level, addDb, points);
    }

    /** Adds a sweep to its channels, and returns by how many entries they have grown; −1 if it has no level in them. */
    int add(double[] level, SweepTime time) {
        boolean sameHour = time.block() == open.block() && time.hour() == open.hour();
        int grown = sameHour ? 0 : settle();
        open = time;
        boolean any = false;

        for (Run run : runs) {
            double highest = Double.NEGATIVE_INFINITY;
            int found = 0;
            for (int i = run.from; i < run.to; i++) {
                double corrected = level[i] + addDb[i];
                if (Math.abs(corrected) <= Tally.WILDEST_DB) {
                    run.addPoint(corrected);
                    highest = corrected > highest ? corrected : highest;
                    found++;
                }
            }
            if (found > 0) {
                run.addSweep(
                        highest,
                        highest > run.occupancyLevel,
                        BlockRecord.seenBits(
                                2 * found >= run.correctable ? 1 << time.slot() : 0,
                                found == run.correctable ? run.parts : partsWithLevels(run, level)));
                grown += peaks ? run.history.addForPeaks(time.timeMs(), highest) : 0;
                any = true;
            }
            if (found > 0 && found < run.correctable) {
                run.history.flags.add(ChannelFlag.MISSING_LEVELS);
            }
            if (!run.announced && (found > 0 || run.correctable == 0)) {
                run.history.widen(run.ends, run.measured);
                if (run.outsideCalibration) {
                    run.history.flags.add(ChannelFlag.OUTSIDE_CALIBRATION);
                }
                run.history.stepHz = Math.max(run.history.stepHz, stepped ? run.widestStepHz : 0);
                run.announced = true;
            }
        }

        return any ? grown : -1;
    }

    /** Hands the tallies on to the histories, which lack them until then, and returns by how much those have grown. */
    int settle() {
        int grown = 0;
        for (Run run : runs) {
            if (run.sweeps > 0) {
                grown += run.history.add(open, run);
                run.clear();
            }
        }
        return grown;
    }
}
