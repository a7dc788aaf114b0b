package org.oatmill.antenna;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.oatmill.archive.Equipment;
import org.oatmill.archive.SweepSet;
import org.oatmill.archive.TableFile;
import org.oatmill.evidence.Term;
import org.oatmill.evidence.Traced;
import org.oatmill.sweep.Curve;
import org.oatmill.sweep.Likeness;
import org.oatmill.table.Row;
import org.oatmill.text.InputException;
import org.oatmill.yaml.Setting;

/**
 * A result against frequency, with its uncertainty, which is NaN where it is not known.
 *
 * @param frequencyHz the frequencies at which it is given; between them it is interpolated
 * @param terms those that sum to the values
 */
record ResultCurve(double[] frequencyHz, Curve valueDb, Curve expandedDb, Curve standardDb, Map<Term, Curve> terms) {

    /** A table's values, with the uncertainty that its entry in site.yaml states. */
    static ResultCurve of(TableFile table, TableFile.Points points, SweepSet sweeps) {
        Setting entry = table.settings();
        Curve expandedDb = entry.get("uncertainty_column").isPresent()
                        && !entry.get("uncertainty_db").isPresent()
                ? table.uncertaintyDb(sweeps)
                : Curve.constant(entry.get("uncertainty_db").number(Double.NaN));
        double[] frequencyHz = Arrays.stream(points.frequencyHz())
                .filter(f -> f > 0)
                .distinct()
                .toArray();
        if (frequencyHz.length == 0) {
            throw new InputException(table.path() + ": found no frequency above 0 Hz");
        }
        return new ResultCurve(
                        frequencyHz,
                        points.curve(),
                        expandedDb,
                        expandedDb,
                        Map.of(Term.of(Participant.ROLE, table, "", points.curve()), points.curve()))
                .withExpanded(expandedDb, entry.get("coverage_factor").number(2));
    }

    /** A column of result rows that rise in frequency, with their rows of terms. Points not judged leave holes. */
    static ResultCurve of(List<Row> points, String column, ToDoubleFunction<Row> coverageFactor, List<Row> terms) {
        double[] frequencyHz = each(points, point -> point.number("frequency_hz"));
        return new ResultCurve(
                frequencyHz,
                Curve.of(
                        frequencyHz,
                        each(
                                points,
                                point -> point.text("status").matches("undecided|excluded")
                                        ? Double.NaN
                                        : point.number(column))),
                Curve.of(frequencyHz, each(points, point -> point.number("expanded_db"))),
                Curve.of(
                        frequencyHz,
                        each(points, point -> point.number("expanded_db") / coverageFactor.applyAsDouble(point))),
                Traced.curves(terms, frequencyHz));
    }

    private static double[] each(List<Row> points, ToDoubleFunction<Row> value) {
        return points.stream().mapToDouble(value).toArray();
    }

    ResultCurve withExpanded(Curve statedDb, double coverageFactor) {
        return new ResultCurve(frequencyHz, valueDb, statedDb, statedDb.times(1 / coverageFactor), terms);
    }

    /** The same, or for the quantity gain its antenna factors as gains. */
    ResultCurve as(ComparedQuantity quantity) {
        if (quantity != ComparedQuantity.GAIN) {
            return this;
        }
        Map<Term, Curve> parts = new LinkedHashMap<>();
        parts.put(Term.computed("gain at 0 dB/m"), sampled(f -> Equipment.factorOfGain(f, 0)));
        terms.forEach((term, termDb) -> parts.put(term, sampled(f -> -termDb.at(f))));
        return new ResultCurve(
                frequencyHz, sampled(f -> Equipment.factorOfGain(f, valueDb.at(f))), expandedDb, standardDb, parts);
    }

    private Curve sampled(DoubleUnaryOperator value) {
        return Curve.of(frequencyHz, Arrays.stream(frequencyHz).map(value).toArray());
    }

    Traced traced(double[] atHz) {
        List<Traced> parts = terms.entrySet().stream()
                .map(term -> Traced.of(term.getKey(), term.getValue().at(atHz)))
                .toList();
        return Traced.mixed(valueDb.at(atHz), parts, (n, i) -> 1);
    }

    /** The step to which its values were rounded. */
    double stepDb() {
        return Likeness.stepDb(valueDb.at(frequencyHz));
    }

    boolean covers(double atHz) {
        return Double.isFinite(valueDb.at(atHz));
    }

    /** Whether there is a value with an uncertainty above zero. */
    boolean isComparable(double atHz) {
        return covers(atHz) && standardDb.at(atHz) > 0;
    }

    /** The expanded uncertainty for k = 2, whatever the coverage factor for which it was stated. */
    double comparableExpandedDb(double atHz) {
        return EnScore.COVERAGE_FACTOR * standardDb.at(atHz);
    }

    static double[] commonGrid(List<ResultCurve> all) {
        return Grids.common(all.stream().map(ResultCurve::frequencyHz).toList());
    }
}
