package org.oatmill.emission.ambient;

import java.io.Serializable;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.oatmill.table.Row;

/**
 * One channel's maxima over a page of consecutive blocks. The strips of a page give its rows of the ambient_blocks
 * table, so that a history by channel becomes one by block without ever being in one place.
 */
public record BlockStrip(Page page, long channel, long[] blocks, double[] maxima, BitSet thin) implements Serializable {
    private static final int BLOCKS_PER_PAGE = 128;

    /** A run of blocks of one series of one rule. */
    public record Page(int rule, String series, long number) implements Serializable {}

    public static List<BlockStrip> of(AmbientPlan plan, ChannelHistory history) {
        Partial.Key key = history.key();
        BlockRecord all = history.blocks.ordered();
        int[] kept = all.kept(plan.rule(key.rule()).minCoverage);
        List<BlockStrip> strips = new ArrayList<>();
        int to = 0;
        while (to < all.size()) {
            int from = to;
            long page = Math.floorDiv(all.block(from), BLOCKS_PER_PAGE);
            BitSet thin = new BitSet();
            for (; to < all.size() && Math.floorDiv(all.block(to), BLOCKS_PER_PAGE) == page; to++) {
                thin.set(to - from, Arrays.binarySearch(kept, to) < 0);
            }
            strips.add(new BlockStrip(
                    new Page(key.rule(), key.series(), page),
                    key.channel(),
                    IntStream.range(from, to).mapToLong(all::block).toArray(),
                    IntStream.range(from, to).mapToDouble(all::maximum).toArray(),
                    thin));
        }
        return strips;
    }

    /** The rows of a page, in order of time, from all of its strips. */
    public static List<Row> rows(AmbientPlan plan, Page page, Iterable<BlockStrip> ofPage) {
        AmbientRule rule = plan.rule(page.rule());
        Channels channels = rule.channels;
        List<BlockStrip> strips = new ArrayList<>();
        ofPage.forEach(strips::add);
        strips.sort(Comparator.comparingLong(BlockStrip::channel));
        int[] next = new int[strips.size()];
        List<Row> rows = new ArrayList<>();
        for (long block = page.number() * BLOCKS_PER_PAGE; block < (page.number() + 1) * BLOCKS_PER_PAGE; block++) {
            DoubleStream.Builder startHz = DoubleStream.builder();
            DoubleStream.Builder maxima = DoubleStream.builder();
            DoubleStream.Builder thinHz = DoubleStream.builder();
            for (int i = 0; i < next.length; i++) {
                BlockStrip strip = strips.get(i);
                if (next[i] < strip.blocks.length && strip.blocks[next[i]] == block) {
                    startHz.add(channels.startHz(strip.channel));
                    if (strip.thin.get(next[i])) {
                        thinHz.add(channels.startHz(strip.channel));
                    }
                    maxima.add(strip.maxima[next[i]++]);
                }
            }
            double[] levels = maxima.build().toArray();
            if (levels.length > 0) {
                ZonedDateTime start = rule.blockLength.start(block, rule.site.zone());
                rows.add(rule.row("ambient_blocks")
                        .set("series", page.series())
                        .set("block", block)
                        .set("start", start.toLocalDateTime())
                        .set("utc_offset_s", start.getOffset().getTotalSeconds())
                        .set("start_hz", startHz.build().toArray())
                        .set("max_level", levels)
                        .set("thin_start_hz", thinHz.build().toArray()));
            }
        }
        return rows;
    }
}
