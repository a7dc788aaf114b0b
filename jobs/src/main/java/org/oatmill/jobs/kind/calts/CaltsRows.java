package org.oatmill.jobs.kind.calts;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.oatmill.jobs.report.files.RowType;
import org.oatmill.jobs.report.page.ChartLine;
import org.oatmill.jobs.report.section.SiteResults;
import org.oatmill.table.Row;

/** The rows of the tables of calibration sites. */
final class CaltsRows {
    private CaltsRows() {}

    /** Site attenuation at one frequency. */
    record Point(
            String campaign,
            double frequencyHz,
            double rxHeightM,
            double measuredDb,
            double theoryDb,
            double deviationDb,
            double expandedDb,
            double limitDb,
            double directDriftDb,
            String status,
            Row row)
            implements ChartLine.Point {
        static final RowType<Point> ROWS = new RowType<>("calts", Point.class);
    }

    /** The search for one maximum of site attenuation. */
    record Scan(
            @JsonIgnore String campaign,
            String measurement,
            String scan,
            double frequencyHz,
            String unit,
            double measured,
            double theory,
            double deviation,
            double tolerance,
            double expanded,
            double limit,
            String status,
            double[] positions,
            double[] levelDb,
            double[] theoryDb) {
        static final RowType<Scan> ROWS = new RowType<>("calts_scans", Scan.class);
    }

    /** One balun at one frequency. */
    record Balun(
            @JsonIgnore String campaign,
            String role,
            String path,
            boolean conforms,
            double vswr,
            double amplitudeImbalanceDb,
            double phaseImbalanceDeg) {
        static final RowType<Balun> ROWS = new RowType<>("calts_baluns", Balun.class);

        Balun worse(Balun other) {
            return new Balun(
                    campaign,
                    role,
                    path,
                    conforms && other.conforms,
                    Math.max(vswr, other.vswr),
                    Math.max(amplitudeImbalanceDb, other.amplitudeImbalanceDb),
                    Math.max(phaseImbalanceDeg, other.phaseImbalanceDeg));
        }
    }

    static List<Point> points(SiteResults results, String campaign) {
        return results.rows(Point.ROWS, point -> point.campaign().equals(campaign));
    }

    static List<Scan> scans(SiteResults results, String campaign) {
        return results.rows(Scan.ROWS, scan -> scan.campaign().equals(campaign));
    }

    /** Each balun, with the worst values at any frequency. */
    static Collection<Balun> baluns(SiteResults results, String campaign) {
        Map<List<String>, Balun> worst = new LinkedHashMap<>();
        results.rows(Balun.ROWS, balun -> balun.campaign().equals(campaign))
                .forEach(balun -> worst.merge(List.of(balun.role(), balun.path()), balun, Balun::worse));
        return worst.values();
    }
}
