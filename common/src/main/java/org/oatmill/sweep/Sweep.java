package org.oatmill.sweep;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.oatmill.text.InputException;
import org.oatmill.text.Internal;
import org.oatmill.text.WrittenTime;

/**
 * One trace as the instrument wrote it, with no correction applied.
 *
 * <p>Frequencies are finite, not negative, and never descend. A level or phase that the file does not give is NaN.
 * Arrays are copied on the way in and on the way out, except by the methods for bulk work that say otherwise.
 */
public final class Sweep implements Serializable {
    /** The unit of a trace whose file names none. */
    public static final String UNSTATED = "unstated";

    private static final long serialVersionUID = 1L;

    private final String trace;
    private final String unit;
    private final double[] frequencyHz;
    private final boolean frequencyUnitStated;
    private final double[] level;
    private final double @Nullable [] phaseDeg;
    private final @Nullable WrittenTime time;
    private final @Nullable Detector detector;
    private final @Nullable Double bandwidthHz;
    private final double @Nullable [] pointBandwidthHz;
    private final @Nullable String instrument;
    private final @Nullable String transducer;
    private final TreeMap<String, String> settings;

    private Sweep(Builder builder, double[] frequencyHz, double[] level) {
        this.trace = builder.trace;
        this.unit = builder.unit;
        this.frequencyHz = checkedAxis(frequencyHz);
        this.frequencyUnitStated = builder.frequencyUnitStated;
        this.level = onePerPoint("levels", level, frequencyHz.length);
        this.phaseDeg = builder.phaseDeg == null ? null : onePerPoint("phases", builder.phaseDeg.clone(), level.length);
        this.time = builder.time;
        this.detector = builder.detector;
        this.bandwidthHz = builder.bandwidthHz;
        this.pointBandwidthHz = builder.pointBandwidthHz == null
                ? null
                : onePerPoint("bandwidths", builder.pointBandwidthHz.clone(), level.length);
        this.instrument = builder.instrument;
        this.transducer = builder.transducer;
        this.settings = new TreeMap<>(builder.settings);
    }

    private static double[] checkedAxis(double[] frequencyHz) {
        if (frequencyHz.length == 0) {
            throw new IllegalArgumentException("found no points, expected at least one");
        }
        double previous = 0;
        for (double f : frequencyHz) {
            if (!(f >= previous) || f == Double.POSITIVE_INFINITY) {
                throw new IllegalArgumentException(
                        "found frequency " + f + " after " + previous + ", expected finite, ascending frequencies");
            }
            previous = f;
        }
        return frequencyHz;
    }

    private static double[] onePerPoint(String what, double[] values, int points) {
        if (values.length != points) {
            throw new IllegalArgumentException("found " + values.length + " " + what + ", expected " + points);
        }
        for (int i = 0; i < values.length; i++) {
            if (Math.abs(values[i]) == Double.POSITIVE_INFINITY) {
                values[i] = Double.NaN;
            }
        }
        return values;
    }

    /** Starts a sweep with the trace's name and its level unit, written with "u" for micro. */
    public static Builder builder(String trace, String unit) {
        return new Builder(trace, unit);
    }

    /** The name within the file, such as "S21", "Trace 1" or a column heading. */
    public String trace() {
        return trace;
    }

    /** The level unit, such as "dBuV", or {@link #UNSTATED}. */
    public String unit() {
        return unit;
    }

    public int points() {
        return level.length;
    }

    /** The frequencies: in hertz if {@link #frequencyUnitStated()}, otherwise the bare numbers of the file. */
    public double[] frequencyHz() {
        return frequencyHz.clone();
    }

    /** Whether the levels are samples over time at one frequency. */
    public boolean isZeroSpan() {
        return frequencyHz.length > 1 && frequencyHz[0] == frequencyHz[frequencyHz.length - 1];
    }

    /** Refuses a zero-span trace of a file, where levels against frequency are needed. */
    public Sweep overFrequency(String path) {
        if (isZeroSpan()) {
            throw new InputException(path + ": found a zero-span trace, expected levels over frequency");
        }
        return this;
    }

    /** False when the file names no frequency unit, so that the user has to. */
    public boolean frequencyUnitStated() {
        return frequencyUnitStated;
    }

    public double[] level() {
        return level.clone();
    }

    /** Like {@link #frequencyHz()}, without a copy: the caller must not change the array. */
    public double[] borrowFrequencyHz() {
        return frequencyHz;
    }

    /** Like {@link #level()}, without a copy: the caller must not change the array. */
    public double[] borrowLevel() {
        return level;
    }

