package org.oatmill.format.workbook;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.oatmill.format.text.Limits;
import org.oatmill.format.text.Numbers;
import org.oatmill.format.text.ReadFailure;

/** One sheet of a workbook as tab-separated text with a line for each row, so that every reader can take it. */
final class Sheet {
    private static final int LAST_ROW = 1 << 20;
    private static final int LAST_COLUMN = 1 << 14;
    private static final double LAST_DAY = 200_000;
    private static final int SECONDS_A_DAY = 86_400;

    private final Workbook workbook;
    private final Limits limits;
    private final StringBuilder text = new StringBuilder();
    private int row;
    private int column;
    private int tabs;
    private boolean severalColumns;

    private Sheet(Workbook workbook, Limits limits) {
        this.workbook = workbook;
        this.limits = limits;
    }

    /** The text, and whether it has cells beyond the first column. A CSV file opened wrongly has all in that one. */
    record Text(byte[] utf8, boolean severalColumns) {}

    static Text read(Workbook workbook, String path, Limits limits) throws IOException {
        Sheet sheet = new Sheet(workbook, limits);
        workbook.parse(path, sheet::element);
        return new Text(sheet.text.append('\n').toString().getBytes(StandardCharsets.UTF_8), sheet.severalColumns);
    }

    private void element(String name, XMLStreamReader xml) throws XMLStreamException {
        if (name.equals("row")) {
            String written = Workbook.attribute(xml, "r");
            int next = written.isEmpty() ? row + 1 : Numbers.count(written, "the row", row);
            if (next <= row || next > LAST_ROW) {
                throw ReadFailure.at(row, "found row " + next + " after row " + row + ", expected rows in order");
            }
            text.append("\n".repeat(next - Math.max(row, 1)));
            row = next;
            column = 0;
            tabs = 0;
        } else if (name.equals("c")) {
            cell(xml);
        }
    }

    private void cell(XMLStreamReader xml) throws XMLStreamException {
        String reference = Workbook.attribute(xml, "r");
        int next = 0;
        for (int i = 0; i < Math.min(reference.length(), 4) && reference.charAt(i) >= 'A'; i++) {
            next = 26 * next + reference.charAt(i) - 'A' + 1;
        }
        next = next == 0 ? column + 1 : next;
        if (next <= column || next > LAST_COLUMN) {
            throw ReadFailure.at(row, "found the cell " + ReadFailure.quote(reference) + ", expected cells in order");
        }
        column = next;
        String value = value(Workbook.attribute(xml, "t"), Workbook.attribute(xml, "s"), Workbook.text(xml));
        if (!value.isEmpty()) {
            severalColumns |= column > 1;
            text.append("\t".repeat(column - 1 - tabs)).append(value.replaceAll("[\\t\\r\\n]++", " "));
            tabs = column - 1;
        }
        if (text.length() > Workbook.mostBytes(limits)) {
            throw Workbook.tooLarge(limits);
        }
    }

    private String value(String type, String style, String written) {
        if (type.equals("s") && !written.isEmpty()) {
            int index = Numbers.count(written, "a shared string", row);
            if (index >= workbook.strings.size()) {
                throw ReadFailure.at(row, "found shared string " + index + ", expected one that the workbook has");
            }
            return workbook.strings.get(index);
        }
        if (type.equals("b")) {
            return written.equals("0") ? "FALSE" : "TRUE";
        }
        boolean isDate = (type.isEmpty() || type.equals("n"))
                && !style.isEmpty()
                && workbook.dateStyles.get(Numbers.count(style, "a style", row));
        double days = isDate ? Numbers.orNaN(written) : Double.NaN;
        if (!(days >= 0 && days < LAST_DAY)) {
            return written;
        }
        LocalDate dayZero = workbook.from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
        LocalDateTime time = dayZero.atStartOfDay().plusSeconds(Math.round(days * SECONDS_A_DAY));
        String clock = DateTimeFormatter.ISO_LOCAL_TIME.format(time);
        return days < 1 ? clock : time.toLocalDate() + (days == Math.rint(days) ? "" : " " + clock);
    }
}
