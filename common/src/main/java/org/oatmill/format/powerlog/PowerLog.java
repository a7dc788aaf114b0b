package org.oatmill.format.powerlog;

import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oatmill.format.text.DoubleList;
import org.oatmill.format.text.Numbers;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.format.text.Tokenizer;
import org.oatmill.format.trace.TraceCollector;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.DateOrder;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;
import org.oatmill.text.WrittenTime;

/**
 * One pass over a power log, holding at most two sweeps.
 *
 * <p>A log announces nothing, so a sweep counts as whole when it has the rows of the one before. A sweep that differs
 * waits for the next: if the two agree, the settings have changed; if not, it is lost. Sweeps are delimited and
 * numbered by their rows' bands and field counts alone, never by their levels, so that a pass which skips the levels
 * finds the same boundaries.
 */
@Internal
public final class PowerLog {
    private static final double HIGHEST_HZ = 1e13;
    private static final int FIELDS_BEFORE_LEVELS = 6;

    /** A place where reading can start afresh. */
    public record Cut(long offset, long line, long sweep, double[] layout) {}

    private final Tokenizer in;
    private final TraceCollector out;
    private final List<Cut> cuts = new ArrayList<>();
    private LoggedSweep current = new LoggedSweep();
    private @Nullable LoggedSweep waiting;
    private @Nullable HopLayout layout;
    private String stepText = "";
    private long partBytes = -1;
    private long lastCut;
    private boolean sawRow;
    private boolean streamFailed;
    private String dateText = "";
    private @Nullable LocalDate date;

    public PowerLog(Tokenizer in, TraceCollector out) {
        this.in = in;
        this.out = out;
        current.reset(1, null);
    }

    /** Takes up the state that a whole read has at the start of a later part. */
    public void resume(long firstSweep, double[] saved) {
        String format = PowerLogReader.FORMATS.get((int) saved[saved.length - 1]);
        adopt(new HopLayout(Arrays.copyOf(saved, saved.length - 1), format));
        current.reset(firstSweep, layout);
        sawRow = true;
        out.commit();
    }

    /** Reads the log without its levels, once it has given a sweep. */
    public List<Cut> findCuts(long leastBytes) {
        partBytes = Math.max(leastBytes, 1);
        readAll();
        return cuts;
    }

    public boolean streamFailed() {
        return streamFailed;
    }

    public void readAll() {
        boolean more = true;
        while (more) {
            try {
                more = in.nextLine();
                if (more && in.peek() != '#') {
                    readRow();
                }
            } catch (ReadFailure damage) {
                out.lose(damage);
            } catch (IOException e) {
                streamFailed = true;
                more = false;
                finish(out.isCommitted() || waiting != null);
                out.lose(ReadFailure.streamFailure(e, in.line() + 1));
            }
        }
        if (!streamFailed) {
            finish(true);
        }
    }

    /** A log's only sweep cannot be trusted to be whole when the stream broke off. */
    private void finish(boolean trusted) {
        if (trusted) {
            if (layout == null) {
                dropEndOfEarlierSweep();
            }
            closeSweep();
            settleWaiting(null);
        }
    }

    private void readRow() {
        // What is no row is named as a loss.
        in.accountFor(in.line());
        int stamp = in.position();
        boolean title = !sawRow && !in.atNumber();
        in.skipField();
        in.skipField();
        double lowHz;
        double highHz;
        double stepHz;
        boolean decimals;
        try {
            lowHz = in.number();
            decimals = in.tailLength() > 0;
            highHz = in.number();
            stepHz = in.number();
            in.skipField();
        } catch (ReadFailure notNumbers) {
            refuseRow(title);
            return;
        }
        if (!(lowHz > -highHz && highHz > lowHz && highHz < HIGHEST_HZ && stepHz > 0 && stepHz < HIGHEST_HZ)
                || !in.hasField()) {
            refuseRow(title);
            return;
        }
        sawRow = true;
        in.takeRow();
        if (layout == null && current.endsBefore(lowHz, highHz)) {
            dropEndOfEarlierSweep();
        }
        if (current.endsBefore(lowHz, highHz)) {
            boolean regular = current.isAsExpected();
            closeSweep();
            if (regular) {
                offerCut();
            }
        }
        boolean skim = partBytes > 0 && out.isCommitted();
        int levels = in.position();
        if (current.rows() == 0) {
            current.decimals = decimals;
            in.position(stamp);
            current.time = skim ? null : readStamp();
            in.position(levels);
        } else if (layout == null && current.isBelowAllRows(lowHz)) {
            in.position(stamp);
            current.markLowestRow(readStamp());
            in.position(levels);
        }
        current.addRow(lowHz, highHz, stepHz, skim ? in.remainingFields() : readLevels(), in.line());
        if (current.points > in.limits().maxPoints()) {
            long points = current.points;
            current.reset(current.number + 1, layout);
            in.limits().checkPoints(points, 1, in.line());
        }
    }

    /** A log that was cut from a longer one starts with the end of a sweep, which must not be joined to the next. */
    private void dropEndOfEarlierSweep() {
        int rows = current.rowsOfEarlierSweep();
        if (rows > 0) {
            settleWaiting(null);
            lose(
                    current,
                    ReadFailure.at(
                            current.line(rows - 1),
                            "found only its last " + Words.count(rows, "row") + ", expected a whole sweep"));
            current = current.fromLowestRow();
        }
    }

    private void refuseRow(boolean title) {
        if (!title) {
            throw in.unexpected("date, time, low, high, step, samples and levels"
                    + (in.lines().terminated() ? "" : ": the last row is cut short"));
        }
    }

