package org.oatmill.archive;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.oatmill.sweep.LevelUnit;
import org.oatmill.sweep.Likeness;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.Internal;

/**
 * A few of a file's levels, by which a copy is recognised anywhere in the archive, even after it was saved again.
 *
 * @param numbers as the table files stores them: the count of points, the first and last frequency, the step to which
 *     the levels are rounded, the first levels if they are noisy, and then samples of all
 */
@Internal
public record Fingerprint(double[] numbers) implements Serializable {
    /** A file with more is a log. */
    static final int MOST_TRACES = 16;

    private static final int STEP = 3;
    /** The first levels tell a copy whose end was cut off or added to. */
    private static final int LEAD = 12;

    private static final int HEAD = STEP + 1 + LEAD;
    private static final int SAMPLES = 24;
    /** Fewer points agree by chance somewhere in a large archive. */
    private static final int LEAST_POINTS = 8;

    /**
     * Of a file's S21 if it has one, else of all its traces. Empty if these are too short or too plain to be unique.
     */
    static Optional<Fingerprint> of(List<Sweep> all, long tracesInFile) {
        // A table with a row for each height is read as many short traces, of which the first are taken as one.
        List<Sweep> first = all.subList(0, Math.min(all.size(), MOST_TRACES));
        boolean joined = first.size() >= LEAST_POINTS
                && StatedTraces.obvious(all).isEmpty()
                && first.stream()
                        .allMatch(trace -> trace.points() < LEAST_POINTS
                                && Objects.equals(trace.time(), first.get(0).time()));
        if (!joined && (tracesInFile > MOST_TRACES || all.size() < tracesInFile)) {
            return Optional.empty();
        }
        List<Sweep> traces = StatedTraces.obvious(all).map(List::of).orElse(first);
        Stream<DoubleStream> each = traces.stream()
                .map(trace -> Arrays.stream(LevelUnit.named(trace.unit())
                        .map(unit -> unit.convert(trace.borrowLevel()))
                        .orElse(trace.borrowLevel())));
        List<double[]> levels = (joined ? Stream.of(each.flatMapToDouble(one -> one)) : each)
                .map(levelDb -> levelDb.filter(Double::isFinite).toArray())
                .filter(levelDb -> levelDb.length >= LEAST_POINTS && StatUtils.max(levelDb) > StatUtils.min(levelDb))
                .toList();
        if (levels.isEmpty()) {
            return Optional.empty();
        }
        double[] frequencyHz = traces.get(0).borrowFrequencyHz();
        DoubleStream.Builder numbers = DoubleStream.builder()
                .add(frequencyHz.length)
                .add(frequencyHz[0])
                .add(frequencyHz[frequencyHz.length - 1])
                .add(levels.stream().mapToDouble(Likeness::stepDb).min().orElseThrow());
        boolean noisy = levels.size() == 1 && startsNoisily(levels.get(0));
        IntStream.range(0, LEAD).forEach(i -> numbers.add(noisy ? levels.get(0)[i] : 0));
        for (int n = 0; n < SAMPLES; n++) {
            double[] levelDb = levels.get(n % levels.size());
            numbers.add(levelDb[(int) ((levelDb.length - 1L) * n / (SAMPLES - 1))]);
        }
        // A peak between the samples tells two quiet scans apart.
        levels.forEach(levelDb -> numbers.add(StatUtils.max(levelDb)).add(StatUtils.mean(levelDb)));
        return Optional.of(new Fingerprint(numbers.build().toArray()));
    }

    /** Whether the first levels bend up and down as only noise makes them, at a fine resolution. */
    private static boolean startsNoisily(double[] levelDb) {
        IntToDoubleFunction bendDb = i -> levelDb[i] - 2 * levelDb[i - 1] + levelDb[i - 2];
        return levelDb.length >= LEAD
                && Likeness.stepDb(levelDb) <= Likeness.FINEST_HONEST_STEP_DB
                && IntStream.range(3, LEAD)
                                .filter(i -> Math.min(
                                                        Math.abs(bendDb.applyAsDouble(i)),
                                                        Math.abs(bendDb.applyAsDouble(i - 1)))
                                                > 0.05
                                        && bendDb.applyAsDouble(i) * bendDb.applyAsDouble(i - 1) < 0)
                                .count()
                        >= 4;
    }

    /** Equal for files that begin with the same noise, to 0.01 dB; empty for one that begins smoothly. */
    List<Long> lead() {
        List<Long> lead = Arrays.stream(numbers, STEP + 1, HEAD)
                .mapToObj(levelDb -> Math.round(100 * levelDb))
                .toList();
        return lead.stream().allMatch(level -> level == 0) ? List.of() : lead;
    }

    /** The mean level of its last trace. */
    public double meanDb() {
        return numbers[numbers.length - 1];
    }

    /** Equal for files that were swept over the same frequencies. */
    public List<Long> grid() {
        return Arrays.stream(numbers, 0, STEP).mapToObj(Math::round).toList();
    }

    boolean isLike(Fingerprint other) {
        double[] places = IntStream.range(HEAD, numbers.length).asDoubleStream().toArray();
        double stepDb = Math.max(numbers[STEP], other.numbers[STEP]);
        return numbers.length == other.numbers.length
                && numbers[0] == other.numbers[0]
                && Likeness.of(places, levelsDb(), places, other.levelsDb(), stepDb)
                        .showsCopy(numbers[1], numbers[2], levelsDb(), stepDb);
    }

    private double[] levelsDb() {
        return Arrays.copyOfRange(numbers, HEAD, numbers.length);
    }

    /** The cells of a coarse lattice over its first levels in which a like one can lie; its own comes first. */
    List<List<Long>> cells() {
        List<List<Long>> cells = List.of(List.of(Math.round(numbers[0])));
        for (int n = HEAD; n < HEAD + SAMPLES; n += SAMPLES / 4) {
            double levelDb = numbers[n];
            cells = cells.stream()
                    .flatMap(cell -> DoubleStream.of(0, -Likeness.COARSEST_STEP_DB, Likeness.COARSEST_STEP_DB)
                            .mapToLong(offDb -> Math.round(2 * (levelDb + offDb)))
                            .distinct()
                            .mapToObj(index -> Stream.concat(cell.stream(), Stream.of(index))
                                    .toList()))
                    .toList();
        }
        return cells;
    }
}
