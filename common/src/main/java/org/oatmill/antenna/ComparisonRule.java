package org.oatmill.antenna;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.oatmill.archive.Measurement;
import org.oatmill.finding.Placement;
import org.oatmill.finding.Scope;
import org.oatmill.sweep.Band;
import org.oatmill.yaml.Setting;

/**
 * The settings of a comparison's rule.
 *
 * @param reference a participant's name, or weighted_mean
 * @param statedHz the frequencies to compare, rising; empty if the participants' grids decide
 */
record ComparisonRule(ComparedQuantity quantity, String reference, Optional<Band> band, double[] statedHz) {
    static ComparisonRule of(Measurement rule) {
        Setting settings = rule.settings();
        return new ComparisonRule(
                settings.get("quantity").choice(ComparedQuantity.ANTENNA_FACTOR),
                settings.get("reference").text(),
                rule.band(),
                Arrays.stream(settings.get("frequencies_mhz").numbers())
                        .map(mhz -> mhz * 1e6)
                        .sorted()
                        .toArray());
    }

    boolean isMean() {
        return reference.equals(ComparisonKind.WEIGHTED_MEAN);
    }

    boolean isInReference(Participant participant) {
        return isMean()
                ? participant.settings().get("in_mean").flag(true)
                : participant.name().equals(reference);
    }

    /** What every participant must cover: the band, of which only the ends count if frequencies are stated. */
    Scope needed() {
        DoubleStream endsHz = band.stream().flatMapToDouble(ends -> DoubleStream.of(ends.startHz(), ends.stopHz()));
        return Scope.of(
                Placement.ANY,
                statedHz.length == 0
                        ? band.stream().toList()
                        : DoubleStream.concat(Arrays.stream(statedHz), endsHz)
                                .mapToObj(f -> new Band(f, f))
                                .toList());
    }

    double[] grid(List<ResultCurve> results) {
        return statedHz.length > 0
                ? statedHz
                : Arrays.stream(ResultCurve.commonGrid(results))
                        .filter(band.orElse(Band.ALL)::contains)
                        .toArray();
    }

    List<String> method() {
        return List.of(
                isMean()
                        ? "En = (x − x_ref)/(2 √(u² − u_ref²)) against the mean with the weights 1/u². The minus allows"
                                + " for a participant's share in the mean; one outside it has a plus."
                        : "En = (x − x_ref)/√(U² + U_ref²) against " + reference + ", with each U for k = 2.",
                (statedHz.length > 0 ? "Compared at the stated frequencies" : "Compared on the coarsest grid")
                        + ". Values between a result's points are interpolated, and none is extrapolated.",
                "A result is satisfactory where En lies within ±1.");
    }
}
