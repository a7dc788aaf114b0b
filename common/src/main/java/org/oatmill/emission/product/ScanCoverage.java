package org.oatmill.emission.product;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.oatmill.compliance.Result;
import org.oatmill.emission.LimitLine;
import org.oatmill.finding.Code;
import org.oatmill.finding.Placement;
import org.oatmill.finding.Scope;
import org.oatmill.finding.Showing;
import org.oatmill.sweep.Band;
import org.oatmill.sweep.LevelUnit;
import org.oatmill.text.Words;

/**
 * What the rules of one limit require a test to cover, and what its traces lack of that. Where the rules differ, the
 * stricter holds. Its scopes are bands alone.
 */
final class ScanCoverage {
    static final String BAND = "band";
    static final List<String> ALL = List.of(BAND, Position.POLARIZATION, Position.AZIMUTH, Position.HEIGHT);

    /** Above it, the audit of the beam decides whether heights have to be scanned. */
    private static final Band MAST_BAND = new Band(30e6, 1e9);
    /** The angle or height of a trace that holds the maximum over all of them. */
    private static final double EVERY = Double.POSITIVE_INFINITY;

    private static final double SLACK = 1e-6;

    final double azimuthStepDeg;
    final double heightStepM;

    private final double lowestM;
    private final double highestM;
    private final List<String> waived;
    private final LimitLine whole;
    private final Scope required;
    private final Result result;

    ScanCoverage(List<EmissionRule> rules, LimitLine whole, Result result) {
        this.whole = whole;
        this.result = result;
        azimuthStepDeg =
                EmissionRule.stated(rules, rule -> rule.azimuthStepDeg).min().orElse(45);
        heightStepM = EmissionRule.stated(rules, rule -> rule.heightStepM).min().orElse(1);
        double[] endsM = rules.stream()
                .flatMapToDouble(rule -> Arrays.stream(rule.scanM))
                .toArray();
        lowestM = Arrays.stream(endsM).min().orElse(1);
        highestM = Arrays.stream(endsM).max().orElse(4);
        waived = ALL.stream()
                .filter(what -> rules.stream().noneMatch(rule -> rule.coverage.contains(what)))
                .toList();
        List<Band> stated =
                rules.stream().flatMap(rule -> rule.requiredBand.stream()).toList();
        required = waived.contains(BAND) ? Scope.NONE : Scope.over(stated.isEmpty() ? whole.bands() : stated);
    }

    /** Records what site.yaml waives, and where it requires a band without a limit. */
    void checkRequirements() {
        if (!waived.isEmpty()) {
            result.add(Code.CAVEAT.flaw(
                    "site.yaml does not require coverage of " + Words.list(waived) + " for " + whole.name()));
        }
        List<Band> open = Scope.over(whole.bands()).lacks(required).bands();
        result.addAt(open, Code.NO_VALUE.flaw("within the required band, " + whole.name() + " gives no limit"));
    }

    private Scope requiredOf(LimitLine line) {
        return Scope.union(line.bands().stream().map(required::inside));
    }

    /** What a pass against one of the limit's lines holds for, in words. */
    String scope(LimitLine line) {
        return requiredOf(line).isEmpty() ? "at the measured frequencies only" : "over " + requiredOf(line);
    }

    /** Records what each variant lacks for showing that a line is met, given the traces that reach into it. */
    void check(LimitLine line, List<Trace> traces, List<Trace> all) {
        // With the band waived, a reading at any frequency counts for the lowest.
        double lowestHz =
                traces.stream().mapToDouble(trace -> trace.frequencyHz[0]).min().orElse(Double.NaN);
        Scope needed = waived.contains(BAND) && !traces.isEmpty()
                ? Scope.of(Placement.ANY, new Band(lowestHz, lowestHz))
                : requiredOf(line);
        List<Map<String, String>> variants =
                all.stream().map(trace -> trace.position.variant()).distinct().toList();
        for (Map<String, String> variant : variants) {
            if (variants.stream()
                    .noneMatch(other ->
                            other.size() > variant.size() && other.entrySet().containsAll(variant.entrySet()))) {
                List<Trace> showing = select(
                        traces,
                        trace -> trace.position.isOf(variant)
                                && trace.acquisition.bearing(line).canPass());
                check(line, showing, needed, new Placement("", Position.name(variant), Double.NaN, Double.NaN));
            }
        }
    }

