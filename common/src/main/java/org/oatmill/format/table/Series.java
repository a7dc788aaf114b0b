package org.oatmill.format.table;

import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.lang3.ArrayUtils;
import org.oatmill.sweep.Polarization;
import org.oatmill.text.Internal;

/** A column over its frequencies, or the part of it that has one label. */
@Internal
public record Series(
        String title,
        String heading,
        String name,
        String unit,
        double[] frequencies,
        boolean inHertz,
        double[] values,
        boolean correction,
        Set<Polarization> polarizations) {
    Series named(String newName) {
        return new Series(title, newName, newName, unit, frequencies, inHertz, values, correction, polarizations);
    }

    Series followedBy(Series next) {
        Set<Polarization> named = new TreeSet<>(polarizations);
        named.addAll(next.polarizations);
        return new Series(
                title,
                heading,
                name,
                unit,
                ArrayUtils.addAll(frequencies, next.frequencies),
                inHertz,
                ArrayUtils.addAll(values, next.values),
                correction,
                named);
    }
}
