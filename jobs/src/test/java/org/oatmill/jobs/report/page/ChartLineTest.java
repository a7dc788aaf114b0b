package org.oatmill.jobs.report.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChartLineTest {
    private static final double[] MHZ =
            IntStream.range(0, 10_000).mapToDouble(i -> 30 + 0.097 * i).toArray();

    @Test
    void thinningTwiceKeepsAPeakAndADipOfOnePoint() {
        Random random = new Random(7);
        for (int trial = 0; trial < 20; trial++) {
            double[] y = random.doubles(MHZ.length, -1, 1).toArray();
            int peak = random.nextInt(MHZ.length - 1);
            y[peak] = 5;
            y[peak + 1] = -6;

            ChartLine thin = ChartLine.of(MHZ, y).thinned(600).thinned(40);

            assertThat(thin.x())
                    .hasSizeLessThanOrEqualTo(82)
                    .isSorted()
                    .startsWith(30)
                    .endsWith(MHZ[9999]);
            assertThat(thin.y()[Arrays.binarySearch(thin.x(), MHZ[peak])]).isEqualTo(5);
            assertThat(thin.y()[Arrays.binarySearch(thin.x(), MHZ[peak + 1])]).isEqualTo(-6);
        }
    }

    @Test
    void aLargerExcludedValueHidesNeitherAFailureNorAGap() {
        double[] y = new double[MHZ.length];
        List<String> status = new ArrayList<>(Collections.nCopies(MHZ.length, "pass"));
        y[9000] = 9;
        status.set(9000, "excluded");
        y[9001] = 4.5;
        status.set(9001, "fail");
        status.set(9002, "undecided");
        y[9003] = Double.NaN;

        ChartLine thin = ChartLine.of(MHZ, y, status).thinned(10);

        assertThat(thin.y()).containsSequence(9, 4.5, 0, Double.NaN);
        assertThat(thin.letters()).contains("xfu");
    }

    @Test
    void theLineBreaksAtAGapButNotAtTheCustomarySteps() {
        double[] customary = {30, 35, 40, 45, 50, 60, 70, 80, 90, 100, 120, 140, 160, 180, 200, 250, 300, 400, 500};
        assertThat(ChartLine.of(customary, customary).brokenAtGaps().y()).containsExactly(customary);

        double[] holed = {30, 31, 32, 80, 81};
        assertThat(ChartLine.of(holed, holed).brokenAtGaps().y()).containsExactly(30, 31, 32, Double.NaN, 80, 81);
    }
}
