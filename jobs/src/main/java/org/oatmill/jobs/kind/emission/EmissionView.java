package org.oatmill.jobs.kind.emission;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.oatmill.archive.MeasurementKind;
import org.oatmill.emission.product.EmissionKind;
import org.oatmill.jobs.analyze.task.Analysis;
import org.oatmill.jobs.kind.KindCheck;
import org.oatmill.jobs.kind.KindDiff;
import org.oatmill.jobs.kind.KindView;
import org.oatmill.jobs.kind.emission.EmissionRows.Test;
import org.oatmill.jobs.report.files.Json;
import org.oatmill.jobs.report.section.Judgements;
import org.oatmill.jobs.report.section.ReportFolder;
import org.oatmill.jobs.report.section.SitePage;
import org.oatmill.jobs.report.section.SiteResults;
import org.oatmill.text.Internal;

/** Product tests. */
@Internal
public final class EmissionView implements KindView {
    @Override
    public MeasurementKind kind() {
        return new EmissionKind();
    }

    @Override
    public List<String> tables() {
        return EmissionKind.TABLES;
    }

    @Override
    public Optional<Analysis> analysis() {
        return Optional.of(new EmissionAnalysis());
    }

    @Override
    public KindCheck check() {
        return new EmissionCheck();
    }

    @Override
    public Optional<KindDiff> diff() {
        return Optional.of(new EmissionDiff());
    }

    /** The smallest margin comes first. */
    @Override
    public void summarize(SiteResults results, Judgements judgements, ObjectNode summary) {
        ArrayNode tests = summary.putArray(EmissionKind.NAME);
        for (Test test : EmissionSection.tests(results)) {
            tests.add(judgements
                    .describe(EmissionKind.NAME, test.test(), Json.of(test))
                    .set("masked", Json.ranges(test.maskedStartHz(), test.maskedStopHz())));
        }
    }

    @Override
    public void writeFiles(ReportFolder folder) {
        List.of(EmissionKind.TESTS, EmissionKind.PEAKS, EmissionKind.AUDIT, EmissionKind.APD)
                .forEach(folder::csvWithListsIfAny);
    }

    @Override
    public void addSection(SitePage page) {
        EmissionSection.add(page);
    }

    @Override
    public boolean listsItsInputs() {
        return true;
    }

    @Override
    public List<Concern> concerns(SiteResults results) {
        return List.of(new Concern("product_tests", 1, EmissionSection.doubts(results.rows(Test.ROWS))));
    }
}
