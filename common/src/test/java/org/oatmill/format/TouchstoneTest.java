package org.oatmill.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.DateOrder;

/** In the files of this test a bar stands for a line end. */
class TouchstoneTest {
    @Test
    void decimalsOfEveryShortShapeAreReadExactly() {
        Random random = new Random(1);
        List<String> angles = new ArrayList<>(List.of("-0.0", "0.000001", "999999.9", "1.5e1", "+2.5", ".5", "5."));
        while (angles.size() < 2000) {
            angles.add((random.nextBoolean() ? "-" : "") + digits(random) + "." + digits(random));
        }
        StringBuilder text = new StringBuilder("# Hz S DB R 50\n");
        for (int i = 0; i < angles.size(); i++) {
            text.append(i + 1)
                    .append(".0 -1.25")
                    .append(" ".repeat(1 + i % 3))
                    .append(angles.get(i))
                    .append(i % 5 == 0 ? "!1.5\n" : "\n");
        }

        Sweep sweep = Read.of("a.s1p", text.toString()).only();

        assertThat(sweep.level()).containsOnly(-1.25);
        assertThat(sweep.phaseDeg())
                .containsExactly(
                        angles.stream().mapToDouble(Double::parseDouble).toArray());
    }

    private static String digits(Random random) {
        return random.ints(1 + random.nextInt(7), 0, 10)
                .mapToObj(Integer::toString)
                .collect(Collectors.joining());
    }

    private static final String TWO_PORTS = "[Version] 2.0|[Number of Ports] 2|[Two-Port Data Order] 21_12|";

    private static Read read(String name, String text) {
        return Read.of(name, text.replace('|', '\n') + "\n");
    }

