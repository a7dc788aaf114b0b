package org.oatmill.emission.product;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.oatmill.compliance.Result;
import org.oatmill.emission.LimitLine;
import org.oatmill.finding.Code;
import org.oatmill.sweep.Band;
import org.oatmill.sweep.Decibels;
import org.oatmill.sweep.Detector;
import org.oatmill.text.Words;

/** The audit of a test's recorded settings against CISPR 16-2-3:2006. Each check keeps a measurement's worst file. */
final class Audit {
    private static final double ROUNDING = 1.01;

    /** The edges of bands A, B and C/D, and the least time in which each can be swept. */
    private static final double[] EDGES_HZ = {9e3, 150e3, 30e6, 1e9};

    private static final Map<Detector, double[]> LEAST_S = Map.of(
            Detector.PEAK, new double[] {14.1, 2.985, 0.97}, Detector.QUASI_PEAK, new double[] {2820, 5970, 19400});

    private final Map<List<String>, Entry> worst = new LinkedHashMap<>();

    /** From best to worst. */
    private enum Status {
        NOT_APPLICABLE,
        MET,
        UNKNOWN,
        NOT_MET;

        Check of(String required, String found) {
            return new Check(this, false, required, found);
        }
    }

    /** A setting bars a pass if the readings may be too low because of it. */
    private record Check(Status status, boolean barsPass, String required, String found) {
        static Check of(boolean met, String required, String found) {
            return new Check(met ? Status.MET : Status.NOT_MET, !met, required, found);
        }

        Check barring(boolean bars) {
            return new Check(status, bars, required, found);
        }
    }

    private record Entry(Check check, String path) {}

    private void enter(Trace trace, String setting, Check check) {
        Comparator<Check> byWeight = Comparator.comparing(Check::barsPass).thenComparing(Check::status);
        worst.merge(
                List.of(trace.rule.name, setting),
                new Entry(check, trace.match.path()),
                BinaryOperator.maxBy(Comparator.comparing(Entry::check, byWeight)));
    }

    /** Audits a trace, which is one of some that were taken together. */
    void add(Trace trace, List<Trace> all, LimitLine limit) {
        if (trace.judgedPoints().findAny().isPresent()) {
            addBandwidth(trace);
            enter(trace, "scan_time", scanTime(trace));
            enter(trace, "step_size", step(trace));
        }
        if (trace.judgedPoints().anyMatch(i -> trace.frequencyHz[i] > 1e9)) {
            enter(trace, "beam_coverage", beam(trace, all));
        }
        IntPredicate limited = i -> trace.has(i) && !Double.isNaN(limit.at(trace.frequencyHz[i]));
        if (trace.judgedPoints().anyMatch(limited)) {
            enter(trace, "ambient", ambient(trace, limited, limit));
        }
    }

    private static String khz(double hz) {
        return Words.number(hz / 1e3, 3) + " kHz";
    }

    /** At the edge of two bands, either's bandwidth will do. */
    private static double standardHz(Trace trace, int index) {
        double below = LimitLine.standardBandwidthHz(Math.nextDown(trace.frequencyHz[index]));
        double above = LimitLine.standardBandwidthHz(Math.nextUp(trace.frequencyHz[index]));
        return trace.bandwidthHz(index) < Math.sqrt(below * above) ? below : above;
    }

    void addBandwidth(Trace trace) {
        double[] bandwidthHz = trace.acquisition.bandwidthHz();
        Comparator<Integer> byRatio =
                Comparator.comparingDouble(i -> bandwidthHz[i] > 0 ? bandwidthHz[i] / standardHz(trace, i) : 0);
        int narrowest = trace.judgedPoints().boxed().min(byRatio).orElse(0);
        boolean low = !(bandwidthHz[narrowest] * ROUNDING >= standardHz(trace, narrowest));
        int index = low ? narrowest : trace.judgedPoints().boxed().max(byRatio).orElse(0);
        double ratio = bandwidthHz[index] / standardHz(trace, index);
        String required = khz(standardHz(trace, index)) + " at " + Words.mhz(trace.frequencyHz[index]);
        Check check = Check.of(!low && ratio <= ROUNDING, required, khz(bandwidthHz[index]));
        if (Double.isNaN(ratio)) {
            check = Status.UNKNOWN.of(required, "no record (state bandwidth_hz)");
        } else if (!trace.acquisition.recordsBandwidth()) {
            check = Status.UNKNOWN.of(required, "no record; site.yaml states " + check.found());
        }
        enter(trace, "bandwidth", check.barring(!(ratio >= Acquisition.BANDWIDTH_TOLERANCE)));
    }

    /** The least time of a band is shared out by the width that was swept. */
    private static Check scanTime(Trace trace) {
        double[] bandS = LEAST_S.get(trace.acquisition.detector());
        double leastS = 0;
        for (int i = 0; bandS != null && i + 1 < trace.total.length; i++) {
            for (int band = 0; band < bandS.length && trace.isJoined(i); band++) {
                double sweptHz = Math.min(trace.frequencyHz[i + 1], EDGES_HZ[band + 1])
                        - Math.max(trace.frequencyHz[i], EDGES_HZ[band]);
                leastS += bandS[band] * Math.max(0, sweptHz) / (EDGES_HZ[band + 1] - EDGES_HZ[band]);
            }
        }
        if (leastS == 0) {
            return Status.NOT_APPLICABLE.of("", "no peak or quasi-peak scan up to 1 GHz");
        }
        double dwellS = trace.acquisition.setting("dwell_time_s");
        double foundS = Double.isNaN(dwellS) ? trace.acquisition.setting("sweep_time_s") : dwellS * trace.total.length;
        String required = "at least " + Words.number(leastS, 4) + " s";
        return Double.isNaN(foundS)
                ? Status.UNKNOWN.of(required, "no record")
                : Check.of(foundS >= leastS * (1 - 1e-9), required, Words.number(foundS, 4) + " s");
    }

