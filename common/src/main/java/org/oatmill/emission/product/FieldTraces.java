package org.oatmill.emission.product;

import java.nio.DoubleBuffer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.oatmill.archive.Equipment;
import org.oatmill.archive.Match;
import org.oatmill.archive.Reading;
import org.oatmill.archive.SweepSet;
import org.oatmill.campaign.AttachedBudget;
import org.oatmill.emission.LimitLine;
import org.oatmill.emission.Transducers;
import org.oatmill.sweep.Band;
import org.oatmill.sweep.Detector;
import org.oatmill.sweep.LevelUnit;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.InputException;
import org.oatmill.text.Words;
import org.oatmill.uncertainty.Uncertainty;
import org.oatmill.yaml.Setting;

/** Turns a test's files into traces in a limit's unit, with the certificates that were in force on their days. */
final class FieldTraces {
    private static final String INCLUDES = "transducer_includes";

    /** U_cispr is twice a standard uncertainty, so U_lab is too, whatever the budget's own coverage factor. */
    private static final double LAB_COVERAGE_FACTOR = 2;

    private final ProductTest test;
    private final SweepSet sweeps;
    private final Outcome outcome;
    private final Map<List<Object>, double[]> excesses = new HashMap<>();

    FieldTraces(ProductTest test, SweepSet sweeps, Outcome outcome) {
        this.test = test;
        this.sweeps = sweeps;
        this.outcome = outcome;
    }

    SweepSet tables() {
        return sweeps;
    }

    /** The traces of the files that can be used; each of the others is recorded as missing. */
    List<Trace> readings(List<Match> matches, String unit) {
        List<Trace> traces = new ArrayList<>();
        for (Match match : matches) {
            outcome.attempt(() -> traces.addAll(read(match, unit)));
        }
        return traces;
    }

    /** The sweeps with the product off that some rules name. A pass never needs one, so a bad one is only a note. */
    List<Trace> ambient(Set<String> measurements, String unit) {
        List<Trace> traces = new ArrayList<>();
        for (Match match : test.ambient()) {
            try {
                if (measurements.contains(match.measurement().name())) {
                    traces.addAll(read(match, unit));
                }
            } catch (InputException e) {
                outcome.note("an ambient sweep was not used: " + e.getMessage());
            }
        }
        return traces;
    }

    private List<Trace> read(Match match, String unit) {
        outcome.inputs.add(match);
        List<Sweep> all = sweeps.sweeps(match.path());
        if (!match.file().result().losses().isEmpty()) {
            throw new InputException(
                    match.path() + " is damaged: " + match.file().result().message());
        }
        if (all.stream().noneMatch(match::selects)) {
            // This refuses by naming the traces that there are.
            match.read(sweeps);
        }
        LocalDate day = test.dayOf(match);
        List<Trace> traces = new ArrayList<>();
        for (Sweep sweep : all.stream().filter(Acquisition::isReading).toList()) {
            Acquisition acquisition = Acquisition.of(match, sweep);
            if (match.selects(sweep) || acquisition.minHold()) {
                traces.add(corrected(match, day, acquisition, unit));
            }
        }
        if (traces.isEmpty()) {
            throw new InputException(match.path() + ": found only limits, margins or settings, expected readings");
        }
        return traces;
    }

    private Trace corrected(Match match, LocalDate day, Acquisition acquisition, String unit) {
        Setting rule = match.measurement().settings();
        Reading reading = match.readAnySpan(acquisition.sweep());
        if (acquisition.detector() == Detector.OTHER && !acquisition.minHold()) {
            throw new InputException(match.path() + ": found no known detector for \""
                    + reading.sweep().trace()
                    + "\"; state it with the key detector, or choose another trace with the key trace");
        }
        Transducers transducers = transducers(match, reading, day);
        // Against a limit line a zero-span trace is one reading: its samples do not pair with another trace's.
        boolean single = reading.sweep().isZeroSpan() && !rule.get("apd").isPresent();
        double[] level = single
                ? new double[] {
                    Arrays.stream(reading.level())
                            .reduce(Double.NaN, acquisition.minHold() ? Decibels::lower : Decibels::higher)
                }
                : reading.level();
        double[] frequencyHz = Arrays.stream(reading.frequencyHz(), 0, level.length)
                .map(LimitLine::rounded)
                .toArray();
        double toUnitDb = toUnitDb(match, reading, transducers, unit);
        DoubleUnaryOperator addDb = rule.get("substitution").isPresent()
                ? Substitution.of(match, transducers, outcome)
                : transducers::addDb;
        Band band = match.measurement().band().orElse(Band.ALL);
        double[] total = new double[level.length];
        Arrays.setAll(
                total,
                i -> band.contains(frequencyHz[i])
                        ? level[i] + addDb.applyAsDouble(frequencyHz[i]) + toUnitDb
                        : Double.NaN);
        Trace trace = new Trace(match, day, acquisition, frequencyHz, total, unit);
        trace.uncorrectable.or(indexes(
                total.length, i -> band.contains(frequencyHz[i]) && !Double.isNaN(level[i]) && Double.isNaN(total[i])));
        return trace;
    }

    private static BitSet indexes(int count, IntPredicate wanted) {
        BitSet set = new BitSet();
        IntStream.range(0, count).filter(wanted).forEach(set::set);
        return set;
    }

