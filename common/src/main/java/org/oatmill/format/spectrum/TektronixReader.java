package org.oatmill.format.spectrum;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.FileHead;
import org.oatmill.format.text.Numbers;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.format.text.Tokenizer;
import org.oatmill.format.text.Units;
import org.oatmill.format.trace.Announcement;
import org.oatmill.format.trace.FormatReader;
import org.oatmill.format.trace.HeaderSettings;
import org.oatmill.format.trace.RowBlock;
import org.oatmill.format.trace.TraceCollector;
import org.oatmill.text.DateOrder;
import org.oatmill.text.Internal;
import org.oatmill.text.WrittenTime;

/** The CSV exports of Tektronix SignalVu: a stamp, sections of settings, then a [Trace] section for each trace. */
@Internal
public final class TektronixReader implements FormatReader {
    @Override
    public List<String> formats() {
        return List.of("tektronix_csv");
    }

    @Override
    public boolean recognises(FileHead head) {
        return head.hasKey("globalparameters") || (head.mentions("traces") && head.mentions("numberpoints"));
    }

    @Override
    public void read(FileHead head, Tokenizer in, TraceCollector out) throws IOException {
        in.separator(head.delimiter());
        Export export = new Export(in, out);
        int global = head.find("globalparameters"::equals);
        String stamp = global > 0 ? Cells.at(Cells.split(head.line(global - 1), in.separator()), 1) : "";
        if (!stamp.isEmpty()) {
            export.common.time(WrittenTime.parse(stamp, stamp.indexOf('/') > 0 ? DateOrder.MDY : DateOrder.UNKNOWN));
        }
        export.read();
    }

    private static final class Export {
        final HeaderSettings common = new HeaderSettings();
        private final Tokenizer in;
        private final TraceCollector out;
        /** By the key of a trace's name. */
        private final Map<String, String> detectors = new HashMap<>();

        private final Map<String, String> modes = new HashMap<>();
        private String described = "";
        private String enabled = "";

        Export(Tokenizer in, TraceCollector out) {
            this.in = in;
            this.out = out;
        }

        void read() throws IOException {
            String section = "";
            boolean sawTrace = false;
            while (in.nextLine()) {
                // Every other section holds settings, markers or results.
                in.accountFor(in.line());
                if (in.peek() == '[') {
                    section = Cells.key(in.text());
                    described = "";
                    enabled = "";
                } else if (section.equals("trace")) {
                    readTrace();
                    section = "afterTrace";
                    sawTrace = true;
                } else if (section.equals("afterTrace")) {
                    throw in.unexpected("a row of numbers or [Trace]");
                } else if (section.equals("parameters")) {
                    common.put(in.cells());
                } else if (section.equals("traceparameters") && detectors.size() + modes.size() < ScanRanges.MOST) {
                    readTraceParameter(in.cells());
                }
            }
            if (!sawTrace
                    || section.startsWith("trac")
                    || (!section.equals("afterTrace") && !in.lines().terminated())) {
                throw in.endsBefore("[Trace] and its rows");
            }
        }

        /** A scan lists many detectors, each after a line that says whose it is. */
        private void readTraceParameter(List<String> cells) {
            String key = Cells.key(Cells.at(cells, 0));
            if (described.isEmpty()) {
                described = key;
            } else if (key.endsWith("enabled")) {
                enabled = key;
            } else if (key.equals("function") || key.equals("traceprocessingfunction")) {
                modes.put(described, Cells.at(cells, 1));
            } else if (key.equals("detectortype") && enabled.startsWith("scandetector")) {
                detectors.put(enabled.replace("detector", "").replace("enabled", ""), Cells.at(cells, 1));
            } else if (key.equals("detection") || key.equals("detectortype")) {
                detectors.putIfAbsent(described, Cells.at(cells, 1));
            }
        }

        private void readTrace() throws IOException {
            List<String> title = in.cells();
            HeaderSettings axis = new HeaderSettings();
            boolean more = in.nextLine();
            while (more && !in.atValue() && in.peek() != '[') {
                axis.put(in.cells());
                more = in.nextLine();
            }
            int announced = axis.count(in, "numberpoints");
            if (announced < 0) {
                throw in.failure("found no NumberPoints, expected it before the rows of the trace");
            }
            if (more) {
                in.pushBack();
            }
            String axisUnit = axis.has("xstart") ? Cells.at(axis.values("xstart"), 1) : axis.text("xunits");
            if (announced > 0 && !axisUnit.isEmpty() && Double.isNaN(Units.hertzPer(axisUnit))) {
                in.skipRows();
                out.passOver(ReadFailure.otherAxis(axisUnit));
            } else if (announced > 0) {
                if (axisUnit.isEmpty()) {
                    throw in.failure("found no XStart or XUnits with a unit, expected one before the rows");
                }
                double hertzPerUnit = Units.hertzPer(axisUnit);
                RowBlock rows = axis.has("xstart")
                        ? levelsFirst(axis, announced, hertzPerUnit)
                        : new RowBlock(in, 1, hertzPerUnit).readBlock();
                add(Cells.at(title, 0), Units.stated(Cells.at(title, 2)), rows, announced);
            }
        }

        /** Older versions leave the frequency out. The first row settles whether the two have been swapped. */
        private RowBlock levelsFirst(HeaderSettings axis, int announced, double hertzPerUnit) throws IOException {
            double start = Numbers.orNaN(axis.text("xstart"));
            double step = (Numbers.orNaN(axis.text("xstop")) - start) / Math.max(announced - 1, 1);
            RowBlock rows = new RowBlock(in, 1, hertzPerUnit);
            int width = 0;
            boolean swapped = false;
            while (in.nextRow()) {
                width = width == 0 ? Math.min(in.remainingFields(), 2) : width;
                if (in.remainingFields() != width) {
                    throw in.unexpected(width == 2 ? "a level and a frequency" : "a level");
                }
                double first = in.number();
                double second = width == 2 ? in.number() : start + rows.size() * step;
                swapped |= rows.size() == 0 && Math.abs(first - start) < Math.abs(second - start);
                if (rows.size() == announced - 1 && !((swapped ? first : second) >= start + (announced - 1.5) * step)) {
                    throw in.unexpected("the last row at XStop");
                }
                in.endRow();
                rows.add(swapped ? first : second, swapped ? second : first);
            }
            return rows;
        }

        private void add(String name, String unit, RowBlock rows, int announced) {
            // The parameters give the ranges of a scan and the span of the display, not those of this trace.
            HeaderSettings own = Announcement.withdrawn(common);
            own.put(Announcement.POINTS, Integer.toString(announced));
            own.put("detector", detectors.getOrDefault(Cells.key(name), ""));
            own.put("tracemode", modes.getOrDefault(Cells.key(name), ""));
            if (ScanRanges.isOff(common.text("vbwenable"))) {
                own.put("videobandwidth", "");
            }
            double[] frequencyHz = rows.frequencyHz();
            out.addLevels(
                    name,
                    unit,
                    own,
                    frequencyHz,
                    rows.column(0),
                    trace -> ScanRanges.acrossColumns(common).describe(trace, frequencyHz));
        }
    }
}
