package org.oatmill.emission.ambient;

import java.nio.DoubleBuffer;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.oatmill.archive.Inputs;
import org.oatmill.archive.Match;
import org.oatmill.archive.Reading;
import org.oatmill.archive.SweepSet;
import org.oatmill.emission.Transducers;
import org.oatmill.emission.ambient.SweepCounts.Count;
import org.oatmill.evidence.StreamedEvidence;
import org.oatmill.finding.Code;
import org.oatmill.finding.Refusal;
import org.oatmill.sweep.LevelUnit;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.InputException;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;
import org.oatmill.text.WrittenTime;

/** Boils a stream of sweeps, of any files and in any order, down to {@link Partial}s. No sweep makes it fail. */
public final class Reduction {
    private static final int AXES_KEPT = 16;

    /** An entry is about 30 bytes. */
    private static final long MOST_ENTRIES = 1_500_000;

    /** Far above any radio frequency, and low enough for every channel to have an exact number. */
    private static final double HIGHEST_HZ = 1e14;

    private static final int ENTRIES_PER_PARTIAL = 40;

    /** Handing on a channel costs more than a few of its levels, so it is not done for every wide sweep. */
    private static final int FEWEST_SWEEPS = 32;

    private final AmbientPlan plan;
    private final SweepSet certificates;
    private final Screening known;
    private final Map<Partial.Key, Partial> partials = new HashMap<>();
    private final Map<Integer, RuleState> rules = new HashMap<>();
    private final Map<AxisKey, CorrectedAxis> axes = new LinkedHashMap<>(AXES_KEPT, 0.75f, true);
    private long entries;
    private long sweeps;

    private record AxisKey(
            int rule,
            Series series,
            Object transducers,
            DoubleBuffer axis,
            @Nullable DoubleBuffer bandwidths,
            boolean stepped,
            boolean ofOutages) {}

    /** What the corrections of a sweep depend on. */
    private record Setup(Match match, LocalDate day, LevelUnit.Quantity quantity, boolean transducer) {}

    /** The counts of a rule, and what its last sweep is likely to share with its next. */
    private static final class RuleState {
        final SweepCounts counts;
        final Inputs inputs;
        TimeBlock block = new TimeBlock(0, 0, 0);

        @Nullable
        StreamedEvidence evidence;

        @Nullable
        Setup setup;

        @Nullable
        Transducers transducers;

        @Nullable
        Sweep last;

        @Nullable
        CorrectedAxis axis;

        RuleState(AmbientRule rule) {
            counts = new SweepCounts(rule.number);
            inputs = rule.inputs();
        }
    }

    /** With what earlier reductions of the same sweeps have shown. */
    @Internal
    public Reduction(AmbientPlan plan, SweepSet certificates, Screening known) {
        this.plan = plan;
        this.certificates = certificates;
        this.known = known;
    }

    /**
     * The thresholds are the automatic ones from an earlier reduction of the same sweeps, if there was one.
     *
     * @deprecated it cannot leave out outages; {@link Screening#settle} does
     */
    @Deprecated
    public Reduction(AmbientPlan plan, SweepSet certificates, Repeats repeats, Map<Partial.Key, Double> thresholds) {
        this(plan, certificates, new Screening().merge(repeats.known));
        known.thresholds.putAll(thresholds);
    }

    public void add(String path, long traceIndex, Sweep sweep) {
        sweeps++;
        for (AmbientPlan.Use use : plan.uses(path)) {
            RuleState state = rules.computeIfAbsent(use.rule().number, number -> new RuleState(use.rule()));
            SweepCounts.OfFile file = state.counts.of(path);
            Count count = Count.UNUSABLE;
            try {
                count = known.isCopy(use.rule().number, path, traceIndex)
                        ? Count.COPY
                        : add(use, state, traceIndex, sweep);
            } catch (InputException e) {
                file.raise(traceIndex, Refusal.flawOf(e, Code.INPUT_UNCLEAR));
            } catch (RuntimeException fault) {
                file.raise(traceIndex, Code.SOFTWARE_FAULT.flaw("a fault in Oatmill; please report it: " + fault));
            }
            file.count(count, true);
        }
    }

