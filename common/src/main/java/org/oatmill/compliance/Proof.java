package org.oatmill.compliance;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;

/**
 * What a site's campaigns prove on one day for one need.
 *
 * @param deciding the rows of the campaigns on which the answer rests, whose own verdicts count too
 * @param flaws what their own verdicts do not say
 */
@Internal
public record Proof(List<Row> deciding, List<Flaw> flaws) {
    public Verdict verdict() {
        return Stream.concat(
                        Stream.of(Verdict.from(flaws)), deciding.stream().map(row -> Verdict.of(row.text("verdict"))))
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    public boolean has(Code code) {
        return flaws.stream().anyMatch(flaw -> flaw.code() == code);
    }
}
