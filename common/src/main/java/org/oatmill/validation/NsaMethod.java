package org.oatmill.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.oatmill.archive.Match;
import org.oatmill.archive.RuleCheck;
import org.oatmill.archive.Site;
import org.oatmill.campaign.Campaign;
import org.oatmill.campaign.CampaignKind;
import org.oatmill.compliance.Result;
import org.oatmill.compliance.Standing;
import org.oatmill.evidence.Evidence;
import org.oatmill.evidence.Term;
import org.oatmill.evidence.Traced;
import org.oatmill.finding.Scope;
import org.oatmill.judging.Criterion;
import org.oatmill.judging.Evaluation;
import org.oatmill.judging.Place;
import org.oatmill.judging.PlaceSeries;
import org.oatmill.judging.Requirements;
import org.oatmill.judging.SiteSweep;
import org.oatmill.yaml.Setting;

/**
 * Normalized site attenuation: A = V_direct − V_site − AF_tx − AF_rx − ΔAF, with V_site the largest reading over the
 * height scan. The deviation, measured minus theory, must lie within ±4 dB.
 */
final class NsaMethod implements CampaignKind {
    private static final long serialVersionUID = 1L;
    private static final String PAIR = "antenna_pair";
    private static final List<String> ANTENNAS = List.of("tx_antenna", "rx_antenna");

    @Override
    public String name() {
        return "nsa";
    }

    @Override
    public String title() {
        return "NSA";
    }

    @Override
    public String purpose() {
        return Standing.EMISSIONS_TO_1_GHZ;
    }

    @Override
    public List<String> tables() {
        return List.of("nsa", Gate.ECHOES, GroundPlane.POINTS, GroundPlane.SUMMARY);
    }

    @Override
    public boolean joinsRepeats() {
        return true;
    }

    @Override
    public Scope used(Site site) {
        return new Requirements(site.settings(), name()).used();
    }

    @Override
    public void check(RuleCheck rule) {
        Requirements.check(rule, name(), false);
        Attenuation.check(rule);
        IdealSite.check(rule);
        Coupling.check(rule);
        rule.optional("rx_height_m");
        IdealSite.checkTables(rule, "theory");
        rule.antenna(PAIR);
        for (String antenna : ANTENNAS) {
            rule.antenna(antenna);
            if (!rule.has(PAIR)) {
                if (ComputedTable.needsAntennas(rule.settings())) {
                    rule.required(antenna);
                }
            } else if (rule.has(antenna)) {
                rule.report(rule.settings()
                        .get(antenna)
                        .problem("found both this key and " + PAIR + ", expected the pair or its two antennas"));
            }
        }
    }

    @Override
    public void evaluate(Campaign campaign, Evidence evidence, Result result) {
        Evaluation evaluation = new Evaluation(campaign, evidence);
        Criterion criterion = Criterion.ofDeviation(evaluation.requirements(), "nsa");
        evaluation.judge(
                criterion,
                site -> normalized(evaluation, site),
                Scan::of,
                (place, scan) -> deviation(evaluation, place, scan));
        Gate.noteStrongestEcho(result);
    }

    @Override
    public void explain(Campaign campaign, Result result) {
        GroundPlane.explain(campaign, result);
    }

    private static Attenuation normalized(Evaluation evaluation, SiteSweep site) {
        Match match = site.match();
        if (!ComputedTable.needsAntennas(match.measurement().settings())) {
            // Antennas that are named still show whether the table's factors came from this very site.
            Stream.concat(Stream.of(PAIR), ANTENNAS.stream())
                    .filter(antenna -> match.value(antenna).isPresent())
                    .forEach(antenna ->
                            evaluation.result().attempt(() -> site.path().antenna(antenna)));
            return Attenuation.of(evaluation, site);
        }
        List<Traced> terms = new ArrayList<>();
        // Each step is tried, so that one run names everything that is missing.
        for (String antenna : match.value(PAIR).isPresent() ? List.of(PAIR) : ANTENNAS) {
            if (!evaluation.result().attempt(() -> terms.add(site.path().antenna(antenna)))) {
                terms.add(Traced.of(
                        Term.computed(antenna),
                        Arrays.stream(site.frequencyHz()).map(f -> Double.NaN).toArray()));
            }
        }
        Attenuation attenuation = Attenuation.of(evaluation, site);
        if (match.measurement().settings().get("correction").isPresent()) {
            terms.add(site.path().table("correction"));
        }
        terms.add(Coupling.correctionDb(match, site.frequencyHz(), evaluation.result()));
        for (Traced term : terms) {
            attenuation = attenuation.less(term);
        }
        return attenuation;
    }

    private static PlaceSeries deviation(Evaluation evaluation, Place place, Scan scan) {
        if (ComputedTable.holdsDeviations(scan.source)) {
            return ComputedTable.deviations(evaluation, place, scan);
        }
        Setting rule = scan.source.measurement().settings();
        IdealSite ideal = new IdealSite(scan.source);
        boolean ownTable = rule.get("theory").isPresent();
        Traced theory = ownTable
                ? scan.table("theory")
                : Traced.of(
                        Term.computed("theory"),
                        Arrays.stream(scan.frequencyHz).map(ideal::nsaDb).toArray());
        double highestM = IdealSite.scanM(scan.source)[1];
        PlaceSeries series = scan.deviation(place, theory, ideal::lowestRxM, highestM);
        series.columns.put("theory_db", theory.valueDb());
        if (ownTable) {
            evaluation.refuseOwnTable(series, "theory", theory);
        }
        HeightCheck.apply(scan, series);
        evaluation
                .result()
                .method(place.measurement() + ": NSA at " + ideal + "; "
                        + (ownTable
                                ? "theory interpolated from the laboratory's table"
                                : "theory computed at each frequency")
                        + (rule.get("correction").isPresent()
                                ? "; corrected for coupling or geometry by a table"
                                : ""));
        return ComputedTable.believed(evaluation, series);
    }
}
