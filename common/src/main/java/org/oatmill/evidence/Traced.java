package org.oatmill.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.oatmill.sweep.Curve;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;

/** Values in decibels at some frequencies, with the terms that sum to each. A value that is not known is NaN. */
@Internal
public final class Traced {
    public static final String TABLE = "terms";

    private final double[] valueDb;
    /** A term is NaN where it has no part in the value. */
    private final Map<Term, double[]> terms;

    private Traced(double[] valueDb, Map<Term, double[]> terms) {
        this.valueDb = valueDb;
        this.terms = terms;
    }

    /** The array is held without a copy. */
    public static Traced of(Term term, double[] valueDb) {
        return new Traced(valueDb, Map.of(term, valueDb));
    }

    public static Traced zero(int points) {
        return new Traced(new double[points], Map.of());
    }

    /**
     * Values that were picked or averaged from several others.
     *
     * @param share the weight of the one with the first index in the value at the second
     */
    public static Traced mixed(double[] valueDb, List<Traced> sources, ToDoubleBiFunction<Integer, Integer> share) {
        Map<Term, double[]> terms = new LinkedHashMap<>();
        for (int n = 0; n < sources.size(); n++) {
            int source = n;
            double[] weights = IntStream.range(0, valueDb.length)
                    .mapToDouble(i -> share.applyAsDouble(source, i))
                    .toArray();
            sources.get(n).terms.forEach((term, termDb) -> {
                double[] sumDb = terms.computeIfAbsent(
                        term,
                        key -> DoubleStream.generate(() -> Double.NaN)
                                .limit(valueDb.length)
                                .toArray());
                for (int i = 0; i < sumDb.length; i++) {
                    if (weights[i] != 0 && !Double.isNaN(termDb[i])) {
                        sumDb[i] = weights[i] * termDb[i] + (Double.isNaN(sumDb[i]) ? 0 : sumDb[i]);
                    }
                }
            });
        }
        return new Traced(valueDb, terms);
    }

    public static Traced mean(List<Traced> sources) {
        double[] meanDb = new double[sources.get(0).valueDb.length];
        sources.forEach(source -> Arrays.setAll(meanDb, i -> meanDb[i] + source.valueDb[i]));
        Arrays.setAll(meanDb, i -> meanDb[i] / sources.size());
        return mixed(meanDb, sources, (source, i) -> 1.0 / sources.size());
    }

    public Traced plus(Traced other) {
        return with(other, 1);
    }

    public Traced minus(Traced other) {
        return with(other, -1);
    }

    public Traced times(double factor) {
        return mixed(
                Arrays.stream(valueDb).map(value -> value * factor).toArray(), List.of(this), (source, i) -> factor);
    }

    private Traced with(Traced other, double sign) {
        double[] sumDb = new double[valueDb.length];
        Arrays.setAll(sumDb, i -> valueDb[i] + sign * other.valueDb[i]);
        return mixed(sumDb, List.of(this, other), (source, i) -> source == 0 ? 1 : sign);
    }

    /** The same, interpolated from its own frequencies to others. */
    public Traced onGrid(double[] ownHz, double[] otherHz) {
        if (Arrays.equals(ownHz, otherHz)) {
            return this;
        }
        Map<Term, double[]> moved = new LinkedHashMap<>();
        terms.forEach((term, termDb) -> moved.put(term, Curve.of(ownHz, termDb).at(otherHz)));
        return new Traced(Curve.of(ownHz, valueDb).at(otherHz), moved);
    }

    /** The values, without a copy. */
    public double[] valueDb() {
        return valueDb;
    }

    /** The measured files, certificates and tables that have a part in the values at some of the points. */
    public List<String> files(IntPredicate atPoint) {
        return terms.entrySet().stream()
                .filter(term -> points(term.getValue()).anyMatch(atPoint))
                .map(term -> term.getKey().path())
                .filter(path -> !path.isEmpty())
                .distinct()
                .toList();
    }

    private IntStream points(double[] termDb) {
        return IntStream.range(0, valueDb.length).filter(i -> !Double.isNaN(valueDb[i]) && !Double.isNaN(termDb[i]));
    }

    /** One series' rows of the table terms, read back over its frequencies. A term is 0 where it has no part. */
    public static Map<Term, Curve> curves(List<Row> rows, double[] frequencyHz) {
        Map<Term, Curve> curves = new LinkedHashMap<>();
        for (Row row : rows) {
            double[] ownHz = row.numbers("frequency_hz");
            double[] termDb = Arrays.stream(frequencyHz)
                    .mapToObj(f -> Arrays.binarySearch(ownHz, f))
                    .mapToDouble(i -> i < 0 ? 0 : row.numbers("value_db")[i])
                    .toArray();
            curves.put(
                    new Term(
                            row.text("role"),
                            row.text("path"),
                            row.text("trace"),
                            row.text("equipment"),
                            row.text("interpolation")),
                    Curve.of(frequencyHz, termDb));
        }
        return curves;
    }

    /** One row of the table terms for each term. The template names the series of points. */
    public List<Row> rows(Row template, double[] frequencyHz) {
        List<Row> rows = new ArrayList<>();
        terms.forEach((term, termDb) -> {
            int[] points = points(termDb).toArray();
            if (points.length > 0) {
                rows.add(template.copy()
                        .set("role", term.role())
                        .set("path", StringUtils.defaultIfEmpty(term.path(), null))
                        .set("trace", StringUtils.defaultIfEmpty(term.trace(), null))
                        .set("equipment", StringUtils.defaultIfEmpty(term.equipment(), null))
                        .set("interpolation", StringUtils.defaultIfEmpty(term.interpolation(), null))
                        .set(
                                "frequency_hz",
                                Arrays.stream(points)
                                        .mapToDouble(i -> frequencyHz[i])
                                        .toArray())
                        .set(
                                "value_db",
                                Arrays.stream(points)
                                        .mapToDouble(i -> termDb[i])
                                        .toArray()));
            }
        });
        return rows;
    }
}
