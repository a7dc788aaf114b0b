package org.oatmill.judging;

import org.oatmill.archive.Match;
import org.oatmill.finding.Placement;
import org.oatmill.sweep.Polarization;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/** Where and how the antennas stood for one series of results. A length that the rule does not give is NaN. */
@Internal
public record Place(
        String measurement, Polarization polarization, String position, double txHeightM, double distanceM) {

    public static Place of(Match match, Requirements requirements) {
        return new Place(
                match.measurement().name(),
                match.polarization(),
                requirements.position(match.value("position")),
                match.number("tx_height_m", Double.NaN),
                match.number("distance_m", Double.NaN));
    }

    public Placement placement() {
        return new Placement(polarization.name(), position, txHeightM, distanceM);
    }

    public Row describe(Row row) {
        return placement().describe(row).set("measurement", measurement);
    }

    @Override
    public String toString() {
        return measurement + ", " + polarization + ", " + position
                + (Double.isNaN(txHeightM) ? "" : ", transmit height " + Words.number(txHeightM) + " m");
    }
}
