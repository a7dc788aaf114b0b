package org.oatmill.jobs.survey.draft;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.oatmill.sweep.Polarization;
import org.oatmill.text.DateOrder;
import org.oatmill.text.Internal;
import org.oatmill.text.WrittenTime;

/** Guesses a pattern from a path, by putting captures in the place of what looks like a date, a height and so on. */
@Internal
public final class PathShape {
    /** A word for the sweep with the cables joined. */
    static final String DIRECT = "[uv]?dire[ck]t|through|thru";

    /** Such as the years, months and days into which a monitor sorts its files. */
    private static final Pattern NUMBERED_FOLDER = Pattern.compile("(?<![^/])\\d[-_. \\d]*+(?=/)");

    private static final Pattern DATE =
            Pattern.compile("(?<!\\d)(\\d{4}([-_.])\\d{2}\\2\\d{2}|\\d{2}([-_.])\\d{2}\\3\\d{4}|\\d{8})(?!\\d)");
    private static final Pattern WORD = Pattern.compile("(?<![\\p{L}{])[\\p{L}\\p{M}]+(?![\\p{L}\\p{M}_]*})");
    private static final String METRES = "\\d{1,2}(?:[.,p]\\d{1,3})?";

    private PathShape() {}

    public static String of(String path) {
        int dot = path.lastIndexOf('.') > path.lastIndexOf('/') ? path.lastIndexOf('.') : path.length();
        String extension = path.substring(dot).replaceAll("[{}*]+", "*");
        String shape = DATE.matcher(path.substring(0, dot).replaceAll("[{}*]+", "*"))
                .replaceAll(date -> isDate(date.group()) ? "{date}" : Matcher.quoteReplacement(date.group()))
                .replaceFirst("(?<=\\{date}[-_ T])([01]\\d|2[0-3])([-_.:]?[0-5]\\d){1,2}(?!\\d)", "{time}")
                .replaceFirst("(?i)(?<!\\p{L})(rx[-_ ]?)" + METRES + "(?!\\d)", "$1{rx_height_m}")
                .replaceFirst("(?i)(?<!\\p{L})(tx[-_ ]?)" + METRES + "(?!\\d)", "$1{tx_height_m}");
        if (!shape.contains("{tx_height_m}")) {
            // Three metres and more is a distance.
            shape = shape.replaceFirst("(?<![\\d.,])[0-2]([.,p]\\d{1,2})?(?= ?m(?!\\p{L}))", "{tx_height_m}");
        }
        shape = WORD.matcher(shape).replaceAll(word -> Matcher.quoteReplacement(capture(word.group())));
        // Without a date, such folders may be all that keeps campaigns apart.
        boolean ofCampaign = !shape.contains("{date}")
                && (shape.contains("{polarization}") || words(shape).stream().anyMatch(word -> word.matches(DIRECT)));
        return (ofCampaign ? shape : NUMBERED_FOLDER.matcher(shape).replaceAll("*")) + extension;
    }

    private static boolean isDate(String text) {
        WrittenTime time = WrittenTime.parse(text, DateOrder.UNKNOWN);
        return time.date() != null || time.ambiguous();
    }

    private static String capture(String word) {
        if (Polarization.parse(word).isPresent()) {
            return "{polarization}";
        }
        return word.matches("(?i)cent(re|er)|front|rear|back|left|right") ? "{position}" : word;
    }

    /** The same with the numbers in the file's name left open, for series such as TRACE001, TRACE002. */
    public static String withoutNumbers(String shape) {
        int name = shape.lastIndexOf('/') + 1;
        return shape.substring(0, name)
                + shape.substring(name).replaceAll("\\d+(?=.*\\.)", "*").replaceAll("\\*+", "*");
    }

    /** The first date in a path, else the first day of the first year in it. */
    public static Optional<String> startDate(String path) {
        return DATE.matcher(path)
                .results()
                .map(date -> WrittenTime.parse(date.group(), DateOrder.UNKNOWN).date())
                .filter(Objects::nonNull)
                .map(Object::toString)
                .findFirst()
                .or(() -> Pattern.compile("(?<!\\d)(19[89]|20[0-4])\\d(?!\\d)")
                        .matcher(path)
                        .results()
                        .map(year -> year.group() + "-01-01")
                        .findFirst());
    }

    /** The words of a shape that are no captures, in lower case, without the extension. */
    static Set<String> words(String shape) {
        return Arrays.stream(shape.replaceAll("\\{\\w+}|(\\.[a-zA-Z]\\w{1,3})?(\\.(gz|xz|bz2))+$|\\.\\w+$", " ")
                        .toLowerCase(Locale.ROOT)
                        .split("[^\\p{L}\\p{M}]+", -1))
                .filter(word -> word.length() > 2)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }
}
