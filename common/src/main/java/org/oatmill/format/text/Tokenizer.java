package org.oatmill.format.text;

import java.io.IOException;
import java.util.List;
import org.oatmill.text.Internal;

/**
 * Walks through the lines of a file. Empty rows, the separators with which spreadsheets pad a row, a {@code sep=} line
 * and Markdown code fences are passed over. A reader says which lines it has taken as rows: see {@link RowAccount}.
 */
@Internal
public final class Tokenizer extends LineFields {
    /** How many rows of an instrument show how it ends its numbers. */
    public static final int ROWS_OF_EVIDENCE = 3;

    private static final int EXAMINED_BYTES = 400;

    private final Limits limits;
    private final RowAccount account = new RowAccount();
    private int start;
    /** The length of the line before, unless that was a row. */
    private int idleBytes;

    private boolean givenUp;
    private boolean unquoteLines;
    private boolean again;
    private boolean ended;

    private CutNumberCheck endings = new CutNumberCheck(ROWS_OF_EVIDENCE);

    public Tokenizer(Lines lines, Limits limits) {
        super(lines);
        this.limits = limits;
    }

    /** Sets the separator: a character, or {@link Cells#BLANKS}. */
    public void separator(char value) {
        separator = value;
    }

    /** Sets whether {@link #unquoteLine()} applies to every line. */
    public void unquoteLines(boolean value) {
        unquoteLines = value;
    }

    public char separator() {
        return separator;
    }

    public Limits limits() {
        return limits;
    }

    public Lines lines() {
        return lines;
    }

    public long line() {
        return lines.number();
    }

    /** A failure that quotes the current line. */
    public ReadFailure unexpected(String expected) {
        return ended ? endsBefore(expected) : failure("found " + ReadFailure.quote(text()) + ", expected " + expected);
    }

    /** A failure for a file that stops early. */
    public ReadFailure endsBefore(String expected) {
        return failure("found the end of the file, expected " + expected);
    }

    /** Moves to the next line that holds anything. */
    public boolean nextLine() throws IOException {
        if (!again && start < end && !account.isSettled(line())) {
            leaveLine();
        }
        end = start;
        while (again || advance()) {
            bytes = lines.buffer();
            start = lines.start();
            position = start;
            end = withoutPadding(bytes, start, lines.end());
            while (separator == '|' && end > start && bytes[end - 1] == '|') {
                end = withoutPadding(bytes, start, end - 1);
            }
            if (unquoteLines) {
                unquoteLine();
            }
            boolean empty = start >= end || isDecoration(bytes, start, end);
            if (!again && account.runsOn(idleBytes, empty)) {
                givenUp = true;
                end = start;
                throw RowAccount.runningOn(line());
            }
            again = false;
            idleBytes = lines.end() - lines.start();
            if (!empty) {
                return true;
            }
            end = start;
        }
        position = start;
        end = start;
        ended = true;
        return false;
    }

    /** A stream that has failed is not asked again. */
    private boolean advance() throws IOException {
        try {
            return !givenUp && lines.next();
        } catch (IOException e) {
            givenUp = true;
            throw e;
        }
    }

    private void leaveLine() {
        int p = start;
        // Between blanks, "!" and "%" start the comments of Touchstone and MATLAB.
        String before = separator == Cells.BLANKS ? "\",;|([*" : "\",;|([*!%";
        while (p < end && (isBlank(bytes[p]) || before.indexOf(bytes[p]) >= 0)) {
            p++;
        }
        if (p < end && (bytes[p] < 0 || "0123456789+-.".indexOf(bytes[p]) >= 0)) {
            account.leave(line(), CodePages.decode(bytes, start, Math.min(end, start + EXAMINED_BYTES)), separator);
        }
    }

    /** Declares that the current line was read as a row. */
    public void takeRow() {
        takeRow(line());
    }

    /** The same for a reader that has looked ahead of that line. */
    public void takeRow(long line) {
        account.takeRow(line);
        idleBytes = 0;
    }

    /** Declares that a line is no row that would be lost: a marker, say, or one that was named as left out. */
    public void accountFor(long line) {
        account.accountFor(line);
    }

    /** Reads to the end of the file, and fails if any line looked like a row and was not taken or accounted for. */
    public void expectEveryRowRead() throws IOException {
        boolean more = true;
        while (more) {
            more = nextLine();
        }
        account.close();
    }

    /** Moves to the next line if it starts with a number; any other line stays to be read. */
    public boolean nextRow() throws IOException {
        boolean more = nextLine();
        again = more && !atValue();
        return more && !again;
    }

    /** Passes over the current line if it is a row, and those that follow, for a reader that names what they hold. */
    public void skipRows() throws IOException {
        do {
            takeRow();
        } while (nextRow());
    }

    public void skipLines(int count) throws IOException {
        for (int i = 0; i < count; i++) {
            nextLine();
        }
    }

