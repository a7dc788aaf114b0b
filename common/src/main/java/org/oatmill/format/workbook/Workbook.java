package org.oatmill.format.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.FilenameUtils;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.Limits;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.text.Unicode;

/** The parts of an xlsx file (ECMA-376) that give meaning to the cells of its sheets. */
final class Workbook {
    private static final String FOLDER = "xl/";
    private static final String WORKBOOK = FOLDER + "workbook.xml";
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|\\\\.|\\[[^\\]]*+\\]|general");

    final List<String> strings = new ArrayList<>();
    /** The cell styles that show a number as a date or a time. */
    final BitSet dateStyles = new BitSet();
    /** The visible sheets in order: the part's path by the sheet's name. */
    final Map<String, String> sheets = new LinkedHashMap<>();

    boolean from1904;

    private final ZipFile zip;
    private final Limits limits;
    private long unpackedBytes;

    /** Takes the start of one element. */
    interface Handler {
        void element(String name, XMLStreamReader xml) throws XMLStreamException;
    }

    Workbook(ZipFile zip, Limits limits) throws IOException {
        this.zip = zip;
        this.limits = limits;
        if (zip.getEntry(WORKBOOK) == null) {
            throw ReadFailure.skip(
                    zip.getEntry("content.xml") != null || zip.getEntry("[Content_Types].xml") != null
                            ? "an office document that is not xlsx; save its table as xlsx or CSV"
                            : "a zip file; unpack it into the archive");
        }
        Map<String, String> targets = new HashMap<>();
        parse(FOLDER + "_rels/workbook.xml.rels", (name, xml) -> {
            String target = attribute(xml, "Target").replace('\0', ' ');
            String path = FilenameUtils.normalize(target.startsWith("/") ? target.substring(1) : FOLDER + target, true);
            String type = attribute(xml, "Type");
            if (path != null) {
                String kind = type.substring(type.lastIndexOf('/') + 1);
                targets.put(kind.equals("worksheet") ? attribute(xml, "Id") : kind, path);
            }
        });
        parse(WORKBOOK, (name, xml) -> {
            from1904 |= name.equals("workbookPr") && List.of("1", "true").contains(attribute(xml, "date1904"));
            String path = name.equals("sheet") ? targets.get(attribute(xml, "id")) : null;
            if (path != null && List.of("", "visible").contains(attribute(xml, "state"))) {
                sheets.put(attribute(xml, "name"), path);
            }
        });
        if (targets.containsKey("sharedStrings")) {
            parse(targets.get("sharedStrings"), (name, xml) -> {
                if (name.equals("si")) {
                    strings.add(text(xml));
                    limits.checkHeld(4L * strings.size(), 0);
                }
            });
        }
        if (targets.containsKey("styles")) {
            readStyles(targets.get("styles"));
        }
    }

    private void readStyles(String path) throws IOException {
        Map<String, Boolean> isDate = new HashMap<>();
        for (int builtIn : new int[] {14, 15, 16, 17, 18, 19, 20, 21, 22, 45, 46, 47}) {
            isDate.put(Integer.toString(builtIn), true);
        }
        int[] style = {-1};
        parse(path, (name, xml) -> {
            if (name.equals("numFmt")) {
                String code = LITERALS.matcher(attribute(xml, "formatCode").toLowerCase(Locale.ROOT))
                        .replaceAll("");
                isDate.putIfAbsent(attribute(xml, "numFmtId"), code.matches("[^0#]*[ydh].*"));
            } else if (name.equals("cellXfs") || name.equals("cellStyleXfs")) {
                style[0] = name.equals("cellXfs") ? 0 : -1;
            } else if (name.equals("xf") && style[0] >= 0) {
                dateStyles.set(style[0]++, isDate.getOrDefault(attribute(xml, "numFmtId"), false));
            }
        });
    }

    /** The most bytes that a workbook may take in memory, packed or unpacked. */
    static int mostBytes(Limits limits) {
        return (int) Math.min(Math.min(limits.maxUnpackedBytes(), 8 * limits.heldPoints()), 1 << 30);
    }

    static ReadFailure tooLarge(Limits limits) {
        int most = mostBytes(limits);
        return ReadFailure.overLimit(
                0,
                "a workbook that unpacks to more than " + most + " bytes",
                most,
                most == limits.maxUnpackedBytes() ? "--max-unpacked-bytes" : "--max-points");
    }

    /** Parses one part, without DTDs or external entities. */
    void parse(String path, Handler handler) throws IOException {
        ZipArchiveEntry entry = zip.getEntry(path);
        if (entry == null) {
            throw ReadFailure.at(0, "found no part " + ReadFailure.quote(path) + " in the workbook, expected it");
        }
        long room = mostBytes(limits) - unpackedBytes;
        if (entry.getSize() > room) {
            throw tooLarge(limits);
        }
        byte[] bytes;
        try (InputStream in = zip.getInputStream(entry)) {
            bytes = in.readNBytes((int) Math.max(entry.getSize(), 0));
        }
        CRC32 checksum = new CRC32();
        checksum.update(bytes);
        if (checksum.getValue() != entry.getCrc()) {
            throw ReadFailure.at(
                    0, "found a wrong checksum on " + ReadFailure.quote(path) + ", expected an intact workbook");
        }
        unpackedBytes += bytes.length;
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            String text =
                    new String(bytes, Unicode.wideEncoding(bytes, bytes.length).orElse(StandardCharsets.UTF_8));
            if (text.contains("<!DOCTYPE")) {
                throw new XMLStreamException("a workbook has no DOCTYPE");
            }
            XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(Cells.trim(text)));
            while (xml.hasNext()) {
                if (xml.next() == XMLStreamConstants.START_ELEMENT) {
                    handler.element(xml.getLocalName(), xml);
                }
            }
        } catch (XMLStreamException e) {
            throw ReadFailure.at(
                    0,
                    "found broken XML in " + ReadFailure.quote(path) + ", expected an intact workbook: "
                            + String.valueOf(e.getMessage()).replace('\n', ' '));
        }
    }

    /** An attribute of any namespace, or the empty string. */
    static String attribute(XMLStreamReader xml, String name) {
        String value = xml.getAttributeValue(null, name);
        return value == null ? "" : value;
    }

    /** Reads to the end of the current element, and gives its value or text without formulas and phonetic guides. */
    static String text(XMLStreamReader xml) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        boolean phonetic = false;
        int depth = 1;
        while (depth > 0) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT
                    && !phonetic
                    && List.of("t", "v").contains(xml.getLocalName())) {
                text.append(xml.getElementText());
            } else if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT) {
                depth += event == XMLStreamConstants.START_ELEMENT ? 1 : -1;
                phonetic ^= xml.getLocalName().equals("rPh");
            }
        }
        return text.toString();
    }
}
