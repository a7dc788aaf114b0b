package org.oatmill.emission.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oatmill.emission.product.Bench.PEAK;
import static org.oatmill.emission.product.Bench.QUASI_PEAK;
import static org.oatmill.finding.Code.NOT_COVERED;
import static org.oatmill.finding.Code.NO_VALUE;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From the antenna to the limit's distance and quantity. Each expected value is worked out in its comment or row. */
class ConversionsTest {
    private static final String WIDE = "steps: [{band_mhz: [0.009, 18000], level: 100}]";

    private Bench bench;

    @BeforeEach
    void setUp(@TempDir Path folder) {
        bench = Bench.in(folder);
    }

    private Bench spots(String pattern) {
        return bench.named(pattern).limit(WIDE).rule("required_coverage: []");
    }

    /** 40 + 20 n lg(d / d_std). */
    @ParameterizedTest
    @CsvSource({
        "100, 20, 10, 44.82",
        "100, 5, 10, 36.39",
        "100, 3, 10, 33.725",
        "100, 30, 10, 49.54",
        "100, 10, 3, 48.37",
        "100, 10, 30, 34.275",
        "100, 30, 100, 31.634",
        "100, 50, 10, 53.98",
        "100, 3, 30, 28",
        "100, 1, 1, 40",
        "2000, 1, 3, 30.46",
        "2000, 10, 3, 50.46"
    })
    void inSituTheExponentFollowsDistanceAndFrequency(double mhz, int distanceM, int limitM, double expected) {
        spots("{distance_m}m")
                .rule("in_situ: true")
                .edit("    distance_m: 10\n", "")
                .edit("limit_distance_m: 10", "limit_distance_m: " + limitM);
        bench.spot(distanceM + "m", PEAK + "RBW;1000000;Hz\n", mhz, 40)
                .judge()
                .is("pass")
                .has("level", expected);
    }