    /**
     * One network in each kind of parameter: 50 ohm in series at port 1, then 50 ohm across port 2. Its ABCD matrix is
     * [2, 50; 0.02, 1], so S11 = 0.2, S21 = S12 = 0.4 and S22 = -0.2 against 50 ohm.
     */
    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            value = {
                "# Hz Z RI R 50|1 2 0 1 0 1 0 1 0",
                "# Hz Y RI R 50|1 1 0 -1 0 -1 0 2 0",
                "# Hz H RI R 50|1 1 0 -1 0 1 0 1 0",
                "# Hz G MA R 50|1 0.5 0 0.5 0 0.5 180 0.5 0",
                TWO_PORTS + "# Hz Z RI R 50|1 100 0 50 0 50 0 50 0",
                TWO_PORTS + "# Hz Y RI R 50|1 0.02 0 -0.02 0 -0.02 0 0.04 0",
                TWO_PORTS + "# Hz H RI R 1|[Reference] 50|50|1 50 0 -1 0 1 0 0.02 0",
                TWO_PORTS + "# Hz G RI R 50|1 0.01 0 0.5 0 -0.5 0 25 0"
            })
    void otherParametersBecomeS(String text) {
        Read read = read("x.s2p", text).whole("touchstone");
        double[] expected = {0.2, 0.4, 0.4, -0.2};
        assertThat(read.names()).containsExactly("S11", "S21", "S12", "S22");
        for (int i = 0; i < expected.length; i++) {
            Sweep sweep = read.sweeps().get(i);
            double real = Math.pow(10, sweep.level()[0] / 20) * Math.cos(Math.toRadians(sweep.phaseDeg()[0]));
            assertThat(real).isCloseTo(expected[i], within(1e-12));
        }
    }

    /** Z = j50 against 50 ohm reflects (j - 1)/(j + 1) = j. */
    @Test
    void aReactanceKeepsItsSign() {
        Sweep sweep = read("x.s1p", "# Hz Z RI R 50|1 0 1").only();
        assertThat(sweep.level()[0]).isCloseTo(0, within(1e-12));
        assertThat(sweep.phaseDeg()[0]).isCloseTo(90, within(1e-12));
    }

    /** 50 ohm across both ports, of 50 and 25 ohm: S21 = 2 √(50 · 25) / (25 + 0.02 · 50 · 25 + 50) = 1/√2. */
    @Test
    void eachPortHasItsOwnReference() {
        Sweep sweep = read("x.ts", TWO_PORTS + "# Hz Z RI|[Reference] 50 25|1 50 0 50 0 50 0 50 0")
                .trace("S21");
        assertThat(sweep.level()[0]).isCloseTo(-10 * Math.log10(2), within(1e-12));
        assertThat(sweep.settings()).containsEntry("reference_ohm", "50 25");
    }

    @ParameterizedTest
    @CsvSource({"Lower,11 0 21 0 22 0 31 0 32 0 33 0", "Upper,11 0 21 0 31 0 22 0 32 0 33 0"})
    void halfAMatrixIsMirrored(String half, String pairs) {
        Read read = read(
                "x.ts",
                "[Version] 2.0|# DB|[Number of Ports] 3|[Matrix Format] " + half + "|[Network Data]|1 " + pairs);
        assertThat(read.sweeps().stream().map(sweep -> sweep.level()[0]))
                .containsExactly(11., 21., 31., 21., 22., 32., 31., 32., 33.);
    }

    @Test
    void mixedModesAreNotTakenForSingleEndedPorts() {
        String text = TWO_PORTS
                + "# DB|[Mixed-Mode Order] D1,2 C1,2|[Begin Information]|1 x|[End Information]|1 1 0 2 0 3 0 4 0";
        assertThat(read("x.ts", text).names()).containsExactly("Sdd11", "Scd11", "Sdc11", "Scc11");
    }

    @Test
    void theOrderOfModesMayFollowOnLaterLines() {
        String text = TWO_PORTS + "# DB|[Mixed-Mode Order]|C1,2 ! common|D1,2|[Network Data]|1 1 0 2 0 3 0 4 0";

        assertThat(read("x.ts", text).names()).containsExactly("Scc11", "Sdc11", "Scd11", "Sdd11");
    }

    @Test
    void anUnmeasuredParameterIsMissingAndNoiseRowsAreLeftOut() {
        Read read = read("x.s2p", "# RI|1 1 0 0 1 0 0 0 0|2 1 0 0 1 0 0 0 0|1 0.7 0.6 69 0.4|3 2.7 0.5 -33 0.4");
        assertThat(read.trace("S21").frequencyHz()).containsExactly(1e9, 2e9);
        assertThat(read.trace("S21").phaseDeg()).containsExactly(90, 90);
        assertThat(read.trace("S12").level()).containsExactly(Double.NaN, Double.NaN);
    }

    @Test
    void aDateThatHidesItsOrderWaitsForOne() {
        Sweep sweep =
                read("x.s1p", "! 3/4/2024 2:05:09 PM|! IFBW: 1 kHz|# DB|1 -3 0").only();
        assertThat(sweep.time().date()).isNull();
        assertThat(sweep.time().resolve(DateOrder.DMY).date()).isEqualTo(LocalDate.of(2024, 4, 3));
        assertThat(sweep.bandwidthHz()).isEqualTo(1000);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            value = {
                "# DB|1 1 0 2 0 3 0 4 0|2 1 0 2 > 3 > found 4 numbers",
                "# DB|1 1 0 2 0 3 0 4|2 1 0 2 0 3 0 4 0 > 2 > found 8 numbers",
                "# DB|1 1 0 2 0 3 0 4 0|2 1 0 2 0 > 3 > found 5 numbers",
                "# DB|1 1 0|2 1 0|3 1 0 > 2 > found 3 numbers",
                "# MHz S DX R 50|1 1 0 2 0 3 0 4 0 > 1 > dx",
                "! no options|1 1 0 2 0 3 0 4 0 > 2 > option line",
                "# DB|1 1 0 2 0 3 0 4 0|Sent by mail|2 1 0 2 0 3 0 4 0 > 4 > looks like a row",
                "# DB|1 1 0 2 0 3 0 4 0|# RI|2 1 0 2 0 3 0 4 0 > 3 > one option line",
                "! Points: 2|# DB|1 1 0 2 0 3 0 4 0 > 3 > 2 announced",
                TWO_PORTS + "# DB|[Mixed-Mode Order]|1 1 0 2 0 3 0 4 0 > 6 > 0 entries",
                "! only a comment > 1 > option line",
                "# DB|x1 1 0 2 0 3 0 4 0|2 1 0 2 0 3 0 4 0 > 2 > x1",
                TWO_PORTS + "# DB|[Number of Frequencies] 2|1 1 0 2 0 3 0 4 0 > 6 > 2 announced",
                "[Version] 2.0|# DB|[Number of Ports] 2|1 1 0 2 0 3 0 4 0 > 4 > Two-Port Data Order"
            })
    void damageIsRejectedAtItsLine(String text, int line, String words) {
        read("x.s2p", text).rejected("touchstone", line, words);
    }

    @Test
    void aTablesCommentIsNoOptionLine() {
        assertThat(read("x.txt", "# MHz dB|30 1|40 2").whole("table").only().frequencyHz())
                .containsExactly(30e6, 40e6);
    }
}
