package org.oatmill.emission.ambient;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.oatmill.archive.Inputs;
import org.oatmill.archive.Measurement;
import org.oatmill.archive.Site;
import org.oatmill.archive.SweepSet;
import org.oatmill.emission.LimitLine;
import org.oatmill.emission.LimitLines;
import org.oatmill.extremes.Estimator;
import org.oatmill.extremes.Model;
import org.oatmill.extremes.TailRule;
import org.oatmill.table.Row;
import org.oatmill.table.Table;
import org.oatmill.text.InputException;
import org.oatmill.text.WrittenTime;
import org.oatmill.yaml.Setting;

/** The settings of one ambient measurement, with their defaults. */
final class AmbientRule implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final String DEFAULT_LIMIT = "cispr32-b-10m";

    /** An analyser's 100 kHz filter, rated at −3 dB, is no narrower than a receiver's 120 kHz, rated at −6 dB. */
    private static final double LEAST_BANDWIDTH_SHARE = 0.8;

    /** Its place among the rules of an {@link AmbientPlan}. */
    final int number;

    final Site site;
    final Measurement measurement;
    final LocalDate from;
    final LocalDate until;
    final Channels channels;
    final BlockLength blockLength;
    final TailRule tail;
    final double headroomDb;
    final double minCoverage;
    final double maxUnreadableShare;
    final int minBlocks;
    final boolean usesPeaks;
    final long clusterGapMs;

    /** Of peaks; NaN if none is stated. */
    final double threshold;

    /** Whether it names a path, and leaves it open if a field strength includes that. */
    final boolean leavesPathOpen;

    /** The reason for not looking for outages; empty if they are left out. */
    final String keepOutages;

    final Setting statedLimit;

    /** Null if there is none to judge by. */
    @Nullable
    LimitLine limit;

    /** Why the limit's table cannot be used; empty if there is no such trouble. */
    String limitProblem = "";

    private final Setting minBandwidthHz;
    private final Setting maxStepHz;
    private final Setting occupancyLevel;

    AmbientRule(int number, Site site, Measurement measurement, SweepSet tables) {
        Setting keys = measurement.settings();
        this.number = number;
        this.site = site;
        this.measurement = measurement;
        from = day(keys.get("from"), site, LocalDate.MIN);
        until = day(keys.get("until"), site, LocalDate.MAX);
        channels = new Channels(Math.rint(keys.get("channel_mhz").number(1) * 1e9) / 1e3);
        blockLength = keys.get("block").choice(BlockLength.DAY);
        tail = TailRule.of(
                keys.get("model").choice(Model.AUTO),
                keys.get("estimator").choice(Estimator.MAXIMUM_LIKELIHOOD),
                keys.get("return_blocks").number(100));
        headroomDb = keys.get("headroom_db").number(6);
        minCoverage = keys.get("min_coverage").number(0.5);
        maxUnreadableShare = keys.get("max_unreadable_share").number(0);
        minBlocks = (int) keys.get("min_blocks").number(20);
        usesPeaks = usesPeaks(keys);
        clusterGapMs = Math.round(1e3 * keys.get("cluster_gap_s").number(blockLength.usualSeconds() / TimeBlock.SLOTS));
        threshold = keys.get("threshold").number(Double.NaN);
        leavesPathOpen = !keys.get("path").items().isEmpty()
                && !keys.get("transducer_includes").isPresent();
        minBandwidthHz = keys.get("min_bandwidth_hz");
        maxStepHz = keys.get("max_step_hz");
        occupancyLevel = keys.get("occupancy_level");
        keepOutages = keys.get("keep_outages").text("");
        statedLimit = keys.get("limit");
        try {
            limit = (statedLimit.isPresent() ? LimitLines.of(statedLimit, tables) : LimitLines.builtIn(DEFAULT_LIMIT))
                    .orElse(null);
        } catch (InputException e) {
            limitProblem = String.valueOf(e.getMessage());
        }
    }

    private static LocalDate day(Setting day, Site site, LocalDate otherwise) {
        return day.isPresent()
                ? Objects.requireNonNull(
                        WrittenTime.parse(day.text(), site.dateOrder()).date())
                : otherwise;
    }

    static boolean usesPeaks(Setting rule) {
        return rule.get("method").isPresent()
                ? rule.get("method").text().equals("peaks_over_threshold")
                : rule.get("model").text("").equals("gpd")
                        || rule.get("threshold").isPresent();
    }

    /** A new row of a table, with site and measurement filled in. */
    Row row(String table) {
        return Table.named(table).row().set("site", site.id()).set("measurement", measurement.name());
    }

    Inputs inputs() {
        return new Inputs(row("inputs").set("kind", AmbientKind.NAME));
    }

    boolean wants(LocalDate day) {
        return !day.isBefore(from) && !day.isAfter(until);
    }

    double minBandwidthHz(double frequencyHz) {
        return minBandwidthHz.number(LEAST_BANDWIDTH_SHARE * LimitLine.standardBandwidthHz(frequencyHz));
    }

    /** A stepping receiver's step is at most half its bandwidth (CISPR 16-2-3:2006). */
    double maxStepHz(double bandwidthHz) {
        return maxStepHz.number(bandwidthHz / 2);
    }

    /** The lowest limit in a channel; NaN if there is none, or it is for another quantity than the series. */
    double limitIn(Series series, long channel) {
        return limit != null && limit.unit().equals(series.unit()) && !series.doubtfulTransducer()
                ? limit.lowestIn(channels.startHz(channel), channels.startHz(channel + 1))
                : Double.NaN;
    }

    /** The level above which a channel counts as occupied; NaN if there is none. */
    double occupancyLevel(Series series, long channel) {
        return occupancyLevel.number(limitIn(series, channel) - headroomDb);
    }
}