    private static Check step(Trace trace) {
        double recordedHz = trace.acquisition.setting("step_hz");
        boolean stepped = "stepped".equals(trace.acquisition.sweep().settings().get("scan_type"))
                || !Double.isNaN(recordedHz)
                || !Double.isNaN(trace.acquisition.setting("dwell_time_s"));
        if (!trace.scan || (!stepped && !Double.isNaN(trace.acquisition.setting("sweep_time_s")))) {
            return Status.NOT_APPLICABLE.of("", trace.scan ? "a continuous sweep" : "single frequencies");
        }
        IntToDoubleFunction stepHz = i -> Double.isNaN(recordedHz) ? trace.stepHz(i) : recordedHz;
        int index = trace.judgedPoints()
                .boxed()
                .max(Comparator.comparingDouble(i -> stepHz.applyAsDouble(i) / trace.bandwidthHz(i)))
                .orElseThrow();
        double foundHz = stepHz.applyAsDouble(index);
        double mostHz = trace.bandwidthHz(index) / 2;
        String required = "at most " + khz(mostHz);
        return !stepped || (!trace.acquisition.recordsBandwidth() && foundHz <= mostHz)
                ? Status.UNKNOWN.of(required, stepped ? "no record of the bandwidth" : "no record")
                : Check.of(foundHz <= mostHz * (1 + 1e-6), required, khz(foundHz));
    }

    /** Above 1 GHz the beam covers w = 2 d tan(θ/2); a taller product needs a height scan. */
    private static Check beam(Trace trace, List<Trace> all) {
        double productM = trace.match.number("eut_height_m", Double.NaN);
        double beamM = 2 * trace.position.distanceM() * Math.tan(Math.toRadians(trace.rule.beamwidthDeg) / 2);
        String required =
                "the product's height" + (Double.isNaN(productM) ? "" : " of " + Words.number(productM) + " m");
        if (trace.position.scansHeight()) {
            return Status.MET.of(required, "a height scan, as site.yaml states");
        }
        if (Double.isNaN(beamM + productM)) {
            return Status.UNKNOWN.of(required, "no record (state beamwidth_deg and eut_height_m)");
        }
        double[] heightsM = all.stream()
                .filter(other -> other.matches(trace, "rx_height_m", "time", "repeat"))
                .mapToDouble(other -> other.position.heightM())
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double coveredM = beamM;
        for (int i = 1; i < heightsM.length && heightsM[i] - heightsM[i - 1] <= beamM; i++) {
            coveredM += heightsM[i] - heightsM[i - 1];
        }
        // A final reading at single frequencies is taken at the height that the scan found.
        return Check.of(coveredM >= productM, required, Words.number(coveredM, 2) + " m")
                .barring(coveredM < productM && (trace.scan || all.stream().noneMatch(other -> other.scan)));
    }

    /** The ambient should lie 6 dB under the limit. It only ever adds to a reading, so it bars no pass. */
    private static Check ambient(Trace trace, IntPredicate limited, LimitLine limit) {
        IntPredicate loud = i -> Decibels.exceeds(
                trace.ambientHigh[i] + trace.conversionDb[i], trace.limitAt(i, limit) - trace.rule.headroomDb);
        List<Band> high = Band.where(trace.frequencyHz, limited.and(loud));
        List<Band> unknown = Band.where(trace.frequencyHz, limited.and(i -> Double.isNaN(trace.ambientHigh[i])));
        String required = "at most the limit less " + Words.number(trace.rule.headroomDb) + " dB";
        String source = trace.fromStatistics.isEmpty() ? "a sweep with the product off" : "the site's statistics";
        if (!high.isEmpty()) {
            return Status.NOT_MET.of(required, "more at " + Band.list(high) + ", by " + source);
        }
        return unknown.isEmpty()
                ? Status.MET.of(required, "no more, by " + source)
                : Status.UNKNOWN.of(required, "no record at " + Band.list(unknown));
    }

    /** Adds the rows of emission_audit, and what they mean for the test. */
    void finish(Result result) {
        Map<Status, Set<String>> settings = Map.of(Status.UNKNOWN, new TreeSet<>(), Status.NOT_MET, new TreeSet<>());
        worst.forEach((key, entry) -> {
            Check check = entry.check();
            result.add(result.row(EmissionKind.AUDIT)
                    .set("measurement", key.get(0))
                    .set("setting", key.get(1))
                    .set("status", check.status())
                    .set("bars_pass", check.barsPass())
                    .set("required", check.required().isEmpty() ? null : check.required())
                    .set("found", check.found())
                    .set("path", entry.path()));
            settings.getOrDefault(check.status(), new TreeSet<>()).add(key.get(1));
            if (check.barsPass() || check.status() == Status.NOT_MET) {
                String text = entry.path() + ", " + key.get(1).replace('_', ' ') + ": found " + check.found()
                        + ", expected " + check.required();
                result.add((check.barsPass() ? Code.SET_UP.flaw(text) : Code.SET_UP.remark(text)).in(entry.path()));
            }
        });
        result.summary()
                .set("settings_unknown", settings.get(Status.UNKNOWN))
                .set("settings_not_met", settings.get(Status.NOT_MET));
    }
}
