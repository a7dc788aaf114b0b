package org.oatmill.validation.calts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.oatmill.compliance.Result;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Refusal;
import org.oatmill.finding.Scope;
import org.oatmill.finding.Showing;
import org.oatmill.sweep.Band;
import org.oatmill.table.Row;
import org.oatmill.text.Words;
import org.oatmill.uncertainty.Decision;
import org.oatmill.validation.calts.ScanReadings.Scan;

/** The height-scan and frequency-scan criteria: the maximum of site attenuation lies where theory puts it. */
record ScanCriterion(CaltsEvaluation evaluation) {
    /** A maximum is sought within this share of its theoretical place; beyond lie the neighbouring maxima. */
    private static final double SEARCHED = 0.2;

    /** A scan whose half step exceeds this share of the tolerance could fail an ideal site. */
    private static final double COARSE = 0.2;

    /** A scan against theory, in the unit of its kind, and its row without the decision. */
    private record Maximum(Scan scan, Dip dip, double theory, double tolerance, Row row) {
        double deviation() {
            return dip.at() - theory;
        }

        double expanded() {
            return Math.hypot(scan.kind().toleranceTerm(theory), dip.halfWidth());
        }

        double limit() {
            return tolerance - expanded();
        }

        boolean isWithin() {
            return Math.abs(deviation()) < limit();
        }
    }

    void judge(List<Scan> scans) {
        for (Scan scan : scans) {
            evaluation
                    .attempt(scan.rule(), () -> locate(scan), scan.tunedHz())
                    .ifPresent(found -> decide(found.value(), found.isDoubtful(scan.tunedHz())));
        }
    }

    /** One of the two sets must be complete. */
    void requireOneSet(String position) {
        List<Double> requiredHz = evaluation.requirements.scanFrequenciesHz();
        List<String> lacks = new ArrayList<>();
        Scope judged = evaluation.result.scope(Showing.JUDGED);
        Scope lacking = Scope.NONE;
        for (ScanKind kind : ScanKind.values()) {
            // Since either set will do, a scan that was never made leaves nothing open for later campaigns.
            Scope absent = judged.lacks(CaltsEvaluation.scope(position, Optional.of(kind), requiredHz));
            if (!absent.isEmpty()) {
                lacks.add("no " + kind.title() + " at " + Band.list(absent.bands()));
                lacking = lacking.and(absent);
            } else if (!requiredHz.isEmpty()) {
                evaluation.result.met("the " + kind.title() + "s place the maximum of attenuation within their limits"
                        + " at " + Words.mhz(requiredHz));
            }
        }
        if (lacks.size() == ScanKind.values().length) {
            evaluation.result.add(Code.NOT_COVERED
                    .flaw(String.join(" and ", lacks) + "; one of the two sets must be complete")
                    .at(lacking.bands()));
        }
    }

    private Maximum locate(Scan scan) {
        ScanKind kind = scan.kind();
        CaltsRule rule = scan.rule();
        Standard.Point nominal = Standard.find(Standard.SCANS, scan.tunedHz())
                .orElseThrow(() -> new Refusal(Code.SET_UP.flaw(
                        "found a " + kind.title() + " there, expected dipoles tuned to 300, 600 or 900 MHz")));
        boolean heightVaries = kind == ScanKind.HEIGHT_SCAN;
        ToDoubleFunction<String> stated = key -> heightVaries && key.equals("rx_height_m")
                ? Double.NaN
                : rule.file().number(key, Double.NaN);
        Setup setup = Arrangement.of(evaluation, rule, scan.tunedHz(), nominal, stated)
                .setup();
        CaltsTheory model = new CaltsTheory(nominal.frequencyHz(), setup);
        double theory = kind.theory(model);
        double tolerance = kind.tolerance(evaluation.requirements, theory);
        double[] x = scan.levelsDb().keySet().stream().mapToDouble(at -> at).toArray();
        double[] levelDb =
                scan.levelsDb().values().stream().mapToDouble(db -> db).toArray();
        double[] kept = Arrays.stream(x)
                .filter(at -> Math.abs(at / theory - 1) <= SEARCHED)
                .toArray();
        DoubleStream keptDb = Arrays.stream(kept).map(at -> levelDb[Arrays.binarySearch(x, at)]);
        DoubleStream theoryDb = Arrays.stream(kept).map(at -> model.attenuationDb(kind.at(setup, at)));
        Row row = evaluation
                .row("calts_scans", rule, setup)
                .set("rx_height_m", heightVaries ? Double.NaN : setup.rxHeightM())
                .set("positions", kept)
                .set("level_db", keptDb.toArray())
                .set("theory_db", theoryDb.toArray());
        boolean noted = !Double.isNaN(scan.notedM());
        Dip dip = noted
                ? new Dip(scan.notedM(), Standard.HEIGHT_TOLERANCE_M, 0, Double.NaN, 0)
                : Dip.find(x, levelDb, theory * (1 - SEARCHED), theory * (1 + SEARCHED))
                        .orElse(Dip.NONE);
        String percent = Words.number(evaluation.requirements.frequencyTolerancePercent()) + " %";
        String own = noted ? "0.01 m for the height that the laboratory noted" : "the width of the dip's bottom";
        evaluation.result.method(rule.name() + ": " + kind.title() + ", which passes if the maximum of attenuation lies"
                + " less than " + (heightVaries ? kind.spell(tolerance) : percent) + " − U from theory; U combines "
                + (heightVaries ? "0.025 m with " + own : "1.5 % with " + own + rule.assumedHeights()));
        Maximum maximum = new Maximum(scan, dip, theory, tolerance, row);
        doubt(maximum, x).ifPresent(flaw -> evaluation.result.add(flaw.in(scan.files())));
        return maximum;
    }

