package org.oatmill.emission.ambient;

import java.util.List;
import org.oatmill.archive.MeasurementKind;
import org.oatmill.archive.RuleCheck;
import org.oatmill.emission.LimitLines;
import org.oatmill.emission.Transducers;
import org.oatmill.yaml.Setting;

/** The measurement kind {@code ambient}. */
public final class AmbientKind implements MeasurementKind {
    public static final String NAME = "ambient";
    public static final List<String> TABLES =
            List.of("ambient", "ambient_summary", "ambient_blocks", "ambient_plots", "ambient_outages");

    private static final long serialVersionUID = 1L;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void check(RuleCheck rule) {
        rule.optional("polarization", "detector", "bandwidth_hz");
        rule.selectsSweepsByDay();
        Transducers.check(rule);
        LimitLines.check(rule);
        Setting settings = rule.settings();
        boolean peaks = AmbientRule.usesPeaks(settings);
        Setting model = settings.get("model");
        if (!model.text("auto").equals("auto") && model.text().equals("gpd") != peaks) {
            rule.report(model.problem("found " + model.text() + ", expected auto"
                    + (peaks ? " or gpd for peaks over a threshold" : ", gumbel or gev for block maxima")));
        }
        for (String key : List.of("threshold", "cluster_gap_s")) {
            if (!peaks && settings.get(key).isPresent()) {
                rule.report(settings.get(key)
                        .problem(
                                "found this key for block maxima, expected it only with method: peaks_over_threshold"));
            }
        }
    }
}
