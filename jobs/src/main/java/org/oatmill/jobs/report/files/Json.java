package org.oatmill.jobs.report.files;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/** JSON from rows. A value that is not known is left out. */
@Internal
public final class Json {
    private static final int DECIMALS = 6;
    private static final ObjectWriter WRITER = JsonMapper.builder()
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .build()
            .writer(new DefaultPrettyPrinter(Separators.createDefaultInstance()
                            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                            .withArrayEmptySeparator(""))
                    .withArrayIndenter(new DefaultIndenter("  ", "\n"))
                    .withObjectIndenter(new DefaultIndenter("  ", "\n")));

    private Json() {}

    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    /**
     * A record that a {@link RowType} read, under the names of its columns. Curves, the row itself and what is marked
     * {@link JsonIgnore} stay out.
     */
    public static ObjectNode of(Record values) {
        ObjectNode object = object();
        for (RecordComponent component : values.getClass().getRecordComponents()) {
            Object value = valueOf(component, values);
            if (value instanceof Record inner) {
                ObjectNode known = of(inner);
                if (!known.isEmpty()) {
                    object.set(RowType.column(component), known);
                }
            } else if (!(value instanceof double[]
                    || value instanceof Row
                    || "".equals(value)
                    || component.getAccessor().isAnnotationPresent(JsonIgnore.class))) {
                put(object, RowType.column(component), value);
            }
        }
        return object;
    }

    private static Object valueOf(RecordComponent component, Record values) {
        try {
            Method accessor = component.getAccessor();
            accessor.setAccessible(true);
            return accessor.invoke(values);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Frequency ranges, from the two lists in which a table holds them. */
    public static ArrayNode ranges(double[] startHz, double[] stopHz) {
        ArrayNode ranges = object().arrayNode();
        for (int i = 0; i < startHz.length; i++) {
            ObjectNode range = ranges.addObject();
            put(range, "start_hz", startHz[i]);
            put(range, "stop_hz", stopHz[i]);
        }
        return ranges;
    }

    /** Copies columns to keys of the same names. */
    public static ObjectNode copy(Row row, ObjectNode object, String... columns) {
        for (String column : columns) {
            put(object, column, row.get(column));
        }
        return object;
    }

    public static void put(ObjectNode object, String key, @Nullable Object value) {
        if (value instanceof Double number) {
            if (Double.isFinite(number)) {
                object.put(key, new BigDecimal(Words.number(number, DECIMALS)));
            }
        } else if (value instanceof Long number) {
            object.put(key, number);
        } else if (value instanceof Boolean flag) {
            object.put(key, flag);
        } else if (value instanceof List<?> items) {
            ArrayNode array = object.putArray(key);
            items.forEach(item -> array.add(String.valueOf(item)));
        } else if (value != null) {
            object.put(key, value.toString());
        }
    }

    public static void write(OutputStream out, JsonNode json) throws IOException {
        out.write(WRITER.writeValueAsBytes(json));
        out.write('\n');
    }
}
