package org.oatmill.emission.product;

import java.nio.DoubleBuffer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.oatmill.archive.Match;
import org.oatmill.archive.Reading;
import org.oatmill.archive.SweepSet;
import org.oatmill.campaign.AttachedBudget;
import org.oatmill.compliance.Result;
import org.oatmill.emission.LimitLine;
import org.oatmill.emission.LimitLines;
import org.oatmill.emission.Transducers;
import org.oatmill.evidence.Evidence;
import org.oatmill.evidence.Role;
import org.oatmill.evidence.Term;
import org.oatmill.finding.Code;
import org.oatmill.finding.Placement;
import org.oatmill.finding.Refusal;
import org.oatmill.sweep.Detector;
import org.oatmill.sweep.LevelUnit;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.InputException;
import org.oatmill.text.Words;
import org.oatmill.uncertainty.Uncertainty;

/** Turns a test's files into traces in a limit's unit, with the certificates that were in force on their days. */
final class FieldTraces {
    /** U_cispr is twice a standard uncertainty, so U_lab is too, whatever the budget's own coverage factor. */
    private static final double LAB_COVERAGE_FACTOR = 2;

    private final Evidence evidence;
    private final Result result;
    private final Map<String, List<Match>> filesByRule;
    private final Map<List<Object>, double[]> excesses = new HashMap<>();

    FieldTraces(Evidence evidence) {
        this.evidence = evidence;
        this.result = evidence.result();
        this.filesByRule = evidence.readings().stream()
                .collect(Collectors.groupingBy(match -> match.measurement().name()));
    }

    boolean hasFiles(EmissionRule rule) {
        return filesByRule.containsKey(rule.name);
    }

    private List<Match> files(EmissionRule rule) {
        return filesByRule.getOrDefault(rule.name, List.of());
    }

    /** The limit of a rule that has files. */
    LimitLine limit(EmissionRule rule) {
        SweepSet tables = evidence.certificates();
        String[] table = LimitLines.tableOf(rule.limit).stream().toArray(String[]::new);
        LimitLine limit = Refusal.as(
                Code.CERTIFICATE_UNUSABLE,
                () -> LimitLines.of(rule.limit, tables).orElseThrow(),
                table);
        if (Math.abs(rule.limitDistanceM - limit.distanceM()) > 0) {
            String found =
                    "a heading for " + Words.number(limit.distanceM()) + " m, which contradicts limit_distance_m";
            result.refuse(Code.CERTIFICATE_UNUSABLE.found(table[0], found));
        }
        Stream.of(table).forEach(path -> result.inputs().add(files(rule).get(0), "limit", tables.file(path)));
        return limit;
    }

    /** The traces of the files that can be believed; each of the others voids the result. */
    List<Trace> readings(List<EmissionRule> rules, String unit) {
        List<Trace> traces = new ArrayList<>();
        rules.forEach(rule ->
                files(rule).forEach(match -> result.attempt(() -> traces.addAll(read(match, rule, Role.FIELD, unit)))));
        return traces;
    }

    /** The sweeps with the product off. A pass never needs one, so a bad one is only a remark. */
    List<Trace> ambient(List<EmissionRule> rules, String unit) {
        List<Trace> traces = new ArrayList<>();
        for (EmissionRule rule : rules) {
            for (Match off : evidence.files().companions()) {
                try {
                    if (off.measurement().name().equals(rule.name)) {
                        evidence.requireOfItsDays(
                                off,
                                files(rule).stream()
                                        .filter(off::pairsWith)
                                        .findFirst()
                                        .orElse(off));
                        traces.addAll(read(off, rule, Role.NOISE, unit));
                    }
                } catch (InputException bad) {
                    Code code = Refusal.flawOf(bad, Code.INPUT_UNCLEAR).code();
                    result.add(code.remark("an ambient sweep was not used: " + bad.getMessage())
                            .in(off.path()));
                }
            }
        }
        return traces;
    }

