package org.oatmill.format.trace;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.Numbers;
import org.oatmill.text.Internal;

/**
 * The settings above a plain table, as people and their scripts word them: several on a line, with another separator
 * than the table's, or under names that mean something else in an instrument's own format.
 */
@Internal
public final class WordedSettings {
    private static final int LONGEST = 300;
    /** A name begins the line or follows a separator or a value, so "Mast points" is not "Points". */
    private static final String BEFORE_NAME = "(?i)(?:^|(?<=[,;:|\\t\\d]|hz|db|  )) ?";

    private static final String NUMBER = "\\d++(?:[.,]\\d++)?";
    private static final Pattern END = Pattern.compile(BEFORE_NAME
            + "(?<name>f?(?:start|stop)|(?:start|stop|end)[ _]?freq(?:uency)?)(?:[ _(\\[]++(?<named>[kmg]?hz)[)\\]]?)?"
            + "[\\s:=,;]++(?<value>" + NUMBER + "(?<power>e\\+?\\d++)?)(?:[\\s,;]*+(?<unit>[kmg]?hz))?");
    private static final Pattern COUNT =
            Pattern.compile(BEFORE_NAME + "([a-z][a-z._ ]{2,25}+)[:=,;\\t]\\s*+(\\d++)(?![.,;'\\t ]?\\d|[e:/-])");
    private static final Pattern SWEEP =
            Pattern.compile("(?i)(?:sweep|scan|(?:(?:sweep|scan|freq\\w*+)\\W*+)?range)[\\s:=,;]++(?:from )?"
                    + "([\\d.]++ ?(?:[kmg]?hz)? ?(?:-|to|\\.\\.\\.)" + " ?[\\d.]++ ?[kmg]?hz)"
                    + "(?:\\W++(\\d++) (?:points|pts))?");
    private static final Pattern LIKELY_COUNT =
            Pattern.compile("(?:numberof|noof|num|n)?(?:samples|values|rows|readings)|count|point|recordlength|punkte");
    private static final Pattern SWITCH = Pattern.compile(HeaderSettings.CORRECTION + "|corrected");
    private static final Pattern STATE =
            Pattern.compile("(on|yes|true|enabled|applied|included)|off|no|none|false|disabled");
    /** A "Device" may as well be the product, so it counts only with the model name of a receiver or an analyser. */
    private static final Pattern MODEL = Pattern.compile(
            "(?i)(?:R&S ?)?(?:(?:ES[A-Z]{1,2}|FS[A-Z]{1,2}|FP[CHLS]|Z[NV][A-Z]{1,2})[ -]?\\d{1,4}|ES(?:CI|PI|RP)"
                    + "|(?:N9|E[457]|MS2)\\d{3}[A-Z]|(?:[DRS]SA|SVA)\\d{3,4})\\b.*");

    private WordedSettings() {}

    /**
     * Adds what a line says beyond its cells.
     *
     * @param cells the name and values that the table's separator gives
     * @return whether it announces a count
     */
    public static boolean take(String line, List<String> cells, HeaderSettings settings) {
        if (line.length() > LONGEST) {
            return false;
        }
        String text = Cells.trim(line.replace("\"", ""));
        List<String> setting = cells;
        if (cells.size() == 1) {
            setting = Cells.split(text.replaceAll("[;\\t]", ","), ',');
            settings.put(setting);
        }
        takeAmbiguous(Cells.key(Cells.at(setting, 0)), Cells.at(setting, 1), settings);
        takeEnds(text, settings);
        return takeCounts(text, settings);
    }

    private static void takeAmbiguous(String key, String value, HeaderSettings settings) {
        Matcher state = STATE.matcher(Cells.key(value));
        if (SWITCH.matcher(key).matches() && state.matches()) {
            settings.put(key.replace("corrected", "correction") + "applied", state.group(1) == null ? "no" : "yes");
        } else if (LIKELY_COUNT.matcher(key).matches()) {
            settings.put(Announcement.LIKELY_POINTS, value);
        } else if (List.of("device", "type", "equipment").contains(key)
                && MODEL.matcher(value).matches()) {
            settings.put("instrument", value);
        }
    }

    private static void takeEnds(String text, HeaderSettings settings) {
        Matcher end = END.matcher(text);
        while (end.find()) {
            String unit = end.group("unit") == null ? end.group("named") : end.group("unit");
            if (unit != null || isInHertz(end)) {
                settings.put(List.of(end.group("name"), end.group("value"), Objects.requireNonNullElse(unit, "Hz")));
            }
        }
    }

    /** A thousand or more, written with an exponent, is no height or angle. */
    private static boolean isInHertz(Matcher end) {
        return end.group("power") != null && Numbers.orNaN(end.group("value")) >= 1000;
    }

    private static boolean takeCounts(String text, HeaderSettings settings) {
        boolean counted = false;
        Matcher sweep = SWEEP.matcher(text);
        if (sweep.lookingAt()) {
            settings.put(Announcement.RANGE_KEY, sweep.group(1));
            if (sweep.group(2) != null) {
                settings.put("points", sweep.group(2));
                counted = true;
            }
        }
        Matcher count = COUNT.matcher(text);
        for (int from = 0; from < text.length() && count.find(from); from = count.start(1) + 1) {
            if (Announcement.isCount(count.group(1))) {
                settings.put(count.group(1), count.group(2));
                counted = true;
            }
        }
        return counted;
    }
}
