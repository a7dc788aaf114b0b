package org.oatmill.jobs.kind.validation;

import org.oatmill.jobs.kind.CampaignView;
import org.oatmill.jobs.report.page.Page;
import org.oatmill.jobs.report.section.SitePage;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;
import org.oatmill.validation.ValidationMethods;

/** Site VSWR. */
@Internal
public final class SiteVswrView extends CampaignView {
    public SiteVswrView() {
        super("svswr", ValidationMethods.all());
    }

    @Override
    protected void addDetail(SitePage page, Row campaign, Page.Section section) {
        new ValidationDetail("Site VSWR", "", "", "").add(page, kind(), campaign, section);
    }
}
