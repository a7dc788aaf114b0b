package org.oatmill.campaign;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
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
import org.oatmill.table.Row;
import org.oatmill.text.Words;

/** Files that no campaign has, or that lie in the wrong one, and that may be a later campaign than the latest. */
final class Strays {
    /** A cable check or a direct sweep has a reading's frequencies too, but not its level. */
    private static final double LIKE_LEVEL_DB = 12;
    /** A header that lies further from the date in its file's name shows a mistyped date. */
    private static final int NAMING_DAYS = 31;

    private final SiteFiles site;
    private final String kind;
    private final List<Match> readings;
    private final List<Match> latest;
    private final LocalDate last;
    private final LocalDate asOf;
    private final String name;
    private final List<Row> findings = new ArrayList<>();

    private Strays(SiteFiles site, List<Campaign> campaigns, List<Campaign> latest, LocalDate last, LocalDate asOf) {
        Campaign newest = latest.get(latest.size() - 1);
        this.site = site;
        this.kind = newest.method().name();
        this.readings = campaigns.stream()
                .flatMap(campaign -> campaign.readings().stream())
                .toList();
        this.latest = latest.stream()
                .flatMap(campaign -> campaign.readings().stream())
                .toList();
        this.last = last;
        this.asOf = asOf;
        this.name = newest.method().title() + " campaign " + newest.name();
    }

    /** Rows of the findings table, for a site whose campaigns of one kind are these. */
    static List<Row> of(SiteFiles site, CampaignMethod method, List<Campaign> campaigns, LocalDate asOf) {
        List<Campaign> latest = Standing.latest(campaigns, Campaign::firstDate, Campaign::lastDate);
        Optional<LocalDate> last = latest.stream()
                .flatMap(campaign -> campaign.lastDate().stream())
                .max(Comparator.naturalOrder());
        if (last.isEmpty() || !method.validatesSite()) {
            return List.of();
        }
        Strays strays = new Strays(site, campaigns, latest, last.get(), asOf);
        strays.findUnmatched();
        strays.findIgnored(campaigns);
        strays.findMisdated();
        return strays.findings;
    }

    private void findUnmatched() {
        Set<String> names =
                readings.stream().flatMap(match -> names(match.file())).collect(Collectors.toSet());
        Map<List<Long>, DoubleSummaryStatistics> levels = readings.stream()
                .flatMap(match -> Stream.ofNullable(match.file().fingerprint()))
                .collect(Collectors.groupingBy(Fingerprint::grid, Collectors.summarizingDouble(Fingerprint::meanDb)));
        List<ArchiveFile> alike = site.unaccounted().stream()
                .filter(file -> names(file).limit(file.isIngested() ? 2 : 1).anyMatch(names::contains)
                        || hasLikeLevels(file, levels))
                .toList();
        String unmatched = "No rule takes files that are like those of the " + name;
        add(Code.UNMATCHED_FILES.flaw(unmatched + ", and newer"), dated(alike, this::isNewer));
        add(
                Code.UNMATCHED_FILES.flaw(unmatched + ", and may be as new").as(Effect.LIMITS),
                dated(alike, date -> !date.first().isAfter(last) && !date.last().isBefore(last)));
        add(
                Code.LATER_DATA.flaw(unmatched + ", and are dated after " + asOf),
                dated(alike, date -> date.first().isAfter(asOf)));
    }

    /** Its name but for the numbers, with its extension and without. */
    private static Stream<String> names(ArchiveFile file) {
        return Stream.of(file.nameShape(), StringUtils.substringBeforeLast(file.nameShape(), "."));
    }

    private static boolean hasLikeLevels(ArchiveFile file, Map<List<Long>, DoubleSummaryStatistics> levels) {
        Fingerprint print = file.fingerprint();
        DoubleSummaryStatistics like = print == null ? null : levels.get(print.grid());
        return print != null
                && like != null
                && print.meanDb() > like.getMin() - LIKE_LEVEL_DB
                && print.meanDb() < like.getMax() + LIKE_LEVEL_DB;
    }

