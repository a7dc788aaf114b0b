package org.oatmill.judging;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.oatmill.campaign.AttachedBudget;
import org.oatmill.compliance.Result;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Placement;
import org.oatmill.finding.Scope;
import org.oatmill.finding.Showing;
import org.oatmill.judging.JudgedSeries.Status;
import org.oatmill.sweep.Band;
import org.oatmill.table.Row;
import org.oatmill.text.Words;
import org.oatmill.uncertainty.DecisionRule;
import org.oatmill.uncertainty.Tolerance;

/** From the results of a campaign to its reasons, its worst point and its rows. */
final class Judgement {
    private final Evaluation evaluation;
    private final Result result;
    private final Criterion criterion;
    private final DecisionRule rule;
    private final Tolerance tolerance;

    private record Point(JudgedSeries judged, int index) {
        Status status() {
            return judged.status[index];
        }

        double valueDb() {
            return judged.series.valueDb[index];
        }

        double frequencyHz() {
            return judged.series.frequencyHz[index];
        }
    }

    Judgement(Evaluation evaluation, Criterion criterion) {
        this.evaluation = evaluation;
        this.result = evaluation.result();
        this.criterion = criterion;
        this.rule = evaluation.requirements().decisionRule();
        this.tolerance = new Tolerance(criterion.lowerDb(), criterion.upperDb());
    }

    void judge(List<PlaceSeries> results) {
        List<Requirements.Exclusion> exclusions =
                evaluation.requirements().exclusions(evaluation.campaign().name());
        List<Point> points = new ArrayList<>();
        BandRows bands = new BandRows(evaluation, criterion);
        for (PlaceSeries series : results) {
            AttachedBudget budget = new AttachedBudget(evaluation.evidence(), series.source);
            JudgedSeries judged = new JudgedSeries(series, budget, rule, tolerance, exclusions);
            judged.addRows(result, criterion);
            bands.add(judged);
            List<Point> own = IntStream.range(0, series.frequencyHz.length)
                    .mapToObj(i -> new Point(judged, i))
                    .filter(point -> point.status() != Status.NO_VALUE)
                    .toList();
            explain(judged, own);
            points.addAll(own);
        }
        bands.finish();
        exclusions.forEach(exclusion -> explain(exclusion, points));
        points.removeIf(point -> point.status() == Status.EXCLUDED);

        new Coverage(evaluation, criterion, results).check();
        result.method("Tolerance " + criterion.limits() + " over "
                + evaluation.requirements().band() + ". " + criterion.describeSteps());
        result.method(rule.sentence());
        result.summary()
                .set("points", points.size())
                .set("tolerance_db", criterion.upperDb())
                .set("decision_rule", rule.kind())
                .set("uncertainty", "not evaluated");
        worst(points).ifPresent(worst -> summarize(worst, points));
    }

    /** Failing points come first, so that a doubtful one with a larger value does not hide them. */
    private Optional<Point> worst(List<Point> points) {
        return points.stream()
                .min(Comparator.comparing((Point point) -> !point.status().fails())
                        .thenComparingDouble(point -> tolerance.margin(point.valueDb())));
    }

    private void explain(JudgedSeries judged, List<Point> points) {
        PlaceSeries series = judged.series;
        List<Point> failing =
                points.stream().filter(point -> point.status().fails()).toList();
        worst(failing).ifPresent(worst -> {
            boolean outside = tolerance.margin(worst.valueDb()) < 0;
            boolean conditional = failing.stream().allMatch(point -> point.status() == Status.CONDITIONAL_FAIL);
            result.fail(
                    Code.OUT_OF_TOLERANCE
                            .flaw(series.place + ": " + criterion.value(worst.valueDb()) + " at "
                                    + Words.mhz(worst.frequencyHz())
                                    + (outside ? " exceeds " : " lies in the guard band of ") + criterion.limits()
                                    + (conditional ? " by less than the guard band (conditional fail)" : "") + "; "
                                    + Words.count(failing.size(), "point") + (failing.size() == 1 ? " fails" : " fail")
                                    + ", at "
                                    + Band.list(Band.where(series.frequencyHz, i -> judged.status[i].fails())))
                            .in(series.terms.files(i -> judged.status[i].fails())),
                    tolerance.margin(worst.valueDb()),
                    failed(judged));
        });
        for (Flaw doubt : judged.doubts()) {
            List<Band> bands = Band.where(series.frequencyHz, judged.inDoubt(doubt));
            result.add(doubt.saying(series.place + ": " + Band.list(bands) + " cannot be judged: " + doubt.text())
                    .in(series.terms.files(judged.inDoubt(doubt)))
                    .at(bands));
            result.show(Showing.OPEN, Scope.of(criterion.placement(series.place), bands));
        }
        result.show(
                Showing.EXCLUDED,
                Scope.of(criterion.placement(series.place), Band.where(series.frequencyHz, judged::passesOnlyGated)));
        if (!series.combination.isEmpty()) {
            result.method(series.place.measurement() + ": of several sweeps at one geometry, " + series.combination);
        }
        List<Band> averaged = Band.where(series.frequencyHz, judged::passesOnlyAsMean);
        if (!averaged.isEmpty()) {
            result.add(Code.CAVEAT
                    .flaw(series.place + ": the mean passes, but a single sweep exceeds " + criterion.limits() + " at "
                            + Band.list(averaged))
                    .at(averaged));
        }
        judged.budget.name().ifPresent(name -> {
            result.method(series.place.measurement() + ": uncertainty from the budget \"" + name + "\"");
            points.stream()
                    .map(point -> judged.uncertainty[point.index()].cause())
                    .filter(Objects::nonNull)
                    .forEach(cause -> result.add(Code.UNCERTAINTY_MISSING
                            .flaw("the uncertainty of " + series.place.measurement()
                                    + " is not evaluated at every point: " + cause)
                            .as(Effect.LIMITS)));
        });
    }