    /** Why a scan says too little about its maximum. */
    private static Optional<Flaw> doubt(Maximum found, double[] x) {
        ScanKind kind = found.scan().kind();
        Dip dip = found.dip();
        double coarse = COARSE * found.tolerance() + Standard.ROUNDING;
        String scan = "the " + kind.title();
        String theory = kind.spell(found.theory());
        boolean vague = found.limit() <= 0 || dip.halfStep() > coarse;
        if (Double.isNaN(dip.at())) {
            String span = x.length == 0 ? "nothing" : kind.spell(x[0]) + " to " + kind.spell(x[x.length - 1]);
            return Optional.of(Code.SET_UP.flaw(scan + " shows no dip near " + theory + " from which the level rises"
                    + " by " + Words.number(Dip.LEAST_DEPTH_DB) + " dB on both sides; its readings span " + span));
        } else if (Math.abs(found.scan().notedM() / found.theory() - 1) > SEARCHED) {
            return Optional.of(Code.SET_UP.flaw(
                    "found a maximum noted at " + kind.spell(dip.at()) + ", expected the one near " + theory));
        } else if (dip.rivalDistance() > coarse) {
            return Optional.of(Code.NEAR_NOISE.flaw(scan + " shows several dips, up to "
                    + kind.spell(dip.rivalDistance()) + " from the deepest, expected one"));
        } else if (vague && !found.isWithin() && Math.abs(found.deviation()) < found.tolerance() + found.expanded()) {
            return Optional.of(Code.UNCERTAINTY_TOO_LARGE
                    .flaw(scan + " places the maximum only to ±" + kind.spell(dip.halfWidth()))
                    .toDo("Take steps of at most " + kind.spell(2 * coarse) + ", well above the noise."));
        }
        return Optional.empty();
    }

    private void decide(Maximum found, boolean doubtful) {
        Result result = evaluation.result;
        Scan scan = found.scan();
        ScanKind kind = scan.kind();
        Decision decision = doubtful ? Decision.UNDECIDED : found.isWithin() ? Decision.PASS : Decision.FAIL;
        result.add(found.row()
                .set("scan", kind)
                .set("unit", kind.unit())
                .set("measured", found.dip().at())
                .set("theory", found.theory())
                .set("deviation", found.deviation())
                .set("tolerance", found.tolerance())
                .set("expanded", found.expanded())
                .set("limit", found.limit())
                .set("status", decision)
                .set("depth_db", found.dip().depthDb()));
        Scope scope = evaluation.scope(scan.rule(), scan.tunedHz());
        result.show(Showing.JUDGED, scope);
        if (decision == Decision.FAIL) {
            Flaw flaw = Code.OUT_OF_TOLERANCE.flaw(
                    "the " + kind.title() + " at " + Words.mhz(scan.tunedHz()) + " finds the maximum of"
                            + " attenuation at " + kind.spell(found.dip().at()) + ", expected less than "
                            + kind.spell(Math.max(0, found.limit())) + " from " + kind.spell(found.theory()));
            result.fail(flaw.in(scan.files()), 0, scope);
            result.summary().set("statement", Decision.FAIL);
        }
    }
}
