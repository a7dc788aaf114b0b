package org.oatmill.format.text;

import com.fasterxml.jackson.core.io.NumberInput;

/**
 * Walks through the fields of the current line. Plain numbers are parsed where they lie, with no allocation; quoted,
 * missing and oddly spelt ones take a slower way. A comma is a decimal mark wherever it does not separate fields.
 */
abstract class LineFields {
    static final int POINT = 1;
    static final int COMMA = 2;

    private static final int DIGITS_IN_A_LONG = 18;

    public final Lines lines;
    public char separator = ',';
    byte[] bytes;
    public int position;
    int end;
    /** The decimal marks of the numbers read so far: {@link #POINT}, {@link #COMMA} or both. */
    int marksSeen;

    private final char[] scratch = new char[64];
    private int tailLength;

    LineFields(Lines lines) {
        this.lines = lines;
        this.bytes = lines.buffer();
    }

    /** A failure at the current line. */
    public final ReadFailure failure(String reason) {
        return ReadFailure.at(Math.max(lines.number(), 1), reason);
    }

    static boolean isBlank(byte b) {
        return (b & 0xFF) <= ' ';
    }

    public final boolean hasField() {
        return position < end;
    }

    public final int position() {
        return position;
    }

    /** Goes back to an earlier {@link #position()} in the same line. */
    public final void position(int value) {
        position = value;
    }

    /** The count of the fields not yet read. */
    public final int remainingFields() {
        if (separator != Cells.BLANKS && lines.count(position, end, '"') == 0) {
            return hasField() ? lines.count(position, end, separator) + 1 : 0;
        }
        int from = position;
        int count = 0;
        for (; hasField(); count++) {
            skipField();
        }
        position = from;
        return count;
    }

    /** Passes over a field, and returns where it ends. */
    public final int skipField() {
        int p = skipBlanks(position);
        boolean quoted = false;
        while (p < end && (quoted || !(separator == Cells.BLANKS ? isBlank(bytes[p]) : bytes[p] == separator))) {
            quoted ^= bytes[p++] == '"';
        }
        position = Math.min(p + 1, end);
        return p;
    }

    private int skipBlanks(int from) {
        int p = from;
        while (p < end && isBlank(bytes[p]) && (bytes[p] != '\t' || separator != '\t')) {
            p++;
        }
        return p;
    }

    /** The next field as text. */
    public final String field() {
        int from = position;
        String text = Cells.trim(CodePages.decode(bytes, from, skipField()));
        return text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")
                ? Cells.trim(text.substring(1, text.length() - 1))
                : text;
    }

    /** The next field as a number; NaN where it is empty or marks a missing value. */
    public final double number() {
        byte[] b = bytes;
        int from = b[position] == ' ' ? position + 1 : position;
        if (b[from] <= ' ' || from >= end) {
            from = skipBlanks(position);
        }
        int first = b[from] == '-' || b[from] == '+' ? from + 1 : from;
        int p = first;
        long significand = 0;
        for (char digit; (digit = (char) (b[p] - '0')) < 10; p++) {
            significand = significand * 10 + digit;
        }
        int mark = p;
        int decimals = 0;
        if ((b[p] == '.' || (b[p] == ',' && separator != ',')) && p < end) {
            p++;
            for (; isEightDigits(Lines.word(b, p)); p += 8) {
                significand = significand * 100_000_000 + digitsValue(Lines.word(b, p) - 0x3030303030303030L);
            }
            for (char digit; (digit = (char) (b[p] - '0')) < 10; p++) {
                significand = significand * 10 + digit;
            }
            decimals = p - mark - 1;
        }
        int digits = mark - first + decimals;
        if ((b[p] != separator && p != end) || digits == 0 || digits > 15) {
            return finishNumber(from, mark, p, significand, digits);
        }
        position = Math.min(p + 1, end);
        note(mark, p);
        double value = DecimalConversion.scale(significand, -decimals);
        return b[from] == '-' ? -value : value;
    }

    /** Adds the rest of the line's numbers to a list. */
    public final void numbers(DoubleList list) {
        while (hasField()) {
            shortDecimals(list);
            if (hasField()) {
                list.add(number());
            }
        }
    }

