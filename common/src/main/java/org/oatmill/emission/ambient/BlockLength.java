package org.oatmill.emission.ambient;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.BitSet;

/** A unit of the calendar on a site's clock. Its blocks are numbered so that consecutive ones differ by 1. */
enum BlockLength {
    MINUTE(ChronoUnit.MINUTES),
    HOUR(ChronoUnit.HOURS),
    DAY(ChronoUnit.DAYS),
    /** From Monday. */
    WEEK(ChronoUnit.WEEKS),
    MONTH(ChronoUnit.MONTHS),
    YEAR(ChronoUnit.YEARS);

    private static final LocalDate MONDAY_OF_WEEK_0 = LocalDate.of(1969, 12, 29);

    private final ChronoUnit unit;

    BlockLength(ChronoUnit unit) {
        this.unit = unit;
    }

    double usualSeconds() {
        return (double) unit.getDuration().toSeconds();
    }

    boolean needsTimeOfDay() {
        return unit.isTimeBased();
    }

    /** How many hours of the clock some blocks touch. */
    long hoursOf(long[] numbers) {
        return this == MINUTE
                ? Arrays.stream(numbers)
                        .map(minute -> Math.floorDiv(minute, 60))
                        .distinct()
                        .count()
                : numbers.length * unit.getDuration().toHours();
    }

    /** The hours of the day, 0 to 23, that blocks of an hour or less touch on at least so many days. */
    BitSet hoursOfDay(long[] numbers, ZoneId zone, int leastDays) {
        int[] days = new int[24];
        BitSet seen = new BitSet();
        Arrays.stream(numbers)
                .mapToObj(number -> start(number, zone).toLocalDateTime().truncatedTo(ChronoUnit.HOURS))
                .distinct()
                .forEach(hour -> seen.set(hour.getHour(), ++days[hour.getHour()] >= leastDays));
        return seen;
    }

    TimeBlock blockOf(ZonedDateTime time) {
        LocalDate day = time.toLocalDate();
        long number =
                switch (this) {
                    case MINUTE, HOUR ->
                        Math.floorDiv(
                                time.truncatedTo(unit).toEpochSecond(),
                                unit.getDuration().toSeconds());
                    case DAY -> day.toEpochDay();
                    case WEEK -> Math.floorDiv(day.toEpochDay() - MONDAY_OF_WEEK_0.toEpochDay(), 7);
                    case MONTH -> day.getLong(ChronoField.PROLEPTIC_MONTH);
                    case YEAR -> day.getYear();
                };
        return new TimeBlock(
                number,
                start(number, time.getZone()).toInstant().toEpochMilli(),
                start(number + 1, time.getZone()).toInstant().toEpochMilli());
    }

    ZonedDateTime start(long number, ZoneId zone) {
        return switch (this) {
            // Where a zone is half an hour off, its hours start within those of UTC.
            case MINUTE, HOUR ->
                Instant.EPOCH
                        .plus(number + 1, unit)
                        .minusSeconds(1)
                        .atZone(zone)
                        .truncatedTo(unit);
            case DAY -> LocalDate.ofEpochDay(number).atStartOfDay(zone);
            case WEEK -> MONDAY_OF_WEEK_0.plusWeeks(number).atStartOfDay(zone);
            case MONTH -> LocalDate.of(0, 1, 1).plusMonths(number).atStartOfDay(zone);
            case YEAR -> LocalDate.of(0, 1, 1).plusYears(number).atStartOfDay(zone);
        };
    }
}
