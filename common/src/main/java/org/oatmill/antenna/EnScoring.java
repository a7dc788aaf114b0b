package org.oatmill.antenna;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.oatmill.archive.SweepSet;
import org.oatmill.compliance.Result;
import org.oatmill.compliance.SuspectCertificates;
import org.oatmill.compliance.Verdict;
import org.oatmill.evidence.Traced;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Placement;
import org.oatmill.finding.Refusal;
import org.oatmill.finding.Scope;
import org.oatmill.finding.Showing;
import org.oatmill.sweep.Band;
import org.oatmill.sweep.Likeness;
import org.oatmill.table.Row;
import org.oatmill.text.InputException;
import org.oatmill.text.Words;

/** The evaluation of one comparison: each participant's En, and what fails or is missing. */
final class EnScoring {
    /** Two honest tables with one decimal can agree at fewer frequencies. */
    private static final int LEAST_COARSE_POINTS = 20;

    private final Comparison comparison;
    private final ComparisonRule rule;
    private final Result result;
    private final Map<Participant, Participant.Entry> entries = new LinkedHashMap<>();
    private final List<ResultCurve> members = new ArrayList<>();
    private final Map<String, List<Flaw>> flaws = new HashMap<>();

    EnScoring(Comparison comparison, Result result) {
        this.comparison = comparison;
        this.rule = ComparisonRule.of(comparison.rule());
        this.result = result;
    }

    void evaluate(SweepSet sweeps) {
        result.summary()
                .set("measurement", comparison.rule().name())
                .set("quantity", rule.quantity())
                .set("unit", rule.quantity().unit)
                .set("reference", rule.reference());
        rule.method().forEach(result::method);
        if (!rule.isMean() && comparison.participants().stream().noneMatch(rule::isInReference)) {
            result.add(Code.CONFIGURATION.flaw(
                    "found no participant \"" + rule.reference() + "\", which is to be the reference"));
        }
        comparison.participants().forEach(participant -> read(participant, sweeps));
        comparison.participants().forEach(this::judge);
        double[] f = rule.grid(members);
        result.addAt(
                Band.where(f, i -> EnScore.isInconsistent(membersAt(f[i]), f[i])),
                Code.CAVEAT
                        .flaw("the results scatter more than their uncertainties allow (χ², 5 %), so their mean is a"
                                + " doubtful reference")
                        .toDo("Find the participant at fault, and give it in_mean: false."));
        Map<String, String> inputs = new TreeMap<>();
        entries.values().forEach(entry -> inputs.putAll(entry.inputs()));
        inputs.forEach((path, sha256) -> result.add(row("inputs")
                .set("campaign", null)
                .set("role", Participant.ROLE)
                .set("path", path)
                .set("sha256", sha256)));
    }

    private void read(Participant participant, SweepSet sweeps) {
        try {
            Participant.Entry entry = participant.read(rule.quantity(), sweeps, flaw -> add(participant, flaw));
            entries.forEach((other, earlier) -> checkIndependence(participant, entry, other, earlier));
            checkCoverage(participant, entry);
            entries.put(participant, entry);
            if (rule.isInReference(participant)) {
                members.add(entry.curve());
            }
        } catch (InputException bad) {
            add(participant, Refusal.flawOf(bad, Code.INPUT_UNCLEAR));
        }
    }

    private List<Flaw> flawsOf(Participant participant) {
        return flaws.computeIfAbsent(participant.name(), name -> new ArrayList<>());
    }

    private void add(Participant participant, Flaw flaw) {
        flawsOf(participant).add(result.add(flaw.saying(participant.name() + ": " + flaw.text())));
    }

    private void addAt(Participant participant, List<Band> bands, Flaw flaw) {
        if (!bands.isEmpty()) {
            add(
                    participant,
                    flaw.saying(flaw.text() + " at " + Band.list(bands)).at(bands));
        }
    }

