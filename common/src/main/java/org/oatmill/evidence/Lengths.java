package org.oatmill.evidence;

import java.util.Arrays;
import java.util.Map;
import org.oatmill.archive.Match;
import org.oatmill.finding.Code;
import org.oatmill.finding.Refusal;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.Internal;

/**
 * A table's column of heights or other lengths.
 *
 * @param metres for each row; NaN where its cell is empty
 */
@Internal
public record Lengths(Sweep column, double[] metres) {
    private static final Map<String, Double> PER_METRE = Map.of(Sweep.UNSTATED, 1.0, "m", 1.0, "cm", 100.0, "mm", 1e3);

    static Lengths of(Match file, Sweep column) {
        Double perMetre = PER_METRE.get(column.unit());
        if (perMetre == null) {
            throw new Refusal(Code.WRONG_QUANTITY
                    .flaw(file.path() + ": found \"" + column.trace() + "\" in " + column.unit()
                            + ", expected m, cm or mm")
                    .in(file.path()));
        }
        return new Lengths(
                column,
                Arrays.stream(column.borrowLevel())
                        .map(length -> length / perMetre)
                        .toArray());
    }
}
