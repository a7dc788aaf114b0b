package org.oatmill.format.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.Tokenizer;
import org.oatmill.format.text.Units;
import org.oatmill.format.trace.HeaderSettings;
import org.oatmill.format.trace.PolarizationWords;
import org.oatmill.format.trace.TraceCollector;
import org.oatmill.sweep.Polarization;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.DateOrder;

/** Makes the tables that were found in a file into series, and those into traces. */
final class TableSeries {
    private final Tokenizer in;
    private final HeaderSettings settings;

    TableSeries(Tokenizer in, HeaderSettings settings) {
        this.in = in;
        this.settings = settings;
    }

    /** The tables' columns of values. Under FUNIT and UNIT lines, three bare columns are a value and its bounds. */
    List<Series> join(List<TextTable> tables, boolean hasUnitLines) {
        double hertzPerUnit =
                Units.hertzPer(settings.text("funit", "frequencyunit", "frequnit", "xunit", "xaxisunit", "xaxisunits"));
        List<Series> series = new ArrayList<>();
        for (TextTable table : tables) {
            List<Series> own = table.series(in.limits(), hertzPerUnit);
            boolean withBounds = hasUnitLines && !table.isHeaded() && own.size() == 3;
            for (Series next : withBounds ? List.of(own.get(0).named("value")) : own) {
                append(series, next);
            }
        }
        return series;
    }

    /** Joins a series to the one that it continues, on the next page or in the next pair of columns. */
    private void append(List<Series> series, Series next) {
        for (int i = series.size() - 1; i >= 0; i--) {
            Series last = series.get(i);
            if (last.name().equals(next.name()) && last.unit().equals(next.unit())) {
                boolean sameTitle = next.title().isEmpty()
                        || next.title().equals(last.title())
                        || TableFinder.PAGE.matcher(next.title()).matches();
                double[] before = last.frequencies();
                if (sameTitle
                        && last.inHertz() == next.inHertz()
                        && next.frequencies()[0] >= before[before.length - 1]
                        && next.frequencies()[0] > before[0]) {
                    in.limits().checkPoints((long) before.length + next.frequencies().length, 1, in.line());
                    series.set(i, last.followedBy(next));
                    return;
                }
                break;
            }
        }
        if (series.size() == TableFinder.MOST_TABLES) {
            throw in.failure(
                    "found more columns of values, expected at most " + TableFinder.MOST_TABLES + " in one file");
        }
        series.add(next);
    }

    /** Adds the series as traces. Those that share a name are told apart by their tables' titles. */
    void addTo(TraceCollector out, List<Series> series, @Nullable Polarization lastSetting) {
        settings.readTime(DateOrder.UNKNOWN);
        String stated = settings.tableUnit();
        Map<String, String> titles = new HashMap<>();
        boolean titled = series.stream()
                .anyMatch(one ->
                        !titles.computeIfAbsent(one.name(), name -> one.title()).equals(one.title()));
        Set<List<String>> headings = series.stream()
                .map(one -> PolarizationWords.words(one.heading()))
                .collect(Collectors.toSet());
        // A setting below the rows holds for them if nothing else names a polarization.
        boolean onlyBelow = series.stream().allMatch(one -> one.polarizations().isEmpty());
        for (Series one : series) {
            String unit = one.unit().equals(Sweep.UNSTATED) && stated != null ? stated : one.unit();
            if (TraceCollector.keepReadings(one.values(), unit)) {
                Sweep.Builder trace =
                        out.builder(Cells.trim(titled ? one.title() + " " + one.name() : one.name()), unit);
                settings.describe(trace).frequencyUnitStated(one.inHertz());
                Set<Polarization> named = new TreeSet<>(one.polarizations());
                PolarizationWords.ofHeading(one.heading(), headings).ifPresent(named::add);
                PolarizationWords.ofLine(out.prefix()).ifPresent(named::add);
                if (onlyBelow && lastSetting != null) {
                    named.add(lastSetting);
                }
                PolarizationWords.describe(trace, named);
                out.addColumn(one.heading(), trace, one.frequencies(), one.values());
            }
        }
    }
}
