package org.oatmill.emission.ambient;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.oatmill.sweep.Band;

/** For each block of one channel, the highest level, and in which slots and parts it was observed. */
final class BlockRecord implements Serializable {
    /** A channel is cut into so many equal parts, to tell which of its frequencies were measured. */
    static final int PARTS = Integer.SIZE - TimeBlock.SLOTS;

    private static final long serialVersionUID = 1L;
    private static final int INDEX_BITS = 30;

    private long[] blocks = new long[0];
    private double[] maxima = new double[0];
    private int[] seen = new int[0];
    private int size;

    /** A bit for each slot of a block and one for each part of a channel, in one number. */
    static int seenBits(int slotBits, int partBits) {
        return slotBits | (partBits << TimeBlock.SLOTS);
    }

    /** Takes a level, in any order of blocks, and tells whether that needed a new entry. */
    boolean add(long block, double level, int seenBits) {
        if (size > 0 && blocks[size - 1] == block) {
            maxima[size - 1] = Math.max(maxima[size - 1], level);
            seen[size - 1] |= seenBits;
            return false;
        }
        if (size == blocks.length) {
            resize(size + size / 2 + 4);
        }
        blocks[size] = block;
        maxima[size] = level;
        seen[size++] = seenBits;
        return true;
    }

    void addAll(BlockRecord other) {
        for (int i = 0; i < other.size; i++) {
            add(other.blocks[i], other.maxima[i], other.seen[i]);
        }
    }

    private void resize(int length) {
        blocks = Arrays.copyOf(blocks, length);
        maxima = Arrays.copyOf(maxima, length);
        seen = Arrays.copyOf(seen, length);
    }

    /** A copy with one entry for each block, in order of time. */
    BlockRecord ordered() {
        long first = Arrays.stream(blocks, 0, size).min().orElse(0);
        long[] order = new long[size];
        Arrays.setAll(order, i -> ((blocks[i] - first) << INDEX_BITS) | i);
        Arrays.sort(order);
        BlockRecord ordered = new BlockRecord();
        ordered.resize(size);
        for (long entry : order) {
            int i = (int) (entry & ((1 << INDEX_BITS) - 1));
            ordered.add(blocks[i], maxima[i], seen[i]);
        }
        ordered.resize(ordered.size);
        return ordered;
    }

    int size() {
        return size;
    }

    long block(int index) {
        return blocks[index];
    }

    double maximum(int index) {
        return maxima[index];
    }

    /** Of an ordered record: each block's observed slots as a share of their median over the blocks, at most 1. */
    double[] coverage() {
        int[] observed =
                Arrays.stream(seen).map(bits -> Integer.bitCount(bits << PARTS)).toArray();
        double usual =
                size == 0 ? 1 : Math.max(1, Arrays.stream(observed).sorted().toArray()[size / 2]);
        return Arrays.stream(observed)
                .mapToDouble(count -> Math.min(1, count / usual))
                .toArray();
    }

    /** Of an ordered record: the indexes of the blocks that are not thin. */
    int[] kept(double minCoverage) {
        double[] coverage = coverage();
        return IntStream.range(0, size)
                .filter(i -> coverage[i] > 0 && coverage[i] >= minCoverage)
                .toArray();
    }

    /** Of an ordered record: the number of blocks that it lacks between its first and its last. */
    long missing() {
        return size == 0 ? 0 : blocks[size - 1] - blocks[0] + 1 - size;
    }

    /** Minus infinity without a block. */
    double highest() {
        return Arrays.stream(maxima, 0, size).max().orElse(Double.NEGATIVE_INFINITY);
    }

    /** The longest run of the channel's parts that so many of the given blocks have measured. */
    Band measuredParts(Band channel, int[] indexes, int leastBlocks) {
        int longestFrom = 0;
        int longestTo = 0;
        int from = 0;
        for (int part = 0; part < PARTS; part++) {
            int bit = seenBits(0, 1 << part);
            if (Arrays.stream(indexes).filter(i -> (seen[i] & bit) != 0).count() < leastBlocks) {
                from = part + 1;
            } else if (part + 1 - from > longestTo - longestFrom) {
                longestFrom = from;
                longestTo = part + 1;
            }
        }
        double partHz = (channel.stopHz() - channel.startHz()) / PARTS;
        double startHz = channel.startHz() + longestFrom * partHz;
        return new Band(startHz, Math.max(startHz, channel.stopHz() - (PARTS - longestTo) * partHz));
    }
}
