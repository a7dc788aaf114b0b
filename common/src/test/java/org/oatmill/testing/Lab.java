package org.oatmill.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;
import org.oatmill.archive.Archive;
import org.oatmill.archive.FileTree;
import org.oatmill.archive.MeasurementKind;

/**
 * A simulated site folder that passes until a test changes it: 30–100 MHz at 10 m, antenna factors of 10 and 12 dB/m,
 * and a direct reading of 100 dBuV. Readings are worked back from a planted deviation and a table of theoretical NSA.
 */
public record Lab(Path folder, double sourceDb) {
    public static final double[] MHZ = {30, 35, 40, 45, 50, 60, 70, 80, 90, 100};
    public static final String DAY = "2025-03-04";
    public static final String SITE_YAML = """
            site: lab
            timezone: Europe/Berlin
            validation:
              band_mhz: [30, 100]
            equipment:
              tx:
                kind: antenna
                calibrations:
                  - {file: cal/tx.csv, from: 2020-01-01}
              rx:
                kind: antenna
                calibrations:
                  - {file: cal/rx.csv, from: 2020-01-01}
            measurements:
              - name: bicon
                kind: nsa
                files: "{date}/{polarization}.csv"
                direct: "{date}/direct*.csv"
                distance_m: 10
                tx_height_m: 1
                rx_scan_m: [1, 4]
                tx_antenna: tx
                rx_antenna: rx
            """;

    /** Transmit height 1 m, scan 1–4 m; computed by two separate implementations and rounded to 0.01 dB. */
    private static final double[] NSA_H_DB = {29.76, 27.13, 24.86, 22.86, 21.08, 18.02, 15.47, 13.29, 11.39, 9.74};

    private static final double[] NSA_V_DB = {16.71, 15.37, 14.22, 13.21, 12.30, 10.74, 9.42, 8.29, 7.30, 6.42};

    public Lab(Path folder) {
        this(folder, 0);
    }

    /** One of several sites in an archive. Each has its own source level, so that its sweeps are no copies. */
    public static Lab named(String id, Path archive) {
        return new Lab(
                in(archive.resolve(id)).edit("site: lab", "site: " + id).folder(),
                Math.floorMod(id.hashCode(), 211) / 16.0);
    }

    /** The site with its certificates and no campaign. */
    public static Lab in(Path folder) {
        return new Lab(folder)
                .write("site.yaml", SITE_YAML)
                .table("cal/tx.csv", "AF (dB/m)", mhz -> 10, 20, 200)
                .table("cal/rx.csv", "AF (dB/m)", mhz -> 12, 20, 200);
    }

    /** A whole campaign with the same deviation everywhere. */
    public Lab campaign(String day, double deviationDb) {
        return direct(day + "/direct.csv", 100)
                .sweep(day + "/H.csv", "H", mhz -> deviationDb)
                .sweep(day + "/V.csv", "V", mhz -> deviationDb);
    }

    public Lab direct(String path, double levelDbuv) {
        return table(path, "Level (dBuV)", mhz -> levelDbuv + sourceDb, 30, 65, 100);
    }

    public static double levelDbuv(String polarization, double mhz, double deviationDb) {
        int index = IntStream.range(0, MHZ.length)
                .filter(i -> MHZ[i] == mhz)
                .findFirst()
                .orElseThrow();
        return 100 - 10 - 12 - (polarization.equals("H") ? NSA_H_DB : NSA_V_DB)[index] - deviationDb;
    }

    /** A site sweep with a deviation by frequency, at the given ones of {@link #MHZ} or else at all. */
    public Lab sweep(String path, String polarization, DoubleUnaryOperator deviationDb, double... atMhz) {
        return table(
                path,
                "Level (dBuV)",
                mhz -> levelDbuv(polarization, mhz, deviationDb.applyAsDouble(mhz)) + sourceDb,
                atMhz.length == 0 ? MHZ : atMhz);
    }

    public Lab table(String path, String heading, DoubleUnaryOperator value, double... atMhz) {
        StringBuilder text = new StringBuilder("Frequency (MHz)," + heading + "\n");
        for (double mhz : atMhz) {
            text.append(String.format(Locale.ROOT, "%.4f,%.4f%n", mhz, value.applyAsDouble(mhz)));
        }
        return write(path, text.toString());
    }

    /** Adds lines to the end of site.yaml, as keys of its last measurement. */
    public Lab rule(String... lines) {
        return write("site.yaml", read("site.yaml") + String.join("\n", lines).indent(4));
    }

    /** For tests of something else, whose planted sweeps have no noise and so are equal. */
    public Lab withEqualSweeps() {
        return write("site.yaml", "accept: [{code: copy, reason: simulated without noise}]\n" + read("site.yaml"));
    }

    public Lab validation(String... lines) {
        return edit("validation:\n", "validation:\n" + String.join("\n", lines).indent(2));
    }

    public Lab equipment(String... lines) {
        return edit("equipment:\n", "equipment:\n" + String.join("\n", lines).indent(2));
    }

    /** Replaces a piece of site.yaml, which must be there. */
    public Lab edit(String old, String replacement) {
        String yaml = read("site.yaml");
        assertThat(yaml).contains(old);
        return write("site.yaml", yaml.replace(old, replacement));
    }

    public Lab write(String path, String text) {
        try {
            Files.createDirectories(folder.resolve(path).getParent());
            Files.writeString(folder.resolve(path), text);
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The folder as an archive in which these kinds are known. */
    public Archive archive(List<? extends MeasurementKind> kinds) {
        FileTree tree = FileTree.local(folder);
        return Archive.load(tree, Judged.list(tree), List.copyOf(kinds));
    }

    public String read(String path) {
        try {
            return Files.readString(folder.resolve(path));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Lab delete(String path) {
        try {
            PathUtils.delete(folder.resolve(path));
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
