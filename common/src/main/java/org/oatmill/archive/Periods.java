package org.oatmill.archive;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.oatmill.text.DateOrder;
import org.oatmill.text.Words;
import org.oatmill.yaml.Setting;

/** The keys {@code from} and {@code until} of rules and of their antennas. No file drops out by them unnoticed. */
final class Periods {
    static final String ID = "id";

    private final DateOrder order;

    Periods(DateOrder order) {
        this.order = order;
    }

    private LocalDate day(Setting entry, String key, LocalDate unstated) {
        return CaptureType.DATE
                .read(entry.get(key).text(""), order)
                .map(LocalDate::parse)
                .orElse(unstated);
    }

    LocalDate from(Setting entry) {
        return day(entry, "from", LocalDate.MIN);
    }

    private LocalDate until(Setting entry) {
        return day(entry, "until", LocalDate.MAX);
    }

    /** Whether a value is a list of antennas with their days. */
    static boolean listsAntennas(Setting value) {
        return value.items().stream().anyMatch(item -> item.get(ID).isPresent());
    }

    /** Of such a list, the antenna that came last up to a day, unless it has gone again. */
    Optional<String> antennaOn(Setting list, LocalDate day) {
        return list.items().stream()
                .filter(item -> !from(item).isAfter(day))
                .max(Comparator.comparing(this::from))
                .filter(item -> !until(item).isBefore(day))
                .map(item -> item.get(ID).text());
    }

    /**
     * One file's matches without those of rules for other days. If that leaves it to no rule, or it lies between two
     * periods of a kind, one match stays and says why the file cannot be used.
     */
    List<Match> select(List<Match> matches) {
        List<Match> kept = new ArrayList<>(matches.stream()
                .filter(match -> match.measurement().selectsSweepsByDay() || !isOutside(match))
                .toList());
        boolean taken = !kept.isEmpty();
        kept.replaceAll(this::withAntennas);
        for (Match match : matches) {
            List<Match> ofKind = ofItsKind(match, matches);
            if (ofItsKind(match, kept).isEmpty() && (!taken || match.date().isEmpty() || liesBetween(ofKind))) {
                kept.add(match.unusable(whyOutside(ofKind)));
            }
        }
        return kept;
    }

    private static List<Match> ofItsKind(Match match, List<Match> matches) {
        return matches.stream()
                .filter(other ->
                        other.measurement().kind().equals(match.measurement().kind()))
                .toList();
    }

    /** Direct and other second sweeps follow the readings that they serve. */
    private boolean isOutside(Match match) {
        Setting rule = match.measurement().settings();
        return match.role().equals(Measurement.FILES)
                && (rule.get("from").isPresent() || rule.get("until").isPresent())
                && match.date()
                        .filter(day -> !day.isBefore(from(rule)) && !day.isAfter(until(rule)))
                        .isEmpty();
    }

    /** Whether the file of these matches is too late for some of their rules, and too early for the others. */
    boolean liesBetween(List<Match> matches) {
        return matches.stream()
                        .allMatch(match -> isOutside(match) && match.date().isPresent())
                && matches.stream()
                                .map(match -> match.date()
                                        .orElseThrow()
                                        .isBefore(from(match.measurement().settings())))
                                .collect(Collectors.toSet())
                                .size()
                        == 2;
    }

    private static String whyOutside(List<Match> matches) {
        List<String> periods = matches.stream()
                .map(match -> match.measurement().name() + " holds"
                        + period(match.measurement().settings()))
                .distinct()
                .toList();
        return found(matches.get(0)) + ", expected a day within a rule's period; " + Words.list(periods);
    }

    private static String found(Match match) {
        return match.date().map(day -> "found the date " + day).orElse("found no date");
    }

    private static String period(Setting entry) {
        return (entry.get("from").isPresent() ? " from " + entry.get("from").text() : "")
                + (entry.get("until").isPresent()
                        ? " until " + entry.get("until").text()
                        : "");
    }

    private Match withAntennas(Match match) {
        return match.measurement().settings().entries().entrySet().stream()
                .filter(key -> match.role().equals(Measurement.FILES)
                        && listsAntennas(key.getValue())
                        && match.value(key.getKey()).isEmpty())
                .findFirst()
                .map(key -> match.unusable(found(match) + ", expected a day for which the rule "
                        + match.measurement().name() + " lists a " + key.getKey()))
                .orElse(match);
    }
}
