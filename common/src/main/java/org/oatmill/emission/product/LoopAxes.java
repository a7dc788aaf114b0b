package org.oatmill.emission.product;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.oatmill.compliance.Result;
import org.oatmill.evidence.Term;
import org.oatmill.finding.Code;
import org.oatmill.sweep.Decibels;
import org.oatmill.text.Words;

/** The field at a loop antenna, from its readings along three axes. */
final class LoopAxes {
    private static final int AXES = 3;

    private LoopAxes() {}

    /** Replaces the traces of each loop by the root sum of squares of its three axes. */
    static List<Trace> combine(List<Trace> traces, Result result) {
        List<Trace> combined = new ArrayList<>();
        Map<Trace, Set<String>> axes = new LinkedHashMap<>();
        for (Trace trace : traces) {
            String axis = trace.match.value("axis").orElse("").toLowerCase(Locale.ROOT);
            Trace sum = axes.keySet().stream()
                    .filter(first -> !axis.isEmpty()
                            && first.matches(trace, "axis", "time")
                            && !axes.getOrDefault(first, Set.of()).contains(axis))
                    .findFirst()
                    .orElse(trace);
            if (!axis.isEmpty()) {
                axes.computeIfAbsent(sum, first -> new TreeSet<>()).add(axis);
            }
            if (sum.equals(trace)) {
                combined.add(trace);
            } else {
                add(sum, trace);
            }
        }
        axes.forEach((sum, found) -> {
            result.method("Three loop axes are combined as a root sum of squares.");
            if (found.size() != AXES) {
                String expected = ", expected three with the same frequencies and settings";
                result.add(Code.NOT_COVERED.found(sum.match.path(), "the loop axes " + Words.list(found) + expected));
            }
        });
        return combined;
    }

    private static void add(Trace sum, Trace axis) {
        double[] before = sum.total.clone();
        for (int i = 0; i < sum.total.length; i++) {
            // The weakest axis can swing widely without moving the sum.
            sum.swingDb[i] = axis.total[i] > sum.total[i] ? axis.swingDb[i] : sum.swingDb[i];
            sum.total[i] = Decibels.rootSumOfSquares(sum.total[i], axis.total[i]);
            sum.ambientLow[i] = Decibels.rootSumOfSquares(sum.ambientLow[i], axis.ambientLow[i]);
            sum.ambientHigh[i] = Decibels.rootSumOfSquares(sum.ambientHigh[i], axis.ambientHigh[i]);
        }
        sum.terms.put(
                new Term("axis", axis.match.path(), axis.acquisition.sweep().trace(), "", ""),
                i -> Decibels.rootSumOfSquares(before[i], axis.total[i]) - before[i]);
        sum.uncorrectable.or(axis.uncorrectable);
    }
}
