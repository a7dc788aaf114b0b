package org.oatmill.emission.ambient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oatmill.archive.Archive;
import org.oatmill.archive.ArchiveFile;
import org.oatmill.archive.FileScanner;
import org.oatmill.archive.FileTree;
import org.oatmill.archive.Inventory;
import org.oatmill.archive.MeasurementKind;
import org.oatmill.archive.SiteFiles;
import org.oatmill.archive.SweepSet;
import org.oatmill.compliance.Verdict;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.format.ReadLimits;
import org.oatmill.sweep.Sweep;
import org.oatmill.table.Row;
import org.oatmill.testing.Judged;
import org.oatmill.testing.Lab;
import org.oatmill.testing.Monitor;
import org.oatmill.validation.ValidationMethods;

/** The ambient rows that a site folder yields, worked out without Spark. */
record Assessed(List<Row> rows) {
    record Trace(String path, long index, Sweep sweep) {}

    static Archive archive(Lab lab) {
        return lab.archive(
                Stream.<MeasurementKind>concat(ValidationMethods.all().stream(), Stream.of(new AmbientKind()))
                        .toList());
    }

    static Assessed of(Monitor monitor) {
        return of(monitor, "2026-01-01", 0);
    }

    /** The sweeps of a site, reduced as often as it takes. */
    record Reduced(AmbientPlan plan, SweepSet references, Collection<Partial> partials, List<SweepCounts> counts) {
        Assessed assess() {
            List<ChannelHistory> histories = only(ChannelHistory.class, partials).stream()
                    .map(history -> history.toAssess(plan))
                    .toList();
            List<Row> rows = new ArrayList<>();
            for (SweepCounts ofRule : counts) {
                rows.addAll(AmbientSummary.of(
                        plan,
                        ofRule,
                        histories.stream()
                                .filter(history ->
                                        history.key().rule() == ofRule.key().rule())
                                .map(history -> new ChannelResult(plan, history))
                                .toList()));
                rows.addAll(ofRule.inputs(plan, references));
            }
            histories.stream()
                    .flatMap(history -> BlockStrip.of(plan, history).stream())
                    .collect(Collectors.groupingBy(
                            BlockStrip::page,
                            () -> new TreeMap<>(Comparator.comparing(BlockStrip.Page::rule)
                                    .thenComparing(BlockStrip.Page::series)
                                    .thenComparing(BlockStrip.Page::number)),
                            Collectors.toList()))
                    .forEach((page, strips) -> rows.addAll(BlockStrip.rows(plan, page, strips)));
            assertThat(rows)
                    .noneMatch(row -> row.table().name().equals("findings")
                            && Flaw.of(row).code() == Code.SOFTWARE_FAULT);
            return new Assessed(rows);
        }
    }

    /** The first site of an archive, with the sweeps of the whole archive. */
    record Scanned(SiteFiles site, SweepSet references, List<Trace> traces) {
        static Scanned of(Path folder) {
            Archive archive = archive(new Lab(folder));
            assertThat(archive.problems()).isEmpty();
            FileTree tree = FileTree.local(folder);
            List<Trace> traces = new ArrayList<>();
            List<ArchiveFile> files = Judged.list(tree).stream()
                    .flatMap(entry -> FileScanner.scan(
                            tree,
                            entry,
                            ReadLimits.DEFAULT,
                            (path, index, sweep) -> traces.add(new Trace(path, index, sweep)))
                            .stream())
                    .toList();
            SiteFiles site = SiteFiles.of(archive.sites().get(0), new Inventory(files, archive.sites()));
            SweepSet references = new SweepSet();
            site.references()
                    .forEach((path, file) -> references.add(
                            path,
                            file,
                            traces.stream()
                                    .filter(trace -> trace.path().equals(path))
                                    .map(Trace::sweep)
                                    .toList()));
            return new Scanned(site, references, traces);
        }
    }

    /** A seed other than 0 shuffles the sweeps and cuts them into parts at random. */
    static Assessed of(Monitor monitor, String asOf, long seed) {
        return reduce(monitor.lab().folder(), asOf, seed).assess();
    }

    static Reduced reduce(Path folder, String asOf, long seed) {
        Scanned scanned = Scanned.of(folder);
        AmbientPlan plan = new AmbientPlan(List.of(scanned.site()), scanned.references(), LocalDate.parse(asOf));
        Screening.Settled<Collection<Partial>> settled = Screening.settle(
                known -> reduce(new Reduction(plan, scanned.references(), known), scanned.traces(), seed),
                partials -> Screening.of(plan, partials.iterator()));
        return new Reduced(
                plan,
                scanned.references(),
                settled.partials(),
                settled.screening().counts(plan));
    }

    private static Collection<Partial> reduce(Reduction reduction, List<Trace> inOrder, long seed) {
        List<Trace> traces = new ArrayList<>(inOrder);
        Random random = new Random(seed);
        if (seed != 0) {
            Collections.shuffle(traces, random);
        }
        List<Partial> partials = new ArrayList<>();
        for (Trace trace : traces) {
            reduction.add(trace.path(), trace.index(), trace.sweep());
            if (seed != 0 && random.nextInt(50) == 0) {
                partials.addAll(reduction.partials());
            }
        }
        partials.addAll(reduction.partials());
        return partials.stream()
                .collect(Collectors.toMap(Partial::key, partial -> partial, Partial::merge))
                .values();
    }

    static <T> List<T> only(Class<T> type, Collection<Partial> partials) {
        return partials.stream().filter(type::isInstance).map(type::cast).toList();
    }

    List<Row> table(String name) {
        return rows.stream().filter(row -> row.table().name().equals(name)).toList();
    }

    Row summary() {
        return table("ambient_summary").get(0);
    }

    /** The only row of the channel that starts at a frequency. */
    Row channel(double startMhz) {
        List<Row> found = table("ambient").stream()
                .filter(row -> row.number("start_hz") == startMhz * 1e6)
                .toList();
        assertThat(found).hasSize(1);
        return found.get(0);
    }

    List<String> column(String name) {
        return table("ambient").stream().map(row -> row.text(name)).toList();
    }

    List<Flaw> flaws() {
        return table("findings").stream().map(Flaw::of).toList();
    }

    /** Asserts the best verdict that the findings leave the site, and that they have each of the codes and phrases. */
    Assessed leaves(Verdict verdict, Object... codesAndPhrases) {
        String texts = String.join("\n", summary().texts("notes"));
        assertThat(Verdict.from(flaws())).as(texts).isEqualTo(verdict);
        for (Object expected : codesAndPhrases) {
            if (expected instanceof Code code) {
                assertThat(flaws()).as(texts).map(Flaw::code).contains(code);
            } else {
                assertThat(texts).contains(expected.toString());
            }
        }
        return this;
    }

    /** Asserts pairs of a column's name and its value, to three decimals. */
    static void assertValues(Row row, Object... columnsAndValues) {
        for (int i = 0; i < columnsAndValues.length; i += 2) {
            String column = (String) columnsAndValues[i];
            if (columnsAndValues[i + 1] instanceof Number expected) {
                assertThat(row.number(column))
                        .as("%s of %s", column, row)
                        .isCloseTo(expected.doubleValue(), within(0.001));
            } else {
                assertThat(row.text(column)).as("%s of %s", column, row).isEqualTo(columnsAndValues[i + 1]);
            }
        }
    }
}
