package org.oatmill.trend;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.oatmill.table.Row;
import org.oatmill.text.Words;

/**
 * Finds a shared antenna, or a certificate of one, with which several sites read differently than without it. Each site
 * is compared with itself, and the sites' normal scores are combined by Stouffer's method, Σz / √n.
 */
final class TravellingAntennas {
    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);
    /** The score that the other sites must reach without the clearest one: 1 %, two-sided. */
    private static final double CONFIRMING_SCORE = 2.576;
    /** Smaller probabilities are lost in the inverse of the normal distribution. */
    private static final double LEAST_P = 1e-15;

    private static final double SAME_SCORE = 1e-6;

    private final Family family = new Family();

    /** Items that were used in the very same campaigns, and so cannot be told apart. */
    private record Suspect(List<Item> items, Map<Track, BitSet> usage) {}

    /** What each site that has campaigns with and without a suspect says of it. */
    private record Evidence(
            Suspect suspect, List<BandHistory> sites, double score, double effectDb, double offTheoryDb) {
        double pValue() {
            return 2 * NORMAL.cumulativeProbability(-score);
        }
    }

    private TravellingAntennas() {}

    /** The tracks are those of the mean. */
    static List<Finding> find(List<Track> tracks) {
        TravellingAntennas search = new TravellingAntennas();
        List<List<Suspect>> strata = tracks.stream()
                .collect(Collectors.groupingBy(
                        track -> track.history.stratum(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(TravellingAntennas::suspects)
                .toList();
        strata.forEach(suspects -> search.family.count(suspects.size()));
        return strata.stream()
                .flatMap(suspects -> search.convict(suspects).stream())
                .toList();
    }

    private static List<Suspect> suspects(List<Track> stratum) {
        Map<Item, Map<String, Track>> bySite = new LinkedHashMap<>();
        for (Track track : stratum) {
            track.history.usage.forEach((item, used) -> {
                if (item.isShared() && used.cardinality() < track.panel.campaigns) {
                    // A site's distances share its campaigns, so only one of them may speak for it.
                    bySite.computeIfAbsent(item, key -> new LinkedHashMap<>())
                            .merge(
                                    track.history.site(),
                                    track,
                                    (one, other) -> other.panel.campaigns > one.panel.campaigns ? other : one);
                }
            });
        }
        Map<Map<Track, BitSet>, List<Item>> alike = new LinkedHashMap<>();
        bySite.forEach((item, sites) -> {
            Map<Track, BitSet> usage = new LinkedHashMap<>();
            sites.values().forEach(track -> usage.put(track, track.history.usage.getOrDefault(item, new BitSet())));
            if (usage.size() > 1) {
                alike.computeIfAbsent(usage, key -> new ArrayList<>()).add(item);
            }
        });
        List<Suspect> suspects = new ArrayList<>();
        alike.forEach((usage, items) -> suspects.add(new Suspect(Item.brief(items), usage)));
        return suspects;
    }

    /** Takes the clearest suspect and allows for it before looking again, so that those it stood in for are cleared. */
    private List<Finding> convict(List<Suspect> suspects) {
        List<Finding> findings = new ArrayList<>();
        List<Suspect> convicted = new ArrayList<>();
        List<Suspect> open = suspects;
        while (true) {
            List<Evidence> found = open.stream()
                    .flatMap(suspect -> weigh(suspect, convicted).stream())
                    .toList();
            double best = found.stream().mapToDouble(Evidence::score).max().orElse(0);
            List<Evidence> tied = found.stream()
                    .filter(evidence -> evidence.score() > best - SAME_SCORE)
                    .sorted(Comparator.comparingDouble(evidence -> -evidence.offTheoryDb()))
                    .toList();
            if (tied.isEmpty()) {
                return findings;
            }
            findings.add(describe(tied.get(0), tied.subList(1, tied.size())));
            convicted.add(tied.get(0).suspect());
            open = suspects.stream()
                    .filter(suspect -> !convicted.contains(suspect))
                    .toList();
        }
    }

    private Optional<Evidence> weigh(Suspect suspect, List<Suspect> convicted) {
        Map<Track, ModelTerm> terms = new LinkedHashMap<>();
        suspect.usage().forEach((track, used) -> terms.put(track, new ModelTerm(used)));
        terms.entrySet().removeIf(site -> allowedFor(site.getKey(), convicted).contains(site.getValue()));
        double[] effectsDb = terms.entrySet().stream()
                .mapToDouble(site -> site.getKey().coefficient(site.getValue(), allowedFor(site.getKey(), convicted)))
                .filter(Double::isFinite)
                .toArray();
        double effectDb = new Median().evaluate(effectsDb);
        if (effectsDb.length < 2 || Math.abs(effectDb) < ChangeSearch.LEAST_EFFECT_DB) {
            return Optional.empty();
        }
        Map<Track, Estimate> shifts = new LinkedHashMap<>();
        terms.forEach((track, term) ->
                track.estimate(term, allowedFor(track, convicted)).ifPresent(shift -> shifts.put(track, shift)));
        var scores = shifts.values().stream()
                .mapToDouble(shift -> Math.signum(shift.value() * effectDb) * score(shift))
                .summaryStatistics();
        // A certificate comes with the years, and so does a drift that the sites have in common.
        double ofTime = shifts.keySet().stream()
                .flatMap(track -> track.estimate(ModelTerm.TIME, allowedFor(track, convicted)).stream())
                .mapToDouble(TravellingAntennas::score)
                .sum();
        Evidence evidence = new Evidence(
                suspect,
                shifts.keySet().stream().map(track -> track.history).toList(),
                scores.getSum() / Math.sqrt(shifts.size()),
                effectDb,
                offTheoryDb(suspect));
        boolean confirmed = (scores.getSum() - scores.getMax()) / Math.sqrt(shifts.size() - 1.0) > CONFIRMING_SCORE;
        return confirmed && scores.getSum() > ofTime && family.isSignificant(evidence.pValue())
                ? Optional.of(evidence)
                : Optional.empty();
    }

    private static List<ModelTerm> allowedFor(Track track, List<Suspect> convicted) {
        return convicted.stream()
                .flatMap(suspect -> Optional.ofNullable(suspect.usage().get(track)).stream())
                .map(ModelTerm::new)
                .toList();
    }

    private static double score(Estimate estimate) {
        return -NORMAL.inverseCumulativeProbability(Math.max(LEAST_P, estimate.pValue() / 2));
    }

    private static double offTheoryDb(Suspect suspect) {
        return Math.abs(suspect.usage().entrySet().stream()
                .flatMapToDouble(site ->
                        site.getValue().stream().mapToDouble(i -> site.getKey().valuesDb()[i]))
                .average()
                .orElse(0));
    }

    private Finding describe(Evidence evidence, List<Evidence> asLikely) {
        Finding finding = finding(
                evidence.suspect().items(),
                evidence.sites(),
                evidence.effectDb(),
                family.adjusted(evidence.pValue()),
                "than in other campaigns at the same sites");
        return asLikely.isEmpty()
                ? finding
                : finding.adding("The error may instead be that of "
                        + Item.list(asLikely.get(0).suspect().items())
                        + ", with which the results lie nearer to the ideal site.");
    }

    /** The comparison completes "… is 1.50 dB higher". */
    static Finding finding(
            List<Item> items, List<BandHistory> sites, double effectDb, double adjustedP, String comparison) {
        BandHistory any = sites.get(0);
        List<String> names = sites.stream().map(BandHistory::site).distinct().toList();
        String text = "With " + Item.list(items) + " the " + Quantity.MEAN.phrase(any) + " in " + any.band() + " is "
                + Finding.sizeDb(effectDb) + (effectDb > 0 ? " higher " : " lower ") + comparison + ", across "
                + names.size() + " sites (" + Words.list(names) + ")."
                + (items.size() > 1 ? " They were always used together, so the error may lie in either." : "");
        Row row = Finding.row("antenna", any, effectDb, adjustedP)
                .set("site", null)
                .set("distance_m", null)
                .set("sites", names)
                .set("text", text);
        return new Finding(List.copyOf(items), any.band(), -Math.abs(effectDb), Item.describe(items, row));
    }
}
