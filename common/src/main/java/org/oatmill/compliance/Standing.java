package org.oatmill.compliance;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Placement;
import org.oatmill.finding.Scope;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/**
 * What a site's campaigns for one purpose prove on a day. The site's verdict, product tests and comparisons all ask it.
 *
 * <p>The latest campaign decides, and methods with the same purpose are alternatives. But a failure stands until a
 * complete campaign has measured the same scope again, and so does, until it lapses, what a campaign left open.
 */
@Internal
public final class Standing {
    /** The purpose of a campaign that validates a site for tests of products up to 1 GHz. */
    public static final String EMISSIONS_TO_1_GHZ = "emission tests up to 1 GHz";

    public static final String EMISSIONS_ABOVE_1_GHZ = "emission tests above 1 GHz";

    /** In place of a kind, for files that may hold a campaign of any. */
    static final String ANY_KIND = "any";

    /** Two campaigns that lie this close, and of which each lacks what the other has, were probably meant as one. */
    private static final int SPLIT_DAYS = 14;

    private final String purpose;
    private final List<JudgedCampaign> campaigns;

    private final Collection<Row> rows;

    private Standing(String purpose, List<JudgedCampaign> campaigns, Collection<Row> rows) {
        this.rows = rows;
        this.purpose = purpose;
        this.campaigns = campaigns;
    }

    /**
     * Takes one site's rows of the tables campaigns, scopes, bands and findings, and those of {@link
     * SuspectCertificates}.
     */
    public static Standing of(Collection<Row> rows, String purpose) {
        return new Standing(
                purpose,
                JudgedCampaign.all(rows).stream()
                        .filter(campaign -> campaign.purpose().equals(purpose))
                        .toList(),
                rows);
    }

    /**
     * A row of the findings table for a flaw of the site that casts doubt on its campaigns of a kind.
     *
     * @param since the first day for which it does; null for all
     */
    public static Row doubt(String site, Flaw flaw, String kind, @Nullable LocalDate since) {
        return SiteVerdict.finding(site, flaw).set("kind", kind).set("last_date", since);
    }

    /** Whether a row is such a {@link #doubt}, and voids. */
    public static boolean isDoubt(Row row) {
        return row.table().name().equals("findings")
                && row.has("kind")
                && row.text("effect").equals(Words.of(Effect.VOIDS));
    }

    /** Of campaigns of one kind, those that no other began after. One without a date might be the latest. */
    public static <T> List<T> latest(
            List<T> campaigns, Function<T, Optional<LocalDate>> firstDay, Function<T, Optional<LocalDate>> lastDay) {
        LocalDate lastStart = campaigns.stream()
                .flatMap(campaign -> firstDay.apply(campaign).stream())
                .max(Comparator.naturalOrder())
                .orElse(LocalDate.MIN);
        return campaigns.stream()
                .filter(campaign ->
                        lastDay.apply(campaign).filter(lastStart::isAfter).isEmpty())
                .toList();
    }

    /** The flaw of a row of the table campaigns that is no longer valid on a day. */
    public static Optional<Flaw> lapse(Row row, LocalDate day) {
        JudgedCampaign campaign = JudgedCampaign.all(List.of(row)).get(0);
        return campaign.lapsedBy(day)
                .map(last -> Code.LAPSED.flaw(campaign.name() + " lapsed on " + last + "; validate the site again"));
    }

    /** Whether the last valid day in a row of the table campaigns or sites lies before a day. */
    public static boolean hasLapsed(Row row, LocalDate day) {
        return row.date("valid_until").filter(day::isAfter).isPresent();
    }

    /**
     * Whether all of a scope, such as that of a product test, was validated on a day. Every campaign bears on an empty
     * need, and if none of them states a distance, the distance cannot be demanded.
     */
    public Proof proves(Scope need, LocalDate day) {
        Scope needed = comparable(need);
        List<JudgedCampaign> known = endedBy(day);
        List<Flaw> flaws = new ArrayList<>();
        List<JudgedCampaign> deciding =
                deciding(known.stream().filter(one -> one.concerns(needed)).toList(), needed, day, flaws);
        Scope excluded =
                Scope.union(deciding.stream().map(JudgedCampaign::excluded)).within(need.isEmpty() ? need : needed);
        Scope lacking =
                Scope.union(deciding.stream().map(JudgedCampaign::attempted)).lacks(need.isEmpty() ? need : needed);
        if (known.isEmpty()) {
            flaws.add(Code.NOT_VALIDATED.flaw("no campaign had validated the site for " + purpose + " by " + day));
        } else if (!lacking.isEmpty()) {
            flaws.add(Code.NOT_COVERED
                    .flaw("the validation does not cover " + lacking)
                    .at(lacking.bands()));
        }
        rows.stream()
                .filter(row -> isDoubt(row)
                        && !SuspectCertificates.isSuspicion(row)
                        && row.date("last_date").filter(day::isBefore).isEmpty())
                .filter(row -> row.text("kind").equals(ANY_KIND)
                        || campaigns.stream()
                                .anyMatch(one -> one.row().text("kind").equals(row.text("kind"))))
                .forEach(row -> flaws.add(Flaw.of(row)));
        if (!excluded.isEmpty()) {
            flaws.add(
                    Code.NOT_COVERED.flaw("the validation excludes " + excluded).at(excluded.bands()));
        }
        return proof(deciding, flaws);
    }

