package org.oatmill.emission.ambient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oatmill.emission.ambient.Assessed.only;

import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.oatmill.testing.Monitor;

/** A program that takes the steps of the first release still gets its results. */
@SuppressWarnings("deprecation")
class DeprecatedStepsTest extends MonitoredSite {
    @Test
    void overlappingLogsCountOnce() {
        monitor.usingLogs()
                .log("logs/a.csv", 0, 60, Duration.ofDays(1), Monitor::gumbel)
                .log("logs/b.csv", 40, 100, Duration.ofDays(1), Monitor::gumbel);
        Assessed.Scanned scanned = Assessed.Scanned.of(lab.folder());
        AmbientPlan plan = new AmbientPlan(List.of(scanned.site()), scanned.references(), LocalDate.MAX);
        Overlaps overlaps = new Overlaps(only(Ledger.class, drain(plan, scanned, new Repeats())));
        Repeats repeats = new Repeats();
        scanned.traces().stream()
                .filter(trace -> overlaps.paths().contains(trace.path()))
                .flatMap(trace -> overlaps.marks(plan, trace.path(), trace.index(), trace.sweep()).stream())
                .collect(Collectors.groupingBy(Overlaps.Mark::fingerprint))
                .values()
                .forEach(repeats::add);
        List<Partial> partials = drain(plan, scanned, repeats);
        List<Ledger> ledgers = only(Ledger.class, partials);
        Assessed found = new Assessed(AmbientSummary.rows(
                plan,
                Account.all(plan, ledgers).get(0),
                only(ChannelHistory.class, partials).stream()
                        .map(history -> new ChannelResult(plan, history))
                        .toList()));
        assertThat(partials).hasSize(2);
        Assessed.assertValues(found.channel(30), "sweeps", 100, "status", "clear");
        assertThat(Account.inputs(plan, ledgers.get(0), scanned.references())).hasSize(3);
    }

    private static List<Partial> drain(AmbientPlan plan, Assessed.Scanned scanned, Repeats repeats) {
        Reduction reduction = new Reduction(plan, scanned.references(), repeats, Map.of());
        scanned.traces().forEach(trace -> reduction.add(trace.path(), trace.index(), trace.sweep()));
        return reduction.drain();
    }
}
