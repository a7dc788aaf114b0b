package org.oatmill.jobs.kind.validation;

import org.oatmill.jobs.kind.CampaignView;
import org.oatmill.jobs.report.page.Page;
import org.oatmill.jobs.report.section.ReportFolder;
import org.oatmill.jobs.report.section.SitePage;
import org.oatmill.jobs.survey.draft.DraftText;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;
import org.oatmill.validation.ValidationMethods;

/** Normalized site attenuation. */
@Internal
public final class NsaView extends CampaignView {
    public NsaView() {
        super("nsa", ValidationMethods.all());
    }

    @Override
    protected void addDetail(SitePage page, Row campaign, Page.Section section) {
        new ValidationDetail("Deviation", "NSA", "theory_db", "Theory").add(page, kind(), campaign, section);
    }

    /** Programs expect the file even without rows. */
    @Override
    public void writeFiles(ReportFolder folder) {
        folder.csv(kind().name());
    }

    @Override
    public void draft(DraftText draft) {
        NsaDraft.write(draft);
    }
}
