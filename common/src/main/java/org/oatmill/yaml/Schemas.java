package org.oatmill.yaml;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;

/** The JSON Schemas in {@code schemas/}, which the build puts on the class path. */
public final class Schemas {
    static final SchemaRegistry REGISTRY = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);

    private static final Map<List<Object>, Schema> COMPLETED = new ConcurrentHashMap<>();

    private Schemas() {}

    static Schema named(String name) {
        return REGISTRY.getSchema(location(name));
    }

    /**
     * A schema that also admits these measurement kinds. Each has its rule in {@code kinds/NAME.schema.json}, and there
     * under {@code $defs/requirements} any keys that it takes below {@code validation}.
     */
    static Schema withKinds(String name, List<String> kinds) {
        return kinds.isEmpty()
                ? named(name)
                : COMPLETED.computeIfAbsent(List.of(name, kinds), key -> {
                    JsonNode schema = named(name).getSchemaNode().deepCopy();
                    kinds.forEach(kind -> admit(schema, kind));
                    return schema.equals(named(name).getSchemaNode())
                            ? named(name)
                            : REGISTRY.getSchema(location(name), schema);
                });
    }

    private static void admit(JsonNode site, String kind) {
        ArrayNode names = site.withArray("/properties/measurements/items/properties/kind/enum");
        if (names.valueStream().anyMatch(name -> name.asText().equals(kind))) {
            return;
        }
        String file = "kinds/" + kind + ".schema.json";
        names.add(kind);
        ObjectNode branch = site.<ArrayNode>withArray("/properties/measurements/items/allOf")
                .addObject();
        branch.putObject("if").put("type", "object").putArray("required").add("kind");
        branch.withObject("/if/properties/kind").put("const", kind);
        branch.putObject("then").put("$ref", file);
        if (named(file).getSchemaNode().path("$defs").has("requirements")) {
            site.withObject("/properties/validation/properties/" + kind).put("$ref", file + "#/$defs/requirements");
        }
    }

    private static SchemaLocation location(String name) {
        return SchemaLocation.of("classpath:org/oatmill/schemas/" + name);
    }

    /** The keys that a schema allows at its top level. */
    public static Set<String> keysOf(String schema) {
        Set<String> keys = new TreeSet<>();
        named(schema).getSchemaNode().path("properties").fieldNames().forEachRemaining(keys::add);
        return keys;
    }
}
