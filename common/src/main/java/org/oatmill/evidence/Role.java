package org.oatmill.evidence;

import org.oatmill.text.Internal;

/** What a trace is taken for, which decides the checks that it must pass. */
@Internal
public enum Role {
    /** A source's signal, received across two antennas. */
    TRANSMISSION,
    /** One step of a scan through a null, in which the signal may sink into the noise. */
    SCAN_STEP,
    /** A column of results in decibels that were worked out elsewhere. */
    COMPUTED,
    /** A source's signal with the cables joined. Readings may share it. */
    DIRECT,
    /** What is received with the source or the product off. Readings may share it. */
    NOISE,
    /** An antenna's S11 or return loss. */
    REFLECTION,
    /** What is received from a product or from the surroundings, in any quantity and span. */
    FIELD,
    /** The min hold of such a field, which only tells how steady it is, and can dip under the noise. */
    LOWEST;

    /** Whether each such trace must be a measurement of its own. */
    boolean isIndependent() {
        return this != DIRECT && this != NOISE && this != LOWEST;
    }

    boolean carriesSignal() {
        return this == TRANSMISSION || this == DIRECT;
    }
}
