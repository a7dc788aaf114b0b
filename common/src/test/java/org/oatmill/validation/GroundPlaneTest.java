package org.oatmill.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oatmill.archive.RuleCheck;
import org.oatmill.campaign.Campaign;
import org.oatmill.campaign.CampaignKind;
import org.oatmill.campaign.CampaignMethod;
import org.oatmill.compliance.Result;
import org.oatmill.evidence.Evidence;
import org.oatmill.propagation.EdgeEffect;
import org.oatmill.propagation.Geometry;
import org.oatmill.propagation.Plate;
import org.oatmill.sweep.Polarization;
import org.oatmill.table.Row;
import org.oatmill.testing.Judged;
import org.oatmill.testing.Lab;

class GroundPlaneTest {
    private static final String PLANE = "ground_plane: {length_m: 14, width_m: 8, offset_m: 0.5}";
    private static final EdgeEffect HORIZONTAL =
            new EdgeEffect(new Plate(14, 8, 0.5), new Geometry(Polarization.H, 10, 1, 1, 4), false);

    @TempDir
    private Path folder;

    private Lab lab(double times, double offsetDb) {
        return Lab.in(folder)
                .campaign(Lab.DAY, 0)
                .sweep(Lab.DAY + "/H.csv", "H", mhz -> times * HORIZONTAL.changeDb(mhz * 1e6) + offsetDb);
    }

    private static Row summary(Judged judged, String polarization) {
        return judged.table("ground_plane_summary").stream()
                .filter(row -> row.text("polarization").equals(polarization))
                .findFirst()
                .orElseThrow();
    }

    /** A deviation of n times the prediction leaves (1 − 1/n)² of its variance. */
    @ParameterizedTest
    @CsvSource({"1, 0, 1", "1, 1.5, 1", "2, 0, 0.75", "-1, 0, 0"})
    void saysWhatShareOfAPlantedRippleItExplains(double times, double offsetDb, double share) {
        Judged judged = Judged.of(lab(times, offsetDb).edit("validation:", PLANE + "\nvalidation:"));

        assertThat(summary(judged, "H").number("explained_share")).isCloseTo(share, within(0.01));
        assertThat(summary(judged, "V").has("explained_share")).isFalse();
        assertThat(judged.table("ground_plane")).hasSize(2 * Lab.MHZ.length);
    }

    @ParameterizedTest
    @CsvSource({"0, pass", "4.2, fail"})
    void neverChangesAResult(double offsetDb, String verdict) {
        Lab lab = lab(1, offsetDb);
        Judged without = Judged.of(lab).is(verdict);
        Judged with = Judged.of(lab.rule(PLANE)).is(verdict);

        assertThat(without.table("ground_plane")).isEmpty();
        assertThat(with.table("ground_plane")).isNotEmpty();
        for (String table : List.of("campaigns", "nsa")) {
            assertThat(with.table(table)).hasToString(without.table(table).toString());
        }
    }

    @Test
    void pointsWhereTheModelIsNotValidAreMarkedAndNotCompared() {
        Judged judged = Judged.of(lab(0, 0).rule("ground_plane: {length_m: 9, width_m: 40}"));

        assertThat(judged.table("ground_plane"))
                .filteredOn(row -> row.number("frequency_hz") >= 80e6)
                .hasSize(6)
                .allMatch(row -> !row.flag("valid") && row.text("doubt").contains("beyond the plane's end"));
        assertThat(summary(judged, "H").count("compared_points")).isEqualTo(7);
        assertThat(summary(judged, "H").has("ripple_db")).isFalse();
    }

    @Test
    void excludedPointsAreNotCompared() {
        Judged judged = Judged.of(lab(1, 0)
                .sweep(Lab.DAY + "/H.csv", "H", mhz -> mhz == 90 ? -9 : HORIZONTAL.changeDb(mhz * 1e6))
                .validation("exclude: [{band_mhz: [88, 92], reason: broadcasts}]")
                .rule(PLANE));

        assertThat(summary(judged, "H").number("explained_share")).isCloseTo(1, within(0.01));
    }

    @Test
    void aGeometryThatTheModelRefusesCostsOnlyThePrediction() {
        Lab lab = lab(0, 0).rule("tuned_dipoles: true");
        String verdict = Judged.of(lab).site().text("verdict");

        assertThat(Judged.of(lab.rule(PLANE)).is(verdict).table("ground_plane"))
                .anyMatch(row -> !row.has("predicted_db") && row.text("doubt").contains("clear the ground"));
    }

    @Test
    void aRuleOverOtherGroundGetsNoPrediction() {
        Lab lab = lab(0, 0)
                .edit("validation:", PLANE + "\nvalidation:")
                .rule("ground: real", "ground_permittivity: 15", "ground_conductivity_s_per_m: 0.01");

        assertThat(Judged.of(lab).table("ground_plane")).isEmpty();
    }

    @Test
    void aFaultInThePredictionCostsOnlyThePrediction() {
        CampaignMethod faulty = new CampaignKind() {
            @Override
            public String name() {
                return "nsa";
            }

            @Override
            public String title() {
                return "NSA";
            }

            @Override
            public List<String> tables() {
                return new NsaMethod().tables();
            }

            @Override
            public void check(RuleCheck rule) {
                new NsaMethod().check(rule);
            }

            @Override
            public void evaluate(Campaign campaign, Evidence evidence, Result result) {
                result.met("all is well");
                result.add(result.row("nsa").set("measurement", "bicon").set("polarization", "neither"));
                GroundPlane.explain(campaign, result);
            }
        };

        Judged judged = Judged.of(lab(0, 0).rule(PLANE), "2026-01-01", List.of(faulty));

        assertThat(judged.is("pass").campaign().texts("notes")).anyMatch(note -> note.contains("not be predicted"));
    }

    @ParameterizedTest
    @CsvSource({"1000, 4, false, 5000 frequencies", "30, 4, true, 1000 frequencies", "20, 4000, false, 1000 heights"})
    void whatWouldHoldUpARunIsRefused(double sideM, double highestM, boolean tuned, String reason) {
        EdgeEffect effect =
                new EdgeEffect(new Plate(sideM, sideM, 0), new Geometry(Polarization.H, 10, 1, 1, highestM), tuned);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> new PredictedRipple(effect, 970e6, 100_001).changeDb(30e6))
                .withMessageContaining(reason);
    }

    @Test
    void aSolutionIsWorkedOutOnce() {
        assertThat(Solutions.of(new Plate(1, 2, 3), 1, hz -> 7)).isEqualTo(7);
        assertThat(Solutions.of(new Plate(1, 2, 3), 1, hz -> 8)).isEqualTo(7);
        assertThat(Solutions.of(new Plate(1, 2, 4), 1, hz -> 9)).isEqualTo(9);
    }

    @Test
    void aFineSweepIsServedFromTheLattice() {
        EdgeEffect effect = new EdgeEffect(new Plate(20, 15, 0), new Geometry(Polarization.V, 10, 1, 1, 4), false);
        PredictedRipple ripple = new PredictedRipple(effect, 970e6, 10_001);

        for (double hz = 100e6; hz < 130e6; hz += 0.7e6) {
            assertThat(ripple.changeDb(hz)).isCloseTo(effect.changeDb(hz), within(0.03));
        }
    }
}
