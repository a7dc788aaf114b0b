package org.oatmill.trend;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oatmill.trend.BandHistory.Visit;
import org.oatmill.trend.Track.Change;

/** Decides for each track between no change, a drift, steps, or both. */
final class ChangeSearch {
    /** A change under an eighth of the usual tolerance is not reported, however certain it is. */
    static final double LEAST_EFFECT_DB = 0.5;

    private static final int MOST_TERMS = 3;
    private static final double ORDINARY_LEVEL = 0.05;

    /** A step has to be significant at this level without any one campaign. */
    private static final double CONFIRMING_LEVEL = 0.005;

    /** A campaign may be so many times as noisy as the others: Tukey's (1960) contaminated normal distribution. */
    private static final double ODD_NOISE = 3;

    final Family slopes = new Family();

    private final Family stepsWithEquipment = new Family();
    private final Family otherSteps = new Family();
    private final Map<BandHistory, Map<ModelTerm, List<Item>>> possibleSteps = new LinkedHashMap<>();
    private final Map<BandHistory, List<Track>> tracks = new LinkedHashMap<>();

    private final double leastStrength;

    /** A model, with the sum of squares that it leaves and that which its last term took away. */
    private record Model(List<ModelTerm> terms, double squares, double gain, int dof) {}

    ChangeSearch(List<Panel> panels) {
        for (Panel panel : panels) {
            for (int i = 0; i < panel.histories.size(); i++) {
                BandHistory history = panel.histories.get(i);
                Map<ModelTerm, List<Item>> steps = possibleSteps(panel, history);
                possibleSteps.put(history, steps);
                List<Track> own = new ArrayList<>();
                for (Quantity quantity : history.quantities()) {
                    own.add(new Track(panel, i, quantity));
                    slopes.count(1);
                }
                steps.values().forEach(cause -> familyOfStep(cause).count(own.size()));
                // These are not counted, since they are reported only far beyond the limits of their family.
                IntStream.range(1, panel.campaigns - 1)
                        .forEach(one -> steps.putIfAbsent(ModelTerm.only(one), List.of()));
                tracks.put(history, own);
            }
        }
        // A family with no comparisons is never tested, and must not loosen this screen.
        leastStrength = Stream.of(slopes, stepsWithEquipment, otherSteps)
                .filter(family -> !family.isEmpty())
                .mapToDouble(Family::leastStrength)
                .min()
                .orElse(0);
        List<Track> all = tracks.values().stream().flatMap(List::stream).toList();
        Map<Track, List<Model>> promising = new LinkedHashMap<>();
        all.forEach(track -> promising.put(track, promisingModels(track)));
        // Changes that show without the other sites' help must not count as their scatter.
        promising.forEach(this::choose);
        Track.shareScatter(all);
        promising.forEach(this::choose);
        panels.forEach(panel -> reconcile(panel.histories.stream()
                .flatMap(history -> tracks(history).stream())
                .toList()));
    }

    /** A history's tracks, the mean first; none if it is too short. */
    List<Track> tracks(BandHistory history) {
        return tracks.getOrDefault(history, List.of());
    }

    private Family familyOfStep(List<Item> cause) {
        return cause.isEmpty() ? otherSteps : stepsWithEquipment;
    }

    /** A lasting step before any campaign, or a shift for as long as some equipment was used; each with its cause. */
    private static Map<ModelTerm, List<Item>> possibleSteps(Panel panel, BandHistory history) {
        List<Visit> visits = history.compared;
        Map<ModelTerm, List<Item>> steps = new LinkedHashMap<>();
        history.usage.forEach((item, used) -> {
            if (!used.get(0)) {
                steps.computeIfAbsent(new ModelTerm(used), term -> new ArrayList<>())
                        .add(item);
            }
        });
        history.usage.forEach((item, used) -> {
            if (used.get(0) && used.cardinality() < visits.size()) {
                BitSet without = (BitSet) used.clone();
                without.flip(0, visits.size());
                steps.putIfAbsent(new ModelTerm(without), newIn(visits, without.nextSetBit(0)));
            }
        });
        for (int i = 1; i < visits.size(); i++) {
            steps.put(ModelTerm.step(i, visits.size()), newIn(visits, i));
        }
        steps.keySet().removeIf(term -> Design.EMPTY.residualSquares(panel.regressor(term)) < Design.NOTHING);
        return steps;
    }

    private static List<Item> newIn(List<Visit> visits, int index) {
        List<Item> items = new ArrayList<>(visits.get(index).items());
        items.removeAll(visits.get(index - 1).items());
        return items;
    }

    /** The models that no other of their size or less fits better, and that could be significant; smallest first. */
    private List<Model> promisingModels(Track track) {
        Map<ModelTerm, List<Item>> steps = possibleSteps.getOrDefault(track.history, Map.of());
        List<ModelTerm> terms = List.copyOf(steps.keySet());
        double[][] regressors = terms.stream().map(track.panel::regressor).toArray(double[][]::new);
        List<Model> models = new ArrayList<>();
        grow(track, List.of(), terms, regressors, models);
        grow(track, List.of(ModelTerm.TIME), terms, regressors, models);
        models.sort(Comparator.comparing((Model model) -> model.terms().size()).thenComparingDouble(Model::squares));
        List<Model> promising = new ArrayList<>();
        double least = Double.POSITIVE_INFINITY;
        for (Model model : models) {
            double variance = Math.max(Scatter.LEAST_VARIANCE, model.squares() / model.dof());
            if (model.squares() < least && model.gain() >= leastStrength * leastStrength * variance) {
                promising.add(model);
            }
            least = Math.min(least, model.squares());
        }
        return promising;
    }

