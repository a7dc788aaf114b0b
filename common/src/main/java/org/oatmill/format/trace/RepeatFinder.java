package org.oatmill.format.trace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.oatmill.sweep.LevelUnit;
import org.oatmill.sweep.Polarization;
import org.oatmill.sweep.RepeatedTraces;
import org.oatmill.sweep.Sweep;

/**
 * Finds the repeats among the traces of a file's tables. A repeat has the heading and the quantity of another trace,
 * and its name only adds to the other's: "Level again" repeats "Level", and "Level V" does not repeat "Level H".
 */
final class RepeatFinder {
    private static final Pattern ONCE_MORE = Pattern.compile("(?i)(?<=\\S)[\\s_]++\\(?(?:\\d{1,2}|"
            + "(?:again|repeat(?:ed)?|retest|rerun|run|2nd|second)[\\s_]?\\d*+)\\)?$");
    private static final Pattern GAP = Pattern.compile("[\\s_()]++");
    /** What rounding leaves between a level and the same level in another unit. */
    private static final double ROUNDING_DB = 0.11;

    private static final int MOST_ORIGINALS = 20;

    private record Member(int index, Sweep.Builder builder, Sweep sweep, List<String> words) {}

    private final Map<String, List<Member>> byHeading = new HashMap<>();

    /** Notes the trace that is held at an index, with the builder that made it. */
    void add(String heading, int index, Sweep.Builder builder, Sweep sweep) {
        List<String> words = GAP.splitAsStream(sweep.trace().toLowerCase(Locale.ROOT))
                .filter(word -> !word.isEmpty())
                .map(word -> Polarization.parse(word).map(Enum::name).orElse(word))
                .toList();
        boolean atDistance = sweep.unit().matches("dB/m|dBi") && heading.matches(".*\\D(?:1|3|5|10|30)\\)?");
        String family = atDistance ? heading : ONCE_MORE.matcher(heading).replaceFirst("");
        byHeading
                .computeIfAbsent(family.toLowerCase(Locale.ROOT), key -> new ArrayList<>())
                .add(new Member(index, builder, sweep, words));
    }

    /** Replaces each repeat among the held traces by one that names its originals. */
    void mark(List<Sweep> held) {
        for (List<Member> family : byHeading.values()) {
            for (Member member : family) {
                List<String> originals = family.stream()
                        .filter(other -> other.index != member.index && repeats(member, other))
                        .limit(MOST_ORIGINALS)
                        .map(other -> other.sweep.trace())
                        .toList();
                if (!originals.isEmpty()) {
                    member.builder.setting(RepeatedTraces.KEY, String.join(RepeatedTraces.SEPARATOR, originals));
                    held.set(
                            member.index,
                            member.builder.adopt(member.sweep.borrowFrequencyHz(), member.sweep.borrowLevel()));
                }
            }
        }
        byHeading.clear();
    }

    private static boolean repeats(Member repeat, Member original) {
        int next = 0;
        for (String word : repeat.words) {
            next += next < original.words.size() && word.equals(original.words.get(next)) ? 1 : 0;
        }
        return next == original.words.size() && areRivals(repeat.sweep, original.sweep);
    }

    /** Whether two traces can be of one quantity, and one is not just the other in another unit. */
    private static boolean areRivals(Sweep one, Sweep other) {
        if (one.unit().equals(other.unit())
                || one.unit().equals(Sweep.UNSTATED)
                || other.unit().equals(Sweep.UNSTATED)) {
            return true;
        }
        Optional<LevelUnit> unit = LevelUnit.named(one.unit());
        Optional<LevelUnit> otherUnit = LevelUnit.named(other.unit());
        if (unit.isEmpty()
                || otherUnit.isEmpty()
                || unit.get().quantity() != otherUnit.get().quantity()) {
            return false;
        }
        double[] levels = unit.get().convert(one.level());
        double[] otherLevels = otherUnit.get().convert(other.level());
        return !Arrays.equals(one.borrowFrequencyHz(), other.borrowFrequencyHz())
                || IntStream.range(0, levels.length).anyMatch(i -> Math.abs(levels[i] - otherLevels[i]) > ROUNDING_DB);
    }
}
