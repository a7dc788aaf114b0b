package org.oatmill.emission.product;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.lang3.StringUtils;
import org.oatmill.archive.Measurement;
import org.oatmill.sweep.Band;
import org.oatmill.yaml.Setting;

/** The settings of one rule of the kind emission, with their defaults. A number that is not stated is NaN. */
final class EmissionRule {
    final String name;
    final Setting limit;
    final double limitDistanceM;
    /** The limits of the amplitude probability distribution, which a rule has in place of a limit line. */
    final Setting apd;

    final boolean optional;
    final List<String> path;
    final boolean statesTransducers;
    final boolean magnetic;
    final Setting substitution;
    final Setting phaseCentre;
    final Optional<Boolean> inSitu;
    final double distanceExponent;
    final double headroomDb;
    final double minAboveAmbientDb;
    final double finalWindowHz;
    final double maxStepHz;
    final double uCisprDb;
    final double uLabDb;
    final double beamwidthDeg;
    final double peaks;
    final double peakExcursionDb;
    /** Of band, polarization, azimuth and height, what a test must cover. */
    final List<String> coverage;

    final List<Band> requiredBand;
    final double azimuthStepDeg;
    final double heightStepM;
    final double[] scanM;
    /** Rules that look for a test in the same place are its parts. */
    final String place;

    EmissionRule(Measurement measurement) {
        Setting rule = measurement.settings();
        name = measurement.name();
        limit = rule.get("limit");
        limitDistanceM = rule.get("limit_distance_m").number(Double.NaN);
        apd = rule.get("apd");
        optional = rule.get("optional").flag(false);
        path = rule.get("path").texts();
        statesTransducers = rule.get("transducer_includes").isPresent();
        magnetic = rule.get("antenna_field").text("").equals("magnetic");
        substitution = rule.get("substitution");
        phaseCentre = rule.get("phase_centre");
        inSitu = Optional.of(rule.get("in_situ")).filter(Setting::isPresent).map(key -> key.flag(false));
        distanceExponent = rule.get("distance_exponent").number(Double.NaN);
        headroomDb = rule.get("headroom_db").number(6);
        minAboveAmbientDb = rule.get("min_above_ambient_db").number(6);
        finalWindowHz = rule.get("final_window_khz").number(Double.NaN) * 1e3;
        maxStepHz = rule.get("max_step_mhz").number(Double.NaN) * 1e6;
        uCisprDb = rule.get("u_cispr_db").number(Double.NaN);
        uLabDb = rule.get("u_lab_db").number(Double.NaN);
        beamwidthDeg = rule.get("beamwidth_deg").number(Double.NaN);
        peaks = rule.get("peaks").number(Double.NaN);
        peakExcursionDb = rule.get("peak_excursion_db").number(Double.NaN);
        Setting stated = rule.get("required_coverage");
        coverage = stated.isPresent() ? stated.texts() : ScanCoverage.ALL;
        Setting band = rule.get("required_band_mhz");
        requiredBand = band.isPresent() ? List.of(Band.ofMhz(band.numbers())) : List.of();
        azimuthStepDeg = rule.get("max_azimuth_step_deg").number(Double.NaN);
        heightStepM = rule.get("max_height_step_m").number(Double.NaN);
        scanM = rule.get("rx_scan_m").numbers();
        place = measurement.captures("test")
                ? StringUtils.substringBefore(rule.get(Measurement.FILES).text(), "{test}")
                : "test: " + rule.get("test").text();
    }

    /** Equal for the rules whose readings are judged together. */
    String limitKey() {
        return apd.isPresent() ? "apd " + name : limit + " at " + limitDistanceM;
    }

    /** The values that some rules state, in their order. */
    static DoubleStream stated(List<EmissionRule> rules, ToDoubleFunction<EmissionRule> setting) {
        return rules.stream().mapToDouble(setting).filter(Double::isFinite);
    }
}
