package org.oatmill.jobs.kind.emission;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oatmill.emission.product.EmissionKind;
import org.oatmill.jobs.kind.emission.EmissionRows.Audit;
import org.oatmill.jobs.kind.emission.EmissionRows.Peak;
import org.oatmill.jobs.kind.emission.EmissionRows.Probability;
import org.oatmill.jobs.kind.emission.EmissionRows.Spectrum;
import org.oatmill.jobs.kind.emission.EmissionRows.Test;
import org.oatmill.jobs.report.page.Block;
import org.oatmill.jobs.report.page.Cell;
import org.oatmill.jobs.report.page.Chart;
import org.oatmill.jobs.report.page.ChartLine;
import org.oatmill.jobs.report.page.Figures;
import org.oatmill.jobs.report.page.PageTable;
import org.oatmill.jobs.report.section.FindingBlocks;
import org.oatmill.jobs.report.section.SitePage;
import org.oatmill.jobs.report.section.SiteResults;
import org.oatmill.text.Words;

/** One product test on a page: its reasons, spectra, peaks, amplitude probabilities and audit. */
final class EmissionDetail {
    private static final int SPECTRA = 4;
    private static final int MASKED_RANGES = 100;

    private EmissionDetail() {}

    /** A folded block for each of some tests. The tables are streamed, and only these tests' rows are kept. */
    static List<Block> of(SitePage page, List<Test> tests) {
        SiteResults results = page.results;
        Set<String> names = tests.stream().map(Test::test).collect(Collectors.toSet());
        List<Spectrum> spectra = results.rows(Spectrum.ROWS, row -> names.contains(row.test()));
        List<Peak> peaks = results.rows(Peak.ROWS, row -> names.contains(row.test()));
        List<Probability> probabilities = results.rows(Probability.ROWS, row -> names.contains(row.test()));
        List<Audit> audit = results.rows(Audit.ROWS, row -> names.contains(row.test()));
        List<Block> folded = new ArrayList<>();
        for (Test test : tests) {
            String name = test.test();
            List<Block> blocks = new ArrayList<>(List.of(
                    FindingBlocks.of(page.judgements.flaws(EmissionKind.NAME, name), test.reasons()),
                    Block.box("single", List.of(facts(test))),
                    FindingBlocks.scope(page.judgements, EmissionKind.NAME, name)));
            spectra.stream()
                    .filter(row -> row.test().equals(name))
                    .limit(SPECTRA)
                    .forEach(spectrum -> blocks.add(chart(test, spectrum)));
            blocks.add(peaks(peaks.stream().filter(row -> row.test().equals(name))));
            blocks.add(probabilities(
                    probabilities.stream().filter(row -> row.test().equals(name))));
            blocks.add(audit(audit.stream().filter(row -> row.test().equals(name))));
            folded.add(Block.folded(name + ": " + test.verdict(), blocks.toArray(Block[]::new)));
        }
        return folded;
    }

    private static Block.Facts facts(Test test) {
        Block.Facts facts = new Block.Facts()
                .add("Verdict", Cell.badge(test.verdict()))
                .add("Site on that day", EmissionSection.validation(test));
        if (!test.notes().isEmpty()) {
            facts.add("Notes", sentences(test.notes()));
        }
        return test.method().isEmpty() ? facts : facts.add("Method", sentences(test.method()));
    }

    private static Cell sentences(List<String> texts) {
        return Cell.reasons(
                texts.stream().map(text -> text.replace("dBuV", "dBµV")).toList(), 10, EmissionKind.TESTS + ".csv");
    }

    private static Chart chart(Test test, Spectrum spectrum) {
        double[] mhz = Arrays.stream(spectrum.frequencyHz()).map(hz -> hz / 1e6).toArray();
        List<String> marks = spectrum.status().stream()
                .map(status -> switch (status) {
                    case "pass" -> "";
                    case "fail" -> status;
                    default -> "undecided";
                })
                .toList();
        Chart chart = new Chart(
                        test.test() + ": highest level against " + spectrum.limitName()
                                + Figures.metres(", at ", spectrum.distanceM()),
                        Chart.FREQUENCY,
                        new Chart.Axis("Level", Figures.unit(spectrum.unit())))
                .add(
                        "Level",
                        Chart.Look.LINE,
                        ChartLine.of(mhz, spectrum.level(), marks).brokenAtGaps())
                .add(
                        "Ambient",
                        Chart.Look.FAINT,
                        ChartLine.of(mhz, spectrum.ambientLevel()).brokenAtGaps())
                .add("Limit", Chart.Look.LIMIT, ChartLine.of(mhz, spectrum.limit()))
                .captioned(
                        marks.contains("undecided")
                                ? "An undecided point is masked by the ambient or needs a final measurement."
                                : "");
        double[] startHz = test.maskedStartHz();
        for (int i = 0; i < Math.min(startHz.length, MASKED_RANGES); i++) {
            if (startHz[i] / 1e6 >= mhz[0] && startHz[i] / 1e6 <= mhz[mhz.length - 1]) {
                chart.range(startHz[i] / 1e6, test.maskedStopHz()[i] / 1e6, "unjudged");
            }
        }
        return chart;
    }

    private static Cell status(String status) {
        return Cell.badge(status).styled(status.equals("final_needed") ? "undecided" : "");
    }

    private static Cell status(Audit audit) {
        return Cell.badge(audit.status())
                .styled(
                        switch (audit.status()) {
                            case "met" -> "pass";
                            case "not_met" -> audit.barsPass() ? "fail" : "marginal";
                            case "unknown" -> "undecided";
                            default -> "";
                        });
    }

    private static PageTable peaks(Stream<Peak> rows) {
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
        rows.forEach(peak -> grid.add(
                Cell.mhz(peak.frequencyHz()),
                Cell.fixed(peak.level(), 2),
                Cell.fixed(peak.limit(), 2),
                Cell.margin(peak.marginDb()),
                status(peak.status()),
                Cell.of(reading(peak)).detailed(peak.intermittent() ? "intermittent" : ""),
                Cell.fixed(peak.ambientLevel(), 2)
                        .detailed(
                                peak.ambientCorrectionDb() < 0
                                        ? "level " + Words.signedDb(peak.ambientCorrectionDb())
                                        : "")));
        return grid;
    }

    private static String reading(Peak peak) {
        return peak.detector().replace('_', '-')
                + (!peak.polarization().isEmpty() ? ", " + peak.polarization() : "")
                + (!Double.isNaN(peak.azimuthDeg()) ? ", " + Words.number(peak.azimuthDeg()) + "°" : "")
                + Figures.metres(", ", peak.rxHeightM());
    }

    private static PageTable probabilities(Stream<Probability> rows) {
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
        rows.forEach(row -> grid.add(
                Cell.mhz(row.frequencyHz()),
                Cell.count(row.samples()),
                Cell.fixed(row.level(), 2),
                Cell.fixed(row.limit(), 2),
                Cell.number(row.probability(), Words.number(row.probability(), 9)),
                Cell.number(row.limitProbability(), Words.number(row.limitProbability(), 9)),
                status(row.status())));
        return grid;
    }

    private static PageTable audit(Stream<Audit> rows) {
        PageTable grid = new PageTable(
                "The recorded settings, for each measurement's worst file.",
                EmissionKind.AUDIT + ".csv",
                "Measurement",
                "Setting",
                "Status",
                "Required",
                "Found");
        rows.forEach(row ->
                grid.add(row.measurement(), Figures.words(row.setting()), status(row), row.required(), row.found()));
        return grid;
    }
}
