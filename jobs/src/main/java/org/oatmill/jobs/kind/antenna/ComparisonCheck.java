package org.oatmill.jobs.kind.antenna;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import org.oatmill.antenna.Study;
import org.oatmill.archive.Site;
import org.oatmill.jobs.kind.KindCheck;
import org.oatmill.jobs.kind.Kinds;

/** What each of a site's comparisons lacks. */
final class ComparisonCheck implements KindCheck {
    @Override
    public Collection<String> peers(Site site, List<Site> archive) {
        return Study.peers(site, archive);
    }

    @Override
    public List<String> describe(Trial trial) {
        return Study.comparisons(trial.site(), trial.inventory(), Kinds.campaignMethods(), LocalDate.MAX).stream()
                .map(study -> study.evaluate(trial.sweepSet(study.files())))
                .flatMap(result -> trial.lines("Comparison " + result.get(0).text("measurement"), result).stream())
                .toList();
    }
}
