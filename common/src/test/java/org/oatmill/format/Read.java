package org.oatmill.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.oatmill.sweep.Sweep;
import org.oatmill.sweep.SweepSettings;

/** One call of {@link Formats#read}, with the sweeps that it gave. */
record Read(ReadResult result, List<Sweep> sweeps) {
    static Read of(String name, byte[] bytes, ReadLimits limits) {
        List<Sweep> sweeps = new ArrayList<>();
        return new Read(Formats.read(name, new ByteArrayInputStream(bytes), limits, sweeps::add), sweeps);
    }

    static Read of(String name, byte[] bytes) {
        return of(name, bytes, ReadLimits.DEFAULT);
    }

    static Read of(String name, String text) {
        return of(name, text.getBytes(StandardCharsets.UTF_8));
    }

    static Read of(String text) {
        return of("file", text);
    }

    /** Asserts that the file was read without loss. */
    Read whole(String format) {
        assertThat(result).isEqualTo(ReadResult.ingested(format, List.of()));
        return this;
    }

    void rejected(String format, long line, String... words) {
        assertThat(result.state()).as("%s", result).isEqualTo(FileState.REJECTED);
        assertThat(result.format()).isEqualTo(format);
        assertThat(result.line()).as("%s", result).isEqualTo(line);
        assertThat(result.reason()).contains(words);
        assertThat(sweeps).isEmpty();
    }

    void skipped(String... words) {
        assertThat(result.state()).as("%s", result).isEqualTo(FileState.SKIPPED);
        assertThat(result.reason()).contains(words);
        assertThat(sweeps).isEmpty();
    }

    /** The reader's remarks on the file. */
    String note() {
        assertThat(sweeps).as("%s", result).isNotEmpty();
        return sweeps.get(0).settings().getOrDefault(SweepSettings.NOTE, "");
    }

    List<String> names() {
        return sweeps.stream().map(Sweep::trace).toList();
    }

    Sweep only() {
        assertThat(sweeps).as("%s", result).hasSize(1);
        return sweeps.get(0);
    }

    Sweep trace(String name) {
        assertThat(names()).as("%s", result).contains(name);
        return sweeps.get(names().indexOf(name));
    }

    /** Everything about the sweeps as text, for comparing two reads. */
    List<String> contents() {
        return sweeps.stream()
                .map(sweep -> Arrays.deepToString(new Object[] {
                    sweep.trace(),
                    sweep.unit(),
                    sweep.frequencyUnitStated(),
                    sweep.frequencyHz(),
                    sweep.level(),
                    sweep.phaseDeg(),
                    sweep.time(),
                    sweep.detector(),
                    sweep.bandwidthHz(),
                    sweep.pointBandwidthHz(),
                    sweep.instrument(),
                    sweep.transducer(),
                    sweep.settings()
                }))
                .toList();
    }
}
