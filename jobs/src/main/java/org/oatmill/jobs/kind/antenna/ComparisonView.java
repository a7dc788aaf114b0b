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
import org.oatmill.jobs.kind.antenna.AntennaRows.Comparison;
import org.oatmill.jobs.kind.antenna.AntennaRows.HistoryEntry;
import org.oatmill.jobs.kind.antenna.AntennaRows.Score;
import org.oatmill.jobs.report.files.Json;
import org.oatmill.jobs.report.section.Judgements;
import org.oatmill.jobs.report.section.ReportFolder;
import org.oatmill.jobs.report.section.SitePage;
import org.oatmill.jobs.report.section.SiteResults;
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
    public void summarize(SiteResults site, Judgements judgements, ObjectNode summary) {
        summary.putArray(HistoryEntry.ROWS.table())
                .addAll(AntennaFiles.history(site).stream().map(Json::of).toList());
        ArrayNode comparisons = summary.putArray(kind().name());
        for (Comparison comparison : site.rows(Comparison.ROWS)) {
            ObjectNode entry = judgements.describe(kind().name(), comparison.measurement(), Json.of(comparison));
            entry.putArray("participants")
                    .addAll(AntennaFiles.participants(site, comparison).stream()
                            .map(Json::of)
                            .toList());
            comparisons.add(entry);
        }
    }

    @Override
    public void writeFiles(ReportFolder folder) {
        folder.csvIfAny(Score.ROWS.table());
    }

    @Override
    public void addSection(SitePage page) {
        AntennaSection.addHistory(page);
        ComparisonSection.add(page);
    }

    @Override
    public List<Concern> concerns(SiteResults results) {
        return List.of(new Concern("comparison", 2, ComparisonSection.failures(results.rows(Comparison.ROWS))));
    }
}
