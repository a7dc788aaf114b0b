package org.oatmill.campaign;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.oatmill.archive.Sha256;
import org.oatmill.archive.Site;
import org.oatmill.compliance.Result;
import org.oatmill.sweep.Polarization;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;
import org.oatmill.yaml.Setting;

/** One row of the table {@code bands} under way. A kind adds points and inputs, then limits and worst point. */
@Internal
public final class BandRow {
    private static final int COVERAGE_DIGITS = 12;

    private final Site site;
    private final Row row;
    private final DoubleSummaryStatistics soundDb = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics soundHz = new DoubleSummaryStatistics();
    private final Set<String> antennas = new TreeSet<>();
    private final SortedMap<String, Row> certificates = new TreeMap<>();
    private long doubtful;

    public BandRow(Campaign campaign, Result result, TrendBand band, Polarization polarization, double distanceM) {
        this.site = campaign.site();
        this.row = band.row(campaign, result)
                .set("polarization", polarization.name())
                .set("distance_m", distanceM);
    }

    /** A point that is not excluded. It is sound unless it is undecided or was measured with a flaw. */
    public void add(double frequencyHz, double valueDb, boolean sound) {
        if (sound) {
            soundDb.accept(valueDb);
            soundHz.accept(frequencyHz);
        } else {
            doubtful++;
        }
    }

    /** A row of the table inputs that served some of the points. */
    public void use(Row input) {
        if (input.text("equipment_kind").equals("antenna")) {
            antennas.add(input.text("equipment"));
        }
        boolean calibration = input.has("equipment") || input.has("valid_from") || input.has("valid_until");
        if (input.has("path") && (calibration || input.text("role").matches("reference|correction|theory|.._balun"))) {
            certificates.put(ownerOf(input) + " " + input.text("path"), input);
        }
    }

    /**
     * The row, with all that follows from the points and inputs.
     *
     * @param geometry that of the sound points, in words
     * @param coverage whatever must be equal in two campaigns for their sound points to be compared
     */
    public Row finish(long excludedPoints, String geometry, List<String> coverage) {
        Setting own = site.settings().get("equipment");
        row.set("points", soundDb.getCount())
                .set("doubtful_points", doubtful)
                .set("excluded_points", excludedPoints)
                .set("antennas", antennas)
                .set(
                        "shared_antennas",
                        antennas.stream().filter(id -> !own.get(id).isWritten()).toList())
                .set("certificates", ofCertificates(input -> input.text("path")))
                .set("certificate_of", ofCertificates(BandRow::ownerOf))
                .set("certificate_from", ofCertificates(input -> input.text("valid_from")));
        if (soundDb.getCount() == 0) {
            return row;
        }
        return row.set("mean_db", soundDb.getAverage())
                .set("least_db", soundDb.getMin())
                .set("greatest_db", soundDb.getMax())
                .set("first_hz", soundHz.getMin())
                .set("last_hz", soundHz.getMax())
                .set("geometry", geometry)
                .set("coverage", Sha256.of(coverage).substring(0, COVERAGE_DIGITS));
    }

    private List<String> ofCertificates(Function<Row, String> column) {
        return certificates.values().stream().map(column).toList();
    }

    private static String ownerOf(Row input) {
        return input.text(input.has("equipment") ? "equipment" : "role");
    }
}
