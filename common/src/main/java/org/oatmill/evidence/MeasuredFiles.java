package org.oatmill.evidence;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.oatmill.archive.Match;
import org.oatmill.archive.Site;
import org.oatmill.text.InputException;
import org.oatmill.text.Internal;

/** The files that are judged together, such as those of a campaign or of a product test. */
@Internal
public interface MeasuredFiles {
    Site site();

    /** The files that a {@code files} pattern matched for certain. */
    List<Match> readings();

    /** The files of second patterns, such as direct sweeps, that pair with some reading. */
    List<Match> companions();

    /** Those of one pattern that belong with a reading. */
    List<Match> companions(Match reading, String role);

    /** The days of measurement, in order. */
    default List<LocalDate> days() {
        return readings().stream()
                .flatMap(match -> match.date().stream())
                .distinct()
                .sorted()
                .toList();
    }

    /** The day on which a file was measured: its own, or else the only one. An {@link InputException} refuses it. */
    default LocalDate dayOf(Match match) {
        return match.date()
                .or(() -> Optional.of(days()).filter(days -> days.size() == 1).map(days -> days.get(0)))
                .orElseThrow(() -> new InputException(match.whyUndated()));
    }
}
