package org.oatmill.emission.ambient;

import java.io.Serializable;

/** What some of the sweeps say. Those of one key merge exactly, in any order, to what all of them say. */
@SuppressWarnings("deprecation")
public sealed interface Partial extends Serializable
        permits ChannelHistory, SweepCounts, ProfileSample, Fingerprints, Ledger {
    /** A channel of a series of a rule, or another part of its results. The hash code is the same in every process. */
    record Key(int rule, String series, long channel) implements Serializable {}

    Key key();

    /** Adds another of the same key to this one, and returns this one. */
    Partial merge(Partial other);
}
