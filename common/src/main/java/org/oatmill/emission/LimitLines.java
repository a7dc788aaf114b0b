package org.oatmill.emission;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.lang3.math.NumberUtils;
import org.oatmill.archive.RuleCheck;
import org.oatmill.archive.StatedColumn;
import org.oatmill.archive.SweepSet;
import org.oatmill.archive.TableFile;
import org.oatmill.emission.LimitLine.Segment;
import org.oatmill.sweep.Band;
import org.oatmill.sweep.Detector;
import org.oatmill.sweep.LevelUnit;
import org.oatmill.text.DateOrder;
import org.oatmill.text.InputException;
import org.oatmill.text.Words;
import org.oatmill.yaml.Setting;

/** The built-in limit lines, and those that site.yaml gives as steps or as a table. */
public final class LimitLines {
    private static final String FIELD_UNIT = LevelUnit.Quantity.ELECTRIC_FIELD.unit();

    /** 1 kV/m. A higher level is a placeholder, or a linear one that was taken for decibels. */
    private static final double HIGHEST_LEVEL = 180;

    private LimitLines() {}

    /** A line of {@code limits.tsv}, such as "cispr32-b-10m"; empty if there is none of that name. */
    public static Optional<LimitLine> builtIn(String name) {
        List<String[]> rows = builtInRows().stream()
                .map(line -> line.split("\t", -1))
                .filter(cells -> cells[0].equals(name))
                .toList();
        List<Segment> segments = rows.stream()
                .map(cells -> new Segment(
                        Detector.valueOf(cells[1].toUpperCase(Locale.ROOT)),
                        Double.parseDouble(cells[2]) * 1e6,
                        Double.parseDouble(cells[3]) * 1e6,
                        Double.parseDouble(cells[4]),
                        Double.parseDouble(cells[4]),
                        true))
                .toList();
        return rows.stream()
                .findFirst()
                .map(cells -> new LimitLine(
                        name,
                        cells[7],
                        FIELD_UNIT,
                        Double.parseDouble(cells[5]),
                        NumberUtils.toDouble(cells[6], Double.NaN),
                        segments));
    }

    private static List<String> builtInRows() {
        try (InputStream in = Objects.requireNonNull(LimitLines.class.getResourceAsStream("limits.tsv"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .skip(1)
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Checks a rule's key {@code limit} for what its schema cannot express. */
    public static void check(RuleCheck rule) {
        Setting limit = rule.settings().get("limit");
        if (limit.isPresent()
                && limit.isSound()
                && limit.text().isEmpty()
                && limit.get("steps").isWritten() == limit.get("file").isWritten()) {
            rule.report(limit.problem("found " + limit + ", expected either steps or file"));
        }
    }

    /** The path of the table that a checked {@code limit} names, if it names one. */
    public static Optional<String> tableOf(Setting limit) {
        return Optional.of(limit.get("file"))
                .filter(Setting::isPresent)
                .map(file -> TableFile.resolve(file, file.text()));
    }

    /** The line that a checked {@code limit} gives; empty for "none". An {@link InputException} refuses a table. */
    public static Optional<LimitLine> of(Setting limit, SweepSet tables) {
        if (limit.entries().isEmpty()) {
            return builtIn(limit.text());
        }
        return Optional.of(limit.get("file").isPresent() ? fromTable(limit, tables) : fromSteps(limit));
    }

    private static LimitLine fromSteps(Setting limit) {
        LevelUnit unit = LevelUnit.named(limit.get("unit").text(FIELD_UNIT)).orElseThrow();
        List<Segment> segments = new ArrayList<>();
        for (Setting step : limit.get("steps").items()) {
            Band band = Band.ofMhz(step.get("band_mhz").numbers());
            double level = step.get("level").number();
            double[] ends =
                    unit.convert(new double[] {level, step.get("stop_level").number(level)});
            if (Double.isNaN(ends[0] + ends[1])) {
                throw new InputException(step.problem("found " + step + ", expected levels above zero")
                        .toString());
            }
            segments.add(new Segment(
                    step.get("detector").choice(limit.get("detector").choice(Detector.QUASI_PEAK)),
                    band.startHz(),
                    band.stopHz(),
                    ends[0],
                    ends[1],
                    limit.get("interpolation").text("log").equals("log")));
        }
        return line(limit, limit.file(), unit, Double.NaN, segments);
    }

    /** The rows are the line's corners. Two rows at one frequency make a step, and a missing level a gap. */
    private static LimitLine fromTable(Setting limit, SweepSet tables) {
        TableFile table = TableFile.of(limit, DateOrder.UNKNOWN);
        StatedColumn column = StatedColumn.of(table, tables, List.of());
        LevelUnit unit = LevelUnit.named(column.unit())
                .filter(named -> named.quantity() != LevelUnit.Quantity.RATIO)
                .orElseThrow(() -> column.wrongUnit("a unit such as dBuV/m or uV/m"));
        Detector detector = detector(limit.get("detector"), column);
        double[] frequencyHz = column.frequencyHz();
        double[] level = unit.convert(column.values());
        if (Arrays.stream(level).anyMatch(one -> one > HIGHEST_LEVEL)) {
            throw column.refusal("with levels over " + Words.number(HIGHEST_LEVEL) + " "
                    + unit.quantity().unit()
                    + ", which no emission limit has; check the unit, and leave a cell empty where there is no limit");
        }
        List<Segment> segments = IntStream.range(1, level.length)
                .filter(i -> !Double.isNaN(level[i - 1] + level[i]))
                .mapToObj(i -> new Segment(
                        detector,
                        frequencyHz[i - 1],
                        frequencyHz[i],
                        level[i - 1],
                        level[i],
                        column.isLogarithmic(true)))
                .toList();
        if (segments.isEmpty()) {
            throw new InputException(
                    table.path() + ": found no two neighbouring levels, expected the corners of a line");
        }
        return line(limit, table.path(), unit, column.distanceM(), segments);
    }

    /** The stated detector, which the heading must not contradict; else the heading's; else quasi-peak. */
    private static Detector detector(Setting stated, StatedColumn column) {
        List<Detector> named = Detection.named(column.sweep().trace()).stream()
                .filter(detector -> detector != Detector.SAMPLE)
                .toList();
        Detector detector = stated.choice(named.size() == 1 ? named.get(0) : Detector.QUASI_PEAK);
        if (!named.isEmpty() && !named.contains(detector)) {
            throw column.refusal("as the heading, which contradicts the detector " + Words.of(detector)
                    + "; correct the key detector, or name the right column with the key column");
        }
        return detector;
    }

    private static LimitLine line(
            Setting limit, String source, LevelUnit unit, double distanceM, List<Segment> segments) {
        Detector detector = segments.get(0).detector();
        // Above 1 GHz a peak and an average limit stand side by side.
        boolean plain =
                detector == Detector.QUASI_PEAK || segments.stream().anyMatch(other -> other.detector() != detector);
        String name = limit.get("name").text("the stated " + (plain ? "" : Words.of(detector) + " ") + "limit");
        return new LimitLine(name, "supplied in " + source, unit.quantity().unit(), distanceM, Double.NaN, segments);
    }
}
