package org.oatmill.emission.ambient;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oatmill.archive.Match;
import org.oatmill.archive.unpack.PackedNames;
import org.oatmill.emission.ambient.SweepCounts.Count;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Flaw;
import org.oatmill.format.FileState;
import org.oatmill.format.ReadResult;
import org.oatmill.text.Words;

/** The flaws of one rule's files and sweeps. */
final class FileFindings {
    /** What a logger leaves when it is stopped in the middle of a sweep. */
    private static final Pattern ONE_SWEEP_LOST = Pattern.compile("sweep \\d+ is lost");

    private final RuleFiles files;
    private final AmbientRule rule;
    private final SweepCounts counts;
    private final List<Flaw> flaws = new ArrayList<>();

    private FileFindings(RuleFiles files, SweepCounts counts) {
        this.files = files;
        this.rule = files.rule;
        this.counts = counts;
    }

    static List<Flaw> of(RuleFiles files, SweepCounts counts) {
        FileFindings found = new FileFindings(files, counts);
        found.addRule();
        found.addUnusable();
        found.addUnreadable();
        found.flaws.addAll(files.withheld.flaws(counts.lastDay));
        found.addLeftOut();
        found.addRemarks();
        return found.flaws;
    }

    private void addRule() {
        if (!rule.limitProblem.isEmpty()) {
            flaws.add(Code.CERTIFICATE_UNUSABLE.flaw("its limit cannot be used: " + rule.limitProblem));
        }
        if (counts.isScattered()) {
            flaws.add(Code.INPUT_UNCLEAR.flaw(
                    "the sweeps fall into more than " + SweepCounts.MOST_SERIES + " series, such as \""
                            + counts.series.first() + "\" and \"" + counts.series.last()
                            + "\", and were not judged; state trace or pool_traces, or split the rule"));
        }
        if (counts.sweeps(Count.USED) == 0 && !files.readable.isEmpty()) {
            flaws.add(Code.NOTHING_JUDGED.flaw("there is no sweep to judge").as(Effect.LIMITS));
        }
    }

    /** Flaws that differ only in their file and their numbers are told once, by the first file that has them. */
    private void addUnusable() {
        Map<String, List<Flaw>> alike = new LinkedHashMap<>();
        BiConsumer<String, Flaw> add = (path, flaw) -> alike.computeIfAbsent(
                        flaw.code() + " " + flaw.accepted()
                                + flaw.text().replace(path, "").replaceAll("\"[^\"]*\"|\\S*\\d\\S*", ""),
                        sort -> new ArrayList<>())
                .add(flaw.saying(flaw.text().startsWith(path) ? flaw.text() : path + ": " + flaw.text())
                        .in(path));
        files.flaws.forEach(add);
        counts.files.forEach((path, file) -> file.flaw().ifPresent(flaw -> add.accept(path, flaw)));
        for (List<Flaw> same : alike.values()) {
            Flaw first = same.get(0);
            String sweeps = "sweeps in " + Words.count(same.size(), "file");
            flaws.add(first.in(same.stream().map(flaw -> flaw.files().get(0)).toList())
                    .saying(
                            first.effect() == Effect.VOIDS
                                    ? sweeps + " cannot be used, and may hide a blocked channel. " + first.text()
                                            + ". Mend that, or leave the sweeps out"
                                            + " with from, until, or ignore and a reason"
                                    : sweeps + " were used in spite of a doubt. " + first.text()));
        }
    }

    private void addUnreadable() {
        // A logbook or a picture under a wide pattern hides nothing. A skipped file that is named like the sweeps may.
        Set<String> extensions =
                files.readable.stream().map(FileFindings::extension).collect(Collectors.toSet());
        Map<Boolean, List<Match>> byHiding = files.unreadable.stream().collect(Collectors.partitioningBy(match -> {
            ReadResult read = match.file().result();
            return match.file().isIngested()
                    ? read.losses().size() > 1
                            || !ONE_SWEEP_LOST.matcher(read.losses().get(0)).find()
                    : read.state() == FileState.REJECTED
                            || extensions.isEmpty()
                            || extensions.contains(extension(match));
        }));
        long whole = files.readable.stream()
                .filter(match -> match.file().result().losses().isEmpty())
                .count();
        byHiding.forEach((hiding, some) -> {
            if (!some.isEmpty()) {
                Match first = some.get(0);
                boolean voids = hiding && (whole == 0 || some.size() > rule.maxUnreadableShare * (whole + some.size()));
                flaws.add(Code.FILE_UNREADABLE
                        .flaw(some.size() + " of " + Words.count(whole + files.unreadable.size(), "file")
                                + " could not be read whole. "
                                + first.path() + " was "
                                + Words.of(first.file().result().state()) + ": "
                                + first.file().result().message()
                                + (voids ? ". Mend the files, or list them under ignore with a reason" : ""))
                        .in(some.stream().map(Match::path).toList())
                        .as(voids ? Effect.VOIDS : hiding ? Effect.LIMITS : Effect.REMARK));
            }
        });
    }

    private static String extension(Match match) {
        return PackedNames.uncompressed(match.path())
                .toLowerCase(Locale.ROOT)
                .replaceFirst("(?s).*/", "")
                .replaceFirst("(?s).*\\.|.*", "");
    }

    private void addLeftOut() {
        List<String> copies = files.copies.stream().map(Match::path).toList();
        add(Code.DUPLICATE, copies.size(), "file", "left out for having the same bytes as another", copies);
        add(Code.DUPLICATE, Count.COPY, "left out for repeating the levels of another");
        add(Code.OUTAGE, Count.OUTAGE, "left out as an outage, in which the whole receiving chain dropped or jumped");
        add(Code.NOTE, Count.EMPTY, "had no level");
        add(Code.NOTE, Count.UNWANTED, "left out by from, until or band_mhz");
        if (!rule.keepOutages.isEmpty()) {
            flaws.add(Code.OUTAGE
                    .flaw("drops and jumps of the receiving chain were not looked for")
                    .acceptedFor(rule.keepOutages));
        }
        List<String> later = Stream.of(
                        Words.count(counts.sweeps(Count.LATER), "sweep"), Words.count(files.later, "unreadable file"))
                .filter(part -> !part.startsWith("0 "))
                .toList();
        if (!later.isEmpty()) {
            flaws.add(
                    Code.LATER_DATA.flaw("left out as dated after " + files.asOf + ": " + String.join(" and ", later)));
        }
    }

    private void addRemarks() {
        add(
                Code.NOTE,
                Count.IN_CLOCK_CHANGE,
                "fell in an hour that the clock repeats or skips; a repeated time was"
                        + " taken as the earlier one, and a skipped one as an hour later");
        if (rule.leavesPathOpen) {
            add(
                    Code.NOTE,
                    Count.FIELD_STRENGTH,
                    "gave a field strength already, so antenna and path were not applied;"
                            + " if the instrument allowed for the antenna alone, state transducer_includes: antenna");
        }
    }

    private void add(Code code, Count count, String what) {
        add(code, counts.sweeps(count), "sweep", what, counts.paths(count));
    }

    private void add(Code code, long count, String noun, String what, List<String> paths) {
        if (count > 0) {
            flaws.add(code.flaw(Words.count(count, noun) + " " + what + ": " + Words.list(paths))
                    .in(paths));
        }
    }
}
