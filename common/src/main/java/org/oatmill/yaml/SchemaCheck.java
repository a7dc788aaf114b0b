package org.oatmill.yaml;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Error;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.path.NodePath;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.oatmill.text.Words;

/** Validates a tree against a schema, mends spellings that have only one meaning, and words the other findings. */
final class SchemaCheck {
    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;
    /** One mended value can bring further parts of the schema into play. */
    private static final int MENDING_ROUNDS = 6;

    private static final String THOUSANDS = "\\D?[1-9]\\d{0,2},\\d{3}";

    private static final String ANY_NUMBER = "[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?";
    private static final Map<String, String> TYPE_NAMES = Map.of(
            "object", "keys with values",
            "array", "a list",
            "string", "text",
            "number", "a number",
            "integer", "a whole number",
            "boolean", "true or false");

    private final JsonNode tree;
    private final Schema schema;
    private final Origins origins;

    private SchemaCheck(JsonNode tree, Schema schema, Origins origins) {
        this.tree = tree;
        this.schema = schema;
        this.origins = origins;
    }

    /** Mends the tree in place, marks what stays invalid in {@code origins}, and returns those mistakes. */
    static List<Problem> check(JsonNode tree, Schema schema, Origins origins) {
        return new SchemaCheck(tree, schema, origins).run();
    }

    private List<Problem> run() {
        List<Error> errors = schema.validate(tree);
        for (int round = 0; round < MENDING_ROUNDS && mend(errors); round++) {
            errors = schema.validate(tree);
        }
        List<Problem> problems = new ArrayList<>();
        // Unknown keys go first, so that a misspelt key is not also reported as a missing one.
        errors.stream().filter(SchemaCheck::isUnknownKey).forEach(error -> problems.add(unknownKey(error)));
        for (Error error : errors) {
            String key = key(error.getInstanceLocation());
            int line = origins.line(key, 1);
            if (error.getKeyword().equals("required")) {
                String missing = Origins.child(key, error.getProperty());
                if (!origins.isInvalid(missing)) {
                    origins.markInvalid(missing);
                    problems.add(origins.problem(missing, line, "found no such key, expected one"));
                }
            } else if (!isUnknownKey(error) && !origins.isInvalid(key)) {
                origins.markInvalid(key);
                problems.add(origins.problem(key, line, "found " + found(error) + ", expected " + expected(error)));
            }
        }
        return problems;
    }

    private boolean mend(List<Error> errors) {
        Set<String> mended = new HashSet<>();
        for (Error error : errors) {
            NodePath path = error.getInstanceLocation();
            if (path.getNameCount() > 0 && !mended.contains(key(path))) {
                mended(error, key(path)).ifPresent(value -> {
                    mended.add(key(path));
                    JsonNode parent = node(path.getParent());
                    Object step = path.getElement(path.getNameCount() - 1);
                    if (parent instanceof ArrayNode array) {
                        array.set((Integer) step, value);
                    } else {
                        ((ObjectNode) parent).set(step.toString(), value);
                    }
                });
            }
        }
        return !mended.isEmpty();
    }

    private Optional<JsonNode> mended(Error error, String key) {
        JsonNode value = node(error.getInstanceLocation());
        String text = origins.spelling(key, value.asText());
        if (value.isNull()) {
            return Optional.empty();
        }
        if (error.getKeyword().equals("enum") && value.isTextual()) {
            String word =
                    enclosingSchema(error).path("x-synonyms").path(folded(text)).asText(folded(text));
            return error.getSchemaNode()
                    .valueStream()
                    .filter(choice -> folded(choice.asText()).equals(word))
                    .findFirst();
        }
        String type = error.getKeyword().equals("type") ? error.getSchemaNode().asText() : "";
        if (type.equals("array")) {
            origins.move(key, Origins.item(key, 0));
            return Optional.of(JSON.arrayNode().add(value));
        }
        if (!value.isValueNode()) {
            return Optional.empty();
        }
        return switch (type) {
            case "string" -> Optional.of(JSON.textNode(text));
            // 1,5 is one and a half, but 1,500 might be fifteen hundred.
            case "number", "integer" ->
                Optional.of(YamlTree.number(text.matches(THOUSANDS) ? text : text.replace(',', '.')))
                        .filter(number -> number.isNumber() && !value.isNumber());
            case "boolean" ->
                Optional.of(folded(text))
                        .filter(Set.of("yes", "no", "true", "false")::contains)
                        .map(word -> JSON.booleanNode(word.equals("yes") || word.equals("true")));
            default -> Optional.empty();
        };
    }

