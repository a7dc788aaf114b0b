package org.oatmill.antenna;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.oatmill.archive.Match;
import org.oatmill.archive.Reading;
import org.oatmill.compliance.Result;
import org.oatmill.finding.Code;
import org.oatmill.finding.Placement;
import org.oatmill.finding.Refusal;
import org.oatmill.finding.Scope;
import org.oatmill.finding.Showing;
import org.oatmill.sweep.Band;

/**
 * The frequencies at which some sweeps are worked out together: their coarsest grid in the rule's band, each once.
 *
 * @param swept the range that all of them span
 * @param needed the rule's band, or else all that any of them spans
 */
record JudgedGrid(double[] frequencyHz, Scope swept, Band needed) {
    /** The references can make the grid coarser, but no wider. */
    static JudgedGrid of(List<Match> readings, List<Match> references, Function<Match, Reading> read) {
        Optional<Band> stated = readings.get(0).measurement().band();
        Band band = stated.orElse(Band.ALL);
        List<double[]> grids = new ArrayList<>();
        Scope swept = Scope.of(Placement.ANY, band);
        for (Match file : Stream.concat(readings.stream(), references.stream()).toList()) {
            double[] own = read.apply(file).frequencyHz();
            swept = swept.within(Scope.of(Placement.ANY, new Band(own[0], own[own.length - 1])));
            grids.add(Arrays.stream(own)
                    .filter(f -> f > 0 && band.contains(f))
                    .distinct()
                    .toArray());
        }
        DoubleSummaryStatistics readHz = grids.stream()
                .limit(readings.size())
                .flatMapToDouble(Arrays::stream)
                .summaryStatistics();
        double[] common = Arrays.stream(Grids.common(grids))
                .filter(f -> readHz.getCount() > 0 && new Band(readHz.getMin(), readHz.getMax()).contains(f))
                .toArray();
        if (common.length == 0) {
            throw new Refusal(Code.NOT_COVERED
                    .flaw(readings.get(0).path() + ": found no frequency to judge"
                            + stated.map(ends -> " in " + ends).orElse(""))
                    .in(readings.stream().map(Match::path).toList()));
        }
        return new JudgedGrid(common, swept, stated.orElse(new Band(common[0], common[common.length - 1])));
    }

    List<Band> where(IntPredicate condition) {
        return Band.where(frequencyHz, condition);
    }

    /** Shows what has values as judged, out to the ends of what was swept, and demands the rest. */
    void cover(Result result, String series, Placement placement, IntPredicate known, List<String> files) {
        double lastHz = frequencyHz[frequencyHz.length - 1];
        Scope need = Scope.of(placement, needed);
        Scope judged = Scope.of(
                        placement,
                        where(known).stream()
                                .map(band -> new Band(
                                        band.startHz() == frequencyHz[0] ? 0 : band.startHz(),
                                        band.stopHz() == lastHz ? Double.MAX_VALUE : band.stopHz()))
                                .toList())
                .within(swept)
                .within(need);
        result.show(Showing.JUDGED, judged);
        result.require(series, judged, need, files);
    }
}