    /**
     * What the site itself has proved on a day. Each campaign has demanded its own coverage.
     *
     * @param used the scope to which site.yaml confines the site; {@link Scope#ALL} if it states none
     */
    Proof ofSite(Scope used, LocalDate day) {
        List<Flaw> flaws = new ArrayList<>();
        List<JudgedCampaign> known = endedBy(day);
        List<JudgedCampaign> deciding = deciding(known, used, day, flaws);
        for (JudgedCampaign campaign : deciding) {
            if (campaign.is(Verdict.PASS)
                    && campaign.lapsedBy(day).isEmpty()
                    && !campaign.excluded().isEmpty()) {
                flaws.add(Code.SCOPE_RESTRICTED
                        .flaw(campaign.name() + " does not validate " + campaign.excluded())
                        .at(campaign.excluded().bands()));
            }
            known.forEach(earlier -> split(earlier, campaign).ifPresent(flaws::add));
        }
        if (used.equals(Scope.ALL)) {
            droppedDistances(known, deciding, day).ifPresent(flaws::add);
        }
        return proof(deciding, flaws);
    }

    /** The campaign with which a site that had passed on a day went on to fail, if it did so at its next attempt. */
    public Optional<Row> nextFailure(Scope need, LocalDate day) {
        Scope needed = comparable(need);
        // An incomplete campaign shows nothing: it starts and ends no doubt.
        List<JudgedCampaign> decided = campaigns.stream()
                .filter(one -> one.concerns(needed) && !one.is(Verdict.INCOMPLETE))
                .toList();
        List<JudgedCampaign> before =
                deciding(new Standing(purpose, decided, rows).endedBy(day), needed, day, new ArrayList<>());
        return decided.stream()
                .filter(one -> one.end().isAfter(day))
                .min(Comparator.comparing(JudgedCampaign::end).thenComparing(one -> one.is(Verdict.PASS)))
                .filter(one -> one.is(Verdict.FAIL)
                        && !before.isEmpty()
                        && before.stream().allMatch(old -> old.is(Verdict.PASS)))
                .map(JudgedCampaign::row);
    }

    private Scope comparable(Scope need) {
        if (need.isEmpty()) {
            return Scope.ALL;
        }
        return distancesM(campaigns.stream()).isEmpty() ? need.moved(place -> place.atDistance(Double.NaN)) : need;
    }

    private Proof proof(List<JudgedCampaign> deciding, List<Flaw> flaws) {
        SuspectCertificates suspects = new SuspectCertificates(rows);
        for (JudgedCampaign campaign : deciding) {
            flaws.addAll(suspects.of(
                    campaign,
                    rows.stream()
                            .filter(row -> row.table().name().equals("bands")
                                    && JudgedCampaign.key(row).equals(JudgedCampaign.key(campaign.row())))
                            .toList()));
        }
        return new Proof(deciding.stream().map(JudgedCampaign::row).toList(), flaws);
    }

    private List<JudgedCampaign> endedBy(LocalDate day) {
        return campaigns.stream()
                .filter(one -> !one.row().has("last_date") || !one.end().isAfter(day))
                .toList();
    }

    private static List<JudgedCampaign> deciding(
            List<JudgedCampaign> known, Scope needed, LocalDate day, List<Flaw> flaws) {
        List<JudgedCampaign> deciding = new ArrayList<>();
        for (JudgedCampaign campaign : known) {
            List<JudgedCampaign> later =
                    known.stream().filter(other -> other.follows(campaign)).toList();
            // An incomplete campaign shows nothing: it lifts no failure and renews no pass.
            List<JudgedCampaign> complete = later.stream()
                    .filter(other -> !other.is(Verdict.INCOMPLETE))
                    .toList();
            boolean replaced = later.stream().anyMatch(campaign::isOfKindOf) || isSuperseded(campaign, complete, day);
            if (!replaced || stands(campaign, complete, needed, day, flaws)) {
                deciding.add(campaign);
            }
            if (!replaced || (complete.isEmpty() && campaign.is(Verdict.PASS))) {
                lapse(campaign.row(), day).ifPresent(flaws::add);
            }
        }
        return deciding;
    }

