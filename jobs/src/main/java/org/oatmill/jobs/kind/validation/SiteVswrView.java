package org.oatmill.jobs.kind.validation;

import java.util.List;
import org.oatmill.jobs.kind.CampaignView;
import org.oatmill.jobs.report.page.Page;
import org.oatmill.jobs.report.section.SitePage;
import org.oatmill.jobs.survey.draft.DraftText;
import org.oatmill.jobs.survey.draft.FileGroup;
import org.oatmill.jobs.survey.draft.Questions.Question;
import org.oatmill.jobs.survey.draft.Use;
import org.oatmill.sweep.Band;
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

    @Override
    public void draft(DraftText draft) {
        List<FileGroup> groups = draft.groups(Use.LINE, draft.files(Use.LINE)).stream()
                .filter(group -> group.captures("offset_m"))
                .toList();
        List<String> positions =
                NsaDraft.positions(groups).stream().map(DraftText::scalar).toList();
        groups.stream()
                .map(FileGroup::band)
                .reduce((low, high) -> new Band(low.startHz(), Math.max(low.stopHz(), high.stopHz())))
                .ifPresent(band -> draft.add(
                        DraftText.Part.VALIDATION,
                        "svswr: {band_mhz: " + NsaDraft.mhz(band) + ", positions: "
                                + (positions.isEmpty() ? List.of("centre") : positions) + "}",
                        "CHECK: as measured"));
        for (FileGroup group : groups) {
            draft.startRule(kind().name(), group, group.pattern());
            if (positions.size() > 1 && !group.captures("position")) {
                draft.key("position", "centre", "CHECK: these names give none");
            }
            if (!group.gives("distance_m")) {
                draft.key("distance_m", draft.questions().ask(Question.DISTANCE, "3"));
            }
        }
    }
}
