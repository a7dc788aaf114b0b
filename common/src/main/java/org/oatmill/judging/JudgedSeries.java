package org.oatmill.judging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import org.oatmill.campaign.AttachedBudget;
import org.oatmill.compliance.Result;
import org.oatmill.evidence.Traced;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.table.Row;
import org.oatmill.uncertainty.DecisionRule;
import org.oatmill.uncertainty.MonteCarloCheck;
import org.oatmill.uncertainty.Tolerance;
import org.oatmill.uncertainty.Uncertainty;

/** A series with the uncertainty and the decision at each of its points. */
final class JudgedSeries {
    private static final Flaw UNSTATED_REPEATS =
            Code.INPUT_UNCLEAR.flaw("several files have this geometry and not all of them pass; say with"
                    + " the key repeats whether they are a height scan"
                    + " (scan), to be averaged (mean) or each to pass (worst)");

    final PlaceSeries series;
    final AttachedBudget budget;
    final Uncertainty[] uncertainty;
    final Status[] status;

    private final DecisionRule rule;
    private final Tolerance tolerance;
    /** For each point, why it is undecided. */
    private final List<List<Flaw>> doubts = new ArrayList<>();

    /** The decision on a point, the worse ones last. */
    enum Status {
        NO_VALUE,
        EXCLUDED,
        PASS,
        CONDITIONAL_PASS,
        UNDECIDED,
        CONDITIONAL_FAIL,
        FAIL;

        boolean fails() {
            return this == FAIL || this == CONDITIONAL_FAIL;
        }
    }

    JudgedSeries(
            PlaceSeries series,
            AttachedBudget budget,
            DecisionRule rule,
            Tolerance tolerance,
            List<Requirements.Exclusion> exclusions) {
        this.series = series;
        this.budget = budget;
        this.rule = rule;
        this.tolerance = tolerance;
        uncertainty = new Uncertainty[series.frequencyHz.length];
        Arrays.setAll(uncertainty, i -> budget.at(series.frequencyHz[i], measuredDb(i), repeatsDb(i)));
        status = new Status[uncertainty.length];
        for (int i = 0; i < status.length; i++) {
            double frequencyHz = series.frequencyHz[i];
            boolean excluded = exclusions.stream()
                    .anyMatch(exclusion -> exclusion.holdsFor(series.place.polarization())
                            && exclusion.band().contains(frequencyHz));
            List<Flaw> reasons = new ArrayList<>();
            status[i] =
                    Double.isNaN(series.valueDb[i]) ? Status.NO_VALUE : excluded ? Status.EXCLUDED : decide(i, reasons);
            doubts.add(status[i] == Status.UNDECIDED ? reasons : List.of());
        }
    }

    private double measuredDb(int index) {
        return series.columns.getOrDefault("measured_db", series.valueDb)[index];
    }

    private double[] repeatsDb(int index) {
        return series.repeatsDb[index];
    }

    /** Whether a point passes as the mean of sweeps of which one lies outside the tolerance. */
    boolean passesOnlyAsMean(int index) {
        double expectedDb = measuredDb(index) - series.valueDb[index];
        return (status[index] == Status.PASS || status[index] == Status.CONDITIONAL_PASS)
                && series.isMean
                && Arrays.stream(repeatsDb(index)).anyMatch(readingDb -> tolerance.margin(readingDb - expectedDb) < 0);
    }

    private Status decide(int index, List<Flaw> reasons) {
        double valueDb = series.valueDb[index];
        Status plain = decide(valueDb, index);
        if (plain == Status.UNDECIDED) {
            reasons.add(Code.UNCERTAINTY_MISSING.flaw(
                    "the decision rule needs an uncertainty, but " + uncertainty[index].cause()));
        }
        double lowestDb = valueDb;
        double highestDb = valueDb;
        double[] ifScanDb = series.unstatedRepeatsDb;
        if (plain.fails() && ifScanDb != null && !decide(ifScanDb[index], index).fails()) {
            reasons.add(UNSTATED_REPEATS);
            return Status.UNDECIDED;
        }
        for (PlaceSeries.Doubt doubt : series.doubts) {
            if (doubt.at(index)) {
                reasons.add(doubt.reason());
                lowestDb -= doubt.belowDb()[index];
                highestDb += doubt.aboveDb()[index];
            }
        }
        if (reasons.isEmpty()) {
            return plain;
        }
        // The most favourable value that the doubts allow is the one nearest to no deviation.
        Status atBest = decide(Math.max(lowestDb, Math.min(highestDb, 0)), index);
        return atBest.fails() ? atBest : Status.UNDECIDED;
    }

    /** Outside the tolerance every rule fails, so that much is known even without an uncertainty. */
    private Status decide(double valueDb, int index) {
        Status decided = Status.valueOf(
                rule.decide(valueDb, tolerance, uncertainty[index]).name());
        return decided == Status.UNDECIDED && tolerance.margin(valueDb) < 0 ? Status.FAIL : decided;
    }

    Set<Flaw> doubts() {
        Set<Flaw> distinct = new LinkedHashSet<>();
        doubts.forEach(distinct::addAll);
        return distinct;
    }

    IntPredicate inDoubt(Flaw doubt) {
        return i -> doubts.get(i).contains(doubt);
    }

    /** How far a point lies from where the decision rule turns a pass into a failure. */
    double decisionMarginDb(int index) {
        double marginDb = tolerance.margin(series.valueDb[index]);
        return rule.kind() == DecisionRule.Kind.GUARD_BAND
                ? marginDb - rule.r() * uncertainty[index].expanded()
                : marginDb;
    }

    /** Whether a point passes only because an echo was gated out. */
    boolean passesOnlyGated(int index) {
        double[] ungatedDb = series.columns.get(PlaceSeries.UNGATED);
        return ungatedDb != null
                && (status[index] == Status.PASS || status[index] == Status.CONDITIONAL_PASS)
                && decide(ungatedDb[index], index).fails();
    }

    Optional<MonteCarloCheck> monteCarlo(int index) {
        return budget.monteCarlo(series.frequencyHz[index], measuredDb(index), repeatsDb(index));
    }

    void addRows(Result result, Criterion criterion) {
        Row template = series.place.describe(result.row(criterion.table()));
        if (template.table().has("recomputed")) {
            template.set("recomputed", !series.source.isComputed());
        }
        Row budgeted = series.place.describe(result.row("uncertainty"));
        series.terms
                .rows(series.place.describe(result.row(Traced.TABLE)), series.frequencyHz)
                .forEach(result::add);
        for (int point = 0; point < status.length; point++) {
            int i = point;
            if (status[i] == Status.NO_VALUE) {
                continue;
            }
            Row row = template.copy()
                    .set("frequency_hz", series.frequencyHz[i])
                    .set(criterion.column(), series.valueDb[i])
                    .set("expanded_db", uncertainty[i].expanded())
                    .set("status", status[i]);
            series.columns.forEach((column, values) -> row.set(column, values[i]));
            result.add(row);
            if (uncertainty[i].isEvaluated()) {
                result.add(budget.describe(uncertainty[i], budgeted.copy().set("frequency_hz", series.frequencyHz[i])));
            }
        }
    }
}
