package org.oatmill.jobs.diff.entry;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.oatmill.jobs.print.Terminal;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/** Words for an entry that has an old and a new side, and the lines that results of all kinds share. */
@Internal
public record DiffLines(PrintWriter out) {
    public static String counts(List<JsonNode> entries) {
        long verdicts = entries.stream()
                .filter(entry -> isInBoth(entry) && verdictDiffers(entry))
                .count();
        return with(entries, "changed").size() + " changed (" + verdicts + " in verdict), "
                + with(entries, "added").size() + " added, "
                + with(entries, "removed").size() + " removed";
    }

    public static List<JsonNode> with(List<JsonNode> entries, String change) {
        return entries.stream()
                .filter(entry -> text(entry, "change").equals(change))
                .toList();
    }

    public void printMethods(JsonNode entry) {
        List<String> was = texts(entry.at("/old/method"));
        List<String> is = texts(entry.at("/new/method"));
        was.stream().filter(method -> !is.contains(method)).forEach(method -> line(2, "Method was: " + method));
        is.stream().filter(method -> !was.contains(method)).forEach(method -> line(2, "Method now: " + method));
    }

    public void printRanges(JsonNode entry, String key) {
        List<String> was = ranges(entry.path("old").path(key));
        List<String> is = ranges(entry.path("new").path(key));
        printRanges("Was " + key + ": ", was, is);
        printRanges("Now " + key + ": ", is, was);
    }

    private void printRanges(String label, List<String> ranges, List<String> except) {
        List<String> own =
                ranges.stream().filter(range -> !except.contains(range)).toList();
        if (!own.isEmpty()) {
            line(2, label + String.join(", ", own));
        }
    }

    private static List<String> ranges(JsonNode list) {
        return list.valueStream()
                .map(range -> Words.mhz(
                        range.path("start_hz").asDouble(), range.path("stop_hz").asDouble()))
                .toList();
    }

    /** The first reason that is new, if there is one. */
    public void printReason(int depth, JsonNode entry) {
        if (verdictDiffers(entry)) {
            List<String> was = texts(entry.at("/old/reasons"));
            texts(entry.at("/new/reasons")).stream()
                    .min(Comparator.comparing(was::contains))
                    .ifPresent(reason -> line(depth, "Why: " + reason));
        }
    }

    public void printFiles(int depth, JsonNode causes, List<String> lists) {
        for (String list : lists) {
            List<JsonNode> files = causes.path(list).valueStream().toList();
            for (String change :
                    files.stream().map(file -> text(file, "change")).distinct().toList()) {
                List<String> paths = files.stream()
                        .filter(file -> text(file, "change").equals(change))
                        .map(file -> (file.has("old_path") ? text(file, "old_path") + " → " : "") + text(file, "path"))
                        .toList();
                line(depth, Words.capitalized((list + " " + change).replace('_', ' ')) + ": " + Words.list(paths));
            }
        }
    }

    public static String outcome(JsonNode entry) {
        if (!isInBoth(entry)) {
            JsonNode side = entry.path(entry.path("new").isNull() ? "old" : "new");
            return text(entry, "change") + "; " + verdict(side) + ", margin " + decibels(side, "margin_db", 2);
        }
        return transition(entry, DiffLines::verdict) + ", margin " + movement(entry, "margin_db")
                + (differs(entry, "expanded_db") ? ", U " + movement(entry, "expanded_db") : "");
    }

    /** That of a site or a campaign, or a band's status. */
    public static String verdict(JsonNode side) {
        return side.has("status")
                ? text(side, "status").replace('_', ' ')
                : text(side, "verdict") + (side.path("conditional").asBoolean() ? " (conditional)" : "");
    }

    public static boolean verdictDiffers(JsonNode entry) {
        return !verdict(entry.path("old")).equals(verdict(entry.path("new")));
    }

    /** A value that has moved must not look the same on both sides. */
    private static String movement(JsonNode entry, String key) {
        boolean close =
                differs(entry, key) && decibels(entry.path("old"), key, 2).equals(decibels(entry.path("new"), key, 2));
        return transition(entry, side -> decibels(side, key, close ? 6 : 2));
    }

    private static String decibels(JsonNode side, String key, int decimals) {
        JsonNode value = side.path(key);
        return value.isNumber()
                ? String.format(Locale.ROOT, "%." + decimals + "f dB", value.asDouble())
                        .replace('-', '−')
                : "none";
    }

    public static String transition(JsonNode entry, Function<JsonNode, String> value) {
        String was = value.apply(entry.path("old"));
        String is = value.apply(entry.path("new"));
        return was.equals(is) ? is : was + " → " + is;
    }

    public static boolean isInBoth(JsonNode entry) {
        return text(entry, "change").equals("changed");
    }

    public static boolean differs(JsonNode entry, String key) {
        return !entry.path("old").path(key).equals(entry.path("new").path(key));
    }

    public static String text(JsonNode json, String key) {
        return json.path(key).asText();
    }

    private static List<String> texts(JsonNode list) {
        return list.valueStream().map(JsonNode::asText).toList();
    }

    public void line(int depth, String text) {
        out.println("  ".repeat(depth) + Terminal.plain(text));
    }

    /** The files that changed along with one result. */
    public void printFiles(JsonNode entry) {
        printFiles(2, entry.path("changed_with"), List.of("sweeps", "certificates", "other_files"));
    }
}
