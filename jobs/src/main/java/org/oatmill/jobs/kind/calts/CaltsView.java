package org.oatmill.jobs.kind.calts;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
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
    private static final String[] BALUN_LIMITS = {"vswr", "amplitude_imbalance_db", "phase_imbalance_deg"};

    public CaltsView() {
        super(new CaltsMethod());
    }

    @Override
    protected void addDetail(SitePage page, Row campaign, Page.Section section) {
        CaltsDetail.add(page, campaign, section);
    }

    @Override
    protected String marginName() {
        return "Margin, less U";
    }

    @Override
    protected void extend(SiteResults results, Map<String, ObjectNode> campaigns) {
        campaigns.forEach((name, campaign) -> {
            ArrayNode scans = campaign.putArray("scans");
            for (Row row : rows(results, "calts_scans", name)) {
                ObjectNode scan = Json.copy(row, scans.addObject(), "measurement", "scan", "frequency_hz", "unit");
                Json.copy(row, scan, "measured", "theory", "deviation", "tolerance", "expanded", "limit", "status");
            }
            ArrayNode baluns = campaign.putArray("baluns");
            for (Row row : worstOfEachBalun(results, name)) {
                Json.copy(row, Json.copy(row, baluns.addObject(), "role", "path", "conforms"), BALUN_LIMITS);
            }
        });
    }

    static List<Row> rows(SiteResults results, String table, String campaign) {
        List<Row> rows = new ArrayList<>();
        results.stream(table, row -> {
            if (row.text("campaign").equals(campaign)) {
                rows.add(row);
            }
        });
        return rows;
    }

    /** One row for each balun, whose limited values are the worst at any frequency. */
    static List<Row> worstOfEachBalun(SiteResults results, String campaign) {
        Map<List<String>, Row> baluns = new LinkedHashMap<>();
        for (Row row : rows(results, "calts_baluns", campaign)) {
            Row worst = baluns.computeIfAbsent(List.of(row.text("role"), row.text("path")), key -> row.copy());
            worst.set("conforms", worst.flag("conforms") && row.flag("conforms"));
            for (String column : BALUN_LIMITS) {
                worst.set(column, Math.max(worst.number(column), row.number(column)));
            }
        }
        return List.copyOf(baluns.values());
    }
}
