package org.oatmill.jobs.kind.ambient;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.ArrayList;
import java.util.List;
import org.oatmill.jobs.kind.ambient.AmbientRows.Outage;
import org.oatmill.jobs.kind.ambient.AmbientRows.Summary;
import org.oatmill.jobs.report.files.Json;
import org.oatmill.jobs.report.page.Cell;
import org.oatmill.jobs.report.page.PageTable;
import org.oatmill.jobs.report.section.SiteResults;

/** The first outages of one measurement, for summary.json and the page. */
final class AmbientOutages {
    private static final int ON_PAGE = 10;
    private static final int IN_SUMMARY = 100;

    private final List<Outage> first = new ArrayList<>();
    private long count;

    AmbientOutages(SiteResults results, Summary summary) {
        if (summary.outageSweeps() > 0) {
            results.stream(Outage.ROWS, outage -> {
                if (outage.measurement().equals(summary.measurement()) && ++count <= IN_SUMMARY) {
                    first.add(outage);
                }
            });
        }
    }

    void addTo(ArrayNode outages) {
        first.forEach(outage -> outages.add(Json.of(outage)));
    }

    PageTable table() {
        PageTable table = new PageTable(
                        "Outages: drops and jumps of the whole receiving chain. Their sweeps were left out.",
                        Outage.ROWS.table() + ".csv",
                        "From",
                        "To",
                        "Fault",
                        "Shift, dB",
                        "Sweeps",
                        "File")
                .atMost(ON_PAGE);
        first.forEach(outage -> table.add(
                outage.firstTime().replace('T', ' '),
                outage.lastTime().replace('T', ' '),
                outage.fault(),
                Cell.fixed(outage.shiftDb(), 1),
                Cell.count(outage.sweeps()),
                Cell.code(outage.path())));
        table.outOf(count);
        return table;
    }
}
