package org.oatmill.format.spectrum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.oatmill.format.text.Cells;
import org.oatmill.format.trace.HeaderSettings;
import org.oatmill.sweep.Sweep;

/** The ranges of a receiver's scan table, each with its own bandwidth. */
final class ScanRanges {
    static final int MOST = 1000;

    private static final Set<String> OFF = Set.of("off", "false", "no", "0");

    private record Range(double startHz, double stopHz, double bandwidthHz) {}

    private final List<Range> ranges = new ArrayList<>();

    void add(double startHz, double stopHz, double bandwidthHz) {
        if (ranges.size() < MOST) {
            ranges.add(new Range(startHz, stopHz, bandwidthHz));
        }
    }

    /** Reads a table that has a row for each setting and a column for each range. */
    static ScanRanges acrossColumns(HeaderSettings settings) {
        double[] startHz = settings.allHertz("startfrequency", "startfreq", "start");
        double[] stopHz = settings.allHertz("stopfrequency", "stopfreq", "stop");
        double[] bandwidthHz = settings.allHertz("rbw", "resbw");
        List<String> states = settings.values("enabled", "rangestate", "state").stream()
                .filter(cell -> !cell.isEmpty())
                .toList();
        ScanRanges table = new ScanRanges();
        if (startHz.length == stopHz.length && startHz.length == bandwidthHz.length) {
            for (int i = 0; i < startHz.length; i++) {
                if (states.size() != startHz.length || !isOff(states.get(i))) {
                    table.add(startHz[i], stopHz[i], bandwidthHz[i]);
                }
            }
        }
        return table;
    }

    static boolean isOff(String state) {
        return OFF.contains(Cells.key(state));
    }

    boolean isEmpty() {
        return ranges.isEmpty();
    }

    /** Whether a range stops this close to a frequency. */
    boolean stopsNear(double frequencyHz, double toleranceHz) {
        return ranges.stream().anyMatch(range -> Math.abs(range.stopHz() - frequencyHz) <= toleranceHz);
    }

    /** Sets the bandwidth. A frequency where two ranges meet belongs to the first, and its repeat to the next. */
    void describe(Sweep.Builder trace, double[] frequencyHz) {
        if (ranges.isEmpty()) {
            return;
        }
        double[] bandwidthHz = new double[frequencyHz.length];
        Arrays.fill(bandwidthHz, Double.NaN);
        for (Range range : ranges) {
            for (int i = 0; i < frequencyHz.length; i++) {
                boolean free = Double.isNaN(bandwidthHz[i]) || (i > 0 && frequencyHz[i] == frequencyHz[i - 1]);
                if (free && frequencyHz[i] >= range.startHz() - 1 && frequencyHz[i] <= range.stopHz() + 1) {
                    bandwidthHz[i] = range.bandwidthHz();
                }
            }
        }
        double first =
                Arrays.stream(bandwidthHz).filter(hz -> hz > 0).findFirst().orElse(Double.NaN);
        if (Arrays.stream(bandwidthHz).anyMatch(hz -> hz > 0 && hz != first)) {
            trace.bandwidthHz(null).pointBandwidthHz(bandwidthHz);
        } else if (Double.isFinite(first)) {
            trace.bandwidthHz(first);
        }
    }
}
