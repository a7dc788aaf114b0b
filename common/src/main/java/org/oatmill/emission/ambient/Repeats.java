package org.oatmill.emission.ambient;

import java.io.Serializable;
import java.util.TreeSet;

/**
 * The sweeps to pass over because another copy of their log has them too.
 *
 * @deprecated {@link Screening} finds and holds the copies
 */
@Deprecated
public final class Repeats implements Serializable {
    private static final long serialVersionUID = 1L;

    final Screening known = new Screening();

    /** None. */
    public Repeats() {}

    /** Takes all marks of one fingerprint. The file whose path sorts first keeps its sweep. */
    public void add(Iterable<Overlaps.Mark> copies) {
        TreeSet<String> paths = new TreeSet<>();
        copies.forEach(mark -> paths.add(mark.path()));
        for (Overlaps.Mark mark : copies) {
            if (!mark.path().equals(paths.first())) {
                known.addCopy(mark.rule(), mark.path(), mark.traceIndex());
            }
        }
    }

    public void addAll(Repeats other) {
        known.merge(other.known);
    }

    public boolean isEmpty() {
        return !known.hasCopies();
    }
}
