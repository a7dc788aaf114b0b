package org.oatmill.jobs.report.page;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.oatmill.jobs.report.files.Json;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/** A chart, as the JSON that {@code chart.js} draws. */
@Internal
public final class Chart implements Block {
    public static final Axis FREQUENCY = new Axis("Frequency", "MHz", Scale.WIDE);
    public static final Axis DATE = new Axis("Date", "", Scale.DATE);

    private static final int X_DECIMALS = 6;
    private static final int Y_DECIMALS = 2;

    public final String title;

    private final Axis x;
    private final Axis y;
    private final List<Series> series = new ArrayList<>();
    private final ObjectNode extras = Json.object();
    private String caption = "";

    /** How values are spaced along an axis. */
    public enum Scale {
        LINEAR,
        /** Logarithmic if the values span a wide range. */
        WIDE,
        /** Seconds since 1970, on a clock without a zone. */
        DATE
    }

    /** An axis; its unit may be empty. */
    public record Axis(String name, String unit, Scale scale) {
        public Axis(String name, String unit) {
            this(name, unit, Scale.LINEAR);
        }
    }

    /** How a series is drawn. */
    public enum Look {
        LINE,
        DOTS,
        /** A line whose corners are no measured points. */
        STEPS,
        /** A black line that the others are compared with. */
        REFERENCE,
        /** A limit that varies along the axis. */
        LIMIT,
        /** One of many grey lines. */
        FAINT
    }

    /** Series with the same label share a pen and an entry in the legend; the note tells them apart on hovering. */
    private record Series(String label, String note, Look look, ChartLine trace) {}

    public Chart(String title, Axis x, Axis y) {
        this.title = title;
        this.x = x;
        this.y = y;
    }

    public Chart add(String label, String note, Look look, ChartLine trace) {
        if (trace.hasValues()) {
            series.add(new Series(label, note, look, trace));
        }
        return this;
    }

    public Chart add(String label, Look look, ChartLine trace) {
        return add(label, "", look, trace);
    }

    /** A level line across the chart; none if the value is not finite. */
    public Chart limit(double value, String label) {
        if (Double.isFinite(value)) {
            extras.withArrayProperty("limits").addObject().put("y", value).put("label", label);
        }
        return this;
    }

    /** A hatched stretch of the x axis that has a status, such as excluded or blocked. */
    public Chart range(double from, double to, String status) {
        extras.withArrayProperty("ranges")
                .addObject()
                .put("from", from)
                .put("to", to)
                .put("status", status);
        return this;
    }

    /** Values that the y axis must show, so that charts side by side have one scale. */
    public Chart including(double... values) {
        Arrays.stream(values).filter(Double::isFinite).forEach(extras.withArrayProperty("include")::add);
        return this;
    }

    /** Cells to be coloured by their value, in place of lines. */
    public Chart raster(ObjectNode raster) {
        extras.set("raster", raster);
        return this;
    }

    public Chart captioned(String text) {
        caption = text;
        return this;
    }

    String caption() {
        return caption;
    }

    public boolean isEmpty() {
        return series.isEmpty() && !extras.has("raster");
    }

    public DoubleSummaryStatistics values() {
        return series.stream()
                .flatMapToDouble(line -> Arrays.stream(line.trace().y()))
                .filter(Double::isFinite)
                .summaryStatistics();
    }

    public String json(Room room) {
        ObjectNode json = extras.deepCopy();
        json.set("x", axis(x));
        json.set("y", axis(y));
        ArrayNode lines = json.putArray("series");
        for (Series line : series) {
            ChartLine trace = line.trace().thinned(room.buckets());
            ObjectNode object = lines.addObject()
                    .put("label", room.text(line.label()))
                    .put("note", room.text(line.note()))
                    .put("look", Words.of(line.look()));
            object.set("x", numbers(trace.x(), X_DECIMALS));
            object.set("y", numbers(trace.y(), Y_DECIMALS));
            if (trace.hasSpread()) {
                object.set("spread", numbers(trace.spread(), Y_DECIMALS));
            }
            if (trace.status().stream().anyMatch(word -> !word.isEmpty())) {
                object.put("status", trace.letters());
            }
        }
        return json.toString();
    }

    private static ObjectNode axis(Axis axis) {
        return Json.object().put("name", axis.name()).put("unit", axis.unit()).put("scale", Words.of(axis.scale()));
    }

    /** Rounded, and null where a value is missing. */
    public static ArrayNode numbers(double[] values, int decimals) {
        ArrayNode array = Json.object().arrayNode(values.length);
        double scale = Math.pow(10, decimals);
        for (double value : values) {
            double rounded = Math.rint(value * scale) / scale;
            if (!Double.isFinite(rounded)) {
                array.addNull();
            } else if (rounded == Math.rint(rounded) && Math.abs(rounded) < 1e15) {
                array.add((long) rounded);
            } else {
                array.add(rounded);
            }
        }
        return array;
    }
}
