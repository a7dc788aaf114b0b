package org.oatmill.trend;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.oatmill.table.Row;
import org.oatmill.text.Words;
import org.oatmill.trend.BandHistory.Visit;

/** Compares the sites that were measured by the same method at the same distance, polarization and band. */
final class Peers {
    private static final int LEAST_PEERS = 4;
    private static final int LEAST_SITES_OF_AN_ANTENNA = 3;
    /** Sound sites differ from each other more than a site does from itself. */
    private static final double LEAST_DEPARTURE_DB = 1;

    private static final double LEAST_SPREAD_DB = 0.2;
    /** One site in so many may depart without hiding the others. */
    private static final int SITES_PER_DEPARTURE = 5;

    private final Family family = new Family();

    /**
     * A site's level: the median of the campaigns that have the latest one's coverage.
     *
     * @param doubt the variance of that median, π/2 times that of a mean
     */
    private record Level(BandHistory history, double usualDb, double latestDb, Scatter doubt) {
        static Optional<Level> of(BandHistory history) {
            List<Visit> visits =
                    history.visits.stream().filter(Peers::spansHalfTheBand).toList();
            if (visits.isEmpty()) {
                return Optional.empty();
            }
            Visit latest = visits.get(visits.size() - 1);
            double[] meansDb = visits.stream()
                    .filter(visit -> visit.coverage().equals(latest.coverage()))
                    .mapToDouble(visit -> visit.valueDb(Quantity.MEAN))
                    .toArray();
            Scatter doubt = new Scatter(Math.PI / 2 * StatUtils.variance(meansDb) / meansDb.length, meansDb.length - 1);
            return Optional.of(
                    new Level(history, new Median().evaluate(meansDb), latest.valueDb(Quantity.MEAN), doubt));
        }
    }

    private Peers() {}

    /** Sites that depart from their peers, and antennas whose sites all do. */
    static List<Finding> find(List<BandHistory> histories) {
        Map<String, List<Level>> groups = new LinkedHashMap<>();
        histories.forEach(history -> Level.of(history)
                .ifPresent(level -> groups.computeIfAbsent(
                                history.stratum() + " " + history.distanceM(), key -> new ArrayList<>())
                        .add(level)));
        groups.values().removeIf(group -> group.size() <= LEAST_PEERS);
        Peers peers = new Peers();
        groups.values()
                .forEach(group ->
                        peers.family.count(group.size() + residents(group).size()));
        List<Finding> findings = new ArrayList<>();
        for (List<Level> group : groups.values()) {
            residents(group)
                    .forEach((sites, antennas) ->
                            peers.ofAntenna(antennas, sites, group).ifPresent(findings::add));
            findings.addAll(peers.departures(group));
        }
        return findings;
    }

    private static boolean spansHalfTheBand(Visit visit) {
        Row row = visit.row();
        return !row.has("stop_hz")
                || 2 * (row.number("last_hz") - row.number("first_hz"))
                        >= row.number("stop_hz") - row.number("start_hz");
    }

    /**
     * Tests the farthest site against the rest, then the next against the rest of those, and so on. Those up to the
     * last that is significant depart, as in Rosner's generalized ESD test (Technometrics 25, 1983).
     */
    private List<Finding> departures(List<Level> group) {
        double medianDb = new Median().evaluate(levelsDb(group));
        List<Level> sorted = group.stream()
                .sorted(Comparator.comparingDouble(level -> -Math.abs(level.usualDb() - medianDb)))
                .toList();
        for (int count = group.size() / SITES_PER_DEPARTURE; count > 0; count--) {
            double[] peersDb = levelsDb(sorted.subList(count, sorted.size()));
            if (matters(difference(levelsDb(sorted.subList(count - 1, count)), peersDb))) {
                return sorted.subList(0, count).stream()
                        .flatMap(level -> departure(level, peersDb).stream())
                        .toList();
            }
        }
        return List.of();
    }

