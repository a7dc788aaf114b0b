package org.oatmill.format.spectrum;

import java.io.IOException;
import java.util.List;
import org.oatmill.format.table.Series;
import org.oatmill.format.table.TableFinder;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.FileHead;
import org.oatmill.format.text.Tokenizer;
import org.oatmill.format.trace.Announcement;
import org.oatmill.format.trace.FormatReader;
import org.oatmill.format.trace.HeaderSettings;
import org.oatmill.format.trace.TraceCollector;
import org.oatmill.text.Internal;

/** The trace files of the Agilent N9320B: settings, then "No.,Frequency,Amplitude" with a unit on every number. */
@Internal
public final class N9320Reader implements FormatReader {
    @Override
    public List<String> formats() {
        return List.of(N9340Reader.FORMAT);
    }

    @Override
    public boolean recognises(FileHead head) {
        int model = head.find("model"::equals);
        return (model >= 0 && head.line(model).contains("n932"))
                || (head.mentions("no") && head.mentions("resolutionbandwidth") && head.mentions("span"));
    }

    @Override
    public void read(FileHead head, Tokenizer in, TraceCollector out) throws IOException {
        in.separator(head.delimiter());
        HeaderSettings settings = new HeaderSettings();
        while (in.nextLine()) {
            List<String> cells = in.cells();
            if (cells.size() > 2 && Cells.key(cells.get(0)).equals("no")) {
                readRows(in, settings, out);
                return;
            }
            settings.put(cells);
        }
        throw in.endsBefore("the headings No.,Frequency,Amplitude and their rows");
    }

    private static void readRows(Tokenizer in, HeaderSettings settings, TraceCollector out) throws IOException {
        Announcement.requireFrequencyAxis(settings);
        settings.count(in, "numpoints", "numberofpoints", "points");
        in.pushBack();
        int number = 1;
        for (Series series : new TableFinder(in, new HeaderSettings(), out).readAnnounced()) {

            out.addLevels("Trace " + number++, series.unit(), settings, series.frequencies(), series.values());
        }
    }
}
