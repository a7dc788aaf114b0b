package org.oatmill.jobs.kind.ambient;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.oatmill.archive.MeasurementKind;
import org.oatmill.emission.ambient.AmbientKind;
import org.oatmill.jobs.analyze.task.Analysis;
import org.oatmill.jobs.kind.KindCheck;
import org.oatmill.jobs.kind.KindDiff;
import org.oatmill.jobs.kind.KindView;
import org.oatmill.jobs.report.files.Json;
import org.oatmill.jobs.report.section.ReportFolder;
import org.oatmill.jobs.report.section.SitePage;
import org.oatmill.jobs.report.section.SiteResults;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;

/** Ambient noise. */
@Internal
public final class AmbientView implements KindView {
    @Override
    public MeasurementKind kind() {
        return new AmbientKind();
    }

    @Override
    public List<String> tables() {
        return AmbientKind.TABLES;
    }

    @Override
    public Optional<Analysis> analysis() {
        return Optional.of(new AmbientAnalysis());
    }

    @Override
    public KindCheck check() {
        return new AmbientCheck();
    }

    @Override
    public Optional<KindDiff> diff() {
        return Optional.of(new AmbientDiff());
    }

    @Override
    public void summarize(SiteResults results, ObjectNode summary) {
        ArrayNode ambient = summary.putArray("ambient");
        results.rows("ambient_summary").forEach(row -> ambient.add(ambient(row)));
    }

    private static ObjectNode ambient(Row row) {
        ObjectNode ambient = Json.copy(row, Json.object(), "measurement");
        ArrayNode blocked = ambient.putArray("blocked");
        for (int i = 0; i < row.numbers("blocked_start_hz").length; i++) {
            ObjectNode range = blocked.addObject();
            Json.put(range, "start_hz", row.numbers("blocked_start_hz")[i]);
            Json.put(range, "stop_hz", row.numbers("blocked_stop_hz")[i]);
        }
        Json.copy(row, ambient, "band_start_hz", "band_stop_hz", "usable_share", "marginal_share", "blocked_share");
        Json.copy(row, ambient, "insufficient_share", "unjudged_share", "unmeasured_share");
        ArrayNode hours = ambient.putArray("quietest_hours");
        Arrays.stream(row.numbers("quietest_hours")).forEach(hour -> hours.add((int) hour));
        Json.copy(row, ambient, "limit_name", "limit_origin", "headroom_db", "channel_hz", "block", "return_blocks");
        return Json.copy(row, ambient, "method", "series", "first_date", "last_date", "files", "sweeps", "notes");
    }

    /** Programs expect the file even without rows. */
    @Override
    public void writeFiles(ReportFolder folder) {
        folder.csv("ambient");
    }

    @Override
    public void addSection(SitePage page) {
        AmbientSection.add(page);
    }

    @Override
    public List<KeyFigure> keyFigures() {
        return List.of(new KeyFigure(
                "Usable band",
                "usable_share",
                results -> AmbientSection.usable(results.site(), results.rows("ambient_summary"))));
    }
}
