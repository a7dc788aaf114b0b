package org.oatmill.evidence;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.util.MathArrays;
import org.oatmill.archive.Equipment;
import org.oatmill.archive.Match;
import org.oatmill.archive.Reading;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.format.Formats;
import org.oatmill.sweep.LevelUnit;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.Words;

/**
 * Whether a reading is physically possible and of the right quantity. docs/findings.md gives each threshold's reason.
 */
final class Plausibility {
    private static final Pattern REFLECTION =
            Pattern.compile("(?i)(.*[^a-z0-9])?(S(\\d)\\3|return[ _]?loss|v?swr)([^a-z0-9].*)?");
    private static final Pattern TRANSMISSION = Pattern.compile("(?i)(.*[^a-z0-9])?S(\\d)(?!\\2)\\d([^a-z0-9].*)?");

    /** kT at 290 K in 1 Hz and 50 ohm: −174 dBm. */
    private static final double THERMAL_DBUV = -67;
    /** Averaging in decibels and noise subtraction can show a floor this far under kTB. */
    private static final double UNDER_THERMAL_DB = 10;
    /** One sample of thermal noise in a hundred dips this far under kTB, but not several in a row. */
    private static final double DEEPEST_DIP_DB = 20;

    private static final int LEAST_STRETCH_POINTS = 5;
    private static final int LEAST_ZEROS = 10;
    /** 10 W, which no receiver's input survives. */
    private static final double HIGHEST_DBUV = 147;
    /** The antenna factor at 1 MHz for a gain of 20 dBi: 20 lg f(MHz) − 29.8 − G. */
    private static final double LOWEST_FACTOR_DB = -49.8;
    /** An analyser with its input attenuator has its floor up to this far above kTB. */
    private static final double NOISE_FIGURE_DB = 45;
    /** A network analyser's floor at its widest bandwidths. */
    private static final double FLOOR_RATIO_DB = -80;
    /** A floor rises by less over a sweep, and has no peak twice as high. */
    private static final double FLOOR_SLOPE_DB = 10;
    /** A smooth trace bends by less from point to point. */
    private static final double RAGGED_DB = 0.1;

    private static final int LEAST_FLOOR_POINTS = 10;
    private static final int SEGMENTS = 5;
    private static final int LEVEL_SAMPLES = 101;

    private Plausibility() {}

    static boolean isReflection(Sweep trace) {
        return REFLECTION.matcher(trace.trace()).matches();
    }

    static List<Flaw> check(Match file, Reading reading, Role role) {
        return Stream.of(
                        Distances.of(file),
                        ofName(file, reading.sweep(), role),
                        ofQuantity(file, reading, role),
                        role == Role.LOWEST ? Optional.<Flaw>empty() : ofLevel(file, reading, role),
                        ofSignal(file, reading, role))
                .flatMap(Optional::stream)
                .map(flaw -> flaw.in(file.path()))
                .toList();
    }

    static Optional<Flaw> ofName(Match file, Sweep trace, Role role) {
        if (role == Role.COMPUTED && !isReflection(trace)) {
            return ComputedHeading.check(file, trace);
        }
        boolean wrong =
                role == Role.REFLECTION ? TRANSMISSION.matcher(trace.trace()).matches() : isReflection(trace);
        return when(
                        wrong,
                        Code.WRONG_QUANTITY,
                        () -> file.path() + ": found \"" + trace.trace() + "\", which is a "
                                + (role == Role.REFLECTION
                                        ? "transmission; expected a reflection such as S11"
                                        : "reflection; expected a transmission such as S21, or a receiver's levels"))
                .map(flaw -> flaw.in(file.path()));
    }

    private static Optional<Flaw> ofQuantity(Match file, Reading reading, Role role) {
        LevelUnit.Quantity quantity = reading.quantity();
        String found = file.path() + ": found levels in " + quantity.unit();
        if (role == Role.REFLECTION || role == Role.COMPUTED) {
            return when(
                    quantity != LevelUnit.Quantity.RATIO,
                    Code.WRONG_QUANTITY,
                    () -> found + ", expected " + (role == Role.COMPUTED ? "results" : "S11") + " in dB");
        }
        boolean field = quantity != LevelUnit.Quantity.RATIO && quantity != LevelUnit.Quantity.VOLTAGE;
        return when(
                role == Role.DIRECT && field && reading.sweep().transducer() == null,
                Code.WRONG_QUANTITY,
                () -> found + ", which include an unnamed antenna factor; expected the receiver's own reading");
    }

