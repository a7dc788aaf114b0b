package org.oatmill.validation;

import java.util.Arrays;
import java.util.Comparator;
import org.oatmill.archive.Match;
import org.oatmill.archive.Reading;
import org.oatmill.archive.RuleCheck;
import org.oatmill.compliance.Result;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.judging.Evaluation;
import org.oatmill.judging.Place;
import org.oatmill.judging.SiteSweep;
import org.oatmill.propagation.Geometry;
import org.oatmill.sweep.Curve;
import org.oatmill.sweep.Echo;
import org.oatmill.sweep.GatedSweep;
import org.oatmill.sweep.TimeGate;
import org.oatmill.table.Row;
import org.oatmill.text.InputException;
import org.oatmill.text.Words;
import org.oatmill.yaml.Setting;

/** A rule's {@code gate}: time gating of each site sweep, and the echoes that it finds. */
final class Gate {
    static final String ECHOES = "echoes";

    private Gate() {}

    static void check(RuleCheck rule) {
        Setting gate = rule.settings().get("gate");
        Setting start = gate.get("start_ns");
        Setting stop = gate.get("stop_ns");
        if (start.isWritten() != stop.isWritten() || start.number(0) >= stop.number(Double.POSITIVE_INFINITY)) {
            rule.report(gate.problem("found " + gate + ", expected start_ns before stop_ns, or neither"));
        }
        if (gate.isPresent() && rule.settings().get("tones").isWritten()) {
            rule.report(gate.problem("found both gate and tones, expected a gate only for network-analyser sweeps"));
        }
    }

    static boolean isAsked(Match match) {
        return match.measurement().settings().get("gate").isPresent();
    }

    static boolean decides(Match match) {
        return match.measurement()
                .settings()
                .get("gate")
                .get("verdict")
                .text("")
                .equals("gated");
    }

    /**
     * By how much gating raises each of a sweep's levels; NaN where it is not reliable, not possible or not asked for.
     */
    static double[] changeDb(Evaluation evaluation, SiteSweep site) {
        double[] changeDb = new double[site.frequencyHz().length];
        Arrays.fill(changeDb, Double.NaN);
        Match match = site.match();
        if (!isAsked(match)) {
            return changeDb;
        }
        Result result = evaluation.result();
        try {
            Reading reading = site.path().reading();
            GatedSweep gated = of(match)
                    .apply(
                            reading.frequencyHz(),
                            reading.level(),
                            reading.sweep().phaseDeg());
            Curve gatedDb = Curve.of(reading.frequencyHz(), gated.levelDb());
            Arrays.setAll(
                    changeDb,
                    i -> gatedDb.at(site.frequencyHz()[i]) - site.path().level().valueDb()[i]);
            listEchoes(evaluation, match, gated);
            result.method(match.measurement().name() + ": time-gated as well; the verdict rests on the "
                    + (decides(match)
                            ? "gated result, and on the ungated one at the band's edges, where gating is unreliable"
                            : "ungated result"));
            if (decides(match)) {
                result.add(Code.GATED.flaw(
                        "the verdict on " + match.measurement().name() + " rests on time-gated readings"));
            }
        } catch (InputException | IllegalArgumentException e) {
            String refusal = "the sweeps of " + match.measurement().name() + " cannot be gated: " + e.getMessage();
            result.add(
                    decides(match)
                            ? Code.SET_UP.flaw(refusal)
                            : Code.SET_UP.flaw(Words.capitalized(refusal)).as(Effect.REMARK));
        }
        return changeDb;
    }

    private static TimeGate of(Match match) {
        Setting rule = match.measurement().settings();
        Setting gate = rule.get("gate");
        double[] scanM = IdealSite.scanM(match);
        double rxHeightM = match.number("rx_height_m", scanM[0] == scanM[1] ? scanM[0] : Double.NaN);
        if (Double.isNaN(rxHeightM) && rule.get("rx_scan_m").isPresent()) {
            throw new InputException("each holds the maximum over a height scan, expected one sweep for each height");
        }
        boolean known = match.value("distance_m").isPresent()
                && match.value("tx_height_m").isPresent()
                && !Double.isNaN(rxHeightM);
        double groundDelayNs = 0;
        if (known && !IdealSite.isFreeSpace(rule)) {
            groundDelayNs = 1e9
                    * new Geometry(
                                    match.polarization(),
                                    match.number("distance_m"),
                                    match.number("tx_height_m"),
                                    rxHeightM,
                                    rxHeightM)
                            .groundRayDelayS();
        } else if (!IdealSite.isFreeSpace(rule) && !gate.get("stop_ns").isPresent()) {
            throw new InputException(
                    "found no geometry, expected distance and heights, or the gate's start_ns and stop_ns");
        }
        TimeGate timeGate = TimeGate.forGeometry(groundDelayNs);
        timeGate = gate.get("stop_ns").isPresent()
                ? timeGate.stated(
                        gate.get("start_ns").number(), gate.get("stop_ns").number())
                : timeGate;
        return gate.get("echo_ns").isPresent()
                ? timeGate.separating(gate.get("echo_ns").number())
                : timeGate;
    }

    private static void listEchoes(Evaluation evaluation, Match match, GatedSweep gated) {
        Row template = Place.of(match, evaluation.requirements())
                .describe(evaluation.result().row(ECHOES))
                .set("rx_height_m", match.number("rx_height_m", Double.NaN))
                .set("path", match.path())
                .set("gate_start_ns", gated.gateStartNs())
                .set("gate_stop_ns", gated.gateStopNs())
                .set("resolution_ns", gated.resolutionNs());
        for (Echo echo : gated.echoes()) {
            evaluation
                    .result()
                    .add(template.copy()
                            .set("delay_ns", echo.delayNs())
                            .set("extra_path_m", echo.extraPathM())
                            .set("level_db", echo.levelDb()));
        }
    }

    /** Names the campaign's strongest echo. */
    static void noteStrongestEcho(Result result) {
        result.added(ECHOES)
                .max(Comparator.comparingDouble(echo -> echo.number("level_db")))
                .ifPresent(echo -> result.add(Code.NOTE
                        .flaw("The strongest echo, in " + echo.text("path") + ", is "
                                + Words.signedDb(echo.number("level_db")) + " against the direct ray and "
                                + Words.number(echo.number("delay_ns"), 1) + " ns late: its path is "
                                + Words.number(echo.number("extra_path_m"), 1) + " m longer")
                        .in(echo.text("path"))));
    }
}
