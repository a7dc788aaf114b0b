package org.oatmill.validation.calts;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.oatmill.compliance.Result;
import org.oatmill.evidence.Evidence;
import org.oatmill.evidence.Network;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Refusal;
import org.oatmill.text.Words;

/** The baluns of a campaign. The tolerance term holds for conforming ones only, so something must show that they do. */
final class Baluns {
    private static final String TX = "tx_balun";
    private static final String RX = "rx_balun";

    private final Evidence evidence;
    private final Result result;
    private final String otherEvidence;
    private final Set<List<Object>> listed = new HashSet<>();

    Baluns(Evidence evidence, String otherEvidence) {
        this.evidence = evidence;
        this.result = evidence.result();
        this.otherEvidence = otherEvidence;
    }

    /** The setup with the impedances of the baluns that a rule lists. */
    Setup fit(Setup setup, CaltsRule rule, double tunedHz) {
        Map<String, Network> files = new LinkedHashMap<>();
        Stream.of(TX, RX).filter(rule::lists).forEach(key -> files.put(key, evidence.network(rule.file(), key)));
        List<Network> both = List.copyOf(files.values());
        if (both.size() == 2 && both.get(0).isCopyOf(both.get(1))) {
            List<String> paths = both.stream().map(Network::path).distinct().toList();
            unproven(Code.COPY
                    .flaw("one measurement stands for both baluns in " + Words.list(paths))
                    .in(paths));
        }
        Map<String, Complex> ohm = new HashMap<>();
        files.forEach((key, file) -> ohm.put(key, check(key, file, tunedHz).ohm()));
        return setup.withBaluns(ohm.getOrDefault(TX, setup.txOhm()), ohm.getOrDefault(RX, setup.rxOhm()));
    }

    void requireEvidence(CaltsRule rule) {
        List<String> keys = Stream.of(TX, RX).filter(key -> !rule.lists(key)).toList();
        if (!keys.isEmpty()) {
            unproven(Code.CERTIFICATE_UNUSABLE
                    .flaw(rule.name() + ": found no " + String.join(" or ", keys) + " file, so 100 ohm is assumed")
                    .toDo("Add a three-port Touchstone file of each balun, or say in validation.calts.balun_evidence"
                            + " what else shows that they conform."));
        }
    }

    private void unproven(Flaw flaw) {
        result.add(
                otherEvidence.isEmpty()
                        ? flaw.saying(
                                flaw.text() + "; expected a file of each balun, or validation.calts.balun_evidence")
                        : Code.CAVEAT
                                .flaw(flaw.text() + "; conformity rests on the laboratory's evidence: " + otherEvidence)
                                .in(flaw.files()));
    }

    private Balun check(String key, Network file, double frequencyHz) {
        Balun balun = Refusal.as(Code.CERTIFICATE_UNUSABLE, () -> Balun.at(frequencyHz, file), file.path());
        balun.faults()
                .ifPresent(faults -> result.add(Code.SET_UP
                        .flaw("the balun " + file.path() + " has " + faults)
                        .in(file.path())
                        .toDo("Repair or replace the balun, and measure again.")));
        if (listed.add(List.of(key, file.path(), frequencyHz))) {
            result.add(result.row("calts_baluns")
                    .set("role", key)
                    .set("path", file.path())
                    .set("frequency_hz", frequencyHz)
                    .set("resistance_ohm", balun.ohm().getReal())
                    .set("reactance_ohm", balun.ohm().getImaginary())
                    .set("vswr", balun.vswr())
                    .set("amplitude_imbalance_db", balun.amplitudeDb())
                    .set("phase_imbalance_deg", balun.phaseDeg())
                    .set("conforms", balun.faults().isEmpty()));
        }
        return balun;
    }
}
