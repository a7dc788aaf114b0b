package org.oatmill.validation.calts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.oatmill.archive.Match;
import org.oatmill.archive.Reading;
import org.oatmill.compliance.Doubts.Attempt;
import org.oatmill.evidence.Evidence;
import org.oatmill.evidence.Lengths;
import org.oatmill.evidence.Role;
import org.oatmill.evidence.SignalPath;
import org.oatmill.evidence.Term;
import org.oatmill.evidence.Traced;
import org.oatmill.finding.Code;
import org.oatmill.finding.Refusal;
import org.oatmill.sweep.Band;
import org.oatmill.table.Row;
import org.oatmill.text.Words;

/** From one file of readings across the site to the site attenuation with each pair of dipoles in it. */
final class AttenuationReadings {
    private static final double DRIFT_LIMIT_DB = 0.2;
    private static final Pattern GEOMETRY =
            Pattern.compile("(?i)(?:(?:[rt]x|receive|transmit|dipole)[ _]?)?(?:height|length|distance)");

    private final CaltsEvaluation evaluation;
    private final CaltsRule rule;
    private final Match file;
    private final Reading site;

    /** Points that share their references, and their rows of the table terms. */
    record Series(List<AttenuationPoint> points, List<Row> terms) {}

    /** Before the droop is taken out. */
    private record Measured(Traced attenuationDb, double[] driftDb) {}

    AttenuationReadings(CaltsEvaluation evaluation, CaltsRule rule) {
        this.evaluation = evaluation;
        this.rule = rule;
        this.file = rule.file();
        this.site = evaluation.evidence.read(file, Role.TRANSMISSION);
    }

    List<Series> series() {
        CaltsEvaluation.requireHorizontal(file, site.sweep());
        requireGeometryIsUsed();
        evaluation.baluns.requireEvidence(rule);
        describeMethod();
        double[] ownHz =
                Double.isNaN(rule.tunedHz()) ? TunedSampler.listedHz(file, site) : new double[] {rule.tunedHz()};
        // The rows of a table can each have reference files of their own.
        boolean apart = evaluation.campaign.companions().stream()
                .anyMatch(other -> other.value("frequency_mhz").isPresent());
        List<Series> series = new ArrayList<>();
        for (List<Integer> rows : IntStream.range(0, ownHz.length)
                .boxed()
                .filter(row -> rule.isMeantFor(ownHz[row]))
                .collect(Collectors.groupingBy(row -> apart ? ownHz[row] : 0, TreeMap::new, Collectors.toList()))
                .values()) {
            double[] hz = rows.stream().mapToDouble(row -> ownHz[row]).toArray();
            evaluation
                    .attempt(rule, () -> measure(hz), hz)
                    .ifPresent(measured -> series.add(compare(measured, hz, rows)));
        }
        return series;
    }

    /** The mean voltage of the references before and after, over the reading across the site. */
    private Measured measure(double[] hz) {
        Evidence evidence = evaluation.evidence;
        SignalPath path = new SignalPath(evidence, file, hz, new TunedSampler(file, site, hz[0]), List.of());
        SignalPath.Loss loss = path.loss();
        evidence.requireEnclosed(file, loss.references(), CaltsRule.BEFORE);
        double[] noiseShareDb = path.noiseShareDb();
        Traced meanDb = Traced.mean(loss.levels());
        double[] byVoltageDb = new double[hz.length];
        for (int i = 0; i < hz.length; i++) {
            List<Band> here = List.of(new Band(hz[i], hz[i]));
            double driftDb = loss.driftDb()[i];
            if (driftDb > DRIFT_LIMIT_DB + Standard.ROUNDING) {
                evaluation.result.add(Code.DRIFT
                        .flaw("the reference readings drift by " + Words.number(driftDb, driftDb < 0.205 ? 4 : 2)
                                + " dB, more than 0.2 dB")
                        .in(loss.references().stream().map(Match::path).toList())
                        .at(here));
            }
            if (noiseShareDb[i] > 0) {
                evaluation.result.add(path.nearNoise().at(here));
            }
            byVoltageDb[i] = 20 * Math.log10(meanVoltage(loss, i)) - meanDb.valueDb()[i];
        }
        boolean repeated = loss.references().stream().anyMatch(one -> one.role().equals(CaltsRule.AFTER));
        Traced joined = meanDb.plus(Traced.of(Term.computed("mean_of_voltages"), byVoltageDb));
        Traced across = path.level().plus(path.path("site_path", evaluation.campaign.dayOf(file)));
        return new Measured(joined.minus(across), repeated ? loss.driftDb() : unknown(hz.length));
    }

    private static double[] unknown(int points) {
        return DoubleStream.generate(() -> Double.NaN).limit(points).toArray();
    }