    /** A later sweep finds a failure again if its steps are no wider than the gap between the passing neighbours. */
    private Scope failed(JudgedSeries judged) {
        double[] f = judged.series.frequencyHz;
        return new Scope(Band.where(f, i -> judged.status[i].fails()).stream()
                        .map(band -> {
                            int below = ArrayUtils.indexOf(f, band.startHz()) - 1;
                            int above = ArrayUtils.lastIndexOf(f, band.stopHz()) + 1;
                            double stepHz = below < 0 || above == f.length ? Double.NaN : f[above] - f[below];
                            return new Scope.Part(criterion.placement(judged.series.place), band, stepHz);
                        })
                        .toList())
                .within(Scope.of(Placement.ANY, evaluation.requirements().band()));
    }

    private void explain(Requirements.Exclusion exclusion, List<Point> points) {
        String hidden = worst(points.stream()
                        .filter(point ->
                                exclusion.holdsFor(point.judged().series.place.polarization())
                                        && exclusion.band().contains(point.frequencyHz()))
                        .toList())
                .map(worst -> " (the worst value there is " + criterion.value(worst.valueDb()) + ")")
                .orElse("");
        result.add(Code.EXCLUDED
                .flaw(exclusion + " is excluded by the laboratory" + hidden + ": " + exclusion.reason())
                .at(List.of(exclusion.band())));
    }

    private void summarize(Point worst, List<Point> points) {
        JudgedSeries judged = worst.judged();
        Place place = judged.series.place;
        var uncertainty = judged.uncertainty[worst.index()];
        Status statement = points.stream()
                .map(Point::status)
                .max(Comparator.naturalOrder())
                .orElseThrow();
        Row summary = result.summary()
                .set("worst_db", worst.valueDb())
                .set("worst_frequency_hz", worst.frequencyHz())
                .set("worst_measurement", place.measurement())
                .set("worst_polarization", place.polarization().name())
                .set("worst_position", place.position())
                .set("worst_tx_height_m", place.txHeightM())
                .set("margin_db", tolerance.margin(worst.valueDb()))
                .set(
                        "decision_margin_db",
                        points.stream()
                                .mapToDouble(point -> point.judged().decisionMarginDb(point.index()))
                                .filter(Double::isFinite)
                                .min()
                                .orElse(Double.NaN))
                .set("statement", statement == Status.UNDECIDED ? null : statement);
        if (uncertainty.isEvaluated()) {
            summary.set("uncertainty", "evaluated")
                    .set("expanded_db", uncertainty.expanded())
                    .set("coverage_factor", uncertainty.coverageFactor())
                    .set("probability_of_conformity", tolerance.probabilityOfConformity(worst.valueDb(), uncertainty));
            judged.monteCarlo(worst.index()).ifPresent(check -> {
                summary.set("monte_carlo", check.status());
                if (!check.isAdequate()) {
                    result.add(Code.NOTE.flaw("At the worst point: " + check.sentence("dB")));
                }
            });
        }
        result.met("all " + points.size() + " points are within " + criterion.limits() + "; the worst is "
                + criterion.value(worst.valueDb()) + " at " + Words.mhz(worst.frequencyHz()) + " (" + place + ")");
        long conditional = points.stream()
                .filter(point -> point.status() == Status.CONDITIONAL_PASS)
                .count();
        if (conditional > 0) {
            result.met("the pass is conditional: the tolerance lies within the guard band of "
                    + Words.count(conditional, "point"));
        }
    }
}
