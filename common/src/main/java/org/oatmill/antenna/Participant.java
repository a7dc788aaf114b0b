package org.oatmill.antenna;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.oatmill.archive.ArchiveFile;
import org.oatmill.archive.SweepSet;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Refusal;
import org.oatmill.yaml.Setting;

/** One entry of a comparison's participants. */
interface Participant extends Serializable {
    /** The key through which its files are used. */
    String ROLE = "participants";

    /** What it brings, with the hashes of the files that this rests on, by path. */
    record Entry(ResultCurve curve, Map<String, String> inputs) {
        List<String> paths() {
            return List.copyOf(inputs.keySet());
        }
    }

    Setting settings();

    default String name() {
        return settings().get("name").text();
    }

    /** Where its values come from, in words. */
    String source();

    Map<String, ArchiveFile> files();

    /** Whether data that may be its own was left out for its date. */
    default boolean hasLaterData() {
        return false;
    }

    /** A {@link Refusal} says why there are no values. Flaws that leave it some are handed on. */
    Entry read(ComparedQuantity quantity, SweepSet sweeps, Consumer<Flaw> flaws);
}
