package org.oatmill.yaml;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.oatmill.text.Internal;

/**
 * A place in a YAML file, with or without a value.
 *
 * <p>A value that broke the schema reads as absent, so further checks can run on the rest of the file and all
 * mistakes are reported together.
 */
public final class Setting implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Origins origins;
    private final String key;
    private final int parentLine;

    @SuppressWarnings("serial") // every JsonNode that Jackson makes is serializable
    private final JsonNode value;

    private final boolean missing;

    Setting(Origins origins, String key, int parentLine, JsonNode value) {
        this.origins = origins;
        this.key = key;
        this.parentLine = parentLine;
        this.value = value;
        this.missing = value.isMissingNode();
    }

    /** The content of a file that is not there. */
    public static Setting absent(String file) {
        return new Setting(new Origins(file), "", 1, MissingNode.getInstance());
    }

    public Setting get(String name) {
        return new Setting(origins, Origins.child(key, name), line(), isPresent() ? value.path(name) : value.path(-1));
    }

    /** Whether there is a valid value here. */
    public boolean isPresent() {
        return !value.isMissingNode() && !origins.isInvalid(key);
    }

    /** Whether anything is written here, valid or not. */
    public boolean isWritten() {
        return !value.isMissingNode() || origins.isInvalid(key);
    }

    /** Whether loading found no mistake here or anywhere within, so that nothing written reads as absent. */
    public boolean isSound() {
        return !origins.isFlawed(key) && !origins.isInvalid(key);
    }

    /** The valid items of a list; none if there is no list. */
    public List<Setting> items() {
        List<Setting> items = new ArrayList<>();
        for (int i = 0; isPresent() && value.isArray() && i < value.size(); i++) {
            items.add(new Setting(origins, Origins.item(key, i), line(), value.get(i)));
        }
        return items.stream().filter(Setting::isPresent).toList();
    }

    /** The valid entries of a mapping, in the file's order; none if there is no mapping. */
    public Map<String, Setting> entries() {
        Map<String, Setting> entries = new LinkedHashMap<>();
        value.fieldNames().forEachRemaining(name -> entries.put(name, get(name)));
        entries.values().removeIf(entry -> !entry.isPresent());
        return entries;
    }

    public boolean isNumber() {
        return isPresent() && value.isNumber();
    }

    public String text() {
        return required().asText();
    }

    public String text(String fallback) {
        return isPresent() ? text() : fallback;
    }

    public List<String> texts() {
        return items().stream().map(Setting::text).toList();
    }

    public double number() {
        return required().doubleValue();
    }

    public double number(double fallback) {
        return isPresent() ? number() : fallback;
    }

    public double[] numbers() {
        return items().stream().mapToDouble(Setting::number).toArray();
    }

    public boolean flag(boolean fallback) {
        return isPresent() ? value.booleanValue() : fallback;
    }

    /** The constant that is named here, with "-" read as "_". */
    public <E extends Enum<E>> E choice(E fallback) {
        return isPresent()
                ? Enum.valueOf(
                        fallback.getDeclaringClass(),
                        text().toUpperCase(Locale.ROOT).replace('-', '_'))
                : fallback;
    }

    /** The file that this is in, as messages name it. */
    public String file() {
        return origins.file(key);
    }

    /** A mistake located here, or at the enclosing value if nothing is written here. */
    public Problem problem(String message) {
        return origins.problem(key, parentLine, message);
    }

    /** The value as JSON, which does not change with comments, quoting or layout. */
    @Override
    public String toString() {
        return value.toString();
    }

    /** A copy of this mapping in which a key has a text. */
    @Internal
    public Setting with(String name, String text) {
        return new Setting(
                origins, key, parentLine, required().<ObjectNode>deepCopy().put(name, text));
    }

    Origins origins() {
        return origins;
    }

    String key() {
        return key;
    }

    JsonNode node() {
        return value;
    }

    private int line() {
        return origins.line(key, parentLine);
    }

    private JsonNode required() {
        if (!isPresent()) {
            throw new IllegalStateException(problem("no value").toString());
        }
        return value;
    }

    /** Jackson serializes a missing node as null, which would read as a value of zero. */
    private Object readResolve() {
        return missing ? new Setting(origins, key, parentLine, MissingNode.getInstance()) : this;
    }
}
