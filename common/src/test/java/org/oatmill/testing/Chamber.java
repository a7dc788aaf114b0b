package org.oatmill.testing;

import java.nio.file.Path;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A simulated site whose sweeps have noise and are named by date, distance, position and polarization. It has a rule
 * for
 * the reference site method, against a table of 40 dB, so that any geometry has the same planted answer.
 */
public final class Chamber {
    public static final double[] MHZ =
            IntStream.rangeClosed(30, 100).asDoubleStream().toArray();
    private static final String SITE_YAML = """
            site: chamber
            validation:
              band_mhz: [30, 100]
            equipment:
              isotropic: {kind: antenna, gain_db: 0}
            measurements:
              - name: pair
                kind: reference_site
                files: "rsm/{date}/{distance_m}m_{position}_{polarization}.csv"
                direct: "rsm/{date}/direct.csv"
            """;

    public final Lab lab;
    private final Random random;
    private final double noiseDb;

    public Chamber(Path folder, long seed, double noiseDb) {
        this.lab = new Lab(folder)
                .write("site.yaml", SITE_YAML + tables())
                .table("pair.csv", "Attenuation (dB)", mhz -> 40, 30, 100);
        this.random = new Random(seed);
        this.noiseDb = noiseDb;
    }

    public Chamber(Path folder) {
        this(folder, 1, 0.1);
    }

    private static String tables() {
        return Stream.of("3, polarization: H", "3, polarization: V", "10, polarization: H", "10, polarization: V")
                .map(geometry -> "{file: pair.csv, distance_m: " + geometry + "}")
                .collect(Collectors.joining(", ", "    reference: [", "]\n"));
    }

    /** A campaign without deviation at places such as "10m_centre", each in both polarizations. */
    public Chamber campaign(String day, String... places) {
        lab.table("rsm/" + day + "/direct.csv", "Level (dBuV)", mhz -> 100 - mhz / 100, MHZ);
        for (String place : places) {
            sweep(day, place + "_H", mhz -> 0).sweep(day, place + "_V", mhz -> 0);
        }
        return this;
    }

    /** One sweep, such as "10m_centre_H", with a deviation by frequency. */
    public Chamber sweep(String day, String name, DoubleUnaryOperator deviationDb, double... atMhz) {
        lab.table(
                path(day, name),
                "Level (dBuV)",
                mhz -> 60 - mhz / 100 - deviationDb.applyAsDouble(mhz) + noiseDb * random.nextGaussian(),
                atMhz.length == 0 ? MHZ : atMhz);
        return this;
    }

    /** Plants +9 dB at 62 to 64 MHz. */
    public Chamber failing(String day, String name) {
        return sweep(day, name, mhz -> mhz >= 62 && mhz <= 64 ? 9 : 0);
    }

    public static String path(String day, String name) {
        return "rsm/" + day + "/" + name + ".csv";
    }

    /** Adds a line at the top level of site.yaml. */
    public Chamber stating(String line) {
        lab.write("site.yaml", line + "\n" + lab.read("site.yaml"));
        return this;
    }

    public Judged judged() {
        return Judged.of(lab);
    }
}
