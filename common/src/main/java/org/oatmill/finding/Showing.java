package org.oatmill.finding;

import java.util.Collection;
import java.util.stream.Stream;
import org.oatmill.sweep.Band;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/** What a campaign says about a part of its scope. */
@Internal
public enum Showing {
    /** It was measured and held against the limit. */
    JUDGED,
    /** A part of what was judged, which failed. */
    FAILED,
    /** The laboratory took it out of the judgement, or it passes only when gated. */
    EXCLUDED,
    /** It was needed or attempted, and could not be judged. */
    OPEN;

    public static final String TABLE = "scopes";

    /** The rows of the table scopes that say this of a scope. */
    public Stream<Row> rows(Scope scope, Row template) {
        return scope.parts().stream()
                .map(part -> part.placement()
                        .describe(template.copy())
                        .set("showing", this)
                        .set("start_hz", part.band().startHz())
                        .set("stop_hz", part.band().stopHz())
                        .set("step_hz", part.stepHz()));
    }

    /** The scope of which some rows of that table say this. */
    public Scope in(Collection<Row> rows) {
        return new Scope(rows.stream()
                .filter(row -> row.text("showing").equals(Words.of(this)))
                .map(row -> new Scope.Part(
                        Placement.of(row),
                        new Band(row.number("start_hz"), row.number("stop_hz")),
                        row.number("step_hz")))
                .toList());
    }
}
