package org.oatmill.archive;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.oatmill.archive.ColumnHeading.Subject;
import org.oatmill.sweep.Curve;
import org.oatmill.sweep.LevelUnit;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.Words;
import org.oatmill.yaml.Setting;

/** Reads antenna factors, losses and gains from certificates, and refuses those that no calibration can have given. */
final class CertificateValues {
    private static final String ELECTRIC = "dB/m";
    private static final String MAGNETIC = "dBS/m";
    private static final double DIPOLE_GAIN_DBI = 2.15;
    /** Beyond any antenna, pad or amplifier; programs write 999 and the like for "not measured". */
    private static final double MOST_DB = 150;
    /** A measured loss near zero strays this far to the wrong side without putting its sign in doubt. */
    private static final double SIGN_NOISE_DB = 0.1;
    /** Mismatch ripple gives a passive path a little gain here and there, but not on average. */
    private static final double MOST_MEAN_PASSIVE_GAIN_DB = 0.5;
    /** Away from a resonance, no antenna factor changes faster than this, give or take the scatter. */
    private static final double STEEPEST_DB_PER_DECADE = 40;

    private static final double SCATTER_DB = 3;
    /** A factor that crosses zero stays there over a smaller ratio of frequencies, even if rounded to whole dB. */
    private static final double WIDEST_ZERO_RATIO = 1.25;
    /** With a lower factor and a higher gain, an antenna is a dish with an effective area of over 2.4 m². */
    private static final double DISH_FACTOR_DB = 5;

    private static final double DISH_GAIN_DBI = 20;

    private CertificateValues() {}

    /** An antenna's column: the factor for the wanted field, else that for the other field, else the gain. */
    static StatedColumn antennaColumn(TableFile table, SweepSet sweeps, boolean magnetic) {
        return StatedColumn.of(
                table,
                sweeps,
                List.of(
                        column -> isFactor(column) && isMagnetic(column) == magnetic,
                        CertificateValues::isFactor,
                        column -> isGain(column.unit())));
    }

    private static boolean isFactor(Sweep column) {
        return column.unit().equals(ELECTRIC)
                || column.unit().equals(MAGNETIC)
                || (StatedColumn.hasOpenUnit(column) && ColumnHeading.of(column).subject() == Subject.ANTENNA_FACTOR);
    }

    private static boolean isMagnetic(Sweep column) {
        return column.unit().equals(MAGNETIC) || ColumnHeading.of(column).namesMagneticField();
    }

    private static boolean isGain(String unit) {
        return unit.equals("dBi") || unit.equals("dBd");
    }

    /**
     * The factors that give the electric field, or the magnetic one. What the certificate states is interpolated, and
     * only then converted.
     */
    static TableFile.Points antennaFactors(TableFile table, SweepSet sweeps, boolean magnetic) {
        StatedColumn column = antennaColumn(table, sweeps, magnetic);
        String unit = column.unit();
        boolean gain = isGain(unit);
        if (!gain && !unit.equals(ELECTRIC) && !unit.equals(MAGNETIC) && !isFactor(column.sweep())) {
            throw column.wrongUnit("an antenna factor in dB/m or dBS/m, or a gain in dBi");
        }
        Subject subject = column.heading().subject();
        if (subject != Subject.UNSTATED && subject != (gain ? Subject.GAIN : Subject.ANTENNA_FACTOR)) {
            throw column.contradiction(unit);
        }
        Curve stated = column.curve(withoutPlaceholders(column));
        // A loop's bare "AF (dB/m)" gives the field that the rule says it does.
        boolean statedMagnetic = unit.equals(MAGNETIC)
                || isMagnetic(column.sweep())
                || (magnetic
                        && !column.heading().namesElectricField()
                        && sweeps.sweeps(table.path()).stream().noneMatch(CertificateValues::isMagnetic));
        Curve electric = gain
                ? factorsOfGains(stated.plus(unit.equals("dBd") ? DIPOLE_GAIN_DBI : 0))
                : stated.plus(statedMagnetic ? LevelUnit.E_OVER_H_DB : 0);
        if (!table.settings().get("active").flag(false)) {
            requirePassive(column, electric);
        }
        return new TableFile.Points(column.frequencyHz(), electric.plus(magnetic ? -LevelUnit.E_OVER_H_DB : 0));
    }

    /** The electric antenna factors of gains in dBi, at and between their points. */
    static Curve factorsOfGains(Curve gainDbi) {
        return gainDbi.times(-1).plus(Equipment.factorOfGain(1e6, 0)).plusPerDecade(20);
    }

