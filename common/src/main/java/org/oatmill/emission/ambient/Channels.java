package org.oatmill.emission.ambient;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;
import org.oatmill.sweep.Band;

/** Channels of equal width w: channel n spans [n·w, (n + 1)·w). */
record Channels(double widthHz) implements Serializable {
    long numberOf(double frequencyHz) {
        long number = (long) Math.floor(frequencyHz / widthHz);
        // A point on an edge can lie just under it after conversion from another unit.
        return startHz(number + 1) - frequencyHz <= 1e-13 * frequencyHz ? number + 1 : number;
    }

    double startHz(long number) {
        return Math.rint(number * widthHz * 1e3) / 1e3;
    }

    Band band(long number) {
        return new Band(startHz(number), startHz(number + 1));
    }

    /** The runs of neighbours among some channels, ascending. */
    List<Band> runs(Collection<Long> numbers) {
        TreeSet<Long> sorted = new TreeSet<>(numbers);
        List<Band> runs = new ArrayList<>();
        for (long number : sorted) {
            double fromHz =
                    sorted.contains(number - 1) ? runs.remove(runs.size() - 1).startHz() : startHz(number);
            runs.add(new Band(fromHz, startHz(number + 1)));
        }
        return runs;
    }
}
