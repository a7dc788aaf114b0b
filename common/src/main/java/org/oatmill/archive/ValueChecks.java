package org.oatmill.archive;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.oatmill.text.DateOrder;
import org.oatmill.yaml.Problem;
import org.oatmill.yaml.Setting;

/** Checks that hold wherever a key occurs: dates, polarizations, ranges, and the consistency of equipment. */
final class ValueChecks {
    private static final Set<String> TYPED_KEYS = Set.of("date", "time", "from", "until", "polarization");

    private final DateOrder order;
    private final List<Problem> problems = new ArrayList<>();

    private ValueChecks(DateOrder order) {
        this.order = order;
    }

    static List<Problem> of(Setting root, DateOrder order) {
        ValueChecks checks = new ValueChecks(order);
        root.get("equipment").entries().values().forEach(checks::checkEquipment);
        checks.walk(root.get("validation"));
        checks.walk(root.get("measurements"));
        checks.walk(root.get("rules"));
        return checks.problems;
    }

    private void walk(Setting value) {
        value.entries().forEach((key, entry) -> {
            if (TYPED_KEYS.contains(key) && read(value, key).isEmpty()) {
                problems.add(entry.problem(CaptureType.of(key).complaint(entry.text())));
            }
            double[] range = key.endsWith("band_mhz") || key.endsWith("scan_m") ? entry.numbers() : new double[0];
            if (range.length == 2 && range[0] > range[1]) {
                problems.add(entry.problem("found " + entry + ", expected the lower value first"));
            }
            walk(entry);
        });
        value.items().forEach(this::walk);
        Optional<String> from = read(value, "from");
        if (from.isPresent() && read(value, "until").orElse(from.get()).compareTo(from.get()) < 0) {
            problems.add(
                    value.get("until").problem("found a day before \"from\", expected " + from.get() + " or later"));
        }
    }

    private Optional<String> read(Setting parent, String key) {
        Setting value = parent.get(key);
        return value.isPresent() ? CaptureType.of(key).read(value.text(), order) : Optional.empty();
    }

    private void checkEquipment(Setting item) {
        walk(item);
        Set<String> starts = new HashSet<>();
        for (String key : List.of("uncertainty_db", "coverage_factor", "dof")) {
            if (item.get(key).isWritten() && item.get("calibrations").isWritten()) {
                problems.add(
                        item.get(key).problem("found this key beside calibrations, expected it in each calibration"));
            }
        }
        for (Setting calibration : item.get("calibrations").items()) {
            if (calibration.get("uncertainty_db").isWritten()
                    && calibration.get("uncertainty_column").isWritten()) {
                problems.add(calibration.problem("found uncertainty_db and uncertainty_column, expected one"));
            }
            read(calibration, "from")
                    .filter(from -> !starts.add(from + TableFile.conditions(calibration)))
                    .ifPresent(from -> problems.add(calibration
                            .get("from")
                            .problem("found two calibrations from " + from + ", expected one in force on each day")));
        }
        if (!item.get("kind").isPresent()) {
            return;
        }
        List<String> allowed =
                switch (item.get("kind").text()) {
                    case "antenna", "amplifier" -> List.of("gain_db", "calibrations");
                    default -> List.of("loss_db", "calibrations");
                };
        List<String> given = Stream.of("loss_db", "gain_db", "calibrations")
                .filter(key -> item.get(key).isWritten())
                .toList();
        if (given.size() != 1 || !allowed.containsAll(given)) {
            problems.add(item.problem("found " + (given.isEmpty() ? "no value" : String.join(" and ", given))
                    + ", expected " + String.join(" or ", allowed) + " for kind "
                    + item.get("kind").text()));
        }
    }
}
