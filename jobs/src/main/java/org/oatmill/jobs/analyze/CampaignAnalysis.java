package org.oatmill.jobs.analyze;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.oatmill.archive.SiteFiles;
import org.oatmill.campaign.Campaign;
import org.oatmill.campaign.CampaignMethod;
import org.oatmill.campaign.CampaignPlan;
import org.oatmill.jobs.analyze.task.Analysis;
import org.oatmill.jobs.analyze.task.AnalysisInput;
import org.oatmill.jobs.analyze.task.Results;

/** Every kind that is judged by campaign: one shuffle brings each campaign's sweeps to one task. */
final class CampaignAnalysis implements Analysis {
    private final List<CampaignMethod> methods;

    CampaignAnalysis(List<CampaignMethod> methods) {
        this.methods = methods;
    }

    @Override
    public JavaRDD<Results> run(AnalysisInput input) {
        List<Campaign> campaigns = new ArrayList<>();
        for (SiteFiles site : input.sites()) {
            for (CampaignMethod method : methods) {
                CampaignPlan plan = CampaignPlan.of(site, method, input.asOf());
                campaigns.addAll(plan.campaigns());
                input.add(new Results(site.site().id(), "campaigns of " + method.name(), plan.findings()));
            }
        }
        if (campaigns.isEmpty()) {
            return input.engine().spark().emptyRDD();
        }
        return input.withSweeps(campaigns, Campaign::files, Campaign::scanSteps)
                .map(group -> new Results(
                        group.item().site().id(),
                        group.order("campaign"),
                        group.item().evaluate(group.sweeps())));
    }
}
