package org.oatmill.emission.ambient;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oatmill.archive.Match;
import org.oatmill.archive.SiteFiles;
import org.oatmill.evidence.StreamedEvidence;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.sweep.Polarization;

/** The files that one rule matches, sorted by what can be done with them. */
final class RuleFiles implements Serializable {
    private static final long serialVersionUID = 1L;

    final AmbientRule rule;
    final LocalDate asOf;
    final ArrayList<Match> readable = new ArrayList<>();

    /** Those of which all or a part was lost. */
    final ArrayList<Match> unreadable = new ArrayList<>();

    /** Those with the same bytes as a readable one. */
    final ArrayList<Match> copies = new ArrayList<>();

    /** Why some cannot be used at all, by path. */
    final TreeMap<String, Flaw> flaws = new TreeMap<>();

    final WithheldFiles withheld;

    /** The place of each path in the order in which copies count. */
    private final HashMap<String, Integer> ranks = new HashMap<>();

    /** How many unreadable ones were set aside for being dated after the as-of date. */
    int later;

    private record Dated(Match match, @Nullable LocalDate day) {}

    RuleFiles(AmbientRule rule, SiteFiles site, LocalDate asOf) {
        this.rule = rule;
        this.asOf = asOf;
        Set<String> contents = new HashSet<>();
        // Of several copies, the one that is kept has a sound name and the earliest date in the rule's period.
        List<Dated> matches = site.matches().stream()
                .filter(match -> match.measurement().name().equals(rule.measurement.name()))
                .map(match -> new Dated(
                        match,
                        match.nameProblem().isPresent() ? null : match.date().orElse(null)))
                .sorted(Comparator.<Dated, Boolean>comparing(
                                file -> file.match().nameProblem().isPresent())
                        .thenComparing(file ->
                                file.day() == null || file.day().isBefore(rule.from) ? LocalDate.MAX : file.day())
                        .thenComparing(file -> file.match().path()))
                .toList();

        for (Dated dated : matches) {
            Match match = dated.match();
            LocalDate day = dated.day();
            ranks.put(match.path(), day == null || rule.wants(day) ? ranks.size() : Integer.MAX_VALUE);
            if (!match.file().isIngested()) {
                addLoss(match, day);
            } else if (!contents.add(Objects.requireNonNullElse(match.file().contentSha256(), match.path()))) {
                copies.add(match);
            } else if (match.nameProblem().isPresent()) {
                flaws.put(
                        match.path(),
                        Code.FILE_UNPLACED.flaw(match.nameProblem().orElseThrow()));
            } else {
                readable.add(match);

                if (!match.file().result().losses().isEmpty()) {
                    // A log that began before the rule's days may reach into them.
                    addLoss(
                            match,
                            day != null
                                            && day.isBefore(rule.from)
                                            && match.file().traces() > 1
                                    ? rule.from
                                    : day);
                }
            }
        }
        withheld = new WithheldFiles(rule, site, readable, asOf);
    }

    /** The way to the sweeps of a readable file. */
    StreamedEvidence evidence(Match match) {
        ToIntFunction<String> rank = path -> ranks.getOrDefault(path, Integer.MAX_VALUE);
        return new StreamedEvidence(
                rule.site, match, ranks::containsKey, path -> rank.applyAsInt(path) < rank.applyAsInt(match.path()));
    }

    private void addLoss(Match match, @Nullable LocalDate day) {
        if (day == null || (rule.wants(day) && !day.isAfter(asOf))) {
            unreadable.add(match);
        } else if (rule.wants(day)) {
            later++;
        }
    }

    /** Those of the files that are copies, or that hold some. */
    Set<Polarization> polarizationsOfCopies(List<String> withCopiedSweeps) {
        Set<String> paths = Set.copyOf(withCopiedSweeps);
        return Stream.concat(copies.stream(), readable.stream().filter(match -> paths.contains(match.path())))
                .flatMap(match -> match.value("polarization").stream())
                .map(Polarization::valueOf)
                .collect(Collectors.toSet());
    }
}
