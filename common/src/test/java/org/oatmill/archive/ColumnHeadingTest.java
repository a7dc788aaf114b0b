package org.oatmill.archive;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ColumnHeadingTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "AF 10 m | 10",
                "AF_3m | 3",
                "AF1m | 1",
                "AF (0,5 metres) | 0.5",
                "AF H 10 m height 2 m | 10",
                "AF h=2m 3m | 3",
                "AF 2 m above ground | NaN",
                "AF tx 1 m | NaN",
                "AF 100 MHz | NaN",
                "AF 2024 mean | NaN",
                "AF free space | NaN"
            })
    void aLengthThatIsNoHeightIsTheDistance(String heading, Double expectedM) {
        assertThat((Double) new ColumnHeading(heading).distanceM()).isEqualTo(expectedM);
    }
}
