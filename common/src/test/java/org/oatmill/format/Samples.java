package org.oatmill.format;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.oatmill.sweep.Detector;

/**
 * A small made-up file in each layout. All but the hackrf_sweep log hold {@link #LEVELS} at {@link #FREQUENCIES_HZ}.
 */
enum Samples {
    TOUCHSTONE_1("touchstone.s2p", "touchstone", "S21", "dB", "T14:05:09", null, false, "E5080B"),
    TOUCHSTONE_2("touchstone.ts", "touchstone", "S21", "dB", null, null, false, null),
    CITI("citi.cti", "citi", "S21", "dB", "T14:05:09", null, false, null),
    PNA("pna.csv", "keysight_vna_csv", "S21", "dB", "T14:05:09", null, false, "N5222B"),
    ENA("ena.csv", "keysight_vna_csv", "Trace 2", "unstated", null, null, false, null),
    FIELDFOX("fieldfox.csv", "fieldfox_csv", "SA Max Hold", "dBm", "T14:05:09", null, false, "N9914B"),
    RS_NETWORK("rs_vna.csv", "rs_vna_csv", "S21", "dB", null, null, false, null),
    ANRITSU_NETWORK("anritsu_vna.csv", "anritsu_vna_csv", "S21", "dB", "T14:05:09", null, true, "MS2036C"),
    RS_TRACE("rs.dat", "rs_dat", "TRACE 1", "dBuV", "", Detector.PEAK, true, "ESR-7"),
    RS_LOG("rs.sft", "rs_sft", "Section 1", "dBuV", "T14:05:09", Detector.PEAK, true, "ESR-7"),
    RS_HANDHELD("rs_handheld.csv", "rs_handheld_csv", "Magnitude", "dBuV", "T14:05:09", Detector.PEAK, true, "FSH8"),
    X_SERIES("xseries.csv", "keysight_xseries_csv", "Trace 3", "dBm", null, Detector.PEAK, true, "N9020B"),
    X_SERIES_EMI("xseries_emi.csv", "keysight_xseries_csv", "Trace 1", "dBuV", null, Detector.PEAK, true, "N9048B"),
    ESA("esa.csv", "keysight_esa_csv", "Trace 1", "dBm", "T14:05:09", null, true, "E4407B"),
    N9340("n9340.csv", "keysight_n93xx_csv", "Trace 1", "dBuV", null, null, true, null),
    N9320("n9320.csv", "keysight_n93xx_csv", "Trace 1", "dBm", null, null, true, "N9320B"),
    TEKTRONIX("tektronix.csv", "tektronix_csv", "Trace 1", "dBuV/m", "T14:05:09", Detector.PEAK, true, null),
    ANRITSU_SPECTRUM("anritsu.spa", "anritsu_spa", "TRACE A", "dBm", "T14:05:09", Detector.PEAK, true, "MS2713E"),
    RIGOL("rigol.csv", "rigol_csv", "Trace 1", "dBm", null, null, false, null),
    RTL_POWER("rtl_power.csv", "rtl_power", "sweep 1", "dB", "T14:05:09", null, false, null),
    SOAPY_POWER("soapy_power.csv", "soapy_power", "sweep 1", "dB", "T14:05:09", null, false, null),
    HACKRF_SWEEP("hackrf_sweep.csv", "hackrf_sweep", "sweep 1", "dB", "T14:05:09.250", null, false, null),
    RTL_POWER_FFTW("rtl_power_fftw.txt", "rtl_power_fftw", "sweep 1", "dB/Hz", "T14:05:09", null, false, null),
    N9343("n9343.csv", "table", "value", "dBuV", "T14:05:09", Detector.PEAK, true, "N9343C"),
    SIGLENT("siglent.csv", "table", "S21", "dB", null, null, true, "SVA1015X"),
    TABLE("table.csv", "table", "Level", "dBuV", null, null, false, null),
    CERTIFICATE("certificate.txt", "correction_table", "Cable loss", "dB", "", null, false, null);

    static final double[] FREQUENCIES_HZ = {30e6, 40e6, 50e6, 60e6, 70e6, 80e6};
    static final double[] LEVELS = {-41.25, -42.5, -43.75, -44.15, -45.35, -46.65};

    final String file;
    final String format;
    final String trace;
    final String unit;
    final String time;
    final Detector detector;
    final Double bandwidthHz;
    final String instrument;

    Samples(
            String file,
            String format,
            String trace,
            String unit,
            String clock,
            Detector detector,
            boolean hasBandwidth,
            String instrument) {
        this.file = file;
        this.format = format;
        this.trace = trace;
        this.unit = unit;
        this.time = clock == null ? null : "2024-03-25" + clock;
        this.detector = detector;
        this.bandwidthHz = hasBandwidth ? 120e3 : null;
        this.instrument = instrument;
    }

    String text() {
        try (InputStream in = Objects.requireNonNull(Samples.class.getResourceAsStream("samples/" + file))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Read read() {
        return Read.of(file, text());
    }

    /** Reads the file with some of its text replaced: old, new, old, new and so on. */
    Read with(String... replacements) {
        String text = text();
        for (int i = 0; i < replacements.length; i += 2) {
            if (!text.contains(replacements[i])) {
                throw new AssertionError(file + " lacks " + replacements[i]);
            }
            text = text.replace(replacements[i], replacements[i + 1]);
        }
        return Read.of(file, text);
    }
}
