package org.oatmill.format.text;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.Internal;

/** Recognises units however they are spelt, and gives each one spelling. */
@Internal
public final class Units {
    private static final int LONGEST = 32;
    private static final Map<String, Double> HERTZ = Map.of("hz", 1.0, "khz", 1e3, "mhz", 1e6, "ghz", 1e9, "thz", 1e12);

    /** What is left of a micro sign: itself, Greek mu, or the debris of one or two wrong decodings. */
    private static final String MICRO = "(?:u|ï¿1⁄2|(?:[^\\p{ASCII}]|\\?){1,6})";

    private static final Pattern MICRO_IN_DECIBELS = Pattern.compile("^db" + MICRO + "(?=[vaw])");
    private static final Pattern DECIBELS = Pattern.compile("db(|m|i|d|c|fs|s|ohm|[mup]?[vawt])(/m|/m2|/[km]?hz)?");
    private static final Map<String, String> REFERENCES =
            Map.of("m", "m", "i", "i", "d", "d", "c", "c", "fs", "FS", "ohm", "ohm");
    private static final Pattern LINEAR =
            Pattern.compile("[pnumk]?[VAW](?:/m)?|[kM]?[Oo]hms?|%|[cm]?m|[num]?s|K|rad|U");

    private static final Pattern IN_WORDS = Pattern.compile(
            "(?i)(decibel|micro|milli|volt|watt|amp|met(?=er|re))(?:ere|er|re)?s?[ _-]?|[ _]*(?:per|/)[ _]*");
    private static final Map<String, String> SYMBOLS = Map.of(
            "decibel", "dB", "micro", "u", "milli", "m", "volt", "V", "watt", "W", "amp", "A", "met", "m", "per", "/");

    private Units() {}

    /** The hertz in a frequency unit, in any letter case; NaN for other text. */
    public static double hertzPer(String unit) {
        return unit.isEmpty() ? Double.NaN : HERTZ.getOrDefault(bare(unit).toLowerCase(Locale.ROOT), Double.NaN);
    }

    /** A frequency in hertz. The rounding of the product does not move it off a whole number. */
    public static double toHertz(double value, double hertzPerUnit) {
        double hertz = value * hertzPerUnit;
        double whole = Math.rint(hertz);
        return Math.abs(hertz - whole) <= 2 * Math.ulp(hertz) ? whole : hertz;
    }

    /** What a field for the level unit says: a known unit, else its text, else {@link Sweep#UNSTATED}. */
    public static String stated(String text) {
        String known = level(text);
        return known != null ? known : Cells.key(text).isEmpty() ? Sweep.UNSTATED : bare(text);
    }

    /** A decibel, angle or linear unit; null for other text. */
    public static @Nullable String level(String text) {
        String unit = bare(text);
        if (unit.isEmpty() || unit.length() > LONGEST) {
            return null;
        }
        unit = inSymbols(unit);
        String lower = unit.toLowerCase(Locale.ROOT);
        if (lower.startsWith("db")) {
            return decibels(lower);
        }
        if (lower.equals("°") || lower.equals("deg") || lower.startsWith("degree")) {
            return "deg";
        }
        // "Voltage" and "Volts RMS" are volts.
        String linear = bare(text).matches("(?i)(?:volt|watt).*") && !unit.contains("/") ? unit.substring(0, 1) : unit;
        linear = linear.replace('μ', 'u').replace("Ω", "ohm");
        return LINEAR.matcher(linear).matches() ? linear : null;
    }

    /** "microvolts per metre" becomes "uV/m". */
    private static String inSymbols(String unit) {
        return IN_WORDS.matcher(unit)
                .replaceAll(word -> Objects.requireNonNull(SYMBOLS.get(
                        word.group(1) == null ? "per" : word.group(1).toLowerCase(Locale.ROOT))));
    }

    public static boolean isDecibels(String unit) {
        return unit.startsWith("db") || unit.startsWith("dB");
    }

    private static @Nullable String decibels(String lower) {
        if (lower.equals("db")) {
            return "dB";
        }
        if (lower.equals("db m") || lower.equals("db_m")) {
            return null; // dBm or dB/m
        }
        String compact = lower.replaceAll("(?<=[va])[ _]?m$", "/m")
                .replaceAll("[ _()\\[\\]·^]", "")
                .replace("ω", "ohm")
                .replaceAll("^db(?:1/ohm/?m|/ohm/?m|ohm-1/?m-1)$", "dbs/m")
                .replace("1/m", "/m")
                .replace("m-1", "/m");
        Matcher unit = DECIBELS.matcher(MICRO_IN_DECIBELS.matcher(compact).replaceFirst("dbu"));
        if (!unit.matches()) {
            return null;
        }
        String reference = unit.group(1).equals("mw") ? "m" : unit.group(1);
        int last = Math.max(reference.length() - 1, 0);
        String spelt = reference.substring(0, last) + reference.substring(last).toUpperCase(Locale.ROOT);
        String per =
                unit.group(2) == null ? "" : unit.group(2).replace("mhz", "Mhz").replace("hz", "Hz");
        return "dB" + REFERENCES.getOrDefault(reference, spelt) + per;
    }

    /** The text without the brackets around it. */
    private static String bare(String text) {
        String unit = Cells.trim(Cells.plain(text));
        boolean bracketed =
                (unit.startsWith("(") && unit.endsWith(")")) || (unit.startsWith("[") && unit.endsWith("]"));
        return bracketed ? Cells.trim(unit.substring(1, unit.length() - 1)) : unit;
    }
}
