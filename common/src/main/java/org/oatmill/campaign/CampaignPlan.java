package org.oatmill.campaign;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.oatmill.archive.Match;
import org.oatmill.archive.Measurement;
import org.oatmill.archive.SiteFiles;
import org.oatmill.compliance.SiteVerdict;
import org.oatmill.compliance.Standing;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.table.Row;
import org.oatmill.text.Words;

/**
 * A site's campaigns of one kind, from file names and dates alone.
 *
 * @param campaigns oldest first
 * @param findings what concerns no single campaign, as rows of the findings table
 */
public record CampaignPlan(List<Campaign> campaigns, List<Row> findings) {

    /** Files dated after {@code asOf} are left out. */
    public static CampaignPlan of(SiteFiles site, CampaignMethod method, LocalDate asOf) {
        Map<Boolean, List<Match>> byLateness = site.ofKind(method.name())
                .collect(Collectors.partitioningBy(
                        match -> match.date().filter(asOf::isBefore).isPresent()));
        List<Match> matches = byLateness.getOrDefault(false, List.of());
        List<Match> hidden = site.ignored().stream()
                .filter(match -> match.measurement().kind().equals(method.name()))
                .toList();
        Function<Match, Optional<String>> campaignOf = naming(method, matches, hidden);
        Map<String, List<Match>> members = new TreeMap<>();
        List<Match> homeless = new ArrayList<>();
        for (Match match : matches) {
            Optional<String> name = campaignOf.apply(match);
            if (name.isPresent()) {
                members.computeIfAbsent(name.get(), key -> new ArrayList<>()).add(match);
            } else if (match.role().equals(Measurement.FILES)
                    || match.nameProblem().isPresent()) {
                homeless.add(match);
            }
        }
        // The undated files of a later campaign are late too.
        for (Match late : byLateness.getOrDefault(true, List.of())) {
            campaignOf(late)
                    .ifPresent(name -> members.computeIfPresent(
                            name,
                            (key, files) ->
                                    files.stream().anyMatch(file -> file.date().isPresent()) ? files : null));
        }
        List<Match> companions = matches.stream()
                .filter(match -> !match.role().equals(Measurement.FILES)
                        && match.nameProblem().isEmpty())
                .toList();
        List<Campaign> campaigns = new ArrayList<>();
        members.forEach((name, files) -> {
            Campaign alone = new Campaign(site.site(), method, name, files, List.of());
            List<Match> readings = alone.readings();
            List<Match> paired = companions.stream()
                    .filter(other -> readings.stream().anyMatch(reading -> alone.belong(reading, other)))
                    .toList();
            List<Match> ignored = hidden.stream()
                    .filter(match -> campaignOf.apply(match).equals(Optional.of(name)))
                    .toList();
            campaigns.add(new Campaign(site.site(), method, name, files, paired, ignored));
        });
        // Direct sweeps on their own are a campaign that lacks its readings, unless another campaign uses them.
        List<Match> paired = campaigns.stream()
                .flatMap(campaign -> campaign.companions().stream())
                .toList();
        campaigns.removeIf(campaign -> paired.containsAll(campaign.members()));
        campaigns.sort(Comparator.comparing(campaign -> campaign.lastDate().orElse(LocalDate.MAX)));
        int late = byLateness.getOrDefault(true, List.of()).size();
        List<Row> findings = findings(site.site().id(), method, homeless, late, asOf);
        findings.addAll(Strays.of(site, method, campaigns, asOf));
        return new CampaignPlan(campaigns, findings);
    }

    /** A file that is ignored because it was repeated still shows what its campaign was to cover. */
    private static Function<Match, Optional<String>> naming(
            CampaignMethod method, List<Match> matches, List<Match> ignored) {
        Map<String, String> joining = method.joinsRepeats() ? Repeats.joining(matches, ignored) : Map.of();
        return match -> campaignOf(match).map(name -> joining.getOrDefault(name, name));
    }

    /** The campaign that a file itself names, or its date. */
    static Optional<String> campaignOf(Match match) {
        if (match.role().equals(Measurement.FILES)) {
            return match.value("campaign")
                    .or(() -> match.measurement().captures("campaign")
                            ? Optional.empty()
                            : match.date().map(LocalDate::toString));
        }
        String key = match.measurement().captures("campaign") ? "campaign" : "date";
        return match.measurement().settings().get("campaign").isPresent()
                ? Optional.empty()
                : Optional.ofNullable(match.captures().get(key));
    }

    private static String whyHomeless(Match match) {
        return match.file().isIngested()
                ? match.whyUndated()
                : match.path() + " was " + Words.of(match.file().result().state()) + ": "
                        + match.file().result().message();
    }

    private static List<Row> findings(
            String site, CampaignMethod method, List<Match> homeless, int late, LocalDate asOf) {
        List<Row> findings = new ArrayList<>();
        if (!homeless.isEmpty()) {
            String text = Words.count(homeless.size(), method.title() + " file")
                    + " cannot be placed in a campaign and may belong to the latest; mend the cause, or list the"
                    + " pattern under ignore. "
                    + homeless.get(0).nameProblem().orElseGet(() -> whyHomeless(homeless.get(0)));
            findings.add(Standing.doubt(
                    site,
                    Code.FILE_UNPLACED
                            .flaw(text)
                            .in(homeless.stream().map(Match::path).toList())
                            .as(method.validatesSite() ? Effect.VOIDS : Effect.REMARK),
                    method.name(),
                    null));
        }
        if (late > 0) {
            findings.add(SiteVerdict.laterData(site, asOf, Words.count(late, method.title() + " file")));
        }
        return findings;
    }
}
