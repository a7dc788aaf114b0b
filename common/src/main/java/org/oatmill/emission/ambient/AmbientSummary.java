package org.oatmill.emission.ambient;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.oatmill.compliance.SiteVerdict;
import org.oatmill.emission.ambient.SweepCounts.Count;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/** Sums up one rule: its row of ambient_summary, and the flaws from which the site's verdict is made. */
public final class AmbientSummary {
    private AmbientSummary() {}

    /** The rule's rows of the findings table and of all its own tables but ambient_blocks, in a fixed order. */
    @Internal
    public static List<Row> of(AmbientPlan plan, SweepCounts counts, Iterable<ChannelResult> channels) {
        RuleFiles files = plan.files(counts.key().rule());
        AmbientRule rule = files.rule;
        List<ChannelResult> results = new ArrayList<>();
        channels.forEach(results::add);
        results.sort(Comparator.<ChannelResult, String>comparing(result -> result.key.series())
                .thenComparingLong(result -> result.key.channel()));
        Spectrum spectrum = new Spectrum(rule, results, files.polarizationsOfCopies(counts.paths(Count.COPY)));
        Row summary = describe(rule, counts);
        spectrum.describe(summary);
        QuietHours.describe(results, summary);
        Backtest.sumUp(
                results.stream()
                        .map(result -> result.backtest)
                        .filter(Objects::nonNull)
                        .toList(),
                summary);

        List<Flaw> flaws = new ArrayList<>(FileFindings.of(files, counts));
        if (spectrum.unmeasuredShare() >= 0.01 && !results.isEmpty()) {
            flaws.add(Code.NOT_CLEARED.flaw(Words.number(100 * spectrum.unmeasuredShare(), 0) + " % of " + spectrum.band
                    + " was not measured, and does not count as usable;"
                    + " check band_mhz, and that channel_mhz is no less than the sweeps' step"));
        }
        flaws.addAll(ChannelFindings.of(rule, results, spectrum));
        List<String> series =
                results.stream().map(result -> result.key.series()).distinct().toList();
        if (series.size() > 1) {
            flaws.add(Code.NOTE.flaw("the sweeps differ, and were judged as " + series.size() + " series: "
                    + Words.list(series.stream().map(name -> '"' + name + '"').toList())));
        }
        flaws.replaceAll(flaw -> flaw.saying("Ambient measurement " + rule.measurement.name() + ": " + flaw.text()));

        List<Row> rows = new ArrayList<>();
        flaws.forEach(flaw -> rows.add(SiteVerdict.finding(rule.site.id(), flaw)));
        rows.add(summary.set("series", series)
                .set("notes", flaws.stream().map(Flaw::text).toList()));
        results.forEach(result -> rows.addAll(result.rows));
        rows.addAll(Outage.rows(rule, counts));
        return rows;
    }

    /**
     * The rule's rows of the tables ambient, ambient_plots, ambient_summary and findings, in a fixed order.
     *
     * @deprecated use {@link #of}
     */
    @Deprecated
    public static List<Row> rows(AmbientPlan plan, Account account, Iterable<ChannelResult> channels) {
        return of(plan, account.counts, channels);
    }

    private static Row describe(AmbientRule rule, SweepCounts counts) {
        Row summary = rule.row("ambient_summary")
                .set("headroom_db", rule.headroomDb)
                .set("channel_hz", rule.channels.widthHz())
                .set("block", rule.blockLength)
                .set("return_blocks", rule.tail.returnPeriod())
                .set("method", rule.usesPeaks ? "peaks_over_threshold" : "block_maxima")
                .set("files", counts.paths(Count.USED).size())
                .set("sweeps", counts.sweeps(Count.USED))
                .set("outage_sweeps", counts.sweeps(Count.OUTAGE));
        if (rule.limit != null) {
            summary.set("limit_name", rule.limit.name()).set("limit_origin", rule.limit.origin());
        }
        if (counts.sweeps(Count.USED) > 0) {
            summary.set("first_date", LocalDate.ofEpochDay(counts.firstDay))
                    .set("last_date", LocalDate.ofEpochDay(counts.lastDay));
        }
        return summary;
    }
}
