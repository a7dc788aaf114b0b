package org.oatmill.emission.ambient;

import java.io.Serializable;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Enough of the sweeps of one series and frequency axis to know its usual levels, however many there are: those with
 * the lowest ids, which is a random sample that does not depend on their order, and the quietest and loudest few.
 */
final class ProfileSample implements Partial {
    private static final long serialVersionUID = 1L;
    private static final int SAMPLED = 1000;
    private static final int EXTREMES = 20;

    private final Key key;
    private final TreeMap<Long, SweepProfile> sampled = new TreeMap<>();
    private final TreeMap<Rank, SweepProfile> quietest = new TreeMap<>();
    private final TreeMap<Rank, SweepProfile> loudest = new TreeMap<>();

    private record Rank(double level, long id) implements Comparable<Rank>, Serializable {
        @Override
        public int compareTo(Rank other) {
            return level == other.level ? Long.compare(id, other.id) : Double.compare(level, other.level);
        }
    }

    ProfileSample(Key key) {
        this.key = key;
    }

    @Override
    public Key key() {
        return key;
    }

    void add(SweepProfile profile) {
        double level = profile.level();
        keep(sampled, profile.id(), profile, SAMPLED);
        keep(quietest, new Rank(level, profile.id()), profile, EXTREMES);
        keep(loudest, new Rank(-level, profile.id()), profile, EXTREMES);
    }

    private static <K extends Comparable<K>> void keep(
            NavigableMap<K, SweepProfile> first, K rank, SweepProfile profile, int most) {
        if (first.size() < most || rank.compareTo(first.lastKey()) < 0) {
            first.put(rank, profile);
        }
        if (first.size() > most) {
            first.pollLastEntry();
        }
    }

    private Stream<SweepProfile> all() {
        return Stream.of(sampled, quietest, loudest).flatMap(profiles -> profiles.values().stream());
    }

    @Override
    public ProfileSample merge(Partial other) {
        ((ProfileSample) other).all().forEach(this::add);
        return this;
    }

    /** The levels with which every sweep has to be compared; empty if none seems to depart from them. */
    Optional<UsualLevels> levelsToCheck() {
        return UsualLevels.of(List.copyOf(sampled.values()))
                .filter(usual -> all().anyMatch(profile -> usual.shiftOf(profile) != null));
    }
}
