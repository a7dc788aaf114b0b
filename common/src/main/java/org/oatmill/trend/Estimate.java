package org.oatmill.trend;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * A coefficient with its standard error, to be judged by Student's t.
 *
 * @param scatterDb the standard deviation of one observation
 */
record Estimate(double value, double error, int dof, double scatterDb) {
    private static final Map<Integer, Double> FACTORS_95 = new ConcurrentHashMap<>();

    /** The size in standard errors. */
    double strength() {
        return Math.abs(value) / error;
    }

    /** Two-sided. */
    double pValue() {
        return 2 * student(dof).cumulativeProbability(-strength());
    }

    /** Half the width of the two-sided 95 % interval. */
    double halfWidth() {
        return error * FACTORS_95.computeIfAbsent(dof, key -> student(key).inverseCumulativeProbability(0.975));
    }

    /** As it would be with a scatter that is larger by a factor. */
    Estimate noisierBy(double factor) {
        return new Estimate(value, factor * error, dof, factor * scatterDb);
    }

    /** With the scatter, and the degrees of freedom, of another estimate. */
    Estimate withScatterOf(Estimate other) {
        return new Estimate(value, error / scatterDb * other.scatterDb, other.dof, other.scatterDb);
    }

    /** With a further, independent variance, by the Welch–Satterthwaite formula. It gains no degrees of freedom. */
    Estimate widenedBy(Scatter more) {
        if (more.variance() == 0) {
            return this;
        }
        double own = error * error;
        double total = own + more.variance();
        double effective = total * total / (own * own / dof + more.variance() * more.variance() / more.dof());
        return new Estimate(value, Math.sqrt(total), (int) Math.max(1, Math.min(dof, effective)), scatterDb);
    }

    private static TDistribution student(int dof) {
        return new TDistribution(null, dof);
    }
}
