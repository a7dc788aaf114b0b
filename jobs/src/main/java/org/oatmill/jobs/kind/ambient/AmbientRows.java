package org.oatmill.jobs.kind.ambient;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.time.LocalDateTime;
import java.util.List;
import org.oatmill.jobs.report.files.RowType;

/** The rows of the ambient tables. */
final class AmbientRows {
    private AmbientRows() {}

    /** One measurement. */
    record Summary(
            String measurement,
            double bandStartHz,
            double bandStopHz,
            double usableShare,
            double marginalShare,
            double blockedShare,
            double insufficientShare,
            double unjudgedShare,
            double unmeasuredShare,
            String limitName,
            String limitOrigin,
            double headroomDb,
            double channelHz,
            String block,
            double returnBlocks,
            String method,
            List<String> series,
            String firstDate,
            String lastDate,
            double files,
            double sweeps,
            List<String> notes,
            double[] blockedStartHz,
            double[] blockedStopHz,
            double[] quietestHours,
            double[] rangeStartHz,
            double[] rangeStopHz,
            @JsonIgnore List<String> rangeStatus,
            double[] hourLevelDb,
            double outageSweeps,
            Backtest backtest) {
        static final RowType<Summary> ROWS = new RowType<>("ambient_summary", Summary.class);
    }

    /** How a measurement's bounds from the earlier half of its record fared on the later half. */
    record Backtest(double channels, double blocks, double exceeded, double failedChannels) {}

    /** Successive sweeps that were left out for a fault of the receiving chain. */
    record Outage(
            @JsonIgnore String measurement,
            String fault,
            String firstTime,
            String lastTime,
            long sweeps,
            double shiftDb,
            String path,
            String series) {
        static final RowType<Outage> ROWS = new RowType<>("ambient_outages", Outage.class);
    }

    /** One channel of a series. */
    record Channel(
            String measurement,
            String series,
            double startHz,
            double stopHz,
            String unit,
            String status,
            List<String> flags,
            long blocks,
            double maxLevel,
            double meanLevel,
            double returnLevel,
            double upperBound,
            double supportedBound,
            double allowedLevel,
            double marginDb,
            String model,
            String fittedModel,
            double location,
            double scale,
            double shape,
            double peaksPerBlock) {
        static final RowType<Channel> ROWS = new RowType<>("ambient", Channel.class);
    }

    /** One block, with the maxima of all channels. */
    record Maxima(
            String measurement, String series, long block, LocalDateTime start, double[] startHz, double[] maxLevel) {
        static final RowType<Maxima> ROWS = new RowType<>("ambient_blocks", Maxima.class);
    }

    /** A channel's block maxima against their return periods. */
    record Plot(String measurement, String series, double startHz, double[] periodBlocks, double[] level) {
        static final RowType<Plot> ROWS = new RowType<>("ambient_plots", Plot.class);
    }
}
