package org.oatmill.emission;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.oatmill.sweep.Band;
import org.oatmill.sweep.Curve;
import org.oatmill.sweep.Detector;
import org.oatmill.text.Words;

/**
 * An emission limit against frequency. Where two parts of it meet or overlap, the lower one holds. A limit with several
 * detectors, such as average and peak above 1 GHz, is met only if each of its {@linkplain #byDetector() lines} is.
 */
public final class LimitLine implements Serializable {
    private static final long serialVersionUID = 1L;
    /** Each reads at least as high as those before it, whatever the signal. */
    private static final List<Detector> BY_READING =
            List.of(Detector.AVERAGE, Detector.RMS, Detector.QUASI_PEAK, Detector.PEAK);

    private final String name;
    private final String origin;
    private final String unit;
    private final double distanceM;
    private final double distanceExponent;
    private final Segment[] segments;

    /** A straight part of the line, both ends included. */
    record Segment(
            Detector detector, double startHz, double stopHz, double startLevel, double stopLevel, boolean logFrequency)
            implements Serializable {
        Segment {
            // Converting from MHz must not move a step to the other side of a channel's edge.
            startHz = rounded(startHz);
            stopHz = rounded(stopHz);
        }

        double lowestIn(double fromHz, double toHz) {
            if (startLevel == stopLevel || startHz == stopHz) {
                return Math.min(startLevel, stopLevel);
            }
            Curve line = Curve.of(new double[] {startHz, stopHz}, new double[] {startLevel, stopLevel});
            return (logFrequency ? line.againstLogFrequency() : line)
                    .at(startLevel < stopLevel ? Math.max(fromHz, startHz) : Math.min(toHz, stopHz));
        }
    }

    LimitLine(
            String name,
            String origin,
            String unit,
            double distanceM,
            double distanceExponent,
            List<Segment> segments) {
        this.name = name;
        this.origin = origin;
        this.unit = unit;
        this.distanceM = distanceM;
        this.distanceExponent = distanceExponent;
        this.segments = segments.stream()
                .sorted(Comparator.comparingDouble(Segment::startHz)
                        .thenComparingInt(segment -> -BY_READING.indexOf(segment.detector())))
                .toArray(Segment[]::new);
    }

    public String name() {
        return name;
    }

    /** Where the values come from, and how far they were checked. */
    public String origin() {
        return origin;
    }

    /** dBuV/m, dBuV or dBuA/m. */
    public String unit() {
        return unit;
    }

    /** Of several detectors, the highest-reading one at the line's start. */
    public Detector detector() {
        return segments[0].detector();
    }

    /** One line for each detector. Those that are not quasi-peak carry theirs in the name, if there are several. */
    public List<LimitLine> byDetector() {
        Map<Detector, List<Segment>> parts = Arrays.stream(segments)
                .collect(Collectors.groupingBy(Segment::detector, LinkedHashMap::new, Collectors.toList()));
        return parts.entrySet().stream()
                .map(part -> new LimitLine(
                        parts.size() == 1 || part.getKey() == Detector.QUASI_PEAK
                                ? name
                                : name + " (" + Words.of(part.getKey()) + ")",
                        origin,
                        unit,
                        distanceM,
                        distanceExponent,
                        part.getValue()))
                .toList();
    }

    /** The distance at which a built-in line holds, or which the heading of its table states; else NaN. */
    public double distanceM() {
        return distanceM;
    }

    /** The n of 20 n lg(d / d_std) that the limit's own rules lay down from 30 MHz up; NaN if they leave it open. */
    public double distanceExponent() {
        return distanceExponent;
    }

    /** The ranges of the line's straight parts, by their starts. */
    public List<Band> bands() {
        return Arrays.stream(segments)
                .map(segment -> new Band(segment.startHz(), segment.stopHz()))
                .toList();
    }

    /** A frequency to the millihertz, which undoes the error of converting its unit. */
    public static double rounded(double frequencyHz) {
        return Math.rint(frequencyHz * 1e3) / 1e3;
    }

    /** The limit at a frequency, and at a step the lower one; NaN if the line does not reach there. */
    public double at(double frequencyHz) {
        double lowest = Double.NaN;
        for (Segment segment : segments) {
            if (segment.startHz() <= frequencyHz && frequencyHz <= segment.stopHz()) {
                double level = segment.lowestIn(frequencyHz, frequencyHz);
                lowest = lowest < level ? lowest : level;
            }
        }
        return lowest;
    }

    /**
     * The lowest limit from {@code startHz} up to, but not at, {@code stopHz}; NaN if the line does not reach there.
     */
    public double lowestIn(double startHz, double stopHz) {
        return Arrays.stream(segments)
                .filter(segment -> segment.startHz() < stopHz && segment.stopHz() >= startHz)
                .mapToDouble(segment -> segment.lowestIn(startHz, stopHz))
                .min()
                .orElse(Double.NaN);
    }

    /** Whether there is a limit at every frequency of a range. */
    public boolean covers(double startHz, double stopHz) {
        double reachedHz = startHz;
        for (Segment segment : segments) {
            if (segment.startHz() <= reachedHz) {
                reachedHz = Math.max(reachedHz, segment.stopHz());
            }
        }
        return reachedHz >= stopHz;
    }

    /** Whether a detector never reads lower than the limit's own, so that a reading under the limit shows it is met. */
    public boolean isShownBy(Detector used) {
        return readsNoLower(used, detector());
    }

    /** Whether one detector reads at least as high as another, whatever the signal. */
    public static boolean readsNoLower(Detector one, Detector other) {
        return BY_READING.indexOf(one) >= BY_READING.indexOf(other);
    }

    /** The measuring bandwidth of CISPR 16-2-3:2006: 200 Hz below 150 kHz, 9 kHz below 30 MHz, 120 kHz, then 1 MHz. */
    public static double standardBandwidthHz(double frequencyHz) {
        if (frequencyHz < 30e6) {
            return frequencyHz < 150e3 ? 200 : 9e3;
        }
        return frequencyHz <= 1e9 ? 120e3 : 1e6;
    }
}
