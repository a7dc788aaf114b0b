package org.oatmill.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Flaw;

/** Simulated lines at 3 m. */
class FallAlongLineTest {
    private static final double[] METRES = {3, 3.02, 3.1, 3.18, 3.3, 3.4};
    private final Random random = new Random(1);

    private Effect effect(int points, double stepHz, double noiseDb, DoubleBinaryOperator levelDb) {
        double[] hz =
                IntStream.range(0, points).mapToDouble(i -> 1e9 + i * stepHz).toArray();
        List<double[]> levels = Arrays.stream(METRES)
                .mapToObj(m -> Arrays.stream(hz)
                        .map(f -> levelDb.applyAsDouble(f, m) + noiseDb * random.nextGaussian())
                        .toArray())
                .toList();
        double[] dueDb = Arrays.stream(METRES).map(m -> 20 * Math.log10(m / 3)).toArray();
        return FallAlongLine.check(hz, levels, dueDb, false).map(Flaw::effect).orElse(Effect.REMARK);
    }

    @ParameterizedTest
    @CsvSource({"-72, 0, 0.5", "-95, 0, 0.03", "-1, 0, 0.03", "43, 20, 0.4"})
    void aLevelThatDoesNotFallVoids(double levelDb, double risePerDecadeDb, double noiseDb) {
        assertThat(effect(101, 50e6, noiseDb, (f, m) -> levelDb + f / 350e6 + risePerDecadeDb * Math.log10(m)))
                .isEqualTo(Effect.VOIDS);
    }

    @Test
    void aFewFrequenciesOnlyLimit() {
        assertThat(effect(5, 50e6, 0.1, (f, m) -> -72)).isEqualTo(Effect.LIMITS);
    }

    @Test
    void freeSpaceShowsItsSignal() {
        assertThat(effect(101, 50e6, 0.4, (f, m) -> -20 * Math.log10(f * m))).isEqualTo(Effect.REMARK);
    }

    /** A direct ray and that of an image anywhere within 8 m, for a site VSWR of up to 10 dB. */
    @Test
    void noStandingWaveVoids() {
        for (int trial = 0; trial < 5000; trial++) {
            double echo = 0.52 * random.nextDouble();
            double alongM = 16 * random.nextDouble() - 8;
            double asideM = trial % 2 == 0 ? 0 : 8 * random.nextDouble();
            double phase = 2 * Math.PI * random.nextDouble();
            int points = new int[] {1, 3, 11, 21, 41, 101, 341}[random.nextInt(7)];
            double stepHz = random.nextBoolean() ? 50e6 : 10e6;
            Effect effect = effect(points, stepHz, 0.5 * random.nextDouble(), (f, m) -> {
                double pathM = Math.hypot(m - alongM, asideM) + Math.abs(alongM) + 0.3;
                double turn = phase + 2 * Math.PI * f * (pathM - m) / 3e8;
                return 10 * Math.log10(1 + echo * echo + 2 * echo * Math.cos(turn)) - 20 * Math.log10(m);
            });
            assertThat(effect).as("trial %d", trial).isNotEqualTo(Effect.VOIDS);
        }
    }
}
