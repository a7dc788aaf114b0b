package org.oatmill.emission.ambient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oatmill.emission.ambient.Assessed.assertValues;
import static org.oatmill.testing.Monitor.PEAK;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oatmill.archive.Match;
import org.oatmill.compliance.Verdict;
import org.oatmill.finding.Code;
import org.oatmill.sweep.Sweep;
import org.oatmill.testing.Lab;
import org.oatmill.testing.Monitor;

/** Files that are copied, saved again, misdated or in the wrong unit earn nothing. */
class MistakesTest extends MonitoredSite {
    private static final double[] MHZ =
            IntStream.range(0, 32).mapToDouble(i -> 30 + i * 0.625).toArray();

    private static double noise(int seed, double mhz) {
        return new SplittableRandom(seed * 100_000L + Math.round(mhz * 1e3)).nextGaussian() - 10;
    }

    private Monitor days(int days, String suffix) {
        IntStream.range(0, days)
                .forEach(day ->
                        monitor.sweep(Monitor.FIRST_DAY.plusDays(day) + suffix, PEAK, mhz -> noise(day, mhz), MHZ));
        return monitor;
    }

    private static String log(int firstDay, int days) {
        StringBuilder log = new StringBuilder();
        for (int day = 0; day < days; day++) {
            log.append(Monitor.FIRST_DAY.plusDays(firstDay + day))
                    .append(", 12:00:00, 30000000, 50000000, 625000.00, 16");
            for (double mhz : MHZ) {
                log.append(String.format(Locale.ROOT, ", %.2f", noise(day, mhz)));
            }
            log.append('\n');
        }
        return log.toString();
    }

    @Test
    void aDaySavedAgainWithFewerDecimalsIsNoTwentiethDay() {
        days(19, "_120000").sweep("2025-04-01_120000", PEAK, mhz -> Math.rint(10 * noise(3, mhz)) / 10, MHZ);
        Assessed found = Assessed.of(monitor).leaves(Verdict.PASS, Code.DUPLICATE, Code.TOO_FEW_BLOCKS);
        assertValues(found.summary(), "sweeps", 19, "last_date", "2025-03-19", "usable_share", 0);
    }

    @Test
    void theTrialOfAFileKnowsTheCopiesInItsOwnRecord() {
        days(1, "_120000").sweep("2025-03-01_130000", PEAK, mhz -> noise(0, mhz), MHZ);
        Assessed.Scanned scanned = Assessed.Scanned.of(lab.folder());
        Match first = scanned.site().ofKind(AmbientKind.NAME).findFirst().orElseThrow();
        Function<String, List<Sweep>> sweeps = path -> scanned.traces().stream()
                .filter(trace -> trace.path().equals(path))
                .map(Assessed.Trace::sweep)
                .toList();
        assertThat(first.twins()).hasSize(1);
        assertThat(AmbientTrial.obstacles(scanned.site(), first, scanned.references(), sweeps))
                .isEmpty();
    }

    @Test
    void aLogThatComesAgainUnderLaterDatesCountsOnce() {
        monitor.usingLogs().lab().write("logs/b.csv", log(0, 18)).write("logs/a.csv", log(40, 17));
        Assessed found = Assessed.of(monitor).leaves(Verdict.PASS, Code.DUPLICATE, Code.TOO_FEW_BLOCKS);
        assertValues(found.summary(), "sweeps", 18, "last_date", "2025-03-18");
        assertThat(Assessed.of(monitor, "2026-01-01", 1).rows())
                .hasToString(found.rows().toString());
    }

    @Test
    void onePolarizationSavedAsTheOtherClearsNothing() {
        lab.edit("{time}", "{polarization}");
        assertValues(Assessed.of(days(30, "_H")).summary(), "usable_share", 1);
        assertValues(
                Assessed.of(days(30, "_V")).leaves(Verdict.PASS, Code.DUPLICATE).summary(), "usable_share", 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 20})
    void theLogOfAnotherSiteIsRefusedUnlessTheSitesShareAMonitor(int sweeps) {
        String site = "site: %s\nmeasurements: [{name: m, kind: ambient, files: '*.csv'}]\n";
        Lab archive = new Lab(lab.folder().resolve("archive"));
        Stream.of("a", "b")
                .forEach(id ->
                        archive.write(id + "/site.yaml", site.formatted(id)).write(id + "/log.csv", log(0, sweeps)));
        Assessed.of(new Monitor(archive)).leaves(Verdict.INCOMPLETE, Code.COPY);
        archive.write("a/site.yaml", site.formatted("a") + "accept: [{code: copy, reason: one mast serves both}]\n");
        assertValues(
                Assessed.of(new Monitor(archive))
                        .leaves(Verdict.PASS, "one mast serves both")
                        .summary(),
                "sweeps",
                sweeps);
    }

    /** A loud 40 dBuV is −67 dBm. Taken as the stated unit, the sweep would pass for an outage. */
    @ParameterizedTest
    @CsvSource({"dBuV, -67", "dBuV/m, -67", "dBm, 45"})
    void aSweepInTheWrongUnitGivesNoPass(String unit, double level) {
        days(30, "_120000").sweep("2025-04-01_120000", PEAK.replace("dBuV", unit), mhz -> level, MHZ);
        Assessed.of(monitor).leaves(Verdict.INCOMPLETE, Code.IMPOSSIBLE_LEVEL);
    }

    @Test
    void anOffsetThatLacksItsUnitGivesNoPass() {
        monitor.usingLogs().lab().write("logs/a.csv", log(0, 30)).edit("offset_db: 0", "offset_db: -107");
        Assessed.of(monitor).leaves(Verdict.INCOMPLETE, Code.IMPOSSIBLE_LEVEL);
        lab.rule("offset_unit: dBm");
        assertValues(Assessed.of(monitor).leaves(Verdict.PASS).summary(), "usable_share", 1);
    }

    @Test
    void anOldSweepUnderANewNameGivesNoPass() {
        days(30, "_120000");
        String path = "ambient/2025-03-05_120000.DAT";
        lab.write(path, lab.read(path).replace("Mode;", "Date;05.Mar 2021;\nMode;"));
        Assessed.of(monitor).leaves(Verdict.INCOMPLETE, Code.OTHER_DAY);
    }

    @Test
    void aTransducerOfUnknownExtentIsAskedAboutWithoutALimitToo() {
        lab.rule("limit: none");
        monitor.sweep("2025-03-01_120000", "Transducer;bicon;\n" + PEAK, mhz -> 5);
        Assessed.of(monitor).leaves(Verdict.PASS, Code.NOT_CLEARED, "state transducer_includes");
    }

    @Test
    void sweepsAreIgnoredOnlyWithAReason() {
        days(25, "_120000");
        lab.write("site.yaml", lab.read("site.yaml") + "ignore: ['ambient/2025-03-1*']\n");
        Assessed.of(monitor).leaves(Verdict.INCOMPLETE, Code.IGNORED_FILE);
        lab.edit("'ambient/2025-03-1*'", "{files: 'ambient/2025-03-1*', reason: building work}");
        Assessed.of(monitor).leaves(Verdict.PASS);
    }

    @ParameterizedTest
    @CsvSource({"2025-02-20, PASS", "2025-03-26, INCOMPLETE", "2099-01-01, PASS"})
    void newerSweepsThatNoRuleMatchesLeaveTheRecordOpen(String day, Verdict verdict) {
        days(25, "_120000").sweep("../Ambient March/" + day + "_120000", PEAK, mhz -> 60 + noise(99, mhz), MHZ);
        lab.rule("until: 2030-01-01");
        Assessed.of(monitor).leaves(verdict);
    }
}
