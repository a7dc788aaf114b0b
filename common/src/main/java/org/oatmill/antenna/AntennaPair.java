package org.oatmill.antenna;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.oatmill.archive.Match;
import org.oatmill.campaign.AttachedBudget;
import org.oatmill.evidence.Evidence;
import org.oatmill.evidence.Role;
import org.oatmill.evidence.Sampler;
import org.oatmill.evidence.SignalPath;
import org.oatmill.evidence.Term;
import org.oatmill.evidence.Traced;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Flaw;
import org.oatmill.sweep.Band;
import org.oatmill.text.Words;
import org.oatmill.uncertainty.Uncertainty;

/**
 * The sweeps across one pair of antennas, reduced to L − NSA. L is the mean of the reference sweeps less the reading.
 * Repeats are averaged. Of a scan with a file for each height, the least L and the least NSA over those heights count.
 */
final class AntennaPair {
    /** What a standard antenna's sweep shares with the reading in whose place it was taken. */
    private static final List<String> PLACE =
            List.of("polarization", "distance_m", "tx_height_m", CalibrationKind.STANDARD);

    private final Evidence evidence;
    private final CalibrationRule rule;
    private final double[] frequencyHz;
    private final AttachedBudget budget;
    private final List<Height> heights = new ArrayList<>();

    /** The repeats at one receive height, or over the whole scan. */
    private record Height(List<SignalPath> paths, List<Traced> losses, Traced mean) {
        double[] lossesDb(int index) {
            return losses.stream().mapToDouble(loss -> loss.valueDb()[index]).toArray();
        }

        double nsaDb(CalibrationRule rule, double raisedM, double atHz) {
            return StatUtils.mean(paths.stream()
                    .mapToDouble(path -> rule.nsaDb(path.match(), raisedM, atHz))
                    .toArray());
        }
    }

    AntennaPair(Evidence evidence, CalibrationRule rule, List<Match> files, double[] frequencyHz) {
        this.evidence = evidence;
        this.rule = rule;
        this.frequencyHz = frequencyHz;
        this.budget = new AttachedBudget(evidence, files.get(0));
        rule.faults(files).forEach(evidence.result()::add);
        files.stream()
                .collect(
                        Collectors.groupingBy(file -> file.number("rx_height_m", 0), TreeMap::new, Collectors.toList()))
                .values()
                .forEach(repeats -> heights.add(height(repeats)));
        heights.forEach(this::checkHeight);
    }

    /** L − NSA; NaN where any sweep lacks it. */
    Traced sum() {
        double[] lossDb = each(i -> heights.stream()
                .mapToDouble(height -> height.mean().valueDb()[i])
                .min()
                .orElseThrow());
        Traced loss = Traced.mixed(
                lossDb,
                heights.stream().map(Height::mean).toList(),
                (n, i) -> heights.get(n).equals(strongest(i)) ? 1 : 0);
        double[] nsaDb = each(i -> heights.stream()
                .mapToDouble(height -> height.nsaDb(rule, 0, frequencyHz[i]))
                .min()
                .orElseThrow());
        return rule.method() == CalibrationMethod.SUBSTITUTION
                ? loss
                : loss.minus(Traced.of(Term.computed("theory"), nsaDb));
    }

    /** One of its sweeps, for the certificates that are in force for it. */
    SignalPath path() {
        return heights.get(0).paths().get(0);
    }

    Uncertainty uncertainty(int index) {
        Height height = strongest(index);
        return budget.noted(
                budget.at(frequencyHz[index], height.mean().valueDb()[index], height.lossesDb(index)),
                evidence.result());
    }

    private Height strongest(int index) {
        return Collections.min(
                heights, Comparator.comparingDouble(height -> height.mean().valueDb()[index]));
    }

    private double[] each(IntToDoubleFunction value) {
        return IntStream.range(0, frequencyHz.length).mapToDouble(value).toArray();
    }

    private Height height(List<Match> repeats) {
        List<SignalPath> paths = repeats.stream()
                .map(file -> new SignalPath(evidence, file, frequencyHz, Sampler.LINEAR, List.of()))
                .toList();
        List<Traced> losses = paths.stream().map(this::loss).toList();
        Height height = new Height(paths, losses, Traced.mean(losses));
        double[] spreadDb = each(i -> StatUtils.max(height.lossesDb(i)) - StatUtils.min(height.lossesDb(i)));
        requireClose(repeats, spreadDb, rule.maxRepeatSpreadDb(), "max_repeat_spread_db");
        return height;
    }

