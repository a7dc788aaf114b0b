package org.oatmill.format.trace;

import java.io.IOException;
import java.util.List;
import org.oatmill.format.text.FileHead;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.format.text.Tokenizer;
import org.oatmill.text.Internal;

/** Reads one format, or one family of formats. A reader keeps no state; {@code Readers} lists them all. */
@Internal
public interface FormatReader {
    /** The ids of its formats. A file gets the first unless {@link TraceCollector#format} says otherwise. */
    List<String> formats();

    /** Overridden with a higher number whenever a change makes this reader give another result for some file. */
    default int revision() {
        return 1;
    }

    /** Whether a file that starts like this is in the format, be it whole or damaged. */
    boolean recognises(FileHead head);

    /**
     * Reads the file from its first line.
     *
     * @throws ReadFailure when the file is to be rejected or skipped
     */
    void read(FileHead head, Tokenizer in, TraceCollector out) throws IOException;
}
