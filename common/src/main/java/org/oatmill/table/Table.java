package org.oatmill.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The name and columns of a table, as its file in {@code schemas/tables} defines them. */
public final class Table implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final Map<String, Table> LOADED = new ConcurrentHashMap<>();

    private final String name;
    private final transient List<Column> columns;
    private final transient Map<String, Integer> indexes = new HashMap<>();

    /** The types that a column can have. Any column can be null. */
    public enum Type {
        STRING(String.class),
        LONG(Long.class),
        DOUBLE(Double.class),
        BOOLEAN(Boolean.class),
        DATE(LocalDate.class),
        /** A wall-clock time without a zone, to the microsecond. */
        TIMESTAMP(LocalDateTime.class),
        DOUBLE_LIST(double[].class),
        STRING_LIST(List.class);

        final Class<?> javaType;

        Type(Class<?> javaType) {
            this.javaType = javaType;
        }
    }

    /** A column's name and type. */
    public record Column(String name, Type type) {}

    private Table(String name, List<Column> columns) {
        this.name = name;
        this.columns = columns;
        columns.forEach(column -> indexes.put(column.name(), indexes.size()));
    }

    public static Table named(String name) {
        return LOADED.computeIfAbsent(name, Table::load);
    }

    private static Table load(String name) {
        try (InputStream in = Table.class.getResourceAsStream("/org/oatmill/schemas/tables/" + name + ".tsv")) {
            if (in == null) {
                throw new IllegalArgumentException("there is no table named " + name);
            }
            return new Table(
                    name,
                    new String(in.readAllBytes(), StandardCharsets.UTF_8)
                            .lines()
                            .skip(1)
                            .map(line -> line.split("\t", -1))
                            .map(cells -> new Column(cells[0], Type.valueOf(cells[1].toUpperCase(Locale.ROOT))))
                            .toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String name() {
        return name;
    }

    public List<Column> columns() {
        return columns;
    }

    public boolean has(String column) {
        return indexes.containsKey(column);
    }

    /** A new row with every column null. */
    public Row row() {
        return new Row(this, new Object[columns.size()]);
    }

    int indexOf(String column) {
        Integer index = indexes.get(column);
        if (index == null) {
            throw new IllegalArgumentException("table " + name + " has no column " + column);
        }
        return index;
    }

    private Object readResolve() {
        return named(name);
    }

    @Override
    public String toString() {
        return name;
    }
}
