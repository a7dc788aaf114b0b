package org.oatmill.emission.product;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.oatmill.archive.Match;
import org.oatmill.sweep.Sweep;
import org.oatmill.sweep.SweepSettings;

/**
 * Takes a list of final results apart, so that the rows of each position are like a file whose name gives that
 * position. Any other file stays as it is.
 */
final class ListedReadings {
    /** A table with so many rows is a scan that notes where each maximum was found. */
    private static final int FEWEST_ROWS_OF_A_SCAN = 200;

    private static final Pattern NO_READING =
            Pattern.compile("(?i).*(?:delta|[Δ∆▲]|\\bover\\b|factor|loss|gain).*|corr(?!ected).*");

    /** Readings, and their file as seen from their position. */
    record Placed(Match match, Sweep sweep) {}

    private ListedReadings() {}

    static List<Placed> of(Match file, List<Sweep> sweeps) {
        List<Sweep> readings = sweeps.stream().filter(Acquisition::isReading).toList();
        boolean listsFields =
                readings.stream().anyMatch(sweep -> isListed(sweep) && isField(sweep) && file.selects(sweep));
        List<Placed> placed = new ArrayList<>();
        for (Sweep sweep : readings) {
            if (!isListed(sweep)) {
                placed.add(new Placed(file, sweep));
            } else if (isResult(sweep, listsFields)) {
                pointsByPosition(file, sweep)
                        .forEach((position, points) -> placed.add(new Placed(file.at(position), sweep.only(points))));
            }
        }
        return placed;
    }

    private static boolean isListed(Sweep sweep) {
        return sweep.settings().containsKey(SweepSettings.LIST_COLUMN);
    }

    private static boolean isField(Sweep sweep) {
        return sweep.unit().endsWith("/m");
    }

    /** Beside a field strength, a voltage is the same reading before its corrections. */
    private static boolean isResult(Sweep sweep, boolean listsFields) {
        boolean unstated = sweep.unit().equals(Sweep.UNSTATED);
        String heading = sweep.settings().getOrDefault(SweepSettings.LIST_COLUMN, "");
        if ((unstated || sweep.unit().equals("dB"))
                && NO_READING.matcher(heading).matches()) {
            return false;
        }
        return !listsFields || isField(sweep) || unstated;
    }

    private static Map<Map<String, String>, BitSet> pointsByPosition(Match file, Sweep sweep) {
        Map<String, List<String>> stated = new HashMap<>();
        for (String key : List.of(SweepSettings.AZIMUTH_DEG, SweepSettings.HEIGHT_M)) {
            List<String> values = List.of(StringUtils.split(sweep.settings().getOrDefault(key, "")));
            if (values.size() == 1 || (!values.isEmpty() && sweep.points() < FEWEST_ROWS_OF_A_SCAN)) {
                stated.put(key, values);
            }
        }
        // A polarization that the rule or the file's name gives stays, so that a list which contradicts it is refused.
        String polarization = sweep.settings().getOrDefault(Position.POLARIZATION, "");
        if (polarization.length() == 1 && file.value(Position.POLARIZATION).isEmpty()) {
            stated.put(Position.POLARIZATION, List.of(polarization));
        }
        Map<Map<String, String>, BitSet> points = new LinkedHashMap<>();
        sweep.measuredPoints().forEach(point -> {
            Map<String, String> position = new HashMap<>();
            stated.forEach((key, values) -> position.put(key, values.get(values.size() == 1 ? 0 : point)));
            position.values().removeIf("NaN"::equals);
            points.computeIfAbsent(position, unseen -> new BitSet()).set(point);
        });
        return points;
    }
}
