package org.oatmill.format.text;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.oatmill.text.Internal;

/** The name and the first lines of a text file, by which readers recognise their format. Empty rows do not count. */
@Internal
public final class FileHead {
    /** How far down a format's first line may stand, below a title that somebody added. */
    public static final int TOP_LINES = 12;

    private static final int HEADER_LINES = 300;
    private static final int ROWS_AFTER_A_HEADER = 12;
    private static final int LINE_BYTES = 400;
    private static final int VOTING_ROWS = 20;
    private static final String SEPARATORS = ";\t, |";
    private static final String NUMBERS = "[-+.\\d]++(?: ++(?!\\d{3}(?: |$))[-+.\\d]++)++";
    /** Blanks part the columns, and a bar the tables. Three digits after a blank may be a group of thousands. */
    private static final Pattern TABLES_SIDE_BY_SIDE =
            Pattern.compile(" *+" + NUMBERS + "(?: ++\\| ++" + NUMBERS + ")++ *+");

    private static final Pattern NUMBERS_AND_BLANKS = Pattern.compile("(?:[+-]?\\d++(?:[.,]\\d++)?[^\\s,]*+ ++)"
            + "(?:[^\\s,\\d]++ ++)?[+-]?\\d++(?:[.,]\\d++)?[^\\s,]*+(?: .*+)?");

    private final String name;
    private final byte[] bytes;
    private final List<String> lines = new ArrayList<>();
    private final List<String> keys = new ArrayList<>();
    private final Set<String> headerKeys = new HashSet<>();
    private int position;
    private char declaredSeparator;
    private char separator;
    private boolean rowsAreQuoted;

    public FileHead(String name, byte[] bytes) {
        this.name = name.toLowerCase(Locale.ROOT);
        this.bytes = bytes;
    }

    /** The file's name in lower case. */
    public String name() {
        return name;
    }

    public boolean has(int index) {
        while (lines.size() <= index && position < bytes.length) {
            int from = position;
            int to = from;
            while (to < bytes.length && bytes[to] != '\n' && bytes[to] != '\r') {
                to++;
            }
            position = to + 1;
            add(from == 0 && to >= 3 && bytes[0] == (byte) 0xEF && bytes[1] == (byte) 0xBB ? 3 : from, to);
        }
        return index < lines.size();
    }

    private void add(int from, int to) {
        int end = Tokenizer.withoutPadding(bytes, from, to);
        if (end > from) {
            String line = CodePages.decode(bytes, from, Math.min(to, from + LINE_BYTES));
            int equals = line.indexOf('=');
            if (!Tokenizer.isDecoration(bytes, from, end)) {
                lines.add(line);
            } else if (equals > 0 && equals + 1 < line.length() && ";\t,|".indexOf(line.charAt(equals + 1)) >= 0) {
                declaredSeparator = line.charAt(equals + 1);
            }
        }
    }

    /** A line without its quotes, trimmed and in lower case; empty past the head. */
    public String line(int index) {
        return has(index) ? Cells.trim(lines.get(index).replace("\"", "")).toLowerCase(Locale.ROOT) : "";
    }

    /** The fields of a line. */
    public List<String> cells(int index) {
        return has(index) ? Cells.split(rowsAreQuoted() ? unwrapped(index) : lines.get(index), separator()) : List.of();
    }

    /** The {@linkplain Cells#key key} of a line's first field. */
    public String key(int index) {
        while (keys.size() <= index && has(keys.size())) {
            String line = lines.get(keys.size());
            keys.add(Cells.key(line.substring(0, firstSeparator(line))));
        }
        return index < keys.size() ? keys.get(index) : "";
    }

    private static int firstSeparator(String line) {
        int p = 0;
        while (p < line.length() && ";\t,|".indexOf(line.charAt(p)) < 0) {
            p++;
        }
        return p;
    }

    /** The character after a line's first field, for a format whose first line shows its separator. */
    public char separatorOf(int index) {
        String line = lines.get(index);
        int p = firstSeparator(line);
        return p < line.length() ? line.charAt(p) : delimiter();
    }

    /** The first of the top lines whose key passes the test, or -1. */
    public int find(Predicate<String> test) {
        for (int i = 0; i < TOP_LINES && has(i); i++) {
            if (test.test(key(i))) {
                return i;
            }
        }
        return -1;
    }

    /** Whether one of the top lines has this key. */
    public boolean hasKey(String key) {
        return find(key::equals) >= 0;
    }

