package org.oatmill.jobs.report.section;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.oatmill.jobs.report.page.Block;
import org.oatmill.jobs.report.page.Cell;
import org.oatmill.jobs.report.page.Figures;
import org.oatmill.jobs.report.page.PageTable;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/** The uncertainty budget at a campaign's worst point, the largest terms first. */
@Internal
public final class WorstPointBudget {
    private static final int TERMS = 25;

    private WorstPointBudget() {}

    public static Block of(SiteResults results, Row campaign) {
        List<Row> found = new ArrayList<>();
        if (campaign.has("expanded_db")) {
            results.stream("uncertainty", row -> {
                if (row.number("frequency_hz") == campaign.number("worst_frequency_hz")
                        && row.number("expanded_db") == campaign.number("expanded_db")
                        && SiteResults.isOf(campaign, row)
                        && row.text("measurement").equals(campaign.text("worst_measurement"))
                        && Geometry.of(row).anyDistance().equals(Geometry.ofWorst(campaign))) {
                    found.add(row);
                }
            });
        }
        if (found.isEmpty()) {
            return Block.text("Not evaluated. That does not mean that the uncertainty is zero.");
        }
        Row budget = found.get(0);
        List<String> terms = budget.texts("terms");
        double[] shares = budget.numbers("share");
        PageTable grid = new PageTable(
                        "", "the table uncertainty", "Term", "Standard contribution, dB", "Share of the variance")
                .atMost(TERMS);
        IntStream.range(0, terms.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -Math.abs(shares[i])))
                .forEach(i -> grid.add(
                        terms.get(i), Cell.fixed(budget.numbers("contribution_db")[i], 3), Cell.share(shares[i])));
        Block.Facts facts = new Block.Facts()
                .add(
                        "Budget",
                        Cell.of(budget.text("budget")).detailed("at " + Words.mhz(budget.number("frequency_hz"))))
                .add("Standard uncertainty", Figures.fixed(budget.number("combined_db"), 3) + " dB")
                .add("Degrees of freedom", budget.has("dof") ? Words.number(budget.number("dof"), 1) : "infinite")
                .add("Expanded uncertainty", CampaignSection.uncertainty(budget));
        return Block.box("", List.of(facts, grid));
    }
}
