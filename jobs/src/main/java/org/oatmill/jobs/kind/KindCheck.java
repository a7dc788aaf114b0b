package org.oatmill.jobs.kind;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.Function;
import java.util.stream.Stream;
import org.oatmill.archive.ArchiveFile;
import org.oatmill.archive.Inventory;
import org.oatmill.archive.Match;
import org.oatmill.archive.Measurement;
import org.oatmill.archive.Site;
import org.oatmill.archive.SiteFiles;
import org.oatmill.archive.SweepSet;
import org.oatmill.compliance.Result;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Flaw;
import org.oatmill.jobs.report.section.Judgements.Found;
import org.oatmill.jobs.survey.draft.DraftText;
import org.oatmill.sweep.Sweep;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/** A kind's part in {@code check} and {@code init}, which read few files and start no Spark. */
@Internal
public interface KindCheck {
    /** One site, with the sweeps of those files that were read. Several threads can add to its findings. */
    record Trial(SiteFiles site, Inventory inventory, Function<String, List<Sweep>> sweeps, Queue<Found> findings) {
        /** Some files' sweeps, over the site's certificates and tables. */
        public SweepSet sweepSet(Map<String, ArchiveFile> files) {
            return read(files).over(read(site.references()));
        }

        /** The lines on one campaign, test or the like, from all the rows that its evaluation gave. */
        public List<String> lines(String name, List<Row> result) {
            List<Row> rows = result.stream()
                    .filter(row -> row.table().name().equals(Result.FINDINGS))
                    .toList();
            List<String> lacks = result.get(0).texts("missing");
            List<String> details =
                    rows.isEmpty() ? lacks.stream().map(lack -> "- " + lack).toList() : lines(rows);
            return Stream.concat(
                            Stream.of(name + (lacks.isEmpty() ? ": lacks nothing" : ", lacks:")),
                            details.stream().map(line -> "  " + line))
                    .toList();
        }

        /** Keeps rows of a table of findings, and tells them by weight, each sort with its code and what to do. */
        public List<String> lines(List<Row> rows) {
            rows.forEach(row -> findings.add(
                    row.table().name().equals(Result.FINDINGS)
                            ? new Found(row.text("kind"), row.text("campaign"), Flaw.of(row))
                            : new Found("", "", Flaw.of(row))));
            List<String> lines = new ArrayList<>();
            for (List<Flaw> sort : Flaw.bySort(rows.stream().map(Flaw::of).toList())) {
                Flaw first = sort.get(0);
                String mark =
                        first.effect() == Effect.VOIDS ? "- " : Words.capitalized(Words.of(first.effect())) + ": ";
                sort.forEach(flaw -> lines.add(
                        mark + flaw.text() + (flaw.unnamedFiles().isEmpty() ? "" : " (" + flaw.unnamedFiles() + ")")));
                if (first.code() != Code.NOTE && first.accepted().isEmpty()) {
                    lines.add("  What to do (" + Words.of(first.code()) + "): " + first.action());
                }
            }
            return lines;
        }

        private SweepSet read(Map<String, ArchiveFile> files) {
            SweepSet set = new SweepSet();
            files.forEach((path, file) -> set.add(path, file, sweeps.apply(file.path())));
            return set;
        }
    }

    /** The ids of other sites whose files it needs. */
    default Collection<String> peers(Site site, List<Site> archive) {
        return List.of();
    }

    /** The files that it must read, from names alone. */
    default Stream<Match> needed(SiteFiles site) {
        return Stream.empty();
    }

    /** The files that it tries, of a kind with too many to read them all. */
    default Stream<String> samples(SiteFiles site, Function<String, Long> sizeBytes) {
        return Stream.empty();
    }

    /** Lines to follow one of its own rules. */
    default List<String> describe(Trial trial, Measurement rule) {
        return List.of();
    }

    /** Lines to follow all rules. */
    default List<String> describe(Trial trial) {
        return List.of();
    }

    /** Drafts rules for the files that look like its own. */
    default void draft(DraftText draft) {}
}
