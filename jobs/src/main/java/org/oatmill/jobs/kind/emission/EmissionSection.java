package org.oatmill.jobs.kind.emission;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oatmill.emission.product.EmissionKind;
import org.oatmill.jobs.kind.emission.EmissionRows.Test;
import org.oatmill.jobs.report.page.Block;
import org.oatmill.jobs.report.page.Cell;
import org.oatmill.jobs.report.page.Chart;
import org.oatmill.jobs.report.page.ChartLine;
import org.oatmill.jobs.report.page.Figures;
import org.oatmill.jobs.report.page.Page;
import org.oatmill.jobs.report.page.PageTable;
import org.oatmill.jobs.report.page.Room;
import org.oatmill.jobs.report.section.FindingBlocks;
import org.oatmill.jobs.report.section.Judgements;
import org.oatmill.jobs.report.section.SitePage;
import org.oatmill.jobs.report.section.SiteResults;
import org.oatmill.text.Words;

/** Product tests: those that the site's validation puts in doubt, then all, then the worst few in detail. */
final class EmissionSection {
    private static final String TESTS_CSV = EmissionKind.TESTS + ".csv";
    private static final int LISTED = 200;
    private static final int DETAILED = 8;

    /** A test without a margin could not be judged at all, and comes last. */
    private static final Comparator<Test> SMALLEST_MARGIN = Comparator.comparingDouble(test -> test.marginDb());

    /** The ways in which a site's validation puts a test in doubt. A test can be in two of them. */
    private enum Doubt {
        INVALID("while the validation had failed or lapsed"),
        BEFORE_FAILURE("between the last passing campaign and a failing one"),
        UNSHOWN("without a complete validation");

        final String words;

        Doubt(String words) {
            this.words = words;
        }

        boolean concerns(Test test) {
            return switch (this) {
                case INVALID -> List.of("fail", "lapsed").contains(test.validation());
                case BEFORE_FAILURE -> precedesFailure(test);
                case UNSHOWN -> List.of("incomplete", "none").contains(test.validation());
            };
        }
    }

    private EmissionSection() {}

    /** A sentence for each way in which the validation puts some of a site's tests in doubt. */
    static List<String> doubts(List<Test> tests) {
        List<String> sentences = new ArrayList<>();
        for (Doubt doubt : Doubt.values()) {
            List<Test> some = tests.stream().filter(doubt::concerns).toList();
            List<Test> passed =
                    some.stream().filter(test -> test.verdict().equals("pass")).toList();
            if (!some.isEmpty()) {
                sentences.add(Words.count(some.size(), "product test") + " made " + doubt.words
                        + passed.stream()
                                .min(SMALLEST_MARGIN)
                                .map(test -> "; " + passed.size() + " passed, the nearest by "
                                        + Words.number(test.marginDb(), 2) + " dB (" + test.test() + ")")
                                .orElse("; none passed"));
            }
        }
        return sentences;
    }

    private static boolean isInDoubt(Test test) {
        return isUnvalidated(test) || precedesFailure(test);
    }

    private static boolean isUnvalidated(Test test) {
        return !test.validation().equals("pass");
    }

    private static boolean precedesFailure(Test test) {
        return !test.laterFailure().isEmpty();
    }

    /** The site's tests, smallest margin first. */
    static List<Test> tests(SiteResults results) {
        return results.rows(Test.ROWS).stream().sorted(SMALLEST_MARGIN).toList();
    }

    static void add(SitePage page) {
        List<Test> tests = tests(page.results);
        if (tests.isEmpty()) {
            return;
        }
        Page.Section section = page.page.section("products", "Product tests");
        section.add(Block.text(census(tests)))
                .add(Block.hint("A test's verdict rests on its readings and does not bear on the site's. Its levels are"
                        + " never corrected by the site's deviation. A margin is the limit less the level."))
                .add(margins(tests));
        for (Doubt doubt : Doubt.values()) {
            section.add("Made " + doubt.words, list(page.judgements, tests, doubt::concerns));
        }
        section.add("Made under a validation that stands", list(page.judgements, tests, test -> !isInDoubt(test)))
                .add("Equipment of the product tests", certificates(page.results));
        List<Test> detailed = tests.stream()
                .sorted(Comparator.comparing(test -> !isInDoubt(test)))
                .limit(DETAILED)
                .toList();
        section.add(new Block.Heading("Tests in detail"));
        EmissionDetail.of(page, detailed).forEach(section::add);
        section.add(Block.hint(Room.cutNote(detailed.size(), tests.size(), "the tables emission_*")));
    }

