package org.oatmill.emission.product;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.oatmill.compliance.Result;
import org.oatmill.finding.Code;
import org.oatmill.sweep.Curve;
import org.oatmill.text.Words;
import org.oatmill.yaml.Setting;

/** Brings levels from the antenna to the distance at which the limit holds (CISPR 16-2-3:2006). */
final class Distance {
    private static final int FIT_DISTANCES = 3;

    private Distance() {}

    /**
     * Fills in the traces' conversion. It is NaN, and recorded as missing, where the standard allows none.
     *
     * @param limitExponent the n that the limit's own rules lay down, which no fitted line replaces; else NaN
     */
    static void convert(List<Trace> traces, double limitDistanceM, double limitExponent, Result result) {
        List<List<Trace>> groups = new ArrayList<>();
        for (Trace trace : traces) {
            if (!Double.isNaN(of(trace))) {
                byExponent(trace, limitDistanceM, limitExponent, result);
            }
            if (Double.isNaN(limitExponent)
                    && trace.match.captures().containsKey("distance_m")
                    && !trace.rule.substitution.isPresent()) {
                groups.stream()
                        .filter(group -> group.get(0)
                                .matches(trace, "distance_m", "azimuth_deg", "rx_height_m", "time", "repeat"))
                        .findFirst()
                        .ifPresentOrElse(group -> group.add(trace), () -> groups.add(new ArrayList<>(List.of(trace))));
            }
        }
        groups.forEach(group -> fit(group, limitDistanceM, result));
    }

    private static double of(Trace trace) {
        return trace.position.distanceM();
    }

    /** E_std = E + 20 n lg(d / d_std). */
    private static void byExponent(Trace trace, double limitDistanceM, double limitExponent, Result result) {
        double distanceM = of(trace);
        double stated = trace.rule.substitution.isPresent() ? 1 : trace.rule.distanceExponent;

        // Unless the rule says which it is, the exponent that gives the higher level holds.
        double middle = !Double.isNaN(limitExponent)
                ? limitExponent
                : trace.rule.inSitu.orElse(distanceM < limitDistanceM) ? inSituExponent(distanceM, limitDistanceM) : 1;
        boolean guessed = trace.rule.inSitu.isEmpty()
                && Double.isNaN(stated)
                && Double.isNaN(limitExponent)
                && trace.frequencyHz[0] < 1e9;
        DoubleUnaryOperator centreDb = phaseCentreDb(trace, result);
        Set<Double> exponents = new TreeSet<>();
        for (int i = 0; i < trace.total.length; i++) {
            // The first point of a sweep from 1 GHz upwards belongs with the others.
            double atHz = trace.frequencyHz[i] == 1e9 && i == 0
                    ? trace.frequencyHz[trace.total.length - 1]
                    : trace.frequencyHz[i];
            double n = distanceM == limitDistanceM ? 0 : exponent(atHz, distanceM, limitDistanceM, stated, middle);
            trace.conversionDb[i] = distanceM > 0
                    ? 20 * n * Math.log10(distanceM / limitDistanceM) + centreDb.applyAsDouble(trace.frequencyHz[i])
                    : Double.NaN;
            if (!Double.isNaN(trace.total[i])) {
                exponents.add(n);
                trace.uncorrectable.set(i, Double.isNaN(trace.conversionDb[i]));
            }
        }
        String route = Words.number(distanceM) + " m to " + Words.number(limitDistanceM) + " m";
        if (exponents.remove(Double.NaN)) {
            result.add(Code.NOTE.flaw("some levels of " + trace.rule.name + " cannot be converted from " + route
                    + ": that needs distances of at least 3 m up to 1 GHz, of 1 to 10 m above,"
                    + " and distance_exponent below 30 MHz"));
        }
        exponents.stream()
                .filter(n -> n > 0)
                .forEach(n -> result.method("Converted from " + route + " with n = " + Words.number(n) + "."));
        if (guessed && distanceM != limitDistanceM && exponents.contains(middle)) {
            result.add(Code.NOTE.flaw(
                    "site.yaml does not say whether " + trace.rule.name + " was measured in situ, so from "
                            + route + " the exponent that gives the higher level was taken, n = " + Words.number(middle)
                            + "; state in_situ"));
        }
    }