    private List<Trace> read(Match file, EmissionRule rule, Role role, String unit) {
        List<Sweep> all = evidence.traces(file);
        if (all.stream().noneMatch(file::selects)) {
            // This refuses by naming the traces that there are.
            evidence.read(file, role);
        }
        List<Trace> traces = new ArrayList<>();
        for (ListedReadings.Placed placed : ListedReadings.of(file, all)) {
            Match match = placed.match();
            Sweep sweep = placed.sweep();
            Acquisition acquisition = Acquisition.of(match, sweep);
            if (acquisition.minHold()) {
                traces.add(corrected(match, rule, acquisition, evidence.read(match, sweep, Role.LOWEST), unit));
            } else if (match.selects(sweep) && acquisition.detector() == Detector.OTHER) {
                String remedy = "; state it with the key detector, or choose another trace with the key trace";
                result.refuse(Code.INPUT_UNCLEAR.found(
                        match.path(), "no known detector for \"" + sweep.trace() + "\"" + remedy));
            } else if (match.selects(sweep)) {
                traces.add(corrected(match, rule, acquisition, evidence.read(match, sweep, role), unit));
            }
        }
        if (traces.isEmpty()) {
            result.refuse(Code.INPUT_UNCLEAR.found(file.path(), "only limits, margins or settings, expected readings"));
        }
        return traces;
    }

    private Trace corrected(Match match, EmissionRule rule, Acquisition acquisition, Reading reading, String unit) {
        Trace trace = new Trace(match, rule, evidence.files().dayOf(match), acquisition, reading, unit);
        Transducers transducers = transducers(trace, reading);
        double toUnitDb = toUnitDb(trace, reading, transducers);
        trace.add(Term.computed("offset_db"), atHz -> transducers.offsetDb());
        if (rule.substitution.isPresent()) {
            Substitution.addTo(trace, transducers, result);
        } else {
            transducers
                    .corrections()
                    .forEach((key, all) -> all.forEach(one -> trace.add(Term.of(key, one), one.addDb()::at)));
            if (!acquisition.minHold()) {
                evidence.requireNoiseOfAntenna(
                        match, reading, transducers.corrections().getOrDefault("path", List.of()));
            }
        }
        trace.add(Term.computed("field_conversion"), atHz -> toUnitDb);
        return trace;
    }

    private Transducers transducers(Trace trace, Reading reading) {
        Match match = trace.match;
        EmissionRule rule = trace.rule;
        LocalDate day = trace.day;
        // Factors that the instrument applied rest on a certificate too, which has to be in force.
        Optional<String> antenna = match.value("antenna");
        antenna.ifPresent(id -> evidence.correction(match, "antenna", id, day));
        rule.path.forEach(id -> evidence.correction(match, "path", id, day));
        Transducers transducers = Transducers.of(evidence.files().site(), match, reading, day, evidence.certificates());
        boolean field =
                reading.quantity() != LevelUnit.Quantity.VOLTAGE && reading.quantity() != LevelUnit.Quantity.RATIO;
        if (transducers.doubtful()
                || ((field || Transducers.hasLevelOffset(reading))
                        && !rule.path.isEmpty()
                        && !rule.statesTransducers)) {
            String found = "levels that already include a transducer or an offset, and it is not clear for what";
            result.refuse(
                    Code.INPUT_UNCLEAR.found(match.path(), found + "; state it with the key transducer_includes"));
        }
        if (!transducers.corrections().containsKey("antenna") && transducers.quantity() != LevelUnit.Quantity.VOLTAGE) {
            result.add(Code.NOTE.flaw("the levels of " + rule.name + " came with the antenna factor applied, "
                    + (antenna.isPresent()
                            ? "so it is not shown that it was that of the certificate in force"
                            : "and no antenna is named, so they are linked to no certificate")));
        }
        return transducers;
    }

