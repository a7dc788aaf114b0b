package org.oatmill.antenna;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oatmill.archive.ArchiveFile;
import org.oatmill.archive.DerivedOn;
import org.oatmill.archive.Equipment;
import org.oatmill.archive.SweepSet;
import org.oatmill.archive.TableFile;
import org.oatmill.campaign.Campaign;
import org.oatmill.compliance.Result;
import org.oatmill.compliance.SiteVerdict;
import org.oatmill.compliance.SuspectCertificates;
import org.oatmill.compliance.Verdict;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.sweep.Curve;
import org.oatmill.sweep.Polarization;
import org.oatmill.table.Row;
import org.oatmill.table.Table;
import org.oatmill.text.InputException;
import org.oatmill.text.Words;
import org.oatmill.yaml.Setting;

/**
 * One antenna's certificates and complete calibrations, oldest first, each with its change from the last.
 *
 * @param laterElsewhere whether calibrations of another site were left out for their date
 */
record History(
        String site,
        String antenna,
        @Nullable Equipment equipment,
        List<Campaign> campaigns,
        Map<String, ArchiveFile> files,
        LocalDate asOf,
        boolean laterElsewhere)
        implements Study {
    static final String TABLE = "antenna_history";

    private static final List<String> GEOMETRY = List.of("polarization", "distance_m", "tx_height_m");

    private record Entry(Row row, ResultCurve values) {}

    @Override
    public List<Row> evaluate(SweepSet sweeps) {
        List<Entry> entries = new ArrayList<>();
        List<Row> rows = new ArrayList<>();
        campaigns.forEach(campaign -> entries.addAll(calibrations(campaign, sweeps, rows)));
        if (laterElsewhere) {
            rows.add(SiteVerdict.laterData(
                    site, asOf, "calibration files of other sites, in the history of " + antenna));
        }
        if (equipment != null) {
            for (TableFile certificate : equipment.calibrations()) {
                try {
                    entries.add(certificate(equipment, certificate, sweeps));
                } catch (InputException e) {
                    rows.add(suspect(Code.CERTIFICATE_SUSPECT
                            .flaw("Left out of the history of " + antenna + ": " + e.getMessage())
                            .in(certificate.path())));
                }
            }
        }
        entries.sort(Comparator.comparing(entry -> entry.row().date("date").orElseThrow()));
        for (int n = 0; n < entries.size(); n++) {
            int before = n - 1;
            while (before >= 0 && !compare(entries.get(before), entries.get(n))) {
                before--;
            }
            Row row = entries.get(n).row();
            rows.add(row);
            if (row.has("source_site")
                    && Math.abs(row.number("en")) > 1
                    && !entries.get(before).row().has("source_site")) {
                rows.add(suspect(Code.CERTIFICATE_SUSPECT
                        .flaw("The calibration " + row.text("source") + " of " + antenna
                                + " differs from its certificate " + row.text("previous") + " by up to "
                                + Words.number(Math.abs(row.number("change_db")), 2) + " dB, with En beyond ±1")
                        .in(row.text("previous"))));
            }
        }
        return rows;
    }

    private Row suspect(Flaw flaw) {
        return SuspectCertificates.finding(site, flaw);
    }

    /** An incomplete campaign has no entries, and a certificate that holds its factors is a finding. */
    private List<Entry> calibrations(Campaign campaign, SweepSet sweeps, List<Row> findings) {
        Result result = campaign.result(sweeps);
        List<Entry> entries = new ArrayList<>();
        for (List<Row> points : result.added(CalibrationKind.NAME)
                .filter(row -> row.text("antenna").equals(antenna))
                .collect(Collectors.groupingBy(FactorTable::key, LinkedHashMap::new, Collectors.toList()))
                .values()) {
            Entry entry = entry(ResultCurve.of(
                    points, CalibrationKind.FACTOR, point -> point.number("coverage_factor"), List.of()));
            Stream.concat(GEOMETRY.stream(), Stream.of("method", DerivedOn.KEY))
                    .forEach(column -> entry.row().set(column, points.get(0).get(column)));
            entry.row()
                    .set("date", result.summary().get("first_date"))
                    .set("source", campaign.name())
                    .set("source_site", campaign.site().id());
            if (result.verdict() == Verdict.PASS) {
                entries.add(entry);
            } else if (equipment != null
                    && points.stream().anyMatch(point -> point.text("status").equals("undecided"))) {
                Curve factorDb = Curve.of(
                        entry.values().frequencyHz(),
                        points.stream()
                                .mapToDouble(point -> point.number(CalibrationKind.FACTOR))
                                .toArray());
                equipment.calibrations().stream()
                        .filter(table -> UntaggedCopies.holds(table, sweeps, factorDb, 1))
                        .forEach(table -> findings.add(suspect(Code.CERTIFICATE_UNUSABLE
                                .flaw(table.path()
                                        + " holds undecided factors of the calibration " + campaign.name() + " of "
                                        + campaign.site().id())
                                .in(table.path()))));
            }
        }
        return entries;
    }

    private Entry certificate(Equipment owner, TableFile table, SweepSet sweeps) {
        Setting stated = table.settings();
        Entry entry = entry(ResultCurve.of(table, table.antennaFactors(sweeps), sweeps));
        entry.row()
                .set("date", table.from().orElseThrow())
                .set("method", "certificate")
                .set("source", table.path())
                .set(
                        "polarization",
                        Polarization.parse(stated.get("polarization").text(""))
                                .map(Polarization::name)
                                .orElse(null))
                .set("distance_m", stated.get("distance_m").number(Double.NaN))
                .set("tx_height_m", stated.get("tx_height_m").number(Double.NaN))
                .set(DerivedOn.KEY, owner.derivedOn(table, sweeps));
        return entry;
    }

    private Entry entry(ResultCurve values) {
        double[] frequencyHz = values.frequencyHz();
        return new Entry(
                Table.named(TABLE)
                        .row()
                        .set("site", site)
                        .set("antenna", antenna)
                        .set("frequency_hz", frequencyHz)
                        .set(CalibrationKind.FACTOR, values.valueDb().at(frequencyHz))
                        .set("expanded_db", values.expandedDb().at(frequencyHz)),
                values);
    }

    /** Fills in the newer entry's change; false if the two state different geometries or share no frequency. */
    private static boolean compare(Entry older, Entry newer) {
        if (GEOMETRY.stream()
                .anyMatch(column -> older.row().has(column)
                        && newer.row().has(column)
                        && !older.row().text(column).equals(newer.row().text(column)))) {
            return false;
        }
        List<EnScore> scores = Arrays.stream(ResultCurve.commonGrid(List.of(older.values(), newer.values())))
                .mapToObj(f -> EnScore.against(older.values(), newer.values(), f))
                .filter(score -> Double.isFinite(score.differenceDb()))
                .toList();
        scores.stream()
                .max(Comparator.comparingDouble(score -> Math.abs(score.differenceDb())))
                .ifPresent(largest -> newer.row()
                        .set("previous", older.row().text("source"))
                        .set(
                                "compared_hz",
                                scores.stream()
                                        .mapToDouble(EnScore::frequencyHz)
                                        .toArray())
                        .set(
                                "difference_db",
                                scores.stream()
                                        .mapToDouble(EnScore::differenceDb)
                                        .toArray())
                        .set("change_db", largest.differenceDb())
                        .set("change_frequency_hz", largest.frequencyHz()));
        scores.stream()
                .map(EnScore::en)
                .filter(Double::isFinite)
                .max(Comparator.comparingDouble(Math::abs))
                .ifPresent(en -> newer.row().set("en", en));
        return !scores.isEmpty();
    }
}
