package org.oatmill.antenna;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.oatmill.archive.Match;
import org.oatmill.archive.Reading;
import org.oatmill.archive.RuleCheck;
import org.oatmill.campaign.AttachedBudget;
import org.oatmill.campaign.Campaign;
import org.oatmill.campaign.CampaignKind;
import org.oatmill.compliance.Result;
import org.oatmill.evidence.Evidence;
import org.oatmill.evidence.Role;
import org.oatmill.evidence.Term;
import org.oatmill.evidence.Traced;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Placement;
import org.oatmill.finding.Scope;
import org.oatmill.sweep.Sweep;
import org.oatmill.table.Row;
import org.oatmill.text.InputException;
import org.oatmill.text.Words;
import org.oatmill.uncertainty.Uncertainty;

/** An antenna's match: VSWR = (1 + |S11|)/(1 − |S11|), against an optional limit by simple acceptance. */
final class VswrKind implements CampaignKind {
    private static final long serialVersionUID = 1L;
    private static final String NAME = "antenna_vswr";
    /** Analysers fill a parameter that they did not measure with a value as low as this. */
    private static final double UNMEASURED_LOSS_DB = 100;

    /** Over an octave above 30 MHz, only a load always returns less, and only a loose cable always more. */
    private static final double LOAD_LOSS_DB = 40;

    private static final double OPEN_LOSS_DB = 0.5;
    private static final double PADDED_LOSS_DB = 30;
    private static final int LEAST_CONSTANT_POINTS = 10;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String title() {
        return "antenna VSWR";
    }

    @Override
    public List<String> tables() {
        return List.of(NAME);
    }

    @Override
    public String judgedColumn() {
        return "vswr";
    }

    @Override
    public boolean validatesSite() {
        return false;
    }

    @Override
    public void check(RuleCheck rule) {
        NamedAntennas.requireAntenna(rule, "antenna");
        AttachedBudget.check(rule);
    }

    @Override
    public void evaluate(Campaign campaign, Evidence evidence, Result result) {
        Set<Match> judged = evidence.each(file -> judge(evidence, result, file)).keySet();
        evidence.readings().stream()
                .filter(file -> !judged.contains(file))
                .forEach(file -> CalibrationKind.leaveOpen(result, file));
        result.method("VSWR = (1 + |S11|)/(1 − |S11|), in the reference impedance of the file. A limit is judged by"
                + " simple acceptance.");
        result.summary().set("points", result.added(NAME).count());
    }

    private static Traced judge(Evidence evidence, Result result, Match file) {
        Reading reading = reflection(evidence, file);
        JudgedGrid grid = JudgedGrid.of(List.of(file), List.of(), any -> reading);
        double[] f = grid.frequencyHz();
        double[] lossDb = returnLossDb(result, file, reading, grid);
        AttachedBudget budget = new AttachedBudget(evidence, file);
        String antenna = file.text("antenna");
        double limit = file.number("max_vswr", Double.NaN);
        IntPredicate known = i -> !Double.isNaN(lossDb[i]);
        IntStream.range(0, f.length).filter(known).forEach(i -> {
            Uncertainty uncertainty = budget.noted(budget.at(f[i], lossDb[i]), result);
            if (uncertainty.isEvaluated()) {
                result.add(budget.describe(
                        uncertainty, row(result, file, "uncertainty").set("frequency_hz", f[i])));
            }
            result.add(row(result, file, NAME)
                    .set("frequency_hz", f[i])
                    .set("antenna", antenna)
                    .set("path", file.path())
                    .set("return_loss_db", lossDb[i])
                    .set("expanded_db", uncertainty.expanded())
                    .set("vswr", vswr(lossDb[i]))
                    .set("vswr_lower", vswr(lossDb[i] + uncertainty.expanded()))
                    .set("vswr_upper", vswr(lossDb[i] - uncertainty.expanded()))
                    .set("max_vswr", limit)
                    .set("status", Double.isNaN(limit) ? null : vswr(lossDb[i]) > limit ? "fail" : "pass"));
        });
        IntStream.range(0, f.length)
                .filter(known)
                .boxed()
                .min(Comparator.comparingDouble(i -> lossDb[i]))
                .ifPresent(worst -> {
                    String text = antenna + ": the largest VSWR is " + Words.number(vswr(lossDb[worst]), 3) + ", at "
                            + Words.mhz(f[worst]);
                    if (vswr(lossDb[worst]) > limit) {
                        result.fail(
                                Code.OUT_OF_TOLERANCE
                                        .flaw(text + ", above the limit of " + Words.number(limit))
                                        .in(file.path()),
                                0,
                                Scope.of(Placement.ANY, grid.where(i -> vswr(lossDb[i]) > limit)));
                    } else {
                        result.met(text
                                + (Double.isNaN(limit)
                                        ? "; no limit is stated"
                                        : ", within the limit of " + Words.number(limit)));
                    }
                });
        grid.cover(result, file.path(), Placement.ANY, known, List.of(file.path()));
        budget.name()
                .ifPresent(name -> result.method(file.measurement().name()
                        + ": uncertainty of the return loss from the budget \"" + name + "\""));
        Traced loss = Traced.of(Term.of(file, reading, ""), lossDb);
        loss.rows(row(result, file, Traced.TABLE).set("series", antenna), f).forEach(result::add);
        return loss;
    }

