package org.oatmill.jobs.kind;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.oatmill.jobs.diff.entry.DiffLines;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;

/** How {@code diff} compares a kind's results that are no campaigns. They are listed under the kind's name. */
@Internal
public interface KindDiff {
    /** The table that has one row for each result. */
    String table();

    /** Its column that names a result. */
    String key();

    /** The column of the table inputs that holds that name. */
    String inputsKey();

    /** What is shown of a result. It has changed if any key differs but reasons and method. */
    ObjectNode side(Row result);

    /** Whether a result that held is listed all the same if its files changed. */
    default boolean listsUnchanged() {
        return false;
    }

    /** Prints one site's entries. */
    void print(List<JsonNode> entries, DiffLines out);

    /** Prints a closing line on the entries of all sites. */
    default void printTotal(List<JsonNode> entries, DiffLines out) {}
}
