package org.oatmill.jobs.survey.draft;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.oatmill.jobs.survey.draft.Questions.Question;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.DateOrder;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/** A site.yaml as it is being drafted, with what the kinds need to write their rules. */
@Internal
public final class DraftText {
    private static final int COMMENT_COLUMN = 30;
    private static final int LISTED_GROUPS = 8;

    private final Questions questions;
    private final DateOrder order;
    private final Map<Use, List<SeenFile>> files;
    private final Phrases phrases;
    private final DirectSweeps directs;
    private final Certificates certificates;
    private final Set<SeenFile> used = new HashSet<>();
    private final Set<String> ruleNames = new HashSet<>();
    private final Set<String> assumptions = new LinkedHashSet<>();
    private final Map<Part, Set<String>> parts = new EnumMap<>(Part.class);
    private final List<String> rules = new ArrayList<>();

    /** The parts of the file before its rules. */
    public enum Part {
        TOP,
        VALIDATION,
        EQUIPMENT
    }

    public DraftText(List<SeenFile> seen, Questions questions) {
        this.questions = questions;
        Optional<Questions.Answer> dates = DateOrders.of(seen, questions);
        dates.ifPresent(answer -> add(Part.TOP, "date_order: " + answer.value(), answer.comment()));
        order = dates.map(answer -> DateOrder.valueOf(answer.value().toUpperCase(Locale.ROOT)))
                .orElse(DateOrder.UNKNOWN);
        files = Use.sort(seen, order);
        phrases = new Phrases(files(Use.SITE));
        directs = new DirectSweeps(files, order);
        certificates = new Certificates(files, order, questions);
    }

    public Questions questions() {
        return questions;
    }

    public DirectSweeps directs() {
        return directs;
    }

    public Certificates certificates() {
        return certificates;
    }

    public List<SeenFile> files(Use use) {
        return files.getOrDefault(use, List.of());
    }

    /** Patterns for some files of one use, the lowest band first. */
    public List<FileGroup> groups(Use use, List<SeenFile> some) {
        Function<SeenFile, List<Token>> pieces =
                switch (use) {
                    case PRODUCT -> Phrases::ofTest;
                    case AMBIENT, UNKNOWN -> SeenFile::tokens;
                    default -> phrases::ofCampaign;
                };
        return Naming.groups(use, some, pieces).stream()
                .sorted(Comparator.comparingDouble(group -> group.band().startHz()))
                .toList();
    }

    /** Begins a rule with its files, and with what these leave unsaid. */
    public void startRule(String kind, FileGroup group, String pattern) {
        List<String> words = Token.of(pattern.replaceAll("\\{\\w+}|\\.\\w+$", " ")).stream()
                .filter(token -> token.type() == Token.Type.WORD && token.text().length() > 2)
                .map(Token::folded)
                .toList();
        String word = words.stream()
                .filter(one -> Vocabulary.ANTENNA_TYPES.stream()
                        .anyMatch(type -> type.matcher(one).matches()))
                .findFirst()
                .orElse(words.isEmpty() ? kind : words.get(words.size() - 1));
        String name = word;
        for (int number = 2; !ruleNames.add(name); number++) {
            name = word + "-" + number;
        }
        rules.add("  - name: " + scalar(name));
        key("kind", kind, "");
        pattern("files", group, pattern, Words.count(group.files().size(), "file"));
        group.doubts().forEach(this::assume);
        group.stated().forEach((key, value) -> key(key, value, "as in the names"));
        SeenFile sample = group.sample();
        if (sample.sweep().unit().equals(Sweep.UNSTATED)) {
            key("unit", questions.ask(Question.UNIT, sample.peak() > 0 ? "dBuV" : "dBm"));
        }
        if (!sample.sweep().frequencyUnitStated()) {
            key(
                    "frequency_unit",
                    sample.likelyFrequencyUnit(),
                    "CHECK: by the size of the numbers; the files name none");
        }
    }

    /** A key of the current rule that holds a pattern. */
    public void pattern(String key, FileGroup group, String pattern, String comment) {
        used.addAll(group.files());
        key(key, quoted(pattern), comment);
    }

    public void key(String key, Questions.Answer answer) {
        key(key, answer.value(), answer.comment());
    }