    @ParameterizedTest
    @CsvSource({"100, 2.9", "2000, 0.9", "2000, 11", "10, 3"})
    void aConversionThatIsNotAllowedGivesNoLevel(double mhz, String distanceM) {
        spots("{distance_m}m").edit("    distance_m: 10\n", "").spot(distanceM + "m", PEAK, mhz, 40);
        assertThat(bench.judge().is("incomplete", NO_VALUE).test().has("margin_db"))
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({"100, 1", "2000, 30"})
    void theLimitsDistanceMustBeInRangeToo(double mhz, int limitM) {
        spots("H").edit("limit_distance_m: 10", "limit_distance_m: " + limitM).spot("H", PEAK, mhz, 40);
        bench.judge().is("incomplete", NO_VALUE);
    }

    @Test
    void aSweepFromOneGigahertzIsConvertedAsAWhole() {
        spots("H").edit("    distance_m: 10", "    distance_m: 1");
        bench.file("H", PEAK + "RBW;1000000;Hz\n", Bench.grid(1000, 3000, 10), Bench.signals(1000, 50));
        bench.judge().is("pass").has("level", 30);
    }

    /** By numpy.polyfit, the line through these is 43.29 at 10 m, under what was read at 11 m. */
    @Test
    void aLineNeverLowersAReadingFromFartherAway() {
        spots("{distance_m}m").edit("    distance_m: 10\n", "");
        bench.spot("3m", PEAK, 100, 60).spot("6m", PEAK, 100, 44).spot("11m", PEAK, 100, 45);
        bench.judge().has("level", 45);
    }

    @Test
    void aBuiltInLimitBringsItsDistance() {
        bench.edit("distance_m: 10", "distance_m: 20").spot("H-final", QUASI_PEAK, 100, 40);
        bench.judge().is("fail").has("level", 46.02);
        bench.rule("distance_exponent: 0.8").judge().has("level", 44.82);
    }

    /** 31 + 20 n lg(d / d_std), with lg(10/3) = 0.52288. */
    @ParameterizedTest
    @CsvSource({
        "cispr32-b-3m, 10, '', 41.458",
        "cispr32-b-3m, 10, 'in_situ: false', 41.458",
        "cispr32-b-3m, 10, 'in_situ: true', 39.366",
        "cispr32-b-10m, 3, '', 24.725",
        "cispr32-b-10m, 3, 'in_situ: false', 20.542",
        "fcc15-b-3m, 10, 'in_situ: true', 41.458",
        "fcc15-a-10m, 3, '', 20.542"
    })
    void onATestSiteAndForTheFccItIsTwentyDecibelsADecade(String limit, int distanceM, String key, double expected) {
        bench.edit("cispr32-b-10m", limit)
                .edit("distance_m: 10", "distance_m: " + distanceM)
                .rule(key);
        Bench.Result result = bench.spot("H-final", QUASI_PEAK, 60, 31).judge().has("level", expected);
        assertThat(result.test().texts("notes").toString().contains("state in_situ"))
                .isEqualTo(key.isEmpty() && limit.startsWith("cispr"));
    }

    @Test
    void threeDistancesGiveALine() {
        spots("{distance_m}m").edit("    distance_m: 10\n", "").edit("limit_distance_m: 10", "limit_distance_m: 30");
        // By numpy.polyfit, the line through these has the slope −24.914 a decade and is 35.419 at 30 m.
        bench.spot("3m", PEAK, 100, 60).spot("6m", PEAK, 100, 53.5).spot("12m", PEAK, 100, 45);
        bench.judge().is("pass").has("level", 35.419);
        // A level that does not fall is no product's; 60 + 16 lg(12/30).
        bench.spot("12m", PEAK, 100, 60).judge().has("level", 53.63);
    }

    @Test
    void thePhaseCentreMovesTheDistance() {
        spots("H").edit("limit_distance_m: 10", "limit_distance_m: 3").edit("distance_m: 10", "distance_m: 3");
        bench.rule("phase_centre: {reference_m: 0.3, frequency_mhz: [200, 1000], from_tip_m: [0.6, 0.1]}");
        // 20 lg(3.3/3) and 20 lg(2.8/3).
        bench.spot("H", PEAK, 200, 40).judge().has("level", 40.83);
        bench.spot("H", PEAK, 1000, 40).judge().has("level", 39.40);
        bench.spot("H", PEAK, 100, 40).judge().is("incomplete");
    }

    @Test
    void threeLoopAxesAddAsPowers() {
        spots("loop_{axis}").rule("antenna_field: magnetic");
        // 2, 3 and 6 uA/m make 7 uA/m, which is 16.90 dBuA/m.
        bench.spot("loop_x", QUASI_PEAK, 1, 6.0206).spot("loop_y", QUASI_PEAK, 1, 9.5424);
        bench.judge().is("incomplete", NOT_COVERED);
        bench.spot("loop_z", QUASI_PEAK, 1, 15.563).judge().is("pass").has("level", 68.40);
        bench.edit("limit: {", "limit: {unit: dBuA/m, ").judge().is("pass").has("level", 16.90);
    }

    /** 50 dBpW − 2 dB of cable + 3 dBd − 20 lg 10 + 16.9 is 47.9 dBuV/m in free space. */
    @ParameterizedTest
    @CsvSource({
        "V, 100, 'over_ground: false', 47.9",
        "V, 100, 'over_ground: false, flat_face: true', 51.9",
        "V, 100, '', 53.9",
        "H, 100, '', 48.8",
        "H, 35, '', 43.3",
        "H, 500, '', 53.9"
    })
    void substitutionTurnsPowerIntoField(String polarization, double mhz, String keys, double expected) {
        spots("{polarization}")
                .edit("    ambient:", "    # ambient:")
                .edit("equipment:\n", "equipment:\n  yagi: {kind: antenna, gain_db: 5.15}\n")
                .edit("antenna: hybrid", "antenna: yagi")
                .rule("substitution: {" + keys + "}");
        bench.text(polarization, QUASI_PEAK + "y-Unit;dBpW;\n", List.of(mhz * 1e6 + ";50.00;\n"));
        bench.judge().is("pass").has("level", expected);
    }
}
