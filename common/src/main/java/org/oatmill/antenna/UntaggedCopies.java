package org.oatmill.antenna;

import java.util.Arrays;
import java.util.stream.Stream;
import org.oatmill.archive.DerivedOn;
import org.oatmill.archive.Equipment;
import org.oatmill.archive.Measurement;
import org.oatmill.archive.Site;
import org.oatmill.archive.SweepSet;
import org.oatmill.archive.TableFile;
import org.oatmill.compliance.SiteVerdict;
import org.oatmill.evidence.Evidence;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.sweep.Curve;
import org.oatmill.sweep.Likeness;
import org.oatmill.text.InputException;
import org.oatmill.yaml.Setting;

/** Recognises derived factors by their values, in a certificate that has lost its tags and that validates the site. */
final class UntaggedCopies {
    private UntaggedCopies() {}

    static void ofAntenna(Evidence evidence, String antenna, Curve factorDb) {
        Stream.of("tx_antenna", "rx_antenna").forEach(key -> find(evidence, key, antenna, factorDb, 1));
    }

    /** A pair's certificate holds the sum of two factors, each of which may have been rounded. */
    static void ofPair(Evidence evidence, Curve sumDb) {
        find(evidence, "antenna_pair", "", sumDb, 2);
    }

    private static void find(Evidence evidence, String key, String captured, Curve derivedDb, int roundings) {
        Site site = evidence.files().site();
        site.measurements().stream()
                .filter(Measurement::validatesSite)
                .flatMap(rule -> rule.captures(key) ? Stream.of(captured) : rule.antennas(key).stream())
                .distinct()
                .flatMap(id -> NamedAntennas.declared(site, id).stream())
                .forEach(equipment -> equipment.calibrations().stream()
                        .filter(table -> holds(table, evidence.certificates(), derivedDb, roundings)
                                && !equipment
                                        .derivedOn(table, evidence.certificates())
                                        .contains(DerivedOn.tag(site.id())))
                        .forEach(
                                table -> evidence.result().add(SiteVerdict.finding(site.id(), flaw(evidence, table)))));
    }

    private static Flaw flaw(Evidence evidence, TableFile certificate) {
        String text = certificate.path() + " has the very factors that the antenna calibration "
                + evidence.result().summary().text("campaign") + " derived on this site";
        String remedy = "add \"derived_on: [" + evidence.files().site().id()
                + "]\" to that calibration, or \"derived_on: []\"" + " if it is independent";
        Setting declared = certificate.settings().get(DerivedOn.KEY);
        return (declared.isPresent() && declared.items().isEmpty()
                        ? Code.NOTE.flaw(text + "; site.yaml declares it independent")
                        : Code.CIRCULAR.flaw(text + ", which cannot give it a pass; " + remedy))
                .in(certificate.path());
    }

    /** Whether a certificate's factors or gains are the derived ones, but for some roundings. */
    static boolean holds(TableFile certificate, SweepSet sweeps, Curve derivedDb, int roundings) {
        try {
            TableFile.Points table = certificate.antennaFactors(sweeps);
            double[] f = Arrays.stream(table.frequencyHz())
                    .filter(hz -> Double.isFinite(derivedDb.at(hz)))
                    .toArray();
            double[] gainDbi = Arrays.stream(f)
                    .map(hz -> Equipment.factorOfGain(hz, table.curve().at(hz)))
                    .toArray();
            double stepDb =
                    Math.max(Likeness.stepDb(table.curve().at(f)), Likeness.stepDb(gainDbi)) + 2 * FactorTable.STEP_DB;
            return Likeness.of(f, table.curve().at(f), f, derivedDb.at(f), roundings * stepDb) == Likeness.SAME;
        } catch (InputException unusable) {
            // Such a certificate gives no pass either.
            return false;
        }
    }
}
