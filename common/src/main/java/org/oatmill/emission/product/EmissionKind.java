package org.oatmill.emission.product;

import java.util.List;
import java.util.stream.IntStream;
import org.oatmill.archive.MeasurementKind;
import org.oatmill.archive.RuleCheck;
import org.oatmill.campaign.AttachedBudget;
import org.oatmill.emission.LimitLines;
import org.oatmill.emission.Transducers;
import org.oatmill.yaml.Setting;

/** The measurement kind {@code emission}: the tests of products that were made on a site. */
public final class EmissionKind implements MeasurementKind {
    public static final String NAME = "emission";
    public static final String TESTS = "emission_tests";
    public static final String PEAKS = "emission_peaks";
    public static final String AUDIT = "emission_audit";
    public static final String APD = "emission_apd";
    public static final String SPECTRA = "emission_spectra";
    public static final List<String> TABLES = List.of(TESTS, PEAKS, AUDIT, APD, SPECTRA);

    /** The key of the pattern of sweeps with the product off. */
    static final String AMBIENT = "ambient";

    /** The captures that have a meaning. Any other names a variant of the test, such as an operating mode. */
    static final List<String> SETTINGS = List.of(
            "test",
            "date",
            "time",
            "trace",
            "unit",
            "frequency_unit",
            "polarization",
            "azimuth_deg",
            "rx_height_m",
            "axis",
            "distance_m",
            "eut_height_m",
            "detector",
            "bandwidth_hz",
            "antenna",
            "offset_db",
            "repeat");

    private static final long serialVersionUID = 1L;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public boolean concernsSite() {
        return false;
    }

    @Override
    public void check(RuleCheck rule) {
        rule.optional(SETTINGS.toArray(String[]::new));
        rule.required("test");
        rule.pattern(AMBIENT);
        Transducers.check(rule);
        LimitLines.check(rule);
        AttachedBudget.check(rule);
        checkLimit(rule);
        checkUncertainty(rule);
        Setting centre = rule.settings().get("phase_centre");
        double[] mhz = centre.get("frequency_mhz").isSound()
                ? centre.get("frequency_mhz").numbers()
                : new double[0];
        if (centre.isPresent()
                && centre.isSound()
                && (mhz.length != centre.get("from_tip_m").items().size()
                        || IntStream.range(1, mhz.length).anyMatch(i -> mhz[i] <= mhz[i - 1]))) {
            rule.report(centre.problem("found " + centre + ", expected rising frequencies and a distance for each"));
        }
        needs(rule, "phase_centre", "distance_m");
        needs(rule, "limit_distance_m", "distance_m");
        needs(rule, "substitution", "antenna");
        needs(rule, "substitution", "distance_m");
        for (String key : List.of(AMBIENT, "phase_centre", "apd")) {
            excludes(rule, "substitution", key);
        }
        excludes(rule, "axis", "apd");
    }

    private static void checkLimit(RuleCheck rule) {
        Setting limit = rule.settings().get("limit");
        if (limit.isWritten() == rule.has("apd") || limit.text("").equals("none")) {
            rule.report(limit.problem("found " + (rule.has("apd") ? "a limit and apd" : "no limit")
                    + ", expected either a limit line or apd"));
        } else if (limit.isPresent() && limit.entries().isEmpty()) {
            rule.required("distance_m");
            if (rule.has("limit_distance_m")) {
                rule.report(rule.settings()
                        .get("limit_distance_m")
                        .problem("found this key with " + limit.text() + ", which has its own distance;"
                                + " expected it only with a limit of your own"));
            }
        } else if (rule.has("distance_m") && !rule.has("limit_distance_m")) {
            rule.report(rule.settings()
                    .get("limit_distance_m")
                    .problem("found no value, expected the distance at which your limit holds"));
        }
    }

    private static void checkUncertainty(RuleCheck rule) {
        needs(rule, "budget", "u_cispr_db");
        needs(rule, "u_lab_db", "u_cispr_db");
        excludes(rule, "budget", "u_lab_db");
        if (rule.has("u_cispr_db") && !rule.has("budget") && !rule.has("u_lab_db")) {
            rule.report(rule.settings()
                    .get("u_cispr_db")
                    .problem("found no uncertainty to hold against this, expected budget or u_lab_db"));
        }
    }

    private static void needs(RuleCheck rule, String key, String other) {
        if (rule.has(key) && !rule.has(other)) {
            rule.report(rule.settings().get(key).problem("found no " + other + ", expected it with this key"));
        }
    }

    private static void excludes(RuleCheck rule, String key, String other) {
        if (rule.has(key) && rule.has(other)) {
            rule.report(rule.settings().get(other).problem("found this key and " + key + ", expected one of them"));
        }
    }
}
