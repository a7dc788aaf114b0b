package org.oatmill.archive;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.oatmill.text.Words;

/** A length can be captured in m, cm or mm, whatever the unit of its key: {tx_height_cm} gives tx_height_m. */
final class LengthCapture {
    private static final Pattern LENGTH = Pattern.compile("(tx_height|rx_height|distance|offset)_(m|cm|mm)");
    private static final Map<String, Double> MILLIMETRES = Map.of("m", 1000.0, "cm", 10.0, "mm", 1.0);

    private LengthCapture() {}

    /** The setting that a capture gives. */
    static String key(String capture) {
        Matcher length = LENGTH.matcher(capture);
        return length.matches() ? length.group(1) + (length.group(1).equals("offset") ? "_cm" : "_m") : capture;
    }

    /** A captured value in the unit of its setting. */
    static String convert(String capture, String value) {
        return Words.number(Double.parseDouble(value) * millimetres(capture) / millimetres(key(capture)), 9);
    }

    private static double millimetres(String name) {
        return MILLIMETRES.getOrDefault(name.substring(name.lastIndexOf('_') + 1), Double.NaN);
    }
}
