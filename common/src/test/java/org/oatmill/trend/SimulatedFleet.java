package org.oatmill.trend;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.oatmill.table.Row;
import org.oatmill.table.Table;

/** Rows of the table of bands for sites s0, s1, … with yearly NSA campaigns in two polarizations and four bands. */
final class SimulatedFleet {
    static final LocalDate START = LocalDate.of(2005, 6, 1);

    private static final int[] EDGES_MHZ = {30, 100, 200, 500, 1000};

    int sites;
    int leastCampaigns;
    int mostCampaigns;
    /** The typical standard deviation of a band's mean from campaign to campaign. */
    double noiseDb = 0.2;
    /** The share of that variance which is an offset of the whole campaign. */
    double offsetShare = 0.5;
    /** The standard deviation of the logarithm of the noise, among sites and among a site's bands. */
    double siteSpread = 0.3;

    double bandSpread = 0.2;
    /** The share of sites whose noise is three times as large. */
    double noisySites;
    /** The share of campaigns whose errors are three times as large. */
    double oddCampaigns;
    /** The standard deviation of the error of a pair of certificates, which are renewed every second campaign. */
    double certificateErrorDb;
    /** The standard deviation of the sites' own levels. */
    double levelDb = 0.4;

    int dateJitterDays = 60;
    /** Which shared pair a campaign used; negative for the site's own. By default one in four uses one of two. */
    ToDoubleFunction<Cell> pair = cell -> (cell.site + cell.campaign) % 4 == 1 ? cell.site / 4 % 2 : -1;

    ToDoubleFunction<Cell> plantedDb = cell -> 0;
    Consumer<Cell> edit = cell -> {};

    /** One row in the making. Bands 0 to 3 are horizontal and 4 to 7 vertical. */
    record Cell(int site, int campaign, int band, double years, Row row) {
        boolean uses(String antenna) {
            return row.texts("antennas").contains(antenna);
        }

        void shift(double byDb) {
            for (Quantity quantity : Quantity.values()) {
                row.set(quantity.column(), row.number(quantity.column()) + byDb);
            }
        }
    }

    SimulatedFleet(int sites, int leastCampaigns, int mostCampaigns) {
        this.sites = sites;
        this.leastCampaigns = leastCampaigns;
        this.mostCampaigns = mostCampaigns;
    }

    /** Sites that all read exactly 0 dB, with extremes of ±1 dB, on the same day each year. */
    static SimulatedFleet exact(int sites, int campaigns) {
        return new SimulatedFleet(sites, campaigns, campaigns).with(fleet -> {
            fleet.noiseDb = 0;
            fleet.levelDb = 0;
            fleet.dateJitterDays = 0;
            fleet.pair = cell -> -1;
        });
    }

    SimulatedFleet with(Consumer<SimulatedFleet> change) {
        change.accept(this);
        return this;
    }

    SimulatedFleet planting(ToDoubleFunction<Cell> effectDb) {
        return with(fleet -> fleet.plantedDb = effectDb);
    }

    FleetTrends trends(long seed) {
        return FleetTrends.of(bands(seed));
    }

    List<Row> bands(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Row> rows = new ArrayList<>();
        for (int site = 0; site < sites; site++) {
            addSite(site, random, rows);
        }
        return rows;
    }

    private void addSite(int site, SplittableRandom random, List<Row> rows) {
        double siteNoiseDb =
                noiseDb * Math.exp(siteSpread * random.nextGaussian()) * (random.nextDouble() < noisySites ? 3 : 1);
        double[] bandNoiseDb = new double[8];
        double[] ownDb = new double[8];
        double common = random.nextGaussian();
        for (int band = 0; band < 8; band++) {
            bandNoiseDb[band] = siteNoiseDb * Math.exp(bandSpread * random.nextGaussian());
            ownDb[band] = levelDb * (common + random.nextGaussian()) / Math.sqrt(2);
        }
        double certificateDb = 0;
        int campaigns = random.nextInt(leastCampaigns, mostCampaigns + 1);
        for (int campaign = 0; campaign < campaigns; campaign++) {
            LocalDate date = START.plusYears(campaign).plusDays(random.nextInt(-dateJitterDays, dateJitterDays + 1));
            double offset = Math.sqrt(offsetShare) * random.nextGaussian();
            double scale = random.nextDouble() < oddCampaigns ? 3 : 1;
            certificateDb = campaign % 2 == 0 ? certificateErrorDb * random.nextGaussian() : certificateDb;
            for (int band = 0; band < 8; band++) {
                double sigmaDb = scale * bandNoiseDb[band];
                Cell cell = new Cell(
                        site, campaign, band, (date.toEpochDay() - START.toEpochDay()) / 365.25, row(site, date, band));
                equip(cell);
                cell.row
                        .set("mean_db", 0.0)
                        .set("greatest_db", 1 + sigmaDb * random.nextGaussian())
                        .set("least_db", -1 + sigmaDb * random.nextGaussian());
                cell.shift(ownDb[band]
                        + certificateDb
                        + plantedDb.applyAsDouble(cell)
                        + sigmaDb * (offset + Math.sqrt(1 - offsetShare) * random.nextGaussian()));
                edit.accept(cell);
                rows.add(cell.row);
            }
        }
    }

    private static Row row(int site, LocalDate date, int band) {
        int startMhz = EDGES_MHZ[band % 4];
        int stopMhz = EDGES_MHZ[band % 4 + 1];
        return Table.named("bands")
                .row()
                .set("site", "s" + site)
                .set("kind", "nsa")
                .set("quantity", "NSA deviation")
                .set("campaign", date.toString())
                .set("date", date)
                .set("polarization", band < 4 ? "H" : "V")
                .set("distance_m", 10.0)
                .set("band", startMhz + "–" + stopMhz + " MHz")
                .set("start_hz", startMhz * 1e6)
                .set("stop_hz", stopMhz * 1e6)
                .set("first_hz", startMhz * 1e6)
                .set("last_hz", stopMhz * 1e6)
                .set("lower_limit_db", -4.0)
                .set("upper_limit_db", 4.0)
                .set("coverage", "whole");
    }

    /** Every site calls its own antennas own-a and own-b. */
    private void equip(Cell cell) {
        int shared = (int) pair.applyAsDouble(cell);
        String stem = shared < 0 ? "own" : "pair" + shared;
        List<String> antennas = List.of(stem + "-a", stem + "-b");
        int year = START.getYear() + cell.campaign / 2 * 2;
        cell.row
                .set("antennas", antennas)
                .set("shared_antennas", shared < 0 ? List.of() : antennas)
                .set(
                        "certificates",
                        antennas.stream()
                                .map(id -> "cal/" + id + "_" + year + ".csv")
                                .toList())
                .set("certificate_of", antennas)
                .set("certificate_from", List.of(year + "-01-01", year + "-01-01"));
    }
}
