package org.oatmill.emission.ambient;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oatmill.archive.Inputs;
import org.oatmill.archive.Match;
import org.oatmill.archive.SweepSet;
import org.oatmill.emission.LimitLines;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;

/** What became of the sweeps of one rule, file by file, and the certificates with which they were corrected. */
@Internal
public final class SweepCounts implements Partial {
    static final int MOST_SERIES = 100;

    private static final long serialVersionUID = 1L;

    final TreeMap<String, OfFile> files = new TreeMap<>();

    /** Rows of the inputs table, by their own text. */
    final TreeMap<String, Row> certificates = new TreeMap<>();

    /** The first of their names, up to one more than may be. */
    final TreeSet<String> series = new TreeSet<>();

    // The days of the sweeps that were used, since 1970.
    long firstDay = Long.MAX_VALUE;
    long lastDay = Long.MIN_VALUE;

    private final int rule;

    /** What a sweep is counted as. Each is one of the first eight, and a used one may also be one of the rest. */
    enum Count {
        USED,
        /** The rule's {@code trace} names another. */
        UNSELECTED,
        /** After the as-of date. */
        LATER,
        /** Outside the rule's days or band. */
        UNWANTED,
        COPY,
        OUTAGE,
        /** Without any level. */
        EMPTY,
        /** For a cause that the user can mend. */
        UNUSABLE,
        IN_CLOCK_CHANGE,
        FIELD_STRENGTH
    }

    /** The counts of one file. */
    static final class OfFile implements Serializable {
        private static final long serialVersionUID = 1L;

        final ArrayList<Outage> outages = new ArrayList<>();

        private final long[] sweeps = new long[Count.values().length];

        /** The weightiest, and among those that of the first sweep. */
        private @Nullable Flaw flaw;

        private long flawIndex;

        @SuppressWarnings("EnumOrdinal")
        void count(Count count, boolean holds) {
            sweeps[count.ordinal()] += holds ? 1 : 0;
        }

        @SuppressWarnings("EnumOrdinal")
        long sweeps(Count count) {
            return sweeps[count.ordinal()];
        }

        Optional<Flaw> flaw() {
            return sweeps(Count.UNSELECTED) > 0
                            && sweeps(Count.UNSELECTED) == Arrays.stream(sweeps).sum()
                    ? Optional.of(Code.INPUT_UNCLEAR.flaw("found no trace of the name that the key trace gives"))
                    : Optional.ofNullable(flaw);
        }

        void raise(long traceIndex, Flaw found) {
            int order = flaw == null ? -1 : found.effect().compareTo(flaw.effect());
            if (order < 0 || (order == 0 && traceIndex < flawIndex)) {
                flawIndex = traceIndex;
                flaw = found;
            }
        }

        private OfFile merge(OfFile other) {
            Arrays.setAll(sweeps, i -> sweeps[i] + other.sweeps[i]);
            outages.addAll(other.outages);
            if (other.flaw != null) {
                raise(other.flawIndex, other.flaw);
            }
            return this;
        }
    }

    SweepCounts(int rule) {
        this.rule = rule;
    }

    void span(long fromDay, long toDay) {
        firstDay = Math.min(firstDay, fromDay);
        lastDay = Math.max(lastDay, toDay);
    }

    void addSeries(String name) {
        series.add(name);
        if (series.size() > MOST_SERIES + 1) {
            series.pollLast();
        }
    }

    /** Whether the sweeps fall into so many series, as when each trace has a name of its own, that none is assessed. */
    public boolean isScattered() {
        return series.size() > MOST_SERIES;
    }

    OfFile of(String path) {
        return files.computeIfAbsent(path, key -> new OfFile());
    }

    long sweeps(Count count) {
        return files.values().stream().mapToLong(file -> file.sweeps(count)).sum();
    }

    List<String> paths(Count count) {
        return files.keySet().stream()
                .filter(path -> of(path).sweeps(count) > 0)
                .toList();
    }

    /** The rule's rows of the inputs table: its sweeps, certificates, constants and limit table. */
    public List<Row> inputs(AmbientPlan plan, SweepSet references) {
        RuleFiles all = plan.files(rule);
        Inputs inputs = all.rule.inputs();
        Set<String> paths = new HashSet<>(paths(Count.USED));
        paths.addAll(paths(Count.OUTAGE));
        List<Match> used = all.readable.stream()
                .filter(match -> paths.contains(match.path()))
                .toList();
        used.forEach(inputs::add);
        if (!used.isEmpty() && all.rule.limitProblem.isEmpty()) {
            LimitLines.tableOf(all.rule.statedLimit)
                    .ifPresent(path -> inputs.add(used.get(0), "limit", references.file(path)));
        }
        return Stream.concat(certificates.values().stream(), inputs.rows().stream())
                .toList();
    }

    @Override
    public Key key() {
        return new Key(rule, "", -1);
    }

    @Override
    public SweepCounts merge(Partial partial) {
        SweepCounts other = (SweepCounts) partial;
        other.files.forEach((path, file) -> files.merge(path, file, OfFile::merge));
        certificates.putAll(other.certificates);
        span(other.firstDay, other.lastDay);
        other.series.forEach(this::addSeries);
        return this;
    }
}
