package org.oatmill.format.text;

import java.io.IOException;
import org.apache.commons.lang3.StringUtils;
import org.oatmill.text.Internal;

/** Why a file, or a part of a log, gives no traces. It never leaves the readers. */
@Internal
public final class ReadFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int QUOTED_CHARACTERS = 60;

    private enum Kind {
        DAMAGED,
        OVER_LIMIT,
        NO_MEASUREMENT
    }

    private final Kind kind;
    private final long line;
    private final String reason;

    private ReadFailure(Kind kind, long line, String reason) {
        super(reason, null, false, false);
        this.kind = kind;
        this.line = line;
        this.reason = reason;
    }

    /** The file breaks its format's rules; at line 0 if no line is to blame. */
    public static ReadFailure at(long line, String reason) {
        return new ReadFailure(Kind.DAMAGED, line, reason);
    }

    public static ReadFailure overLimit(long line, String found, long limit, String flag) {
        return new ReadFailure(
                Kind.OVER_LIMIT,
                line,
                "found " + found + ", expected at most " + limit + "; " + flag + " raises the limit");
    }

    public static ReadFailure streamFailure(IOException e, long line) {
        String cause = e.getMessage() == null ? e.getClass().getSimpleName() : e.getMessage();
        return at(line, "cannot be read to its end: " + cause);
    }

    static ReadFailure overLimit(long line, String reason) {
        return new ReadFailure(Kind.OVER_LIMIT, line, reason);
    }

    public static ReadFailure skip(String reason) {
        return new ReadFailure(Kind.NO_MEASUREMENT, 0, reason);
    }

    public static ReadFailure zeroSpan() {
        return skip("a zero-span or time-domain trace, which has no frequency axis");
    }

    public static ReadFailure otherAxis(String nameOrUnit) {
        String key = Cells.key(Cells.plain(nameOrUnit));
        return key.startsWith("time") || key.matches(".?s(?:ec)?")
                ? zeroSpan()
                : skip("a trace over " + quote(nameOrUnit) + ", not over frequency");
    }

    /** A piece of the file as a message shows it: short, and without control characters. */
    public static String quote(String text) {
        return '"' + StringUtils.abbreviate(text, QUOTED_CHARACTERS).replaceAll("[\\p{Cc}\\p{Cs}]", " ") + '"';
    }

    public boolean isOverLimit() {
        return kind == Kind.OVER_LIMIT;
    }

    public boolean isSkip() {
        return kind == Kind.NO_MEASUREMENT;
    }

    /** The same failure with words before its reason. */
    public ReadFailure prefixed(String words) {
        return new ReadFailure(kind, line, words + reason);
    }

    public String located() {
        return line > 0 ? "line " + line + ": " + reason : reason;
    }

    /** The line to blame, or 0. */
    public long line() {
        return line;
    }

    public String reason() {
        return reason;
    }
}
