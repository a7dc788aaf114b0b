package org.oatmill.emission.product;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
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

    static final String MEND = "Mend the product, then test it again.";

    /** The key of the pattern of sweeps with the product off. */
    static final String AMBIENT = "ambient";

    /** The captures that have a meaning. Any other names a variant of the test, such as an operating mode. */
    static final List<String> SETTINGS =
            List.of(StringUtils.split("test date time trace unit frequency_unit polarization azimuth_deg"
                    + " rx_height_m axis distance_m eut_height_m detector bandwidth_hz antenna offset_db repeat"));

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
        rule.needs("phase_centre", "distance_m");
        rule.needs("limit_distance_m", "distance_m");
        rule.needs("substitution", "antenna", "distance_m");
        rule.excludes("substitution", AMBIENT, "phase_centre", "apd");
        rule.excludes("axis", "apd");
        rule.needs("budget", "u_cispr_db");
        rule.needs("u_lab_db", "u_cispr_db");
        rule.excludes("budget", "u_lab_db");
        if (rule.has("u_cispr_db") && !rule.has("budget") && !rule.has("u_lab_db")) {
            rule.report("u_cispr_db", "found no uncertainty to hold against this, expected budget or u_lab_db");
        }
    }

    private static void checkLimit(RuleCheck rule) {
        Setting limit = rule.settings().get("limit");
        if (limit.isWritten() == rule.has("apd") || limit.text("").equals("none")) {
            String found = rule.has("apd") ? "a limit and apd" : "no limit";
            rule.report("limit", "found " + found + ", expected either a limit line or apd");
        } else if (limit.isPresent() && limit.entries().isEmpty()) {
            rule.required("distance_m");
            if (rule.has("limit_distance_m")) {
                String found = "found this key with " + limit.text() + ", which has its own distance";
                rule.report("limit_distance_m", found + "; expected it only with a limit of your own");
            }
        } else if (rule.has("distance_m") && !rule.has("limit_distance_m")) {
            rule.report("limit_distance_m", "found no value, expected the distance at which your limit holds");
        }
    }
}
