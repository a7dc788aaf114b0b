package org.oatmill.validation.calts;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.oatmill.archive.Match;
import org.oatmill.campaign.Campaign;
import org.oatmill.compliance.Doubts;
import org.oatmill.compliance.Result;
import org.oatmill.evidence.Evidence;
import org.oatmill.evidence.Traced;
import org.oatmill.finding.Code;
import org.oatmill.finding.Placement;
import org.oatmill.finding.Refusal;
import org.oatmill.finding.Scope;
import org.oatmill.sweep.Band;
import org.oatmill.sweep.Sweep;
import org.oatmill.table.Row;

/** The evaluation of one campaign under way. */
final class CaltsEvaluation {
    final Campaign campaign;
    final Evidence evidence;
    final Result result;
    final CaltsRequirements requirements;
    final Baluns baluns;

    final Doubts doubts;

    CaltsEvaluation(Campaign campaign, Evidence evidence) {
        this.campaign = campaign;
        this.evidence = evidence;
        this.result = evidence.result();
        this.requirements = new CaltsRequirements(
                campaign.site().settings().get("validation").get(CaltsMethod.NAME));
        this.doubts = new Doubts(result);
        this.baluns = new Baluns(evidence, requirements.balunEvidence());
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
    <T> Optional<Doubts.Attempt<T>> attempt(CaltsRule rule, Supplier<T> step, double... frequencyHz) {
        return doubts.attempt(rule.file(), frequencyHz, hz -> scope(rule, hz), step);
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
