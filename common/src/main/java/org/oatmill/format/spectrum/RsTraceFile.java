package org.oatmill.format.spectrum;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.Numbers;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.format.text.Tokenizer;
import org.oatmill.format.text.Units;
import org.oatmill.format.trace.Announcement;
import org.oatmill.format.trace.HeaderSettings;
import org.oatmill.format.trace.RowBlock;
import org.oatmill.format.trace.TraceCollector;
import org.oatmill.text.DateOrder;

/**
 * One Rohde &amp; Schwarz export while it is read: rows of key, value and unit, among which "Scan n" opens a range,
 * "Trace n" a trace, and "Values" its rows. A trace's settings may stand before or after the line that opens it.
 */
final class RsTraceFile {
    private static final Pattern TRACE = Pattern.compile("trace(\\d{1,4})(final)?");
    private static final Pattern RANGE = Pattern.compile("(?:scan|range)\\d{1,4}");

    private final Tokenizer in;
    private final TraceCollector out;
    private final List<HeaderSettings> ranges = new ArrayList<>();
    private final HeaderSettings settings = new HeaderSettings();
    private @Nullable HeaderSettings header;
    private @Nullable HeaderSettings range;
    private String trace = "1";
    private boolean traceAwaitsValues;
    private boolean sawTrace;
    private boolean peakList;
    private int announced = -1;

    RsTraceFile(Tokenizer in, TraceCollector out) {
        this.in = in;
        this.out = out;
    }

    void read() throws IOException {
        while (in.nextLine()) {
            if (in.atNumber() && announced > 0) {
                readRows();
                continue;
            }
            List<String> cells = in.cells();
            String key = Cells.key(Cells.at(cells, 0));
            if (key.startsWith("section") && announced > 0) {
                out.format(RsTraceReader.LOG);
                in.pushBack();
                RsSectionLog.read(in, out, described(), announced);
                return;
            }
            if (!Double.isNaN(Numbers.orNaN(Cells.at(cells, 0)))) {
                throw in.unexpected("a Values line before the rows");
            }
            readHeaderRow(key, cells);
        }
        if (announced > 0) {
            throw in.endsBefore("the " + announced + " rows announced");
        }
        if (!sawTrace || (traceAwaitsValues && !isBlank())) {
            throw in.endsBefore("a Values line and its rows");
        }
    }

    private void readHeaderRow(String key, List<String> cells) {
        String value = Cells.at(cells, 1);
        Matcher opening = TRACE.matcher(key.equals("trace") ? key + Cells.key(value) : key);
        if (opening.matches()) {
            openTrace(opening.group(1), opening.group(2) != null);
        } else if (RANGE.matcher(key).matches() && ranges.size() < ScanRanges.MOST) {
            if (key.equals("scan1") || key.equals("range1")) {
                ranges.clear();
            }
            range = new HeaderSettings();
            ranges.add(range);
        } else if (key.equals("values")) {
            expectNoRows();
            announced = Numbers.count(value, "values", in.line());
            in.limits().checkPoints(announced, 1, in.line());
            traceAwaitsValues = false;
            sawTrace = true;
            range = null;
        } else if (key.equals("scandetector")) {
            // One key for both words, so that a trace's own detector replaces the header's.
            settings.put("detector", value);
        } else if (key.equals("type")) {
            settings.put("instrument", value);
        } else if (range != null
                && List.of("start", "stop", "step", "rbw", "meastime").contains(key)) {
            range.put(cells);
        } else if (!(range != null && key.equals("transducer") && value.isEmpty())) {
            peakList |= key.equals("peaksperrange");
            settings.put(cells);
        }
    }

    private void openTrace(String number, boolean finalMeasurement) {
        expectNoRows();
        if (header == null) {
            header = settings.copy();
        } else if (traceAwaitsValues && isBlank()) {
            settings.put("tracemode", "");
        }
        trace = number;
        peakList = finalMeasurement;
        traceAwaitsValues = true;
        sawTrace = true;
        range = null;
    }

    private void expectNoRows() {
        if (announced > 0) {
            throw in.unexpected("the " + announced + " rows announced");
        }
    }

    private boolean isBlank() {
        return Cells.key(settings.text("tracemode")).equals("blank");
    }

    private void readRows() throws IOException {
        String axisUnit = settings.text("xunit");
        ZeroSpan zeroSpan = new ZeroSpan(settings, axisUnit);
        double hertzPerUnit = axisUnit.isEmpty() || zeroSpan.applies() ? 1 : Units.hertzPer(axisUnit);
        if (peakList) {
            skipRows(ReadFailure.skip("a list of peaks or final measurements, not a sweep"));
        } else if (Double.isNaN(hertzPerUnit) || zeroSpan.isUnclear()) {
            skipRows(axisUnit.isEmpty() ? ReadFailure.zeroSpan() : ReadFailure.otherAxis(axisUnit));
        } else {
            // The second level of an auto-peak row is the minimum. Between commas it could be the first one's decimals.
            boolean autoPeak = Cells.key(settings.text("detector")).equals("autopeak");
            int levels = in.remainingFields() == 3 && (autoPeak || in.separator() != ',') ? 2 : 1;
            RowBlock rows = zeroSpan.rows(in, levels, hertzPerUnit);
            rows.readRow();
            add(rows.readBlock(), zeroSpan);
        }
        announced = -1;
        for (String own : List.of("detector", "tracemode")) {
            settings.put(own, header == null ? "" : header.text(own));
        }
    }

    private void skipRows(ReadFailure why) throws IOException {
        out.passOver(why);
        in.skipRows();
    }

    private void add(RowBlock rows, ZeroSpan zeroSpan) {
        double[] frequencyHz = zeroSpan.frequencyHz(rows);
        double[] levels = rows.column(0);
        if (isBlank()) {
            Arrays.fill(levels, Double.NaN);
        }
        HeaderSettings own = described();
        own.put(Announcement.POINTS, Integer.toString(announced));
        out.addLevels("TRACE " + trace, Units.stated(settings.text("yunit")), own, frequencyHz, levels, builder -> {
            if (ranges.stream().anyMatch(one -> one.has("step"))) {
                builder.setting("scan_type", "stepped");
            }
            scanTable().describe(builder, frequencyHz);
        });
    }

    /** The settings, with the date read and with what all ranges have in common. */
    private HeaderSettings described() {
        HeaderSettings all = settings.copy();
        all.readTime(DateOrder.DMY);
        for (String key : List.of("step", "meastime")) {
            List<List<String>> values =
                    ranges.stream().map(one -> one.values(key)).distinct().toList();
            if (values.size() == 1 && !values.get(0).isEmpty() && !values.get(0).contains("%")) {
                all.put(List.of(key, values.get(0).get(0), Cells.at(values.get(0), 1)));
            }
        }
        return all;
    }

    private ScanRanges scanTable() {
        ScanRanges table = new ScanRanges();
        for (HeaderSettings one : ranges) {
            table.add(one.hertz("start"), one.hertz("stop"), (one.has("rbw") ? one : settings).hertz("rbw"));
        }
        return table;
    }
}
