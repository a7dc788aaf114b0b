package org.oatmill.judging;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.oatmill.archive.Reading;
import org.oatmill.archive.RuleCheck;
import org.oatmill.evidence.Sampler;
import org.oatmill.sweep.Band;
import org.oatmill.text.InputException;
import org.oatmill.text.Internal;
import org.oatmill.yaml.Setting;

/** The frequencies of a comb or stepped generator. Between them a receiver shows noise, so nothing is interpolated. */
@Internal
public final class Tones implements Sampler {
    private static final double DEFAULT_PROMINENCE_DB = 10;
    private static final int MOST_TONES = 1_000_000;
    private static final double COMB_JUMP_DB = 15;
    private static final int COMB_JUMPS = 6;

    private final double[] tonesHz;
    private final Setting settings;

    Tones(Setting settings, Band band) {
        this.settings = settings;
        if (settings.get("list_mhz").isPresent()) {
            tonesHz = Arrays.stream(settings.get("list_mhz").numbers())
                    .map(mhz -> mhz * 1e6)
                    .sorted()
                    .distinct()
                    .toArray();
        } else {
            double stepHz = settings.get("step_mhz").number() * 1e6;
            double startHz = settings.get("start_mhz").number(stepHz / 1e6) * 1e6;
            double count = Math.floor((band.stopHz() - startHz) / stepHz) + 2;
            if (count > MOST_TONES) {
                throw new InputException("found over " + MOST_TONES + " tones, expected fewer; check tones.step_mhz");
            }
            tonesHz = IntStream.range(0, (int) count)
                    .mapToDouble(n -> startHz + n * stepHz)
                    .toArray();
        }
    }

    static void check(RuleCheck rule) {
        Setting tones = rule.settings().get("tones");
        if (tones.get("list_mhz").isWritten()
                && (tones.get("step_mhz").isWritten() || tones.get("start_mhz").isWritten())) {
            rule.report(tones.problem("found list_mhz with step_mhz or start_mhz, expected a list or a spacing"));
        }
    }

    /** Whether levels jump as only those of a comb do. A through connection is smooth. */
    public static boolean looksLikeComb(double[] levelDb) {
        return IntStream.range(1, levelDb.length)
                        .filter(i -> Math.abs(levelDb[i] - levelDb[i - 1]) > COMB_JUMP_DB)
                        .count()
                >= COMB_JUMPS;
    }

    double[] frequencyHz() {
        return tonesHz.clone();
    }

    /** The peak near each of the frequencies, which are tones; NaN where none stands out from the noise beside it. */
    @Override
    public double[] signalDb(Reading reading, double[] atHz) {
        return Arrays.stream(atHz).map(toneHz -> peak(reading, toneHz, true)).toArray();
    }

    /** The highest noise near each tone, or else beside it. */
    @Override
    public double[] noiseDb(Reading noise, double[] atHz) {
        double[] besideDb = Sampler.super.noiseDb(noise, atHz);
        double[] nearDb =
                Arrays.stream(atHz).map(toneHz -> peak(noise, toneHz, false)).toArray();
        Arrays.setAll(nearDb, i -> Double.isNaN(nearDb[i]) ? besideDb[i] : nearDb[i]);
        return nearDb;
    }

    @Override
    public String interpolation() {
        return "tone peak";
    }

    @Override
    public String whatIsRead() {
        return "tone above the noise";
    }

    private double peak(Reading reading, double toneHz, boolean mustStandOut) {
        double[] frequencyHz = reading.frequencyHz();
        int tone = Arrays.binarySearch(tonesHz, toneHz);
        double spacingHz = Math.min(
                tone > 0 ? toneHz - tonesHz[tone - 1] : toneHz,
                tone + 1 < tonesHz.length ? tonesHz[tone + 1] - toneHz : toneHz);
        int from = firstAtOrAbove(frequencyHz, toneHz - spacingHz / 2);
        int to = firstAtOrAbove(frequencyHz, toneHz + spacingHz / 2);
        double binHz = to - from > 1 ? (frequencyHz[to - 1] - frequencyHz[from]) / (to - from - 1) : 0;
        Double bandwidthHz = reading.sweep().bandwidthHz();
        double automaticHz = Math.max(Math.max(1.5 * binHz, toneHz * 1e-4), bandwidthHz == null ? 0 : bandwidthHz);
        double windowHz = settings.get("window_khz").number(Math.min(automaticHz, spacingHz / 4) / 1e3) * 1e3;
        double peak = levels(reading, from, to, toneHz, windowHz, true).max().orElse(Double.NaN);
        double[] beside = levels(reading, from, to, toneHz, windowHz, false).toArray();
        boolean lost = mustStandOut
                && beside.length > 0
                && peak - new Median().evaluate(beside)
                        < settings.get("prominence_db").number(DEFAULT_PROMINENCE_DB);
        return lost ? Double.NaN : peak;
    }

    private static DoubleStream levels(
            Reading reading, int from, int to, double toneHz, double windowHz, boolean inside) {
        return IntStream.range(from, to)
                .filter(i -> (Math.abs(reading.frequencyHz()[i] - toneHz) <= windowHz) == inside)
                .mapToDouble(i -> reading.level()[i])
                .filter(Double::isFinite);
    }

    private static int firstAtOrAbove(double[] sorted, double value) {
        int found = Arrays.binarySearch(sorted, value);
        return found >= 0 ? found : -found - 1;
    }
}
