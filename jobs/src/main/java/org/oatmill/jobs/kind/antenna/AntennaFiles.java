package org.oatmill.jobs.kind.antenna;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.oatmill.antenna.FactorTable;
import org.oatmill.jobs.kind.antenna.AntennaRows.Comparison;
import org.oatmill.jobs.kind.antenna.AntennaRows.Factor;
import org.oatmill.jobs.kind.antenna.AntennaRows.HistoryEntry;
import org.oatmill.jobs.kind.antenna.AntennaRows.Participant;
import org.oatmill.jobs.kind.antenna.AntennaRows.Vswr;
import org.oatmill.jobs.report.page.Figures;
import org.oatmill.jobs.report.section.SiteResults;

/** A site's sets of antenna factors with their correction tables, its VSWR sweeps, histories and participants. */
final class AntennaFiles {
    static final String CALIBRATION = "antenna_calibration";

    private AntennaFiles() {}

    /**
     * One antenna's factors from one calibration.
     *
     * @param table the path of its correction table from the site's folder; empty unless the campaign is complete
     */
    record Factors(List<Factor> points, String table) {
        Factor first() {
            return points.get(0);
        }

        Factor last() {
            return points.get(points.size() - 1);
        }

        /** NaN unless it is evaluated throughout. */
        double largestExpandedDb() {
            return points.stream()
                    .mapToDouble(point -> point.expandedDb())
                    .max()
                    .orElseThrow();
        }
    }

    /** Hands over each of a site's sets of factors in turn. */
    static void factors(SiteResults site, Consumer<Factors> action) {
        Set<String> complete = site.campaigns(CALIBRATION).stream()
                .filter(campaign -> campaign.text("verdict").equals("pass"))
                .map(campaign -> campaign.text("campaign"))
                .collect(Collectors.toSet());
        Set<String> taken = new HashSet<>();
        site.runs(Factor.ROWS, factor -> FactorTable.key(factor.row()), points -> {
            Factor first = points.get(0);
            action.accept(new Factors(points, complete.contains(first.campaign()) ? path(first, taken) : ""));
        });
    }

    /** Names are users' text, so they are made harmless, and distinct on any file system. */
    private static String path(Factor first, Set<String> taken) {
        String name = Stream.of(
                        first.antenna(),
                        first.campaign(),
                        first.measurement(),
                        first.polarization(),
                        Figures.metres("", first.distanceM()).replace(" ", ""),
                        Figures.metres("", first.txHeightM()).replace(" ", ""))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("_"))
                .replaceAll("[^A-Za-z0-9_.-]|^[.-]", "_")
                .replaceFirst("(?i)^(con|prn|aux|nul|com\\d|lpt\\d)\\.", "$1_");
        String stem = StringUtils.truncate(name, 150);
        String unique = stem;
        for (int n = 2; !taken.add(unique.toLowerCase(Locale.ROOT)); n++) {
            unique = stem + "~" + n;
        }
        return "antennas/" + unique + ".csv";
    }

    /** The antennas' histories up to the as-of date. */
    static List<HistoryEntry> history(SiteResults site) {
        return site.rows(
                HistoryEntry.ROWS, entry -> !LocalDate.parse(entry.date()).isAfter(site.asOf()));
    }

    static List<Participant> participants(SiteResults site, Comparison comparison) {
        return site.rows(Participant.ROWS, row -> row.measurement().equals(comparison.measurement()));
    }

    /** Hands over the point of largest VSWR of each sweep, with all its points. */
    static void matches(SiteResults site, BiConsumer<Vswr, List<Vswr>> action) {
        site.runs(
                Vswr.ROWS,
                row -> List.of(row.campaign(), row.measurement(), row.path()),
                points -> action.accept(
                        Collections.max(points, Comparator.comparingDouble(point -> point.vswr())), points));
    }

    /** Adds an entry to the antennas of a campaign in summary.json. */
    static void addAntenna(Map<String, ObjectNode> campaigns, String campaign, ObjectNode antenna) {
        Objects.requireNonNull(campaigns.get(campaign))
                .withArrayProperty("antennas")
                .add(antenna);
    }
}
