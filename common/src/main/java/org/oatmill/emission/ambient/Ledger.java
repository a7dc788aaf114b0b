package org.oatmill.emission.ambient;

/**
 * What became of the sweeps of one rule.
 *
 * @deprecated {@link Reduction#partials()} gives {@link SweepCounts}
 */
@Deprecated
public final class Ledger implements Partial {
    private static final long serialVersionUID = 1L;

    final SweepCounts counts;

    Ledger(SweepCounts counts) {
        this.counts = counts;
    }

    /** Whether the sweeps fall into so many series that none is assessed. */
    public boolean isScattered() {
        return counts.isScattered();
    }

    @Override
    public Key key() {
        return counts.key();
    }

    @Override
    public Ledger merge(Partial partial) {
        counts.merge(((Ledger) partial).counts);
        return this;
    }
}
