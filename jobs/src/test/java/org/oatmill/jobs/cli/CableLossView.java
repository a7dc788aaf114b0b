package org.oatmill.jobs.cli;

import java.util.List;
import org.oatmill.archive.RuleCheck;
import org.oatmill.campaign.Campaign;
import org.oatmill.campaign.CampaignKind;
import org.oatmill.compliance.Result;
import org.oatmill.evidence.Evidence;
import org.oatmill.evidence.Role;
import org.oatmill.finding.Code;
import org.oatmill.finding.Placement;
import org.oatmill.finding.Scope;
import org.oatmill.finding.Showing;
import org.oatmill.jobs.kind.CampaignView;
import org.oatmill.jobs.report.page.Chart;
import org.oatmill.jobs.report.page.ChartLine;
import org.oatmill.jobs.report.page.Page;
import org.oatmill.jobs.report.section.SitePage;
import org.oatmill.sweep.Band;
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

    private record CableLoss() implements CampaignKind {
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
        public void evaluate(Campaign campaign, Evidence evidence, Result result) {
            double mostDb = campaign.site()
                    .settings()
                    .get("validation")
                    .get(NAME)
                    .get("max_db")
                    .number(1);
            evidence.each(file -> evidence.read(file, Role.TRANSMISSION)).forEach((file, reading) -> {
                double[] frequencyHz = reading.frequencyHz();
                for (int i = 0; i < frequencyHz.length; i++) {
                    double lossDb = -reading.level()[i];
                    result.add(
                            result.row(NAME).set("frequency_hz", frequencyHz[i]).set("loss_db", lossDb));
                    if (lossDb > mostDb) {
                        result.fail(
                                Code.OUT_OF_TOLERANCE
                                        .flaw("the cable loses " + lossDb + " dB")
                                        .in(file.path()),
                                mostDb - lossDb,
                                Scope.of(Placement.ANY, new Band(frequencyHz[i], frequencyHz[i])));
                    }
                }
                result.show(
                        Showing.JUDGED,
                        Scope.of(Placement.ANY, new Band(frequencyHz[0], frequencyHz[frequencyHz.length - 1])));
                result.met("the cable is sound");
            });
        }
    }
}
