package org.oatmill.compliance;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.oatmill.archive.Measurement;
import org.oatmill.archive.SiteFiles;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/**
 * Files that decided a site's verdict in the last run and are gone, so that an older pass would decide in their place.
 */
@Internal
public final class Vanished {
    private final SiteFiles site;
    private final List<JudgedCampaign> now;
    private final Set<String> present = new HashSet<>();

    private Vanished(SiteFiles site, Collection<Row> now) {
        this.site = site;
        this.now = JudgedCampaign.all(now);
        site.files().forEach(file -> present.add(file.path()));
        // A file that was moved is still there only if a rule finds it.
        site.matches()
                .forEach(match -> Collections.addAll(
                        present, match.file().sha256(), match.file().contentSha256()));
    }

    public static boolean isFinding(Row row) {
        return row.table().name().equals("findings") && row.text("code").equals(Words.of(Code.VANISHED));
    }

    /**
     * Rows of the findings table. One stays from run to run until its files are back or a later campaign has begun.
     *
     * @param before the site's rows of the tables campaigns and findings in the last run
     * @param inputsBefore its rows of the table inputs then; asked for only if a campaign is gone or has stopped
     * failing
     * @param now its rows of the table campaigns in this run
     */
    public static List<Row> findings(
            SiteFiles site, Collection<Row> before, Supplier<List<Row>> inputsBefore, Collection<Row> now) {
        Vanished vanished = new Vanished(site, now);
        List<Row> findings = new ArrayList<>(before.stream()
                .filter(row -> isFinding(row)
                        && !vanished.isReplaced(row)
                        && row.texts("files").stream().anyMatch(vanished::isGone))
                .toList());
        for (JudgedCampaign campaign : JudgedCampaign.all(before)) {
            // A failure that still stood is not replaced by the later campaigns that the last run knew.
            Row newest = before.stream()
                    .filter(row -> row.table().equals(campaign.row().table())
                            && row.text("kind").equals(campaign.row().text("kind"))
                            && row.has("last_date"))
                    .max(Comparator.comparing(row -> row.text("last_date")))
                    .orElse(campaign.row());
            if (campaign.row().flag("current") && !vanished.isReplaced(newest) && vanished.mayHaveLost(campaign)) {
                List<String> gone = inputsBefore.get().stream()
                        .filter(input -> JudgedCampaign.key(input).equals(JudgedCampaign.key(campaign.row()))
                                && input.text("role").equals(Measurement.FILES))
                        .filter(input ->
                                vanished.isGone(input.text("path")) && !vanished.present.contains(input.text("sha256")))
                        .map(input -> input.text("path"))
                        .toList();
                if (!gone.isEmpty()) {
                    Flaw flaw = Code.VANISHED.flaw(campaign.name() + ", whose verdict was "
                            + campaign.row().text("verdict")
                            + ", has vanished in whole or in part since an earlier run: " + Words.list(gone));
                    findings.add(Standing.doubt(
                            site.site().id(),
                            flaw.in(gone),
                            newest.text("kind"),
                            newest.date("last_date").orElse(null)));
                }
            }
        }
        return findings;
    }

    private boolean mayHaveLost(JudgedCampaign campaign) {
        return ofKind(campaign.row())
                .noneMatch(other ->
                        other.end().equals(campaign.end()) && (other.is(Verdict.FAIL) || !campaign.is(Verdict.FAIL)));
    }

    private boolean isReplaced(Row row) {
        return ofKind(row)
                .anyMatch(other -> other.start().isAfter(row.date("last_date").orElse(LocalDate.MIN)));
    }

    private Stream<JudgedCampaign> ofKind(Row row) {
        return now.stream().filter(other -> other.row().text("kind").equals(row.text("kind")));
    }

    private boolean isGone(String path) {
        return !present.contains(path)
                && site.site().allowances().whyIgnored(path).orElse("").isEmpty();
    }
}