    /** NaN where no conversion is allowed. The middle exponent is that from 30 to 1000 MHz. */
    private static double exponent(
            double frequencyHz, double distanceM, double limitDistanceM, double stated, double middle) {
        boolean microwave = frequencyHz > 1e9;
        if (distanceM < (microwave ? 1 : 3)) {
            return Double.NaN;
        }
        if (!Double.isNaN(stated) || frequencyHz < 30e6) {
            return stated;
        }
        double nearerM = Math.min(distanceM, limitDistanceM);
        if (microwave) {
            return nearerM >= 1 && Math.max(distanceM, limitDistanceM) <= 10 ? 1 : Double.NaN;
        }
        return nearerM < 3 ? Double.NaN : middle;
    }

    /** For measurements in situ (7.5.3.2). At 10 and 30 m, where two ranges meet, the higher level is taken. */
    private static double inSituExponent(double distanceM, double limitDistanceM) {
        double rangeM = distanceM > limitDistanceM ? Math.nextUp(distanceM) : Math.nextDown(distanceM);
        return rangeM > 30 ? 1 : rangeM > 10 ? 0.8 : 0.6;
    }

    /** 20 lg((R + P − t) / R), with P and t the distances of phase centre and reference point from the tip. */
    private static DoubleUnaryOperator phaseCentreDb(Trace trace, Result result) {
        Setting centre = trace.rule.phaseCentre;
        if (!centre.isPresent()) {
            return frequencyHz -> 0;
        }
        result.method("Measurement " + trace.rule.name + ": corrected for the antenna's phase centre.");
        Curve fromTipM = Curve.of(
                        Arrays.stream(centre.get("frequency_mhz").numbers())
                                .map(mhz -> mhz * 1e6)
                                .toArray(),
                        centre.get("from_tip_m").numbers())
                .againstLogFrequency();
        double distanceM = of(trace);
        double referenceM = centre.get("reference_m").number();
        return frequencyHz -> 20 * Math.log10((distanceM + fromTipM.at(frequencyHz) - referenceM) / distanceM);
    }

    /**
     * Fits a line through the highest level at each distance against lg d. Where that line does not fall, or a level
     * may be the ambient's, the fixed exponent stays. A reading at the limit's own distance is never replaced,
     * and one from farther away is never lowered.
     */
    private static void fit(List<Trace> group, double limitDistanceM, Result result) {
        Collection<List<Trace>> byDistance = group.stream()
                .collect(Collectors.groupingBy(Distance::of, TreeMap::new, Collectors.toList()))
                .values();
        if (byDistance.size() < FIT_DISTANCES) {
            return;
        }
        Trace first = group.get(0);
        DoubleUnaryOperator[] centres =
                byDistance.stream().map(at -> phaseCentreDb(at.get(0), result)).toArray(DoubleUnaryOperator[]::new);
        double[] distancesM =
                byDistance.stream().mapToDouble(at -> of(at.get(0))).toArray();
        List<List<Trace>> traces = List.copyOf(byDistance);

        for (int i = 0; i < first.total.length; i++) {
            int index = i;
            double[] highest =
                    traces.stream().mapToDouble(at -> highest(at, index)).toArray();
            SimpleRegression line = new SimpleRegression();
            for (int d = 0; d < highest.length; d++) {
                line.addData(Math.log10(distancesM[d]), highest[d] + centres[d].applyAsDouble(first.frequencyHz[i]));
            }
            for (int d = 0; d < highest.length && line.getSlope() < 0; d++) {
                double conversionDb = Math.max(
                        line.predict(Math.log10(limitDistanceM)) - highest[d],
                        distancesM[d] > limitDistanceM
                                ? centres[d].applyAsDouble(first.frequencyHz[i])
                                : Double.NEGATIVE_INFINITY);
                if (distancesM[d] != limitDistanceM) {
                    traces.get(d).forEach(trace -> trace.conversionDb[index] = conversionDb);
                }
            }
        }
        result.method("Measurement " + first.rule.name + ": where the level falls with distance, a line through "
                + byDistance.size() + " distances gives it at " + Words.number(limitDistanceM) + " m instead.");
    }

    /** The product's highest level at one distance; NaN if it is missing or may be the ambient's. */
    private static double highest(List<Trace> traces, int index) {
        Trace top = Collections.max(traces, Comparator.comparingDouble(trace -> trace.total[index]));
        return top.has(index) && Superposition.standsOut(top, index) ? Superposition.atMost(top, index) : Double.NaN;
    }
}
