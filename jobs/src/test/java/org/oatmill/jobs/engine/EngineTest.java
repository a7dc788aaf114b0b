package org.oatmill.jobs.engine;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class EngineTest {
    private static final CountDownLatch ENDED = new CountDownLatch(1);

    @Test
    void aJobEndsWithTheCauseWhenAThreadBesideItRunsOutOfMemory() {
        try (Engine engine = new Engine("local[1]", new PrintWriter(Writer.nullWriter()))) {
            assertThatThrownBy(() -> engine.map(List.of(1), item -> {
                        new Thread(() -> {
                                    throw new OutOfMemoryError("simulated");
                                })
                                .start();
                        return ENDED.await(1, TimeUnit.MINUTES);
                    }))
                    .hasRootCauseInstanceOf(OutOfMemoryError.class);
            ENDED.countDown();
        }
    }
}
