package org.oatmill.format.network;

import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.FileHead;
import org.oatmill.format.text.Heading;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.format.text.Tokenizer;
import org.oatmill.format.trace.FormatReader;
import org.oatmill.format.trace.HeaderComments;
import org.oatmill.format.trace.HeaderSettings;
import org.oatmill.format.trace.RowBlock;
import org.oatmill.format.trace.TraceCollector;
import org.oatmill.text.Internal;

/** The CSV files of Keysight PNA network analysers: comments, then a block from BEGIN to END for each channel. */
@Internal
public final class PnaReader implements FormatReader {
    static final String FORMAT = "keysight_vna_csv";

    private static final Pattern BEGIN = Pattern.compile("beginch\\d++data");
    private static final Pattern HEADING = Pattern.compile("(?i)(.*?)(?: (?:log ?mag|phase))?\\s*+\\(([^()]*+)\\)");

    @Override
    public List<String> formats() {
        return List.of(FORMAT);
    }

    @Override
    public boolean recognises(FileHead head) {
        return head.find(key -> key.startsWith("csva01") || BEGIN.matcher(key).matches()) >= 0
                || BEGIN.matcher(head.key(head.afterComments(0, "!"))).matches();
    }

    @Override
    public void read(FileHead head, Tokenizer in, TraceCollector out) throws IOException {
        in.separator(head.delimiter());
        HeaderSettings settings = new HeaderSettings();
        HeaderComments comments = new HeaderComments(settings);
        int blocks = 0;
        while (in.nextLine()) {
            if (in.peek() == '!') {
                comments.add(in.text().replaceFirst("!", ""));
            } else if (Cells.key(in.text()).startsWith("begin")) {
                readBlock(in, settings, out);
                blocks++;
            } else if (blocks > 0 || in.atRow()) {
                throw in.unexpected("BEGIN");
            }
        }
        if (blocks == 0) {
            throw in.endsBefore("a block from BEGIN to END");
        }
    }

    private static void readBlock(Tokenizer in, HeaderSettings settings, TraceCollector out) throws IOException {
        if (!in.nextLine() || in.atNumber()) {
            throw in.unexpected("headings such as Freq(Hz),S21(DB)");
        }
        List<String> cells = in.cells();
        Heading axis = Heading.parse(Cells.at(cells, 0));
        List<ParameterColumn> columns =
                cells.stream().skip(1).map(PnaReader::column).toList();
        if (axis.hasFrequencyUnit()) {
            RowBlock rows = new RowBlock(in, columns.size(), axis.hertzPerUnit()).readBlock();
            in.expectLine("END");
            ParameterColumn.addTraces(columns, rows, settings, out);
        } else {
            in.skipRows();
            in.expectLine("END");
            out.passOver(ReadFailure.otherAxis(Cells.at(cells, 0)));
        }
    }

    private static ParameterColumn column(String heading) {
        Matcher parts = HEADING.matcher(heading.length() > Heading.LONGEST ? "" : heading);
        return parts.matches() ? ParameterColumn.of(parts.group(1), parts.group(2)) : ParameterColumn.of(heading, "");
    }
}
