package org.oatmill.validation.calts;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.oatmill.archive.Match;
import org.oatmill.campaign.Campaign;
import org.oatmill.compliance.Result;
import org.oatmill.evidence.Evidence;
import org.oatmill.evidence.Traced;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Placement;
import org.oatmill.finding.Refusal;
import org.oatmill.finding.Scope;
import org.oatmill.finding.Showing;
import org.oatmill.sweep.Band;
import org.oatmill.sweep.Sweep;
import org.oatmill.table.Row;
import org.oatmill.text.Words;

/** The evaluation of one campaign under way: what it has judged, and what it could not judge at which frequencies. */
final class CaltsEvaluation {
    final Campaign campaign;
    final Evidence evidence;
    final Result result;
    final CaltsRequirements requirements;
    final Baluns baluns;

    /** By the flaw without its files and bands, so that frequencies with the same cause share one finding. */
    private final Map<Flaw, Doubt> doubts = new LinkedHashMap<>();

    private record Doubt(Set<String> files, SortedSet<Double> frequenciesHz) {}

    /** What a step gave, and the frequencies at which a flaw keeps that from being judged. */
    record Attempt<T>(T value, Set<Double> doubtfulHz) {}

    CaltsEvaluation(Campaign campaign, Evidence evidence) {
        this.campaign = campaign;
        this.evidence = evidence;
        this.result = evidence.result();
        this.requirements = new CaltsRequirements(
                campaign.site().settings().get("validation").get(CaltsMethod.NAME));
        this.baluns = new Baluns(evidence, requirements.balunEvidence());
    }

    static String list(Collection<Double> frequenciesHz) {
        return frequenciesHz.stream()
                .map(hz -> Words.number(hz / 1e6, 3))
                .collect(Collectors.joining(", ", "", " MHz"));
    }

    /** The dipoles are horizontal, whether or not the rule says so. */
    static void requireHorizontal(Match file, Sweep used) {
        if (!used.settings().getOrDefault("polarization", "H").equals("H")
                || !file.value("polarization").orElse("H").equals("H")) {
            throw new Refusal(Code.SET_UP
                    .flaw(file.path() + ": found vertical dipoles, expected horizontal ones")
                    .in(file.path()));
        }
    }

    /** Single frequencies in the standard's geometry. A scan has its own position, so nothing else repeats it. */
    static Scope scope(String position, Optional<ScanKind> scan, Collection<Double> frequenciesHz) {
        String where = position + scan.map(kind -> " (" + kind.title() + ")").orElse("");
        return Scope.of(
                new Placement("H", where, Standard.TX_HEIGHT_M, Standard.DISTANCE_M),
                frequenciesHz.stream().map(hz -> new Band(hz, hz)).toList());
    }

    Scope scope(CaltsRule rule, double frequencyHz) {
        return scope(rule.position(), rule.scan(), List.of(requirements.nominalHz(frequencyHz)));
    }

    /** Runs a step. What voids it leaves the frequencies open that it concerns. Empty if it is refused. */
    <T> Optional<Attempt<T>> attempt(CaltsRule rule, Supplier<T> step, double... frequencyHz) {
        List<T> value = new ArrayList<>();
        Set<Double> doubtfulHz = new HashSet<>();
        for (Flaw flaw : result.doubtsOf(() -> value.add(step.get()))) {
            Doubt doubt = doubts.computeIfAbsent(
                    flaw.saying(rule.name() + ": " + flaw.text()).in().at(List.of()),
                    cause -> new Doubt(new TreeSet<>(), new TreeSet<>()));
            doubt.files().addAll(flaw.files().isEmpty() ? List.of(rule.file().path()) : flaw.files());
            for (double hz : frequencyHz) {
                if (flaw.bands().isEmpty() || flaw.bands().stream().anyMatch(band -> band.contains(hz))) {
                    doubt.frequenciesHz().add(hz);
                    doubtfulHz.add(hz);
                    result.show(Showing.OPEN, scope(rule, hz));
                }
            }
        }
        return value.stream().findFirst().map(found -> new Attempt<>(found, doubtfulHz));
    }

    void reportDoubts() {
        doubts.forEach((cause, doubt) -> result.add(cause.saying(
                        list(doubt.frequenciesHz()) + " cannot be judged; " + cause.text())
                .in(List.copyOf(doubt.files()))
                .at(doubt.frequenciesHz().stream().map(hz -> new Band(hz, hz)).toList())));
    }

    /** A new row of a table of results, with those of the shared columns that it has. */
    Row row(String table, CaltsRule rule, Setup setup) {
        Row row = result.row(table)
                .set("measurement", rule.name())
                .set("frequency_hz", table.equals(Traced.TABLE) ? null : setup.frequencyHz())
                .set("distance_m", setup.distanceM())
                .set("tx_height_m", setup.txHeightM());
        return row.table().has("position") ? row.set("polarization", "H").set("position", rule.position()) : row;
    }
}
