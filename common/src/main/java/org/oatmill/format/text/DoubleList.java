package org.oatmill.format.text;

import java.util.Arrays;
import org.oatmill.text.Internal;

/** A growing list of primitive numbers. */
@Internal
public final class DoubleList {
    private double[] values;
    private int size;

    public DoubleList() {
        this(16);
    }

    public DoubleList(int capacity) {
        values = new double[Math.max(capacity, 1)];
    }

    public void add(double value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, 2 * size);
        }
        values[size++] = value;
    }

    /** The array behind the list, for a caller that writes so many more values itself and then resizes the list. */
    double[] withRoomFor(int more) {
        if (more > values.length - size) {
            values = Arrays.copyOf(values, Math.max(2 * values.length, size + more));
        }
        return values;
    }

    public double get(int index) {
        return values[index];
    }

    public int size() {
        return size;
    }

    public void resize(int newSize) {
        size = newSize;
    }

    public double[] toArray() {
        return Arrays.copyOf(values, size);
    }
}
