package org.oatmill.format.text;

import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.Internal;

/**
 * A column heading taken apart, such as "AF (dB/m)", "f / MHz", "Level in dBµV" or "loss_db".
 *
 * @param name the heading without its unit
 * @param unit the level unit, or {@link Sweep#UNSTATED}
 * @param hertzPerUnit NaN unless the heading has a frequency unit
 */
@Internal
public record Heading(String name, String unit, double hertzPerUnit) {
    public static final Heading NONE = new Heading("", Sweep.UNSTATED, Double.NaN);

    public static final int LONGEST = 200;
    /** The files of an archive have few different headings, and parsing them costs as much as a hundred rows. */
    private static final Map<String, Heading> PARSED = new ConcurrentHashMap<>();

    private static final int MOST_REMEMBERED = 4096;
    private static final Pattern BRACKETS = Pattern.compile("\\((?:[^()]|\\([^()]*+\\))*+\\)|\\[[^\\]]*+\\]");
    private static final Pattern UNKNOWN_DECIBELS = Pattern.compile("[(\\[]dB[\\p{L}/]{1,12}[)\\]]");
    private static final Pattern JOINT = Pattern.compile("(?i)(?:[\\s_/,:]|\\b(?:in|en)\\s)++$");
    private static final Pattern FREQUENCY = Pattern.compile("f|x|x0\\d{3}|x(?:data|values?)|"
            + "(?!.*(?:units?|range|interpolation|offset|step|span)$)fr[eé](?:q|kv|kw|cu).*|"
            + "(?:test|cal|calibration|rf|measurement)freq.*|stimulus"
            + "|.*(?:주파수|周波数|频率|頻率|ความถ|частота).*");
    private static final Pattern OTHER_AXIS =
            Pattern.compile("t|n|id|index|date|day|month|year|theta|phi|az|el|elevation|deg(?:rees?)?"
                    + "|[rv]bw|bandwidth|span|prf|samples?|seconds?|delay|temp|winkel|zeit|höhe"
                    + "|(?:time|elapsed|wavelength|temperature).*"
                    + "|(?:antenna|ant|[rt]x|mast|turntable|table)?"
                    + "(?:angle|azimuth|height|distance|position)(?:deg.*|[cm]?m|freq.*)?");
    private static final Pattern CORRECTION = Pattern.compile(
            ".*(?:fa[ck]tor|loss|gain|attenuat|correct|dämpfung).*|a?af\\b.*|acf\\b.*", Pattern.CASE_INSENSITIVE);

    public static Heading parse(String written) {
        if (PARSED.size() > MOST_REMEMBERED) {
            PARSED.clear();
        }
        return written.length() > LONGEST ? takeApart(written) : PARSED.computeIfAbsent(written, Heading::takeApart);
    }

    private static Heading takeApart(String written) {
        String text = Cells.trim(Cells.plain(written));
        if (text.length() > LONGEST) {
            return new Heading(text.substring(0, LONGEST), Sweep.UNSTATED, Double.NaN);
        }
        for (int i = 0; i < text.length(); i++) {
            boolean startsWord =
                    i == 0 || " _/,:".indexOf(text.charAt(i - 1)) >= 0 || "([".indexOf(text.charAt(i)) >= 0;
            Heading heading = startsWord ? around(text, i, text.length(), false) : null;
            if (heading != null) {
                return heading;
            }
        }
        for (boolean linear : new boolean[] {false, true}) {
            for (Matcher brackets = BRACKETS.matcher(text); brackets.find(); ) {
                Heading heading = around(text, brackets.start(), brackets.end(), linear);
                if (heading != null) {
                    return heading;
                }
            }
        }
        return new Heading(text, Sweep.UNSTATED, Double.NaN);
    }

    /** The heading if a unit lies between the two places. */
    private static @Nullable Heading around(String text, int from, int to, boolean linear) {
        String candidate = text.substring(from, to);
        double hertz = Units.hertzPer(candidate);
        String unit = linear && UNKNOWN_DECIBELS.matcher(candidate).matches()
                ? Units.stated(candidate)
                : Units.level(candidate);
        // A field's unit needs no brackets, unless it is only the reference of decibels.
        boolean field = unit != null
                && unit.endsWith("/m")
                && !text.toLowerCase(Locale.ROOT).contains("db");
        if (Double.isNaN(hertz)
                && (unit == null || !(linear || field || Units.isDecibels(unit) || unit.equals("deg")))) {
            return null;
        }
        String before = JOINT.matcher(text.substring(0, from)).replaceFirst("");
        Heading heading =
                new Heading(Cells.trim(before + text.substring(to)), unit == null ? Sweep.UNSTATED : unit, hertz);
        // "Gain at 1 GHz" is no column of frequencies, "dBm/Hz" has no frequency unit, and "AF (V)" is not in volts.
        boolean partOfName = heading.hasFrequencyUnit()
                ? from > 0
                        && Character.isLetter(candidate.charAt(0))
                        && !heading.namesFrequency()
                        && endsInDigit(before)
                : heading.unit.equals("V") && heading.namesCorrection();
        return partOfName ? null : heading;
    }

    private static boolean endsInDigit(String text) {
        return !text.isEmpty() && Character.isDigit(text.charAt(text.length() - 1));
    }

    public boolean hasFrequencyUnit() {
        return !Double.isNaN(hertzPerUnit);
    }

    public boolean hasLevelUnit() {
        return !unit.equals(Sweep.UNSTATED);
    }

    /** Whether the name says that the column holds frequencies. "Frequency response (dB)" does not. */
    public boolean namesFrequency() {
        return !hasLevelUnit() && FREQUENCY.matcher(Cells.key(name)).matches();
    }

    /** Whether the column holds a factor, a loss or a gain. */
    public boolean namesCorrection() {
        return CORRECTION.matcher(name.toLowerCase(Locale.ROOT)).matches()
                || unit.equals("dB/m")
                || unit.equals("dBS/m")
                || unit.equals("dBi");
    }

    /** Whether the column is plainly something else than frequency. */
    public boolean namesOtherAxis() {
        return hasLevelUnit() || OTHER_AXIS.matcher(Cells.key(name)).matches();
    }

    public boolean isEmpty() {
        return name.isEmpty() && !hasLevelUnit() && !hasFrequencyUnit();
    }

    public Heading named(String newName) {
        return new Heading(newName, unit, hertzPerUnit);
    }
}
