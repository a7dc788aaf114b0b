package org.oatmill.format.text;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.oatmill.text.Internal;

/** Numbers in text, and the ways in which programs write that there is none. */
@Internal
public final class Numbers {
    private static final int LONGEST = 400;
    private static final Pattern PLAIN = Pattern.compile("[+-]?(?:\\d++[.,]?\\d*+|[.,]\\d++)(?:[ed][+-]?\\d++)?");
    /** From C libraries (-1.#J is Microsoft's minus infinity rounded to two places), instruments and spreadsheets. */
    private static final Pattern MISSING = Pattern.compile("[+-]?(?:[qs]?nan(?:\\(\\w*\\))?|inf(?:inity)?|∞"
            + "|1[.,]#[a-z$]*0*(?:e[+-]\\d+)?)|[- —]*+|n/?a|n\\.a\\.|null|none|#[a-z/0]+[!?]?");

    private static final Pattern GAP_OR_COMMA =
            Pattern.compile("[\\s;|\"()\\[\\],<>~≈≤≥=*]++|:\\s++|[:/](?=-?\\d++\\.\\d++\\s*+$)");
    /** A numbered footnote, a telephone number, or a date with words after it. */
    private static final Pattern FOOTNOTE =
            Pattern.compile("\\W*+\\d[)\\]]\\s.*\\p{L}{3}|\\+\\d{1,3}(?:[" + " ()-]++\\d++){2,}\\s*+$"
                    + "|0\\d{2,4} \\d{5,}\\s*+$|[0-3]?\\d (?:0[1-9]|1[0-2]) (?:19|20)\\d\\d \\p{L}{4}");

    private static final Pattern DECIMAL_COMMA = Pattern.compile("(?<![\\d.,])([-+]?\\d++),(\\d++)(?![.,]\\d)");

    private Numbers() {}

    /** Whether a line starts with two numbers, whatever stands between them. */
    public static boolean startsLikeRow(String line, char separator) {
        List<String> words = withoutUnits(line, separator);
        return words.size() > 1
                && !FOOTNOTE.matcher(line).lookingAt()
                && words.stream().limit(2).allMatch(Numbers::isQuantity);
    }

    /** Whether a line holds several numbers and no words but their units. */
    public static boolean isBareRow(String line, char separator) {
        List<String> words = withoutUnits(line, separator);
        return words.size() > 1 && words.stream().allMatch(Numbers::isQuantity);
    }

    /** The start of a line as a "9" for each number and an "a" for each word, whatever stands between them. */
    public static String shape(String line, char separator) {
        return withoutUnits(line, separator).stream()
                .map(word -> isQuantity(word) ? "9" : "a")
                .collect(Collectors.joining());
    }

    private static List<String> withoutUnits(String line, char separator) {
        String start = StringUtils.stripStart(Cells.plain(StringUtils.left(line, LONGEST)), "!% ");
        return GAP_OR_COMMA
                .splitAsStream(
                        separator == ',' ? start : DECIMAL_COMMA.matcher(start).replaceAll("$1.$2"))
                .filter(word -> !word.isEmpty() && !Units.isDecibels(word) && Double.isNaN(Units.hertzPer(word)))
                .toList();
    }

    private static boolean isQuantity(String word) {
        WrittenNumber number = WrittenNumber.parse(word);
        return number != null && !number.isMissing();
    }

    /** The number, with a decimal point or comma; NaN for a missing value; null for anything else. */
    public static @Nullable Double parse(String text) {
        if (text.length() > LONGEST) {
            return null;
        }
        String plain = Cells.trim(Cells.plain(text)).toLowerCase(Locale.ROOT);
        if (PLAIN.matcher(plain).matches()) {
            return Double.valueOf(plain.replace(',', '.').replace('d', 'e'));
        }
        return MISSING.matcher(plain).matches() ? Double.valueOf(Double.NaN) : null;
    }

    /** The number, or NaN for anything else. */
    public static double orNaN(String text) {
        Double value = parse(text);
        return value == null ? Double.NaN : value;
    }

    /** A count that a header announces. */
    public static int count(String text, String what, long line) {
        double value = orNaN(text);
        if (!(value >= 0 && value <= Integer.MAX_VALUE && value == Math.rint(value))) {
            throw ReadFailure.at(line, "found " + ReadFailure.quote(text) + ", expected the number of " + what);
        }
        return (int) value;
    }

    /** How many characters stand from the decimal mark to the end of a number. */
    public static int tailLength(String number) {
        int mark = Math.max(number.lastIndexOf('.'), number.lastIndexOf(','));
        return mark < 0 ? 0 : number.length() - mark;
    }
}
