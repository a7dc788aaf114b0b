package org.oatmill.trend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.oatmill.trend.SimulatedFleet.exact;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oatmill.table.Row;
import org.oatmill.trend.SimulatedFleet.Cell;

/** Drift and steps at one site, mostly without noise, so that the right answer is plain. */
class SiteTrendsTest {
    private static Row only(List<Row> anomalies, String type) {
        assertThat(anomalies).extracting(row -> row.text("type")).containsExactly(type);
        return anomalies.get(0);
    }

    private static FleetTrends edited(int campaigns, Consumer<Cell> edit) {
        return exact(1, campaigns).with(fleet -> fleet.edit = edit).trends(1);
    }

    @Test
    void aDriftIsProjectedFromTheWorstPoint() {
        FleetTrends trends = exact(1, 6)
                .planting(cell -> cell.band() == 0 ? -0.4 * cell.years() : 0)
                .trends(1);

        // The least value is −1 dB in 2005, and needs 7.5 years to fall by 3 dB.
        Row row = trends.drift().get(0);
        assertThat(row.text("status")).isEqualTo("drift");
        assertThat(row.number("slope_db_per_year")).isCloseTo(-0.4, within(1e-9));
        assertThat(row.number("limit_db")).isEqualTo(-4);
        LocalDate date = row.date("projected_date").orElseThrow();
        assertThat(date).isCloseTo(LocalDate.of(2012, 12, 1), within(2, ChronoUnit.DAYS));
        assertThat(date)
                .isStrictlyBetween(
                        row.date("projected_earliest").orElseThrow(),
                        row.date("projected_latest").orElseThrow());
        assertThat(only(trends.anomalies(), "drift").text("text"))
                .contains(
                        "At s0",
                        "H 30–100 MHz at 10 m falls by 0.40 dB a year",
                        "−3.00 dB on 2010-06-01",
                        "about " + date);
        assertThat(trends.drift().subList(1, 8)).allSatisfy(other -> {
            assertThat(other.text("status")).isEqualTo("none");
            assertThat(other.has("projected_date")).isFalse();
            assertThat(other.number("slope_upper_db_per_year")).isPositive();
        });
    }

    @Test
    void withNothingToBorrowFromTheIntervalIsThatOfOrdinaryRegression() {
        List<Row> bands = new SimulatedFleet(1, 8, 8)
                .with(fleet -> fleet.noiseDb = 0.6).bands(3).stream()
                        .filter(row -> row.text("polarization").equals("H") && row.number("start_hz") == 30e6)
                        .toList();
        SimpleRegression line = new SimpleRegression();
        bands.forEach(row -> line.addData(row.date("date").orElseThrow().toEpochDay() / 365.25, row.number("mean_db")));

        Row row = FleetTrends.of(bands).drift().get(0);

        assertThat(row.number("slope_db_per_year")).isCloseTo(line.getSlope(), within(1e-9));
        assertThat(row.number("slope_upper_db_per_year"))
                .isCloseTo(line.getSlope() + line.getSlopeConfidenceInterval(), within(1e-6));
    }

    @Test
    void aGrowingRippleIsADriftThoughTheMeanStays() {
        FleetTrends trends = edited(
                6,
                cell -> cell.row()
                        .set("greatest_db", 1 + 0.3 * cell.years())
                        .set("least_db", -1.5 - 0.3 * cell.years()));

        assertThat(trends.drift())
                .allSatisfy(row -> assertThat(row.text("quantity")).isEqualTo("least_db"));
        assertThat(only(trends.anomalies(), "drift").texts("affected")).hasSize(8);
    }

    @Test
    void noDateIsGivenForADriftAwayFromTheToleranceOrBeyondIt() {
        FleetTrends improving = edited(6, cell -> {
            cell.shift(4 - 0.4 * cell.years());
            cell.row()
                    .set("kind", "svswr")
                    .set("quantity", "site VSWR")
                    .set("lower_limit_db", null)
                    .set("upper_limit_db", 6.0);
        });
        FleetTrends beyond = exact(1, 6).planting(Cell::years).trends(1);

        assertThat(only(improving.anomalies(), "drift").text("text")).contains("site VSWR", "away from the tolerance");
        assertThat(only(beyond.anomalies(), "drift").text("text")).contains("outside the tolerance already");
        assertThat(improving.drift().get(0).has("projected_date")).isFalse();
        assertThat(beyond.drift().get(0).has("projected_date")).isFalse();
    }

    @Test
    void changesTooSmallToMatterAreNotReportedHoweverCertain() {
        assertThat(exact(1, 40).planting(cell -> 0.012 * cell.years()).trends(1).anomalies())
                .isEmpty();
        assertThat(exact(1, 40)
                        .planting(cell -> cell.campaign() < 20 ? 0 : 0.45)
                        .trends(1)
                        .anomalies())
                .isEmpty();
        only(exact(1, 40).planting(cell -> 0.014 * cell.years()).trends(1).anomalies(), "drift");
    }

