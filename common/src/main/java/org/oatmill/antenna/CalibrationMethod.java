package org.oatmill.antenna;

import java.util.List;
import org.oatmill.yaml.Setting;

/**
 * The ways to an antenna factor, after the 2022 antenna-measurement report of Korea's National Radio Research Agency.
 * A pair with the insertion loss L has AF1 + AF2 = L − NSA.
 */
enum CalibrationMethod {
    THREE_ANTENNA("the three-antenna method"),
    STANDARD_SITE("the standard site method"),
    SUBSTITUTION("substitution"),
    C_RTM("C-RTM");

    final String title;

    CalibrationMethod(String title) {
        this.title = title;
    }

    static CalibrationMethod of(Setting rule) {
        return rule.get("method").choice(THREE_ANTENNA);
    }

    /** Whether three unknown antennas are measured in pairs; otherwise one is measured against a known one. */
    boolean hasThreePairs() {
        return this == THREE_ANTENNA || this == STANDARD_SITE;
    }

    /** The keys that name the unknown antennas of a file. */
    List<String> antennaKeys() {
        return hasThreePairs() ? List.of("tx_antenna", "rx_antenna") : List.of("antenna");
    }

    /** The patterns of the sweeps that a reading is referred to, before and after. */
    List<String> referenceRoles() {
        return this == SUBSTITUTION ? List.of("standard", "standard_after") : List.of("direct", "direct_after");
    }

    boolean isOverGround(Setting rule) {
        return this == STANDARD_SITE
                || (this == C_RTM && rule.get("ground").text("").equals("perfect"));
    }
}
