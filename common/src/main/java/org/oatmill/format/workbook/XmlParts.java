package org.oatmill.format.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.Limits;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.text.Unicode;

/** The XML parts of a zipped workbook, parsed without DTDs or external entities. */
final class XmlParts {
    private final ZipFile zip;
    private final SizeAllowance room;
    /** Part names are compared without regard to case (ECMA-376 part 2). */
    private final Map<String, ZipArchiveEntry> entries = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** Takes the start of one element. */
    interface Handler {
        void element(String name, XMLStreamReader xml) throws XMLStreamException;
    }

    XmlParts(ZipFile zip, Limits limits) {
        this.zip = zip;
        this.room = new SizeAllowance(limits);
        zip.getEntries()
                .asIterator()
                .forEachRemaining(entry -> entries.put(entry.getName().replace('\\', '/'), entry));
    }

    boolean has(String path) {
        return entries.containsKey(path);
    }

    void parse(String path, Handler handler) throws IOException {
        byte[] bytes = unpack(path);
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

    private byte[] unpack(String path) throws IOException {
        ZipArchiveEntry entry = entries.get(path);
        if (entry == null) {
            throw ReadFailure.at(0, "found no part " + ReadFailure.quote(path) + " in the workbook, expected it");
        }
        room.take(Math.max(entry.getSize(), 0));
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
        return bytes;
    }

    /** An attribute of any namespace, or the empty string. */
    static String attribute(XMLStreamReader xml, String name) {
        String value = xml.getAttributeValue(null, name);
        return value == null ? "" : value;
    }
}
