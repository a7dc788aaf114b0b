package org.oatmill.jobs.diff;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import org.oatmill.jobs.diff.entry.DiffLines;
import org.oatmill.jobs.print.JsonOutput;

/** The differences between the results in two output folders. */
public final class Diff {
    private final ObjectNode changes;

    public Diff(DiffFolder older, DiffFolder newer, double minChangeDb) {
        changes = new DiffChanges(older, newer, minChangeDb).find();
    }

    public void printJson(PrintWriter out) throws JsonProcessingException {
        JsonOutput.print(out, changes);
    }

    public void printText(PrintWriter out) {
        new DiffText(new DiffLines(out)).print(changes);
    }
}
