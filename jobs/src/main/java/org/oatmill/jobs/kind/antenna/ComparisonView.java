package org.oatmill.jobs.kind.antenna;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.oatmill.antenna.AntennaKinds;
import org.oatmill.antenna.Study;
import org.oatmill.archive.MeasurementKind;
import org.oatmill.jobs.analyze.task.Analysis;
import org.oatmill.jobs.kind.KindCheck;
import org.oatmill.jobs.kind.KindView;
import org.oatmill.jobs.report.files.Json;
import org.oatmill.jobs.report.section.ReportFolder;
import org.oatmill.jobs.report.section.SitePage;
import org.oatmill.jobs.report.section.SiteResults;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;

/** Comparisons between laboratories or sites, and the antennas' histories, which compare calibrations over time. */
@Internal
public final class ComparisonView implements KindView {
    @Override
    public MeasurementKind kind() {
        return AntennaKinds.comparison();
    }

    @Override
    public List<String> tables() {
        return Study.TABLES;
    }

    @Override
    public Optional<Analysis> analysis() {
        return Optional.of(new StudyAnalysis());
    }

    @Override
    public KindCheck check() {
        return new ComparisonCheck();
    }

    @Override
    public void summarize(SiteResults site, ObjectNode summary) {
        ArrayNode history = summary.putArray("antenna_history");
        for (Row row : AntennaFiles.history(site)) {
            ObjectNode entry =
                    Json.copy(row, history.addObject(), "antenna", "date", "method", "source", "polarization");
            Json.copy(row, entry, "distance_m", "tx_height_m", "derived_on", "source_site");
            Json.copy(row, entry, "previous", "change_db", "change_frequency_hz", "en");
        }
        ArrayNode comparisons = summary.putArray("comparison");
        for (Row row : site.rows("comparison_summary")) {
            ObjectNode comparison = Json.copy(row, comparisons.addObject(), "measurement", "verdict", "reasons");
            ArrayNode participants = Json.copy(row, comparison, "quantity", "unit", "reference", "method")
                    .putArray("participants");
            for (Row one : AntennaFiles.participants(site, row)) {
                ObjectNode entry = Json.copy(one, participants.addObject(), "participant", "source", "verdict");
                Json.copy(
                        one, entry, "points", "failed_points", "start_hz", "stop_hz", "worst_en", "worst_frequency_hz");
            }
        }
    }

    @Override
    public void writeFiles(ReportFolder folder) {
        folder.csvIfAny("comparison");
    }

    @Override
    public void addSection(SitePage page) {
        AntennaSection.addHistory(page);
        ComparisonSection.add(page);
    }

    @Override
    public List<Concern> concerns(SiteResults results) {
        return List.of(new Concern("comparison", 2, ComparisonSection.failures(results.rows("comparison_summary"))));
    }
}
