package org.oatmill.judging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oatmill.compliance.Result;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Placement;
import org.oatmill.finding.Scope;
import org.oatmill.finding.Showing;
import org.oatmill.sweep.Band;
import org.oatmill.sweep.Polarization;
import org.oatmill.text.Words;

/** What a campaign's results show, and what it must cover: the band in both polarizations, at every position. */
record Coverage(Evaluation evaluation, Criterion criterion, List<PlaceSeries> results) {
    /** A point this close, relatively, to the end of the band is at its end. */
    private static final double EDGE_SLACK = 1e-4;

    void check() {
        Result result = evaluation.result();
        Scope band = Scope.of(Placement.ANY, band());
        Scope excluded = Scope.union(Stream.of(Polarization.values())
                .map(own -> Scope.of(new Placement(own.name(), "", Double.NaN, Double.NaN), excluded(own))
                        .within(band)));
        Scope apart = shown(placement -> placement);
        // Two antennas can share the band at different heights.
        Scope joined = apart.lacks(shown(placement -> placement.atHeight(Double.NaN)));
        result.show(Showing.JUDGED, apart.and(joined).within(band).less(excluded));
        result.show(Showing.EXCLUDED, excluded);
        results.forEach(series -> result.show(
                Showing.OPEN,
                Scope.of(
                                criterion.placement(series.place),
                                Band.where(series.frequencyHz, i -> Double.isNaN(series.valueDb[i])))
                        .within(band)
                        .less(excluded)));
        Function<Band, String> demand = gap -> " (the ends of " + band() + " must be reached, and points may lie "
                + Words.mhz(criterion.widestGapHz(gap.startHz())) + " apart from " + Words.mhz(gap.startHz()) + ")";
        Scope lacking = result.require(volume(), demand);
        result.require(measuredHeights().within(band).less(lacking.overAllBands()), demand);
        Stream.of(Polarization.values()).forEach(this::checkExcludedShare);
    }

    private Band band() {
        return evaluation.requirements().band();
    }

    private List<Band> excluded(Polarization polarization) {
        return evaluation.requirements().excluded(evaluation.campaign().name(), polarization);
    }

    /** An end of the band needs a point on it, or else a sweep across it whose nearest point is within a step. */
    private Scope shown(UnaryOperator<Placement> pooling) {
        Map<Placement, List<PlaceSeries>> groups = results.stream()
                .filter(series -> values(series).anyMatch(band()::contains))
                .collect(Collectors.groupingBy(
                        series -> pooling.apply(criterion.placement(series.place)),
                        LinkedHashMap::new,
                        Collectors.toList()));
        return Scope.union(groups.entrySet().stream().map(group -> {
            List<PlaceSeries> here = group.getValue();
            DoubleStream ends = DoubleStream.of(band().startHz(), band().stopHz())
                    .filter(end -> here.stream()
                            .anyMatch(series -> series.swept.contains(end)
                                    || values(series).anyMatch(f -> Math.abs(f - end) <= EDGE_SLACK * end)));
            DoubleStream edges = excluded(here.get(0).place.polarization()).stream()
                    .flatMapToDouble(part -> DoubleStream.of(part.startHz(), part.stopHz()));
            double[] pointsHz = Stream.of(ends, edges, here.stream().flatMapToDouble(Coverage::values))
                    .flatMapToDouble(some -> some)
                    .filter(band()::contains)
                    .sorted()
                    .distinct()
                    .toArray();
            return Scope.ofPoints(group.getKey(), pointsHz, f -> criterion.widestGapHz(f * (1 + EDGE_SLACK)));
        }));
    }

    private static DoubleStream values(PlaceSeries series) {
        return IntStream.range(0, series.frequencyHz.length)
                .filter(i -> !Double.isNaN(series.valueDb[i]))
                .mapToDouble(i -> series.frequencyHz[i]);
    }

    /** Each distance that is listed or was measured must be covered on its own. */
    private Scope volume() {
        Requirements requirements = evaluation.requirements();
        double[] listedM =
                criterion.perDistance() ? requirements.get("distances_m").numbers() : new double[0];
        double[] measuredM = results.stream()
                .mapToDouble(series -> criterion.placement(series.place).distanceM())
                .distinct()
                .toArray();
        double[] distancesM = DoubleStream.concat(Arrays.stream(listedM), Arrays.stream(measuredM))
                .filter(Double::isFinite)
                .distinct()
                .sorted()
                .toArray();
        List<Scope> needed = new ArrayList<>();
        for (double distanceM : orUnstated(listedM.length == 0 && measuredM.length == 1 ? listedM : distancesM)) {
            for (Polarization polarization : Polarization.values()) {
                for (String position : requirements.positions()) {
                    for (double heightM : orUnstated(requirements.txHeightsM(polarization))) {
                        needed.add(Scope.of(new Placement(polarization.name(), position, heightM, distanceM), band()));
                    }
                }
            }
        }
        return Scope.union(needed.stream());
    }

    private static double[] orUnstated(double[] lengthsM) {
        return lengthsM.length == 0 ? new double[] {Double.NaN} : lengthsM;
    }

    /**
     * A rule that was measured at several transmit heights needs each at every position, over its part of the band.
     * That
     * holds for a criterion that is judged at each distance.
     */
    private Scope measuredHeights() {
        Requirements requirements = evaluation.requirements();
        List<Scope> needed = new ArrayList<>();
        for (List<PlaceSeries> own : results.stream()
                .filter(series ->
                        criterion.perDistance() && requirements.txHeightsM(series.place.polarization()).length == 0)
                .collect(Collectors.groupingBy(
                        series -> List.of(
                                series.place.measurement(), series.place.polarization(), series.place.distanceM()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()) {
            double[] heightsM = own.stream()
                    .mapToDouble(series -> series.place.txHeightM())
                    .distinct()
                    .sorted()
                    .toArray();
            DoubleSummaryStatistics sweptHz = own.stream()
                    .flatMapToDouble(series -> DoubleStream.of(series.swept.startHz(), series.swept.stopHz()))
                    .summaryStatistics();
            own.stream()
                    .filter(series ->
                            heightsM.length > 1 && requirements.positions().contains(series.place.position()))
                    .forEach(series -> Arrays.stream(heightsM)
                            .forEach(heightM -> needed.add(Scope.of(
                                    series.place.placement().atHeight(heightM),
                                    new Band(sweptHz.getMin(), sweptHz.getMax())))));
        }
        return Scope.union(needed.stream());
    }

    /** With most of its band excluded, in octaves and in hertz alike, a campaign validates nothing. */
    private void checkExcludedShare(Polarization polarization) {
        List<Band> bands = Scope.of(Placement.ANY, excluded(polarization))
                .within(Scope.of(Placement.ANY, band()))
                .bands();
        double widthHz = bands.stream()
                .mapToDouble(part -> part.stopHz() - part.startHz())
                .sum();
        double ratio = bands.stream()
                .mapToDouble(part -> Math.log(part.stopHz() / part.startHz()))
                .sum();
        if (!bands.isEmpty()
                && 2 * widthHz >= band().stopHz() - band().startHz()
                && 2 * ratio >= Math.log(band().stopHz() / band().startHz())) {
            evaluation
                    .result()
                    .add(Code.EXCLUDED
                            .flaw("most of the band " + band() + " is excluded for polarization " + polarization)
                            .at(bands)
                            .as(Effect.VOIDS)
                            .toDo("Measure these frequencies, or narrow"
                                    + " validation.band_mhz to what the site is used for."));
        }
    }
}
