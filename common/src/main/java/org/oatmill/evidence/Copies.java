package org.oatmill.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.oatmill.archive.Match;
import org.oatmill.archive.Reading;
import org.oatmill.archive.Site;
import org.oatmill.archive.SweepSet;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.sweep.Likeness;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.InputException;
import org.oatmill.text.Words;

/** One measurement is evidence once: finds sweeps that should be independent and are not. */
final class Copies {
    private static final List<String> PLACEMENT_KEYS = List.of("polarization", "position", "distance_m", "tx_height_m");

    private final MeasuredFiles files;
    private final SweepSet sweeps;
    private final Map<Sweep, Levels> settled = new HashMap<>();
    /** The traces that were taken as readings so far, by path. */
    private final Map<String, List<Use>> uses = new HashMap<>();

    private record Use(Match file, Sweep trace) {}

    /** A trace in the unit of its quantity, or as it was written where it names none. */
    private record Levels(double[] frequencyHz, double[] levelDb, double stepDb) {
        Levels(double[] frequencyHz, double[] levelDb) {
            this(frequencyHz, levelDb, Likeness.stepDb(levelDb));
        }

        Likeness likeness(Levels other) {
            return Likeness.of(frequencyHz, levelDb, other.frequencyHz, other.levelDb, Math.max(stepDb, other.stepDb));
        }

        boolean isCopyOf(Levels other) {
            return likeness(other)
                    .showsCopy(
                            frequencyHz[0],
                            frequencyHz[frequencyHz.length - 1],
                            levelDb,
                            Math.max(stepDb, other.stepDb));
        }
    }

    Copies(MeasuredFiles files, SweepSet sweeps) {
        this.files = files;
        this.sweeps = sweeps;
    }

    /** The readings without those that repeat an earlier one of the same rule and captures. */
    List<Match> distinctReadings(Consumer<Flaw> remarks) {
        Map<List<Object>, List<Match>> bySetUp = new HashMap<>();
        List<Match> distinct = new ArrayList<>();
        for (Match file : files.readings()) {
            List<Match> earlier = bySetUp.computeIfAbsent(setUp(file), key -> new ArrayList<>());
            Optional<Match> twin =
                    earlier.stream().filter(other -> isDuplicate(file, other)).findFirst();
            if (twin.isPresent()) {
                remarks.accept(Code.DUPLICATE
                        .flaw(file.path() + " repeats " + twin.get().path() + ", and counts once")
                        .in(file.path(), twin.get().path()));
            } else {
                earlier.add(file);
                distinct.add(file);
            }
        }
        return distinct;
    }

    /** The sweeps before and after are of one set-up, and are left to {@link #ofRepeat}. */
    private static List<Object> setUp(Match file) {
        return List.of(file.measurement().name(), file.role().replaceFirst("_after$", ""), file.captures());
    }

    private boolean isDuplicate(Match one, Match other) {
        List<Sweep> own = traces(one);
        List<Sweep> others = traces(other);
        return !own.isEmpty()
                && own.size() == others.size()
                && (one.file().hasContentOf(other.file())
                        || IntStream.range(0, own.size())
                                .allMatch(i -> isSame(levels(one, own.get(i)), levels(other, others.get(i)))));
    }

    private static boolean isSame(Levels one, Levels other) {
        return one.frequencyHz().length == other.frequencyHz().length
                && Math.max(one.stepDb(), other.stepDb()) <= Likeness.FINEST_HONEST_STEP_DB
                && one.likeness(other) == Likeness.SAME;
    }

    /** Why a trace is no measurement of its own. Since nothing tells the original, each of two twins is refused. */
    Optional<Flaw> check(Match file, Reading reading, Role role) {
        Levels own = levels(file, reading.sweep());
        for (Sweep other : traces(file)) {
            if (role == Role.COMPUTED && ComputedHeading.isExpectation(other) && own.isCopyOf(levels(file, other))) {
                return Optional.of(copy(
                        named(file, reading.sweep()) + " is a copy of its " + other.trace()
                                + ", expected measured values",
                        file.path()));
            }
            if (role.carriesSignal()
                    && Plausibility.isReflection(other)
                    && own.stepDb() + StatUtils.variance(own.levelDb()) > 0
                    && own.likeness(levels(file, other)) != Likeness.DISTINCT) {
                return Optional.of(copy(
                        named(file, reading.sweep()) + " is a copy of its " + other.trace()
                                + ", expected a transmission",
                        file.path()));
            }
        }
        if (!role.isIndependent()) {
            return Optional.empty();
        }
        return inOwnFile(file, reading.sweep(), own)
                .or(() -> inOtherFiles(file, own, role))
                .or(() -> elsewhere(
                        file,
                        files.site(),
                        path -> files.readings().stream()
                                .anyMatch(other -> other.path().equals(path))));
    }