    /** En takes the results as independent. Columns of one table can be; results that share a certificate are not. */
    private void checkIndependence(
            Participant participant, Participant.Entry entry, Participant other, Participant.Entry earlier) {
        List<String> shared = entry.inputs().keySet().stream()
                .filter(path -> earlier.inputs().containsValue(entry.inputs().get(path)))
                .toList();
        double[] f = ResultCurve.commonGrid(List.of(entry.curve(), earlier.curve()));
        double[] ownDb = entry.curve().valueDb().at(f);
        double[] otherDb = earlier.curve().valueDb().at(f);
        double stepDb = Math.min(
                f.length < LEAST_COARSE_POINTS ? 0.01 : Likeness.COARSEST_STEP_DB,
                Math.max(entry.curve().stepDb(), earlier.curve().stepDb()));
        if (Likeness.of(f, ownDb, f, otherDb, stepDb) != Likeness.DISTINCT
                || (!shared.isEmpty() && Arrays.equals(ownDb, otherDb))) {
            Flaw copy = Code.COPY
                    .flaw("")
                    .in(Stream.concat(entry.paths().stream(), earlier.paths().stream())
                            .toList());
            add(participant, copy.saying("found the very result of " + other.name() + ", expected one of its own"));
            // Nothing tells the original, unless it is the named reference.
            if (!other.name().equals(rule.reference())) {
                add(other, copy.saying("found the very result of " + participant.name() + ", expected one of its own"));
            }
        } else if (!shared.isEmpty() && (participant instanceof SiteParticipant || other instanceof SiteParticipant)) {
            result.add(Code.CAVEAT
                    .flaw(other.name() + " and " + participant.name() + " both rest on " + Words.list(shared)
                            + "; En takes them as independent, and so may understate their difference")
                    .in(shared));
        }
    }

    private void checkCoverage(Participant participant, Participant.Entry entry) {
        ResultCurve own = entry.curve();
        double[] ownHz = own.frequencyHz();
        Scope shown = Scope.of(Placement.ANY, Band.where(ownHz, i -> own.covers(ownHz[i])));
        flawsOf(participant).addAll(result.require(participant.name(), shown, rule.needed(), entry.paths()));
        double[] f = rule.grid(List.of(own));
        if (rule.needed().isEmpty()) {
            addAt(
                    participant,
                    Band.where(f, i -> !own.covers(f[i])),
                    Code.NO_VALUE.flaw("found no value").in(entry.paths()).as(Effect.LIMITS));
        }
        addAt(
                participant,
                Band.where(f, i -> own.covers(f[i]) && !own.isComparable(f[i])),
                Code.UNCERTAINTY_MISSING
                        .flaw("found no uncertainty above zero")
                        .in(entry.paths())
                        .toDo("Give it one, from a budget or the key uncertainty_db."));
    }

    private List<ResultCurve> membersAt(double frequencyHz) {
        return members.stream().filter(one -> one.isComparable(frequencyHz)).toList();
    }

    private void judge(Participant participant) {
        Row row = row(Comparison.PARTICIPANTS)
                .set("participant", participant.name())
                .set("source", participant.source());
        result.add(row);
        Participant.Entry entry = entries.get(participant);
        boolean isReference = participant.name().equals(rule.reference());
        if (entry != null && !isReference) {
            compare(participant, entry, row);
        }
        // A reference that lacks something earns nobody a pass.
        Stream<Flaw> ofReference = comparison.participants().stream()
                .filter(rule::isInReference)
                .flatMap(other -> flawsOf(other).stream())
                .filter(flaw -> flaw.effect() == Effect.VOIDS);
        Verdict verdict = Verdict.from(
                Stream.concat(flawsOf(participant).stream(), ofReference).toList());
        row.set("verdict", isReference && verdict == Verdict.PASS ? null : verdict);
    }

