package org.oatmill.emission.product;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.oatmill.sweep.Decibels;
import org.oatmill.table.Row;

/** What is known of a site apart from its product tests: its validation campaigns and its ambient statistics. */
public final class SiteRecord {
    private static final Set<String> JUDGED = Set.of("clear", "marginal", "blocked");

    private final List<Row> campaigns;
    private final Map<List<String>, Channels> series = new HashMap<>();

    private record Channel(double stopHz, double level) {}

    private record Channels(String unit, String polarization, NavigableMap<Double, Channel> byStartHz) {}

    /** Takes the site's rows of the tables campaigns and scopes together, and those of the ambient table. */
    public SiteRecord(List<Row> campaigns, List<Row> ambientChannels) {
        this.campaigns = List.copyOf(campaigns);
        for (Row row : ambientChannels) {
            if (JUDGED.contains(row.text("status"))) {
                double level = Stream.of("return_level", row.has("supported_bound") ? "supported_bound" : "max_level")
                        .filter(row::has)
                        .mapToDouble(row::number)
                        .max()
                        .orElse(Double.NaN);
                series.computeIfAbsent(
                                List.of(row.text("measurement"), row.text("series")),
                                key -> new Channels(row.text("unit"), row.text("polarization"), new TreeMap<>()))
                        .byStartHz()
                        .put(row.number("start_hz"), new Channel(row.number("stop_hz"), level));
            }
        }
    }

    List<Row> campaigns() {
        return campaigns;
    }

    /** The level that the ambient rarely exceeds at each of a trace's frequencies; NaN where no channel was judged. */
    double[] ambientBound(Trace trace) {
        double[] bound = Decibels.unknown(trace.frequencyHz.length);
        String polarization = trace.position.polarization();
        for (Channels channels : series.values()) {
            boolean crossed = !polarization.isEmpty()
                    && !channels.polarization().isEmpty()
                    && !polarization.equals(channels.polarization());
            for (int i = 0; i < bound.length && !crossed && channels.unit().equals(trace.unit); i++) {
                Map.Entry<Double, Channel> channel = channels.byStartHz().floorEntry(trace.frequencyHz[i]);
                if (channel != null && trace.frequencyHz[i] < channel.getValue().stopHz()) {
                    bound[i] = Decibels.higher(bound[i], channel.getValue().level());
                }
            }
        }
        return bound;
    }
}
