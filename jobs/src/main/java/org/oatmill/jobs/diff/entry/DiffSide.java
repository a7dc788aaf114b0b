package org.oatmill.jobs.diff.entry;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.oatmill.jobs.print.JsonOutput;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/** The parts from which the old or the new side of a result is made. */
@Internal
public final class DiffSide {
    private static final int DECIMALS = 6;

    private DiffSide() {}

    public static double rounded(double value) {
        return Double.parseDouble(Words.number(value, DECIMALS));
    }

    public static ObjectNode judged(Row row) {
        ObjectNode json = JsonOutput.object().put("verdict", row.text("verdict"));
        JsonOutput.put(json, "margin_db", rounded(row.number("margin_db")));
        row.texts("reasons").forEach(json.putArray("reasons")::add);
        return json;
    }
}
