package org.oatmill.emission.ambient;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oatmill.emission.Detection;
import org.oatmill.emission.LimitLine;
import org.oatmill.sweep.Band;
import org.oatmill.sweep.Curve;
import org.oatmill.sweep.Detector;
import org.oatmill.sweep.LevelUnit;
import org.oatmill.sweep.Polarization;
import org.oatmill.table.Row;
import org.oatmill.text.Words;

/** The assessment of one channel of one series. */
public final class ChannelResult implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Steps are written to a limited number of digits. */
    private static final double STEP_TOLERANCE = 1.001;

    /** dBuV in 50 ohm less dBW. */
    private static final double DBW_TO_DBUV = 120 + 10 * Math.log10(50);

    final Partial.Key key;
    final Series series;
    final LevelSums sums;
    final Band channel;
    final Band points;

    /** The part of the channel that the sweeps span in enough blocks. */
    final Band measured;

    final EnumSet<ChannelFlag> flags;
    final ChannelStatus status;
    final double allowedLevel;

    /** The level that is reached once in a return period; NaN if that is not known. */
    final double level;

    /** Whether the allowed level was exceeded more often than once in a return period, though nothing settles it. */
    final boolean unsettled;

    final boolean hasOccupancy;

    /** Its rows of the tables ambient and ambient_plots. */
    final ArrayList<Row> rows = new ArrayList<>();

    boolean shortRecord;

    /** The hours of the day on which a clear status rests; null for another status, and for blocks of a day or more. */
    @Nullable
    BitSet hoursSeen;

    @Nullable
    Backtest backtest;

    public ChannelResult(AmbientPlan plan, ChannelHistory history) {
        key = history.key();
        series = history.series;
        sums = history.sums;
        points = Objects.requireNonNull(history.points);
        flags = EnumSet.copyOf(history.flags);
        hasOccupancy = !Double.isNaN(history.occupancyLevel) && sums.sweeps() > 0;
        AmbientRule rule = plan.rule(key.rule());
        channel = rule.channels.band(key.channel());
        allowedLevel = rule.limitIn(series, key.channel()) - rule.headroomDb;
        BlockRecord blocks = history.blocks.ordered();
        int[] kept = blocks.kept(rule.minCoverage);
        int enough = Math.max(Math.min(rule.minBlocks, kept.length), kept.length / 2);
        measured = within(Objects.requireNonNull(history.measured), blocks.measuredParts(channel, kept, enough));
        double[] maxima = IntStream.range(0, blocks.size())
                .mapToDouble(blocks::maximum)
                .sorted()
                .toArray();
        int loud = (int)
                Arrays.stream(maxima).filter(maximum -> maximum > allowedLevel).count();
        flag(ChannelFlag.EXCEEDED, loud > 0);
        flag(
                ChannelFlag.THIN_BLOCK_PEAK,
                loud
                        > Arrays.stream(kept)
                                .filter(i -> blocks.maximum(i) > allowedLevel)
                                .count());
        flag(
                ChannelFlag.PARTLY_MEASURED,
                measured.startHz() > channel.startHz() || measured.stopHz() < channel.stopHz());
        flag(ChannelFlag.WIDE_STEP, history.stepHz > STEP_TOLERANCE * rule.maxStepHz(series.bandwidthHz()));
        checkReadings(rule);

        ChannelFit fit = fit(rule, history, blocks, kept);
        double fitted = fit == null ? Double.NaN : fit.level();
        double period = rule.tail.returnPeriod();
        // Counting needs no fit and no least number of blocks, and a thin block can only understate its maximum.
        level = !(fitted > allowedLevel) && rule.tail.isTooOften(loud, maxima.length)
                ? maxima[maxima.length - (int) Math.max(1, Math.min(loud, (maxima.length + 1) / period))]
                : fitted;
        status = status(fit);
        if (status == ChannelStatus.CLEAR && rule.blockLength.needsTimeOfDay()) {
            hoursSeen = rule.blockLength.hoursOfDay(
                    Arrays.stream(kept).mapToLong(blocks::block).toArray(),
                    rule.site.zone(),
                    shortRecord ? 1 : ChannelFit.WHOLE_RECORD_HOURS / 24);
        }
        unsettled = status != ChannelStatus.BLOCKED
                && loud * period > maxima.length
                && (fit == null || flags.contains(ChannelFlag.THIN_BLOCK_PEAK));

        Row row = describe(rule, fit)
                .set("max_level", blocks.highest())
                .set("blocks", kept.length)
                .set("thin_blocks", blocks.size() - kept.length)
                .set("missing_blocks", blocks.missing());
        rows.add(row);
        if (fit != null) {
            fit.describe(row);
            rows.add(fit.plot(
                    rule.row("ambient_plots").set("series", key.series()).set("start_hz", channel.startHz())));
        }
        if (backtest != null) {
            backtest.describe(row);
        }
    }

    /** How much it weighs against the site. */
    int severity() {
        return status == ChannelStatus.BLOCKED ? 3 : unsettled ? 2 : status == ChannelStatus.MARGINAL ? 1 : 0;
    }

    private static Band within(Band reach, Band part) {
        double startHz = part.startHz();
        double stopHz = part.stopHz();
        return new Band(
                reach.startHz() < startHz || Curve.same(reach.startHz(), startHz)
                        ? startHz
                        : Math.min(reach.startHz(), stopHz),
                reach.stopHz() > stopHz || Curve.same(reach.stopHz(), stopHz)
                        ? stopHz
                        : Math.max(reach.stopHz(), startHz));
    }

    private void flag(ChannelFlag flag, boolean holds) {
        if (holds) {
            flags.add(flag);
        }
    }

    private void checkReadings(AmbientRule rule) {
        LimitLine limit = rule.limit;
        flag(ChannelFlag.UNKNOWN_TRANSDUCER, series.doubtfulTransducer());
        if (series.unit().equals(LevelUnit.Quantity.RATIO.unit())) {
            flags.add(ChannelFlag.UNCALIBRATED);
        } else if (limit == null) {
            flags.add(ChannelFlag.NO_LIMIT);
        } else if (series.doubtfulTransducer() || !limit.unit().equals(series.unit())) {
            flag(ChannelFlag.WRONG_UNIT, !series.doubtfulTransducer());
        } else {
            Detector detector = Objects.requireNonNullElse(series.detector(), Detector.OTHER);
            flag(ChannelFlag.OUTSIDE_LIMIT, !limit.covers(channel.startHz(), channel.stopHz()));
            flag(ChannelFlag.UNKNOWN_DETECTOR, detector == Detector.OTHER);
            flag(
                    ChannelFlag.LOW_DETECTOR,
                    (detector != Detector.OTHER && !limit.isShownBy(detector))
                            || series.mode() == Detection.Mode.MIN_HOLD
                            || (series.mode() == Detection.Mode.AVERAGED && !limit.isShownBy(Detector.AVERAGE)));
            flag(ChannelFlag.UNKNOWN_BANDWIDTH, Double.isNaN(series.bandwidthHz()));
            flag(
                    ChannelFlag.NARROW_BANDWIDTH,
                    series.bandwidthHz() < rule.minBandwidthHz(Math.nextDown(channel.stopHz())));
        }
    }

    /** Null with too few blocks. */
    private @Nullable ChannelFit fit(AmbientRule rule, ChannelHistory history, BlockRecord blocks, int[] kept) {
        if (kept.length < rule.minBlocks) {
            return null;
        }
        try {
            ChannelFit fit = ChannelFit.of(rule, history, blocks, kept, kept.length);
            backtest = Backtest.of(rule, history, blocks, kept).orElse(null);
            flag(ChannelFlag.UNBOUNDED, Double.isInfinite(fit.bound()));
            shortRecord = fit.shortRecordDb() > 0;
            return backtest != null && backtest.failed() ? fit.withAllowance() : fit;
        } catch (RuntimeException fault) {
            // One channel must not cost an unattended run all the others.
            flags.add(ChannelFlag.FAULT);
            return null;
        }
    }

    private ChannelStatus status(@Nullable ChannelFit fit) {
        if (level > allowedLevel) {
            return ChannelStatus.BLOCKED;
        }
        if (Double.isNaN(allowedLevel) || sums.sweeps() == 0 || flags.contains(ChannelFlag.FAULT)) {
            return ChannelStatus.UNJUDGED;
        }
        if (fit == null) {
            return ChannelStatus.INSUFFICIENT;
        }
        if (fit.bound() > allowedLevel || flags.contains(ChannelFlag.THIN_BLOCK_PEAK)) {
            return ChannelStatus.MARGINAL;
        }
        return flags.stream().anyMatch(ChannelFlag::barsClearing) ? ChannelStatus.UNJUDGED : ChannelStatus.CLEAR;
    }

    private Row describe(AmbientRule rule, @Nullable ChannelFit fit) {
        Polarization polarization = series.polarization();
        return rule.row("ambient")
                .set("series", key.series())
                .set("start_hz", channel.startHz())
                .set("stop_hz", channel.stopHz())
                .set("status", status)
                .set(
                        "flags",
                        Stream.<Enum<?>>concat(
                                        flags.stream(), fit == null ? Stream.empty() : fit.tail().flags().stream())
                                .map(Words::of)
                                .toList())
                .set("unit", series.unit())
                .set("detector", series.detector())
                .set("bandwidth_hz", series.bandwidthHz())
                .set("polarization", polarization == null ? null : polarization.name())
                .set("limit", rule.limitIn(series, key.channel()))
                .set("allowed_level", allowedLevel)
                .set("margin_db", allowedLevel - level)
                .set("sweeps", sums.sweeps())
                .set("mean_level", sums.mean())
                .set("spread_db", sums.spreadDb())
                .set("occupancy", hasOccupancy ? sums.occupancy() : Double.NaN)
                .set("noise_figure_db", noiseFigureDb());
    }

    /**
     * Fa = E(dBuV/m) − 20 lg f(MHz) − 10 lg B(Hz) + 96.8 for an isotropic antenna, or P(dBW) + 204 − 10 lg B(Hz) from a
     * received power, with f midway between the channel's outermost points.
     */
    private double noiseFigureDb() {
        double perHz = sums.mean() - 10 * Math.log10(series.bandwidthHz());
        return switch (series.doubtfulTransducer() ? "" : series.unit()) {
            case "dBuV/m" -> perHz - 20 * Math.log10((points.startHz() + points.stopHz()) / 2e6) + 96.8;
            case "dBuV" -> perHz - DBW_TO_DBUV + 204;
            default -> Double.NaN;
        };
    }
}
