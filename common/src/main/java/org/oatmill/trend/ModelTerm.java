package org.oatmill.trend;

import java.util.BitSet;

/**
 * A term of a model of a history: the passing of time, or a shift of some of its campaigns.
 *
 * @param shifted the indexes of those campaigns; empty for time
 */
record ModelTerm(BitSet shifted) {
    static final ModelTerm TIME = new ModelTerm(new BitSet());

    /** A lasting step, just before a campaign. */
    static ModelTerm step(int first, int campaigns) {
        BitSet later = new BitSet();
        later.set(first, campaigns);
        return new ModelTerm(later);
    }

    /** A shift of one campaign, which takes that campaign out of the rest of the model. */
    static ModelTerm only(int campaign) {
        BitSet one = new BitSet();
        one.set(campaign);
        return new ModelTerm(one);
    }

    boolean isTime() {
        return shifted.isEmpty();
    }

    /** The first campaign that is shifted. */
    int first() {
        return shifted.nextSetBit(0);
    }
}
