package org.oatmill.antenna;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.oatmill.archive.Match;
import org.oatmill.archive.Reading;
import org.oatmill.archive.RuleCheck;
import org.oatmill.campaign.AttachedBudget;
import org.oatmill.campaign.Campaign;
import org.oatmill.campaign.CampaignKind;
import org.oatmill.compliance.Result;
import org.oatmill.evidence.Evidence;
import org.oatmill.evidence.Role;
import org.oatmill.finding.Code;
import org.oatmill.finding.Refusal;
import org.oatmill.finding.Scope;
import org.oatmill.finding.Showing;
import org.oatmill.sweep.Band;
import org.oatmill.sweep.LevelUnit;
import org.oatmill.text.Words;
import org.oatmill.yaml.Setting;

/** Antenna factors and gain. A campaign passes when it is complete: there is no limit that it could fail. */
final class CalibrationKind implements CampaignKind {
    static final String NAME = "antenna_calibration";
    static final String FACTOR = "antenna_factor_db_per_m";
    static final String STANDARD = "standard_antenna";

    private static final long serialVersionUID = 1L;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String title() {
        return "antenna calibration";
    }

    @Override
    public List<String> tables() {
        return List.of(NAME);
    }

    @Override
    public String judgedColumn() {
        return FACTOR;
    }

    @Override
    public boolean validatesSite() {
        return false;
    }

    @Override
    public void check(RuleCheck rule) {
        Setting settings = rule.settings();
        rule.optional("polarization", "distance_m", "tx_height_m", "actual_distance_m", "actual_tx_height_m");
        if (!settings.get("method").isPresent()) {
            rule.optional("tx_antenna", "rx_antenna", "antenna", STANDARD, "rx_height_m");
            return;
        }
        CalibrationMethod method = CalibrationMethod.of(settings);
        method.antennaKeys().forEach(key -> NamedAntennas.requireAntenna(rule, key));
        method.referenceRoles().forEach(rule::pattern);
        rule.pattern("noise");
        rule.path("direct_path");
        rule.path("site_path");
        Setting reference = settings.get(method.referenceRoles().get(0));
        if (!reference.isWritten()) {
            rule.report(reference.problem("found no such key, expected a file pattern for " + method.title));
        }
        Setting antennas = settings.get("antennas");
        if (method.hasThreePairs()
                && antennas.isSound()
                && antennas.isPresent()
                && antennas.items().size() != 3) {
            rule.report(antennas.problem("found " + antennas + ", expected three antennas for " + method.title));
        }
        if (!method.hasThreePairs()) {
            rule.required(STANDARD);
            rule.antenna(STANDARD);
        }
        checkGeometry(rule, method);
        unused(method, settings).stream()
                .filter(rule::has)
                .forEach(key -> rule.report(
                        settings.get(key).problem("found this setting, which " + method.title + " does not use here")));
        AttachedBudget.check(rule);
    }

    private static void checkGeometry(RuleCheck rule, CalibrationMethod method) {
        Setting settings = rule.settings();
        if (method != CalibrationMethod.SUBSTITUTION || rule.has("actual_distance_m")) {
            rule.required("distance_m");
        }
        if (method.isOverGround(settings) || rule.has("actual_tx_height_m")) {
            rule.required("tx_height_m");
        }
        rule.optional("rx_height_m");
        if (method.isOverGround(settings)) {
            rule.required("polarization");
            if (settings.get("rx_scan_m").isWritten()
                    == settings.get("rx_height_m").isWritten()) {
                rule.report(settings.get("rx_scan_m")
                        .problem("expected either the height scan, as [1, 4], or one fixed rx_height_m"));
            }
        }
    }

    private static List<String> unused(CalibrationMethod method, Setting rule) {
        List<String> keys = new ArrayList<>(
                method.hasThreePairs() ? List.of("antenna", STANDARD) : List.of("tx_antenna", "rx_antenna"));
        keys.addAll(
                method == CalibrationMethod.SUBSTITUTION
                        ? List.of("direct", "direct_after", "direct_trace", "direct_unit", "direct_path", "site_path")
                        : List.of("standard", "standard_after"));
        if (method != CalibrationMethod.C_RTM) {
            keys.add("ground");
        }
        if (!method.isOverGround(rule)) {
            keys.addAll(List.of("rx_scan_m", "rx_height_m", "max_height_effect_db"));
        }
        if (method.isOverGround(rule) || method == CalibrationMethod.SUBSTITUTION) {
            keys.addAll(List.of("antenna_size_m", "min_distance_wavelengths"));
        }
        return keys;
    }

