package org.oatmill.format;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oatmill.sweep.Detector;
import org.oatmill.sweep.Sweep;
import org.oatmill.sweep.SweepSettings;

/** Tables in shapes other than headings over rows. A pilcrow stands for a line end, and @ for the usual headings. */
class TableShapesTest {
    private static Read read(String table) {
        return Read.of(table.replace("@", "Frequency (MHz),Level (dBuV)").replace('¶', '\n') + "\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Frequency (MHz)|Level (dBuV)¶30|1.5¶40|2¶50|3",
                "| Frequency (MHz) | Level (dBuV) |¶|---|--:|¶| 30 | 1,5 |¶| 40 | 2 |¶| 50 | 3 |",
                "| f (MHz) | Level (dBuV) |¶+----+---+¶| 30 | 1.5 |¶+----+---+¶| 40 | 2 |¶| 50 | 3 |",
                "Frequency (MHz),30,40,50¶Level (dBuV),1.5,2,3¶End of table",
                "Frequency;MHz;50;40;30¶Level;dBuV;3;2;1,5",
                "Frequency (MHz)  30  40  50¶Level (dBuV)  1.5  2  3",
                "@¶30 1.5¶40,2¶50,3",
                "@¶30,1.5¶40,2¶50;3",
                "@¶30,1.5¶40,2¶50\t3",
                "Frequency (MHz);Level (dBuV)¶30,1.5¶40,2¶50,3",
                "@¶(30, 1.5)¶(40, 2)¶[50, 3]",
                ",@¶3,30,1.5¶7,40,2¶8,50,3",
                "@¶30 - 40 MHz¶30,1.5¶40,2¶Band 2: 50 to 60 MHz¶50,3¶1) 2 dB added¶25/03/2024¶14:05¶+49 89 41",
                "Points: 3¶Start: 30 MHz¶Stop: 50 MHz¶@¶30,1.5¶40,2¶Page 2¶@¶50,3",
                "Points,2¶@¶30,1.5¶40,2¶Points,1¶@¶50,3",
                "[TableHeader]¶Name=\tFrequency\tLevel¶Unit=\tMHz\tdBuV¶[TableValues]¶30\t1.5¶40\t2¶50\t3",
                "Start Frequency,30¶Stop Frequency,50¶@¶30,1.5¶40,2¶50,3",
                "Start,25,MHz¶Stop,55,MHz¶@¶30,1.5¶40,2¶50,3",
                "Start,1,m¶Stop,4,m¶@¶30,1.5¶40,2¶50,3"
            })
    void everyShapeGivesTheSameTrace(String table) {
        Sweep sweep = read(table).whole("table").only();

        assertThat(sweep.trace()).isEqualTo("Level");
        assertThat(sweep.unit()).isEqualTo("dBuV");
        assertThat(sweep.frequencyHz()).containsExactly(30e6, 40e6, 50e6);
        assertThat(sweep.level()).containsExactly(1.5, 2, 3);
        assertThat(sweep.settings()).doesNotContainKey(SweepSettings.NOTE);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            value = {
                "@¶30,1¶40,2¶End¶50 44.5 > 5 > looks like a row",
                "@¶30,1¶40,2¶50 44.5 measured again by hand > 4 > looks like a row",
                "@¶30,1¶40,2¶50=44.5 > 4 > looks like a row",
                "@,Limit¶30,1,5¶40,2,5¶50;44.5 > 4 > 3 cells",
                "@¶30,1¶40,2¶In dBm¶30,1¶40,2 > 4 > another unit",
                "Frequency (MHz),30,40,50¶Level,1,2 > 2 > each of the 3 frequencies",
                "Points: 3¶@¶30,1¶40,2 > 4 > the 3 announced",
                "# Sweep points 3¶@¶30,1¶40,2 > 4 > the 3 announced",
                "Points: 2¶H¶@¶30,1¶40,2¶V¶@¶30,1 > 8 > the 2 announced",
                "Start: 30 MHz¶Stop: 50 MHz¶@¶30,1¶40,2 > 5 > 30 MHz to 50 MHz",
                "Start Frequency (MHz),20¶Stop Frequency (MHz),40¶@¶30,1¶40,2 > 5 > 20 MHz to 40 MHz",
                "Span,20000000¶@¶30,1¶40,2 > 4 > span of 20 MHz"
            })
    void aLossRejectsTheFile(String table, int line, String words) {
        read(table).rejected("table", line, words);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            value = {
                "@¶30,1¶40,2¶Height (m),Level (dBuV)¶1,50¶2,51 > 2 rows of numbers from line 5",
                "23,45¶@¶30,1¶40,2 > 1 row of numbers from line 1",
                "@¶30,1¶40,2¶fifty,44.5 > line 4",
                "Frequency range: 30 - 1000 MHz¶@¶30,1¶40,2 > 30 MHz to 1000 MHz",
                "Start: 9 kHz¶Stop: 1 GHz¶@¶48,1¶96,2 > the rows count",
                "0,1¶30,1¶40,2 > numbers of the columns"
            })
    void whatIsLeftOutIsNamed(String table, String words) {
        assertThat(read(table).only().level()).containsExactly(1, 2);
        assertThat(read(table).note()).contains(words);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Angle (deg),Level (dB),run 7¶0,1¶10,2¶20,3",
                "Angle\tLevel¶0,1¶10,2¶20,3",
                "Angle,Level¶Run 1¶5,1¶10,2¶20,3",
                "Angle (deg),30,100,300¶0,1,2,3¶10,1,2,3",
                "# theta gain¶0 1¶10 2¶20 3",
                "Pos,Level (dB),Note¶5,1¶10,2¶20,3",
                "RBW (Hz),Noise (dBm)¶10,-80¶100,-70",
                "X Axis Units,s¶Trace Data¶0.1,1¶0.2,2¶0.3,3",
                "Span,0¶Trace Data¶0.1,1¶0.2,2¶0.3,3",
                "0,30,1.5¶1,40,2.5¶2,50,2",
                ",level¶0,1.5¶1,2.5¶2,2",
                "# ms S DB R 50¶1 1 0¶2 1 0",
                "! Sweep type: CW Time¶# Hz S DB R 50¶1 1 0¶2 1 0"
            })
    void anotherAxisIsNeverTakenForFrequency(String table) {
        read(table).skipped("frequency");
    }

    @Test
    void frequenciesAcrossNeedNoLabelIfTheyRiseEvenly() {
        Sweep sweep = read("30,40,50,60,70¶1.5,2,3,1,5").only();

        assertThat(sweep.frequencyHz()).containsExactly(30, 40, 50, 60, 70);
        assertThat(sweep.level()).containsExactly(1.5, 2, 3, 1, 5);
    }

    @Test
    void eachBlockHasItsOwnSettings() {
        Read read = read("Detector,Peak¶@¶30,1¶40,2¶Detector,Average¶@¶50,1¶60,2");

        assertThat(read.sweeps()).map(Sweep::detector).containsExactly(Detector.PEAK, Detector.AVERAGE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Instrument: ESR7¶Serial No.: 101¶Calibration due: 2027-01-25 00:00¶Test date: 25.03.2026¶Time: 09:15",
                "Rohde&Schwarz,ESR7,101,3.48¶Timestamp,2026-03-25T09:15:00",
                "Model,ESR7¶S/N,101¶Date,25.03.2026¶Start time,09:15:00",
                "EUT¶Model : K1¶Receiver Details¶Model : ESR7¶S/N : 101¶Ancillary Details¶Model : L2¶S/N : 7¶"
                        + "scan 25.03.2026 09:15:00",
                "Machine Module,ESR7,101¶scan 7 25.03.2026 09:15"
            })
    void aHeaderKeepsInstrumentSerialAndTime(String header) {
        Sweep sweep = read(header + "¶@¶30,1¶40,2").only();

        assertThat(sweep.instrument()).isEqualTo("ESR7");
        assertThat(sweep.settings()).containsEntry("serial", "101");
        assertThat(sweep.time().date().atTime(sweep.time().timeOfDay())).hasToString("2026-03-25T09:15");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "@,Detector,Height (cm),Azimuth (deg),Pol,RBW"
                        + " (kHz)¶96,22,QP,110,270,V,120¶48,31,PK,250,180,H,120¶35,28,QP,100,45,V,120",
                "f (MHz) Level (dBuV) RBW Height Angle Detector Pol¶96 22 120000"
                        + " 1.1 270 QP V¶48 31 120000 2.5 180 PK H¶35 28 120000 1 45 QP V"
            })
    void aListOfResultsGivesATraceForEachDetectorAndPolarization(String table) {
        Read read = read(table);

        assertThat(read.names()).as("%s", read.result()).containsExactly("Level QP V", "Level PK H");
        Sweep vertical = read.trace("Level QP V");
        assertThat(vertical.frequencyHz()).containsExactly(35e6, 96e6);
        assertThat(vertical.level()).containsExactly(28, 22);
        assertThat(vertical.detector()).isEqualTo(Detector.QUASI_PEAK);
        assertThat(vertical.bandwidthHz()).isEqualTo(120e3);
        assertThat(vertical.settings())
                .containsEntry("polarization", "V")
                .containsEntry("azimuth_deg", "45 270")
                .containsEntry("rx_height_m", "1 1.1");
    }

    @Test
    void anAngleAloneIsAPhase() {
        assertThat(read("@,Angle (deg)¶30,1,2¶40,3,4").names()).containsExactly("Level", "Angle");
    }
}
