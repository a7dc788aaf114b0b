package org.oatmill.antenna;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.oatmill.archive.Archive;
import org.oatmill.archive.ArchiveFile;
import org.oatmill.archive.FileScanner;
import org.oatmill.archive.FileTree;
import org.oatmill.archive.Inventory;
import org.oatmill.archive.SiteFiles;
import org.oatmill.archive.SweepSet;
import org.oatmill.campaign.CampaignMethod;
import org.oatmill.compliance.Result;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.format.ReadLimits;
import org.oatmill.sweep.Band;
import org.oatmill.sweep.Sweep;
import org.oatmill.table.Row;
import org.oatmill.table.Table;
import org.oatmill.testing.Judged;
import org.oatmill.testing.Lab;
import org.oatmill.validation.ValidationMethods;

/** A simulated range whose antennas a, b, c and std have planted factors. Its physics is Friis's and a table of NSA. */
record Range(Lab lab) {
    static final String DAY = "2025-02-03";
    static final String TABLE = "antenna_calibration";
    static final String PAIRS = "antennas/" + DAY + "/";

    static double factorDb(String antenna, double mhz) {
        return switch (antenna) {
            case "a" -> 8 + mhz / 37;
            case "b" -> 15 - mhz / 53;
            case "c" -> 11 + Math.sin(mhz / 9);
            default -> 9 + mhz / 100;
        };
    }

    /** The site of {@link Lab}, with a passing NSA campaign and one more rule, whose sweeps are written too. */
    static Range of(Path folder, String method) {
        Range range = new Range(Lab.in(folder).campaign(Lab.DAY, 0));
        boolean pairs = method.matches("three_antenna|standard_site");
        String reference = method.equals("substitution") ? "standard" : "direct";
        Lab lab = range.lab;
        lab.equipment(
                        "std:",
                        "  kind: antenna",
                        "  calibrations: [{file: cal/std.csv, from: 2020-01-01, uncertainty_db: 0.6}]")
                .table("cal/std.csv", "AF (dB/m)", mhz -> factorDb("std", mhz), 20, 200)
                .write("site.yaml", lab.read("site.yaml") + "  - name: own\n")
                .rule(
                        "kind: antenna_calibration",
                        "method: " + method,
                        "files: \"antennas/{date}/" + (pairs ? "{tx_antenna}_{rx_antenna}" : "{antenna}") + ".csv\"",
                        reference + ": \"antennas/{date}/before.csv\"",
                        reference + "_after: \"antennas/{date}/after.csv\"",
                        "distance_m: 10.0",
                        pairs ? "" : "standard_antenna: std");
        if (method.equals("standard_site")) {
            lab.rule("polarization: H", "tx_height_m: 1.0", "rx_scan_m: [1, 4]");
        }
        boolean swapped = method.equals("substitution");
        lab.table(
                        PAIRS + "before.csv",
                        "Level (dBuV)",
                        mhz -> swapped ? freeDbuv("c", "std", mhz) + 0.05 : 100.05,
                        Lab.MHZ)
                .table(
                        PAIRS + "after.csv",
                        "Level (dBuV)",
                        mhz -> swapped ? freeDbuv("c", "std", mhz) - 0.05 : 99.95,
                        Lab.MHZ);
        if (!pairs) {
            lab.table(PAIRS + "a.csv", "Level (dBuV)", mhz -> freeDbuv(swapped ? "c" : "std", "a", mhz), Lab.MHZ);
            return range;
        }
        for (String pair : List.of("a_b", "c_a", "b_c")) {
            String tx = pair.substring(0, 1);
            String rx = pair.substring(2);
            lab.table(
                    PAIRS + pair + ".csv",
                    "Level (dBuV)",
                    mhz -> method.equals("three_antenna")
                            ? freeDbuv(tx, rx, mhz)
                            : Lab.levelDbuv("H", mhz, 0) + 22 - factorDb(tx, mhz) - factorDb(rx, mhz),
                    Lab.MHZ);
        }
        return range;
    }

    /** From AF = √(4π η/(50 ohm))/(λ √G). */
    static double gainDbi(String antenna, double mhz) {
        return 20 * Math.log10(Math.sqrt(4 * Math.PI * 376.73 / 50) * mhz / 299.792458) - factorDb(antenna, mhz);
    }

    static double freeDbuv(String tx, String rx, double mhz) {
        return 100 + gainDbi(tx, mhz) + gainDbi(rx, mhz) - 20 * Math.log10(4 * Math.PI * 10 * mhz / 299.792458);
    }

