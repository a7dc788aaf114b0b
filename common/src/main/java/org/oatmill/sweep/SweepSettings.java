package org.oatmill.sweep;

import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.oatmill.text.Internal;

/** The names of those {@linkplain Sweep#settings() settings} that readers write for other packages to act on. */
@Internal
public final class SweepSettings {
    /** Remarks of the reader on the file. */
    public static final String NOTE = "note";

    public static final String NOTE_SEPARATOR = " | ";

    /** Marks a trace from a list of results, and gives the heading of its column. */
    public static final String LIST_COLUMN = "list_column";

    /** In a list of results: one number for all points, or one for each with blanks between; NaN where missing. */
    public static final String AZIMUTH_DEG = "azimuth_deg";

    /** The antenna's height, written like the azimuth. */
    public static final String HEIGHT_M = "rx_height_m";

    private SweepSettings() {}

    /** The reader's remarks on a sweep's file. */
    public static List<String> notes(Sweep sweep) {
        return List.of(StringUtils.splitByWholeSeparator(sweep.settings().getOrDefault(NOTE, ""), NOTE_SEPARATOR));
    }
}
