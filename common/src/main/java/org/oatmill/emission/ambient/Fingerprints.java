package org.oatmill.emission.ambient;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BinaryOperator;
import org.oatmill.sweep.Likeness;

/** One of the equal shares into which a rule's sweeps fall by their fingerprints, so that copies meet in one place. */
final class Fingerprints implements Partial {
    private static final long serialVersionUID = 1L;
    private static final int SHARES = 64;

    private static final double STEPS_PER_DB = 1000;

    // The fields of a sweep, side by side in one array.
    private static final int PRINT = 0;
    private static final int TIME = 1;
    private static final int FILE = 2;
    private static final int INDEX = 3;
    private static final int FIELDS = 4;

    private final Key key;
    private long[] sweeps = new long[0];
    private int size;

    Fingerprints(Key key) {
        this.key = key;
    }

    static Key keyOf(int rule, long print) {
        return new Key(rule, "", Math.floorMod(print, SHARES));
    }

    static long mix(long hash, long value) {
        long mixed = (hash ^ value) * 0x9E3779B97F4A7C15L;
        return ((mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L) >>> 1;
    }

    /**
     * A number that a sweep shares with its copies, in whatever file format. Noise is known by its levels alone. Other
     * levels may well come again, so their time and series count too.
     */
    static long of(double[] level, long timeMs, String series) {
        long hash = Likeness.isNoise(level) ? 1 : mix(timeMs, series.hashCode());
        for (double value : level) {
            hash = Long.rotateLeft((hash ^ (long) Math.rint(value * STEPS_PER_DB)) * 0x9E3779B97F4A7C15L, 29);
        }
        return mix(hash, level.length);
    }

    @Override
    public Key key() {
        return key;
    }

    /** Takes the fields of any number of sweeps: fingerprint, time, the file's number and the index in the file. */
    void add(long... fields) {
        if (size + fields.length > sweeps.length) {
            sweeps = Arrays.copyOf(sweeps, size + size / 2 + fields.length);
        }
        System.arraycopy(fields, 0, sweeps, size, fields.length);
        size += fields.length;
    }

    @Override
    public Fingerprints merge(Partial partial) {
        Fingerprints other = (Fingerprints) partial;
        add(Arrays.copyOf(other.sweeps, other.size));
        return this;
    }

    /** Of equal sweeps the earliest counts, with the traces that its file holds beside it. */
    void findCopies(RuleFiles files, Screening found) {
        Comparator<Integer> earlier =
                Comparator.<Integer>comparingLong(at -> sweeps[at + TIME]).thenComparingLong(at -> sweeps[at + FILE]);
        Map<Long, Integer> originals = new HashMap<>();
        for (int at = 0; at < size; at += FIELDS) {
            originals.merge(sweeps[at + PRINT], at, BinaryOperator.minBy(earlier));
        }
        for (int at = 0; at < size; at += FIELDS) {
            if (earlier.compare(at, originals.getOrDefault(sweeps[at + PRINT], at)) > 0) {
                found.addCopy(
                        key.rule(), files.readable.get((int) sweeps[at + FILE]).path(), sweeps[at + INDEX]);
            }
        }
    }
}
