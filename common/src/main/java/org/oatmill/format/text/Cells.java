package org.oatmill.format.text;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.oatmill.text.Internal;

/** The fields of a line of text, such as a header line. Rows of numbers go through {@link Tokenizer} instead. */
@Internal
public final class Cells {
    /** The separator that stands for any run of blanks. */
    public static final char BLANKS = ' ';

    private static final Pattern BETWEEN_WORDS = Pattern.compile("[\";]|(?<!\\d),|,(?!\\d)");

    private Cells() {}

    /**
     * The trimmed fields, without their quotes and without empty ones at the end. Past {@link Limits#MAX_TRACES}
     * fields, the rest of the line is one field.
     */
    public static List<String> split(String line, char separator) {
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean hasQuotes = false;
        boolean quoted = false;
        for (int i = 0; i <= line.length(); i++) {
            char c = i < line.length() ? line.charAt(i) : separator;
            boolean separates = separator == BLANKS ? isBlank(c) : c == separator;
            if (i == line.length() || (separates && !quoted && cells.size() < Limits.MAX_TRACES)) {
                if (separator != BLANKS || !cell.isEmpty()) {
                    cells.add(trim(cell.toString()));
                }
                cell.setLength(0);
                hasQuotes = false;
            } else if (quoted && line.startsWith("\"\"", i)) {
                cell.append(line.charAt(i++));
            } else if (c == '"' && (hasQuotes || cell.isEmpty())) {
                hasQuotes = true;
                quoted = !quoted;
            } else if (!cell.isEmpty() || !isBlank(c)) {
                cell.append(c);
            }
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    /** The words of a line in lower case, whatever a spreadsheet has put between them. A decimal comma stays. */
    public static List<String> words(String line) {
        return split(BETWEEN_WORDS.matcher(line).replaceAll(" ").toLowerCase(Locale.ROOT), BLANKS);
    }

    /** A field, or the empty string past the last one. */
    public static String at(List<String> cells, int index) {
        return index < cells.size() ? cells.get(index) : "";
    }

    /** Drops blanks of every kind, and zero bytes, from both ends. */
    public static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isBlank(text.charAt(from))) {
            from++;
        }
        while (to > from && isBlank(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isBlank(char c) {
        return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
    }

    /** Text with full-width letters, no-break spaces and typographic minus signs in their plain forms. */
    public static String plain(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > '~') {
                return Normalizer.normalize(text, Normalizer.Form.NFKC)
                        .replace('−', '-')
                        .replace('–', '-')
                        .replace('∕', '/');
            }
        }
        return text;
    }

    /** A name as it is compared: its letters and digits in lower case. "Y Axis Units:" is "yaxisunits". */
    public static String key(String text) {
        StringBuilder key = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            if (Character.isLetterOrDigit(text.charAt(i))) {
                key.append(Character.toLowerCase(text.charAt(i)));
            }
        }
        return key.toString();
    }
}
