package org.oatmill.format.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.Tokenizer;
import org.oatmill.format.trace.Announcement;
import org.oatmill.format.trace.HeaderSettings;
import org.oatmill.format.trace.PolarizationWords;
import org.oatmill.format.trace.TraceCollector;
import org.oatmill.sweep.Polarization;
import org.oatmill.sweep.Sweep;

/** Makes the tables that were found in a file into series, and those into traces. */
final class TableSeries {
    private final Tokenizer in;
    private final TraceCollector out;

    TableSeries(Tokenizer in, TraceCollector out) {
        this.in = in;
        this.out = out;
    }

    /** The tables' columns of values. Tables under one announced count or range are checked against it together. */
    List<Series> join(List<TextTable> tables, boolean hasUnitLines) {
        List<Series> all = new ArrayList<>();
        int next = 0;
        while (next < tables.size()) {
            HeaderSettings header = tables.get(next).settings();
            List<Object> announced = TableContext.announcement(header);
            List<Series> together = new ArrayList<>();
            for (;
                    next < tables.size()
                            && TableContext.announcement(tables.get(next).settings())
                                    .equals(announced);
                    next++) {
                List<Series> own = tables.get(next).series(in.limits());
                boolean withBounds = hasUnitLines && !tables.get(next).isHeaded() && own.size() == 3;
                (withBounds ? List.of(betweenBounds(own)) : own).forEach(one -> append(together, asFormatted(one)));
            }
            check(
                    Announcement.of(header),
                    together.stream().filter(one -> !one.origin().listed()).toList());
            together.forEach(one -> append(all, one));
        }
        return all;
    }

    /** Under FUNIT and UNIT lines, three bare columns are a value and its bounds, in any order. */
    private static Series betweenBounds(List<Series> three) {
        double[] values = three.get(0).values().clone();
        for (int i = 0; i < values.length; i++) {
            double[] sorted = {values[i], three.get(1).values()[i], three.get(2).values()[i]};
            Arrays.sort(sorted);
            values[i] = Double.isNaN(sorted[2]) ? values[i] : sorted[1];
        }
        return three.get(0).with("value", three.get(0).unit(), values);
    }

    /** Network analysers head a column "Formatted Data", and give its parameter and format in the settings. */
    private static Series asFormatted(Series one) {
        HeaderSettings settings = one.origin().settings();
        String parameter = settings.text("meastype", "parameter", "measurement");
        if (!Cells.key(one.name()).equals("formatteddata") || parameter.isEmpty()) {
            return one;
        }
        String format = settings.text("format");
        return switch (Cells.key(format)) {
            case "logmag", "logmagnitude", "mlog" -> one.with(parameter, "dB", one.values());
            case "phase", "phas" -> one.with(parameter + " phase", "deg", one.values());
            default -> one.with(Cells.trim(parameter + " " + format), one.unit(), one.values());
        };
    }

    /** The header speaks of the longest table and of those that start like it, not of a table of markers beside it. */
    private void check(Announcement announced, List<Series> series) {
        List<double[]> axes =
                series.stream().map(Series::frequencies).distinct().toList();
        if (axes.isEmpty()
                || (axes.size() > 1
                        && axes.stream().mapToInt(axis -> axis.length).sum() == announced.points())) {
            return;
        }
        double first = Collections.max(axes, Comparator.comparingInt(axis -> axis.length))[0];
        series.stream()
                .filter(one -> one.frequencies()[0] == first)
                .forEach(one -> out.check(announced, one.frequencies(), one.inHertz()));
    }

    private void append(List<Series> series, Series next) {
        for (int i = series.size() - 1; i >= 0; i--) {
            Series last = series.get(i);
            if (last.name().equals(next.name()) && last.unit().equals(next.unit())) {
                if (last.isContinuedBy(next)
                        && TableContext.setUp(last.origin().settings())
                                .equals(TableContext.setUp(next.origin().settings()))) {
                    in.limits().checkPoints((long) last.frequencies().length + next.frequencies().length, 1, in.line());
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

    private static String unit(Series series) {
        return series.unit().equals(Sweep.UNSTATED)
                ? Objects.requireNonNullElse(series.origin().settings().tableUnit(), Sweep.UNSTATED)
                : series.unit();
    }

    /** Adds the series as traces. Those that share a name are told apart by their tables' titles. */
    void addTraces(List<Series> series, @Nullable Polarization lastSetting) {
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
            Set<Polarization> named = new TreeSet<>(one.polarizations());
            PolarizationWords.ofHeading(one.heading(), headings).ifPresent(named::add);
            PolarizationWords.ofLine(out.prefix()).ifPresent(named::add);
            if (onlyBelow && lastSetting != null) {
                named.add(lastSetting);
            }
            String name = Cells.trim(titled ? one.title() + " " + one.name() : one.name());
            out.addColumn(
                    one.heading(), name, unit(one), checkedHeader(one), one.frequencies(), one.values(), trace -> {
                        PolarizationWords.describe(trace.frequencyUnitStated(one.inHertz()), named);
                        one.details().accept(trace);
                    });
        }
    }

    /** The count and range were checked on joining. A span of zero still tells that bare numbers are times. */
    private static HeaderSettings checkedHeader(Series one) {
        HeaderSettings header = Announcement.withdrawn(one.origin().settings());
        if (!one.origin().named() && Announcement.of(one.origin().settings()).isZeroSpan()) {
            header.put("span", "0");
        }
        return header;
    }
}
