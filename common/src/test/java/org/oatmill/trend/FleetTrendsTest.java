package org.oatmill.trend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.oatmill.trend.SimulatedFleet.exact;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.oatmill.table.Row;

/** Seeded fleets. {@link TrendStudy} measures the same rates on many more. */
class FleetTrendsTest {
    private static List<Row> found(SimulatedFleet fleet, String type) {
        return fleet.trends(1).anomalies().stream()
                .filter(row -> row.text("type").equals(type))
                .toList();
    }

    private static SimulatedFleet troubled() {
        return new SimulatedFleet(12, 8, 8)
                .with(fleet -> fleet.siteSpread = 0.1)
                .planting(cell -> (cell.site() == 0 && cell.band() == 4 ? 0.4 * cell.years() : 0)
                        + (cell.site() == 5 && cell.campaign() >= 2 && cell.band() % 4 >= 2 ? -2 : 0)
                        + (cell.uses("pair0-a") && cell.band() % 4 == 1 ? 1.5 : 0)
                        + (cell.site() == 7 && cell.band() == 0 ? 4 : 0));
    }

    @Test
    void stableFleetsRaiseFalseAlarmsAtNoMoreThanTheStatedRate() {
        for (double offsetShare : new double[] {0, 0.9}) {
            SimulatedFleet fleet = new SimulatedFleet(6, 4, 8).with(noisy -> {
                noisy.noiseDb = 0.5;
                noisy.siteSpread = 0.5;
                noisy.offsetShare = offsetShare;
            });

            assertThat(TrendStudy.share(fleet, 200, row -> true)).isLessThanOrEqualTo(0.05);
        }
    }

    @Test
    void aNoisyCampaignInTwentyRaisesNoMoreFalseAlarms() {
        SimulatedFleet fleet = new SimulatedFleet(30, 4, 8).with(noisy -> noisy.oddCampaigns = 0.05);
        assertThat(TrendStudy.share(fleet, 40, row -> true)).isLessThanOrEqualTo(0.05);
    }

    @Test
    void slopeIntervalsCoverTheTruth() {
        List<Row> rows = new SimulatedFleet(150, 4, 8)
                .with(fleet -> fleet.noiseDb = 0.4)
                .trends(1)
                .drift();

        assertThat(rows.stream()
                                .filter(row -> row.number("slope_lower_db_per_year") < 0
                                        && row.number("slope_upper_db_per_year") > 0)
                                .count()
                        / (double) rows.size())
                .isBetween(0.95, 0.995);
    }

    @Test
    void aPlantedDriftStepAntennaAndOddSiteAreEachFound() {
        List<String> found = LongStream.range(0, 20)
                .boxed()
                .flatMap(seed -> troubled().trends(seed).anomalies().stream()
                        .map(row -> row.text("type") + " " + row.text("site")
                                + (row.has("site") ? "" : row.texts("equipment")))
                        .distinct())
                .toList();

        Stream.of("drift s0", "step s5", "antenna [pair0-a, pair0-b]", "peer s7")
                .forEach(planted -> assertThat(Collections.frequency(found, planted))
                        .as(planted)
                        .isGreaterThanOrEqualTo(16));
        assertThat(found.stream().filter(finding -> finding.matches("drift s[^0].*|antenna.*pair1.*")))
                .hasSizeLessThanOrEqualTo(1);
    }

    @Test
    void theOrderOfRowsChangesNothing() {
        List<Row> bands = new ArrayList<>(troubled().bands(1));
        FleetTrends inOrder = FleetTrends.of(bands);
        Collections.shuffle(bands, new Random(1));

        assertThat(FleetTrends.of(bands)).hasToString(inOrder.toString());
    }

    private static SimulatedFleet visited(int sites) {
        return exact(sites, 6).with(fleet -> fleet.pair = cell -> cell.campaign() == 1 + cell.site() ? 0 : -1);
    }

    @Test
    void antennasThatTravelTogetherAreNamedTogether() {
        assertThat(found(visited(3).planting(cell -> cell.uses("pair0-a") ? -1.5 : 0), "antenna"))
                .singleElement()
                .satisfies(row -> {
                    assertThat(row.text("text"))
                            .contains("antenna pair0-a and antenna pair0-b", "1.50 dB lower", "either");
                    assertThat(row.texts("sites")).containsExactly("s0", "s1", "s2");
                    assertThat(row.number("effect_db")).isCloseTo(-1.5, within(1e-9));
                    assertThat(row.has("site")).isFalse();
                });
    }

