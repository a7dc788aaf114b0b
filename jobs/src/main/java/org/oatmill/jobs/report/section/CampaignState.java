package org.oatmill.jobs.report.section;

import java.time.LocalDate;
import org.oatmill.compliance.Standing;
import org.oatmill.jobs.report.page.Cell;
import org.oatmill.jobs.report.page.Figures;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;

/** A page's words for what {@link Standing} has found a campaign to count for on the as-of date. */
@Internal
public enum CampaignState {
    CURRENT,
    /** It would decide, but is too old. A failure does not lapse. */
    LAPSED,
    SUPERSEDED,
    /** Of a kind on which no site's verdict rests. */
    INFORMATIVE;

    public static CampaignState of(Row campaign, LocalDate asOf) {
        if (!campaign.has("current")) {
            return INFORMATIVE;
        }
        return !campaign.flag("current")
                ? SUPERSEDED
                : Standing.hasLapsed(campaign, asOf)
                                && !campaign.text("verdict").equals("fail")
                        ? LAPSED
                        : CURRENT;
    }

    public boolean isLatest() {
        return this == CURRENT || this == LAPSED;
    }

    /** A campaign's verdict; in grey and in the past tense unless it still holds. */
    public Cell verdict(Row campaign) {
        String verdict = campaign.text("verdict");
        String word = campaign.text("statement").equals("conditional_" + verdict) ? "conditional_" + verdict : verdict;
        return this == CURRENT || this == INFORMATIVE
                ? Cell.badge(word)
                : Cell.of("Was: " + Figures.words(word)).styled("badge past");
    }

    /** To follow a campaign's name wherever its results are drawn. */
    public String suffix() {
        return this == LAPSED ? " (lapsed)" : this == SUPERSEDED ? " (superseded)" : "";
    }
}
