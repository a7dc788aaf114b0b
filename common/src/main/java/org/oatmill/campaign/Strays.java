package org.oatmill.campaign;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oatmill.archive.ArchiveFile;
import org.oatmill.archive.Fingerprint;
import org.oatmill.archive.Match;
import org.oatmill.archive.Measurement;
import org.oatmill.archive.PathDate;
import org.oatmill.archive.SiteFiles;
import org.oatmill.compliance.Standing;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Flaw;
import org.oatmill.text.Words;

/** Files that no rule takes, or that {@code ignore} hides, and that may be a later campaign than the latest. */
final class Strays {
    private Strays() {}

    /** The flaws of a site whose campaigns of one kind are these. */
    static List<Flaw> of(SiteFiles site, CampaignMethod method, List<Campaign> campaigns, LocalDate asOf) {
        List<Campaign> latest = Standing.latest(campaigns, Campaign::firstDate, Campaign::lastDate);
        LocalDate last = latest.stream()
                .flatMap(campaign -> campaign.lastDate().stream())
                .max(Comparator.naturalOrder())
                .orElse(null);
        if (last == null || !method.validatesSite()) {
            return List.of();
        }
        Set<Object> looks = campaigns.stream()
                .flatMap(campaign -> campaign.readings().stream())
                .flatMap(match -> looks(match.file()))
                .collect(Collectors.toSet());
        List<ArchiveFile> alike = site.unmatched().stream()
                .filter(file -> looks(file).anyMatch(looks::contains))
                .toList();
        Function<Predicate<PathDate>, List<String>> dated = when -> alike.stream()
                .filter(file ->
                        when.test(PathDate.of(file, site.site()).orElse(new PathDate(LocalDate.MIN, LocalDate.MAX))))
                .map(ArchiveFile::path)
                .toList();
        String name =
                method.title() + " campaign " + latest.get(latest.size() - 1).name();
        String unmatched = "No rule matches files that are like those of the " + name;
        List<Flaw> flaws = new ArrayList<>();
        add(
                flaws,
                Code.UNMATCHED_FILES.flaw(unmatched + ", and newer"),
                dated.apply(date -> date.first().isAfter(last) && !date.first().isAfter(asOf)));
        add(
                flaws,
                Code.UNMATCHED_FILES.flaw(unmatched + ", and may be as new").as(Effect.LIMITS),
                dated.apply(date -> !date.first().isAfter(last) && !date.last().isBefore(last)));
        add(
                flaws,
                Code.LATER_DATA.flaw(unmatched + ", and are dated after " + asOf),
                dated.apply(date -> date.first().isAfter(asOf)));
        List<String> hidden = site.ignored().stream()
                .filter(match -> match.measurement().kind().equals(method.name())
                        && match.nameProblem().isEmpty()
                        && match.file().isIngested())
                .filter(match -> match.role().equals(Measurement.FILES)
                        && match.date()
                                .filter(day -> day.isAfter(last) && !day.isAfter(asOf))
                                .isPresent())
                .map(Match::path)
                .filter(path ->
                        site.site().allowances().whyIgnored(path).orElse("").isEmpty())
                .toList();
        add(
                flaws,
                Code.IGNORED_FILE
                        .flaw("The key ignore hides, without a reason, sweeps that are newer than the " + name)
                        .as(Effect.VOIDS),
                hidden);
        return flaws;
    }

    private static void add(List<Flaw> flaws, Flaw flaw, List<String> paths) {
        if (!paths.isEmpty()) {
            flaws.add(flaw.saying(flaw.text() + ": " + Words.list(paths)).in(paths));
        }
    }

    /** Files look alike if they have the same name but for its numbers, or the same format and frequencies. */
    private static Stream<Object> looks(ArchiveFile file) {
        String name = file.path()
                .substring(file.path().lastIndexOf('/') + 1)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\d+", "0");
        Fingerprint print = file.fingerprint();
        return print == null
                ? Stream.of(name)
                : Stream.of(name, List.of(String.valueOf(file.result().format()), print.grid()));
    }
}
