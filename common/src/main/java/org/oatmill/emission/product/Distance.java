package org.oatmill.emission.product;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.MathArrays;
import org.oatmill.compliance.Result;
import org.oatmill.finding.Code;
import org.oatmill.sweep.Curve;
import org.oatmill.text.Words;
import org.oatmill.yaml.Setting;

/**
 * Brings levels from the antenna to the distance at which a limit holds (CISPR 16-2-3:2006).
 *
 * @param limitExponent the n that the limit's own rules lay down, which no fitted line replaces; else NaN
 */
record Distance(double limitM, double limitExponent, Result result) {
    private static final int FIT_DISTANCES = 3;

    /** Fills in the traces' conversion. It is NaN, and the point uncorrectable, where the standard allows none. */
    void convert(List<Trace> traces) {
        traces.stream()
                .filter(trace -> !Double.isNaN(trace.position.distanceM()))
                .forEach(this::byExponent);
        List<Trace> left = new ArrayList<>(traces);
        left.removeIf(
                trace -> !trace.match.captures().containsKey("distance_m") || trace.rule.substitution.isPresent());
        while (Double.isNaN(limitExponent) && !left.isEmpty()) {
            Trace first = left.get(0);
            List<Trace> group = left.stream()
                    .filter(trace -> first.matches(trace, "distance_m", "azimuth_deg", "rx_height_m", "time", "repeat"))
                    .toList();
            left.removeAll(group);
            fit(group);
        }
    }

    /** E_std = E + 20 n lg(d / d_std). */
    private void byExponent(Trace trace) {
        double distanceM = trace.position.distanceM();
        DoubleUnaryOperator centreDb = phaseCentreDb(trace);
        Set<Double> exponents = new TreeSet<>();
        for (int i = 0; i < trace.total.length; i++) {
            // The first point of a sweep from 1 GHz upwards belongs with the others.
            double atHz = trace.frequencyHz[i == 0 && trace.frequencyHz[0] == 1e9 ? trace.total.length - 1 : i];
            double n = distanceM == limitM ? 0 : exponent(trace.rule, atHz, distanceM);
            double spreadDb = distanceM > 0 ? 20 * n * Math.log10(distanceM / limitM) : Double.NaN;
            trace.conversionDb[i] = spreadDb + centreDb.applyAsDouble(trace.frequencyHz[i]);
            if (!Double.isNaN(trace.total[i])) {
                exponents.add(n);
                trace.uncorrectable.set(i, Double.isNaN(trace.conversionDb[i]));
            }
        }
        String route = " from " + Words.number(distanceM) + " m to " + Words.number(limitM) + " m";
        if (exponents.remove(Double.NaN)) {
            result.add(Code.NOTE.flaw("some levels of " + trace.rule.name + " cannot be converted" + route
                    + ": that needs distances of at least 3 m up to 1 GHz, of 1 to 10 m above,"
                    + " and distance_exponent below 30 MHz"));
        }
        exponents.remove(0.0);
        exponents.forEach(n -> result.method("Converted" + route + " with n = " + Words.number(n) + "."));
        boolean open =
                trace.rule.inSitu.isEmpty() && Double.isNaN(statedExponent(trace.rule)) && Double.isNaN(limitExponent);
        if (open && !exponents.isEmpty() && trace.frequencyHz[0] < 1e9) {
            result.add(Code.NOTE.flaw("site.yaml does not say whether " + trace.rule.name + " was measured in situ, so"
                    + route + " the exponent that gives the higher level was taken; state in_situ"));
        }
    }

    private static double statedExponent(EmissionRule rule) {
        return rule.substitution.isPresent() ? 1 : rule.distanceExponent;
    }

    /** NaN where no conversion is allowed. Where it is open which of two exponents holds, the higher level decides. */
    private double exponent(EmissionRule rule, double frequencyHz, double distanceM) {
        double leastM = frequencyHz > 1e9 ? 1 : 3;
        if (distanceM < leastM) {
            return Double.NaN;
        }
        if (!Double.isNaN(statedExponent(rule)) || frequencyHz < 30e6) {
            return statedExponent(rule);
        }
        if (!(limitM >= leastM) || (frequencyHz > 1e9 && Math.max(distanceM, limitM) > 10)) {
            return Double.NaN;
        }
        if (frequencyHz > 1e9 || !Double.isNaN(limitExponent) || !rule.inSitu.orElse(distanceM < limitM)) {
            return Double.isNaN(limitExponent) ? 1 : limitExponent;
        }
        // In situ (7.5.3.2), two ranges meet at 10 m and at 30 m.
        double rangeM = distanceM > limitM ? Math.nextUp(distanceM) : Math.nextDown(distanceM);
        return rangeM > 30 ? 1 : rangeM > 10 ? 0.8 : 0.6;
    }

    /** 20 lg((R + P − t) / R), with P and t the distances of phase centre and reference point from the tip. */
    private DoubleUnaryOperator phaseCentreDb(Trace trace) {
        Setting centre = trace.rule.phaseCentre;
        if (!centre.isPresent()) {
            return frequencyHz -> 0;
        }
        result.method("Measurement " + trace.rule.name + ": corrected for the antenna's phase centre.");
        double[] atHz = MathArrays.scale(1e6, centre.get("frequency_mhz").numbers());
        Curve fromTipM = Curve.of(atHz, centre.get("from_tip_m").numbers()).againstLogFrequency();
        double distanceM = trace.position.distanceM();
        double referenceM = centre.get("reference_m").number();
        return frequencyHz -> 20 * Math.log10((distanceM + fromTipM.at(frequencyHz) - referenceM) / distanceM);
    }

    /**
     * Fits a line through the highest level at each distance against lg d. Where that line does not fall, or a level
     * may be the ambient's, the fixed exponent stays. A reading at the limit's own distance is never replaced,
     * and one from farther away is never lowered.
     */
    private void fit(List<Trace> group) {
        Map<Double, List<Trace>> byDistance =
                new TreeMap<>(group.stream().collect(Collectors.groupingBy(trace -> trace.position.distanceM())));
        if (byDistance.size() < FIT_DISTANCES) {
            return;
        }
        Trace first = group.get(0);
        for (int i = 0; i < first.total.length; i++) {
            int index = i;
            ToDoubleFunction<List<Trace>> centreDb =
                    at -> phaseCentreDb(at.get(0)).applyAsDouble(first.frequencyHz[index]);
            SimpleRegression line = new SimpleRegression();
            byDistance.forEach((m, at) -> line.addData(Math.log10(m), highest(at, index) + centreDb.applyAsDouble(at)));
            byDistance.forEach((m, at) -> {
                double leastDb = m > limitM ? centreDb.applyAsDouble(at) : Double.NEGATIVE_INFINITY;
                double conversionDb = Math.max(line.predict(Math.log10(limitM)) - highest(at, index), leastDb);
                if (line.getSlope() < 0 && m != limitM) {
                    at.forEach(trace -> trace.conversionDb[index] = conversionDb);
                }
            });
        }
        result.method("Measurement " + first.rule.name + ": where the level falls with distance, a line through "
                + byDistance.size() + " distances gives it at " + Words.number(limitM) + " m instead.");
    }

    /** The product's highest level at one distance; NaN if it is missing or may be the ambient's. */
    private static double highest(List<Trace> traces, int index) {
        Trace top = Collections.max(traces, Comparator.comparingDouble(trace -> trace.total[index]));
        return top.has(index) && Superposition.standsOut(top, index) ? Superposition.atMost(top, index) : Double.NaN;
    }
}
