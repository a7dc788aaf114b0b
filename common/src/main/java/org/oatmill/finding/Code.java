package org.oatmill.finding;

import static org.oatmill.finding.Effect.FAILS;
import static org.oatmill.finding.Effect.LIMITS;
import static org.oatmill.finding.Effect.REMARK;
import static org.oatmill.finding.Effect.RESTRICTS;
import static org.oatmill.finding.Effect.VOIDS;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.oatmill.text.Internal;

/** The stable name of each sort of flaw, with its usual effect and remedy. docs/findings.md explains them all. */
@Internal
public enum Code {
    // The result itself.
    OUT_OF_TOLERANCE(FAILS, "Find and remove the cause, then measure the same scope again."),
    NOT_COVERED(VOIDS, "Measure what is lacking, or state in site.yaml what is really needed."),
    NOTHING_JUDGED(VOIDS, "Check that the rule's patterns match the readings."),
    FINAL_NEEDED(VOIDS, "Measure these frequencies with the limit's own detector and bandwidth."),
    MASKED(VOIDS, "Measure these frequencies when the ambient is quiet, or in a shielded room."),
    UNCERTAINTY_MISSING(VOIDS, "Give the rule a budget, and the budget all of its inputs."),
    UNCERTAINTY_TOO_LARGE(VOIDS, "Measure in finer steps or with better instruments."),
    EXCLUDED(LIMITS, "Measure these frequencies when they are free, or do not use them on this site."),
    NOT_RECOMPUTED(LIMITS, "Keep the records behind the table, or add the sweeps and a rule for them."),
    GATED(LIMITS, "Remove the echo, since a product test is not gated."),

    // Files and certificates.
    FILE_UNREADABLE(VOIDS, "Restore or export the file again, or list it under ignore with a reason."),
    TOO_LARGE(VOIDS, "Give Java more heap, or export the sweeps with fewer points."),
    FILE_MISSING(VOIDS, "Add the file, or correct the rule's pattern."),
    FILE_UNPLACED(VOIDS, "Correct the name or the pattern, or list the file under ignore with a reason."),
    INPUT_UNCLEAR(VOIDS, "Correct the file or site.yaml as the sentence says."),
    CERTIFICATE_UNUSABLE(VOIDS, "Add or correct the certificate or table, and its entry in site.yaml."),
    CERTIFICATE_SUSPECT(LIMITS, "Have the antenna calibrated again, or find the fault in the check."),
    NO_VALUE(VOIDS, "Supply a sweep or certificate that reaches these frequencies."),
    IGNORED_FILE(LIMITS, "Check that the file is rightly left out, and give its entry under ignore a reason."),
    DUPLICATE(REMARK, "Delete one of the two files."),

    // Whether a sweep can be believed.
    COPY(VOIDS, "Replace the copy by the sweep that was really measured, or measure it."),
    WRONG_QUANTITY(VOIDS, "Export the right trace, or name it and its unit in the rule."),
    UNLIKE_SWEEPS(VOIDS, "Take both sweeps with the same instrument settings."),
    IMPOSSIBLE_GEOMETRY(VOIDS, "Check the unit: a name in centimetres needs a capture such as {tx_height_cm}."),
    IMPOSSIBLE_LEVEL(VOIDS, "Check the unit of the file, and the key unit."),
    NO_SIGNAL(VOIDS, "Measure again with the source on, or add a sweep with it off as noise."),
    PASSIVE_GAIN(VOIDS, "Check whether files were swapped, and list amplifiers and pads in the paths."),
    SWAPPED(VOIDS, "Check which file is which, or measure both again."),
    OTHER_DISTANCE(VOIDS, "Use the factors for this distance, or accept the difference with a reason."),
    OTHER_DAY(VOIDS, "Use the sweep of this campaign, or correct the date."),
    CIRCULAR(VOIDS, "Use factors or tables that were derived on another site."),
    NEAR_NOISE(VOIDS, "Raise the source level or narrow the bandwidth."),
    DRIFT(VOIDS, "Let the instruments settle, check the connectors, and measure again."),
    SET_UP(VOIDS, "Measure again as the method asks, or correct the rule."),

