package org.oatmill.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oatmill.testing.Lab;
import org.oatmill.testing.TestData;

/** The report of the sample archive and of sites with awkward names, on disk and in a browser. */
class PagesTest {
    private static final String MARKUP = "</script><b>\"'&amp; #?%41";
    private static final List<String> NAMES = List.of(MARKUP, "=1+1", "../x", "시험장 가", "สนามทดสอบ");
    private static final int SAMPLE_SITES = 4;

    @TempDir
    static Path folder;

    private static Path out;
    private static Browser browser;

    @BeforeAll
    static void run() throws IOException {
        Path archive = Files.createDirectory(folder.resolve("archive"));
        PathUtils.copyDirectory(TestData.project("sample-data/archive"), archive);
        for (int i = 0; i < NAMES.size(); i++) {
            String quoted = "'" + NAMES.get(i).replace("'", "''") + "'";
            Lab.in(archive.resolve("lab" + i))
                    .edit("site: lab", "site: " + quoted + "\nname: " + quoted)
                    .edit("name: bicon", "name: " + quoted)
                    .rule("position: " + quoted)
                    .campaign(Lab.DAY, 0.5 * i);
        }
        new Lab(archive).write("<img src=x>.s2p", "# MHz S DB R 50\n30 1\n");
        out = folder.resolve("out");
        runArchive();
    }

    private static Cli runArchive() {
        Cli run = Cli.run("run", folder.resolve("archive"), "--out", out, "--as-of", "2026-12-01");
        assertThat(run.status()).as(run.err()).isZero();
        return run;
    }

    /** Starts on first use, so that without Chromium each test that needs it shows as skipped. */
    private static Browser open(String page) throws Exception {
        assumeTrue(Browser.onPath().isPresent(), "needs chromium on the PATH");
        if (browser == null) {
            browser = new Browser(Browser.onPath().orElseThrow(), folder.resolve("browser"));
            browser.connect(folder.resolve("browser"));
        }
        browser.open(out.resolve(page).toUri().toString());
        browser.settle();
        return browser;
    }

    @AfterAll
    static void closeBrowser() throws InterruptedException {
        if (browser != null) {
            browser.close();
        }
    }

    private static JsonNode fleet() throws IOException {
        return new ObjectMapper().readTree(out.resolve("fleet.json").toFile());
    }

    @Test
    void fleetFilesAreValidAndKeepNamesAsText() throws IOException {
        assertThat(SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                        .getSchema(Files.readString(TestData.project("schemas/fleet.schema.json")))
                        .validate(fleet()))
                .isEmpty();
        assertThat(fleet().get("sites").findValuesAsText("site")).containsAll(NAMES);
        assertThat(fleet().at("/attention/0/site").asText()).isEqualTo("hall");
        assertThat(fleet().get("attention").findValuesAsText("topic"))
                .containsSubsequence("fail", "restricted", "drift", "step");
        assertThat(fleet().get("sites").findValuesAsText("step_cause")).anyMatch(cause -> cause.contains("lpda-6"));
        assertThat(new Output(out).column("select name from read_csv('" + out.resolve("fleet.csv") + "')"))
                .hasSize(SAMPLE_SITES + NAMES.size())
                .contains(MARKUP, "'=1+1", "../x", "시험장 가", "สนามทดสอบ");
    }

    @Test
    void theIndexIsWrittenAgainOnlyIfItWouldDiffer() throws IOException {
        Path index = out.resolve("index.html");
        Files.setLastModifiedTime(index, FileTime.fromMillis(0));
        runArchive();
        assertThat(Files.getLastModifiedTime(index).toMillis()).isZero();

        Files.createFile(folder.resolve("archive/empty.s2p"));
        assertThat(runArchive().err()).contains("Report: 9 sites, none changed");
        assertThat(index).content(StandardCharsets.UTF_8).contains("empty.s2p", "data-chart");
    }

    @Test
    void theVerdictNamesWhatItCovers() {
        assertThat(out.resolve("sites/meadow/index.html"))
                .content(StandardCharsets.UTF_8)
                .contains("<span>30–1000 MHz</span> <small>at 10 m, centre, with exclusions");
    }

