package org.oatmill.emission;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oatmill.testing.Judged;
import org.oatmill.testing.Lab;

/** Only product tests can use a zero-span trace. Elsewhere it must not be taken for a sweep or a table. */
class ZeroSpanElsewhereTest {
    private static final String TRACE = """
            Type;simulated;
            Center Freq;50000000;Hz
            Span;0;Hz
            x-Unit;s;
            y-Unit;dBuV;
            TRACE 1:
            Values;3;
            0.0;50.00;
            0.1;57.00;
            0.2;50.00;
            """;

    @Test
    void aCampaignRefusesIt(@TempDir Path folder) {
        Lab lab = Lab.in(folder).campaign(Lab.DAY, 0).write(Lab.DAY + "/H.csv", TRACE);
        Judged.of(lab).is("incomplete", "H.csv: found a zero-span trace, expected levels over frequency");
    }

    @Test
    void itIsNoCertificate(@TempDir Path folder) {
        Lab lab = Lab.in(folder).campaign(Lab.DAY, 0).write("cal/tx.csv", TRACE.replace("dBuV", "dB/m"));
        Judged.of(lab).is("incomplete", "tx.csv: found a zero-span trace");
    }
}