    private void check(LimitLine line, List<Trace> traces, Scope needed, Placement place) {
        String lack = "no reading that can show a " + Acquisition.words(line.detector()) + " limit to be met";
        Scope heard = demand(needed, heard(traces), place, lack);
        if (line.unit().equals(LevelUnit.Quantity.VOLTAGE.unit())) {
            return;
        }
        Scope onMast = heard(select(traces, trace -> trace.match.value("axis").isPresent()))
                .lacks(heard);
        checkPositions(traces, heard.less(onMast), false, place);
        for (String polarization : waived.contains(Position.POLARIZATION) ? List.of("") : List.of("H", "V")) {
            List<Trace> own = select(traces, trace -> polarization.isEmpty() || trace.position.includes(polarization));
            Placement there = new Placement(polarization, place.position(), Double.NaN, Double.NaN);
            checkPositions(own, demand(onMast, heard(own), there, "no reading"), true, there);
        }
    }

    private void checkPositions(List<Trace> traces, Scope needed, boolean onMast, Placement place) {
        Map<Double, Scope> turned = new HashMap<>();
        by(traces, position -> position.scansHeight() ? EVERY : position.heightM())
                .forEach((heightM, level) -> turned.put(
                        heightM, waived.contains(Position.AZIMUTH) ? heard(level) : fullTurn(level, needed)));
        String turn = "no full turn in steps of at most " + Words.number(azimuthStepDeg) + "°";
        Scope left = demand(
                needed,
                Scope.union(turned.values().stream()),
                place,
                turn + " (capture {azimuth_deg}, or state maximized_over)");
        if (onMast && !waived.contains(Position.HEIGHT)) {
            List<DoublePredicate> windows =
                    new ArrayList<>(List.of(m -> m <= lowestM + SLACK, m -> m >= highestM - SLACK));
            for (double fromM : turned.keySet()) {
                if (fromM < highestM - SLACK) {
                    windows.add(m -> m > fromM + SLACK && m <= Math.max(fromM + heightStepM, lowestM) + SLACK);
                }
            }
            String lack = "no full turn at heights from " + Words.number(lowestM) + " to " + Words.number(highestM)
                    + " m in steps of at most " + Words.number(heightStepM)
                    + " m (capture {rx_height_m}, or state maximized_over)";
            demand(left.inside(MAST_BAND), inEach(windows, turned, left), place, lack);
        }
    }

    /** Where each angle is followed by another within a step. */
    private Scope fullTurn(List<Trace> traces, Scope needed) {
        Map<Double, Scope> heard = new HashMap<>();
        by(traces, position -> position.scansAzimuth() ? EVERY : position.azimuthDeg())
                .forEach((deg, own) -> heard.put(deg, heard(own)));
        List<DoublePredicate> windows = new ArrayList<>(List.of(Double::isFinite));
        heard.keySet().stream()
                .filter(Double::isFinite)
                .forEach(fromDeg -> windows.add(deg -> (deg - fromDeg - SLACK + 720) % 360 <= azimuthStepDeg));
        return inEach(windows, heard, needed);
    }

    /** The part of a need that is shown at some angle or height within each window. */
    private static Scope inEach(List<DoublePredicate> windows, Map<Double, Scope> shown, Scope needed) {
        return needed.less(Scope.union(windows.stream()
                .map(window -> Scope.union(shown.entrySet().stream()
                                .filter(at -> at.getKey() == EVERY || window.test(at.getKey()))
                                .map(Map.Entry::getValue))
                        .lacks(needed))));
    }

    /** Records the part of a need that is not shown, and returns the rest. */
    private Scope demand(Scope needed, Scope shown, Placement place, String lack) {
        Scope lacking = shown.lacks(needed);
        if (!lacking.isEmpty()) {
            result.add(Code.NOT_COVERED
                    .flaw((place.position().isEmpty() ? "" : "with " + place.position() + ", ")
                            + (waived.contains(BAND) ? "" : "at " + lacking + " ") + "there is " + lack
                            + (place.polarization().isEmpty() ? "" : " in polarization " + place.polarization()))
                    .at(lacking.bands()));
            result.show(Showing.OPEN, Scope.of(place, lacking.bands()));
        }
        return needed.less(lacking);
    }

    private Scope heard(List<Trace> traces) {
        return Scope.union(traces.stream()
                .map(trace -> waived.contains(BAND) && trace.reaches(whole) ? Scope.ALL : trace.heard()));
    }

    private static List<Trace> select(List<Trace> traces, Predicate<Trace> wanted) {
        return traces.stream().filter(wanted).toList();
    }

    private static Map<Double, List<Trace>> by(List<Trace> traces, ToDoubleFunction<Position> value) {
        return traces.stream().collect(Collectors.groupingBy(trace -> value.applyAsDouble(trace.position)));
    }
}
