package org.oatmill.judging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.oatmill.archive.Match;
import org.oatmill.evidence.Traced;
import org.oatmill.finding.Flaw;
import org.oatmill.sweep.Band;
import org.oatmill.text.Internal;

/** The quantity that is judged, against frequency, at one place. A value that could not be worked out is NaN. */
@Internal
public final class PlaceSeries {
    public final Place place;
    public final Match source;
    public final double[] frequencyHz;
    public final double[] valueDb;
    final Traced terms;
    /** From the first to the last frequency that was swept, within the rule's band. */
    public final Band swept;
    /** The column that holds the value without time gating, where there is a gate. */
    public static final String UNGATED = "ungated_deviation_db";

    /** Further columns of the result table. */
    public final Map<String, double[]> columns = new LinkedHashMap<>();

    public final List<Doubt> doubts = new ArrayList<>();
    /** For each frequency, the repeated readings from which its measured value was taken. */
    public final double[][] repeatsDb;
    /** How several files of one geometry were combined, in words; empty if there is one. */
    public String combination = "";

    public boolean isMean;
    /** Where site.yaml does not say what several files of one geometry are: the value if they were a height scan. */
    public double @Nullable [] unstatedRepeatsDb;

    /**
     * A flaw in the measurement that leaves the true value anywhere from {@code belowDb} under the computed one to
     * {@code aboveDb} over it. A point in doubt never passes, and fails only if that whole range does.
     */
    @Internal
    public record Doubt(Flaw reason, double[] belowDb, double[] aboveDb) {
        boolean at(int index) {
            return belowDb[index] > 0 || aboveDb[index] > 0;
        }
    }

    public PlaceSeries(Place place, Match source, double[] frequencyHz, Traced terms, Band swept) {
        this.place = place;
        this.source = source;
        this.frequencyHz = frequencyHz;
        this.terms = terms;
        this.valueDb = terms.valueDb();
        this.swept = swept;
        this.repeatsDb = new double[frequencyHz.length][0];
    }

    /** An array with one value for each frequency. */
    public double[] each(IntToDoubleFunction value) {
        double[] values = new double[frequencyHz.length];
        Arrays.setAll(values, value);
        return values;
    }

    public void doubt(Flaw reason, IntToDoubleFunction belowDb, IntToDoubleFunction aboveDb) {
        doubts.add(new Doubt(reason, each(belowDb), each(aboveDb)));
    }
}
