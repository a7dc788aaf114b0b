package org.oatmill.jobs.kind.validation;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.oatmill.jobs.kind.CampaignView;
import org.oatmill.jobs.report.page.Page;
import org.oatmill.jobs.report.section.ReportFolder;
import org.oatmill.jobs.report.section.SitePage;
import org.oatmill.jobs.survey.draft.DraftText;
import org.oatmill.jobs.survey.draft.FileGroup;
import org.oatmill.sweep.Sweep;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;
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
        draft.groups(FileGroup.Use.SITE).forEach(group -> writeNsa(draft, group));
    }

    private static void writeNsa(DraftText draft, FileGroup group) {
        String shape = group.shape();
        draft.startRule(group, "nsa");
        Optional<FileGroup> direct = draft.groups(FileGroup.Use.DIRECT).stream()
                .max(Comparator.comparingLong(other -> group.likeness(other.shape())));
        draft.line(
                "    direct: " + DraftText.quoted(direct.map(FileGroup::shape).orElse("direct*")),
                direct.isPresent() ? "CHECK" : "CHECK: no direct sweep was found");
        draft.line("    # direct_path: [pad]", "CHECK: equipment that is only in the direct connection");
        group.sweeps().stream()
                .filter(Sweep::frequencyUnitStated)
                .findFirst()
                .map(Sweep::frequencyHz)
                .filter(hz -> hz[hz.length - 1] >= 1e3)
                .ifPresent(hz -> draft.line(
                        "    band_mhz: [" + Words.number(Math.max(hz[0], 1e3) / 1e6) + ", "
                                + Words.number(hz[hz.length - 1] / 1e6) + "]",
                        "as swept"));
        draft.line("    distance_m: 10", "CHECK");
        draft.line("    rx_scan_m: [1, 4]", "CHECK");
        if (!shape.contains("{tx_height_m}")) {
            draft.line("    tx_height_m: 1", "CHECK");
        }
        if (!shape.contains("{position}")) {
            draft.line("    position: centre", "CHECK");
        }
        List<String> antennas = draft.antennas(group);
        draft.line("    tx_antenna: " + DraftText.quoted(antennas.get(0)), "CHECK");
        draft.line("    rx_antenna: " + DraftText.quoted(antennas.get(Math.min(1, antennas.size() - 1))), "CHECK");
    }
}
