package org.oatmill.yaml;

import java.io.Serializable;
import java.util.HashMap;
import java.util.HashSet;

/** Where each value of one file was written and how it was spelt, by key path. Filled while the file is loaded. */
final class Origins implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String file;
    private final HashMap<String, Integer> lines = new HashMap<>();
    private final HashMap<String, String> spellings = new HashMap<>();
    private final HashSet<String> invalid = new HashSet<>();
    private final HashSet<String> flawed = new HashSet<>();

    /** The values that were taken from another file, by their key here. */
    private final HashMap<String, Source> inherited = new HashMap<>();

    private record Source(String file, String key) implements Serializable {}

    Origins(String file) {
        this.file = file;
    }

    static String child(String parent, String name) {
        return parent.isEmpty() ? name : parent + "." + name;
    }

    static String item(String parent, int index) {
        return parent + "[" + index + "]";
    }

    String file() {
        return file;
    }

    /** The file in which the value at a key stands. */
    String file(String key) {
        return source(key).file();
    }

    /** A mistake at a key, named as in the file where its value stands. */
    Problem problem(String key, int fallbackLine, String message) {
        Source source = source(key);
        return new Problem(source.file(), line(key, fallbackLine), source.key(), message);
    }

    private Source source(String key) {
        return inherited.entrySet().stream()
                .filter(entry -> isWithin(key, entry.getKey()))
                .findFirst()
                .map(entry -> new Source(
                        entry.getValue().file(),
                        entry.getValue().key() + key.substring(entry.getKey().length())))
                .orElseGet(() -> new Source(file, key));
    }

    private static boolean isWithin(String key, String outer) {
        return key.equals(outer) || key.startsWith(outer + ".") || key.startsWith(outer + "[");
    }

    /** Records that the value at a key, with all that is in it, is the one at a key of another file. */
    void inherit(String key, Origins other, String otherKey) {
        inherited.put(key, new Source(other.file, otherKey));
        other.lines.forEach((inner, line) -> {
            if (isWithin(inner, otherKey)) {
                lines.put(key + inner.substring(otherKey.length()), line);
            }
        });
    }

    void noteLine(String key, int line) {
        lines.putIfAbsent(key, line);
    }

    int line(String key, int fallback) {
        return lines.getOrDefault(key, fallback);
    }

    void noteSpelling(String key, String text) {
        spellings.put(key, text);
    }

    String spelling(String key, String fallback) {
        return spellings.getOrDefault(key, fallback);
    }

    /** Records that a value, with all that is in it, now stands at another key. */
    void move(String from, String to) {
        new HashMap<>(lines).forEach((key, line) -> {
            if (isWithin(key, from)) {
                String moved = to + key.substring(from.length());
                lines.put(moved, line);
                if (inherited.containsKey(key)) {
                    inherited.put(moved, inherited.remove(key));
                }
                if (spellings.containsKey(key)) {
                    spellings.put(moved, spellings.get(key));
                }
            }
        });
    }

    void markInvalid(String key) {
        invalid.add(key);
    }

    /** Records a mistake at a key, which is also one in everything that encloses it. */
    void markFlawed(String key) {
        flawed.add("");
        flawed.add(key);
        for (int i = 0; i < key.length(); i++) {
            if (key.charAt(i) == '.' || key.charAt(i) == '[') {
                flawed.add(key.substring(0, i));
            }
        }
    }

    boolean isFlawed(String key) {
        return flawed.contains(key);
    }

    boolean isInvalid(String key) {
        return invalid.contains(key);
    }
}