    @Test
    void everySiteHasOneFolderInsideSites() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            assertThat(files.filter(file -> file.endsWith("summary.json")))
                    .hasSize(SAMPLE_SITES + NAMES.size())
                    .allSatisfy(file -> assertThat(file.getParent().getParent()).isEqualTo(out.resolve("sites")));
        }
        assertThat(out.resolve("sites/시험장 가/index.html")).exists();
        assertThat(out.resolve("sites/สนามทดสอบ/index.html")).exists();
    }

    @Test
    void everyPageDrawsItsChartsWithoutAnErrorOrARequest() throws Exception {
        open("index.html");
        assertSelfContained();
        assertThat(browser.texts("#files td")).contains("<img src=x>.s2p");
        List<String> names = browser.texts("#sites td a");
        List<String> links = browser.strings("all('#sites td a').map(link => link.href)");

        assertThat(names).hasSize(SAMPLE_SITES + NAMES.size()).containsAll(NAMES);
        for (int i = 0; i < links.size(); i++) {
            browser.open(links.get(i));
            assertSelfContained();
            assertThat(browser.texts("h1")).containsExactly(names.get(i));
            if (NAMES.contains(names.get(i))) {
                assertThat(browser.texts(".legend button")).contains(names.get(i));
            }
            assertThat(browser.texts(".simulated")).hasSize(NAMES.contains(names.get(i)) ? 0 : 1);
        }
    }

    private static void assertSelfContained() throws Exception {
        browser.settle();
        assertThat(browser.texts("b, img")).isEmpty();
        assertThat(browser.texts("script")).hasSize(1);
        assertThat(browser.texts("figure:not(.unchosen) .uplot"))
                .isNotEmpty()
                .hasSameSizeAs(browser.texts("figure:not(.unchosen)"));
        assertThat(browser.console).isEmpty();
        assertThat(browser.requests)
                .filteredOn(address -> !address.startsWith("data:"))
                .containsExactly(browser.value("location.href").asText());
    }

    @Test
    void thePolicyRefusesAnyOtherScript() throws Exception {
        open("index.html")
                .value("document.body.append(Object.assign(document.createElement('script'), {text: 'ran = 1'}))");
        browser.settle();

        assertThat(browser.value("typeof ran").asText()).isEqualTo("undefined");
        assertThat(browser.console).singleElement().asString().contains("Content Security Policy");
    }

    @Test
    void theTableSortsByNumberAndFilters() throws Exception {
        open("index.html").click("#sites th:nth-child(3) button");
        assertThat(browser.texts("#sites td small").get(0)).startsWith("hall");

        browser.click("#sites th:nth-child(3) button");
        assertThat(browser.texts("#sites td a")).startsWith(MARKUP, "=1+1", "../x", "시험장 가");

        browser.click("input");
        browser.call("Input.insertText", Map.of("text", "시험"));
        assertThat(browser.texts("#sites tr:not([hidden]) a")).containsExactly("시험장 가");
    }

    /** The site =1+1 has +0.5 dB at every frequency; its axes are linear, from 30 to 100 MHz and −5 to +5 dB. */
    @Test
    void aChartZoomsAndTellsItsValues() throws Exception {
        open("index.html");
        browser.open(browser.value("all('#sites a').find(link => link.textContent == '=1+1').href")
                .asText());
        browser.mouse("mouseMoved", ".u-over", 0.425, 0.45);
        assertThat(browser.texts(".tip").get(0)).matches("(?s)0\\.(49|50|51) dB at 60 MHz.*=1\\+1.*pass");

        browser.mouse("mousePressed", ".u-over", 0.5, 0.45);
        browser.mouse("mouseMoved", ".u-over", 0.985, 0.45);
        browser.mouse("mouseReleased", ".u-over", 0.985, 0.45);
        browser.mouse("mouseMoved", ".u-over", 0.425, 0.45);
        assertThat(browser.texts(".zoom").get(0)).matches("6[45][.\\d]* MHz to (99|100)[.\\d]* MHz: show all");
        assertThat(browser.texts(".tip").get(0)).contains("dB at 80 MHz");

        browser.click(".zoom");
        browser.mouse("mouseMoved", ".u-over", 0.425, 0.45);
        assertThat(browser.texts(".tip").get(0)).contains("dB at 60 MHz");
        assertThat(browser.console).isEmpty();
    }

    /** The peak at 45 MHz lies under the label of the upper tolerance. */
    @Test
    void aLimitsLabelIsPaintedBehindTheLines() throws Exception {
        open("sites/hall/index.html").value("""
                (() => {
                  painted = [];
                  pen = all('#nsa .uplot canvas').at(-1).getContext('2d');
                  pen.strokeText = () => painted.push('label');
                  pen.stroke = () => pen.strokeStyle === '#1763a6' && painted.push('line');
                  dispatchEvent(new Event('beforeprint'));
                })()""");
        browser.settle();

        assertThat(browser.strings("painted")).startsWith("label", "label").endsWith("line");
    }

    @Test
    void printHasEveryChartOnA4() throws Exception {
        for (String page : List.of("index.html", "sites/meadow/index.html")) {
            int charts = open(page).texts("figure").size();
            String pdf = new String(
                    Base64.getDecoder()
                            .decode(browser.call("Page.printToPDF", Map.of("preferCSSPageSize", true))
                                    .get("data")
                                    .asText()),
                    StandardCharsets.ISO_8859_1);

            assertThat(pdf).containsPattern("/MediaBox \\[0 0 59[45][.\\d]* 84[12][.\\d]*]");
            assertThat(browser.texts("figure .uplot")).hasSize(charts);
            assertThat(browser.console).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"print, 680", "screen, 380"})
    void nothingIsWiderThanTheSheetOrANarrowWindow(String medium, int width) throws Exception {
        open("index.html").call("Emulation.setEmulatedMedia", Map.of("media", medium));
        browser.call(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
        try {
            for (String page : List.of("index.html", "sites/meadow/index.html", "sites/vault/index.html")) {
                assertThat(open(page)
                                .value("document.documentElement.scrollWidth")
                                .asInt())
                        .as(page)
                        .isLessThanOrEqualTo(width);
            }
        } finally {
            browser.call("Emulation.setEmulatedMedia", Map.of("media", ""));
            browser.call("Emulation.clearDeviceMetricsOverride", Map.of());
        }
    }
}
