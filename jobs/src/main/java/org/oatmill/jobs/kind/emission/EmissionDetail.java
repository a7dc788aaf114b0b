package org.oatmill.jobs.kind.emission;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.oatmill.emission.product.EmissionKind;
import org.oatmill.jobs.report.page.Block;
import org.oatmill.jobs.report.page.Cell;
import org.oatmill.jobs.report.page.Chart;
import org.oatmill.jobs.report.page.ChartLine;
import org.oatmill.jobs.report.page.Figures;
import org.oatmill.jobs.report.page.Page;
import org.oatmill.jobs.report.page.PageTable;
import org.oatmill.jobs.report.section.SiteResults;
import org.oatmill.table.Row;
import org.oatmill.text.Words;

/** One product test on a page: its reasons, spectra, peaks, amplitude probabilities and audit. */
final class EmissionDetail {
    private static final int SPECTRA = 4;
    private static final int MASKED_RANGES = 100;

    private EmissionDetail() {}

    /** A folded block for each of some tests. The tables are streamed, and only these tests' rows are kept. */
    static List<Block> of(SiteResults results, List<Row> tests) {
        Map<String, List<Row>> rows = new HashMap<>();
        tests.forEach(test -> rows.put(test.text("test"), new ArrayList<>()));
        for (String table : List.of(EmissionKind.SPECTRA, EmissionKind.PEAKS, EmissionKind.APD, EmissionKind.AUDIT)) {
            results.stream(
                    table,
                    row -> rows.getOrDefault(row.text("test"), new ArrayList<>())
                            .add(row));
        }
        return tests.stream()
                .map(test -> block(test, rows.getOrDefault(test.text("test"), List.of())))
                .toList();
    }

    private static Stream<Row> ofTable(List<Row> rows, String table) {
        return rows.stream().filter(row -> row.table().name().equals(table));
    }

    private static Block block(Row test, List<Row> rows) {
        String rest = EmissionKind.TESTS + ".csv";
        Block.Facts facts = new Block.Facts()
                .add("Verdict", Cell.badge(test.text("verdict")))
                .add("Why", sentences(test, "reasons", rest))
                .add("Site on that day", EmissionSection.validation(test));
        for (String column : List.of("notes", "method")) {
            if (!test.texts(column).isEmpty()) {
                facts.add(Words.capitalized(column), sentences(test, column, rest));
            }
        }
        List<Block> blocks = new ArrayList<>(List.of(Block.box("single", List.of(facts))));
        ofTable(rows, EmissionKind.SPECTRA).limit(SPECTRA).forEach(spectrum -> blocks.add(chart(test, spectrum)));
        blocks.addAll(List.of(peaks(rows), probabilities(rows), audit(rows)));
        blocks.removeIf(Page::isEmpty);
        return Block.folded(test.text("test") + ": " + test.text("verdict"), blocks.toArray(Block[]::new));
    }

    private static Cell sentences(Row test, String column, String rest) {
        return Cell.reasons(
                test.texts(column).stream()
                        .map(text -> text.replace("dBuV", "dBµV"))
                        .toList(),
                10,
                rest);
    }

    private static Chart chart(Row test, Row spectrum) {
        double[] mhz = Arrays.stream(spectrum.numbers("frequency_hz"))
                .map(hz -> hz / 1e6)
                .toArray();
        List<String> marks = spectrum.texts("status").stream()
                .map(status -> switch (status) {
                    case "pass" -> "";
                    case "fail" -> status;
                    default -> "undecided";
                })
                .toList();
        Chart chart = new Chart(
                        test.text("test") + ": highest level against " + spectrum.text("limit_name")
                                + Figures.metres(", at ", spectrum, "distance_m"),
                        Chart.FREQUENCY,
                        new Chart.Axis("Level", Figures.unit(spectrum.text("unit"))))
                .add(
                        "Level",
                        Chart.Look.LINE,
                        ChartLine.of(mhz, spectrum.numbers("level"), marks).brokenAtGaps())
                .add(
                        "Ambient",
                        Chart.Look.FAINT,
                        ChartLine.of(mhz, spectrum.numbers("ambient_level")).brokenAtGaps())
                .add("Limit", Chart.Look.LIMIT, ChartLine.of(mhz, spectrum.numbers("limit")))
                .captioned(
                        marks.contains("undecided")
                                ? "An undecided point is masked by the ambient or needs a final measurement."
                                : "");
        double[] startHz = test.numbers("masked_start_hz");
        for (int i = 0; i < Math.min(startHz.length, MASKED_RANGES); i++) {
            if (startHz[i] / 1e6 >= mhz[0] && startHz[i] / 1e6 <= mhz[mhz.length - 1]) {
                chart.range(startHz[i] / 1e6, test.numbers("masked_stop_hz")[i] / 1e6, "unjudged");
            }
        }
        return chart;
    }

