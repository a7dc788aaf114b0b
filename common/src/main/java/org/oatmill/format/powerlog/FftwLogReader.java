package org.oatmill.format.powerlog;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.DoubleList;
import org.oatmill.format.text.FileHead;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.format.text.Tokenizer;
import org.oatmill.format.trace.FormatReader;
import org.oatmill.format.trace.TraceCollector;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.DateOrder;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;
import org.oatmill.text.WrittenTime;

/**
 * The logs of rtl_power_fftw, which soapy_power can write too: for each hop a block of comments with its time, then
 * rows
 * of frequency and power density. A sweep ends when a hop starts no higher than the one before.
 */
@Internal
public final class FftwLogReader implements FormatReader {
    public static final String FORMAT = "rtl_power_fftw";
    private static final String START = "acquisitionstart";

    @Override
    public List<String> formats() {
        return List.of(FORMAT);
    }

    @Override
    public boolean recognises(FileHead head) {
        return head.find(key -> key.startsWith(START)) >= 0
                && head.find(key ->
                                key.startsWith("frequencyhzpowerspectraldensity") || key.equals("rtlpowerfftwoutput"))
                        >= 0;
    }

    @Override
    public void read(FileHead head, Tokenizer in, TraceCollector out) {
        in.separator(head.separator());
        new Log(in, out).read();
    }

    /** The rows of one sweep. */
    private static final class Hops {
        final DoubleList frequencyHz = new DoubleList();
        final DoubleList levels = new DoubleList();
        long number;
        long lastLine;

        @Nullable
        WrittenTime time;

        @Nullable
        ReadFailure damage;
    }

    /** As in the other logs, a sweep is whole when it has the frequencies of the one before or of the next. */
    private static final class Log {
        private final Tokenizer in;
        private final TraceCollector out;
        private Hops current = new Hops();
        private @Nullable Hops waiting;
        private double @Nullable [] layout;
        private @Nullable WrittenTime hopTime;
        private double hopStartHz = Double.POSITIVE_INFINITY;
        private boolean inHop;
        private boolean sawHeader;
        private long sweeps;

        Log(Tokenizer in, TraceCollector out) {
            this.in = in;
            this.out = out;
        }

        void read() {
            boolean more = true;
            while (more) {
                try {
                    more = in.nextLine();
                    if (more) {
                        readLine();
                    }
                } catch (ReadFailure damage) {
                    spoil(damage);
                } catch (IOException e) {
                    more = false;
                    spoil(ReadFailure.streamFailure(e, in.line() + 1));
                }
            }
            close();
            settle(null);
        }

        private void spoil(ReadFailure damage) {
            if (damage.isOverLimit() || !inHop || current.damage != null) {
                out.lose(damage);
            }
            if (inHop && current.damage == null) {
                current.damage = damage;
            }
        }

        private void readLine() {
            in.accountFor(in.line());
            if (in.peek() == '#') {
                String text = in.text();
                if (Cells.key(text).startsWith(START)) {
                    hopTime = WrittenTime.parse(text.substring(text.indexOf(':') + 1), DateOrder.UNKNOWN);
                    inHop = false;
                    sawHeader = true;
                }
            } else if (sawHeader || in.atNumber()) {
                readRow();
            }
        }

        private void readRow() {
            double frequencyHz = in.number();
            if (!(frequencyHz >= 0 && frequencyHz < Double.POSITIVE_INFINITY)) {
                throw in.unexpected("a frequency and a level");
            }
            if (!inHop) {
                if (frequencyHz <= hopStartHz) {
                    close();
                    current.number = ++sweeps;
                    current.time = hopTime;
                }
                hopStartHz = frequencyHz;
                inHop = true;
            } else if (current.levels.size() > 0 && frequencyHz < current.frequencyHz.get(current.levels.size() - 1)) {
                throw in.unexpected("the frequencies of a hop to keep rising");
            }
            if (in.remainingFields() != 1) {
                throw in.unexpected("a frequency and a level");
            }
            double level = in.number();
            in.endRow();
            current.lastLine = in.line();
            if (current.damage == null) {
                in.limits().checkPoints(current.levels.size() + 1L, 1, in.line());
                current.frequencyHz.add(frequencyHz);
                current.levels.add(level);
            }
        }

        private void close() {
            Hops sweep = current;
            current = new Hops();
            if (sweep.damage != null) {
                lose(sweep, sweep.damage);
            } else if (sweep.levels.size() > 0) {
                double[] axis = sweep.frequencyHz.toArray();
                settle(axis);
                if (Arrays.equals(axis, layout)) {
                    give(sweep);
                } else {
                    waiting = sweep;
                }
            }
        }

        private void settle(double @Nullable [] next) {
            Hops sweep = waiting;
            if (sweep == null) {
                return;
            }
            waiting = null;
            double[] axis = sweep.frequencyHz.toArray();
            double[] whole = layout != null ? layout : next;
            if (whole == null || Arrays.equals(axis, next) || (layout == null && axis.length >= whole.length)) {
                layout = axis;
                give(sweep);
            } else {
                lose(
                        sweep,
                        ReadFailure.at(
                                sweep.lastLine,
                                "found " + Words.count(axis.length, "row") + ", expected the " + whole.length
                                        + " frequencies of the other sweeps"));
            }
        }

        private void lose(Hops sweep, ReadFailure cause) {
            out.lose(cause.prefixed("sweep " + sweep.number + " is lost: "));
        }

        /** Hops may overlap, so the rows are sorted. */
        private void give(Hops sweep) {
            int[] order = IntStream.range(0, sweep.levels.size())
                    .boxed()
                    .sorted(Comparator.comparingDouble(sweep.frequencyHz::get))
                    .mapToInt(Integer::intValue)
                    .toArray();
            out.stream(Sweep.builder("sweep " + sweep.number, "dB/Hz")
                    .time(sweep.time)
                    .adopt(
                            IntStream.of(order)
                                    .mapToDouble(sweep.frequencyHz::get)
                                    .toArray(),
                            IntStream.of(order).mapToDouble(sweep.levels::get).toArray()));
        }
    }
}
