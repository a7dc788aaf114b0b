package org.oatmill.validation;

import java.util.List;
import java.util.stream.IntStream;
import org.oatmill.archive.Match;
import org.oatmill.archive.RuleCheck;
import org.oatmill.evidence.Role;
import org.oatmill.evidence.SignalPath;
import org.oatmill.evidence.Traced;
import org.oatmill.judging.Evaluation;
import org.oatmill.judging.SiteSweep;
import org.oatmill.judging.Tones;
import org.oatmill.text.InputException;

/**
 * The site attenuation from one file: V_direct − V_site, each with the equipment of its own path taken out.
 *
 * @param driftDb how far the paired direct sweeps lie apart; their mean is used
 * @param noiseShareDb how much of the site reading may be noise
 * @param gatingDb by how much time gating raises the site reading; NaN where it does not apply
 * @param directs the direct sweeps that were used
 */
record Attenuation(
        SiteSweep site, Traced value, double[] driftDb, double[] noiseShareDb, double[] gatingDb, List<Match> directs) {

    static void check(RuleCheck rule) {
        rule.pattern("direct");
        rule.pattern("direct_after");
        Gate.check(rule);
        ComputedTable.check(rule);
        if (rule.settings().get("rx_height_m").isWritten()
                && rule.settings().get("rx_scan_m").isWritten()) {
            rule.report(rule.settings()
                    .get("rx_height_m")
                    .problem("found both this key and rx_scan_m, expected a fixed height or a scan"));
        }
        rule.pattern("noise");
        rule.path("direct_path");
        rule.path("site_path");
        rule.optional("direct_trace", "direct_unit", "noise_trace", "noise_unit", "noise_margin_db");
    }

    static Attenuation of(Evaluation evaluation, SiteSweep site) {
        if (site.match().isComputed()) {
            return ComputedTable.read(evaluation, site);
        }
        for (Match direct : evaluation.campaign().companions(site.match(), "direct")) {
            if (!site.isComb()
                    && Tones.looksLikeComb(
                            evaluation.evidence().read(direct, Role.DIRECT).level())) {
                throw new InputException(
                        direct.path() + ": found levels that jump like a comb generator's, expected a smooth"
                                + " direct sweep; give the generator's frequencies with the key tones");
            }
        }
        SignalPath.Loss loss = site.path().loss();
        return new Attenuation(
                site,
                loss.lossDb(),
                loss.driftDb(),
                site.path().noiseShareDb(),
                Gate.changeDb(evaluation, site),
                loss.references());
    }

    /** The same, less a further term such as an antenna factor. */
    Attenuation less(Traced term) {
        return new Attenuation(site, value.minus(term), driftDb, noiseShareDb, gatingDb, directs);
    }

    double[] gatedDb() {
        return IntStream.range(0, gatingDb.length)
                .mapToDouble(i -> value.valueDb()[i] - gatingDb[i])
                .toArray();
    }

    /** The receive height at which this file was taken; NaN for a sweep that holds the maximum over a scan. */
    double rxHeightM() {
        return site.match().measurement().captures("rx_height_m") ? site.match().number("rx_height_m") : Double.NaN;
    }
}
