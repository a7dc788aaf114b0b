package org.oatmill.emission.ambient;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.oatmill.table.Row;

/**
 * How the bound from the earlier half of a channel's blocks fared on the later half.
 *
 * @param flagged whether the earlier fit failed one of its checks
 * @param failed whether the bound was exceeded more often than chance explains
 */
record Backtest(double bound, boolean flagged, int blocks, int exceeded, boolean failed) implements Serializable {
    /** Empty if the earlier half has too few blocks, or gives no finite bound. */
    static Optional<Backtest> of(AmbientRule rule, ChannelHistory history, BlockRecord blocks, int[] kept) {
        int earlier = kept.length / 2;
        if (earlier < rule.minBlocks) {
            return Optional.empty();
        }
        ChannelFit fit = ChannelFit.of(rule, history, blocks, kept, earlier);
        int later = kept.length - earlier;
        int exceeded = (int) Arrays.stream(kept, earlier, kept.length)
                .filter(i -> blocks.maximum(i) > fit.bound())
                .count();
        return Optional.of(new Backtest(
                        fit.bound(),
                        !fit.tail().flags().isEmpty(),
                        later,
                        exceeded,
                        rule.tail.isTooOften(exceeded, later)))
                .filter(backtest -> Double.isFinite(backtest.bound));
    }

    /** Fills in a row of the table ambient. */
    void describe(Row channel) {
        channel.set("backtest_bound", bound)
                .set("backtest_flagged", flagged)
                .set("backtest_blocks", blocks)
                .set("backtest_exceeded", exceeded)
                .set("backtest_failed", failed);
    }

    /** Fills in a row of the table ambient_summary. */
    static void sumUp(List<Backtest> channels, Row summary) {
        summary.set("backtest_channels", channels.size())
                .set(
                        "backtest_blocks",
                        channels.stream().mapToLong(Backtest::blocks).sum())
                .set(
                        "backtest_exceeded",
                        channels.stream().mapToLong(Backtest::exceeded).sum())
                .set(
                        "backtest_failed_channels",
                        channels.stream().filter(Backtest::failed).count());
    }
}
