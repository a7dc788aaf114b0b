package org.oatmill.yaml;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.reader.ReaderException;

/**
 * Parses YAML into a JSON tree and notes each value's line. Scalars are typed here rather than by YAML 1.1, under
 * which 010 is eight, 1:30 is ninety and "no" is false.
 */
final class YamlTree {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?0*\\d{1,2})?");
    private static final int MOST_VALUES = 200_000;
    private static final int DEEPEST = 40;
    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

    private final Origins origins;
    private final List<Problem> problems;
    private int values;

    YamlTree(Origins origins, List<Problem> problems) {
        this.origins = origins;
        this.problems = problems;
    }

    JsonNode parse(String text) {
        LoaderOptions options = new LoaderOptions();
        options.setMaxAliasesForCollections(MOST_VALUES);
        try {
            Node root = new Yaml(options).compose(new StringReader(text));
            if (root != null) {
                return convert(root, "", 0);
            }
            report(1, "", "found an empty file, expected settings");
        } catch (MarkedYAMLException e) {
            Mark mark = e.getProblemMark();
            String line = text.lines().skip(mark.getLine()).findFirst().orElse("");
            String context = e.getContextMark() == null || e.getContextMark().getLine() == mark.getLine()
                    ? ""
                    : " (" + e.getContext() + " that starts in line "
                            + (e.getContextMark().getLine() + 1) + ")";
            report(mark.getLine() + 1, "", "not valid YAML: " + e.getProblem() + context + hint(line));
        } catch (ReaderException e) {
            String before = text.substring(0, Math.max(0, text.indexOf(e.getCodePoint())));
            report(
                    1 + (int) before.chars().filter(c -> c == '\n').count(),
                    "",
                    String.format(Locale.ROOT, "found the control character U+%04X, expected text", e.getCodePoint()));
        } catch (NumberFormatException e) {
            report(1, "", "not valid YAML: a \\U in double quotes is no character; write paths with /");
        } catch (YAMLException e) {
            report(1, "", "not valid YAML: " + e.getMessage());
        }
        return MissingNode.getInstance();
    }

    private static String hint(String line) {
        if (line.contains("\t")) {
            return "; indent with spaces, not tabs";
        }
        if (line.contains("\\")) {
            return "; write paths with /";
        }
        return line.matches(".*:\\s+[{*].*") ? "; a pattern that starts with { or * needs quotes" : "";
    }

    private JsonNode convert(Node node, String key, int depth) {
        if (++values > MOST_VALUES || depth > DEEPEST) {
            throw new YAMLException("aliases that refer to themselves or expand to over " + MOST_VALUES + " values");
        }
        origins.noteLine(key, line(node));
        if (node instanceof MappingNode mapping) {
            ObjectNode object = JSON.objectNode();
            fill(object, mapping, key, depth, false);
            return object;
        }
        if (node instanceof SequenceNode sequence) {
            checkCommas(sequence, key);
            ArrayNode array = JSON.arrayNode();
            sequence.getValue().forEach(item -> array.add(convert(item, Origins.item(key, array.size()), depth + 1)));
            return array;
        }
        return scalar((ScalarNode) node, key);
    }

    /** YAML reads [1,5, 2,5] as four numbers. Commas that are spaced in two ways give such a list away. */
    private void checkCommas(SequenceNode sequence, String key) {
        List<Node> items = sequence.getValue();
        String joined = "";
        boolean spaced = false;
        for (int i = 1; i < items.size(); i++) {
            if (items.get(i - 1) instanceof ScalarNode left && items.get(i) instanceof ScalarNode right) {
                String pair = left.getValue() + "," + right.getValue();
                boolean tight =
                        right.getStartMark().getIndex() == left.getEndMark().getIndex() + 1;
                spaced |= !tight || pair.matches("[-+]?\\d+,0\\d+");
                if (tight && joined.isEmpty() && left.isPlain() && right.isPlain() && pair.matches("[-+]?\\d+,\\d+")) {
                    joined = pair;
                }
            }
        }
        if (spaced && !joined.isEmpty()) {
            origins.markInvalid(key);
            report(
                    line(sequence),
                    key,
                    "found " + joined + ", which may be one number or two; write decimals with a point, and a space"
                            + " after each comma between items");
        }
    }

    private void fill(ObjectNode object, MappingNode mapping, String key, int depth, boolean merged) {
        List<Node> merges = new ArrayList<>();
        for (NodeTuple entry : mapping.getValue()) {
            Node value = entry.getValueNode();
            if (!(entry.getKeyNode() instanceof ScalarNode name)) {
                report(line(entry.getKeyNode()), key, "found a list or mapping, expected the name of a key");
            } else if (name.getTag().equals(Tag.MERGE)) {
                merges.addAll(value instanceof SequenceNode several ? several.getValue() : List.of(value));
            } else if (!object.has(name.getValue())) {
                String child = Origins.child(key, name.getValue());
                origins.noteLine(child, line(name));
                checkDecoded(name, child);
                object.set(name.getValue(), convert(value, child, depth + 1));
            } else if (!merged) {
                String child = Origins.child(key, name.getValue());
                report(
                        line(name),
                        child,
                        "found this key again after line " + origins.line(child, 1) + ", expected it once");
            }
        }
        for (Node merge : merges) {
            if (merge instanceof MappingNode base && depth < DEEPEST && ++values < MOST_VALUES) {
                fill(object, base, key, depth + 1, true);
            } else {
                report(line(merge), key, "found something else after <<, expected an alias of another mapping");
            }
        }
    }

    private JsonNode scalar(ScalarNode node, String key) {
        String text = node.getValue();
        origins.noteSpelling(key, text);
        checkDecoded(node, key);
        String word = text.toLowerCase(Locale.ROOT);
        if (!node.isPlain()) {
            return JSON.textNode(text);
        }
        if (Set.of("", "~", "null").contains(word)) {
            return JSON.nullNode();
        }
        if (word.equals("true") || word.equals("false")) {
            return JSON.booleanNode(word.equals("true"));
        }
        return number(text);
    }

    /** The number that the text spells, or else the text. */
    static JsonNode number(String text) {
        // Word processors and PDF files have a minus sign or a dash in place of the hyphen.
        String plain = text.replace('\u2212', '-').replace('\u2013', '-');
        if (plain.length() > 40 || !NUMBER.matcher(plain).matches()) {
            return JSON.textNode(text);
        }
        double value = Double.parseDouble(plain);
        return value == (long) value ? JSON.numberNode((long) value) : JSON.numberNode(value);
    }

    private void checkDecoded(ScalarNode node, String key) {
        if (node.getValue().contains("\uFFFD")) {
            report(line(node), key, YamlText.undecodable());
        }
    }

    private static int line(Node node) {
        return node.getStartMark().getLine() + 1;
    }

    private void report(int line, String key, String message) {
        problems.add(new Problem(origins.file(), line, key, message));
    }
}
