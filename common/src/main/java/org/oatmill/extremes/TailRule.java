package org.oatmill.extremes;

import java.io.Serializable;

/**
 * How to estimate a return level when nobody will look at the fit. Every fit is checked, and flagged when it cannot be
 * trusted. A named model is fitted to the values as they are and is never replaced. {@link Model#AUTO} spreads rounded
 * values over their step, takes the GPD for peaks, and for block maxima takes the Gumbel model unless the data prefer
 * the GEV; it replaces a flagged fit with {@link Model#EMPIRICAL}.
 *
 * @param returnPeriod in blocks, above 1
 * @param coarsestStep the widest gap between tied values that is still put down to rounding
 */
public record TailRule(Model model, Estimator estimator, double returnPeriod, double coarsestStep)
        implements Serializable {
    public TailRule {
        Parameters.checkedPeriod(returnPeriod);
        if (model == Model.EMPIRICAL) {
            throw new IllegalArgumentException("the model is EMPIRICAL; expected AUTO, GEV, GUMBEL or GPD");
        }
        if (!(coarsestStep >= 0 && Double.isFinite(coarsestStep))) {
            throw new IllegalArgumentException("the coarsest step is " + coarsestStep + "; expected 0 or more");
        }
    }

    /** A rule for levels in decibels, which instruments round to steps of 1 at most. */
    public static TailRule of(Model model, Estimator estimator, double returnPeriod) {
        return new TailRule(model, estimator, returnPeriod, 1);
    }

    /**
     * Whether so many of some blocks exceed a level that the return level must lie above it: the binomial test, at the
     * level of the tests of fit. It needs no model, and holds for any number of blocks.
     */
    public boolean isTooOften(int exceedances, int blocks) {
        return DataBound.atLeast(exceedances, blocks, 1 / returnPeriod) < Assessment.TEST_LEVEL;
    }

    /** From block maxima, with the model AUTO, GEV or GUMBEL. */
    public TailEstimate estimate(BlockMaxima maxima) {
        if (model == Model.GPD) {
            throw new IllegalArgumentException("the model GPD needs peaks, not block maxima");
        }
        return new Assessment(this, maxima.sample(), maxima).estimate();
    }

    /**
     * From peaks, with the model AUTO or GPD.
     *
     * @param maxima the block maxima of the same record. The trend test and the bound from the data use them, because
     *     peaks show neither a rising floor nor a level that stays high for weeks, which is a single cluster.
     */
    public TailEstimate estimate(Peaks peaks, BlockMaxima maxima) {
        if (model != Model.AUTO && model != Model.GPD) {
            throw new IllegalArgumentException("the model " + model + " needs block maxima, not peaks");
        }
        return new Assessment(this, peaks.sample(), maxima).estimate();
    }
}