    private static Cell status(Row row) {
        Cell badge = Cell.badge(row.text("status"));
        return switch (row.text("status")) {
            case "met" -> badge.styled("pass");
            case "not_met" -> badge.styled(row.flag("bars_pass") ? "fail" : "marginal");
            case "unknown", "final_needed" -> badge.styled("undecided");
            default -> badge;
        };
    }

    private static Cell level(Row row, String column) {
        return Cell.fixed(row.number(column), 2);
    }

    private static Cell frequency(Row row) {
        return Cell.number(row.number("frequency_hz"), Words.number(row.number("frequency_hz") / 1e6, 3));
    }

    private static PageTable peaks(List<Row> rows) {
        PageTable grid = new PageTable(
                "The highest distinct peaks.",
                EmissionKind.PEAKS + ".csv",
                "Frequency, MHz",
                "Level",
                "Limit",
                "Margin, dB",
                "Status",
                "Reading",
                "Ambient");
        ofTable(rows, EmissionKind.PEAKS)
                .forEach(peak -> grid.add(
                        frequency(peak),
                        level(peak, "level"),
                        level(peak, "limit"),
                        Cell.margin(peak),
                        status(peak),
                        Cell.of(reading(peak)).detailed(peak.flag("intermittent") ? "intermittent" : ""),
                        level(peak, "ambient_level")
                                .detailed(
                                        peak.number("ambient_correction_db") < 0
                                                ? "level " + Words.signedDb(peak.number("ambient_correction_db"))
                                                : "")));
        return grid;
    }

    private static String reading(Row peak) {
        return peak.text("detector").replace('_', '-')
                + (peak.has("polarization") ? ", " + peak.text("polarization") : "")
                + (peak.has("azimuth_deg") ? ", " + Words.number(peak.number("azimuth_deg")) + "°" : "")
                + Figures.metres(", ", peak, "rx_height_m");
    }

    private static PageTable probabilities(List<Row> rows) {
        PageTable grid = new PageTable(
                "Amplitude probability: the level at the limit's probability (method 1),"
                        + " and the probability at its level (method 2).",
                EmissionKind.APD + ".csv",
                "Frequency, MHz",
                "Samples",
                "Level",
                "Limit",
                "Probability",
                "Its limit",
                "Status");
        ofTable(rows, EmissionKind.APD)
                .forEach(row -> grid.add(
                        frequency(row),
                        Cell.count(row.count("samples")),
                        level(row, "level"),
                        level(row, "limit"),
                        Cell.number(row.number("probability"), Words.number(row.number("probability"), 9)),
                        Cell.number(row.number("limit_probability"), Words.number(row.number("limit_probability"), 9)),
                        status(row)));
        return grid;
    }

    private static PageTable audit(List<Row> rows) {
        PageTable grid = new PageTable(
                "The recorded settings, for each measurement's worst file.",
                EmissionKind.AUDIT + ".csv",
                "Measurement",
                "Setting",
                "Status",
                "Required",
                "Found");
        ofTable(rows, EmissionKind.AUDIT)
                .forEach(row -> grid.add(
                        row.text("measurement"),
                        Figures.words(row.text("setting")),
                        status(row),
                        row.text("required"),
                        row.text("found")));
        return grid;
    }
}
