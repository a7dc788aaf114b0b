package org.oatmill.jobs.kind;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.oatmill.archive.MeasurementKind;
import org.oatmill.testing.TestData;

/** Editors and other programs read the published schemas without Oatmill, so those must list every registered kind. */
class KindsTest {
    private static JsonNode schema(String name) throws IOException {
        return new ObjectMapper()
                .readTree(TestData.project("schemas/" + name + ".schema.json").toFile());
    }

    @Test
    void thePublishedSchemasAgreeWithTheRegister() throws IOException {
        List<String> kinds = Kinds.all().stream().map(MeasurementKind::name).toList();
        JsonNode site = schema("site");
        JsonNode rule = site.at("/properties/measurements/items");

        assertThat(rule.at("/properties/kind/enum")).map(JsonNode::asText).containsExactlyInAnyOrderElementsOf(kinds);
        assertThat(rule.get("allOf"))
                .map(branch -> branch.at("/if/properties/kind/const").asText() + " "
                        + branch.at("/then/$ref").asText())
                .containsExactlyInAnyOrderElementsOf(kinds.stream()
                        .map(kind -> kind + " kinds/" + kind + ".schema.json")
                        .toList());
        assertThat(schema("summary").get("properties").fieldNames())
                .toIterable()
                .containsAll(kinds);
        for (String kind : kinds) {
            if (schema("kinds/" + kind).path("$defs").has("requirements")) {
                assertThat(site.at("/properties/validation/properties").fieldNames())
                        .toIterable()
                        .contains(kind);
            }
        }
    }
}
