package org.oatmill.trend;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.oatmill.table.Row;
import org.oatmill.table.Table;
import org.oatmill.trend.BandHistory.Visit;
import org.oatmill.trend.Track.Change;

/** A history's row of the table {@code drift}. */
final class DriftRows {
    private DriftRows() {}

    /** The track that speaks for a history: the mean, unless an extreme changes and the mean does not keep up. */
    static Optional<Track> leading(List<Track> tracks) {
        List<Change> drifts =
                tracks.stream().flatMap(track -> track.drift().stream()).toList();
        Optional<Change> ofMean = drifts.stream()
                .filter(drift -> drift.track().quantity == Quantity.MEAN)
                .findFirst();
        double keptUpTo = ofMean.map(Change::estimate)
                .map(slope -> Math.abs(slope.value()) + slope.halfWidth())
                .orElse(0.0);
        return drifts.stream()
                .filter(drift ->
                        Math.abs(drift.estimate().value()) - drift.estimate().halfWidth() > keptUpTo)
                .filter(drift -> Projection.of(drift).isPresent())
                .min(Comparator.comparingDouble(
                        drift -> Projection.of(drift).orElseThrow().epochDay()))
                .or(() -> drifts.stream().findFirst())
                .map(Change::track)
                .or(() -> tracks.stream()
                        .filter(track -> !track.changes.isEmpty())
                        .findFirst())
                .or(() -> tracks.stream().findFirst());
    }

    static Row of(BandHistory history, ChangeSearch search) {
        Optional<Track> leading = leading(search.tracks(history));
        Quantity quantity = leading.map(track -> track.quantity).orElse(Quantity.MEAN);
        Row row = history.describe(Table.named("drift").row())
                .set("status", "insufficient")
                .set("quantity", quantity.column())
                .set("campaigns", history.compared.stream().map(Visit::campaign).toList())
                .set(
                        "dates",
                        history.compared.stream()
                                .map(visit -> visit.date().toString())
                                .toList())
                .set("values_db", history.valuesDb(quantity))
                .set("campaigns_left_out", history.leftOut());
        leading.ifPresent(track -> describe(track, search.slopes, row));
        return row;
    }

    private static void describe(Track track, Family slopes, Row row) {
        row.set("status", track.drift().isPresent() ? "drift" : track.changes.isEmpty() ? "none" : "step")
                .set("fitted_db", track.fittedDb())
                .set(
                        "odd_campaigns",
                        track.odd.stream()
                                .mapToObj(i -> track.history.compared.get(i).campaign())
                                .toList());
        track.estimate(ModelTerm.TIME, track.model())
                .ifPresent(slope -> row.set("slope_db_per_year", slope.value())
                        .set("slope_lower_db_per_year", slope.value() - slope.halfWidth())
                        .set("slope_upper_db_per_year", slope.value() + slope.halfWidth())
                        .set("scatter_db", slope.scatterDb())
                        .set("p_value", slopes.adjusted(slope.pValue())));
        track.drift().flatMap(Projection::of).ifPresent(projection -> projection.describe(row));
        track.steps().stream()
                .max(Comparator.comparingDouble(step -> Math.abs(step.effectDb())))
                .ifPresent(step -> row.set(
                                "step_date",
                                track.history.compared.get(step.term().first()).date())
                        .set("step_db", step.effectDb())
                        .set("step_cause", step.cause().isEmpty() ? null : Item.list(step.cause())));
    }
}