    /** Moves to the next line, which must be this word. */
    public void expectLine(String word) throws IOException {
        if (!nextLine() || !Cells.key(text()).equals(Cells.key(word))) {
            throw unexpected(word);
        }
    }

    /** Makes {@link #nextLine()} give the current line once more. */
    public void pushBack() {
        again = true;
    }

    /** Where a line ends without its trailing blanks, separators and empty quoted fields. */
    static int withoutPadding(byte[] bytes, int from, int to) {
        int p = to;
        while (p > from) {
            int last = p - 1;
            if (bytes[last] == '"') {
                do {
                    last--;
                } while (last >= from && isBlank(bytes[last]));
                if (last < from || bytes[last] != '"' || (last > from && !isPadding(bytes[last - 1]))) {
                    break;
                }
            } else if (!isPadding(bytes[last])) {
                break;
            }
            p = last;
        }
        return p;
    }

    private static boolean isPadding(byte b) {
        return isBlank(b) || b == ',' || b == ';';
    }

    static boolean isDecoration(byte[] bytes, int from, int to) {
        if (bytes[from] == '`') {
            return to - from >= 3 && bytes[from + 1] == '`' && bytes[from + 2] == '`';
        }
        int p = bytes[from] == '"' ? from + 1 : from;
        return to - p >= 4
                && to - p <= 6
                && bytes[p + 3] == '='
                && CodePages.decode(bytes, p, p + 3).equalsIgnoreCase("sep");
    }

    /** Whether separators followed the last field of the line. */
    public boolean isPadded() {
        return separator != Cells.BLANKS && lines.count(end, lines.end(), separator) > 0;
    }

    /** The first byte of the next field, or 0 at the end of the line. */
    public char peek() {
        for (int p = position; p < end; p++) {
            if (!isBlank(bytes[p]) && bytes[p] != '"') {
                return (char) (bytes[p] & 0xFF);
            }
        }
        return 0;
    }

    /** Whether the next field starts as a number does. */
    public boolean atNumber() {
        char c = peek();
        if (c > '~') {
            c = (Cells.trim(Cells.plain(CodePages.decode(bytes, position, end)).replace('"', ' ')) + ' ').charAt(0);
        }
        return (c >= '0' && c <= '9') || c == '-' || c == '+' || c == '.';
    }

    /** Whether the line starts with a number or with a word for a missing one. */
    public boolean atValue() {
        if (atNumber()) {
            return true;
        }
        String first = Cells.at(Cells.words(text()), 0);
        return !first.isEmpty() && Numbers.parse(first) != null;
    }

    /** Whether the line starts with two numbers, as no title does. */
    public boolean atRow() {
        List<String> cells = atNumber() ? cells() : List.of();
        return cells.size() > 1 && cells.stream().limit(2).noneMatch(cell -> Double.isNaN(Numbers.orNaN(cell)));
    }

    /** Ends the line before the first occurrence of a character. */
    public void dropComment(char mark) {
        if (lines.count(position, end, mark) > 0) {
            int p = position;
            while (bytes[p] != mark) {
                p++;
            }
            end = withoutPadding(bytes, position, p);
        }
    }

    /** Drops the quotes from a line that a spreadsheet has taken for a single field. */
    public void unquoteLine() {
        if (end > start && bytes[start] == '"' && bytes[end - 1] == '"' && lines.count(start, end, '"') == 2) {
            position = ++start;
            end = withoutPadding(bytes, start, end - 1);
        }
    }

    /** The whole line, trimmed. */
    public String text() {
        return Cells.trim(untrimmedText());
    }

    /** The whole line, with the tabs that may stand for empty fields at its start. */
    public String untrimmedText() {
        return CodePages.decode(bytes, start, end);
    }

    /** All the fields of the line. */
    public List<String> cells() {
        return Cells.split(untrimmedText(), separator);
    }

    /** Reads the rest of a line that has no line end, and fails if its last number seems cut. */
    public void checkLastNumber() {
        CutNumberCheck inRow = new CutNumberCheck(1);
        for (number(); hasField(); number()) {
            inRow.add(tailLength());
        }
        if (tailLength() >= 0 && inRow.isCut(tailLength())) {
            throw failure(CutNumberCheck.CUT_SHORT);
        }
    }

    /** Starts a block of rows whose numbers are written alike. */
    public void beginRows() {
        marksSeen = 0;
        endings = new CutNumberCheck(ROWS_OF_EVIDENCE);
    }

    /** Checks a row whose last number was just read for a cut end, and for marks that may group thousands. */
    public void endRow() {
        if (marksSeen == (POINT | COMMA)) {
            throw failure(
                    "found both decimal points and decimal commas, expected one kind and no thousands separators");
        }
        if (!lines.terminated() && end == lines.end() && tailLength() >= 0 && endings.isCut(tailLength())) {
            throw failure(CutNumberCheck.CUT_SHORT);
        }
        endings.add(tailLength());
        takeRow();
    }
}
