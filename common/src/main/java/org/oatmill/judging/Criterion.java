package org.oatmill.judging;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.oatmill.finding.Placement;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;
import org.oatmill.yaml.Setting;

/**
 * What a kind of validation demands of each point and of the spacing of its points.
 *
 * @param column the column of {@code table} that holds the judged value
 * @param lowerDb minus infinity for an upper limit alone
 * @param perDistance whether each distance that was measured must be covered on its own
 */
@Internal
public record Criterion(
        String table, String column, double lowerDb, double upperDb, List<Step> steps, boolean perDistance) {
    /**
     * The steps of common practice; they were not checked against a standard's text, and site.yaml can state others.
     */
    private static final List<Step> DISCRETE = List.of(
            new Step(50e6, 5e6),
            new Step(100e6, 10e6),
            new Step(200e6, 20e6),
            new Step(300e6, 50e6),
            new Step(Double.MAX_VALUE, 100e6));

    private static final List<Step> SWEPT =
            List.of(new Step(100e6, 1e6), new Step(500e6, 5e6), new Step(Double.MAX_VALUE, 10e6));
    private static final double USUAL_TOLERANCE_DB = 4;

    /** The widest gap that may follow a point below a frequency. */
    @Internal
    public record Step(double belowHz, double widestHz) {}

    /** For a deviation from an expected value. */
    public static Criterion ofDeviation(Requirements requirements, String table) {
        double toleranceDb = requirements.get("tolerance_db").number(USUAL_TOLERANCE_DB);
        boolean swept = requirements.get("coverage").text("discrete").equals("swept");
        Setting own = requirements.ofKind("coverage").isPresent()
                ? requirements.ofKind("max_steps")
                : requirements.get("max_steps");
        List<Step> steps = stated(own, swept ? SWEPT : DISCRETE);
        return new Criterion(table, "deviation_db", -toleranceDb, toleranceDb, steps, true);
    }

    /** For a value with an upper limit, at any distance. Only the kind's own keys can replace the usual figures. */
    public static Criterion atMost(
            Requirements requirements, String table, String column, double usualDb, double usualStepHz) {
        double limitDb = requirements.ofKind("tolerance_db").number(usualDb);
        List<Step> steps = stated(requirements.ofKind("max_steps"), List.of(new Step(Double.MAX_VALUE, usualStepHz)));
        return new Criterion(table, column, Double.NEGATIVE_INFINITY, limitDb, steps, false);
    }

    private static List<Step> stated(Setting list, List<Step> usual) {
        return !list.isPresent()
                ? usual
                : list.items().stream()
                        .map(step -> new Step(
                                step.get("below_mhz").number(Double.POSITIVE_INFINITY) * 1e6,
                                step.get("step_mhz").number() * 1e6))
                        .sorted(Comparator.comparingDouble(Step::belowHz))
                        .toList();
    }

    double widestGapHz(double afterHz) {
        return steps.stream()
                .filter(step -> afterHz < step.belowHz() * (1 - 1e-9))
                .findFirst()
                .orElse(steps.get(steps.size() - 1))
                .widestHz();
    }

    /** Where a place lies in a scope. */
    Placement placement(Place place) {
        return perDistance ? place.placement() : place.placement().atDistance(Double.NaN);
    }

    boolean isTwoSided() {
        return Double.isFinite(lowerDb);
    }

    /** How far a value lies inside the limits; negative outside. */
    double marginDb(double valueDb) {
        return Math.min(upperDb - valueDb, valueDb - lowerDb);
    }

    String limits() {
        return (isTwoSided() ? "±" : "") + Words.number(upperDb) + " dB";
    }

    String value(double valueDb) {
        // Rounding must not put a value on the limit that it exceeds.
        boolean close = marginDb(valueDb) < 0 && marginDb(valueDb) > -0.005;
        String digits = String.format(Locale.ROOT, close ? "%.4f" : "%.2f", Math.abs(valueDb));
        return (valueDb <= -0.005 ? "−" : isTwoSided() ? "+" : "") + digits + " dB";
    }

    /** A sentence on the spacing that is demanded. */
    String describeSteps() {
        return "No gap between frequencies wider than "
                + String.join(
                        ", ",
                        steps.stream()
                                .map(step -> Words.mhz(step.widestHz())
                                        + (step.belowHz() < Double.MAX_VALUE
                                                ? " below " + Words.mhz(step.belowHz())
                                                : steps.size() > 1 ? " above" : ""))
                                .toList());
    }
}
