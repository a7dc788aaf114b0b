package org.oatmill.campaign;

import org.oatmill.archive.SweepSet;
import org.oatmill.compliance.Result;
import org.oatmill.evidence.Evidence;
import org.oatmill.text.Internal;

/** A measurement kind that is judged campaign by campaign, from sweeps that {@link Evidence} has believed. */
@Internal
public interface CampaignKind extends CampaignMethod {
    /** Adds a campaign's points, flaws and scope to its result. */
    void evaluate(Campaign campaign, Evidence evidence, Result result);

    /** Adds what explains a judged campaign and has no part in its verdict. */
    default void explain(Campaign campaign, Result result) {}

    @Override
    @SuppressWarnings("deprecation") // the released way to a kind
    default void evaluate(Campaign campaign, SweepSet sweeps, Findings findings) {
        evaluate(campaign, new Evidence(campaign, sweeps, findings.result()), findings.result());
    }

    @Override
    @SuppressWarnings("deprecation") // the released way to a kind
    default void explain(Campaign campaign, Findings findings) {
        explain(campaign, findings.result());
    }
}
