package org.oatmill.emission.ambient;

import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.oatmill.table.Row;

/**
 * Successive sweeps of one file that were left out for a drop or a jump of the receiving chain.
 *
 * @param shiftSteps the sum of their shifts, in the steps of {@link Tally}
 */
record Outage(
        String series,
        UsualLevels.Shift shift,
        long firstIndex,
        long lastIndex,
        long firstMs,
        long lastMs,
        long shiftSteps)
        implements Serializable {
    /** Adds an outage to a list, as part of the last one if it continues that. */
    static void append(List<Outage> outages, Outage next) {
        Outage last = outages.isEmpty() ? next : outages.get(outages.size() - 1);
        if (last.lastIndex + 1 == next.firstIndex && last.shift == next.shift && last.series.equals(next.series)) {
            outages.set(
                    outages.size() - 1,
                    new Outage(
                            last.series,
                            last.shift,
                            last.firstIndex,
                            next.lastIndex,
                            Math.min(last.firstMs, next.firstMs),
                            Math.max(last.lastMs, next.lastMs),
                            last.shiftSteps + next.shiftSteps));
        } else {
            outages.add(next);
        }
    }

    /** The rule's rows of the table ambient_outages, in order of time. */
    static List<Row> rows(AmbientRule rule, SweepCounts counts) {
        List<Row> rows = new ArrayList<>();
        counts.files.forEach((path, file) -> {
            List<Outage> joined = new ArrayList<>();
            file.outages.stream()
                    .sorted(Comparator.comparingLong(Outage::firstIndex))
                    .forEach(part -> append(joined, part));
            joined.forEach(outage -> rows.add(outage.row(rule).set("path", path)));
        });
        rows.sort(Comparator.comparing(row -> row.text("first_time")));
        return rows;
    }

    private Row row(AmbientRule rule) {
        long sweeps = lastIndex - firstIndex + 1;
        return rule.row("ambient_outages")
                .set("series", series)
                .set("fault", shift)
                .set("first_time", LocalDateTime.ofInstant(Instant.ofEpochMilli(firstMs), rule.site.zone()))
                .set("last_time", LocalDateTime.ofInstant(Instant.ofEpochMilli(lastMs), rule.site.zone()))
                .set("sweeps", sweeps)
                .set("shift_db", shiftSteps / Tally.STEPS_PER_DB / sweeps);
    }
}
