package org.oatmill.validation.calts;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.oatmill.archive.Match;
import org.oatmill.archive.Measurement;
import org.oatmill.archive.Reading;
import org.oatmill.evidence.Sampler;
import org.oatmill.finding.Code;
import org.oatmill.finding.Refusal;
import org.oatmill.sweep.LevelUnit;
import org.oatmill.text.InputException;
import org.oatmill.text.Words;

/**
 * Takes from a trace its level at the frequency to which the dipoles are tuned. A receiver's is its highest within the
 * frequency tolerance, because a generator's tone seldom falls on a point; a network analyser's is interpolated.
 *
 * @param tunedHz one of the frequencies that are asked for
 */
record TunedSampler(Match file, Reading trace, double tunedHz) implements Sampler {
    /** How far a network analyser's points may lie from a frequency between them, as a share of it. */
    private static final double TUNED_REACH = 0.01;

    /** The same for a through connection, which has no resonance. */
    private static final double THROUGH_REACH = 0.05;

    private static final double OFF_TUNE_DB = 3;

    /** Noise this far down changes a reading by less than 0.1 dB. */
    private static final double NOISE_MARGIN_DB = 40;

    /** Refuses a sweep, in which nothing says to what frequency the dipoles were tuned. */
    static double[] listedHz(Match file, Reading trace) {
        if (!isList(file, trace)) {
            throw new InputException(file.path() + ": found a sweep, which does not say to what frequency the dipoles"
                    + " were tuned; expected a table of readings, or the capture {frequency_mhz} in files");
        }
        return trace.frequencyHz();
    }

    /** Whether a trace is a list of separate readings, between which nothing is known. */
    private static boolean isList(Match file, Reading trace) {
        double[] hz = trace.frequencyHz();
        boolean table = Objects.toString(file.file().result().format()).endsWith("table");
        return hz.length == 1
                || (table
                        && IntStream.range(1, hz.length)
                                .allMatch(i -> hz[i] == hz[i - 1] || hz[i] > (1 + 2 * TUNED_REACH) * hz[i - 1]));
    }

    @Override
    public Sampler of(Match otherFile, Reading otherTrace) {
        return new TunedSampler(otherFile, otherTrace, tunedHz);
    }

    @Override
    public boolean canUse(Match companion) {
        double ownHz = new CaltsRule(companion).tunedHz();
        return Double.isNaN(ownHz) || Standard.isAt(tunedHz, ownHz);
    }

    @Override
    public double[] signalDb(Reading reading, double[] atHz) {
        return IntStream.range(0, atHz.length)
                .mapToDouble(i -> levelDb(atHz, i))
                .toArray();
    }

    /** A frequency that is asked for several times takes the rows that repeat it in their order. */
    private double levelDb(double[] atHz, int index) {
        double frequencyHz = atHz[index];
        double[] hz = trace.frequencyHz();
        int[] near = near(frequencyHz).toArray();
        if (IntStream.range(1, near.length).anyMatch(i -> hz[near[i]] == hz[near[i - 1]])) {
            if (Arrays.stream(atHz).filter(f -> f == frequencyHz).count() != near.length) {
                throw new InputException(file.path() + ": found " + Words.mhz(frequencyHz) + " in " + near.length
                        + " rows, expected one for each reading");
            }
            return trace.level()[near[index - ArrayUtils.indexOf(atHz, frequencyHz)]];
        }
        double reach = file.role().equals(Measurement.FILES) ? TUNED_REACH : THROUGH_REACH;
        if (isNetworkSweep()
                && Arrays.stream(hz).anyMatch(f -> f <= frequencyHz && f >= frequencyHz * (1 - reach))
                && Arrays.stream(hz).anyMatch(f -> f >= frequencyHz && f <= frequencyHz * (1 + reach))) {
            return trace.curve().at(frequencyHz);
        }
        double peakDb = peakDb(frequencyHz);
        for (int i = 0; i < hz.length; i++) {
            if (Math.abs(hz[i] / frequencyHz - 1) <= TUNED_REACH && trace.level()[i] > peakDb + OFF_TUNE_DB) {
                throw new Refusal(Code.SET_UP
                        .flaw(file.path() + ": found a stronger signal at " + Words.mhz(hz[i])
                                + ", expected the generator's within 0.1 % of the frequency")
                        .in(file.path()));
            }
        }
        return peakDb;
    }

    @Override
    public double[] noiseDb(Reading noise, double[] atHz) {
        return IntStream.range(0, atHz.length)
                .mapToDouble(i -> Double.isNaN(peakDb(atHz[i])) ? levelDb(atHz, i) : peakDb(atHz[i]))
                .toArray();
    }

    private IntStream near(double frequencyHz) {
        return IntStream.range(0, trace.level().length).filter(i -> Standard.isAt(trace.frequencyHz()[i], frequencyHz));
    }

    private double peakDb(double frequencyHz) {
        return near(frequencyHz).mapToDouble(i -> trace.level()[i]).max().orElse(Double.NaN);
    }

    private boolean isNetworkSweep() {
        return trace.quantity() == LevelUnit.Quantity.RATIO && !isList(file, trace);
    }

    @Override
    public double usualNoiseMarginDb() {
        return NOISE_MARGIN_DB;
    }

    @Override
    public String interpolation() {
        return isNetworkSweep() ? "linear" : isList(file, trace) ? "" : "tone peak";
    }

    @Override
    public String whatIsRead() {
        return "reading in \"" + trace.sweep().trace() + "\" within 0.1 %";
    }
}
