package org.oatmill.compliance;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.oatmill.finding.Scope;
import org.oatmill.finding.Showing;
import org.oatmill.table.Row;
import org.oatmill.text.Words;

/** A campaign as it was stored: its row of the campaigns table, and what it says about which scope. */
record JudgedCampaign(Row row, Scope judged, Scope failed, Scope excluded, Scope open) {
    /** The campaigns among rows of the tables campaigns and scopes, in their order. */
    static List<JudgedCampaign> all(Collection<Row> rows) {
        Map<String, List<Row>> scopes = rows.stream()
                .filter(row -> row.table().name().equals(Showing.TABLE))
                .collect(Collectors.groupingBy(JudgedCampaign::key));
        return rows.stream()
                .filter(row -> row.table().name().equals("campaigns"))
                .map(row -> {
                    List<Row> own = scopes.getOrDefault(key(row), List.of());
                    return new JudgedCampaign(
                            row,
                            Showing.JUDGED.in(own),
                            Showing.FAILED.in(own),
                            Showing.EXCLUDED.in(own),
                            Showing.OPEN.in(own));
                })
                .toList();
    }

    static String key(Row row) {
        return row.text("kind") + " " + row.text("campaign");
    }

    /** The name in a sentence, such as "NSA campaign 2026-03-10". */
    String name() {
        return Words.capitalized(row.text(row.has("title") ? "title" : "kind")) + " campaign " + row.text("campaign");
    }

    String purpose() {
        return row.text(row.has("purpose") ? "purpose" : "kind");
    }

    boolean isOfKindOf(JudgedCampaign other) {
        return row.text("kind").equals(other.row.text("kind"));
    }

    boolean is(Verdict verdict) {
        return Verdict.of(row.text("verdict")) == verdict;
    }

    /** One without a date might be the latest. */
    LocalDate end() {
        return row.date("last_date").orElse(LocalDate.MAX);
    }

    LocalDate start() {
        return row.date("first_date").orElse(LocalDate.MIN);
    }

    /** Only a campaign that began after another had ended can take its place. */
    boolean follows(JudgedCampaign earlier) {
        return start().isAfter(earlier.end());
    }

    Optional<LocalDate> lapsedBy(LocalDate day) {
        return row.date("valid_until").filter(last -> Standing.hasLapsed(row, day));
    }

    /** What it decided, one way or the other. */
    Scope decided() {
        return judged.less(open);
    }

    /** All that it was about. */
    Scope attempted() {
        return judged.and(open).and(excluded);
    }

    /** A failure that names no place is one of all that was judged. */
    Scope failure() {
        return failed.isEmpty() ? judged : failed;
    }

    /** Whether it was made where a need lies. One that shows nothing might have been made anywhere. */
    boolean concerns(Scope needed) {
        return attempted().isEmpty()
                || !attempted().touching(needed.overAllBands()).isEmpty();
    }
}
