package org.oatmill.finding;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.oatmill.sweep.Band;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/** What was shown, or is needed: bands at placements. {@link #lacks} is the only test of coverage. */
@Internal
public record Scope(List<Part> parts) implements Serializable {
    public static final Scope NONE = new Scope(List.of());
    public static final Scope ALL = of(Placement.ANY, Band.ALL);

    /** Instruments round their frequencies, so a step may be this much wider than the one that was set. */
    private static final double STEP_SLACK = 1e-3;

    /**
     * One band at one placement.
     *
     * @param stepHz the widest step between the points that show it, or that may show it; NaN if that is of no account
     */
    @Internal
    public record Part(Placement placement, Band band, double stepHz) implements Serializable {
        private boolean serves(Part needed) {
            return placement.serves(needed.placement) && !(stepHz > needed.stepHz * (1 + STEP_SLACK));
        }

        private boolean overlaps(Part other) {
            return placement.meets(other.placement)
                    && (band.contains(other.band.startHz()) || other.band.contains(band.startHz()));
        }
    }

    public Scope {
        parts = parts.stream().distinct().toList();
    }

    /** Bands at no placement in particular, with those that touch joined. */
    public static Scope over(List<Band> bands) {
        return of(Placement.ANY, of(Placement.ANY, bands).bands());
    }

    public static Scope of(Placement placement, Band band) {
        return of(placement, List.of(band));
    }

    public static Scope of(Placement placement, List<Band> bands) {
        return new Scope(bands.stream()
                .map(band -> new Part(placement, band, Double.NaN))
                .toList());
    }

    /**
     * What points at ascending frequencies show: themselves, and the stretch to the next one if that is near enough.
     *
     * @param widestStepHz the widest step that may follow a frequency
     */
    public static Scope ofPoints(Placement placement, double[] frequencyHz, DoubleUnaryOperator widestStepHz) {
        List<Part> parts = new ArrayList<>();
        int start = 0;
        double leastHz = Double.POSITIVE_INFINITY;
        double widestHz = 0;
        for (int i = 0; i < frequencyHz.length; i++) {
            double stepHz = i + 1 < frequencyHz.length ? frequencyHz[i + 1] - frequencyHz[i] : Double.NaN;
            boolean joined = stepHz <= widestStepHz.applyAsDouble(frequencyHz[i]) * (1 + STEP_SLACK);
            // A part keeps one step, so another begins where the steps more than double or halve.
            if (!joined || (i > start && Math.max(widestHz, stepHz) > 2.01 * Math.min(leastHz, stepHz))) {
                parts.add(new Part(placement, new Band(frequencyHz[start], frequencyHz[i]), widestHz));
                start = joined ? i : i + 1;
                leastHz = Double.POSITIVE_INFINITY;
                widestHz = 0;
            }
            if (joined) {
                leastHz = Math.min(leastHz, stepHz);
                widestHz = Math.max(widestHz, stepHz);
            }
        }
        return new Scope(parts);
    }

    public static Scope union(Stream<Scope> scopes) {
        return new Scope(scopes.flatMap(scope -> scope.parts.stream()).toList());
    }

    public Scope and(Scope other) {
        return union(Stream.of(this, other));
    }

    /** The part of a need that this scope does not show. */
    public Scope lacks(Scope needed) {
        return needed.without(this, Part::serves);
    }

    /** This scope without the other's bands, wherever their placements meet. */
    public Scope less(Scope other) {
        return without(other, (taken, own) -> taken.placement.meets(own.placement));
    }

    /** The parts of this scope that touch the other. */
    public Scope touching(Scope other) {
        return new Scope(parts.stream()
                .filter(part -> other.parts.stream().anyMatch(part::overlaps))
                .toList());
    }

