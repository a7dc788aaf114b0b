package org.oatmill.finding;

import java.io.Serializable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/** Where and how the antennas stand. What is not stated is empty or NaN. */
@Internal
public record Placement(String polarization, String position, double txHeightM, double distanceM)
        implements Serializable {
    public static final Placement ANY = new Placement("", "", Double.NaN, Double.NaN);

    private static final double SAME_LENGTH_M = 0.005;

    public Placement atDistance(double otherM) {
        return new Placement(polarization, position, txHeightM, otherM);
    }

    public Placement atHeight(double otherM) {
        return new Placement(polarization, position, otherM, distanceM);
    }

    /** Whether it states all that the needed one does, and alike. */
    public boolean serves(Placement needed) {
        return (needed.polarization.isEmpty() || needed.polarization.equals(polarization))
                && (needed.position.isEmpty() || needed.position.equalsIgnoreCase(position))
                && (Double.isNaN(needed.txHeightM) || Math.abs(needed.txHeightM - txHeightM) < SAME_LENGTH_M)
                && (Double.isNaN(needed.distanceM) || Math.abs(needed.distanceM - distanceM) < SAME_LENGTH_M);
    }

    /** Whether nothing that both state tells them apart. */
    public boolean meets(Placement other) {
        return new Placement(
                        polarization.isEmpty() ? other.polarization : polarization,
                        position.isEmpty() ? other.position : position,
                        Double.isNaN(txHeightM) ? other.txHeightM : txHeightM,
                        Double.isNaN(distanceM) ? other.distanceM : distanceM)
                .serves(other);
    }

    /** Fills in the columns of these names. A table may lack the position. */
    public Row describe(Row row) {
        if (row.table().has("position")) {
            row.set("position", position.isEmpty() ? null : position);
        }
        return row.set("polarization", polarization.isEmpty() ? null : polarization)
                .set("tx_height_m", txHeightM)
                .set("distance_m", distanceM);
    }

    public static Placement of(Row row) {
        return new Placement(
                row.text("polarization"), row.text("position"), row.number("tx_height_m"), row.number("distance_m"));
    }

    @Override
    public String toString() {
        return (Stream.of(
                                        polarization.isEmpty() ? "" : "polarization " + polarization,
                                        position.isEmpty() ? "" : "position " + position,
                                        Double.isNaN(txHeightM)
                                                ? ""
                                                : "transmit height " + Words.number(txHeightM) + " m")
                                .filter(part -> !part.isEmpty())
                                .collect(Collectors.joining(", "))
                        + (Double.isNaN(distanceM) ? "" : " at " + Words.number(distanceM) + " m distance"))
                .strip();
    }
}
