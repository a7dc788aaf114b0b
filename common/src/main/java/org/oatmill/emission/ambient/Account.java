package org.oatmill.emission.ambient;

import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oatmill.archive.Inputs;
import org.oatmill.archive.Match;
import org.oatmill.archive.SweepSet;
import org.oatmill.archive.unpack.PackedNames;
import org.oatmill.compliance.SiteVerdict;
import org.oatmill.compliance.Verdict;
import org.oatmill.emission.LimitLines;
import org.oatmill.emission.ambient.Ledger.Fate;
import org.oatmill.format.FileState;
import org.oatmill.table.Row;
import org.oatmill.text.Words;

/** What became of one rule's files and sweeps, in rows and sentences. */
public final class Account implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final double UNREADABLE_SHARE = 0.2;

    /** The start of the rule's row of ambient_summary. */
    final Row summary;

    final ArrayList<Row> findings = new ArrayList<>();

    private final int number;
    private final String site;
    private final String title;

    private Account(AmbientRule rule) {
        number = rule.number();
        site = rule.site().id();
        title = "Ambient measurement " + rule.measurement().name() + ": ";
        summary = rule.row("ambient_summary");
    }

    /** One account for each rule of the plan. A rule without sweeps needs no ledger. */
    public static List<Account> all(AmbientPlan plan, Collection<Ledger> ledgers) {
        Map<Integer, Ledger> byRule = new HashMap<>();
        ledgers.forEach(ledger -> byRule.put(ledger.key().rule(), ledger));
        return IntStream.range(0, plan.rules())
                .mapToObj(rule -> of(plan.files(rule), byRule.getOrDefault(rule, new Ledger(rule)), plan.asOf()))
                .toList();
    }

    /** The rows of the inputs table for one rule: its sweeps, certificates, constants and limit table. */
    public static List<Row> inputs(AmbientPlan plan, Ledger ledger, SweepSet references) {
        RuleFiles files = plan.files(ledger.key().rule());
        Inputs inputs = files.rule().inputs();
        List<Match> used = files.readable().stream()
                .filter(match -> ledger.of(match.path()).sweeps(Fate.USED) > 0)
                .toList();
        used.forEach(inputs::add);
        if (!used.isEmpty() && files.limitProblem().isEmpty()) {
            LimitLines.tableOf(files.rule().get("limit"))
                    .ifPresent(path -> inputs.add(used.get(0), "limit", references.file(path)));
        }
        return Stream.concat(ledger.certificates.values().stream(), inputs.rows().stream())
                .toList();
    }

    /** The number of its rule in the plan. */
    public int rule() {
        return number;
    }

    private static Account of(RuleFiles files, Ledger ledger, LocalDate asOf) {
        Account account = new Account(files.rule());
        if (!files.limitProblem().isEmpty()) {
            account.incomplete("its limit cannot be used: " + files.limitProblem());
        }
        if (ledger.isScattered()) {
            account.incomplete("the sweeps fall into more than " + Ledger.MOST_SERIES + " series, such as \""
                    + ledger.series.first() + "\" and \"" + ledger.series.last()
                    + "\", and were not judged; state trace or pool_traces, or split the rule");
        }
        account.addUnusable(files, ledger);
        account.addUnreadable(files, ledger);
        account.addNotes(files, ledger);
        long later = sweeps(ledger, Fate.LATER);
        if (later + files.later() > 0) {
            String what = Stream.of(
                            later > 0 ? Words.count(later, "sweep") : "",
                            files.later() > 0 ? Words.count(files.later(), "unreadable file") : "")
                    .filter(part -> !part.isEmpty())
                    .collect(Collectors.joining(" and "));
            account.findings.add(SiteVerdict.laterData(
                    account.site,
                    asOf,
                    what + " of the ambient measurement "
                            + files.rule().measurement().name()));
        }
        account.summary.set("files", paths(ledger, Fate.USED).size()).set("sweeps", sweeps(ledger, Fate.USED));
        ZoneId zone = files.rule().site().zone();
        ledger.files.values().stream()
                .flatMap(entry -> entry.spans.values().stream())
                .reduce(Ledger.Span::hull)
                .ifPresent(span -> account.summary
                        .set("first_date", LocalDate.ofInstant(Instant.ofEpochMilli(span.firstMs()), zone))
                        .set("last_date", LocalDate.ofInstant(Instant.ofEpochMilli(span.lastMs()), zone)));
        return account;
    }

    private static long sweeps(Ledger ledger, Fate fate) {
        return ledger.files.values().stream()
                .mapToLong(entry -> entry.sweeps(fate))
                .sum();
    }

    private static List<String> paths(Ledger ledger, Fate fate) {
        return ledger.files.entrySet().stream()
                .filter(file -> file.getValue().sweeps(fate) > 0)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Causes that differ only in their file and their numbers are told once, by the first file that has them. */
    private void addUnusable(RuleFiles files, Ledger ledger) {
        Map<String, List<String>> causes = new LinkedHashMap<>();
        BiConsumer<String, String> add = (path, cause) -> causes.computeIfAbsent(
                        cause.replace(path, "").replaceAll("\"[^\"]*\"|\\d{4}-\\d\\d-\\d\\d", ""),
                        kind -> new ArrayList<>())
                .add(cause.startsWith(path) ? cause : path + ": " + cause);
        files.doubtful()
                .forEach(match -> add.accept(match.path(), match.nameProblem().orElseThrow()));
        ledger.files.forEach((path, entry) -> entry.whyUnusable().ifPresent(cause -> add.accept(path, cause)));
        causes.values()
                .forEach(ofKind -> incomplete("sweeps in " + Words.count(ofKind.size(), "file")
                        + " cannot be used, and may hide a blocked channel. " + ofKind.get(0)
                        + ". Mend that, or leave the sweeps out with ignore, from or until"));
    }

    private void addUnreadable(RuleFiles files, Ledger ledger) {
        List<Match> unreadable = files.unreadable();
        if (unreadable.isEmpty()) {
            return;
        }
        long read = ledger.files.values().stream()
                .filter(entry -> entry.sweeps(Fate.USED) + entry.sweeps(Fate.UNUSABLE) > 0)
                .count();
        // A logbook or a picture under a wide pattern hides nothing. A skipped file that is named like the sweeps may.
        Set<String> extensions =
                files.readable().stream().map(Account::extension).collect(Collectors.toSet());
        List<Match> lost = unreadable.stream()
                .filter(match ->
                        match.file().result().state() == FileState.REJECTED || extensions.contains(extension(match)))
                .toList();
        Match first = (lost.isEmpty() ? unreadable : lost).get(0);
        String text = unreadable.size() + " of " + Words.count(read + unreadable.size(), "file")
                + " could not be read. " + first.path() + " was "
                + Words.of(first.file().result().state()) + ": "
                + first.file().result().message();
        if (files.readable().isEmpty()
                || lost.size()
                        > files.rule().get("max_unreadable_share").number(UNREADABLE_SHARE) * (read + lost.size())) {
            incomplete(text + ". Mend the files, or list them under ignore");
        } else {
            note(text);
        }
    }

    private static String extension(Match match) {
        return PackedNames.uncompressed(match.path())
                .toLowerCase(Locale.ROOT)
                .replaceFirst("(?s).*/", "")
                .replaceFirst("(?s).*\\.|.*", "");
    }

    private void addNotes(RuleFiles files, Ledger ledger) {
        List<String> damaged = files.readable().stream()
                .filter(match -> !match.file().result().losses().isEmpty())
                .map(Match::path)
                .toList();
        note(damaged.size(), "file", "could be read only in part", damaged);
        note(files.copies().size(), "file", "left out for having the same bytes as another", files.copies());
        note(
                sweeps(ledger, Fate.REPEATED),
                "sweep",
                "left out for being in another log too",
                paths(ledger, Fate.REPEATED));
        note(sweeps(ledger, Fate.EMPTY), "sweep", "had no level", paths(ledger, Fate.EMPTY));
        note(
                sweeps(ledger, Fate.UNWANTED),
                "sweep",
                "left out by from, until or band_mhz",
                paths(ledger, Fate.UNWANTED));
        long inClockChange = ledger.files.values().stream()
                .mapToLong(entry -> entry.inClockChange)
                .sum();
        if (inClockChange > 0) {
            note(Words.count(inClockChange, "sweep")
                    + " fell in an hour that the clock repeats or skips; a repeated time was"
                    + " taken as the earlier one, and a skipped one as an hour later");
        }
        long precorrected = ledger.files.values().stream()
                .mapToLong(entry -> entry.precorrected)
                .sum();
        if (precorrected > 0
                && !files.rule().get("path").items().isEmpty()
                && !files.rule().get("transducer_includes").isPresent()) {
            note(Words.count(precorrected, "sweep")
                    + " gave a field strength already, so antenna and path were not applied;"
                    + " if the instrument allowed for the antenna alone, state transducer_includes: antenna");
        }
        if (sweeps(ledger, Fate.USED) == 0 && !files.readable().isEmpty()) {
            note("there is no sweep to judge");
        }
    }

    private void note(long count, String noun, String what, List<String> paths) {
        if (count > 0) {
            note(Words.count(count, noun) + " " + what + ": " + Words.list(paths));
        }
    }

    void note(String text) {
        findings.add(SiteVerdict.note(site, title + text));
    }

    void incomplete(String text) {
        add(Verdict.INCOMPLETE, text);
    }

    void add(Verdict atBest, String text) {
        findings.add(SiteVerdict.finding(site, atBest, title + text));
    }

    /** A copy to which more can be added. */
    Account copy(AmbientRule rule) {
        Account copy = new Account(rule);
        copy.findings.addAll(findings);
        IntStream.range(0, summary.table().columns().size()).forEach(i -> copy.summary.set(i, summary.get(i)));
        return copy;
    }
}