    /** This scope, cut to the other's bands wherever their placements meet. */
    public Scope within(Scope other) {
        return new Scope(parts.stream()
                .flatMap(own -> other.parts.stream().filter(own::overlaps).map(frame -> {
                    double startHz = Math.max(own.band.startHz(), frame.band.startHz());
                    double stopHz = Math.min(own.band.stopHz(), frame.band.stopHz());
                    return new Part(own.placement, new Band(startHz, Math.max(startHz, stopHz)), own.stepHz);
                }))
                .toList());
    }

    /** This scope, cut to a band. A stretch that only touches one of the band's ends is left out. */
    public Scope inside(Band band) {
        List<Part> reaching = parts.stream()
                .filter(part -> part.band.startHz() == part.band.stopHz()
                        || (part.band.startHz() < band.stopHz() && part.band.stopHz() > band.startHz()))
                .toList();
        return new Scope(reaching).within(of(Placement.ANY, band));
    }

    /** The same bands at other placements. */
    public Scope moved(UnaryOperator<Placement> move) {
        return new Scope(parts.stream()
                .map(part -> new Part(move.apply(part.placement), part.band, part.stepHz))
                .toList());
    }

    /** The same placements, at every frequency. */
    public Scope overAllBands() {
        return union(placements().stream().map(placement -> of(placement, Band.ALL)));
    }

    private Scope without(Scope other, BiPredicate<Part, Part> takesFrom) {
        List<Part> sorted = other.parts.stream()
                .sorted(Comparator.comparingDouble(part -> part.band.startHz()))
                .toList();
        List<Part> left = new ArrayList<>();
        for (Part own : parts) {
            double reachedHz = own.band.startHz();
            boolean whole = false;
            for (Part taken : sorted) {
                if (!whole && takesFrom.test(taken, own) && taken.overlaps(own)) {
                    if (taken.band.startHz() > reachedHz && !taken.band.contains(reachedHz)) {
                        left.add(new Part(own.placement, new Band(reachedHz, taken.band.startHz()), own.stepHz));
                    }
                    reachedHz = Math.max(reachedHz, taken.band.stopHz());
                    whole = reachedHz >= own.band.stopHz() || taken.band.contains(own.band.stopHz());
                }
            }
            if (!whole) {
                left.add(new Part(own.placement, new Band(reachedHz, own.band.stopHz()), own.stepHz));
            }
        }
        return new Scope(left);
    }

    public boolean isEmpty() {
        return parts.isEmpty();
    }

    public List<Placement> placements() {
        return parts.stream().map(Part::placement).distinct().toList();
    }

    /** Its part at exactly one of its placements. */
    public Scope at(Placement placement) {
        return new Scope(
                parts.stream().filter(part -> part.placement.equals(placement)).toList());
    }

    /** Its bands at whatever placement, in order, with those that touch joined. */
    public List<Band> bands() {
        List<Band> merged = new ArrayList<>();
        parts.stream()
                .map(Part::band)
                .sorted(Comparator.comparingDouble(Band::startHz))
                .forEach(band -> {
                    Band last = merged.isEmpty() ? null : merged.get(merged.size() - 1);
                    if (last != null && last.contains(band.startHz())) {
                        merged.set(merged.size() - 1, new Band(last.startHz(), Math.max(last.stopHz(), band.stopHz())));
                    } else {
                        merged.add(band);
                    }
                });
        return merged;
    }

    /** In words, with the placements that have the same bands together. */
    @Override
    public String toString() {
        Map<List<Band>, List<String>> byBands = new LinkedHashMap<>();
        placements()
                .forEach(placement -> byBands.computeIfAbsent(at(placement).bands(), bands -> new ArrayList<>())
                        .add(placement.toString()));
        List<String> clauses = new ArrayList<>();
        byBands.forEach((bands, where) -> {
            String places = Words.list(where, " and for ");
            String at = bands.equals(List.of(Band.ALL)) ? "every frequency" : Band.list(bands);
            clauses.add(places.isEmpty() ? at : at + (places.startsWith("at ") ? " " : " for ") + places);
        });
        return Words.list(clauses, "; ");
    }
}
