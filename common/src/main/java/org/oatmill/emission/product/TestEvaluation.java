package org.oatmill.emission.product;

import java.time.LocalDate;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oatmill.archive.Match;
import org.oatmill.archive.SweepSet;
import org.oatmill.compliance.Result;
import org.oatmill.compliance.SuspectCertificates;
import org.oatmill.compliance.Verdict;
import org.oatmill.evidence.Evidence;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Scope;
import org.oatmill.finding.Showing;
import org.oatmill.sweep.Band;
import org.oatmill.table.Row;

/** Judges one product test against each of its limits, and sums it up in a row of emission_tests. */
final class TestEvaluation {
    private final ProductTest test;
    private final SweepSet sweeps;
    private final SiteRecord record;
    private final Result result;

    TestEvaluation(ProductTest test, SweepSet sweeps, SiteRecord record) {
        this.test = test;
        this.sweeps = sweeps;
        this.record = record;
        this.result = new Result(test.site(), EmissionKind.NAME, test.name(), EmissionKind.TESTS);
    }

    List<Row> rows() {
        judge();
        if (!test.ignored().isEmpty()) {
            List<Match> all = Stream.concat(test.readings().stream(), test.ignored().stream())
                    .toList();
            ProductTest whole = new ProductTest(test.site(), test.name(), all, test.ambient(), List.of());
            result.tellIgnored(
                    test.ignored().stream().map(Match::path).toList(),
                    new TestEvaluation(whole, sweeps, record).judge());
        }
        checkEarlierFailures();
        ValidationLink.describe(record.campaigns(), test.days(), result);
        summarize();
        new SuspectCertificates(record.campaigns())
                .of(
                        "the test",
                        result.inputs().rows().stream()
                                .map(input -> input.text("path"))
                                .toList(),
                        result.scope(Showing.JUDGED),
                        result.summary().number("margin_db"),
                        Double.POSITIVE_INFINITY)
                .forEach(result::add);
        List<Row> rows = result.rows();
        rows.stream().filter(row -> row.table().has("test")).forEach(row -> row.set("test", test.name()));
        return rows;
    }

    private Result judge() {
        test.unused().forEach(result::add);
        Audit audit = new Audit();
        result.guard(() -> {
            FieldTraces fields = new FieldTraces(new Evidence(test, sweeps, result));
            rulesByLimit(fields).forEach(rules -> result.attempt(() -> judge(rules, fields, audit)));
            if (test.readings().stream()
                    .map(match -> new EmissionRule(match.measurement()))
                    .allMatch(rule -> rule.apd.isPresent() && rule.coverage.contains(ScanCoverage.BAND))) {
                result.add(Code.NOT_COVERED.flaw("found only zero-span traces, and no sweep that shows the rest of"
                        + " the band; add one, or state required_coverage without band"));
            }
        });
        audit.finish(result);
        return result;
    }

    /** The rules of which the test has files, and those of its place that are not optional. */
    private Collection<List<EmissionRule>> rulesByLimit(FieldTraces fields) {
        List<EmissionRule> rules = test.site().measurements().stream()
                .filter(rule -> rule.kind().equals(EmissionKind.NAME))
                .map(EmissionRule::new)
                .toList();
        List<String> places =
                rules.stream().filter(fields::hasFiles).map(rule -> rule.place).toList();
        return rules.stream()
                .filter(rule -> fields.hasFiles(rule) || (places.contains(rule.place) && !rule.optional))
                .collect(Collectors.groupingBy(EmissionRule::limitKey, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    private void judge(List<EmissionRule> rules, FieldTraces fields, Audit audit) {
        if (rules.stream().noneMatch(fields::hasFiles)) {
            rules.forEach(rule -> result.add(Code.FILE_MISSING.flaw("found no file of the measurement " + rule.name
                    + "; if not every test needs one, state optional: true in that rule")));
        } else if (rules.get(0).apd.isPresent()) {
            AmplitudeProbability.judge(rules.get(0), fields, audit, result);
        } else {
            new LimitAssessment(rules, fields, result).judge(record, audit);
        }
    }

    /** A retest does not lift a failure by leaving out the mode, limit or frequency that failed. */
    private void checkEarlierFailures() {
        Map<String, Scope> standing = new LinkedHashMap<>();
        for (ProductTest before : test.earlier()) {
            Result past = new TestEvaluation(before, sweeps, record).judge();
            if (past.verdict() != Verdict.INCOMPLETE) {
                standing.replaceAll((name, failed) -> past.scope(Showing.JUDGED).lacks(failed));
                standing.put(before.name(), past.scope(Showing.FAILED).moved(place -> place.atDistance(Double.NaN)));
            }
        }
        standing.replaceAll((name, failed) -> result.scope(Showing.JUDGED).lacks(failed));
        standing.values().removeIf(Scope::isEmpty);
        standing.forEach((name, left) -> result.add(Code.SCOPE_DROPPED
                .flaw("the test " + name + " failed at " + left + ", and that has not been measured again")
                .in(test.readings().get(0).path())
                .at(left.bands())
                .toDo("Measure what failed again, in a complete test.")));
    }

    /** The worst point is one that fails, before one with a smaller margin. */
    private void summarize() {
        Row summary = result.summary();
        Stream.concat(result.added(EmissionKind.PEAKS), result.added(EmissionKind.APD))
                .filter(row -> row.has("margin_db"))
                .min(Comparator.comparing((Row row) -> !row.text("status").equals("fail"))
                        .thenComparingDouble(row -> row.number("margin_db")))
                .ifPresent(worst -> {
                    summary.set("margin_db", worst.get("margin_db"));
                    Stream.of("frequency_hz", "level", "limit", "unit", "detector", "polarization", "status")
                            .forEach(column -> summary.set("worst_" + column, worst.get(column)));
                });
        Stream<Flaw> masks = result.flaws().stream().filter(flaw -> flaw.code() == Code.MASKED);
        List<Band> masked =
                Scope.union(masks.map(flaw -> Scope.over(flaw.bands()))).bands();
        double[] startHz = masked.stream().mapToDouble(Band::startHz).toArray();
        List<LocalDate> days = test.days();
        summary.set("first_date", days.isEmpty() ? null : days.get(0))
                .set("last_date", days.isEmpty() ? null : days.get(days.size() - 1))
                .set("masked_start_hz", startHz)
                .set("masked_stop_hz", masked.stream().mapToDouble(Band::stopHz).toArray())
                .set("certificates", result.inputs().certificates());
    }
}
