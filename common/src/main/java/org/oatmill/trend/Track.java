package org.oatmill.trend;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** One quantity of one history, with the changes that have been found in it. */
final class Track {
    final Panel panel;
    final BandHistory history;
    final Quantity quantity;
    final List<Change> changes = new ArrayList<>();

    /** The campaigns that lie off the others, by index. They are set aside, and make no change. */
    final BitSet odd = new BitSet();

    private final int index;
    private Scatter otherSites = Scatter.UNKNOWN;

    /**
     * A term that is significant and large enough to matter.
     *
     * @param cause the equipment that came into use with a step
     */
    record Change(Track track, ModelTerm term, Estimate estimate, double adjustedP, List<Item> cause) {
        /** A step's height, or a drift's change from the first campaign to the last. */
        double effectDb() {
            return estimate.value() * (term.isTime() ? track.panel.spanYears() : 1);
        }
    }

    Track(Panel panel, int index, Quantity quantity) {
        this.panel = panel;
        this.index = index;
        this.history = panel.histories.get(index);
        this.quantity = quantity;
    }

    /** Lets each track borrow from the scatter that the same band has at all sites, about the changes found so far. */
    static void shareScatter(List<Track> tracks) {
        Map<String, List<Track>> alike = new HashMap<>();
        tracks.forEach(
                track -> alike.computeIfAbsent(track.history.stratum() + " " + track.quantity, key -> new ArrayList<>())
                        .add(track));
        for (List<Track> sites : alike.values()) {
            Scatter typical =
                    Scatter.typicalOf(sites.stream().map(Track::ownScatter).toList());
            sites.forEach(track -> track.otherSites = typical);
        }
    }

    private Scatter ownScatter() {
        Design design = panel.design(modelOrLine());
        int dof = Math.max(1, panel.campaigns - design.rank());
        return new Scatter(design.residualSquares(valuesDb()) / dof, dof);
    }

    double[] valuesDb() {
        return panel.valuesDb(index, quantity);
    }

    /** The line to draw, which passes the odd campaigns by. */
    double[] fittedDb() {
        List<ModelTerm> model = modelOrLine();
        double[] fittedDb = panel.fittedDb(index, quantity, model);
        odd.stream().forEach(i -> fittedDb[i] -= coefficient(ModelTerm.only(i), model));
        return fittedDb;
    }

    private List<ModelTerm> modelOrLine() {
        return changes.isEmpty() ? modelWith(ModelTerm.TIME) : model();
    }

    Optional<Estimate> estimate(ModelTerm term, List<ModelTerm> model) {
        return panel.estimate(index, quantity, term, model, otherSites);
    }

    double coefficient(ModelTerm term, List<ModelTerm> model) {
        return panel.coefficient(index, quantity, term, model);
    }

    List<ModelTerm> model() {
        return Stream.concat(changes.stream().map(Change::term), odd.stream().mapToObj(ModelTerm::only))
                .toList();
    }

    List<ModelTerm> modelWith(ModelTerm term) {
        return Stream.concat(model().stream(), Stream.of(term)).toList();
    }

    Optional<Change> drift() {
        return changes.stream().filter(change -> change.term().isTime()).findFirst();
    }

    List<Change> steps() {
        return changes.stream().filter(change -> !change.term().isTime()).toList();
    }
}
