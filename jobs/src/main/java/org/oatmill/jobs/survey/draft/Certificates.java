package org.oatmill.jobs.survey.draft;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.oatmill.jobs.survey.draft.Questions.Question;
import org.oatmill.sweep.Band;
import org.oatmill.sweep.Polarization;
import org.oatmill.text.DateOrder;
import org.oatmill.text.InputException;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/** The equipment that a folder has certificates of, and which antennas suit which readings. */
@Internal
public final class Certificates {
    private static final String PLACEHOLDER = "antenna";
    private static final double LEAST_SHARE_OF_BAND = 0.5;

    private final Map<String, List<SeenFile>> byId = new TreeMap<>();
    private final Map<String, Use> kinds = new HashMap<>();
    private final DateOrder order;
    private final Questions questions;
    private boolean placeholder;

    /** Antennas' ids, and the comment that says how they were chosen if that is not certain. */
    public record Choice(List<String> ids, String comment) {}

    Certificates(Map<Use, List<SeenFile>> files, DateOrder order, Questions questions) {
        this.order = order;
        this.questions = questions;
        for (Use use : List.of(Use.ANTENNA, Use.CABLE, Use.AMPLIFIER)) {
            for (SeenFile file : files.getOrDefault(use, List.of())) {
                boolean taken = id(file).isBlank()
                        || kinds.getOrDefault(id(file), use) != use
                        || byId.getOrDefault(id(file), List.of()).stream()
                                .anyMatch(other -> from(other).equals(from(file))
                                        && conditions(other).equals(conditions(file)));
                String id = taken ? file.path() : id(file);
                kinds.put(id, use);
                byId.computeIfAbsent(id, key -> new ArrayList<>()).add(file);
            }
        }
        questions.flag(Question.ANTENNAS).ifPresent(this::named);
    }

    private static List<Token> name(SeenFile file) {
        List<Token> tokens = file.tokens();
        return tokens.subList(tokens.lastIndexOf(new Token(Token.Type.BETWEEN, "/")) + 1, tokens.size());
    }

    /** The file's name without what tells one certificate of a piece of equipment from another. */
    private static String id(SeenFile file) {
        return name(file).stream()
                .filter(token -> token.type() != Token.Type.DATE
                        && token.type() != Token.Type.YEAR
                        && !isPolarization(file, token))
                .map(Token::text)
                .collect(Collectors.joining())
                .replaceAll("(?<=^|[-_ ])(3|10|30) ?m(?=$|[-_ ])", "")
                .replaceAll("([-_ ])[-_ ]+", "$1")
                .replaceAll("^[-_ .]+|[-_ .]+$", "");
    }

    /** Not the V of a model such as V200. */
    private static boolean isPolarization(SeenFile file, Token token) {
        return token.type() == Token.Type.POLARIZATION && !file.path().matches("(?s).*" + token.text() + "\\d.*");
    }

    private static String conditions(SeenFile file) {
        Matcher distance = Pattern.compile("(?<=^|[-_ ])(3|10|30) ?m(?=$|[-_ ])")
                .matcher(Token.joined(Token.Type.WORD, name(file)).text());
        return name(file).stream()
                        .filter(token -> isPolarization(file, token))
                        .findFirst()
                        .flatMap(token -> Polarization.parse(token.text()))
                        .map(only -> ", polarization: " + only)
                        .orElse("")
                + (distance.find() ? ", distance_m: " + distance.group(1) : "");
    }

    private Optional<String> from(SeenFile file) {
        return file.day(order)
                .map(LocalDate::toString)
                .or(() -> file.first(Token.Type.YEAR).map(year -> (year.text() + "-01-01").substring(0, 10)));
    }

    /** The ids of one kind of equipment. */
    public List<String> ids(Use use) {
        return byId.keySet().stream().filter(id -> kinds.get(id) == use).toList();
    }

    private SeenFile latest(String id) {
        List<SeenFile> files = byId.getOrDefault(id, List.of());
        return files.get(files.size() - 1);
    }

    /** The band of an antenna's certificate. */
    public Band band(String id) {
        return byId.containsKey(id) ? latest(id).band() : Band.ALL;
    }

