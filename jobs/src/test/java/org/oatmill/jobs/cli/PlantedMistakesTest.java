package org.oatmill.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.lang3.function.FailableConsumer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.oatmill.archive.MeasurementKind;
import org.oatmill.jobs.kind.Kinds;
import org.oatmill.testing.TestData;

/**
 * Plants each sort of mistake in a sound result of every registered kind, in the simulated sample. The files are chosen
 * from the table inputs, so a new kind needs a sample and no test of its own here.
 */
class PlantedMistakesTest {
    private static final String FINDINGS = "(select site, code, effect, files from {findings}"
            + " union all select site, code, effect, files from {campaign_findings})";

    @TempDir
    static Path folder;

    private static final Map<String, Target> TARGETS = new LinkedHashMap<>();
    private static final Map<Mistake, Output> RUNS = new EnumMap<>(Mistake.class);

    /**
     * A result with nothing that fails or voids, and the reading that is spoilt.
     *
     * @param sibling another reading of its rule; null if there is none
     * @param companion a file of a second pattern, such as its direct sweep; null if there is none
     */
    private record Target(String site, String name, String victim, String sibling, String companion) {}

    /** An archive's files as text, whatever their encoding. */
    private record Texts(Path folder) {
        String read(String path) throws IOException {
            return Files.readString(folder.resolve(path), StandardCharsets.ISO_8859_1);
        }

        void write(String path, String text) throws IOException {
            Files.writeString(folder.resolve(path), text, StandardCharsets.ISO_8859_1);
        }
    }

    /** Each with the codes by which it may be found. */
    private enum Mistake {
        SIBLING_COPIED_AND_RESAVED("copy", "duplicate"),
        SITE_COPIED("copy"),
        SWAPPED(
                "passive_gain",
                "swapped",
                "wrong_quantity",
                "input_unclear",
                "copy",
                "file_unreadable",
                "no_value",
                "other_day",
                "certificate_unusable"),
        DEAD_SIGNAL("no_signal", "impossible_level", "outage", "near_noise"),
        UNREADABLE("file_unreadable");

        final List<String> codes;

        Mistake(String... codes) {
            this.codes = List.of(codes);
        }
    }

    @BeforeAll
    static void chooseTargets() throws IOException {
        Output honest = run("honest", archive -> {});
        Set<String> taken = new HashSet<>();
        for (MeasurementKind kind : Kinds.all()) {
            List<Map<String, Object>> inputs = honest.query("""
                    select site, coalesce(campaign, measurement) as name, measurement, role, path from {inputs} i
                    where kind = '%s' and equipment is null and path like site || '/%%' and path not like '%%.zip/%%'
                      and not exists (from {campaign_findings} f where effect in ('fails', 'voids')
                        and (f.site, f.kind, f.campaign) = (i.site, i.kind, coalesce(i.campaign, i.measurement)))
                    order by count(*) over (partition by site, name) > 1 desc, name desc,
                      path not in (select path from {inputs} where role = 'files'), path desc
                    """.formatted(kind.name()));
            Map<String, Object> reading = inputs.stream()
                    .filter(input -> !taken.contains(input.get("path")))
                    .findFirst()
                    .orElseThrow(() -> new AssertionError("the sample has no sound result of " + kind.name()));
            Function<Predicate<Map<String, Object>>, String> other = suits -> inputs.stream()
                    .filter(input -> Stream.of("site", "name", "measurement")
                            .allMatch(key -> input.get(key).equals(reading.get(key))))
                    .filter(input -> !input.equals(reading) && suits.test(input))
                    .map(input -> (String) input.get("path"))
                    .findFirst()
                    .orElse(null);
            TARGETS.put(
                    kind.name(),
                    new Target(
                            (String) reading.get("site"),
                            (String) reading.get("name"),
                            (String) reading.get("path"),
                            other.apply(input -> input.get("role").equals(reading.get("role"))),
                            other.apply(input -> !input.get("role").equals(reading.get("role")))));
            inputs.stream()
                    .filter(input -> input.get("name").equals(reading.get("name")))
                    .forEach(input -> taken.add((String) input.get("path")));
        }
    }

