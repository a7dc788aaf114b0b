package org.oatmill.emission.ambient;

import java.util.List;
import java.util.stream.Stream;

/** A flag on a channel that concerns its readings; the flags of its fit come from the statistics. */
enum ChannelFlag {
    UNCALIBRATED("the receiver is uncalibrated (state offset_db)"),
    UNKNOWN_TRANSDUCER("the levels include a transducer, but are no field strength (state transducer_includes)"),
    WRONG_UNIT("the levels and the limit are different quantities (name the antenna, or state another limit)"),
    NO_LIMIT("there is no limit"),
    OUTSIDE_LIMIT("the limit line does not cover them"),
    OUTSIDE_CALIBRATION("the calibrations do not cover them"),
    UNKNOWN_DETECTOR("the files name no known detector (state detector)"),
    LOW_DETECTOR("the detector or trace mode reads lower than the limit's detector"),
    UNKNOWN_BANDWIDTH("the files name no bandwidth (state bandwidth_hz)"),
    NARROW_BANDWIDTH("the bandwidth is narrower than the limit's"),
    WIDE_STEP("the receiver's steps are so wide that it can miss a signal between them"),
    FAULT("a fault in Oatmill stopped their fit (please report it)"),
    /** A block that was left out has a level above the allowed one. */
    THIN_BLOCK_PEAK(""),
    /** Some level lies above the allowed one. */
    EXCEEDED(""),
    /** Some part of the channel was not measured, or in too few blocks. */
    PARTLY_MEASURED(""),
    /** Some sweeps lack some of the channel's levels. */
    MISSING_LEVELS(""),
    /** The sweeps of an outage were not left out here, since that would have improved the status. */
    OUTAGE_KEPT(""),
    /** The upper bound is infinite. */
    UNBOUNDED("");

    /** Those that bar a clear although there is a limit. */
    static final List<ChannelFlag> OBSTACLES = Stream.of(values())
            .filter(flag -> flag.barsClearing() && flag != NO_LIMIT)
            .toList();

    private final String whyUnjudged;

    ChannelFlag(String whyUnjudged) {
        this.whyUnjudged = whyUnjudged;
    }

    /** Whether it keeps a channel from being clear, however low the levels. */
    boolean barsClearing() {
        return !whyUnjudged.isEmpty();
    }

    String explain(String channels) {
        return "the channels at " + channels + " cannot be cleared, because " + whyUnjudged;
    }
}
