package org.oatmill.archive;

import java.io.Serializable;

/** A value of a measurement's {@code kind}, with the checks of its rules that a JSON Schema cannot express. */
public interface MeasurementKind extends Serializable {
    /** The name in site.yaml, which is also that of the kind's schema in {@code schemas/kinds}. */
    String name();

    /** Declares the rule's further patterns, equipment and needed settings. Values may be absent or invalid. */
    void check(RuleCheck rule);

    /** Whether files of this kind say something about the site itself, as those of a product's test do not. */
    default boolean concernsSite() {
        return true;
    }

    /** Whether a site's verdict rests on its latest campaign of this kind. */
    default boolean validatesSite() {
        return false;
    }
}
