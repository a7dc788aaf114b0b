package org.oatmill.archive;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.oatmill.sweep.Curve;
import org.oatmill.sweep.LevelUnit;
import org.oatmill.text.DateOrder;
import org.oatmill.text.InputException;
import org.oatmill.text.Internal;
import org.oatmill.yaml.Setting;

/** An antenna, cable, attenuator or amplifier, with its constant value or its history of calibrations. */
public final class Equipment implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String id;
    private final Setting settings;
    private final ArrayList<TableFile> calibrations;

    /**
     * What to add to a reading to undo one piece of equipment: an antenna factor in dB/m, a loss, or minus a gain.
     *
     * @param certificate null for a constant
     */
    public record Correction(
            Equipment equipment, Curve addDb, @Nullable TableFile certificate) {
        /** The tags of the sites on which it was derived, as site.yaml declares them or its table carries them. */
        public Set<String> derivedOn(SweepSet sweeps) {
            return equipment.derivedOn(certificate, sweeps);
        }

        /** The distance for which an antenna's certificate holds, by a heading such as "AF 10 m"; else NaN. */
        public double statedDistanceM(Match match, SweepSet sweeps) {
            return certificate != null && equipment.is("antenna")
                    ? CertificateValues.antennaColumn(certificate, sweeps, wantsMagneticField(match))
                            .distanceM()
                    : Double.NaN;
        }
    }

    Equipment(String id, Setting settings, DateOrder order) {
        this.id = id;
        this.settings = settings;
        this.calibrations = new ArrayList<>(TableFile.listed(settings.get("calibrations"), order));
    }

    public String id() {
        return id;
    }

    public Setting settings() {
        return settings;
    }

    /** Its certificates, as site.yaml lists them. */
    public List<TableFile> calibrations() {
        return List.copyOf(calibrations);
    }

    /** The tags of the sites on which one of its certificates, or else its constant, was derived. */
    public Set<String> derivedOn(@Nullable TableFile certificate, SweepSet sweeps) {
        Set<String> tags = new TreeSet<>(DeclaredOrigins.tags(settings).toList());
        if (certificate != null) {
            DeclaredOrigins.tags(certificate.settings()).forEach(tags::add);
            // Any column counts, since the heading of the one in use may have been retyped.
            sweeps.sweeps(certificate.path()).stream()
                    .flatMap(DerivedOn::carried)
                    .forEach(tags::add);
        }
        return tags;
    }

    private boolean is(String kind) {
        return settings.get("kind").text().equals(kind);
    }

    private static boolean wantsMagneticField(Match match) {
        return match.measurement().settings().get("antenna_field").text("").equals("magnetic");
    }

    /**
     * The correction for a file measured on a day. An antenna's gives the field that the rule's {@code antenna_field}
     * names. An {@link InputException} says why there is none.
     */
    public Correction on(LocalDate day, Match match, SweepSet certificates) {
        boolean magnetic = wantsMagneticField(match);
        if (calibrations.isEmpty() && is("antenna")) {
            Curve factorDb = CertificateValues.factorsOfGains(
                    Curve.constant(settings.get("gain_db").number()));
            return new Correction(this, factorDb.plus(magnetic ? -LevelUnit.E_OVER_H_DB : 0), null);
        }
        if (calibrations.isEmpty()) {
            double addDb =
                    settings.get("loss_db").number(0) - settings.get("gain_db").number(0);
            return new Correction(this, Curve.constant(addDb), null);
        }
        TableFile certificate = TableFile.inForce(calibrations, "calibration of " + id, match, day);
        try {
            Curve addDb = is("antenna")
                    ? CertificateValues.antennaFactors(certificate, certificates, magnetic)
                            .curve()
                    : CertificateValues.loss(certificate, certificates, is("amplifier"));
            return new Correction(this, addDb, certificate);
        } catch (InputException e) {
            throw new InputException("the calibration of " + id + " cannot be used: " + e.getMessage());
        }
    }

    /**
     * AF = 20 lg f(MHz) − G(dBi) − 29.78 in 50 ohm (National Radio Research Agency of Korea, 2022). Given a factor, the
     * same formula yields the gain.
     */
    public static double factorOfGain(double frequencyHz, double gainDbi) {
        return 20 * Math.log10(frequencyHz / 1e6) - gainDbi - 29.78;
    }

    /** Under 0 dB/m the effective area exceeds 7.5 m². Only wire antennas are so large, and they have under 15 dBi. */
    @Internal
    public static boolean canBePassive(double frequencyHz, double factorDb) {
        return !(factorDb < 0 && factorOfGain(frequencyHz, factorDb) > 15);
    }
}
