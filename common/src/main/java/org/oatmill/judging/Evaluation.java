package org.oatmill.judging;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.oatmill.archive.Match;
import org.oatmill.archive.TableFile;
import org.oatmill.campaign.Campaign;
import org.oatmill.compliance.Result;
import org.oatmill.compliance.Standing;
import org.oatmill.evidence.Evidence;
import org.oatmill.evidence.Traced;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Placement;
import org.oatmill.finding.Refusal;
import org.oatmill.finding.Scope;
import org.oatmill.finding.Showing;
import org.oatmill.sweep.Band;
import org.oatmill.sweep.Likeness;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/** The evaluation of one campaign under way. */
@Internal
public record Evaluation(Campaign campaign, Evidence evidence, Requirements requirements) {
    /** Fewer points can all lie within a tenth of a decibel of an honest table. */
    private static final int LEAST_ROUNDED_POINTS = 12;

    public Evaluation(Campaign campaign, Evidence evidence) {
        this(
                campaign,
                evidence,
                new Requirements(campaign.site().settings(), campaign.method().name()));
    }

    public Result result() {
        return evidence.result();
    }

    /**
     * Works each of the campaign's files up, groups them by their place, makes series of each group, and judges them. A
     * place with a
     * file or a series that is refused is left open.
     *
     * @param divide the parts of a place's files that each give one series
     */
    public <T, G> void judge(
            Criterion criterion,
            Function<SiteSweep, T> work,
            Function<List<T>, Collection<G>> divide,
            BiFunction<Place, G, PlaceSeries> reduce) {
        Map<Match, T> worked = evidence.each(match -> work.apply(SiteSweep.of(this, match)));
        List<PlaceSeries> results = new ArrayList<>();
        evidence.readings().stream()
                .collect(Collectors.groupingBy(
                        match -> Place.of(match, requirements), LinkedHashMap::new, Collectors.toList()))
                .forEach((place, files) -> {
                    boolean whole = files.stream().allMatch(worked::containsKey);
                    // A repeat on a later day is never averaged with a failure, nor taken for a step of its scan.
                    Map<String, List<T>> done = files.stream()
                            .filter(worked::containsKey)
                            .collect(Collectors.groupingBy(
                                    campaign::sitting,
                                    LinkedHashMap::new,
                                    Collectors.mapping(worked::get, Collectors.toList())));
                    for (List<T> ofOneSitting : done.values()) {
                        for (G part : divide.apply(ofOneSitting)) {
                            whole &= result().attempt(() -> results.add(reduce.apply(place, part)));
                        }
                    }
                    if (!whole) {
                        Scope attempted = Scope.of(
                                criterion.placement(place),
                                files.get(0).measurement().band().orElse(Band.ALL));
                        result().show(Showing.OPEN, attempted.within(Scope.of(Placement.ANY, requirements.band())));
                    }
                });
        new Judgement(this, criterion).judge(results);
    }

    /** A table that holds this campaign's own result cancels the site's error, in this campaign and in later ones. */
    public void refuseOwnTable(PlaceSeries series, String key, Traced table) {
        double[] f = series.frequencyHz;
        double[] measuredDb = series.each(i -> series.valueDb[i] + table.valueDb()[i]);
        double stepDb = Math.min(
                f.length < LEAST_ROUNDED_POINTS ? Likeness.FINEST_HONEST_STEP_DB : Likeness.COARSEST_STEP_DB,
                Likeness.stepDb(table.valueDb()));
        if (Likeness.of(f, measuredDb, f, table.valueDb(), stepDb) == Likeness.DISTINCT) {
            return;
        }
        List<String> files = table.files(i -> true);
        Flaw flaw = Code.CIRCULAR
                .flaw("the " + key + " table " + Words.list(files) + " holds this site's own result of campaign "
                        + campaign.name() + ", so the site's error cancels and it cannot give a pass")
                .in(files);
        List<TableFile> tables = TableFile.listed(
                series.source.measurement().settings().get(key), campaign.site().dateOrder());
        LocalDate day = campaign.dayOf(series.source);
        if (tables.stream()
                .noneMatch(other -> other.from().filter(day::isBefore).isPresent())) {
            result().add(Standing.doubt(
                    campaign.site().id(),
                    flaw.saying(Words.capitalized(flaw.text())),
                    campaign.method().name(),
                    day));
        }
        throw new Refusal(flaw);
    }
}
