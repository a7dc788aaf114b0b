package org.oatmill.jobs.kind.calts;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import org.oatmill.jobs.kind.CampaignView;
import org.oatmill.jobs.report.files.Json;
import org.oatmill.jobs.report.page.Page;
import org.oatmill.jobs.report.section.SitePage;
import org.oatmill.jobs.report.section.SiteResults;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;
import org.oatmill.validation.calts.CaltsMethod;

/** Calibration sites. Their campaigns also have scans and baluns. */
@Internal
public final class CaltsView extends CampaignView {

    public CaltsView() {
        super(new CaltsMethod());
    }

    @Override
    protected void addDetail(SitePage page, Row campaign, Page.Section section) {
        CaltsDetail.add(page, campaign, section);
    }

    @Override
    protected void extend(SiteResults results, Map<String, ObjectNode> campaigns) {
        campaigns.forEach((name, campaign) -> {
            campaign.putArray("scans")
                    .addAll(CaltsRows.scans(results, name).stream()
                            .map(Json::of)
                            .toList());
            campaign.putArray("baluns")
                    .addAll(CaltsRows.baluns(results, name).stream()
                            .map(Json::of)
                            .toList());
        });
    }
}
