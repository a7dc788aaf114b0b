package org.oatmill.jobs.kind.calts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.oatmill.jobs.kind.calts.CaltsRows.Balun;
import org.oatmill.jobs.kind.calts.CaltsRows.Point;
import org.oatmill.jobs.kind.calts.CaltsRows.Scan;
import org.oatmill.jobs.report.page.Block;
import org.oatmill.jobs.report.page.Cell;
import org.oatmill.jobs.report.page.Chart;
import org.oatmill.jobs.report.page.ChartLine;
import org.oatmill.jobs.report.page.Figures;
import org.oatmill.jobs.report.page.Page;
import org.oatmill.jobs.report.page.PageTable;
import org.oatmill.jobs.report.section.CampaignState;
import org.oatmill.jobs.report.section.JudgedCurve;
import org.oatmill.jobs.report.section.SitePage;
import org.oatmill.jobs.report.section.SiteResults;
import org.oatmill.jobs.report.section.WorstPointBudget;
import org.oatmill.table.Row;
import org.oatmill.text.Words;

/** The charts and tables of a CALTS campaign: site attenuation, the maxima of its scans, and its baluns. */
final class CaltsDetail {
    private static final int BUCKETS = 200;
    private static final int MOST_SCANS = 12;
    private static final int MOST_EARLIER = 5;

    private CaltsDetail() {}

    static void add(SitePage page, Row campaign, Page.Section section) {
        SiteResults results = page.results;
        String name = campaign.text("campaign");
        String suffix = CampaignState.of(campaign, results.asOf()).suffix();
        List<Point> points = CaltsRows.points(results, name);
        JudgedCurve.Tolerance tolerance = JudgedCurve.Tolerance.of("deviation_db", campaign.number("tolerance_db"));
        if (!points.isEmpty()) {
            section.add("Site attenuation" + suffix, deviations(points, tolerance, suffix))
                    .add(comparison(points, suffix))
                    .add(table(points, suffix))
                    .add("Uncertainty budget at the worst point", WorstPointBudget.of(results, campaign))
                    .add("Against earlier campaigns", history(results, name, points, tolerance));
            page.digest.addAll(JudgedCurve.digest(
                    campaign,
                    List.of(new JudgedCurve(points.stream().map(Point::row).toList(), tolerance, List.of(), BUCKETS))));
        }
        List<Scan> scans = CaltsRows.scans(results, name);
        section.add("Maxima of site attenuation" + suffix, maxima(scans, suffix))
                .add(Block.pairs(scans.stream()
                        .limit(MOST_SCANS)
                        .map(scan -> scanChart(scan, suffix))
                        .toList()))
                .add("Baluns", baluns(results, name));
    }

    private static Cell status(String word, String suffix) {
        return Cell.badge(word).styled(suffix.isEmpty() ? "" : "past");
    }

    private static Chart deviationChart(String title, JudgedCurve.Tolerance tolerance) {
        return tolerance.draw(new Chart(title, Chart.FREQUENCY, new Chart.Axis("Deviation", "dB")));
    }

    private static Chart deviations(List<Point> points, JudgedCurve.Tolerance tolerance, String suffix) {
        return deviationChart("Measured minus theory" + suffix, tolerance)
                .add("Deviation", Chart.Look.LINE, ChartLine.judged(points, Point::deviationDb))
                .captioned("The shaded band is the expanded uncertainty U. A point passes if its band stays inside the"
                        + " tolerance.");
    }

    private static Chart comparison(List<Point> points, String suffix) {
        return new Chart("Measured against theory" + suffix, Chart.FREQUENCY, new Chart.Axis("Site attenuation", "dB"))
                .add(
                        "Measured",
                        Chart.Look.DOTS,
                        ChartLine.of(points, point -> point.frequencyHz() / 1e6, Point::measuredDb))
                .add(
                        "Theory",
                        Chart.Look.REFERENCE,
                        ChartLine.of(points, point -> point.frequencyHz() / 1e6, Point::theoryDb))
                .captioned("Each frequency has its own dipoles and receive height; the line only joins the points.");
    }

    private static PageTable table(List<Point> points, String suffix) {
        PageTable grid = new PageTable(
                "The limit is the tolerance less U. The drift is that of the readings with the baluns joined.",
                "calts.csv",
                "MHz",
                "Receive height, m",
                "Measured, dB",
                "Theory, dB",
                "Deviation, dB",
                "U, dB",
                "Limit, ±dB",
                "Drift, dB",
                "Decision");
        for (Point point : points) {
            double deviationDb = point.deviationDb();
            grid.add(
                    Cell.mhz(point.frequencyHz()),
                    Cell.fixed(point.rxHeightM(), 2),
                    Cell.fixed(point.measuredDb(), 2),
                    Cell.fixed(point.theoryDb(), 2),
                    Cell.number(deviationDb, Figures.judged(deviationDb, point.limitDb() - Math.abs(deviationDb))),
                    Cell.fixed(point.expandedDb(), 2),
                    Cell.fixed(point.limitDb(), 2),
                    Cell.fixed(point.directDriftDb(), 2),
                    status(point.status(), suffix));
        }
        return grid;
    }

