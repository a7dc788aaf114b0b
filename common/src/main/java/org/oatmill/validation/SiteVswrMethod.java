package org.oatmill.validation;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.commons.lang3.ArrayUtils;
import org.oatmill.archive.RuleCheck;
import org.oatmill.campaign.Campaign;
import org.oatmill.campaign.CampaignKind;
import org.oatmill.compliance.Result;
import org.oatmill.compliance.Standing;
import org.oatmill.evidence.Evidence;
import org.oatmill.evidence.Term;
import org.oatmill.evidence.Traced;
import org.oatmill.finding.Code;
import org.oatmill.finding.Scope;
import org.oatmill.finding.Showing;
import org.oatmill.judging.Criterion;
import org.oatmill.judging.Evaluation;
import org.oatmill.judging.Place;
import org.oatmill.judging.PlaceSeries;
import org.oatmill.judging.Requirements;
import org.oatmill.judging.SiteSweep;
import org.oatmill.text.InputException;
import org.oatmill.text.Words;
import org.oatmill.yaml.Setting;

/**
 * Site VSWR above 1 GHz: readings at six points along a line, each raised by 20 lg(d/d_ref); the largest minus the
 * smallest is at most 6 dB. This follows common practice and was not checked against a standard's text.
 */
final class SiteVswrMethod implements CampaignKind {
    private static final long serialVersionUID = 1L;
    private static final double LIMIT_DB = 6;
    private static final double WIDEST_STEP_HZ = 50e6;
    private static final List<Double> USUAL_OFFSETS_CM = List.of(0.0, 2.0, 10.0, 18.0, 30.0, 40.0);

    private record Point(SiteSweep site, double offsetCm, double[] noiseShareDb) {}

    @Override
    public String name() {
        return "svswr";
    }

    @Override
    public String title() {
        return "site VSWR";
    }

    @Override
    public String purpose() {
        return Standing.EMISSIONS_ABOVE_1_GHZ;
    }

    @Override
    public List<String> tables() {
        return List.of("svswr");
    }

    @Override
    public String judgedColumn() {
        return "svswr_db";
    }

    @Override
    public boolean joinsRepeats() {
        return true;
    }

    @Override
    public void check(RuleCheck rule) {
        Requirements.check(rule, name(), true);
        for (String key : List.of("coverage", "distances_m")) {
            Setting stated = new Requirements(rule.siteSettings(), name()).ofKind(key);
            if (stated.isWritten()) {
                rule.report(stated.problem(
                        "found this key, which site VSWR does not have; expected max_steps or positions"));
            }
        }
        rule.required("distance_m", "offset_cm");
        rule.optional("tx_height_m", "noise_trace", "noise_unit", "noise_margin_db");
        rule.pattern("noise");
    }

    @Override
    public void evaluate(Campaign campaign, Evidence evidence, Result result) {
        Evaluation evaluation = new Evaluation(campaign, evidence);
        Criterion criterion =
                Criterion.atMost(evaluation.requirements(), name(), judgedColumn(), LIMIT_DB, WIDEST_STEP_HZ);
        evaluation.judge(
                criterion,
                site -> new Point(
                        site, site.match().number("offset_cm"), site.path().noiseShareDb()),
                SiteVswrMethod::lines,
                (place, line) -> ratio(evidence, place, line));
    }

    /** Readings ripple with frequency, so only those taken at the very same frequencies are compared. */
    private static Collection<List<Point>> lines(List<Point> points) {
        return points.stream()
                .collect(Collectors.groupingBy(point -> point.site().grid(), LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    private static PlaceSeries ratio(Evidence evidence, Place place, List<Point> line) {
        Result result = evidence.result();
        line.sort(Comparator.comparingDouble(Point::offsetCm));
        SiteSweep first = line.get(0).site();
        for (Point point : line) {
            SiteSweep site = point.site();
            evidence.requireAlike(
                    site.match(),
                    site.path().reading(),
                    first.match(),
                    first.path().reading());
            if (!(place.distanceM() > 0 && point.offsetCm() >= 0)) {
                throw new InputException(site.match().path() + ": found a negative offset or no distance, expected"
                        + " offsets away from the receive antenna");
            }
        }
        PlaceSeries series =
                new PlaceSeries(place, first.match(), first.frequencyHz(), spread(place, line), first.swept());
        Setting stated = first.match().measurement().settings().get("offsets_cm");
        List<Double> offsets =
                stated.isPresent() ? Arrays.stream(stated.numbers()).boxed().toList() : USUAL_OFFSETS_CM;
        List<String> absent = offsets.stream()
                .filter(offset -> line.stream().noneMatch(point -> point.offsetCm() == offset))
                .map(Words::number)
                .toList();
        if (!absent.isEmpty()) {
            result.add(Code.NOT_COVERED.flaw(
                    place + ": no sweep on the same frequencies at " + Words.list(absent) + " cm along the line"));
            result.show(Showing.OPEN, Scope.of(place.placement().atDistance(Double.NaN), first.swept()));
        }
        checkFall(result, place, line);
        double[] noiseDb = series.each(i -> line.stream()
                .mapToDouble(point -> point.noiseShareDb()[i])
                .max()
                .orElse(0));
        series.doubt(first.path().nearNoise(), i -> noiseDb[i], i -> noiseDb[i]);
        result.method(place.measurement() + ": site VSWR from readings at "
                + String.join(", ", offsets.stream().map(Words::number).toList())
                + " cm along a line, corrected for their distance");
        return series;
    }

    private static void checkFall(Result result, Place place, List<Point> line) {
        SiteSweep first = line.get(0).site();
        FallAlongLine.check(
                        first.frequencyHz(),
                        line.stream()
                                .map(point -> point.site().path().level().valueDb())
                                .toList(),
                        line.stream()
                                .mapToDouble(point -> dueFallDb(place, point))
                                .toArray(),
                        first.path().hasNoiseSweep())
                .ifPresent(flaw -> result.add(flaw.saying(place + ": " + flaw.text())
                        .in(line.stream()
                                .map(point -> point.site().match().path())
                                .toList())));
    }

    private static double dueFallDb(Place place, Point point) {
        return 20 * Math.log10(1 + point.offsetCm() / 100 / place.distanceM());
    }

    /** The highest less the lowest of the readings, each corrected for its distance. */
    private static Traced spread(Place place, List<Point> line) {
        int points = line.get(0).site().frequencyHz().length;
        List<Traced> levels = line.stream()
                .map(point -> point.site()
                        .path()
                        .level()
                        .plus(Traced.of(
                                Term.computed("distance"),
                                DoubleStream.generate(() -> dueFallDb(place, point))
                                        .limit(points)
                                        .toArray())))
                .toList();
        double[] spreadDb = new double[points];
        int[] highest = new int[points];
        int[] lowest = new int[points];
        for (int point = 0; point < points; point++) {
            int i = point;
            double[] levelDb =
                    levels.stream().mapToDouble(level -> level.valueDb()[i]).toArray();
            DoubleSummaryStatistics range = Arrays.stream(levelDb).summaryStatistics();
            spreadDb[i] = line.size() < 2 ? Double.NaN : range.getMax() - range.getMin();
            highest[i] = ArrayUtils.indexOf(levelDb, range.getMax());
            lowest[i] = ArrayUtils.lastIndexOf(levelDb, range.getMin());
        }
        return Traced.mixed(spreadDb, levels, (n, i) -> n == highest[i] ? 1 : n == lowest[i] ? -1 : 0);
    }
}