    /** The antennas of some readings: those that cover their band, and of these the ones that are named alike. */
    public Choice antennas(FileGroup group, int wanted) {
        Band band = group.band();
        List<String> covering = ids(Use.ANTENNA).stream()
                .filter(id -> latest(id).covers(band) >= LEAST_SHARE_OF_BAND)
                .toList();
        if (covering.isEmpty()) {
            placeholder = true;
            return new Choice(Collections.nCopies(wanted, PLACEHOLDER), "CHECK: no certificate here covers " + band);
        }
        List<String> given = questions.flag(Question.ANTENNAS).map(this::named).orElse(List.of()).stream()
                .filter(covering::contains)
                .toList();
        Comparator<String> merit = Comparator.<String>comparingLong(
                        id -> latest(id).likeness(group.sample()))
                .thenComparingLong(id -> Math.round(10 * latest(id).covers(band)))
                .thenComparingLong(id -> wanted == 1
                        ? 0
                        : Math.round(4 * group.sample().covers(latest(id).band())));
        List<String> ranked = (given.isEmpty() ? covering : given)
                .stream().sorted(merit.reversed()).toList();
        String last = ranked.get(Math.min(wanted, ranked.size()) - 1);
        List<String> best = ranked.stream()
                .filter(id -> merit.compare(id, last) >= 0)
                .sorted(Comparator.comparing(id -> latest(id).isCalled(Vocabulary.words("rx|empfang\\p{L}*"))))
                .toList();
        if (best.size() == wanted || (!given.isEmpty() && best.size() < wanted)) {
            return new Choice(filled(best, wanted), given.isEmpty() ? remark(best, covering, group.sample()) : "");
        }
        String doubt =
                "CHECK: a guess; for " + band + " there " + (best.size() == 1 ? "is only " : "are ") + Words.list(best);
        Questions.Answer answer = questions.ask(
                Question.ANTENNAS, " for " + band + ": " + wanted + " of " + String.join(", ", covering), "");
        List<String> typed =
                questions.flag(Question.ANTENNAS).isEmpty() && answer.comment().isEmpty()
                        ? named(answer.value())
                        : List.of();
        return typed.isEmpty() ? new Choice(filled(best, wanted), doubt) : new Choice(filled(typed, wanted), "");
    }

    private String remark(List<String> chosen, List<String> covering, SeenFile reading) {
        long types = Vocabulary.ANTENNA_TYPES.stream()
                .filter(type -> reading.says(type)
                        || chosen.stream().anyMatch(id -> latest(id).says(type)))
                .count();
        if (types > 1) {
            return "CHECK: fits the band, but the names speak of different types of antenna";
        }
        return covering.size() > chosen.size() ? "the best fit by name and band among " + covering.size() : "";
    }

    private static List<String> filled(List<String> ids, int wanted) {
        return IntStream.range(0, wanted)
                .mapToObj(i -> ids.get(Math.min(i, ids.size() - 1)))
                .toList();
    }

    /** Each name is an id, or a part that only one id has, such as a serial number. */
    private List<String> named(String answer) {
        List<String> all = ids(Use.ANTENNA);
        return Arrays.stream(answer.split(",", -1))
                .map(String::strip)
                .map(name -> {
                    List<String> found = all.contains(name)
                            ? List.of(name)
                            : all.stream()
                                    .filter(id -> id.toLowerCase(Locale.ROOT).contains(name.toLowerCase(Locale.ROOT)))
                                    .toList();
                    if (found.size() != 1) {
                        throw new InputException(
                                Question.ANTENNAS.flag() + ": found \"" + name + "\", expected one of " + all);
                    }
                    return found.get(0);
                })
                .toList();
    }

    /** The entries under {@code equipment}. A certificate without a date holds from the given day. */
    List<String> entries(String firstDay, Set<SeenFile> otherwiseUsed, Consumer<String> assume) {
        List<String> lines = new ArrayList<>();
        byId.forEach((id, files) -> {
            if (!otherwiseUsed.containsAll(files)) {
                List<String> entries = files.stream()
                        .map(file -> entry(id, file, firstDay, assume))
                        .toList();
                lines.add("  " + DraftText.scalar(id) + ": {kind: " + Words.of(kinds.getOrDefault(id, Use.ANTENNA))
                        + ", calibrations: [" + (entries.size() > 1 ? "\n    " : "") + String.join(",\n    ", entries)
                        + "]}");
            }
        });
        if (placeholder && !byId.containsKey(PLACEHOLDER)) {
            lines.add("  " + PLACEHOLDER + ": {kind: antenna, calibrations: [{file: cal/antenna.csv, from: " + firstDay
                    + "}]}  # CHECK: name its certificate");
        }
        return lines;
    }

    private String entry(String id, SeenFile file, String firstDay, Consumer<String> assume) {
        assume.accept(
                from(file).isEmpty()
                        ? "certificates without a date hold from the first sweep on"
                        : file.day(order).isEmpty() ? "certificates named by a year hold from its start" : "");
        assume.accept("no certificate has lapsed (else add until)");
        boolean noUnit = kinds.get(id) == Use.ANTENNA
                && file.sweeps().stream().noneMatch(one -> one.unit().matches("dBS?/m|dB[id]"));
        assume.accept(noUnit ? "antenna factors without a unit are in dB/m" : "");
        boolean noAxis = !file.sweep().frequencyUnitStated();
        assume.accept(noAxis ? "frequency_unit is as the size of the numbers suggests" : "");
        return "{file: " + DraftText.quoted(file.path()) + ", from: "
                + from(file).orElse(firstDay) + conditions(file) + (noUnit ? ", unit: dB/m" : "")
                + (noAxis ? ", frequency_unit: " + file.likelyFrequencyUnit() : "") + "}";
    }
}
