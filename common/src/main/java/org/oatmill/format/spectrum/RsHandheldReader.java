package org.oatmill.format.spectrum;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.oatmill.format.table.Series;
import org.oatmill.format.table.TableFinder;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.FileHead;
import org.oatmill.format.text.Heading;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.format.text.Tokenizer;
import org.oatmill.format.trace.FormatReader;
import org.oatmill.format.trace.HeaderSettings;
import org.oatmill.format.trace.TraceCollector;
import org.oatmill.text.DateOrder;
import org.oatmill.text.Internal;

/** The CSV files of Rohde &amp; Schwarz handheld analysers. A second trace and its settings stand to the right. */
@Internal
public final class RsHandheldReader implements FormatReader {
    private static final int MOST_TRACES = 8;

    @Override
    public List<String> formats() {
        return List.of("rs_handheld_csv");
    }

    @Override
    public boolean recognises(FileHead head) {
        int name = head.find("name"::equals);
        return (name >= 0 && (Cells.key(head.line(name)).startsWith("namesweep") || head.mentions("instrumentmode")))
                || head.mentions("primarytransducer");
    }

    @Override
    public void read(FileHead head, Tokenizer in, TraceCollector out) throws IOException {
        in.separator(head.delimiter());
        List<HeaderSettings> traces = readSettings(in);
        List<Series> all = new TableFinder(in, new HeaderSettings(), out).readAnnounced();
        for (int i = 0; i < all.size(); i++) {
            Series series = all.get(i);
            HeaderSettings settings = traces.get(i * traces.size() / all.size()).copy();
            if (Cells.key(series.name()).startsWith("minimum")) {
                // The lower edge of an auto-peak trace.
                settings.put("tracedetector", "Min Peak");
            }
            settings.readTime(DateOrder.UNKNOWN);

            out.addLevels(series.name(), series.unit(), settings, series.frequencies(), series.values());
        }
    }

    /** Reads up to the headings. */
    private static List<HeaderSettings> readSettings(Tokenizer in) throws IOException {
        List<HeaderSettings> traces = new ArrayList<>(List.of(new HeaderSettings()));
        while (in.nextLine()) {
            List<String> cells = in.cells();
            String first = Cells.at(cells, 0);
            if (first.indexOf('[') > 0 && Cells.at(cells, 1).indexOf('[') > 0) {
                if (!Heading.parse(first).hasFrequencyUnit()) {
                    throw ReadFailure.otherAxis(first);
                }
                in.pushBack();
                return traces;
            }
            if (in.atRow()) {
                throw in.unexpected("headings such as \"Freq. [Hz];Magnitude [dBm]\" before the rows");
            }
            int trace = 0;
            for (int i = 0; i < cells.size() && trace < MOST_TRACES && !first.isEmpty(); i++) {
                if (cells.get(i).equals(first) && i != 1) {
                    if (trace == traces.size()) {
                        traces.add(new HeaderSettings());
                    }
                    traces.get(trace++).put(cells.subList(i, Math.min(i + 3, cells.size())));
                }
            }
        }
        throw in.endsBefore("headings such as \"Freq. [Hz];Magnitude [dBm]\" and their rows");
    }
}
