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
import org.oatmill.jobs.kind.ambient.AmbientRows.Channel;
import org.oatmill.jobs.kind.ambient.AmbientRows.Summary;
import org.oatmill.jobs.report.files.Json;
import org.oatmill.jobs.report.section.Judgements;
import org.oatmill.jobs.report.section.ReportFolder;
import org.oatmill.jobs.report.section.SitePage;
import org.oatmill.jobs.report.section.SiteResults;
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
    public void summarize(SiteResults results, Judgements judgements, ObjectNode summary) {
        ArrayNode ambient = summary.putArray(AmbientKind.NAME);
        for (Summary measurement : results.rows(Summary.ROWS)) {
            ObjectNode entry = Json.of(measurement);
            entry.set("blocked", Json.ranges(measurement.blockedStartHz(), measurement.blockedStopHz()));
            ArrayNode hours = entry.putArray("quietest_hours");
            Arrays.stream(measurement.quietestHours()).forEach(hour -> hours.add((int) hour));
            new AmbientOutages(results, measurement).addTo(entry.putArray("outages"));
            ambient.add(entry);
        }
    }

    /** Programs expect the file even without rows. */
    @Override
    public void writeFiles(ReportFolder folder) {
        folder.csv(Channel.ROWS.table());
        folder.csvIfAny(AmbientRows.Outage.ROWS.table());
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
                results -> AmbientSection.usable(results.site(), results.rows(Summary.ROWS))));
    }
}