    @Test
    void anAntennaThatChangesPartnersIsNamedAlone() {
        SimulatedFleet fleet = visited(4).planting(cell -> cell.uses("pair0-a") ? 1.5 : 0);
        fleet.edit = cell -> {
            if (cell.uses("pair0-a") || cell.campaign() == 0) {
                List<String> used = List.of(cell.campaign() == 0 ? "good" : "pair0-a", cell.site() < 2 ? "x" : "y");
                cell.row().set("antennas", used).set("shared_antennas", used).set("certificates", List.of());
            }
        };

        assertThat(found(fleet, "antenna"))
                .extracting(row -> row.texts("equipment"))
                .containsExactly(List.of("pair0-a"));
    }

    @Test
    void equalIdsAtTwoSitesAreDifferentAntennas() {
        SimulatedFleet fleet = visited(3).planting(cell -> cell.uses("pair0-a") ? 3 : 0);
        fleet.edit = cell -> cell.row().set("shared_antennas", List.of());

        assertThat(found(fleet, "antenna")).isEmpty();
        assertThat(found(fleet, "step")).hasSize(3);
    }

    @Test
    void anErrorAtOneSiteOrADriftAtAllIsNotTheAntennas() {
        assertThat(found(visited(2).planting(cell -> cell.uses("pair0-a") && cell.site() == 0 ? 3 : 0), "antenna"))
                .isEmpty();
        assertThat(found(
                        exact(8, 6).with(fleet -> fleet.pair = cell -> 0).planting(cell -> 0.4 * cell.years()),
                        "antenna"))
                .isEmpty();
    }

    @Test
    void oneWrongCertificateOfASharedAntennaIsNamed() {
        SimulatedFleet fleet =
                exact(3, 6).with(all -> all.pair = cell -> 0).planting(cell -> cell.campaign() / 2 == 1 ? 1 : 0);

        assertThat(found(fleet, "antenna"))
                .extracting(row -> row.texts("certificates"))
                .containsExactly(List.of("cal/pair0-a_2007.csv", "cal/pair0-b_2007.csv"));
    }

    @Test
    void ofTwoPairsThatTakeTurnsTheOneFartherFromTheIdealSiteIsNamed() {
        SimulatedFleet fleet = exact(3, 6)
                .with(all -> all.pair = cell -> cell.campaign() % 2)
                .planting(cell -> cell.uses("pair1-a") ? 1 : 0);

        assertThat(found(fleet, "antenna")).singleElement().satisfies(row -> {
            assertThat(row.texts("equipment")).containsExactly("pair1-a", "pair1-b");
            assertThat(row.text("text")).contains("may instead be that of antenna pair0-a");
        });
    }

    @Test
    void anAntennaThatItsSitesAlwaysUseShowsAgainstOtherSites() {
        SimulatedFleet fleet = exact(9, 2)
                .with(all -> all.pair = cell -> cell.site() % 3)
                .planting(cell -> cell.uses("pair2-a") ? 2 : 0);

        assertThat(found(fleet, "antenna")).singleElement().satisfies(row -> {
            assertThat(row.texts("sites")).containsExactly("s2", "s5", "s8");
            assertThat(row.text("text")).contains("pair2-a", "2.00 dB higher than at 6 other sites", "something else");
        });
    }

    @Test
    void twoOddSitesDoNotHideEachOtherAndAMendedOneIsLeftAlone() {
        SimulatedFleet fleet =
                exact(15, 5).planting(cell -> cell.site() < 2 || (cell.site() == 2 && cell.campaign() < 4) ? 2.5 : 0);

        assertThat(found(fleet, "peer")).extracting(row -> row.text("site")).containsExactly("s0", "s1");
        assertThat(found(fleet, "peer").get(0).text("text")).contains("2.50 dB above its 12 peers");
    }

    @Test
    void aSiteAtAnotherDistanceOrWithASliverOfTheBandHasNoPeers() {
        SimulatedFleet fleet = exact(10, 3).planting(cell -> cell.site() == 0 ? 3 : 0);
        assertThat(found(fleet, "peer")).hasSize(1);

        fleet.edit = cell -> cell.row().set("distance_m", cell.site() == 0 ? 3.0 : 10.0);
        assertThat(found(fleet, "peer")).isEmpty();

        fleet.edit = cell -> cell.row().set("last_hz", cell.row().number(cell.site() == 0 ? "start_hz" : "stop_hz"));
        assertThat(found(fleet, "peer")).isEmpty();
    }
}
