package org.oatmill.finding;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.oatmill.sweep.Band;

class ScopeTest {
    private static final Placement H_AT_3_M = new Placement("H", "centre", 1, 3);

    @Test
    void whatIsNotStatedServesNoNeedThatStatesIt() {
        Scope stated = Scope.of(H_AT_3_M, Band.ofMhz(30, 1000));
        Scope open = Scope.of(H_AT_3_M.atDistance(Double.NaN), Band.ofMhz(30, 1000));

        assertThat(stated.lacks(open).isEmpty()).isTrue();
        assertThat(open.lacks(stated)).isEqualTo(stated);
    }

    @Test
    void pointsCoverOnlyStretchesThatAreNarrowEnough() {
        Scope shown = Scope.ofPoints(H_AT_3_M, new double[] {30e6, 35e6, 40e6, 60e6, 80e6, 85e6}, f -> 5e6);

        assertThat(shown.bands()).containsExactly(Band.ofMhz(30, 40), Band.ofMhz(60, 60), Band.ofMhz(80, 85));
        assertThat(shown.lacks(Scope.of(Placement.ANY, Band.ofMhz(20, 100))).bands())
                .containsExactly(Band.ofMhz(20, 30), Band.ofMhz(40, 80), Band.ofMhz(85, 100));
        assertThat(shown.lacks(Scope.of(Placement.ANY, Band.ofMhz(60, 60))).isEmpty())
                .isTrue();
    }

    @Test
    void anExclusionIsTakenOutWhereverItsPlacementMeets() {
        Scope both = Scope.of(H_AT_3_M, Band.ofMhz(30, 200))
                .and(Scope.of(new Placement("V", "centre", 1, 3), Band.ofMhz(30, 200)));
        Scope left = both.less(Scope.of(new Placement("H", "", Double.NaN, Double.NaN), Band.ofMhz(88, 108)));

        assertThat(left.at(H_AT_3_M).bands()).containsExactly(Band.ofMhz(30, 88), Band.ofMhz(108, 200));
        assertThat(left.bands()).containsExactly(Band.ofMhz(30, 200));
    }
}
