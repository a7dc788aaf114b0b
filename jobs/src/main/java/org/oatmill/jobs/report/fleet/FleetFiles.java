package org.oatmill.jobs.report.fleet;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oatmill.compliance.Standing;
import org.oatmill.jobs.engine.Software;
import org.oatmill.jobs.kind.KindView;
import org.oatmill.jobs.kind.Kinds;
import org.oatmill.jobs.report.files.Csv;
import org.oatmill.jobs.report.files.Json;
import org.oatmill.jobs.report.files.SiteFolder;
import org.oatmill.jobs.report.page.Cell;
import org.oatmill.jobs.report.site.VerdictSection;
import org.oatmill.table.Row;
import org.oatmill.table.Table;
import org.oatmill.text.Internal;

/** What the index shows, for programs: fleet.json, as {@code schemas/fleet.schema.json} describes it, and fleet.csv. */
@Internal
public final class FleetFiles {
    public static final String JSON = "fleet.json";
    public static final String CSV = "fleet.csv";

    private static final int SCHEMA_VERSION = 1;
    private static final List<String> COLUMNS = Stream.of(
                    Stream.of(
                            "site",
                            "name",
                            "simulated",
                            "as_of",
                            "verdict",
                            "conditional",
                            "margin_db",
                            "last_validation",
                            "valid_until",
                            "next_due",
                            "usable_share",
                            "files_ingested",
                            "files_rejected",
                            "files_skipped",
                            "reasons",
                            "report",
                            "report_id",
                            "decision_margin_db"),
                    Kinds.keyFigures().stream().map(KindView.KeyFigure::column),
                    Stream.of("owner", "tags"))
            .flatMap(names -> names)
            .distinct()
            .toList();

    private FleetFiles() {}

    private static @Nullable Object value(Fleet.Member member, String column) {
        Row site = member.site();
        Cell figure = member.figures().get(column);
        if (figure != null) {
            return Double.isNaN(figure.order()) ? null : figure.order();
        }
        return switch (column) {
            case "conditional" -> member.isConditional();
            case "next_due" -> VerdictSection.nextDue(site);

            case "report" -> SiteFolder.of(member.id()) + "/" + SiteFolder.INDEX;
            case "report_id" -> member.reportId();
            default -> site.get(column);
        };
    }

    public static void csv(Fleet fleet, OutputStream out) throws IOException {
        Csv csv = new Csv(out, COLUMNS);
        fleet.members.forEach(member -> csv.add(column -> value(member, column)));
        csv.flush();
    }

    public static ObjectNode json(Fleet fleet) {
        ObjectNode json = Json.object().put("schema_version", SCHEMA_VERSION);
        Json.put(json, "as_of", fleet.asOf().orElse(null));
        json.put("software_version", Software.version()).put("report_id", fleet.reportId());
        ArrayNode attention = json.putArray("attention");
        for (Attention item : Attention.of(fleet)) {
            ObjectNode object = attention.addObject().put("topic", item.topic());
            Json.put(object, "site", item.site().isEmpty() ? null : item.site());
            Json.put(object, "reasons", item.reasons());
        }
        ArrayNode sites = json.putArray("sites");
        fleet.members.forEach(member -> sites.add(site(member)));
        ArrayNode anomalies = json.putArray("anomalies");
        String[] columns = Table.named("anomalies").columns().stream()
                .map(Table.Column::name)
                .toArray(String[]::new);
        fleet.anomalies.forEach(row -> Json.copy(row, anomalies.addObject(), columns));
        ObjectNode files = json.putObject("files");
        FileCensus.STATES.forEach(state -> files.put(state, fleet.files.count(state)));
        ArrayNode formats = files.putArray("formats");
        fleet.files.byFormat.forEach((format, counts) -> {
            ObjectNode object = formats.addObject();
            Json.put(object, "format", format.isEmpty() ? null : format);
            FileCensus.STATES.forEach(state -> object.put(state, counts.getOrDefault(state, 0L)));
        });
        return json;
    }

    private static ObjectNode site(Fleet.Member member) {
        ObjectNode site = Json.object();
        COLUMNS.forEach(column -> Json.put(site, column, value(member, column)));
        ArrayNode bands = site.putArray("bands");
        for (Row band : member.bands()) {
            ObjectNode object = Json.copy(
                    band, place(band, bands), "campaign", "status", "margin_db", "decision_margin_db", "mean_db");
            Row campaign = member.campaignOf(band).orElseThrow();
            Json.copy(band, object, "excluded_points")
                    .put("campaign_verdict", campaign.text("verdict"))
                    .put("lapsed", Standing.hasLapsed(campaign, member.asOf()));
        }
        ArrayNode trends = site.putArray("drift");
        for (Row trend : member.drift()) {
            ObjectNode object = Json.copy(trend, place(trend, trends), "status", "quantity", "slope_db_per_year");
            Json.copy(trend, object, "slope_lower_db_per_year", "slope_upper_db_per_year");
            Json.copy(trend, object, "projected_date", "projected_earliest", "projected_latest");
            Json.copy(trend, object, "step_date", "step_db", "step_cause");
        }
        return site;
    }

    private static ObjectNode place(Row row, ArrayNode list) {
        return Json.copy(row, list.addObject(), "kind", "polarization", "distance_m", "band");
    }
}
