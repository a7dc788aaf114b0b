package org.oatmill.jobs.survey;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.oatmill.archive.ArchiveFile;
import org.oatmill.archive.FileTree;
import org.oatmill.archive.Inventory;
import org.oatmill.archive.Match;
import org.oatmill.archive.Measurement;
import org.oatmill.archive.Site;
import org.oatmill.archive.SiteFiles;
import org.oatmill.archive.SweepSet;
import org.oatmill.compliance.SiteVerdict;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Flaw;
import org.oatmill.format.ReadLimits;
import org.oatmill.jobs.kind.KindCheck;
import org.oatmill.jobs.kind.KindView;
import org.oatmill.jobs.kind.Kinds;
import org.oatmill.jobs.report.section.Judgements.Found;
import org.oatmill.table.Row;
import org.oatmill.text.InputException;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/**
 * Tries the rules of some sites: what each matches, what none matches, and what each campaign lacks. Each kind says
 * which files it must read for that.
 */
public final class Check {
    private static final int LISTED_FILES = 20;
    /** Files that no rule matches are read only to tell measurements from notes, which is not worth much time. */
    private static final long UNMATCHED_BYTES_PER_SITE = 64 << 20;

    private static final long OPENING_BYTES = 64 << 10;
    private static final List<KindCheck> KINDS =
            Kinds.views().stream().map(KindView::check).toList();

    private final Survey survey;
    private final Inventory inventory;
    private final CheckReport report = new CheckReport();

    /** The details of the site that is being described. */
    private final List<String> lines = new ArrayList<>();

    private Check(Survey survey, List<Site> allSites) {
        this.survey = survey;
        this.inventory = new Inventory(survey.files(), allSites);
    }

    /** The findings for the chosen sites, as lines of text. */
    public static List<String> run(
            FileTree tree, List<FileTree.Entry> entries, List<Site> all, List<Site> chosen, ReadLimits limits) {
        return report(tree, entries, all, chosen, limits).lines();
    }

    /** The same as text and as data. */
    @Internal
    public static CheckReport report(
            FileTree tree, List<FileTree.Entry> entries, List<Site> all, List<Site> chosen, ReadLimits limits) {
        Inventory byName = new Inventory(
                entries.stream().map(entry -> Survey.unread(entry.path())).toList(), all);
        Map<String, Long> sizes = new HashMap<>();
        entries.forEach(entry -> sizes.put(entry.path(), entry.sizeBytes()));
        Set<String> read = new HashSet<>();
        List<Site> involved = withPeers(chosen, all);
        for (Site site : involved) {
            SiteFiles files = SiteFiles.of(site, byName);
            needed(files).forEach(read::add);
            KINDS.forEach(kind ->
                    kind.samples(files, path -> sizes.getOrDefault(path, 0L)).forEach(read::add));
            long bytes = 0;
            for (ArchiveFile file : files.unmatched()) {
                long cost = sizes.getOrDefault(file.path(), 0L) + OPENING_BYTES;
                if (bytes + cost <= UNMATCHED_BYTES_PER_SITE) {
                    bytes += cost;
                    read.add(file.path());
                }
            }
        }
        Survey survey = new Survey(
                tree,
                entries,
                limits,
                entry -> read.contains(entry.path()) || entry.path().matches("(?is).*\\.ya?ml"),
                path -> read.contains(path) || isNeeded(path, involved));
        Check check = new Check(survey, all);
        chosen.forEach(site -> check.describe(SiteFiles.of(site, check.inventory)));
        Set<String> folders = new HashSet<>(all.stream().map(Site::folder).toList());
        Set<String> referenced = new HashSet<>(
                all.stream().flatMap(site -> site.references().stream()).toList());
        if (chosen.size() == all.size()) {
            List<ArchiveFile> outside = survey.files().stream()
                    .filter(file -> Inventory.siteFolder(file.path(), folders).isEmpty()
                            && !referenced.contains(file.path())
                            && file.isIngested())
                    .toList();
            check.list("Outside every site: ", outside, "");
            check.report.addOutside(outside, check.lines);
        }
        return check.report;
    }

    /** Some sites, and those whose files they need. */
    private static List<Site> withPeers(List<Site> chosen, List<Site> all) {
        Set<String> ids = new HashSet<>();
        chosen.forEach(site -> {
            ids.add(site.id());
            KINDS.forEach(kind -> ids.addAll(kind.peers(site, all)));
        });
        return all.stream().filter(site -> ids.contains(site.id())).toList();
    }