    /** The references before weigh as much as those after, however many there are of each. */
    private static double meanVoltage(SignalPath.Loss loss, int point) {
        Map<String, DoubleSummaryStatistics> byRole = new TreeMap<>();
        for (int n = 0; n < loss.levels().size(); n++) {
            byRole.computeIfAbsent(loss.references().get(n).role(), role -> new DoubleSummaryStatistics())
                    .accept(Math.pow(10, loss.levels().get(n).valueDb()[point] / 20));
        }
        return byRole.values().stream().collect(Collectors.averagingDouble(DoubleSummaryStatistics::getAverage));
    }

    private Series compare(Attempt<Measured> measured, double[] hz, List<Integer> rows) {
        List<AttenuationPoint> points = new ArrayList<>();
        Traced attenuation = measured.value().attenuationDb();
        double[] droopDb = new double[hz.length];
        double[] theoryDb = unknown(hz.length);
        for (int point = 0; point < hz.length; point++) {
            int i = point;
            double foundDb = attenuation.valueDb()[i];
            if (Double.isNaN(foundDb)) {
                continue;
            }
            evaluation
                    .attempt(rule, () -> predict(hz[i], rows.get(i), foundDb), hz[i])
                    .ifPresent(attempt -> {
                        Prediction ideal = attempt.value();
                        droopDb[i] = ideal.droopDb();
                        theoryDb[i] = ideal.theoryDb();
                        boolean doubtful = measured.isDoubtful(hz[i]) || attempt.isDoubtful(hz[i]);
                        double driftDb = measured.value().driftDb()[i];
                        double limitDb = evaluation.requirements.toleranceDb() - ideal.expandedDb();
                        List<String> files = attenuation.files(other -> other == i);
                        points.add(new AttenuationPoint(
                                rule, ideal, foundDb - droopDb[i], driftDb, limitDb, doubtful, files));
                    });
        }
        if (points.isEmpty()) {
            return new Series(points, List.of());
        }
        Traced deviation = attenuation
                .minus(rule.droopCm() > 0 ? Traced.of(Term.computed("droop_cm"), droopDb) : Traced.zero(hz.length))
                .minus(Traced.of(Term.computed("theory"), theoryDb));
        Row series = evaluation.row(Traced.TABLE, rule, points.get(0).setup());
        return new Series(points, deviation.rows(series.set("series", file.path()), hz));
    }

    private Prediction predict(double hz, int row, double foundDb) {
        Arrangement stated = Arrangement.of(evaluation, rule, hz, Standard.nominal(hz), key -> metres(key, row));
        return Prediction.of(evaluation, rule, stated, foundDb);
    }

    /** A length as a key, a capture or a column states it for a row of the file; NaN if nothing does. */
    private double metres(String key, int row) {
        if (!rule.hasColumn(key)) {
            return file.number(key, Double.NaN);
        }
        Lengths lengths = evaluation.evidence.lengths(file, key);
        boolean inRow = (Double.isNaN(rule.tunedHz()) || site.level().length == 1)
                && Arrays.equals(lengths.column().frequencyHz(), site.sweep().frequencyHz());
        if (!inRow || Double.isNaN(lengths.metres()[row])) {
            throw new Refusal(Code.NO_VALUE
                    .flaw(file.path() + ": found no value in \""
                            + lengths.column().trace() + "\", expected a table with one in the reading's row")
                    .toDo("Fill in the cell."));
        }
        return lengths.metres()[row];
    }

    /** A recorded height or length must not give way to an assumed one. */
    private void requireGeometryIsUsed() {
        List<String> unused = evaluation.evidence.traces(file).stream()
                .filter(column -> GEOMETRY.matcher(column.trace()).matches() && !file.isNamedByARule(column))
                .map(column -> '"' + column.trace() + '"')
                .toList();
        if (!unused.isEmpty()) {
            evaluation.result.add(Code.INPUT_UNCLEAR
                    .flaw(file.path() + ": found " + Words.list(unused) + " among the headings, expected"
                            + " the key columns to name each, as in columns: {rx_height_m: Height}")
                    .in(file.path()));
        }
    }

    private void describeMethod() {
        String model = rule.usesMomentMethod() ? "moment method, for the stated" : "analytic model of resonant";
        String term = rule.fixesToleranceTerm() ? "of at least 0.2 dB" : "computed at each frequency";
        String lengths = "; dipole lengths are not recorded and are taken to be resonant";
        String droop = "; corrected at 30 MHz for a droop of " + Words.number(rule.droopCm()) + " cm";
        evaluation.result.method(
                rule.name() + ": theory by the " + model + " dipoles; tolerance term " + term + rule.assumedHeights()
                        + (rule.states("dipole_length_m") ? "" : lengths) + (rule.droopCm() > 0 ? droop : ""));
    }
}
