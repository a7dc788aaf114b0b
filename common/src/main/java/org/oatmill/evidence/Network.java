package org.oatmill.evidence;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.InputException;
import org.oatmill.text.Internal;

/**
 * The S-parameters of a piece of equipment, from a Touchstone file.
 *
 * @param parameters by names such as S21; NaN where the file has no value
 * @param referenceOhm as the file states it
 */
@Internal
public record Network(String path, double[] frequencyHz, Map<String, Complex[]> parameters, String referenceOhm) {
    /** Saving with two decimals in dB and one in degrees moves a parameter by less. No two devices are so alike. */
    private static final double SAME = 0.002;

    static Network of(String path, List<Sweep> traces) {
        Map<String, Complex[]> parameters = new HashMap<>();
        for (Sweep trace : traces) {
            double[] phaseDeg = trace.phaseDeg();
            if (phaseDeg != null
                    && trace.unit().equals("dB")
                    && trace.frequencyUnitStated()
                    && Arrays.equals(trace.borrowFrequencyHz(), traces.get(0).borrowFrequencyHz())) {
                Complex[] values = new Complex[phaseDeg.length];
                Arrays.setAll(
                        values,
                        i -> ComplexUtils.polar2Complex(
                                Math.pow(10, trace.borrowLevel()[i] / 20), Math.toRadians(phaseDeg[i])));
                parameters.putIfAbsent(trace.trace(), values);
            }
        }
        if (parameters.isEmpty()) {
            throw new InputException(path + ": found no S-parameter with phase, expected a Touchstone file");
        }
        Sweep first = traces.get(0);
        return new Network(
                path, first.frequencyHz(), parameters, first.settings().getOrDefault("reference_ohm", "none"));
    }

    /** Whether two files hold one measurement, however each was saved. */
    public boolean isCopyOf(Network other) {
        return frequencyHz.length == other.frequencyHz.length
                && parameters.entrySet().stream().allMatch(own -> {
                    Complex[] others = other.parameters.get(own.getKey());
                    return others != null
                            && IntStream.range(0, others.length)
                                    .noneMatch(i -> own.getValue()[i]
                                                    .subtract(others[i])
                                                    .abs()
                                            > SAME);
                });
    }
}
