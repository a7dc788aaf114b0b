package org.oatmill.emission.product;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.oatmill.compliance.Proof;
import org.oatmill.compliance.Result;
import org.oatmill.compliance.Standing;
import org.oatmill.compliance.Verdict;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Placement;
import org.oatmill.finding.Scope;
import org.oatmill.finding.Showing;
import org.oatmill.sweep.Band;
import org.oatmill.sweep.LevelUnit;
import org.oatmill.table.Row;

/** Asks the site's standing whether all that a test judged was validated on its days. It changes no verdict. */
final class ValidationLink {
    private static final Band UP_TO_1_GHZ = new Band(0, 1e9);
    private static final Band ABOVE_1_GHZ = new Band(1e9 + 10, Double.MAX_VALUE);

    private ValidationLink() {}

    static void describe(List<Row> campaigns, List<LocalDate> days, Result result) {
        List<Row> deciding = new ArrayList<>();
        List<Flaw> flaws = new ArrayList<>();
        List<Row> laterFailures = new ArrayList<>();
        if (days.isEmpty()) {
            flaws.add(Code.NOT_VALIDATED.flaw("the test has no date, so no campaign can be linked to it"));
        }
        needs(result).forEach((purpose, needed) -> {
            Standing standing = Standing.of(campaigns, purpose);
            for (LocalDate day : days) {
                Proof proof = standing.proves(needed, day);
                deciding.addAll(proof.deciding());
                proof.deciding().forEach(campaign -> flawOf(campaign).ifPresent(flaws::add));
                flaws.addAll(proof.flaws());
                standing.nextFailure(needed, day).ifPresent(laterFailures::add);
            }
        });
        flaws.removeIf(flaw -> flaw.effect().compareTo(Effect.VOIDS) > 0);
        flaws.forEach(flaw -> result.add(flaw.code()
                .remark("the site was not shown to be valid: " + flaw.text())
                .at(flaw.bands())));
        Optional<String> failure = laterFailures.stream()
                .min(Comparator.comparing(campaign -> campaign.text("last_date")))
                .map(ValidationLink::nameOf);
        failure.ifPresent(name -> result.add(Code.NOTE.flaw("the site went on to fail " + name)));
        List<String> names =
                deciding.stream().map(ValidationLink::nameOf).distinct().toList();
        List<String> reasons = flaws.stream().map(Flaw::text).distinct().toList();
        result.summary().set("validation", word(new Proof(deciding, flaws))).set("later_failure", failure.orElse(null));
        result.summary().set("validation_campaigns", names).set("validation_reasons", reasons);
    }

    /** By purpose, the scope in which fields were judged. A test that judged none has no particular need. */
    private static Map<String, Scope> needs(Result result) {
        List<Band> ranges = Stream.concat(result.added(EmissionKind.SPECTRA), result.added(EmissionKind.APD))
                .filter(row -> !row.text("unit").equals(LevelUnit.Quantity.VOLTAGE.unit()))
                .map(row -> row.get("frequency_hz") instanceof double[] hz
                        ? new Band(hz[0], hz[hz.length - 1])
                        : new Band(row.number("frequency_hz"), row.number("frequency_hz")))
                .toList();
        Scope judged = result.scope(Showing.JUDGED)
                .within(Scope.over(ranges))
                .moved(place -> new Placement(place.polarization(), "", Double.NaN, place.distanceM()));
        Map<String, Scope> needs = new LinkedHashMap<>();
        needs.put(Standing.EMISSIONS_TO_1_GHZ, judged.inside(UP_TO_1_GHZ));
        needs.put(Standing.EMISSIONS_ABOVE_1_GHZ, judged.inside(ABOVE_1_GHZ));
        needs.values().removeIf(Scope::isEmpty);
        return needs.isEmpty() ? Map.of(Standing.EMISSIONS_TO_1_GHZ, Scope.NONE) : needs;
    }

    private static Optional<Flaw> flawOf(Row campaign) {
        return switch (Verdict.of(campaign.text("verdict"))) {
            case FAIL -> Optional.of(Code.FAILURE_STANDS.flaw(nameOf(campaign) + " had failed"));
            case INCOMPLETE -> Optional.of(Code.DOUBT_STANDS.flaw(nameOf(campaign) + " was incomplete"));
            case PASS, RESTRICTED -> Optional.empty();
        };
    }

    private static String word(Proof proof) {
        if (proof.verdict() == Verdict.FAIL) {
            return "fail";
        }
        if (proof.has(Code.LAPSED)) {
            return "lapsed";
        }
        return proof.has(Code.NOT_VALIDATED) ? "none" : proof.flaws().isEmpty() ? "pass" : "incomplete";
    }

    private static String nameOf(Row campaign) {
        return campaign.text("kind") + " " + campaign.text("campaign");
    }
}
