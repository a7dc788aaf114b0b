package org.oatmill.jobs.simulate;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** One campaign of the tutorial's 3 m chamber, named as a laboratory might, and without a site.yaml. */
record Chamber(LocalDate day, double damageDb) {
    private static final List<String> POSITIONS = List.of("Centre", "Front", "Back", "Left", "Right");
    private static final Map<String, List<Integer>> TX_HEIGHTS_CM =
            Map.of("H", List.of(100, 200), "V", List.of(100, 150));

    static void write(Destination site) {
        Destination certificates = site.in("Certificates");
        certificates.write("Bicon 311.csv", Antenna.BICONICAL.certificate(0.3));
        certificates.write("Bicon 312.csv", Antenna.BICONICAL.certificate(-0.3));
        certificates.write("LogPer 745.csv", Antenna.LOG_PERIODIC.certificate(0.2));
        certificates.write("LogPer 746.csv", Antenna.LOG_PERIODIC.certificate(-0.2));
        for (Chamber campaign :
                List.of(new Chamber(LocalDate.of(2022, 4, 5), 0), new Chamber(LocalDate.of(2025, 4, 15), 4.8))) {
            Destination folder = site.in("Validation " + campaign.day.getYear());
            campaign.writeBand(folder.in("Bicon"), Antenna.BICONICAL, Shapes.grid(30, 200, 5));
            campaign.writeBand(folder.in("LogPer"), Antenna.LOG_PERIODIC, Shapes.grid(200, 1000, 20));
        }
    }

    private void writeBand(Destination folder, Antenna antenna, double[] mhz) {
        writeSweep(folder, "Through", mhz, f -> 0);
        for (String position : POSITIONS) {
            for (String polarization : Rays.POLARIZATIONS) {
                for (int heightCm : TX_HEIGHTS_CM.getOrDefault(polarization, List.of())) {
                    Rays rays = Rays.overMetal(polarization, 3, heightCm / 100.0);
                    String name = position + "_" + polarization + "_" + heightCm + "cm";
                    writeSweep(folder, name, mhz, f -> rays.scannedDb(f, 1) + antenna.pairDb(f) + deviationDb(name, f));
                }
            }
        }
    }

    private double deviationDb(String name, double mhz) {
        return damageDb > 0 && name.equals("Left_V_150cm")
                ? damageDb * Shapes.bump(mhz, 60, 15)
                : 1.2 * Shapes.ripple(mhz, name.hashCode() % 10);
    }

    private void writeSweep(Destination folder, String name, double[] mhz, DoubleUnaryOperator lossDb) {
        Noise noise = SampleArchive.noise("chamber " + day + name + mhz[0]);
        folder.write(name + ".s2p", Exports.touchstone(day, mhz, Shapes.over(mhz, lossDb), noise));
    }
}
