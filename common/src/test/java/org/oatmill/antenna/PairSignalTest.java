package org.oatmill.antenna;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Flaw;

class PairSignalTest {
    @ParameterizedTest
    @CsvSource({"2, -30, VOIDS", "2, 5, LIMITS", "0.02, -25, LIMITS", "0.02, -15, REMARK", "0.1, 5, REMARK"})
    void onlyAWeakAndRaggedResultIsAFloor(double noiseDb, double gainDbi, Effect effect) {
        Random random = new Random(1);
        double[] sumDb = IntStream.range(0, 71)
                .mapToDouble(i -> 30 + 3 * Math.sin(i / 5.0) + noiseDb * random.nextGaussian())
                .toArray();
        assertThat(PairSignal.ofNoise(sumDb, gainDbi).map(Flaw::effect).orElse(Effect.REMARK))
                .isEqualTo(effect);
    }

    @Test
    void aPairFarStrongerThanBothOthersLimits() {
        double[] usualDb = {35};
        assertThat(PairSignal.ofThree(new double[] {20}, usualDb, usualDb).map(Flaw::effect))
                .contains(Effect.LIMITS);
        assertThat(PairSignal.ofThree(new double[] {28}, usualDb, usualDb)).isEmpty();
    }
}
