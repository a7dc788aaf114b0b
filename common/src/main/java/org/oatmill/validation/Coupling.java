package org.oatmill.validation;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.oatmill.archive.Match;
import org.oatmill.archive.RuleCheck;
import org.oatmill.compliance.Result;
import org.oatmill.evidence.Term;
import org.oatmill.evidence.Traced;
import org.oatmill.propagation.Geometry;
import org.oatmill.propagation.TunedDipoles;
import org.oatmill.text.InputException;
import org.oatmill.text.Words;
import org.oatmill.yaml.Setting;

/** The coupling correction ΔAF of tuned dipoles, computed for a rule that has the key {@code coupling}. */
final class Coupling {
    private static final String KEY = "coupling";

    private record Pair(TunedDipoles dipoles, Geometry geometry) {
        double correctionDb(double frequencyHz) {
            return Solutions.of(this, frequencyHz, hz -> dipoles.couplingOverPlaneDb(hz, geometry.forTunedDipole(hz)));
        }
    }

    private Coupling() {}

    static void check(RuleCheck rule) {
        Setting settings = rule.settings();
        Setting coupling = settings.get(KEY);
        if (!coupling.isWritten()) {
            return;
        }
        if (!settings.get("tuned_dipoles").flag(false)) {
            rule.report(coupling.problem("found this key without \"tuned_dipoles: true\", expected both"));
        }
        if (settings.get("correction").isWritten()) {
            rule.report(coupling.problem("found both this key and correction, expected one: each is the whole ΔAF"));
        }
        if (settings.get("theory").isWritten()) {
            rule.report(coupling.problem("found both this key and theory, expected one: the correction is computed"
                    + " against Oatmill's theory, and a table may already hold it"));
        }
        if (!settings.get("ground").text("perfect").equals("perfect")) {
            rule.report(coupling.problem("found this key with \"ground: "
                    + settings.get("ground").text() + "\", expected a metal plane; give a table as correction"));
        }
    }

    /** What is to be subtracted from a file's attenuation: nothing, unless its rule asks. */
    static Traced correctionDb(Match match, double[] frequencyHz, Result result) {
        Setting coupling = match.measurement().settings().get(KEY);
        if (!coupling.isPresent()) {
            return Traced.zero(frequencyHz.length);
        }
        TunedDipoles dipoles = new TunedDipoles(
                coupling.get("wire_radius_m").number(),
                coupling.get("balun_ohm").number());
        try {
            double[] scanM = IdealSite.scanM(match);
            Geometry geometry = new Geometry(
                    match.polarization(), match.number("distance_m"), match.number("tx_height_m"), scanM[0], scanM[1]);
            double[] correctionDb = Arrays.stream(frequencyHz)
                    .map(new Pair(dipoles, geometry)::correctionDb)
                    .toArray();
            DoubleSummaryStatistics range = Arrays.stream(correctionDb).summaryStatistics();
            result.method(match.measurement().name() + ", " + geometry.polarization() + ", transmit height "
                    + Words.number(geometry.txHeightM()) + " m: less a coupling correction of "
                    + Words.signedDb(range.getMin()) + " to " + Words.signedDb(range.getMax())
                    + ", computed by the moment method for resonant dipoles of radius "
                    + Words.number(dipoles.radiusM() * 1e3) + " mm with " + Words.number(dipoles.balunOhm())
                    + " ohm baluns; the antenna factors are taken to be free-space values");
            return Traced.of(Term.computed(KEY), correctionDb);
        } catch (IllegalArgumentException e) {
            throw new InputException(match.path() + ": no coupling correction: " + e.getMessage());
        }
    }
}
