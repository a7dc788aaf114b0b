package org.oatmill.emission.product;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oatmill.archive.ArchiveFile;
import org.oatmill.archive.Match;
import org.oatmill.archive.Measurement;
import org.oatmill.archive.Site;
import org.oatmill.archive.SiteFiles;
import org.oatmill.compliance.SiteVerdict;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.table.Row;
import org.oatmill.text.Words;

/**
 * A site's product tests, from file names and dates alone.
 *
 * @param tests by name
 * @param notes what concerns no single test, as rows of the findings table that do not bear on the site's verdict
 */
public record TestPlan(List<ProductTest> tests, List<Row> notes) {

    /** How many of a product's earlier tests are judged again with a retest that may cover less. */
    private static final int MOST_EARLIER = 10;

    /** A test with a file dated after {@code asOf} is left out whole. */
    public static TestPlan of(SiteFiles files, LocalDate asOf) {
        Map<String, List<Match>> byTest = new TreeMap<>();
        Map<String, List<Match>> ambient = new HashMap<>();
        List<Match> homeless = new ArrayList<>();
        files.ofKind(EmissionKind.NAME).forEach(match -> {
            if (match.nameProblem().isPresent()) {
                homeless.add(match);
            } else if (match.role().equals(Measurement.FILES)) {
                byTest.computeIfAbsent(nameOf(match), name -> new ArrayList<>()).add(match);
            } else {
                ambient.computeIfAbsent(pairingKey(match), key -> new ArrayList<>())
                        .add(match);
            }
        });
        Map<String, List<Flaw>> unused = strays(files, byTest, homeless);
        Map<String, List<Match>> ignored = files.ignored().stream()
                .filter(match -> match.measurement().kind().equals(EmissionKind.NAME)
                        && match.nameProblem().isEmpty()
                        && match.role().equals(Measurement.FILES))
                .collect(Collectors.groupingBy(TestPlan::nameOf));
        List<ProductTest> tests = new ArrayList<>();
        Map<List<String>, List<ProductTest>> byProduct = new HashMap<>();
        byTest.forEach((name, readings) -> {
            if (readings.stream().flatMap(match -> match.date().stream()).noneMatch(asOf::isBefore)) {
                List<Match> off = companions(readings, ambient);
                List<Flaw> flaws = unused.getOrDefault(name, List.of());
                ProductTest test = new ProductTest(
                        files.site(), name, readings, off, flaws, ignored.getOrDefault(name, List.of()), List.of());
                List<String> product = List.of(
                        readings.get(0).text("test"),
                        new EmissionRule(readings.get(0).measurement()).place);
                List<ProductTest> history = byProduct.computeIfAbsent(product, key -> new ArrayList<>());
                tests.add(test.after(wider(history, readings)));
                history.add(test);
            }
        });
        String site = files.site().id();
        List<Row> notes = new ArrayList<>();
        if (!homeless.isEmpty()) {
            String text = Words.count(homeless.size(), "emission file") + " cannot be placed in a product test. "
                    + homeless.get(0).nameProblem().orElseThrow();
            List<String> paths = homeless.stream().map(Match::path).toList();
            notes.add(SiteVerdict.finding(site, Code.FILE_UNPLACED.remark(text).in(paths)));
        }
        if (tests.size() < byTest.size()) {
            notes.add(SiteVerdict.laterData(site, asOf, Words.count(byTest.size() - tests.size(), "product test")));
        }
        return new TestPlan(tests, notes);
    }

    /**
     * The earlier tests that have a rule or variant which the readings lack; all, if these need not cover everything.
     */
    private static List<ProductTest> wider(List<ProductTest> history, List<Match> readings) {
        Function<Match, Object> setUp =
                match -> List.of(match.measurement().name(), Position.of(match).variant());
        Set<Object> own = readings.stream().map(setUp).collect(Collectors.toSet());
        boolean waived = readings.stream()
                .noneMatch(match -> new EmissionRule(match.measurement()).coverage.containsAll(ScanCoverage.ALL));
        List<ProductTest> wider = history.stream()
                .filter(test -> waived || !test.readings().stream().map(setUp).allMatch(own::contains))
                .toList();
        return wider.subList(Math.max(0, wider.size() - MOST_EARLIER), wider.size());
    }

