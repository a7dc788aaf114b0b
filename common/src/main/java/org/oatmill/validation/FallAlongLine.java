package org.oatmill.validation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.MathArrays;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Flaw;
import org.oatmill.text.Words;

/**
 * Whether the readings of a line come from an antenna that moved away. A standing wave averages out over frequency, so
 * their mean falls as 20 lg(d/d_ref) does. That of a noise floor, of joined cables or of an unmoved antenna does not.
 * docs/findings.md gives each threshold's reason.
 */
final class FallAlongLine {
    private static final int PARTS = 10;
    private static final double LEAST_SPAN_HZ = 1e9;
    private static final double ERRORS_TO_VOID = 6;
    private static final double ERRORS_TO_SHOW = 3;

    private FallAlongLine() {}

    /** Takes the sweeps from the nearest to the farthest, and by how much each should lie under one at d_ref. */
    static Optional<Flaw> check(double[] frequencyHz, List<double[]> levelsDb, double[] dueDb, boolean noiseIsKnown) {
        int[] known = IntStream.range(0, frequencyHz.length)
                .filter(i -> levelsDb.stream().allMatch(level -> Double.isFinite(level[i])))
                .toArray();
        double wholeDb = dueDb[dueDb.length - 1] - dueDb[0];
        if (known.length == 0 || wholeDb <= 0) {
            return Optional.empty();
        }
        int parts = Math.min(PARTS, known.length);
        double[] shares = IntStream.range(0, parts)
                .mapToObj(n -> Arrays.copyOfRange(known, n * known.length / parts, (n + 1) * known.length / parts))
                .mapToDouble(part -> shareOfDueFall(meansDb(levelsDb, part), dueDb))
                .toArray();
        double share = StatUtils.mean(shares);
        double error = Math.sqrt(StatUtils.variance(shares) / parts);
        double[] meanDb = meansDb(levelsDb, known);
        // An echo can keep its phase from step to step and so bend the means, but hardly into one of these shapes.
        boolean flatOrMirrored =
                Math.min(rangeDb(meanDb), rangeDb(MathArrays.ebeSubtract(meanDb, dueDb))) < wholeDb / 3;
        boolean wide = parts == PARTS && frequencyHz[known[known.length - 1]] - frequencyHz[known[0]] >= LEAST_SPAN_HZ;
        String found = "the mean level falls by " + Words.number(share * wholeDb, 1) + " dB along the line, expected "
                + Words.number(wholeDb, 1) + " dB";
        if (wide && flatOrMirrored && 1 - share > ERRORS_TO_VOID * error) {
            return Optional.of(Code.NO_SIGNAL
                    .flaw(found + "; the source may have been off, the cables joined or the antenna not moved")
                    .toDo("Check the source, the cables, the offsets and the sign of the levels, and measure again."));
        }
        return noiseIsKnown || (parts > 1 && share > ERRORS_TO_SHOW * error)
                ? Optional.empty()
                : Optional.of(Code.NO_SIGNAL
                        .flaw(found + "; nothing shows a signal above the noise")
                        .as(Effect.LIMITS));
    }

    private static double[] meansDb(List<double[]> levelsDb, int[] points) {
        return levelsDb.stream()
                .mapToDouble(level ->
                        Arrays.stream(points).mapToDouble(i -> level[i]).sum() / points.length)
                .toArray();
    }

    /** By least squares: 1 in free space, and 0 if the level stays. */
    private static double shareOfDueFall(double[] meanDb, double[] dueDb) {
        SimpleRegression line = new SimpleRegression();
        IntStream.range(0, dueDb.length).forEach(n -> line.addData(dueDb[n], -meanDb[n]));
        return line.getSlope();
    }

    private static double rangeDb(double[] valuesDb) {
        return StatUtils.max(valuesDb) - StatUtils.min(valuesDb);
    }
}