    /** Another method takes the place of a campaign that it covers, unless that is itself a valid pass. */
    private static boolean isSuperseded(JudgedCampaign campaign, List<JudgedCampaign> complete, LocalDate day) {
        Scope attempted = Scope.union(campaign.attempted().placements().stream()
                .map(placement ->
                        Scope.of(placement, campaign.attempted().at(placement).bands())));
        return !complete.isEmpty()
                && (!campaign.is(Verdict.PASS) || campaign.lapsedBy(day).isPresent())
                && Scope.union(complete.stream().map(JudgedCampaign::attempted))
                        .lacks(attempted)
                        .isEmpty();
    }

    /** Whether a replaced campaign still decides, because what it failed or left open was not measured again. */
    private static boolean stands(
            JudgedCampaign campaign, List<JudgedCampaign> complete, Scope needed, LocalDate day, List<Flaw> flaws) {
        Scope decided = Scope.union(complete.stream().map(JudgedCampaign::decided));
        if (campaign.is(Verdict.FAIL)) {
            Scope left = decided.lacks(campaign.failure());
            boolean stands = (complete.isEmpty() && left.isEmpty())
                    || !left.touching(needed.overAllBands()).isEmpty();
            if (stands || !left.isEmpty()) {
                flaws.add(Code.FAILURE_STANDS
                        .flaw(campaign.name() + " failed" + (left.isEmpty() ? "" : " at " + left)
                                + ", and no complete campaign has measured that again in steps as fine"
                                + (stands ? "" : "; that lies outside what is needed"))
                        .at(left.bands())
                        .as(stands ? Effect.FAILS : Effect.LIMITS));
            }
            if (stands) {
                return true;
            }
        }
        Scope open = decided.and(Scope.union(complete.stream().map(JudgedCampaign::attempted)))
                .lacks(campaign.open())
                .touching(needed.overAllBands());
        if (!complete.isEmpty() && !open.isEmpty() && campaign.lapsedBy(day).isEmpty()) {
            flaws.add(Code.DOUBT_STANDS
                    .flaw(campaign.name() + " could not judge " + open + ", and no later campaign has measured that")
                    .at(open.bands()));
        }
        return false;
    }

    private static Optional<Flaw> split(JudgedCampaign earlier, JudgedCampaign latest) {
        Scope there = latest.open().less(earlier.decided().lacks(latest.open()));
        if (!latest.follows(earlier)
                || !latest.isOfKindOf(earlier)
                || !earlier.is(Verdict.INCOMPLETE)
                || latest.start().isAfter(earlier.end().plusDays(SPLIT_DAYS))
                || there.isEmpty()) {
            return Optional.empty();
        }
        long days = ChronoUnit.DAYS.between(earlier.end(), latest.start());
        return Optional.of(Code.SPLIT_CAMPAIGN.flaw(latest.name() + " lacks " + there + ", which is in the campaign "
                + earlier.row().text("campaign") + " of " + (days == 1 ? "the previous day" : days + " days before")
                + "; if they are one campaign, join them with {campaign}"));
    }

    /** A site is validated for a distance, and one that is still valid does not go out of use without a word. */
    private static Optional<Flaw> droppedDistances(
            List<JudgedCampaign> known, List<JudgedCampaign> deciding, LocalDate day) {
        Set<Double> dropped =
                distancesM(known.stream().filter(one -> one.lapsedBy(day).isEmpty()));
        Set<Double> kept = distancesM(deciding.stream());
        dropped.removeAll(kept);
        return dropped.isEmpty() || kept.isEmpty()
                ? Optional.empty()
                : Optional.of(Code.SCOPE_DROPPED.flaw(
                        deciding.get(deciding.size() - 1).name() + " lacks the distance of "
                                + Words.list(dropped.stream().map(Words::number).toList())
                                + " m, which an earlier campaign has; join them with {campaign}, or list the"
                                + " distances that the site needs in validation.distances_m"));
    }

    private static Set<Double> distancesM(Stream<JudgedCampaign> campaigns) {
        return campaigns
                .flatMap(campaign -> campaign.attempted().placements().stream())
                .map(Placement::distanceM)
                .filter(distanceM -> !distanceM.isNaN())
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
