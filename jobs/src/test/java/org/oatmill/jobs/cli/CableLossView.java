package org.oatmill.jobs.cli;

import java.util.List;
import org.oatmill.archive.Match;
import org.oatmill.archive.Reading;
import org.oatmill.archive.RuleCheck;
import org.oatmill.archive.SweepSet;
import org.oatmill.campaign.Campaign;
import org.oatmill.campaign.CampaignMethod;
import org.oatmill.campaign.Findings;
import org.oatmill.jobs.kind.CampaignView;
import org.oatmill.jobs.report.page.Chart;
import org.oatmill.jobs.report.page.ChartLine;
import org.oatmill.jobs.report.page.Page;
import org.oatmill.jobs.report.section.SitePage;
import org.oatmill.table.Row;

/** A kind that exists only in the tests: a cable passes if its loss is within {@code validation.cable_loss.max_db}. */
public final class CableLossView extends CampaignView {
    private static final String NAME = "cable_loss";

    public CableLossView() {
        super(new CableLoss());
    }

    @Override
    protected void addDetail(SitePage page, Row campaign, Page.Section section) {
        section.add(new Chart("Loss of the cable", Chart.FREQUENCY, new Chart.Axis("Loss", "dB"))
                .add(
                        "Loss",
                        Chart.Look.LINE,
                        ChartLine.of(
                                page.results.rows(NAME),
                                point -> point.number("frequency_hz") / 1e6,
                                point -> point.number("loss_db"))));
    }

    private record CableLoss() implements CampaignMethod {
        @Override
        public String name() {
            return NAME;
        }

        @Override
        public String title() {
            return "cable loss";
        }

        @Override
        public List<String> tables() {
            return List.of(NAME);
        }

        @Override
        public void check(RuleCheck rule) {}

        @Override
        public void evaluate(Campaign campaign, SweepSet sweeps, Findings findings) {
            double mostDb = campaign.site()
                    .settings()
                    .get("validation")
                    .get(NAME)
                    .get("max_db")
                    .number(1);
            for (Match file : campaign.readings()) {
                Reading reading = file.read(sweeps);
                for (int i = 0; i < reading.level().length; i++) {
                    double lossDb = -reading.level()[i];
                    findings.add(findings.row(NAME)
                            .set("frequency_hz", reading.frequencyHz()[i])
                            .set("loss_db", lossDb));
                    if (lossDb > mostDb) {
                        findings.fail("the cable loses " + lossDb + " dB");
                    }
                }
                findings.met("the cable is sound");
            }
        }
    }
}