    /** Rules can take one trace, or two equal ones, for two placements. */
    private Optional<Flaw> inOwnFile(Match file, Sweep trace, Levels own) {
        List<Use> earlier = uses.computeIfAbsent(file.path(), path -> new ArrayList<>());
        Optional<Flaw> flaw = earlier.stream()
                .filter(use -> !use.file().equals(file))
                .filter(use -> PLACEMENT_KEYS.stream()
                        .anyMatch(key -> file.value(key).isPresent()
                                && use.file().value(key).isPresent()
                                && !file.value(key).equals(use.file().value(key))))
                .filter(use -> use.trace().trace().equals(trace.trace())
                        || own.likeness(levels(file, use.trace())) != Likeness.DISTINCT)
                .findFirst()
                .map(use -> copy(
                        named(file, trace) + " gives " + file.measurement().name() + " the very levels that "
                                + use.file().measurement().name()
                                + " has for another placement, expected a sweep for each",
                        file.path()));
        earlier.add(new Use(file, trace));
        return flaw;
    }

    /** Whether some paths are all among the files that are judged together. */
    boolean areAllOwn(List<String> paths) {
        return Stream.concat(files.readings().stream(), files.companions().stream())
                .map(Match::path)
                .toList()
                .containsAll(paths);
    }

    /** Two single readings can agree by chance, but a product's field hardly does so in two positions. */
    private Optional<Flaw> inOtherFiles(Match file, Levels own, Role role) {
        Predicate<Match> telling = other ->
                own.levelDb().length > 1 || (role == Role.FIELD && other.role().equals(file.role()));
        List<String> twins = Stream.concat(files.readings().stream(), files.companions().stream())
                .filter(other ->
                        !other.path().equals(file.path()) && !setUp(other).equals(setUp(file)))
                .filter(other -> (telling.test(other)
                                && other.file().isIngested()
                                && other.file().hasContentOf(file.file()))
                        || traces(other).stream().anyMatch(trace -> own.isCopyOf(levels(other, trace))))
                .map(Match::path)
                .toList();
        List<String> all = Stream.concat(Stream.of(file.path()), twins.stream())
                .distinct()
                .sorted()
                .toList();
        return twins.isEmpty()
                ? Optional.empty()
                : Optional.of(Code.COPY
                        .flaw(Words.list(all) + " hold the same sweep, expected a measurement of its own in each")
                        .in(all));
    }

    /** Of twins in two campaigns, tests or sites, the one with the earlier date is taken for the original. */
    static Optional<Flaw> elsewhere(Match file, Site site, Predicate<String> judgedWithIt) {
        return file.twins().stream()
                .filter(twin -> !judgedWithIt.test(twin.path()))
                .filter(twin -> file.date().isEmpty()
                        || twin.day() == null
                        || !twin.day().isAfter(file.date().orElseThrow()))
                // One sweep can serve two methods on its own day and site.
                .filter(twin -> twin.kind().equals(file.measurement().kind())
                        || !twin.site().equals(site.id())
                        || !file.date().equals(Optional.ofNullable(twin.day())))
                .findFirst()
                .map(twin -> copy(
                        file.path() + " holds the same sweep as " + twin.path()
                                + (twin.site().equals(site.id()) ? "" : " of the site " + twin.site())
                                + ", expected a measurement of its own",
                        file.path(),
                        twin.path()));
    }

    /** Why two sweeps of a through connection cannot show a drift. Honest ones can be close, but not the same. */
    static Optional<Flaw> ofRepeat(Match before, Reading first, Match after, Reading second) {
        Levels one = new Levels(first.frequencyHz(), first.level());
        boolean sameTrace = first.sweep().trace().equals(second.sweep().trace())
                && (before.path().equals(after.path())
                        || (one.levelDb().length > 1 && before.file().hasContentOf(after.file())));
        // A steady source gives a few values over and over.
        boolean varied = Arrays.stream(one.levelDb()).distinct().count() >= Likeness.LEAST_POINTS;
        return sameTrace || (varied && isSame(one, new Levels(second.frequencyHz(), second.level())))
                ? Optional.of(copy(
                        named(after, second.sweep()) + " is a copy of " + named(before, first.sweep())
                                + ", so they cannot show a drift",
                        after.path(),
                        before.path()))
                : Optional.empty();
    }

    /** Why a trace cannot be set against another of its own file. */
    Optional<Flaw> ofColumn(Match file, Reading column, Match model, Reading modelReading) {
        boolean same = file.path().equals(model.path())
                && !file.role().equals(model.role())
                && (column.sweep().trace().equals(modelReading.sweep().trace())
                        || levels(file, column.sweep()).isCopyOf(levels(model, modelReading.sweep())));
        return same
                ? Optional.of(copy(
                        named(file, column.sweep()) + " is taken as " + file.role() + ", but has the very levels of \""
                                + modelReading.sweep().trace() + "\"; expected a measurement of its own",
                        file.path()))
                : Optional.empty();
    }

    private List<Sweep> traces(Match file) {
        return file.file().isIngested() ? sweeps.sweeps(file.path()) : List.of();
    }

    private Levels levels(Match file, Sweep trace) {
        return settled.computeIfAbsent(trace, key -> {
            try {
                Reading reading = file.readAnySpan(trace);
                return new Levels(reading.frequencyHz(), reading.level());
            } catch (InputException unsettled) {
                return new Levels(trace.borrowFrequencyHz(), trace.borrowLevel());
            }
        });
    }

    private static String named(Match file, Sweep trace) {
        return file.path() + ": \"" + trace.trace() + "\"";
    }

    private static Flaw copy(String text, String... paths) {
        return Code.COPY.flaw(text).in(paths);
    }
}
