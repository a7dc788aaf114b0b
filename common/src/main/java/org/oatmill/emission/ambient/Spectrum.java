package org.oatmill.emission.ambient;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.oatmill.sweep.Band;
import org.oatmill.sweep.Polarization;
import org.oatmill.table.Row;
import org.oatmill.text.Words;

/** The channels of one rule with all its series taken together. */
final class Spectrum {
    /** Of which shares are taken: the stated one, or else the span of the points; null without either. */
    final @Nullable Band band;

    private final Channels channels;
    private final TreeMap<Long, ChannelStatus> statuses = new TreeMap<>();

    /** Of each channel, the part for which its status holds. */
    private final Map<Long, Band> measured = new HashMap<>();

    /** A polarization is needed even if its files were only copies of others. */
    Spectrum(AmbientRule rule, List<ChannelResult> results, Set<Polarization> ofCopies) {
        channels = rule.channels;
        band = rule.measurement
                .band()
                .or(() -> results.stream().map(result -> result.points).reduce(ChannelHistory::hull))
                .orElse(null);
        Set<Polarization> polarizations = new HashSet<>(ofCopies);
        results.stream()
                .map(result -> result.series.polarization())
                .filter(Objects::nonNull)
                .forEach(polarizations::add);
        results.stream()
                .collect(Collectors.groupingBy(result -> result.key.channel()))
                .forEach((channel, ofChannel) -> {
                    ChannelStatus status = together(ofChannel, polarizations);
                    statuses.put(channel, status);
                    measured.put(channel, status == ChannelStatus.CLEAR ? cleared(ofChannel) : channels.band(channel));
                });
    }

    /**
     * Any series can block a channel, or make it marginal. It is clear if some series clears it in each polarization
     * that was measured, and none of those that cannot judge it has seen a level above the allowed one.
     */
    private static ChannelStatus together(List<ChannelResult> results, Set<Polarization> polarizations) {
        Set<ChannelStatus> found = results.stream().map(result -> result.status).collect(Collectors.toSet());
        if (found.contains(ChannelStatus.BLOCKED) || found.contains(ChannelStatus.MARGINAL)) {
            return found.contains(ChannelStatus.BLOCKED) ? ChannelStatus.BLOCKED : ChannelStatus.MARGINAL;
        }
        Map<Boolean, List<ChannelResult>> byClear =
                results.stream().collect(Collectors.groupingBy(result -> result.status == ChannelStatus.CLEAR));
        List<ChannelResult> clear = byClear.getOrDefault(true, List.of());
        if (!clear.isEmpty()
                && clear.stream()
                        .map(result -> result.series.polarization())
                        .toList()
                        .containsAll(polarizations)) {
            boolean exceeded = byClear.getOrDefault(false, List.of()).stream()
                    .anyMatch(result -> result.flags.contains(ChannelFlag.EXCEEDED));
            return exceeded ? ChannelStatus.MARGINAL : ChannelStatus.CLEAR;
        }
        return found.contains(ChannelStatus.INSUFFICIENT) || !found.contains(ChannelStatus.UNJUDGED)
                ? ChannelStatus.INSUFFICIENT
                : ChannelStatus.UNJUDGED;
    }

    /** What the series that clear a channel all span. */
    private static Band cleared(List<ChannelResult> results) {
        double startHz = 0;
        double stopHz = Double.MAX_VALUE;
        for (ChannelResult result : results) {
            if (result.status == ChannelStatus.CLEAR) {
                startHz = Math.max(startHz, result.measured.startHz());
                stopHz = Math.min(stopHz, result.measured.stopHz());
            }
        }
        return new Band(startHz, Math.max(startHz, stopHz));
    }

    ChannelStatus of(ChannelResult result) {
        return Objects.requireNonNull(statuses.get(result.key.channel()));
    }

    /** A sweep that ends on an edge has one point in a channel beyond its band, which is not worth a finding. */
    boolean spans(ChannelResult result) {
        return band != null && result.channel.startHz() < band.stopHz();
    }

    /** Whether no series has judged a channel of the band. */
    boolean isOpen(ChannelResult result) {
        return spans(result) && (of(result) == ChannelStatus.UNJUDGED || of(result) == ChannelStatus.INSUFFICIENT);
    }

    /** Fills in a row of the table ambient_summary. */
    void describe(Row summary) {
        Map<Band, String> ranges = new TreeMap<>(Comparator.comparingDouble(Band::startHz));
        for (ChannelStatus status : ChannelStatus.values()) {
            ranges(status).forEach(range -> ranges.put(range, Words.of(status)));
            summary.set((status == ChannelStatus.CLEAR ? "usable" : Words.of(status)) + "_share", share(status));
        }
        Map.of("blocked", ranges(ChannelStatus.BLOCKED), "range", ranges.keySet())
                .forEach((name, bands) -> summary.set(
                                name + "_start_hz",
                                bands.stream().mapToDouble(Band::startHz).toArray())
                        .set(
                                name + "_stop_hz",
                                bands.stream().mapToDouble(Band::stopHz).toArray()));
        summary.set("range_status", ranges.values()).set("unmeasured_share", unmeasuredShare());
        if (band != null) {
            summary.set("band_start_hz", band.startHz()).set("band_stop_hz", band.stopHz());
        }
    }

    private List<Band> ranges(ChannelStatus status) {
        return channels.runs(statuses.keySet().stream()
                .filter(channel -> statuses.get(channel) == status)
                .toList());
    }

    double unmeasuredShare() {
        double share =
                Arrays.stream(ChannelStatus.values()).mapToDouble(this::share).reduce(1, (rest, part) -> rest - part);
        return share < 1e-12 ? 0 : share;
    }

    /** The share of the band's width that has a status; NaN without a band, or for one without width. */
    private double share(ChannelStatus status) {
        if (band == null) {
            return Double.NaN;
        }
        double widthHz = 0;
        for (Map.Entry<Long, ChannelStatus> channel : statuses.entrySet()) {
            Band part = Objects.requireNonNull(measured.get(channel.getKey()));
            if (channel.getValue() == status) {
                widthHz +=
                        Math.max(0, Math.min(part.stopHz(), band.stopHz()) - Math.max(part.startHz(), band.startHz()));
            }
        }
        return Math.min(1, widthHz / (band.stopHz() - band.startHz()));
    }
}