    /** Takes the largest model whose every term is significant, and is either a change or an odd campaign. */
    private void choose(Track track, List<Model> models) {
        track.changes.clear();
        track.odd.clear();
        models.forEach(model -> adopt(track, model.terms()));
    }

    private void adopt(Track track, List<ModelTerm> model) {
        Map<ModelTerm, List<Item>> steps = possibleSteps.getOrDefault(track.history, Map.of());
        List<Change> changes = new ArrayList<>();
        BitSet odd = new BitSet();
        for (ModelTerm term : model) {
            List<Item> cause = steps.getOrDefault(term, List.of());
            Change change = test(track, term, model, cause).orElse(null);
            if (change == null) {
                return;
            }
            if (term.isTime()
                    || familyOfStep(cause)
                            .isSignificant(
                                    change.estimate().noisierBy(ODD_NOISE).pValue())
                    || standsWithoutAnyCampaign(change, model)) {
                changes.add(change);
                continue;
            }
            int alone = soleCampaign(track.panel, term);
            if (alone < 0) {
                return;
            }
            odd.set(alone);
        }
        track.changes.clear();
        track.changes.addAll(changes);
        track.odd.clear();
        track.odd.or(odd);
    }

    /** The jackknife: a step that one campaign makes may be no more than a bad day. */
    private static boolean standsWithoutAnyCampaign(Change step, List<ModelTerm> model) {
        Track track = step.track();
        return IntStream.range(0, track.panel.campaigns)
                .mapToObj(ModelTerm::only)
                .allMatch(without -> !without.equals(step.term())
                        && track.estimate(
                                        step.term(),
                                        Stream.concat(model.stream(), Stream.of(without))
                                                .toList())
                                .filter(rest ->
                                        rest.withScatterOf(step.estimate()).pValue() < CONFIRMING_LEVEL)
                                .isPresent());
    }

    /** The one campaign that a term tells from the others of its coverage; −1 if it does more. */
    private static int soleCampaign(Panel panel, ModelTerm term) {
        return IntStream.range(0, panel.campaigns)
                .filter(i -> panel.design(List.of(ModelTerm.only(i))).residualSquares(panel.regressor(term))
                        < Design.NOTHING)
                .findFirst()
                .orElse(-1);
    }

    /** Forward selection: adds a model, then the same with the step that improves it most, and so on. */
    private static void grow(
            Track track, List<ModelTerm> start, List<ModelTerm> steps, double[][] regressors, List<Model> models) {
        List<ModelTerm> terms = new ArrayList<>(start);
        Design design = track.panel.design(terms);
        double before = track.panel.design(List.of()).residualSquares(track.valuesDb());
        while (true) {
            double[] rest = design.residual(track.valuesDb());
            double squares = Design.dot(rest, rest);
            int dof = track.panel.campaigns - design.rank();
            if (!terms.isEmpty()) {
                models.add(new Model(List.copyOf(terms), squares, before - squares, dof));
            }
            boolean room = terms.isEmpty() || (terms.size() < MOST_TERMS && dof > 2);
            int best = room ? design.bestAddition(regressors, rest) : -1;
            if (best < 0) {
                return;
            }
            terms.add(steps.get(best));
            design = design.with(regressors[best]);
            before = squares;
        }
    }

    private Optional<Change> test(Track track, ModelTerm term, List<ModelTerm> model, List<Item> cause) {
        Family family = term.isTime() ? slopes : familyOfStep(cause);
        return track.estimate(term, model)
                .filter(estimate -> family.isSignificant(estimate.pValue()))
                .map(estimate ->
                        new Change(track, term, estimate, family.adjusted(estimate.pValue()), Item.brief(cause)))
                .filter(change -> Math.abs(change.effectDb()) >= LEAST_EFFECT_DB);
    }

    /**
     * One event must not be a step in one band and, where it is fainter, a drift in another. A change stands only if it
     * is still there once any stronger change of the site is allowed for.
     */
    private static void reconcile(List<Track> tracks) {
        List<ModelTerm> stronger = new ArrayList<>();
        for (Change change : tracks.stream()
                .flatMap(track -> track.changes.stream())
                .sorted(Comparator.comparingDouble(change -> -change.estimate().strength()))
                .toList()) {
            if (stronger.contains(change.term())) {
                continue;
            }
            if (stronger.stream().allMatch(rival -> outlasts(change, rival))) {
                stronger.add(change.term());
            } else {
                change.track().changes.remove(change);
            }
        }
    }

    private static boolean outlasts(Change change, ModelTerm rival) {
        Track track = change.track();
        return track.estimate(change.term(), track.modelWith(rival))
                .filter(estimate -> estimate.pValue() < ORDINARY_LEVEL)
                .isPresent();
    }
}
