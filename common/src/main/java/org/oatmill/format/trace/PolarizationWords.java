package org.oatmill.format.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.Heading;
import org.oatmill.sweep.Polarization;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.Internal;

/** The polarization that a file's own words name. "V site", "H field" and "Horizontal distance" name none. */
@Internal
public final class PolarizationWords {
    public static final String KEY_WORDS = "(?:(?:antenna|ant|[rt]x)[\\s._]*+)?(?:pol(?:ari[sz]ation|arity)?|편파)";

    private static final Pattern SETTING = Pattern.compile("(?i)\\W*+" + KEY_WORDS + "\\b\\W*+(.*)");
    private static final Pattern GAP = Pattern.compile("[\\s_()\\[\\]:;,/\"=.-]++");
    private static final Pattern SPELT_OUT = Pattern.compile("horizontal|verti[ck]al|pol.+|.+pol|\\P{ASCII}+");
    private static final Pattern POLARIZED = Pattern.compile("pol(?:ari[sz].*)?");
    private static final Pattern GEOMETRY = Pattern.compile(
            "distance|separation|spacing|offset|position|scan|height|axis|scale|plane|range|units?|div.*");
    private static final int MOST_WORDS_OF_A_TITLE = 8;

    private PolarizationWords() {}

    /** Sets "H", "V" or, for a trace that mixes them, "H and V". */
    public static void describe(Sweep.Builder trace, Set<Polarization> named) {
        if (!named.isEmpty()) {
            trace.setting(
                    "polarization",
                    new TreeSet<>(named).stream().map(Enum::name).collect(Collectors.joining(" and ")));
        }
    }

    /** Whether a line is like "Polarization: V". */
    public static boolean isSetting(String line) {
        return line.length() <= Heading.LONGEST && SETTING.matcher(line).matches();
    }

    /** What a setting, or a line that stands alone like a title, names. */
    public static Optional<Polarization> ofLine(String line) {
        if (line.length() > Heading.LONGEST) {
            return Optional.empty();
        }
        Matcher setting = SETTING.matcher(line);
        List<String> words = words(setting.matches() ? setting.group(1) : line);
        boolean plain = setting.matches() || words.size() == 1;
        return words.size() > MOST_WORDS_OF_A_TITLE ? Optional.empty() : only(words, plain ? 0 : words.size());
    }

    /** What a heading names. A letter counts as the last of several words, or if another heading has the other. */
    public static Optional<Polarization> ofHeading(String heading, Set<List<String>> allHeadings) {
        List<String> words = words(heading);
        for (int i = 0; i < words.size(); i++) {
            List<String> twin = new ArrayList<>(words);
            twin.set(i, words.get(i).equals("h") ? "v" : "h");
            if (words.get(i).matches("[hv]") && allHeadings.contains(twin)) {
                return Polarization.parse(words.get(i));
            }
        }
        return only(words, Math.max(1, words.size() - 1));
    }

    public static List<String> words(String text) {
        return GAP.splitAsStream(text.toLowerCase(Locale.ROOT))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** Abbreviations count from the given word on. Words that name both polarizations say nothing. */
    private static Optional<Polarization> only(List<String> words, int abbreviatedFrom) {
        Set<Polarization> named = new TreeSet<>();
        for (int i = 0; i < words.size(); i++) {
            String next = Cells.at(words, i + 1);
            boolean meant = i >= abbreviatedFrom
                    || SPELT_OUT.matcher(words.get(i)).matches()
                    || next.matches("[hv&+]|and|or|und")
                    || (i > 0 && words.get(i - 1).matches("[&+]|and|or|und"))
                    || POLARIZED.matcher(next).matches()
                    || (i > 0 && POLARIZED.matcher(words.get(i - 1)).matches());
            if (meant && !GEOMETRY.matcher(next).matches()) {
                Polarization.parse(words.get(i)).ifPresent(named::add);
            }
        }
        return named.size() == 1 ? named.stream().findFirst() : Optional.empty();
    }
}
