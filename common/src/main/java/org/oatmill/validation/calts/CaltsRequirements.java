package org.oatmill.validation.calts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.oatmill.text.Words;
import org.oatmill.yaml.Setting;

/** What {@code validation.calts} demands. The keys beside it are meant for emission sites and do not apply. */
record CaltsRequirements(Setting settings) {
    private static final double TOLERANCE_DB = 1;
    private static final double HEIGHT_TOLERANCE_M = 0.05;

    /** These two follow common practice and were not checked against the standard's text. */
    private static final double FREQUENCY_TOLERANCE_PERCENT = 3;

    private static final double LENGTH_TOLERANCE_PERCENT = 0.25;
    private static final double LEAST_LENGTH_TOLERANCE_M = 0.001;

    /** Ascending. */
    List<Double> frequenciesHz() {
        Setting stated = settings.get("frequencies_mhz");
        return stated.isPresent()
                ? Arrays.stream(stated.numbers())
                        .sorted()
                        .mapToObj(mhz -> mhz * 1e6)
                        .toList()
                : CaltsTheory.standardFrequenciesHz();
    }

    /** The required or standard frequency for which a reading counts; else its own. */
    double nominalHz(double frequencyHz) {
        return frequenciesHz().stream()
                .filter(hz -> Standard.isAt(frequencyHz, hz))
                .findFirst()
                .orElse(Standard.nominal(frequencyHz).frequencyHz());
    }

    /** Those of the scans' frequencies that lie within the range of the required ones. */
    List<Double> scanFrequenciesHz() {
        List<Double> required = frequenciesHz();
        return Standard.SCANS.stream()
                .map(Standard.Point::frequencyHz)
                .filter(hz -> hz >= required.get(0) && hz <= required.get(required.size() - 1))
                .toList();
    }

    double toleranceDb() {
        return settings.get("tolerance_db").number(TOLERANCE_DB);
    }

    double heightToleranceM() {
        return settings.get("height_tolerance_m").number(HEIGHT_TOLERANCE_M);
    }

    double frequencyTolerancePercent() {
        return settings.get("frequency_tolerance_percent").number(FREQUENCY_TOLERANCE_PERCENT);
    }

    double lengthToleranceM(double lengthM) {
        return Math.max(LEAST_LENGTH_TOLERANCE_M, lengthM * lengthTolerancePercent() / 100);
    }

    private double lengthTolerancePercent() {
        return settings.get("length_tolerance_percent").number(LENGTH_TOLERANCE_PERCENT);
    }

    /** What shows that baluns without a file conform, in the laboratory's words; empty if nothing is stated. */
    String balunEvidence() {
        return settings.get("balun_evidence").text("").strip();
    }

    /** Where less is demanded than by default, in words. */
    Optional<String> relaxation() {
        List<String> relaxations = new ArrayList<>();
        List<Double> leftOut = CaltsTheory.standardFrequenciesHz().stream()
                .filter(hz -> frequenciesHz().stream().noneMatch(required -> Standard.isAt(required, hz)))
                .toList();
        if (!leftOut.isEmpty()) {
            relaxations.add("no reading is required at " + Words.mhz(leftOut));
        }
        widened("attenuation", toleranceDb(), TOLERANCE_DB, " dB", relaxations);
        widened("height scan", heightToleranceM(), HEIGHT_TOLERANCE_M, " m", relaxations);
        widened("frequency scan", frequencyTolerancePercent(), FREQUENCY_TOLERANCE_PERCENT, " %", relaxations);
        widened("dipole length", lengthTolerancePercent(), LENGTH_TOLERANCE_PERCENT, " %", relaxations);
        String lead = "this is no full validation to CISPR 16-1-5, because the laboratory demands less: ";
        return relaxations.isEmpty() ? Optional.empty() : Optional.of(lead + String.join("; ", relaxations));
    }

    private static void widened(String what, double stated, double usual, String unit, List<String> relaxations) {
        if (stated > usual) {
            relaxations.add("the " + what + " tolerance is " + Words.number(stated) + unit + " instead of "
                    + Words.number(usual) + unit);
        }
    }
}