    private static String folded(String word) {
        return word.strip().toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "-").replaceAll("[\u00B5\u03BC]", "u");
    }

    private static boolean isUnknownKey(Error error) {
        return error.getKeyword().equals("additionalProperties");
    }

    private Problem unknownKey(Error error) {
        String parent = key(error.getInstanceLocation());
        String key = Origins.child(parent, error.getProperty());
        origins.markInvalid(key);
        List<String> valid = new ArrayList<>();
        enclosingSchema(error).path("properties").fieldNames().forEachRemaining(valid::add);
        List<String> alike = valid.stream()
                .filter(name -> isMisspelling(error.getProperty(), name))
                .toList();
        List<String> lacking = enclosingSchema(error)
                .path("required")
                .valueStream()
                .map(JsonNode::asText)
                .filter(name -> !node(error.getInstanceLocation()).has(name))
                .toList();
        Optional<String> nearest =
                Words.nearest(error.getProperty(), !alike.isEmpty() ? alike : !lacking.isEmpty() ? lacking : valid);
        nearest.filter(name -> !node(error.getInstanceLocation()).has(name)
                        && (alike.contains(name) || lacking.contains(name)))
                .ifPresent(name -> origins.markInvalid(Origins.child(parent, name)));
        String advice = error.getProperty().matches("\\d+")
                ? "write decimals with a point inside { } and [ ]"
                : "the nearest valid key is \"" + nearest.orElse("") + "\"";
        return origins.problem(key, 1, "unknown key; " + advice);
    }

    /** An optional key must be this like the unknown one to be taken as meant, and so as written. */
    private static boolean isMisspelling(String written, String valid) {
        String word = written.toLowerCase(Locale.ROOT);
        return (word.length() > 2 && valid.length() > 2 && (valid.contains(word) || word.contains(valid)))
                || LevenshteinDistance.getDefaultInstance().apply(word, valid) <= Math.max(1, (word.length() + 1) / 3);
    }

    private static JsonNode enclosingSchema(Error error) {
        SchemaLocation location = error.getSchemaLocation();
        JsonNode node = Schemas.REGISTRY
                .getSchema(new SchemaLocation(location.getAbsoluteIri()))
                .getSchemaNode();
        for (int i = 0; i < location.getFragment().getNameCount() - 1; i++) {
            String step = location.getFragment().getName(i);
            node = node.isArray() ? node.path(Integer.parseInt(step)) : node.path(step);
        }
        return node;
    }

    private String found(Error error) {
        JsonNode value = node(error.getInstanceLocation());
        if (value.isNull()) {
            return "no value";
        }
        String text = value.toString();
        return text.length() > 60 ? text.substring(0, 60) + "…" : text;
    }

    private String expected(Error error) {
        JsonNode limit = error.getSchemaNode();
        return switch (error.getKeyword()) {
            case "type" -> {
                List<String> types = (limit.isArray() ? limit : JSON.arrayNode().add(limit))
                        .valueStream()
                        .map(type -> TYPE_NAMES.getOrDefault(type.asText(), type.asText()))
                        .toList();
                String text = node(error.getInstanceLocation()).asText();
                if (text.matches(ANY_NUMBER)
                        && String.join("", types).contains("number")
                        && !YamlTree.number(text).isNumber()) {
                    yield "a number within range: of at most 40 digits, and with an exponent from -99 to 99";
                }
                boolean ambiguous = text.matches(THOUSANDS);
                yield String.join(" or ", types) + (ambiguous ? " with a decimal point and no comma" : "");
            }
            case "enum" -> {
                List<String> choices = limit.valueStream().map(JsonNode::asText).toList();
                String word = node(error.getInstanceLocation()).asText();
                yield "one of " + String.join(", ", choices) + "; the nearest is \""
                        + Words.nearest(word, choices).orElse("") + "\"";
            }
            case "minimum" -> "at least " + limit;
            case "maximum" -> "at most " + limit;
            case "exclusiveMinimum" -> "more than " + limit;
            case "exclusiveMaximum" -> "less than " + limit;
            case "minItems", "minProperties" -> "at least " + Words.count(limit.asLong(), "item");
            case "maxItems" -> "at most " + Words.count(limit.asLong(), "item");
            case "minLength" -> "some text";
            case "maxLength" -> "at most " + Words.count(limit.asLong(), "character");
            case "uniqueItems" -> "each item once";
            default -> enclosingSchema(error).path("description").asText(error.getMessage());
        };
    }

    private JsonNode node(NodePath path) {
        JsonNode node = tree;
        for (int i = 0; i < path.getNameCount(); i++) {
            node = path.getElement(i) instanceof Integer index ? node.path(index) : node.path(path.getName(i));
        }
        return node;
    }

    private static String key(NodePath path) {
        String key = "";
        for (int i = 0; i < path.getNameCount(); i++) {
            key = path.getElement(i) instanceof Integer index
                    ? Origins.item(key, index)
                    : Origins.child(key, path.getName(i));
        }
        return key;
    }
}
