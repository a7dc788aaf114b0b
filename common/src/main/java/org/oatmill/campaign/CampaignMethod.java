package org.oatmill.campaign;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.oatmill.archive.MeasurementKind;
import org.oatmill.archive.Site;
import org.oatmill.archive.SweepSet;
import org.oatmill.compliance.Validation;
import org.oatmill.finding.Scope;
import org.oatmill.text.Internal;

/** A measurement kind that is judged campaign by campaign. */
public interface CampaignMethod extends MeasurementKind {
    /** The titles, by name, of those of the methods for which a site has rules or requirements. */
    static Map<String, String> validating(Site site, List<CampaignMethod> methods) {
        Map<String, String> titles = new LinkedHashMap<>();
        methods.stream()
                .filter(method -> method.validatesSite()
                        && (site.measurements().stream()
                                        .anyMatch(rule -> rule.kind().equals(method.name()))
                                || (site.problems().isEmpty()
                                        && site.settings()
                                                .get("validation")
                                                .get(method.name())
                                                .isPresent())))
                .forEach(method -> titles.put(method.name(), method.title()));
        return titles;
    }

    /** The same methods, as a site's verdict needs them. */
    @Internal
    static List<Validation> validations(Site site, List<CampaignMethod> methods) {
        Set<String> asked = validating(site, methods).keySet();
        return methods.stream()
                .filter(method -> asked.contains(method.name()))
                .map(method -> new Validation(method.name(), method.title(), method.purpose(), method.used(site)))
                .toList();
    }

    /** The kind's name in a sentence, such as "NSA" or "site VSWR". */
    String title();

    /** The tables of its own to which it adds rows. The first has one row a judged point. */
    List<String> tables();

    /** The column of the first table that holds the value by which a point is judged. */
    default String judgedColumn() {
        return "deviation_db";
    }

    /** Whether a site's verdict rests on its latest campaign of this kind. */
    @Override
    default boolean validatesSite() {
        return true;
    }

    /**
     * Has no effect.
     *
     * @deprecated every kind carries its distances over, unless {@link #used} confines the site to some
     */
    @Deprecated
    default boolean carriesDistancesOver(Site site) {
        return false;
    }

    /** What a pass validates the site for, in words. Methods with the same purpose are alternatives. */
    default String purpose() {
        return title();
    }

    /** The scope to which site.yaml confines the site. A failure outside it does not stand. */
    @Internal
    default Scope used(Site site) {
        return Scope.ALL;
    }

    /** Whether a repeat on the next day joins its campaign. Such a kind must judge each day's readings apart. */
    @Internal
    default boolean joinsRepeats() {
        return false;
    }

    /** Judges a campaign. The sweeps are those of its files and of the site's certificates and tables. */
    @SuppressWarnings("deprecation") // the released way to a kind
    void evaluate(Campaign campaign, SweepSet sweeps, Findings findings);

    /** Adds what explains a judged campaign and has no part in its verdict. */
    @SuppressWarnings("deprecation") // the released way to a kind
    default void explain(Campaign campaign, Findings findings) {}
}