    private static void requirePassive(StatedColumn column, Curve factorDb) {
        for (double atHz : column.frequencyHz()) {
            double gainDbi = Equipment.factorOfGain(atHz, factorDb.at(atHz));
            if (!Equipment.canBePassive(atHz, factorDb.at(atHz))
                    || (factorDb.at(atHz) < DISH_FACTOR_DB && gainDbi > DISH_GAIN_DBI)) {
                throw column.refusal("to give " + Words.number(factorDb.at(atHz), 2) + " dB/m at " + Words.mhz(atHz)
                        + ", a gain of " + Words.number(gainDbi, 1) + " dBi that no passive antenna has there; check"
                        + " the sign and the unit, or state active: true if the values include an amplifier");
            }
        }
    }

    /** The values, of which a run of zeros is missing if it is wide or its neighbours do not lead up to it. */
    private static double[] withoutPlaceholders(StatedColumn column) {
        double[] values = measured(column);
        double[] frequencyHz = column.frequencyHz();
        int start = 0;
        while (start < values.length) {
            int end = start;
            while (end < values.length && values[end] == 0) {
                end++;
            }
            if (end > start
                    && (frequencyHz[end - 1] > WIDEST_ZERO_RATIO * frequencyHz[start]
                            || (!leadsToZero(frequencyHz, values, start - 1, start)
                                    && !leadsToZero(frequencyHz, values, end, end - 1)))) {
                Arrays.fill(values, start, end, Double.NaN);
            }
            start = end + 1;
        }
        return values;
    }

    private static boolean leadsToZero(double[] frequencyHz, double[] values, int from, int to) {
        return from >= 0
                && from < values.length
                && Math.abs(values[from])
                        <= SCATTER_DB
                                + STEEPEST_DB_PER_DECADE * Math.abs(Math.log10(frequencyHz[from] / frequencyHz[to]));
    }

    /** The values, unless they are all zero or one of them is out of all range. */
    private static double[] measured(StatedColumn column) {
        double[] values = column.sweep().level();
        if (Arrays.stream(values).allMatch(value -> value == 0 || Double.isNaN(value))) {
            throw column.refusal("to be zero throughout, which is a placeholder and no calibration; enter the"
                    + " certificate's values, or state a constant with loss_db or gain_db");
        }
        for (int i = 0; i < values.length; i++) {
            if (Math.abs(values[i]) > MOST_DB) {
                throw column.refusal("to be " + Words.number(values[i], 2) + " at "
                        + Words.mhz(column.frequencyHz()[i]) + ", expected no more than ±" + Words.number(MOST_DB)
                        + " dB; leave a cell empty where there is no value");
            }
        }
        return values;
    }

    /** The loss of a cable or attenuator, or minus the gain of an amplifier. */
    static Curve loss(TableFile table, SweepSet sweeps, boolean amplifier) {
        StatedColumn column = table.decibelColumn(sweeps);
        Subject subject = column.heading().subject();
        if (subject == Subject.ANTENNA_FACTOR || subject == Subject.OTHER) {
            throw column.refusal("as the heading, expected a loss or a gain; name the right file and column");
        }
        double[] values = measured(column);
        DoubleSummaryStatistics range =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        double sign = positiveIsLoss(table.settings().get("sign"), column, range, amplifier) ? 1 : -1;
        double meanGainDb = -sign * range.getAverage();
        if (!amplifier && meanGainDb > MOST_MEAN_PASSIVE_GAIN_DB) {
            throw column.refusal("to give a mean gain of " + Words.number(meanGainDb, 2) + " dB, which no cable or"
                    + " attenuator has; check the key sign, or state kind: amplifier");
        }
        return column.curve(values).times(sign);
    }

    /** A cable or pad has no gain, so its numbers show their sign, unless they have both or the heading denies it. */
    private static boolean positiveIsLoss(
            Setting stated, StatedColumn column, DoubleSummaryStatistics range, boolean amplifier) {
        if (stated.isPresent()) {
            return stated.text().equals("loss");
        }
        if (column.sweep().phaseDeg() != null) {
            return false;
        }
        if (range.getMin() >= -SIGN_NOISE_DB
                && range.getSum() >= 0
                && column.heading().subject() != (amplifier ? Subject.LOSS : Subject.GAIN)) {
            return !amplifier;
        }
        if (range.getMax() <= SIGN_NOISE_DB && !amplifier) {
            return false;
        }
        throw column.refusal("with values from " + Words.number(range.getMin(), 2) + " to "
                + Words.number(range.getMax(), 2) + " dB, whose sign is not clear; say what a positive value means"
                + " with the key sign (loss or gain)");
    }
}
