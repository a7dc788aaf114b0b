package org.oatmill.jobs.report.fleet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.oatmill.compliance.Verdict;
import org.oatmill.finding.Flaw;
import org.oatmill.jobs.report.site.VerdictSection;
import org.oatmill.table.Row;
import org.oatmill.text.Words;

/**
 * One thing that someone should look into.
 *
 * @param rank its place among the items of its urgency
 * @param site empty if it is not about one site
 * @param flaws the findings behind a verdict; empty for any other topic
 */
record Attention(Urgency urgency, int rank, String topic, String site, List<String> reasons, List<Flaw> flaws) {
    private static final int DUE_DAYS = 90;

    /** The most urgent first. */
    enum Urgency {
        FAIL,
        INCOMPLETE,
        CONCERN,
        RESTRICTED,
        DUE,
        CONDITIONAL_PASS,
        ANOMALY,
        REJECTED_FILES
    }

    private Attention(Urgency urgency, String site, String reason) {
        this(urgency, 0, Words.of(urgency), site, List.of(reason), List.of());
    }

    static List<Attention> of(Fleet fleet) {
        List<Attention> items = new ArrayList<>();
        fleet.members.forEach(member -> addSite(member, items));
        for (Row anomaly : fleet.anomalies) {
            items.add(new Attention(
                    Urgency.ANOMALY,
                    0,
                    anomaly.text("type"),
                    anomaly.text("site"),
                    List.of(anomaly.text("text")),
                    List.of()));
        }
        long outside = fleet.files.outsideSites.count("rejected");
        if (outside > 0) {
            items.add(new Attention(
                    Urgency.REJECTED_FILES, "", Words.count(outside, "file") + " outside any site could not be read"));
        }
        items.sort(Comparator.comparing(Attention::urgency).thenComparingInt(Attention::rank));
        return items;
    }

    private static void addSite(Fleet.Member member, List<Attention> items) {
        Row site = member.site();
        if (member.verdict() != Verdict.PASS) {
            items.add(new Attention(
                    Urgency.valueOf(member.verdict().name()),
                    0,
                    site.text("verdict"),
                    member.id(),
                    site.texts("reasons"),
                    member.flaws()));
        }
        member.concerns()
                .forEach(concern -> items.add(new Attention(
                        Urgency.CONCERN,
                        concern.rank(),
                        concern.topic(),
                        member.id(),
                        concern.sentences(),
                        List.of())));
        if (VerdictSection.isValid(site)) {
            site.date("valid_until")
                    .filter(day -> !day.isAfter(member.asOf().plusDays(DUE_DAYS)))
                    .ifPresent(day ->
                            items.add(new Attention(Urgency.DUE, member.id(), "The validation lapses after " + day)));
            if (member.isConditional()) {
                items.add(new Attention(
                        Urgency.CONDITIONAL_PASS,
                        member.id(),
                        "Some points lie within the guard band of the tolerance"));
            }
        }
        if (site.count("files_rejected") > 0) {
            items.add(new Attention(
                    Urgency.REJECTED_FILES,
                    member.id(),
                    Words.count(site.count("files_rejected"), "file") + " could not be read"));
        }
    }
}