    /** Whether the other sweep differs in nothing but its name, time, levels and phases. */
    public boolean isSetUpLike(Sweep other) {
        return unit.equals(other.unit)
                && frequencyUnitStated == other.frequencyUnitStated
                && detector == other.detector
                && Objects.equals(bandwidthHz, other.bandwidthHz)
                && Objects.equals(instrument, other.instrument)
                && Objects.equals(transducer, other.transducer)
                && settings.equals(other.settings)
                && Arrays.equals(pointBandwidthHz, other.pointBandwidthHz)
                && Arrays.equals(frequencyHz, other.frequencyHz);
    }

    public double @Nullable [] phaseDeg() {
        return phaseDeg == null ? null : phaseDeg.clone();
    }

    public @Nullable WrittenTime time() {
        return time;
    }

    public @Nullable Detector detector() {
        return detector;
    }

    /** The resolution or IF bandwidth, when one holds for the whole trace. */
    public @Nullable Double bandwidthHz() {
        return bandwidthHz;
    }

    /** The bandwidth at each point, for a receiver scan whose ranges differ in bandwidth. */
    public double @Nullable [] pointBandwidthHz() {
        return pointBandwidthHz == null ? null : pointBandwidthHz.clone();
    }

    public @Nullable String instrument() {
        return instrument;
    }

    /** The file's name for the transducer factors that the levels already include, if they include any. */
    public @Nullable String transducer() {
        return transducer;
    }

    /** Further recorded settings, by snake_case names that carry their unit. */
    public SortedMap<String, String> settings() {
        return Collections.unmodifiableSortedMap(settings);
    }

    /** The indexes of the points that have a level. */
    @Internal
    public IntStream measuredPoints() {
        return IntStream.range(0, level.length).filter(point -> !Double.isNaN(level[point]));
    }

    /** The same trace with only some of its points. */
    @Internal
    public Sweep only(BitSet points) {
        UnaryOperator<double[]> some =
                all -> points.stream().mapToDouble(point -> all[point]).toArray();
        Builder part = builder(trace, unit)
                .frequencyUnitStated(frequencyUnitStated)
                .phaseDeg(phaseDeg == null ? null : some.apply(phaseDeg))
                .time(time)
                .detector(detector)
                .bandwidthHz(bandwidthHz)
                .pointBandwidthHz(pointBandwidthHz == null ? null : some.apply(pointBandwidthHz))
                .instrument(instrument)
                .transducer(transducer);
        settings.forEach(part::setting);
        return part.adopt(some.apply(frequencyHz), some.apply(level));
    }

    /** Collects what a file says about a trace. One builder can make many sweeps. */
    public static final class Builder {
        private final String trace;
        private final String unit;
        private final Map<String, String> settings = new TreeMap<>();
        private boolean frequencyUnitStated = true;
        private double @Nullable [] phaseDeg;
        private @Nullable WrittenTime time;
        private @Nullable Detector detector;
        private @Nullable Double bandwidthHz;
        private double @Nullable [] pointBandwidthHz;
        private @Nullable String instrument;
        private @Nullable String transducer;

        private Builder(String trace, String unit) {
            this.trace = trace;
            this.unit = unit;
        }

        public Builder frequencyUnitStated(boolean value) {
            frequencyUnitStated = value;
            return this;
        }

        public Builder phaseDeg(double @Nullable [] values) {
            phaseDeg = values;
            return this;
        }

        public Builder time(@Nullable WrittenTime value) {
            time = value;
            return this;
        }

        public Builder detector(@Nullable Detector value) {
            detector = value;
            return this;
        }

        public Builder bandwidthHz(@Nullable Double value) {
            bandwidthHz = value;
            return this;
        }

        public Builder pointBandwidthHz(double @Nullable [] values) {
            pointBandwidthHz = values;
            return this;
        }

        public Builder instrument(@Nullable String value) {
            instrument = value;
            return this;
        }

        public Builder transducer(@Nullable String value) {
            transducer = value;
            return this;
        }

        public Builder setting(String name, String value) {
            settings.put(name, value);
            return this;
        }

        /** Makes the sweep; an infinite level becomes a missing one. */
        public Sweep build(double[] frequencyHz, double[] level) {
            return adopt(frequencyHz.clone(), level.clone());
        }

        /** Like {@link #build}, without a copy: nobody may change the two arrays afterwards. */
        public Sweep adopt(double[] frequencyHz, double[] level) {
            return new Sweep(this, frequencyHz, level);
        }
    }
}