    private static Stream<String> needed(SiteFiles site) {
        return Stream.concat(
                site.references().values().stream().map(ArchiveFile::path),
                KINDS.stream().flatMap(kind -> kind.needed(site)).map(Match::path));
    }

    /** For a member of a packed folder, whose name was not known beforehand. */
    private static boolean isNeeded(String path, List<Site> sites) {
        return sites.stream()
                .anyMatch(site -> needed(SiteFiles.of(site, new Inventory(List.of(Survey.unread(path)), List.of(site))))
                        .findAny()
                        .isPresent());
    }

    private void describe(SiteFiles files) {
        Site site = files.site();

        if (!site.problems().isEmpty()) {
            lines.add("  Not checked: " + Words.count(site.problems().size(), "mistake") + " in its configuration");
        }
        KindCheck.Trial trial = new KindCheck.Trial(files, inventory, survey::sweeps, new ConcurrentLinkedQueue<>());
        SweepSet references = trial.sweepSet(Map.of());
        for (Measurement rule : site.measurements()) {
            lines.add("  Rule " + rule.name() + " (" + rule.kind() + ")");
            rule.roles().forEach(role -> describe(files, rule, role));
            Kinds.views().stream()
                    .filter(view -> view.kind().name().equals(rule.kind()))
                    .forEach(view -> view.check().describe(trial, rule).forEach(line -> lines.add("    " + line)));
        }
        for (String path : site.references()) {
            try {
                references.file(path);
            } catch (InputException e) {
                lines.add("  A table cannot be used: " + e.getMessage());
            }
        }
        KINDS.forEach(kind -> kind.describe(trial).forEach(line -> lines.add("  " + line)));
        List<Row> findings = SiteVerdict.fileFindings(files);
        findings.removeIf(finding -> Flaw.of(finding).code() == Code.UNMATCHED_FILES);
        trial.lines(findings).forEach(line -> lines.add("  " + line));
        list("  No rule matches ", files.unmatched(), "  ");
        List<String> unmatched =
                files.unmatched().stream().map(ArchiveFile::path).toList();
        if (!unmatched.isEmpty()) {
            String text = "no rule matches " + Words.count(unmatched.size(), "file") + ", such as " + unmatched.get(0);
            trial.findings()
                    .add(new Found(
                            "",
                            "",
                            Code.UNMATCHED_FILES.flaw(text).in(unmatched).as(Effect.LIMITS)));
        }
        site.problems()
                .forEach(problem -> trial.findings()
                        .add(new Found(
                                "",
                                "",
                                Code.CONFIGURATION.flaw(problem.toString()).toDo("Correct this line."))));
        report.addSite(files, trial.findings(), lines);
        lines.clear();
    }

    private void describe(SiteFiles files, Measurement rule, String role) {
        List<Match> matches = files.matches().stream()
                .filter(match ->
                        match.measurement().equals(rule) && match.role().equals(role))
                .toList();
        List<String> doubts =
                matches.stream().flatMap(match -> match.nameProblem().stream()).toList();
        lines.add("    " + role + ": \"" + rule.settings().get(role).text() + "\" matches "
                + Words.count(matches.size() - doubts.size(), "file"));
        matches.stream()
                .filter(match -> match.nameProblem().isEmpty())
                .findFirst()
                .ifPresent(match -> lines.add("      such as " + match.path()
                        + (match.captures().isEmpty() ? "" : " " + new TreeMap<>(match.captures()))));
        doubts.stream().limit(LISTED_FILES).forEach(doubt -> lines.add("      but not " + doubt));
        if (doubts.size() > LISTED_FILES) {
            lines.add("      nor " + (doubts.size() - LISTED_FILES) + " more");
        }
    }

    private void list(String heading, List<ArchiveFile> files, String indent) {
        if (!files.isEmpty()) {
            lines.add(heading + Words.count(files.size(), "file") + ":");
        }
        files.stream()
                .limit(LISTED_FILES)
                .forEach(file -> lines.add(indent + "  " + file.path()
                        + (file.isIngested()
                                ? ""
                                : " (" + Words.of(file.result().state()) + ": "
                                        + file.result().message() + ")")));
        if (files.size() > LISTED_FILES) {
            lines.add(indent + "  and " + (files.size() - LISTED_FILES) + " more");
        }
    }
}