    private static Block history(
            SiteResults results, String name, List<Point> points, JudgedCurve.Tolerance tolerance) {
        List<Row> superseded = results.campaigns("calts").stream()
                .filter(row -> !row.flag("current") && row.has("worst_db"))
                .toList();
        if (superseded.isEmpty()) {
            return Block.text("");
        }
        Chart chart = deviationChart("Deviation of each campaign", tolerance)
                .add(
                        name,
                        Chart.Look.LINE,
                        ChartLine.judged(points, Point::deviationDb).unjudged());
        for (int i = superseded.size() - 1; i >= Math.max(0, superseded.size() - MOST_EARLIER); i--) {
            String earlier = superseded.get(i).text("campaign");
            chart.add(
                    earlier + CampaignState.SUPERSEDED.suffix(),
                    Chart.Look.LINE,
                    ChartLine.judged(CaltsRows.points(results, earlier), Point::deviationDb)
                            .unjudged());
        }
        return chart.captioned(superseded.size() > MOST_EARLIER ? "Still earlier campaigns are in calts.csv." : "");
    }

    private static String title(Scan scan) {
        return Words.capitalized(Figures.words(scan.scan())) + ", dipoles for " + Words.mhz(scan.frequencyHz());
    }

    private static PageTable maxima(List<Scan> scans, String suffix) {
        PageTable grid = new PageTable(
                "", "calts_scans.csv", "Scan", "Found", "Theory", "Deviation", "U", "Limit, ±", "Decision");
        for (Scan scan : scans) {
            List<Cell> cells = new ArrayList<>(List.of(Cell.of(title(scan)).detailed(scan.measurement())));
            String unit = scan.unit();
            for (double value :
                    List.of(scan.measured(), scan.theory(), scan.deviation(), scan.expanded(), scan.limit())) {
                cells.add(Cell.number(value, Figures.fixed(value, unit.equals("m") ? 3 : 1) + "\u00a0" + unit));
            }
            cells.add(status(scan.status(), suffix));
            grid.add(cells.toArray());
        }
        return grid;
    }

    /** A scan needs no reference reading, so the theory is drawn at the level of the readings. */
    private static Chart scanChart(Scan scan, String suffix) {
        double[] x = scan.positions();
        double[] levelDb = scan.levelDb();
        double[] theoryDb = scan.theoryDb();
        double offsetDb = new Median()
                .evaluate(IntStream.range(0, x.length)
                        .mapToDouble(i -> levelDb[i] + theoryDb[i])
                        .toArray());
        boolean byHeight = scan.unit().equals("m");
        Chart chart = new Chart(
                        title(scan) + suffix,
                        new Chart.Axis(byHeight ? "Receive height" : "Frequency", scan.unit()),
                        new Chart.Axis("Received level", "dB"))
                .add("Measured", Chart.Look.LINE, ChartLine.of(x, levelDb));
        return !byHeight
                ? chart.captioned("Theory puts the dip at " + Figures.fixed(scan.theory(), 1) + " MHz.")
                : chart.add(
                        "Theory, at the same level",
                        Chart.Look.REFERENCE,
                        ChartLine.of(
                                x,
                                Arrays.stream(theoryDb).map(db -> offsetDb - db).toArray()));
    }

    private static PageTable baluns(SiteResults results, String campaign) {
        PageTable grid = new PageTable(
                "The worst values at the frequencies that were used. The limits are 1.10, 0.4 dB and 2°.",
                "calts_baluns.csv",
                "Balun",
                "VSWR",
                "Amplitude imbalance, dB",
                "Phase imbalance, °",
                "Conforms");
        for (Balun balun : CaltsRows.baluns(results, campaign)) {
            grid.add(
                    Cell.of(balun.role().startsWith("tx") ? "Transmit" : "Receive")
                            .detailed(balun.path()),
                    Cell.fixed(balun.vswr(), 3),
                    Cell.fixed(balun.amplitudeImbalanceDb(), 2),
                    Cell.fixed(balun.phaseImbalanceDeg(), 2),
                    balun.conforms() ? Cell.of("yes") : Cell.of("no").styled("alarm"));
        }
        return grid;
    }
}
