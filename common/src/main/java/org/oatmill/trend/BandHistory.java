package org.oatmill.trend;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.oatmill.table.Row;
import org.oatmill.text.Words;

/** The campaigns of one site, kind, polarization, distance and band. Only those of equal coverage are compared. */
final class BandHistory {
    /** Campaigns this close share their set-up and weather, and would understate the scatter. */
    private static final int REPEAT_DAYS = 7;

    private static final Comparator<BandHistory> ORDER = Comparator.comparing(
                    (BandHistory history) -> history.text("site"))
            .thenComparing(history -> history.text("kind"))
            .thenComparingDouble(history -> history.any.number("distance_m"))
            .thenComparing(history -> history.text("polarization"))
            .thenComparingDouble(history -> history.any.number("start_hz"));

    /** The campaigns that have a date and sound points, oldest first. */
    final List<Visit> visits;
    /** Those of them that can be compared with another. */
    final List<Visit> compared = new ArrayList<>();
    /** For each antenna and certificate, the compared campaigns that used it. */
    final Map<Item, BitSet> usage = new LinkedHashMap<>();

    private final Row any;
    private final int campaigns;

    /** A campaign's row of the table of bands. */
    record Visit(Row row, String campaign, LocalDate date, String coverage, List<Item> items) {
        double valueDb(Quantity quantity) {
            return row.number(quantity.column());
        }
    }

    private BandHistory(List<Row> rows, Item.Register register) {
        any = rows.get(0);
        campaigns = rows.size();
        visits = rows.stream()
                .filter(row -> row.has("date") && row.has("mean_db"))
                .map(row -> new Visit(
                        row,
                        row.text("campaign"),
                        row.date("date").orElseThrow(),
                        row.text("coverage"),
                        register.usedFor(row)))
                .sorted(Comparator.comparing(Visit::date).thenComparing(Visit::campaign))
                .toList();
        Map<String, Integer> counts = new HashMap<>();
        for (int i = visits.size() - 1; i >= 0; i--) {
            Visit visit = visits.get(i);
            if (!isRepeatedLater(visit)) {
                compared.add(visit);
                counts.merge(visit.coverage(), 1, Integer::sum);
            }
        }
        compared.removeIf(visit -> counts.getOrDefault(visit.coverage(), 0) < 2);
        Collections.reverse(compared);
        for (int i = 0; i < compared.size(); i++) {
            for (Item item : compared.get(i).items()) {
                usage.computeIfAbsent(item, key -> new BitSet()).set(i);
            }
        }
    }

    private boolean isRepeatedLater(Visit visit) {
        LocalDate end = visit.date().plusDays(REPEAT_DAYS);
        for (int i = compared.size() - 1; i >= 0 && compared.get(i).date().isBefore(end); i--) {
            Visit later = compared.get(i);
            if (later.coverage().equals(visit.coverage()) && later.items().equals(visit.items())) {
                return true;
            }
        }
        return false;
    }

    /** The histories in a table of bands, in an order that does not depend on the table's. */
    static List<BandHistory> of(Collection<Row> bands) {
        Map<List<Object>, List<Row>> groups = new HashMap<>();
        for (Row row : bands) {
            List<Object> key = List.of(
                    row.text("site"),
                    row.text("kind"),
                    row.text("polarization"),
                    row.number("distance_m"),
                    row.text("band"));
            groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(row);
        }
        Item.Register register = new Item.Register();
        return groups.values().stream()
                .map(rows -> new BandHistory(rows, register))
                .sorted(ORDER)
                .toList();
    }

    String site() {
        return text("site");
    }

    String kind() {
        return text("kind");
    }

    /** Rows that were stored without its name go by their kind's. */
    String judgedQuantity() {
        return any.has("quantity") ? text("quantity") : kind().replace('_', '-') + " deviation";
    }

    double distanceM() {
        return any.number("distance_m");
    }

    private String text(String column) {
        return any.text(column);
    }

    int leftOut() {
        return campaigns - compared.size();
    }

    /** The least value means nothing where there is no lower limit. */
    List<Quantity> quantities() {
        return any.has("lower_limit_db") ? List.of(Quantity.values()) : List.of(Quantity.MEAN, Quantity.GREATEST);
    }

    double[] valuesDb(Quantity quantity) {
        double[] valuesDb = new double[compared.size()];
        Arrays.setAll(valuesDb, i -> compared.get(i).valueDb(quantity));
        return valuesDb;
    }

    /** What this has in common with the same band at other sites, whatever the distance. */
    String stratum() {
        return kind() + " " + band();
    }

    /** Such as "V 30–100 MHz". */
    String band() {
        return text("polarization") + " " + text("band");
    }

    /** Such as "V 30–100 MHz at 10 m". */
    String bandAndDistance() {
        return band() + (any.has("distance_m") ? " at " + Words.number(distanceM()) + " m" : "");
    }

    /** Fills in the columns that say which history a row is about. */
    Row describe(Row row) {
        for (String column : List.of("site", "kind", "polarization", "distance_m", "band", "start_hz", "stop_hz")) {
            row.set(column, any.get(column));
        }
        return row;
    }
}
