package org.oatmill.format.network;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.FileHead;
import org.oatmill.format.text.Heading;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.format.text.Tokenizer;
import org.oatmill.format.trace.FormatReader;
import org.oatmill.format.trace.HeaderSettings;
import org.oatmill.format.trace.RowBlock;
import org.oatmill.format.trace.TraceCollector;
import org.oatmill.text.Internal;

/** The CSV files of Rohde &amp; Schwarz network analysers, headed like "freq[Hz];db:Trc1_S21;ang:Trc1_S21;". */
@Internal
public final class RsNetworkReader implements FormatReader {
    private static final Pattern HEADINGS = Pattern.compile(
            "(?:freq|time|power|trigger)(?:\\[\\w*\\])?\\s*[;,\\t]\\s*(?:(?:re|db|mag):|(?:trc|mem)\\d).*");
    private static final Pattern HEADING = Pattern.compile("(?:(\\w{2,3}):)?(.*?)(?:\\[([^\\[\\]]*+)\\])?");
    private static final Pattern S_PARAMETER = Pattern.compile("(?i).*_(s[a-z]{0,2}\\d{2,4})");

    @Override
    public List<String> formats() {
        return List.of("rs_vna_csv");
    }

    @Override
    public boolean recognises(FileHead head) {
        return headingsLine(head) >= 0;
    }

    private static int headingsLine(FileHead head) {
        int version = head.find("version100"::equals);
        for (int i = 0;
                head.has(i) && (i < FileHead.TOP_LINES || head.line(i - 1).startsWith("#")) && !head.isNumeric(i);
                i++) {
            boolean afterVersion = version >= 0
                    && head.line(version).startsWith("#")
                    && head.line(i).startsWith("freq[");
            if (afterVersion || HEADINGS.matcher(head.line(i)).matches()) {
                return i;
            }
        }
        return -1;
    }

    @Override
    public void read(FileHead head, Tokenizer in, TraceCollector out) throws IOException {
        int index = headingsLine(head);
        in.separator(head.separatorOf(index));
        in.skipLines(index + 1);
        List<String> cells = in.cells();
        Heading axis = Heading.parse(Cells.at(cells, 0));
        if (!axis.namesFrequency()) {
            throw ReadFailure.otherAxis(Cells.at(cells, 0));
        }
        List<ParameterColumn> labelled =
                cells.stream().skip(1).map(RsNetworkReader::column).toList();
        RowBlock rows =
                new RowBlock(in, labelled.size(), axis.hasFrequencyUnit() ? axis.hertzPerUnit() : 1).readToEnd();
        List<ParameterColumn> plain =
                labelled.stream().map(RsNetworkReader::withoutTraceLabel).toList();
        boolean distinct = plain.stream().distinct().count() == plain.size();
        ParameterColumn.addTraces(distinct ? plain : labelled, rows, new HeaderSettings(), out);
    }

    private static ParameterColumn column(String heading) {
        Matcher parts = HEADING.matcher(heading);
        if (heading.length() > Heading.LONGEST || !parts.matches()) {
            return ParameterColumn.of(heading, "");
        }
        String part = parts.group(1) != null ? parts.group(1) : parts.group(3) != null ? parts.group(3) : "";
        return ParameterColumn.of(parts.group(2), part);
    }

    /** "Trc1_S21" is "S21", as in other formats. */
    private static ParameterColumn withoutTraceLabel(ParameterColumn column) {
        Matcher parameter = S_PARAMETER.matcher(column.name());
        return parameter.matches()
                ? new ParameterColumn("S" + parameter.group(1).substring(1).toLowerCase(Locale.ROOT), column.part())
                : column;
    }
}
