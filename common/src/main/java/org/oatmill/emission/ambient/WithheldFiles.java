package org.oatmill.emission.ambient;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oatmill.archive.ArchiveFile;
import org.oatmill.archive.Fingerprint;
import org.oatmill.archive.Match;
import org.oatmill.archive.PathDate;
import org.oatmill.archive.SiteFiles;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Flaw;
import org.oatmill.text.Words;

/** Sweeps of a rule's days that its record lacks, although nobody has said why. They may be the loud ones. */
final class WithheldFiles implements Serializable {
    private static final long serialVersionUID = 1L;

    private final ArrayList<String> ignored = new ArrayList<>();
    private final TreeMap<String, LocalDate> unmatched = new TreeMap<>();

    WithheldFiles(AmbientRule rule, SiteFiles site, List<Match> record, LocalDate asOf) {
        if (site.ignored().isEmpty() && site.unmatched().isEmpty()) {
            return;
        }
        Set<String> contents =
                record.stream().map(match -> match.file().contentSha256()).collect(Collectors.toSet());
        Predicate<ArchiveFile> hasOwnSweeps = file -> file.isIngested() && !contents.contains(file.contentSha256());
        Predicate<LocalDate> counts = day -> rule.wants(day) && !day.isAfter(asOf);
        site.ignored().stream()
                .filter(match -> match.measurement().name().equals(rule.measurement.name())
                        && match.nameProblem().isEmpty()
                        && hasOwnSweeps.test(match.file())
                        && match.date().map(counts::test).orElse(true))
                .map(Match::path)
                .filter(path ->
                        site.site().allowances().whyIgnored(path).orElse("").isEmpty())
                .forEach(ignored::add);
        Set<Object> looks =
                record.stream().flatMap(match -> looks(match.file())).collect(Collectors.toSet());
        site.unmatched().stream()
                .filter(file -> hasOwnSweeps.test(file) && looks(file).anyMatch(looks::contains))
                .forEach(file -> PathDate.of(file, site.site())
                        .map(PathDate::first)
                        .filter(counts)
                        .ifPresent(day -> unmatched.put(file.path(), day)));
    }

    /** The name without its numbers, and the format with the frequencies. */
    private static Stream<Object> looks(ArchiveFile file) {
        return Stream.concat(
                Stream.of(file.nameShape()),
                Stream.ofNullable(file.fingerprint())
                        .map(Fingerprint::grid)
                        .map(grid -> List.of(String.valueOf(file.result().format()), grid)));
    }

    /** For a record whose last sweep is of this day, counted from 1970. */
    List<Flaw> flaws(long lastDay) {
        List<String> newer = unmatched.entrySet().stream()
                .filter(file -> file.getValue().toEpochDay() > lastDay)
                .map(Map.Entry::getKey)
                .toList();
        return Stream.of(
                        Code.IGNORED_FILE
                                .flaw("the key ignore hides sweeps without a"
                                        + " reason, and they may show a blocked channel")
                                .in(ignored),
                        Code.UNMATCHED_FILES
                                .flaw("no rule matches files that are like those of the record, and newer")
                                .in(newer))
                .filter(flaw -> !flaw.files().isEmpty())
                .map(flaw -> flaw.as(Effect.VOIDS).saying(flaw.text() + ": " + Words.list(flaw.files())))
                .toList();
    }
}
