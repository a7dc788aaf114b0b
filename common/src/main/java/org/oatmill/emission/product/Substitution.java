package org.oatmill.emission.product;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.oatmill.archive.Equipment;
import org.oatmill.archive.Match;
import org.oatmill.compliance.Result;
import org.oatmill.emission.Transducers;
import org.oatmill.finding.Code;
import org.oatmill.sweep.Curve;
import org.oatmill.yaml.Setting;

/** From the generator level that reproduces a product's reading to the field of that power (CISPR 16-2-3:2006). */
final class Substitution {
    private static final double DBPW_TO_DBUV = 10 * Math.log10(50);
    private static final double DIPOLE_GAIN_DBI = 2.15;
    private static final double FLAT_FACE_DB = 4;
    private static final double GROUND_DB = 6;

    /** What horizontal polarization gains less from the ground. */
    private static final Curve HORIZONTAL_DB = Curve.of(
            new double[] {30e6, 40e6, 50e6, 60e6, 70e6, 90e6, 100e6, 120e6, 140e6, 160e6, Double.MAX_VALUE},
            new double[] {11, 10.2, 9.3, 8.5, 7.6, 5.9, 5.1, 3.4, 1.7, 0, 0});

    private Substitution() {}

    /**
     * What to add to a generator level in dBuV, by frequency, for dBuV/m at the measuring distance: P = P_generator −
     * losses + G(dBd) in dBpW, and E = P − 20 lg d + 16.9 in free space.
     */
    static DoubleUnaryOperator of(Trace trace, Transducers transducers, Result result) {
        Match match = trace.match;
        Setting settings = trace.rule.substitution;
        boolean ground = settings.get("over_ground").flag(true);
        boolean flatFace = settings.get("flat_face").flag(false);
        List<Equipment.Correction> antenna = transducers.corrections().getOrDefault("antenna", List.of());
        if (antenna.isEmpty()) {
            result.refuse(Code.WRONG_QUANTITY
                    .flaw(match.path() + ": found levels that include a transducer, expected the"
                            + " generator's own, in a unit such as dBpW or dBm")
                    .in(match.path()));
        }
        boolean horizontal = ground && trace.position.polarization().equals("H");
        double constantDb = transducers.offsetDb()
                - DBPW_TO_DBUV
                + (flatFace ? FLAT_FACE_DB : 0)
                - 20 * Math.log10(trace.position.distanceM())
                + 16.9
                + (ground ? GROUND_DB : 0);
        result.method("Measurement " + trace.rule.name + ": by substitution, "
                + (ground ? "over ground" : "in free space") + (flatFace ? ", with 4 dB for a flat face." : "."));
        return frequencyHz -> {
            double factorDb = antenna.get(0).addDb().at(frequencyHz);
            double lossDb = transducers.addDb(frequencyHz) - transducers.offsetDb() - factorDb;
            double gainDbd = Equipment.factorOfGain(frequencyHz, factorDb) - DIPOLE_GAIN_DBI;
            return constantDb - lossDb + gainDbd - (horizontal ? HORIZONTAL_DB.at(frequencyHz) : 0);
        };
    }
}
