package org.oatmill.validation.calts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.oatmill.archive.Match;
import org.oatmill.archive.RuleCheck;
import org.oatmill.campaign.AttachedBudget;
import org.oatmill.campaign.Campaign;
import org.oatmill.campaign.CampaignKind;
import org.oatmill.compliance.Result;
import org.oatmill.evidence.Evidence;
import org.oatmill.finding.Code;
import org.oatmill.finding.Showing;
import org.oatmill.text.Words;
import org.oatmill.yaml.Setting;

/**
 * The measurement kind {@code calts}. A campaign passes when the site attenuation agrees with theory at every required
 * frequency, and a set of height scans or of frequency scans places its maxima.
 */
public final class CaltsMethod implements CampaignKind {
    static final String NAME = "calts";

    private static final long serialVersionUID = 1L;
    private static final String ATTENUATION = "attenuation";
    private static final String ATTENUATION_KEYS =
            "direct.*|noise.*|site_path|theory|droop_cm|budget|receiver_uncertainty_db|tolerance_uncertainty";

    /** The kind has no settings of its own: they are in each site's rules. */
    public CaltsMethod() {}

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String title() {
        return "CALTS";
    }

    @Override
    public List<String> tables() {
        return List.of(NAME, "calts_scans", "calts_baluns", "bands");
    }

    @Override
    public String purpose() {
        return "the calibration of antennas";
    }

    private static String test(Setting rule) {
        return rule.get("test").text(ATTENUATION);
    }

    @Override
    public void check(RuleCheck rule) {
        Setting settings = rule.settings();
        rule.optional("frequency_mhz", "polarization", "position", "rx_height_m", "dipole_length_m", "wire_radius_m");
        rule.optional("droop_cm", "noise_margin_db");
        require(rule, "distance_m");
        require(rule, "tx_height_m");
        if (CaltsRule.usesMomentMethod(settings)) {
            require(rule, "dipole_length_m");
        }
        if (isStated(rule, "dipole_length_m")) {
            require(rule, "wire_radius_m");
        }
        settings.get("columns").entries().forEach((key, column) -> {
            boolean noted = key.equals(CaltsRule.NOTED_MAXIMUM);
            String suits = noted ? Words.of(ScanKind.HEIGHT_SCAN) : ATTENUATION;
            if (rule.has(key)) {
                rule.report(column.problem("found " + key + " both as a column and as a key or capture, expected one"));
            } else if (!test(settings).equals(suits)) {
                rule.report(column.problem("found this column under test: " + test(settings) + ", expected " + suits));
            }
        });
        if (settings.get("test").isWritten() && !settings.get("test").isPresent()) {
            return;
        }
        if (test(settings).equals(ATTENUATION)) {
            checkAttenuation(rule);
        } else {
            checkScan(rule);
        }
    }

    private static boolean isStated(RuleCheck rule, String key) {
        return rule.has(key) || rule.settings().get("columns").get(key).isWritten();
    }

    private static void require(RuleCheck rule, String key) {
        rule.optional(key);
        if (!isStated(rule, key)) {
            rule.required(key);
        }
    }

    private static void forbid(RuleCheck rule, String key, boolean wrong, String message) {
        if (wrong) {
            rule.report(rule.settings().get(key).problem(message));
        }
    }

    private static void checkAttenuation(RuleCheck rule) {
        for (String role : List.of(CaltsRule.BEFORE, CaltsRule.AFTER, "noise")) {
            rule.pattern(role);
            rule.optional(role + "_trace", role + "_unit");
            boolean absent = !rule.has(role) && !rule.has(role + "_trace");
            if (role.equals("noise")) {
                String lack = "found a margin but no noise readings, expected the key noise or noise_trace too";
                forbid(rule, "noise_margin_db", absent && rule.has("noise_margin_db"), lack);
            } else {
                String lack = "found no value, expected a pattern of the readings with the baluns joined, or ";
                forbid(rule, role, absent, lack + role + "_trace to name their column");
            }
            String stray = "found this key without the pattern " + role + ", expected it only with files of their own;"
                    + " a column has the unit of its heading, or that of the key unit";
            forbid(rule, role + "_unit", !rule.has(role) && rule.has(role + "_unit"), stray);
        }
        rule.path("direct_path");
        rule.path("site_path");
        AttachedBudget.check(rule);
        String both = "found a droop with theory: moment_method, expected one of the two; the correction is"
                + " known for resonant dipoles only";
        forbid(rule, "droop_cm", CaltsRule.usesMomentMethod(rule.settings()) && rule.has("droop_cm"), both);
    }

