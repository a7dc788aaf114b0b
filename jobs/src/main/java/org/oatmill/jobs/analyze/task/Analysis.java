package org.oatmill.jobs.analyze.task;

import java.util.List;
import java.util.function.Function;
import org.apache.spark.api.java.JavaRDD;
import org.oatmill.archive.Inventory;
import org.oatmill.archive.Site;
import org.oatmill.jobs.store.Store;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;

/** The Spark side of a measurement kind: it groups sweeps, calls their model, and hands on the rows. */
@Internal
public interface Analysis {
    /** The results for the input's sites. What the driver finds on its own goes to {@link AnalysisInput#add}. */
    default JavaRDD<Results> run(AnalysisInput input) {
        return input.engine().spark().emptyRDD();
    }

    /** Judges and stores what rests on the results of other kinds, once those are stored. */
    default List<SiteTables> runAfterwards(
            AnalysisInput input, Store store, Function<String, List<Row>> campaignsOfSite) {
        return List.of();
    }

    /** For each site, hashes of what its results take from other sites. */
    default Function<Site, List<String>> outsideInputs(Inventory inventory) {
        return site -> List.of();
    }
}
