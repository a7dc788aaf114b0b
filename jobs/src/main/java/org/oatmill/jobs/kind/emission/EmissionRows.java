package org.oatmill.jobs.kind.emission;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.List;
import org.oatmill.emission.product.EmissionKind;
import org.oatmill.jobs.report.files.RowType;

/** The rows of the tables of product tests. */
final class EmissionRows {
    private EmissionRows() {}

    /** One product test. */
    record Test(
            String test,
            String firstDate,
            String lastDate,
            String verdict,
            List<String> reasons,
            List<String> notes,
            double marginDb,
            Worst worst,
            List<String> settingsNotMet,
            List<String> settingsUnknown,
            String validation,
            List<String> validationCampaigns,
            List<String> validationReasons,
            String laterFailure,
            List<String> certificates,
            @JsonIgnore List<String> method,
            double[] maskedStartHz,
            double[] maskedStopHz) {
        static final RowType<Test> ROWS = new RowType<>(EmissionKind.TESTS, Test.class);
    }

    /** A test's point of least margin. */
    record Worst(
            double frequencyHz,
            double level,
            double limit,
            String unit,
            String detector,
            String polarization,
            String status) {}

    /** One of the highest distinct peaks. */
    record Peak(
            String test,
            double frequencyHz,
            double level,
            double limit,
            double marginDb,
            String status,
            String detector,
            String polarization,
            double azimuthDeg,
            double rxHeightM,
            boolean intermittent,
            double ambientLevel,
            double ambientCorrectionDb) {
        static final RowType<Peak> ROWS = new RowType<>(EmissionKind.PEAKS, Peak.class);
    }

    /** The highest levels against one limit. */
    record Spectrum(
            String test,
            String limitName,
            double distanceM,
            String unit,
            double[] frequencyHz,
            double[] level,
            double[] limit,
            double[] ambientLevel,
            List<String> status) {
        static final RowType<Spectrum> ROWS = new RowType<>(EmissionKind.SPECTRA, Spectrum.class);
    }

    /** One zero-span trace against one limit. */
    record Probability(
            String test,
            double frequencyHz,
            long samples,
            double level,
            double limit,
            double probability,
            double limitProbability,
            String status) {
        static final RowType<Probability> ROWS = new RowType<>(EmissionKind.APD, Probability.class);
    }

    /** One audited setting. */
    record Audit(
            String test,
            String measurement,
            String setting,
            String status,
            boolean barsPass,
            String required,
            String found) {
        static final RowType<Audit> ROWS = new RowType<>(EmissionKind.AUDIT, Audit.class);
    }
}
