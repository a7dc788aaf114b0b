package org.oatmill.format.text;

import org.oatmill.text.Internal;

/**
 * Tells a last number that was cut short from one that only lacks its line end, by the decimals of the numbers before
 * it. Without this, a file that stops inside "-75.23" would give a level of -7.
 */
@Internal
public final class CutNumberCheck {
    public static final String CUT_SHORT =
            "found the file ending inside a number, which has fewer decimals than those before"
                    + " it; expected a whole row (if it is whole, add a line end)";

    private final int evidence;
    private int count;
    private int shortest = Integer.MAX_VALUE;
    private int longest;

    /** Judges only after the given count of numbers. */
    public CutNumberCheck(int evidence) {
        this.evidence = evidence;
    }

    /** Notes a whole number by its {@linkplain Numbers#tailLength tail}; a missing value has a negative one. */
    public void add(int tailLength) {
        if (tailLength >= 0) {
            count++;
            shortest = Math.min(shortest, tailLength);
            longest = Math.max(longest, tailLength);
        }
    }

    public boolean isCut(int tailLength) {
        return count >= evidence && tailLength < shortest && (shortest == longest || tailLength < 3);
    }
}
