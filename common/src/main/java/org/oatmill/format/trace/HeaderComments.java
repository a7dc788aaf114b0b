package org.oatmill.format.trace;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.oatmill.format.text.Cells;
import org.oatmill.text.DateOrder;
import org.oatmill.text.Internal;
import org.oatmill.text.WrittenTime;

/** Picks the instrument, the time and the extent of the sweep out of free comments and titles. */
@Internal
public final class HeaderComments {
    private static final int EXAMINED = 60;
    private static final int LONGEST = 200;
    private static final Pattern MAKER = Pattern.compile(
            "(?i)(?:agilent|keysight|hewlett|hp\\b|rohde|anritsu|copper|cmt|planar|siglent|rigol|tektronix|machine"
                    + " mod).*");
    /** May as well be the product, so it counts only before the name of a maker of instruments. */
    private static final String DEVICE = "device:";

    private static final Pattern MACHINE = Pattern.compile("(?i)machine mod\\w++\\W++([\\w-]++)\\W*+(\\w*+).*");
    private static final Pattern INSTRUMENT =
            Pattern.compile("(?i)(?:\\w+ )??(?:(?:network analy[sz]er|instrument)\\s*[:=]|network analy[sz]er )\\s*"
                    + "([^;]*)(?:;\\s*serial[^:]*:(.*))?.*");
    private static final Pattern LABELLED =
            Pattern.compile("(?i)(?:\\w+ )??(date and time|date/time|datetime|(?:meas)?date"
                    + "|measured(?: on| at)?|timestamp|created|creation"
                    + " time|time|if ?bw|if bandwidth)\\b[\\s:=,;|]*+(.*)");
    private static final Pattern EXTENT = Pattern.compile(
            "(?i)((?:number of |num ?|sweep )?points" + "|(?:start|stop)(?: freq(?:uency)?)?|sweep type)[\\s:=]++(.*)");
    private static final Pattern OTHER_SWEEP = Pattern.compile("(?i)(?:.*:\\s*+)?(cw time|power) sweep");
    private static final String DAY = "(?:\\d{4}[-./]\\d\\d?[-./]\\d\\d?|\\d\\d?[-./]\\d\\d?[-./]\\d{4})";
    private static final String CLOCK =
            "\\d\\d?:\\d\\d(?::\\d\\d(?:\\.\\d++)?)?(?: ?[ap]m\\b)?(?: ?utc|z\\b|[-+]\\d\\d:\\d\\d)?";
    private static final Pattern STAMP =
            Pattern.compile("(?i)(?<![\\d.])(?:" + DAY + "[\\st,;]++" + CLOCK + "|" + CLOCK + "[\\s,;]++" + DAY + ")");
    /** Dates that are not those of the measurement. */
    private static final Pattern OTHER_EVENT = Pattern.compile(
            "(?i)\\b(?:due|report|valid|next|last|expir\\w*|print\\w*|rel|release|firmware|build|cal|calibrat\\w*)\\b");

    private final HeaderSettings settings;
    private int count;
    private boolean dated;
    private boolean timed;
    private String dateText = "";

    public HeaderComments(HeaderSettings settings) {
        this.settings = settings;
    }

    /** Takes a comment without its mark. The first date that can be read counts. */
    public void add(String comment) {
        if (count++ >= EXAMINED || comment.length() > LONGEST || comment.isBlank()) {
            return;
        }
        String text = Cells.trim(comment.replace("\"", ""));
        Matcher instrument = INSTRUMENT.matcher(text);
        Matcher extent = EXTENT.matcher(text);
        Matcher otherSweep = OTHER_SWEEP.matcher(text);
        if (MAKER.matcher(text).matches()) {
            takeIdentity(text);
        } else if (instrument.matches()) {
            identify(instrument.group(1), Objects.requireNonNullElse(instrument.group(2), ""));
        } else if (text.regionMatches(true, 0, DEVICE, 0, DEVICE.length())
                && MAKER.matcher(text.substring(DEVICE.length()).strip()).matches()) {
            identify(text.substring(DEVICE.length()), "");
        } else if (PolarizationWords.isSetting(text)) {
            PolarizationWords.ofLine(text).ifPresent(named -> settings.put("polarization", named.name()));
        } else if (otherSweep.matches()) {
            settings.put("sweeptype", otherSweep.group(1));
        } else {
            if (extent.matches()) {
                settings.put(extent.group(1), extent.group(2));
            }
            takeLabelled(text);
        }
    }

    /**
     * The answer to *IDN? is maker, model, serial number and firmware. A maker's address has no digit in that place.
     */
    private void takeIdentity(String text) {
        Matcher machine = MACHINE.matcher(text);
        List<String> fields = Cells.split(text.replaceAll("[;|\\t]", ","), ',');
        if (machine.matches()) {
            identify(machine.group(1), machine.group(2));
        } else if (fields.size() >= 3 && !fields.get(1).matches("\\d++ .*|[\\D]*[a-z]\\D*")) {
            identify(fields.get(1), fields.get(2));
        }
    }

    private void identify(String model, String serial) {
        settings.put("instrument", Cells.trim(model));
        if (!serial.isBlank()) {
            settings.put("serial", Cells.trim(serial));
        }
    }

    private void takeLabelled(String text) {
        Matcher labelled = LABELLED.matcher(text);
        String label = labelled.matches() ? Cells.key(labelled.group(1)) : "";
        String value = label.isEmpty() ? text : labelled.group(2);
        if (label.startsWith("if")) {
            settings.put("ifbw", value);
        }
        if (timed || label.startsWith("if") || OTHER_EVENT.matcher(text).find()) {
            return;
        }
        if (label.equals("time")) {
            takeTime(dateText + " " + value, true);
        } else if (!dated && (!label.isEmpty() || value.indexOf(':') > 0)) {
            takeTime(value, !label.isEmpty());
            Matcher stamp = STAMP.matcher(value);
            if (!dated && stamp.find()) {
                takeTime(stamp.group(), false);
            }
        }
    }

    private void takeTime(String text, boolean labelled) {
        if (text.chars().filter(Character::isDigit).count() < 4) {
            return;
        }
        WrittenTime time = WrittenTime.parse(text, DateOrder.UNKNOWN);
        if ((labelled || time.timeOfDay() != null) && (time.date() != null || time.ambiguous())) {
            settings.time(time);
            dateText = text;
            dated = true;
            timed = time.timeOfDay() != null;
        }
    }
}
