package org.oatmill.format;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A line that may be a row, and a table that may run either way, are read, refused or named. */
class DoubtfulRowsTest {
    private static final String HEADINGS = "Frequency (MHz),Level (dBuV)\n";
    private static final String ROWS = "30,20.5\n40,21.5\n50,22.5\n";
    private static final String ACROSS = "Frequency (MHz),30,40,50\nH (dB),18.5,15.5,12\n";

    @ParameterizedTest
    @ValueSource(strings = {"*", "!", "*!"})
    void aMarkInItsOwnColumnKeepsTheRow(String mark) {
        Read read = Read.of("Mk,Frequency (MHz),Level (dBuV/m),Detector,Pol\n"
                + "M,40,41,QP,V\n,48,21,QP,V\nM,96,44,QP,V\n,196,22,QP,V\nM,200,45,QP,V\n".replace("M", mark));
        assertThat(read.only().level()).containsExactly(41, 21, 44, 22, 45);
    }

    @ParameterizedTest
    @ValueSource(strings = {"*", "!", "%", "//", "* "})
    void aMarkBeforeARowRejectsTheFile(String mark) {
        for (String separator : new String[] {",", "\t", " "}) {
            String rows = ROWS.replace(",", separator);
            String headings = HEADINGS.replace(",", separator);
            String marked = mark + "60" + separator + "44.5\n";
            Read.of(headings + marked + rows).rejected("table", 2, "44.5");
            Read.of(headings + rows + marked).rejected("table", 5, "44.5");
            Read.of(headings + rows + marked + "70" + separator + "20.5\n").rejected("table", 5, "44.5");
        }
        Read.of("Pol,Frequency (MHz),Level (dBuV/m),Detector\nV,48,21,QP\n" + mark + "V,96,44,QP\n")
                .rejected("table", 3, "start it with #");
        Read.of(ACROSS + mark + "V (dB),44,45,46\n").rejected("table", 3, "44");
    }

    @Test
    void aRowBehindAHashIsNamedAndAFootnoteIsNot() {
        Read read = Read.of(HEADINGS + "#20,44\n" + ROWS + "#60,44\n70,23.5\n");
        assertThat(read.only().level()).containsExactly(20.5, 21.5, 22.5, 23.5);
        assertThat(read.note()).contains("2 rows marked with #, from line 2");
        assertThat(Read.of(HEADINGS + ROWS + "* measured at 3 m and 10 m\n").note())
                .isEmpty();
    }

    @Test
    void aRowThatIsWrittenInAnotherWayIsNotLost() {
        Read.of("20 44.5 ambient\n" + ROWS).skipped("line 1", "44.5");
        Read.of(ACROSS + "V (dB) 44 45 46\n").rejected("table", 3, "44");
        Read.of(ACROSS + "V (dB);44;45;46\n").rejected("table", 3, "44");
        Read.of("Pol,Frequency (MHz),Level (dBuV/m),Detector\nV 40 44 QP\nV,48,21,QP\nV,96,22,QP\n")
                .rejected("table", 2, "44");
        Read.of("| f (MHz) | AF (dB/m) |\n|---|---|\n| 30 | 18.5 |\n| 40 | 15.5 |\n| **50** | **42** |\n")
                .rejected("table", 5, "42");
    }

    @Test
    void aTableThatMayRunEitherWaySaysHowItWasRead() {
        assertThat(Read.of("Frequency (MHz),30,40,50\n1,18.5,15.5,12\n2,1,2,3\n")
                        .note())
                .contains("across line 1");
        assertThat(Read.of("30,40,50,60\n18.5,15.5,12,11\n").note()).contains("across line 1");
        assertThat(Read.of("30,31,32,33,34\n40,21.5,22,23,25\n").note()).contains("line 1 has no label");
        assertThat(Read.of("30,40,47\n230,40,47\n").note()).doesNotContain("across");
        assertThat(Read.of(",30 MHz,40 MHz,50 MHz\nH (dB),18.5,15.5,12\n")
                        .only()
                        .frequencyHz())
                .containsExactly(30e6, 40e6, 50e6);
    }

    @Test
    void numbersOfColumnsAndCountsAreNoPoint() {
        assertThat(Read.of("1,2,3\n80.0,-19.5,5\n90.0,-18.5,5\n")
                        .trace("column 2")
                        .level())
                .containsExactly(-19.5, -18.5);
        assertThat(Read.of("1,2\n" + ROWS).note()).contains("may be the numbers of the columns");
        Read.of("3,2\n" + ROWS).skipped("line 1", "counts of rows and columns");
    }

    @ParameterizedTest
    @ValueSource(strings = {"25 03 2024 checked", "Tel. 0123 456\n1600 1st Avenue\n030 1234567"})
    void aDateOrATelephoneNumberIsAFooter(String footer) {
        assertThat(Read.of(HEADINGS + ROWS + "\n" + footer + "\n").only().level())
                .containsExactly(20.5, 21.5, 22.5);
    }

    @Test
    void aBarMayPartTablesWhoseColumnsArePartedByBlanks() {
        Read read = Read.of("f (MHz) AF (dB/m) | f (MHz) AF (dB/m)\n30 18.5 | 60 9.5\n40 15.5 | 70 8.5\n");
        assertThat(read.only().level()).containsExactly(18.5, 15.5, 9.5, 8.5);
    }

    @Test
    void timeIsNeitherAFrequencyNorATrace() {
        Read.of("X-Axis: Time (s)\n" + ROWS).skipped("time-domain");
        assertThat(Read.of("Time,Frequency (MHz),Level (dBm)\n1,30,-50\n2,40,-51\n")
                        .names())
                .containsExactly("Level");
    }
}
