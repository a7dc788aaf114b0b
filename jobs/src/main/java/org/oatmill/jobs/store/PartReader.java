package org.oatmill.jobs.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.Predicate;
import org.apache.commons.io.IOUtils;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.jspecify.annotations.Nullable;
import org.oatmill.table.Row;
import org.oatmill.table.Table;
import org.oatmill.text.Words;

/**
 * Reads the rows of one Parquet file. A column that the file's release did not have is null. Closes itself at the end.
 */
public final class PartReader implements Iterator<Row>, AutoCloseable {
    private final String location;
    private final Table table;
    private final Predicate<String> wanted;
    private final ParquetFileReader file;
    private final List<Source> sources = new ArrayList<>();
    private long rowsLeft;
    private boolean ended;
    private @Nullable Row next;

    /** Gives a column's next value, or passes over it and gives null. */
    private interface Values {
        @Nullable
        Object next(boolean wanted) throws IOException;
    }

    private record Source(int index, Values values) {}

    PartReader(Folder folder, Part part, Predicate<String> wanted) {
        this.location = folder.locate(part.location());
        this.table = Table.named(Objects.requireNonNull(part.table()));
        this.wanted = wanted;
        try {
            this.file = ParquetFileReader.open(
                    folder.parquet(part.location()),
                    HadoopReadOptions.builder(ParquetColumns.CONFIGURATION)
                            .usePageChecksumVerification(true)
                            .build());
        } catch (IOException | RuntimeException e) {
            throw unreadable(location, e);
        }
    }

    private static UncheckedIOException unreadable(String location, Exception cause) {
        IOException failure =
                new IOException(location + " cannot be read (" + Words.cause(cause) + "); --full makes it anew");
        failure.addSuppressed(cause);
        return new UncheckedIOException(failure);
    }

    @Override
    public boolean hasNext() {
        try {
            while (next == null && !ended) {
                if (rowsLeft > 0) {
                    rowsLeft--;
                    next = readRow();
                } else {
                    startRowGroup();
                }
            }
        } catch (IOException | RuntimeException e) {
            close();
            throw unreadable(location, e);
        }
        return next != null;
    }

    @Override
    public Row next() {
        Row row = hasNext() ? next : null;
        if (row == null) {
            throw new NoSuchElementException();
        }
        next = null;
        return row;
    }

    private void startRowGroup() throws IOException {
        PageReadStore pages = file.readNextRowGroup();
        if (pages == null) {
            close();
            return;
        }
        FileMetaData metadata = file.getFileMetaData();
        ColumnReadStoreImpl columns = new ColumnReadStoreImpl(
                pages,
                new DummyRecordConverter(metadata.getSchema()).getRootConverter(),
                metadata.getSchema(),
                metadata.getCreatedBy());
        sources.clear();
        for (int i = 0; i < table.columns().size(); i++) {
            Table.Column column = table.columns().get(i);
            for (ColumnDescriptor stored : metadata.getSchema().getColumns()) {
                if (stored.getPath()[0].equals(column.name())) {
                    sources.add(new Source(
                            i,
                            column.type() == Table.Type.DOUBLE_LIST
                                    ? new NumberListReader(pages.getPageReader(stored))::next
                                    : values(column.type(), columns.getColumnReader(stored))));
                }
            }
        }
        rowsLeft = pages.getRowCount();
    }

    private @Nullable Row readRow() throws IOException {
        Row row = table.row();
        boolean keep = true;
        for (Source source : sources) {
            Object value = source.values().next(keep);
            row.set(source.index(), value);
            keep &= source.index() > 0 || wanted.test(String.valueOf(value));
        }
        return keep ? row : null;
    }

    private static Values values(Table.Type type, ColumnReader column) {
        return keep -> {
            if (keep) {
                return read(type, column);
            }
            skip(column);
            return null;
        };
    }

    private static @Nullable Object read(Table.Type type, ColumnReader values) {
        if (values.getCurrentDefinitionLevel() == ParquetColumns.NULL) {
            values.consume();
            return null;
        }
        return switch (type) {
            case STRING -> consumed(values, values.getBinary().toStringUsingUTF8());
            case LONG -> consumed(values, values.getLong());
            case DOUBLE -> consumed(values, values.getDouble());
            case BOOLEAN -> consumed(values, values.getBoolean());
            case DATE -> consumed(values, LocalDate.ofEpochDay(values.getInteger()));
            case TIMESTAMP -> consumed(values, ParquetColumns.time(values.getLong()));
            default ->
                values.getCurrentDefinitionLevel() == ParquetColumns.EMPTY_LIST
                        ? consumed(values, List.of())
                        : texts(values);
        };
    }

    private static Object consumed(ColumnReader values, Object value) {
        values.consume();
        return value;
    }

    private static List<String> texts(ColumnReader values) {
        List<String> texts = new ArrayList<>();
        do {
            texts.add(values.getBinary().toStringUsingUTF8());
            values.consume();
        } while (values.getCurrentRepetitionLevel() > 0);
        return texts;
    }

    private static void skip(ColumnReader values) {
        int present = values.getDescriptor().getMaxDefinitionLevel();
        do {
            if (values.getCurrentDefinitionLevel() == present) {
                values.skip();
            }
            values.consume();
        } while (values.getCurrentRepetitionLevel() > 0);
    }

    @Override
    public void close() {
        if (!ended) {
            ended = true;
            sources.clear();
            IOUtils.closeQuietly(file);
        }
    }
}
