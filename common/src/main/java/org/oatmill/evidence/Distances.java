package org.oatmill.evidence;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.oatmill.archive.Match;
import org.oatmill.archive.Measurement;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.text.Words;

/** Whether antennas can have stood where a rule and a file's name put them. */
final class Distances {
    /** Above any test site's mast. Centimetres that are read as metres lie far beyond it. */
    private static final double HIGHEST_M = 20;

    private static final double FARTHEST_M = 100;
    /** Metres that are read as centimetres lie under this. Zero stands for a length that does not matter. */
    private static final double SHORTEST_M = 0.05;

    private Distances() {}

    static Optional<Flaw> of(Match file) {
        if (!file.role().equals(Measurement.FILES)) {
            return Optional.empty();
        }
        return Stream.of(
                        check("transmit height", HIGHEST_M, file.number("tx_height_m", 0)),
                        check("receive height", HIGHEST_M, file.number("rx_height_m", 0)),
                        check(
                                "receive height",
                                HIGHEST_M,
                                file.measurement().settings().get("rx_scan_m").numbers()),
                        check("distance", FARTHEST_M, file.number("distance_m", 0)))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private static Optional<Flaw> check(String what, double greatestM, double... lengthsM) {
        return Arrays.stream(lengthsM)
                .filter(lengthM -> lengthM > greatestM || (lengthM != 0 && lengthM < SHORTEST_M))
                .mapToObj(lengthM -> Code.IMPOSSIBLE_GEOMETRY.flaw("found a " + what + " of " + Words.number(lengthM)
                        + " m, expected " + Words.number(SHORTEST_M) + " to " + Words.number(greatestM) + " m"))
                .findFirst();
    }
}
