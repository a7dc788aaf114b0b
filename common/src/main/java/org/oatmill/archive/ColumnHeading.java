package org.oatmill.archive;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.oatmill.sweep.Sweep;

/** What the words of a column's heading say about its values, whatever unit the file or site.yaml gives them. */
record ColumnHeading(String text) {
    private static final Pattern FACTOR = word("a?af[eh]?|acf|antenn.*fa[ck]tor|k.?fa[ck]tor");
    private static final Pattern GAIN = word("gains?|\\w*gewinn|verstärkung");
    private static final Pattern LOSS = word("loss(?:es)?|attenuation|\\w*dämpfung");
    private static final Pattern OTHER = word("v?swr|return.?loss|uncert\\w*|unc|limit|margin|phase");
    private static final Pattern MAGNETIC = word("magnet\\w*|h.?field|afh");
    private static final Pattern ELECTRIC = word("ele[ck]tr\\w*|e.?field|afe");
    private static final Pattern LINEAR =
            word("linear|numeric|(?:[uµμm]|micro|milli)?(?:v|volts?|a)\\s*(?:/|per)\\s*m");
    private static final Pattern LENGTH = Pattern.compile("(?i)(?<height>(?:height|höhe|\\bh\\s*=|\\b[tr]x)[\\s_:=]*)?"
            + "(?<![\\d.,])(?<metres>\\d+(?:[.,]\\d+)?)[\\s_-]?m(?:et(?:er|re)s?)?(?![a-z])"
            + "(?<high>[\\s_]*(?:high|above|height(?![\\s_:=]*\\d)))?");

    /** What a column holds. */
    enum Subject {
        ANTENNA_FACTOR,
        GAIN,
        LOSS,
        /** Something that corrects no reading, such as a VSWR or an uncertainty. */
        OTHER,
        UNSTATED
    }

    static ColumnHeading of(Sweep column) {
        return new ColumnHeading(DerivedOn.name(column));
    }

    private static Pattern word(String spellings) {
        return Pattern.compile("(?iu)(?<![a-z])(?:" + spellings + ")(?![a-z])");
    }

    private boolean has(Pattern words) {
        return words.matcher(text).find();
    }

    /** "AF with cable loss" is an antenna factor, "AF uncertainty" is none, and "Gain/loss" says nothing. */
    Subject subject() {
        if (has(OTHER)) {
            return Subject.OTHER;
        }
        if (has(FACTOR)) {
            return Subject.ANTENNA_FACTOR;
        }
        if (has(GAIN) == has(LOSS)) {
            return Subject.UNSTATED;
        }
        return has(GAIN) ? Subject.GAIN : Subject.LOSS;
    }

    boolean namesMagneticField() {
        return has(MAGNETIC) && !has(ELECTRIC);
    }

    boolean namesElectricField() {
        return has(ELECTRIC);
    }

    /** Whether it has a unit that is not in decibels among its words, as "Limit (uV/m at 3 m)" has. */
    boolean namesLinearUnit() {
        return has(LINEAR) && !text.matches("(?is).*(?:db|decibel).*");
    }

    /** The first length that is not called a height, such as the 10 of "AF 10 m"; NaN if there is none. */
    double distanceM() {
        for (Matcher length = LENGTH.matcher(text); length.find(); ) {
            if (length.group("height") == null && length.group("high") == null) {
                return Double.parseDouble(length.group("metres").replace(',', '.'));
            }
        }
        return Double.NaN;
    }
}