    private double toUnitDb(Trace trace, Reading reading, Transducers transducers) {
        String electric = LevelUnit.Quantity.ELECTRIC_FIELD.unit();
        String magnetic = LevelUnit.Quantity.MAGNETIC_FIELD.unit();
        String own = transducers.quantity().unit();
        if (own.equals(electric) && reading.quantity() != LevelUnit.Quantity.ELECTRIC_FIELD && trace.rule.magnetic) {
            own = magnetic;
        }
        if (own.equals(trace.unit)) {
            return 0;
        }
        if (!Set.of(own, trace.unit).equals(Set.of(electric, magnetic))) {
            String remedy =
                    own.equals("dB") ? "calibrate the receiver with the key offset_db" : "check the key antenna";
            String found = "levels in " + own + ", expected " + trace.unit + " as the limit is; " + remedy;
            result.refuse(Code.WRONG_QUANTITY.found(trace.match.path(), found));
        }
        result.method("Electric and magnetic field are related by E = H + 51.5 dB.");
        return own.equals(magnetic) ? LevelUnit.E_OVER_H_DB : -LevelUnit.E_OVER_H_DB;
    }

    /**
     * Adds U_lab − U_cispr where that is positive (CISPR 16-2-3:2006) to traces that are judged together. Those of a
     * rule that states no uncertainty get the greatest excess of the others, as they can replace them.
     */
    void addUncertainty(List<Trace> traces) {
        traces.stream().filter(trace -> trace.rule.uCisprDb > 0).forEach(this::addOwnExcess);
        double greatestDb = traces.stream()
                .mapToDouble(trace -> StatUtils.max(trace.excessDb))
                .max()
                .orElse(0);
        traces.stream().filter(trace -> Double.isNaN(trace.rule.uCisprDb)).forEach(trace -> {
            Arrays.fill(trace.excessDb, greatestDb);
            String added = "the greatest excess of the other rules, " + Words.number(greatestDb, 2)
                    + " dB, was added to its levels";
            result.add(Code.NOTE.flaw(trace.rule.name + " states no u_cispr_db, so "
                    + (greatestDb > 0 ? added : "the U_cispr rule was not applied to it")));
        });
    }

    private void addOwnExcess(Trace trace) {
        // A certificate can depend on day, antenna, polarization and distance, but not on the turntable.
        Placement place = trace.position.placement(trace.position.polarization());
        List<Object> key = List.of(
                trace.rule.name,
                trace.day,
                place,
                trace.match.value("antenna"),
                DoubleBuffer.wrap(trace.frequencyHz),
                trace.heard());
        System.arraycopy(
                excesses.computeIfAbsent(key, any -> excessDb(trace)), 0, trace.excessDb, 0, trace.total.length);
    }

    private double[] excessDb(Trace trace) {
        EmissionRule rule = trace.rule;
        AttachedBudget budget = new AttachedBudget(
                evidence.files().site(), () -> trace.day, trace.match, evidence.certificates(), result.inputs());
        double[] labDb = new double[trace.total.length];
        Arrays.fill(labDb, rule.uLabDb);
        Set<String> gaps = new LinkedHashSet<>();
        trace.judgedPoints().filter(i -> Double.isNaN(rule.uLabDb)).forEach(i -> {
            Uncertainty uncertainty = budget.at(trace.frequencyHz[i], Double.NaN);
            Optional.ofNullable(uncertainty.cause()).ifPresent(gaps::add);
            labDb[i] = LAB_COVERAGE_FACTOR * uncertainty.combined();
        });
        double greatestDb = StatUtils.max(labDb);
        if (!gaps.isEmpty()) {
            result.add(Code.UNCERTAINTY_MISSING.flaw("the U_cispr rule cannot be applied to " + rule.name + ": "
                    + gaps.iterator().next()));
        } else if (!Double.isNaN(greatestDb)) {
            result.method("Measurement " + rule.name + ": U_lab is up to " + Words.number(greatestDb, 2)
                    + " dB and U_cispr " + Words.number(rule.uCisprDb) + " dB, so "
                    + (greatestDb > rule.uCisprDb ? "the excess is added to the levels." : "nothing is added."));
        }
        return Arrays.stream(labDb)
                .map(db -> db > rule.uCisprDb ? db - rule.uCisprDb : 0)
                .toArray();
    }
}
