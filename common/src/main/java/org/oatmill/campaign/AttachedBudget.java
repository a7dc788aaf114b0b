package org.oatmill.campaign;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.oatmill.archive.Equipment;
import org.oatmill.archive.Inputs;
import org.oatmill.archive.Match;
import org.oatmill.archive.Measurement;
import org.oatmill.archive.RuleCheck;
import org.oatmill.archive.Site;
import org.oatmill.archive.SweepSet;
import org.oatmill.archive.TableFile;
import org.oatmill.compliance.Result;
import org.oatmill.evidence.Evidence;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.sweep.Curve;
import org.oatmill.table.Row;
import org.oatmill.text.InputException;
import org.oatmill.text.Internal;
import org.oatmill.uncertainty.BoundBudget;
import org.oatmill.uncertainty.Budget;
import org.oatmill.uncertainty.BudgetInputs;
import org.oatmill.uncertainty.FileTrace;
import org.oatmill.uncertainty.MonteCarloCheck;
import org.oatmill.uncertainty.Uncertainty;
import org.oatmill.yaml.Problem;
import org.oatmill.yaml.Setting;

/** The budget that a measurement's {@code budget} key names, with the tables and certificates of one of its files. */
public final class AttachedBudget {
    private static final String KEY = "budget";
    private static final Uncertainty NO_BUDGET = Uncertainty.notEvaluated("the measurement has no budget");

    private final String rule;
    private final Optional<Budget> budget;
    private final Optional<BoundBudget> bound;

    @SuppressWarnings("deprecation") // the released way to a kind
    public AttachedBudget(Campaign campaign, Match match, SweepSet sweeps, Findings findings) {
        this(campaign.site(), () -> campaign.dayOf(match), match, sweeps, findings.inputs());
    }

    @Internal
    public AttachedBudget(Evidence evidence, Match match) {
        this(
                evidence.files().site(),
                () -> evidence.files().dayOf(match),
                match,
                evidence.certificates(),
                evidence.result().inputs());
    }

    /** For a file outside any campaign. */
    public AttachedBudget(Site site, Supplier<LocalDate> day, Match match, SweepSet sweeps, Inputs inputs) {
        rule = match.measurement().name();
        budget = of(match.measurement());
        bound = budget.map(stated -> stated.bind(new Sources(site, day, match, sweeps, inputs)));
    }

    /** Checks a rule's budget, and declares the files and equipment that it needs. */
    public static void check(RuleCheck rule) {
        rule.include(KEY, Budget.SCHEMA).ifPresent(root -> {
            List<Problem> problems = new ArrayList<>();
            Budget.parse(root, problems).ifPresent(budget -> {
                budget.files().forEach(file -> rule.reference(root, file));
                budget.roles()
                        .forEach(
                                role -> rule.certificateOf(role, rule.settings().get(KEY)));
                Setting repeats = rule.settings().get("repeats");
                if (budget.averagesRepeats() && repeats.text("").equals("worst")) {
                    problems.add(
                            repeats.problem("found worst, but the budget gives the uncertainty of the sweeps' mean;"
                                    + " expected mean, or \"result: single\" in its repeated_sweeps term"));
                }
                if (!budget.unit().equals("dB")) {
                    problems.add(root.get("unit").problem("found " + budget.unit() + ", expected a budget in dB"));
                }
            });
            problems.forEach(rule::report);
        });
    }

    /** The measurement's budget, if it has one. */
    public static Optional<Budget> of(Measurement measurement) {
        return measurement.included(KEY).flatMap(root -> Budget.parse(root, new ArrayList<>()));
    }

    public Optional<String> name() {
        return budget.map(Budget::name);
    }

    /** The uncertainty at a point; "not evaluated", and never zero, where there is no budget or it lacks an input. */
    public Uncertainty at(double frequencyHz, double measuredDb, double... repeatsDb) {
        return bound.isPresent() ? bound.get().at(frequencyHz, measuredDb, repeatsDb) : NO_BUDGET;
    }

    /** For a decision that needs no uncertainty: one that is not evaluated limits the result. */
    @Internal
    public Uncertainty noted(Uncertainty uncertainty, Result result) {
        if (!uncertainty.isEvaluated()) {
            result.add(Code.UNCERTAINTY_MISSING
                    .flaw("the uncertainty of " + rule + " is not evaluated: " + uncertainty.cause())
                    .as(Effect.LIMITS));
        }
        return uncertainty;
    }

    public Optional<MonteCarloCheck> monteCarlo(double frequencyHz, double measuredDb, double... repeatsDb) {
        return bound.flatMap(known -> known.monteCarlo(frequencyHz, measuredDb, repeatsDb));
    }

    /** Fills in the columns of a row of the uncertainty table from an evaluated uncertainty of this budget. */
    public Row describe(Uncertainty uncertainty, Row row) {
        return row.set("budget", budget.orElseThrow().name())
                .set("combined_db", uncertainty.combined())
                .set("dof", uncertainty.dof())
                .set("coverage_factor", uncertainty.coverageFactor())
                .set("expanded_db", uncertainty.expanded())
                .set("terms", budget.orElseThrow().terms())
                .set("contribution_db", uncertainty.contributions())
                .set("share", uncertainty.shares());
    }

    private record Sources(Site site, Supplier<LocalDate> day, Match match, SweepSet sweeps, Inputs inputs)
            implements BudgetInputs {
        @Override
        public Curve curve(FileTrace wanted) {
            String path = TableFile.resolve(match.measurement().included(KEY).orElseThrow(), wanted.file());
            inputs.add(match, KEY, sweeps.file(path));
            return wanted.curveIn(sweeps.sweeps(path));
        }

        @Override
        public Certificate certificate(String role) {
            Equipment equipment = site.equipment(match.value(role).orElse(role));
            TableFile certificate = equipment.on(day.get(), match, sweeps).certificate();
            Setting stated = certificate == null ? equipment.settings() : certificate.settings();
            double coverageFactor = stated.get("coverage_factor").number(2);
            Curve expandedDb;
            if (stated.get("uncertainty_db").isPresent()) {
                expandedDb = Curve.constant(stated.get("uncertainty_db").number());
            } else if (certificate != null && stated.get("uncertainty_column").isPresent()) {
                expandedDb = certificate.uncertaintyDb(sweeps);
            } else {
                throw new InputException("the calibration of " + equipment.id()
                        + " states no uncertainty; give it with the key uncertainty_db or uncertainty_column");
            }
            // One antenna has one certificate in force, and two that share a certificate share its error.
            String identity = certificate == null
                    ? "equipment " + equipment.id()
                    : "certificate " + sweeps.file(certificate.path()).contentSha256();
            return new Certificate(
                    expandedDb.times(1 / coverageFactor), stated.get("dof").number(Double.POSITIVE_INFINITY), identity);
        }
    }
}
