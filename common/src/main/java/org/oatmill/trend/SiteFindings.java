package org.oatmill.trend;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.oatmill.table.Row;
import org.oatmill.text.Words;
import org.oatmill.trend.BandHistory.Visit;
import org.oatmill.trend.Track.Change;

/** Puts a history's drift and steps into words. */
final class SiteFindings {
    private SiteFindings() {}

    static List<Finding> of(List<Track> tracks) {
        List<Finding> findings = new ArrayList<>();
        DriftRows.leading(tracks).flatMap(Track::drift).ifPresent(drift -> findings.add(drift(drift)));
        Set<ModelTerm> told = new HashSet<>();
        for (Track track : tracks) {
            for (Change step : track.steps()) {
                if (told.add(step.term())) {
                    findings.add(step(step));
                }
            }
        }
        return findings;
    }

    private static String subject(Track track) {
        BandHistory history = track.history;
        return "At " + history.site() + " the " + track.quantity.phrase(history) + " in " + history.bandAndDistance();
    }

    private static Finding drift(Change drift) {
        BandHistory history = drift.track().history;
        Estimate slope = drift.estimate();
        Optional<Projection> projection = Projection.of(drift);
        String text = subject(drift.track()) + (slope.value() > 0 ? " rises" : " falls") + " by "
                + Finding.sizeDb(slope.value()) + " a year (± " + Finding.sizeDb(slope.halfWidth()) + " at 95 %), over "
                + history.compared.size() + " campaigns since "
                + history.compared.get(0).date() + ". "
                + projection.map(Projection::sentence).orElse("That leads away from the tolerance.");
        Row row = Finding.row("drift", history, drift.effectDb(), drift.adjustedP())
                .set(
                        "projected_date",
                        projection.flatMap(ahead -> ahead.date(0)).orElse(null))
                .set("text", text);
        return new Finding(
                List.of(history.site()),
                history.bandAndDistance(),
                projection.map(Projection::epochDay).orElse(Double.MAX_VALUE),
                row);
    }

    private static Finding step(Change step) {
        BandHistory history = step.track().history;
        List<Visit> visits = history.compared;
        int first = step.term().first();
        List<String> shifted = step.term().shifted().stream()
                .mapToObj(i -> visits.get(i).campaign())
                .toList();
        String text = subject(step.track()) + " stepped by " + Words.signedDb(step.effectDb()) + " between "
                + visits.get(first - 1).date() + " and " + visits.get(first).date()
                + (step.cause().isEmpty()
                        ? ", with no new antenna or certificate on record."
                        : ", when " + Item.list(step.cause()) + " came into use.");
        if (shifted.size() < visits.size() - first) {
            text += " The shift comes and goes" + (step.cause().isEmpty() ? "" : " with the equipment") + ": it is in "
                    + (shifted.size() == 1 ? "campaign " : "campaigns ") + Words.list(shifted) + " only.";
        } else if (shifted.size() == 1) {
            text += " Only one campaign shows it so far.";
        } else if (first == 1) {
            text += " Only one campaign precedes it, and that may be the odd one.";
        }
        Row row = Finding.row("step", history, step.effectDb(), step.adjustedP())
                .set("date", visits.get(first).date())
                .set("text", text);
        return new Finding(
                List.of(history.site(), visits.get(first).date(), step.cause().isEmpty()),
                history.bandAndDistance(),
                -Math.abs(step.effectDb()),
                Item.describe(step.cause(), row));
    }
}