    /** What is ignored within a campaign is tried with it. One that is ignored whole may have failed anywhere. */
    private void findIgnored(List<Campaign> campaigns) {
        Set<Match> tried = campaigns.stream()
                .flatMap(campaign -> campaign.ignored().stream())
                .collect(Collectors.toSet());
        Set<List<Optional<String>>> measured =
                latest.stream().map(Strays::placement).collect(Collectors.toSet());
        Stream<ArchiveFile> sweeps = site.ignored().stream()
                .filter(match -> match.measurement().kind().equals(kind)
                        && match.role().equals(Measurement.FILES)
                        && !tried.contains(match))
                .filter(match -> match.nameProblem().isEmpty() && match.file().isIngested())
                .filter(match -> match.date()
                        .filter(day ->
                                !day.isAfter(asOf) && (day.isAfter(last) || !measured.contains(placement(match))))
                        .isPresent())
                .map(Match::file)
                .filter(file -> site.site()
                        .allowances()
                        .whyIgnored(file.path())
                        .orElse("")
                        .isEmpty());
        add(
                Code.IGNORED_FILE
                        .flaw("The key ignore hides, without a reason, files that the " + name + " does not replace")
                        .as(Effect.VOIDS),
                Stream.concat(sweeps, dated(site.ignoredObstructions(), this::isNewer).stream())
                        .toList());
    }

    private static List<Optional<String>> placement(Match match) {
        return Stream.of("polarization", "position", "distance_m", "tx_height_m")
                .map(match::value)
                .toList();
    }

    /** A mistyped year puts the newest campaign before an older one, or after the as-of date. */
    private void findMisdated() {
        Function<Match, Optional<LocalDate>> written =
                match -> match.file().writtenDay(site.site().dateOrder());
        LocalDate newest = latest.stream()
                .flatMap(match -> written.apply(match).stream())
                .filter(last::isBefore)
                .max(Comparator.naturalOrder())
                .orElse(last);
        add(
                Code.OTHER_DAY.flaw(
                        "By their headers, though not by their names, some files are newer than the " + name),
                site.ofKind(kind)
                        .filter(match -> match.role().equals(Measurement.FILES)
                                && !match.measurement().settings().get("date").isPresent())
                        .filter(match -> written.apply(match)
                                .filter(own -> own.isAfter(newest.plusDays(1)) && !own.isAfter(asOf))
                                .flatMap(own -> match.date()
                                        .filter(day -> Math.abs(ChronoUnit.DAYS.between(own, day)) > NAMING_DAYS))
                                .isPresent())
                        .map(Match::file)
                        .toList());
    }

    private boolean isNewer(PathDate date) {
        return date.first().isAfter(last) && !date.first().isAfter(asOf);
    }

    private List<ArchiveFile> dated(List<ArchiveFile> files, Predicate<PathDate> when) {
        return files.stream().filter(file -> when.test(dateOf(file))).toList();
    }

    private PathDate dateOf(ArchiveFile file) {
        return PathDate.of(file, site.site()).orElse(new PathDate(LocalDate.MIN, LocalDate.MAX));
    }

    private void add(Flaw sort, List<ArchiveFile> files) {
        List<String> paths = files.stream().map(ArchiveFile::path).distinct().toList();
        if (!paths.isEmpty()) {
            Flaw flaw = site.site()
                    .allowances()
                    .applyTo(sort.saying(sort.text() + ": " + Words.list(paths)).in(paths));
            LocalDate since = files.stream()
                    .map(file -> dateOf(file).first())
                    .min(Comparator.naturalOrder())
                    .orElseThrow();
            findings.add(Standing.doubt(site.site().id(), flaw, kind, since.equals(LocalDate.MIN) ? null : since));
        }
    }
}
