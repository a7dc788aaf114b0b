package org.oatmill.antenna;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.oatmill.archive.Match;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Placement;
import org.oatmill.finding.Refusal;
import org.oatmill.propagation.Geometry;
import org.oatmill.propagation.Ground;
import org.oatmill.propagation.NsaTheory;
import org.oatmill.text.Words;
import org.oatmill.yaml.Setting;

/**
 * The settings of a calibration's rule, and the ideal site that they describe. The defaults for the drift and the two
 * tolerances are those of CISPR 16-1-5:2003 for calibration sites; the others are common practice.
 *
 * @param scanM the lowest and highest receive height; empty at a fixed height
 */
record CalibrationRule(
        CalibrationMethod method,
        boolean isOverGround,
        double[] scanM,
        double distanceToleranceM,
        double heightToleranceM,
        double maxDriftDb,
        double maxRepeatSpreadDb,
        double maxHeightEffectDb,
        double minWavelengths,
        double antennaSizeM) {
    private static final double ROUNDING_M = 1e-9;

    static CalibrationRule of(Setting rule) {
        CalibrationMethod method = CalibrationMethod.of(rule);
        return new CalibrationRule(
                method,
                method.isOverGround(rule),
                rule.get("rx_scan_m").numbers(),
                rule.get("distance_tolerance_m").number(0.04),
                rule.get("height_tolerance_m").number(0.01),
                rule.get("max_direct_drift_db").number(0.2),
                rule.get("max_repeat_spread_db").number(0.5),
                rule.get("max_height_effect_db").number(0.5),
                rule.get("min_distance_wavelengths").number(1),
                rule.get("antenna_size_m").number(0));
    }

    /** A file's nominal geometry. */
    static Placement placement(Match file) {
        return new Placement(
                file.value("polarization").orElse(""),
                "",
                file.number("tx_height_m", Double.NaN),
                file.number("distance_m", Double.NaN));
    }

    /** What is outside tolerance in the files of one pair. */
    List<Flaw> faults(List<Match> files) {
        List<Flaw> faults = new ArrayList<>();
        for (Match file : files) {
            fault(file, "distance_m", "distance", distanceToleranceM).ifPresent(faults::add);
            fault(file, "tx_height_m", "transmit height", heightToleranceM).ifPresent(faults::add);
        }
        Match first = files.get(0);
        if (first.measurement().captures("rx_height_m")) {
            DoubleSummaryStatistics heightsM = files.stream()
                    .mapToDouble(file -> file.number("rx_height_m"))
                    .summaryStatistics();
            if (Math.max(Math.abs(heightsM.getMin() - scanM[0]), Math.abs(heightsM.getMax() - scanM[1]))
                    > heightToleranceM + ROUNDING_M) {
                faults.add(Code.SET_UP
                        .flaw("the height scan of " + first.path() + " runs from "
                                + Words.number(heightsM.getMin()) + " to " + Words.number(heightsM.getMax())
                                + " m, expected "
                                + Words.number(scanM[0]) + " to " + Words.number(scanM[1]) + " m within "
                                + Words.number(heightToleranceM) + " m")
                        .in(first.path()));
            }
        }
        return faults;
    }

    private static Optional<Flaw> fault(Match file, String key, String name, double toleranceM) {
        return file.value("actual_" + key)
                .filter(actual -> Math.abs(Double.parseDouble(actual) - file.number(key)) > toleranceM + ROUNDING_M)
                .map(actual -> Code.SET_UP
                        .flaw(file.path() + ": the " + name + " of " + actual + " m is outside its tolerance of "
                                + file.text(key) + " ± " + Words.number(toleranceM) + " m")
                        .in(file.path()));
    }

    private static double actualM(Match file, String key) {
        double lengthM = file.number("actual_" + key, file.number(key));
        if (!(lengthM > 0)) {
            throw new Refusal(Code.SET_UP
                    .flaw(file.path() + ": found " + key + " " + lengthM + ", expected a positive length")
                    .in(file.path()));
        }
        return lengthM;
    }

    /** Whether the theory needs a far field that a distance does not give: some wavelengths, and 2 D²/λ. */
    boolean isTooNear(double distanceM, double frequencyHz) {
        double wavelengthM = NsaTheory.LIGHT_M_PER_S / frequencyHz;
        return method != CalibrationMethod.SUBSTITUTION
                && !isOverGround
                && distanceM < Math.max(minWavelengths * wavelengthM, 2 * antennaSizeM * antennaSizeM / wavelengthM);
    }

    /**
     * The NSA at the lengths that were measured: over a metal plane, or 32.0 + 20 lg R − 20 lg f(MHz) in the far field
     * of free space. Substitution compares two antennas in one place, and needs none.
     *
     * @param raisedM what to add to a fixed receive height
     */
    double nsaDb(Match file, double raisedM, double frequencyHz) {
        if (method == CalibrationMethod.SUBSTITUTION) {
            return 0;
        }
        double distanceM = actualM(file, "distance_m");
        if (!isOverGround) {
            return 32.0 + 20 * Math.log10(distanceM / (frequencyHz / 1e6));
        }
        double[] rxM = scanM;
        if (file.value("rx_height_m").isPresent()) {
            double heightM = Math.max(ROUNDING_M, actualM(file, "rx_height_m") + raisedM);
            rxM = new double[] {heightM, heightM};
        }
        Geometry geometry = new Geometry(file.polarization(), distanceM, actualM(file, "tx_height_m"), rxM[0], rxM[1]);
        return NsaTheory.overGroundDb(frequencyHz, geometry, Ground.PERFECT);
    }
}
