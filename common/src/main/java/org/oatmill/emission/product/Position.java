package org.oatmill.emission.product;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.oatmill.archive.Match;
import org.oatmill.finding.Placement;
import org.oatmill.finding.Scope;

/**
 * Where a file was measured.
 *
 * @param polarization H, V, or empty if not stated
 * @param azimuthDeg NaN if not stated, like the height
 * @param maximisedOver what the file already holds the maximum of: polarization, azimuth or height
 * @param variant the captures that have no meaning of their own, such as an operating mode
 */
record Position(
        String polarization,
        double azimuthDeg,
        double heightM,
        double distanceM,
        List<String> maximisedOver,
        Map<String, String> variant) {

    static final String POLARIZATION = "polarization";
    static final String AZIMUTH = "azimuth";
    static final String HEIGHT = "height";

    static Position of(Match match) {
        Map<String, String> variant = new TreeMap<>(match.captures());
        variant.keySet().removeAll(EmissionKind.SETTINGS);
        variant.replaceAll((name, value) -> value.toLowerCase(Locale.ROOT));
        double azimuthDeg = match.number("azimuth_deg", Double.NaN);
        return new Position(
                match.value(POLARIZATION).orElse(""),
                azimuthDeg - 360 * Math.floor(azimuthDeg / 360),
                match.number("rx_height_m", Double.NaN),
                match.number("distance_m", Double.NaN),
                match.measurement().settings().get("maximized_over").texts(),
                variant);
    }

    /** A variant in words, such as "mode=idle". */
    static String name(Map<String, String> variant) {
        return StringUtils.strip(variant.toString(), "{}");
    }

    /** In a scope, the variant stands as the position. */
    Placement placement(String inPolarization) {
        return new Placement(inPolarization, name(variant), Double.NaN, distanceM);
    }

    /** Some bands at this place. */
    Scope of(Scope bands) {
        Stream<String> polarizations = includes("H") && includes("V") ? Stream.of("H", "V") : Stream.of(polarization);
        return Scope.union(polarizations.map(one -> bands.moved(any -> placement(one))));
    }

    boolean includes(String wanted) {
        return polarization.equals(wanted) || (polarization.isEmpty() && maximisedOver.contains(POLARIZATION));
    }

    boolean scansAzimuth() {
        return maximisedOver.contains(AZIMUTH);
    }

    boolean scansHeight() {
        return maximisedOver.contains(HEIGHT);
    }

    /** A file that does not name a variant is of all. */
    boolean isOf(Map<String, String> wanted) {
        return wanted.entrySet().containsAll(variant.entrySet());
    }

    /**
     * Whether a final reading here speaks for a prescan there. After a prescan that was maximised, the place of its
     * maximum is not on record. A reading at a single frequency is taken to be at it; a whole scan cannot be.
     */
    boolean speaksFor(Position prescan, boolean single, ScanCoverage steps) {
        double turnDeg = Math.abs(azimuthDeg - prescan.azimuthDeg);
        return prescan.variant.entrySet().stream()
                        .allMatch(label ->
                                label.getValue().equals(variant.getOrDefault(label.getKey(), label.getValue())))
                && (includes(prescan.polarization) || (single && prescan.polarization.isEmpty()))
                && (scansAzimuth()
                        || (Double.isNaN(prescan.azimuthDeg) && (single || !prescan.scansAzimuth()))
                        || Math.min(turnDeg, 360 - turnDeg) <= steps.azimuthStepDeg / 2)
                && (scansHeight()
                        || (Double.isNaN(prescan.heightM) && (single || !prescan.scansHeight()))
                        || Math.abs(heightM - prescan.heightM) <= steps.heightStepM / 2 + 1e-9);
    }
}
