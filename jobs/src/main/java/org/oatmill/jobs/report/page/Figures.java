package org.oatmill.jobs.report.page;

import java.util.Locale;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/** Numbers as the pages spell them. Rounding never makes a value look like a limit that it does not reach. */
@Internal
public final class Figures {
    private static final double ROUNDS_AWAY_DB = 0.005;

    private Figures() {}

    public static String fixed(double value, int decimals) {
        return String.format(Locale.ROOT, "%." + decimals + "f", value).replace('-', '−');
    }

    public static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    public static String signed(double value) {
        return Math.abs(value) < ROUNDS_AWAY_DB ? "0.00" : (value > 0 ? "+" : "") + fixed(value, 2);
    }

    /** A value with a margin to its tolerance; one that only just exceeds it gets more decimals. */
    public static String judged(double valueDb, double marginDb) {
        return (valueDb > 0 ? "+" : "") + fixed(valueDb, marginDb < 0 && marginDb > -ROUNDS_AWAY_DB ? 4 : 2);
    }

    /** The margin of a site, campaign or band: that to the decision limit, or else that to the tolerance. */
    public static double marginDb(Row row) {
        return row.number(row.has("decision_margin_db") ? "decision_margin_db" : "margin_db");
    }

    public static String margin(double marginDb) {
        return judged(marginDb, marginDb);
    }

    public static String limit(double limitDb, boolean signed) {
        return "Tolerance " + (signed && limitDb > 0 ? "+" : "")
                + Words.number(limitDb, 2).replace('-', '−') + " dB";
    }

    public static String percent(double share) {
        if (share > 0.999 && share < 1 - 1e-12) {
            return "> 99.9 %";
        }
        return share > 1e-12 && share < 0.001 ? "< 0.1 %" : fixed(100 * share, 1) + " %";
    }

    /** A probability from a continuous distribution, which is never quite 0 or 1. */
    public static String probability(double probability) {
        return percent(Math.max(1e-6, Math.min(1 - 1e-6, probability)));
    }

    /** A word of the tables, such as conditional_pass, for a sentence. */
    public static String words(String word) {
        return word.replace('_', ' ');
    }

    public static String unit(String unit) {
        return unit.replace("dBu", "dBµ");
    }

    public static String polarization(String letter) {
        return switch (letter) {
            case "H" -> "horizontal";
            case "V" -> "vertical";
            default -> letter;
        };
    }

    /** A length in metres after a text; empty if the row has none. */
    public static String metres(String before, Row row, String column) {
        return metres(before, row.number(column));
    }

    public static String metres(String before, double metres) {
        return Double.isNaN(metres) ? "" : before + Words.number(metres) + " m";
    }

    /** The days from first_date to last_date. */
    public static String period(Row row) {
        return period(row.text("first_date"), row.text("last_date"));
    }

    public static String period(String first, String last) {
        return first.equals(last) ? first : first + " to " + last;
    }
}
