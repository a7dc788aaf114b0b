package org.oatmill.validation;

import java.util.List;
import org.oatmill.archive.RuleCheck;
import org.oatmill.archive.Site;
import org.oatmill.campaign.Campaign;
import org.oatmill.campaign.CampaignKind;
import org.oatmill.compliance.Result;
import org.oatmill.compliance.Standing;
import org.oatmill.evidence.Evidence;
import org.oatmill.evidence.Traced;
import org.oatmill.finding.Scope;
import org.oatmill.judging.Criterion;
import org.oatmill.judging.Evaluation;
import org.oatmill.judging.Place;
import org.oatmill.judging.PlaceSeries;
import org.oatmill.judging.Requirements;
import org.oatmill.yaml.Setting;

/**
 * The reference site method: deviation = V_direct − V_site − the antenna pair's attenuation on a reference site at the
 * same geometry, within ±4 dB. This follows common practice and was not checked against a standard's text.
 */
final class ReferenceSiteMethod implements CampaignKind {
    private static final long serialVersionUID = 1L;

    @Override
    public String name() {
        return "reference_site";
    }

    @Override
    public String title() {
        return "reference-site";
    }

    @Override
    public String purpose() {
        return Standing.EMISSIONS_TO_1_GHZ;
    }

    @Override
    public List<String> tables() {
        return List.of("reference_site", Gate.ECHOES);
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
        rule.optional("distance_m", "tx_height_m", "rx_height_m");
        Setting settings = rule.settings();
        if (rule.has("rx_height_m") && !settings.get("rx_height_m").isWritten()) {
            // The geometry tells whether the mast steps can find the maximum.
            IdealSite.check(rule);
        }
        IdealSite.checkTables(rule, "reference");
    }

    @Override
    public void evaluate(Campaign campaign, Evidence evidence, Result result) {
        Evaluation evaluation = new Evaluation(campaign, evidence);
        Criterion criterion = Criterion.ofDeviation(evaluation.requirements(), name());
        evaluation.judge(
                criterion,
                site -> Attenuation.of(evaluation, site),
                Scan::of,
                (place, scan) -> deviation(evaluation, place, scan));
        Gate.noteStrongestEcho(result);
    }

    private static PlaceSeries deviation(Evaluation evaluation, Place place, Scan scan) {
        if (ComputedTable.holdsDeviations(scan.source)) {
            return ComputedTable.deviations(evaluation, place, scan);
        }
        Traced reference = scan.table("reference");
        double[] scanM = IdealSite.scanM(scan.source);
        PlaceSeries series = scan.deviation(place, reference, frequencyHz -> scanM[0], scanM[1]);
        series.columns.put("reference_db", reference.valueDb());
        evaluation.refuseOwnTable(series, "reference", reference);
        HeightCheck.apply(scan, series);
        evaluation
                .result()
                .method(place.measurement() + ": site attenuation against the antenna pair's on a reference site");
        return ComputedTable.believed(evaluation, series);
    }
}
