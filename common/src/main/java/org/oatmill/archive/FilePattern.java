package org.oatmill.archive;

import java.io.Serializable;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.oatmill.text.DateOrder;
import org.oatmill.text.InputException;

/**
 * A pattern of paths: {@code *} and {@code {captures}} stay within one segment, {@code **} crosses segments, and all
 * else is literal, in any letter case.
 *
 * <p>Every way to divide a path among the captures is tried, so a name that can be read in two ways is found out
 * rather than read in the first.
 */
final class FilePattern implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final Pattern TOKEN = Pattern.compile("(?<=^|/)\\*\\*/|\\*\\*|\\*|\\{(\\w+)}|[^*{}]+");

    private final String text;
    private final ArrayList<Token> tokens = new ArrayList<>();

    private enum Kind {
        LITERAL,
        CAPTURE,
        STAR,
        ANY_PATH,
        ANY_FOLDERS
    }

    /** The key is the setting that a capture gives. */
    private record Token(Kind kind, String text, String key) implements Serializable {
        Token(Kind kind, String text) {
            this(kind, text, LengthCapture.key(text));
        }
    }

    /**
     * What a path says.
     *
     * @param problem set when the path has the pattern's shape but cannot be read with certainty
     */
    record Captures(Map<String, String> values, @Nullable String problem) {}

    FilePattern(String written) {
        text = written.replace('\\', '/').replaceFirst("^(\\./)+", "");
        if (text.startsWith("/") || text.matches("(.*/)?\\.\\.(/.*)?|\\p{Alpha}:/.*")) {
            throw new InputException("found \"" + written + "\", expected a pattern below the site's folder");
        }
        if (text.matches("[“”„‘’].*")) {
            throw new InputException("found typographic quotation marks, expected plain ones (\")");
        }
        Matcher token = TOKEN.matcher(text).useTransparentBounds(true).useAnchoringBounds(false);
        for (int at = 0; at < text.length(); at = token.end()) {
            if (!token.region(at, text.length()).lookingAt()) {
                throw new InputException(
                        "found \"" + text.substring(at) + "\", expected a capture such as {polarization}");
            }
            tokens.add(
                    switch (token.group()) {
                        case "**/" -> new Token(Kind.ANY_FOLDERS, "");
                        case "**" -> new Token(Kind.ANY_PATH, "");
                        case "*" -> new Token(Kind.STAR, "");
                        default ->
                            token.group(1) == null
                                    ? new Token(Kind.LITERAL, token.group())
                                    : new Token(Kind.CAPTURE, token.group(1));
                    });
        }
    }

    Set<String> captureNames() {
        Set<String> names = new LinkedHashSet<>();
        tokens.stream().filter(token -> token.kind() == Kind.CAPTURE).forEach(token -> names.add(token.key()));
        return names;
    }

    boolean hasWildcard() {
        return tokens.stream().anyMatch(token -> token.kind() != Kind.CAPTURE && token.kind() != Kind.LITERAL);
    }

    /** Whether a path in this folder, which ends in a slash, could match. */
    boolean looksBelow(String folder, DateOrder order) {
        for (int end = text.indexOf('/'); end >= 0; end = text.indexOf('/', end + 1)) {
            if (new FilePattern(text.substring(0, end + 1)).match(folder, order).isPresent()) {
                return true;
            }
        }
        int anyPath = text.indexOf("**");
        return anyPath >= 0
                && new FilePattern(text.substring(0, anyPath + 2))
                        .match(folder, order)
                        .isPresent();
    }

    /** What the path says; empty if it is not of this pattern. */
    Optional<Captures> match(String path, DateOrder order) {
        String composed = Normalizer.normalize(path, Normalizer.Form.NFC);
        Set<Captures> readings = new Search(composed, order, false).from(0, 0);
        if (readings.size() > 1) {
            List<Captures> two = List.copyOf(readings);
            Map<String, String> agreed = new TreeMap<>(two.get(0).values());
            two.forEach(other -> agreed.entrySet().retainAll(other.values().entrySet()));
            return Optional.of(new Captures(
                    agreed,
                    "the name can be read as " + two.get(0).values() + " or as "
                            + two.get(1).values() + ", expected one reading; make the pattern more specific"));
        }
        return readings.isEmpty()
                ? new Search(composed, order, true).from(0, 0).stream().findFirst()
                : readings.stream().findFirst();
    }

    @Override
    public String toString() {
        return text;
    }

    /** The readings of one path. A lenient search lets one capture be unreadable. */
    private final class Search {
        private static final int ENOUGH_READINGS = 8;

        private final String path;
        private final DateOrder order;
        private final boolean lenient;
        private final Map<Integer, Set<Captures>> known = new HashMap<>();

        Search(String path, DateOrder order, boolean lenient) {
            this.path = path;
            this.order = order;
            this.lenient = lenient;
        }

        Set<Captures> from(int index, int start) {
            if (index == tokens.size()) {
                return start == path.length() ? Set.of(new Captures(Map.of(), null)) : Set.of();
            }
            Token token = tokens.get(index);
            if (token.kind() == Kind.LITERAL) {
                int length = token.text().length();
                return path.regionMatches(true, start, token.text(), 0, length)
                        ? from(index + 1, start + length)
                        : Set.of();
            }
            int place = index * (path.length() + 1) + start;
            Set<Captures> readings = known.get(place);
            if (readings == null) {
                readings = spans(index, start);
                known.put(place, readings);
            }
            return readings;
        }

        private Set<Captures> spans(int index, int start) {
            Token token = tokens.get(index);
            boolean oneSegment = token.kind() == Kind.CAPTURE || token.kind() == Kind.STAR;
            int slash = oneSegment ? path.indexOf('/', start) : -1;
            Set<Captures> readings = new LinkedHashSet<>();
            for (int end = start; end <= (slash < 0 ? path.length() : slash); end++) {
                if (token.kind() == Kind.ANY_FOLDERS && end > start && path.charAt(end - 1) != '/') {
                    continue;
                }
                Set<Captures> rests = readings.size() < ENOUGH_READINGS ? from(index + 1, end) : Set.of();
                if (token.kind() != Kind.CAPTURE) {
                    readings.addAll(rests);
                } else if (!rests.isEmpty() && end > start && !cuts(index - 1, start) && !cuts(index + 1, end)) {
                    String found = path.substring(start, end);
                    rests.forEach(rest -> with(rest, token, found).ifPresent(readings::add));
                }
            }
            return readings;
        }

        /** Whether a wildcard beside a capture would take part of the capture's number or word. */
        private boolean cuts(int neighbour, int at) {
            if (neighbour < 0 || neighbour == tokens.size() || at == 0 || at == path.length()) {
                return false;
            }
            Kind kind = tokens.get(neighbour).kind();
            String around =
                    path.substring(Math.max(0, at - 2), at) + "/" + path.substring(at, Math.min(path.length(), at + 2));
            return (kind == Kind.STAR || kind == Kind.ANY_PATH)
                    && around.matches(".*(\\d/\\d|\\p{L}/\\p{L}|\\d[.,]/\\d|\\d/[.,]\\d).*");
        }

        private Optional<Captures> with(Captures rest, Token capture, String found) {
            String name = capture.key();
            CaptureType type = CaptureType.of(name);
            Optional<String> value = type.read(found, order)
                    .map(read -> name.equals(capture.text()) ? read : LengthCapture.convert(capture.text(), read));
            String other = rest.values().get(name);
            if (value.isPresent() && (other == null || other.equalsIgnoreCase(value.get()))) {
                Map<String, String> values = new TreeMap<>(rest.values());
                values.put(name, value.get());
                return Optional.of(new Captures(values, rest.problem()));
            }
            // A folder such as "old" in the place of a date is no attempt at a date.
            boolean attempt = type != CaptureType.DATE || found.chars().anyMatch(Character::isDigit);
            if (!lenient || rest.problem() != null || !attempt) {
                return Optional.empty();
            }
            String complaint = value.isPresent()
                    ? "found both \"" + found + "\" and \"" + other + "\", expected one value"
                    : type.complaint(found);
            return Optional.of(new Captures(rest.values(), "{" + capture.text() + "}: " + complaint));
        }
    }
}
