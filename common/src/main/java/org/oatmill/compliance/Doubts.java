package org.oatmill.compliance;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.oatmill.archive.Match;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Scope;
import org.oatmill.finding.Showing;
import org.oatmill.sweep.Band;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/**
 * For a method that judges single frequencies step by step: what voids a step leaves its frequencies open, and those
 * with the same cause share one finding.
 */
@Internal
public final class Doubts {
    private final Result result;

    /** By the flaw without its files and bands. */
    private final Map<Flaw, Places> causes = new LinkedHashMap<>();

    private record Places(Set<String> files, SortedSet<Double> frequenciesHz) {}

    /** What a step gave, and the frequencies at which a flaw keeps that from being judged. */
    @Internal
    public record Attempt<T>(T value, Set<Double> doubtfulHz) {
        public boolean isDoubtful(double frequencyHz) {
            return doubtfulHz.contains(frequencyHz);
        }
    }

    public Doubts(Result result) {
        this.result = result;
    }

    /**
     * Runs a step for a file, and is empty if that is refused. A flaw without bands concerns every frequency.
     *
     * @param scope what a frequency would have shown
     */
    public <T> Optional<Attempt<T>> attempt(
            Match file, double[] frequencyHz, DoubleFunction<Scope> scope, Supplier<T> step) {
        List<T> value = new ArrayList<>();
        Set<Double> doubtfulHz = new HashSet<>();
        for (Flaw flaw : result.doubtsOf(() -> value.add(step.get()))) {
            Places places = causes.computeIfAbsent(
                    flaw.saying(file.measurement().name() + ": " + flaw.text())
                            .in()
                            .at(List.of()),
                    cause -> new Places(new TreeSet<>(), new TreeSet<>()));
            places.files().addAll(flaw.files().isEmpty() ? List.of(file.path()) : flaw.files());
            for (double hz : frequencyHz) {
                if (flaw.bands().isEmpty() || flaw.bands().stream().anyMatch(band -> band.contains(hz))) {
                    places.frequenciesHz().add(hz);
                    doubtfulHz.add(hz);
                    result.show(Showing.OPEN, scope.apply(hz));
                }
            }
        }
        return value.stream().findFirst().map(found -> new Attempt<>(found, doubtfulHz));
    }

    /** Adds the findings to the result, after the last step. */
    public void report() {
        causes.forEach((cause, places) -> {
            List<Band> bands =
                    places.frequenciesHz().stream().map(hz -> new Band(hz, hz)).toList();
            String text = Words.mhz(places.frequenciesHz()) + " cannot be judged; " + cause.text();
            result.add(cause.saying(text).in(List.copyOf(places.files())).at(bands));
        });
    }
}
