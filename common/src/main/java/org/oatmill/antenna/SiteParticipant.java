package org.oatmill.antenna;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oatmill.archive.ArchiveFile;
import org.oatmill.archive.Inventory;
import org.oatmill.archive.Site;
import org.oatmill.archive.SiteFiles;
import org.oatmill.archive.SweepSet;
import org.oatmill.campaign.Campaign;
import org.oatmill.campaign.CampaignMethod;
import org.oatmill.campaign.CampaignPlan;
import org.oatmill.compliance.Result;
import org.oatmill.compliance.SiteVerdict;
import org.oatmill.compliance.Standing;
import org.oatmill.evidence.Traced;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Refusal;
import org.oatmill.sweep.Curve;
import org.oatmill.sweep.Polarization;
import org.oatmill.table.Row;
import org.oatmill.table.Table;
import org.oatmill.text.InputException;
import org.oatmill.text.Words;
import org.oatmill.yaml.Setting;

/**
 * A participant whose result is that of a site in the archive.
 *
 * @param campaign null if there is none
 * @param doubts why there is no campaign, or why it may not be the latest
 */
record SiteParticipant(
        Setting settings,
        @Nullable Campaign campaign,
        List<Flaw> doubts,
        Map<String, ArchiveFile> files,
        LocalDate asOf)
        implements Participant {
    /** The keys, and columns, that pick one curve from a campaign's results. */
    static final List<String> SELECTORS = List.of("antenna", "polarization", "position", "distance_m", "tx_height_m");

    static Participant of(Setting entry, Inventory archive, List<CampaignMethod> methods, LocalDate asOf) {
        String id = entry.get("site").text();
        String name = entry.get("measurement").text();
        SiteFiles site =
                archive.site(id).map(found -> SiteFiles.of(found, archive)).orElse(null);
        if (site == null || !site.site().problems().isEmpty()) {
            String lack =
                    site == null ? "found no site \"" + id + "\" in the archive" : id + " has mistakes in site.yaml";
            return new SiteParticipant(entry, null, List.of(Code.CONFIGURATION.flaw(lack)), Map.of(), asOf);
        }
        CampaignPlan plan = site.site().measurements().stream()
                .filter(rule -> rule.name().equals(name))
                .flatMap(rule -> methods.stream().filter(method -> method.name().equals(rule.kind())))
                .map(method -> CampaignPlan.of(site, method, asOf))
                .findFirst()
                .orElse(new CampaignPlan(List.of(), List.of()));
        Setting wanted = entry.get("campaign");
        List<Campaign> latest = Standing.latest(
                plan.campaigns().stream()
                        .filter(one -> one.name().equals(wanted.text(one.name())))
                        .filter(one -> one.members().stream()
                                .anyMatch(file -> file.measurement().name().equals(name)))
                        .toList(),
                Campaign::firstDate,
                Campaign::lastDate);
        // What could hide a later campaign from the site's own verdict could hide it from a comparison.
        List<Flaw> doubts = Stream.concat(plan.findings().stream(), SiteVerdict.fileFindings(site).stream())
                .map(Flaw::of)
                .map(flaw -> flaw.code() == Code.FILE_UNPLACED ? flaw.as(Effect.VOIDS) : flaw)
                .filter(flaw ->
                        flaw.code() == Code.LATER_DATA || (flaw.effect() == Effect.VOIDS && !wanted.isPresent()))
                .collect(Collectors.toCollection(ArrayList::new));
        if (latest.isEmpty()) {
            doubts.add(
                    0,
                    Code.FILE_MISSING.flaw(id + " has no campaign " + (wanted.isPresent() ? wanted.text() + " " : "")
                            + "of an antenna calibration or validation named \"" + name + "\""));
            return new SiteParticipant(entry, null, doubts, Map.of(), asOf);
        }
        Campaign last = latest.get(latest.size() - 1);
        Map<String, ArchiveFile> files = new TreeMap<>(site.references());
        files.putAll(last.files());
        return new SiteParticipant(entry, last, doubts, files, asOf);
    }

    @Override
    public boolean hasLaterData() {
        return doubts.stream().anyMatch(flaw -> flaw.code() == Code.LATER_DATA);
    }

    @Override
    public String source() {
        return "site " + settings.get("site").text() + ", "
                + settings.get("measurement").text()
                + (campaign == null ? "" : ", campaign " + campaign.name())
                + (campaign != null
                                && campaign.site().settings().get("simulated").flag(false)
                        ? ", simulated"
                        : "")
                + SELECTORS.stream()
                        .filter(key -> settings.get(key).isPresent())
                        .map(key -> ", " + key + " " + wanted(key))
                        .collect(Collectors.joining());
    }

    @Override
    public Entry read(ComparedQuantity quantity, SweepSet sweeps, Consumer<Flaw> flaws) {
        if (campaign == null) {
            throw new Refusal(doubts.get(0));
        }
        String table = campaign.method().tables().get(0);
        if (!Table.named(table).has(quantity.column)) {
            throw new InputException("found a measurement of the kind "
                    + campaign.method().name() + ", which gives no " + Words.of(quantity) + "; check the key quantity");
        }
        Result result = campaign.result(sweeps);
        String its = "its campaign " + campaign.name();
        result.flaws().stream()
                .filter(flaw -> flaw.effect() == Effect.VOIDS)
                .forEach(flaw -> flaws.accept(flaw.saying(its + " is incomplete: " + flaw.text())));
        doubts.stream().filter(flaw -> flaw.effect() == Effect.VOIDS).forEach(flaws);
        Standing.lapse(result.summary(), asOf)
                .filter(any -> !asOf.equals(LocalDate.MAX))
                .ifPresent(flaw -> flaws.accept(flaw.as(Effect.LIMITS)));
        List<Row> rows = result.rows();
        List<Row> points = own(rows, table)
                .filter(point -> SELECTORS.stream()
                        .allMatch(key ->
                                !settings.get(key).isPresent() || wanted(key).equalsIgnoreCase(text(point, key))))
                .sorted(Comparator.comparingDouble(point -> point.number("frequency_hz")))
                .toList();
        if (points.isEmpty()) {
            throw new Refusal(Code.NOTHING_JUDGED
                    .flaw("found no result of " + source())
                    .toDo("Check the participant's keys, or choose another campaign."));
        }
        requireOneCurve(points);
        Map<List<Double>, Double> coverageFactors = new HashMap<>();
        own(rows, "uncertainty").forEach(row -> coverageFactors.put(budgetKey(row), row.number("coverage_factor")));
        List<Row> terms = own(rows, Traced.TABLE)
                .filter(term -> SELECTORS.stream()
                        .allMatch(key -> text(term, key.equals("antenna") ? "series" : key)
                                .equals(text(points.get(0), key))))
                .toList();
        ResultCurve curve = ResultCurve.of(
                        points,
                        quantity.column,
                        point -> coverageFactors.getOrDefault(budgetKey(point), Double.NaN),
                        terms)
                .as(quantity);
        Map<String, String> inputs = new TreeMap<>();
        own(rows, "inputs")
                .filter(row -> row.has("path"))
                .forEach(row -> inputs.put(row.text("path"), row.text("sha256")));
        Setting stated = settings.get("uncertainty_db");
        double coverageFactor = settings.get("coverage_factor").number(2);
        return new Entry(
                stated.isPresent() ? curve.withExpanded(Curve.constant(stated.number()), coverageFactor) : curve,
                inputs);
    }

    private static List<Double> budgetKey(Row row) {
        return List.of(row.number("frequency_hz"), row.number("expanded_db"));
    }

    private void requireOneCurve(List<Row> points) {
        for (String key : SELECTORS) {
            List<String> found = points.stream()
                    .map(point -> text(point, key))
                    .distinct()
                    .sorted()
                    .toList();
            if (found.size() > 1) {
                throw new InputException("found results for " + Words.list(found) + " in " + source()
                        + "; choose one with the key " + key);
            }
        }
        if (points.stream()
                        .map(point -> point.number("frequency_hz"))
                        .distinct()
                        .count()
                < points.size()) {
            throw new InputException("found several results at one frequency in " + source() + ", expected one");
        }
    }

    private Stream<Row> own(List<Row> rows, String table) {
        return rows.stream()
                .filter(row -> row.table().name().equals(table)
                        && row.text("measurement")
                                .equals(settings.get("measurement").text()));
    }

    private String wanted(String key) {
        Setting value = settings.get(key);
        return switch (key) {
            case "polarization" ->
                Polarization.parse(value.text()).orElseThrow().name();
            case "position" -> Site.position(value.text());
            case "antenna" -> value.text();
            default -> Words.number(value.number());
        };
    }

    private static String text(Row point, String column) {
        if (!point.table().has(column)) {
            return "";
        }
        return point.get(column) instanceof Double number ? Words.number(number) : point.text(column);
    }
}
