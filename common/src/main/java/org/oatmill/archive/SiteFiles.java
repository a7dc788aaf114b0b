package org.oatmill.archive;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oatmill.archive.unpack.Unpacker;
import org.oatmill.format.FileState;
import org.oatmill.text.Internal;

/**
 * A site's files sorted by its rules.
 *
 * @param files every file in the site's folder
 * @param matches what the patterns match, by path; a file can serve several measurements
 * @param references the certificates and tables that were found, by the path that names them
 * @param unmatched measurement files, readable or not, that no rule mentions and site.yaml does not ignore
 * @param hidden the paths of files that a rule would use if site.yaml did not ignore them
 * @param ignored what the patterns match among those
 */
public record SiteFiles(
        Site site,
        List<ArchiveFile> files,
        List<Match> matches,
        Map<String, ArchiveFile> references,
        List<ArchiveFile> unmatched,
        List<String> hidden,
        List<Match> ignored) {
    /** The same without the matches of the hidden files. */
    public SiteFiles(
            Site site,
            List<ArchiveFile> files,
            List<Match> matches,
            Map<String, ArchiveFile> references,
            List<ArchiveFile> unmatched,
            List<String> hidden) {
        this(site, files, matches, references, unmatched, hidden, List.of());
    }

    private static final String HOUSEKEEPING =
            "(?i)(.*/)?(\\._[^/]*|~\\$[^/]*|\\.DS_Store|Thumbs\\.db|desktop\\.ini|[^/]*\\.ya?ml)";

    public static SiteFiles of(Site site, Inventory inventory) {
        Map<String, ArchiveFile> references = new TreeMap<>();
        site.references().forEach(path -> inventory.find(path).ifPresent(file -> references.put(path, file)));
        Set<String> referenced = new HashSet<>();
        references.values().forEach(file -> referenced.add(file.path()));

        List<Match> matches = new ArrayList<>();
        List<ArchiveFile> unmatched = new ArrayList<>();
        List<Match> ignored = new ArrayList<>();
        for (ArchiveFile file : inventory.of(site)) {
            if (referenced.contains(file.path())
                    || isHousekeeping(file)
                    || !site.problems().isEmpty()) {
                continue;
            }
            List<Match> found = match(site, file);
            if (site.allowances().whyIgnored(file.path()).isPresent()) {
                ignored.addAll(found);
                continue;
            }
            matches.addAll(found);
            if (found.isEmpty() && file.result().state() != FileState.SKIPPED) {
                unmatched.add(file);
            }
        }
        addTwins(matches, inventory);
        List<String> hidden = ignored.stream().map(Match::path).distinct().toList();
        return new SiteFiles(site, inventory.of(site), matches, references, unmatched, hidden, ignored);
    }

    /** A copy that no rule takes, such as a backup, is no twin. */
    private static void addTwins(List<Match> matches, Inventory inventory) {
        Map<String, List<Match>> readings = new HashMap<>();
        for (Match match : matches) {
            if (match.role().equals(Measurement.FILES)) {
                inventory
                        .twins(match.file())
                        .forEach((twin, owner) -> readings.computeIfAbsent(
                                        twin.path(),
                                        path -> match(owner, twin).stream()
                                                .filter(other ->
                                                        other.nameProblem().isEmpty()
                                                                && owner.allowances()
                                                                        .whyIgnored(path)
                                                                        .isEmpty())
                                                .toList())
                                .forEach(match::addTwin));
            }
        }
    }

    /** Files that a wide pattern meets but that nobody means by it: whole containers, and what systems leave behind. */
    private static boolean isHousekeeping(ArchiveFile file) {
        return (file.isIngested()
                        && file.traces() == 0
                        && file.result().losses().isEmpty())
                || file.result().equals(Unpacker.REPLACED)
                || (file.result().state() == FileState.SKIPPED && file.path().matches(HOUSEKEEPING));
    }

    private static List<Match> match(Site site, ArchiveFile file) {
        List<String> names =
                Inventory.aliases(file.path().substring(site.folder().length()));
        List<Match> sure = new ArrayList<>();
        List<Match> doubtful = new ArrayList<>();
        for (Measurement measurement : site.measurements()) {
            List<Match> found = new ArrayList<>();
            measurement
                    .patterns()
                    .forEach((role, pattern) -> captures(pattern, names, site).stream()
                            .flatMap(ofName -> Columns.each(measurement.settings(), ofName))
                            .forEach(captured -> found.add(new Match(site, measurement, role, file, captured))));
            List<Match> readable = found.stream()
                    .filter(match -> match.nameProblem().isEmpty())
                    .toList();
            // A file that a second pattern names, such as a direct sweep, is not also one of "files".
            boolean companion =
                    readable.stream().anyMatch(match -> !match.role().equals(Measurement.FILES));
            readable.stream()
                    .filter(match -> !companion || !match.role().equals(Measurement.FILES))
                    .forEach(sure::add);
            found.stream().findFirst().ifPresent(doubtful::add);
        }
        return sure.isEmpty() && file.result().state() != FileState.SKIPPED
                ? doubtful
                : new Periods(site.dateOrder()).select(sure);
    }

    private static Optional<FilePattern.Captures> captures(FilePattern pattern, List<String> names, Site site) {
        Optional<FilePattern.Captures> doubtful = Optional.empty();
        for (int i = names.size() - 1; i >= 0; i--) {
            Optional<FilePattern.Captures> found = pattern.match(names.get(i), site.dateOrder());
            if (found.isPresent() && found.get().problem() == null) {
                return found;
            }
            doubtful = doubtful.isPresent() ? doubtful : found;
        }
        return doubtful;
    }

    /**
     * What could not be opened and may hold measurements: the files under a storage fault, and the unreadable folders,
     * links and packed files below which some pattern would look.
     */
    public List<ArchiveFile> obstructions() {
        Stream<ArchiveFile> faulted = Stream.of(
                        unmatched.stream(), matches.stream().map(Match::file), references.values().stream())
                .flatMap(some -> some.filter(file -> StorageFault.isIn(file.result())));
        return Stream.concat(faulted, unmatched.stream().filter(file -> file.mayHideFiles() && isLookedInto(file)))
                .distinct()
                .toList();
    }

    /** The obstructions that site.yaml ignores without giving a reason. */
    @Internal
    public List<ArchiveFile> ignoredObstructions() {
        return files.stream()
                .filter(file -> file.mayHideFiles()
                        && site.allowances()
                                .whyIgnored(file.path())
                                .filter(String::isEmpty)
                                .isPresent()
                        && isLookedInto(file))
                .toList();
    }

    /** The files, of any state, that no rule matches, that are no copies of such files, and that no reason covers. */
    @Internal
    public List<ArchiveFile> unaccounted() {
        Set<String> known = new HashSet<>(hidden);
        Stream.concat(matches.stream().map(Match::file), references.values().stream())
                .forEach(file ->
                        Collections.addAll(known, file.path(), file.isIngested() ? file.contentSha256() : file.path()));
        known.remove(null);
        return files.stream()
                .filter(file ->
                        !known.contains(file.path()) && !known.contains(file.contentSha256()) && !isHousekeeping(file))
                .filter(file ->
                        site.allowances().whyIgnored(file.path()).orElse("").isEmpty())
                .toList();
    }

    private boolean isLookedInto(ArchiveFile file) {
        List<String> folders =
                Inventory.aliases(file.path().substring(site.folder().length()) + "/");
        return site.measurements().stream()
                .filter(Measurement::concernsSite)
                .flatMap(rule -> rule.patterns().values().stream())
                .anyMatch(pattern -> folders.stream()
                        .anyMatch(folder -> folder.isEmpty() || pattern.looksBelow(folder, site.dateOrder())));
    }

    /** The files that lie between the periods of rules which select their sweeps by day themselves. */
    @Internal
    public List<String> betweenPeriods() {
        Periods periods = new Periods(site.dateOrder());
        return matches.stream()
                .filter(match -> match.measurement().selectsSweepsByDay())
                .collect(Collectors.groupingBy(Match::path, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(periods::liesBetween)
                .map(same -> same.get(0).path())
                .toList();
    }

    /** The matches of the measurements of one kind. */
    public Stream<Match> ofKind(String kind) {
        return matches.stream().filter(match -> match.measurement().kind().equals(kind));
    }
}
