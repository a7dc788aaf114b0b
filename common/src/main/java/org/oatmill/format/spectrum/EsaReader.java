package org.oatmill.format.spectrum;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.FileHead;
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

/** The trace files of Agilent ESA analysers: a stamp, settings, a row of trace names and a row of units. */
@Internal
public final class EsaReader implements FormatReader {
    private static final Pattern STAMP = Pattern.compile("\\d[^,;]{5,24}:\\d\\d(?: ?[ap]m)?[,;\\t]\\s*[a-z]:\\\\.*");

    @Override
    public List<String> formats() {
        return List.of("keysight_esa_csv");
    }

    @Override
    public boolean recognises(FileHead head) {
        int title = head.find("title"::equals);
        return STAMP.matcher(head.line(Math.max(title - 1, 0))).matches()
                || (head.mentions("numpoints")
                        && (head.mentions("hz")
                                || (title > 0 && head.key(title + 1).equals("model"))));
    }

    @Override
    public void read(FileHead head, Tokenizer in, TraceCollector out) throws IOException {
        in.separator(head.delimiter());
        HeaderSettings settings = new HeaderSettings();
        List<String> names = List.of();
        List<String> previous = List.of();
        while (in.nextLine()) {
            List<String> cells = in.cells();
            String first = Cells.at(cells, 0);
            if (Cells.key(first).equals("title")
                    && !previous.isEmpty()
                    && previous.get(0).indexOf(':') > 0) {
                settings.time(WrittenTime.parse(previous.get(0), DateOrder.MDY));
            } else if (first.isEmpty()) {
                names = cells.subList(Math.min(1, cells.size()), cells.size());
            } else if (!names.isEmpty() && !in.atNumber()) {
                readRows(in, settings, names, cells, out);
                return;
            } else if (in.atRow()) {
                throw in.unexpected("a row of trace names and a row of units before the numbers");
            }
            settings.put(cells);
            previous = cells;
        }
        throw in.endsBefore("a row of trace names, a row of units and the numbers");
    }

    private static void readRows(
            Tokenizer in, HeaderSettings settings, List<String> names, List<String> units, TraceCollector out)
            throws IOException {
        double hertzPerUnit = Units.hertzPer(units.get(0));
        Announcement.requireFrequencyAxis(settings);
        if (Double.isNaN(hertzPerUnit)) {
            throw in.unexpected("a row of units that starts with Hz");
        }
        settings.count(in, "numpoints");
        RowBlock rows = new RowBlock(in, names.size(), hertzPerUnit).readToEnd();

        for (int i = 0; i < rows.width(); i++) {
            String unit = Units.stated(Cells.at(units, i + 1));
            out.addLevels(TraceCollector.numbered(names.get(i)), unit, settings, rows.frequencyHz(), rows.column(i));
        }
    }
}
