package org.oatmill.jobs.kind.emission;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oatmill.archive.Match;
import org.oatmill.archive.Measurement;
import org.oatmill.archive.SiteFiles;
import org.oatmill.emission.product.EmissionKind;
import org.oatmill.emission.product.ProductTest;
import org.oatmill.emission.product.SiteRecord;
import org.oatmill.emission.product.TestPlan;
import org.oatmill.jobs.kind.KindCheck;
import org.oatmill.jobs.survey.draft.DraftText;
import org.oatmill.text.Words;

/** What {@code check} says of a site's product tests. There can be thousands, so it reads only the last by name. */
final class EmissionCheck implements KindCheck {
    private static final int TRIED = 20;

    private static List<ProductTest> last(List<ProductTest> tests) {
        return tests.subList(Math.max(0, tests.size() - TRIED), tests.size());
    }

    /** From names alone. Ambient sweeps are not needed to tell what a test lacks, but they tell what is masked. */
    @Override
    public Stream<Match> needed(SiteFiles site) {
        Stream<Match> ambient =
                site.ofKind(EmissionKind.NAME).filter(match -> !match.role().equals(Measurement.FILES));
        List<ProductTest> tests = last(TestPlan.of(site, LocalDate.MAX).tests());
        Set<String> names =
                tests.stream().map(test -> test.readings().get(0).text("test")).collect(Collectors.toSet());
        return Stream.concat(
                tests.stream()
                        .flatMap(test -> Stream.concat(Stream.of(test), test.earlier().stream()))
                        .flatMap(test -> Stream.concat(test.readings().stream(), test.ignored().stream())),
                ambient.filter(match -> tests.isEmpty()
                        || match.value("test").map(names::contains).orElse(true)));
    }

    @Override
    public List<String> describe(Trial trial) {
        TestPlan plan = TestPlan.of(trial.site(), LocalDate.MAX);
        List<String> lines = new ArrayList<>();
        lines.addAll(trial.lines(plan.notes()));
        if (plan.tests().size() > TRIED) {
            lines.add("Of " + plan.tests().size() + " product tests, the last " + TRIED + " by name:");
        }
        for (ProductTest test : last(plan.tests())) {
            lines.addAll(trial.lines(
                    "Product test " + test.name() + ", "
                            + Words.count(
                                    Stream.concat(test.readings().stream(), test.ambient().stream())
                                            .map(Match::path)
                                            .distinct()
                                            .count(),
                                    "file"),
                    test.evaluate(trial.sweepSet(test.files()), new SiteRecord(List.of(), List.of()))));
        }
        return lines;
    }

    @Override
    public void draft(DraftText draft) {
        EmissionDraft.write(draft);
    }
}
