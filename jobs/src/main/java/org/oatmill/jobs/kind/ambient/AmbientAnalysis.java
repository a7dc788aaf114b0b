package org.oatmill.jobs.kind.ambient;

import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.oatmill.archive.SweepSet;
import org.oatmill.emission.ambient.AmbientPlan;
import org.oatmill.emission.ambient.AmbientSummary;
import org.oatmill.emission.ambient.BlockStrip;
import org.oatmill.emission.ambient.ChannelHistory;
import org.oatmill.emission.ambient.ChannelResult;
import org.oatmill.emission.ambient.Partial;
import org.oatmill.emission.ambient.Reduction;
import org.oatmill.emission.ambient.Screening;
import org.oatmill.emission.ambient.SweepCounts;
import org.oatmill.jobs.analyze.task.Analysis;
import org.oatmill.jobs.analyze.task.AnalysisInput;
import org.oatmill.jobs.analyze.task.Results;
import org.oatmill.table.Row;
import scala.Tuple2;

/**
 * Ambient noise. Each task reduces its sweeps to partial histories of channels, and one shuffle brings each channel's
 * history together. The driver sees only counts for each file, and what the next reduction has to know.
 */
final class AmbientAnalysis implements Analysis {
    private static final long BYTES_PER_TASK = 64 << 20;

    @Override
    public JavaRDD<Results> run(AnalysisInput input) {
        AmbientPlan local = new AmbientPlan(input.sites(), input.references().value(), input.asOf());
        if (local.rules() == 0) {
            return input.engine().spark().emptyRDD();
        }
        Broadcast<AmbientPlan> plan = input.engine().spark().broadcast(local);
        Screening.Settled<JavaRDD<Partial>> settled =
                Screening.settle(known -> reduce(input, plan, known), partials -> screen(input, plan, partials));
        List<SweepCounts> counts = settled.screening().counts(local);
        Set<Integer> scattered = new HashSet<>();
        for (SweepCounts ofRule : counts) {
            if (ofRule.isScattered()) {
                scattered.add(ofRule.key().rule());
            }
            input.add(results(
                    local,
                    ofRule.key().rule(),
                    "inputs",
                    ofRule.inputs(local, input.references().value())));
        }
        JavaRDD<ChannelHistory> histories = settled.partials()
                .filter(partial -> partial instanceof ChannelHistory
                        && !scattered.contains(partial.key().rule()))
                .map(partial -> ((ChannelHistory) partial).toAssess(plan.value()));
        return assess(input, plan, counts, histories).union(blocks(plan, histories));
    }

    private static int partitions(AnalysisInput input, AmbientPlan plan) {
        return (int) Math.max(input.engine().spark().defaultParallelism(), plan.bytes() / BYTES_PER_TASK);
    }

    private static JavaRDD<Partial> reduce(AnalysisInput input, Broadcast<AmbientPlan> plan, Screening known) {
        Broadcast<SweepSet> references = input.references();
        Broadcast<Screening> screening = input.engine().spark().broadcast(known);
        return input.sweeps(plan.value().paths())
                .mapPartitions(
                        traces -> drains(traces, new Reduction(plan.value(), references.value(), screening.value())))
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
                return reduction.partials();
            }
        };
    }

    private static Screening screen(AnalysisInput input, Broadcast<AmbientPlan> plan, JavaRDD<Partial> partials) {
        return input
                .engine()
                .collect(partials.mapPartitions(
                        some -> List.of(Screening.of(plan.value(), some)).iterator()))
                .stream()
                .reduce(new Screening(), Screening::merge);
    }

    private static JavaRDD<Results> assess(
            AnalysisInput input,
            Broadcast<AmbientPlan> plan,
            List<SweepCounts> counts,
            JavaRDD<ChannelHistory> histories) {
        JavaPairRDD<Integer, ChannelResult> channels = histories.mapToPair(
                history -> new Tuple2<>(history.key().rule(), new ChannelResult(plan.value(), history)));
        // A rule without any channel has to be summed up all the same.
        return input.engine()
                .spark()
                .parallelizePairs(
                        counts.stream()
                                .map(ofRule -> new Tuple2<>(ofRule.key().rule(), ofRule))
                                .toList(),
                        1)
                .cogroup(channels, Math.min(counts.size(), histories.getNumPartitions()))
                .map(rule -> results(
                        plan.value(),
                        rule._1(),
                        "channels",
                        AmbientSummary.of(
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
