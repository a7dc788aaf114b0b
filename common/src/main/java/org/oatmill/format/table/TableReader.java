package org.oatmill.format.table;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.oatmill.format.text.FileHead;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.format.text.Tokenizer;
import org.oatmill.format.trace.FormatReader;
import org.oatmill.format.trace.HeaderSettings;
import org.oatmill.format.trace.TraceCollector;
import org.oatmill.text.Internal;

/** Tables of no known make: certificates, correction tables and the exports of other programs. */
@Internal
public final class TableReader implements FormatReader {
    public static final String TABLE = "table";
    static final String CORRECTIONS = "correction_table";

    /** Documents and configuration may quote a table without being one. */
    private static final Pattern DOCUMENT = Pattern.compile(".*\\.(?:md|markdown|ya?ml)", Pattern.DOTALL);

    @Override
    public List<String> formats() {
        return List.of(TABLE, CORRECTIONS);
    }

    @Override
    public boolean recognises(FileHead head) {
        return true;
    }

    @Override
    public void read(FileHead head, Tokenizer in, TraceCollector out) throws IOException {
        if (DOCUMENT.matcher(head.name()).matches()) {
            throw ReadFailure.skip("a Markdown or YAML document, not a measurement");
        }
        in.separator(head.separator());
        TableFinder file = new TableFinder(in, new HeaderSettings(), out);
        try {
            List<Series> series = file.read();
            boolean corrections = head.hasKey("header") || head.hasKey("amplitudecorrection") || file.hasUnitLines();
            out.format(corrections || series.stream().anyMatch(Series::isCorrection) ? CORRECTIONS : TABLE);
            file.addTraces(series);
        } catch (ReadFailure failure) {
            if (file.isOverFrequency() || failure.isSkip() || failure.isOverLimit()) {
                throw failure;
            }
            throw ReadFailure.skip("no column is headed as frequency, and the numbers form no table over frequency ("
                    + failure.located() + ")");
        }
    }
}
