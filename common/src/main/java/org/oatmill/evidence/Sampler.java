package org.oatmill.evidence;

import java.util.Arrays;
import org.oatmill.archive.Match;
import org.oatmill.archive.Reading;
import org.oatmill.sweep.Curve;
import org.oatmill.text.Internal;

/** How a trace's levels at the judged frequencies are found. */
@Internal
public interface Sampler {
    /** Between the points of a sweep. */
    Sampler LINEAR = new Sampler() {};

    /** The sampler for one trace, where it depends on the instrument or the file. */
    default Sampler of(Match file, Reading trace) {
        return this;
    }

    /** Whether a file that pairs with the reading is meant for the judged frequencies. */
    default boolean canUse(Match companion) {
        return true;
    }

    /** NaN where the trace has none. */
    default double[] signalDb(Reading reading, double[] atHz) {
        return reading.curve().at(atHz);
    }

    /** Noise is ragged, so between two of its points the higher one counts. */
    default double[] noiseDb(Reading noise, double[] atHz) {
        Curve curve = noise.curve();
        return Arrays.stream(atHz)
                .map(f -> {
                    int above = Curve.pointAbove(noise.frequencyHz(), f);
                    return above > 0 ? Math.max(noise.level()[above - 1], noise.level()[above]) : curve.at(f);
                })
                .toArray();
    }

    /** How far a level must lie above the noise, unless the rule states {@code noise_margin_db}. */
    default double usualNoiseMarginDb() {
        return 20;
    }

    /** Its word in the table terms. */
    default String interpolation() {
        return "linear";
    }

    /** What a trace lacks where its level is NaN. */
    default String whatIsRead() {
        return "reading";
    }
}
