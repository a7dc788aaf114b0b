package org.oatmill.campaign;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oatmill.archive.Match;
import org.oatmill.archive.Measurement;

/**
 * Finds the days that only repeat a part of the campaign which ended the day before. A day that adds anything, or that
 * measures all of it again, is a campaign of its own.
 */
final class Repeats {
    private static final List<String> PLACEMENT_KEYS = List.of("polarization", "position", "distance_m", "tx_height_m");

    private Repeats() {}

    /** For the date of each such day, the name of the campaign that it joins. Named campaigns are left as they are. */
    static Map<String, String> joining(List<Match> matches, List<Match> ignored) {
        Map<LocalDate, List<Match>> byDay = byDay(matches.stream());
        Map<LocalDate, List<Match>> withIgnored = byDay(Stream.concat(matches.stream(), ignored.stream()));
        Map<LocalDate, LocalDate> starts = new HashMap<>();
        byDay.forEach((day, readings) -> {
            LocalDate start = starts.getOrDefault(day.minusDays(1), day.minusDays(1));
            Set<List<String>> whole = placements(withIgnored.getOrDefault(start, List.of()));
            Set<List<String>> own = placements(readings);
            if (byDay.containsKey(start) && whole.containsAll(own) && own.size() < whole.size()) {
                starts.put(day, start);
            }
        });
        return starts.entrySet().stream()
                .collect(Collectors.toMap(
                        day -> day.getKey().toString(), day -> day.getValue().toString()));
    }

    private static Map<LocalDate, List<Match>> byDay(Stream<Match> matches) {
        return matches.filter(match -> match.role().equals(Measurement.FILES)
                        && match.nameProblem().isEmpty()
                        && match.value("campaign").isEmpty()
                        && match.date().isPresent())
                .collect(Collectors.groupingBy(match -> match.date().orElseThrow(), TreeMap::new, Collectors.toList()));
    }

    private static Set<List<String>> placements(List<Match> readings) {
        return readings.stream()
                .map(match -> Stream.concat(
                                Stream.of(match.measurement().name()),
                                PLACEMENT_KEYS.stream()
                                        .map(key -> match.value(key).orElse("")))
                        .toList())
                .collect(Collectors.toSet());
    }
}