    private @Nullable WrittenTime readStamp() {
        String day = in.field();
        String clock = in.field();
        LocalTime timeOfDay = plainClock(clock);
        if (timeOfDay != null && date != null && day.equals(dateText)) {
            return new WrittenTime(date, timeOfDay, null, null);
        }
        WrittenTime time = WrittenTime.parse(day + " " + clock, DateOrder.UNKNOWN);
        if (time.timeOfDay() == null || (time.date() == null && !time.ambiguous())) {
            current.damage = in.failure("found " + ReadFailure.quote(day + " " + clock) + ", expected a date and time"
                    + (Double.isNaN(Numbers.orNaN(day)) ? "" : " and not a spreadsheet's serial number"));
            return null;
        }
        dateText = day;
        date = time.date();
        return time;
    }

    /** Reads HH:mm:ss without a regular expression; null for any other spelling. */
    private static @Nullable LocalTime plainClock(String clock) {
        if (clock.length() != 8 || clock.charAt(2) != ':' || clock.charAt(5) != ':') {
            return null;
        }
        int seconds = 0;
        for (int i = 0; i < 8; i += 3) {
            int tens = clock.charAt(i) - '0';
            int ones = clock.charAt(i + 1) - '0';
            if (tens < 0 || ones < 0 || ones > 9 || 10 * tens + ones >= (i == 0 ? 24 : 60)) {
                return null;
            }
            seconds = 60 * seconds + 10 * tens + ones;
        }
        return LocalTime.ofSecondOfDay(seconds);
    }

    /** Returns the count of the fields, be they readable or not. */
    private int readLevels() {
        int from = in.position();
        DoubleList levels = current.levels;
        int before = levels.size();
        try {
            in.numbers(levels);
            if (!in.lines().terminated()) {
                in.position(from);
                in.checkLastNumber();
            }
            return levels.size() - before;
        } catch (ReadFailure damage) {
            current.damage = current.damage == null ? damage : current.damage;
            in.position(from);
            return in.remainingFields();
        }
    }

    private void offerCut() {
        long offset = in.lines().offset();
        if (partBytes > 0 && out.isCommitted() && layout != null && offset - lastCut >= partBytes) {
            double[] saved = Arrays.copyOf(layout.hops(), layout.hops().length + 1);
            saved[saved.length - 1] = PowerLogReader.FORMATS.indexOf(layout.format());
            cuts.add(new Cut(offset, in.line(), current.number, saved));
            lastCut = offset;
        }
    }

    private void closeSweep() {
        LoggedSweep sweep = current;
        if (sweep.rows() == 0) {
            return;
        }
        if (layout != null && sweep.isAsExpected()) {
            settleWaiting(layout);
            give(sweep, layout);
        } else {
            HopLayout found = sweep.layout();
            settleWaiting(found);
            if (layout != null && Arrays.equals(found.hops(), layout.hops())) {
                give(sweep, layout);
            } else {
                waiting = sweep;
                current = new LoggedSweep();
            }
        }
        current.reset(sweep.number + 1, layout);
    }

    /** Decides on the sweep that waits, now that the layout of the next one is known, or that there is none. */
    private void settleWaiting(@Nullable HopLayout next) {
        LoggedSweep sweep = waiting;
        if (sweep == null) {
            return;
        }
        waiting = null;
        HopLayout found = sweep.layout();
        int misfit = found.firstMisfit();
        boolean confirmed = next != null && Arrays.equals(found.hops(), next.hops());
        boolean plausibleFirst = layout == null && !found.hasHole() && (next == null || !found.isPartOf(next));
        if (misfit < 0 && (confirmed || plausibleFirst) && found.frequencyHz().length > 0) {
            adopt(found);
            give(sweep, found);
            return;
        }
        HopLayout whole = layout != null ? layout : next;
        ReadFailure cause;
        if (sweep.damage != null) {
            cause = sweep.damage;
        } else if (misfit >= 0) {
            long fields = (long) found.hops()[HopLayout.FIELDS * misfit + 3] + FIELDS_BEFORE_LEVELS;
            cause = ReadFailure.at(
                    sweep.line(misfit),
                    "found a row of " + fields + " fields, expected a level for each step from low to high");
        } else if (whole != null && whole.rows() != sweep.rows()) {
            cause = ReadFailure.at(
                    sweep.line(sweep.rows() - 1),
                    "found " + Words.count(sweep.rows(), "row") + ", expected " + whole.rows());
        } else {
            cause = ReadFailure.at(
                    sweep.line(sweep.rows() - 1),
                    "found rows missing, cut short or out of place, expected a whole sweep");
        }
        lose(sweep, cause);
    }

    private void adopt(HopLayout found) {
        layout = found;
        stepText = Words.number(found.stepHz());
    }

    private void lose(LoggedSweep sweep, ReadFailure cause) {
        out.lose(cause.prefixed("sweep " + sweep.number + " is lost: "));
    }

    private void give(LoggedSweep sweep, HopLayout rows) {
        if (partBytes > 0 && out.isCommitted()) {
            return;
        }
        if (!out.isCommitted()) {
            out.format(rows.format());
        }
        if (sweep.damage != null) {
            lose(sweep, sweep.damage);
            return;
        }
        out.stream(Sweep.builder("sweep " + sweep.number, "dB")
                .time(sweep.time)
                .setting("step_hz", stepText)
                .adopt(rows.frequencyHz(), rows.arrange(sweep.levels)));
    }
}