    /** A level in the wrong unit is some 107 dB off, and an aborted sweep is filled up with a constant. */
    private static Optional<Flaw> ofLevel(Match file, Reading reading, Role role) {
        LevelUnit.Quantity quantity = reading.quantity();
        double offsetDb = file.number("offset_db", 0);
        if (quantity == LevelUnit.Quantity.RATIO
                || Formats.isUncalibrated(String.valueOf(file.file().result().format()))) {
            LevelUnit unit =
                    LevelUnit.named(file.value("offset_unit").orElse("dBuV")).orElseThrow();
            quantity = file.value("offset_db").isPresent() ? unit.quantity() : LevelUnit.Quantity.RATIO;
            offsetDb = unit.convert(new double[] {offsetDb})[0];
        }
        boolean field = quantity == LevelUnit.Quantity.ELECTRIC_FIELD;
        if (!field && quantity != LevelUnit.Quantity.VOLTAGE) {
            return Optional.empty();
        }
        double[] level = reading.level();
        double[] sample = new double[Math.min(level.length, LEVEL_SAMPLES)];
        Arrays.setAll(sample, i -> level[(int) ((long) i * level.length / sample.length)]);
        double median = median(sample, 0, sample.length) + offsetDb;
        double bandwidthHz = bandwidthHz(file, reading).orElse(1.0);
        double thermal = thermalDbuv(bandwidthHz)
                + (field ? 20 * Math.log10(reading.frequencyHz()[0] / 1e6) + LOWEST_FACTOR_DB : 0);
        double lowest = thermal - DEEPEST_DIP_DB - offsetDb;
        String unit = quantity.unit();
        Supplier<String> found =
                () -> file.path() + ": found levels around " + Words.number(median, 0) + " " + unit + ", ";
        return when(
                        median < thermal - UNDER_THERMAL_DB,
                        Code.IMPOSSIBLE_LEVEL,
                        () -> found.get() + Words.number(thermal - median, 0) + " dB under the thermal noise of "
                                + Words.number(thermal, 0) + " " + unit + " in " + Words.number(bandwidthHz / 1e3)
                                + " kHz; they may be in dBm")
                .or(() -> when(
                        !field && median > HIGHEST_DBUV,
                        Code.IMPOSSIBLE_LEVEL,
                        () -> found.get() + "more than a receiver can take; they may be in dBuV and not in dBm"))
                .or(() -> role == Role.SCAN_STEP ? Optional.empty() : ofStretch(file, reading, level, lowest))
                .or(() -> when(
                        role == Role.FIELD
                                && level.length >= LEAST_ZEROS
                                && Arrays.stream(reading.sweep().level()).allMatch(db -> db == 0),
                        Code.IMPOSSIBLE_LEVEL,
                        () -> file.path() + ": found 0 at all " + level.length
                                + " points, as in an empty trace; expected a receiver's noise"));
    }

    /** The first run of levels that are all lower than noise can dip. */
    private static Optional<Flaw> ofStretch(Match file, Reading reading, double[] level, double lowest) {
        int start = 0;
        for (int end = 0; end <= level.length; end++) {
            if (end < level.length && level[end] < lowest) {
                continue;
            }
            if (end - start >= LEAST_STRETCH_POINTS) {
                double[] frequencyHz = reading.frequencyHz();
                return Optional.of(Code.IMPOSSIBLE_LEVEL.flaw(file.path() + ": found levels far under thermal noise"
                        + " from " + Words.mhz(frequencyHz[start]) + " to " + Words.mhz(frequencyHz[end - 1])
                        + "; the sweep may have been aborted, or a part of it may be in dBm"));
            }
            start = end + 1;
        }
        return Optional.empty();
    }

    /** An amplifier raises the antenna's thermal noise too, so one that was off or left out shows in the floor. */
    static Optional<Flaw> ofGain(Match file, Reading reading, List<Equipment.Correction> path) {
        if (path.isEmpty()
                || reading.quantity() != LevelUnit.Quantity.VOLTAGE
                || Formats.isUncalibrated(String.valueOf(file.file().result().format()))) {
            return Optional.empty();
        }
        double[] addDb = Arrays.stream(reading.frequencyHz())
                .map(atHz ->
                        path.stream().mapToDouble(item -> item.addDb().at(atHz)).sum())
                .toArray();
        double atAntennaDbuv =
                median(MathArrays.ebeAdd(reading.level(), addDb), 0, addDb.length) + file.number("offset_db", 0);
        double underDb = thermalDbuv(bandwidthHz(file, reading).orElse(1.0)) - atAntennaDbuv;
        return when(
                        median(addDb, 0, addDb.length) < 0 && underDb > UNDER_THERMAL_DB,
                        Code.IMPOSSIBLE_LEVEL,
                        () -> file.path() + ": less the gain of its path, it lies " + Words.number(underDb, 0)
                                + " dB under the antenna's thermal noise; the amplifier may have been off or left out")
                .map(flaw -> flaw.in(file.path()).toDo("Check the amplifier and the key path, and measure again."));
    }

