package org.oatmill.jobs.report.section;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oatmill.finding.Placement;
import org.oatmill.jobs.report.page.Figures;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;

/** Where the antennas stood, in words. A length that is not known is empty. */
@Internal
public record Geometry(String polarization, String distance, String txHeight, String position) {
    public static Geometry of(Row row) {
        return of(Placement.of(row));
    }

    static Geometry of(Placement placement) {
        return new Geometry(
                placement.polarization(),
                Figures.metres("", placement.distanceM()),
                Figures.metres("transmit height ", placement.txHeightM()),
                placement.position());
    }

    /** That of a campaign's worst point, whose distance the campaigns table does not hold. */
    static Geometry ofWorst(Row campaign) {
        return new Geometry(
                campaign.text("worst_polarization"),
                "",
                Figures.metres("transmit height ", campaign, "worst_tx_height_m"),
                campaign.text("worst_position"));
    }

    public Geometry anyPosition() {
        return new Geometry(polarization, distance, txHeight, "");
    }

    Geometry anyDistance() {
        return new Geometry(polarization, "", txHeight, position);
    }

    /** The parts that are known, after a word such as the measurement's name, which may be empty. */
    public String sentence(String first) {
        return Stream.of(first, Figures.polarization(polarization), distance, txHeight, position)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
    }
}
