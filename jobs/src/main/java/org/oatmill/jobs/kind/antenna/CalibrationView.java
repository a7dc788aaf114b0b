package org.oatmill.jobs.kind.antenna;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.oatmill.antenna.AntennaKinds;
import org.oatmill.antenna.FactorTable;
import org.oatmill.jobs.kind.CampaignView;
import org.oatmill.jobs.report.files.Json;
import org.oatmill.jobs.report.page.Page;
import org.oatmill.jobs.report.section.ReportFolder;
import org.oatmill.jobs.report.section.SitePage;
import org.oatmill.jobs.report.section.SiteResults;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;

/** Antenna calibration. Each complete set of factors is also written as a table that can serve as a certificate. */
@Internal
public final class CalibrationView extends CampaignView {
    public CalibrationView() {
        super(AntennaFiles.CALIBRATION, AntennaKinds.campaignMethods());
    }

    @Override
    protected void addDetail(SitePage page, Row campaign, Page.Section section) {
        AntennaSection.addCalibration(page, campaign, section);
    }

    @Override
    protected void extend(SiteResults results, Map<String, ObjectNode> campaigns) {
        AntennaFiles.factors(results, factors -> {
            ObjectNode antenna = Json.of(factors.first());
            AntennaFiles.addAntenna(campaigns, factors.first().campaign(), antenna);
            Json.put(antenna, "start_hz", factors.first().frequencyHz());
            Json.put(antenna, "stop_hz", factors.last().frequencyHz());
            Json.put(antenna, "largest_expanded_db", factors.largestExpandedDb());
            Json.put(antenna, "table", factors.table().isEmpty() ? null : factors.table());
        });
    }

    @Override
    public void writeFiles(ReportFolder folder) {
        super.writeFiles(folder);
        AntennaFiles.factors(folder.results(), factors -> {
            if (!factors.table().isEmpty()) {
                String text = FactorTable.text(
                        factors.points().stream().map(AntennaRows.Factor::row).toList(),
                        folder.results().site().flag("simulated"));
                folder.write(factors.table(), out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
            }
        });
    }
}
