package org.oatmill.jobs.report.page;

import java.util.List;
import org.oatmill.text.Internal;

/**
 * How much of its content a page shows. A page that comes out too large is written again with half the room.
 *
 * @param divisor 1 for the full room
 */
@Internal
public record Room(int divisor) {
    static final Room FULL = new Room(1);

    private static final int CHARACTERS = 4000;
    private static final int FEWEST_CHARACTERS = 120;

    private static final int FEWEST_ITEMS = 3;
    private static final int BUCKETS = 600;

    Room halved() {
        return new Room(2 * divisor);
    }

    boolean isLeast() {
        return BUCKETS / divisor < 2;
    }

    /** Traces give way first; lists and texts only when that is not enough. */
    private int textDivisor() {
        return Math.max(1, divisor / 4);
    }

    public int buckets() {
        return Math.max(1, BUCKETS / divisor);
    }

    public String text(String text) {
        int most = Math.max(FEWEST_CHARACTERS, CHARACTERS / textDivisor());
        return text.length() <= most || text.codePointCount(0, text.length()) <= most
                ? text
                : text.substring(0, text.offsetByCodePoints(0, most)) + "… (cut; the tables hold the whole text)";
    }

    List<Cell> bullets(Block.Bullets list) {
        return rows(list.items().subList(0, Math.min(list.items().size(), list.most())));
    }

    public <T> List<T> rows(List<T> rows) {
        return rows.subList(0, Math.min(rows.size(), Math.max(FEWEST_ITEMS, rows.size() / textDivisor())));
    }

    /** Empty if nothing is left out. */
    public static String cutNote(long shown, long total, String rest) {
        return shown >= total
                ? ""
                : "The first " + shown + " of " + Figures.count(total) + " are shown. All are in " + rest + ".";
    }
}
