package org.oatmill.validation.calts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.io.IOUtils;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.jspecify.annotations.Nullable;
import org.oatmill.finding.Code;
import org.oatmill.testing.Judged;
import org.oatmill.testing.Lab;

/**
 * A simulated calibration site that passes until a test changes it. Its readings are worked back from the standard's
 * printed attenuations, and its scans are dips at the printed maxima.
 */
record CalibrationLab(Lab lab) {
    static final String DAY = Lab.DAY + "/";
    static final String READINGS = DAY + "readings.csv";

    /** MHz, the height of the maximum, and its frequency. */
    static final double[][] MAXIMA = {{300, 2.630, 297.4}, {600, 1.284, 592.6}, {900, 1.723, 912.1}};

    static final String TABLE_RULE = """
                files: "{date}/readings.csv"
                trace: Site
                direct_trace: Before
                direct_after_trace: After
            """;

    /** MHz, receive height, radius in mm, length, attenuation and its uncertainty. */
    static final List<double[]> PRINTED = printed();

    static CalibrationLab in(Path folder) {
        CalibrationLab site = new CalibrationLab(new Lab(folder).write("site.yaml", """
                site: lab
                validation:
                  valid_months: 36
                  calts:
                    balun_evidence: certificate 17
                equipment:
                  pad: {kind: attenuator, loss_db: 20}
                measurements:
                  - name: swept
                    kind: calts
                    test: frequency_scan
                    files: "{date}/swept_{frequency_mhz}.csv"
                    distance_m: 10.0
                    tx_height_m: 2.0
                  - name: mast
                    kind: calts
                    test: height_scan
                    files: "{date}/mast_{frequency_mhz}_{rx_height_m}.csv"
                    distance_m: 10.0
                    tx_height_m: 2.0
                  - name: pairs
                    kind: calts
                    distance_m: 10
                    tx_height_m: 2
                """ + TABLE_RULE));
        Arrays.stream(MAXIMA).forEach(maximum -> site.frequencyScan(maximum[0], maximum[2], 0.002));
        return site.readings(mhz -> 0, mhz -> 0);
    }

