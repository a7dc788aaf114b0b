package org.oatmill.sweep;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/**
 * A unit of level, and the way from it to the one unit in which its quantity is computed.
 *
 * <p>Power converts to voltage in 50 ohm: dBuV = dBm + 106.99.
 */
public final class LevelUnit {
    /** E = H + 51.5 dB in the far field: the impedance of free space, 377 ohm. */
    public static final double E_OVER_H_DB = 51.5;

    private static final double DBM_TO_DBUV = 90 + 10 * Math.log10(50);
    private static final Map<String, LevelUnit> UNITS = Map.ofEntries(
            decibels("dB", Quantity.RATIO, 0),
            decibels("dBuV", Quantity.VOLTAGE, 0),
            decibels("dBmV", Quantity.VOLTAGE, 60),
            decibels("dBV", Quantity.VOLTAGE, 120),
            decibels("dBm", Quantity.VOLTAGE, DBM_TO_DBUV),
            decibels("dBW", Quantity.VOLTAGE, DBM_TO_DBUV + 30),
            decibels("dBpW", Quantity.VOLTAGE, DBM_TO_DBUV - 90),
            decibels("dBuV/m", Quantity.ELECTRIC_FIELD, 0),
            decibels("dBmV/m", Quantity.ELECTRIC_FIELD, 60),
            decibels("dBV/m", Quantity.ELECTRIC_FIELD, 120),
            decibels("dBuA/m", Quantity.MAGNETIC_FIELD, 0),
            linear("uV", Quantity.VOLTAGE, 20, 0),
            linear("mV", Quantity.VOLTAGE, 20, 60),
            linear("V", Quantity.VOLTAGE, 20, 120),
            linear("mW", Quantity.VOLTAGE, 10, DBM_TO_DBUV),
            linear("W", Quantity.VOLTAGE, 10, DBM_TO_DBUV + 30),
            linear("uV/m", Quantity.ELECTRIC_FIELD, 20, 0),
            linear("mV/m", Quantity.ELECTRIC_FIELD, 20, 60),
            linear("V/m", Quantity.ELECTRIC_FIELD, 20, 120),
            linear("uA/m", Quantity.MAGNETIC_FIELD, 20, 0),
            linear("mA/m", Quantity.MAGNETIC_FIELD, 20, 60),
            linear("A/m", Quantity.MAGNETIC_FIELD, 20, 120));

    private final Quantity quantity;
    /** Zero for a unit that is in decibels already. */
    private final double dbPerDecade;

    private final double offsetDb;

    /** What a level measures. Levels of different quantities cannot be compared. */
    public enum Quantity {
        RATIO("dB"),
        VOLTAGE("dBuV"),
        ELECTRIC_FIELD("dBuV/m"),
        MAGNETIC_FIELD("dBuA/m");

        private final String unit;

        Quantity(String unit) {
            this.unit = unit;
        }

        /** The unit in which this quantity is computed. */
        public String unit() {
            return unit;
        }
    }

    private LevelUnit(Quantity quantity, double dbPerDecade, double offsetDb) {
        this.quantity = quantity;
        this.dbPerDecade = dbPerDecade;
        this.offsetDb = offsetDb;
    }

    private static Map.Entry<String, LevelUnit> decibels(String name, Quantity quantity, double offsetDb) {
        return linear(name, quantity, 0, offsetDb);
    }

    private static Map.Entry<String, LevelUnit> linear(
            String name, Quantity quantity, double dbPerDecade, double offsetDb) {
        return Map.entry(name, new LevelUnit(quantity, dbPerDecade, offsetDb));
    }

    /** The unit of this spelling, as {@link Sweep#unit()} gives it. */
    public static Optional<LevelUnit> named(String name) {
        return Optional.ofNullable(UNITS.get(name));
    }

    public Quantity quantity() {
        return quantity;
    }

    /** The levels in the quantity's own unit. A linear level of zero or less becomes a missing one. */
    public double[] convert(double[] levels) {
        double[] converted = new double[levels.length];
        if (dbPerDecade == 0) {
            for (int i = 0; i < levels.length; i++) {
                converted[i] = levels[i] + offsetDb;
            }
        } else {
            Arrays.setAll(converted, i -> levels[i] > 0 ? dbPerDecade * Math.log10(levels[i]) + offsetDb : Double.NaN);
        }
        return converted;
    }
}
