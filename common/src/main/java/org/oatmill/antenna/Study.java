package org.oatmill.antenna;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.oatmill.archive.ArchiveFile;
import org.oatmill.archive.Inventory;
import org.oatmill.archive.Site;
import org.oatmill.archive.SiteFiles;
import org.oatmill.archive.SweepSet;
import org.oatmill.campaign.CampaignMethod;
import org.oatmill.compliance.SiteVerdict;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Flaw;
import org.oatmill.table.Row;

/**
 * Work that draws on several campaigns, tables or sites: a comparison, or an antenna's history. It evaluates the
 * campaigns that it needs from their sweeps, so it never rests on stored results that may be out of date.
 */
public interface Study extends Serializable {
    /** The tables to which studies add rows, apart from findings and inputs. */
    List<String> TABLES = List.of(Comparison.POINTS, Comparison.PARTICIPANTS, Comparison.SUMMARY, History.TABLE);

    /** The id of the site to which the results belong. */
    String site();

    /** The files whose sweeps it needs, by the path that asks for them. */
    Map<String, ArchiveFile> files();

    List<Row> evaluate(SweepSet sweeps);

    /** The same, but a fault in one study does not cost an unattended run all the others. */
    default List<Row> attempt(SweepSet sweeps) {
        try {
            return evaluate(sweeps);
        } catch (RuntimeException fault) {
            Flaw flaw = Code.SOFTWARE_FAULT.flaw(
                    "A fault in Oatmill stopped a comparison or a history; please report it: " + fault);
            return List.of(SiteVerdict.finding(site(), flaw.as(Effect.REMARK)));
        }
    }

    /**
     * A site's comparisons.
     *
     * @param methods the kinds whose results can take part
     */
    static List<Study> comparisons(SiteFiles site, Inventory archive, List<CampaignMethod> methods, LocalDate asOf) {
        return ComparisonKind.rules(site.site())
                .<Study>map(rule -> new Comparison(
                        site.site(),
                        rule,
                        asOf,
                        SiteGroups.entries(rule, archive.sites()).stream()
                                .map(entry -> entry.get("file").isPresent()
                                        ? TableParticipant.of(entry, site)
                                        : SiteParticipant.of(entry, archive, methods, asOf))
                                .toList()))
                .toList();
    }

    /** The ids of the other sites that take part in a site's comparisons, and on whose files its results so rest. */
    static Set<String> peers(Site site) {
        return peers(site, List.of());
    }

    /** The same with those of the archive's sites that take part by a pattern or a tag. */
    static Set<String> peers(Site site, List<Site> archive) {
        return ComparisonKind.rules(site)
                .flatMap(rule -> SiteGroups.entries(rule, archive).stream())
                .map(entry -> entry.get("site").text(site.id()))
                .filter(id -> !id.equals(site.id()))
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
