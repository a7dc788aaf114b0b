package org.oatmill.format.spectrum;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.oatmill.format.text.FileHead;
import org.oatmill.format.text.Tokenizer;
import org.oatmill.format.trace.FormatReader;
import org.oatmill.format.trace.TraceCollector;
import org.oatmill.text.Internal;

/** The ASCII trace export of Rohde &amp; Schwarz analysers and receivers, and the logs that share its header. */
@Internal
public final class RsTraceReader implements FormatReader {
    static final String TRACES = "rs_dat";
    static final String LOG = "rs_sft";

    private static final Set<String> HEADER_KEYS =
            Set.of("version", "date", "mode", "start", "centerfreq", "xunit", "yunit", "rbw", "values");

    @Override
    public List<String> formats() {
        return List.of(TRACES, LOG);
    }

    @Override
    public boolean recognises(FileHead head) {
        int type = head.find("type"::equals);
        if (type < 0) {
            // The first line may be damaged or gone; no other format has both of these keys.
            return head.mentions("yunit") && head.mentions("values");
        }
        boolean cutAtOnce = type == 0 && !head.has(2) && head.separatorOf(0) == ';';
        return cutAtOnce
                || head.mentions("values")
                || (head.find(HEADER_KEYS::contains) > type
                        && (head.hasKey("mode") || (head.separatorOf(type) == ';' && head.hasKey("version"))));
    }

    @Override
    public void read(FileHead head, Tokenizer in, TraceCollector out) throws IOException {
        int type = head.find("type"::equals);
        in.separator(type < 0 ? head.delimiter() : head.separatorOf(type));
        in.skipLines(type);
        new RsTraceFile(in, out).read();
    }
}
