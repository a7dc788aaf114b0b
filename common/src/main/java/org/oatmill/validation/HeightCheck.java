package org.oatmill.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.oatmill.finding.Code;
import org.oatmill.judging.PlaceSeries;
import org.oatmill.text.Words;

/** Whether a scan with one sweep for each mast height can have found the maximum. If not, attenuation is overstated. */
final class HeightCheck {
    private static final double DEFAULT_MAX_SCAN_LOSS_DB = 0.5;
    /** A step this much wider than the scan's usual one has lost a height. */
    private static final double LOST_HEIGHT_RATIO = 1.5;

    private HeightCheck() {}

    /** Adds the doubts about a scan with one sweep for each height; other scans cannot be checked. */
    static void apply(Scan scan, PlaceSeries series) {
        if (scan.hasHeights()) {
            IdealSite ideal = new IdealSite(scan.source);
            double highestM = IdealSite.scanM(scan.source)[1];
            range(scan, series, ideal::lowestRxM, highestM);
            steps(scan, series, series.each(i -> {
                double f = scan.frequencyHz[i];
                return ideal.nsaDb(f, scan.heightsM(ideal.lowestRxM(f), highestM)) - ideal.nsaDb(f);
            }));
        }
    }

    /** Doubts the frequencies at which the scan misses an end of its range or skips a height. */
    private static void range(Scan scan, PlaceSeries series, DoubleUnaryOperator lowestM, double highestM) {
        double[] all = scan.heightsM(0, Double.MAX_VALUE);
        double[] steps = IntStream.range(1, all.length)
                .mapToDouble(i -> all[i] - all[i - 1])
                .sorted()
                .toArray();
        double usualM = steps.length == 0 ? 0 : steps[(steps.length - 1) / 2];
        double widestM = scan.source.number("max_height_step_m", LOST_HEIGHT_RATIO * usualM) + 1e-9;
        List<List<String>> gaps = Arrays.stream(scan.frequencyHz)
                .mapToObj(f -> gaps(all, lowestM.applyAsDouble(f), highestM, widestM))
                .toList();
        List<String> named = gaps.stream().flatMap(List::stream).distinct().toList();
        series.doubt(
                Code.SET_UP.flaw("the height scan has no sweep " + Words.list(named)),
                i -> gaps.get(i).isEmpty() ? 0 : Double.POSITIVE_INFINITY,
                i -> 0);
    }

    private static List<String> gaps(double[] heightsM, double fromM, double toM, double widestM) {
        if (heightsM[0] > toM || heightsM[heightsM.length - 1] < fromM) {
            return List.of("from " + Words.number(fromM, 2) + " to " + Words.number(toM, 2) + " m");
        }
        List<String> gaps = new ArrayList<>();
        if (heightsM[0] > fromM + Scan.HEIGHT_TOLERANCE_M) {
            gaps.add("below " + Words.number(heightsM[0]) + " m");
        }
        for (int i = 1; i < heightsM.length; i++) {
            if (heightsM[i] - heightsM[i - 1] > widestM && heightsM[i] > fromM && heightsM[i - 1] < toM) {
                gaps.add("between " + Words.number(heightsM[i - 1]) + " and " + Words.number(heightsM[i]) + " m");
            }
        }
        if (heightsM[heightsM.length - 1] < toM - Scan.HEIGHT_TOLERANCE_M) {
            gaps.add("above " + Words.number(heightsM[heightsM.length - 1]) + " m");
        }
        return gaps;
    }

    /** Doubts the frequencies at which, on an ideal site, the measured heights would fall short of the maximum. */
    private static void steps(Scan scan, PlaceSeries series, double[] shortfallDb) {
        double limitDb = scan.source.number("max_scan_loss_db", DEFAULT_MAX_SCAN_LOSS_DB);
        boolean[] known = new boolean[shortfallDb.length];
        series.doubts.forEach(doubt ->
                IntStream.range(0, known.length).forEach(i -> known[i] |= Double.isInfinite(doubt.belowDb()[i])));
        series.doubt(
                Code.SET_UP.flaw("the mast steps are so wide that they can miss the maximum by more than the "
                        + Words.number(limitDb) + " dB of max_scan_loss_db"),
                i -> shortfallDb[i] > limitDb && !known[i] ? Double.POSITIVE_INFINITY : 0,
                i -> 0);
    }
}
