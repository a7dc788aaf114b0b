package org.oatmill.format.powerlog;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.oatmill.format.text.DoubleList;

/**
 * The rows (hops) that make one sweep of a power log, and the frequency of each of their values. The programs differ:
 *
 * <ul>
 *   <li>rtl_power repeats the last value of a row. Bin i lies at low + i step; a single bin at the middle of the row;
 *       and of m cropped bins, at middle + (i - m/2) step.
 *   <li>hackrf_sweep interleaves rows of 5 MHz, with bin i at low + (i + 1/2) step.
 *   <li>soapy_power writes frequencies with decimals, with bin i at low + i step.
 * </ul>
 */
final class HopLayout {
    /** Each hop is its low, high and step in hertz and the count of its values. */
    static final int FIELDS = 4;

    static final double HACKRF_WIDTH_HZ = 5e6;

    /** Steps are written to 0.01 Hz. */
    private static final double STEP_ROUNDING_HZ = 0.005;

    private static final int HACKRF_ROWS_A_TUNING = 4;

    private final double[] hops;
    private final String format;
    private double @Nullable [] frequencyHz;
    private int[] sources = new int[0];

    HopLayout(double[] hops, String format) {
        this.hops = hops;
        this.format = format;
    }

    /** Tells the program from the rows. Only where rows ascend and are 5 MHz wide must the decimals decide. */
    static HopLayout of(double[] hops, boolean decimals) {
        boolean interleaved = false;
        for (int i = FIELDS; i < hops.length; i += FIELDS) {
            interleaved |= hops[i] < hops[i - FIELDS];
        }
        double widthHz = hops[1] - hops[0];
        String format = PowerLogReader.SOAPY_POWER;
        if (hasSurplus(widthHz, hops[2], hops[3])) {
            format = PowerLogReader.RTL_POWER;
        } else if (interleaved || (widthHz == HACKRF_WIDTH_HZ && !decimals)) {
            format = PowerLogReader.HACKRF_SWEEP;
        }
        return new HopLayout(hops, format);
    }

    /** A step in full precision divides the row exactly; a rounded one leaves its count of bins in some doubt. */
    static boolean hasSurplus(double widthHz, double stepHz, double values) {
        double bins = widthHz / stepHz;
        return values > Math.rint(bins) || (doubt(widthHz, stepHz) > 0.5 && Math.abs(bins - values) > 1e-3);
    }

    /** By how many bins the rounding of the step can put the count out. */
    private static double doubt(double widthHz, double stepHz) {
        return widthHz / stepHz * STEP_ROUNDING_HZ / Math.max(stepHz - STEP_ROUNDING_HZ, STEP_ROUNDING_HZ);
    }

    double[] hops() {
        return hops;
    }

    String format() {
        return format;
    }

    int rows() {
        return hops.length / FIELDS;
    }

    double stepHz() {
        return hops[2];
    }

    private int surplus() {
        return format.equals(PowerLogReader.RTL_POWER) ? 1 : 0;
    }

    private double lowHz(int row) {
        return hops[FIELDS * row];
    }

    private double widthHz(int row) {
        return hops[FIELDS * row + 1] - lowHz(row);
    }

    private int values(int row) {
        return (int) hops[FIELDS * row + 3];
    }

    /** The first row whose values do not fill its band, or differ in count from those of a like row; else -1. */
    int firstMisfit() {
        for (int row = 0; row < rows(); row++) {
            double stepHz = hops[FIELDS * row + 2];
            double bins = widthHz(row) / stepHz;
            double slack = 0.5 + doubt(widthHz(row), stepHz);
            int kept = values(row) - surplus();
            boolean unlikeFirst = widthHz(row) == widthHz(0) && stepHz == stepHz() && values(row) != values(0);
            if (unlikeFirst
                    || kept < Math.max(1, bins - slack)
                    || kept > (surplus() == 1 ? 2 * bins + 2 : bins) + slack) {
                return row;
            }
        }
        return -1;
    }

    /** Whether rows seem to be missing between others. A wide gap is taken to lie between two chosen bands. */
    boolean hasHole() {
        if (format.equals(PowerLogReader.HACKRF_SWEEP) && rows() % HACKRF_ROWS_A_TUNING == 0) {
            return false;
        }
        double[] lowsHz =
                IntStream.range(0, rows()).mapToDouble(this::lowHz).sorted().toArray();
        for (int row = 1; row < lowsHz.length; row++) {
            double missingRows = (lowsHz[row] - lowsHz[row - 1]) / widthHz(0) - 1;
            if (missingRows > 0.75 && missingRows < 3.5) {
                return true;
            }
        }
        return false;
    }

    /** Whether the other sweep has a row of this one, and more values in all. */
    boolean isPartOf(HopLayout other) {
        return totalValues() < other.totalValues()
                && IntStream.range(0, other.rows()).anyMatch(row -> other.lowHz(row) == lowHz(0));
    }

    private long totalValues() {
        return IntStream.range(0, rows()).mapToLong(this::values).sum();
    }

    /** The ascending frequencies. A bin below 0 Hz, which direct sampling can give, is left out. */
    double[] frequencyHz() {
        if (frequencyHz == null) {
            double[] written = new double[(int) totalValues()];
            Arrays.fill(written, -1);
            for (int row = 0, start = 0; row < rows(); start += values(row++)) {
                placeBins(row, written, start);
            }
            sources = IntStream.range(0, written.length)
                    .filter(i -> written[i] >= 0)
                    .toArray();
            if (IntStream.range(1, sources.length).anyMatch(i -> written[sources[i]] < written[sources[i - 1]])) {
                sources = Arrays.stream(sources)
                        .boxed()
                        .sorted(Comparator.comparingDouble(i -> written[i]))
                        .mapToInt(Integer::intValue)
                        .toArray();
            }
            frequencyHz = Arrays.stream(sources).mapToDouble(i -> written[i]).toArray();
        }
        return frequencyHz;
    }

    private void placeBins(int row, double[] written, int start) {
        int kept = values(row) - surplus();
        double stepHz = hops[FIELDS * row + 2];
        double firstHz = lowHz(row);
        if (format.equals(PowerLogReader.HACKRF_SWEEP)) {
            firstHz += stepHz / 2;
        } else if (surplus() == 1 && kept == 1) {
            firstHz += widthHz(row) / 2;
        } else if (surplus() == 1 && doubt(widthHz(row), stepHz) > 0.5) {
            stepHz = widthHz(row) / kept;
        } else if (kept > Math.rint(widthHz(row) / stepHz)) {
            firstHz += (widthHz(row) - kept * stepHz) / 2;
        }
        for (int i = 0; i < kept; i++) {
            written[start + i] = firstHz + i * stepHz;
        }
    }

    /** The values of a sweep, given in the file's order, in the order of {@link #frequencyHz()}. */
    double[] arrange(DoubleList written) {
        double[] levels = new double[frequencyHz().length];
        for (int i = 0; i < levels.length; i++) {
            levels[i] = written.get(sources[i]);
        }
        return levels;
    }
}
