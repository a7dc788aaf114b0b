package org.oatmill.antenna;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oatmill.archive.DerivedOn;
import org.oatmill.archive.Equipment;
import org.oatmill.archive.Match;
import org.oatmill.campaign.AttachedBudget;
import org.oatmill.compliance.Result;
import org.oatmill.evidence.Evidence;
import org.oatmill.evidence.Role;
import org.oatmill.evidence.Traced;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Placement;
import org.oatmill.finding.Scope;
import org.oatmill.finding.Showing;
import org.oatmill.sweep.Band;
import org.oatmill.sweep.Curve;
import org.oatmill.table.Row;
import org.oatmill.text.Words;
import org.oatmill.uncertainty.Budget;

/** One solution for antenna factors: of three antennas from their three pairs, or of one against a standard. */
final class Calibration {
    /** An antenna for 30 MHz or more that never has this gain receives nothing; dBm for dBuV takes 53 dB or more. */
    private static final double LEAST_BEST_GAIN_DBI = -30;

    private final Evidence evidence;
    private final Result result;
    private final String label;
    private final Match source;
    private final CalibrationRule rule;
    private final List<String> paths;
    private final JudgedGrid grid;
    private final List<AntennaPair> pairs;
    private final List<Traced> sums;
    private final Optional<Budget> budget;
    private final Set<String> derivedOn = new TreeSet<>();
    private final Map<String, Traced> factors = new LinkedHashMap<>();

    /** Takes the antennas and the files of each pair. Of three pairs, each is the one without the same antenna. */
    Calibration(Evidence evidence, String label, List<String> antennas, List<List<Match>> files) {
        List<Match> all = files.stream().flatMap(List::stream).toList();
        this.evidence = evidence;
        this.result = evidence.result();
        this.label = label;
        this.source = all.get(0);
        this.rule = CalibrationRule.of(source.measurement().settings());
        this.paths = all.stream().map(Match::path).toList();
        this.budget = AttachedBudget.of(source.measurement());
        List<Match> standards = rule.method() != CalibrationMethod.SUBSTITUTION
                ? List.of()
                : all.stream()
                        .flatMap(file -> rule.method().referenceRoles().stream()
                                .flatMap(role -> evidence.files().companions(file, role).stream()))
                        .toList();
        this.grid = JudgedGrid.of(all, standards, file -> evidence.read(file, Role.TRANSMISSION));
        this.pairs = files.stream()
                .map(own -> new AntennaPair(evidence, rule, own, grid.frequencyHz()))
                .toList();
        this.sums = pairs.stream().map(AntennaPair::sum).toList();
        derivedOn.add(DerivedOn.tag(evidence.files().site().id()));
        double distanceM = CalibrationRule.placement(source).distanceM();
        result.addAt(
                grid.where(i -> rule.isTooNear(distanceM, grid.frequencyHz()[i])),
                Code.SET_UP
                        .flaw(label + ": the distance is too short for the far field")
                        .in(paths)
                        .toDo("Lengthen the distance, or narrow band_mhz."));
        for (int n = 0; n < antennas.size(); n++) {
            // AF1 = (S12 + S13 − S23)/2, with S = L − NSA.
            factors.put(
                    antennas.get(n),
                    pairs.size() == 1
                            ? againstStandard()
                            : sums.get((n + 1) % 3)
                                    .plus(sums.get((n + 2) % 3))
                                    .minus(sums.get(n))
                                    .times(0.5));
        }
        factors.forEach(this::checkGain);
        for (int n = 0; n < pairs.size(); n++) {
            checkSignal(n, files.get(n).stream().map(Match::path).toList());
        }
    }

    private void checkSignal(int pair, List<String> own) {
        double[] sumDb = sums.get(pair).valueDb();
        double gainDbi = factors.values().stream()
                .mapToDouble(factor -> PairSignal.median(gainsDbi(factor).toArray()))
                .min()
                .orElseThrow();
        Optional<Flaw> noise =
                pairs.get(pair).path().hasNoiseSweep() ? Optional.empty() : PairSignal.ofNoise(sumDb, gainDbi);
        Optional<Flaw> odd = pairs.size() == 1
                ? Optional.empty()
                : PairSignal.ofThree(
                        sumDb,
                        sums.get((pair + 1) % 3).valueDb(),
                        sums.get((pair + 2) % 3).valueDb());
        Stream.concat(noise.stream(), odd.stream())
                .forEach(flaw -> result.addAt(
                        grid.where(i -> true),
                        flaw.saying(Words.list(own) + ": " + flaw.text()).in(own)));
    }

    /** From 30 MHz, since loops and rods below have next to no gain. */
    private DoubleStream gainsDbi(Traced factor) {
        double[] f = grid.frequencyHz();
        double[] factorDb = factor.valueDb();
        return IntStream.range(0, f.length)
                .filter(i -> f[i] >= 30e6)
                .mapToDouble(i -> Equipment.factorOfGain(f[i], factorDb[i]))
                .filter(Double::isFinite);
    }

