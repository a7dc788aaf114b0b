package org.oatmill.format;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.oatmill.format.powerlog.FftwLogReader;
import org.oatmill.format.powerlog.PowerLogReader;
import org.oatmill.format.text.Limits;
import org.oatmill.format.text.Lines;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.format.trace.Losses;
import org.oatmill.format.trace.TraceCollector;
import org.oatmill.sweep.Sweep;

/** Recognises a file's format by its content and reads its traces. */
public final class Formats {
    /** How the message of a fault in a reader starts. */
    static final String INTERNAL_ERROR = "internal error";

    private Formats() {}

    private interface Reading {
        void into(TraceCollector out) throws IOException;
    }

    /**
     * Reads one file. Bad input, and a stream that fails, are reported in the result and never thrown. The sink gets
     * sweeps only from a file that ends as {@link FileState#INGESTED}; what the sink throws passes through. The stream
     * is left open and may be left partly read.
     *
     * @param name the file's name, which matters only where a format takes information from it
     */
    public static ReadResult read(String name, InputStream in, ReadLimits limits, Consumer<Sweep> sink) {
        Limits own = limits.forReaders();
        return run(out -> Readers.read(name, new Lines(in, own, 1), own, out), new TraceCollector(own, sink));
    }

    /**
     * Text that changes whenever files of a format may be read differently, so that they can be read again.
     *
     * @param formatId null for files in no format, which a change to any reader can concern
     */
    public static String version(@Nullable String formatId) {
        return Readers.version(formatId);
    }

    /** Whether the format's levels are relative to nothing known, as in the logs of software-defined radios. */
    public static boolean isUncalibrated(String formatId) {
        return PowerLogReader.FORMATS.contains(formatId) || formatId.equals(FftwLogReader.FORMAT);
    }

    /**
     * Cuts an rtl_power, hackrf_sweep or soapy_power log at sweep boundaries, in one pass that does not parse levels.
     * The parts together give exactly the sweeps of {@link #read}, and {@link #joinLogParts} its result.
     *
     * @param partBytes the least size of every part but the last
     * @return the parts in order; none if the file is to be given to {@link #read} instead: another format or UTF-16,
     *     both of which show in the first 64 KiB, a log without a whole sweep, or a stream that fails
     */
    public static List<LogPart> splitLog(InputStream in, long partBytes, ReadLimits limits) {
        return LogParts.split(in, partBytes, limits.forReaders());
    }

    /** Reads one part of a log from a stream that stands at the part's first byte, as {@link #read} does a file. */
    public static ReadResult readLogPart(
            InputStream positionedAtStartByte, LogPart part, ReadLimits limits, Consumer<Sweep> sink) {
        Limits own = limits.forReaders();
        return run(out -> LogParts.read(positionedAtStartByte, part, own, out), new TraceCollector(own, sink));
    }

    /** The result for a whole log, from the results of all its parts in order. */
    public static ReadResult joinLogParts(List<ReadResult> parts) {
        Losses losses = new Losses();
        for (ReadResult part : parts) {
            if (part.state() != FileState.INGESTED) {
                return part;
            }
            losses.addAll(part.losses());
        }
        return ReadResult.ingested(Objects.requireNonNull(parts.get(0).format()), losses.toList());
    }

    private static ReadResult run(Reading reading, TraceCollector out) {
        ReadFailure failure = null;
        try {
            reading.into(out);
            out.finish();
        } catch (ReadFailure e) {
            failure = e;
        } catch (IOException e) {
            failure = ReadFailure.streamFailure(e, 0);
        } catch (RuntimeException e) {
            if (out.isInSink()) {
                throw e;
            }
            StackTraceElement[] trace = e.getStackTrace();
            failure = ReadFailure.at(
                    0, INTERNAL_ERROR + ", please report it: " + e + (trace.length > 0 ? " at " + trace[0] : ""));
        }
        if (failure != null) {
            if (!out.isCommitted()) {
                return resultOf(failure, out.format());
            }
            out.lose(failure);
        }
        return ReadResult.ingested(Objects.requireNonNull(out.format()), out.losses());
    }

    private static ReadResult resultOf(ReadFailure failure, @Nullable String format) {
        return failure.isSkip()
                ? ReadResult.skipped(failure.reason())
                : ReadResult.rejected(format, failure.line() > 0 ? failure.line() : null, failure.reason());
    }
}
