package org.oatmill.format.workbook;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.oatmill.format.table.TableReader;
import org.oatmill.format.text.FileHead;
import org.oatmill.format.text.Limits;
import org.oatmill.format.text.Lines;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.format.trace.TraceCollector;
import org.oatmill.text.Internal;

/** Reads each visible sheet of an xlsx workbook as if it were a text file. */
@Internal
public final class WorkbookReader {
    /** Reads a text in whatever format it has. */
    public interface TextReader {
        void read(FileHead head, Lines lines, Limits limits, TraceCollector out) throws IOException;
    }

    private final TextReader texts;

    public WorkbookReader(TextReader texts) {
        this.texts = texts;
    }

    public void read(InputStream in, Limits limits, TraceCollector out) throws IOException {
        byte[] bytes = in.readNBytes(Workbook.mostBytes(limits) + 1);
        out.format(TableReader.TABLE);
        if (bytes.length > Workbook.mostBytes(limits)) {
            throw Workbook.tooLarge(limits);
        }
        Map<String, Sheet.Text> sheets = new LinkedHashMap<>();
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get()) {
            Workbook workbook = new Workbook(zip, limits);
            long textBytes = 0;
            for (Map.Entry<String, String> sheet : workbook.sheets.entrySet()) {
                Sheet.Text text = Sheet.read(workbook, sheet.getValue(), limits);
                sheets.put(sheet.getKey(), text);
                textBytes += text.utf8().length;
                if (textBytes > Workbook.mostBytes(limits)) {
                    throw Workbook.tooLarge(limits);
                }
            }
        } catch (IOException | IllegalArgumentException damaged) {
            throw ReadFailure.at(0, "found a damaged or cut zip file, expected an intact workbook");
        }
        readSheets(sheets, limits, out);
    }

    /** A first pass finds the sheets that hold traces. If there are several, their names go before the traces'. */
    private void readSheets(Map<String, Sheet.Text> sheets, Limits limits, TraceCollector out) throws IOException {
        Map<String, Sheet.Text> useful = new LinkedHashMap<>();
        ReadFailure skipped = ReadFailure.skip("a workbook without a visible sheet");
        for (Map.Entry<String, Sheet.Text> sheet : sheets.entrySet()) {
            TraceCollector trial = new TraceCollector(limits, sweep -> {});
            try {
                readSheet(sheet.getValue(), limits, trial);
                trial.finish();
                useful.put(sheet.getKey(), sheet.getValue());
            } catch (ReadFailure failure) {
                ReadFailure named = failure.prefixed("sheet " + ReadFailure.quote(sheet.getKey()) + ": ");
                if (!failure.isSkip()) {
                    out.format(Objects.requireNonNullElse(trial.format(), TableReader.TABLE));
                    throw named;
                }
                skipped = sheet.getKey().equals(sheets.keySet().iterator().next()) ? named : skipped;
            }
        }
        if (useful.isEmpty()) {
            throw skipped;
        }
        for (Map.Entry<String, Sheet.Text> sheet : useful.entrySet()) {
            out.prefix(useful.size() > 1 ? sheet.getKey() + " " : "");
            readSheet(sheet.getValue(), limits, out);
        }
    }

    private void readSheet(Sheet.Text sheet, Limits limits, TraceCollector out) throws IOException {
        Lines lines = new Lines(new ByteArrayInputStream(sheet.utf8()), limits, 1);
        FileHead head = new FileHead("", lines.head());
        if (sheet.severalColumns()) {
            head.declareSeparator('\t');
        }
        texts.read(head, lines, limits, out);
    }
}