    /** By substitution AF = AF_standard + V_standard − V; by C-RTM AF = L − NSA − AF_standard. */
    private Traced againstStandard() {
        String key = CalibrationKind.STANDARD;
        String id = source.text(key);
        Traced standard = pairs.get(0).path().antenna(key);
        derivedOn.addAll(evidence.correction(source, key, id, evidence.files().dayOf(source))
                .derivedOn(evidence.certificates()));
        if (budget.filter(stated -> Collections.disjoint(stated.roles(), List.of(key, id)))
                .isPresent()) {
            result.add(Code.UNCERTAINTY_MISSING
                    .flaw("the budget of " + source.measurement().name() + " has no term \"certificate: " + key
                            + "\"; check that another term holds the uncertainty of " + id)
                    .as(Effect.LIMITS));
        }
        return rule.method() == CalibrationMethod.SUBSTITUTION
                ? sums.get(0).plus(standard)
                : sums.get(0).minus(standard);
    }

    /** No limit can fail a calibration, so only its result can show a sweep in the wrong unit. */
    private void checkGain(String antenna, Traced factor) {
        double[] f = grid.frequencyHz();
        double[] factorDb = factor.valueDb();
        boolean deaf = gainsDbi(factor).max().orElse(0) < LEAST_BEST_GAIN_DBI;
        result.addAt(
                grid.where(i -> deaf || !Equipment.canBePassive(f[i], factorDb[i])),
                Code.IMPOSSIBLE_LEVEL
                        .flaw(label + ": " + antenna + " would have " + (deaf ? "less" : "more")
                                + " gain than a passive antenna has")
                        .in(factor.files(i -> true)));
    }

    /** Adds the points. Those that any flaw of the campaign so far leaves open are undecided. */
    void record() {
        double[] f = grid.frequencyHz();
        Traced any = factors.values().iterator().next();
        List<Band> open = result.leftOpen(
                Stream.concat(paths.stream(), any.files(i -> true).stream()).toList());
        IntPredicate known = i -> Double.isFinite(any.valueDb()[i]);
        IntPredicate undecided = i -> open.stream().anyMatch(band -> band.contains(f[i]));
        FactorBudget propagation = new FactorBudget(budget, pairs);
        Map<Integer, Row> uncertainties = new LinkedHashMap<>();
        IntStream.range(0, f.length).filter(known).forEach(i -> {
            Row row = row("uncertainty").set("frequency_hz", f[i]);
            uncertainties.put(i, row);
            if (propagation.fill(i, row)) {
                result.add(row);
            }
        });
        factors.forEach((antenna, factor) -> {
            uncertainties.forEach((i, uncertainty) -> result.add(row(CalibrationKind.NAME)
                    .set("frequency_hz", f[i])
                    .set("antenna", antenna)
                    .set("method", rule.method())
                    .set(CalibrationKind.FACTOR, factor.valueDb()[i])
                    .set("gain_dbi", Equipment.factorOfGain(f[i], factor.valueDb()[i]))
                    .set("expanded_db", uncertainty.get("expanded_db"))
                    .set("coverage_factor", uncertainty.get("coverage_factor"))
                    .set("status", undecided.test(i) ? "undecided" : "pass")
                    .set(DerivedOn.KEY, derivedOn)));
            factor.rows(row(Traced.TABLE).set("series", antenna), f).forEach(result::add);
            UntaggedCopies.ofAntenna(evidence, antenna, Curve.of(f, factor.valueDb()));
        });
        sums.forEach(sum -> UntaggedCopies.ofPair(evidence, Curve.of(f, sum.valueDb())));
        Placement placement = CalibrationRule.placement(source);
        grid.cover(result, label + ", " + Words.list(factors.keySet()), placement, known, paths);
        result.show(Showing.OPEN, Scope.of(placement, grid.where(undecided)));
        result.met(label + ": the factors of " + Words.list(factors.keySet()) + " are complete at "
                + Words.mhz(f[0], f[f.length - 1]));
        result.method(label + ": " + rule.method().title
                + source.value(CalibrationKind.STANDARD)
                        .map(id -> " against " + id)
                        .orElse("") + theory());
        propagation
                .sentence()
                .ifPresent(text -> result.method(source.measurement().name() + ": " + text));
        result.add(Code.NOTE.flaw("Factors that were derived on a site cannot give that site a pass."));
    }

    private String theory() {
        if (rule.method() == CalibrationMethod.SUBSTITUTION) {
            return "";
        }
        return rule.isOverGround()
                ? ", with the two-ray NSA over a metal plane; the factors hold for this geometry"
                : ", with the far-field NSA of free space";
    }

    private Row row(String table) {
        return CalibrationRule.placement(source)
                .describe(result.row(table))
                .set("measurement", source.measurement().name());
    }
}
