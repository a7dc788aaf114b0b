package org.oatmill.jobs.kind.validation;

import org.oatmill.jobs.kind.CampaignView;
import org.oatmill.jobs.report.page.Page;
import org.oatmill.jobs.report.section.SitePage;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;
import org.oatmill.validation.ValidationMethods;

/** The reference site method. */
@Internal
public final class ReferenceSiteView extends CampaignView {
    public ReferenceSiteView() {
        super("reference_site", ValidationMethods.all());
    }

    @Override
    protected void addDetail(SitePage page, Row campaign, Page.Section section) {
        new ValidationDetail("Deviation", "Site attenuation", "reference_db", "Reference site")
                .add(page, kind(), campaign, section);
    }
}
