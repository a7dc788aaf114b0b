package org.oatmill.jobs.kind;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.oatmill.archive.MeasurementKind;
import org.oatmill.jobs.analyze.task.Analysis;
import org.oatmill.jobs.report.page.Cell;
import org.oatmill.jobs.report.section.Judgements;
import org.oatmill.jobs.report.section.ReportFolder;
import org.oatmill.jobs.report.section.SitePage;
import org.oatmill.jobs.report.section.SiteResults;
import org.oatmill.text.Internal;

/** All that the commands know of one measurement kind. {@link Kinds} lists the views. */
@Internal
public interface KindView {
    /**
     * Something that a site's verdict does not show, and that its page and the index should.
     *
     * @param topic its name in fleet.json
     * @param rank its place among the concerns of all kinds; the lowest is the most urgent
     */
    record Concern(String topic, int rank, List<String> sentences) {}

    /**
     * A number that every site shows beside its verdict, in the index, and in the fleet's files.
     *
     * @param column its name in fleet.csv and fleet.json, where its value is that by which its cell sorts
     */
    record KeyFigure(String heading, String column, Function<SiteResults, Cell> cell) {}

    MeasurementKind kind();

    /** The tables to which it adds rows, apart from campaigns, findings and inputs. */
    List<String> tables();

    /** Empty for a kind that is judged by campaign: all those share one analysis. */
    Optional<Analysis> analysis();

    KindCheck check();

    /** Empty if {@code diff} compares nothing of it but its campaigns. */
    default Optional<KindDiff> diff() {
        return Optional.empty();
    }

    /** Adds its keys to a site's summary.json, even if the site has no such results. */
    void summarize(SiteResults results, Judgements judgements, ObjectNode summary);

    /** Writes its CSV and other files. */
    void writeFiles(ReportFolder folder);

    void addSection(SitePage page);

    /** Whether its section lists its equipment and files, which then stay out of the site's own lists. */
    default boolean listsItsInputs() {
        return false;
    }

    default List<Concern> concerns(SiteResults results) {
        return List.of();
    }

    default List<KeyFigure> keyFigures() {
        return List.of();
    }
}
