package org.oatmill.format;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lines above a table of three rows, from 30 to 50 MHz. A bar stands for a line end. */
class WordedSettingsTest {
    private static Read under(String header) {
        return Read.of(header.replace('|', '\n') + "\nFrequency (MHz),Level (dBuV)\n30,21.5\n40,22.5\n50,23.5\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Start: 30 MHz  Stop: 430 MHz",
                "Start,30 MHz,Stop,430 MHz,Points,41",
                "# start=30e6 stop=430e6",
                "# rbw=120e3 points=41",
                "RBW: 120 kHz, Number of points: 41",
                "Sweep: 30 MHz to 430 MHz, 41 points",
                "Start Freq (MHz): 30|End Freq (MHz): 430",
                "Number of Points,\"1,001\"",
                "NPoints,41",
                "Anzahl Punkte;41"
            })
    void rowsThatFallShortAreRejected(String header) {
        assertThat(under(header).result().toString()).contains("cut short");
        assertThat(under(header).sweeps()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"Samples,41", "Values;41", "Number of samples: 41", "Record Length,41", "Count,41"})
    void aCountThatMayBeOfSomethingElseGetsANote(String header) {
        assertThat(under(header).note()).contains("3 rows", "41");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Start: 30 MHz  Stop: 50 MHz  Points: 3",
                "Start: 1 m  Stop: 4 m",
                "Mast points: 7",
                "Measured at 5 points",
                "Samples,3",
                "Correction: OFF",
                "Antenna factor applied;no",
                "Corrections applied: none",
                "Apply Corrections,OFF|Correction1,On",
                "Device,Kettle 2000"
            })
    void otherLinesChangeNothing(String header) {
        Read read = under(header);
        assertThat(read.only().level()).containsExactly(21.5, 22.5, 23.5);
        assertThat(read.only().transducer()).isNull();
        assertThat(read.only().instrument()).isNull();
        assertThat(read.result().toString()).doesNotContain("found");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            value = {
                "Device,FSV30|Corrections applied: antenna, cable > FSV30 > antenna, cable",
                "Receiver;ESW8|Antenna factor applied;yes > ESW8 > corrections",
                "Instrument: ESR7|Correction: ON > ESR7 > corrections",
                "# Spectrum analyser: N9020A|# Cable loss: included > N9020A > corrections",
                "EMI receiver,ESR7|Correction1,On > ESR7 > correction1"
            })
    void theInstrumentAndItsCorrectionsAreKept(String header, String instrument, String transducer) {
        assertThat(under(header).only().instrument()).isEqualTo(instrument);
        assertThat(under(header).only().transducer()).isEqualTo(transducer);
    }
}
