package org.oatmill.judging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.oatmill.archive.RuleCheck;
import org.oatmill.archive.Site;
import org.oatmill.campaign.AttachedBudget;
import org.oatmill.finding.Placement;
import org.oatmill.finding.Scope;
import org.oatmill.sweep.Band;
import org.oatmill.sweep.Polarization;
import org.oatmill.text.Internal;
import org.oatmill.uncertainty.DecisionRule;
import org.oatmill.yaml.Setting;

/** What a campaign of one kind must cover: the keys of {@code validation}, and above them those of its kind. */
@Internal
public final class Requirements {
    private final Setting general;
    private final Setting ofKind;

    /** Frequencies that the user has taken out of the judgement, and why. */
    record Exclusion(Band band, Optional<Polarization> polarization, String reason) {
        boolean holdsFor(Polarization measured) {
            return polarization.orElse(measured) == measured;
        }

        @Override
        public String toString() {
            return band + polarization.map(only -> " in " + only).orElse("");
        }
    }

    public Requirements(Setting site, String kind) {
        this.general = site.get("validation");
        this.ofKind = general.get(kind);
    }

    /**
     * Declares what every validation rule needs.
     *
     * @param ownVolume whether the kind has its own band, positions and limit, which the general keys do not mean
     */
    public static void check(RuleCheck rule, String kind, boolean ownVolume) {
        Requirements requirements = new Requirements(rule.siteSettings(), kind);
        Setting band = requirements.get("band_mhz");
        if (!band.isWritten() && requirements.general.isPresent() == requirements.general.isWritten()) {
            rule.report(band.problem("found no such key, expected the band that a campaign must cover, as [30, 1000]"));
        }
        Setting factor = requirements.get("guard_band_factor");
        if (factor.isWritten() && !requirements.get("decision_rule").isWritten()) {
            rule.report(factor.problem("found this key without decision_rule, expected guard_band or four_way there"));
        }
        requirements.checkOverrides(rule, kind, ownVolume);
        AttachedBudget.check(rule);
        Tones.check(rule);
        rule.required("polarization");
        rule.optional("position");
        if (requirements.positions().size() > 1) {
            rule.required("position");
        }
    }

    /** A site's own key must not lose, unnoticed, to a default of oatmill.yaml that takes precedence over it. */
    private void checkOverrides(RuleCheck rule, String kind, boolean ownVolume) {
        general.entries().forEach((key, own) -> {
            boolean meant = !ownVolume || key.equals("decision_rule") || key.equals("guard_band_factor");
            Setting winner = key.equals("coverage") && !ofKind(key).isPresent() ? get("max_steps") : get(key);
            if (meant
                    && own.file().equals(rule.siteSettings().file())
                    && winner.isPresent()
                    && !winner.file().equals(own.file())) {
                rule.report(
                        own.problem("found this key, but " + winner.problem("").key() + " in " + winner.file()
                                + " takes precedence; expected it under validation." + kind));
            }
        });
    }

    Setting get(String key) {
        return ofKind.get(key).isWritten() ? ofKind.get(key) : general.get(key);
    }

    /** A key that says nothing across kinds, such as a tolerance. */
    public Setting ofKind(String key) {
        return ofKind.get(key);
    }

    Band band() {
        return Band.ofMhz(get("band_mhz").numbers());
    }

    /** The distances to which site.yaml confines the site, if it lists any. */
    public Scope used() {
        return get("distances_m").isPresent()
                ? Scope.union(Arrays.stream(get("distances_m").numbers())
                        .mapToObj(m -> Scope.of(Placement.ANY.atDistance(m), Band.ALL)))
                : Scope.ALL;
    }

    List<String> positions() {
        List<String> listed =
                get("positions").texts().stream().map(Site::position).toList();
        return listed.isEmpty() ? List.of("centre") : listed;
    }

    /** A file's position, spelt as in the list of positions if it is one of them. */
    String position(Optional<String> stated) {
        String position = stated.orElse(positions().get(0));
        return positions().stream()
                .filter(position::equalsIgnoreCase)
                .findFirst()
                .orElse(position);
    }

    DecisionRule decisionRule() {
        double r = get("guard_band_factor").number(1);
        return switch (get("decision_rule").text("simple_acceptance")) {
            case "guard_band" -> DecisionRule.guardBand(r);
            case "four_way" -> DecisionRule.fourWay(r);
            default -> DecisionRule.simpleAcceptance();
        };
    }

    double[] txHeightsM(Polarization polarization) {
        return get("tx_heights_m").get(polarization.name()).numbers();
    }

    List<Exclusion> exclusions(String campaign) {
        List<Exclusion> exclusions = new ArrayList<>();
        for (Setting item : get("exclude").items()) {
            if (item.get("campaign").text(campaign).equals(campaign)) {
                exclusions.add(new Exclusion(
                        Band.ofMhz(item.get("band_mhz").numbers()),
                        Polarization.parse(item.get("polarization").text("")),
                        item.get("reason").text()));
            }
        }
        return exclusions;
    }

    List<Band> excluded(String campaign, Polarization polarization) {
        return exclusions(campaign).stream()
                .filter(exclusion -> exclusion.holdsFor(polarization))
                .map(Exclusion::band)
                .toList();
    }
}
