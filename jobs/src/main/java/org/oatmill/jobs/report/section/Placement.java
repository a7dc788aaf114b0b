package org.oatmill.jobs.report.section;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oatmill.jobs.report.page.Figures;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;

/** Where the antennas stood, in words. A length that is not known is empty. */
@Internal
public record Placement(String polarization, String distance, String txHeight, String position) {
    public static Placement of(Row row) {
        return new Placement(
                row.text("polarization"),
                Figures.metres("", row, "distance_m"),
                Figures.metres("transmit height ", row, "tx_height_m"),
                row.text("position"));
    }

    /** That of a campaign's worst point, whose distance the campaigns table does not hold. */
    static Placement ofWorst(Row campaign) {
        return new Placement(
                campaign.text("worst_polarization"),
                "",
                Figures.metres("transmit height ", campaign, "worst_tx_height_m"),
                campaign.text("worst_position"));
    }

    public Placement anyPosition() {
        return new Placement(polarization, distance, txHeight, "");
    }

    Placement anyDistance() {
        return new Placement(polarization, "", txHeight, position);
    }

    /** The parts that are known, after a word such as the measurement's name, which may be empty. */
    public String sentence(String first) {
        return Stream.of(first, Figures.polarization(polarization), distance, txHeight, position)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
    }
}
