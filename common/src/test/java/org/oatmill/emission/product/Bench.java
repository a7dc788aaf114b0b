package org.oatmill.emission.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.oatmill.archive.Archive;
import org.oatmill.archive.ArchiveFile;
import org.oatmill.archive.FileScanner;
import org.oatmill.archive.FileTree;
import org.oatmill.archive.Inventory;
import org.oatmill.archive.SiteFiles;
import org.oatmill.archive.SweepSet;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Placement;
import org.oatmill.finding.Showing;
import org.oatmill.format.ReadLimits;
import org.oatmill.sweep.Band;
import org.oatmill.sweep.Sweep;
import org.oatmill.table.Row;
import org.oatmill.testing.Judged;
import org.oatmill.testing.Lab;
import org.oatmill.validation.ValidationMethods;

/**
 * A simulated product test that passes until a test changes it: peak sweeps over 30–1000 MHz at 10 m, with a floor of
 * 15 dBuV/m, through an antenna factor of 10 dB/m and a cable of 2 dB. Levels are given as fields at the antenna.
 */
record Bench(Lab lab) {
    static final String FOLDER = "products/2025-03-04_kettle/";
    static final String PEAK = "Detector;MAXPEAK;\nRBW;120000;Hz\n";
    static final String QUASI_PEAK = "Detector;QUASIPEAK;\nRBW;120000;Hz\n";
    static final String AVERAGE = "Detector;AVERAGE;\nRBW;120000;Hz\n";
    static final double[] MHZ = grid(30, 1000, 2);

    private static final double TRANSDUCERS_DB = 12;
    private static final double FLOOR = 15;

    static Bench in(Path folder) {
        Lab lab = new Lab(folder)
                .table("cal/af.csv", "AF (dB/m)", mhz -> 10, 0.009, 18000)
                .write("site.yaml", """
                site: lab
                equipment:
                  hybrid:
                    kind: antenna
                    calibrations:
                      - {file: cal/af.csv, from: 2020-01-01, until: 2029-12-31}
                  cable: {kind: cable, loss_db: 2}
                measurements:
                  - name: scan
                    kind: emission
                    files: "products/{date}_{test}/{polarization}*.DAT"
                    ambient: "products/{date}_{test}/off_{polarization}*.DAT"
                    maximized_over: [azimuth, height]
                    limit: cispr32-b-10m
                    distance_m: 10
                    antenna: hybrid
                    path: [cable]
                """);
        return new Bench(lab).sweep("H", PEAK).sweep("V", PEAK);
    }

    static double[] grid(double startMhz, double stopMhz, double stepMhz) {
        return IntStream.rangeClosed(0, (int) Math.round((stopMhz - startMhz) / stepMhz))
                .mapToDouble(i -> startMhz + i * stepMhz)
                .toArray();
    }

    /** The floor, with signals given as pairs of MHz and level. */
    static DoubleUnaryOperator signals(double... pairs) {
        return mhz -> IntStream.range(0, pairs.length / 2)
                .filter(i -> pairs[2 * i] == mhz)
                .mapToDouble(i -> pairs[2 * i + 1])
                .findFirst()
                .orElse(FLOOR);
    }

    Bench sweep(String name, String header, double... signals) {
        return file(name, header, MHZ, signals(signals));
    }

    Bench spot(String name, String header, double mhz, double level) {
        return file(name, header, new double[] {mhz}, any -> level);
    }

    /** Above its first frequency, a level at the floor dips by up to 0.3 dB, in a way of the file's own. */
    Bench file(String name, String header, double[] mhz, DoubleUnaryOperator stated) {
        Random noise = new Random(name.hashCode());
        DoubleUnaryOperator level = f -> stated.applyAsDouble(f)
                - (f > mhz[0] && stated.applyAsDouble(f) == FLOOR ? 0.3 * noise.nextDouble() : 0);
        return text(
                name,
                header,
                Arrays.stream(mhz)
                        .mapToObj(f -> row(f * 1e6, level.applyAsDouble(f)))
                        .toList());
    }

    static String row(double x, double level) {
        return String.format(Locale.ROOT, "%.3f;%.4f;\n", x, level - TRANSDUCERS_DB);
    }

    Bench text(String name, String header, List<String> rows) {
        lab.write(
                FOLDER + name + ".DAT",
                "Type;Simulated " + name + ";\nMode;ANALYZER;\nx-Unit;Hz;\ny-Unit;dBuV;\n" + header
                        + "TRACE 1:\nValues;" + rows.size() + ";\n" + String.join("", rows));
        return this;
    }

