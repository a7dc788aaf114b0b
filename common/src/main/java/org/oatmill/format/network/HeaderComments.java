package org.oatmill.format.network;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.oatmill.format.text.Cells;
import org.oatmill.format.trace.HeaderSettings;
import org.oatmill.format.trace.PolarizationWords;
import org.oatmill.text.DateOrder;
import org.oatmill.text.WrittenTime;

/** Picks the instrument and the time out of the free comments with which network analysers head their files. */
final class HeaderComments {
    private static final int EXAMINED = 40;
    private static final int LONGEST = 200;
    private static final Pattern MAKER =
            Pattern.compile("(?i)(?:agilent|keysight|hewlett|hp\\b|rohde|anritsu|copper|cmt|planar|siglent|rigol).*");
    private static final Pattern LABELLED = Pattern.compile("(?i)(?:\\w+ )??(date and time|date/time|(?:meas)?date"
            + "|timestamp|created|creation time|time|if ?bw|if bandwidth"
            + "|network analy[sz]er|instrument)\\b\\s*[:=]?\\s*(.*)");

    private final HeaderSettings settings;
    private int count;
    private boolean dated;
    private boolean timed;
    private String dateText = "";

    HeaderComments(HeaderSettings settings) {
        this.settings = settings;
    }

    /** Takes a comment without its mark. The first date that can be read counts. */
    void add(String comment) {
        if (count++ >= EXAMINED || comment.length() > LONGEST) {
            return;
        }
        String text = Cells.trim(comment.replace("\"", ""));
        if (MAKER.matcher(text).matches()) {
            // The answer to *IDN?: maker, model, serial number, firmware.
            List<String> fields = Cells.split(text.replace(';', ',').replace('\t', ','), ',');
            if (fields.size() >= 3) {
                settings.put("instrument", fields.get(1));
                settings.put("serial", fields.get(2));
            }
            return;
        }
        if (PolarizationWords.isSetting(text)) {
            PolarizationWords.ofLine(text).ifPresent(named -> settings.put("polarization", named.name()));
            return;
        }
        Matcher labelled = LABELLED.matcher(text);
        String label = labelled.matches() ? Cells.key(labelled.group(1)) : "";
        String value = label.isEmpty() ? text : labelled.group(2);
        switch (label) {
            case "ifbw", "ifbandwidth" -> settings.put("ifbw", value);
            case "networkanalyzer", "networkanalyser", "instrument" ->
                settings.put("instrument", Cells.at(Cells.split(value, ';'), 0));
            case "time" -> takeTime(dateText + " " + value, true);
            default -> {
                if (!dated && (!label.isEmpty() || value.indexOf(':') > 0)) {
                    takeTime(value, !label.isEmpty());
                }
            }
        }
    }

    private void takeTime(String text, boolean labelled) {
        if (timed || text.chars().filter(Character::isDigit).count() < 4) {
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
