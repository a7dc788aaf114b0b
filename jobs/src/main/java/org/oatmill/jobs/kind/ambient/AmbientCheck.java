package org.oatmill.jobs.kind.ambient;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oatmill.archive.Match;
import org.oatmill.archive.Measurement;
import org.oatmill.archive.SiteFiles;
import org.oatmill.emission.ambient.AmbientKind;
import org.oatmill.emission.ambient.AmbientTrial;
import org.oatmill.finding.Flaw;
import org.oatmill.format.FileState;
import org.oatmill.jobs.kind.KindCheck;
import org.oatmill.jobs.report.section.Judgements.Found;
import org.oatmill.jobs.survey.draft.DraftText;
import org.oatmill.jobs.survey.draft.FileGroup;
import org.oatmill.jobs.survey.draft.Questions.Question;
import org.oatmill.jobs.survey.draft.Use;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.Words;

/** Ambient files are the bulk of an archive, so {@code check} tries only each rule's first and last. */
final class AmbientCheck implements KindCheck {
    private static final int LISTED_FILES = 20;
    private static final long LARGEST_TRIED_BYTES = 64 << 20;

    /** A wider step is the gap between two bands. */
    private static final double WIDEST_CHANNEL_MHZ = 100;

    private static Stream<Match> files(SiteFiles site, Measurement rule) {
        return site.ofKind(AmbientKind.NAME)
                .filter(match -> match.measurement().name().equals(rule.name())
                        && match.nameProblem().isEmpty());
    }

    @Override
    public Stream<String> samples(SiteFiles site, Function<String, Long> sizeBytes) {
        return site.site().measurements().stream()
                .map(rule -> files(site, rule)
                        .map(Match::path)
                        .filter(path -> sizeBytes.apply(path) <= LARGEST_TRIED_BYTES)
                        .sorted()
                        .toList())
                .filter(small -> !small.isEmpty())
                .flatMap(small -> Stream.of(small.get(0), small.get(small.size() - 1)));
    }

    @Override
    public List<String> describe(Trial trial, Measurement rule) {
        List<String> lines = new ArrayList<>();
        files(trial.site(), rule)
                .filter(match -> match.file().result().state() == FileState.REJECTED
                        || !trial.sweeps().apply(match.path()).isEmpty())
                .limit(LISTED_FILES)
                .forEach(match -> {
                    List<Flaw> obstacles =
                            AmbientTrial.flaws(trial.site(), match, trial.sweepSet(Map.of()), trial.sweeps());
                    lines.add("tried " + match.path() + (obstacles.isEmpty() ? ": lacks nothing" : ":"));
                    for (Flaw obstacle : obstacles) {
                        lines.add("  - " + obstacle.text());
                        trial.findings().add(new Found(AmbientKind.NAME, rule.name(), obstacle.in(match.path())));
                    }
                });
        return lines;
    }

    @Override
    public void draft(DraftText draft) {
        for (FileGroup group : draft.groups(Use.AMBIENT, draft.files(Use.AMBIENT))) {
            draft.add(
                    DraftText.Part.TOP,
                    "timezone: " + DraftText.quoted(ZoneId.systemDefault().getId()),
                    "CHECK: the zone of the instruments' clocks");
            draft.startRule(AmbientKind.NAME, group, group.pattern());
            draft.key("limit", draft.questions().ask(Question.LIMIT, "cispr32-b-10m"));
            draft.receivingPath(group);
            writeReceiver(draft, group.sample().sweep());
        }
    }

    /** What a channel needs to be cleared, where the files do not say it. */
    private static void writeReceiver(DraftText draft, Sweep sweep) {
        if (sweep.unit().equals("dB")) {
            draft.hint("offset_db: 0", "CHECK: what turns the receiver's plain dB into dBuV");
        }
        if (sweep.detector() == null) {
            draft.hint("detector: peak", "CHECK: the files name no detector");
        }
        if (sweep.bandwidthHz() == null && sweep.pointBandwidthHz() == null) {
            draft.hint("bandwidth_hz: 120000", "CHECK: the files name no bandwidth");
        }
        double[] hz = sweep.frequencyHz();
        double stepMhz = IntStream.range(1, hz.length)
                        .mapToDouble(i -> hz[i] - hz[i - 1])
                        .max()
                        .orElse(0)
                / 1e6;
        if (sweep.frequencyUnitStated() && stepMhz > 1 && stepMhz < WIDEST_CHANNEL_MHZ) {
            draft.key("channel_mhz", Words.number(Math.ceil(stepMhz)), "no less than the sweeps' step");
        }
    }
}
