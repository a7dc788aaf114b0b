package org.oatmill.emission.ambient;

import java.io.Serializable;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.oatmill.text.Internal;

/** What a reduction has to know from an earlier one: the copies, the usual levels, and the thresholds of peaks. */
@Internal
public final class Screening implements Serializable {
    private static final long serialVersionUID = 1L;

    final HashMap<Partial.Key, UsualLevels> usualLevels = new HashMap<>();
    final HashMap<Partial.Key, Double> thresholds = new HashMap<>();

    /** The indexes of the sweeps that are copies of others. */
    private final HashMap<RuleAndPath, BitSet> copies = new HashMap<>();

    private final HashMap<Integer, SweepCounts> counts = new HashMap<>();

    private record RuleAndPath(int rule, String path) implements Serializable {}

    /** The last reduction of the sweeps, and what it showed. */
    public record Settled<P>(P partials, Screening screening) {}

    /** Knows nothing. */
    public Screening() {}

    /**
     * Reduces the sweeps as often as it takes: once, a second time if some have to be left out, and once more to
     * gather the peaks above automatic thresholds.
     */
    public static <P> Settled<P> settle(Function<Screening, P> reduce, Function<P, Screening> screen) {
        Screening known = new Screening();
        P partials = reduce.apply(known);
        Screening found = screen.apply(partials);
        if (found.hasCopies() || !found.usualLevels.isEmpty()) {
            known = new Screening().merge(found);
            known.thresholds.clear();
            known.counts.clear();
            partials = reduce.apply(known);
            found = screen.apply(partials);
        }
        if (!found.thresholds.isEmpty()) {
            Screening withThresholds = new Screening().merge(known);
            withThresholds.thresholds.putAll(found.thresholds);
            partials = reduce.apply(withThresholds);
        }
        return new Settled<>(partials, found);
    }

    /** What some partial results show, each of which has been merged with all others of its key. */
    public static Screening of(AmbientPlan plan, Iterator<Partial> partials) {
        Screening found = new Screening();
        partials.forEachRemaining(partial -> {
            Partial.Key key = partial.key();
            if (partial instanceof ChannelHistory history) {
                history.automaticThreshold(plan).ifPresent(level -> found.thresholds.put(key, level));
            } else if (partial instanceof ProfileSample sample
                    && plan.rule(key.rule()).keepOutages.isEmpty()) {
                sample.levelsToCheck().ifPresent(usual -> found.usualLevels.put(key, usual));
            } else if (partial instanceof Fingerprints prints) {
                prints.findCopies(plan.files(key.rule()), found);
            } else if (partial instanceof SweepCounts ofRule) {
                found.counts.put(key.rule(), ofRule);
            }
        });
        return found;
    }

    void addCopy(int rule, String path, long traceIndex) {
        if (traceIndex < Integer.MAX_VALUE) {
            copies.computeIfAbsent(new RuleAndPath(rule, path), file -> new BitSet())
                    .set((int) traceIndex);
        }
    }

    boolean isCopy(int rule, String path, long traceIndex) {
        BitSet ofFile = copies.get(new RuleAndPath(rule, path));
        return ofFile != null && traceIndex < Integer.MAX_VALUE && ofFile.get((int) traceIndex);
    }

    boolean hasCopies() {
        return !copies.isEmpty();
    }

    /** Adds another to this one, and returns this one. */
    public Screening merge(Screening other) {
        other.copies.forEach((file, more) ->
                copies.computeIfAbsent(file, key -> new BitSet()).or(more));
        usualLevels.putAll(other.usualLevels);
        thresholds.putAll(other.thresholds);
        counts.putAll(other.counts);
        return this;
    }

    /** One for each rule of the plan, even if it has no sweeps. */
    public List<SweepCounts> counts(AmbientPlan plan) {
        return IntStream.range(0, plan.rules())
                .mapToObj(rule -> counts.getOrDefault(rule, new SweepCounts(rule)))
                .toList();
    }
}