    private Count add(AmbientPlan.Use use, RuleState state, long traceIndex, Sweep sweep) {
        AmbientRule rule = use.rule();
        Match match = use.match();
        if (!match.selects(sweep)) {
            return Count.UNSELECTED;
        }
        WrittenTime written = match.timeOf(sweep).orElseThrow(() -> new InputException(match.whyUndated()));
        LocalDate day = Objects.requireNonNull(written.date());
        if (!rule.wants(day) || day.isAfter(plan.asOf())) {
            return rule.wants(day) ? Count.LATER : Count.UNWANTED;
        }
        SweepTime time = time(rule, state, written);
        SweepCounts.OfFile file = state.counts.of(match.path());
        if (state.evidence == null || !state.evidence.file().equals(match)) {
            state.evidence = plan.files(rule.number).evidence(match);
        }
        Reading reading =
                state.evidence.read(sweep, flaw -> file.raise(traceIndex, flaw)).orElse(null);
        if (reading == null) {
            return Count.COPY;
        }
        if (rule.measurement
                .band()
                .filter(band -> Arrays.stream(reading.frequencyHz()).noneMatch(band::contains))
                .isPresent()) {
            return Count.UNWANTED;
        }
        CorrectedAxis axis = axis(use, state, reading, day, false);
        Outage outage = screen(traceIndex, reading, time, axis);
        int grown = (outage == null ? axis : axis(use, state, reading, day, true)).add(reading.level(), time);
        if (grown < 0) {
            return Count.EMPTY;
        }
        long print = Fingerprints.of(reading.level(), time.timeMs(), axis.key.series());
        partial(Fingerprints.keyOf(rule.number, print), Fingerprints.class, Fingerprints::new)
                .add(print, time.timeMs(), use.file(), traceIndex);
        entries += grown + 1;
        if (outage != null) {
            Outage.append(file.outages, outage);
            return Count.OUTAGE;
        }
        state.counts.span(time.epochDay(), time.epochDay());
        file.count(Count.IN_CLOCK_CHANGE, SweepTime.isInClockChange(written, rule.site.zone()));
        file.count(
                Count.FIELD_STRENGTH,
                reading.quantity() != LevelUnit.Quantity.VOLTAGE && reading.quantity() != LevelUnit.Quantity.RATIO);
        return Count.USED;
    }

    /** Adds a sweep to the sample of its axis, and returns its outage; null if none is known. */
    private @Nullable Outage screen(long traceIndex, Reading reading, SweepTime time, CorrectedAxis axis) {
        SweepProfile profile = axis.profile(reading.level(), time);
        if (profile == null) {
            return null;
        }
        partial(axis.key, ProfileSample.class, ProfileSample::new).add(profile);
        UsualLevels usual = known.usualLevels.get(axis.key);
        UsualLevels.Shift shift = usual == null ? null : usual.shiftOf(profile);
        return usual == null || shift == null
                ? null
                : new Outage(
                        axis.series,
                        shift,
                        traceIndex,
                        traceIndex,
                        time.timeMs(),
                        time.timeMs(),
                        Tally.steps(usual.shiftDb(profile)));
    }

    private <P extends Partial> P partial(Partial.Key key, Class<P> type, Function<Partial.Key, P> start) {
        return type.cast(partials.computeIfAbsent(key, start));
    }

    private static SweepTime time(AmbientRule rule, RuleState state, WrittenTime written) {
        if (written.timeOfDay() == null && rule.blockLength.needsTimeOfDay()) {
            throw new InputException("found a date but no time of day, which blocks of one "
                    + Words.of(rule.blockLength) + " need; capture {time}, or state block: day");
        }
        ZonedDateTime instant = SweepTime.instant(written, rule.site.zone());
        long timeMs = instant.toInstant().toEpochMilli();
        if (!state.block.contains(timeMs)) {
            state.block = rule.blockLength.blockOf(instant);
        }
        return new SweepTime(
                timeMs,
                instant.toLocalDate().toEpochDay(),
                state.block.number(),
                state.block.slotOf(timeMs),
                written.timeOfDay() == null ? LevelSums.NO_HOUR : instant.getHour());
    }

