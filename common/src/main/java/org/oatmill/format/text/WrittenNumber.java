package org.oatmill.format.text;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.oatmill.text.Internal;

/**
 * A number as people type it: perhaps with its unit glued on, and perhaps with its thousands grouped.
 *
 * @param value NaN for a missing value; where the mark is doubtful, the value that it has as a decimal mark
 * @param unit as written; empty if there is none
 * @param decimalMark the point or comma that the spelling shows or suggests to be the decimal mark, or 0
 * @param doubtful whether the mark could as well group thousands, as in "1,000"
 */
@Internal
public record WrittenNumber(double value, String unit, char decimalMark, boolean doubtful) {
    public static final WrittenNumber MISSING = new WrittenNumber(Double.NaN, "", '\0', false);

    private static final int LONGEST = 100;
    private static final Pattern GROUPED = Pattern.compile(
            "([+-]?[1-9]\\d{0,2}(?<group>[.,' ])\\d{3}(?:\\k<group>\\d{3})*+)((?!\\k<group>)[.,]\\d*+)?(?![\\d.,])");
    private static final Pattern PLAIN = Pattern.compile("[+-]?(?:\\d++[.,]?\\d*+|[.,]\\d++)(?:[eE][+-]?\\d++)?");

    /** The quantity, or null for text that is none. */
    public static @Nullable WrittenNumber parse(String written) {
        if (written.isEmpty()) {
            return MISSING;
        }
        WrittenNumber bare = bare(written);
        if (bare != null) {
            return bare;
        }
        String text = Cells.trim(Cells.plain(written.startsWith("±") ? written.substring(1) : written));
        if (text.length() > LONGEST) {
            return null;
        }
        Matcher plain = PLAIN.matcher(text);
        WrittenNumber quantity = plain.lookingAt() ? read(text, plain.group()) : null;
        return quantity == null && Numbers.parse(text) != null && Double.isNaN(Numbers.orNaN(text))
                ? MISSING
                : quantity;
    }

    /** Reads the usual cell, of a sign, digits and at most one mark, without a regular expression. */
    private static @Nullable WrittenNumber bare(String text) {
        int first = text.charAt(0) == '-' ? 1 : 0;
        int mark = -1;
        for (int i = first; i < text.length(); i++) {
            char c = text.charAt(i);
            if ((c == '.' || c == ',') && mark < 0 && i > first) {
                mark = i;
            } else if (c < '0' || c > '9') {
                return null;
            }
        }
        if (text.length() == first || text.length() > LONGEST) {
            return null;
        }
        boolean doubtful = mark > 0 && mark - first <= 3 && text.charAt(first) != '0' && text.length() - mark == 4;
        return new WrittenNumber(
                NumberInput.parseDouble(text.replace(',', '.'), true),
                "",
                mark < 0 ? '\0' : text.charAt(mark),
                doubtful);
    }

    private static @Nullable WrittenNumber read(String text, String plain) {
        Matcher grouped = GROUPED.matcher(text);
        boolean mayGroup = grouped.lookingAt();
        String number = plain;
        int length = plain.length();
        char mark = plain.indexOf('.') >= 0 ? '.' : plain.indexOf(',') >= 0 ? ',' : '\0';
        if (mayGroup && grouped.end() > length) {
            String group = grouped.group("group");
            String fraction = grouped.group(3) == null ? "" : grouped.group(3);
            number = grouped.group(1).replace(group, "") + fraction;
            length = grouped.end();
            mark = !fraction.isEmpty() ? fraction.charAt(0) : mark == '.' ? ',' : mark == ',' ? '.' : '\0';
        }
        String unit = Cells.trim(text.substring(length));
        return unit.isEmpty() || isUnit(unit)
                ? new WrittenNumber(
                        NumberInput.parseDouble(number.replace(',', '.'), true),
                        unit,
                        mark,
                        mayGroup && grouped.end() == plain.length())
                : null;
    }

    static boolean isUnit(String text) {
        return !Double.isNaN(Units.hertzPer(text)) || Units.level(text) != null;
    }

    public boolean isMissing() {
        return Double.isNaN(value);
    }
}
