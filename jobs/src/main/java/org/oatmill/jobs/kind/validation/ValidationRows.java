package org.oatmill.jobs.kind.validation;

import org.oatmill.jobs.report.files.RowType;
import org.oatmill.table.Row;

/** The rows that explain a campaign's deviations. */
final class ValidationRows {
    private ValidationRows() {}

    /** How much of one geometry's ripple the ground plane explains. */
    record Ripple(
            String campaign,
            String measurement,
            double lengthM,
            double widthM,
            double offsetM,
            long points,
            long comparedPoints,
            double rippleDb,
            double predictedRippleDb,
            double residualRippleDb,
            double explainedShare,
            double worstDb,
            double worstResidualDb,
            Row row) {
        static final RowType<Ripple> ROWS = new RowType<>("ground_plane_summary", Ripple.class);
    }

    /** One point, with the deviation that the ground plane should cause. */
    record Prediction(
            String campaign,
            String measurement,
            double frequencyHz,
            double deviationDb,
            double predictedDb,
            String status,
            boolean valid,
            String doubt,
            Row row) {
        static final RowType<Prediction> ROWS = new RowType<>("ground_plane", Prediction.class);
    }

    /** An echo that time gating found. */
    record Echo(
            String measurement,
            String path,
            double rxHeightM,
            double levelDb,
            double delayNs,
            double extraPathM,
            double gateStartNs,
            double gateStopNs,
            double resolutionNs,
            Row row) {
        static final RowType<Echo> ROWS = new RowType<>("echoes", Echo.class);
    }
}
