package org.oatmill.emission.ambient;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oatmill.text.WrittenTime;

class BlockLengthTest {
    @ParameterizedTest
    @CsvSource({
        "DAY, Europe/Berlin, 2025-03-30T23:30, 2025-03-29T23:00:00Z, 1380",
        "DAY, Europe/Berlin, 2025-10-26T00:00, 2025-10-25T22:00:00Z, 1500",
        "DAY, America/Sao_Paulo, 2018-11-04T01:10, 2018-11-04T03:00:00Z, 1380",
        "WEEK, Europe/Berlin, 2025-03-30T23:59, 2025-03-23T23:00:00Z, 10020",
        "WEEK, UTC, 2025-01-01T00:00, 2024-12-30T00:00:00Z, 10080",
        "MONTH, Asia/Seoul, 2024-02-29T23:59, 2024-01-31T15:00:00Z, 41760",
        "YEAR, Europe/Berlin, 2024-12-31T23:59, 2023-12-31T23:00:00Z, 527040",
        "HOUR, Asia/Kolkata, 2025-06-01T10:10, 2025-06-01T04:30:00Z, 60",
        "HOUR, Asia/Kathmandu, 2025-06-01T10:59, 2025-06-01T04:15:00Z, 60",
        "HOUR, Europe/Berlin, 2025-10-26T02:30, 2025-10-26T00:00:00Z, 60",
        "HOUR, Europe/Berlin, 2025-03-30T02:30, 2025-03-30T01:00:00Z, 60",
        "HOUR, Australia/Lord_Howe, 2025-10-05T02:40, 2025-10-04T15:30:00Z, 30",
        "MINUTE, Asia/Bangkok, 1969-12-31T07:00:59, 1969-12-31T00:00:00Z, 1"
    })
    void blocksFollowTheSitesClock(BlockLength length, ZoneId zone, LocalDateTime stamp, Instant start, long minutes) {
        TimeBlock block = length.blockOf(
                SweepTime.instant(new WrittenTime(stamp.toLocalDate(), stamp.toLocalTime(), null, null), zone));

        assertThat(Instant.ofEpochMilli(block.startMs())).isEqualTo(start);
        assertThat(block.endMs() - block.startMs()).isEqualTo(minutes * 60_000);
        assertThat(length.blockOf(Instant.ofEpochMilli(block.endMs()).atZone(zone))
                        .number())
                .isEqualTo(block.number() + 1);
    }

    @Test
    void anOffsetTellsTheRepeatedHoursApart() {
        ZoneId zone = ZoneId.of("Europe/Berlin");
        long[] numbers = IntStream.of(2, 1)
                .mapToObj(hours -> new WrittenTime(
                        LocalDate.of(2025, 10, 26), LocalTime.of(2, 30), ZoneOffset.ofHours(hours), null))
                .mapToLong(time ->
                        BlockLength.HOUR.blockOf(SweepTime.instant(time, zone)).number())
                .toArray();

        assertThat(numbers[1]).isEqualTo(numbers[0] + 1);
    }
}
