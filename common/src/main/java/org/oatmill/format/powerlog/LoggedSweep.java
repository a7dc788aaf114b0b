package org.oatmill.format.powerlog;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.oatmill.format.text.DoubleList;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.text.WrittenTime;

/** The rows of a power log that belong to one sweep, while they are being gathered. */
final class LoggedSweep {
    final DoubleList levels = new DoubleList();

    long number;
    long points;
    boolean decimals;

    @Nullable
    WrittenTime time;

    /** The first fault in the stamp or the levels. */
    @Nullable
    ReadFailure damage;

    private final DoubleList hops = new DoubleList();
    private final DoubleList lines = new DoubleList();
    private final Set<Double> lowsHz = new HashSet<>();
    private double[] expected = new double[0];
    private boolean asExpected;
    private int lowestRow;
    private @Nullable WrittenTime lowestRowTime;

    /** Empties it for the sweep with this number, whose rows should be those of the given layout. */
    void reset(long newNumber, @Nullable HopLayout layout) {
        number = newNumber;
        points = 0;
        lowestRow = 0;
        time = null;
        damage = null;
        levels.resize(0);
        hops.resize(0);
        lines.resize(0);
        lowsHz.clear();
        expected = layout == null ? new double[0] : layout.hops();
        asExpected = true;
    }

    void addRow(double lowHz, double highHz, double stepHz, int values, long line) {
        int at = hops.size();
        hops.add(lowHz);
        hops.add(highHz);
        hops.add(stepHz);
        hops.add(values);
        lines.add((double) line);
        for (int i = at; i < hops.size() && asExpected; i++) {
            asExpected = i < expected.length && hops.get(i) == expected[i];
        }
        points += HopLayout.hasSurplus(highHz - lowHz, stepHz, values) ? values - 1 : values;
    }

    /**
     * Whether a row starts the next sweep: its low has come round again, or it falls back by more than interleaving
     * does. The bands of hackrf_sweep may come in any order, so there a fall says nothing.
     */
    boolean endsBefore(double lowHz, double highHz) {
        int at = hops.size();
        if (at == 0 || (asExpected && at < expected.length && lowHz == expected[at])) {
            return false;
        }
        if (lowHz == hops.get(0) || (expected.length > 0 && lowHz == expected[0])) {
            return true;
        }
        double widthHz = highHz - lowHz;
        if (widthHz != HopLayout.HACKRF_WIDTH_HZ
                && (lowHz < hops.get(0) || lowHz < hops.get(at - HopLayout.FIELDS) - 1.5 * widthHz)) {
            return true;
        }
        for (int row = lowsHz.size(); row < rows(); row++) {
            lowsHz.add(hops.get(HopLayout.FIELDS * row));
        }
        return lowsHz.contains(lowHz);
    }

    boolean isBelowAllRows(double lowHz) {
        return lowHz < hops.get(HopLayout.FIELDS * lowestRow);
    }

    /** Notes that the next row is the lowest so far. */
    void markLowestRow(@Nullable WrittenTime stamp) {
        lowestRow = rows();
        lowestRowTime = stamp;
    }

    /**
     * How many of the first rows belong to the sweep before. A band is swept upwards, so a sweep never starts with a
     * row that another of its rows adjoins from below.
     */
    int rowsOfEarlierSweep() {
        return IntStream.range(1, rows()).anyMatch(row -> hops.get(HopLayout.FIELDS * row + 1) == hops.get(0))
                ? lowestRow
                : 0;
    }

    /** The next sweep, made of the lowest row and those after it. */
    LoggedSweep fromLowestRow() {
        LoggedSweep rest = new LoggedSweep();
        rest.reset(number + 1, null);
        rest.decimals = decimals;
        rest.time = lowestRowTime;
        rest.damage = damage;
        int dropped = 0;
        for (int row = 0; row < rows(); row++) {
            int at = HopLayout.FIELDS * row;
            if (row < lowestRow) {
                dropped += (int) hops.get(at + 3);
            } else {
                rest.addRow(hops.get(at), hops.get(at + 1), hops.get(at + 2), (int) hops.get(at + 3), line(row));
            }
        }
        for (int i = dropped; i < levels.size(); i++) {
            rest.levels.add(levels.get(i));
        }
        return rest;
    }

    /** Whether it has exactly the rows of the layout that it was reset with. */
    boolean isAsExpected() {
        return asExpected && hops.size() == expected.length;
    }

    int rows() {
        return lines.size();
    }

    long line(int row) {
        return (long) lines.get(row);
    }

    HopLayout layout() {
        return HopLayout.of(hops.toArray(), decimals);
    }
}