    private static String census(List<Test> tests) {
        String verdicts = Stream.of("pass", "incomplete", "fail")
                .map(verdict -> Figures.count(tests.stream()
                                .filter(test -> test.verdict().equals(verdict))
                                .count()) + " " + verdict)
                .collect(Collectors.joining(", "));
        long doubtful = tests.stream().filter(EmissionSection::isInDoubt).count();
        return Words.count(tests.size(), "test") + ": " + verdicts + ". The site's validation puts "
                + (doubtful == 0 ? "none" : Figures.count(doubtful)) + " of them in doubt.";
    }

    private static Chart margins(List<Test> tests) {
        Chart chart = new Chart("Margin of each test", Chart.DATE, new Chart.Axis("Margin", "dB"))
                .limit(0, "Limit")
                .including(0);
        if (tests.stream().map(Test::firstDate).distinct().count() < 2) {
            return chart;
        }
        tests.stream()
                .filter(test -> !test.firstDate().isEmpty() && !Double.isNaN(test.marginDb()))
                .sorted(Comparator.comparing(test -> test.firstDate()))
                .collect(Collectors.groupingBy(
                        test -> isUnvalidated(test)
                                ? "No passing validation"
                                : precedesFailure(test) ? "Before a failing campaign" : "Validated",
                        TreeMap::new,
                        Collectors.toList()))
                .forEach((label, some) -> chart.add(
                        label,
                        Chart.Look.DOTS,
                        ChartLine.of(
                                some,
                                test -> LocalDate.parse(test.firstDate()).toEpochDay() * 86_400.0,
                                Test::marginDb)));
        return chart;
    }

    static Cell validation(Test test) {
        Cell badge = Cell.badge(test.validation());
        return (test.validation().equals("lapsed") ? badge.styled("due") : badge)
                .detailed(
                        String.join("; ", isUnvalidated(test) ? test.validationReasons() : test.validationCampaigns()));
    }

    private static PageTable list(Judgements judgements, List<Test> tests, Predicate<Test> wanted) {
        PageTable grid = new PageTable(
                        "Smallest margin first.",
                        TESTS_CSV,
                        "Test",
                        "Date",
                        "Verdict",
                        "Margin, dB",
                        "At",
                        "Site on that day",
                        "Failed next")
                .atMost(LISTED);
        tests.stream()
                .filter(wanted)
                .forEach(test -> grid.add(
                        Cell.of(test.test()).styled("name"),
                        Cell.date(test.firstDate()),
                        Cell.badge(test.verdict())
                                .detailed(
                                        FindingBlocks.barring(judgements.flaws(EmissionKind.NAME, test.test())).stream()
                                                .map(flaw -> Figures.words(Words.of(flaw.code())))
                                                .distinct()
                                                .collect(Collectors.joining(", "))),
                        Cell.margin(test.marginDb()),
                        !Double.isNaN(test.worst().frequencyHz())
                                ? Cell.number(
                                                test.worst().frequencyHz(),
                                                Words.mhz(test.worst().frequencyHz()))
                                        .detailed(test.worst().detector().replace('_', '-'))
                                : Cell.absent("not judged"),
                        validation(test),
                        precedesFailure(test) ? Cell.of(test.laterFailure()).styled("date") : Cell.absent("–")));
        return grid;
    }

    private static PageTable certificates(SiteResults results) {
        Map<List<String>, Set<String>> users = new TreeMap<>(Comparator.comparing(Object::toString));
        results.stream("inputs", input -> {
            if (input.text("kind").equals(EmissionKind.NAME) && input.has("equipment")) {
                users.computeIfAbsent(
                                Stream.of("equipment", "valid_from", "valid_until", "path")
                                        .map(input::text)
                                        .toList(),
                                key -> new TreeSet<>())
                        .add(input.text("campaign"));
            }
        });
        PageTable grid = new PageTable(
                "Each test rests on the certificates that were in force on its day. " + TESTS_CSV
                        + " names them for every test.",
                "the table inputs",
                "Equipment",
                "Certificate",
                "Valid from",
                "Valid until",
                "Tests",
                "Among them");
        users.forEach((key, tests) -> grid.add(
                Cell.of(key.get(0)).styled("name"),
                key.get(3).isEmpty() ? Cell.absent("none: a constant") : Cell.code(key.get(3)),
                Cell.date(key.get(1)),
                Cell.date(key.get(2)),
                Cell.count(tests.size()),
                Words.list(tests)));
        return grid;
    }
}
