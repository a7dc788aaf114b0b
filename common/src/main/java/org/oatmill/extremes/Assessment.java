package org.oatmill.extremes;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;

/** One application of a {@link TailRule}: the choice of the model, the checks, and the fallback. */
final class Assessment {
    /** The level of each test. A site has thousands of series, and each false flag may cost one of them. */
    static final double TEST_LEVEL = 0.005;
    /** The square of the normal variate that is exceeded with that probability. */
    private static final double HEAVIER_TAIL_DEVIANCE = 6.635;

    private static final double HEAVY_SHAPE = 0.5;
    private static final int FEWEST_VALUES = 10;

    private final TailRule rule;
    private final Sample sample;
    private final BlockMaxima maxima;
    private final Rounding rounding;
    /** The GEV or GPD by maximum likelihood, with rounded values spread over their step. */
    private final Fit general;
    /** Likewise for the model that is named or chosen. */
    private final Fit tested;

    private final double gumbelDeviance;

    Assessment(TailRule rule, Sample sample, BlockMaxima maxima) {
        this.rule = rule;
        this.sample = sample;
        this.maxima = maxima;
        rounding = Rounding.of(sample, rule.coarsestStep());
        Sample spread = rounding.spread(sample);
        general = new Fit(spread, sample.isPeaks() ? Model.GPD : Model.GEV, Estimator.MAXIMUM_LIKELIHOOD);
        if (sample.isPeaks()) {
            gumbelDeviance = Double.NaN;
            tested = general;
        } else {
            Fit gumbel = new Fit(spread, Model.GUMBEL, Estimator.MAXIMUM_LIKELIHOOD);
            gumbelDeviance = Math.max(0, 2 * (gumbel.negativeLogLikelihood() - general.negativeLogLikelihood()));
            tested = rule.model() == Model.GUMBEL || (isAuto() && suffices(gumbel)) ? gumbel : general;
        }
    }

    private boolean isAuto() {
        return rule.model() == Model.AUTO;
    }

    private boolean suffices(Fit gumbel) {
        return general.status() == FitStatus.REGULAR
                && gumbelDeviance < ProfileLimit.DEVIANCE
                && andersonDarling(gumbel) <= criticalValue(gumbel)
                && maximumProbability(gumbel) >= TEST_LEVEL;
    }

    TailEstimate estimate() {
        double period = rule.returnPeriod();
        Sample values = isAuto() ? tested.sample() : sample;
        boolean same = rule.estimator() == Estimator.MAXIMUM_LIKELIHOOD && (isAuto() || rounding.step() == 0);
        Fit fit = same ? tested : new Fit(values, tested.model(), rule.estimator());
        Interval limits = fit.limits(period);
        if (isAuto() && fit.model() == Model.GUMBEL) {
            // Failing to reject shape 0 does not show that it is 0, so the limits must allow for the other shapes.
            Interval wide = general.limits(period);
            limits = new Interval(Math.min(limits.lower(), wide.lower()), Math.max(limits.upper(), wide.upper()));
        }
        Diagnostics checks = new Diagnostics(
                rounding.step(),
                andersonDarling(tested),
                criticalValue(tested),
                gumbelDeviance,
                maximumProbability(fit),
                exceedanceProbability(limits.upper()),
                Trend.of(maxima));
        Set<Flag> flags = flags(fit, checks);
        boolean rising = flags.contains(Flag.TREND) && checks.trend().score() > 0;
        DataBound data = DataBound.of(maxima, rule, rising ? checks.trend().slopePerBlock() : 0);
        if (isAuto() && !flags.isEmpty()) {
            return new TailEstimate(
                    Model.EMPIRICAL, fit, data.level(), Double.NaN, data.upperBound(), flags, data, checks);
        }
        // A rare source leaves too few values to fail a test, and the fit bends only part of the way towards them.
        double upper = isAuto() && data.observed() > limits.upper() ? data.observed() : limits.upper();
        return new TailEstimate(fit.model(), fit, fit.returnLevel(period), limits.lower(), upper, flags, data, checks);
    }

    private Set<Flag> flags(Fit fit, Diagnostics checks) {
        double period = rule.returnPeriod();
        Set<Flag> flags = EnumSet.noneOf(Flag.class);
        if (fit.status() == FitStatus.DEGENERATE
                || !fit.hasLikelihoodMaximum()
                || tested.status() == FitStatus.DEGENERATE) {
            flags.add(Flag.DEGENERATE);
        }
        if (fit.status() == FitStatus.NONREGULAR || tested.status() == FitStatus.NONREGULAR) {
            flags.add(Flag.NONREGULAR);
        }
        if (fit.parameters().shape() > HEAVY_SHAPE) {
            flags.add(Flag.HEAVY_TAIL);
        }
        boolean heavier = fit.model() == Model.GUMBEL
                && general.parameters().shape() > 0
                && gumbelDeviance > HEAVIER_TAIL_DEVIANCE;
        if (heavier
                || checks.andersonDarling() > checks.criticalValue()
                || checks.maximumProbability() < TEST_LEVEL
                || checks.exceedanceProbability() < TEST_LEVEL) {
            flags.add(Flag.POOR_FIT);
        }
        if (checks.trend().probability() < TEST_LEVEL) {
            flags.add(Flag.TREND);
        }
        if (rounding.distinct() == 2 || (!isAuto() && isMovedByRounding(fit))) {
            flags.add(Flag.COARSE);
        }
        if (sample.size() < FEWEST_VALUES || Double.isNaN(sample.variateOfPeriod(period))) {
            flags.add(Flag.FEW_VALUES);
        }
        return flags;
    }

    /** A fine step can move the level of a heavy tail by many steps, but not by a standard error. */
    private boolean isMovedByRounding(Fit fit) {
        if (rounding.step() == 0) {
            return false;
        }
        Fit spread = new Fit(tested.sample(), fit.model(), fit.estimator());
        double level = spread.returnLevel(rule.returnPeriod());
        double error = Math.abs(level - spread.parameters().location()) / Math.sqrt(sample.size());
        return Math.abs(fit.returnLevel(rule.returnPeriod()) - level) > rounding.step() + error;
    }

    private double andersonDarling(Fit fit) {
        return fit.status() == FitStatus.DEGENERATE
                ? Double.NaN
                : AndersonDarling.statistic(fit.sample(), fit.parameters(), rounding.step() / 2);
    }

    private static double criticalValue(Fit fit) {
        return fit.status() == FitStatus.DEGENERATE
                ? Double.NaN
                : AndersonDarling.criticalValue(fit.model(), fit.parameters().shape());
    }

    private double maximumProbability(Fit fit) {
        if (fit.status() == FitStatus.DEGENERATE) {
            return Double.NaN;
        }
        double variate = fit.parameters().variate(sample.largest(1) - rounding.step() / 2);
        return -Math.expm1(sample.size() * sample.logBelow(variate));
    }

    private double exceedanceProbability(double upperLimit) {
        if (Double.isNaN(upperLimit)) {
            return Double.NaN;
        }
        int above = (int) Arrays.stream(maxima.sample().sorted())
                .filter(level -> level - rounding.step() / 2 > upperLimit)
                .count();
        return DataBound.atLeast(above, maxima.size(), 1 / rule.returnPeriod());
    }
}