    /** Removes the sweeps, and gives the rule another pattern for the names of its files. */
    Bench named(String pattern) {
        lab.delete(FOLDER).edit("/{polarization}*.DAT", "/" + pattern + ".DAT");
        return this;
    }

    Bench edit(String old, String replacement) {
        lab.edit(old, replacement);
        return this;
    }

    Bench accept(String code) {
        return edit("site: lab\n", "site: lab\naccept: [{code: " + code + ", reason: known}]\n");
    }

    /** Moves the test to another folder of products. */
    Bench moveTo(String test) throws IOException {
        Files.move(
                lab.folder().resolve(FOLDER), lab.folder().resolve("products").resolve(test));
        return this;
    }

    Bench rule(String... lines) {
        lab.rule(lines);
        return this;
    }

    /** A flat limit of the user's own, at the measuring distance. */
    Bench limit(String keys) {
        return edit("limit: cispr32-b-10m", "limit: {" + keys + "}\n    limit_distance_m: 10");
    }

    Archive load() {
        return lab.archive(List.of(new EmissionKind(), ValidationMethods.all().get(0)));
    }

    Result judge() {
        return judge(List.of(), List.of());
    }

    /** The rows of all tests, given the site's campaigns and ambient channels. */
    Result judge(List<Row> campaigns, List<Row> channels) {
        Archive archive = load();
        assertThat(archive.problems()).isEmpty();
        FileTree tree = FileTree.local(lab.folder());
        SweepSet sweeps = new SweepSet();
        List<ArchiveFile> files = new ArrayList<>();
        for (FileTree.Entry entry : Judged.list(tree)) {
            Map<String, List<Sweep>> read = new HashMap<>();
            for (ArchiveFile file : FileScanner.scan(
                    tree,
                    entry,
                    ReadLimits.DEFAULT,
                    (path, i, one) ->
                            read.computeIfAbsent(path, key -> new ArrayList<>()).add(one))) {
                files.add(file);
                sweeps.add(file.path(), file, read.getOrDefault(file.path(), List.of()));
            }
        }
        TestPlan plan = TestPlan.of(
                SiteFiles.of(archive.sites().get(0), new Inventory(files, archive.sites())),
                LocalDate.of(2030, 12, 31));
        List<Row> rows = new ArrayList<>();
        plan.tests().forEach(test -> rows.addAll(test.evaluate(sweeps, new SiteRecord(campaigns, channels))));
        rows.addAll(plan.notes());
        assertThat(rows.toString()).doesNotContain("software_fault");
        return new Result(rows);
    }

    record Result(List<Row> rows) {
        List<Row> table(String name) {
            return rows.stream().filter(row -> row.table().name().equals(name)).toList();
        }

        Row test() {
            return rows.get(0);
        }

        Row peak() {
            return table(EmissionKind.PEAKS).get(0);
        }

        Row audit(String setting) {
            return table(EmissionKind.AUDIT).stream()
                    .filter(row -> row.text("setting").equals(setting))
                    .findFirst()
                    .orElseThrow();
        }

        List<Flaw> flaws() {
            return table("campaign_findings").stream()
                    .filter(row -> row.text("campaign").equals(test().text("test")))
                    .map(Flaw::of)
                    .toList();
        }

        /** Asserts the first test's verdict, and that it has flaws with these codes. */
        Result is(String verdict, Code... codes) {
            assertThat(test().text("verdict")).as("%s", flaws()).isEqualTo(verdict);
            assertThat(flaws()).as("%s", flaws()).map(Flaw::code).containsAll(List.of(codes));
            return this;
        }

        /** Asserts where the flaws of a code lie that bear on the verdict. */
        Result at(Code code, String bands) {
            assertThat(flaws())
                    .filteredOn(flaw -> flaw.code() == code && flaw.effect() != Effect.REMARK)
                    .map(flaw -> Band.list(flaw.bands()))
                    .containsOnly(bands);
            return this;
        }

        /** Asserts the polarizations that were left open. */
        Result lacks(String... polarizations) {
            assertThat(Showing.OPEN.in(table(Showing.TABLE)).placements())
                    .map(Placement::polarization)
                    .filteredOn(name -> !name.isEmpty())
                    .containsOnly(polarizations);
            return this;
        }

        /** The same rows from the last test's on. */
        Result last() {
            List<Row> tests = table(EmissionKind.TESTS);
            return new Result(rows.subList(rows.indexOf(tests.get(tests.size() - 1)), rows.size()));
        }

        /** Asserts a column of the worst peak, to the two decimals of the expected values. */
        Result has(String column, double expected) {
            assertThat(peak().number(column)).as("%s", peak()).isCloseTo(expected, within(0.005));
            return this;
        }
    }
}
