package org.oatmill.validation.calts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
        return new Measured(
                meanDb.plus(Traced.of(Term.computed("mean_of_voltages"), byVoltageDb))
                        .minus(path.level().plus(path.path("site_path", evaluation.campaign.dayOf(file)))),
                Arrays.stream(loss.driftDb())
                        .map(db -> repeated ? db : Double.NaN)
                        .toArray());
    }

    /** The references before weigh as much as those after, however many there are of each. */
    private static double meanVoltage(SignalPath.Loss loss, int point) {
        return IntStream.range(0, loss.levels().size())
                .boxed()
                .collect(Collectors.groupingBy(
                        n -> loss.references().get(n).role(),
                        Collectors.averagingDouble(
                                n -> Math.pow(10, loss.levels().get(n).valueDb()[point] / 20))))
                .values()
                .stream()
                .collect(Collectors.averagingDouble(volts -> volts));
    }

    private Series compare(Attempt<Measured> measured, double[] hz, List<Integer> rows) {
        List<AttenuationPoint> points = new ArrayList<>();
        Traced attenuation = measured.value().attenuationDb();
        double[] droopDb = new double[hz.length];
        double[] theoryDb = Arrays.stream(hz).map(f -> Double.NaN).toArray();
        IntStream.range(0, hz.length)
                .filter(i -> !Double.isNaN(attenuation.valueDb()[i]))
                .forEach(i -> {
                    Supplier<Prediction> predict = () -> {
                        Arrangement stated = Arrangement.of(
                                evaluation, rule, hz[i], Standard.nominal(hz[i]), key -> metres(key, rows.get(i)));
                        droopDb[i] = Droop.increaseDb(rule.droopCm(), stated.setup());
                        return Prediction.of(
                                evaluation, rule, stated, attenuation.valueDb()[i] - droopDb[i]);
                    };
                    evaluation.attempt(rule, predict, hz[i]).ifPresent(ideal -> {
                        theoryDb[i] = ideal.value().theoryDb();
                        points.add(new AttenuationPoint(
                                rule,
                                ideal.value(),
                                attenuation.valueDb()[i] - droopDb[i],
                                droopDb[i],
                                measured.value().driftDb()[i],
                                evaluation.requirements.toleranceDb()
                                        - ideal.value().expandedDb(),
                                measured.doubtfulHz().contains(hz[i])
                                        || !ideal.doubtfulHz().isEmpty(),
                                attenuation.files(point -> point == i)));
                    });
                });
        Traced deviation = attenuation
                .minus(rule.droopCm() > 0 ? Traced.of(Term.computed("droop_cm"), droopDb) : Traced.zero(hz.length))
                .minus(Traced.of(Term.computed("theory"), theoryDb));
        return new Series(
                points,
                points.isEmpty()
                        ? List.of()
                        : deviation.rows(
                                evaluation
                                        .row(Traced.TABLE, rule, points.get(0).setup())
                                        .set("series", file.path()),
                                hz));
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
        evaluation.result.method(rule.name()
                + (rule.usesMomentMethod()
                        ? ": theory by the moment method, for the stated dipoles"
                        : ": theory by the analytic model of resonant dipoles")
                + (rule.fixesToleranceTerm()
                        ? "; tolerance term of at least 0.2 dB"
                        : "; tolerance term computed at each frequency")
                + (rule.states("rx_height_m")
                        ? ""
                        : "; receive heights are not recorded and are taken to be the standard's")
                + (rule.states("dipole_length_m")
                        ? ""
                        : "; dipole lengths are not recorded and are taken to be resonant")
                + (rule.droopCm() > 0
                        ? "; corrected at 30 MHz for a droop of " + Words.number(rule.droopCm()) + " cm"
                        : ""));
    }
}
