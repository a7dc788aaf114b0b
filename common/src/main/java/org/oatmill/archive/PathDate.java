package org.oatmill.archive;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.regex.Pattern;
import org.oatmill.text.Internal;

/** The day, or else the year, that a path shows without any pattern to read it by. */
@Internal
public record PathDate(LocalDate first, LocalDate last) {
    private static final Pattern DAY =
            Pattern.compile("(?<!\\d)((?:19|20)\\d\\d)([-_.]?)(0[1-9]|1[0-2])\\2(0[1-9]|[12]\\d|3[01])(?!\\d)");
    /** Not a frequency, and not part of a longer number or of a serial number. */
    private static final Pattern YEAR = Pattern.compile("(?i)(?<!\\d|\\d-|sn.?)(199\\d|20\\d\\d)(?!\\d|.?[kmg]?hz)");

    /** When a file of a site was measured, as far as its own header or else its path tells. */
    public static Optional<PathDate> of(ArchiveFile file, Site site) {
        return file.writtenDay(site.dateOrder())
                .map(day -> new PathDate(day, day))
                .or(() -> in(file.path(), site));
    }

    /** What a path below a site's folder shows. */
    public static Optional<PathDate> in(String path, Site site) {
        String name = path.substring(site.folder().length());
        return DAY.matcher(name)
                .results()
                .map(day -> LocalDate.of(Integer.parseInt(day.group(1)), Integer.parseInt(day.group(3)), 1)
                        .plusDays(Integer.parseInt(day.group(4)) - 1L))
                .map(day -> new PathDate(day, day))
                .findFirst()
                .or(() -> YEAR.matcher(name)
                        .results()
                        .map(year -> LocalDate.of(Integer.parseInt(year.group(1)), 1, 1))
                        .map(first -> new PathDate(first, first.plusYears(1).minusDays(1)))
                        .findFirst());
    }

    /** The fewest days that can lie between the two. */
    public long daysFrom(PathDate other) {
        return Math.max(
                0, Math.max(ChronoUnit.DAYS.between(last, other.first), ChronoUnit.DAYS.between(other.last, first)));
    }

    @Override
    public String toString() {
        return first.equals(last) ? first.toString() : String.valueOf(first.getYear());
    }
}
