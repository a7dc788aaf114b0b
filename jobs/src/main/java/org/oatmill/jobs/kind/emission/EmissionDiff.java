package org.oatmill.jobs.kind.emission;

import static org.oatmill.jobs.diff.entry.DiffLines.counts;
import static org.oatmill.jobs.diff.entry.DiffLines.differs;
import static org.oatmill.jobs.diff.entry.DiffLines.outcome;
import static org.oatmill.jobs.diff.entry.DiffLines.text;
import static org.oatmill.jobs.diff.entry.DiffLines.transition;
import static org.oatmill.jobs.diff.entry.DiffLines.verdict;
import static org.oatmill.jobs.diff.entry.DiffLines.verdictDiffers;
import static org.oatmill.jobs.diff.entry.DiffLines.with;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.List;
import org.oatmill.emission.product.EmissionKind;
import org.oatmill.jobs.diff.entry.DiffLines;
import org.oatmill.jobs.diff.entry.DiffSide;
import org.oatmill.jobs.kind.KindDiff;
import org.oatmill.jobs.kind.emission.EmissionRows.Test;
import org.oatmill.jobs.report.files.Json;
import org.oatmill.table.Row;
import org.oatmill.text.Words;

/** Changes in product tests, and in the site's validation on their days. */
final class EmissionDiff implements KindDiff {
    private static final int TESTS = 20;

    @Override
    public String table() {
        return EmissionKind.TESTS;
    }

    @Override
    public String key() {
        return "test";
    }

    @Override
    public String inputsKey() {
        return "campaign";
    }

    @Override
    public ObjectNode side(Row row) {
        Test test = Test.ROWS.read(row);
        ObjectNode json = DiffSide.judged(row)
                .put("validation", test.validation())
                .put("later_failure", !test.laterFailure().isEmpty() ? test.laterFailure() : null);
        test.method().forEach(json.putArray("method")::add);
        return json.set("masked", Json.ranges(test.maskedStartHz(), test.maskedStopHz()));
    }

    /** A test's worst point may lie where its files did not change. */
    @Override
    public boolean listsUnchanged() {
        return true;
    }

    /** Lost passes come first, then other changed verdicts, and within each the smallest margin. */
    @Override
    public void print(List<JsonNode> tests, DiffLines out) {
        List<JsonNode> changed = with(tests, "changed");
        changed.stream()
                .sorted(Comparator.comparing((JsonNode test) -> !verdictDiffers(test))
                        .thenComparing(test -> !verdictDiffers(test)
                                || !verdict(test.path("old")).equals("pass"))
                        .thenComparingDouble(test -> test.at("/new/margin_db").asDouble(Double.NaN)))
                .limit(TESTS)
                .forEach(test -> print(test, out));
        if (changed.size() > TESTS) {
            out.line(
                    1,
                    "And " + Words.count(changed.size() - TESTS, "more changed product test") + ", which --json lists");
        }
        for (String change : List.of("added", "removed", "unchanged")) {
            List<String> names = with(tests, change).stream()
                    .map(test -> text(test, "test") + " ("
                            + verdict(test.path(change.equals("removed") ? "old" : "new")) + ")")
                    .toList();
            if (!names.isEmpty()) {
                out.line(
                        1,
                        "Product tests " + change
                                + (change.equals("unchanged") ? " despite a change in their files: " : ": ")
                                + Words.list(names));
            }
        }
    }

    private static void print(JsonNode test, DiffLines out) {
        out.line(1, "Product test " + text(test, "test") + ": " + outcome(test));
        out.printReason(2, test);
        if (differs(test, "validation")) {
            out.line(2, "Site on that day: " + transition(test, side -> text(side, "validation")));
        }
        if (differs(test, "later_failure")) {
            out.line(
                    2,
                    "Failed next: "
                            + transition(
                                    test, side -> side.path("later_failure").asText("none")));
        }
        out.printRanges(test, "masked");
        out.printMethods(test);
        out.printFiles(test);
    }

    @Override
    public void printTotal(List<JsonNode> tests, DiffLines out) {
        if (!tests.isEmpty()) {
            out.line(0, "Product tests: " + counts(tests) + ".");
        }
    }
}