    /** The successive sweeps of a log mostly share their corrections and their axis, which are costly to find. */
    private CorrectedAxis axis(
            AmbientPlan.Use use, RuleState state, Reading reading, LocalDate day, boolean ofOutages) {
        Sweep sweep = reading.sweep();
        Setup setup = new Setup(use.match(), day, reading.quantity(), sweep.transducer() != null);
        if (state.transducers == null || !setup.equals(state.setup)) {
            state.transducers = Refusal.as(
                    Code.CERTIFICATE_UNUSABLE,
                    () -> Transducers.of(use.rule().site, use.match(), reading, day, certificates));
            state.setup = setup;
            state.last = null;
        }
        if (ofOutages) {
            return axis(use, reading, state.transducers, true);
        }
        if (state.axis == null || state.last == null || !state.last.isSetUpLike(sweep) || !Series.isOfLog(sweep)) {
            state.axis = axis(use, reading, state.transducers, false);
            state.last = Series.isOfLog(sweep) ? sweep : null;
            state.transducers.addTo(state.inputs, use.match(), certificates);
        }
        return state.axis;
    }

    private CorrectedAxis axis(AmbientPlan.Use use, Reading reading, Transducers transducers, boolean ofOutages) {
        double lastHz = reading.frequencyHz()[reading.frequencyHz().length - 1];
        if (lastHz > HIGHEST_HZ) {
            throw new InputException("found " + lastHz + " Hz, expected a radio frequency; check frequency_unit");
        }
        AmbientRule rule = use.rule();
        Series series = Series.of(use.match(), reading.sweep(), transducers);
        double[] bandwidths = reading.sweep().pointBandwidthHz();
        AxisKey key = new AxisKey(
                rule.number,
                series,
                transducers.identity(),
                DoubleBuffer.wrap(reading.frequencyHz()),
                bandwidths == null ? null : DoubleBuffer.wrap(bandwidths),
                CorrectedAxis.isStepped(reading.sweep()),
                ofOutages);
        Map<Series, String> names = new HashMap<>();
        CorrectedAxis axis = axes.computeIfAbsent(
                key,
                unused -> new CorrectedAxis(rule, series, transducers, reading, (ofPoints, channel) -> {
                    ChannelHistory history = partial(
                            new Partial.Key(rule.number, names.computeIfAbsent(ofPoints, Series::name), channel),
                            ChannelHistory.class,
                            its -> new ChannelHistory(
                                    rule, ofPoints, its, known.thresholds.getOrDefault(its, Double.NaN)));
                    return ofOutages ? history.outages(rule) : history;
                }));
        if (axes.size() > AXES_KEPT) {
            rules.values().forEach(state -> state.last = null);
            entries += Objects.requireNonNull(
                            axes.remove(axes.keySet().iterator().next()))
                    .settle();
        }
        return axis;
    }

    /** Whether it holds so much that it should hand over its partial results before it takes more. */
    public boolean isFull() {
        return sweeps >= FEWEST_SWEEPS && entries + (long) ENTRIES_PER_PARTIAL * partials.size() > MOST_ENTRIES;
    }

    /** Hands over what the sweeps since the last call say, and forgets it. */
    @Internal
    public List<Partial> partials() {
        axes.values().forEach(CorrectedAxis::settle);
        List<Partial> all = new ArrayList<>(partials.values());
        all.removeIf(partial -> partial instanceof ChannelHistory history && history.isEmpty());
        for (Partial partial : all) {
            if (partial instanceof ChannelHistory history) {
                history.blocks = history.blocks.ordered();
                Objects.requireNonNull(rules.get(history.key().rule()))
                        .counts
                        .addSeries(history.key().series());
            }
        }
        for (RuleState state : rules.values()) {
            state.inputs.rows().forEach(row -> state.counts.certificates.put(row.toString(), row));
            all.add(state.counts);
        }
        partials.clear();
        rules.clear();
        axes.clear();
        entries = 0;
        sweeps = 0;
        return all;
    }

    /**
     * The histories and ledgers among the partial results.
     *
     * @deprecated use {@link #partials()}
     */
    @Deprecated
    public List<Partial> drain() {
        return partials().stream()
                .map(partial -> partial instanceof SweepCounts counts ? new Ledger(counts) : partial)
                .filter(partial -> partial instanceof Ledger || partial instanceof ChannelHistory)
                .collect(Collectors.toCollection(ArrayList::new));
    }
}