    private void compare(Participant participant, Participant.Entry entry, Row row) {
        ResultCurve own = entry.curve();
        DoublePredicate hasReference = f -> membersAt(f).size() >= (rule.isMean() ? 2 : 1);
        double[] gridHz =
                rule.grid(Stream.concat(members.stream(), Stream.of(own)).toList());
        DoublePredicate comparable = hasReference.and(own::isComparable);
        double[] f = Arrays.stream(gridHz).filter(comparable).toArray();
        List<EnScore> scores = Arrays.stream(f)
                .mapToObj(hz -> rule.isMean()
                        ? EnScore.againstMean(membersAt(hz), own, rule.isInReference(participant), hz)
                        : EnScore.against(members.get(0), own, hz))
                .toList();
        row.set("points", f.length)
                .set("failed_points", scores.stream().filter(EnScore::fails).count());
        if (scores.isEmpty()) {
            add(
                    participant,
                    Code.NOTHING_JUDGED
                            .flaw("found no value with an uncertainty where the reference has one")
                            .in(entry.paths())
                            .toDo("Mend the reference, or give both the same frequencies."));
            return;
        }
        double[] ownHz = rule.grid(List.of(own));
        addAt(
                participant,
                Band.where(ownHz, i -> own.covers(ownHz[i]) && !hasReference.test(ownHz[i])),
                Code.CAVEAT.flaw("found no reference to compare it with").in(entry.paths()));
        scores.forEach(score ->
                result.add(score.describe(own, row(Comparison.POINTS).set("participant", participant.name()))));
        double[] referenceDb = scores.stream().mapToDouble(EnScore::referenceDb).toArray();
        own.traced(f)
                .minus(Traced.mixed(
                        referenceDb,
                        members.stream().map(one -> one.traced(f)).toList(),
                        (n, i) -> EnScore.weight(membersAt(f[i]), members.get(n), f[i])))
                .rows(row(Traced.TABLE).set("series", participant.name()), f)
                .forEach(result::add);
        result.show(Showing.JUDGED, Scope.of(Placement.ANY, Band.where(gridHz, i -> comparable.test(gridHz[i]))));
        result.met("every En lies within ±1");
        EnScore worst = Collections.max(scores, Comparator.comparingDouble(score -> Math.abs(score.en())));
        row.set("start_hz", f[0])
                .set("stop_hz", f[f.length - 1])
                .set("worst_en", worst.en())
                .set("worst_frequency_hz", worst.frequencyHz());
        if (worst.fails()) {
            List<Band> beyond = Band.where(f, i -> scores.get(i).fails());
            Flaw failure = Code.OUT_OF_TOLERANCE
                    .flaw(participant.name() + ": En is "
                            + Words.number(worst.en(), 3).replace('-', '−') + " at " + Words.mhz(worst.frequencyHz())
                            + ", and beyond ±1 at " + Band.list(beyond))
                    .in(entry.paths())
                    .at(beyond);
            result.fail(failure, 0, Scope.of(Placement.ANY, beyond));
            flawsOf(participant).add(failure);
            if (participant instanceof TableParticipant && rule.quantity() != ComparedQuantity.DEVIATION) {
                suspect(failure, scores);
            }
        }
    }

    /** A table that fails may serve as a certificate somewhere. */
    private void suspect(Flaw failure, List<EnScore> scores) {
        double sign = rule.quantity() == ComparedQuantity.GAIN ? -1 : 1;
        DoubleSummaryStatistics errorDb = scores.stream()
                .filter(EnScore::fails)
                .mapToDouble(score -> sign * score.differenceDb())
                .summaryStatistics();
        Flaw flaw = Code.CERTIFICATE_SUSPECT
                .flaw("The comparison " + comparison.rule().name() + " fails: " + failure.text())
                .in(failure.files())
                .at(failure.bands());
        result.add(SuspectCertificates.finding(comparison.site(), flaw, errorDb.getMin(), errorDb.getMax()));
    }

    private Row row(String table) {
        return result.row(table).set("measurement", comparison.rule().name());
    }
}
