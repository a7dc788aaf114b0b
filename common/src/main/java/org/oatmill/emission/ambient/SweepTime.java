package org.oatmill.emission.ambient;

import java.io.Serializable;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Objects;
import org.oatmill.text.WrittenTime;

/**
 * When a sweep was taken.
 *
 * @param hour on the site's clock, or {@link LevelSums#NO_HOUR}
 */
record SweepTime(long timeMs, long epochDay, long block, int slot, int hour) implements Serializable {
    /**
     * The instant of a dated stamp. A date alone stands for noon. Without an offset, a time in the hour that the clock
     * repeats is taken as the first of the two, and one in the hour that it skips as an hour later.
     */
    static ZonedDateTime instant(WrittenTime time, ZoneId zone) {
        LocalDateTime local = Objects.requireNonNull(time.date())
                .atTime(Objects.requireNonNullElse(time.timeOfDay(), LocalTime.NOON));
        return ZonedDateTime.ofLocal(local, zone, time.offset());
    }

    /** Whether {@link #instant} had to choose. */
    static boolean isInClockChange(WrittenTime time, ZoneId zone) {
        return time.offset() == null
                && time.date() != null
                && time.timeOfDay() != null
                && zone.getRules().getTransition(time.date().atTime(time.timeOfDay())) != null;
    }
}
