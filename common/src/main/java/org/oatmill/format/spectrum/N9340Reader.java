package org.oatmill.format.spectrum;

import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.FileHead;
import org.oatmill.format.text.Heading;
import org.oatmill.format.text.Tokenizer;
import org.oatmill.format.text.Units;
import org.oatmill.format.trace.Announcement;
import org.oatmill.format.trace.FormatReader;
import org.oatmill.format.trace.HeaderSettings;
import org.oatmill.format.trace.RowBlock;
import org.oatmill.format.trace.TraceCollector;
import org.oatmill.text.Internal;

/** The trace files of the Agilent N9340B and its kin, with several settings to a line and a NUL after each field. */
@Internal
public final class N9340Reader implements FormatReader {
    static final String FORMAT = "keysight_n93xx_csv";

    private static final Pattern UNIT = Pattern.compile("(?i)trace data:?\\s*+(?:\\(unit:(.*)\\))?");
    private static final Pattern HEADING = Pattern.compile("([^(]*+)(?:\\((.*)\\))?");

    @Override
    public List<String> formats() {
        return List.of(FORMAT);
    }

    @Override
    public boolean recognises(FileHead head) {
        return head.hasKey("systemparameter")
                || (head.hasKey("file") && head.line(head.find("file"::equals)).contains("n934"));
    }

    @Override
    public void read(FileHead head, Tokenizer in, TraceCollector out) throws IOException {
        in.separator(head.delimiter());
        HeaderSettings settings = new HeaderSettings();
        while (in.nextLine()) {
            List<String> cells = in.cells();
            Matcher unit = UNIT.matcher(Cells.at(cells, 0));
            if (unit.matches()) {
                readRows(in, settings, Units.stated(unit.group(1) == null ? "" : unit.group(1)), out);
                return;
            }
            for (int i = 0; i + 1 < cells.size(); i++) {
                settings.put(cells.get(i), cells.get(i + 1));
            }
        }
        throw in.endsBefore("Trace Data and its rows");
    }

    private static void readRows(Tokenizer in, HeaderSettings settings, String unit, TraceCollector out)
            throws IOException {
        Announcement.requireFrequencyAxis(settings);
        List<String> headings = in.nextLine() ? in.cells() : List.of();
        Heading axis = Heading.parse(Cells.at(headings, 0));
        if (!axis.hasFrequencyUnit()) {
            throw in.unexpected("headings such as Frequency(Hz),Trace1");
        }
        RowBlock rows = new RowBlock(in, headings.size() - 1, axis.hertzPerUnit()).readToEnd();

        for (int i = 0; i < rows.width(); i++) {
            Matcher heading = HEADING.matcher(headings.get(i + 1));
            boolean parted = heading.matches();
            settings.put("tracemode", parted && heading.group(2) != null ? heading.group(2) : "");
            if (!Cells.key(settings.text("tracemode")).equals("blank")) {
                String name = TraceCollector.numbered(parted ? heading.group(1) : headings.get(i + 1));
                out.addLevels(name, unit, settings, rows.frequencyHz(), rows.column(i));
            }
        }
    }
}
