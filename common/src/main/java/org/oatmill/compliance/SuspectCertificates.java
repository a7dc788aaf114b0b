package org.oatmill.compliance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Placement;
import org.oatmill.finding.Scope;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/**
 * Certificates that failed a check outside the result that uses them: a comparison, their antenna's history or a trend.
 * Each is a remark until a result uses it. Then it limits that result, or voids it if it could have decided it.
 */
@Internal
public final class SuspectCertificates {
    private static final String SIZE = "certificate_error_db";
    private static final List<Code> CODES = List.of(Code.CERTIFICATE_SUSPECT, Code.CERTIFICATE_UNUSABLE);

    private final List<Suspicion> suspicions = new ArrayList<>();

    private record Suspicion(Flaw flaw, double[] errorsDb) {}

    /** Takes rows of the tables findings and anomalies, of any sites; any others are passed over. */
    public SuspectCertificates(Collection<Row> rows) {
        for (Row row : rows) {
            if (isSuspicion(row)) {
                suspicions.add(new Suspicion(Flaw.of(row), row.numbers(SIZE)));
            } else if (row.table().name().equals("anomalies")) {
                // A trend cannot tell whether the old certificate or the new one is wrong.
                suspicions.add(new Suspicion(
                        Code.CERTIFICATE_SUSPECT.flaw(row.text("text")).in(row.texts("certificates")), new double[0]));
            }
        }
    }

    /**
     * A row of the table findings that puts the flaw's files under suspicion.
     *
     * @param errorsDb the least and the greatest error of their antenna factors; none if the check cannot show that
     */
    public static Row finding(String site, Flaw flaw, double... errorsDb) {
        return SiteVerdict.finding(site, flaw.as(Effect.REMARK)).set(SIZE, errorsDb);
    }

    /** Whether a row is such a finding. */
    public static boolean isSuspicion(Row row) {
        return row.table().name().equals("findings")
                && !row.has("verdict")
                && CODES.stream().anyMatch(code -> Words.of(code).equals(row.text("code")));
    }

    /**
     * The flaws of a campaign, from its rows of the table bands. A factor that is too high lowers a deviation, and one
     * that serves both antennas does so twice.
     */
    List<Flaw> of(JudgedCampaign campaign, List<Row> bands) {
        double guardDb = campaign.row().number("margin_db") - campaign.row().number("decision_margin_db");
        double lowDb = Double.POSITIVE_INFINITY;
        double highDb = Double.POSITIVE_INFINITY;
        List<String> used = new ArrayList<>();
        for (Row band : bands) {
            List<String> own = band.texts("certificates");
            int uses = own.stream().distinct().count() < own.size() ? 2 : 1;
            lowDb = DoubleStream.of((band.number("least_db") - band.number("lower_limit_db") - guardDb) / uses)
                    .filter(Double::isFinite)
                    .reduce(lowDb, Math::min);
            highDb = DoubleStream.of((band.number("upper_limit_db") - band.number("greatest_db") - guardDb) / uses)
                    .filter(Double::isFinite)
                    .reduce(highDb, Math::min);
            used.addAll(own);
        }
        return of(campaign.name(), used, campaign.judged(), lowDb, highDb);
    }

    /**
     * The flaws of a result that used some files in a scope.
     *
     * @param lowDb by how much an antenna factor may be too low before a pass would have been a failure
     * @param highDb the same for one that is too high
     */
    public List<Flaw> of(String name, Collection<String> used, Scope scope, double lowDb, double highDb) {
        List<Flaw> flaws = new ArrayList<>();
        for (Suspicion suspicion : suspicions) {
            Flaw flaw = suspicion.flaw();
            List<String> files = flaw.files().stream().filter(used::contains).toList();
            if (!files.isEmpty()
                    && (flaw.bands().isEmpty()
                            || !scope.touching(Scope.of(Placement.ANY, flaw.bands()))
                                    .isEmpty())) {
                OptionalDouble decisiveDb = Arrays.stream(suspicion.errorsDb())
                        .filter(errorDb -> errorDb < 0 ? -errorDb > lowDb : errorDb > highDb)
                        .findFirst();
                boolean decisive = decisiveDb.isPresent();
                String size = decisive
                        ? " by " + Words.number(Math.abs(decisiveDb.getAsDouble()), 2)
                                + " dB, more than the result has to spare"
                        : "";
                flaws.add(flaw.saying(
                                name + " uses " + Words.list(files) + ", which is in doubt" + size + ". " + flaw.text())
                        .in(files)
                        .as(decisive || flaw.code() == Code.CERTIFICATE_UNUSABLE ? Effect.VOIDS : Effect.LIMITS));
            }
        }
        return flaws;
    }
}
