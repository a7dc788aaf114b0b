package org.oatmill.jobs.report.files;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;
import org.oatmill.jobs.print.Spreadsheet;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/** CSV in UTF-8 that a spreadsheet can open: users' text never becomes a formula, and a missing value is empty. */
@Internal
public final class Csv {
    private static final int DECIMALS = 4;

    private final CSVPrinter printer;
    private final List<String> columns;

    public Csv(OutputStream out, List<String> columns) throws IOException {
        this.printer = Spreadsheet.printer(new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8)));
        this.columns = columns;
        printer.printRecord(columns);
    }

    /** Adds a record, from its values by column. */
    public void add(Function<String, @Nullable Object> values) {
        List<@Nullable String> cells = new ArrayList<>();
        columns.forEach(column -> cells.add(
                column.endsWith("probability") && values.apply(column) instanceof Double small
                        ? Words.number(small, 12)
                        : cell(values.apply(column))));
        try {
            printer.printRecord(cells);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void flush() throws IOException {
        printer.flush();
    }

    private static @Nullable String cell(@Nullable Object value) {
        if (value instanceof Double number) {
            return Words.number(number, DECIMALS);
        }
        if (value instanceof double[] numbers) {
            return cell(Arrays.stream(numbers)
                    .mapToObj(number -> Words.number(number, DECIMALS))
                    .toList());
        }
        if (value instanceof List<?> items) {
            return cell(String.join("; ", items.stream().map(String::valueOf).toList()));
        }
        if (value instanceof String text && !text.isEmpty()) {
            return Spreadsheet.text(text);
        }
        return value == null ? null : value.toString();
    }
}