    private Optional<Finding> departure(Level level, double[] peersDb) {
        Estimate distance = difference(new double[] {level.usualDb()}, peersDb).widenedBy(level.doubt());
        double peerDb = StatUtils.mean(peersDb);
        // A site that has since been mended no longer departs.
        double stillDb = (level.latestDb() - peerDb) * Math.signum(distance.value());
        if (!matters(distance) || stillDb < LEAST_DEPARTURE_DB) {
            return Optional.empty();
        }
        BandHistory history = level.history();
        Row row = Finding.row("peer", history, distance.value(), family.adjusted(distance.pValue()))
                .set(
                        "text",
                        "At " + history.site() + " the " + Quantity.MEAN.phrase(history) + " in "
                                + history.bandAndDistance() + " is " + Words.signedDb(level.usualDb()) + ", which is "
                                + Finding.sizeDb(distance.value()) + (distance.value() > 0 ? " above" : " below")
                                + " its "
                                + peersDb.length + " peers (mean " + Words.signedDb(peerDb) + ", standard deviation "
                                + Finding.sizeDb(Math.sqrt(StatUtils.variance(peersDb))) + ").");
        return Optional.of(
                new Finding(List.of(history.site()), history.bandAndDistance(), -Math.abs(distance.value()), row));
    }

    /**
     * The shared antennas that no site has done without, by the sites that use them. Only peers can show their error.
     */
    private static Map<List<Level>, List<Item>> residents(List<Level> group) {
        Map<Item, List<Level>> users = new LinkedHashMap<>();
        for (Level level : group) {
            List<Visit> visits = level.history().visits;
            visits.get(0).items().stream()
                    .filter(item -> item.isShared() && item.isAntenna())
                    .filter(item ->
                            visits.stream().allMatch(visit -> visit.items().contains(item)))
                    .forEach(item -> users.computeIfAbsent(item, key -> new ArrayList<>())
                            .add(level));
        }
        Map<List<Level>, List<Item>> residents = new LinkedHashMap<>();
        users.forEach((antenna, sites) -> {
            if (Math.min(sites.size(), group.size() - sites.size()) >= LEAST_SITES_OF_AN_ANTENNA
                    && group.stream()
                            .allMatch(level -> sites.contains(level)
                                    || !level.history().usage.containsKey(antenna))) {
                residents.computeIfAbsent(sites, key -> new ArrayList<>()).add(antenna);
            }
        });
        return residents;
    }

    /** Of two groups of sites that differ, it is the one farther from the ideal site whose antenna is named. */
    private Optional<Finding> ofAntenna(List<Item> antennas, List<Level> sites, List<Level> group) {
        double[] withDb = levelsDb(sites);
        double[] withoutDb =
                levelsDb(group.stream().filter(Predicate.not(sites::contains)).toList());
        Estimate distance = difference(withDb, withoutDb);
        double othersDb = StatUtils.mean(withoutDb);
        boolean atEachSite = sites.stream().allMatch(level -> (level.usualDb() - othersDb) / distance.value() > 0.5);
        if (!matters(distance) || !atEachSite || Math.abs(StatUtils.mean(withDb)) < Math.abs(othersDb)) {
            return Optional.empty();
        }
        return Optional.of(TravellingAntennas.finding(
                        antennas,
                        sites.stream().map(Level::history).toList(),
                        distance.value(),
                        family.adjusted(distance.pValue()),
                        "than at " + withoutDb.length + " other sites")
                .adding("These sites have used no other antenna, so the cause may also be"
                        + " something else that they share."));
    }

    private boolean matters(Estimate distance) {
        return Math.abs(distance.value()) >= LEAST_DEPARTURE_DB && family.isSignificant(distance.pValue());
    }

    /** The difference of two means, with their pooled variance. */
    private static Estimate difference(double[] oneDb, double[] otherDb) {
        int dof = oneDb.length + otherDb.length - 2;
        double squares =
                (oneDb.length - 1) * StatUtils.variance(oneDb) + (otherDb.length - 1) * StatUtils.variance(otherDb);
        double spreadDb = Math.max(LEAST_SPREAD_DB, Math.sqrt(squares / dof));
        return new Estimate(
                StatUtils.mean(oneDb) - StatUtils.mean(otherDb),
                spreadDb * Math.sqrt(1.0 / oneDb.length + 1.0 / otherDb.length),
                dof,
                spreadDb);
    }

    private static double[] levelsDb(List<Level> levels) {
        return levels.stream().mapToDouble(Level::usualDb).toArray();
    }
}
