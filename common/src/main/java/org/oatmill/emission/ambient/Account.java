package org.oatmill.emission.ambient;

import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.oatmill.archive.SweepSet;
import org.oatmill.table.Row;

/**
 * What became of one rule's files and sweeps.
 *
 * @deprecated {@link AmbientSummary} takes {@link SweepCounts}
 */
@Deprecated
public final class Account implements Serializable {
    private static final long serialVersionUID = 1L;

    final SweepCounts counts;

    private Account(int rule, Collection<Ledger> ledgers) {
        counts = ledgers.stream()
                .filter(ledger -> ledger.key().rule() == rule)
                .map(ledger -> ledger.counts)
                .findAny()
                .orElse(new SweepCounts(rule));
    }

    /** One account for each rule of the plan. */
    public static List<Account> all(AmbientPlan plan, Collection<Ledger> ledgers) {
        return IntStream.range(0, plan.rules())
                .mapToObj(rule -> new Account(rule, ledgers))
                .toList();
    }

    /** The rows of the inputs table for one rule. */
    public static List<Row> inputs(AmbientPlan plan, Ledger ledger, SweepSet references) {
        return ledger.counts.inputs(plan, references);
    }

    /** The number of its rule in the plan. */
    public int rule() {
        return counts.key().rule();
    }
}
