package org.oatmill.evidence;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.oatmill.archive.Equipment;
import org.oatmill.archive.Match;
import org.oatmill.archive.Reading;
import org.oatmill.archive.TableFile;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Refusal;
import org.oatmill.sweep.Band;
import org.oatmill.sweep.Curve;
import org.oatmill.sweep.Decibels;
import org.oatmill.text.InputException;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/**
 * One reading across two antennas at the frequencies that are judged, and all that is set against it there: direct
 * sweeps, cables, certificates, tables and the noise. Where one of them has no value, that voids the result.
 */
@Internal
public final class SignalPath {
    /** The signal's share of a reading that may be all noise. It is not zero, so that its level can be interpolated. */
    private static final double NO_SIGNAL = 1e-15;

    private final Evidence evidence;
    private final Match match;
    private final Reading reading;
    private final double[] frequencyHz;
    private final Sampler sampler;
    private final List<Band> excluded;
    private final Traced level;

    /**
     * The loss across the antennas: V_direct − V_site, each with the equipment of its own path taken out.
     *
     * @param driftDb how far the references lie apart; their mean is used
     * @param levels of each reference, with the equipment of its path taken out
     */
    @Internal
    public record Loss(Traced lossDb, double[] driftDb, List<Match> references, List<Traced> levels) {}

    /** No value is needed in the excluded bands. */
    public SignalPath(Evidence evidence, Match match, double[] frequencyHz, Sampler sampler, List<Band> excluded) {
        this(evidence, match, evidence.read(match, Role.TRANSMISSION), frequencyHz, sampler, excluded);
    }

    /** For a trace that the evidence has given in another role. */
    public SignalPath(
            Evidence evidence,
            Match match,
            Reading reading,
            double[] frequencyHz,
            Sampler sampler,
            List<Band> excluded) {
        this.evidence = evidence;
        this.match = match;
        this.reading = reading;
        this.frequencyHz = frequencyHz;
        this.sampler = sampler;
        this.excluded = excluded;
        this.level = sampled(match, reading, match.path());
    }

    public Match match() {
        return match;
    }

    public Reading reading() {
        return reading;
    }

    /** The reading itself. */
    public Traced level() {
        return level;
    }

    private Traced sampled(Match file, Reading trace, String name) {
        Sampler fitting = sampler.of(file, trace);
        double[] own = trace.frequencyHz();
        int first = ArrayUtils.indexOf(own, frequencyHz[0]);
        // Where two ranges of a sweep meet it has a frequency twice, and each of the two points counts.
        boolean onGrid = fitting.interpolation().equals(Sampler.LINEAR.interpolation())
                && first >= 0
                && first + frequencyHz.length <= own.length
                && Arrays.equals(own, first, first + frequencyHz.length, frequencyHz, 0, frequencyHz.length);
        double[] levelDb = onGrid
                ? Arrays.copyOfRange(trace.level(), first, first + frequencyHz.length)
                : fitting.signalDb(trace, frequencyHz);
        requireValues(levelDb, name + " has no " + fitting.whatIsRead(), file.path());
        return Traced.of(Term.of(file, trace, onGrid ? "" : fitting.interpolation()), levelDb);
    }

    /** The loss against the direct sweeps. A path between passive antennas cannot have gain. */
    public Loss loss() {
        Loss loss = against("direct", "direct_after", Role.DIRECT);
        double gainDb = -new Median().evaluate(loss.lossDb().valueDb());
        if (gainDb >= 0) {
            List<String> directs =
                    loss.references().stream().map(Match::path).distinct().toList();
            evidence.discredit(Code.PASSIVE_GAIN
                    .flaw(match.path() + " is " + Words.number(gainDb, 0) + " dB stronger than the direct sweep "
                            + Words.list(directs)
                            + "; expected it weaker. The two may be swapped, or an amplifier"
                            + " or attenuator may be missing from site_path or direct_path")
                    .in(Stream.concat(Stream.of(match.path()), directs.stream()).toList()));
        }
        return loss;
    }

    /** The loss against the sweeps of any two patterns, such as those of a standard antenna before and after. */
    public Loss against(String before, String after, Role role) {
        LocalDate day = evidence.files().dayOf(match);
        List<Match> references = evidence.references(match, before, after, sampler);
        List<Traced> levels = references.stream()
                .map(file -> sampled(
                                file,
                                evidence.readLike(file, role, match, reading),
                                "the " + before + " sweep " + file.path())
                        .plus(path("direct_path", file.date().orElse(day))))
                .toList();
        double[] driftDb = new double[frequencyHz.length];
        Arrays.setAll(driftDb, i -> {
            DoubleSummaryStatistics range =
                    levels.stream().mapToDouble(one -> one.valueDb()[i]).summaryStatistics();
            return range.getMax() - range.getMin();
        });
        return new Loss(Traced.mean(levels).minus(level.plus(path("site_path", day))), driftDb, references, levels);
    }