    /**
     * Reads on for as long as the fields are like -12.345: one word of memory holds the digits and the point, and gives
     * their value without a loop. Most of a large archive is such numbers.
     */
    private void shortDecimals(DoubleList list) {
        byte[] b = bytes;
        int last = end;
        char between = separator;
        // Such a field takes three bytes and a separator.
        double[] values = list.withRoomFor((last - position) / 4 + 1);
        int count = list.size();
        int tail = 0;
        int p = position;
        while (p < last) {
            int sign = b[p] == ' ' ? p + 1 : p;
            int negative = b[sign] == '-' ? 1 : 0;
            int first = sign + negative;
            long word = Lines.word(b, first) ^ 0x3030303030303030L;
            long others = ((word + 0x7676767676767676L) | word) & 0x8080808080808080L;
            int point = Long.numberOfTrailingZeros(others) >>> 3;
            int length = Long.numberOfTrailingZeros(others & (others - 1)) >>> 3;
            int after = first + length;
            if (point == 0
                    || length <= point + 1
                    || after > last
                    || b[first + point] != '.'
                    || (b[after] != between && after != last)) {
                break;
            }
            long whole = word & ((1L << (8 * point)) - 1);
            long digits = ((whole << 8) | (word & (-256L << (8 * point)))) << (64 - 8 * length);
            tail = length - point;
            double size = DecimalConversion.shift(digitsValue(digits), tail - 1);
            values[count++] = Double.longBitsToDouble(Double.doubleToRawLongBits(size) | ((long) negative << 63));
            p = after + 1;
        }
        if (tail > 0) {
            list.resize(count);
            position = Math.min(p, last);
            tailLength = tail;
            marksSeen |= POINT;
        }
    }

    private static boolean isEightDigits(long word) {
        return (((word + 0x4646464646464646L) | (word - 0x3030303030303030L)) & 0x8080808080808080L) == 0;
    }

    /** Adds neighbouring digits, then pairs, then fours. The first digit is the lowest byte. */
    private static long digitsValue(long digits) {
        long pairs = (digits * 10 + (digits >>> 8)) & 0x00FF00FF00FF00FFL;
        long fours = (pairs * 100 + (pairs >>> 16)) & 0x0000FFFF0000FFFFL;
        return (fours * 10_000 + (fours >>> 32)) & 0xFFFFFFFFL;
    }

    /** Goes on after the digits, with an exponent or blanks. */
    private double finishNumber(int from, int mark, int afterDigits, long significand, int digits) {
        byte[] b = bytes;
        int p = afterDigits;
        int exponent = p == mark ? 0 : mark + 1 - p;
        boolean wellFormed = digits > 0;
        if ((b[p] | 0x20) == 'e') {
            int sign = b[++p] == '-' ? -1 : 1;
            int start = b[p] == '-' || b[p] == '+' ? ++p : p;
            int written = 0;
            for (char digit; (digit = (char) (b[p] - '0')) < 10 && p - start < 4; p++) {
                written = written * 10 + digit;
            }
            wellFormed &= p > start;
            exponent += sign * written;
        }
        int after = b[p] == separator ? p : skipBlanks(p);
        boolean delimited = after >= end || b[after] == separator || (separator == Cells.BLANKS && after > p);
        if (!wellFormed || !delimited || p - from > scratch.length) {
            return unusualNumber();
        }
        position = after < end && b[after] == separator ? after + 1 : after;
        note(mark, p);
        double value = digits > DIGITS_IN_A_LONG ? Double.NaN : DecimalConversion.scale(significand, exponent);
        return Double.isNaN(value) ? longNumber(from, p) : b[from] == '-' ? -value : value;
    }

    private void note(int mark, int afterNumber) {
        tailLength = afterNumber - mark;
        if (afterNumber > mark) {
            marksSeen |= bytes[mark] == '.' ? POINT : bytes[mark] == ',' ? COMMA : 0;
        }
    }

    private double longNumber(int from, int to) {
        for (int i = from; i < to; i++) {
            scratch[i - from] = bytes[i] == ',' ? '.' : (char) bytes[i];
        }
        return NumberInput.parseDouble(scratch, 0, to - from, true);
    }

    private double unusualNumber() {
        String text = field();
        Double value = Numbers.parse(text);
        if (value == null) {
            throw failure("found " + ReadFailure.quote(text) + ", expected a number"
                    + (WrittenNumber.parse(text) == null ? "" : " without thousands separators or a unit"));
        }
        boolean cutToItsSign = text.equals("-") && !hasField() && !lines.terminated();
        if (cutToItsSign) {
            throw failure(CutNumberCheck.CUT_SHORT);
        }
        tailLength = value.isNaN() ? -1 : Numbers.tailLength(text);
        if (tailLength > 0) {
            marksSeen |= text.indexOf(',') < 0 ? POINT : COMMA;
        }
        return value;
    }

    /** The {@linkplain Numbers#tailLength tail} of the last number read. */
    public final int tailLength() {
        return tailLength;
    }
}