    /** A key of the current rule. Its value is YAML. */
    public void key(String key, String value, String comment) {
        rules.add(commented("    " + key + ": " + value, comment));
    }

    /** A line of the current rule that the user may have to fill in. */
    public void hint(String line, String comment) {
        rules.add(commented("    # " + line, comment));
    }

    /** The antenna of a rule that receives a field, and a hint at the rest of its path. */
    public void receivingPath(FileGroup group) {
        if (!certificates.ids(Use.ANTENNA).isEmpty()) {
            Certificates.Choice antenna = certificates.antennas(group, 1);
            key("antenna", scalar(antenna.ids().get(0)), antenna.comment());
        }
        List<String> path = Stream.of(Use.CABLE, Use.AMPLIFIER)
                .flatMap(use -> certificates.ids(use).stream())
                .map(DraftText::scalar)
                .toList();
        hint("path: " + (path.isEmpty() ? List.of("cable") : path), "CHECK: equipment between antenna and receiver");
    }

    /** A line outside the rules. It is written once. */
    public void add(Part part, String line, String comment) {
        parts.computeIfAbsent(part, key -> new LinkedHashSet<>())
                .add(commented((part == Part.TOP ? "" : "  ") + line, comment));
    }

    /** Something that the files do not show and that is usual. The head of the draft lists it. */
    public void assume(String what) {
        if (!what.isEmpty()) {
            assumptions.add(what);
        }
    }

    public Optional<LocalDate> day(SeenFile file) {
        return file.day(order);
    }

    /** The whole file, after some first lines. */
    public String text(List<String> head) {
        String firstDay = used.stream()
                .flatMap(file -> day(file).stream())
                .map(LocalDate::toString)
                .min(Comparator.naturalOrder())
                .orElse(questions.flag(Question.DATE).orElse("2000-01-01"));
        List<String> equipment = new ArrayList<>(certificates.entries(firstDay, used, this::assume));
        equipment.addAll(parts.getOrDefault(Part.EQUIPMENT, Set.of()));
        List<String> lines = new ArrayList<>(head);
        lines.addAll(parts.getOrDefault(Part.TOP, Set.of()));
        section(
                lines,
                "# Assumed, since the files do not say:",
                assumptions.stream().map(what -> "#   " + plain(what)).toList());
        section(
                lines,
                commented("validation:", "what every campaign must cover"),
                parts.getOrDefault(Part.VALIDATION, Set.of()));
        section(lines, "equipment:", equipment);
        section(lines, "measurements:", rules);
        List<FileGroup> rest = groups(
                Use.UNKNOWN,
                Stream.of(Use.UNKNOWN, Use.COMPANION, Use.LINE, Use.PRODUCT)
                        .flatMap(use -> files(use).stream())
                        .filter(file -> !used.contains(file))
                        .toList());
        section(
                lines,
                "# No rule takes "
                        + Words.count(
                                rest.stream()
                                        .mapToLong(group -> group.files().size())
                                        .sum(),
                                "file") + " whose purpose is not clear, such as:",
                rest.stream()
                        .limit(LISTED_GROUPS)
                        .map(group -> "#   " + quoted(group.pattern()))
                        .toList());
        return String.join("\n", lines) + "\n";
    }

    private static void section(List<String> lines, String heading, Collection<String> content) {
        if (!content.isEmpty()) {
            lines.add(heading);
            lines.addAll(content);
        }
    }

    /** A text as YAML, in quotes unless it is plainly a word. */
    public static String scalar(String text) {
        return text.matches("(?i)(?!(true|false|null|yes|no|on|off|y|n)$)\\p{L}([\\p{L}\\d_ -]*[\\p{L}\\d])?")
                ? text
                : quoted(text);
    }

    public static String quoted(String text) {
        return '"' + plain(new String(JsonStringEncoder.getInstance().quoteAsString(text))) + '"';
    }

    private static String plain(String text) {
        return text.replaceAll("[\\p{Cc}\\u2028\\u2029]", "*");
    }

    private static String commented(String text, String comment) {
        return comment.isEmpty()
                ? text
                : text + " ".repeat(Math.max(2, COMMENT_COLUMN - text.length())) + "# " + plain(comment);
    }
}