    /** A date in the name tells a retest from the first test, whose readings must not complete each other. */
    private static String nameOf(Match match) {
        String date = match.captures().get("date");
        return (date == null ? "" : date + " ") + match.text("test");
    }

    private static String pairingKey(Match ambient) {
        String test = ambient.captures().get("test");
        return test == null ? "day " + ambient.date().map(LocalDate::toString).orElse("") : "test " + test;
    }

    private static List<Match> companions(List<Match> readings, Map<String, List<Match>> ambient) {
        Set<String> keys = new TreeSet<>();
        for (Match reading : readings) {
            keys.add("test " + reading.text("test"));
            reading.date().ifPresent(day -> keys.add("day " + day));
        }
        return keys.stream()
                .flatMap(key -> ambient.getOrDefault(key, List.of()).stream())
                .filter(off -> readings.stream().anyMatch(off::pairsWith))
                .toList();
    }

    /**
     * By test, the files that may belong to it but cannot be used. A misnamed file could hold the highest reading.
     */
    private static Map<String, List<Flaw>> strays(
            SiteFiles files, Map<String, List<Match>> byTest, List<Match> homeless) {
        Map<String, List<String>> testsByFolder = new HashMap<>();
        byTest.forEach((name, readings) -> readings.stream()
                .flatMap(match -> foldersAbove(match.path(), files.site()))
                .distinct()
                .forEach(folder -> testsByFolder
                        .computeIfAbsent(folder, key -> new ArrayList<>())
                        .add(name)));
        Map<String, Flaw> causes = new TreeMap<>();
        for (ArchiveFile file : files.unmatched()) {
            boolean whole = file.isIngested() && file.result().losses().isEmpty();
            String text = file.path()
                    + (whole
                            ? " matches no rule"
                            : " cannot be read: " + file.result().message());
            causes.put(file.path(), stray(whole ? Code.FILE_UNPLACED : Code.FILE_UNREADABLE, text));
        }
        homeless.forEach(match -> causes.put(
                match.path(), stray(Code.FILE_UNPLACED, match.nameProblem().orElseThrow())));
        Map<String, List<Flaw>> strays = new HashMap<>();
        causes.forEach((path, cause) -> {
            Stream<String> near = foldersAbove(path, files.site())
                    .flatMap(folder -> Stream.ofNullable(testsByFolder.get(folder)))
                    .limit(1)
                    .flatMap(List::stream)
                    .filter(name -> mayName(
                            files.site(),
                            path,
                            byTest.getOrDefault(name, List.of()).get(0)));
            // A damaged packed file may have lost any file of the tests that it holds.
            Stream.concat(near, testsByFolder.getOrDefault(path + "/", List.of()).stream())
                    .distinct()
                    .forEach(name -> strays.computeIfAbsent(name, key -> new ArrayList<>())
                            .add(cause.in(path)));
        });
        return strays;
    }

    private static Flaw stray(Code code, String cause) {
        return code.flaw(cause + ". It may belong to this test: mend it, or list it under ignore");
    }

    /** The test's name must be a whole word below the site's folder, unless its own files run it into other words. */
    private static boolean mayName(Site site, String path, Match reading) {
        String name = reading.captures().getOrDefault("test", "").toLowerCase(Locale.ROOT);
        UnaryOperator<String> below =
                any -> any.substring(site.folder().length()).toLowerCase(Locale.ROOT);
        Predicate<String> hasWord = Pattern.compile("(?<![\\p{L}\\p{N}])" + Pattern.quote(name) + "(?![\\p{L}\\p{N}])")
                .asPredicate();
        return below.apply(path).contains(name)
                && (name.isEmpty() || hasWord.test(below.apply(path)) || !hasWord.test(below.apply(reading.path())));
    }

    /** The nearest first, down to the site's own. */
    private static Stream<String> foldersAbove(String path, Site site) {
        return IntStream.iterate(path.length() - 1, end -> end >= site.folder().length(), end -> end - 1)
                .filter(end -> end == 0 || path.charAt(end - 1) == '/')
                .mapToObj(end -> path.substring(0, end));
    }
}