    /** NaN where it cannot be an antenna's. */
    private static double[] returnLossDb(Result result, Match file, Reading reading, JudgedGrid grid) {
        double[] f = grid.frequencyHz();
        boolean positive = file.measurement().settings().get("return_loss").flag(false);
        double[] lossDb = reading.curve().times(positive ? 1 : -1).at(f);
        result.addAt(
                grid.where(i -> lossDb[i] <= 0),
                Code.WRONG_QUANTITY
                        .flaw(file.path() + ": the reflection is 1 or more, which has no VSWR")
                        .in(file.path())
                        .toDo("Check the analyser's calibration, and the key return_loss."));
        result.addAt(
                grid.where(i -> lossDb[i] >= UNMEASURED_LOSS_DB),
                Code.IMPOSSIBLE_LEVEL
                        .flaw(file.path() + ": the reflection is too small to have been measured")
                        .in(file.path()));
        Arrays.setAll(lossDb, i -> lossDb[i] > 0 && lossDb[i] < UNMEASURED_LOSS_DB ? lossDb[i] : Double.NaN);
        checkAntenna(result, file, f, lossDb);
        String ohm = reading.sweep().settings().getOrDefault("reference_ohm", "50");
        if (!ohm.matches("(50(\\.0*)?\\s*)+")) {
            result.add(Code.CAVEAT
                    .flaw(file.path() + " is referred to " + ohm + " ohm, and so is its VSWR")
                    .in(file.path()));
        }
        return lossDb;
    }

    private static void checkAntenna(Result result, Match file, double[] f, double[] lossDb) {
        double leastDb = StatUtils.min(lossDb);
        double mostDb = StatUtils.max(lossDb);
        boolean octave = f[f.length - 1] >= 2 * Math.max(30e6, f[0]);
        String action = "Connect the antenna, and measure again.";
        if (octave && (leastDb > LOAD_LOSS_DB || mostDb < OPEN_LOSS_DB)) {
            result.add(Code.NO_SIGNAL
                    .found(file.path(), "the reflection of a load or a loose cable, expected an antenna's")
                    .toDo(action));
        } else if (octave && f.length >= LEAST_CONSTANT_POINTS && leastDb == mostDb) {
            result.add(Code.NO_SIGNAL
                    .found(file.path(), "the same reflection at every frequency, expected a measured one")
                    .toDo(action));
        } else if (octave && leastDb > PADDED_LOSS_DB) {
            result.add(Code.NO_SIGNAL
                    .found(file.path(), "so little reflection that it may be a load's, unless the antenna has a pad")
                    .as(Effect.LIMITS)
                    .toDo("Check that the antenna was connected."));
        }
    }

    private static Row row(Result result, Match file, String table) {
        return result.row(table).set("measurement", file.measurement().name());
    }

    /** The stated trace, else the only one, else S11. */
    private static Reading reflection(Evidence evidence, Match file) {
        List<Sweep> all = evidence.traces(file);
        if (file.value("trace").isPresent()) {
            return evidence.read(file, Role.REFLECTION);
        }
        List<Sweep> found = all.stream()
                .filter(sweep -> all.size() == 1 || sweep.trace().matches("(?i)(.*[^a-z0-9])?S11"))
                .toList();
        if (found.size() != 1) {
            throw new InputException(file.path() + ": found "
                    + Words.list(all.stream().map(Sweep::trace).toList())
                    + ", expected S11; name the reflection with the key trace");
        }
        return evidence.read(file, found.get(0), Role.REFLECTION);
    }

    private static double vswr(double returnLossDb) {
        double reflection = Math.pow(10, -returnLossDb / 20);
        return reflection < 1 ? (1 + reflection) / (1 - reflection) : Double.NaN;
    }
}