    @Test
    void aStepIsNamedForItsCertificatesAndIsNoDrift() {
        FleetTrends trends =
                exact(1, 20).planting(cell -> cell.campaign() < 10 ? 0 : 1.2).trends(1);

        Row step = only(trends.anomalies(), "step");
        assertThat(step.text("text"))
                .contains("+1.20 dB between 2014-06-01 and 2015-06-01", "cal/own-a_2015.csv (own-a, from 2015-01-01)");
        assertThat(step.texts("equipment")).containsExactly("own-a", "own-b");
        assertThat(trends.drift()).allSatisfy(row -> {
            assertThat(row.text("status")).isEqualTo("step");
            assertThat(row.number("slope_db_per_year")).isCloseTo(0, within(1e-9));
            assertThat(row.date("step_date")).contains(LocalDate.of(2015, 6, 1));
            assertThat(row.has("projected_date")).isFalse();
        });
    }

    @Test
    void aStepWithoutNewEquipmentBlamesNone() {
        Row step = only(
                exact(1, 8)
                        .planting(cell -> cell.campaign() < 7 ? 0 : -2)
                        .trends(1)
                        .anomalies(),
                "step");

        assertThat(step.text("text")).contains("no new antenna or certificate", "Only one campaign");
        assertThat(step.texts("equipment")).isEmpty();
    }

    @Test
    void aStepAfterTheFirstCampaignSaysThatThisMayBeTheOddOne() {
        FleetTrends trends =
                exact(1, 8).planting(cell -> cell.campaign() == 0 ? 2 : 0).trends(1);

        assertThat(only(trends.anomalies(), "step").text("text")).contains("−2.00 dB", "Only one campaign precedes");
    }

    @Test
    void aStepThatEndsWithItsCertificateIsOneFinding() {
        Row step = only(
                exact(1, 6)
                        .planting(cell -> cell.campaign() / 2 == 1 ? 1.5 : 0)
                        .trends(1)
                        .anomalies(),
                "step");

        assertThat(step.text("text")).contains("cal/own-a_2007.csv", "campaigns 2007-06-01, 2008-06-01 only");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2, 7})
    void anOddCampaignIsSetAsideAndLeavesTheSlopeAlone(int odd) {
        FleetTrends trends = exact(1, 8)
                .planting(cell -> 0.3 * cell.years() + (cell.campaign() == odd ? 1.5 : 0))
                .trends(1);
        only(trends.anomalies(), "drift");
        Row row = trends.drift().get(0);
        assertThat(row.texts("odd_campaigns"))
                .containsExactly(SimulatedFleet.START.plusYears(odd).toString());
        assertThat(row.number("slope_db_per_year")).isCloseTo(0.3, within(1e-9));
        assertThat(row.numbers("fitted_db")[odd]).isCloseTo(0.3 * odd, within(0.001));
    }

    @Test
    void twoStepsTheSameWayAreNoDrift() {
        assertThat(exact(1, 6)
                        .planting(cell -> Math.floor(cell.campaign() / 2.0))
                        .trends(1)
                        .anomalies())
                .extracting(row -> row.text("type") + " " + row.text("date"))
                .containsExactlyInAnyOrder("step 2007-06-01", "step 2009-06-01");
    }

    @Test
    void aDriftAndAStepTogetherAreToldApart() {
        Row row = exact(1, 8)
                .planting(cell -> 0.3 * cell.years() + (cell.campaign() < 4 ? 0 : -2))
                .trends(1)
                .drift()
                .get(0);

        assertThat(row.text("status")).isEqualTo("drift");
        assertThat(row.number("slope_db_per_year")).isCloseTo(0.3, within(1e-9));
        assertThat(row.number("step_db")).isCloseTo(-2, within(1e-9));
    }

    @Test
    void aChangeOfCoverageIsNoTrendAndHidesNone() {
        Consumer<Cell> morePositions = cell -> {
            cell.row().set("coverage", cell.campaign() == 8 ? "partial" : cell.campaign() < 4 ? "centre" : "all");
            cell.shift(cell.campaign() == 8 ? 3 : cell.campaign() < 4 ? 0 : 1.5);
        };

        FleetTrends stable = edited(9, morePositions);
        FleetTrends drifting = edited(9, morePositions.andThen(cell -> cell.shift(0.3 * cell.years())));

        assertThat(stable.anomalies()).isEmpty();
        assertThat(stable.drift().get(0).count("campaigns_left_out")).isEqualTo(1);
        only(drifting.anomalies(), "drift");
        assertThat(drifting.drift().get(0).number("slope_db_per_year")).isCloseTo(0.3, within(1e-9));
    }

    @Test
    void tooFewComparableCampaignsGiveNoSlope() {
        List<Consumer<Cell>> flaws = List.of(
                cell -> cell.row().set("coverage", "c" + cell.campaign()),
                cell -> cell.row().set("date", cell.campaign() < 2 ? cell.row().get("date") : null),
                cell -> cell.row().set("mean_db", cell.campaign() < 2 ? 0.0 : Double.NaN),
                cell -> cell.row().set("date", SimulatedFleet.START),
                cell -> cell.row()
                        .set("date", SimulatedFleet.START.plusDays(cell.campaign() % 2 * 900L + cell.campaign()))
                        .set("certificates", List.of()));

        assertThat(flaws).allSatisfy(flaw -> {
            FleetTrends trends = exact(1, 6)
                    .planting(Cell::years)
                    .with(fleet -> fleet.edit = flaw)
                    .trends(1);
            assertThat(trends.anomalies()).isEmpty();
            assertThat(trends.drift()).hasSize(8).allSatisfy(row -> {
                assertThat(row.text("status")).isEqualTo("insufficient");
                assertThat(row.has("slope_db_per_year")).isFalse();
            });
        });
        assertThat(FleetTrends.of(List.of()).drift()).isEmpty();
    }
}
