package org.oatmill.jobs.report.section;

import java.util.ArrayList;
import java.util.List;
import org.oatmill.archive.Sha256;
import org.oatmill.jobs.engine.Software;
import org.oatmill.jobs.report.files.SiteFolder;
import org.oatmill.jobs.report.page.Page;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;

/** A site's page, to which each section adds itself. */
@Internal
public final class SitePage {
    private static final int ID_DIGITS = 16;

    public final SiteResults results;
    public final Judgements judgements;
    public final Page page;

    /** What the index needs of the site's bulky tables: rows of the overlays table. */
    public final List<Row> digest = new ArrayList<>();

    public SitePage(SiteResults results) {
        Row site = results.site();
        this.results = results;
        this.judgements = new Judgements(results);
        this.page = new Page(new Page.Head(
                "Site validation report",
                name(site),
                "Site " + results.id() + " · as of " + results.asOf(),
                site.flag("simulated") ? "No real site was measured; this report is no evidence of conformity." : "",
                reportId(site, results.rows("anomalies")),
                "../../" + SiteFolder.INDEX));
    }

    public static String name(Row site) {
        return site.text("name").isBlank() ? site.text("site") : site.text("name");
    }

    /** Findings from the comparison with other sites are the one thing here that the site's own inputs do not fix. */
    public static String reportId(Row site, List<Row> anomalies) {
        List<String> facts = new ArrayList<>(List.of(Software.version()));
        for (String column : List.of("site", "inputs_sha256", "configuration_sha256", "software_version", "as_of")) {
            facts.add(site.text(column));
        }
        anomalies.forEach(anomaly -> facts.add(anomaly.text("text")));
        return id(facts);
    }

    public static String id(List<String> facts) {
        return Sha256.of(facts).substring(0, ID_DIGITS);
    }
}
