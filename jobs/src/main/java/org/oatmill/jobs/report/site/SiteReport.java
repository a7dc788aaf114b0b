package org.oatmill.jobs.report.site;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.oatmill.jobs.kind.CampaignView;
import org.oatmill.jobs.kind.Kinds;
import org.oatmill.jobs.report.files.Json;
import org.oatmill.jobs.report.files.SiteFolder;
import org.oatmill.jobs.report.section.Judgements;
import org.oatmill.jobs.report.section.ReportFolder;
import org.oatmill.jobs.report.section.SitePage;
import org.oatmill.jobs.report.section.SiteResults;
import org.oatmill.jobs.store.Part;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;

/** A site's page, its summary.json as {@code schemas/summary.schema.json} describes it, and the files of its kinds. */
@Internal
public final class SiteReport {
    private static final int SCHEMA_VERSION = 1;

    /** The files that were written, and what the index needs of the site's bulky tables. */
    public record Written(List<Part> files, List<Row> digest) implements Serializable {}

    private SiteReport() {}

    public static Written write(SiteResults results) {
        ReportFolder folder = new ReportFolder(results, new ArrayList<>());
        SitePage page = page(results);
        folder.write(SiteFolder.INDEX, out -> out.write(page.page.html()));
        folder.write("summary.json", out -> Json.write(out, summary(results, page.judgements)));
        Kinds.views().forEach(view -> view.writeFiles(folder));
        return new Written(folder.files(), page.digest);
    }

    static SitePage page(SiteResults results) {
        SitePage page = new SitePage(results);
        VerdictSection.add(page);
        // Trends are those of campaigns, so they follow them.
        Kinds.views().stream().filter(CampaignView.class::isInstance).forEach(view -> view.addSection(page));
        TrendSection.add(page);
        Kinds.views().stream().filter(view -> !(view instanceof CampaignView)).forEach(view -> view.addSection(page));
        RecordSections.add(page);
        return page;
    }

    static ObjectNode summary(SiteResults results, Judgements judgements) {
        Row site = results.site();
        ObjectNode summary = Json.object().put("schema_version", SCHEMA_VERSION);
        Json.copy(site, summary, "site", "name", "owner", "tags", "simulated", "as_of", "verdict", "reasons", "notes");
        Json.copy(
                site,
                summary,
                "configuration_errors",
                "last_validation",
                "valid_until",
                "margin_db",
                "decision_margin_db");
        judgements.describeSite(summary);
        Kinds.views().forEach(view -> view.summarize(results, judgements, summary));
        summary.putObject("files")
                .put("ingested", site.count("files_ingested"))
                .put("rejected", site.count("files_rejected"))
                .put("skipped", site.count("files_skipped"));
        return Json.copy(site, summary, "software_version", "configuration_sha256", "inputs_sha256");
    }
}