    // A site's standing.
    NOT_VALIDATED(VOIDS, "Validate the site, and add a rule for the files."),
    LAPSED(VOIDS, "Validate the site again."),
    FAILURE_STANDS(FAILS, "Measure what failed again, in a complete campaign."),
    DOUBT_STANDS(VOIDS, "Mend the earlier campaign, or measure what it left open."),
    SCOPE_DROPPED(VOIDS, "Join the campaigns with {campaign}, or list what is needed in validation.distances_m."),
    SCOPE_RESTRICTED(RESTRICTS, "Test these frequencies elsewhere, or validate them."),
    SPLIT_CAMPAIGN(VOIDS, "If the two are one campaign, join them with {campaign} in the pattern."),
    UNMATCHED_FILES(VOIDS, "Widen the rule's pattern, or list the files under ignore with a reason."),
    VANISHED(VOIDS, "Restore the files, list them under ignore with a reason, or run with --accept-missing."),
    UNUSED_RULE(LIMITS, "Correct the pattern, or delete the rule."),

    // A record of noise over time.
    NOISE_TOO_HIGH(RESTRICTS, "Test these frequencies elsewhere, or check the ambient in each test."),
    NOISE_SEEN(RESTRICTS, "Go on monitoring, and until then check the ambient in each test."),
    NOT_CLEARED(LIMITS, "Do what the sentence says, or check the ambient in each test."),
    TOO_FEW_BLOCKS(LIMITS, "Go on monitoring, and until then check the ambient in each test."),
    HOURS_UNSEEN(LIMITS, "Monitor round the clock for three days, or check the ambient in tests at other hours."),
    OUTAGE(LIMITS, "Check amplifier, cables and attenuator at these times. List faulty files under ignore."),
    SHORT_RECORD(REMARK, "Monitor for three whole days or more."),
    BOUND_EXCEEDED(REMARK, "Find the source that has come or grown, and go on monitoring."),

    // Anything else.
    CONFIGURATION(VOIDS, "Correct site.yaml; oatmill check lists its mistakes."),
    DRAFT(VOIDS, "Check site.yaml, then delete its line draft."),
    SOFTWARE_FAULT(VOIDS, "Report it to Oatmill's maintainers."),
    LATER_DATA(REMARK, "Choose a later --as-of to take it in."),
    CAVEAT(LIMITS, "Bear it in mind when you use the result."),
    NOTE(REMARK, "Nothing needs to be done.");

    /** The checks that a legitimate set-up can trip. */
    private static final Set<Code> ACCEPTABLE = EnumSet.of(
            CERTIFICATE_SUSPECT,
            COPY,
            UNLIKE_SWEEPS,
            IMPOSSIBLE_GEOMETRY,
            IMPOSSIBLE_LEVEL,
            NO_SIGNAL,
            PASSIVE_GAIN,
            SWAPPED,
            OTHER_DISTANCE,
            OTHER_DAY,
            SCOPE_DROPPED);

    private final Effect effect;
    private final String action;

    Code(Effect effect, String action) {
        this.effect = effect;
        this.action = action;
    }

    /** A flaw of this sort, with its usual effect and remedy. */
    public Flaw flaw(String text) {
        return new Flaw(this, effect, text, List.of(), List.of(), action, "");
    }

    /** The same about what was found in one file. */
    public Flaw found(String path, String what) {
        return flaw(path + ": found " + what).in(path);
    }

    /** The same where it has no bearing on the verdict. */
    public Flaw remark(String text) {
        return flaw(text).as(REMARK);
    }

    /** Whether site.yaml can accept such a flaw, with a reason. */
    public boolean isAcceptable() {
        return ACCEPTABLE.contains(this);
    }
}
