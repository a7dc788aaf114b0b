package org.oatmill.format.spectrum;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.FileHead;
import org.oatmill.format.text.Heading;
import org.oatmill.format.text.Numbers;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.format.text.Tokenizer;
import org.oatmill.format.text.Units;
import org.oatmill.format.trace.Announcement;
import org.oatmill.format.trace.FormatReader;
import org.oatmill.format.trace.HeaderSettings;
import org.oatmill.format.trace.RowBlock;
import org.oatmill.format.trace.TraceCollector;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/** The trace files of Keysight X-series analysers and receivers, in swept and in EMI mode. */
@Internal
public final class XSeriesReader implements FormatReader {
    private static final Set<String> KINDS = Set.of("trace", "alltrace", "signallist", "measresult");
    private static final Pattern MODE = Pattern.compile("swept sa.*|[a-z0-9]{2,12}:[a-z]\\w*+\\W*+");
    private static final Pattern FIRMWARE_AND_MODEL =
            Pattern.compile("(?i)\"?[a-z]\\.\\d\\d\\.\\S*?[\\s,;|\"]+([a-z]\\d{4}[a-z])\\b.*");
    /** Settings that have a value for each trace. */
    private static final List<String> OWN = List.of("tracetype", "detector");

    @Override
    public List<String> formats() {
        return List.of("keysight_xseries_csv");
    }

    @Override
    public boolean recognises(FileHead head) {
        int kind = head.find(KINDS::contains);
        return (kind >= 0
                        && (MODE.matcher(head.line(kind + 1)).matches()
                                || FIRMWARE_AND_MODEL
                                        .matcher(head.line(kind + 2))
                                        .matches()))
                || ((head.mentions("yaxisunits") || head.mentions("yaxisunit")) && head.mentions("data"));
    }

    @Override
    public void read(FileHead head, Tokenizer in, TraceCollector out) throws IOException {
        if (head.hasKey("signallist") || head.hasKey("measresult")) {
            throw ReadFailure.skip("a list of peaks or measurement results, not a sweep");
        }
        in.separator(head.delimiter());
        HeaderSettings settings = new HeaderSettings();
        ScanRanges ranges = readHeader(in, settings);
        HeaderSettings header = settings.copy();
        boolean scan = head.find(key -> key.startsWith("emi")) >= 0;
        boolean awaitsRows = true;
        while (in.nextLine()) {
            if (in.atNumber()) {
                readRows(in, settings, ranges, scan, out);
                OWN.forEach(key -> settings.put(key, header.values(key)));
                awaitsRows = false;
            } else if (scan && (awaitsRows || Cells.key(in.text()).matches("(?:trace|data).*"))) {
                settings.put(in.cells());
                awaitsRows = true;
            } else {
                throw in.unexpected("a row of numbers");
            }
        }
        if (awaitsRows) {
            throw in.endsBefore("rows of frequency and level");
        }
    }

    /** Reads up to DATA. The scan table may have a row or a column for each range. */
    private static ScanRanges readHeader(Tokenizer in, HeaderSettings settings) throws IOException {
        ScanRanges ranges = new ScanRanges();
        List<String> headings = List.of();
        while (in.nextLine()) {
            List<String> cells = in.cells();
            if (Cells.key(in.text()).equals("data")) {
                return ranges.isEmpty() ? ScanRanges.acrossColumns(settings) : ranges;
            }
            if (cells.size() > 2
                    && cells.stream()
                            .skip(1)
                            .anyMatch(cell ->
                                    Cells.key(Heading.parse(cell).name()).matches("rbw|resbw"))) {
                headings = cells;
            } else if (cells.size() < 3 || cells.size() > headings.size() || !addRange(headings, cells, ranges)) {
                headings = List.of();
                Matcher model = FIRMWARE_AND_MODEL.matcher(in.text().length() > Heading.LONGEST ? "" : in.text());
                settings.put(model.matches() ? List.of("model", model.group(1)) : cells);
            }
            // The list of options and the scan table can be all numbers.
            in.accountFor(in.line());
        }
        throw in.endsBefore("DATA and its rows");
    }

    private static boolean addRange(List<String> headings, List<String> cells, ScanRanges ranges) {
        HeaderSettings range = new HeaderSettings();
        for (int i = 0; i < cells.size(); i++) {
            Heading heading = Heading.parse(headings.get(i));
            double value = Numbers.orNaN(cells.get(i)) * heading.hertzPerUnit();
            range.put(heading.name(), Double.isNaN(value) ? cells.get(i) : Double.toString(value));
        }
        double startHz = range.hertz("startfrequency", "startfreq", "start");
        double stopHz = range.hertz("stopfrequency", "stopfreq", "stop");
        if (stopHz > startHz && !ScanRanges.isOff(range.text("state", "enabled", "on", "onoff"))) {
            ranges.add(startHz, stopHz, range.hertz("rbw", "resbw"));
        }
        return stopHz > startHz;
    }

    private static void readRows(
            Tokenizer in, HeaderSettings settings, ScanRanges ranges, boolean scan, TraceCollector out)
            throws IOException {
        String axisUnit = settings.text("xaxisunits", "xaxisunit");
        ZeroSpan zeroSpan = new ZeroSpan(settings, axisUnit);
        double hertzPerUnit = axisUnit.isEmpty() || zeroSpan.applies() ? 1 : Units.hertzPer(axisUnit);
        if (zeroSpan.isUnclear()) {
            throw ReadFailure.zeroSpan();
        }
        if (Double.isNaN(hertzPerUnit)) {
            throw ReadFailure.otherAxis(axisUnit);
        }
        List<String> names = settings.values("tracename", "trace");
        RowBlock rows = zeroSpan.rows(in, names.isEmpty() ? in.remainingFields() - 1 : names.size(), hertzPerUnit);
        rows.readRow();
        rows.readBlock();
        if (!scan) {
            settings.count(in, "numberofpoints");
        }
        double[] frequencyHz = zeroSpan.frequencyHz(rows);
        if (scan && !zeroSpan.applies()) {
            expectWholeScan(in, frequencyHz, ranges, settings.hertz("stopfrequency", "stopfreq"));
        }
        String unit = Units.stated(settings.text("yaxisunits", "yaxisunit"));
        for (int i = 0; i < rows.width(); i++) {
            HeaderSettings own = scan ? Announcement.withdrawn(settings) : settings.copy();
            for (String key : OWN) {
                own.put(key, Cells.at(settings.values(key), i));
            }

            String name = TraceCollector.numbered(names.isEmpty() ? Integer.toString(i + 1) : names.get(i));
            out.addLevels(name, unit, own, frequencyHz, rows.column(i), trace -> ranges.describe(trace, frequencyHz));
        }
    }

    /** A scan announces no count, but it ends where a range does. */
    private static void expectWholeScan(Tokenizer in, double[] frequencyHz, ScanRanges ranges, double stopHz) {
        int last = frequencyHz.length - 1;
        double toleranceHz = last == 0 ? 0 : 0.999 * (frequencyHz[last] - frequencyHz[last - 1]);
        if (!ranges.isEmpty()
                && !ranges.stopsNear(frequencyHz[last], toleranceHz)
                && !(Math.abs(stopHz - frequencyHz[last]) <= toleranceHz)) {
            throw in.failure("found the last row at " + Words.mhz(frequencyHz[last])
                    + ", expected it at the end of a scan range: the trace is cut short");
        }
    }
}
