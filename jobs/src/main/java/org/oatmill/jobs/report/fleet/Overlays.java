package org.oatmill.jobs.report.fleet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.oatmill.jobs.kind.Kinds;
import org.oatmill.jobs.report.page.Block;
import org.oatmill.jobs.report.page.Chart;
import org.oatmill.jobs.report.page.ChartLine;
import org.oatmill.jobs.report.page.Room;
import org.oatmill.jobs.report.section.CampaignState;
import org.oatmill.jobs.report.section.Geometry;
import org.oatmill.jobs.report.section.JudgedCurve;
import org.oatmill.table.Row;
import org.oatmill.text.Words;

/** Sites drawn over each other, from the digests that their pages made. */
final class Overlays {

    private static final int MOST_CHARTS = 8;
    private static final int NAMED_SITES = 6;
    private static final int MOST_SITES = 250;

    private record Key(String kind, Geometry geometry) {
        String title() {
            return geometry.sentence(Kinds.title(kind));
        }
    }

    /** A site's curves at one geometry. */
    private record Entry(Fleet.Member member, Row campaign, List<Row> rows) {
        JudgedCurve.Tolerance tolerance() {
            return JudgedCurve.Tolerance.of(
                    Kinds.method(campaign.text("kind")).judgedColumn(), campaign.number("tolerance_db"));
        }

        double marginDb() {
            JudgedCurve.Tolerance tolerance = tolerance();
            return rows.stream()
                    .flatMapToDouble(row -> Arrays.stream(row.numbers("value_db")))
                    .filter(Double::isFinite)
                    .map(tolerance::marginDb)
                    .min()
                    .orElse(Double.NaN);
        }
    }

    private Overlays() {}

    /** One chart for each of the geometries that most sites share. */
    static Block charts(Fleet fleet, List<Row> digests) {
        Map<String, Fleet.Member> members = new HashMap<>();
        fleet.members.forEach(member -> members.put(member.id(), member));
        Map<Key, Map<String, Entry>> byGeometry = new HashMap<>();
        for (Row row : digests) {
            Fleet.Member member = members.get(row.text("site"));
            if (member != null) {
                member.campaignOf(row)
                        .ifPresent(campaign -> byGeometry
                                .computeIfAbsent(
                                        new Key(row.text("kind"), Geometry.of(row)), key -> new LinkedHashMap<>())
                                .computeIfAbsent(member.id(), id -> new Entry(member, campaign, new ArrayList<>()))
                                .rows()
                                .add(row));
            }
        }
        byGeometry.values().removeIf(sites -> sites.size() < 2);
        if (byGeometry.isEmpty()) {
            return Block.text(fleet.members.size() < 2 ? "" : "No two sites were last measured at the same geometry.");
        }
        List<Chart> charts = byGeometry.entrySet().stream()
                .sorted(Comparator.comparing((Map.Entry<Key, Map<String, Entry>> entry) ->
                                -entry.getValue().size())
                        .thenComparing(entry -> entry.getKey().geometry().position())
                        .thenComparing(entry -> entry.getKey().title()))
                .limit(MOST_CHARTS)
                .map(entry -> chart(entry.getKey(), List.copyOf(entry.getValue().values())))
                .toList();
        return Block.box(
                "",
                List.of(
                        Block.choice("Geometry", charts),
                        Block.hint("Each site's latest campaign, thinned with its peaks kept."
                                + (byGeometry.size() > MOST_CHARTS
                                        ? " Of " + byGeometry.size() + " shared geometries, the " + MOST_CHARTS
                                                + " with most sites are shown; the others are in the table overlays."
                                        : ""))));
    }

    private static Chart chart(Key key, List<Entry> entries) {
        Map<Entry, Double> margins = entries.stream().collect(Collectors.toMap(entry -> entry, Entry::marginDb));
        List<Entry> worstFirst = entries.stream()
                .sorted(Comparator.comparing(entry -> margins.getOrDefault(entry, Double.NaN)))
                .limit(MOST_SITES)
                .toList();
        boolean anyReal =
                entries.stream().anyMatch(entry -> !entry.member().site().flag("simulated"));
        Chart chart = new Chart(
                key.title() + " (" + Words.count(entries.size(), "site") + ")",
                Chart.FREQUENCY,
                Kinds.axis(key.kind()));
        List<JudgedCurve.Tolerance> tolerances =
                worstFirst.stream().map(Entry::tolerance).distinct().toList();
        tolerances.stream().limit(NAMED_SITES).forEach(tolerance -> tolerance.draw(chart));
        for (int place = 0; place < worstFirst.size(); place++) {
            Entry entry = worstFirst.get(place);
            Fleet.Member member = entry.member();
            String name = member.id()
                    + (anyReal && member.site().flag("simulated") ? " (simulated)" : "")
                    + CampaignState.of(entry.campaign(), member.asOf()).suffix()
                    + (tolerances.size() > 1
                            ? ", tolerance " + Words.number(entry.tolerance().upperDb()) + " dB"
                            : "");
            for (Row row : entry.rows()) {
                ChartLine trace = ChartLine.of(
                        Arrays.stream(row.numbers("frequency_hz"))
                                .map(hz -> hz / 1e6)
                                .toArray(),
                        row.numbers("value_db"),
                        row.texts("status"));
                if (place < NAMED_SITES) {
                    chart.add(name, row.text("campaign"), Chart.Look.LINE, trace);
                } else {
                    chart.add("Other sites", name, Chart.Look.FAINT, trace);
                }
            }
        }
        return chart.captioned(
                entries.size() <= NAMED_SITES
                        ? ""
                        : "The " + NAMED_SITES + " sites nearest to their tolerance are named. "
                                + Room.cutNote(worstFirst.size(), entries.size(), "the table overlays"));
    }
}
