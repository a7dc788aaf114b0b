package org.oatmill.format.table;

import org.oatmill.format.text.ReadFailure;
import org.oatmill.format.text.WrittenNumber;

/** The decimal mark of a table, as its numbers show it. It settles whether a frequency of "1,000" is 1 or 1000. */
final class DecimalMark {
    private char mark;

    /** Notes a number whose mark, if it has one, is taken to be decimal. */
    void note(WrittenNumber number, String written, long line) {
        if (number.decimalMark() != 0 && mark != 0 && number.decimalMark() != mark) {
            throw ReadFailure.at(
                    line,
                    "found " + ReadFailure.quote(written) + " after numbers with a decimal "
                            + (mark == '.' ? "point" : "comma")
                            + ", expected one kind of decimal mark and no thousands separators");
        }
        mark = number.decimalMark() == 0 ? mark : number.decimalMark();
    }

    /** The factor for a frequency that was read with a doubtful mark as its decimal mark. */
    double factor(char doubtfulMark, long line) {
        if (mark == 0 && doubtfulMark == ',') {
            throw ReadFailure.at(
                    line,
                    "found a frequency whose comma may be a decimal mark or a thousands separator, and no other"
                            + " number that tells; expected it without a thousands separator");
        }
        return mark == 0 || mark == doubtfulMark ? 1 : 1000;
    }
}
