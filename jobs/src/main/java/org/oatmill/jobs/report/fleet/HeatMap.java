package org.oatmill.jobs.report.fleet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.oatmill.compliance.Standing;
import org.oatmill.compliance.Verdict;
import org.oatmill.jobs.kind.Kinds;
import org.oatmill.jobs.report.page.Cell;
import org.oatmill.jobs.report.page.Figures;
import org.oatmill.jobs.report.page.PageTable;
import org.oatmill.jobs.report.section.JudgedCurve;
import org.oatmill.table.Row;

/** The margin of every site in every band, as a table whose cells are shaded. */
final class HeatMap {

    private static final int AMPLE_DB = 3;

    private HeatMap() {}

    static PageTable of(Fleet fleet) {
        List<String> bands = fleet.members.stream()
                .flatMap(member -> member.bands().stream())
                .sorted(Comparator.comparingDouble(band -> band.number("start_hz")))
                .map(band -> band.text("band"))
                .distinct()
                .toList();
        PageTable grid = new PageTable(
                        "The least margin of the campaigns that count, in dB, and the polarization that has it."
                                + " The darker, the smaller the margin; hatched cells validate nothing.",
                        FleetFiles.JSON,
                        Stream.concat(Stream.of("Site", "Verdict"), bands.stream())
                                .toArray(String[]::new))
                .styled("heat sortable")
                .atMost(IndexPage.MOST_SITES);
        for (Fleet.Member member : bands.isEmpty() ? List.<Fleet.Member>of() : fleet.members) {
            List<Cell> cells = new ArrayList<>(List.of(member.link(), member.badge()));
            bands.forEach(name -> cells.add(cell(
                    member,
                    member.bands().stream()
                            .filter(band -> band.text("band").equals(name))
                            .toList())));
            grid.add(cells.toArray());
        }
        return grid;
    }

    /** Why a band's campaign does not validate the site, other than by failing; empty if nothing is wrong. */
    private static String doubt(Fleet.Member member, Row band) {
        Row campaign = member.campaignOf(band).orElseThrow();
        if (Standing.hasLapsed(campaign, member.asOf())) {
            return "lapsed";
        }
        return Verdict.of(campaign.text("verdict")) == Verdict.INCOMPLETE ? "incomplete" : "";
    }

    /** The least margin of all kinds, polarizations and distances, qualified by the worst that holds for any. */
    private static Cell cell(Fleet.Member member, List<Row> rows) {
        Optional<Row> worst = rows.stream()
                .filter(band -> band.has("margin_db"))
                .min(Comparator.comparing((Row band) -> !JudgedCurve.FAILING.contains(band.text("status")))
                        .thenComparingDouble(band -> Figures.marginDb(band)));
        if (worst.isEmpty()) {
            return rows.isEmpty()
                    ? Cell.number(Double.NaN, "")
                    : Cell.absent("excluded").styled("number void");
        }
        double marginDb = Figures.marginDb(worst.get());
        String status = rows.stream()
                .map(band -> band.text("status"))
                .min(JudgedCurve.DECISIONS)
                .orElseThrow();
        List<String> doubts = rows.stream()
                .map(band -> doubt(member, band))
                .filter(doubt -> !doubt.isEmpty())
                .distinct()
                .toList();
        List<String> words =
                new ArrayList<>(List.of(Figures.polarization(worst.get().text("polarization"))));
        if (rows.stream().map(band -> band.text("kind")).distinct().count() > 1) {
            words.set(0, words.get(0) + " (" + Kinds.title(worst.get().text("kind")) + ")");
        }
        if (!status.equals("pass")) {
            words.add(Figures.words(status));
        }
        words.addAll(doubts);
        if (rows.stream().anyMatch(band -> band.count("excluded_points") > 0)) {
            words.add("part excluded");
        }
        boolean sound = doubts.isEmpty() && !status.equals("undecided");
        return Cell.number(marginDb, Figures.margin(marginDb))
                .styled(
                        JudgedCurve.FAILING.contains(status)
                                ? "beyond"
                                : sound ? "margin" + (int) Math.min(AMPLE_DB, marginDb) : "void")
                .detailed(String.join(", ", words));
    }
}
