package org.oatmill.antenna;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.oatmill.table.Row;
import org.oatmill.text.Words;
import org.oatmill.uncertainty.Budget;
import org.oatmill.uncertainty.Uncertainty;

/**
 * From the budget of one pair to the uncertainty of a factor. Three pairs are taken as independent, and each enters
 * with the sensitivity ±½: u = ½ √(u12² + u13² + u23²) (JCGM 100:2008). A budget with a scale is the factor's own.
 */
record FactorBudget(Optional<Budget> budget, List<AntennaPair> pairs) {

    private boolean propagates() {
        return pairs.size() == 3 && budget.filter(stated -> stated.scale() == 1).isPresent();
    }

    /** Fills in a row of the uncertainty table for one of the frequencies; false if it is not evaluated. */
    boolean fill(int index, Row row) {
        List<Uncertainty> parts =
                pairs.stream().map(pair -> pair.uncertainty(index)).toList();
        if (!parts.stream().allMatch(Uncertainty::isEvaluated)) {
            return false;
        }
        double weight = propagates() ? 0.25 : 1.0 / parts.size();
        List<String> terms = budget.orElseThrow().terms();
        double variance = weight * sum(parts, part -> part.combined() * part.combined());
        double[] contributionDb = new double[terms.size()];
        double[] share = new double[terms.size()];
        Arrays.setAll(
                contributionDb, n -> Math.sqrt(weight * sum(parts, part -> Math.pow(part.contributions()[n], 2))));
        Arrays.setAll(
                share,
                n -> variance == 0
                        ? 0
                        : weight * sum(parts, part -> part.shares()[n] * part.combined() * part.combined()) / variance);
        // The pairs share their estimates of uncertainty, so combining them gains no degrees of freedom.
        Uncertainty leastKnown = Collections.min(parts, Comparator.comparingDouble(Uncertainty::dof));
        row.set("budget", budget.orElseThrow().name())
                .set("combined_db", Math.sqrt(variance))
                .set("dof", leastKnown.dof())
                .set("coverage_factor", leastKnown.coverageFactor())
                .set("expanded_db", leastKnown.coverageFactor() * Math.sqrt(variance))
                .set("terms", terms)
                .set("contribution_db", contributionDb)
                .set("share", share);
        return true;
    }

    private static double sum(List<Uncertainty> parts, ToDoubleFunction<Uncertainty> value) {
        return parts.stream().mapToDouble(value).sum();
    }

    Optional<String> sentence() {
        return budget.map(stated -> "uncertainty from the budget \"" + stated.name() + "\""
                + (propagates()
                        ? ", which holds for one pair; three independent pairs give √3/2 of it"
                        : stated.scale() == 1 ? "" : ", with its own scale of " + Words.number(stated.scale(), 3)));
    }
}
