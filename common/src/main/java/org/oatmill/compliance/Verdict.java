package org.oatmill.compliance;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Flaw;
import org.oatmill.text.Internal;

/** The outcome for a campaign or a site, from best to worst. */
public enum Verdict {
    PASS,
    /**
     * A site that would pass, but not at every frequency: ambient noise blocks some, or its validation leaves some out.
     */
    RESTRICTED,
    /** Nothing fails, but something required is missing. */
    INCOMPLETE,
    FAIL;

    /** The verdict that tables and summaries write with this word. */
    public static Verdict of(String word) {
        return valueOf(word.toUpperCase(Locale.ROOT));
    }

    /** The one way from flaws to a verdict: the weightiest effect decides. */
    @Internal
    public static Verdict from(Collection<Flaw> flaws) {
        return switch (flaws.stream()
                .map(Flaw::effect)
                .min(Comparator.naturalOrder())
                .orElse(Effect.REMARK)) {
            case FAILS -> FAIL;
            case VOIDS -> INCOMPLETE;
            case RESTRICTS -> RESTRICTED;
            case LIMITS, REMARK -> PASS;
        };
    }
}
