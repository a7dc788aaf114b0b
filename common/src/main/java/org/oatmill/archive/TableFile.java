package org.oatmill.archive;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.oatmill.sweep.Curve;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.DateOrder;
import org.oatmill.text.InputException;
import org.oatmill.text.Words;
import org.oatmill.yaml.Setting;

/** A certificate or other table that site.yaml names, with the days and the geometry for which it holds. */
public final class TableFile implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final List<String> CONDITION_KEYS = List.of("polarization", "position", "distance_m", "tx_height_m");

    private final Setting settings;
    private final LocalDate from;
    private final LocalDate until;

    /** A column's own frequencies, and its values at and between them. */
    public record Points(double[] frequencyHz, Curve curve) {}

    private TableFile(Setting settings, DateOrder order) {
        this.settings = settings;
        this.from = day(settings.get("from"), order).orElse(LocalDate.MIN);
        this.until = day(settings.get("until"), order).orElse(LocalDate.MAX);
    }

    private static Optional<LocalDate> day(Setting date, DateOrder order) {
        return CaptureType.BOUNDING_DAY.read(date.text(""), order).map(LocalDate::parse);
    }

    /** The table of one entry in a checked site.yaml. */
    public static TableFile of(Setting entry, DateOrder order) {
        return new TableFile(entry, order);
    }

    /** The tables of a list in a checked site.yaml. */
    public static List<TableFile> listed(Setting list, DateOrder order) {
        return list.items().stream().map(item -> new TableFile(item, order)).toList();
    }

    /** The path in the archive of a file that a YAML file names, relative to itself. */
    public static String resolve(Setting at, String written) {
        String relative = written.replace('\\', '/');
        Deque<String> segments = new ArrayDeque<>(List.of(at.file().split("/", -1)));
        segments.removeLast();
        boolean outside = relative.startsWith("/") || relative.matches("\\p{Alpha}:/.*");
        for (String segment : relative.split("/", -1)) {
            if (segment.equals("..")) {
                outside |= segments.pollLast() == null;
            } else if (!segment.isEmpty() && !segment.equals(".")) {
                segments.addLast(segment);
            }
        }
        if (outside) {
            throw new InputException("found \"" + written + "\", expected a relative path that stays in the archive");
        }
        return String.join("/", segments);
    }

    static Map<String, String> conditions(Setting table) {
        Map<String, String> conditions = new TreeMap<>();
        for (String key : CONDITION_KEYS) {
            CaptureType.of(key)
                    .read(table.get(key).text(""), DateOrder.UNKNOWN)
                    .filter(value -> !value.isEmpty())
                    .ifPresent(value -> conditions.put(key, value));
        }
        return conditions;
    }

    /**
     * The table that holds for a file on a day: of those whose conditions the file meets, the one that came into force
     * last. A newer table supersedes an older one for good, even after it has itself lapsed.
     *
     * @param what the tables' name in a message, such as "calibration of bicon-1"
     */
    public static TableFile inForce(List<TableFile> tables, String what, Match match, LocalDate day) {
        List<TableFile> fitting =
                tables.stream().filter(table -> table.fits(match)).toList();
        if (fitting.isEmpty()) {
            throw new InputException("no " + what + " is for the geometry of " + match.path() + "; there are "
                    + Words.list(tables.stream()
                            .map(table -> conditions(table.settings).toString())
                            .toList()));
        }
        Comparator<TableFile> precedence = Comparator.<TableFile, LocalDate>comparing(table -> table.from)
                .thenComparingInt(table -> conditions(table.settings).size());
        List<TableFile> started = fitting.stream()
                .filter(table -> !table.from.isAfter(day))
                .sorted(precedence.reversed())
                .toList();
        if (started.isEmpty()) {
            throw new InputException("no " + what + " is in force on " + day + ": the first is from "
                    + fitting.stream().min(precedence).orElseThrow().from);
        }
        TableFile latest = started.get(0);
        if (latest.until.isBefore(day)) {
            throw new InputException("no " + what + " is in force on " + day + ": the last lapsed on " + latest.until);
        }
        if (started.size() > 1 && precedence.compare(latest, started.get(1)) == 0) {
            throw new InputException(
                    "both " + latest.path() + " and " + started.get(1).path() + " hold as " + what + " on " + day
                            + "; tell them apart by from, polarization, position, distance_m or tx_height_m");
        }
        return latest;
    }

    private boolean fits(Match match) {
        return conditions(settings).entrySet().stream()
                .allMatch(condition -> match.value(condition.getKey())
                        .flatMap(value -> CaptureType.of(condition.getKey()).read(value, DateOrder.UNKNOWN))
                        .filter(condition.getValue()::equalsIgnoreCase)
                        .isPresent());
    }

    public String path() {
        return resolve(settings, settings.get("file").text());
    }

    public Setting settings() {
        return settings;
    }

    public Optional<LocalDate> from() {
        return Optional.of(from).filter(day -> !day.equals(LocalDate.MIN));
    }

    Optional<LocalDate> until() {
        return Optional.of(until).filter(day -> !day.equals(LocalDate.MAX));
    }

    /** The table's values, which must be in dB. */
    public Curve decibels(SweepSet sweeps) {
        return decibelPoints(sweeps).curve();
    }

    /** The same, with the frequencies at which they are given. */
    public Points decibelPoints(SweepSet sweeps) {
        StatedColumn column = decibelColumn(sweeps);
        return new Points(column.frequencyHz(), column.curve(column.sweep().level()));
    }

    StatedColumn decibelColumn(SweepSet sweeps) {
        StatedColumn column =
                StatedColumn.of(this, sweeps, List.of(sweep -> sweep.unit().equals("dB")));
        if (!column.unit().equals("dB")) {
            throw column.wrongUnit("dB");
        }
        return column;
    }

    /** The table's antenna factors in dB/m, which it may give as magnetic factors in dBS/m or as gains. */
    public Points antennaFactors(SweepSet sweeps) {
        return CertificateValues.antennaFactors(this, sweeps, false);
    }

    /** The expanded uncertainties that {@code uncertainty_column} names, which must be in dB and not the values. */
    public Curve uncertaintyDb(SweepSet sweeps) {
        StatedColumn column = StatedColumn.named(this, sweeps, "uncertainty_column");
        Sweep sweep = column.sweep();
        if (!sweep.unit().equals(Sweep.UNSTATED) && !sweep.unit().startsWith("dB")) {
            throw column.refusal("in " + sweep.unit() + ", expected an uncertainty in dB");
        }
        if (sweeps.sweeps(path()).size() == 1
                || (settings.get("column").isPresent()
                        && StatedColumn.named(this, sweeps, "column")
                                .sweep()
                                .trace()
                                .equals(sweep.trace()))) {
            throw column.refusal("as both the values and their uncertainty, expected two columns");
        }
        return column.curve(sweep.level());
    }
}
