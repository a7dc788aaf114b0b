package org.oatmill.format.table;

import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.apache.commons.lang3.ArrayUtils;
import org.oatmill.format.text.Heading;
import org.oatmill.format.trace.HeaderSettings;
import org.oatmill.sweep.Polarization;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.Internal;

/** A column over its frequencies, or the part of it that has one label. */
@Internal
public record Series(
        Origin origin,
        String heading,
        String name,
        String unit,
        double[] frequencies,
        double[] values,
        Set<Polarization> polarizations,
        Consumer<Sweep.Builder> details) {
    /**
     * What all series of one table share.
     *
     * @param settings those above the table
     * @param inHertz whether the frequencies have a unit
     * @param named whether a heading or a unit in the rows says that they are frequencies
     * @param listed whether the table is a list of results
     */
    record Origin(String title, HeaderSettings settings, boolean inHertz, boolean named, boolean listed) {}

    public String title() {
        return origin.title;
    }

    boolean inHertz() {
        return origin.inHertz;
    }

    boolean isCorrection() {
        return !origin.listed && new Heading(heading, unit, Double.NaN).namesCorrection();
    }

    Series with(String newName, String newUnit, double[] newValues) {
        return new Series(origin, newName, newName, newUnit, frequencies, newValues, polarizations, details);
    }

    /** Whether the other goes on with this one, on the next page or in the next pair of columns. */
    boolean isContinuedBy(Series next) {
        return (next.title().isEmpty()
                        || next.title().equals(title())
                        || TableFinder.PAGE.matcher(next.title()).matches())
                && !origin.listed
                && inHertz() == next.inHertz()
                && next.frequencies[0] >= frequencies[frequencies.length - 1]
                && next.frequencies[0] > frequencies[0];
    }

    Series followedBy(Series next) {
        Set<Polarization> named = new TreeSet<>(polarizations);
        named.addAll(next.polarizations);
        return new Series(
                origin,
                heading,
                name,
                unit,
                ArrayUtils.addAll(frequencies, next.frequencies),
                ArrayUtils.addAll(values, next.values),
                named,
                details);
    }
}
