package org.oatmill.format.workbook;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.oatmill.format.text.Limits;
import org.oatmill.format.text.Numbers;

/** The sheets of an xlsx file (ECMA-376), strict or transitional. Its parts are found by their relationships. */
final class XlsxBook {
    private static final String USUAL_PART = "xl/workbook.xml";
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|\\\\.|\\[[^\\]]*+\\]|general");
    private static final Pattern DATE_CODE = Pattern.compile("[^0#]*[ydhวดป].*");
    /** The built-in formats of dates and times: those of all languages, the East Asian ones and the Thai ones. */
    private static final Pattern DATE_ID = Pattern.compile("1[4-9]|2[0-2]|4[5-7]|2[7-9]|3[0-6]|5[0-8]|7[1-9]|8[01]");

    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
    private static final Pattern RANGE = Pattern.compile("([A-Z]{1,3})(\\d{1,7}):([A-Z]{1,3})(\\d{1,7})");

    private final XmlParts parts;
    private final Limits limits;
    private final Consumer<String> notes;
    private final List<String> strings = new ArrayList<>();
    private final BitSet dateStyles = new BitSet();
    private boolean from1904;
    /** Whether the writer has left it to the next program to calculate the formulas. */
    private boolean awaitsCalculation;

    /** For each column, the last row that a formula over a range fills. Only its first cell holds the formula. */
    private final int[] filledToRow = new int[columnOf("ZZZ") + 1];

    private int row;
    private int column;

    /** What stands in a cell or a shared string. */
    private record Content(String text, boolean hasFormula, boolean hasValue, String arrayRange) {}

    XlsxBook(XmlParts parts, Limits limits, Consumer<String> notes) {
        this.parts = parts;
        this.limits = limits;
        this.notes = notes;
    }

    /** The part that lists the sheets, if the package is a workbook in XML. */
    static Optional<String> workbookPart(XmlParts parts) throws IOException {
        String main =
                parts.has("_rels/.rels") ? targets(parts, "").getOrDefault("officeDocument", USUAL_PART) : USUAL_PART;
        if (!parts.has(main) || main.endsWith(".bin")) {
            return Optional.empty();
        }
        List<String> roots = new ArrayList<>();
        parts.parse(main, (name, xml) -> roots.addAll(roots.isEmpty() ? List.of(name) : List.of()));
        return Optional.of(main).filter(part -> roots.contains("workbook"));
    }

    /** The parts that a part refers to: worksheets by their id, and the others by their kind. */
    private static Map<String, String> targets(XmlParts parts, String source) throws IOException {
        String folder = source.substring(0, source.lastIndexOf('/') + 1);
        Map<String, String> targets = new HashMap<>();
        parts.parse(folder + "_rels/" + source.substring(folder.length()) + ".rels", (name, xml) -> {
            String target = XmlParts.attribute(xml, "Target").replace('\0', ' ').replace('\\', '/');
            String path = FilenameUtils.normalize(target.startsWith("/") ? target.substring(1) : folder + target, true);
            String kind = StringUtils.substringAfterLast(XmlParts.attribute(xml, "Type"), '/');
            if (path != null) {
                targets.put(
                        kind.equals("worksheet") ? XmlParts.attribute(xml, "Id") : kind,
                        parts.has(path) ? path : URLDecoder.decode(path.replace("+", "%2B"), StandardCharsets.UTF_8));
            }
        });
        return targets;
    }

    List<Sheet> sheets(String workbookPart) throws IOException {
        Map<String, String> targets = targets(parts, workbookPart);
        SizeAllowance room = new SizeAllowance(limits);
        Map<Sheet, String> sheets = new LinkedHashMap<>();
        parts.parse(workbookPart, (name, xml) -> {
            from1904 |= name.equals("workbookPr") && isSet(xml, "date1904");
            awaitsCalculation |= name.equals("calcPr") && leavesCalculation(xml);
            String path = name.equals("sheet") ? targets.get(XmlParts.attribute(xml, "id")) : null;
            if (path != null) {
                boolean hidden = !List.of("", "visible").contains(XmlParts.attribute(xml, "state"));
                sheets.put(new Sheet(unescaped(XmlParts.attribute(xml, "name")), hidden, room), path);
            }
        });
        if (targets.containsKey("sharedStrings")) {
            parts.parse(targets.get("sharedStrings"), (name, xml) -> {
                if (name.equals("si")) {
                    strings.add(content(xml).text());
                    limits.checkHeld(4L * strings.size(), 0);
                }
            });
        }
        if (targets.containsKey("styles")) {
            readStyles(targets.get("styles"));
        }
        for (Map.Entry<Sheet, String> sheet : sheets.entrySet()) {
            row = 0;
            Arrays.fill(filledToRow, 0);
            if (!sheet.getKey().hidden) {
                parts.parse(sheet.getValue(), (name, xml) -> readElement(sheet.getKey(), name, xml));
            }
        }
        return List.copyOf(sheets.keySet());
    }

    private static boolean isSet(XMLStreamReader xml, String flag) {
        return List.of("1", "true").contains(XmlParts.attribute(xml, flag));
    }

    /** In manual mode a spreadsheet program still calculates before it saves, unless that is switched off too. */
    private static boolean leavesCalculation(XMLStreamReader xml) {
        return isSet(xml, "fullCalcOnLoad")
                || (XmlParts.attribute(xml, "calcMode").equals("manual")
                        && List.of("0", "false").contains(XmlParts.attribute(xml, "calcOnSave")));
    }

    private void readStyles(String path) throws IOException {
        Map<String, Boolean> isDate = new HashMap<>();
        int[] style = {-1};
        parts.parse(path, (name, xml) -> {
            String id = XmlParts.attribute(xml, "numFmtId");
            if (name.equals("numFmt")) {
                isDate.putIfAbsent(id, isDateCode(XmlParts.attribute(xml, "formatCode")));
            } else if (name.equals("cellXfs") || name.equals("cellStyleXfs")) {
                style[0] = name.equals("cellXfs") ? 0 : -1;
            } else if (name.equals("xf") && style[0] >= 0) {
                dateStyles.set(style[0]++, isDate.getOrDefault(id, isDateId(id)));
            }
        });
    }

    static boolean isDateId(String builtIn) {
        return DATE_ID.matcher(builtIn).matches();
    }

    static boolean isDateCode(String code) {
        return DATE_CODE
                .matcher(LITERALS.matcher(code.toLowerCase(Locale.ROOT)).replaceAll(""))
                .matches();
    }

    private void readElement(Sheet sheet, String name, XMLStreamReader xml) throws XMLStreamException {
        if (name.equals("c")) {
            int named = columnOf(XmlParts.attribute(xml, "r"));
            column = named == 0 ? column + 1 : named;
            readCell(sheet, XmlParts.attribute(xml, "t"), XmlParts.attribute(xml, "s"), content(xml));
        } else if (name.equals("row")) {
            String written = XmlParts.attribute(xml, "r");
            row = written.isEmpty() ? row + 1 : index(written, "the row");
            column = 0;
        } else if (name.equals("mergeCell")) {
            Matcher range = RANGE.matcher(XmlParts.attribute(xml, "ref"));
            if (range.matches()) {
                sheet.merge(
                        Integer.parseInt(range.group(2)),
                        columnOf(range.group(1)),
                        Integer.parseInt(range.group(4)),
                        columnOf(range.group(3)));
            }
        }
    }

    private int index(String written, String what) {
        int value = NumberUtils.toInt(written, -1);
        return value >= 0 ? value : Numbers.count(written, what, row);
    }

    /** The column of a reference such as "AB12", counted from 1; 0 if it names none. */
    private static int columnOf(String reference) {
        int number = 0;
        for (int i = 0; i < Math.min(reference.length(), 4) && reference.charAt(i) >= 'A'; i++) {
            number = 26 * number + reference.charAt(i) - 'A' + 1;
        }
        return number;
    }

    private void readCell(Sheet sheet, String type, String style, Content cell) {
        String written = cell.text();
        boolean numeric = type.isEmpty() || type.equals("n");
        if (!cell.arrayRange().isEmpty()) {
            noteArray(RANGE.matcher(cell.arrayRange()));
        }
        if (cell.hasFormula() || (awaitsCalculation && column < filledToRow.length && row <= filledToRow[column])) {
            // A program that cannot calculate stores nothing, or a zero. A formula may give an empty text.
            if (!cell.hasValue()
                    || (written.isEmpty()
                            ? numeric || awaitsCalculation
                            : awaitsCalculation && Numbers.orNaN(written) == 0)) {
                sheet.uncalculated(row, column);
                return;
            }
            if (awaitsCalculation) {
                notes.accept("the workbook was saved without being calculated;"
                        + " the stored results of its formulas were read");
            }
        }
        if (numeric) {
            boolean isDate = !style.isEmpty() && dateStyles.get(index(style, "a style"));
            String date = isDate ? Sheet.date(Numbers.orNaN(written), from1904) : null;
            if (date == null) {
                sheet.number(row, column, written);
                return;
            }
            written = date;
        } else if (type.equals("s") && !written.isEmpty()) {
            int index = index(written, "a shared string");
            if (index >= strings.size()) {
                throw sheet.failure(row, "found shared string " + index + ", expected one that the workbook has");
            }
            written = strings.get(index);
        } else if (type.equals("b")) {
            written = written.equals("0") ? "FALSE" : "TRUE";
        }
        sheet.text(row, column, written);
    }

    private void noteArray(Matcher range) {
        if (range.matches()) {
            int end = columnOf(range.group(3)) + 1;
            Arrays.fill(filledToRow, Math.min(column, end), end, Integer.parseInt(range.group(4)));
        }
    }

    /** Reads to the end of the current element, leaving out phonetic guides. */
    private static Content content(XMLStreamReader xml) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        boolean phonetic = false;
        boolean formula = false;
        boolean value = false;
        String arrayRange = "";
        int depth = 1;
        while (depth > 0) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT) {
                String name = xml.getLocalName();
                if (!phonetic && event == XMLStreamConstants.START_ELEMENT && (name.equals("t") || name.equals("v"))) {
                    text.append(unescaped(xml.getElementText()));
                    value = true;
                } else {
                    depth += event == XMLStreamConstants.START_ELEMENT ? 1 : -1;
                    phonetic ^= name.equals("rPh");
                    formula |= name.equals("f");
                    if (event == XMLStreamConstants.START_ELEMENT
                            && List.of("array", "dataTable").contains(XmlParts.attribute(xml, "t"))) {
                        arrayRange = XmlParts.attribute(xml, "ref");
                    }
                }
            }
        }
        return new Content(text.toString(), formula, value, arrayRange);
    }

    /** "_x000D_" is a carriage return, and "_x005F_" the underscore that keeps such a text as it is. */
    private static String unescaped(String text) {
        return text.indexOf('_') < 0
                ? text
                : ESCAPE.matcher(text)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }
}
