package org.oatmill.format.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oatmill.format.text.Cells;
import org.oatmill.format.trace.HeaderSettings;
import org.oatmill.sweep.Detector;
import org.oatmill.sweep.LevelUnit;
import org.oatmill.sweep.Polarization;
import org.oatmill.sweep.Sweep;
import org.oatmill.sweep.SweepSettings;
import org.oatmill.text.Words;

/**
 * A table of final results: readings at single frequencies, in any order, each with its own detector, polarization,
 * height and azimuth.
 */
final class ResultList {
    private static final Pattern DETECTOR_OR_MARGIN = Pattern.compile(
            "(?i).*(?<![a-z])(?:q-?p[kd]?|quasi.?peak|(?:max)?peak|pk|c?average|c?avg?|margin)(?![a-z]).*");
    private static final Pattern NO_READING = Pattern.compile("(?i).*(?:limit|margin).*");
    private static final Map<Detector, String> SHORT_NAMES =
            Map.of(Detector.PEAK, "PK", Detector.QUASI_PEAK, "QP", Detector.AVERAGE, "AV", Detector.RMS, "RMS");
    private static final Pattern LINE = Pattern.compile("line|phase|conductor|mode");
    /** No mast is this high in metres, and no antenna this low in centimetres. */
    private static final double HIGHEST_M = 20;
    /** A bare bandwidth below this may be in kilohertz. */
    private static final double LEAST_BARE_HZ = 9000;

    private final List<TableColumn> columns;
    private final @Nullable TableColumn detector;
    private final @Nullable TableColumn polarization;
    private final @Nullable TableColumn height;
    private final @Nullable TableColumn azimuth;
    private final @Nullable TableColumn bandwidth;

    private ResultList(List<TableColumn> columns) {
        this.columns = columns;
        detector =
                columns.stream().filter(ResultList::namesDetectors).findFirst().orElse(null);
        polarization = columns.stream()
                .filter(column -> Arrays.stream(Polarization.values())
                        .anyMatch(named -> !column.rowsNaming(named).isEmpty()))
                .findFirst()
                .orElse(null);
        height = having(ColumnRole.HEIGHT);
        TableColumn named = having(ColumnRole.AZIMUTH);
        azimuth = named != null || (height == null && polarization == null) ? named : having(ColumnRole.ANGLE);
        bandwidth = having(ColumnRole.BANDWIDTH);
    }

    /** The list that the columns make; null for any other table, such as one of limits or of antenna factors. */
    static @Nullable ResultList of(List<TableColumn> columns) {
        ResultList list = new ResultList(columns);
        boolean hasReadings = columns.stream()
                .anyMatch(column -> list.isTrace(column)
                        && column.holdsValues()
                        && (!column.heading.namesCorrection()
                                || LevelUnit.named(column.unit())
                                        .filter(unit -> unit.quantity() != LevelUnit.Quantity.RATIO)
                                        .isPresent())
                        && !NO_READING.matcher(column.heading.name()).matches());
        boolean placed = (list.polarization != null || list.height != null)
                && columns.stream()
                        .anyMatch(column -> DETECTOR_OR_MARGIN
                                .matcher(column.heading.name())
                                .matches());
        boolean numbered = columns.stream()
                        .filter(column -> column.role == ColumnRole.SIGNAL_NUMBER)
                        .count()
                > 1;
        return hasReadings && (list.detector != null || list.azimuth != null || placed || numbered) ? list : null;
    }

    private @Nullable TableColumn having(ColumnRole role) {
        return columns.stream()
                .filter(column -> column.role == role)
                .findFirst()
                .orElse(null);
    }

    private static boolean namesDetectors(TableColumn column) {
        List<Detector> named =
                column.distinctWords().stream().map(HeaderSettings::detector).toList();
        boolean headed = column.role == ColumnRole.DETECTOR
                && !Cells.key(column.heading.name()).startsWith("remark");
        return !named.isEmpty()
                && (headed
                        || named.contains(Detector.QUASI_PEAK)
                        || (column.role == ColumnRole.DETECTOR && !named.contains(Detector.OTHER)));
    }

    /** Whether a column of numbers is a trace, and does not describe its row. */
    boolean isTrace(TableColumn column) {
        return column.role != ColumnRole.SIGNAL_NUMBER
                && !Arrays.asList(detector, height, azimuth, bandwidth).contains(column);
    }

