package org.oatmill.jobs.kind.ambient;

import static org.oatmill.jobs.diff.entry.DiffLines.differs;
import static org.oatmill.jobs.diff.entry.DiffLines.isInBoth;
import static org.oatmill.jobs.diff.entry.DiffLines.text;
import static org.oatmill.jobs.diff.entry.DiffLines.transition;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.oatmill.jobs.diff.entry.DiffLines;
import org.oatmill.jobs.diff.entry.DiffSide;
import org.oatmill.jobs.kind.KindDiff;
import org.oatmill.jobs.kind.ambient.AmbientRows.Summary;
import org.oatmill.jobs.print.JsonOutput;
import org.oatmill.jobs.report.files.Json;
import org.oatmill.table.Row;
import org.oatmill.text.Words;

/** Changes in a measurement's usable share and blocked ranges. */
final class AmbientDiff implements KindDiff {
    @Override
    public String table() {
        return Summary.ROWS.table();
    }

    @Override
    public String key() {
        return "measurement";
    }

    @Override
    public String inputsKey() {
        return "measurement";
    }

    @Override
    public ObjectNode side(Row row) {
        Summary summary = Summary.ROWS.read(row);
        ObjectNode json = JsonOutput.object();
        JsonOutput.put(json, "usable_share", DiffSide.rounded(summary.usableShare()));
        return json.set("blocked", Json.ranges(summary.blockedStartHz(), summary.blockedStopHz()));
    }

    @Override
    public void print(List<JsonNode> measurements, DiffLines out) {
        measurements.forEach(measurement -> print(measurement, out));
    }

    private static void print(JsonNode measurement, DiffLines out) {
        out.line(1, "Ambient " + text(measurement, "measurement") + ": " + text(measurement, "change"));
        if (isInBoth(measurement) && differs(measurement, "usable_share")) {
            out.line(2, "Usable band: " + transition(measurement, AmbientDiff::usable));
        }
        out.printRanges(measurement, "blocked");
        out.printFiles(measurement);
    }

    private static String usable(JsonNode side) {
        JsonNode share = side.path("usable_share");
        return share.isNumber() ? Words.number(100 * share.asDouble(), 2) + " %" : "none";
    }
}
