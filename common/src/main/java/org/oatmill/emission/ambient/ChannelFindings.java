package org.oatmill.emission.ambient;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.sweep.Band;
import org.oatmill.text.Words;

/** The flaws of one rule's channels. */
final class ChannelFindings {
    private final AmbientRule rule;
    private final List<ChannelResult> results;
    private final Spectrum spectrum;
    private final List<Flaw> flaws = new ArrayList<>();

    private ChannelFindings(AmbientRule rule, List<ChannelResult> results, Spectrum spectrum) {
        this.rule = rule;
        this.results = results;
        this.spectrum = spectrum;
    }

    static List<Flaw> of(AmbientRule rule, List<ChannelResult> results, Spectrum spectrum) {
        ChannelFindings found = new ChannelFindings(rule, results, spectrum);
        found.addLoud();
        found.addUncleared();
        found.addUnjudged();
        found.addUnseenHours();
        found.add(
                Code.BOUND_EXCEEDED,
                result -> result.backtest != null && result.backtest.failed(),
                at -> "the later half of the record exceeded the bounds from its earlier half too often at " + at
                        + ", so the noise there is changing, and its bounds allow "
                        + Words.number(ChannelFit.SHORT_RECORD_DB) + " dB for that");
        return found.flaws;
    }

    private void addLoud() {
        String period = Words.number(rule.tail.returnPeriod()) + " " + Words.of(rule.blockLength) + "s";
        results.stream()
                .filter(result -> result.status == ChannelStatus.BLOCKED)
                .min(Comparator.comparingDouble(result -> result.allowedLevel - result.level))
                .ifPresent(worst -> add(
                        Code.NOISE_TOO_HIGH,
                        result -> result.status == ChannelStatus.BLOCKED,
                        at -> "noise blocks " + at + ". At " + worst.channel + " the level reached once in " + period
                                + " is "
                                + Words.number(worst.level, 1) + " " + worst.series.unit() + ", where "
                                + Objects.requireNonNull(rule.limit).name() + " less " + Words.number(rule.headroomDb)
                                + " dB allows "
                                + Words.number(worst.allowedLevel, 1)
                                + ". Test these frequencies elsewhere, or check the ambient in each test"));
        add(
                Code.NOISE_SEEN,
                result -> result.unsettled && spectrum.of(result) != ChannelStatus.BLOCKED,
                at -> "the allowed level was already exceeded at " + at
                        + ", and too little was observed to show that this happens only once in " + period);
        add(
                Code.OUTAGE,
                result -> result.flags.contains(ChannelFlag.OUTAGE_KEPT),
                at -> "the sweeps of outages were kept at " + at
                        + ", where they may be a real event that decides the status");
    }

    private void addUncleared() {
        add(
                Code.NOT_CLEARED,
                result -> spectrum.of(result) == ChannelStatus.MARGINAL,
                at -> "the noise is marginal at " + at + ": it is not shown to stay under the allowed level");
        add(
                Code.TOO_FEW_BLOCKS,
                result -> spectrum.of(result) == ChannelStatus.INSUFFICIENT,
                at -> "fewer than " + rule.minBlocks + " " + Words.of(rule.blockLength) + "s were observed at " + at
                        + ", so the noise there is not shown to stay under the allowed level");
        add(
                Code.SHORT_RECORD,
                result -> result.shortRecord,
                at -> "fewer than " + ChannelFit.WHOLE_RECORD_HOURS + " hours were observed at " + at
                        + ", so the bounds allow " + Words.number(ChannelFit.SHORT_RECORD_DB)
                        + " dB for what the record may have missed of the daily cycle");
    }

    /** One flaw for all channels, which names the hours that every one of them has seen. */
    private void addUnseenHours() {
        BitSet common = new BitSet();
        common.set(0, 24);
        results.stream()
                .map(result -> result.hoursSeen)
                .filter(Objects::nonNull)
                .forEach(common::and);
        List<String> spans = new ArrayList<>();
        for (int from = common.nextSetBit(0); from >= 0; from = common.nextSetBit(common.nextClearBit(from))) {
            spans.add(String.format(Locale.ROOT, "%02d:00–%02d:00", from, common.nextClearBit(from)));
        }
        add(
                Code.HOURS_UNSEEN,
                result -> result.hoursSeen != null && result.hoursSeen.cardinality() < 24,
                at -> "the record at " + at + " covers "
                        + (spans.isEmpty() ? "no hour of the day in all channels" : "only " + Words.list(spans))
                        + ", so these channels are not shown to be clear at other hours");
    }

    /** Levels that a stated limit cannot be held against might hide a blocked channel. Other flags only bar a clear. */
    private void addUnjudged() {
        for (ChannelFlag flag : ChannelFlag.OBSTACLES) {
            boolean uncorrected = flag == ChannelFlag.UNKNOWN_TRANSDUCER;
            boolean hides = flag == ChannelFlag.FAULT
                    || (uncorrected && rule.limit != null)
                    || (flag == ChannelFlag.WRONG_UNIT && rule.statedLimit.isPresent());
            add(
                    !hides ? Code.NOT_CLEARED : flag == ChannelFlag.FAULT ? Code.SOFTWARE_FAULT : Code.WRONG_QUANTITY,
                    result -> result.flags.contains(flag) && (hides || uncorrected || spectrum.isOpen(result)),
                    flag::explain);
        }
    }

    /** Adds a flaw if any channel has it. Its sentence is made from their frequencies in words. */
    private void add(Code code, Predicate<ChannelResult> hasIt, UnaryOperator<String> sentence) {
        List<Band> bands = rule.channels.runs(results.stream()
                .filter(hasIt)
                .map(result -> result.key.channel())
                .toList());
        if (!bands.isEmpty()) {
            flaws.add(code.flaw(sentence.apply(Band.list(bands))).at(bands));
        }
    }
}
