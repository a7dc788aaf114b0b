package org.oatmill.jobs.kind.ambient;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.oatmill.archive.SweepSet;
import org.oatmill.emission.ambient.Account;
import org.oatmill.emission.ambient.AmbientPlan;
import org.oatmill.emission.ambient.AmbientSummary;
import org.oatmill.emission.ambient.BlockStrip;
import org.oatmill.emission.ambient.ChannelHistory;
import org.oatmill.emission.ambient.ChannelResult;
import org.oatmill.emission.ambient.Ledger;
import org.oatmill.emission.ambient.Overlaps;
import org.oatmill.emission.ambient.Partial;
import org.oatmill.emission.ambient.Reduction;
import org.oatmill.emission.ambient.Repeats;
import org.oatmill.jobs.analyze.task.Analysis;
import org.oatmill.jobs.analyze.task.AnalysisInput;
import org.oatmill.jobs.analyze.task.Results;
import org.oatmill.table.Row;
import scala.Tuple2;

/**
 * Ambient noise. Each task reduces its sweeps to partial histories of channels, and one shuffle brings each channel's
 * history together. The driver sees only counts for each file and, for peaks, one threshold for each channel.
 */
final class AmbientAnalysis implements Analysis {
    private static final long BYTES_PER_TASK = 64 << 20;

    /** What a first reduction tells the driver. */
    private record Survey(List<Ledger> ledgers, Map<Partial.Key, Double> thresholds) implements Serializable {
        static Survey of(AmbientPlan plan, Iterator<Partial> partials) {
            Survey survey = new Survey(new ArrayList<>(), new HashMap<>());
            partials.forEachRemaining(partial -> {
                if (partial instanceof ChannelHistory history) {
                    history.automaticThreshold(plan).ifPresent(level -> survey.thresholds.put(history.key(), level));
                } else {
                    survey.ledgers.add((Ledger) partial);
                }
            });
            return survey;
        }
    }

    @Override
    public JavaRDD<Results> run(AnalysisInput input) {
        AmbientPlan local = new AmbientPlan(input.sites(), input.references().value(), input.asOf());
        if (local.rules() == 0) {
            return input.engine().spark().emptyRDD();
        }
        Broadcast<AmbientPlan> plan = input.engine().spark().broadcast(local);
        JavaRDD<Partial> partials = reduce(input, plan, new Repeats(), Map.of());
        Survey survey = survey(input, plan, partials);
        Repeats repeats = repeats(input, plan, new Overlaps(survey.ledgers()));
        if (!repeats.isEmpty()) {
            partials = reduce(input, plan, repeats, Map.of());
            survey = survey(input, plan, partials);
        }
        if (!survey.thresholds().isEmpty()) {
            partials = reduce(input, plan, repeats, survey.thresholds());
        }
        Set<Integer> scattered = new HashSet<>();
        for (Ledger ledger : survey.ledgers()) {
            if (ledger.isScattered()) {
                scattered.add(ledger.key().rule());
            }
            input.add(results(
                    local,
                    ledger.key().rule(),
                    "inputs",
                    Account.inputs(local, ledger, input.references().value())));
        }
        JavaRDD<ChannelHistory> histories = partials.filter(partial -> partial instanceof ChannelHistory
                        && !scattered.contains(partial.key().rule()))
                .map(partial -> (ChannelHistory) partial);
        return assess(input, plan, Account.all(local, survey.ledgers()), histories)
                .union(blocks(plan, histories));
    }

    private static int partitions(AnalysisInput input, AmbientPlan plan) {
        return (int) Math.max(input.engine().spark().defaultParallelism(), plan.bytes() / BYTES_PER_TASK);
    }

    private static JavaRDD<Partial> reduce(
            AnalysisInput input, Broadcast<AmbientPlan> plan, Repeats repeats, Map<Partial.Key, Double> thresholds) {
        Broadcast<SweepSet> references = input.references();
        Broadcast<Repeats> repeated = input.engine().spark().broadcast(repeats);
        Broadcast<Map<Partial.Key, Double>> levels = input.engine().spark().broadcast(new HashMap<>(thresholds));
        return input.sweeps(plan.value().paths())
                .mapPartitions(traces -> drains(
                        traces, new Reduction(plan.value(), references.value(), repeated.value(), levels.value())))
                .flatMap(List::iterator)
                .mapToPair(partial -> new Tuple2<>(partial.key(), partial))
                .partitionBy(new HashPartitioner(partitions(input, plan.value())))
                .reduceByKey(Partial::merge)
                .values();
    }

