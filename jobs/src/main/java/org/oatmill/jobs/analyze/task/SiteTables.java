package org.oatmill.jobs.analyze.task;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.collections4.ListUtils;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaRDD;
import org.oatmill.finding.Showing;
import org.oatmill.jobs.engine.Engine;
import org.oatmill.jobs.store.Part;
import org.oatmill.jobs.store.PartWriter;
import org.oatmill.jobs.store.Workspace;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;
import scala.Tuple2;

/**
 * What was stored for one site: one part for each table, so that a site can be replaced on its own.
 *
 * @param summaries the rows of the small tables from which the driver forms the verdict
 */
@Internal
public record SiteTables(List<Part> parts, List<Row> summaries) implements Serializable {
    public static final Set<String> SUMMARY_TABLES = Set.of("campaigns", "findings", "bands", Showing.TABLE);

    /** Sorting holds a few records of every run at once, so a large campaign's rows travel in pieces. */
    private static final int ROWS_PER_PIECE = 200;

    private record Key(int site, String order, int piece) implements Serializable, Comparable<Key> {
        @Override
        public int compareTo(Key other) {
            return order.equals(other.order) ? Integer.compare(piece, other.piece) : order.compareTo(other.order);
        }
    }

    private static final class BySite extends Partitioner {
        private static final long serialVersionUID = 1L;

        private final int sites;

        BySite(int sites) {
            this.sites = sites;
        }

        @Override
        public int numPartitions() {
            return sites;
        }

        @Override
        public int getPartition(Object key) {
            return ((Key) key).site();
        }
    }

    public static List<SiteTables> write(
            JavaRDD<Results> results, List<String> sites, Workspace workspace, Engine engine) {
        Map<String, Integer> numbers = new HashMap<>();
        sites.forEach(site -> numbers.put(site, numbers.size()));
        return engine.collect(results.flatMapToPair(rows -> pieces(numbers.getOrDefault(rows.site(), -1), rows))
                .repartitionAndSortWithinPartitions(new BySite(sites.size()))
                .values()
                .mapPartitions(sorted -> List.of(write(sorted, workspace)).iterator()));
    }

    private static Iterator<Tuple2<Key, Results>> pieces(int site, Results all) {
        List<List<Row>> pieces = ListUtils.partition(all.rows(), ROWS_PER_PIECE);
        return IntStream.range(0, pieces.size())
                .mapToObj(piece -> new Tuple2<>(
                        new Key(site, all.order(), piece),
                        new Results(all.site(), all.order(), List.copyOf(pieces.get(piece)))))
                .iterator();
    }

    private static SiteTables write(Iterator<Results> sorted, Workspace workspace) {
        Map<String, PartWriter> writers = new TreeMap<>();
        List<Row> summaries = new ArrayList<>();
        try {
            sorted.forEachRemaining(results -> results.rows().forEach(row -> {
                if (SUMMARY_TABLES.contains(row.table().name())) {
                    summaries.add(row);
                } else {
                    writers.computeIfAbsent(row.table().name(), table -> workspace.write(table, results.site()))
                            .add(row);
                }
            }));
            return new SiteTables(
                    writers.values().stream().map(PartWriter::finish).toList(), summaries);
        } finally {
            writers.values().forEach(PartWriter::close);
        }
    }
}
