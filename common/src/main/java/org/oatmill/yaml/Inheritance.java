package org.oatmill.yaml;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.Predicate;
import org.oatmill.text.Internal;

/**
 * Completes a file that is being loaded with values from another, before its schema is checked. Each value keeps the
 * file and line where it stands.
 */
@Internal
public final class Inheritance {
    private final Setting root;

    Inheritance(Setting root) {
        this.root = root;
    }

    /** What the file holds so far. It is not yet checked, so a value can be of any type. */
    public Setting root() {
        return root;
    }

    /** Gives one of the file's mappings a shared value, unless it has that key itself. */
    public void fill(Setting mapping, String name, Setting shared) {
        if (mapping.node() instanceof ObjectNode own && !own.has(name) && shared.isPresent()) {
            own.set(name, shared.node().deepCopy());
            root.origins().inherit(Origins.child(mapping.key(), name), shared.origins(), shared.key());
        }
    }

    /** The same for the wanted keys of a shared mapping, which are merged with the file's own at every depth. */
    public void merge(Setting mapping, String name, Setting shared, Predicate<String> wanted) {
        if (!(shared.node().isObject() && mapping.node() instanceof ObjectNode own)) {
            fill(mapping, name, shared);
            return;
        }
        shared.entries().forEach((key, value) -> {
            if (wanted.test(key)) {
                own.putIfAbsent(name, own.objectNode());
                merge(mapping.get(name), key, value, any -> true);
            }
        });
    }

    /** Takes a key out of one of the file's mappings. */
    public void remove(Setting mapping, String name) {
        if (mapping.node() instanceof ObjectNode own) {
            own.remove(name);
        }
    }
}
