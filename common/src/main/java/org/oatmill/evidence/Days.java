package org.oatmill.evidence;

import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.oatmill.archive.Match;
import org.oatmill.archive.Measurement;
import org.oatmill.archive.PathDate;
import org.oatmill.archive.Site;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Flaw;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.WrittenTime;

/** Whether a sweep is of the day for which it is taken. */
final class Days {
    /** Cables and generators change, so a reference serves no reading that lies further from its campaign. */
    private static final int REFERENCE_DAYS = 7;
    /** A folder may be named for the day on which a campaign was closed, but not for a later month. */
    private static final int NAMING_DAYS = 31;
    /** A clock that has lost its battery starts at a round year up to this one. */
    private static final int LAST_RESET_YEAR = 2000;

    private Days() {}

    /** An old file in a new folder would renew a validation. A date that the rule states is the user's correction. */
    static Optional<Flaw> ofHeader(Match file, Site site) {
        Optional<LocalDate> named = file.date().filter(day -> file.role().equals(Measurement.FILES));
        boolean stated = file.measurement().settings().get("date").isPresent();
        return written(file, site)
                .filter(own -> named.filter(own.plusDays(NAMING_DAYS)::isBefore).isPresent())
                .map(own -> Code.OTHER_DAY
                        .flaw(file.path() + " says that it was measured on " + own + ", but is taken as of "
                                + named.orElseThrow())
                        .in(file.path())
                        .as(stated ? Effect.LIMITS : Effect.VOIDS));
    }

    private static Optional<LocalDate> written(Match file, Site site) {
        return file.file().writtenDay(site.dateOrder()).filter(day -> day.getYear() > LAST_RESET_YEAR);
    }

    static Optional<Flaw> ofReference(Match reference, Match reading, MeasuredFiles files) {
        String sweep = "the " + reference.role() + " sweep " + reference.path();
        // Like is compared with like, since a clock that is wrong is wrong in both files.
        List<Function<Match, Optional<PathDate>>> witnesses = List.of(
                file -> written(file, files.site())
                        .or(() -> file.date().filter(day -> !file.equals(reference)))
                        .map(day -> new PathDate(day, day)),
                file -> file.date().map(day -> new PathDate(day, day)),
                file -> PathDate.in(file.path(), files.site())
                        .filter(any -> written(file, files.site()).isEmpty()));
        Flaw found = null;
        for (Function<Match, Optional<PathDate>> witness : witnesses) {
            PathDate own = witness.apply(reference).orElse(null);
            PathDate served = witness.apply(reading).orElse(null);
            if (own != null && served != null && own.daysFrom(served) > 0) {
                long outsideDays = files.readings().stream()
                        .flatMap(file -> witness.apply(file).stream())
                        .mapToLong(own::daysFrom)
                        .min()
                        .orElse(0);
                Flaw flaw = Code.OTHER_DAY
                        .flaw(sweep + " is of " + own + " and serves readings of " + served)
                        .in(reference.path())
                        .as(
                                outsideDays > REFERENCE_DAYS
                                        ? Effect.VOIDS
                                        : outsideDays > 0 ? Effect.LIMITS : Effect.REMARK);
                found = found == null || flaw.effect().compareTo(found.effect()) < 0 ? flaw : found;
            }
        }
        Set<String> captured = reference.captures().keySet();
        boolean forAll = !captured.contains("campaign")
                && !reading.measurement().isOpen(reference.role(), captured)
                && !reference.isInFolderOf(reading);
        return found == null && forAll && reference.date().isEmpty()
                ? Optional.of(Code.OTHER_DAY
                        .flaw(sweep + " has no date, and serves every campaign of its rule")
                        .in(reference.path())
                        .as(Effect.LIMITS))
                : Optional.ofNullable(found);
    }

    /** Why references cannot be taken for ones that were made just before and just after a reading. */
    static List<Flaw> ofEnclosure(Match reading, List<Match> references, String before, Function<Match, Sweep> trace) {
        List<Flaw> flaws = new ArrayList<>();
        references.stream()
                .filter(one -> one.date().isEmpty() && one.value("campaign").isEmpty() && !one.isInFolderOf(reading))
                .forEach(one -> flaws.add(Code.OTHER_DAY
                        .flaw("nothing shows that " + one.path() + " is of this campaign")
                        .in(one.path())
                        .toDo("Capture {date} or {campaign} in its pattern.")));
        List<Match> first =
                references.stream().filter(one -> one.role().equals(before)).toList();
        List<Match> last =
                references.stream().filter(one -> !first.contains(one)).toList();
        if (first.stream().allMatch(one -> order(one, reading, trace) > 0)
                || (references.size() > 1
                        && (last.isEmpty() ? first : last).stream().allMatch(one -> order(one, reading, trace) < 0))) {
            flaws.add(Code.OTHER_DAY
                    .flaw("by their dates and times the references do not enclose the reading")
                    .in(references.stream().map(Match::path).toList()));
        }
        return flaws;
    }

    /** Negative if the first was measured earlier, positive if later, and zero if the files do not tell. */
    private static int order(Match one, Match other, Function<Match, Sweep> trace) {
        Function<Match, Optional<LocalTime>> time =
                file -> file.timeOf(trace.apply(file)).map(WrittenTime::timeOfDay);
        return one.date()
                .flatMap(day -> other.date().map(day::compareTo))
                .flatMap(byDay -> byDay != 0
                        ? Optional.of(byDay)
                        : time.apply(one).flatMap(own -> time.apply(other).map(own::compareTo)))
                .orElse(0);
    }
}