    Range budget(String... lines) {
        lab.rule("budget: budget.yaml").write("budget.yaml", "coverage: {k: 2}\n" + String.join("\n", lines) + "\n");
        return this;
    }

    static List<CampaignMethod> methods() {
        return Stream.concat(ValidationMethods.all().stream(), AntennaKinds.campaignMethods().stream())
                .toList();
    }

    Judged judged() {
        return Judged.of(lab, "2026-01-01", methods());
    }

    /** Asserts the last campaign's verdict and codes of its flaws, and that the site passes all the same. */
    Judged is(String verdict, Code... codes) {
        Judged judged = judged().is("pass");
        assertThat(judged.campaign().text("verdict"))
                .as("%s", judged.campaign().texts("reasons"))
                .isEqualTo(verdict);
        assertThat(flaws(judged).map(Flaw::code).toList())
                .as("%s", judged.campaign().texts("reasons"))
                .containsAll(List.of(codes));
        return judged;
    }

    /** The flaws of the antennas' campaigns and of comparisons. */
    static Stream<Flaw> flaws(Judged judged) {
        return judged.table(Result.FINDINGS).stream()
                .filter(row -> !row.text("kind").equals("nsa"))
                .map(Flaw::of);
    }

    /** The bands in which a flaw leaves the last campaign incomplete. */
    String voided(Code code) {
        return Band.list(flaws(is("incomplete", code))
                .filter(flaw -> flaw.code() == code)
                .flatMap(flaw -> flaw.bands().stream())
                .distinct()
                .toList());
    }

    /** Asserts that the terms of each of a table's points sum to its value in a column. */
    static void assertTraced(Judged judged, String table, String series, String column) {
        assertThat(judged.table(table)).isNotEmpty().allSatisfy(point -> {
            double sumDb = 0;
            for (Row term : judged.table("terms")) {
                int index = Arrays.binarySearch(term.numbers("frequency_hz"), point.number("frequency_hz"));
                sumDb += term.text("series").equals(point.text(series)) && index >= 0
                        ? term.numbers("value_db")[index]
                        : 0;
            }
            assertThat(sumDb).isCloseTo(point.number(column), within(1e-9));
        });
    }

    List<Row> points(String antenna) {
        return judged().table(TABLE).stream()
                .filter(row -> row.text("antenna").equals(antenna))
                .toList();
    }

    /** The planted factors are recovered within the 0.01 dB to which the formulas' constants are rounded. */
    static void assertPlanted(List<Row> points, int antennas) {
        assertThat(points).hasSize(antennas * Lab.MHZ.length).allSatisfy(point -> {
            double mhz = point.number("frequency_hz") / 1e6;
            String antenna = point.text("antenna");
            assertThat(point.number("antenna_factor_db_per_m")).isCloseTo(factorDb(antenna, mhz), within(0.01));
            assertThat(point.number("gain_dbi")).isCloseTo(gainDbi(antenna, mhz), within(0.02));
        });
    }

    static Archive archive(Lab lab) {
        return lab.archive(Stream.concat(methods().stream(), Stream.of(AntennaKinds.comparison()))
                .toList());
    }

    /** The rows of the first site's comparisons and histories. */
    static Judged studied(Lab lab) {
        Archive archive = archive(lab);
        assertThat(archive.problems()).isEmpty();
        FileTree tree = FileTree.local(lab.folder());
        Map<String, List<Sweep>> read = new HashMap<>();
        List<ArchiveFile> files = Judged.list(tree).stream()
                .flatMap(entry -> FileScanner.scan(
                        tree,
                        entry,
                        ReadLimits.DEFAULT,
                        (path, index, sweep) -> read.computeIfAbsent(path, key -> new ArrayList<>())
                                .add(sweep))
                        .stream())
                .toList();
        SweepSet sweeps = new SweepSet();
        files.forEach(file -> sweeps.add(file.path(), file, read.getOrDefault(file.path(), List.of())));
        Inventory inventory = new Inventory(files, archive.sites());
        SiteFiles site = SiteFiles.of(archive.sites().get(0), inventory);
        LocalDate asOf = LocalDate.of(2026, 1, 1);
        List<Row> rows = Stream.concat(
                        Study.comparisons(site, inventory, methods(), asOf).stream(),
                        new Histories(inventory).of(site, asOf).stream())
                .flatMap(study -> study.evaluate(sweeps).stream())
                .toList();
        return new Judged(Table.named("sites").row(), rows);
    }
}