    private Transducers transducers(Match match, Reading reading, LocalDate day) {
        Setting rule = match.measurement().settings();
        Transducers transducers = Transducers.of(test.site(), match, reading, day, sweeps);
        List<Equipment> named = new ArrayList<>(test.site().equipment(rule.get("path")));
        boolean field =
                reading.quantity() != LevelUnit.Quantity.VOLTAGE && reading.quantity() != LevelUnit.Quantity.RATIO;
        if (transducers.doubtful()
                || ((field || Transducers.hasLevelOffset(reading))
                        && !named.isEmpty()
                        && !rule.get(INCLUDES).isPresent())) {
            throw new InputException(match.path() + ": found levels that already include a transducer or an offset,"
                    + " and it is not clear for what; state it with the key " + INCLUDES);
        }
        transducers.addTo(outcome.inputs, match, sweeps);
        // Factors that the instrument applied rest on a certificate too, which has to be in force.
        if (!transducers.corrections().containsKey("path")) {
            named.forEach(item -> outcome.inputs.add(match, "path", item.on(day, match, sweeps), sweeps));
        }
        if (!transducers.corrections().containsKey("antenna")) {
            match.value("antenna")
                    .ifPresent(id -> outcome.inputs.add(
                            match, "antenna", test.site().equipment(id).on(day, match, sweeps), sweeps));
            if (transducers.quantity() != LevelUnit.Quantity.VOLTAGE) {
                outcome.note("the levels of " + match.measurement().name() + " came with the antenna factor applied, "
                        + (match.value("antenna").isPresent()
                                ? "so it is not shown that it was that of the certificate in force"
                                : "and no antenna is named, so they are linked to no certificate"));
            }
        }
        return transducers;
    }

    private double toUnitDb(Match match, Reading reading, Transducers transducers, String unit) {
        String electric = LevelUnit.Quantity.ELECTRIC_FIELD.unit();
        String magnetic = LevelUnit.Quantity.MAGNETIC_FIELD.unit();
        String own = transducers.quantity().unit();
        if (own.equals(electric)
                && reading.quantity() != LevelUnit.Quantity.ELECTRIC_FIELD
                && match.measurement().settings().get("antenna_field").text("").equals("magnetic")) {
            own = magnetic;
        }
        if (own.equals(unit)) {
            return 0;
        }
        if (!Set.of(own, unit).equals(Set.of(electric, magnetic))) {
            throw new InputException(match.path() + ": found levels in " + own + ", expected " + unit
                    + " as the limit is; "
                    + (transducers.quantity() == LevelUnit.Quantity.RATIO
                            ? "calibrate the receiver with the key offset_db"
                            : "check the key antenna"));
        }
        outcome.method("Electric and magnetic field are related by E = H + 51.5 dB.");
        return own.equals(magnetic) ? LevelUnit.E_OVER_H_DB : -LevelUnit.E_OVER_H_DB;
    }

    /**
     * Adds U_lab − U_cispr where that is positive (CISPR 16-2-3:2006) to traces that are judged together. Those of a
     * rule that states no uncertainty get the greatest excess of the others, as they can replace them.
     */
    void addUncertainty(List<Trace> traces) {
        Map<Boolean, List<Trace>> byStated = traces.stream()
                .collect(Collectors.partitioningBy(
                        trace -> trace.rule().get("u_cispr_db").isPresent()));
        byStated.getOrDefault(true, List.of()).forEach(this::addOwnExcess);
        double greatestDb = traces.stream()
                .flatMapToDouble(trace -> Arrays.stream(trace.excessDb))
                .max()
                .orElse(0);
        for (Trace trace : byStated.getOrDefault(false, List.of())) {
            Arrays.fill(trace.excessDb, greatestDb);
            outcome.note(
                    greatestDb > 0
                            ? trace.measurement() + " states no u_cispr_db, so the greatest excess of the other rules, "
                                    + Words.number(greatestDb, 2) + " dB, was added to its levels"
                            : "the U_cispr rule was not applied to " + trace.measurement()
                                    + ", which states no u_cispr_db");
        }
    }

    private void addOwnExcess(Trace trace) {
        // A certificate can depend on day, antenna, polarization and distance, but not on the turntable.
        List<Object> key = List.of(
                trace.measurement(),
                trace.day,
                trace.position.polarization(),
                trace.match.value("antenna"),
                trace.match.value("distance_m"),
                DoubleBuffer.wrap(trace.frequencyHz),
                indexes(trace.total.length, trace::has));
        System.arraycopy(
                excesses.computeIfAbsent(key, any -> excessDb(trace)), 0, trace.excessDb, 0, trace.total.length);
    }

    private double[] excessDb(Trace trace) {
        double cisprDb = trace.rule().get("u_cispr_db").number();
        double statedDb = trace.rule().get("u_lab_db").number(Double.NaN);
        AttachedBudget budget = new AttachedBudget(test.site(), () -> trace.day, trace.match, sweeps, outcome.inputs);
        double[] excessDb = new double[trace.total.length];
        double greatestDb = Double.NaN;
        String gap = null;
        for (int i = 0; i < excessDb.length; i++) {
            double labDb = statedDb;
            if (Double.isNaN(statedDb) && trace.has(i)) {
                Uncertainty uncertainty = budget.at(trace.frequencyHz[i], Double.NaN);
                gap = gap == null ? uncertainty.cause() : gap;
                labDb = LAB_COVERAGE_FACTOR * uncertainty.combined();
            }
            excessDb[i] = labDb > cisprDb ? labDb - cisprDb : 0;
            greatestDb = Decibels.higher(greatestDb, labDb);
        }
        if (gap != null) {
            outcome.missing("the U_cispr rule cannot be applied to " + trace.measurement() + ": " + gap);
        } else if (!Double.isNaN(greatestDb)) {
            outcome.method("Measurement " + trace.measurement() + ": U_lab is up to " + Words.number(greatestDb, 2)
                    + " dB and U_cispr " + Words.number(cisprDb) + " dB, so "
                    + (greatestDb > cisprDb ? "the excess is added to the levels." : "nothing is added."));
        }
        return excessDb;
    }
}
