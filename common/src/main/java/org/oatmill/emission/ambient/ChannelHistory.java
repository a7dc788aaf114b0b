package org.oatmill.emission.ambient;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.oatmill.extremes.Cluster;
import org.oatmill.extremes.LevelHistogram;
import org.oatmill.sweep.Band;
import org.oatmill.text.Internal;

/** What sweeps say about one channel of one series: block maxima, sums, and for peaks a histogram or clusters. */
public final class ChannelHistory implements Partial {
    private static final long serialVersionUID = 1L;

    final Series series;
    final LevelSums sums = new LevelSums();
    /** Of peaks; NaN for block maxima, and while an automatic one is not yet known. */
    final double threshold;

    final double occupancyLevel;

    BlockRecord blocks = new BlockRecord();
    final EnumSet<ChannelFlag> flags = EnumSet.noneOf(ChannelFlag.class);
    /** The widest step of a stepping receiver in this channel; 0 for sweeps. */
    double stepHz;
    /** From the lowest to the highest point. */
    @Nullable
    Band points;
    /** The same, and a step further at each end. */
    @Nullable
    Band measured;

    private final Key key;

    private final long gapMs;
    private final ArrayList<Cluster> clusters = new ArrayList<>();
    private final @Nullable LevelHistogram histogram;

    /** The same for the sweeps of outages; null if there are none. */
    private @Nullable ChannelHistory outages;

    ChannelHistory(AmbientRule rule, Series series, Key key, double automaticThreshold) {
        this.key = key;
        this.series = series;
        this.occupancyLevel = rule.occupancyLevel(series, key.channel());
        this.threshold = Double.isNaN(rule.threshold) ? automaticThreshold : rule.threshold;
        this.gapMs = rule.clusterGapMs;
        this.histogram = rule.usesPeaks && Double.isNaN(threshold) ? new LevelHistogram() : null;
    }

    @Override
    public Key key() {
        return key;
    }

    /** Takes the levels of one hour of a block, and returns the number of entries by which the history has grown. */
    int add(SweepTime time, Tally tally) {
        sums.add(time.hour(), tally);
        return blocks.add(time.block(), tally.highest, tally.seenBits) ? 1 : 0;
    }

    /** For peaks, takes the highest level of one sweep, and likewise returns the growth. */
    int addForPeaks(long timeMs, double level) {
        if (histogram != null) {
            histogram.add(level);
        } else if (level > threshold) {
            Cluster exceedance = Cluster.of(timeMs, level);
            Cluster last = clusters.isEmpty() ? null : clusters.get(clusters.size() - 1);
            if (last == null || timeMs < last.first() - gapMs || timeMs > last.last() + gapMs) {
                clusters.add(exceedance);
                return 2;
            }
            clusters.set(clusters.size() - 1, last.merge(exceedance));
        }
        return 0;
    }

    void widen(Band morePoints, Band moreMeasured) {
        points = hull(points, morePoints);
        measured = hull(measured, moreMeasured);
    }

    static Band hull(@Nullable Band one, Band other) {
        return one == null
                ? other
                : new Band(Math.min(one.startHz(), other.startHz()), Math.max(one.stopHz(), other.stopHz()));
    }

    @Override
    public ChannelHistory merge(Partial partial) {
        ChannelHistory other = (ChannelHistory) partial;
        sums.addAll(other.sums);
        blocks.addAll(other.blocks);
        clusters.addAll(other.clusters);
        if (histogram != null && other.histogram != null) {
            histogram.addAll(other.histogram);
        }
        flags.addAll(other.flags);
        stepHz = Math.max(stepHz, other.stepHz);
        if (other.points != null && other.measured != null) {
            widen(other.points, other.measured);
        }
        if (other.outages != null) {
            outages = outages == null ? other.outages : outages.merge(other.outages);
        }
        return this;
    }

    ChannelHistory outages(AmbientRule rule) {
        if (outages == null) {
            outages = new ChannelHistory(rule, series, key, threshold);
        }
        return outages;
    }

    boolean isEmpty() {
        return points == null && (outages == null || outages.points == null);
    }

    /**
     * The history to assess, which is mostly this one. A loud event can look like a jump of the receiving chain, so the
     * sweeps of outages are taken back where they are among the loudest and the channel fares worse with them.
     */
    @Internal
    public ChannelHistory toAssess(AmbientPlan plan) {
        AmbientRule rule = plan.rule(key.rule());
        double allowedLevel = rule.limitIn(series, key.channel()) - rule.headroomDb;
        if (outages == null
                || (points != null && !(outages.blocks.highest() > Math.min(blocks.highest(), allowedLevel)))) {
            return this;
        }
        ChannelHistory all =
                new ChannelHistory(rule, series, key, threshold).merge(this).merge(outages);
        all.flags.add(ChannelFlag.OUTAGE_KEPT);
        return points == null || new ChannelResult(plan, all).severity() > new ChannelResult(plan, this).severity()
                ? all
                : this;
    }

    /** The threshold with which the sweeps have to be reduced once more; empty if this history is complete as it is. */
    public OptionalDouble automaticThreshold(AmbientPlan plan) {
        if (histogram == null) {
            return OptionalDouble.empty();
        }
        double exposureMs = Arrays.stream(blocks.ordered().coverage()).sum()
                * plan.rule(key.rule()).blockLength.usualSeconds()
                * 1e3;
        return exposureMs > 0 ? OptionalDouble.of(histogram.threshold(exposureMs / gapMs)) : OptionalDouble.empty();
    }

    /** The highest level of each cluster that ends before a time, in order of time. */
    double[] peaksBefore(long endMs) {
        return Cluster.decluster(clusters, gapMs).stream()
                .filter(cluster -> cluster.last() < endMs)
                .mapToDouble(Cluster::maximum)
                .toArray();
    }
}
