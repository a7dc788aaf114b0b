package org.oatmill.jobs.kind.antenna;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import org.oatmill.antenna.AntennaKinds;
import org.oatmill.jobs.kind.CampaignView;
import org.oatmill.jobs.report.files.Json;
import org.oatmill.jobs.report.page.Page;
import org.oatmill.jobs.report.section.SitePage;
import org.oatmill.jobs.report.section.SiteResults;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;

/** An antenna's VSWR. */
@Internal
public final class AntennaVswrView extends CampaignView {
    public AntennaVswrView() {
        super("antenna_vswr", AntennaKinds.campaignMethods());
    }

    @Override
    protected void addDetail(SitePage page, Row campaign, Page.Section section) {
        AntennaSection.addVswr(page, campaign, section);
    }

    @Override
    protected void extend(SiteResults results, Map<String, ObjectNode> campaigns) {
        AntennaFiles.matches(
                results, (worst, points) -> AntennaFiles.addAntenna(campaigns, worst.campaign(), Json.of(worst)));
    }
}
