package org.oatmill.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.oatmill.sweep.Sweep;
import org.oatmill.testing.TestData;

/** Made-up files in the shapes of real ones that are easily misread, against readings that were stated with them. */
class OddFilesTest {
    /** What must hold beyond the numbers, by the start of the file's name. */
    private static final Map<String, Consumer<Read>> MORE = Map.ofEntries(
            Map.entry("k01_", read -> assertThat(read.only().settings()).containsEntry("interpolation", "log")),
            Map.entry("k02_", read -> {
                assertThat(read.only().instrument()).isEqualTo("N9343C");
                assertThat(read.only().settings()).containsEntry("serial", "CN00000001");
                assertThat(read.only().transducer()).isNull();
                assertTime(read.only(), "2026-03-25T09:15");
            }),
            Map.entry("k02b", read -> read.rejected("table", 39, "21 rows", "41 announced")),
            Map.entry("k02c", read -> assertThat(read.only().transducer()).isNotNull()),
            Map.entry("k03_", read -> assertThat(read.names()).containsExactly("S21", "S21 phase")),
            Map.entry("k05_", read -> assertThat(read.names()).containsExactly("Gain")),
            Map.entry("k08_", read -> assertThat(read.names()).containsExactly("Gain")),
            Map.entry("k10_", read -> assertThat(read.only().instrument()).isEqualTo("ESPI-3")),
            Map.entry("k11_", read -> assertTime(read.trace("Peak"), "2026-03-25T09:15")),
            Map.entry("k12_", read -> assertThat(read.names()).containsExactly("PEAK AMPL", "QPD AMPL")),
            Map.entry("k13_", read -> read.skipped("Angle")),
            Map.entry("k13b", read -> read.skipped("Angle")),
            Map.entry("k18_", read -> read.skipped("time-domain")),
            Map.entry("k19_", read -> {
                assertThat(read.sweeps()).map(Sweep::points).containsExactly(20, 20);
                assertThat(read.result().message()).contains("sweep 1 is lost");
            }),
            Map.entry("k20_", read -> {
                assertThat(read.sweeps())
                        .map(sweep -> sweep.time().offset())
                        .hasSize(3)
                        .containsOnly(ZoneOffset.UTC);
                assertTime(read.trace("sweep 3"), "2026-03-02T09:02");
            }),
            Map.entry("k22_", read -> assertThat(read.note()).contains("lists S12 before S21")));

    /** The trace that is meant where it is not the first. */
    private static final Map<String, String> TRACES = Map.of("k15_", "H_AF", "k17_", "S21", "k22_", "S21");

    @TestFactory
    Stream<DynamicTest> everyFileGivesWhatIsExpected() {
        Path folder = TestData.outside("odd-files");
        return TestData.rows(folder.resolve("EXPECTED.tsv"), "\t").stream()
                .map(row -> DynamicTest.dynamicTest(row.get("file"), () -> check(folder, row)));
    }

    private static void check(Path folder, Map<String, String> expected) throws IOException {
        String file = expected.get("file");
        String kind = file.substring(0, 4);
        Read read = Read.of(file, Files.readAllBytes(folder.resolve(file)));
        MORE.getOrDefault(kind, any -> {}).accept(read);
        if (expected.get("points").isEmpty()) {
            assertThat(read.sweeps()).isEmpty();
            return;
        }
        assertThat(read.sweeps()).as("%s", read.result()).isNotEmpty();
        Sweep sweep = read.trace(TRACES.getOrDefault(kind, read.names().get(0)));
        int last = Integer.parseInt(expected.get("points")) - 1;
        assertThat(sweep.points()).isEqualTo(last + 1);
        assertThat(sweep.unit()).isEqualTo(expected.get("unit"));
        assertThat(sweep.frequencyUnitStated())
                .isEqualTo(!expected.get("first_hz").isEmpty());
        if (sweep.frequencyUnitStated()) {
            assertThat(new double[] {sweep.frequencyHz()[0], sweep.frequencyHz()[last]})
                    .containsExactly(numbers(expected, "first_hz", "last_hz"));
        }
        double[] level = sweep.level();
        assertThat(new double[] {
                    level[0], level[last], Arrays.stream(level).max().orElseThrow()
                })
                .containsExactly(numbers(expected, "first_value", "last_value", "max_value"));
    }

    private static double[] numbers(Map<String, String> row, String... keys) {
        return Stream.of(keys).map(row::get).mapToDouble(Double::parseDouble).toArray();
    }

    private static void assertTime(Sweep sweep, String expected) {
        assertThat(sweep.time().date().atTime(sweep.time().timeOfDay())).hasToString(expected);
    }
}