    /** Feeds the reduction, and drains it whenever it is full and at the end. */
    private static Iterator<List<Partial>> drains(Iterator<AnalysisInput.Trace> traces, Reduction reduction) {
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return traces.hasNext();
            }

            @Override
            public List<Partial> next() {
                do {
                    AnalysisInput.Trace trace = traces.next();
                    reduction.add(trace.path(), trace.index(), trace.sweep());
                } while (traces.hasNext() && !reduction.isFull());
                return reduction.drain();
            }
        };
    }

    private static Survey survey(AnalysisInput input, Broadcast<AmbientPlan> plan, JavaRDD<Partial> partials) {
        Survey all = new Survey(new ArrayList<>(), new HashMap<>());
        for (Survey part : input.engine()
                .collect(partials.mapPartitions(
                        some -> List.of(Survey.of(plan.value(), some)).iterator()))) {
            all.ledgers().addAll(part.ledgers());
            all.thresholds().putAll(part.thresholds());
        }
        return all;
    }

    /** Shuffles a short mark for each sweep, but only where two logs overlap in time. */
    private static Repeats repeats(AnalysisInput input, Broadcast<AmbientPlan> plan, Overlaps overlaps) {
        Repeats all = new Repeats();
        if (!overlaps.paths().isEmpty()) {
            input.engine()
                    .collect(input.sweeps(overlaps.paths())
                            .flatMap(trace -> overlaps.marks(plan.value(), trace.path(), trace.index(), trace.sweep())
                                    .iterator())
                            .groupBy(Overlaps.Mark::fingerprint)
                            .values()
                            .mapPartitions(groups -> {
                                Repeats some = new Repeats();
                                groups.forEachRemaining(some::add);
                                return List.of(some).iterator();
                            }))
                    .forEach(all::addAll);
        }
        return all;
    }

    private static JavaRDD<Results> assess(
            AnalysisInput input,
            Broadcast<AmbientPlan> plan,
            List<Account> accounts,
            JavaRDD<ChannelHistory> histories) {
        JavaPairRDD<Integer, ChannelResult> channels = histories.mapToPair(
                history -> new Tuple2<>(history.key().rule(), new ChannelResult(plan.value(), history)));
        // A rule without any channel has to be summed up all the same.
        return input.engine()
                .spark()
                .parallelizePairs(
                        accounts.stream()
                                .map(account -> new Tuple2<>(account.rule(), account))
                                .toList(),
                        1)
                .cogroup(channels, Math.min(accounts.size(), histories.getNumPartitions()))
                .map(rule -> results(
                        plan.value(),
                        rule._1(),
                        "channels",
                        AmbientSummary.rows(
                                plan.value(),
                                rule._2()._1().iterator().next(),
                                rule._2()._2())));
    }

    private static JavaRDD<Results> blocks(Broadcast<AmbientPlan> plan, JavaRDD<ChannelHistory> histories) {
        return histories
                .flatMap(history -> BlockStrip.of(plan.value(), history).iterator())
                .groupBy(BlockStrip::page, histories.getNumPartitions())
                .flatMap(page -> BlockStrip.rows(plan.value(), page._1(), page._2()).stream()
                        // Flipping the sign bit makes negative numbers sort before the others.
                        .map(row -> results(
                                plan.value(),
                                page._1().rule(),
                                String.format(
                                        Locale.ROOT,
                                        "blocks %s\0%016x",
                                        row.text("series"),
                                        row.count("block") ^ Long.MIN_VALUE),
                                List.of(row)))
                        .iterator());
    }

    private static Results results(AmbientPlan plan, int rule, String what, List<Row> rows) {
        return new Results(plan.siteOf(rule), String.format(Locale.ROOT, "ambient %09d %s", rule, what), rows);
    }
}
