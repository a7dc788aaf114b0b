package org.oatmill.emission.ambient;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.oatmill.sweep.Sweep;

/**
 * Marks sweeps so that the copies in overlapping logs can be found.
 *
 * @deprecated {@link Screening} finds the copies
 */
@Deprecated
public final class Overlaps implements Serializable {
    private static final long serialVersionUID = 1L;

    private final HashSet<String> paths = new HashSet<>();

    /** A sweep in a log, with a text that its copies share and other sweeps do not. */
    public record Mark(String fingerprint, int rule, String path, long traceIndex) implements Serializable {}

    public Overlaps(Collection<Ledger> ledgers) {
        ledgers.stream()
                .map(ledger -> ledger.counts.paths(SweepCounts.Count.USED))
                .filter(used -> used.size() > 1)
                .forEach(paths::addAll);
    }

    /** The files that have to be searched for repeated sweeps. */
    public Set<String> paths() {
        return new HashSet<>(paths);
    }

    /** One mark for each rule that uses a sweep of a log. */
    public List<Mark> marks(AmbientPlan plan, String path, long traceIndex, Sweep sweep) {
        return plan.uses(path).stream()
                .filter(use -> Series.isOfLog(sweep))
                .map(use -> new Mark(
                        use.rule().number + " " + use.match().timeOf(sweep) + " "
                                + use.match().value("polarization") + " "
                                + Fingerprints.of(sweep.level(), 0, Arrays.toString(sweep.frequencyHz())),
                        use.rule().number,
                        path,
                        traceIndex))
                .toList();
    }
}
