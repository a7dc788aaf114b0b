package org.oatmill.jobs.report.page;

import java.time.LocalDate;
import java.util.List;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/**
 * A value in a table or among facts. A part that it does not have is empty.
 *
 * @param style classes of the style sheet
 * @param detail a second, smaller line
 * @param link a relative address
 * @param order the number by which it sorts; NaN to sort by its text
 */
@Internal
public record Cell(String text, String style, String detail, String link, double order) {
    private static final List<String> WORST_FIRST = List.of("fail", "incomplete", "restricted", "pass");

    public static Cell of(String text) {
        return new Cell(text, "", "", "", Double.NaN);
    }

    /** Something that is not known, in words that cannot be taken for a value. */
    public static Cell absent(String why) {
        return of(why).styled("absent");
    }

    public static Cell code(String text) {
        return of(text).styled("code");
    }

    public static Cell number(double value, String text) {
        return Double.isNaN(value) ? absent("–").styled("number") : new Cell(text, "number", "", "", value);
    }

    public static Cell count(long count) {
        return number((double) count, Figures.count(count));
    }

    public static Cell fixed(double value, int decimals) {
        return number(value, Figures.fixed(value, decimals));
    }

    public static Cell signed(double value) {
        return number(value, Figures.signed(value));
    }

    /** A share from 0 to 1, with a bar. */
    public static Cell share(double share) {
        return number(share, Figures.percent(share)).styled(Double.isNaN(share) ? "" : "share");
    }

    public static Cell margin(double marginDb) {
        return number(marginDb, Figures.margin(marginDb));
    }

    /** A frequency in a column of megahertz. */
    public static Cell mhz(double frequencyHz) {
        return number(frequencyHz, Words.number(frequencyHz / 1e6, 3));
    }

    public static Cell date(String date) {
        return date.isEmpty() ? absent("–") : of(date).styled("date").ordered(date);
    }

    public static Cell lines(List<String> lines) {
        return of(String.join("\n", lines)).styled("lines");
    }

    /** The first few reasons, a line each, and where the others are. */
    public static Cell reasons(List<String> reasons, int most, String rest) {
        int shown = Math.min(reasons.size(), most);
        return lines(reasons.subList(0, shown))
                .detailed(
                        reasons.size() > shown
                                ? Words.count(reasons.size() - shown, "more reason") + " in " + rest
                                : "");
    }

    /** A verdict or a status of the tables, as a word with a sign and a colour. */
    public static Cell badge(String word) {
        int rank = WORST_FIRST.indexOf(word);
        return new Cell(Words.capitalized(Figures.words(word)), "badge " + word, "", "", rank < 0 ? Double.NaN : rank);
    }

    public Cell styled(String more) {
        return new Cell(text, (style + " " + more).strip(), detail, link, order);
    }

    public Cell detailed(String line) {
        return new Cell(text, style, line, link, order);
    }

    public Cell linked(String address) {
        return new Cell(text, style, detail, address, order);
    }

    /** Sorts as this date, whatever it says. */
    public Cell ordered(String date) {
        return new Cell(
                text, style, detail, link, (double) LocalDate.parse(date).toEpochDay());
    }

    public boolean has(String styleClass) {
        return List.of(style.split(" ", -1)).contains(styleClass);
    }

    String orderText() {
        return Double.isNaN(order) ? "" : Words.number(order);
    }
}
