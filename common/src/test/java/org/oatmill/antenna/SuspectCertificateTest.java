package org.oatmill.antenna;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oatmill.archive.Site;
import org.oatmill.campaign.CampaignMethod;
import org.oatmill.compliance.SiteVerdict;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Flaw;
import org.oatmill.table.Row;
import org.oatmill.table.Table;
import org.oatmill.testing.Judged;
import org.oatmill.testing.Lab;

/** A certificate that fails a check bears on the site whose current campaign uses it. */
class SuspectCertificateTest {
    @TempDir
    Path folder;

    /** The site's verdict, with what its studies found and any further rows. */
    private static Judged judged(Lab lab, Row... more) {
        Site site = Range.archive(lab).sites().get(0);
        List<Row> rows = new ArrayList<>(Range.studied(lab).table("findings"));
        rows.addAll(List.of(more));
        String yaml = lab.read("site.yaml");
        lab.write("site.yaml", yaml.replaceFirst("(?s)  - name: round.*", ""));
        Judged judged = new Range(lab).judged();
        lab.write("site.yaml", yaml);
        rows.addAll(judged.rows());
        rows.addAll(SiteVerdict.judge(
                judged.site(), CampaignMethod.validations(site, Range.methods()), rows, site.allowances()::applyTo));
        return new Judged(judged.site(), rows);
    }

    private Lab compared(double deviationDb, String certificate) {
        Lab lab = Lab.in(folder).campaign(Lab.DAY, deviationDb);
        return lab.write("site.yaml", lab.read("site.yaml") + "  - name: round\n")
                .rule(
                        "kind: comparison",
                        "reference: p",
                        "participants: [{name: p, file: p.csv, uncertainty_db: 0.5},",
                        "  {name: q, file: " + certificate + ", uncertainty_db: 0.5}]")
                .table("p.csv", "AF (dB/m)", mhz -> 11.5, 20, 200)
                .table("unused.csv", "AF (dB/m)", mhz -> 10, 20, 200);
    }

    /** The factor is 1.5 dB too low, so the true deviation is that much lower. */
    @ParameterizedTest
    @CsvSource({"-2.4, pass", "-2.6, incomplete", "3.9, pass"})
    void aFailedComparisonVoidsWhereItExceedsTheMargin(double deviationDb, String verdict) {
        Lab lab = compared(deviationDb, "cal/tx.csv");
        assertThat(judged(lab).is(verdict, "uses cal/tx.csv").site().texts("notes"))
                .noneMatch(note -> note.contains("round"));
        judged(lab.edit("equipment:", "accept: [{code: certificate_suspect, reason: p is wrong}]\nequipment:"))
                .is("pass");
    }

    @Test
    void aCertificateThatIsNotInUseIsOnlyNoted() {
        assertThat(judged(compared(2.6, "unused.csv")).is("pass").flaws())
                .filteredOn(flaw -> flaw.code() == Code.CERTIFICATE_SUSPECT)
                .map(Flaw::effect)
                .containsExactly(Effect.REMARK);
    }

    @Test
    void aTrendThatNamesItLimits() {
        Row anomaly =
                Table.named("anomalies").row().set("text", "It stepped.").set("certificates", List.of("cal/rx.csv"));
        assertThat(judged(Lab.in(folder).campaign(Lab.DAY, 0), anomaly)
                        .is("pass")
                        .flaw(Code.CERTIFICATE_SUSPECT)
                        .effect())
                .isEqualTo(Effect.LIMITS);
    }

    @Test
    void aLaterCalibrationThatContradictsItLimits() {
        Lab lab = Range.of(folder, "c_rtm")
                .budget("contributions: [{name: u, value: 0.1, k: 1}]")
                .lab()
                .edit("cal/rx.csv,", "cal/rx.csv, uncertainty_db: 0.5,")
                .edit("{antenna}.csv", "a.csv")
                .rule("antenna: rx")
                .table("cal/rx.csv", "AF (dB/m)", mhz -> 12, 30, 100);
        judged(lab).is("pass", "uses cal/rx.csv");
    }

    @Test
    void anUnusableUncertaintyLimitsAndADamagedTableVoids() {
        Lab lab = Lab.in(folder).campaign(Lab.DAY, 0).edit("cal/rx.csv,", "cal/rx.csv, uncertainty_column: U,");
        assertThat(Judged.of(lab).is("pass").flaw(Code.CERTIFICATE_UNUSABLE).effect())
                .isEqualTo(Effect.LIMITS);
        lab.write("cal/rx.csv", "Frequency (MHz),AF (dB/m),U (dB)\n20,12,1\n50,12,1\n60,1#2,1\n70,12,1\n200,12,1\n");
        Judged.of(lab).is("incomplete");
    }

    @Test
    void undecidedFactorsAreNoCertificate() {
        Range range = Range.of(folder, "c_rtm");
        Lab lab = range.lab().edit("{antenna}.csv", "a.csv").rule("antenna: rx");
        String table = FactorTable.text(range.points("rx"), false).replaceAll("(?m)^#.*\n| derived on @lab", "");
        lab.write("cal/rx.csv", table)
                .edit("cal/rx.csv,", "cal/rx.csv, derived_on: [],")
                .rule("max_direct_drift_db: 0.05");
        judged(lab).is("incomplete", Code.CERTIFICATE_UNUSABLE);
        assertThat(FactorTable.text(range.points("rx"), false)).contains("\n30,,\n");
    }
}
