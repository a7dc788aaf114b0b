package org.oatmill.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oatmill.archive.Archive;
import org.oatmill.archive.FileTree;
import org.oatmill.finding.Code;
import org.oatmill.jobs.analyze.Analyses;
import org.oatmill.testing.TestData;
import org.oatmill.text.Words;

/** The manual agrees with the product. */
class ManualTest {
    private static List<Path> list(String folder, String ending) throws IOException {
        try (Stream<Path> files = Files.list(TestData.project(folder))) {
            return files.filter(file -> file.toString().endsWith(ending)).toList();
        }
    }

    private static String manual() throws IOException {
        StringBuilder text = new StringBuilder();
        for (Path page : list("docs", ".md")) {
            text.append(Files.readString(page));
        }
        return text.toString();
    }

    @Test
    void everyLinkLeadsSomewhereAndTheReadmeListsEveryPage() throws IOException {
        List<Path> pages = new ArrayList<>(list("docs", ".md"));
        String readme = Files.readString(TestData.project("README.md"));
        pages.forEach(page -> assertThat(readme).contains("(docs/" + page.getFileName() + ")"));
        pages.addAll(List.of(TestData.project("README.md"), TestData.project("sample-data/README.md")));
        for (Path page : pages) {
            Pattern.compile("]\\((?!http)([^)#]+)[)#]")
                    .matcher(Files.readString(page))
                    .results()
                    .forEach(link -> assertThat(page.resolveSibling(link.group(1)))
                            .as("in %s", page)
                            .exists());
        }
    }

    @Test
    void everyKeyAndTableIsDescribed() throws IOException {
        String manual = manual();
        JsonNode schema = new ObjectMapper()
                .readTree(TestData.project("schemas/site.schema.json").toFile());
        List<String> keys = new ArrayList<>();
        for (JsonNode definition : schema.get("$defs")) {
            definition
                    .findValues("properties")
                    .forEach(properties -> properties.fieldNames().forEachRemaining(keys::add));
        }
        schema.get("properties").fieldNames().forEachRemaining(keys::add);
        for (Path kind : list("schemas/kinds", ".json")) {
            new ObjectMapper()
                    .readTree(kind.toFile())
                    .findValues("properties")
                    .forEach(properties -> properties.fieldNames().forEachRemaining(keys::add));
        }

        assertThat(keys).hasSizeGreaterThan(100);
        assertThat(keys.stream()
                        .filter(key -> !Pattern.compile("[`{ ]" + key + "[`}:]")
                                .matcher(manual)
                                .find()))
                .isEmpty();
        String outputs = Files.readString(TestData.project("docs/outputs.md"));
        assertThat(list("schemas/tables", ".tsv")).allMatch(table -> outputs.contains("/" + table.getFileName()));
    }

    @Test
    void theExampleOfASiteIsValid(@TempDir Path folder) throws IOException {
        String page = Files.readString(TestData.project("docs/site-yaml.md"));
        Files.writeString(folder.resolve("site.yaml"), page.split("```(yaml)?", -1)[1]);
        FileTree tree = FileTree.local(folder);

        Archive archive = Archive.load(tree, tree.list(), Analyses.kinds());

        assertThat(archive.problems()).isEmpty();
        assertThat(archive.sites().get(0).measurements()).hasSize(1);
    }

    @Test
    void everyCodeIsListedWithItsEffectAndWhetherItCanBeAccepted() throws IOException {
        List<String> lines = Files.readAllLines(TestData.project("docs/findings.md"));

        for (Code code : Code.values()) {
            String start =
                    "| `" + Words.of(code) + "` | " + Words.of(code.flaw("").effect()) + " |";
            assertThat(lines)
                    .filteredOn(line -> line.startsWith(start))
                    .as(start)
                    .singleElement()
                    .matches(line -> line.toLowerCase(Locale.ROOT).contains("can be accepted") == code.isAcceptable());
        }
    }
}
