package org.oatmill.archive.unpack;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.archivers.tar.TarUtils;
import org.jspecify.annotations.Nullable;
import org.oatmill.format.ReadResult;

/**
 * A tar stream that gives its members' names whole and checks its structure. The library alone ignores headers'
 * checksums, takes a cut or a blanked header for the end, and replaces bytes of names that are not UTF-8.
 */
final class TarStream extends TarArchiveInputStream {
    private static final int RECORD_BYTES = TarConstants.DEFAULT_RCDSIZE;
    /** Long names and pax headers are held in memory. */
    private static final int MOST_EXTENSION_BYTES = 16 << 20;

    private static final byte GNU_INCREMENTAL_FOLDER = 'D';
    private static final byte GNU_VOLUME_LABEL = 'V';
    private static final Pattern PAX_RECORD = Pattern.compile("(\\d{1,8}) ([^=]*)=");

    private final ByteArrayOutputStream paxRecords = new ByteArrayOutputStream();
    private boolean sawEndMark;

    TarStream(InputStream in) {
        // Latin-1 keeps each byte of a name.
        super(in, RECORD_BYTES, StandardCharsets.ISO_8859_1.name());
    }

    /** Whether a record has the checksum of a header. */
    static boolean isHeader(byte[] record) {
        try {
            return record.length == RECORD_BYTES
                    && Character.isDigit(record[TarConstants.CHKSUM_OFFSET + 4])
                    && TarUtils.verifyCheckSum(record);
        } catch (IllegalArgumentException notOctal) {
            return false;
        }
    }

    /** Moves to the next member; null at the end. */
    @Nullable
    Member nextMember() throws IOException {
        paxRecords.reset();
        TarArchiveEntry entry;
        try {
            entry = getNextEntry();
        } catch (RuntimeException damaged) {
            throw new IOException(damaged);
        }
        if (entry == null) {
            requireNoFurtherHeader();
            return null;
        }
        if (!entry.isCheckSumOK()) {
            throw new IOException("found a header with a wrong checksum: the file is damaged");
        }
        Map<String, String> pax = paxValues();
        String name = decode(pax.getOrDefault("GNU.sparse.name", pax.getOrDefault("path", entry.getName())));
        if (entry.getLinkFlag() == GNU_INCREMENTAL_FOLDER || entry.getLinkFlag() == GNU_VOLUME_LABEL) {
            // Such a folder has data, which the library passes over only if the name is that of a file.
            entry.setName("contents");
            return Member.folder(name);
        }
        if (entry.isLink() || entry.isSymbolicLink()) {
            Member.Type type = entry.isLink() ? Member.Type.HARD_LINK : Member.Type.SYMBOLIC_LINK;
            return Member.link(name, type, decode(pax.getOrDefault("linkpath", entry.getLinkName())));
        }
        if (entry.isCharacterDevice() || entry.isBlockDevice() || entry.isFIFO()) {
            return Member.refused(name, ReadResult.skipped("a device, pipe or socket, not a file"));
        }
        if (entry.getLinkFlag() == TarConstants.LF_MULTIVOLUME) {
            String reason = "found the rest of a file from another volume, expected a whole file; unpack the volumes";
            return Member.refused(name, ReadResult.rejected(null, null, reason));
        }
        return entry.isDirectory() ? Member.folder(name) : Member.file(name, entry.getRealSize());
    }

    private static String decode(String bytes) throws IOException {
        return Member.decode(bytes.getBytes(StandardCharsets.ISO_8859_1));
    }

    /** A record is "LENGTH KEY=VALUE\n", where the length counts the whole record (POSIX, pax extended header). */
    private Map<String, String> paxValues() {
        String text = paxRecords.toString(StandardCharsets.ISO_8859_1);
        Map<String, String> values = new HashMap<>();
        Matcher record = PAX_RECORD.matcher(text);
        while (record.lookingAt()) {
            int end = record.start() + Integer.parseInt(record.group(1));
            if (end <= record.end() || end > text.length()) {
                break;
            }
            values.put(record.group(2), text.substring(record.end(), end - 1));
            record.region(end, text.length());
        }
        values.values().removeIf(String::isEmpty);
        return values;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        TarArchiveEntry entry = getCurrentEntry();
        if (entry != null && isExtension(entry) && entry.getSize() > MOST_EXTENSION_BYTES) {
            throw new IOException("found an extended header of " + entry.getSize() + " bytes: the file is damaged");
        }
        int read = super.read(buffer, offset, length);
        if (read > 0 && entry != null && entry.isPaxHeader()) {
            paxRecords.write(buffer, offset, read);
        }
        return read;
    }

    private static boolean isExtension(TarArchiveEntry entry) {
        return entry.isPaxHeader()
                || entry.isGlobalPaxHeader()
                || entry.isGNULongNameEntry()
                || entry.isGNULongLinkEntry();
    }

    @Override
    protected byte @Nullable [] readRecord() throws IOException {
        byte[] record = super.readRecord();
        if (record == null && !sawEndMark) {
            throw new EOFException();
        }
        if (sawEndMark && !isEOFRecord(record)) {
            throw afterTheEnd();
        }
        sawEndMark = isEOFRecord(record);
        return record;
    }

    /** Old programs fill the last block with leftovers, so only a header there shows that members follow. */
    private void requireNoFurtherHeader() throws IOException {
        for (byte[] record = super.readRecord(); record != null; record = super.readRecord()) {
            if (isHeader(record)) {
                throw afterTheEnd();
            }
        }
    }

    private static IOException afterTheEnd() {
        return new IOException("found more after its end mark: the file is damaged, or several were joined;"
                + " unpack it with tar --ignore-zeros");
    }
}
