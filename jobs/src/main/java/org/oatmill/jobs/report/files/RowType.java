package org.oatmill.jobs.report.files;

import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;

/**
 * Reads a table's rows as records, whose components name their columns: {@code startHz} is {@code start_hz}.
 *
 * <p>A missing number is NaN, and a missing text or list is empty; a {@code long} must be there. A record inside the
 * record takes the columns that start with its name, and a {@link Row} is the row itself.
 */
@Internal
public final class RowType<R extends Record> {
    private final String table;
    private final Function<Row, R> reader;

    public RowType(String table, Class<R> type) {
        this.table = table;
        this.reader = reader(type, "");
    }

    public String table() {
        return table;
    }

    public R read(Row row) {
        return reader.apply(row);
    }

    static String column(RecordComponent component) {
        return component.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
    }

    private static <T> Function<Row, T> reader(Class<T> type, String prefix) {
        List<Function<Row, ?>> values = new ArrayList<>();
        for (RecordComponent component : type.getRecordComponents()) {
            values.add(value(component.getType(), prefix + column(component)));
        }
        Constructor<?> constructor = type.getDeclaredConstructors()[0];
        constructor.setAccessible(true);
        return row -> {
            try {
                return type.cast(constructor.newInstance(
                        values.stream().map(value -> value.apply(row)).toArray()));
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        };
    }

    private static Function<Row, ?> value(Class<?> type, String column) {
        return switch (type.getSimpleName()) {
            case "String" -> row -> row.text(column);
            case "double" -> row -> row.number(column);
            case "long" -> row -> row.count(column);
            case "boolean" -> row -> row.flag(column);
            case "double[]" -> row -> row.numbers(column);
            case "List" -> row -> row.texts(column);
            case "Row" -> row -> row;
            default ->
                type.isRecord()
                        ? reader(type, column + "_")
                        : row -> row.find(column, type).orElseThrow();
        };
    }
}
