package org.oatmill.campaign;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oatmill.archive.ArchiveFile;
import org.oatmill.archive.Match;
import org.oatmill.archive.Measurement;
import org.oatmill.archive.Site;
import org.oatmill.archive.SweepSet;
import org.oatmill.compliance.Result;
import org.oatmill.compliance.Verdict;
import org.oatmill.evidence.MeasuredFiles;
import org.oatmill.finding.Code;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/**
 * The files of one kind that were measured together at a site.
 *
 * @param members the files that name this campaign or its date, of any pattern and readable or not
 * @param companions the files of second patterns, such as direct sweeps, that pair with some member
 * @param ignored the files that would be members if site.yaml did not ignore them
 */
public record Campaign(
        Site site, CampaignMethod method, String name, List<Match> members, List<Match> companions, List<Match> ignored)
        implements MeasuredFiles, Serializable {
    private static final int DEFAULT_VALID_MONTHS = 36;

    /** A campaign of which no file is ignored. */
    public Campaign(Site site, CampaignMethod method, String name, List<Match> members, List<Match> companions) {
        this(site, method, name, members, companions, List.of());
    }

    /** Judges the campaign. The first row is that of the campaigns table; then come inputs, points, flaws and scope. */
    @SuppressWarnings("deprecation") // the released way to a kind
    public List<Row> evaluate(SweepSet sweeps) {
        Result result = result(sweeps);
        method.explain(this, new Findings(result));
        return result.rows();
    }

    /** The same without the explanations, which can be costly. */
    public List<Row> judge(SweepSet sweeps) {
        return result(sweeps).rows();
    }

    /** The result itself, for those who need its flaws and scope. */
    @Internal
    @SuppressWarnings("deprecation") // the released way to a kind
    public Result result(SweepSet sweeps) {
        Result result = new Result(site, method.name(), name, "campaigns");
        members.forEach(member -> member.nameProblem()
                .ifPresent(
                        problem -> result.add(Code.FILE_UNPLACED.flaw(problem).in(member.path()))));
        Match first = members.get(0);
        if (readings().isEmpty()) {
            result.add(Code.FILE_MISSING
                    .flaw("found " + first.path() + " but no reading across the site to go with it")
                    .in(first.path()));
        }
        result.guard(() -> method.evaluate(this, sweeps, new Findings(result)));
        if (method.validatesSite()) {
            result.inputs().origins().forEach(result::add);
        }
        if (firstDate().isEmpty()) {
            result.add(Code.FILE_UNPLACED.flaw(first.whyUndated()).in(first.path()));
        }
        List<String> repeats = readings().stream()
                .map(this::sitting)
                .filter(day -> !day.equals(name))
                .distinct()
                .toList();
        if (!repeats.isEmpty()) {
            result.add(Code.NOTE.flaw("The sweeps of " + Words.list(repeats)
                    + " repeat a part of this campaign and have joined it; each day's sweeps must pass on their own"));
        }
        tellIgnored(result, sweeps);
        Row summary = result.summary()
                .set("title", method.title())
                .set("recomputed", readings().stream().noneMatch(Match::isComputed))
                .set("purpose", method.validatesSite() ? method.purpose() : null)
                .set("first_date", firstDate().orElse(null))
                .set("last_date", lastDate().orElse(null))
                .set("valid_until", validUntil().orElse(null));
        if (!summary.has("decision_margin_db")) {
            summary.set("decision_margin_db", summary.get("margin_db"));
        }
        // What fails may be no level, and the levels' margin must not pass for the campaign's.
        if (result.verdict() == Verdict.FAIL && summary.number("decision_margin_db") > 0) {
            summary.set("decision_margin_db", null);
        }
        if (result.verdict() == Verdict.INCOMPLETE) {
            summary.set("statement", null);
        }
        return result;
    }

    /** Files that would have failed the campaign can be left out only for a reason. */
    private void tellIgnored(Result result, SweepSet sweeps) {
        if (ignored.isEmpty()) {
            return;
        }
        List<Match> seconds = ignored.stream()
                .filter(match -> !match.role().equals(Measurement.FILES))
                .toList();
        Campaign whole = new Campaign(
                site,
                method,
                name,
                Stream.concat(members.stream(), ignored.stream()).toList(),
                Stream.concat(companions.stream(), seconds.stream()).toList());
        result.tellIgnored(ignored.stream().map(Match::path).toList(), whole.result(sweeps));
    }

    /** The files whose sweeps the evaluation needs, by path. */
    public Map<String, ArchiveFile> files() {
        Map<String, ArchiveFile> files = new TreeMap<>();
        Stream.of(members, companions, ignored)
                .flatMap(List::stream)
                .forEach(match -> files.put(match.path(), match.file()));
        return files;
    }

    /** For each reading's path, at how many receive heights or offsets its set-up was measured. */
    @Internal
    public Map<String, Integer> scanSteps() {
        Map<String, Integer> steps = new HashMap<>();
        for (List<Match> scan : readings().stream()
                .collect(Collectors.groupingBy(Campaign::setUp))
                .values()) {
            int count = (int) scan.stream().map(Match::captures).distinct().count();
            scan.forEach(reading -> steps.merge(reading.path(), count, Math::min));
        }
        return steps;
    }

    private static List<Object> setUp(Match reading) {
        Map<String, String> captures = new HashMap<>(reading.captures());
        captures.keySet().removeAll(Set.of("rx_height_m", "offset_cm"));
        return List.of(reading.measurement().name(), captures);
    }

    /** The members that a {@code files} pattern matched for certain. */
    @Override
    public List<Match> readings() {
        return members.stream()
                .filter(member -> member.role().equals(Measurement.FILES)
                        && member.nameProblem().isEmpty())
                .toList();
    }

    /** The day on which a file was measured. One that has no date of its own is of a one-day campaign's day. */
    @Override
    public LocalDate dayOf(Match match) {
        return MeasuredFiles.super.dayOf(match);
    }

    @Override
    public List<LocalDate> days() {
        return dates().distinct().sorted().toList();
    }

    public Optional<LocalDate> firstDate() {
        return dates().min(Comparator.naturalOrder());
    }

    public Optional<LocalDate> lastDate() {
        return dates().max(Comparator.naturalOrder());
    }

    /** The last day on which it validates the site. */
    Optional<LocalDate> validUntil() {
        long months =
                (long) site.settings().get("validation").get("valid_months").number(DEFAULT_VALID_MONTHS);
        return firstDate().filter(day -> method.validatesSite()).map(day -> day.plusMonths(months));
    }

    private Stream<LocalDate> dates() {
        return members.stream().flatMap(member -> member.date().stream());
    }

    /** What a reading is judged with: the campaign's name, or the date of a repeat that has joined the campaign. */
    @Internal
    public String sitting(Match reading) {
        return CampaignPlan.campaignOf(reading).orElse(name);
    }

    /** The files of a second pattern that belong with a reading. */
    @Override
    public List<Match> companions(Match reading, String role) {
        return companions.stream()
                .filter(other -> other.role().equals(role) && belong(reading, other))
                .toList();
    }

    /**
     * Files pair on the captures that both have. If those do not fix the campaign and the pattern can match many files,
     * a companion must also be of the campaign's days or, lacking a date, lie in the reading's folder.
     */
    boolean belong(Match reading, Match companion) {
        if (!companion.measurement().name().equals(reading.measurement().name()) || !reading.pairsWith(companion)) {
            return false;
        }
        Set<String> shared = new HashSet<>(reading.captures().keySet());
        shared.retainAll(companion.captures().keySet());
        if (shared.contains("campaign")
                || shared.contains("date")
                || !reading.measurement().isOpen(companion.role(), shared)) {
            return true;
        }
        List<LocalDate> days = members.stream()
                .filter(member -> sitting(member).equals(sitting(reading)))
                .flatMap(member -> member.date().stream())
                .sorted()
                .toList();
        return companion
                .date()
                .filter(day -> !days.isEmpty())
                .map(day -> !day.isBefore(days.get(0)) && !day.isAfter(days.get(days.size() - 1)))
                .orElseGet(() -> companion.isInFolderOf(reading));
    }
}
