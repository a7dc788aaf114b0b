package org.oatmill.format.workbook;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;
import org.oatmill.format.text.Limits;
import org.oatmill.format.text.Numbers;

/** The sheets of an OpenDocument spreadsheet. */
final class OdsBook {
    static final String CONTENT = "content.xml";
    private static final Pattern CLOCK = Pattern.compile("PT(\\d++)H(\\d\\d)M(\\d\\d).*");
    /** A formula that fails may be stored as the number 0, and show its error only as text. */
    private static final Pattern ERROR = Pattern.compile("#[A-Z].*|Err:\\d++");

    private final SizeAllowance room;
    private final List<Sheet> sheets = new ArrayList<>();
    private final Set<String> hiddenStyles = new HashSet<>();
    private String style = "";
    private boolean inSpreadsheet;

    /** A cell, and the count of columns over which it is repeated. */
    private record Cell(int column, int repeats, String text, boolean numeric, boolean uncalculated) {}

    private OdsBook(Limits limits) {
        this.room = new SizeAllowance(limits);
    }

    /** The sheets; none if the document is of another kind. */
    static List<Sheet> sheets(XmlParts parts, Limits limits) throws IOException {
        OdsBook book = new OdsBook(limits);
        parts.parse(CONTENT, book::readElement);
        return book.sheets;
    }

    private void readElement(String name, XMLStreamReader xml) throws XMLStreamException {
        inSpreadsheet |= name.equals("spreadsheet");
        if (name.equals("style")) {
            style = XmlParts.attribute(xml, "name");
        } else if (name.equals("table-properties")
                && XmlParts.attribute(xml, "display").equals("false")) {
            hiddenStyles.add(style);
        } else if (name.equals("table") && inSpreadsheet) {
            Sheet sheet = new Sheet(
                    XmlParts.attribute(xml, "name"),
                    hiddenStyles.contains(XmlParts.attribute(xml, "style-name")),
                    room);
            sheets.add(sheet);
            List<int[]> merges = new ArrayList<>();
            int row = 1;
            while (nextWithin(xml, "table")) {
                if (xml.getLocalName().equals("table-row")) {
                    row = Math.min(row + readRow(sheet, xml, row, merges), Sheet.LAST_ROW + 1);
                }
            }
            merges.forEach(range -> sheet.merge(range[0], range[1], range[2], range[3]));
        }
    }

    /** Moves to the next element; false at the end of the named one. */
    private static boolean nextWithin(XMLStreamReader xml, String enclosing) throws XMLStreamException {
        while (xml.next() != XMLStreamConstants.START_ELEMENT) {
            if (xml.isEndElement() && xml.getLocalName().equals(enclosing)) {
                return false;
            }
        }
        return true;
    }

    /** Returns how often the row stands. */
    private static int readRow(Sheet sheet, XMLStreamReader xml, int row, List<int[]> merges)
            throws XMLStreamException {
        int rows = count(xml, "number-rows-repeated");
        List<Cell> cells = new ArrayList<>();
        int column = 1;
        while (nextWithin(xml, "table-row")) {
            if (xml.getLocalName().endsWith("table-cell")) {
                int down = count(xml, "number-rows-spanned");
                int across = count(xml, "number-columns-spanned");
                if (down > 1 || across > 1) {
                    merges.add(new int[] {row, column, row + down - 1, column + across - 1});
                }
                Cell cell = readCell(xml, column);
                if (cell.uncalculated || !cell.text.isEmpty()) {
                    cells.add(cell);
                }
                column = Math.min(column + cell.repeats, Sheet.LAST_COLUMN + 1);
            }
        }
        for (int at = row; at < row + rows && !cells.isEmpty(); at++) {
            for (Cell cell : cells) {
                add(sheet, at, cell);
            }
        }
        return rows;
    }

    private static void add(Sheet sheet, int row, Cell cell) {
        for (int column = cell.column; column < cell.column + cell.repeats; column++) {
            if (cell.uncalculated) {
                sheet.uncalculated(row, column);
            } else if (cell.numeric) {
                sheet.number(row, column, cell.text);
            } else {
                sheet.text(row, column, cell.text);
            }
        }
    }

    private static int count(XMLStreamReader xml, String attribute) {
        return Math.max(1, Math.min(NumberUtils.toInt(XmlParts.attribute(xml, attribute), 1), Sheet.LAST_ROW));
    }

    private static Cell readCell(XMLStreamReader xml, int column) throws XMLStreamException {
        int repeats = count(xml, "number-columns-repeated");
        String number = XmlParts.attribute(xml, "value");
        String time = XmlParts.attribute(xml, "date-value")
                + CLOCK.matcher(XmlParts.attribute(xml, "time-value")).replaceFirst("$1:$2:$3");
        boolean formula = !XmlParts.attribute(xml, "formula").isEmpty();
        boolean typed = !XmlParts.attribute(xml, "value-type").isEmpty();
        String shown = text(xml);
        if (shown != null && formula && ERROR.matcher(shown).matches()) {
            return new Cell(column, repeats, "#N/A", false, false);
        }
        boolean uncalculated =
                formula && shown == null && time.isEmpty() && (number.isEmpty() ? !typed : Numbers.orNaN(number) == 0);
        String text = !number.isEmpty() ? number : !time.isEmpty() ? time : Objects.requireNonNullElse(shown, "");
        return new Cell(column, repeats, text, !number.isEmpty(), uncalculated);
    }

    /** Reads to the end of a cell, and gives its paragraphs without comments and drawings; null if it has none. */
    private static @Nullable String text(XMLStreamReader xml) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        boolean inParagraph = false;
        int depth = 1;
        while (depth > 0) {
            xml.next();
            if (xml.isStartElement()) {
                inParagraph = ++depth == 2 ? xml.getLocalName().equals("p") : inParagraph;
                text.append(
                        inParagraph && List.of("p", "s", "tab", "line-break").contains(xml.getLocalName()) ? " " : "");
            } else if (xml.isEndElement()) {
                depth--;
            } else if (xml.isCharacters() && inParagraph && depth > 1) {
                text.append(xml.getText());
            }
        }
        return text.isEmpty() ? null : text.toString().strip();
    }
}
