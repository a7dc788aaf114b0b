package org.oatmill.format;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.oatmill.format.network.AnritsuNetworkReader;
import org.oatmill.format.network.CitiReader;
import org.oatmill.format.network.EnaReader;
import org.oatmill.format.network.FieldFoxReader;
import org.oatmill.format.network.PnaReader;
import org.oatmill.format.network.RsNetworkReader;
import org.oatmill.format.network.TouchstoneReader;
import org.oatmill.format.powerlog.FftwLogReader;
import org.oatmill.format.powerlog.PowerLogReader;
import org.oatmill.format.spectrum.AnritsuSpectrumReader;
import org.oatmill.format.spectrum.EsaReader;
import org.oatmill.format.spectrum.N9320Reader;
import org.oatmill.format.spectrum.N9340Reader;
import org.oatmill.format.spectrum.RigolReader;
import org.oatmill.format.spectrum.RsHandheldReader;
import org.oatmill.format.spectrum.RsTraceReader;
import org.oatmill.format.spectrum.TektronixReader;
import org.oatmill.format.spectrum.XSeriesReader;
import org.oatmill.format.table.TableReader;
import org.oatmill.format.text.FileHead;
import org.oatmill.format.text.Limits;
import org.oatmill.format.text.Lines;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.format.text.Tokenizer;
import org.oatmill.format.trace.FormatReader;
import org.oatmill.format.trace.TraceCollector;
import org.oatmill.format.workbook.WorkbookReader;
import org.oatmill.text.Unicode;

/** The list of readers, and the way from a stream of bytes to the one that recognises it. */
final class Readers {
    /** Goes up whenever a change to the code that readers share gives another result for some file. */
    private static final int SHARED_REVISION = 14;

    /** Takes what no other reader does. */
    private static final FormatReader TABLES = new TableReader();

    /** Asked in this order. Touchstone also goes by a file's name, so it comes after those that go by content. */
    private static final List<FormatReader> ALL = List.of(
            new RsTraceReader(),
            new PowerLogReader(),
            new FftwLogReader(),
            new CitiReader(),
            new FieldFoxReader(),
            new PnaReader(),
            new EnaReader(),
            new RsNetworkReader(),
            new AnritsuNetworkReader(),
            new RsHandheldReader(),
            new XSeriesReader(),
            new N9340Reader(),
            new N9320Reader(),
            new EsaReader(),
            new TektronixReader(),
            new AnritsuSpectrumReader(),
            new RigolReader(),
            new TouchstoneReader(),
            TABLES);

    private Readers() {}

    /** A new reader can take files over from the table reader, whose version therefore covers all readers. */
    static String version(@Nullable String format) {
        List<FormatReader> own = ALL.stream()
                .filter(reader -> format != null && reader.formats().contains(format))
                .toList();
        return (own.isEmpty() || own.contains(TABLES) ? ALL : own)
                .stream()
                        .map(reader -> reader.formats().get(0) + "." + reader.revision())
                        .collect(Collectors.joining(" ", SHARED_REVISION + " ", ""));
    }

    static void read(String name, Lines bytes, Limits limits, TraceCollector out) throws IOException {
        Lines lines = bytes;
        byte[] start = lines.head();
        if (WorkbookReader.recognises(start)) {
            new WorkbookReader(Readers::readText, limits, out).read(name, lines.unread());
            return;
        }
        skipIfPresent(BinaryFiles.bySignature(start));
        Optional<Charset> wide = Unicode.wideEncoding(start, start.length);
        if (wide.isPresent()) {
            lines = lines.transcoded(wide.get(), limits);
            start = lines.head();
        }
        skipIfPresent(BinaryFiles.byControlBytes(start));
        readText(new FileHead(name, start), lines, limits, out);
    }

    static void readText(FileHead head, Lines lines, Limits limits, TraceCollector out) throws IOException {
        if (!head.has(0) && lines.bytesRead() < Lines.HEAD_BYTES) {
            lines.checkStream();
            throw ReadFailure.skip("an empty file");
        }
        FormatReader reader = readerOf(head);

        Tokenizer in = new Tokenizer(lines, limits);
        in.unquoteLines(head.rowsAreQuoted());
        out.read(reader, head, in);
    }

    static FormatReader readerOf(FileHead head) {
        for (FormatReader reader : ALL) {
            if (reader.recognises(head)) {
                return reader;
            }
        }
        return TABLES;
    }

    private static void skipIfPresent(Optional<String> cause) {
        if (cause.isPresent()) {
            throw ReadFailure.skip(cause.get());
        }
    }
}