    /** Whether a line above the rows of numbers has this key. */
    public boolean mentions(String key) {
        if (headerKeys.isEmpty()) {
            int numeric = 0;
            for (int i = 0; i < HEADER_LINES && numeric < ROWS_AFTER_A_HEADER && has(i); i++) {
                numeric = isNumeric(i) ? numeric + 1 : 0;
                headerKeys.add(key(i));
            }
        }
        return headerKeys.contains(key);
    }

    /** The first line from the given one that does not start with one of the comment marks. */
    public int afterComments(int from, String marks) {
        int index = from;
        while (has(index) && marks.indexOf(firstCharacter(lines.get(index))) >= 0) {
            index++;
        }
        return index;
    }

    /** Whether a line starts as a number does. */
    public boolean isNumeric(int index) {
        return has(index) && "0123456789+-.".indexOf(firstCharacter(lines.get(index))) >= 0;
    }

    private static char firstCharacter(String line) {
        for (int i = 0; i < line.length(); i++) {
            if (line.charAt(i) > ' ' && "\",;|".indexOf(line.charAt(i)) < 0) {
                return line.charAt(i);
            }
        }
        return ' ';
    }

    /** The separator of most rows of numbers, else of most lines. One that is declared holds if any of them has it. */
    public char separator() {
        if (separator == 0) {
            boolean hasRows = false;
            for (int i = 0; !hasRows && has(i); i++) {
                hasRows = isNumeric(i) && vote(unwrapped(i)) != 0;
            }
            int[] votes = new int[SEPARATORS.length()];
            int voters = 0;
            int wrapped = 0;
            boolean declaredSeen = false;
            for (int i = 0; (!hasRows || voters < VOTING_ROWS) && has(i); i++) {
                String line = hasRows && !isNumeric(i) ? "" : unwrapped(i);
                int vote = SEPARATORS.indexOf(vote(line));
                declaredSeen |= declaredSeparator != 0 && line.indexOf(declaredSeparator) >= 0;
                if (vote >= 0) {
                    votes[vote]++;
                    voters++;
                    wrapped += lines.get(i).startsWith("\"") && !line.startsWith("\"") ? 1 : 0;
                }
            }
            int best = 0;
            for (int i = 1; i < votes.length; i++) {
                best = votes[i] > votes[best] ? i : best;
            }
            separator = declaredSeen ? declaredSeparator : SEPARATORS.charAt(best);
            rowsAreQuoted = 2 * wrapped > voters;
        }
        return separator;
    }

    /** Whether each row is one quoted field, as after a spreadsheet has missed the separator. */
    public boolean rowsAreQuoted() {
        separator();
        return rowsAreQuoted;
    }

    /** A line without its padding, and without quotes that enclose all of it. */
    private String unwrapped(int index) {
        String line = StringUtils.stripEnd(lines.get(index), ",; \t");
        boolean enclosed = line.startsWith("\"") && line.indexOf('"', 1) == line.length() - 1;
        return enclosed ? line.substring(1, line.length() - 1) : line;
    }

    /** The separator of a format that never separates by blanks. */
    public char delimiter() {
        return separator() == Cells.BLANKS ? ',' : separator();
    }

    public void declareSeparator(char value) {
        declaredSeparator = value;
    }

    /** The separator that one row of numbers shows. */
    public static char separatorIn(String row) {
        char vote = vote(row);
        return vote == 0 ? ',' : vote;
    }

    /** Semicolons, pipes and tabs outrank commas, which may be decimal marks. */
    private static char vote(String line) {
        if (line.indexOf('|') > 0 && TABLES_SIDE_BY_SIDE.matcher(line).matches()) {
            return Cells.BLANKS;
        }
        boolean quoted = false;
        boolean tab = false;
        boolean comma = false;
        boolean blank = false;
        char previous = ',';
        for (int i = 0; i < line.length() && (quoted || line.charAt(i) != '!' || i == 0); i++) {
            char c = line.charAt(i);
            quoted ^= c == '"';
            if (!quoted) {
                if (c == ';' || c == '|') {
                    return c;
                }
                tab |= c == '\t' && previous != ',' && i + 1 < line.length();
                comma |= c == ',';
                blank |= c > ' ' && previous != ',' && (line.charAt(i - 1) == ' ' || line.charAt(i - 1) == '\u00A0');
            }
            previous = c == ' ' ? previous : c;
        }
        if (tab) {
            return '\t';
        }
        if (comma && !(blank && NUMBERS_AND_BLANKS.matcher(line.strip()).matches())) {
            return ',';
        }
        return blank ? Cells.BLANKS : 0;
    }
}
