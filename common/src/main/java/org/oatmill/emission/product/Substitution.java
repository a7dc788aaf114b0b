package org.oatmill.emission.product;

import org.oatmill.archive.Equipment;
import org.oatmill.compliance.Result;
import org.oatmill.emission.Transducers;
import org.oatmill.evidence.Term;
import org.oatmill.finding.Code;
import org.oatmill.sweep.Curve;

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
     * Brings generator levels in dBuV to dBuV/m at the measuring distance: P = P_generator − losses + G(dBd) in dBpW,
     * and E = P − 20 lg d + 16.9 in free space.
     */
    static void addTo(Trace trace, Transducers transducers, Result result) {
        boolean ground = trace.rule.substitution.get("over_ground").flag(true);
        boolean flatFace = trace.rule.substitution.get("flat_face").flag(false);
        if (!transducers.corrections().containsKey("antenna")) {
            String found =
                    "levels that include a transducer, expected the generator's own, in a unit such as dBpW or dBm";
            result.refuse(Code.WRONG_QUANTITY.found(trace.match.path(), found));
        }
        transducers
                .corrections()
                .forEach((key, all) -> all.forEach(one -> trace.add(
                        Term.of(key, one),
                        atHz -> key.equals("path")
                                ? -one.addDb().at(atHz)
                                : Equipment.factorOfGain(atHz, one.addDb().at(atHz)) - DIPOLE_GAIN_DBI)));
        boolean horizontal = ground && trace.position.polarization().equals("H");
        double fieldDb = 16.9 - DBPW_TO_DBUV - 20 * Math.log10(trace.position.distanceM());
        double siteDb = (flatFace ? FLAT_FACE_DB : 0) + (ground ? GROUND_DB : 0);
        trace.add(Term.computed("substitution"), atHz -> fieldDb + siteDb - (horizontal ? HORIZONTAL_DB.at(atHz) : 0));
        result.method("Measurement " + trace.rule.name + ": by substitution, "
                + (ground ? "over ground" : "in free space") + (flatFace ? ", with 4 dB for a flat face." : "."));
    }
}
