package org.oatmill.jobs.analyze;

import java.util.List;
import org.oatmill.archive.MeasurementKind;
import org.oatmill.campaign.CampaignMethod;
import org.oatmill.jobs.kind.Kinds;

/** The registered measurement kinds, for programs that load an archive themselves. */
public final class Analyses {
    private Analyses() {}

    public static List<CampaignMethod> campaignMethods() {
        return Kinds.campaignMethods();
    }

    public static List<MeasurementKind> kinds() {
        return Kinds.all();
    }
}
