package org.oatmill.validation.calts;

import java.util.List;
import java.util.Optional;

/** The frequencies, geometry and tolerances that CISPR 16-1-5:2003 prints for the validation. */
final class Standard {
    static final double DISTANCE_M = 10;
    static final double TX_HEIGHT_M = 2;
    static final double DISTANCE_TOLERANCE_M = 0.04;
    static final double HEIGHT_TOLERANCE_M = 0.01;
    static final double FREQUENCY_TOLERANCE = 0.001;

    static final double COVERAGE_FACTOR = 2;

    /** A difference this small arises in binary arithmetic alone: 10.04 − 10 is not quite 0.04. */
    static final double ROUNDING = 1e-9;

    static final List<Point> POINTS = List.of(
            point(30, 4),
            point(35, 4),
            point(40, 4),
            point(45, 4),
            point(50, 4),
            point(60, 4),
            point(70, 4),
            point(80, 4),
            point(90, 4),
            point(100, 4),
            point(120, 4),
            point(140, 2),
            point(160, 2),
            point(180, 2),
            point(200, 2),
            point(250, 1.5),
            point(300, 1.5),
            point(400, 1.2),
            point(500, 2.3),
            point(600, 2),
            point(700, 1.7),
            point(800, 1.5),
            point(900, 1.3),
            point(1000, 1.2));

    /** The frequencies to which the dipoles are tuned for either scan, with the receive heights of a frequency scan. */
    static final List<Point> SCANS = List.of(point(300, 2.65), point(600, 1.3), point(900, 1.7));

    /** A frequency and its receive height. */
    record Point(double frequencyHz, double rxHeightM) {}

    private Standard() {}

    private static Point point(double mhz, double rxHeightM) {
        return new Point(mhz * 1e6, rxHeightM);
    }

    static Optional<Point> find(List<Point> points, double frequencyHz) {
        return points.stream()
                .filter(point -> isAt(frequencyHz, point.frequencyHz()))
                .findFirst();
    }

    /** The one of the 24 that a frequency stands for; else the frequency itself, with no height. */
    static Point nominal(double frequencyHz) {
        return find(POINTS, frequencyHz).orElse(new Point(frequencyHz, Double.NaN));
    }

    /** Whether a frequency is within the tolerance of a nominal one. */
    static boolean isAt(double frequencyHz, double nominalHz) {
        return Math.abs(frequencyHz / nominalHz - 1) <= FREQUENCY_TOLERANCE + ROUNDING;
    }

    /** The wire radius of the standard's worked example. */
    static double radiusM(double frequencyHz) {
        return frequencyHz < 170e6 ? 0.005 : 0.0015;
    }
}
