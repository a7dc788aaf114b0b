package org.oatmill.emission.ambient;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.oatmill.archive.Match;
import org.oatmill.archive.SiteFiles;
import org.oatmill.archive.SweepSet;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Flaw;
import org.oatmill.sweep.Band;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/** Tries an ambient rule on one file, to show before a run what stands in the way of a verdict. */
public final class AmbientTrial {
    private AmbientTrial() {}

    /**
     * Why the file's sweeps cannot be used, or cannot clear their channels; empty if nothing does.
     *
     * @param references the site's certificates and limit tables
     * @param sweeps gives the sweeps of a path
     */
    public static List<String> obstacles(
            SiteFiles site, Match match, SweepSet references, Function<String, List<Sweep>> sweeps) {
        return flaws(site, match, references, sweeps).stream().map(Flaw::text).toList();
    }

    /** The same with their codes. */
    @Internal
    public static List<Flaw> flaws(
            SiteFiles site, Match match, SweepSet references, Function<String, List<Sweep>> sweeps) {
        if (!match.file().isIngested()) {
            return List.of(Code.FILE_UNREADABLE.flaw(
                    "it was " + Words.of(match.file().result().state()) + ": "
                            + match.file().result().message()));
        }
        List<Match> ofRule = site.matches().stream()
                .filter(other -> other.measurement().equals(match.measurement()))
                .toList();
        SiteFiles alone = new SiteFiles(site.site(), List.of(), ofRule, site.references(), List.of(), List.of());
        AmbientPlan plan = new AmbientPlan(List.of(alone), references, LocalDate.MAX);
        Reduction reduction = new Reduction(plan, references, new Screening());
        long index = 0;
        for (Sweep sweep : sweeps.apply(match.path())) {
            reduction.add(match.path(), index++, sweep);
        }
        List<Flaw> obstacles = new ArrayList<>();
        if (plan.uses(match.path()).isEmpty()) {
            obstacles.add(match.nameProblem()
                    .map(Code.FILE_UNPLACED::flaw)
                    .orElse(Code.DUPLICATE.flaw("it has the same bytes as another file, and is left out")));
        }
        List<ChannelResult> channels = new ArrayList<>();
        for (Partial partial : reduction.partials()) {
            if (partial instanceof ChannelHistory history) {
                channels.add(new ChannelResult(plan, history));
            } else if (partial instanceof SweepCounts counts) {
                String limitProblem = plan.rule(partial.key().rule()).limitProblem;
                if (!limitProblem.isEmpty()) {
                    obstacles.add(Code.CERTIFICATE_UNUSABLE.flaw("the limit cannot be used: " + limitProblem));
                }
                counts.of(match.path())
                        .flaw()
                        .filter(flaw -> flaw.effect() == Effect.VOIDS)
                        .ifPresent(flaw -> obstacles.add(flaw.saying(flaw.text().replace(match.path() + ": ", ""))));
            }
        }
        if (!channels.isEmpty()) {
            AmbientRule rule = plan.rule(channels.get(0).key.rule());
            Spectrum spectrum = new Spectrum(rule, channels, Set.of());
            // A flag counts for the channels that no other series of the file can clear.
            Set<Long> clearable = channels.stream()
                    .filter(result -> result.flags.stream().noneMatch(ChannelFlag::barsClearing))
                    .map(result -> result.key.channel())
                    .collect(Collectors.toSet());
            for (ChannelFlag flag : ChannelFlag.OBSTACLES) {
                List<Band> bands = rule.channels.runs(channels.stream()
                        .filter(result -> result.flags.contains(flag)
                                && spectrum.spans(result)
                                && !clearable.contains(result.key.channel()))
                        .map(result -> result.key.channel())
                        .toList());
                if (!bands.isEmpty()) {
                    obstacles.add(Code.NOT_CLEARED
                            .flaw(flag.explain(Band.list(bands)))
                            .at(bands));
                }
            }
        }
        return obstacles;
    }
}
