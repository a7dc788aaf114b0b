package org.oatmill.judging;

import java.util.Arrays;
import java.util.List;
import org.oatmill.archive.Match;
import org.oatmill.archive.Reading;
import org.oatmill.evidence.Role;
import org.oatmill.evidence.Sampler;
import org.oatmill.evidence.SignalPath;
import org.oatmill.finding.Code;
import org.oatmill.sweep.Band;
import org.oatmill.text.InputException;
import org.oatmill.text.Internal;
import org.oatmill.yaml.Setting;

/**
 * One file's readings across the site, at the frequencies that are judged: its own points in the band, or its tones.
 *
 * @param swept from the first to the last frequency that was swept, within the rule's band
 */
@Internal
public record SiteSweep(SignalPath path, double[] frequencyHz, Band swept, boolean isComb) {
    static SiteSweep of(Evaluation evaluation, Match match) {
        Reading reading = evaluation.evidence().read(match, match.isComputed() ? Role.COMPUTED : Role.TRANSMISSION);
        double[] own = reading.frequencyHz();
        Setting comb = match.measurement().settings().get("tones");
        Band band = match.measurement().band().orElseGet(evaluation.requirements()::band);
        Band range = new Band(own[0], own[own.length - 1]);
        Tones tones = comb.isPresent() ? new Tones(comb, band) : null;
        double[] candidates = tones == null ? own : tones.frequencyHz();
        double[] frequencyHz = Arrays.stream(candidates)
                .filter(f -> f > 0 && band.contains(f) && range.contains(f))
                .toArray();
        if (frequencyHz.length == 0) {
            throw new InputException(match.path() + ": found readings at " + range + ", expected some in " + band);
        }
        List<Band> excluded =
                evaluation.requirements().excluded(evaluation.campaign().name(), match.polarization());
        SignalPath path = new SignalPath(
                evaluation.evidence(), match, reading, frequencyHz, tones == null ? Sampler.LINEAR : tones, excluded);
        if (tones == null
                && !match.isComputed()
                && Tones.looksLikeComb(path.level().valueDb())) {
            evaluation
                    .result()
                    .add(Code.NOTE.flaw("Readings of " + match.measurement().name()
                            + " jump like a comb generator's; if they are, give its frequencies with the key tones"));
        }
        Band swept = new Band(
                Math.min(frequencyHz[0], Math.max(band.startHz(), Math.max(range.startHz(), candidates[0]))),
                Math.max(
                        frequencyHz[frequencyHz.length - 1],
                        Math.min(band.stopHz(), Math.min(range.stopHz(), candidates[candidates.length - 1]))));
        return new SiteSweep(path, frequencyHz, swept, tones != null);
    }

    public Match match() {
        return path.match();
    }

    /** Equal for sweeps that are judged at the same frequencies. */
    public List<Long> grid() {
        return Arrays.stream(frequencyHz).mapToObj(Math::round).toList();
    }
}
