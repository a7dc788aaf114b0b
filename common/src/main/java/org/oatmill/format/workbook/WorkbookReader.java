package org.oatmill.format.workbook;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.oatmill.format.table.TableReader;
import org.oatmill.format.text.FileHead;
import org.oatmill.format.text.Limits;
import org.oatmill.format.text.Lines;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.format.trace.TraceCollector;
import org.oatmill.text.Internal;

/** Reads each visible sheet of an xlsx, ods or xls workbook as if it were a text file. */
@Internal
public final class WorkbookReader {
    private static final String ZIP = "PK\3\4";
    /** The container of old Office files, and of new ones that have a password. */
    private static final String COMPOUND_FILE = "\320\317\21\340";
    /** An .xls file takes about so many times its size in memory. */
    private static final int XLS_GROWTH = 10;

    private final TextReader texts;
    private final Limits limits;
    private final TraceCollector out;

    /** Reads a text in whatever format it has. */
    public interface TextReader {
        void read(FileHead head, Lines lines, Limits limits, TraceCollector out) throws IOException;
    }

    public WorkbookReader(TextReader texts, Limits limits, TraceCollector out) {
        this.texts = texts;
        this.limits = limits;
        this.out = out;
    }

    /** Whether a file that starts like this may be a workbook. */
    public static boolean recognises(byte[] head) {
        return startsWith(head, ZIP) || startsWith(head, COMPOUND_FILE);
    }

    private static boolean startsWith(byte[] bytes, String signature) {
        return new String(bytes, 0, Math.min(bytes.length, signature.length()), StandardCharsets.ISO_8859_1)
                .equals(signature);
    }

    public void read(String name, InputStream in) throws IOException {
        SizeAllowance room = new SizeAllowance(limits);
        byte[] bytes = in.readNBytes(room.most() + 1);
        out.format(TableReader.TABLE);
        readSheets(startsWith(bytes, ZIP) ? zipped(bytes, room) : compound(name, bytes, room));
    }

    private List<Sheet> zipped(byte[] bytes, SizeAllowance room) {
        room.take(bytes.length);
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get()) {
            XmlParts parts = new XmlParts(zip, limits);
            Optional<String> xlsx = XlsxBook.workbookPart(parts);
            if (xlsx.isPresent()) {
                return new XlsxBook(parts, limits, out::note).sheets(xlsx.get());
            }
            List<Sheet> sheets = parts.has(OdsBook.CONTENT) ? OdsBook.sheets(parts, limits) : List.of();
            if (sheets.isEmpty()) {
                throw ReadFailure.skip(
                        parts.has(OdsBook.CONTENT) || parts.has("[Content_Types].xml")
                                ? "an office document that is not xlsx, ods or xls; save its table as xlsx or CSV"
                                : "a zip file; unpack it into the archive");
            }
            return sheets;
        } catch (IOException | IllegalArgumentException damaged) {
            throw ReadFailure.at(0, "found a damaged or cut zip file, expected an intact workbook");
        }
    }

    /** Letters, mails and thumbnails have the same container, so only the name tells that a workbook is lost. */
    private List<Sheet> compound(String name, byte[] bytes, SizeAllowance room) {
        boolean named = name.toLowerCase(Locale.ROOT).matches("(?s).*\\.xls[xm]?");
        try {
            room.take((long) XLS_GROWTH * bytes.length);
            return XlsBook.sheets(bytes, limits);
        } catch (IOException | RuntimeException e) {
            if (named && e instanceof ReadFailure failure) {
                throw failure;
            }
            String what = "an Office file that is damaged, has a password, is older than Excel 97 or is no workbook";
            throw named
                    ? ReadFailure.at(
                            0, "found " + what + ", expected a workbook that can be opened; save it as xlsx or CSV")
                    : ReadFailure.skip(what + "; save it as xlsx or CSV");
        }
    }

    /** If several sheets hold traces, their names go before the traces'. It takes a first pass to know that. */
    private void readSheets(List<Sheet> all) throws IOException {
        all.stream()
                .filter(sheet -> sheet.hidden)
                .forEach(sheet -> out.note("left out: the hidden sheet " + ReadFailure.quote(sheet.name)));
        List<Sheet> visible = all.stream().filter(sheet -> !sheet.hidden).toList();
        List<Sheet> useful = new ArrayList<>();
        List<ReadFailure> skipped = new ArrayList<>();
        for (Sheet sheet : visible) {
            TraceCollector trial = visible.size() == 1 ? out : new TraceCollector(limits, sweep -> {});
            byte[] text = sheet.utf8();
            try {
                readSheet(sheet, text, trial);
                if (visible.size() == 1 && out.hasTraces()) {
                    return;
                }
                trial.finish();
                useful.add(sheet);
            } catch (ReadFailure failure) {
                if (!failure.isSkip()) {
                    out.format(Objects.requireNonNullElse(trial.format(), TableReader.TABLE));
                    throw sheet.named(failure);
                }
                skipped.add(sheet.named(failure));
                if (sheet.hasRows()) {
                    out.note("left out: " + sheet.named(failure).reason());
                }
            }
        }
        if (useful.isEmpty()) {
            throw skipped.isEmpty() ? ReadFailure.skip("a workbook without a visible sheet") : skipped.get(0);
        }
        for (Sheet sheet : useful) {
            out.prefix(useful.size() > 1 ? sheet.name + " " : "");
            readSheet(sheet, sheet.utf8(), out);
        }
    }

    private void readSheet(Sheet sheet, byte[] text, TraceCollector into) throws IOException {
        Lines lines = new Lines(new ByteArrayInputStream(text), limits, 1);
        FileHead head = new FileHead("", lines.head());
        if (sheet.hasSeveralColumns()) {
            head.declareSeparator('\t');
        }
        texts.read(head, lines, limits, into);
    }
}
