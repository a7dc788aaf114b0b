package org.oatmill.format.network;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.FileHead;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.format.text.Tokenizer;
import org.oatmill.format.trace.FormatReader;
import org.oatmill.format.trace.HeaderSettings;
import org.oatmill.format.trace.RowBlock;
import org.oatmill.format.trace.TraceCollector;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.Internal;

/** The trace files of Keysight ENA network analysers, which name neither the parameter nor the display format. */
@Internal
public final class EnaReader implements FormatReader {
    @Override
    public List<String> formats() {
        return List.of(PnaReader.FORMAT);
    }

    @Override
    public boolean recognises(FileHead head) {
        int channel = head.find(key -> key.startsWith("channel"));
        if (channel >= 0
                && head.line(channel).startsWith("#")
                && head.line(channel + 1).startsWith("# trace")) {
            return true;
        }
        int headings = head.find("frequency"::equals);
        // Other makers use this heading below settings that say what it stands for.
        return headings >= 0
                && !head.mentions("tracedata")
                && !head.mentions("format")
                && head.line(headings).contains("formatted data");
    }

    @Override
    public void read(FileHead head, Tokenizer in, TraceCollector out) throws IOException {
        in.separator(head.delimiter());
        String name = "Trace 1";
        boolean awaitsRows = true;
        while (in.nextLine()) {
            String key = Cells.key(Cells.at(in.cells(), 0));
            if (in.peek() == '#') {
                name = key.startsWith("trace") ? TraceCollector.numbered(key) : name;
                awaitsRows = true;
            } else if (key.equals("frequency")) {
                RowBlock rows = new RowBlock(in, in.cells().size() - 1, 1).readBlock();
                double[] frequencyHz = rows.frequencyHz();
                out.addLevels(name, Sweep.UNSTATED, new HeaderSettings(), frequencyHz, rows.column(0));
                // The second value is zero except in the Smith and polar formats.
                if (rows.width() > 1 && Arrays.stream(rows.column(1)).anyMatch(value -> value != 0)) {
                    out.addLevels(
                            name + " second value", Sweep.UNSTATED, new HeaderSettings(), frequencyHz, rows.column(1));
                }
                awaitsRows = false;
            } else if (key.equals("time") || key.equals("power")) {
                throw ReadFailure.otherAxis(key);
            } else if (!awaitsRows || in.atRow()) {
                throw in.unexpected(awaitsRows ? "the heading Frequency before the rows" : "a row of numbers");
            }
        }
        if (awaitsRows) {
            throw in.endsBefore("the heading Frequency and its rows");
        }
    }
}
