package org.oatmill.emission.product;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oatmill.finding.Code;

/** Lists of final results after a prescan that is over the limit of 30 dBuV/m at 48 MHz in H, and at 96 MHz in V. */
class ResultListTest {
    private static final String HEADINGS = "Frequency (MHz),Reading (dBuV),Corrected"
            + " (dBuV/m),Limit (dBuV/m),Margin (dB)," + "Detector,Height (cm),Azimuth (deg),Pol,RBW (kHz),Corr. (dB)\n";

    @TempDir
    Path folder;

    private Bench bench;

    @BeforeEach
    void prescan() {
        bench = Bench.in(folder).sweep("H", Bench.PEAK, 48, 33).sweep("V", Bench.PEAK, 96, 34);
        bench.edit("measurements:\n", """
                measurements:
                  - name: finals
                    kind: emission
                    files: "products/{date}_{test}/list.csv"
                    limit: cispr32-b-10m
                    distance_m: 10
                """);
    }

    /** Each row is a frequency, a level, a detector, a height, an azimuth and a polarization. */
    private Bench.Result judge(String... rows) {
        String lines = Stream.of(rows)
                .map(row -> row.replaceFirst("^(\\w+),(\\w+),", "$1,15,$2,30,0,") + ",120,12\n")
                .collect(Collectors.joining());
        bench.lab().write(Bench.FOLDER + "list.csv", HEADINGS + lines);
        return bench.judge();
    }

    @Test
    void finalsUnderTheLimitPass() {
        judge("96,28,QP,110,270,V", "48,27,QP,250,180,H")
                .is("pass")
                .has("level", 28)
                .has("azimuth_deg", 270)
                .has("rx_height_m", 1.1);
    }

    @Test
    void oneOverTheLimitFails() {
        judge("96,28,QP,110,270,V", "48,27,QP,250,180,H", "48,31,Quasi-Peak,100,90,hor")
                .is("fail")
                .has("level", 31);
    }

    @Test
    void aFinalCountsOnlyWithItsOwnPolarizationAndDetector() {
        judge("96,28,QP,110,270,H", "48,27,QP,250,180,H").is("incomplete", Code.FINAL_NEEDED);
        judge("96,28,AV,110,270,V", "48,27,QP,250,180,H").is("incomplete", Code.FINAL_NEEDED);
    }

    @Test
    void aFinalCountsOnlyWhereThePrescanWasHighest() {
        bench.edit(
                "    maximized_over: [azimuth, height]\n",
                "    maximized_over: [height]\n    azimuth_deg:" + " 180\n    required_coverage: [band]\n");
        bench.edit("list.csv\"\n", "list.csv\"\n    required_coverage: [band]\n");

        judge("96,28,QP,110,170,V", "48,27,QP,250,180,H").is("pass");
        judge("96,28,QP,110,270,V", "48,27,QP,250,180,H").is("incomplete", Code.FINAL_NEEDED);
    }

    @Test
    void theHeadingOfAColumnNamesAllItsTraces() {
        bench.edit("list.csv\"\n", "list.csv\"\n    trace: Corrected\n");

        judge("96,28,QP,110,270,V", "48,31,QP,250,180,H").is("fail");
    }
}
