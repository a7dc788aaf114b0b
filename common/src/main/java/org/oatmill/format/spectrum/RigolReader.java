package org.oatmill.format.spectrum;

import java.io.IOException;
import java.util.List;
import org.oatmill.format.table.Series;
import org.oatmill.format.table.TableFinder;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.FileHead;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.format.text.Tokenizer;
import org.oatmill.format.trace.FormatReader;
import org.oatmill.format.trace.HeaderSettings;
import org.oatmill.format.trace.TraceCollector;
import org.oatmill.text.Internal;

/** The CSV files of Rigol DSA analysers: "Trace1", "Freq,,Amp,," and rows with a unit after each number. */
@Internal
public final class RigolReader implements FormatReader {
    @Override
    public List<String> formats() {
        return List.of("rigol_csv");
    }

    @Override
    public boolean recognises(FileHead head) {
        int trace = head.find(key -> key.startsWith("trace") && key.length() == "trace1".length());
        int headings = head.find(key -> key.equals("freq") || key.equals("time"));
        return trace >= 0 && headings > trace && Cells.key(head.line(headings)).matches("(?:(?:freq|time)amp)++");
    }

    @Override
    public void read(FileHead head, Tokenizer in, TraceCollector out) throws IOException {
        if (head.hasKey("time")) {
            throw ReadFailure.zeroSpan();
        }
        in.separator(head.delimiter());
        int number = 1;
        for (Series series : new TableFinder(in, new HeaderSettings(), out).readAnnounced()) {
            String name = TraceCollector.numbered(
                    Cells.key(series.title()).startsWith("trace") ? series.title() : Integer.toString(number));
            out.addLevels(name, series.unit(), new HeaderSettings(), series.frequencies(), series.values());
            number++;
        }
    }
}