    private static void checkScan(RuleCheck rule) {
        Setting settings = rule.settings();
        String stray = "found this key under test: " + test(settings) + ", expected it only with attenuation";
        settings.entries()
                .forEach((key, value) -> forbid(rule, key, value.isPresent() && key.matches(ATTENUATION_KEYS), stray));
        if (test(settings).equals(Words.of(ScanKind.FREQUENCY_SCAN))) {
            rule.required("frequency_mhz");
        } else {
            String fixed = "found one height for a height scan, expected the capture {rx_height_m} or a table";
            forbid(rule, "rx_height_m", settings.get("rx_height_m").isPresent(), fixed);
        }
    }

    @Override
    public void evaluate(Campaign campaign, Evidence evidence, Result result) {
        CaltsEvaluation evaluation = new CaltsEvaluation(campaign, evidence);
        ScanReadings scans = new ScanReadings(evidence);
        Map<Match, List<AttenuationReadings.Series>> read =
                evidence.each(file -> read(evaluation, new CaltsRule(file), scans));
        List<CaltsRule> rules = evidence.readings().stream().map(CaltsRule::new).toList();
        rules.stream().filter(rule -> !read.containsKey(rule.file())).forEach(rule -> leaveOpen(evaluation, rule));
        List<String> positions =
                rules.stream().map(CaltsRule::position).distinct().toList();
        if (positions.size() > 1) {
            result.add(Code.SET_UP
                    .flaw("found readings at the positions " + Words.list(positions) + ", expected one")
                    .toDo("Validate each position as a site of its own."));
        }
        List<AttenuationPoint> points = new ArrayList<>();
        read.values().stream().flatMap(List::stream).forEach(series -> {
            points.addAll(series.points());
            series.terms().forEach(result::add);
        });
        points.sort(Comparator.comparingDouble(AttenuationPoint::frequencyHz));
        AttenuationCriterion.judge(evaluation, points);
        ScanCriterion maxima = new ScanCriterion(evaluation);
        maxima.judge(scans.scans());
        evaluation.doubts.report();
        String position = positions.isEmpty() ? "" : positions.get(0);
        result.require(
                CaltsEvaluation.scope(position, Optional.empty(), evaluation.requirements.frequenciesHz()),
                gap -> " by a pair of dipoles");
        maxima.requireOneSet(position);
        evaluation.requirements.relaxation().map(Code.CAVEAT::flaw).ifPresent(result::add);
    }

    /** A scan can span many files, so it is gathered and gives no series. */
    private static List<AttenuationReadings.Series> read(
            CaltsEvaluation evaluation, CaltsRule rule, ScanReadings scans) {
        if (!Double.isNaN(rule.tunedHz()) && !rule.isMeantFor(rule.tunedHz())) {
            return List.of();
        } else if (rule.scan().isPresent()) {
            scans.add(rule);
            return List.of();
        }
        return new AttenuationReadings(evaluation, rule).series();
    }

    /** A file that was refused might have failed at any frequency that it can have held. */
    private static void leaveOpen(CaltsEvaluation evaluation, CaltsRule rule) {
        CaltsRequirements needs = evaluation.requirements;
        List<Double> requiredHz = rule.scan().isPresent() ? needs.scanFrequenciesHz() : needs.frequenciesHz();
        (Double.isNaN(rule.tunedHz()) ? requiredHz.stream() : Stream.of(rule.tunedHz()))
                .filter(rule::isMeantFor)
                .forEach(hz -> evaluation.result.show(Showing.OPEN, evaluation.scope(rule, hz)));
    }
}