    /** Without a noise sweep, a weak trace must have a shape that a noise floor has not. */
    private static Optional<Flaw> ofSignal(Match file, Reading reading, Role role) {
        if (!role.carriesSignal()) {
            return Optional.empty();
        }
        double[] levelDb =
                Arrays.stream(reading.level()).filter(Double::isFinite).toArray();
        if (levelDb.length < LEAST_FLOOR_POINTS || hasNoiseSweep(file)) {
            return Optional.empty();
        }
        double medianDb = median(levelDb, 0, levelDb.length);
        double usualHz = reading.frequencyHz()[reading.frequencyHz().length - 1] > 1e9 ? 1e6 : 120e3;
        double floorDb = reading.quantity() == LevelUnit.Quantity.RATIO
                ? FLOOR_RATIO_DB
                : thermalDbuv(bandwidthHz(file, reading).orElse(usualHz)) + NOISE_FIGURE_DB;
        double[] trendDb = IntStream.range(0, SEGMENTS)
                .mapToDouble(n -> median(levelDb, n * levelDb.length / SEGMENTS, (n + 1) * levelDb.length / SEGMENTS))
                .toArray();
        double[] bendDb = IntStream.range(2, levelDb.length)
                .mapToDouble(i -> Math.abs(levelDb[i] - 2 * levelDb[i - 1] + levelDb[i - 2]))
                .toArray();
        boolean featureless = StatUtils.max(trendDb) - StatUtils.min(trendDb) < FLOOR_SLOPE_DB
                && StatUtils.max(levelDb) - medianDb < 2 * FLOOR_SLOPE_DB;
        boolean smooth =
                median(bendDb, 0, bendDb.length) < RAGGED_DB && StatUtils.max(levelDb) > StatUtils.min(levelDb);
        return when(
                medianDb < floorDb && featureless && !smooth,
                Code.NO_SIGNAL,
                () -> file.path() + ": found a flat trace around " + Words.number(medianDb, 0) + " "
                        + reading.quantity().unit() + ", as of a noise floor; nothing shows a signal above the noise");
    }

    static boolean hasNoiseSweep(Match file) {
        return file.measurement().roles().contains("noise")
                || file.value("noise_trace").isPresent();
    }

    /** Why two traces cannot be set against each other. */
    static Optional<Flaw> unlike(Match file, Reading reading, Match model, Reading modelReading) {
        return when(
                        reading.quantity() != modelReading.quantity(),
                        Code.WRONG_QUANTITY,
                        () -> file.path() + ": found levels in "
                                + reading.quantity().unit() + ", expected "
                                + modelReading.quantity().unit() + " or a unit that converts to it, as in "
                                + model.path())
                .or(() -> when(
                        !factors(reading).equals(factors(modelReading)),
                        Code.UNLIKE_SWEEPS,
                        () -> model.path() + " includes " + factors(modelReading) + " but " + file.path() + " includes "
                                + factors(reading) + "; expected the same in both, so that they cancel"))
                .or(() -> when(
                        !ohm(reading).isEmpty()
                                && !ohm(modelReading).isEmpty()
                                && !ohm(reading).equals(ohm(modelReading)),
                        Code.UNLIKE_SWEEPS,
                        () -> model.path() + " is referred to " + ohm(modelReading) + " ohm but " + file.path() + " to "
                                + ohm(reading) + " ohm; expected one reference impedance"))
                .map(flaw -> flaw.in(model.path(), file.path()));
    }

    private static String factors(Reading reading) {
        String name = reading.sweep().transducer();
        return name == null ? "no transducer factors" : "the transducer factors " + name;
    }

    /** The distinct impedances of the ports; empty if the file states none. */
    private static String ohm(Reading reading) {
        return Pattern.compile("\\d+(\\.\\d+)?([eE][-+]?\\d+)?")
                .matcher(reading.sweep().settings().getOrDefault("reference_ohm", ""))
                .results()
                .map(number -> Words.number(Double.parseDouble(number.group()), 1))
                .distinct()
                .collect(Collectors.joining(" and "));
    }

    private static Optional<Double> bandwidthHz(Match file, Reading reading) {
        double[] byPoint = reading.sweep().pointBandwidthHz();
        return Optional.ofNullable(reading.sweep().bandwidthHz())
                .or(() -> Optional.ofNullable(byPoint).map(StatUtils::min))
                .or(() -> file.value("bandwidth_hz").map(Double::valueOf))
                .filter(hz -> hz > 0);
    }

    /** P = kTB (Johnson and Nyquist), as a voltage in 50 ohm. */
    private static double thermalDbuv(double bandwidthHz) {
        return THERMAL_DBUV + 10 * Math.log10(bandwidthHz);
    }

    private static double median(double[] values, int from, int to) {
        return new Median().evaluate(values, from, to - from);
    }

    private static Optional<Flaw> when(boolean flawed, Code code, Supplier<String> text) {
        return flawed ? Optional.of(code.flaw(text.get())) : Optional.empty();
    }
}