    /** The sum of the corrections for the equipment that a key of the rule lists. */
    public Traced path(String key, LocalDate day) {
        Traced sum = Traced.zero(frequencyHz.length);
        for (String id : match.measurement().settings().get(key).texts()) {
            sum = sum.plus(correction(key, id, day));
        }
        return sum;
    }

    /** The factor of the antenna that a key of the rule, or the file's name, gives. */
    public Traced antenna(String key) {
        String id = match.text(key);
        String kind =
                evidence.files().site().equipment(id).settings().get("kind").text();
        if (!kind.equals("antenna")) {
            throw new InputException(
                    match.path() + ": {" + key + "}: found \"" + id + "\" of kind " + kind + ", expected an antenna");
        }
        return correction(key, id, evidence.files().dayOf(match));
    }

    private Traced correction(String role, String id, LocalDate day) {
        Equipment.Correction correction = evidence.correction(match, role, id, day);
        Term term = Term.of(role, correction);
        return within(
                term,
                correction.addDb(),
                "the calibration of " + id + (term.path().isEmpty() ? "" : ", " + term.path() + ","));
    }

    /** The values of the table that is in force among those which a key of the rule lists. */
    public Traced table(String key) {
        TableFile table = evidence.table(match, key);
        Curve curve =
                Refusal.as(Code.CERTIFICATE_UNUSABLE, () -> table.decibels(evidence.certificates()), table.path());
        return within(Term.of(key, table, "", curve), curve, "the " + key + " table " + table.path());
    }

    private Traced within(Term term, Curve curve, String name) {
        double[] valueDb = curve.at(frequencyHz);
        requireValues(
                valueDb,
                name + " spans " + Words.mhz(curve.firstHz(), curve.lastHz()) + " and has no value",
                term.path());
        return Traced.of(term, valueDb);
    }

    private void requireValues(double[] values, String lack, String... paths) {
        List<Band> holes = Band.where(
                frequencyHz,
                i -> Double.isNaN(values[i]) && excluded.stream().noneMatch(band -> band.contains(frequencyHz[i])));
        if (!holes.isEmpty()) {
            evidence.result()
                    .add(Code.NO_VALUE
                            .flaw(lack + " at " + Band.list(holes))
                            .in(paths)
                            .at(holes));
        }
    }

    /**
     * How much of each reading may be noise, in dB: 0 where it is far enough above every paired noise sweep, else the
     * worst case of amplitudes adding in phase, −20 lg(1 − 10^(−margin/20)).
     */
    public double[] noiseShareDb() {
        List<Match> files = evidence.noise(match, sampler);
        double[] shareDb = new double[frequencyHz.length];
        if (files.isEmpty()) {
            return shareDb;
        }
        double[] loudestDb = Decibels.unknown(shareDb.length);
        for (Match file : files) {
            Reading noise = evidence.readLike(file, Role.NOISE, match, reading);
            double[] noiseDb = sampler.of(file, noise).noiseDb(noise, frequencyHz);
            Arrays.setAll(loudestDb, i -> Decibels.higher(loudestDb[i], noiseDb[i]));
        }
        List<String> paths = files.stream().map(Match::path).toList();
        requireValues(
                loudestDb, "the noise sweep " + Words.list(paths) + " has no reading", paths.toArray(String[]::new));
        for (int i = 0; i < shareDb.length; i++) {
            double marginDb = level.valueDb()[i] - loudestDb[i];
            if (marginDb < noiseMarginDb()) {
                shareDb[i] = -20 * Math.log10(Math.max(NO_SIGNAL, 1 - Math.pow(10, -marginDb / 20)));
            }
        }
        return shareDb;
    }

    /** Whether the rule has the noise measured, so that it need not be told from the reading's shape. */
    public boolean hasNoiseSweep() {
        return Plausibility.hasNoiseSweep(match);
    }

    private double noiseMarginDb() {
        return match.number("noise_margin_db", sampler.usualNoiseMarginDb());
    }

    /** The flaw of the points at which {@link #noiseShareDb} is not zero. */
    public Flaw nearNoise() {
        return Code.NEAR_NOISE.flaw("the reading is within " + Words.number(noiseMarginDb())
                + " dB of the noise sweep; raise the source level or narrow the bandwidth");
    }
}
