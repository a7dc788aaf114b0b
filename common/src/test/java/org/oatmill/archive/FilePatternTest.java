package org.oatmill.archive;

import static org.assertj.core.api.Assertions.assertThat;

import java.text.Normalizer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oatmill.text.DateOrder;

class FilePatternTest {
    private static String read(String pattern, String path, DateOrder order) {
        return new FilePattern(pattern)
                .match(path, order)
                .map(found -> found.problem() != null
                        ? found.problem()
                        : found.values().toString())
                .orElse("no match");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{date}_{time}.DAT | 2025_03_01_003000.dat | {date=2025-03-01, time=00:30}",
                "{date}{time}.DAT | 20250301233015.DAT | {date=2025-03-01, time=23:30:15}",
                "{date}*.csv | 2025-03-11 copy.csv | {date=2025-03-11}",
                "{date}/x | 17 Jun 2025/x | {date=2025-06-17}",
                "{position} {polarization} {tx_height_m}m.DAT | front left Vertical"
                        + " 1,50m.DAT | {polarization=V, position=front left, tx_height_m=1.5}",
                "{position}_{polarization}.s2p | CENTER_hor.S2P | {polarization=H, position=centre}",
                "*{rx_height_m}m.s2p | run_1.25m.s2p | {rx_height_m=1.25}",
                "*{polarization}*.s2p | bicon_V_with_hut.s2p | {polarization=V}",
                "**/{polarization}.csv | a/b/H.csv | {polarization=H}",
                "**/{polarization}.csv | H.csv | {polarization=H}",
                "a\\{campaign}/[1] (x)#%.csv | a/spring/[1] (x)#%.csv | {campaign=spring}",
                "*.csv | a/b.csv | no match",
                "{campaign}.csv | a/b.csv | no match",
                "a.csv | abcsv | no match",
                "{date}/H.csv | old/H.csv | no match",
                "{date}/H.csv | 01.02.2024/H.csv | state date_order",
                "{date}/{date}.csv | 2024-01-02/2024-01-03.csv | found both",
                "{campaign}_{position}.csv | a_b_c.csv | can be read as"
            })
    void readsAPath(String pattern, String path, String expected) {
        assertThat(read(pattern, path, DateOrder.UNKNOWN)).contains(expected);
    }

    @Test
    void aStatedOrderSettlesADate() {
        assertThat(read("{date}", "01.02.2024", DateOrder.DMY)).isEqualTo("{date=2024-02-01}");
        assertThat(read("{date}", "01.02.2024", DateOrder.MDY)).isEqualTo("{date=2024-01-02}");
    }

    @Test
    void hangulMatchesAsMacOsDecomposesIt() {
        assertThat(read(
                        "측정/{polarization}.csv",
                        Normalizer.normalize("측정/수직.csv", Normalizer.Form.NFD),
                        DateOrder.UNKNOWN))
                .isEqualTo("{polarization=V}");
    }
}
