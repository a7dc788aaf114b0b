package org.oatmill.jobs.kind.emission;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.oatmill.archive.SiteFiles;
import org.oatmill.campaign.CampaignMethod;
import org.oatmill.compliance.Standing;
import org.oatmill.compliance.SuspectCertificates;
import org.oatmill.emission.product.ProductTest;
import org.oatmill.emission.product.SiteRecord;
import org.oatmill.emission.product.TestPlan;
import org.oatmill.jobs.analyze.task.Analysis;
import org.oatmill.jobs.analyze.task.AnalysisInput;
import org.oatmill.jobs.analyze.task.Results;
import org.oatmill.jobs.analyze.task.SiteTables;
import org.oatmill.jobs.kind.Kinds;
import org.oatmill.jobs.store.Part;
import org.oatmill.jobs.store.Store;
import org.oatmill.jobs.store.Workspace;
import org.oatmill.table.Row;

/**
 * Product tests. They are judged after all else, against a site's campaigns and its stored ambient statistics, which
 * each task reads for itself. One shuffle brings each test's sweeps to one task.
 */
final class EmissionAnalysis implements Analysis {

    /** A site's rows of the campaigns table, of the kinds that validate it, and its parts of the ambient table. */
    private record Source(List<Row> campaigns, List<Part> ambient) implements Serializable {}

    /** Judges and stores the tests of those sites that have any rule for them. */
    @Override
    public List<SiteTables> runAfterwards(
            AnalysisInput input, Store store, Function<String, List<Row>> campaignsOfSite) {
        List<ProductTest> tests = new ArrayList<>();
        List<Row> notes = new ArrayList<>();
        Map<String, Source> sources = new TreeMap<>();
        for (SiteFiles files : input.sites()) {
            String site = files.site().id();
            TestPlan plan = TestPlan.of(files, input.asOf());
            notes.addAll(plan.notes());
            tests.addAll(plan.tests());
            if (!plan.tests().isEmpty()) {
                Set<String> kinds = CampaignMethod.validating(files.site(), Kinds.campaignMethods())
                        .keySet();
                sources.put(
                        site,
                        new Source(
                                campaignsOfSite.apply(site).stream()
                                        .filter(row -> SuspectCertificates.isSuspicion(row)
                                                || Standing.isDoubt(row)
                                                || (row.table().has("kind") && kinds.contains(row.text("kind"))))
                                        .toList(),
                                store.parts(part -> "ambient".equals(part.table()) && site.equals(part.site()))));
            }
        }
        List<SiteTables> tables = new ArrayList<>(List.of(new SiteTables(List.of(), notes)));
        if (!tests.isEmpty()) {
            Workspace workspace = store.workspace();
            tables.addAll(SiteTables.write(
                    judge(input, tests, sources, workspace), List.copyOf(sources.keySet()), workspace, input.engine()));
        }
        return tables;
    }

    private static JavaRDD<Results> judge(
            AnalysisInput input, List<ProductTest> tests, Map<String, Source> sources, Workspace workspace) {
        Broadcast<Map<String, Source>> shared = input.engine().spark().broadcast(sources);
        return input.withSweeps(tests, ProductTest::files).mapPartitions(groups -> {
            Map<String, SiteRecord> records = new HashMap<>();
            return IteratorUtils.transformedIterator(groups, (AnalysisInput.Group<ProductTest> group) -> {
                String site = group.item().site().id();
                Source source = Objects.requireNonNull(shared.value().get(site));
                SiteRecord record = records.computeIfAbsent(
                        site, id -> new SiteRecord(source.campaigns(), workspace.readAll(source.ambient())));
                return new Results(site, group.order("test"), group.item().evaluate(group.sweeps(), record));
            });
        });
    }
}