    /**
     * The rows of each trace in ascending order, by what its name adds to the heading: detector and polarization where
     * the list has several, and the position where a frequency would else stand twice.
     */
    Map<String, int[]> groups(double[] hertz) {
        List<TableColumn> keys = new ArrayList<>(columns.stream()
                .filter(column -> column.equals(detector)
                        || column.equals(polarization)
                        || LINE.matcher(Cells.key(column.heading.name())).matches())
                .filter(column -> IntStream.range(1, hertz.length)
                        .anyMatch(row -> !spelt(column, column.word(row)).equals(spelt(column, column.word(0)))))
                .toList());
        Map<String, int[]> groups = groupedBy(keys, hertz);
        if (groups.values().stream()
                .anyMatch(rows -> IntStream.of(rows)
                                .mapToDouble(row -> hertz[row])
                                .distinct()
                                .count()
                        < rows.length)) {
            Stream.of(height, azimuth).filter(Objects::nonNull).forEach(keys::add);
            return groupedBy(keys, hertz);
        }
        return groups;
    }

    private Map<String, int[]> groupedBy(List<TableColumn> keys, double[] hertz) {
        Map<String, List<Integer>> rows = new LinkedHashMap<>();
        for (int row = 0; row < hertz.length; row++) {
            StringBuilder label = new StringBuilder();
            for (TableColumn key : keys) {
                double number = key.values.get(row);
                String word = Double.isNaN(number) ? spelt(key, key.word(row)) : Words.number(number);
                label.append(word.isEmpty() ? "" : " " + word);
            }
            rows.computeIfAbsent(label.toString(), unseen -> new ArrayList<>()).add(row);
        }
        Map<String, int[]> groups = new LinkedHashMap<>();
        rows.forEach((label, own) -> groups.put(
                label,
                own.stream()
                        .sorted(Comparator.comparingDouble(row -> hertz[row]))
                        .mapToInt(Integer::intValue)
                        .toArray()));
        return groups;
    }

    /** Detectors and polarizations have one spelling in a name. */
    private String spelt(TableColumn column, String word) {
        if (column.equals(polarization)) {
            return Polarization.parse(word).map(Enum::name).orElse(word);
        }
        return column.equals(detector) ? SHORT_NAMES.getOrDefault(HeaderSettings.detector(word), word) : word;
    }

    /** Gives a trace what the rows say of its points. */
    void describe(Sweep.Builder trace, String heading, int[] rows) {
        trace.setting(SweepSettings.LIST_COLUMN, heading);
        if (detector != null && !detector.word(rows[0]).isEmpty()) {
            String word = detector.word(rows[0]);
            trace.detector(HeaderSettings.detector(word)).setting("detector", word);
        }
        if (azimuth != null) {
            double degPerUnit = azimuth.unit().equals("rad") ? Math.toDegrees(1) : 1;
            trace.setting(SweepSettings.AZIMUTH_DEG, text(numbers(azimuth, rows).map(angle -> angle * degPerUnit)));
        }
        if (height != null) {
            double perMetre = unitsPerMetre(height);
            trace.setting(SweepSettings.HEIGHT_M, text(numbers(height, rows).map(value -> value / perMetre)));
        }
        if (bandwidth != null) {
            boolean stated =
                    bandwidth.heading.hasFrequencyUnit() || bandwidth.unit().equals("Hz");
            double[] hertz = numbers(bandwidth, rows)
                    .map(value -> value > 0 && (stated || value >= LEAST_BARE_HZ) ? value : Double.NaN)
                    .toArray();
            if (Arrays.stream(hertz).distinct().count() > 1) {
                trace.bandwidthHz(null).pointBandwidthHz(hertz);
            } else if (Double.isFinite(hertz[0])) {
                trace.bandwidthHz(hertz[0]);
            }
        }
    }

    private static double unitsPerMetre(TableColumn height) {
        String unit = height.unit().equals(Sweep.UNSTATED) ? Cells.key(height.heading.name()) : height.unit();
        if (unit.endsWith("m")) {
            return unit.endsWith("cm") ? 100 : unit.endsWith("mm") ? 1000 : 1;
        }
        return IntStream.range(0, height.values.size()).anyMatch(row -> height.values.get(row) > HIGHEST_M) ? 100 : 1;
    }

    private static DoubleStream numbers(TableColumn column, int[] rows) {
        return IntStream.of(rows).mapToDouble(column.values::get);
    }

    private static String text(DoubleStream numbers) {
        List<String> all = numbers.mapToObj(number -> Double.isFinite(number) ? Words.number(number, 6) : "NaN")
                .toList();
        return Set.copyOf(all).size() == 1 ? all.get(0) : String.join(" ", all);
    }
}