    private Traced loss(SignalPath path) {
        Match file = path.match();
        List<String> roles = rule.method().referenceRoles();
        boolean substitution = rule.method() == CalibrationMethod.SUBSTITUTION;
        SignalPath.Loss loss = substitution ? path.against(roles.get(0), roles.get(1), Role.TRANSMISSION) : path.loss();
        requireClose(loss.references(), loss.driftDb(), rule.maxDriftDb(), "max_direct_drift_db");
        if (loss.references().size() == 1 && !file.measurement().roles().contains(roles.get(1))) {
            evidence.result()
                    .add(Code.DRIFT
                            .flaw("the drift of " + file.measurement().name() + " is not checked: there is one "
                                    + roles.get(0) + " sweep")
                            .in(loss.references().get(0).path())
                            .as(Effect.LIMITS)
                            .toDo("Take a second one after the readings, and name it with " + roles.get(1) + "."));
        }
        if (substitution) {
            loss.references().forEach(standard -> PLACE.forEach(key -> checkPlace(file, standard, key)));
        } else {
            loss.references().forEach(this::tellSteps);
            PairSignal.ofLoss(loss.lossDb().valueDb())
                    .ifPresent(flaw -> flag(
                            i -> true,
                            flaw.saying(file.path() + ": " + flaw.text()).in(file.path())));
            flag(
                    i -> loss.lossDb().valueDb()[i] <= 0,
                    Code.PASSIVE_GAIN
                            .flaw(file.path() + " is no weaker than the direct sweep")
                            .in(file.path()));
        }
        return loss.lossDb();
    }

    private void requireClose(List<Match> files, double[] spreadDb, double limitDb, String key) {
        List<String> paths = files.stream().map(Match::path).toList();
        flag(
                i -> spreadDb[i] > limitDb + 1e-9,
                Code.DRIFT
                        .flaw("the sweeps " + Words.list(paths) + " differ by up to "
                                + Words.number(
                                        Arrays.stream(spreadDb)
                                                .filter(Double::isFinite)
                                                .max()
                                                .orElse(0),
                                        3)
                                + " dB, more than the " + Words.number(limitDb) + " dB of " + key)
                        .in(paths));
    }

    private void checkPlace(Match reading, Match standard, String key) {
        boolean elsewhere = evidence.files().readings().stream()
                .filter(other ->
                        evidence.files().companions(other, standard.role()).contains(standard))
                .anyMatch(other -> !other.value(key).equals(reading.value(key)));
        if ((elsewhere && !standard.captures().containsKey(key))
                || standard.value(key)
                        .filter(own -> !own.equalsIgnoreCase(reading.value(key).orElse(own)))
                        .isPresent()) {
            evidence.result()
                    .add(Code.SET_UP
                            .flaw(standard.path() + " serves readings that differ in " + key
                                    + ", expected a sweep for each; capture {" + key + "} in " + standard.role())
                            .in(standard.path()));
        }
    }

    private void tellSteps(Match direct) {
        double[] directHz = Arrays.stream(evidence.read(direct, Role.DIRECT).frequencyHz())
                .distinct()
                .toArray();
        flag(
                i -> Grids.isCoarser(directHz, frequencyHz, i),
                Code.CAVEAT
                        .flaw(direct.path() + " has wider steps than the result, and is interpolated")
                        .in(direct.path()));
    }

    /** Where the two rays nearly cancel, a small error in a height makes a large one in the factors. */
    private void checkHeight(Height height) {
        double offM = rule.heightToleranceM();
        for (SignalPath path : height.paths()) {
            Match file = path.match();
            double[] shareDb = path.noiseShareDb();
            Flaw noise = path.nearNoise();
            flag(
                    i -> shareDb[i] > 0 && strongest(i).equals(height),
                    noise.saying(file.path() + ": " + noise.text()).in(file.path()));
            flag(
                    i -> file.value("rx_height_m").isPresent()
                            && strongest(i).equals(height)
                            && DoubleStream.of(-offM, offM)
                                    .anyMatch(raisedM -> Math.abs(rule.nsaDb(file, raisedM, frequencyHz[i])
                                                    - rule.nsaDb(file, 0, frequencyHz[i]))
                                            > rule.maxHeightEffectDb()),
                    Code.SET_UP
                            .flaw(file.path() + ": the receive antenna is near a null, where " + Words.number(offM)
                                    + " m of height changes the theory by more than the "
                                    + Words.number(rule.maxHeightEffectDb()) + " dB of max_height_effect_db")
                            .in(file.path())
                            .toDo("Scan the height."));
        }
    }

    private void flag(IntPredicate flawed, Flaw flaw) {
        evidence.result().addAt(Band.where(frequencyHz, flawed), flaw);
    }
}
