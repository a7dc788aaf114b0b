package org.oatmill.jobs.kind.antenna;

import com.fasterxml.jackson.databind.node.ObjectNode;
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
import org.oatmill.jobs.report.files.Json;
import org.oatmill.jobs.report.section.SiteResults;
import org.oatmill.table.Row;
import org.oatmill.text.Words;

/** What antenna calibrations and comparisons add to a site's folder: correction tables, CSV and keys of the summary. */
final class AntennaFiles {
    static final String CALIBRATION = "antenna_calibration";
    static final String FACTOR = "antenna_factor_db_per_m";

    private AntennaFiles() {}

    /**
     * One antenna's factors from one calibration.
     *
     * @param table the path of its correction table from the site's folder; empty unless the campaign is complete
     */
    record Factors(List<Row> points, String table) {
        Row first() {
            return points.get(0);
        }

        Row last() {
            return points.get(points.size() - 1);
        }

        /** NaN unless it is evaluated throughout. */
        double largestExpandedDb() {
            return points.stream()
                    .mapToDouble(point -> point.number("expanded_db"))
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
        site.runs(CALIBRATION, FactorTable::key, points -> {
            Row first = points.get(0);
            action.accept(new Factors(points, complete.contains(first.text("campaign")) ? path(first, taken) : ""));
        });
    }

    /** Names are users' text, so they are made harmless, and distinct on any file system. */
    private static String path(Row first, Set<String> taken) {
        String name = Stream.of("antenna", "campaign", "measurement", "polarization", "distance_m", "tx_height_m")
                .filter(first::has)
                .map(column -> column.endsWith("_m") ? Words.number(first.number(column)) + "m" : first.text(column))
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
    static List<Row> history(SiteResults site) {
        return site.rows("antenna_history").stream()
                .filter(entry -> !entry.date("date").orElseThrow().isAfter(site.asOf()))
                .toList();
    }

    static List<Row> participants(SiteResults site, Row comparison) {
        return site.rows("comparison_participants").stream()
                .filter(row -> row.text("measurement").equals(comparison.text("measurement")))
                .toList();
    }

    /** Hands over the point of largest VSWR of each sweep, with all its points. */
    static void matches(SiteResults site, BiConsumer<Row, List<Row>> action) {
        site.runs(
                "antenna_vswr",
                row -> List.of(row.text("campaign"), row.text("measurement"), row.text("path")),
                points -> action.accept(
                        Collections.max(points, Comparator.comparingDouble(point -> point.number("vswr"))), points));
    }

    /** A new entry among the antennas of a point's campaign in summary.json. */
    static ObjectNode antenna(Map<String, ObjectNode> campaigns, Row point) {
        ObjectNode campaign = Objects.requireNonNull(campaigns.get(point.text("campaign")));
        return Json.copy(point, campaign.withArrayProperty("antennas").addObject(), "antenna", "measurement");
    }
}