    private static List<double[]> printed() {
        try {
            return IOUtils.resourceToString("/org/oatmill/validation/calts/printed.csv", StandardCharsets.UTF_8)
                    .lines()
                    .skip(2)
                    .map(line -> Arrays.stream(line.split(",", -1))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    /** Adds keys under validation.calts. */
    CalibrationLab demand(String... keys) {
        lab.edit("  calts:\n", "  calts:\n    " + String.join("\n    ", keys) + "\n");
        return this;
    }

    Judged judge() {
        return Judged.of(lab, "2026-01-01", List.of(new CaltsMethod()));
    }

    /** Asserts that the site is incomplete, and that the flaws with a code are about these frequencies alone. */
    Judged leavesOpen(Code code, double... mhz) {
        Judged judged = judge().is("incomplete", code);
        assertThat(mhzOf(judged, code)).as("%s", judged.flaws()).containsExactly(mhz);
        return judged;
    }

    static double[] mhzOf(Judged judged, Code code) {
        return judged.flaws().stream()
                .filter(flaw -> flaw.code() == code)
                .flatMap(flaw -> flaw.bands().stream())
                .mapToDouble(band -> band.startHz() / 1e6)
                .sorted()
                .distinct()
                .toArray();
    }

    /** Asserts the verdict, and the code of a flaw if there is one. */
    Judged is(String verdict, @Nullable Code code) {
        return code == null ? judge().is(verdict) : judge().is(verdict, code);
    }

    /** The references lie half the drift below and above 100 dBuV. */
    CalibrationLab readings(DoubleUnaryOperator deviationDb, DoubleUnaryOperator driftDb) {
        StringBuilder text = new StringBuilder("Frequency (MHz),Before (dBuV),Site (dBuV),After (dBuV)\n");
        for (double[] row : PRINTED) {
            double halfDb = driftDb.applyAsDouble(row[0]) / 2;
            double siteDb = 100 - row[4] - deviationDb.applyAsDouble(row[0]);
            text.append(format("%.0f,%.3f,%.3f,%.3f\n", row[0], 100 - halfDb, siteDb, 100 + halfDb));
        }
        lab.write(READINGS, text.toString());
        return this;
    }

    /** Adds the printed heights, lengths and radii to the table of readings. */
    CalibrationLab withGeometry() {
        for (double[] row : PRINTED) {
            change(format("^%.0f,", row[0]), format("$0%.2f,%.0f,%.1f,", row[1], row[3] * 1000, row[2]));
        }
        return change("Before", "Height (m),Length (mm),Radius (mm),Before");
    }

    /** Replaces what a regular expression finds in the table of readings. */
    CalibrationLab change(String old, String replacement) {
        lab.write(READINGS, lab.read(READINGS).replaceAll("(?m)" + old, replacement));
        return this;
    }

    /** Three narrow network-analyser sweeps for each pair, none of whose points is at the frequency itself. */
    CalibrationLab aFileForEachPair() {
        lab.delete(READINGS).edit(TABLE_RULE, """
                    files: "{date}/site_{frequency_mhz}MHz.s2p"
                    direct: "{date}/before_{frequency_mhz}MHz.s2p"
                    direct_after: "{date}/after_{frequency_mhz}MHz.s2p"
                    direct_path: [pad]
                """);
        for (double[] row : PRINTED) {
            narrow("before", row[0], -22.95, "09:00:00");
            narrow("site", row[0], -3 - row[4] - 0.3, "09:10:00");
            narrow("after", row[0], -23.05, "09:20:00");
        }
        return this;
    }

    void narrow(String name, double mhz, double levelDb, String time) {
        StringBuilder text = new StringBuilder("! Date: " + Lab.DAY + " " + time + "\n# MHZ S DB R 50\n");
        for (double off : new double[] {-0.009, -0.003, 0.003, 0.009}) {
            double db = levelDb + 100 * off;
            text.append(format("%.4f -20 0 %.4f 10 %.4f 10 -20 0\n", mhz * (1 + off), db, db));
        }
        lab.write(format("%s%s_%.0fMHz.s2p", DAY, name, mhz), text.toString());
    }

    private static double dipDb(double share) {
        return 70 + 20 * Math.log10(Math.hypot(0.03, 2 * Math.sin(5 * share)));
    }

    void frequencyScan(double tunedMhz, double dipMhz, double step) {
        double[] mhz = new double[(int) (0.3 / step)];
        Arrays.setAll(mhz, i -> tunedMhz * (0.85 + i * step));
        lab.table(format("%sswept_%.0f.csv", DAY, tunedMhz), "Level (dBuV)", f -> dipDb(f / dipMhz - 1), mhz);
    }

    void heightScan(double mhz, double dipM, int fromCm, int toCm, int stepCm) {
        for (int cm = fromCm; cm <= toCm; cm += stepCm) {
            double levelDb = dipDb((cm / 100.0 - dipM) / 2);
            lab.table(format("%smast_%.0f_%.2f.csv", DAY, mhz, cm / 100.0), "Level (dBuV)", f -> levelDb, mhz);
        }
    }

    CalibrationLab withoutFrequencyScans() {
        Arrays.stream(MAXIMA).forEach(maximum -> lab.delete(format("%sswept_%.0f.csv", DAY, maximum[0])));
        return this;
    }

    /**
     * A balun whose feed points have the given impedance between them and 30 ohm from the middle to ground. Its
     * S-parameters follow from the two modes of that symmetric network.
     */
    CalibrationLab balun(String key, Complex ohm, double referenceOhm, double amplitudeDb, double phaseDeg) {
        Complex half = ohm.divide(2);
        Complex odd = half.subtract(referenceOhm).divide(half.add(referenceOhm));
        Complex even = half.add(60 - referenceOhm).divide(half.add(60 + referenceOhm));
        Complex own = even.add(odd).divide(2);
        Complex across = even.subtract(odd).divide(2);
        Complex s21 = ComplexUtils.polar2Complex(0.4, Math.toRadians(179.5));
        Complex s31 = ComplexUtils.polar2Complex(0.4 * Math.pow(10, amplitudeDb / 20), Math.toRadians(phaseDeg - 0.5));
        StringBuilder text = new StringBuilder(format("# MHZ S RI R %.0f\n", referenceOhm));
        for (int mhz = 28; mhz < 1100; mhz += mhz / 8) {
            text.append(mhz);
            for (Complex[] row : new Complex[][] {{own, s21, s31}, {s21, own, across}, {s31, across, own}}) {
                Arrays.stream(row).forEach(s -> text.append(format(" %.8f %.8f", s.getReal(), s.getImaginary())));
                text.append('\n');
            }
        }
        lab.write(key + ".s3p", text.toString());
        if (key.endsWith("_balun") && !lab.read("site.yaml").contains(key)) {
            lab.rule(key + ": [{file: " + key + ".s3p, from: 2025-01-01}]");
        }
        return this;
    }
}
