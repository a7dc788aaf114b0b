package org.oatmill.jobs.kind.antenna;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.api.java.JavaRDD;
import org.oatmill.antenna.Histories;
import org.oatmill.antenna.Study;
import org.oatmill.archive.Inventory;
import org.oatmill.archive.Site;
import org.oatmill.archive.SiteFiles;
import org.oatmill.jobs.analyze.task.Analysis;
import org.oatmill.jobs.analyze.task.AnalysisInput;
import org.oatmill.jobs.analyze.task.Results;
import org.oatmill.jobs.kind.Kinds;

/** Comparisons and antennas' histories: one shuffle brings each study's sweeps, of whichever sites, to one task. */
final class StudyAnalysis implements Analysis {
    @Override
    public Function<Site, List<String>> outsideInputs(Inventory inventory) {
        Histories histories = new Histories(inventory);
        return site -> outsideInputs(site, inventory, histories);
    }

    private static List<String> outsideInputs(Site site, Inventory inventory, Histories histories) {
        List<String> parts = new ArrayList<>(histories.sha256(site));
        Study.peers(site, inventory.sites()).stream()
                .flatMap(id -> inventory.site(id).stream())
                .forEach(peer -> parts.add(String.join(
                        " ",
                        peer.id(),
                        peer.configurationSha256(),
                        inventory.sha256(peer),
                        peer.problems().toString())));
        return parts;
    }

    @Override
    public JavaRDD<Results> run(AnalysisInput input) {
        Histories histories = new Histories(input.inventory());
        List<Study> studies = new ArrayList<>();
        for (SiteFiles site : input.sites()) {
            studies.addAll(Study.comparisons(site, input.inventory(), Kinds.campaignMethods(), input.asOf()));
            studies.addAll(histories.of(site, input.asOf()));
        }
        if (studies.isEmpty()) {
            return input.engine().spark().emptyRDD();
        }
        return input.withSweeps(studies, Study::files)
                .map(group -> new Results(
                        group.item().site(), group.order("study"), group.item().attempt(group.sweeps())));
    }
}