    private static Output run(String name, FailableConsumer<Texts, IOException> plant) throws IOException {
        Path archive = folder.resolve(name);
        PathUtils.copyDirectory(TestData.project("sample-data/archive"), archive);
        plant.accept(new Texts(archive));
        Output out = new Output(folder.resolve(name + "-out"));
        Cli run = Cli.run("run", archive, "--out", out.folder(), "--as-of", "2026-12-01");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(out.column("select code from " + FINDINGS)).doesNotContain("software_fault");
        return out;
    }

    private static void plant(Mistake mistake, Texts archive) throws IOException {
        Texts honest = new Texts(TestData.project("sample-data/archive"));
        Random random = new Random(1);
        for (Target target : TARGETS.values()) {
            String own = honest.read(target.victim());
            switch (mistake) {
                case SIBLING_COPIED_AND_RESAVED ->
                    archive.write(
                            target.victim(),
                            target.sibling() == null
                                    ? own
                                    : honest.read(target.sibling()).replaceAll("\\r?\\n", " \r\n"));
                case SITE_COPIED -> {
                    String copy = target.site() + "-copy";
                    PathUtils.copyDirectory(
                            honest.folder().resolve(target.site()),
                            archive.folder().resolve(copy),
                            StandardCopyOption.REPLACE_EXISTING);
                    archive.write(
                            copy + "/site.yaml",
                            honest.read(target.site() + "/site.yaml").replaceFirst("(?m)^site: .*", "site: " + copy));
                }
                case SWAPPED -> {
                    // A kind with one pattern gets the file of another kind.
                    List<Target> all = List.copyOf(TARGETS.values());
                    String partner = Objects.requireNonNullElse(
                            target.companion(),
                            all.get((all.indexOf(target) + all.size() - 1) % all.size())
                                    .victim());
                    archive.write(target.victim(), honest.read(partner));
                    if (target.companion() != null) {
                        archive.write(partner, own);
                    }
                }
                case DEAD_SIGNAL -> archive.write(target.victim(), withoutSignal(own, random));
                default -> archive.write(target.victim(), "\0\1\2\3\0\0\0\7");
            }
        }
    }

    /** Every number after the first of a line of data becomes a floor of −110 dB, or the magnitude of one. */
    private static String withoutSignal(String text, Random random) {
        boolean linear = Pattern.compile("(?m)^#.* (MA|RI) ").matcher(text).find();
        return Pattern.compile("(?m)^(\\d[\\d.]*)([ ;,].*)$")
                .matcher(text)
                .replaceAll(line -> line.group(1)
                        + Pattern.compile(line.group(2).startsWith(";") ? "-?\\d[\\d.,]*" : "-?\\d[\\d.]*")
                                .matcher(line.group(2))
                                .replaceAll(number -> {
                                    double levelDb = -110 + random.nextGaussian();
                                    return String.format(
                                            Locale.ROOT,
                                            linear ? "%.9f" : "%.2f",
                                            linear ? Math.pow(10, levelDb / 20) : levelDb);
                                }));
    }

    static Stream<Arguments> mistakesAndKinds() {
        return Stream.of(Mistake.values())
                .flatMap(mistake -> Kinds.all().stream().map(kind -> Arguments.of(mistake, kind.name())));
    }

    @ParameterizedTest
    @MethodSource("mistakesAndKinds")
    void itIsFoundByItsCodeAndEarnsNoPass(Mistake mistake, String kind) throws IOException {
        Target target = TARGETS.get(kind);
        assumeTrue(
                mistake != Mistake.SIBLING_COPIED_AND_RESAVED || target.sibling() != null, "its sample has one file");
        if (!RUNS.containsKey(mistake)) {
            RUNS.put(mistake, run(mistake.name(), archive -> plant(mistake, archive)));
        }
        Output out = RUNS.get(mistake);

        assertThat(out.column("select distinct code from " + FINDINGS + " where list_contains(files, '"
                        + target.victim() + "')"))
                .as("%s", target)
                .containsAnyElementsOf(mistake.codes);
        JsonNode entry = out.summary(target.site())
                .get(kind)
                .valueStream()
                .filter(one ->
                        one.valueStream().anyMatch(value -> value.asText().equals(target.name())))
                .findFirst()
                .orElseThrow();
        // A record of noise has no verdict of its own, and can do without one of its sweeps.
        assertThat(entry.path("verdict").asText("incomplete"))
                .as("%s", entry.get("reasons"))
                .isEqualTo("incomplete");
    }
}
