package org.oatmill.format;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.input.BoundedInputStream;
import org.oatmill.format.powerlog.PowerLog;
import org.oatmill.format.powerlog.PowerLogReader;
import org.oatmill.format.text.FileHead;
import org.oatmill.format.text.Limits;
import org.oatmill.format.text.Lines;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.format.text.Tokenizer;
import org.oatmill.format.trace.TraceCollector;
import org.oatmill.format.workbook.WorkbookReader;
import org.oatmill.text.Unicode;

/** Cuts a power log into parts at sweep boundaries, and reads one part. */
final class LogParts {
    private LogParts() {}

    static void read(InputStream in, LogPart part, Limits limits, TraceCollector out) throws IOException {
        long length = part.endByte() - part.startByte();
        InputStream bounded = BoundedInputStream.builder()
                .setInputStream(in)
                .setMaxCount(length)
                .get();
        Tokenizer tokens = new Tokenizer(new Lines(bounded, limits, part.firstLine()), limits);
        tokens.separator(part.separator());
        out.format(part.format());
        PowerLog log = new PowerLog(tokens, out);
        if (part.startByte() > 0) {
            log.resume(part.firstSweep(), part.layout());
        }
        log.readAll();
        if (!log.streamFailed() && tokens.lines().bytesRead() < length) {
            throw tokens.endsBefore("byte " + part.endByte() + ": the log has shrunk since it was split");
        }
    }

    static List<LogPart> split(InputStream stream, long partBytes, Limits limits) {
        Lines lines = new Lines(stream, limits, 1);
        byte[] start = lines.head();
        FileHead head = new FileHead("", start);
        if (WorkbookReader.recognises(start)
                || BinaryFiles.bySignature(start).isPresent()
                || BinaryFiles.byControlBytes(start).isPresent()
                || Unicode.wideEncoding(start, start.length).isPresent()
                || head.rowsAreQuoted()
                || !(Readers.readerOf(head) instanceof PowerLogReader)) {
            return List.of();
        }
        Tokenizer in = new Tokenizer(lines, limits);
        in.separator(head.separator());
        TraceCollector out = new TraceCollector(limits, sweep -> {});
        PowerLog log = new PowerLog(in, out);
        List<PowerLog.Cut> cuts = new ArrayList<>(List.of(new PowerLog.Cut(0, 1, 1, new double[0])));
        try {
            cuts.addAll(log.findCuts(partBytes));
        } catch (ReadFailure overLimit) {
            return List.of();
        }
        String format = out.format();
        if (format == null || !out.isCommitted() || log.streamFailed()) {
            return List.of();
        }
        List<LogPart> parts = new ArrayList<>();
        for (int i = 0; i < cuts.size(); i++) {
            PowerLog.Cut cut = cuts.get(i);
            long endByte = i + 1 < cuts.size() ? cuts.get(i + 1).offset() : lines.bytesRead();
            parts.add(
                    new LogPart(cut.offset(), endByte, format, cut.line(), cut.sweep(), in.separator(), cut.layout()));
        }
        return List.copyOf(parts);
    }
}
