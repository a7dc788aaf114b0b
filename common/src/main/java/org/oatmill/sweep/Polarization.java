package org.oatmill.sweep;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** The orientation of the antennas. */
public enum Polarization {
    H,
    V;

    private static final Set<String> HORIZONTAL =
            Set.of("h", "ho", "hor", "hori", "horiz", "horz", "horizontal", "waagerecht", "waagrecht", "수평", "แนวนอน");
    private static final Set<String> VERTICAL =
            Set.of("v", "ve", "ver", "vert", "vertical", "vertikal", "senkrecht", "수직", "แนวตั้ง");

    /** Reads the common spellings, in any letter case: H, hor, Horizontal, H-pol, polH. */
    public static Optional<Polarization> parse(String text) {
        String word = text.strip().toLowerCase(Locale.ROOT).replaceFirst("^pol[-_ ]?|[-_ ]?(pol|p)$", "");
        if (HORIZONTAL.contains(word)) {
            return Optional.of(H);
        }
        return VERTICAL.contains(word) ? Optional.of(V) : Optional.empty();
    }
}