    @Override
    public void evaluate(Campaign campaign, Evidence evidence, Result result) {
        Set<Match> believed = evidence.each(file -> read(evidence, file)).keySet();
        List<Calibration> solved = new ArrayList<>();
        evidence.readings().stream()
                .collect(Collectors.groupingBy(CalibrationKind::label, LinkedHashMap::new, Collectors.toList()))
                .forEach((label, files) -> {
                    if (!result.attempt(() -> solve(evidence, label, files, believed, solved))) {
                        leaveOpen(result, files.get(0));
                    }
                });
        solved.forEach(calibration -> result.attempt(calibration::record));
        long points = result.added(NAME).count();
        boolean evaluated = points > 0 && result.added(NAME).allMatch(row -> row.has("expanded_db"));
        result.summary().set("points", points).set("uncertainty", evaluated ? "evaluated" : "not evaluated");
    }

    private static Reading read(Evidence evidence, Match file) {
        Reading reading = evidence.read(file, Role.TRANSMISSION);
        if (reading.quantity() != LevelUnit.Quantity.RATIO && reading.quantity() != LevelUnit.Quantity.VOLTAGE) {
            throw new Refusal(Code.WRONG_QUANTITY
                    .flaw(file.path() + ": found levels in "
                            + reading.quantity().unit()
                            + ", which include an antenna factor; expected the receiver's own reading")
                    .in(file.path()));
        }
        return reading;
    }

    /** A file's rule and nominal geometry. Files with the same label are calibrated together. */
    private static String label(Match file) {
        return file.measurement().name()
                + file.value("polarization").map(value -> ", " + value).orElse("")
                + file.value("distance_m").map(value -> ", " + value + " m").orElse("")
                + file.value("tx_height_m")
                        .map(value -> ", transmit height " + value + " m")
                        .orElse("");
    }

    static void leaveOpen(Result result, Match file) {
        result.show(
                Showing.OPEN,
                Scope.of(
                        CalibrationRule.placement(file),
                        file.measurement().band().orElse(Band.ALL)));
    }

    /** Sorts the files of one rule and geometry by their antennas. */
    private static void solve(
            Evidence evidence, String label, List<Match> files, Set<Match> believed, List<Calibration> solved) {
        Result result = evidence.result();
        Setting rule = files.get(0).measurement().settings();
        CalibrationMethod method = CalibrationMethod.of(rule);
        Map<List<String>, List<Match>> byAntennas = new LinkedHashMap<>();
        Set<String> antennas = new TreeSet<>(rule.get("antennas").texts());
        for (Match file : files) {
            List<String> ids =
                    method.antennaKeys().stream().map(file::text).sorted().toList();
            List<Match> repeats = byAntennas.computeIfAbsent(ids, key -> new ArrayList<>());
            repeats.add(file);
            if (ids.get(0).equals(method.hasThreePairs() ? ids.get(1) : file.text(STANDARD))) {
                throw misnamed(file.path() + ": found " + ids.get(0) + " twice, expected two antennas", List.of(file));
            } else if (!repeats.get(0).value(STANDARD).equals(file.value(STANDARD))) {
                throw misnamed(
                        file.path() + ": found a second standard for " + ids.get(0)
                                + ", expected one; give each standard its own campaign or rule",
                        repeats);
            }
            antennas.addAll(ids);
        }
        List<String> ids = List.copyOf(antennas);
        if (method.hasThreePairs() && ids.size() != 3) {
            throw misnamed(
                    label + ": found sweeps of " + Words.list(ids) + ", expected the three pairs of three antennas"
                            + (ids.size() > 3 ? "; give each set of three its own campaign or rule" : ""),
                    files);
        }
        for (List<String> together : method.hasThreePairs()
                ? List.of(ids)
                : ids.stream().map(List::of).toList()) {
            List<List<Match>> pairs = new ArrayList<>();
            for (String id : together) {
                List<String> pair = method.hasThreePairs()
                        ? ids.stream().filter(other -> !other.equals(id)).toList()
                        : together;
                if (!byAntennas.containsKey(pair)) {
                    result.add(Code.FILE_MISSING.flaw(label + ": found no sweep of "
                            + (pair.size() == 2 ? "the pair " : "") + String.join(" and ", pair)));
                }
                pairs.add(byAntennas.getOrDefault(pair, List.of()).stream()
                        .filter(believed::contains)
                        .toList());
            }
            if (pairs.contains(List.<Match>of())
                    || !result.attempt(() -> solved.add(new Calibration(evidence, label, together, pairs)))) {
                leaveOpen(result, files.get(0));
            }
        }
    }

    private static Refusal misnamed(String text, List<Match> files) {
        return new Refusal(
                Code.SET_UP.flaw(text).in(files.stream().map(Match::path).toList()));
    }
}
